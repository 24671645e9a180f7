"""From cells to entries: numbers, signs, dots for zeros, and words such as 0110 that are whole rows."""

import re
from collections.abc import Mapping, Sequence

from sigcodes.exact.code import Vector
from sigcodes.exact.errors import InputError
from sigcodes.formats.found import Found
from sigcodes.formats.limits import require_shape
from sigcodes.formats.request import Request, Wanted
from sigcodes.formats.rows import Cell, Grid, Row, counted, has_text, integer_rows, row_of, text_of

_SIGNS = {"+": 1, "-": -1, "0": 0}
_DIGITS = {str(digit): digit for digit in range(10)}
_DOTS = {".": 0, "1": 1}
_SIGNS_NOTE = "+ and - read as 1 and -1"
_DIGITS_NOTE = "each digit read as an entry"
_DOTS_NOTE = ". read as 0"
_LOST = ("?", "None", "null")

_SIGN_ROW = re.compile(r"(?![-+]?0++\Z)[-+0]++")
_DOT_ROW = re.compile(r"1*+\.1*+\.[.1]*+")
_LEADING_ZERO = re.compile(r"0[0-9]++")
_BITS = re.compile(r"[01]{2,}+")


def read_entries(body: Sequence[Row], grid: Grid, request: Request) -> Found:
    if request.allows_lost:
        cells = [cell for row in body for cell in row.cells]
        if lost := frozenset(i for i, cell in enumerate(cells) if cell in _LOST):
            return Found(integer_rows(_replaced(body, dict.fromkeys(_LOST, 0))), lost=lost)
    if grid.holds_numbers:
        return Found(integer_rows(body))
    if all(len(row.cells) == 1 for row in body):
        return _single_cells(body, grid, request.wanted)
    if len(body) == 1 and request.wanted is Wanted.MATRIX and (found := _words_on_a_line(body[0], grid)):
        return found
    if any(has_text(row.cells) for row in body):
        spellings = {cell for row in body for cell in row.cells}
        # Without a +, "-" is more likely a mark for a missing value; and so is "." beside a 0.
        if "+" in spellings and spellings <= {"+", "-", 0}:
            return Found(integer_rows(_replaced(body, _SIGNS)), [_SIGNS_NOTE])
        if "." in spellings and 0 not in spellings and request.wanted is Wanted.MATRIX:
            return Found(integer_rows(_replaced(body, _DOTS)), [_DOTS_NOTE])
    return Found(integer_rows(body))


def _replaced(body: Sequence[Row], values: Mapping[str, int]) -> list[Row]:
    def value(cell: Cell) -> Cell:
        return values.get(cell, cell) if isinstance(cell, str) else cell

    return [row._replace(cells=tuple(map(value, row.cells))) for row in body]


def _single_cells(rows: Sequence[Row], grid: Grid, wanted: Wanted) -> Found:
    """Rows written without separators, or one number to a line."""
    tokens = [row.last for row in rows]
    if any(map(_SIGN_ROW.fullmatch, tokens)) and not tokens[0].strip("+-0"):
        return Found(_spread(rows, _SIGNS), [_SIGNS_NOTE])
    if any(map(_DOT_ROW.fullmatch, tokens)) and not tokens[0].strip(".1") and wanted is Wanted.MATRIX:
        return Found(_spread(rows, _DOTS), [_DIGITS_NOTE, _DOTS_NOTE])
    if any(map(_LEADING_ZERO.fullmatch, tokens)):
        return Found(_spread(rows, _DIGITS), [_DIGITS_NOTE])
    are_numbers = wanted is Wanted.NUMBER or (wanted is Wanted.VECTOR and len(rows) > 1)
    if are_numbers or not all(map(_BITS.fullmatch, tokens)):
        notes = ["one number to a line"] if len(rows) > 1 and not grid.is_enclosed else []
        return Found(integer_rows(rows), notes, [] if are_numbers else _may_be_words(tokens))
    if grid.is_enclosed and wanted is Wanted.MATRIX and not _are_long_words(tokens, 3):
        return Found(integer_rows(rows), hints=[_read_as_numbers(tokens)])
    advice = f"if {rows[0].place} is one number and not a row of digits, write + before it"
    try:
        return Found(_spread(rows, _DIGITS), [_DIGITS_NOTE], [advice])
    except InputError as error:
        raise InputError(f"{error}; {advice}") from error


def _words_on_a_line(line: Row, grid: Grid) -> Found | None:
    """As in "011001, 101110", where each word is a row."""
    if line.signed or not _BITS.fullmatch(line.last):
        return None
    tokens = list(map(text_of, line.cells))
    if not all(map(_BITS.fullmatch, tokens)) or len(set(map(len, tokens))) > 1:
        return None
    words = [row_of(f"word {number}", [token]) for number, token in enumerate(tokens, 1)]
    notes = ["each word read as a row"]
    if any(token[0] == "0" for token in tokens):
        return Found(_spread(words, _DIGITS), notes)
    if grid.is_enclosed and _are_long_words(tokens, 4):
        return Found(
            _spread(words, _DIGITS), notes, [f"if {tokens[0][:30]} is one number, write + before it"]
        )
    return Found(integer_rows([line]), hints=[_read_as_numbers(tokens)])


def _are_long_words(tokens: Sequence[str], length: int) -> bool:
    return len(set(tokens)) > 1 and len(set(map(len, tokens))) == 1 and len(tokens[0]) >= length


def _may_be_words(tokens: Sequence[str]) -> list[str]:
    """Rows over a small alphabet, of which none happens to start with 0."""
    is_likely = _are_long_words(tokens, 4) and not "".join(tokens).strip("0123")
    return [_read_as_numbers(tokens)] if is_likely else []


def _read_as_numbers(tokens: Sequence[str]) -> str:
    return f"{tokens[0][:30]} was read as one number; if it is a row, separate its entries"


def _spread(rows: Sequence[Row], values: Mapping[str, int]) -> list[Vector]:
    first = rows[0]
    require_shape(len(rows), len(first.last))
    matrix = []
    for row in rows:
        try:
            matrix.append(tuple(map(values.__getitem__, row.last)))
        except KeyError as error:
            number = row.last.index(error.args[0]) + 1
            expected = "a digit" if values is _DIGITS else f"one of {' '.join(values)}"
            raise InputError(f"{row.place}, entry {number} is {error}, which is not {expected}") from error
        if len(row.last) != len(first.last):
            entries = counted(len(row.last), "entry", "entries")
            raise InputError(f"{row.place} has {entries}, but {first.place} has {len(first.last)}")
    return matrix
