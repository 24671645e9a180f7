"""Real numbers that are never rounded, and the one comparison of them.

A `Number` is an int, a `Fraction` or a `Real`: a recipe that Arb can enclose to any precision.

>>> from fractions import Fraction
>>> order(log2(8), 3), order(sqrt(2) ** 2, 2), order(PI, Fraction(22, 7))
(0, 0, -1)
>>> floor(10 * log2(3)), decimal(E / (E - 1))
(15, '1.581976706...')
"""

from sigcodes.exact.reals.arithmetic import (
    PI,
    E,
    Number,
    Real,
    add,
    call,
    divide,
    exp,
    floor,
    ln,
    multiply,
    power,
    sign,
)
from sigcodes.exact.reals.failures import TooLarge, Undecided, Undefined
from sigcodes.exact.reals.functions import (
    absolute,
    as_integer,
    ceil,
    decimal,
    entropy,
    log2,
    order,
    sqrt,
    whole,
)
from sigcodes.exact.reals.recipe import Special

__all__ = [
    "PI",
    "E",
    "Number",
    "Real",
    "Special",
    "TooLarge",
    "Undecided",
    "Undefined",
    "absolute",
    "add",
    "as_integer",
    "call",
    "ceil",
    "decimal",
    "divide",
    "entropy",
    "exp",
    "floor",
    "ln",
    "log2",
    "multiply",
    "order",
    "power",
    "sign",
    "sqrt",
    "whole",
]
