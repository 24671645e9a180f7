"""Rows of cells: what the first step of reading a table hands to the second."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple, cast

from sigcodes.exact.code import Vector
from sigcodes.exact.errors import InputError
from sigcodes.exact.labels import NO_LABELS, Labels
from sigcodes.formats.integers import CellValues, fault, spell
from sigcodes.formats.limits import MAX_CELLS, MAX_SIDE, MAX_TITLE_LINES, require_at_most, require_shape

WIDEST_RECORD = 40  # Columns of a table of names, such as a robot's list of transfers.

Cell = int | str
Line = tuple[str, Sequence[str]]  # Where it is ("line 3"), and the text of its cells.

_COMMA_ZERO = re.compile(r"[0-9]++,0")
_ROUND_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2}\.000")


class Row(NamedTuple):
    """Cells are integers where they spell one. The last is also kept as it was written."""

    place: str
    cells: tuple[Cell, ...]
    last: str
    signed: bool  # It starts with +, after any label, which says that it is surely a row of entries.
    padded: bool  # Empty cells were dropped from its end.
    comma: str = ""  # A cell such as 3,0 that was read as a number, though it could be a list.


@dataclass
class Grid:
    """The cells of a file, before anything is known of their meaning."""

    rows: list[Row]
    is_enclosed: bool = False  # Brackets hold the cells, so none of them is a title, a label or a size.
    holds_numbers: bool = False  # The notation shows that a cell such as 101 is one number.
    labels: Labels = NO_LABELS  # Of enclosed cells, where the notation gives them apart.
    notes: list[str] = field(default_factory=list)
    hints: list[str] = field(default_factory=list)


def row_of(place: str, cells: Sequence[Cell]) -> Row:
    return Row(place, tuple(cells), text_of(cells[-1]) if cells else "", signed=False, padded=False)


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else spell(cell)


def parse_rows(lines: Iterable[Line]) -> list[Row]:
    """Convert each line as it arrives, so that only one is ever held as strings. Blank lines go."""
    integers = CellValues()
    rows: list[Row] = []
    cells_seen = wordy_lines = 0
    thousands: tuple[str, str] | None = None
    for place, cells in lines:
        cells_seen += len(cells)
        require_at_most(len(cells) - 1, MAX_SIDE, "columns")
        require_at_most(cells_seen, MAX_CELLS, "entries")
        if not any(cells):
            continue
        end = len(cells)
        while not cells[end - 1]:
            end -= 1
        known = len(integers)
        values = tuple(map(integers.__getitem__, cells[:end]))
        signed = any(cell[0] == "+" for cell in islice(filter(None, cells), 2))
        comma = next(filter(_COMMA_ZERO.fullmatch, cells), "") if ",0" in "".join(cells) else ""
        rows.append(Row(place, values, cells[end - 1], signed, end < len(cells), comma))
        wordy_lines += _is_wordy(values)
        if wordy_lines > MAX_TITLE_LINES:  # This is no title, so the rest need not be read.
            raise _not_integers(rows[-1])
        if thousands is None and len(integers) > known:
            thousands = next(((place, cell) for cell in filter(_ROUND_THOUSANDS.fullmatch, cells)), None)
    if thousands and "0.000" not in integers and any(cell.isdigit() for cell in integers):
        place, cell = thousands
        raise InputError(f"{place}: {cell} may be {cell[:-4]} or {cell[:-4]}000; write it without the point")
    return rows


def integer_rows(rows: Sequence[Row]) -> list[Vector]:
    """Require every cell to be an integer, and every row to be as long as the first."""
    require_shape(len(rows), len(rows[0].cells) if rows else 0)
    for row in rows:
        if has_text(row.cells):
            raise _not_integers(row)
        if len(row.cells) != len(rows[0].cells):
            raise _ragged(rows[0], row)
    return [cast(Vector, row.cells) for row in rows]


def dense_rows(k: int, n: int, entries: Iterable[tuple[int, int, int]]) -> list[Vector]:
    """From a row, a column and a value for each entry. Repeated ones are added up, as SciPy does."""
    rows = [[0] * n for _ in range(k)]
    for i, j, value in entries:
        rows[i][j] += value
    return list(map(tuple, rows))


def has_text(cells: Iterable[Cell]) -> bool:
    return str in set(map(type, cells))


def line_at(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count} {one if count == 1 else many or one + 's'}"


def _is_wordy(cells: Sequence[Cell]) -> bool:
    """Whether there is more text than labels, blank margins, signs and names such as S12 account for."""
    if not has_text(cells):
        return False
    if len(cells) <= WIDEST_RECORD and any(text_of(cell)[-1:].isdigit() for cell in cells):
        return False
    texts = {cell for cell in cells[1:-1] if isinstance(cell, str)} - {"", "+", "-", ".", "?"}
    return not all(cell[-1].isdigit() for cell in texts)


def _not_integers(row: Row) -> InputError:
    number, cell = next((number, cell) for number, cell in enumerate(row.cells, 1) if isinstance(cell, str))
    return InputError(f"{row.place}, entry {number} {fault(cell)}")


def _ragged(first: Row, other: Row) -> InputError:
    short, long = sorted((first, other), key=lambda row: len(row.cells))
    if short.padded and len(short.cells) + 1 == len(long.cells):
        return InputError(f"{short.place}, entry {len(long.cells)} {fault('')}")
    entries = counted(len(other.cells), "entry", "entries")
    return InputError(f"{other.place} has {entries}, but {first.place} has {len(first.cells)}")
