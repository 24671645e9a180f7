"""The outer codes of Theorem 5: Reed-Solomon codes over GF(2^m), each symbol written in a binary code.

A number stands for the field element, or the bit vector, with its binary digits. A message is the
coefficients of a polynomial, m bits each; its values at 0, 1, 2, ... are the symbols. The relative
distance is (1 - Reed-Solomon rate) times that of the symbol code, which can be brought up to 1/2.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, Self

import numpy as np
from flint import fmpz_mod_poly_ctx, fq_default_ctx, fq_default_poly_ctx, nmod_poly

from sigcodes.exact.code import integer_vector
from sigcodes.exact.constructions.base import (
    MAX_LENGTH,
    Array,
    Number,
    Recipe,
    entry,
    read_numbers,
    stored_numbers,
)
from sigcodes.exact.constructions.planes import decode_planes
from sigcodes.exact.constructions.polynomials import nearest_polynomial
from sigcodes.exact.errors import InputError

MAX_SYMBOL_BITS = 10
MAX_SYMBOL_LENGTH = 4096


def is_irreducible(modulus: int) -> bool:
    _, factors = nmod_poly(_binary_digits(modulus), 2).factor()
    return [power for _, power in factors] == [1]


@dataclass(frozen=True)
class ConcatenatedCode:
    """A binary linear code. Bit j of a symbol x's word is the parity of x & masks[j]."""

    dimension: int
    modulus: Annotated[int, Number("modulus", 2, 2 ** (MAX_SYMBOL_BITS + 1) - 1)]
    symbols: Annotated[int, Number("symbols", 1, MAX_LENGTH)]
    masks: tuple[int, ...]

    def __post_init__(self) -> None:
        size = 2**self.bits
        if not is_irreducible(self.modulus):
            raise InputError(f"the recipe's 'modulus' {self.modulus} is no irreducible binary polynomial")
        if not self.coefficients <= self.symbols <= size:
            raise InputError(f"the recipe's 'symbols' must lie in {self.coefficients}..{size}")
        if not 1 <= len(self.masks) <= MAX_SYMBOL_LENGTH or not all(0 <= mask < size for mask in self.masks):
            raise InputError(f"the recipe's 'masks' must be 1 to {MAX_SYMBOL_LENGTH} numbers below {size}")
        if self.symbol_distance == 0:
            raise InputError("the recipe's 'masks' write two symbols alike")

    @classmethod
    def from_recipe(cls, recipe: Recipe, dimension: int) -> Self:
        masks = integer_vector(entry(recipe, "masks"), "the recipe's 'masks'")
        return cls(dimension, masks=masks, **read_numbers(cls, recipe))

    def recipe(self) -> Recipe:
        return stored_numbers(self) | {"masks": list(self.masks)}

    def __str__(self) -> str:
        return f"[{self.length}, {self.dimension}, {self.designed_distance}]"

    @property
    def bits(self) -> int:
        return self.modulus.bit_length() - 1

    @property
    def coefficients(self) -> int:
        return -(-self.dimension // self.bits)

    @property
    def length(self) -> int:
        return self.symbols * len(self.masks)

    @cached_property
    def symbol_distance(self) -> int:
        return int(self._symbol_words[1:].sum(axis=1).min())

    @property
    def designed_distance(self) -> int:
        return (self.symbols - self.coefficients + 1) * self.symbol_distance

    @cached_property
    def generator(self) -> Array:
        """G, of shape (dimension, length): row im + b encodes the polynomial 2^b x^i."""
        points = np.arange(self.symbols)
        powers = [np.ones_like(points)]
        while len(powers) < self.coefficients:
            powers.append(self._multiply(powers[-1], points))
        values = np.stack([self._multiply(np.array(powers), 1 << bit) for bit in range(self.bits)], axis=1)
        words: Array = self._symbol_words[values.reshape(-1, self.symbols)[: self.dimension]]
        return words.reshape(-1, self.length)

    def decode_integers(self, received: Array, largest: int, lost: Array | None = None) -> Array | None:
        """The w in {0..largest}^dimension whose integer product wG is within half the distance.

        An entry that is `lost` counts as half an error.
        """
        lost = np.zeros(self.length, bool) if lost is None else lost
        planes, distance = largest.bit_length(), self.designed_distance
        return decode_planes(received, lost, planes, distance=distance, nearest=self.decode, lift=self.lift)

    def lift(self, w: Array) -> Array:
        """wG, over the integers."""
        product: Array = np.einsum("i,ij->j", w, self.generator, dtype=np.int64)
        return product

    def decode(self, word: Array) -> Array | None:
        """The message within half the distance of a binary word, or None.

        Forney's generalised minimum-distance decoding: decode each symbol, then try erasing all
        those that needed more than some number of corrections. One of the trials succeeds.
        """
        packed = np.packbits(word.reshape(self.symbols, -1), axis=1)
        distances = np.array([np.bitwise_count(self._packed_words ^ part).sum(axis=1) for part in packed])
        guesses, corrections = distances.argmin(axis=1), distances.min(axis=1)
        for allowed in sorted(set(corrections[2 * corrections < self.symbol_distance].tolist())):
            message = self._decode_symbols(np.flatnonzero(corrections <= allowed), guesses)
            if message is None:
                continue
            if 2 * np.count_nonzero((self.lift(message) & 1) != word) < self.designed_distance:
                return message
        return None

    def _decode_symbols(self, kept: Array, guesses: Array) -> Array | None:
        if len(kept) < self.coefficients:
            return None
        points, values = [self._elements[x] for x in kept], [self._elements[x] for x in guesses[kept]]
        f = nearest_polynomial(self._ring, points, values, self.coefficients)
        if f is None:
            return None
        digits = [int(digit) for degree in range(self.coefficients) for digit in f[degree].to_list()]
        return np.array(digits[: self.dimension], np.int64)

    def _multiply(self, a: Array, b: Array | int) -> Array:
        product = np.zeros_like(a)
        for place in reversed(range(self.bits)):
            product = (product << 1) ^ (product >> (self.bits - 1)) * self.modulus ^ (b >> place & 1) * a
        return product

    @cached_property
    def _symbol_words(self) -> Array:
        symbols = np.arange(2**self.bits, dtype=np.uint16)
        words: Array = np.bitwise_count(symbols[:, None] & np.array(self.masks, np.uint16)) & 1
        return words

    @cached_property
    def _packed_words(self) -> Array:
        return np.packbits(self._symbol_words, axis=1)

    @cached_property
    def _field(self) -> Any:
        return fq_default_ctx(modulus=fmpz_mod_poly_ctx(2)(_binary_digits(self.modulus)), fq_type="FQ_NMOD")

    @cached_property
    def _ring(self) -> Any:
        return fq_default_poly_ctx(self._field)

    @cached_property
    def _elements(self) -> list[Any]:
        return [self._field(_binary_digits(x)) for x in range(2**self.bits)]


def _binary_digits(x: int) -> list[int]:
    return [x >> place & 1 for place in range(x.bit_length())]
