"""How an irrational number was made, and its enclosure at a given precision."""

from collections.abc import Callable
from enum import Enum, auto
from fractions import Fraction
from math import prod
from typing import Any, NamedTuple

from flint import arb, ctx

from sigcodes.exact.precision import working_precision


class Operation(Enum):
    SUM = auto()
    PRODUCT = auto()
    POWER = auto()  # The exponent is rational; unless it is whole, the base is positive.
    EXP = auto()
    LN = auto()
    CALL = auto()  # Of a `Special`, which the recipe holds.


class Special(NamedTuple):
    """A function of which exact arithmetic knows only its enclosures."""

    method: str | Callable[..., Any]  # On Arb's balls, or the name of one of their methods.
    is_positive: bool = False  # At every argument that it is given.
    most_bits: int = 1024  # Most such functions take seconds at the highest precision.

    def of(self, *balls: Any) -> Any:
        with working_precision(min(ctx.prec, self.most_bits)):
            return (getattr(arb, self.method) if isinstance(self.method, str) else self.method)(*balls)


class Recipe:
    """An operation on ints, fractions and recipes. Whoever builds one has shown that it has a value."""

    __slots__ = ("_ball", "_bits", "operands", "operation", "special")

    def __init__(self, operation: Operation, *operands: Any, special: Any = None) -> None:
        self.operation, self.operands, self.special = operation, operands, special
        self._bits = 0
        self._ball: Any = None


def enclose(number: int | Fraction | Recipe, bits: int) -> Any:
    """An Arb ball that contains `number`. It may be infinite or nan, and then compares as nothing."""
    with working_precision(bits):
        return _ball(number, bits)


def _ball(number: int | Fraction | Recipe, bits: int) -> Any:
    if isinstance(number, int):
        return arb(number)
    if not isinstance(number, Recipe):
        return arb(number.numerator) / number.denominator
    if number._bits < bits:
        number._ball = _apply(number, [_ball(operand, bits) for operand in number.operands])
        number._bits = bits
    return number._ball


def _apply(recipe: Recipe, balls: list[Any]) -> Any:
    match recipe.operation:
        case Operation.SUM:
            return sum(balls)
        case Operation.PRODUCT:
            return prod(balls[1:], start=balls[0])
        case Operation.POWER:
            return balls[0] ** balls[1]
        case Operation.EXP:
            return balls[0].exp()
        case Operation.LN:
            return balls[0].log()
        case Operation.CALL:
            return recipe.special.of(*balls)
