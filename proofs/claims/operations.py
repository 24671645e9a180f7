"""What each function of the statement language does to exact numbers."""

import math
from collections.abc import Callable
from functools import cmp_to_key, lru_cache
from typing import Any

import sympy
from flint import fmpz

from sigcodes.exact import qnomials, reals
from sigcodes.exact.code import Code
from sigcodes.exact.reals import Number, Undefined
from sigcodes.exact.reals.failures import require_size
from sigcodes.proofs.claims import language

_MAX_FALLING_FACTORS = 2000


def integer(number: Number, role: str, at_least: int | None = None) -> int:
    whole = reals.as_integer(number)
    if whole is None:
        raise Undefined(f"{role} is {reals.decimal(number)}, not an integer")
    if at_least is not None and whole < at_least:
        raise Undefined(f"{role} is {reals.decimal(whole)}, less than {at_least}")
    return whole


def _qnomial(q: Number, n: Number, k: Number) -> int:
    return qnomials.qnomial(
        integer(q, "qnomial's q", 1), integer(n, "qnomial's row", 0), integer(k, "qnomial's index")
    )


def _multinomial(*parts: Number) -> int:
    return qnomials.multinomial(integer(part, "a multinomial's part", 0) for part in parts)


def _factorial(number: Number) -> int:
    n = integer(number, "a factorial's argument", 0)
    require_size(n * (n.bit_length() - 1), "a factorial")
    return int(fmpz.fac_ui(n))


def _binomial(top: Number, bottom: Number) -> Number:
    """top (top - 1) ... (top - k + 1) / k!, so the top may be any real number."""
    k, n = integer(bottom, "a binomial's lower index"), reals.as_integer(top)
    if k < 0:
        return 0
    if n is not None:
        return qnomials.binomial(n, k) if n >= 0 else (1 - k % 2 * 2) * qnomials.binomial(k - n - 1, k)
    if k > _MAX_FALLING_FACTORS:
        raise reals.TooLarge("a binomial coefficient of a fraction is too large to compute")
    return reals.divide(reals.multiply(*(reals.add(top, -step) for step in range(k))), math.factorial(k))


def _remainder(top: Number, bottom: Number) -> Number:
    if isinstance(top, int) and isinstance(bottom, int) and bottom:
        return top % bottom
    return reals.add(top, reals.multiply(-reals.floor(reals.divide(top, bottom)), bottom))


def _logarithm(number: Number, base: Number | None = None) -> Number:
    return reals.ln(number) if base is None else reals.divide(reals.ln(number), reals.ln(base))


@lru_cache(maxsize=64)
def distance_of(code: Code) -> int:
    from sigcodes.proofs.codes.distance import distance
    from sigcodes.proofs.runtime import Settings

    result = distance(code, settings=Settings(jobs=1))
    if result.interrupted:
        raise KeyboardInterrupt
    if result.distance is None:
        raise reals.Undecided("the distance of a code was not decided")
    return result.distance


def order(left: Number, right: Number) -> int:
    """-1, 0 or 1; raises `Undecided`."""
    return reals.sign(reals.add(left, -right))


OPERATIONS: dict[Any, Callable[..., Number]] = {
    sympy.Add: reals.add,
    sympy.Mul: reals.multiply,
    sympy.Pow: reals.power,
    sympy.Mod: _remainder,
    sympy.exp: reals.exp,
    sympy.log: _logarithm,
    sympy.floor: reals.floor,
    sympy.ceiling: reals.ceil,
    sympy.Abs: reals.absolute,
    sympy.sign: reals.sign,
    sympy.Min: lambda *numbers: min(numbers, key=cmp_to_key(order)),
    sympy.Max: lambda *numbers: max(numbers, key=cmp_to_key(order)),
    sympy.factorial: _factorial,
    sympy.binomial: _binomial,
    sympy.UnevaluatedExpr: lambda number: number,
    language.qnomial: _qnomial,
    language.multinomial: _multinomial,
    language.log2: reals.log2,
    language.entropy: reals.entropy,
}
