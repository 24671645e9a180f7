"""mpmath's interval arithmetic, extended to numbers such as exp(exp(exp(100))).

The intervals only track the loss of digits. mpmath does not promise that they are rigorous, so they may
confirm a result, and never give one.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Any

import mpmath

from sigcodes.exact import qnomials

Value = Any  # A Fraction, one of mpmath's intervals, or a Tower.

_MAX_EXPONENT = 2**24  # Of an exponential that is still written as an interval.
_MAX_EXACT_BITS = 30_000  # A longer fraction becomes an interval.
_MAX_EXACT_FACTORIAL = 3000  # 3000! has about as many bits.
_MAX_EXACT_ROW = 5000  # Beyond it, a binomial is a short product or a quotient of factorials.
_MAX_FALLING = 30  # Factors of that product.
_MAX_QNOMIAL_PLACE = 3000  # A q-nomial is only computed exactly, from a row of up to this length.


class Lost(Exception):
    """There are too few digits to go on, or no value at all."""


@dataclass(frozen=True)
class Tower:
    """sign*exp(log), where `log` is very large or very negative."""

    sign: int
    log: Value


class Arithmetic:
    def __init__(self) -> None:
        self.iv = type(mpmath.iv)()  # Contexts of its own, since their precision changes.
        self.mp = mpmath.mp.clone()

    def set_precision(self, bits: int) -> None:
        self.iv.prec = self.mp.prec = bits

    def interval(self, x: Value) -> Value:
        if isinstance(x, Tower):
            if self.sign(x.log) > 0:
                raise Lost
            return self.iv.mpf([0, x.sign][:: x.sign]) * self.iv.exp(-_MAX_EXPONENT // 4)
        return self.iv.mpf(x.numerator) / x.denominator if isinstance(x, Fraction) else x

    def middle(self, x: Value) -> Value:
        """As one of mpmath's plain numbers."""
        return self.mp.mpf(self.interval(x).mid._mpi_[0])

    def sign(self, x: Value) -> int:
        if isinstance(x, Tower):
            return x.sign
        low, high = (x, x) if isinstance(x, Fraction) else (x.a, x.b)
        if low <= 0 <= high and low != high:
            raise Lost
        return 1 if low > 0 else -1 if high < 0 else 0

    def negative(self, x: Value) -> Value:
        return Tower(-x.sign, x.log) if isinstance(x, Tower) else -x

    def absolute(self, x: Value) -> Value:
        return Tower(1, x.log) if isinstance(x, Tower) else abs(x)

    def is_below(self, x: Value, y: Value) -> bool:
        """False if it cannot be told."""
        try:
            return self.sign(self.add(y, self.negative(x))) > 0
        except Lost:
            return False

    def _kept(self, x: Fraction) -> Value:
        return x if _bits(x) <= _MAX_EXACT_BITS else self.interval(x)

    def add(self, x: Value, y: Value) -> Value:
        if isinstance(x, Fraction) and isinstance(y, Fraction):
            return self._kept(x + y)
        if not isinstance(x, Tower) and not isinstance(y, Tower):
            return self.interval(x) + self.interval(y)
        x, y = (x, y) if isinstance(x, Tower) else (y, x)
        if not isinstance(y, Tower) and _is_zero(y):
            return x
        if not isinstance(y, Tower) and self.sign(x.log) < 0 and 0 in self.interval(y):
            return self.interval(x) + y
        ratio = self.multiply(y, self.inverse(x))
        if isinstance(ratio, Tower) and self.sign(ratio.log) > 0:
            x, ratio = y, self.inverse(ratio)
        return self.multiply(x, self.interval(ratio) + 1)

    def multiply(self, x: Value, y: Value) -> Value:
        if isinstance(x, Fraction) and isinstance(y, Fraction):
            return self._kept(x * y)
        if not isinstance(x, Tower) and not isinstance(y, Tower):
            return self.interval(x) * self.interval(y)
        x, y = (x, y) if isinstance(x, Tower) else (y, x)
        if not isinstance(y, Tower) and _is_zero(y):
            return Fraction(0)
        if not isinstance(y, Tower) and 0 in self.interval(y):
            return self.interval(self.multiply(x, abs(y).b)) * self.iv.mpf([-1, 1])
        size = self.exp(self.add(x.log, self.ln(self.absolute(y))))
        return size if x.sign * self.sign(y) > 0 else self.negative(size)

    def inverse(self, x: Value) -> Value:
        if self.sign(x) == 0:
            raise Lost
        return Tower(x.sign, self.negative(x.log)) if isinstance(x, Tower) else 1 / x

    def exp(self, x: Value) -> Value:
        if isinstance(x, Tower) and self.sign(x.log) > 0:
            return Tower(1, x)
        if _is_zero(x):
            return Fraction(1)
        x = self.interval(x)
        if abs(x).b < _MAX_EXPONENT:
            return self.iv.exp(x)
        if abs(x).a > _MAX_EXPONENT // 2:
            return Tower(1, x)
        raise Lost

    def ln(self, x: Value) -> Value:
        if self.sign(x) <= 0:
            raise Lost
        if isinstance(x, Tower):
            return x.log
        return Fraction(0) if isinstance(x, Fraction) and x == 1 else self.iv.ln(self.interval(x))

    def power(self, x: Value, y: Value) -> Value:
        is_whole = _is_integer(y)
        if is_whole and isinstance(x, Fraction) and (x or y >= 0):
            if abs(x) in (0, 1):
                return x ** (y % 2 + 2 * bool(y))
            if abs(y) * _bits(x) <= _MAX_EXACT_BITS:
                return x**y
        if is_whole and abs(y) <= 64 and not isinstance(x, Tower):
            return self.interval(x if y >= 0 else self.inverse(x)) ** abs(int(y))
        sign = self.sign(x)
        if sign == 0 and self.sign(y) > 0:
            return Fraction(0)
        if sign > 0 and isinstance(y, Fraction) and 2 * y == 1 and not isinstance(x, Tower):
            return self.iv.sqrt(self.interval(x))
        size = self.exp(self.multiply(y, self.ln(self.absolute(x) if is_whole else x)))
        return self.negative(size) if sign < 0 and y % 2 else size

    def wave(self, word: str, x: Value) -> Value:
        if not self.is_below(self.absolute(x), Fraction(2**self.iv.prec)):
            return self.iv.mpf([-1, 1])
        return getattr(self.iv, word)(self.interval(x))

    def floor(self, x: Value) -> Value:
        if isinstance(x, Fraction):
            return Fraction(math.floor(x))
        if isinstance(x, Tower) and self.sign(x.log) < 0:
            return Fraction(min(x.sign, 0))
        if not isinstance(x, Tower) and abs(x).b < 2**self.iv.prec:
            low, high = (int(self.mp.floor(self.mp.mpf(end))) for end in x._mpi_)
            return Fraction(low) if low == high else self.iv.mpf([low, high])
        return self.add(x, self.iv.mpf([-1, 0]))

    def factorial(self, x: Value) -> Value:
        """Gamma(x + 1), for x > -1."""
        if _is_integer(x) and 0 <= x <= _MAX_EXACT_FACTORIAL:
            return self._kept(Fraction(math.factorial(int(x))))
        if not self.is_below(Fraction(-1), x):
            raise Lost
        if not isinstance(x, Tower) and self.interval(x).b < 2**self.iv.prec:
            return self.exp(self.iv.loggamma(self.interval(x) + 1))
        # Here the rest of Stirling's formula, ln(2*pi*x)/2, is far below the last digit.
        log = self.multiply(x, self.add(self.ln(x), Fraction(-1)))
        return self.exp(self.multiply(log, self.blurred(1, self.iv.prec - 2)))

    def binomial(self, n: Value, k: Value) -> Value:
        if _is_integer(k) and (k < 0 or (_is_integer(n) and 0 <= n < k)):
            return Fraction(0)
        if _is_integer(k) and _is_integer(n) and 0 <= n <= _MAX_EXACT_ROW:
            return Fraction(math.comb(int(n), int(k)))
        if _is_integer(k) and k <= _MAX_FALLING:
            top = reduce(self.multiply, (self.add(n, Fraction(-j)) for j in range(int(k))), Fraction(1))
            return self.multiply(top, self.inverse(self.factorial(k)))
        below = self.multiply(self.factorial(k), self.factorial(self.add(n, self.negative(k))))
        return self.multiply(self.factorial(n), self.inverse(below))

    def qnomial(self, q: Value, n: Value, k: Value) -> Value:
        if not (all(map(_is_integer, (q, n, k))) and 0 <= q * n <= _MAX_QNOMIAL_PLACE):
            raise Lost
        return Fraction(qnomials.qnomial(int(q), int(n), int(k)))

    def blurred(self, x: Value, bits: int) -> Value:
        """An interval around a plain number of which so many bits are right."""
        return self.iv.mpf(x) * (1 + self.iv.mpf([-1, 1]) * self.iv.ldexp(1, -bits))

    def is_sharp(self, x: Value) -> bool:
        """Whether it has a few right digits; for a tower, whether its innermost logarithm has."""
        if isinstance(x, Tower):
            return self.is_sharp(x.log)
        return isinstance(x, Fraction) or bool((x.delta * 1000).b <= abs(x).a)


def _is_integer(x: Value) -> bool:
    return isinstance(x, Fraction) and x.denominator == 1


def _is_zero(x: Value) -> bool:
    return not isinstance(x, Tower) and bool(x == 0)


def _bits(x: Fraction) -> int:
    return x.numerator.bit_length() + x.denominator.bit_length()
