"""Rational bounds on pi, exp, ln and sin. More `bits` make them tighter; they are always valid."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from math import ceil, factorial, floor, perm

Interval = tuple[Fraction, Fraction]


def _series(ratio: Callable[[int], tuple[int, int]], bits: int) -> tuple[int, int]:
    """Bounds on 2^bits (1 + r_1 + r_1 r_2 + ...), where r_k = top/bottom lies in [0, 1/2]."""
    low = high = small = large = 1 << bits
    k = 0
    while large > 1:
        k += 1
        top, bottom = ratio(k)
        small, large = small * top // bottom, -(-large * top // bottom)
        low, high = low + small, high + large
    return low, high + large  # The terms at least halve, so the tail is at most the last one.


def pi(bits: int) -> Interval:
    """Euler's series: pi/2 = 1 + 1/3 + (1*2)/(3*5) + ..."""
    low, high = _series(lambda k: (k, 2 * k + 1), bits)
    return Fraction(2 * low, 1 << bits), Fraction(2 * high, 1 << bits)


def exp(x: Fraction, bits: int) -> Interval:
    """Taylor's series at x/2^s <= 1/2, squared s times."""
    if x < -bits:
        return Fraction(0), Fraction(1, 1 << bits)
    if x < 0:
        least, most = exp(-x, bits)
        return outward(1 / most, 1 / least, bits)
    squarings = ceil(x).bit_length() + 1
    bits += squarings
    top = floor(x * 2 ** (bits - squarings))
    low, high = _series(lambda k: (top, k << bits), bits)
    high += 2  # Rounding x/2^s down took less than 2^-bits from it, and the slope there is below 2.
    for _ in range(squarings):
        low, high = low * low >> bits, -(-high * high >> bits)
    return Fraction(low, 1 << bits), Fraction(high, 1 << bits)


def ln(x: Fraction, bits: int) -> Interval:
    """For x > 0. With x = 2^s m and 1 <= m < 2, it is s ln 2 + ln m."""
    if x < 1:
        low, high = ln(1 / x, bits)
        return -high, -low
    doublings = floor(x).bit_length() - 1
    low, high = _ln_near_one((x.numerator << bits) // (x.denominator << doublings), 1 << bits, bits)
    high += Fraction(1, 1 << bits)  # Rounding m down took less than this from it, and the slope is at most 1.
    least, most = _ln_near_one(2, 1, bits)
    return outward(low + doublings * least, high + doublings * most, bits)


@lru_cache(maxsize=64)
def _ln_near_one(top: int, bottom: int, bits: int) -> Interval:
    """For m = top/bottom in [1, 2]: ln m = 2z (1 + z^2/3 + z^4/5 + ...), where z = (m-1)/(m+1) <= 1/3."""
    z = Fraction(top - bottom, top + bottom)
    above, below = z.numerator**2, z.denominator**2
    low, high = _series(lambda k: (above * (2 * k - 1), below * (2 * k + 1)), bits)
    return 2 * z * low / (1 << bits), 2 * z * high / (1 << bits)


def sin(x: Fraction, bits: int) -> Interval:
    """For 0 <= x <= 1: (x + x^5/5! + ...) - (x^3/3! + x^7/7! + ...), with x rounded down."""
    top, scale = floor(x * (1 << bits)), 1 << bits

    def every_fourth_term(first: int) -> list[Fraction]:
        ends = _series(lambda k: (top**4, perm(first + 4 * k, 4) * scale**4), bits)
        return [Fraction(top, scale) ** first / factorial(first) * end / scale for end in ends]

    added, taken = every_fourth_term(1), every_fourth_term(3)
    # Rounding took less than 1/scale from x, and the slope is at most 1.
    return outward(added[0] - taken[1], added[1] - taken[0] + Fraction(1, scale), bits)


def outward(low: Fraction, high: Fraction, bits: int) -> Interval:
    """Widen to multiples of 2^-bits, which keeps the fractions short."""
    return Fraction(floor(low * (1 << bits)), 1 << bits), Fraction(ceil(high * (1 << bits)), 1 << bits)
