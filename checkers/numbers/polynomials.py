"""Sums of rational multiples of products of powers of named atoms. An exponent is any rational number."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from math import isqrt
from typing import TypeAlias

Rational: TypeAlias = int | Fraction
Monomial: TypeAlias = tuple[tuple[str, Rational], ...]  # Atoms, in order, with their nonzero exponents.

_MAX_PRODUCTS = 60_000
_MAX_BITS = 40_000
_LARGEST_TRIAL_DIVISOR = 1000
_UNIT = {(): 1}


class OutOfReach(Exception):
    """The expression is too large, or of a kind that these rules do not cover. The message says which."""


def simplest(number: Rational) -> Rational:
    """A whole fraction as an int, which is much faster."""
    return number if type(number) is int or number.denominator != 1 else number.numerator


def small_factors(number: int) -> list[int]:
    """Integers above 1 with this product. Only the last may not be prime, which can only hide an identity."""
    found = []
    for divisor in range(2, min(isqrt(number), _LARGEST_TRIAL_DIVISOR) + 1):
        while number % divisor == 0:
            found.append(divisor)
            number //= divisor
    return found + [number] * (number > 1)


def monomial(powers: Iterable[tuple[str, Rational]]) -> Monomial:
    exponents: dict[str, Rational] = {}
    for atom, times in powers:
        exponents[atom] = exponents[atom] + times if atom in exponents else times
    return tuple(sorted([(atom, simplest(times)) for atom, times in exponents.items() if times]))


@lru_cache(maxsize=2**16)
def _product(ours: Monomial, theirs: Monomial) -> Monomial:
    return monomial(ours + theirs)


class Polynomial:
    """It is never changed once it is made."""

    __slots__ = ("_atoms", "_hash", "_key", "_size", "terms")

    def __init__(self, terms: Iterable[tuple[Monomial, Rational]] = ()) -> None:
        totals: dict[Monomial, Rational] = {}
        is_tidy = True
        for powers, coefficient in terms:
            count, found = len(totals), totals.setdefault(powers, coefficient)
            if len(totals) == count:
                coefficient = totals[powers] = found + coefficient
            if not coefficient if type(coefficient) is int else coefficient.denominator == 1:
                is_tidy = False
        self.terms = totals if is_tidy else {powers: simplest(c) for powers, c in totals.items() if c}
        self._size: int | None = None
        self._key: str | None = None
        self._hash: int | None = None
        self._atoms: list[str] | None = None

    @staticmethod
    def of(value: "Polynomial | Rational") -> "Polynomial":
        return value if isinstance(value, Polynomial) else Polynomial([((), value)])

    @staticmethod
    def atom(name: str, times: Rational = 1) -> "Polynomial":
        return Polynomial([(((name, simplest(times)),) if times else (), 1)])

    @property
    def rational(self) -> Rational | None:
        """The value, if there are no atoms."""
        return None if len(self.terms) > 1 else self.terms.get(()) if self.terms else 0

    @property
    def atoms(self) -> list[str]:
        if self._atoms is None:
            self._atoms = sorted({atom for powers in self.terms for atom, _ in powers})
        return self._atoms

    @property
    def lone_atom(self) -> str | None:
        """The atom that it is, if it is nothing more."""
        return self.atoms[0] if self.atoms and self.terms == {((self.atoms[0], 1),): 1} else None

    def exponents(self, atom: str) -> list[Rational]:
        return sorted({dict(powers).get(atom, 0) for powers in self.terms})

    def coefficient(self, atom: str, times: Rational) -> "Polynomial":
        """What multiplies atom^times."""
        return Polynomial(
            (tuple(power for power in powers if power[0] != atom), coefficient)
            for powers, coefficient in self.terms.items()
            if dict(powers).get(atom, 0) == times
        )

    def common_monomial(self) -> Monomial:
        """The least power of each atom."""
        found: dict[str, list[Rational]] = {}
        for powers in self.terms:
            for atom, times in powers:
                found.setdefault(atom, []).append(times)
        return monomial((a, min(k if len(k) == len(self.terms) else [0, *k])) for a, k in found.items())

    def shifted(self, by: Monomial, times: int = 1) -> "Polynomial":
        """Multiplied by a power of a monomial."""
        if not by:
            return self
        factor = tuple((atom, exponent * times) for atom, exponent in by)
        return Polynomial((_product(powers, factor), c) for powers, c in self.terms.items())

    def in_order(self) -> list[tuple[Monomial, Rational]]:
        return sorted(self.terms.items(), key=lambda term: (-sum(times for _, times in term[0]), term[0]))

    def __add__(self, other: "Polynomial | Rational") -> "Polynomial":
        return Polynomial([*self.terms.items(), *Polynomial.of(other).terms.items()]) if other else self

    def __neg__(self) -> "Polynomial":
        return Polynomial((powers, -coefficient) for powers, coefficient in self.terms.items())

    def __sub__(self, other: "Polynomial | Rational") -> "Polynomial":
        return self + -other

    def __rsub__(self, other: Rational) -> "Polynomial":
        return -self + other

    def __mul__(self, other: "Polynomial | Rational") -> "Polynomial":
        other = Polynomial.of(other)
        if len(self.terms) * len(other.terms) > _MAX_PRODUCTS or self._bits() + other._bits() > _MAX_BITS:
            raise OutOfReach("an expression is too large once it is multiplied out")
        if _UNIT in (self.terms, other.terms):
            return other if self.terms == _UNIT else self
        return Polynomial(
            [
                (_product(ours, theirs) if ours and theirs else ours or theirs, a * b)
                for ours, a in self.terms.items()
                for theirs, b in other.terms.items()
            ]
        )

    __radd__ = __add__
    __rmul__ = __mul__

    def __pow__(self, times: int) -> "Polynomial":
        if times < 2:
            return self if times else Polynomial.of(1)
        if times.bit_length() > 200:
            raise OutOfReach("an exponent is too large")
        root = self ** (times // 2)
        return root * root * self if times % 2 else root * root

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Polynomial):
            return self is other or self.terms == other.terms
        return isinstance(other, int | Fraction) and self.rational == other

    def __hash__(self) -> int:
        if self._hash is None:
            self._hash = hash(frozenset(self.terms.items()))
        return self._hash

    @property
    def key(self) -> str:
        """Names an atom that holds this polynomial, and so orders the atoms. It is never shown to a reader.

        Proofs of format 2 spell atoms by their keys, so this spelling is part of that format.
        """
        if self._key is None:
            terms = sorted(self.in_order(), key=lambda term: term[1] < 0)
            text = " ".join(f"{'-' if c < 0 else '+'} {_key_of(powers, max(c, -c))}" for powers, c in terms)
            self._key = "-" + text[2:] if text.startswith("-") else text[2:] or "0"
        return self._key

    def __repr__(self) -> str:
        return self.key

    def _bits(self) -> int:
        if self._size is None:
            sizes = [c.numerator.bit_length() + c.denominator.bit_length() for c in self.terms.values()]
            self._size = max(sizes, default=0)
        return self._size


def total(parts: Iterable[Polynomial]) -> Polynomial:
    return Polynomial(term for part in parts for term in part.terms.items())


def _key_of(powers: Monomial, size: Rational) -> str:
    def factors(number: int, sign: int) -> list[str]:
        kept = [(atom, sign * times) for atom, times in powers if sign * times > 0]
        raised = [
            atom if k == 1 else f"{atom}^{k}" if k.denominator == 1 else f"{atom}^({k})" for atom, k in kept
        ]
        return raised if number == 1 else [_digits(number), *raised]

    above, below = factors(size.numerator, 1), factors(size.denominator, -1)
    top = "*".join(above) or "1"
    return top if not below else f"{top}/{below[0]}" if len(below) == 1 else f"{top}/({'*'.join(below)})"


def _digits(number: int) -> str:
    return str(number) if number.bit_length() < 10_000 else hex(number)  # `str` refuses very long numbers.
