"""Lindström's detecting matrix, for messages with r values and no errors.

Read the numbers 1..k as sets of bits. A set a has 2^(|a|-1) subsets of odd size, and owns a user for each
power r^j up to that number. This user has a 1 in row x when the bits that x shares with a are one of the
first r^j odd subsets. Add the rows x inside a, with sign + for odd |x| and - for even. The j-th user of a
contributes r^j times its message. A user of a set b < a contributes 0, since some bit of a is outside b and
pairs off the terms. So the messages can be read off in base r, from a = k down to 1.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import count
from math import comb

import numpy as np

from sigcodes.exact.bounds.lower import least_length
from sigcodes.exact.code import Received, Vector
from sigcodes.exact.constructions.base import Array, Family, StructuredCode, Users, Values


def lindstrom_users(k: int, r: int = 2) -> int:
    """The users at length k. For r = 2 it is A000788(k), the number of ones in the binary numbers 1..k.

    >>> [lindstrom_users(k) for k in range(1, 9)], lindstrom_users(8, r=4)
    ([1, 2, 4, 5, 7, 9, 12, 13], 9)
    """
    # A number up to k agrees with k + 1 down to a place where it has a 0 for a 1, and is free below that.
    places = [place for place in reversed(range((k + 1).bit_length())) if (k + 1) >> place & 1]
    return sum(_owned_in_block(fixed, free, r) for fixed, free in enumerate(places))


def lindstrom_length(n: int, r: int = 2) -> int:
    """The least k that has n users."""
    return least_length(lambda k: lindstrom_users(k, r) >= n, 1)


@cache
def _owned_in_block(fixed_ones: int, free_bits: int, r: int) -> int:
    return sum(comb(free_bits, ones) * _owned(fixed_ones + ones, r) for ones in range(free_bits + 1))


@cache
def _owned(size: int, r: int) -> int:
    """The users of a set of this size."""
    return next(j for j in count() if 2 * r**j > 2**size)


@dataclass(frozen=True)
class Lindstrom(StructuredCode):
    """The first n columns of the shortest Lindström matrix that has so many."""

    n: Users
    r: Values = 2

    method = Family.LINDSTROM
    summary = "Lindström's detecting matrix"

    def __post_init__(self) -> None:
        self._gives(k=lindstrom_length(self.n, self.r), distance=1)

    @property
    def least_modulus(self) -> int:
        """Above every signed sum, which has a digit for each user of a set. For r = 2, at most k + 1."""
        return int(self.r ** _owned((self.k + 1).bit_length() - 1, self.r))

    def _build_matrix(self) -> Array:
        rows = np.arange(1, self.k + 1, dtype=np.uint32)
        columns = np.empty((self.n, self.k), np.uint8)
        for column, (owner, last) in zip(columns, self._users(), strict=False):
            shared = rows & owner
            column[:] = np.bitwise_count(shared) & (shared <= last)
        return columns.T

    def _users(self) -> Iterator[tuple[int, int]]:
        """Each user's set, and the last of that set's first 2 r^j subsets, of which half are odd."""
        for owner in range(1, self.k + 1):
            bits = [1 << place for place in range(owner.bit_length()) if owner >> place & 1]
            for j in range(_owned(len(bits), self.r)):
                yield owner, sum(bit for place, bit in enumerate(bits) if (2 * self.r**j - 1) >> place & 1)

    def _estimate(self, y: Received, values: range) -> Vector | None:
        if not all(value is not None and 0 <= value <= self.n * (self.r - 1) for value in y):
            return None
        return self.read_off(y)

    def read_off(self, y: Received, modulus: int | None = None) -> Vector:
        """The u with the output y. It is enough to know y mod a number of at least `least_modulus`."""
        rows = np.arange(1, self.k + 1)
        signs = 2 * (np.bitwise_count(rows) & 1).astype(np.int64) - 1
        unexplained = np.array(y, np.int64)
        u = [0] * self.n
        first = lindstrom_users(self.k, self.r)
        for owner in range(self.k, 0, -1):
            first, end = first - _owned(owner.bit_count(), self.r), min(first, self.n)
            inside = (rows & owner) == rows
            digits = int(signs[inside] @ unexplained[inside])
            if modulus is not None:
                digits %= modulus
            for user in range(first, end):
                digits, u[user] = divmod(digits, self.r)
                if u[user]:
                    unexplained -= np.int64(u[user]) * self.matrix[:, user]
        return tuple(u)
