"""Exact real numbers: sums of rational multiples of products of rational powers of atoms.

Every atom is a positive real, so each rewriting below is an identity. A number is zero only if its terms
cancel, and has a sign only if rational bounds on it exclude zero.
"""

from collections.abc import Callable, Hashable, Iterable
from decimal import Decimal
from fractions import Fraction
from math import floor, isqrt
from typing import Any

from ..fields import Rejected, Unreadable
from .intervals import EVERYTHING, Interval, digits, exactly, precision, total

# ("integer", m > 1), ("exp", Monomial), ("sum", the terms of a positive Number), ("named", key), which is
# known by its bounds, or ("ln", Atom, s), which is s ln(atom) for the sign s that makes it positive.
Atom = tuple[Any, ...]
Monomial = frozenset[tuple[Atom, Fraction]]  # Atoms and their exponents.
Number = dict[Monomial, Fraction]  # Monomials and their nonzero coefficients.

PRECISIONS = (24, 80, 320, 1240)  # Digits.
MAX_BITS = 2**20
MAX_WORK = 2_000_000  # A unit is about one operation on short fractions.
_LARGEST_TRIAL_DIVISOR = 4096
_UNIT: Monomial = frozenset()


class NoValue(Exception):
    """The expression is undefined here, as 1/0 is."""


class Unsettled(Rejected):
    """Two numbers neither cancel nor can be told apart."""


def exact(value: int | Fraction) -> Number:
    return {_UNIT: Fraction(value)} if value else {}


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
        self._named: dict[Hashable, Callable[[], Interval]] = {}

    def named(self, key: Hashable, logarithm: Callable[[], Interval]) -> Number:
        """A positive number, by bounds on its logarithm at any precision. Equal keys mean equal numbers."""
        self._named.setdefault(key, logarithm)
        return {frozenset({(("named", key), Fraction(1))}): Fraction(1)}

    def enclosed(self, key: Hashable, bounds: Callable[[], Interval]) -> Number:
        """Likewise a number of any sign. An atom is positive, so it may be shifted."""
        with precision(PRECISIONS[0]):
            rough = bounds()
        if 0 not in rough.signs:
            side = min(rough.signs)
            return self.multiply(exact(side), self.named(key, lambda: (exactly(side) * bounds()).ln()))
        if not rough.is_bounded or rough.low.adjusted() > PRECISIONS[-1]:
            raise Unsettled("a number has no useful bounds")
        shift = floor(rough.low) - 1
        return self.add(exact(shift), self.named(key, lambda: (bounds() - exactly(shift)).ln()))

    def spend(self, steps: int = 1, bits: int = 0) -> None:
        """Pay in advance for `steps` operations on numbers of `bits` bits."""
        self._work_left -= steps * (1 + (bits >> 12) + (bits >> 12) ** 2)
        if self._work_left < 0 or bits > 2 * MAX_BITS:
            raise Unreadable("the statement needs more work, or longer numbers, than the checker's limit")

    def add(self, *numbers: Number) -> Number:
        return self._collect(term for number in numbers for term in number.items())

    def subtract(self, left: Number, right: Number) -> Number:
        return self.add(left, negative(right))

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
        for count in PRECISIONS:
            with precision(count):
                if len(found := self._scaled_bounds(x)[1].signs) == 1 and 0 not in found:
                    return min(found)
        raise Unsettled(f"two numbers agree to {PRECISIONS[-1]:,} digits, and are not provably equal")

    def compare(self, left: Number, right: Number) -> int:
        return self.sign(self.subtract(left, right))

    def floor(self, x: Number) -> int:
        if (value := rational(x)) is not None:
            self.spend(1, _size(value))
            return floor(value)
        for count in PRECISIONS:
            with precision(count):
                around = self.bounds(x)
            if around.width < 1 and around.high.adjusted() < count:
                return floor(around.high) - (self.compare(x, exact(floor(around.high))) < 0)
        raise Unreadable("a number is too large to round to an integer")

    def ceil(self, x: Number) -> int:
        return -self.floor(negative(x))

    def is_whole(self, x: Number) -> bool:
        return not self.compare(x, exact(self.floor(x)))

    def whole(self, x: Number, role: str, at_least: int | None = None) -> int:
        value = self.floor(x)
        if self.compare(x, exact(value)):
            raise NoValue(f"{role} is not an integer")
        if at_least is not None and value < at_least:
            raise NoValue(f"{role} is less than {at_least}")
        return value

    def integers(self, numbers: Iterable[Number], role: str, at_least: int | None = None) -> list[int]:
        """Charged as if each were multiplied by each."""
        values = [self.whole(x, role, at_least) for x in numbers]
        self.spend(len(values), sum(value.bit_length() for value in values))
        return values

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
        is_above_one = atom[0] == "integer"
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

    def bounds(self, x: Number) -> Interval:
        if (value := rational(x)) is not None:
            return exactly(value)
        shift, scaled = self._scaled_bounds(x)
        return scaled * shift.exp()

    def _scaled_bounds(self, x: Number) -> tuple[Interval, Interval]:
        """A shift and bounds on x / e^shift. Working with logarithms keeps huge powers cheap."""
        logarithms = [self._ln_bounds_of_term(*term) for term in x.items()]
        if not (most := max(each.high for each in logarithms)).is_finite():
            return Interval(Decimal(0), Decimal(0)), EVERYTHING
        shift = Interval(most, most)
        sizes = ((each - shift).exp() for each in logarithms)
        return shift, total(size if c > 0 else -size for size, c in zip(sizes, x.values(), strict=True))

    def _ln_bounds_of_term(self, monomial: Monomial, coefficient: Fraction) -> Interval:
        self.spend(60 + digits() ** 2 // 25 + (_size(coefficient) >> 8))
        found = exactly(abs(coefficient)).ln()
        for atom, times in monomial:
            self.spend(1, _size(times))
            if (key := (atom, digits())) not in self._logarithms:
                self.spend(30 + digits() ** 2 // 50)
                self._logarithms[key] = self._ln_bounds_of_atom(atom)
            found += exactly(times) * self._logarithms[key]
        return found

    def _ln_bounds_of_atom(self, atom: Atom) -> Interval:
        match atom[0]:
            case "integer":
                return exactly(atom[1]).ln()
            case "named":
                return self._named[atom[1]]()
            case "exp":
                return self.bounds({atom[1]: Fraction(1)})
            case "ln":
                return self._ln_bounds_of_term(frozenset({(atom[1], Fraction(atom[2]))}), Fraction(1)).ln()
        shift, scaled = self._scaled_bounds(dict(atom[1]))
        return shift + scaled.ln()
