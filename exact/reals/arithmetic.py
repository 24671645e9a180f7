"""Arithmetic that stays rational for as long as it can, and the comparison that everything calls."""

from __future__ import annotations

from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple, TypeAlias, cast

from flint import fmpq, fmpz

from sigcodes.exact.reals.failures import MAX_BITS, TooLarge, Undecided, Undefined, require_size
from sigcodes.exact.reals.recipe import Operation, Recipe, Special, enclose
from sigcodes.exact.reals.separation import is_too_small_to_be_nonzero
from sigcodes.exact.reals.ties import is_provably_zero

PRECISIONS = (64, 256, 1024, 4096, 16384, 65536)
_TIE_PRECISION = 256
_MAX_LOGARITHM = 2**64
_SMALL = 2**256
_LONG = 20_000  # Bits, from which FLINT multiplies much faster than Python.


class Real(Recipe):
    """A number that may be irrational. It has + - * / **, but no < or ==: call `order`."""

    __slots__ = ()

    def __add__(self, other: Number) -> Number:
        return add(self, other)

    def __sub__(self, other: Number) -> Number:
        return add(self, -other)

    def __rsub__(self, other: Number) -> Number:
        return add(other, -self)

    def __neg__(self) -> Number:
        return multiply(-1, self)

    def __mul__(self, other: Number) -> Number:
        return multiply(self, other)

    def __truediv__(self, other: Number) -> Number:
        return divide(self, other)

    def __rtruediv__(self, other: Number) -> Number:
        return divide(other, self)

    def __pow__(self, other: Number) -> Number:
        return power(self, other)

    def __rpow__(self, other: Number) -> Number:
        return power(other, self)

    __radd__ = __add__
    __rmul__ = __mul__

    def __eq__(self, other: object) -> bool:
        raise TypeError("== cannot say 'undecided': use order() on real numbers")

    def __bool__(self) -> bool:
        raise TypeError("a real number has no truth value: use sign()")

    def __float__(self) -> float:
        """An approximation, for plots and first guesses only."""
        return float(enclose(self, _TIE_PRECISION))

    def __repr__(self) -> str:
        return f"<Real {enclose(self, 64).str(12)}>"


Number: TypeAlias = int | Fraction | Real

PI = Real(Operation.CALL, special=Special("pi", is_positive=True, most_bits=PRECISIONS[-1]))
E = Real(Operation.EXP, 1)


def sign(number: Number) -> int:
    """-1 and 1 rest on an enclosure, and 0 on a proof. Without either, it raises `Undecided`."""
    if not isinstance(number, Real):
        top = _rational(number).numerator
        return (top > 0) - (top < 0)
    radius = float("inf")
    for bits in PRECISIONS:
        ball = enclose(number, bits)
        # Arb answers False whenever it is unsure, so only a True is used.
        if ball > 0:
            return 1
        if ball < 0:
            return -1
        if bits == _TIE_PRECISION and (ball.is_zero() or is_provably_zero(number)):
            return 0
        if bits >= _TIE_PRECISION and is_too_small_to_be_nonzero(number, ball):
            return 0
        if ball.is_finite() and ball.rad() * 2 > radius:
            break  # A special function has given all the bits that it will.
        radius = ball.rad()
    raise Undecided("two numbers agree to every digit that was computed, but are not provably equal")


def add(*terms: Number) -> Number:
    rational: int | Fraction = 0
    reals = []
    for term in terms:
        if isinstance(term, Real):
            reals.append(term)
        elif type(term) is int is type(rational):
            rational += term
        else:
            rational = _rational(term + rational if rational else term)
            if type(rational) is not int:
                require_size(_bits(rational), "a sum")
    return _join(Operation.SUM, reals, rational, neutral=0) if reals else rational


def multiply(*factors: Number) -> Number:
    rational: int | Fraction = 1
    reals = []
    for factor in factors:
        if isinstance(factor, Real):
            reals.append(factor)
        elif type(factor) is int is type(rational):
            rational *= factor
            require_size(rational.bit_length(), "a product")
        else:
            rational = _rational(factor if type(rational) is int and rational == 1 else factor * rational)
            require_size(_bits(rational), "a product")
    return _join(Operation.PRODUCT, reals, rational, neutral=1) if reals and rational else rational


def divide(top: Number, bottom: Number) -> Number:
    if type(top) is int is type(bottom) and bottom and max(abs(top), abs(bottom)) < _SMALL:
        return Fraction(top, bottom) if top % bottom else top // bottom
    return multiply(top, power(bottom, -1))


def power(base: Number, exponent: Number) -> Number:
    """base^exponent, with 0^0 = 1. A negative base needs a whole exponent."""
    if not isinstance(exponent, Real):
        exponent = _rational(exponent)
    if isinstance(exponent, int) and exponent >= 0:
        return _whole_power(base, exponent)
    base_sign = sign(base)
    if base_sign == 0:
        if sign(exponent) < 0:
            raise Undefined("division by zero")
        return 1 - sign(exponent)
    if isinstance(exponent, int):
        return _whole_power(base, exponent)
    if base_sign < 0:
        whole = floor(exponent)
        if sign(add(exponent, -whole)):
            raise Undefined("a root or fractional power of a negative number")
        return _whole_power(base, whole)
    if isinstance(exponent, Real):
        return exp(multiply(exponent, ln(base)))
    root = None if isinstance(base, Real) else _exact_root(base, exponent.denominator)
    return _lazy_power(base, exponent) if root is None else _whole_power(root, exponent.numerator)


def exp(number: Number) -> Number:
    if not isinstance(number, Real) and _rational(number) == 0:
        return 1
    _require_modest(number)
    return Real(Operation.EXP, number)


def ln(number: Number) -> Number:
    """The natural logarithm."""
    number_sign = sign(number)
    if number_sign <= 0:
        raise Undefined("the logarithm of " + ("a negative number" if number_sign else "zero"))
    return 0 if not isinstance(number, Real) and number == 1 else Real(Operation.LN, number)


def call(function: Special, *arguments: Number) -> Number:
    """The caller has shown that it has a value there."""
    return Real(Operation.CALL, *arguments, special=function)


def floor(number: Number) -> int:
    """The greatest integer that is at most `number`; raises `Undecided` rather than guess."""
    if not isinstance(number, Real):
        return _rational(number) // 1
    for bits in PRECISIONS:
        ball = enclose(number, bits)
        if ball.is_finite() and ball.rad() < 0.25 and abs(ball) < fmpz(2) ** PRECISIONS[-1]:
            # With m = floor(middle), the number lies in (m - 1, m + 2): at most two steps down.
            candidate = _floor_of_exact(ball.mid()) + 1
            while sign(add(number, -candidate)) < 0:
                candidate -= 1
            return candidate
    raise TooLarge("a number is too large to round to an integer")


def _floor_of_exact(point: Any) -> int:
    mantissa, exponent = map(int, point.man_exp())
    return mantissa << exponent if exponent >= 0 else mantissa >> min(-exponent, mantissa.bit_length())


def _rational(number: Any) -> int | Fraction:
    """Whole fractions become ints, which are faster; floats are turned away."""
    if isinstance(number, int):
        return number
    if not isinstance(number, Fraction):
        raise TypeError(f"exact arithmetic takes ints, fractions and Reals, not {type(number).__name__}")
    return number.numerator if number.denominator == 1 else number


def _bits(rational: int | Fraction) -> int:
    return max(rational.numerator.bit_length(), rational.denominator.bit_length())


def _join(operation: Operation, reals: list[Real], rational: int | Fraction, neutral: int) -> Number:
    return reals[0] if len(reals) == 1 and rational == neutral else Real(operation, rational, *reals)


def _whole_power(base: Number, exponent: int) -> Number:
    if exponent == 0:
        return 1
    if isinstance(base, Real):
        return _lazy_power(base, exponent)
    base = _rational(base)
    if base in (0, 1, -1):
        return int(base) if exponent % 2 else abs(int(base))
    if exponent == -1:
        return _rational(Fraction(base.denominator, base.numerator))
    if _bits(base) * abs(exponent) > MAX_BITS:
        return _lazy_power(base, exponent)
    if _bits(base) * abs(exponent) > _LONG:
        power = fmpq(base.numerator, base.denominator) ** exponent
        return _rational(Fraction(cast(Rational, _Reduced(int(power.p), int(power.q)))))
    return _rational(base**exponent if exponent > 0 else Fraction(base) ** exponent)


@Rational.register
class _Reduced(NamedTuple):
    """`Fraction` takes a rational number as it is. Of two integers it would seek the common divisor."""

    numerator: int
    denominator: int


def _lazy_power(base: Number, exponent: int | Fraction) -> Real:
    _require_modest(exponent)
    result = Real(Operation.POWER, base, exponent)
    if not isinstance(base, Real) and _bits(base) * abs(exponent.numerator) < _MAX_LOGARITHM:
        return result
    if not -1 <= exponent <= 1 and abs(enclose(result, PRECISIONS[0])).log() > _MAX_LOGARITHM:
        raise TooLarge("a power is too large to compute")
    return result


def _require_modest(exponent: Number) -> None:
    if isinstance(exponent, Real):
        is_modest = any(abs(enclose(exponent, bits)) < _MAX_LOGARITHM for bits in PRECISIONS)
    else:
        is_modest = abs(exponent.numerator) < _MAX_LOGARITHM * exponent.denominator
    if not is_modest:
        raise TooLarge("an exponent is too large to compute with (the limit is 2^64)")


def _exact_root(positive: int | Fraction, degree: int) -> int | Fraction | None:
    if degree > _bits(positive):
        return 1 if positive == 1 else None
    top, bottom = (int(fmpz(part).root(degree)) for part in (positive.numerator, positive.denominator))
    is_exact = top**degree == positive.numerator and bottom**degree == positive.denominator
    return _rational(Fraction(top, bottom)) if is_exact else None
