"""The counting functions of the language, on exact numbers that may turn out not to be whole."""

import math
from functools import lru_cache

from flint import fmpz

from sigcodes.exact import qnomials, reals
from sigcodes.exact.code import Code
from sigcodes.exact.reals import Number, whole
from sigcodes.exact.reals.failures import require_size

_MAX_FALLING_FACTORS = 2000


def qnomial(q: Number, n: Number, k: Number) -> int:
    return qnomials.qnomial(
        whole(q, "qnomial's q", 1), whole(n, "qnomial's row", 0), whole(k, "qnomial's index")
    )


def multinomial(*parts: Number | tuple[int, ...]) -> int:
    """Of several numbers, or of the entries of one tuple."""
    numbers = (x for part in parts for x in (part if isinstance(part, tuple) else [part]))
    return qnomials.multinomial(whole(x, "a multinomial's part", 0) for x in numbers)


def factorial(number: Number) -> int:
    n = whole(number, "a factorial's argument", 0)
    require_size(n * (n.bit_length() - 1), "a factorial")
    return int(fmpz.fac_ui(n))


def binomial(top: Number, bottom: Number) -> Number:
    """top (top - 1) ... (top - k + 1) / k!, so the top may be any real number."""
    k, n = whole(bottom, "a binomial's lower index"), reals.as_integer(top)
    if k < 0:
        return 0
    if n is not None:
        return qnomials.binomial(n, k) if n >= 0 else (1 - k % 2 * 2) * qnomials.binomial(k - n - 1, k)
    if k > _MAX_FALLING_FACTORS:
        raise reals.TooLarge("a binomial coefficient of a fraction is too large to compute")
    return reals.divide(reals.multiply(*(reals.add(top, -step) for step in range(k))), math.factorial(k))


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
