"""Closed intervals of decimal numbers. Every operation rounds outwards, so it contains the true result."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction
from functools import lru_cache

from .polynomials import Rational

INFINITY, _ZERO = Decimal("Infinity"), Decimal(0)
_LONG = 10_000  # Bits. Turning a longer integer into decimal digits takes quadratic time.


def _rounding(way: str, digits: int = 50) -> Context:
    return Context(digits, way, MIN_EMIN, MAX_EMAX, traps=[])


_DOWN = ContextVar("down", default=_rounding(ROUND_FLOOR))  # noqa: B039
_UP = ContextVar("up", default=_rounding(ROUND_CEILING))  # noqa: B039
_down, _up = _DOWN.get, _UP.get


@contextmanager
def precision(count: int) -> Iterator[None]:
    """More digits make the intervals tighter. They are valid with any number."""
    before = _DOWN.set(_rounding(ROUND_FLOOR, count)), _UP.set(_rounding(ROUND_CEILING, count))
    try:
        yield
    finally:
        _DOWN.reset(before[0])
        _UP.reset(before[1])


def digits() -> int:
    return _down().prec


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

    @property
    def width(self) -> Decimal:
        return _up().subtract(self.high, self.low)

    def hull(self, other: "Interval") -> "Interval":
        return Interval(min(self.low, other.low), max(self.high, other.high))

    def not_below(self, least: Decimal = _ZERO) -> "Interval":
        """For a number that is known to be at least `least`."""
        return Interval(max(self.low, least), max(self.high, least))

    def middle(self) -> Decimal:
        """A point of a bounded interval: its centre, or its geometric centre if it spans many sizes."""
        if self.low > 0 and self.high > _up().multiply(self.low, 8):
            return _down().sqrt(_down().multiply(self.low, self.high))
        if self.high < 0 and self.low < _down().multiply(self.high, 8):
            return (-self).middle().copy_negate()
        return min(max(_down().divide(_down().add(self.low, self.high), 2), self.low), self.high)

    def __add__(self, other: "Interval") -> "Interval":
        return Interval(_down().add(self.low, other.low), _up().add(self.high, other.high))

    def __neg__(self) -> "Interval":
        return Interval(self.high.copy_negate(), self.low.copy_negate())

    def __sub__(self, other: "Interval") -> "Interval":
        return self + -other

    def __mul__(self, other: "Interval") -> "Interval":
        a, b = (self, other) if self.low > 0 or self.high < 0 else (other, self)
        if a.high < 0:
            return -(-a * b)
        if a.low > 0:  # Each end of b takes the end of a that pushes it furthest.
            least = _down().multiply(b.low, a.high if b.low < 0 else a.low)
            return Interval(least, _up().multiply(b.high, a.high if b.high > 0 else a.low))
        return Interval(
            min(_times(_down(), a.low, b.high), _times(_down(), a.high, b.low)),
            max(_times(_up(), a.low, b.low), _times(_up(), a.high, b.high)),
        )

    def inverse(self) -> "Interval":
        """For a number that is not 0."""
        if self.low >= 0 and self.high > 0:
            return Interval(_down().divide(1, self.high), _up().divide(1, self.low) if self.low else INFINITY)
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
        return Interval(_exp(self.low, digits())[0], _exp(self.high, digits())[1]).not_below()

    def ln(self) -> "Interval":
        """For a positive number."""
        if self.high <= 0:
            return EVERYTHING
        least = _ln(self.low, digits())[0] if self.low > 0 else -INFINITY
        return Interval(least, _ln(self.high, digits())[1])


def _times(rounding: Context, a: Decimal, b: Decimal) -> Decimal:
    return rounding.multiply(a, b) if a and b else _ZERO  # Even when the other end is infinite.


@lru_cache(maxsize=4096)
def _exp(x: Decimal, _digits: int) -> tuple[Decimal, Decimal]:
    return _around(_down().exp(x)) if x else (Decimal(1), Decimal(1))


@lru_cache(maxsize=4096)
def _ln(x: Decimal, _digits: int) -> tuple[Decimal, Decimal]:
    return _around(_down().ln(x)) if x != 1 else (_ZERO, _ZERO)


def _around(nearest: Decimal) -> tuple[Decimal, Decimal]:
    """`decimal` rounds exp and ln to the nearest number, so the true value lies between its neighbours."""
    return _down().next_minus(nearest), _up().next_plus(nearest)


def exactly(x: Rational) -> Interval:
    if type(x) is int and abs(x) < 1000:  # No precision is lower.
        return Interval(number := Decimal(x), number)
    if (extra := max(x.numerator.bit_length(), x.denominator.bit_length()) - _LONG) > 0:
        if x.denominator != 1:
            return exactly(x.numerator) * exactly(x.denominator).inverse()
        leading = exactly(x.numerator >> (extra + 1)) + ZERO.hull(ONE)
        return leading * exactly(2) ** (extra + 1)
    return Interval(_down().divide(x.numerator, x.denominator), _up().divide(x.numerator, x.denominator))


def total(parts: Iterable[Interval]) -> Interval:
    return sum(parts, ZERO)


def pi() -> Interval:
    return _pi(4 * digits())


@lru_cache(maxsize=16)
def _pi(bits: int) -> Interval:
    """Euler's series pi/2 = 1 + 1/3 + (1*2)/(3*5) + ..., in which each term is below half of the last."""
    found, term, count = 0, 2 << bits, 0
    while term:
        found, count = found + term, count + 1
        term = term * count // (2 * count + 1)
    # Each term is rounded down by less than 2, and the tail is less than 4.
    return exactly(Fraction(found, 1 << bits)).hull(exactly(Fraction(found + 2 * count + 4, 1 << bits)))


EVERYTHING, ZERO, ONE = Interval(-INFINITY, INFINITY), exactly(0), exactly(1)
