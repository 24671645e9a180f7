"""A code for one error, with five rows more than Lindström's matrix needs for none.

The rows are the numbers x below 2^m, also read as sets of bits. Let s(x) = (-1)^|x|. Every column y passes
two checks: the sums of s(x) y_x and of s(x) x y_x are 0. So a nonzero output has three nonzero entries, and
the two sums locate and correct an error. Write psi_i(y) for the sum of s(x) x_i y_x. The columns are, in this
order:

- A column of ones, and Lindström's for the sets with at most m - 2 bits. Each ignores two bits of x, so every
  psi_i is 0.
- One for each i < m - 1 and j < m - 3. It marks edges {x, x - 2^i} of the cube, each of which adds s(x) to
  psi_i alone. Where bit i + 2 (mod m) is 0, it has the first 2^(j+1) edges of direction i with s(x) = 1.
  Where that bit is 1, it has the first 2^j of direction i + 1 with s(x) = -1. So psi_i = 2^(j+1) and
  psi_(i+1) = -2^j.

If g_i is the number whose binary digits the users (i, j) send, an output has psi_i = 2 g_i - g_(i-1). That
gives those users, and Lindström's read-off gives the rest.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import count, product

import numpy as np

from sigcodes.exact.code import Received, Vector
from sigcodes.exact.constructions.base import Array, Family, StructuredCode, Users
from sigcodes.exact.constructions.lindstrom import Lindstrom

FEWEST_BITS = 4


def five_row_users(m: int) -> int:
    """The users of the code with 2^m rows. Lindström's matrix has as many with 2^m - 5."""
    return (m << m - 1) - 4 * m + 4


@dataclass(frozen=True)
class FiveRow(StructuredCode):
    """The first n columns of the shortest such code that has so many.

    >>> code = FiveRow(996)
    >>> code.k, Lindstrom(996).k, code.errors
    (256, 251, 1)
    """

    n: Users

    method = Family.FIVE_ROW
    first_format = 3

    def __post_init__(self) -> None:
        self._gives(k=1 << self.m, distance=3)

    @cached_property
    def m(self) -> int:
        return next(m for m in count(FEWEST_BITS) if five_row_users(m) >= self.n)

    @property
    def summary(self) -> str:
        return f"A five-row code, on the {self.m}-cube"

    @cached_property
    def _lindstrom(self) -> Lindstrom:
        return Lindstrom(self.m << self.m - 1)

    @cached_property
    def _kept(self) -> Array:
        """Which of Lindström's users belong to a set with at most m - 2 bits."""
        sizes = np.bitwise_count(np.arange(self.k))
        return np.repeat(sizes <= self.m - 2, sizes)

    @cached_property
    def _signs(self) -> Array:
        return 1 - 2 * (np.bitwise_count(np.arange(self.k)) & 1).astype(np.int64)

    @cached_property
    def _edge_columns(self) -> Array:
        rows, columns = np.arange(self.k), np.zeros((self.k, self.m - 1, self.m - 3), np.uint8)
        for i, j in product(range(self.m - 1), range(self.m - 3)):
            half = rows >> (i + 2) % self.m & 1
            for direction, side, sign, edges in ((i, 0, 1, 2 << j), (i + 1, 1, -1, 1 << j)):
                ends = rows[(rows >> direction & 1 == 1) & (half == side) & (self._signs == sign)][:edges]
                columns[ends, i, j] = columns[ends - (1 << direction), i, j] = 1
        return columns.reshape(self.k, -1)

    def _build_matrix(self) -> Array:
        small_sets = np.pad(self._lindstrom.matrix[:, self._kept], ((1, 0), (0, 0)))
        return np.hstack([np.ones((self.k, 1), np.uint8), small_sets, self._edge_columns])[:, : self.n]

    def _estimate(self, y: Received, values: range) -> Vector | None:
        # An impossible output is as good as lost, and may not fit a machine word.
        lost = [x for x, value in enumerate(y) if value is None or not 0 <= value <= self.n]
        if len(lost) > 2:
            return None
        sums = self._mended(
            np.array([0 if x in lost else value for x, value in enumerate(y)], np.int64), lost
        )
        on_edges, g = [], 0
        for i in range(self.m - 1):
            g = (g + int((self._signs * (np.arange(self.k) >> i & 1)) @ sums)) // 2
            on_edges += [g >> j & 1 for j in range(self.m - 3)]
        sums -= self._edge_columns @ np.array(on_edges)
        on_sets = np.array(self._lindstrom.read_off((sums[1:] - sums[0]).tolist()))[self._kept]
        return (int(sums[0]), *on_sets.tolist(), *on_edges)[: self.n]

    def _mended(self, sums: Array, lost: list[int]) -> Array:
        """Change one entry, or the lost ones, so that both checks pass. If none can, anything results."""
        total, moment = int(self._signs @ sums), int(self._signs * np.arange(self.k) @ sums)
        if len(lost) == 2:
            excess = (moment - lost[0] * total) // (lost[1] - lost[0])
            sums[lost[1]] -= self._signs[lost[1]] * excess
            total -= excess
        if total:
            wrong = lost[0] if lost else moment // total % self.k
            sums[wrong] -= self._signs[wrong] * total
        return sums
