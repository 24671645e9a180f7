"""Matrix Market files. SciPy's reader stops at 64 bits and adds up repeated entries, so it is not used."""

import re
from collections.abc import Iterator

from sigcodes.exact.errors import InputError
from sigcodes.formats.found import Found
from sigcodes.formats.integers import CellValues, fault
from sigcodes.formats.limits import require_shape
from sigcodes.formats.rows import line_at

_BANNER = re.compile(
    r"\s*+%%?MatrixMarket\s++matrix\s++(?P<layout>array|coordinate)"
    r"\s++(?P<field>(?:unsigned-)?integer|real|double|pattern)"
    r"\s++(?P<symmetry>general|symmetric|skew-symmetric)\b",
    re.IGNORECASE,
)
_ANY_BANNER = re.compile(r"\s*+%%?MatrixMarket\b", re.IGNORECASE)
_DATA_LINE = re.compile(r"^[ \t]*+[^%\s].*", re.MULTILINE)
_MIRROR_SIGN = {"general": 0, "symmetric": 1, "skew-symmetric": -1}

_Entry = tuple[int, int, int]


def read_matrix_market(text: str) -> Found | None:
    """The matrix, or None if the text lacks the format's first line."""
    if not _ANY_BANNER.match(text):
        return None
    banner = _BANNER.match(text)
    if banner is None:
        raise InputError("line 1: only Matrix Market matrices of integers, reals or a pattern are read")
    is_sparse = banner["layout"].lower() == "coordinate"
    mirror = _MIRROR_SIGN[banner["symmetry"].lower()]
    lines = _Lines(text)
    k, n, *count = lines.take(3 if is_sparse else 2)
    require_shape(k, n)
    if mirror and k != n:
        raise InputError(f"a symmetric matrix is square, but its size is given as {k} x {n}")
    if is_sparse:
        entries = _sparse_entries(lines, k, n, count[0], mirror, banner["field"].lower() == "pattern")
    else:
        entries = _dense_entries(lines, k, n, mirror)
    rows = [[0] * n for _ in range(k)]
    for i, j, value in entries:
        rows[i][j] = value
        if mirror and i != j:
            rows[j][i] = mirror * value
    lines.require_end()
    return Found([tuple(row) for row in rows])


class _Lines:
    def __init__(self, text: str) -> None:
        self._text = text
        self._matches = _DATA_LINE.finditer(text)
        self._integers = CellValues()
        self._position = 0

    def take(self, count: int) -> list[int]:
        match = next(self._matches, None)
        if match is None:
            raise InputError("it ends before all the entries that its size line declares")
        self._position = match.start()
        values: list[int] = []
        for cell in match[0].split(None, count):
            if len(values) == count:
                raise self.error(f"has too many numbers: {count} expected")
            value = self._integers[cell]
            if isinstance(value, str):
                raise self.error(fault(value))
            values.append(value)
        if len(values) < count:
            raise self.error(f"has too few numbers: {count} expected")
        return values

    def require_end(self) -> None:
        if match := next(self._matches, None):
            self._position = match.start()
            raise self.error("comes after all the entries that the size line declares")

    def error(self, complaint: str) -> InputError:
        return InputError(f"line {line_at(self._text, self._position)} {complaint}")


def _dense_entries(lines: _Lines, k: int, n: int, mirror: int) -> Iterator[_Entry]:
    for j in range(n):
        for i in range(j + (mirror < 0) if mirror else 0, k):
            yield i, j, lines.take(1)[0]


def _sparse_entries(lines: _Lines, k: int, n: int, count: int, mirror: int, ones: bool) -> Iterator[_Entry]:
    seen = bytearray(k * n)
    for _ in range(count):
        i, j, value = [*lines.take(2), 1] if ones else lines.take(3)
        if not (1 <= i <= k and 1 <= j <= n):
            raise lines.error(f"lies outside the {k} x {n} matrix, whose rows and columns count from 1")
        place = (max(i, j) - 1) * n + min(i, j) - 1 if mirror else (i - 1) * n + j - 1
        if seen[place]:
            raise lines.error(f"gives row {i}, column {j} a second time")
        seen[place] = 1
        yield i - 1, j - 1, value
