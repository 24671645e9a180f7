"""The operations of the language on enclosures, which reach far beyond exact arithmetic.

A value is an int, which is exact; an Arb ball; or a Taylor series with balls for coefficients. An operation
returns only if it has a value. It raises `Undefined` if it has none, and `Blurred` if it cannot tell.
"""

from fractions import Fraction
from math import comb, factorial
from typing import Any, TypeAlias

from flint import arb, arb_series, ctx

from sigcodes.exact.reals import Undefined

Value: TypeAlias = Any

_LARGEST_ROUNDED_BITS = 10_000


class Blurred(ArithmeticError):
    """The enclosures are too wide to tell. More precision may help."""


def of_number(number: int | Fraction) -> Value:
    return number.numerator if number.denominator == 1 else arb(number.numerator) / number.denominator


def ball(x: Value) -> Any:
    """A series stands for its value at the centre."""
    return x[0] if type(x) is arb_series else arb(x) if type(x) is int else x


def sign(x: Value) -> int:
    if type(x) is int:
        return (x > 0) - (x < 0)
    value = ball(x)
    # Arb answers False whenever it is unsure, so only a True is used.
    if value > 0:
        return 1
    if value < 0:
        return -1
    if value is x and value.is_zero():
        return 0
    raise Blurred


def whole(x: Value, at_least: int | None = None) -> int:
    if type(x) is not int:
        if type(x) is arb and not x.contains_integer():
            raise Undefined
        if type(x) is not arb or not x.is_exact():
            raise Blurred
        x = floor(x)
    if at_least is not None and x < at_least:
        raise Undefined
    return int(x)


def floor(x: Value) -> int:
    if type(x) is int:
        return x
    value = ball(x)
    is_modest = value.is_finite() and abs(value) < arb(2) ** _LARGEST_ROUNDED_BITS
    if not is_modest or (found := value.floor().unique_fmpz()) is None:
        raise Blurred
    return int(found)


def divide(top: Value, bottom: Value) -> Value:
    if not sign(bottom):
        raise Undefined
    if type(top) is int and type(bottom) is int:
        quotient, rest = divmod(top, bottom)
        return arb(top) / bottom if rest else quotient
    return top / bottom


def remainder(top: Value, bottom: Value) -> Value:
    if type(top) is int and type(bottom) is int and bottom:
        return top % bottom
    return top - bottom * floor(divide(top, bottom))


def exp(x: Value) -> Value:
    return _finite((arb(x) if type(x) is int else x).exp())


def ln(x: Value) -> Value:
    if sign(x) <= 0:
        raise Undefined
    return (arb(x) if type(x) is int else x).log()


def entropy(p: Value) -> Value:
    return -sum((x * ln(x) for x in (p, 1 - p) if sign(x)), arb(0)) / arb.const_log2()


def power(base: Value, exponent: Value, exact_bits: int) -> Value:
    """0^0 is 1, and a negative number has only whole powers."""
    if type(exponent) is int:
        if exponent < 0:
            return divide(1, power(base, -exponent, exact_bits))
        if type(base) is int and (abs(base) < 2 or base.bit_length() * exponent <= exact_bits):
            return base ** (exponent if abs(base) > 1 else exponent and 2 - exponent % 2)
        if exponent < 2**20 and type(base) is not int:
            return _by_squaring(base, exponent) if type(base) is arb_series else _finite(base**exponent)
    side = sign(base)
    if side == 0:
        if sign(exponent) < 0:
            raise Undefined
        return 1 - sign(exponent)
    if side < 0:
        return (1 - whole(exponent) % 2 * 2) * power(-base, exponent, exact_bits)
    if arb_series in (type(base), type(exponent)):
        return exp(exponent * ln(base))
    return _finite(ball(base) ** exponent)


def _by_squaring(base: Value, times: int) -> Value:
    if times < 2:
        return base if times else 1
    root = _by_squaring(base, times // 2)
    return root * root * base if times % 2 else root * root


def factorial_of(x: Value, exact_bits: int) -> Value:
    n = whole(x, 0)
    return factorial(n) if n * n.bit_length() <= exact_bits else exp(arb(n + 1).lgamma())


def binomial(top: Value, bottom: Value, exact_bits: int) -> Value:
    k = whole(bottom)
    if k <= 0:
        return int(k == 0)
    if type(top) is not int:
        if type(top) is not arb or k > ctx.prec:
            raise Blurred
        return (top - (k - 1)).rising(k) / factorial(k)
    if top < 0:
        return (1 - k % 2 * 2) * binomial(k - top - 1, k, exact_bits)
    if k > top or min(top, min(k, top - k) * top.bit_length()) <= exact_bits:
        return comb(top, k)
    return exp(arb(top + 1).lgamma() - arb(k + 1).lgamma() - arb(top - k + 1).lgamma())


def _finite(x: Value) -> Value:
    if not ball(x).is_finite():
        raise Blurred
    return x
