"""Bounds on a sum that has too many terms to add exactly.

On a block of indices with centre m, Taylor's theorem writes the term as a polynomial in i - m, whose last
coefficient is taken somewhere in the block. The powers of i - m have exact sums. A block on which the last
coefficient is too uncertain is halved. Every operation is on intervals, and rounds outwards.
"""

from collections.abc import Callable
from decimal import MAX_EMAX, MIN_EMIN, ROUND_CEILING, ROUND_FLOOR, Context, Decimal, DecimalException
from fractions import Fraction
from functools import lru_cache
from math import comb
from typing import Any

Bounds = tuple[Decimal, Decimal]
Series = list[Bounds]  # Taylor coefficients. Those that are left out, up to the order in use, are 0.

_DOWN, _UP = (Context(60, way, MIN_EMIN, MAX_EMAX) for way in (ROUND_FLOOR, ROUND_CEILING))
_ZERO, _ONE = (Decimal(0), Decimal(0)), (Decimal(1), Decimal(1))
_ORDER = 20  # Even, so that the last power is never negative.
_ACCURACY = Decimal("1e-22")
_SHORT = 16
_FARTHEST_DIGIT = 1000


class NotSmooth(Exception):
    """The term could not be shown to have a value, and derivatives, on a block."""


def between(low: Fraction, high: Fraction) -> Bounds:
    return _DOWN.divide(low.numerator, low.denominator), _UP.divide(high.numerator, high.denominator)


class LongSum:
    """`constant` gives bounds on a tree without the index, and None for one that has it."""

    def __init__(
        self, term: Any, index: str, constant: Callable[[Any], Bounds | None], spend: Callable[[int], None]
    ) -> None:
        self._term, self._index, self._constant, self._spend = term, index, constant, spend

    def bounds(self, first: int, last: int) -> tuple[Fraction, Fraction]:
        try:
            low, high = self._block(first, last, max(map(abs, self._taylor(first, first, 0)[0])))
        except DecimalException as error:
            raise NotSmooth from error
        if any(abs(end.adjusted()) > _FARTHEST_DIGIT for end in (low, high) if end):
            raise NotSmooth
        return Fraction(low), Fraction(high)

    def _block(self, first: int, last: int, scale: Decimal) -> Bounds:
        count, centre = last - first + 1, Fraction(first + last, 2)
        if count <= _SHORT:
            return _total([self._taylor(i, i, 0)[0] for i in range(first, last + 1)])
        try:
            anywhere, moments = self._taylor(first, last, _ORDER), _moments(count)
            rest = _total([_times(x, moments[-1]) for x in anywhere[_ORDER:]])
            size = _UP.fma(count, min(map(abs, anywhere[0])), scale)
            if _UP.subtract(rest[1], rest[0]) <= _UP.multiply(_ACCURACY, size):
                at_centre = self._taylor(centre, centre, _ORDER - 1)
                return _total([rest, *map(_times, at_centre[::2], moments)])
        except (NotSmooth, DecimalException):
            pass
        middle = (first + last) // 2
        return _total([self._block(first, middle, scale), self._block(middle + 1, last, scale)])

    def _taylor(self, low: int | Fraction, high: int | Fraction, order: int) -> Series:
        self._length = order + 1
        return self._series(self._term, [between(Fraction(low), Fraction(high)), _ONE][: self._length])

    def _series(self, tree: Any, index: Series) -> Series:
        self._spend(1)
        if tree == self._index:
            return index
        if (known := self._constant(tree)) is not None:
            return [known]
        if tree[0] not in ("+", "-", "*", "/", "^", "exp", "ln", "log2"):
            raise NotSmooth
        x, *others = (self._series(part, index) for part in tree[1:])
        match tree[0]:
            case "exp":
                return self._exp(x)
            case "ln":
                return self._ln(x)
            case "log2":
                return self._quotient(self._ln(x), self._ln([_whole(2)]))
            case "^":
                return self._power(x, *others)
            case "/":
                return self._quotient(x, *others)
            case "-":
                others = [[_negated(each) for each in others[0]]]
        for y in others:
            x = self._product(x, y) if tree[0] == "*" else _added(x, y)
        return x

    def _convolved(self, x: Series, y: Series, k: int) -> Bounds:
        """The sum of x[j] y[k - j], over the coefficients that both have."""
        places = range(max(k - len(y) + 1, 0), min(k + 1, len(x)))
        self._spend(len(places))
        return _total([_times(x[j], y[k - j]) for j in places])

    def _product(self, x: Series, y: Series) -> Series:
        return [self._convolved(x, y, k) for k in range(min(len(x) + len(y) - 1, self._length))]

    def _quotient(self, x: Series, y: Series) -> Series:
        """Solve q y = x for one coefficient of q after another."""
        inverse = _inverse(y[0])
        q: Series = []
        for k in range(len(x) if len(y) == 1 else self._length):
            q.append(_times(_total([*x[k : k + 1], _negated(self._convolved(q, y, k))]), inverse))
        return q

    def _exp(self, x: Series) -> Series:
        """y' = x' y. Decimal rounds exp and ln to the nearest number, so one step outwards is enough."""
        self._spend(20)
        y, slope = [(_DOWN.next_minus(_DOWN.exp(x[0][0])), _UP.next_plus(_UP.exp(x[0][1])))], _derivative(x)
        for k in range(1, self._length if slope else 1):
            y.append(_times(self._convolved(slope, y, k - 1), _inverse(_whole(k))))
        return y

    def _ln(self, x: Series) -> Series:
        """y' = x'/x."""
        if x[0][0] <= 0:
            raise NotSmooth
        self._spend(40)
        slope = self._quotient(_derivative(x), x)[: self._length - 1]
        value = (_DOWN.next_minus(_DOWN.ln(x[0][0])), _UP.next_plus(_UP.ln(x[0][1])))
        return [value, *(_times(each, _inverse(_whole(k))) for k, each in enumerate(slope, 1))]

    def _power(self, base: Series, exponent: Series) -> Series:
        low, high = exponent[0]
        if len(exponent) > 1 or low != high or low != low.to_integral_value() or low.adjusted() > 18:
            return self._exp(self._product(exponent, self._ln(base)))
        if base == [_whole(-1)]:
            return base if int(low) % 2 else [_ONE]
        result = [_ONE]
        for bit in f"{abs(int(low)):b}":
            result = self._product(result, result)
            result = self._product(result, base) if bit == "1" else result
        return self._quotient([_ONE], result) if low < 0 else result


def _whole(k: int) -> Bounds:
    return Decimal(k), Decimal(k)


def _negated(x: Bounds) -> Bounds:
    return x[1].copy_negate(), x[0].copy_negate()


def _total(parts: list[Bounds]) -> Bounds:
    low, high = _ZERO
    for least, most in parts:
        low, high = _DOWN.add(low, least), _UP.add(high, most)
    return low, high


def _times(x: Bounds, y: Bounds) -> Bounds:
    pairs = [(a, b) for a in x for b in y]
    return min(_DOWN.multiply(a, b) for a, b in pairs), max(_UP.multiply(a, b) for a, b in pairs)


def _inverse(x: Bounds) -> Bounds:
    if x[0] <= 0 <= x[1]:
        raise NotSmooth
    return _DOWN.divide(1, x[1]), _UP.divide(1, x[0])


def _added(x: Series, y: Series) -> Series:
    return [_total([*x[k : k + 1], *y[k : k + 1]]) for k in range(max(len(x), len(y)))]


def _derivative(x: Series) -> Series:
    return [_times(_whole(k), x[k]) for k in range(1, len(x))]


@lru_cache(maxsize=256)
def _moments(count: int) -> list[Bounds]:
    """S_j, the sum of (i - m)^j over `count` neighbouring integers with centre m, for even j. Odd ones are 0.

    With x = i - m, the differences (x + 1/2)^(j+1) - (x - 1/2)^(j+1) add up to 2 (count/2)^(j+1). Expanding
    them gives S_j from those before it.
    """
    sums: list[Fraction] = []
    for j in range(0, _ORDER + 1, 2):
        earlier = sum(comb(j + 1, 2 * i) * each / 2 ** (j - 2 * i) for i, each in enumerate(sums))
        sums.append((Fraction(count ** (j + 1), 2**j) - earlier) / (j + 1))
    return [between(each, each) for each in sums]
