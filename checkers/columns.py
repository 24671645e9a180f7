"""Excludes a length by trying every code, a column at a time. It serves `length` when the users are many.

A new column keeps the distance d exactly when it differs in d rows from Mz for each z in {-1,0,1}^m, zero
included, where M holds the m columns so far. In a case some columns are chosen, and the others must come
from an allowed set.

Rows are alike when the chosen columns agree on them. Permuting alike rows fixes the chosen columns and maps
codes to codes. It also keeps the allowed set, which only ever loses whole orbits of this group or of a larger
one. So for each orbit in turn: either one of the other columns lies in it, and after a permutation it is the
orbit's first, which is chosen; or none does, and the orbit is no longer allowed.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache, reduce
from itertools import product, starmap
from operator import and_, or_

from .fields import Progress, Unreadable, require

_MOST_COLUMNS = 2**14
_MOST_USERS = 12
_MOST_STEPS = 10**8


def exclude_length(n: int, d: int, q: int, k: int, progress: Progress) -> None:
    """Return only if no k x n matrix over 0..q-1 has distance d."""
    if n > _MOST_USERS or k > _MOST_COLUMNS.bit_length() or q**k > _MOST_COLUMNS:
        raise Unreadable("the claim has too many columns and vectors to list")
    search = _Search(n, min(d, k + 1), q, k, progress)
    search.extend([], [search.zero], search.far_from(search.zero))


class _Search:
    """A set of columns is an integer, with a bit for each. A sum Mz is an integer too: its entries, raised
    by `_bias` so that none is negative, are its digits."""

    def __init__(self, n: int, d: int, q: int, k: int, progress: Progress) -> None:
        self._n, self._d, self._k, self._progress, self._steps = n, d, k, progress, 0
        self._columns = list(product(range(q), repeat=k))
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
        for orbit in self._orbits(chosen, allowed):
            if allowed.bit_count() < needed:
                return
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
        for number in _members(allowed):
            orbits[tuple(sorted(zip(*chosen, self._columns[number], strict=True)))].append(number)
        return sorted(orbits.values(), key=len, reverse=True)

    def _far_from(self, total: int) -> int:
        """The columns that differ from a sum in d rows: in some of the first half, and the rest later."""
        self._spend(2 * self._d)
        half = self._k // 2
        later, first = divmod(total, self._base**half)
        counts = zip(self.differing(first, 0, half), self.differing(later, half, self._k)[::-1], strict=True)
        return reduce(or_, starmap(and_, counts))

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


def _members(bits: int) -> Iterator[int]:
    while bits:
        yield (last := bits.bit_length() - 1)
        bits ^= 1 << last
