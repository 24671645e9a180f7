"""Checks a recipe of several steps. Each function tests the hypotheses of a step, and defines its matrix.

docs/constructions.md proves the steps. Beside its distance, a code of each kind promises:

    plain   entries in 0..top
    signed  entries in -top, 2 - top, ..., top, and a first row of -top
    linear  entries 0 and 1, a first column of ones, and that its columns span a binary code of that distance
"""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache, reduce
from operator import xor
from typing import Any, NamedTuple

from ..fields import Matrix, Rejected, Unreadable, field, items, matrix, only_fields, require, vector
from .bch import checks_and_powers
from .enumeration import least_weight_exceeds
from .sizes import number
from .small import MAX_LISTED_USERS, MAX_ROWS, MAX_USERS, quickly_exceeds

MAX_STEPS = 200
MAX_LINEAR_USERS = 12
MAX_BCH_BITS = 13
MAX_BCH_DISTANCE = 256
_MOST_REBUILT = 10**6

PLAIN, SIGNED, LINEAR = "plain", "signed", "linear"
_SIZES = ("step", "k", "n", "distance")


class Part(NamedTuple):
    """A k x n code whose distance has been checked. `rows` writes out its matrix."""

    k: int
    n: int
    distance: int
    kind: str
    top: int
    rows: Callable[[], Matrix]

    @property
    def blank(self) -> int:
        return -self.top if self.kind == SIGNED else 0


# Gives the earlier step that a field names, which must be of one of these kinds.
_Find = Callable[..., Part]


def check_steps(records: Any, check_code: Callable[[Any], Part]) -> Part:
    """The last step. `check_code` checks the recipe of another method."""
    if len(items(records, "'steps'")) > MAX_STEPS:
        raise Unreadable(f"a recipe is limited to {MAX_STEPS} steps")
    parts: list[Part] = []

    def find(name: str, *kinds: str) -> Part:
        part = parts[number(record, name, 1, len(parts)) - 1]
        require(not kinds or part.kind in kinds, f"'{name}' must be {' or '.join(kinds)}, not {part.kind}")
        return part

    for record in records:
        try:
            if (name := field(record, "step")) == "code":
                only_fields(record, *_SIZES, "recipe")
                part = check_code(field(record, "recipe"))
            else:
                require(isinstance(name, str) and name in _STEPS, "the step is unknown")
                part = _STEPS[name](record, find)
            for key, value in (("k", part.k), ("n", part.n), ("distance", part.distance)):
                require(number(record, key, 1) == value, f"its '{key}' should be {value}")
        except Rejected as rejection:
            raise Rejected(f"step {len(parts) + 1}: {rejection}") from None
        parts.append(part._replace(rows=cache(part.rows) if part.k * part.n <= _MOST_REBUILT else _too_large))
    require(
        bool(parts) and parts[-1].kind != SIGNED, "the last step must give a code without negative entries"
    )
    return parts[-1]


@lru_cache(maxsize=MAX_STEPS)
def has_distance(rows: tuple[tuple[int, ...], ...], distance: int, is_linear: bool) -> bool:
    """For a stored matrix, within the limits of its step."""
    if is_linear:
        return binary_distance(rows) >= distance
    listed = list(map(list, rows))
    if min(map(min, rows)) >= 0 and (answer := quickly_exceeds(listed, distance - 1)) is not None:
        return answer  # It gains little on a signed matrix, whose rows are alike mod 2.
    if len(rows[0]) > MAX_LISTED_USERS:
        raise Unreadable("a stored matrix of the recipe has too many vectors to try")
    return least_weight_exceeds(listed, distance - 1, lambda label, fraction: None)


def binary_distance(rows: Sequence[Sequence[int]]) -> int:
    """The least weight of a sum mod 2 of one or more columns of a binary matrix."""
    words = [0]
    for column in zip(*rows, strict=True):
        word = sum(a << place for place, a in enumerate(column))
        words += [other ^ word for other in words]
    return min((word.bit_count() for word in words[1:]), default=0)


def _stored(record: Any, find: _Find) -> Part:
    only_fields(record, *_SIZES, "kind", "rows")
    rows, kind = matrix(field(record, "rows"), "'rows'"), field(record, "kind")
    require(kind in (PLAIN, SIGNED, LINEAR), "the kind is unknown")
    entries, users = {a for row in rows for a in row}, MAX_LINEAR_USERS if kind == LINEAR else MAX_USERS
    if len(rows) > MAX_ROWS or len(rows[0]) > users:
        raise Unreadable(f"a stored {kind} matrix is limited to {MAX_ROWS} x {users}")
    top, distance = max(map(abs, entries)), number(record, "distance", 1, len(rows))
    if kind == SIGNED:
        require(
            all((a + top) % 2 == 0 for a in entries) and set(rows[0]) == {-top}, "the matrix is not signed"
        )
    else:
        require(min(entries) >= 0, "the matrix has a negative entry")
    require(kind != LINEAR or {top, *(row[0] for row in rows)} == {1}, "the matrix is not linear")
    is_true = has_distance(tuple(map(tuple, rows)), distance, kind == LINEAR)
    require(is_true, f"the matrix has a distance below {distance}")
    return Part(len(rows), len(rows[0]), distance, kind, top, lambda: rows)


def _extended_bch(record: Any, find: _Find) -> Part:
    """The binary words c on these field elements x, whose sum of c_x x^i is 0 for each i < d - 1."""
    only_fields(record, *_SIZES, "modulus", "omitted")
    modulus, k, d = number(record, "modulus", 4), number(record, "k", 1), number(record, "distance", 1)
    bits = modulus.bit_length() - 1
    if bits > MAX_BCH_BITS or d > MAX_BCH_DISTANCE:
        raise Unreadable(f"the limits are {MAX_BCH_BITS} bits a position and distance {MAX_BCH_DISTANCE}")
    positions = sorted(set(range(2**bits)) - set(vector(field(record, "omitted"), "'omitted'")))[:k]
    require(d <= k == len(positions) and (d == 1 or d % 2 == 0), "no extended BCH code has these sizes")
    redundancy, powers = checks_and_powers(modulus, (d - 1) // 2)
    logarithm = {x: e for e, x in enumerate(powers)}
    checks = [[x and powers[logarithm[x] * i % len(powers)] for x in positions] for i in range(1, d - 1, 2)]
    checks.append([int(d > 1)] * k)
    has_ones = not any(reduce(xor, check) for check in checks)
    n = k - redundancy - (d > 1)

    def rows() -> Matrix:
        """A word for each position whose checks are a sum of earlier ones'. Any ones replace the first."""
        basis: list[int] = []  # Each holds its checks, above a bit for each position that went into it.
        words: list[int] = []
        for place, column in enumerate(zip(*checks, strict=True)):
            word = sum(a << bits * i for i, a in enumerate(column)) << k | 1 << place
            for other in basis:
                word = min(word, word ^ other)
            (basis if word >> k else words).append(word)
        columns = [2**k - 1 if has_ones else words[0], *words[1:n]]
        return [[word >> place & 1 for word in columns] for place in range(k)]

    return Part(k, n, d, LINEAR if has_ones else PLAIN, 1, rows)


def _doubling(record: Any, find: _Find) -> Part:
    only_fields(record, *_SIZES, "half", "x", "y", "w")
    h, x = number(record, "half", 1), find("x")
    y, w = (find(name, kind) if name in record else None for name, kind in (("y", SIGNED), ("w", LINEAR)))
    others, is_signed = [part for part in (y, w) if part], x.kind == SIGNED
    require(all(part.k == h for part in others), f"'y' and 'w' must have {h} rows")
    require(x.k >= (h if is_signed else h - 1), "'x' has too few rows")
    require(not (is_signed and y) or y.top == x.top, "'x' and 'y' must have the same largest entry")
    from_x = max(x.distance, 2 * x.distance - max(0, x.k - h))
    n = x.n + (y.n if y else 0) + (w.n - 1 if w else 0)

    def rows() -> Matrix:
        dropped = max(0, h - x.k)
        xs, ws = [[0] * x.n] * dropped + x.rows(), [row[1:] for row in w.rows()] if w else [[]] * h
        whole = [
            xs[i]
            + ([sign * a if is_signed else (y.top + sign * a) // 2 for a in y.rows()[i]] if y else [])
            + [x.blank + (sign < 0) * (1 + is_signed) * a for a in ws[i]]
            for sign in (1, -1)
            for i in range(h)
        ]
        return whole[dropped:] + [row + [x.blank] * (n - x.n) for row in xs[h:]]

    distance, top = min([from_x, *(part.distance for part in others)]), max(part.top for part in (x, *others))
    return Part(x.k + h, n, distance, SIGNED if is_signed else PLAIN, top, rows)


def _resized(record: Any, find: _Find) -> Part:
    only_fields(record, *_SIZES, "part")
    part, k = find("part"), number(record, "k", 1)

    def rows() -> Matrix:
        added = [1 if part.kind == LINEAR else part.blank] + [part.blank] * (part.n - 1)
        return part.rows()[:k] + [added] * (k - part.k)

    return part._replace(k=k, distance=part.distance - max(0, part.k - k), rows=rows)


def _beside(record: Any, find: _Find) -> Part:
    only_fields(record, *_SIZES, "first", "second")
    a, b = find("first", PLAIN, LINEAR), find("second", PLAIN, LINEAR)

    def rows() -> Matrix:
        return [row + [0] * b.n for row in a.rows()] + [[0] * a.n + row for row in b.rows()]

    return Part(a.k + b.k, a.n + b.n, min(a.distance, b.distance), PLAIN, max(a.top, b.top), rows)


def _layered(record: Any, find: _Find) -> Part:
    only_fields(record, *_SIZES, "first", "second")
    g, b = find("first", LINEAR), find("second", PLAIN, LINEAR)
    require(g.k == b.k, "the parts must have the same number of rows")

    def rows() -> Matrix:
        return [low + [2 * a for a in high] for low, high in zip(g.rows(), b.rows(), strict=True)]

    return Part(g.k, g.n + b.n, min(g.distance, b.distance), PLAIN, max(1, 2 * b.top), rows)


def _signs(record: Any, find: _Find) -> Part:
    only_fields(record, *_SIZES, "part", "constant_rows", "top")
    b, constant = find("part", PLAIN, LINEAR), number(record, "constant_rows", 1)
    top = number(record, "top", max(1, b.top))

    def rows() -> Matrix:
        return [[2 * a - top for a in [*row, 0]] for row in [[0] * b.n] * constant + b.rows()]

    return Part(constant + b.k, b.n + 1, min(constant, b.distance), SIGNED, top, rows)


_STEPS = {
    "matrix": _stored,
    "extended-bch": _extended_bch,
    "doubling": _doubling,
    "resized": _resized,
    "beside": _beside,
    "layered": _layered,
    "signs": _signs,
}


def _too_large() -> Matrix:
    raise Unreadable(f"a step of over {_MOST_REBUILT:,} entries is too large to rebuild")
