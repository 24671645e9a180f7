"""Shortened extended BCH codes. One that has the word of ones is of the linear kind, and any other plain.

A position is an element x of GF(2^m), written as the number with its binary digits. A binary word c is in the
code when the sum of c_x x^i is 0 for each i < d - 1. Any d - 1 positions give a Vandermonde matrix, so the
distance is at least d. The even i > 0 follow from the odd ones. Leaving out the ones of a codeword keeps the
word of ones.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from sigcodes.exact.code import Vector, integer_vector
from sigcodes.exact.constructions.base import Array, Recipe, entry, number
from sigcodes.exact.constructions.bch import BchCode
from sigcodes.exact.constructions.planes import decode_planes
from sigcodes.exact.constructions.steps.step import CodeKind, Step, Word
from sigcodes.exact.errors import InputError

MAX_BITS = 13
MAX_DISTANCE = 256


def extended_checks(field: BchCode, distance: int) -> int:
    """At most so many binary checks are independent."""
    return 0 if distance == 1 else 1 + field.checks


@dataclass(frozen=True)
class ExtendedBch(Step):
    """Its rows are the first k positions that are not `omitted`. Its distance is 1 or even."""

    modulus: int
    k: int
    distance: int
    omitted: Vector = ()

    name = "extended-bch"

    def __post_init__(self) -> None:
        if self.distance > 1 and self.distance % 2:
            raise InputError("its distance must be 1 or even")
        n = self.k - extended_checks(self._field, self.distance)
        if len(self._positions) < self.k or n < 1:
            raise InputError("its field is too small for its rows, or its rows are too few for its distance")
        lacks_ones = any(np.bitwise_xor.reduce(check) for check in self._checks)
        kind = CodeKind.PLAIN if lacks_ones else CodeKind.LINEAR
        self._gives(k=self.k, n=n, distance=self.distance, kind=kind, top=1)

    @property
    def length(self) -> int:
        return self.k

    @property
    def designed(self) -> int:
        return self.distance

    @classmethod
    def read(cls, record: Recipe, part: Callable[[str], Step]) -> Self:
        k = number(record, "k", 1, 2**MAX_BITS)
        return cls(
            number(record, "modulus", 4, 2 ** (MAX_BITS + 1) - 1),
            k,
            number(record, "distance", 1, min(k, MAX_DISTANCE)),
            integer_vector(entry(record, "omitted"), "its 'omitted'"),
        )

    def settings(self) -> Recipe:
        return {"modulus": self.modulus, "omitted": list(self.omitted)}

    def describe(self, name_of: Callable[[Step], str]) -> str:
        if self.distance <= 2:
            return "all binary words" + " of even weight" * (self.distance - 1)
        full = 2**self._field.bits
        return "an extended BCH code" + (f", shortened from {full} rows" if self.k < full else "")

    @cached_property
    def words(self) -> list[int]:
        """A basis, with a bit for each row. A word's last row is one whose checks are a sum of earlier rows'.

        Its other rows are those earlier ones, none of which is the last of any word.
        """
        checks = np.array(self._checks, np.uint16).reshape(-1, self.k)
        pivots: dict[int, tuple[int, int]] = {}
        words = []
        for row, column in enumerate(checks.T):
            syndrome, word = int.from_bytes(column.tobytes(), "little"), 1 << row
            while pivot := pivots.get(syndrome.bit_length()):
                syndrome, word = syndrome ^ pivot[0], word ^ pivot[1]
            if syndrome:
                pivots[syndrome.bit_length()] = syndrome, word
            else:
                words.append(word)
        return words

    @cached_property
    def _field(self) -> BchCode:
        return BchCode(self.modulus, (self.distance - 1) // 2)

    @cached_property
    def _positions(self) -> Array:
        return np.array(sorted(set(range(2**self._field.bits)) - set(self.omitted))[: self.k])

    @cached_property
    def _checks(self) -> list[Array]:
        odd_powers = [self._field.power_of(self._positions, i) for i in range(1, self.distance - 1, 2)]
        return [np.full(self.k, self.distance > 1), *odd_powers]

    def _entries(self) -> Array:
        """A word of ones is the sum of all the words, and takes the place of the first."""
        first = 2**self.k - 1 if self.kind is CodeKind.LINEAR else self.words[0]
        width, columns = -(-self.k // 8), [first, *self.words[1 : self.n]]
        packed = np.frombuffer(b"".join(column.to_bytes(width, "little") for column in columns), np.uint8)
        return np.unpackbits(packed.reshape(self.n, width), axis=1, count=self.k, bitorder="little").T

    def estimate(self, y: Word) -> Array | None:
        return decode_planes(
            y.values, y.lost, 1, distance=self.distance, nearest=self._nearest, lift=self.times
        )

    def _nearest(self, word: Array) -> Array | None:
        whole = np.zeros(2**self._field.bits, np.int64)
        whole[self._positions] = word
        if (errors := self._field.errors_among(whole)) is None:
            return None
        # With any checks at all, no word ends at position 0, so an error there does no harm.
        u: Array = (whole ^ errors)[self._positions[[word.bit_length() - 1 for word in self.words[: self.n]]]]
        if self.kind is CodeKind.LINEAR:
            u[1:] ^= u[0]
        return u
