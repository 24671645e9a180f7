"""Lindström's detecting matrix: A000788(k) users at length k, with no errors.

Read the numbers 1..k as sets of bits. Each set a owns |a| users; the j-th (from 0) has a 1 in row x
when x holds an odd number of the lowest j+1 bits of a, and none of a's other bits.
Add the rows x inside a, with sign + for odd |x| and - for even. The j-th user of a contributes 2^j.
A user of a set b < a contributes 0, since some bit of a is outside b and pairs off the terms.
So the sets can be read off in binary, from k down to 1.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from sigcodes.exact.bounds.lower import least_length
from sigcodes.exact.code import Vector
from sigcodes.exact.constructions.base import MAX_ENTRIES, Array, Family, Recipe, StructuredCode, number


def lindstrom_users(k: int) -> int:
    """A000788(k): the number of ones in the binary expansions of 1..k.

    >>> [lindstrom_users(k) for k in range(1, 9)]
    [1, 2, 4, 5, 7, 9, 12, 13]
    """
    ones = 0
    for bit in (1 << place for place in range(k.bit_length())):
        periods, rest = divmod(k + 1, 2 * bit)
        ones += periods * bit + max(0, rest - bit)
    return ones


def lindstrom_length(n: int) -> int:
    """The least k with A000788(k) >= n."""
    return least_length(lambda k: lindstrom_users(k) >= n, 1)


@dataclass(frozen=True)
class Lindstrom(StructuredCode):
    """The first n columns of the shortest Lindström matrix that has so many."""

    n: int

    method = Family.LINDSTROM

    @classmethod
    def from_recipe(cls, recipe: Recipe) -> Self:
        return cls(number(recipe, "users", 1, MAX_ENTRIES))

    def recipe(self) -> Recipe:
        return {"method": self.method.value, "users": self.n}

    @cached_property
    def k(self) -> int:
        return lindstrom_length(self.n)

    @property
    def designed_distance(self) -> int:
        return 1

    def _build_matrix(self) -> Array:
        rows = np.arange(1, self.k + 1, dtype=np.uint32)
        columns = np.empty((self.n, self.k), np.uint8)
        for column, (owner, low_bits) in zip(columns, self._users(), strict=False):
            column[:] = np.bitwise_count(rows & low_bits) & ((rows & owner) <= low_bits)
        return columns.T

    def _users(self) -> Iterator[tuple[int, int]]:
        for owner in range(1, self.k + 1):
            for place in range(owner.bit_length()):
                if owner >> place & 1:
                    yield owner, owner % (2 << place)

    def _estimate(self, y: Sequence[int]) -> Vector | None:
        if not all(0 <= value <= self.n for value in y):
            return None
        rows = np.arange(1, self.k + 1)
        signs = 2 * (np.bitwise_count(rows) & 1).astype(np.int64) - 1
        unexplained = np.array(y, np.int64)
        u = [0] * self.n
        first = lindstrom_users(self.k)
        for owner in range(self.k, 0, -1):
            first -= owner.bit_count()
            inside = (rows & owner) == rows
            digits = int(signs[inside] @ unexplained[inside])
            for user in range(first, min(first + owner.bit_count(), self.n)):
                if digits >> (user - first) & 1:
                    u[user] = 1
                    unexplained -= self.matrix[:, user]
        return tuple(u)
