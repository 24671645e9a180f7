"""Closed intervals of decimal numbers. Every operation rounds outwards, so it contains the true result."""

from collections.abc import Iterable
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from functools import lru_cache

from .. import enclosures
from ..polynomials import Rational

DIGITS = 50
_DOWN, _UP = (Context(DIGITS, way, MIN_EMIN, MAX_EMAX, traps=[]) for way in (ROUND_FLOOR, ROUND_CEILING))
INFINITY, _ZERO = Decimal("Infinity"), Decimal(0)


class Interval:
    """The real numbers from `low` to `high`. An end may be infinite, but the numbers never are."""

    __slots__ = ("high", "low")

    def __init__(self, low: Decimal, high: Decimal) -> None:
        self.low, self.high = low, high

    @property
    def signs(self) -> frozenset[int]:
        found = (self.low < 0, self.low <= 0 <= self.high, self.high > 0)
        return frozenset(sign for sign, is_found in zip((-1, 0, 1), found, strict=True) if is_found)

    @property
    def is_bounded(self) -> bool:
        return self.low.is_finite() and self.high.is_finite()

    def hull(self, other: "Interval") -> "Interval":
        return Interval(min(self.low, other.low), max(self.high, other.high))

    def not_below(self, least: Decimal = _ZERO) -> "Interval":
        """For a number that is known to be at least `least`."""
        return Interval(max(self.low, least), max(self.high, least))

    def middle(self) -> Decimal:
        """A point of a bounded interval: its centre, or its geometric centre if it spans many sizes."""
        if self.low > 0 and self.high > _UP.multiply(self.low, 8):
            return _DOWN.sqrt(_DOWN.multiply(self.low, self.high))
        if self.high < 0 and self.low < _DOWN.multiply(self.high, 8):
            return (-self).middle().copy_negate()
        return min(max(_DOWN.divide(_DOWN.add(self.low, self.high), 2), self.low), self.high)

    def __add__(self, other: "Interval") -> "Interval":
        return Interval(_DOWN.add(self.low, other.low), _UP.add(self.high, other.high))

    def __neg__(self) -> "Interval":
        return Interval(self.high.copy_negate(), self.low.copy_negate())

    def __sub__(self, other: "Interval") -> "Interval":
        return self + -other

    def __mul__(self, other: "Interval") -> "Interval":
        a, b = (self, other) if self.low > 0 or self.high < 0 else (other, self)
        if a.high < 0:
            return -(-a * b)
        if a.low > 0:  # Each end of b takes the end of a that pushes it furthest.
            least = _DOWN.multiply(b.low, a.high if b.low < 0 else a.low)
            return Interval(least, _UP.multiply(b.high, a.high if b.high > 0 else a.low))
        return Interval(
            min(_times(_DOWN, a.low, b.high), _times(_DOWN, a.high, b.low)),
            max(_times(_UP, a.low, b.low), _times(_UP, a.high, b.high)),
        )

    def inverse(self) -> "Interval":
        """For a number that is not 0."""
        if self.low >= 0 and self.high > 0:
            return Interval(_DOWN.divide(1, self.high), _UP.divide(1, self.low) if self.low else INFINITY)
        return -(-self).inverse() if self.low < 0 and self.high <= 0 else EVERYTHING

    def __pow__(self, times: Rational) -> "Interval":
        """Unless the exponent is whole, the number is positive."""
        if times.denominator != 1:
            return (self.ln() * exactly(times)).exp()
        if times <= 1:
            return self if times == 1 else self.inverse() ** -times if times else ONE
        if times % 2:
            return self * self ** (times - 1)
        size = self if self.low >= 0 else self.hull(-self).not_below() if self.high > 0 else -self
        return (size * size) ** (times // 2)

    def exp(self) -> "Interval":
        return Interval(_exp(self.low)[0], _exp(self.high)[1]).not_below()

    def ln(self) -> "Interval":
        """For a positive number."""
        if self.high <= 0:
            return EVERYTHING
        return Interval(_ln(self.low)[0] if self.low > 0 else -INFINITY, _ln(self.high)[1])


def sine(x: Interval) -> Interval:
    """Its value in the middle, by Taylor's series, and a slope of at most 1 from there."""
    whole = ONE.hull(-ONE)
    if not x.is_bounded or max(x.low.adjusted(), x.high.adjusted()) > DIGITS // 2:
        return whole
    middle = Interval(x.middle(), x.middle())
    turns = int(
        _DOWN.divide(_DOWN.add(middle.low, PI.low), _DOWN.multiply(2, PI.low)).to_integral(ROUND_FLOOR)
    )
    angle = term = middle - exactly(2 * turns) * PI
    found = (x - middle) * whole
    for k in range(2, 2 * DIGITS, 2):
        found, term = found + term, -term * angle**2 * exactly(k * (k + 1)).inverse()
    found += term * whole  # Lagrange's remainder is at most the next term.
    return Interval(max(found.low, whole.low), min(found.high, whole.high))


def _times(rounding: Context, a: Decimal, b: Decimal) -> Decimal:
    return rounding.multiply(a, b) if a and b else _ZERO  # Even when the other end is infinite.


@lru_cache(maxsize=4096)
def _exp(x: Decimal) -> tuple[Decimal, Decimal]:
    return _around(_DOWN.exp(x)) if x else (Decimal(1), Decimal(1))


@lru_cache(maxsize=4096)
def _ln(x: Decimal) -> tuple[Decimal, Decimal]:
    return _around(_DOWN.ln(x)) if x != 1 else (_ZERO, _ZERO)


def _around(nearest: Decimal) -> tuple[Decimal, Decimal]:
    """`decimal` rounds exp and ln to the nearest number, so the true value lies between its neighbours."""
    return _DOWN.next_minus(nearest), _UP.next_plus(nearest)


def exactly(x: Rational) -> Interval:
    return Interval(_DOWN.divide(x.numerator, x.denominator), _UP.divide(x.numerator, x.denominator))


def total(parts: Iterable[Interval]) -> Interval:
    return sum(parts, ZERO)


EVERYTHING, ZERO, ONE = Interval(-INFINITY, INFINITY), exactly(0), exactly(1)
PI = Interval.hull(*map(exactly, enclosures.pi(4 * DIGITS)))
