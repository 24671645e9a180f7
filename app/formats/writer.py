"""Writes a code in the format that the file's ending names, so that it reads back as the same code."""

import io
from collections.abc import Callable, Iterator
from pathlib import Path

from sigcodes.exact.code import Code
from sigcodes.exact.errors import InputError
from sigcodes.formats.arrays.json_object import FORMAT
from sigcodes.formats.integers import spell
from sigcodes.formats.limits import MAX_BYTES, MAX_DIGITS, require_at_most, require_shape
from sigcodes.formats.meaning.words import counts
from sigcodes.formats.source import StrPath
from sigcodes.proofs.atomic import require_writable, write_atomically

_NOT_WRITTEN = (".xlsx", ".xls", ".ods", ".mat", ".mtx", ".npz")


def write_matrix(path: StrPath, code: Code) -> None:
    """Write .csv, .tsv, .json, .npy or .tex; any other ending gives text with spaces."""
    require_matrix_destination(path)
    try:
        require_shape(code.k, code.n)
        content = _WRITERS.get(Path(path).suffix.lower(), _text)(code)
        require_at_most(len(content), MAX_BYTES, "bytes")
    except InputError as error:
        raise InputError(f"cannot write {path}: {error}") from error
    write_atomically(path, content)


def require_matrix_destination(path: StrPath) -> None:
    """Refuse a hopeless destination now, and not after the long computation that fills it."""
    if Path(path).suffix.lower() in _NOT_WRITTEN:
        raise InputError(f"cannot write {path}: choose the ending .txt, .csv, .tsv, .json, .npy or .tex")
    require_writable(path)


def _lines(code: Code, separator: str) -> Iterator[str]:
    too_long = 10**MAX_DIGITS
    for row in code.rows:
        largest = max(max(row), -min(row))
        if largest >= too_long:
            raise InputError(f"an entry has too many digits: the limit is {MAX_DIGITS:,}")
        yield separator.join(map(str if largest < 2**64 else spell, row))


def _text(code: Code, separator: str = " ") -> str:
    return ("+" if _needs_plus(code) else "") + "".join(line + "\n" for line in _lines(code, separator))


def _needs_plus(code: Code) -> bool:
    """Whether the first entry could be taken for a size, a numbering or a row of digits."""
    first_row, first_column = code.rows[0], [row[0] for row in code.rows]
    if code.n == 1:
        return min(first_column) >= 10
    is_numbered = any(len(cells) > 2 and counts(cells) for cells in (first_row, first_column))
    return (code.k > 1 and is_numbered) or (code.k > 2 and first_row == (code.k - 1, 2))


def _json(code: Code) -> str:
    rows = ",\n".join(f"    [{line}]" for line in _lines(code, ", "))
    return f'{{\n  "format": {FORMAT},\n  "matrix": [\n{rows}\n  ]\n}}\n'


def _latex(code: Code) -> str:
    """An array, because amsmath's pmatrix stops at ten columns."""
    rows = " \\\\\n".join(f"  {line}" for line in _lines(code, " & "))
    return f"\\left(\\begin{{array}}{{*{{{code.n}}}{{r}}}}\n{rows}\n\\end{{array}}\\right)\n"


def _npy(code: Code) -> bytes:
    import numpy as np

    try:
        np.save(stream := io.BytesIO(), np.array(code.rows, dtype=np.int64), allow_pickle=False)
    except OverflowError as error:
        raise InputError("a .npy file holds no entries past 64 bits; choose .txt, .csv or .json") from error
    return stream.getvalue()


_WRITERS: dict[str, Callable[[Code], str | bytes]] = {
    ".csv": lambda code: _text(code, ","),
    ".tsv": lambda code: _text(code, "\t"),
    ".json": _json,
    ".npy": _npy,
    ".tex": _latex,
}
