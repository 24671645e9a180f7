"""Exact real numbers: sums of rational multiples of products of rational powers of atoms.

Every atom is a positive real, so each rewriting below is an identity. A number is zero only if its terms
cancel, and has a sign only if rational bounds on it exclude zero.
"""

from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction
from math import floor, isqrt
from typing import Any

from . import enclosures
from .enclosures import Interval
from .fields import Rejected, Unreadable

# ("integer", m > 1), ("pi",), ("exp", Monomial), ("sum", the terms of a positive Number), or
# ("ln", Atom, s), which is s ln(atom) for the sign s that makes it positive. ("factorial", m > 1) is one that
# is too long to write out, and ("between", low > 0, high, serial) is known only by its bounds.
Atom = tuple[Any, ...]
Monomial = frozenset[tuple[Atom, Fraction]]  # Atoms and their exponents.
Number = dict[Monomial, Fraction]  # Monomials and their nonzero coefficients.

PRECISIONS = (64, 256, 1024, 4096)
MAX_BITS = 2**20
MAX_WORK = 2_000_000  # A unit is about one operation on short fractions.
_LARGEST_TRIAL_DIVISOR = 4096
_UNIT: Monomial = frozenset()
PI: Number = {frozenset({(("pi",), Fraction(1))}): Fraction(1)}


class NoValue(Exception):
    """The expression is undefined here, as 1/0 is."""


class Unsettled(Rejected):
    """Two numbers neither cancel nor can be told apart."""


class _Blurred(Exception):
    """These bounds are too wide to go on with."""


def exact(value: int | Fraction) -> Number:
    return {_UNIT: Fraction(value)} if value else {}


def of_atom(atom: Atom) -> Number:
    return {frozenset({(atom, Fraction(1))}): Fraction(1)}


def rational(x: Number) -> Fraction | None:
    """The value, if the number is written without atoms."""
    return x.get(_UNIT, Fraction(0)) if x.keys() <= {_UNIT} else None


def negative(x: Number) -> Number:
    return {monomial: -coefficient for monomial, coefficient in x.items()}


def _size(x: Fraction) -> int:
    return x.numerator.bit_length() + x.denominator.bit_length()


class Reals:
    """The arithmetic of one check, which shares one allowance of work."""

    def __init__(self) -> None:
        self._work_left = MAX_WORK
        self._logarithms: dict[tuple[Atom, int], Interval] = {}

    def spend(self, steps: int = 1, bits: int = 0) -> None:
        """Pay in advance for `steps` operations on numbers of `bits` bits."""
        self._work_left -= steps * (1 + (bits >> 12) + (bits >> 12) ** 2)
        if self._work_left < 0 or bits > 2 * MAX_BITS:
            raise Unreadable("the statement needs more work, or longer numbers, than the checker's limit")

    def add(self, *numbers: Number) -> Number:
        return self._collect(term for number in numbers for term in number.items())

    def multiply(self, *numbers: Number) -> Number:
        product, *factors = numbers or [exact(1)]
        for factor in factors:
            self.spend(len(product) * len(factor))
            pairs = ((a, b) for a in product.items() for b in factor.items())
            product = self.add(*(self._term([*a[0], *b[0]], a[1] * b[1]) for a, b in pairs))
        return product

    def divide(self, top: Number, bottom: Number) -> Number:
        inverse = self.power(bottom, exact(-1))
        if len(top) > 1 and top.keys() == bottom.keys():
            self.spend(len(top), max(map(_size, [*top.values(), *bottom.values()])))
            if len(ratios := {top[monomial] / bottom[monomial] for monomial in top}) == 1:
                return exact(*ratios)  # As in ln(1000)/ln(10).
        return self.multiply(top, inverse)

    def power(self, base: Number, exponent: Number) -> Number:
        """0^0 is 1, and a negative number has only whole powers."""
        value, times = rational(base), rational(exponent)
        if times is not None and times.denominator == 1:
            if value and (bits := _size(value) * abs(int(times))) <= 2 * MAX_BITS:
                self.spend(1, bits)
                return exact(value ** int(times))
            if 0 <= times <= 8 and len(base) <= 4:
                return self.multiply(*[base] * int(times))
        side = self.sign(base)
        if side == 0:
            if self.sign(exponent) < 0:
                raise NoValue("division by zero")
            return exact(1 - self.sign(exponent))
        if side < 0:
            is_odd = self.whole(exponent, "the exponent of a negative number") % 2
            return self.multiply(exact(-1 if is_odd else 1), self.power(negative(base), exponent))
        return self.exp(self.multiply(exponent, self.ln(base)))

    def exp(self, x: Number) -> Number:
        powers = []
        for monomial, coefficient in x.items():
            match list(monomial):
                case [(("ln", atom, side), 1)]:
                    powers.append((atom, side * coefficient))
                case _:
                    powers.append((("exp", monomial), coefficient))
        return self._term(powers, Fraction(1))

    def ln(self, x: Number) -> Number:
        if self.sign(x) <= 0:
            raise NoValue("the logarithm of a number that is not positive")
        scale = max(map(abs, x.values()))
        rest = frozenset((monomial, coefficient / scale) for monomial, coefficient in x.items())
        powers = [*next(iter(x))] if len(x) == 1 else [(("sum", rest), Fraction(1))]
        for part, side in ((scale.numerator, 1), (scale.denominator, -1)):
            powers += [(("integer", m), Fraction(side * times)) for m, times in self._factors(part)]
        return self.add(*(self.multiply(exact(times), self._ln_of_atom(atom)) for atom, times in powers))

    def sign(self, x: Number) -> int:
        signs = {1 if coefficient > 0 else -1 for coefficient in x.values()}
        if len(signs) < 2:
            return sum(signs)
        for bits in PRECISIONS:
            with suppress(_Blurred):
                _, (low, high) = self._scaled_bounds(x, bits)
                if low > 0 or high < 0:
                    return 1 if low > 0 else -1
        raise Unsettled(f"two numbers agree to {PRECISIONS[-1]:,} bits, and are not provably equal")

    def compare(self, left: Number, right: Number) -> int:
        return self.sign(self.add(left, negative(right)))

    def floor(self, x: Number) -> int:
        if (value := rational(x)) is not None:
            self.spend(1, _size(value))
            return floor(value)
        for bits in PRECISIONS:
            with suppress(_Blurred):
                low, high = self._bounds(x, bits)
                if high - low < 1:
                    return floor(high) - (self.compare(x, exact(floor(high))) < 0)
        raise Unreadable("a number is too large to round to an integer")

    def whole(self, x: Number, role: str, at_least: int | None = None) -> int:
        value = self.floor(x)
        if self.compare(x, exact(value)):
            raise NoValue(f"{role} is not an integer")
        if at_least is not None and value < at_least:
            raise NoValue(f"{role} is less than {at_least}")
        return value

    def _collect(self, pairs: Iterable[tuple[Any, Fraction]]) -> dict[Any, Fraction]:
        totals: dict[Any, Fraction] = {}
        for key, amount in pairs:
            before = totals.get(key, Fraction(0))
            self.spend(1, _size(before) + _size(amount))
            totals[key] = before + amount
        return {key: total for key, total in totals.items() if total}

    def _term(self, powers: list[tuple[Atom, Fraction]], coefficient: Fraction) -> Number:
        """Whole powers of integers move into the coefficient, unless they are huge, and sums are opened."""
        kept, sums = [], []
        for atom, times in self._collect(powers).items():
            if atom[0] == "integer" and (bits := atom[1].bit_length() * abs(floor(times))) <= MAX_BITS:
                self.spend(1, bits + _size(coefficient))
                coefficient, times = coefficient * Fraction(atom[1]) ** floor(times), times % 1
            if atom[0] == "sum" and times == 1:
                sums.append(dict(atom[1]))
            elif times:
                kept.append((atom, times))
        return self.multiply({frozenset(kept): coefficient}, *sums)

    def _ln_of_atom(self, atom: Atom) -> Number:
        if atom[0] == "exp":
            return {atom[1]: Fraction(1)}
        is_above_one = atom[0] in ("integer", "pi", "factorial")
        side = 1 if is_above_one else self.compare(self._term([(atom, Fraction(1))], Fraction(1)), exact(1))
        return {frozenset({(("ln", atom, side), Fraction(1))}): Fraction(side)} if side else {}

    def _factors(self, m: int) -> list[tuple[int, int]]:
        """Integers above 1 whose powers multiply to m. Being prime matters only for finding ties."""
        factors = []
        divisors = range(2, min(isqrt(m), _LARGEST_TRIAL_DIVISOR) + 1)
        self.spend(1 + len(divisors) * (1 + (m.bit_length() >> 10)) // 32)
        for divisor in divisors:
            while m % divisor == 0:
                times = 1
                while m % divisor ** (2 * times) == 0:
                    times *= 2
                self.spend(1, m.bit_length())
                factors.append((divisor, times))
                m //= divisor**times
        times = 1
        while m > 1 and isqrt(m) ** 2 == m:
            m, times = isqrt(m), 2 * times
        return factors + [(m, times)] * (m > 1)

    def _scaled_bounds(self, x: Number, bits: int) -> tuple[Fraction, Interval]:
        """A shift and bounds on x / e^shift. Working with logarithms keeps huge powers cheap."""
        logarithms = [self._ln_bounds_of_term(*term, bits) for term in x.items()]
        shift = max(most for _, most in logarithms)
        low = high = Fraction(0)
        for coefficient, (least, most) in zip(x.values(), logarithms, strict=True):
            small, large = self._exp_bounds(least - shift, most - shift, bits)
            low, high = (low + small, high + large) if coefficient > 0 else (low - large, high - small)
        return shift, (low, high)

    def _bounds(self, x: Number, bits: int) -> Interval:
        shift, ends = self._scaled_bounds(x, bits)
        products = [end * scale for end in ends for scale in self._exp_bounds(shift, shift, bits)]
        return min(products), max(products)

    def _ln_bounds_of_term(self, monomial: Monomial, coefficient: Fraction, bits: int) -> Interval:
        low, high = self._ln_bounds(abs(coefficient), abs(coefficient), bits)
        for atom, times in monomial:
            self.spend(1, _size(times))
            if (atom, bits) not in self._logarithms:
                self._logarithms[atom, bits] = self._ln_bounds_of_atom(atom, bits)
            least, most = sorted(times * end for end in self._logarithms[atom, bits])
            low, high = enclosures.outward(low + least, high + most, bits)
        return low, high

    def _ln_bounds_of_atom(self, atom: Atom, bits: int) -> Interval:
        if atom[0] == "integer":
            return self._ln_bounds(Fraction(atom[1]), Fraction(atom[1]), bits)
        if atom[0] == "between":
            return self._ln_bounds(atom[1], atom[2], bits)
        if atom[0] == "factorial":
            return self._ln_bounds_of_factorial(atom[1], bits)
        if atom[0] == "pi":
            return self._ln_bounds(*enclosures.pi(bits), bits)
        if atom[0] == "sin":  # It holds the terms of a Number in (0, pi/4].
            low, high = self._bounds(dict(atom[1]), bits)
            self.spend(30 + bits**2 // 100)
            below, above = (enclosures.sin(min(max(x, Fraction(0)), Fraction(1)), bits) for x in (low, high))
            return self._ln_bounds(below[0], above[1], bits)  # It increases on [0, 1].
        if atom[0] == "exp":
            return self._bounds({atom[1]: Fraction(1)}, bits)
        if atom[0] == "ln":
            inner = frozenset({(atom[1], Fraction(atom[2]))})
            return self._ln_bounds(*self._ln_bounds_of_term(inner, Fraction(1), bits), bits)
        shift, ends = self._scaled_bounds(dict(atom[1]), bits)
        low, high = self._ln_bounds(*ends, bits)
        return low + shift, high + shift

    def _ln_bounds_of_factorial(self, n: int, bits: int) -> Interval:
        """Stirling's series. What is left out lies between 0 and the next term (NIST DLMF, 5.11(ii))."""
        series = Fraction(1, 12 * n) - Fraction(1, 360 * n**3) - n
        ln_n = self._ln_bounds(Fraction(n), Fraction(n), bits)
        least, most = enclosures.pi(bits)
        ln_2_pi = self._ln_bounds(2 * least, 2 * most, bits)
        low, high = (n * x + (x + y) / 2 + series for x, y in zip(ln_n, ln_2_pi, strict=True))
        return low, high + Fraction(1, 1260 * n**5)

    def _ln_bounds(self, low: Fraction, high: Fraction, bits: int) -> Interval:
        if low <= 0:
            raise _Blurred
        self.spend(30 + bits**2 // 500 + (_size(low) >> 8))
        least, most = enclosures.ln(low, bits)
        return least, most if low == high else enclosures.ln(high, bits)[1]

    def _exp_bounds(self, low: Fraction, high: Fraction, bits: int) -> Interval:
        if high > 8 * bits:
            raise _Blurred
        self.spend(30 + bits**2 // 500)
        return enclosures.exp(low, bits)[0], enclosures.exp(high, bits)[1]
