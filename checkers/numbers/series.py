"""Taylor series whose coefficients are intervals, and with them bounds on a sum of very many terms.

On a block of indices with centre m, Taylor's theorem writes the term as a polynomial in i - m, whose last
coefficient is taken somewhere in the block. The powers of i - m have exact sums. A block on which the last
coefficient is too uncertain is halved.
"""

from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache
from math import comb
from typing import TypeAlias

from .intervals import ONE, Interval, exactly, total

Series: TypeAlias = list[Interval]  # Those coefficients that are left out, up to the length in use, are 0.

_ORDER = 20  # Even, so that the last power is never negative.
_ACCURACY = Decimal("1e-22")
_SHORT = 16  # Adding up so many terms is no dearer than one series.


class Rough(Exception):
    """The term could not be shown to have a value, and derivatives, on the whole of a block or a box."""


class Truncated:
    """The arithmetic of series that keep `length` coefficients."""

    def __init__(self, length: int, spend: Callable[[int], None]) -> None:
        self.length, self._spend = length, spend

    def variable(self, place: Interval) -> Series:
        return [place, ONE][: self.length]

    @staticmethod
    def sum(*parts: Series) -> Series:
        return [total(x[k] for x in parts if k < len(x)) for k in range(max(map(len, parts)))]

    def _convolved(self, x: Series, y: Series, k: int) -> Interval:
        """The sum of x[j] y[k - j], over the coefficients that both have."""
        places = range(max(k - len(y) + 1, 0), min(k + 1, len(x)))
        self._spend(len(places))
        return total(x[j] * y[k - j] for j in places)

    def product(self, x: Series, y: Series) -> Series:
        return [self._convolved(x, y, k) for k in range(min(len(x) + len(y) - 1, self.length))]

    def quotient(self, x: Series, y: Series) -> Series:
        """Solve q y = x for one coefficient of q after another."""
        if 0 in y[0].signs:
            raise Rough
        inverse = y[0].inverse()
        q: Series = []
        for k in range(len(x) if len(y) == 1 else self.length):
            q.append(total([*x[k : k + 1], -self._convolved(q, y, k)]) * inverse)
        return q

    def exp(self, x: Series) -> Series:
        """y' = x' y."""
        self._spend(20)
        y, slope = [x[0].exp()], _derivative(x)
        for k in range(1, self.length if slope else 1):
            y.append(self._convolved(slope, y, k - 1) * exactly(Fraction(1, k)))
        return y

    def ln(self, x: Series) -> Series:
        """y' = x'/x."""
        if x[0].low <= 0:
            raise Rough
        self._spend(40)
        slope = self.quotient(_derivative(x), x)[: self.length - 1]
        return [x[0].ln(), *(each * exactly(Fraction(1, k)) for k, each in enumerate(slope, 1))]

    def power(self, base: Series, exponent: Series) -> Series:
        times = exponent[0].low
        is_number = len(exponent) == 1 and times == exponent[0].high and times.adjusted() < 18
        if not is_number or times != times.to_integral_value():
            return self.exp(self.product(exponent, self.ln(base)))
        result = [ONE]
        for bit in f"{abs(int(times)):b}":
            result = self.product(result, result)
            result = self.product(result, base) if bit == "1" else result
        return self.quotient([ONE], result) if times < 0 else result


@cache
def bernoulli(n: int) -> Fraction:
    """B_n, with B_1 = -1/2."""
    if n % 2 and n > 1:
        return Fraction(0)
    return -Fraction(sum(comb(n + 1, k) * bernoulli(k) for k in range(n)), n + 1) if n else Fraction(1)


def _derivative(x: Series) -> Series:
    return [exactly(k) * x[k] for k in range(1, len(x))]


def long_sum(term: Callable[[Interval, int], Series], first: int, last: int) -> Interval:
    """`term` gives so many coefficients of the term's series, at any place in an interval. Raises `Rough`."""
    start = term(exactly(first), 1)[0]
    scale = start.hull(-start).high

    def block(low: int, high: int) -> Interval:
        count = high - low + 1
        if count <= _SHORT:
            return total(term(exactly(i), 1)[0] for i in range(low, high + 1))
        with suppress(Rough):
            anywhere, moments = term(exactly(low).hull(exactly(high)), _ORDER + 1), _moments(count)
            rest = total(x * moments[-1] for x in anywhere[_ORDER:])
            least = min(anywhere[0].low.copy_abs(), anywhere[0].high.copy_abs())
            size = exactly(count) * Interval(least, least) + Interval(scale, scale)
            if rest.width <= (size * Interval(_ACCURACY, _ACCURACY)).high:
                at_centre = term(exactly(Fraction(low + high, 2)), _ORDER)
                return total([rest, *map(Interval.__mul__, at_centre[::2], moments)])
        middle = (low + high) // 2
        return block(low, middle) + block(middle + 1, high)

    if not start.is_bounded:
        raise Rough
    return block(first, last)


@lru_cache(maxsize=256)
def _moments(count: int) -> list[Interval]:
    """S_j, the sum of (i - m)^j over `count` neighbouring integers with centre m, for even j. Odd ones are 0.

    With x = i - m, the differences (x + 1/2)^(j+1) - (x - 1/2)^(j+1) add up to 2 (count/2)^(j+1). Expanding
    them gives S_j from those before it.
    """
    sums: list[Fraction] = []
    for j in range(0, _ORDER + 1, 2):
        earlier = sum(comb(j + 1, 2 * i) * each / 2 ** (j - 2 * i) for i, each in enumerate(sums))
        sums.append((Fraction(count ** (j + 1), 2**j) - earlier) / (j + 1))
    return list(map(exactly, sums))
