"""Gives a grid of cells its meaning, and refuses one that has two."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from sigcodes.exact.code import Vector
from sigcodes.exact.errors import InputError
from sigcodes.exact.labels import Labels
from sigcodes.formats.found import Found
from sigcodes.formats.integers import quoted
from sigcodes.formats.limits import MAX_SIDE, require_shape
from sigcodes.formats.meaning.alist import read_alist
from sigcodes.formats.meaning.entries import read_entries
from sigcodes.formats.meaning.headings import (
    NAME_THE_COLUMNS,
    ColumnsInDoubt,
    Topic,
    is_prose,
    strays,
    topic_of,
)
from sigcodes.formats.meaning.indices import read_listing
from sigcodes.formats.meaning.layouts import MAY_BE_PAIRS, listing_in, orientation, other_reading
from sigcodes.formats.meaning.margins import Table, trim_margins
from sigcodes.formats.meaning.names import list_evidence
from sigcodes.formats.meaning.top import without_decoration
from sigcodes.formats.meaning.words import (
    Role,
    are_distinct,
    common_pattern,
    counts,
    is_heading,
    is_word,
    role_of,
)
from sigcodes.formats.request import Request, Wanted
from sigcodes.formats.rows import WIDEST_RECORD, Grid, Row, has_text

_TOP_LINES = 5  # Where a header is looked for, to word a refusal.
_FEW_COLUMNS = 3  # So many numbers may describe a line; more are a matrix.
_KEEP_IT = "write + before the first entry"


def interpret(grid: Grid, request: Request) -> Found:
    try:
        found = _indices(grid, request) if request.wanted is Wanted.MATRIX else None
        found = found or _entries(grid, request)
    except InputError as error:
        if not isinstance(error, ColumnsInDoubt) and _has_records(grid, request):
            raise InputError(f"{error}; for a table of indices, {NAME_THE_COLUMNS}") from error
        raise
    found.notes[:0] = grid.notes
    found.hints[:0] = grid.hints
    return found


def _indices(grid: Grid, request: Request) -> Found | None:
    if request.layout is None and (alist := read_alist(grid.rows)):
        return alist
    rows, _ = without_decoration(grid.rows)
    if (listing := listing_in(rows, request)) is None:
        return None
    listing.require_no_decimal_comma(rows)
    if listing.lines and listing.lines[0].place != rows[0].place:
        listing.notes.append(f"skipped what precedes {listing.lines[0].place}")
    if request.transpose and listing.owner is not Role.USER:
        raise InputError("each line starts with a row, but --transpose says that it is a user")
    return read_listing(listing)


def _has_records(grid: Grid, request: Request) -> bool:
    """Whether a line near the top could head columns of users and of rows."""
    if request.wanted is not Wanted.MATRIX or request.users_in is not None or grid.is_enclosed:
        return False
    headers = (row.cells for row in grid.rows[:-1][:_TOP_LINES] if 1 < len(row.cells) <= WIDEST_RECORD)
    return any(
        all(is_word(cell) or cell == "" for cell in cells)
        and not is_prose(cells)
        and not (len(cells) > 1 + _FEW_COLUMNS and common_pattern(cells[1:]))
        for cells in headers
    )


def _entries(grid: Grid, request: Request) -> Found:
    if grid.is_enclosed:
        require_shape(len(grid.rows), 1)
        table = Table(grid.rows, [], grid.labels.rows, grid.labels.users)
    else:
        table = trim_margins(grid.rows)
    body = table.body
    size_line = body.pop(0) if not grid.is_enclosed and _starts_with_size(body) else None
    is_in_doubt = request.wanted is Wanted.MATRIX and request.layout is None and not body[0].signed
    doubt = other_reading([row.cells for row in body]) if is_in_doubt else None
    try:
        found = read_entries(body, grid, request)
        if size_line:
            table.skipped.append(f"the size in {size_line.place}")
            _apply_size(size_line, found, request.transpose)
        elif is_in_doubt and not grid.is_enclosed and len(body[0].cells) > 1:
            _question_numbering(table, found)
    except InputError as error:
        raise InputError(f"{error}; {doubt}" if doubt else str(error)) from error
    _add_labels(table, found)
    if request.wanted is Wanted.MATRIX and request.layout is None and found.target is None:
        found.lines, hint = orientation(table)
        found.hints += [hint] if hint and not request.transpose else []
    if is_in_doubt:
        doubt = _question_margins(table, found) or doubt
        found.hints += [] if grid.is_enclosed else _second_table(grid.rows)
    if doubt:
        found.hints.append(f"it was read as a matrix, but {doubt}")
    if table.skipped:
        found.notes.append(f"skipped {', '.join(table.skipped)}")
    return found


def _question_margins(table: Table, found: Found) -> str | None:
    """Refuse a table whose headings or labels say that it is more than a matrix. Returns another reading."""
    labels, rows = found.labels, found.rows
    for heading, names in table.names if len(rows) > 1 else ():
        repeats = role_of(heading) is not None and not are_distinct(names)
        if len(rows[0]) == 1:
            is_vector = role_of(heading) is Role.ROW and any(map(topic_of, labels.users))
            is_headed = any(map(is_heading, labels.users))
            is_record = is_vector or repeats or names != table.line_labels or is_headed
        else:
            is_record = repeats and not common_pattern(labels.users)
        has_lists = len(rows[0]) <= _FEW_COLUMNS and list_evidence("", names)
        if (is_record or has_lists) and topic_of(heading) is not Topic.REMARK:
            raise InputError(f"with its column {quoted(heading)}, it seems to be a list and not a matrix")
    found.hints += strays(labels.users, list(zip(*rows, strict=True)), "column")
    found.hints += strays(labels.rows, rows, "line")
    if len(rows[0]) == 1 and not are_distinct(table.line_labels):
        return MAY_BE_PAIRS
    is_tall = len(rows) > 2 * len(rows[0]) and (labels.rows or labels.users)
    if is_tall and len(rows[0]) > 1 and len({entry for row in rows for entry in row}) > 3:
        return f"its numbers may name rows or users; if so, {NAME_THE_COLUMNS}"
    return None


def _second_table(rows: Sequence[Row]) -> list[str]:
    """A doubt if an empty line or a comment parts two blocks of rows."""
    numbers = [int(row.place.split()[-1]) for row in rows]
    gaps = [after - before > 1 for before, after in pairwise(numbers)]
    for i in range(1, len(gaps) - 1):
        around = rows[i - 1 : i + 3]
        if gaps[i - 1 : i + 2] == [False, True, False] and all(isinstance(x.cells[-1], int) for x in around):
            return [f"{rows[i + 1].place} may start a second table; the two were read as one"]
    return []


def _add_labels(table: Table, found: Found) -> None:
    """Labels fit unless a cell was spread into several entries, or a last column was taken for y."""
    lines, columns = table.line_labels, table.column_labels
    k, n = len(found.rows), len(found.rows[0])
    found.labels = Labels(lines if len(lines) == k else (), columns if len(columns) == n else ())


def _starts_with_size(body: Sequence[Row]) -> bool:
    first = body[0]
    if len(body) < 2 or len(first.cells) != 2 or has_text(first.cells) or first.signed:
        return False
    if not all(1 <= int(side) <= MAX_SIDE for side in first.cells):
        return False
    if len(body[1].cells) != 2:
        return True
    if first.cells == (len(body) - 1, 2) and len(body) > 2:  # Nobody gives a size to the one row "a b".
        raise InputError(
            f"{first.place} may give the size, {len(body) - 1} x 2, or be a row: "
            f"delete it if it is the size, or {_KEEP_IT}"
        )
    return False


def _apply_size(line: Row, found: Found, transpose: bool) -> None:
    k, n = line.cells
    height, width = len(found.rows), len(found.rows[0])
    if (k, n) == (height, width - 1):
        found.target = tuple(row[-1] for row in found.rows)
        found.rows = [row[:-1] for row in found.rows]
        found.notes.append("last column read as y")
    elif (n, k) == (height, width) and k != n:
        hint = f"{line.place} says {k} x {n}, but {n} rows of {k} follow; --transpose swaps them"
        found.hints += [] if transpose else [hint]
    elif (k, n) != (height, width):
        cause = "has empty cells, or is" if line.padded else "is too short for a row, and is"
        raise InputError(
            f"{line.place} {cause} a wrong size: it says {k} x {n}, but {height} x {width} follow"
        )


def _question_numbering(table: Table, found: Found) -> None:
    """Refuse a first row or column 1, 2, 3, ... that outgrows the other entries; point out the like."""
    rows, place = found.rows, table.body[0].place
    if len(rows) < 2:
        return
    if not table.column_labels:
        _question(rows[0], rows[1:], f"{place} may be a header of numbers", found)
    column = tuple(row[0] for row in rows)
    _question(column, (row[1:] for row in rows), f"column 1, from {place} on, may number the rows", found)


def _question(first: Vector, others: Iterable[Vector], doubt: str, found: Found) -> None:
    if len(first) < 3 or min(first) < 0 or not are_distinct(first):
        return
    largest = max(max(map(abs, row)) for row in others)
    if counts(first) and first[-1] > 1 + largest:
        raise InputError(f"{doubt}: delete it if so, or {_KEEP_IT} to keep it")
    if counts(first) or min(first) > largest or (largest <= 1 and len(first) > 3):
        found.hints.append(f"{doubt}; it was read as entries")
