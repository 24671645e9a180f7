"""Theorem 5: B = G^T (x) M, for a small signature code M and a binary linear code G read as integers.

Users come in blocks of s, the width of M. Row i of M, applied to each block, gives an integer vector
w_i, and the outputs i, p+i, 2p+i, ... are w_i G. A nonzero z makes d(M) of the w_i nonzero. Each,
divided by its gcd and reduced mod 2, is a nonzero message. Hence d(B) >= d_F2(G) d(M).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from sigcodes.exact.code import Code, Vector
from sigcodes.exact.constructions.base import (
    MAX_ENTRIES,
    Array,
    Family,
    Recipe,
    StructuredCode,
    entry,
    number,
    require_buildable,
)
from sigcodes.exact.constructions.concatenated import ConcatenatedCode
from sigcodes.exact.errors import InputError

MAX_INNER_USERS = 12
MAX_INNER_LENGTH = 64
MAX_INNER_ALPHABET = 256


def signed_sums(row: Sequence[int]) -> Array:
    """row . z for each nonzero z in {-1,0,1}^s up to sign, in the order of balanced ternary."""
    sums = np.zeros(1, np.int16)
    for value in row:
        sums = np.concatenate((sums - value, sums, sums + value))
    return sums[len(sums) // 2 + 1 :]


@dataclass(frozen=True)
class Kronecker(StructuredCode):
    """The first n columns of G^T (x) M, where M is `inner` and G generates `outer`."""

    n: int
    inner: Code
    outer: ConcatenatedCode

    method = Family.KRONECKER

    def __post_init__(self) -> None:
        inner = self.inner
        if inner.n > MAX_INNER_USERS or inner.k > MAX_INNER_LENGTH:
            raise InputError(f"the recipe's 'inner' must fit in {MAX_INNER_LENGTH} x {MAX_INNER_USERS}")
        if not all(0 <= value < MAX_INNER_ALPHABET for row in inner.rows for value in row):
            raise InputError(f"the recipe's 'inner' must have entries in 0..{MAX_INNER_ALPHABET - 1}")
        if self.inner_distance == 0:
            raise InputError("the recipe's 'inner' gives two sets of users the same sum")
        if self.n > self.outer.dimension * inner.n:
            raise InputError(f"the product has fewer than {self.n} users")

    @classmethod
    def from_recipe(cls, recipe: Recipe) -> Self:
        n, inner = number(recipe, "users", 1, MAX_ENTRIES), Code.of(entry(recipe, "inner"))
        return cls(n, inner, ConcatenatedCode.from_recipe(recipe, -(-n // inner.n)))

    def recipe(self) -> Recipe:
        return {
            "method": self.method.value,
            "users": self.n,
            "inner": self.inner.tolist(),
            **self.outer.recipe(),
        }

    @property
    def k(self) -> int:
        return self.outer.length * self.inner.k

    @cached_property
    def inner_distance(self) -> int:
        return int(np.min(sum((signed_sums(row) != 0).astype(np.uint8) for row in self.inner.rows)))

    @property
    def designed_distance(self) -> int:
        return self.outer.designed_distance * self.inner_distance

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
        estimates, corrections = self._decode_rows(y)
        return self._confirmed(self._decode_blocks(estimates, np.ones_like(corrections)), y)

    def _estimate(self, y: Sequence[int]) -> Vector:
        """Generalised minimum distance: trust row i by D - 2e_i, where it needed e_i corrections.

        Charge a block e_i where it agrees with row i, and D - e_i where it does not (D/2 if the row
        failed). The block that was sent is charged at most the number of errors. It and any other
        are together charged at least D d(M), so below half of that it is the cheapest.
        """
        estimates, corrections = self._decode_rows(y)
        return self._decode_blocks(estimates, np.maximum(0, self.outer.designed_distance - 2 * corrections))

    def _decode_rows(self, y: Sequence[int]) -> tuple[Array, Array]:
        estimates = np.zeros((self.inner.k, self.outer.dimension), np.int64)
        corrections = np.full(self.inner.k, self.outer.designed_distance)
        for i, row in enumerate(self.inner.rows):
            # An impossible output is an error, and stays one as -1, which fits a machine word.
            ceiling = sum(row) * self.outer.dimension
            received = np.array([value if 0 <= value <= ceiling else -1 for value in y[i :: self.inner.k]])
            w = self.outer.decode_integers(received, sum(row))
            if w is not None:
                estimates[i] = w
                corrections[i] = np.count_nonzero(self.outer.lift(w) != received)
        return estimates, corrections

    def _decode_blocks(self, estimates: Array, trust: Array) -> Vector:
        blocks = np.arange(2**self.inner.n)[:, None] >> np.arange(self.inner.n) & 1
        words = blocks @ np.array(self.inner.rows).T
        nearest = [((words != estimate) @ trust).argmin() for estimate in estimates.T]
        return tuple(blocks[nearest].ravel()[: self.n].tolist())

    def _build_matrix(self) -> Array:
        return np.kron(self.outer.generator.T, np.array(self.inner.rows, np.uint8))[:, : self.n]
