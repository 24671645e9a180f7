"""The one reader behind every command: a matrix or a vector, from a file or from standard input."""

import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from typing import Any

from sigcodes.exact.code import Code, Vector
from sigcodes.exact.errors import InputError
from sigcodes.exact.labels import NO_LABELS, Labels, Names
from sigcodes.formats.detect import read_content
from sigcodes.formats.found import Found, Lines
from sigcodes.formats.labels import matching_order
from sigcodes.formats.request import Layout, Request, Wanted
from sigcodes.formats.rows import counted
from sigcodes.formats.source import StrPath, read_bytes, require_path


@dataclass(frozen=True)
class MatrixReading:
    """A matrix, and how it was read.

    `description` gives the orientation and all that was skipped; `hints` are doubts for the file's owner.
    `target` is the y of a market-split file.
    """

    source: Any = field(repr=False)  # A Code, or a construction that can build one.
    description: str
    hints: tuple[str, ...] = ()
    target: Vector | None = None
    labels: Labels = NO_LABELS

    @cached_property
    def code(self) -> Code:
        """A recipe's matrix is built only now: it may be huge, and its decoder has no need of it."""
        return self.source if isinstance(self.source, Code) else Code.of(self.source.code)


def read_matrix(
    path: StrPath,
    *,
    transpose: bool = False,
    layout: Layout | None = None,
    select: str | None = None,
    users_in: str | None = None,
    rows_in: str | None = None,
) -> MatrixReading:
    """Read a code in any supported format; "-" is standard input. With `transpose`, a line is a user."""
    if (users_in is None) != (rows_in is None):
        raise InputError("give both --users-in and --rows-in, or neither")
    if users_in is not None and (transpose or layout is not None):
        raise InputError("with --users-in and --rows-in, there is no use for --layout or --transpose")
    with _blaming(path):
        found = _read(path, Request(Wanted.MATRIX, layout, transpose, select, users_in, rows_in))
        if transpose and (found.recipe is not None or found.target is not None):
            raise InputError("it fixes which way round the matrix is, so it cannot be transposed")
        if found.recipe is not None:
            return _from_recipe(found.recipe)
        code, labels = Code(tuple(found.rows)), found.labels
        if found.lines is Lines.USERS or (transpose and found.lines is not Lines.FIXED):
            code, labels = code.transposed(), labels.transposed()
            found.notes.insert(0, "transposed" if transpose else "transposed, as its labels say")
            if found.lines is Lines.ROWS and labels != NO_LABELS:
                found.hints.append("its labels say that each line is a row, but it was transposed as asked")
        elif code.k > code.n and found.target is None and found.lines is Lines.UNKNOWN and layout is None:
            size = size_in_words(code.k, code.n)
            found.hints.append(f"read as {size}; if each line is a user, pass --transpose")
        description = _describe(code.k, code.n, found.notes)
        return MatrixReading(code, description, tuple(found.hints), found.target, labels=labels)


def read_vector(
    path: StrPath,
    *,
    length: int | None = None,
    erasures: bool = False,
    names: Names = (),
    on_hint: Callable[[str], None] = warnings.warn,
) -> tuple[Any, ...]:
    """Read a row, a column, or the output of `encode` or `decode`, in the order of the code's `names`.

    The entries are integers; with `erasures`, a lost one is None. A lone "101" is three entries, unless
    the expected `length` is 1. The caller checks the length.
    """
    with _blaming(path):
        found = _read(path, Request(Wanted.NUMBER if length == 1 else Wanted.VECTOR, allows_lost=erasures))
        rows = found.rows
        if found.target is not None or (len(rows) > 1 and len(rows[0]) > 1):
            raise InputError(f"it holds a {len(rows)} x {len(rows[0])} matrix, and not one row or one column")
        entries = [None if i in found.lost else entry for i, entry in enumerate(chain(*rows))]
        given = found.labels.rows if len(rows) > 1 else found.labels.users
        if len(entries) == 1 or not given:
            return tuple(entries)
        order, hint = matching_order(given, names)
    if hint:
        on_hint(f"{_name_of(path)}: {hint}")
    return tuple(entries[i] for i in order)


def _name_of(path: StrPath) -> str:
    return "standard input" if os.fspath(path) == "-" else os.fspath(path)


@contextmanager
def _blaming(path: StrPath) -> Iterator[None]:
    require_path(path)
    name = _name_of(path)
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error}") from error
    except MemoryError:
        raise InputError(f"{name}: there is not enough memory to read it") from None


def _read(path: StrPath, request: Request) -> Found:
    return read_content(read_bytes(path), request, suffix=os.path.splitext(path)[1].lower())


def _from_recipe(recipe: dict[str, Any]) -> MatrixReading:
    from sigcodes.exact.constructions import from_recipe

    construction = from_recipe(recipe)
    return MatrixReading(construction, _describe(construction.k, construction.n, ["from a recipe"]))


def size_in_words(k: int, n: int) -> str:
    return f"{counted(k, 'row')} x {counted(n, 'user')}"


def _describe(k: int, n: int, notes: list[str]) -> str:
    return size_in_words(k, n) + (f" ({'; '.join(notes)})" if notes else "")
