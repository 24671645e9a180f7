"""Sines and cosines. Each is written through one sine of a small angle, so that identities can cancel."""

from fractions import Fraction

from sigcodes.exact.reals.arithmetic import (
    PI,
    Number,
    Order,
    Real,
    add,
    compare,
    divide,
    floor,
    multiply,
    sign,
)
from sigcodes.exact.reals.functions import sqrt
from sigcodes.exact.reals.recipe import Operation


def sin(angle: Number) -> Number:
    """
    >>> sin(PI), sin(PI / 6), compare(sin(1) ** 2 + cos(1) ** 2, 1)
    (0, Fraction(1, 2), <Order.EQUAL: 0>)
    """
    return _turned(angle, 0)


def cos(angle: Number) -> Number:
    return _turned(angle, 1)


def _turned(angle: Number, quarter_turns: int) -> Number:
    """sin(angle + quarter_turns pi/2)."""
    turns = floor(add(divide(multiply(2, angle), PI), Fraction(1, 2)))
    rest = add(angle, multiply(Fraction(-turns, 2), PI))
    side = sign(rest)
    small = _small_sine(multiply(side, rest)) if side else 0
    turns += quarter_turns
    value = sqrt(add(1, multiply(-1, small, small))) if turns % 2 else multiply(side, small)
    return -value if turns % 4 >= 2 else value


def _small_sine(angle: Number) -> Number:
    """For 0 < angle <= pi/4."""
    for divisor, square in ((4, Fraction(1, 2)), (6, Fraction(1, 4))):
        if compare(multiply(divisor, angle), PI) is Order.EQUAL:
            return sqrt(square)
    return Real(Operation.SIN, angle)
