"""Riemann's zeta function."""

import math
from fractions import Fraction

from flint import ctx, fmpq

from sigcodes.exact import reals
from sigcodes.exact.precision import working_precision
from sigcodes.exact.reals import Number, Special, Undefined
from sigcodes.exact.reals.factoring import as_fraction
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.balls import Value
from sigcodes.proofs.statements.operators.operator import Operator

_MOST_BITS = 320  # Arb takes seconds for thousands.
_ZETA = Special("zeta", most_bits=_MOST_BITS)
_MOST_EXACT = 100
_LEAST = -(10**6)


def _zeta(s: Number) -> Number:
    """With Euler's values at even and at negative integers."""
    if not reals.order(s, 1):
        raise Undefined("zeta has a pole at 1")
    if reals.order(s, _LEAST) < 0:
        raise reals.TooLarge("the argument of zeta is too far below 0")
    if not isinstance(s, int) or abs(s) > _MOST_EXACT or (s > 0 and s % 2):
        return reals.call(_ZETA, s)
    if s <= 0:
        return reals.divide(as_fraction(fmpq.bernoulli(1 - s)), s - 1 if s else 1)
    return reals.multiply(over_power_of_pi(s), reals.power(reals.PI, s))


def over_power_of_pi(s: int) -> Fraction:
    """zeta(s)/pi^s, for an even s."""
    return abs(as_fraction(fmpq.bernoulli(s))) * (1 << s - 1) / math.factorial(s)


def _enclosed(s: Value) -> Value:
    if not balls.sign(s - 1):
        raise Undefined
    if not abs(balls.ball(s)) < -_LEAST:
        raise balls.Blurred
    with working_precision(min(ctx.prec, _MOST_BITS)):
        return balls.analytic("zeta", s)


OPERATORS = [
    Operator(
        "zeta(s)",
        r"\zeta\left({}\right)",
        sympy="zeta",
        compute=_zeta,
        enclose=_enclosed,
        cost=100,
        needs=lambda s: ("!=", s, 1),
        # The sum lies between the integrals of t^-s from 1 on, without and with the first term.
        facts=lambda value, s: (
            "implies",
            (">", s, 1),
            (
                "and",
                (">", value, 1),
                (">", ("*", value, ("+", s, -1)), 1),
                ("<", ("*", value, ("+", s, -1)), s),
            ),
        ),
    ),
]
