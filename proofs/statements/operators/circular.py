"""Sines and cosines. An exact value goes through one sine of a small angle, so that identities can cancel."""

from contextlib import suppress
from fractions import Fraction

from sigcodes.exact.reals import (
    PI,
    Number,
    Special,
    Undecided,
    add,
    call,
    divide,
    floor,
    multiply,
    sign,
    sqrt,
)
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.operators.operator import Operator, everywhere

_SMALL_SINE = Special("sin", is_positive=True, most_bits=2**16)  # Of an angle in (0, pi/4].


def _turned(angle: Number, quarter_turns: int) -> Number:
    """sin(angle + quarter_turns pi/2).

    >>> _turned(PI, 0), _turned(PI / 6, 0), sign(_turned(1, 0) ** 2 + _turned(1, 1) ** 2 - 1)
    (0, Fraction(1, 2), 0)
    """
    turns = floor(add(divide(multiply(2, angle), PI), Fraction(1, 2)))
    rest = add(angle, multiply(Fraction(-turns, 2), PI))
    side = sign(rest)
    small = _small_sine(multiply(side, rest)) if side else 0
    turns += quarter_turns
    value = sqrt(add(1, multiply(-1, small, small))) if turns % 2 else multiply(side, small)
    return -value if turns % 4 >= 2 else value


def _small_sine(angle: Number) -> Number:
    for divisor, square in ((4, Fraction(1, 2)), (6, Fraction(1, 4))):
        with suppress(Undecided):
            if not sign(multiply(divisor, angle) - PI):
                return sqrt(square)
    return call(_SMALL_SINE, angle)


def _wave(name: str, quarter_turns: int) -> Operator:
    return Operator(
        f"{name}(x)",
        rf"\{name}\left({{}}\right)",
        is_often_bare=True,
        sympy=name,
        compute=lambda x: _turned(x, quarter_turns),
        enclose=lambda x: balls.analytic(name, x),
        slopes=lambda x: (("neg", ("sin", x)) if quarter_turns else ("cos", x),),
        is_jagged=True,
        needs=everywhere,
        facts=lambda value, x: (
            ("==", ("+", ("^", value, 2), ("^", ("sin", x), 2)), 1)
            if quarter_turns
            else ("and", (">=", value, -1), ("<=", value, 1), ("<=", ("abs", value), ("abs", x)))
        ),
        coq=name,
        growth=lambda terms, x: terms.sine(name, x, quarter_turns),
        far=lambda arithmetic, x: arithmetic.wave(name, x),
    )


OPERATORS = [_wave("sin", 0), _wave("cos", 1)]
