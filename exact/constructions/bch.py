"""A code of about m log n + t log k rows for at most m active users, whatever their messages.

A number stands for the binary polynomial with its digits. Let g and h generate BCH codes of radius m
and t. Column j holds the coefficients of (x^j mod g) h. A difference z has at most 2m nonzero entries;
divided by their gcd and reduced mod 2, it is a nonzero polynomial too light to be a multiple of g. So
Mz, treated alike, is a nonzero multiple of h, and has at least 2t+1 nonzero entries.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import Self

import numpy as np
from flint import fmpz, nmod_poly

from sigcodes.exact.code import Received, Vector
from sigcodes.exact.constructions.base import Array, Family, Recipe, StructuredCode, number
from sigcodes.exact.constructions.planes import decode_planes
from sigcodes.exact.errors import InputError
from sigcodes.exact.messages import MAX_VALUES

MAX_BITS = 20
MAX_RADIUS = 1000


def bch_rows(n: int, active: int, t: int) -> tuple[int, int]:
    """How many rows tell the users apart, and how many more correct errors.

    Past `MAX_RADIUS` these are upper bounds.

    >>> bch_rows(384, 3, 1)
    (27, 6)
    """
    known = min(n, _checks(n.bit_length(), active))
    return known, _checks(_row_bits(known, t), t)


@dataclass(frozen=True)
class BchCode:
    """The binary polynomials with the roots a, a^2, ..., a^(2 radius), where a is x mod `modulus`.

    If a has order N, then such a polynomial of degree below N is zero or has over 2 radius terms.
    """

    modulus: int
    radius: int

    def __post_init__(self) -> None:
        if not _is_primitive(self.modulus):
            raise InputError(f"the recipe's modulus {self.modulus} is no primitive binary polynomial")

    @classmethod
    def of(cls, bits: int, radius: int) -> Self:
        return cls(next(filter(_is_primitive, count(2**bits + 1, 2))), radius)

    @property
    def bits(self) -> int:
        return self.modulus.bit_length() - 1

    @property
    def order(self) -> int:
        return (1 << self.bits) - 1

    @cached_property
    def checks(self) -> int:
        """The degree of the generator."""
        return _checks(self.bits, self.radius)

    @cached_property
    def generator(self) -> nmod_poly:
        product = nmod_poly([1], 2)
        for conjugates in _root_classes(self.bits, self.radius):
            minimal = np.ones(1, np.int64)
            for root in self._powers[sorted(conjugates)]:
                minimal = np.append(0, minimal) ^ np.append(self._times(minimal, root), 0)
            product *= nmod_poly(minimal.tolist(), 2)
        return product

    def lightest_like(self, word: Array, length: int) -> Array | None:
        """The word of this length with at most `radius` ones that equals `word` mod the generator, if any."""
        ones, places = np.flatnonzero(word), np.arange(length)
        syndromes = [
            np.bitwise_xor.reduce(self._powers[ones * i % self.order]) for i in range(1, 2 * self.radius + 1)
        ]
        locator = self._shortest_recurrence(np.array(syndromes, np.int64))
        values = np.zeros(length, np.int64)
        for degree in np.flatnonzero(locator):
            values ^= self._powers[(self._logarithms[locator[degree]] - degree * places) % self.order]
        is_root: Array = (values == 0).astype(np.int64)
        return is_root if is_root.sum() == len(locator) - 1 <= self.radius else None

    def power_of(self, elements: Array, exponent: int) -> Array:
        """Each element of the field, raised to a positive power."""
        return np.where(elements == 0, 0, self._powers[self._logarithms[elements] * exponent % self.order])

    def errors_among(self, word: Array) -> Array | None:
        """`lightest_like`, for a word with an entry for each element of the field. That of 0 is ignored."""
        if (by_logarithm := self.lightest_like(word[self._powers], self.order)) is None:
            return None
        errors = np.zeros_like(word)
        errors[self._powers] = by_logarithm
        return errors

    def _shortest_recurrence(self, terms: Array) -> Array:
        """Berlekamp and Massey's algorithm."""
        current = np.zeros(len(terms) + 1, np.int64)
        current[0], length = 1, 0
        correction = current.copy()
        for i in range(len(terms)):
            correction = np.append(0, correction[:-1])
            if miss := np.bitwise_xor.reduce(self._times(current[: length + 1], terms[i::-1][: length + 1])):
                before, current = current, current ^ self._times(correction, miss)
                if 2 * length <= i:
                    inverse = self._powers[-self._logarithms[miss] % self.order]
                    length, correction = i + 1 - length, self._times(before, inverse)
        return current[: length + 1]

    def _times(self, a: Array, b: Array) -> Array:
        product = self._powers[(self._logarithms[a] + self._logarithms[b]) % self.order]
        return np.where((a == 0) | (b == 0), 0, product)

    @cached_property
    def _powers(self) -> Array:
        return np.array(_powers_of_x_times(1, self.modulus, self.order), np.int64)

    @cached_property
    def _logarithms(self) -> Array:
        logarithms = np.zeros(self.order + 1, np.int64)
        logarithms[self._powers] = np.arange(self.order)
        return logarithms


@dataclass(frozen=True)
class Bch(StructuredCode):
    """`users` is the BCH code that locates the active users, and `rows` the one that locates errors.

    >>> from sigcodes.exact.messages import MessageSet
    >>> code = Bch.shortest(15, active=1, t=1)
    >>> y = [99, *code.encode([0] * 14 + [-3])[1:]]
    >>> code.k, code.decode(y, MessageSet.of("-3..3", active=1))[-2:]
    (7, (0, -3))
    """

    n: int
    users: BchCode
    rows: BchCode

    method = Family.BCH
    r = MAX_VALUES

    def __post_init__(self) -> None:
        k = min(self.n, self.users.checks) + self.rows.checks
        self._gives(k=k, distance=2 * self.rows.radius + 1, most_active=self.users.radius)
        if self.n > self.users.order or self.k > self.rows.order:
            raise InputError("the recipe's fields are too small: one needs an element a user, and one a row")

    @classmethod
    def shortest(cls, n: int, active: int, t: int) -> Self:
        if n >= 2**MAX_BITS or max(active, t) > MAX_RADIUS:
            raise InputError(
                f"bch stops at {2**MAX_BITS - 1:,} users, and at {MAX_RADIUS:,} active users or errors"
            )
        known, _ = bch_rows(n, active, t)
        return cls(n, BchCode.of(n.bit_length(), active), BchCode.of(_row_bits(known, t), t))

    @classmethod
    def from_recipe(cls, recipe: Recipe) -> Self:
        largest = 2 ** (MAX_BITS + 1) - 1
        users = BchCode(number(recipe, "user_modulus", 2, largest), number(recipe, "active", 1, MAX_RADIUS))
        rows = BchCode(number(recipe, "row_modulus", 2, largest), number(recipe, "errors", 0, MAX_RADIUS))
        return cls(number(recipe, "users", 1, largest), users, rows)

    def recipe(self) -> Recipe:
        sizes = {"users": self.n, "active": self.users.radius, "errors": self.rows.radius}
        moduli = {"user_modulus": self.users.modulus, "row_modulus": self.rows.modulus}
        return {"method": self.method.value, **sizes, **moduli}

    def _build_matrix(self) -> Array:
        g, h = self.users.generator, self.rows.generator
        columns, width = _powers_of_x_times(_as_number(h), _as_number(g * h), self.n), -(-self.k // 8)
        packed = np.frombuffer(b"".join(column.to_bytes(width, "little") for column in columns), np.uint8)
        return np.unpackbits(packed.reshape(self.n, width), axis=1, count=self.k, bitorder="little").T

    def _estimate(self, y: Received, values: range) -> Vector | None:
        """A negative message is found in two's complement, where only the active users have any ones."""
        planes = (len(values) - 1).bit_length()
        low_bits = decode_planes(
            np.array([(value or 0) % 2**planes for value in y]),
            np.array([value is None for value in y]),
            planes,
            distance=self.designed_distance,
            nearest=self._nearest,
            lift=lambda plane: np.array(self.encode(plane.tolist())),
        )
        return None if low_bits is None else tuple(((low_bits - values[0]) % 2**planes + values[0]).tolist())

    def _nearest(self, word: Array) -> Array | None:
        if (errors := self.rows.lightest_like(word, self.k)) is None:
            return None
        quotient = nmod_poly((word ^ errors).tolist(), 2) // self.rows.generator
        remainder = np.array([int(quotient[place]) for place in range(self.k - self.rows.checks)], np.int64)
        return remainder if len(remainder) == self.n else self.users.lightest_like(remainder, self.n)


def _row_bits(known: int, t: int) -> int:
    return next(bits for bits in count(1) if known + _checks(bits, t) < 2**bits)


def _checks(bits: int, radius: int) -> int:
    return bits * radius if radius > MAX_RADIUS else sum(map(len, _root_classes(bits, radius)))


def _root_classes(bits: int, radius: int) -> set[frozenset[int]]:
    """The exponents of the generator's roots. With a root, a binary polynomial has its square."""
    return {frozenset((i << place) % (2**bits - 1) for place in range(bits)) for i in range(1, 2 * radius, 2)}


def _is_primitive(modulus: int) -> bool:
    """Whether the powers of x are all the nonzero residues, which then form a field."""
    order = 2 ** (modulus.bit_length() - 1) - 1
    x, polynomial = nmod_poly([0, 1], 2), nmod_poly([int(digit) for digit in reversed(f"{modulus:b}")], 2)
    smaller_orders = (order // int(prime) for prime, _ in fmpz(order).factor())
    return x.pow_mod(order, polynomial) == 1 and all(x.pow_mod(e, polynomial) != 1 for e in smaller_orders)


def _powers_of_x_times(first: int, modulus: int, length: int) -> Sequence[int]:
    powers = [first]
    for _ in range(length - 1):
        doubled = powers[-1] << 1
        powers.append(min(doubled, doubled ^ modulus))
    return powers


def _as_number(polynomial: nmod_poly) -> int:
    return int("".join(map(str, reversed(polynomial.coeffs()))), 2)
