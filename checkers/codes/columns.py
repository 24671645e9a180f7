"""Excludes a length by trying every code, a column at a time. It serves `length` when the users are many.

A new column keeps the distance d exactly when it differs in d rows from Mz for each z in {-1,0,1}^m, zero
included, where M holds the m columns so far. In a case some columns are chosen, and the others must come
from an allowed set.

Rows are alike when the chosen columns agree on them. Permuting alike rows fixes the chosen columns and maps
codes to codes. It also keeps the allowed set, which only ever loses whole orbits of this group or of a larger
one. So for each orbit in turn: either one of the other columns lies in it, and after a permutation it is the
orbit's first, which is chosen; or none does, and the orbit is no longer allowed.

For d = 1 the columns must also spread the 2^n sums widely enough to keep them apart; see `_least_spread`.
"""

from bisect import bisect_left
from collections import defaultdict
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import product, starmap
from math import prod
from operator import and_, or_

from ..fields import Progress, Unreadable, require
from .enumeration import members

_MOST_COLUMNS = 2**14
_MOST_USERS = 24
_MOST_SUMS = 3**12
_MOST_STEPS = 10**8


def exclude_length(n: int, d: int, q: int, k: int, progress: Progress) -> None:
    """Return only if no k x n matrix over 0..q-1 has distance d."""
    if n > _MOST_USERS or k > _MOST_COLUMNS.bit_length() or q**k > _MOST_COLUMNS:
        raise Unreadable("the claim has too many columns and vectors to list")
    search = _Search(n, min(d, k + 1), q, k, progress)
    search.extend([], [search.zero], search.far_from(search.zero))


def _spread(column: tuple[int, ...]) -> int:
    """(k+1) c^T W c, where W = I - J/(k+1). Permuting the rows does not change it."""
    return (len(column) + 1) * sum(entry * entry for entry in column) - sum(column) ** 2


def _least_spread(n: int, q: int, k: int) -> int:
    """What the spreads of the columns of a code must add up to.

    Unit cubes around the 2^n sums are disjoint, and a uniform point of them has the covariance matrix
    S = MM^T/4 + I/12. With a given S no set is larger than an ellipsoid, so 4^n <= V^2 (k+2)^k det S, where V
    is the volume of the unit ball. And det S <= (k+1) (trace(WS) / k)^k, since det W = 1/(k+1).
    """
    ball = prod((2 * Fraction(355, 113) / size for size in range(k, 1, -2)), start=1 + k % 2)  # Above V.

    def has_room(spread: int) -> bool:
        trace = Fraction(3 * spread + k * k, 12 * (k + 1))
        return bool(4**n <= ball**2 * (k + 1) * ((k + 2) * trace / k) ** k)

    return bisect_left(range(n * (q * (k + 1)) ** 2), True, key=has_room)


class _Search:
    """A set of columns is an integer, with a bit for each. A sum Mz is an integer too: its entries, raised
    by `_bias` so that none is negative, are its digits."""

    def __init__(self, n: int, d: int, q: int, k: int, progress: Progress) -> None:
        self._n, self._d, self._k, self._progress, self._steps = n, d, k, progress, 0
        self._columns = list(product(range(q), repeat=k))
        self._spreads: list[int] = list(map(_spread, self._columns))
        self._least_spread = _least_spread(n, q, k) if d == 1 and k else 0
        self._bias, self._base = n * q, 2 * n * q
        self._holding: dict[tuple[int, int], int] = defaultdict(int)
        for number, column in enumerate(self._columns):
            for row, entry in enumerate(column):
                self._holding[row, entry] |= 1 << number
        self.zero = self._packed((self._bias,) * k)
        self.far_from = lru_cache(maxsize=2**17)(self._far_from)
        self.differing = lru_cache(maxsize=2**14)(self._differing)

    def extend(self, chosen: list[tuple[int, ...]], sums: list[int], allowed: int) -> None:
        """Return only if no code consists of the chosen columns and allowed ones."""
        needed = self._n - len(chosen)
        require(needed > 0, f"there is such a code, with the columns {chosen}")
        self._progress("trying columns", self._steps / _MOST_STEPS)
        self._spend(self._k * allowed.bit_count())
        lacking = self._least_spread - sum(map(_spread, chosen))
        for orbit in self._orbits(chosen, allowed):
            if lacking > 0:
                allowed = self._wide_enough(allowed, needed, lacking)
            if allowed.bit_count() < needed or not allowed >> orbit[0] & 1:  # Later orbits are no wider.
                return
            if len(sums) >= _MOST_SUMS:
                raise Unreadable("the claim has too many sums to list")
            column = self._columns[orbit[0]]
            step, left = self._packed(column), allowed
            new_sums = [total + change for total in sums for change in (step, -step)]
            self._spend(len(new_sums))
            for total in new_sums:
                left &= self.far_from(total)
                if left.bit_count() < needed - 1:
                    break
            else:
                self.extend([*chosen, column], sums + new_sums, left)
            allowed -= sum(1 << number for number in orbit)

    def _orbits(self, chosen: list[tuple[int, ...]], allowed: int) -> list[list[int]]:
        orbits = defaultdict(list)
        for number in members(allowed):
            orbits[tuple(sorted(zip(*chosen, self._columns[number], strict=True)))].append(number)
        if self._least_spread:
            return sorted(
                orbits.values(), key=lambda orbit: (self._spreads[orbit[0]], len(orbit)), reverse=True
            )
        return sorted(orbits.values(), key=len, reverse=True)

    def _wide_enough(self, allowed: int, needed: int, lacking: int) -> int:
        """The columns that can make up the spread that is lacking, with the widest others to help."""
        self._spend(allowed.bit_count())
        spreads = {number: self._spreads[number] for number in members(allowed)}
        widest = sorted(spreads.values(), reverse=True)[:needed]
        if sum(widest) < lacking:
            return 0
        return sum(1 << number for number, own in spreads.items() if own + sum(widest[:-1]) >= lacking)

    def _far_from(self, total: int) -> int:
        """The columns that differ from a sum in d rows: in some of the first half, and the rest later."""
        self._spend(2 * self._d)
        half = self._k // 2
        later, first = divmod(total, self._base**half)
        counts = zip(self.differing(first, 0, half), self.differing(later, half, self._k)[::-1], strict=True)
        return int(reduce(or_, starmap(and_, counts)))

    def _differing(self, digits: int, start: int, end: int) -> list[int]:
        """The columns that differ from these digits in at least 0, 1, ..., d of the rows start..end-1."""
        self._spend(self._k * self._d)
        differing = [(1 << len(self._columns)) - 1] + [0] * self._d
        for row in range(start, end):
            digits, digit = divmod(digits, self._base)
            differs = ~self._holding[row, digit - self._bias]
            for count in range(self._d, 0, -1):
                differing[count] |= differing[count - 1] & differs
        return differing

    def _packed(self, entries: tuple[int, ...]) -> int:
        return sum(entry * self._base**row for row, entry in enumerate(entries))

    def _spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > _MOST_STEPS:
            raise Unreadable("the claim has too many cases to try")
