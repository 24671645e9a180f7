"""MacKay's alist: the size, the largest weights, all the weights, then the 1s by column and by row."""

from collections.abc import Iterator, Sequence
from typing import cast

from sigcodes.exact.code import Vector
from sigcodes.exact.errors import InputError
from sigcodes.formats.found import Found
from sigcodes.formats.limits import require_shape
from sigcodes.formats.rows import Row, dense_rows, has_text


def read_alist(rows: Sequence[Row]) -> Found | None:
    """The matrix, or None if the rows do not start as an alist does."""
    if len(rows) < 5 or any(has_text(row.cells) for row in rows[:4]):
        return None
    size, largest, column_weights, row_weights = (cast(Vector, row.cells) for row in rows[:4])
    n, k = len(column_weights), len(row_weights)
    if size != (n, k) or len(largest) != 2 or all(len(row.cells) == 2 for row in rows):
        return None
    require_shape(k, n)
    lines = rows[4:]
    is_padded = len(lines) in (n, n + k)  # Otherwise an empty list is a blank line, which is gone.
    remaining = iter(lines)
    ones = {(i, j) for j, i in _ones(remaining, column_weights, k, is_padded)}
    if len(lines) > n and ones != set(_ones(remaining, row_weights, n, is_padded)):
        raise InputError("the alist's lists by column and by row give different matrices")
    if extra := next(remaining, None):
        raise InputError(f"{extra.place} comes after the end of the alist")
    matrix = dense_rows(k, n, ((i, j, 1) for i, j in ones))
    if tuple(map(sum, matrix)) != row_weights:
        raise InputError(f"the weights in {rows[3].place} do not fit the alist's columns")
    return Found(matrix, ["alist"])


def _ones(lines: Iterator[Row], weights: Vector, limit: int, is_padded: bool) -> Iterator[tuple[int, int]]:
    for owner, weight in enumerate(weights):
        if weight == 0 and not is_padded:
            continue
        line = next(lines, None)
        if line is None:
            raise InputError("the alist ends before all its lists; is the file cut short?")
        cells = [cell for cell in line.cells if cell != 0]
        indices = {cell for cell in cells if isinstance(cell, int) and 1 <= cell <= limit}
        if not len(cells) == len(indices) == weight:
            raise InputError(
                f"{line.place} of the alist must hold {weight} different numbers from 1 to {limit}"
            )
        yield from ((owner, index - 1) for index in indices)
