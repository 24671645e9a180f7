"""Theorem 5: B = G^T (x) M, for a small signature code M and a binary linear code G read as integers.

Users come in blocks of s, the width of M. Row i of M, applied to each block, gives an integer vector
w_i, and the outputs i, p+i, 2p+i, ... are w_i G. A nonzero z makes d(M) of the w_i nonzero. Each,
divided by its gcd and reduced mod 2, is a nonzero message. Hence d(B) >= d_F2(G) d(M).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Self

import numpy as np

from sigcodes.exact.code import Code, Received, Vector
from sigcodes.exact.constructions.base import (
    Array,
    Family,
    Number,
    Recipe,
    StructuredCode,
    Users,
    entry,
    read_numbers,
    require_buildable,
)
from sigcodes.exact.constructions.concatenated import ConcatenatedCode
from sigcodes.exact.errors import InputError
from sigcodes.exact.messages import MessageSet

MAX_INNER_USERS = 12
MAX_INNER_LENGTH = 64
MAX_INNER_ALPHABET = 256
MAX_INNER_VALUES = 256


def most_inner_users(r: int) -> int:
    """The inner code's distance is found by listing every z, of which messages with r values have more."""
    return max(s for s in range(1, MAX_INNER_USERS + 1) if (2 * r - 1) ** s <= 3**MAX_INNER_USERS)


def signed_sums(row: Sequence[int], r: int = 2) -> Array:
    """row . z for each nonzero z in {1-r..r-1}^s up to sign, in the order of the balanced base 2r-1."""
    sums = np.zeros(1, np.int16 if r == 2 else np.int32)
    for value in row:
        sums = np.concatenate([sums + entry * value for entry in range(1 - r, r)])
    return sums[len(sums) // 2 + 1 :]


@dataclass(frozen=True)
class Kronecker(StructuredCode):
    """The first n columns of G^T (x) M, where M is `inner` and G generates `outer`."""

    n: Users
    inner: Code
    outer: ConcatenatedCode
    r: Annotated[int, Number("values", 3, MAX_INNER_VALUES)] = 2

    method = Family.KRONECKER

    def __post_init__(self) -> None:
        inner, users = self.inner, most_inner_users(self.r)
        if inner.n > users or inner.k > MAX_INNER_LENGTH:
            raise InputError(f"the recipe's 'inner' must fit in {MAX_INNER_LENGTH} x {users}")
        if not all(0 <= value < MAX_INNER_ALPHABET for row in inner.rows for value in row):
            raise InputError(f"the recipe's 'inner' must have entries in 0..{MAX_INNER_ALPHABET - 1}")
        if self.inner_distance == 0:
            raise InputError("the recipe's 'inner' gives two sets of users the same sum")
        if self.n > self.outer.dimension * inner.n:
            raise InputError(f"the product has fewer than {self.n} users")
        self._gives(
            k=self.outer.length * inner.k, distance=self.outer.designed_distance * self.inner_distance
        )

    @classmethod
    def from_recipe(cls, recipe: Recipe) -> Self:
        numbers, inner = read_numbers(cls, recipe), Code.of(entry(recipe, "inner"))
        outer = ConcatenatedCode.from_recipe(recipe, -(-numbers["n"] // inner.n))
        return cls(inner=inner, outer=outer, **numbers)

    def recipe(self) -> Recipe:
        return super().recipe() | {"inner": self.inner.tolist()} | self.outer.recipe()

    @cached_property
    def inner_distance(self) -> int:
        return int(np.min(sum((signed_sums(row, self.r) != 0).astype(np.uint8) for row in self.inner.rows)))

    @property
    def two_stage_errors(self) -> int:
        """The radius of the paper's decoder: spoiling half of d(M) rows takes half of d(G) errors each."""
        return ((self.outer.designed_distance + 1) // 2) * ((self.inner_distance + 1) // 2) - 1

    def require_buildable(self) -> None:
        """Encoding and decoding need the factors only, and not their product."""
        require_buildable(self.k, 1)
        require_buildable(self.outer.length, self.outer.dimension)

    def encode(self, u: Sequence[int]) -> Vector:
        blocks = np.zeros((self.outer.dimension, self.inner.n), np.int64)
        blocks.flat[: self.n] = u
        outputs = [self.outer.lift(blocks @ row) for row in self.inner.rows]
        return tuple(np.stack(outputs, axis=1).ravel().tolist())

    def decode_two_stage(self, y: Sequence[int]) -> Vector | None:
        """The paper's decoder: decode each w_i, then give each block its nearest inner codeword."""
        estimates, damage = self._decode_rows(y)
        return self._confirmed(
            self._decode_blocks(estimates, np.ones_like(damage)), y, MessageSet(range(self.r))
        )

    def _estimate(self, y: Received, values: range) -> Vector:
        """Generalised minimum distance: trust row i by D - 2e_i, where it needed e_i corrections.

        Charge a block e_i where it agrees with row i, and D - e_i where it does not (D/2 if the row
        failed). The block that was sent is charged at most the number of errors. It and any other
        are together charged at least D d(M), so below half of that it is the cheapest.
        An erasure counts as half an error throughout.
        """
        estimates, damage = self._decode_rows(y)
        return self._decode_blocks(estimates, np.maximum(0, self.outer.designed_distance - damage))

    def _decode_rows(self, y: Received) -> tuple[Array, Array]:
        """Each w_i, and twice the errors plus the erasures that it leaves."""
        estimates = np.zeros((self.inner.k, self.outer.dimension), np.int64)
        damage = np.full(self.inner.k, self.outer.designed_distance)
        for i, row in enumerate(self.inner.rows):
            largest, part = sum(row) * (self.r - 1), y[i :: self.inner.k]
            # An impossible output is an error, and stays one as -1, which fits a machine word.
            ceiling = largest * self.outer.dimension
            received = np.array([a if a is not None and 0 <= a <= ceiling else -1 for a in part])
            lost = np.array([a is None for a in part])
            if (w := self.outer.decode_integers(received, largest, lost)) is not None:
                estimates[i] = w
                damage[i] = 2 * np.count_nonzero((self.outer.lift(w) != received)[~lost]) + lost.sum()
        return estimates, damage

    def _decode_blocks(self, estimates: Array, trust: Array) -> Vector:
        blocks = np.arange(self.r**self.inner.n)[:, None] // self.r ** np.arange(self.inner.n) % self.r
        words = blocks @ np.array(self.inner.rows).T
        nearest = [((words != estimate) @ trust).argmin() for estimate in estimates.T]
        return tuple(blocks[nearest].ravel()[: self.n].tolist())

    def _build_matrix(self) -> Array:
        return np.kron(self.outer.generator.T, np.array(self.inner.rows, np.uint8))[:, : self.n]
