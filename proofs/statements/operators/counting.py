"""Factorials, binomials and the other functions that count, of numbers that may turn out not to be whole."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any

from flint import arb, ctx, fmpz

from sigcodes.exact import qnomials, reals
from sigcodes.exact.code import Code
from sigcodes.exact.reals import Number, whole
from sigcodes.exact.reals.failures import require_size
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.balls import Blurred, Value
from sigcodes.proofs.statements.language.tree import TRUE, Tree, minus, unused, variables
from sigcodes.proofs.statements.operators.gamma import enclosed_gamma, gamma
from sigcodes.proofs.statements.operators.operator import Operator, is_integer

_MAX_FALLING_FACTORS = 2000  # Each is a node of an exact number's recipe.
_MAX_LOWERED_FACTORS = 40  # The highest degree that Z3 is given.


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
    """top (top - 1) ... (top - k + 1) / k!, so the top may be any real number.

    A lower index that is not whole goes through Gamma, and a pole in the denominator then makes it 0.
    """
    k, n = reals.as_integer(bottom), reals.as_integer(top)
    if k is None:
        above, rest = gamma(reals.add(top, 1)), reals.add(top, -bottom, 1)
        if reals.sign(rest) <= 0 and reals.as_integer(rest) is not None:
            return 0
        return reals.divide(above, reals.multiply(gamma(reals.add(bottom, 1)), gamma(rest)))
    if k < 0:
        return 0
    if n is not None:
        return qnomials.binomial(n, k) if n >= 0 else (1 - k % 2 * 2) * qnomials.binomial(k - n - 1, k)
    if k > _MAX_FALLING_FACTORS:
        raise reals.TooLarge("a binomial coefficient of a fraction is too large to compute")
    return reals.divide(reals.multiply(*(reals.add(top, -step) for step in range(k))), math.factorial(k))


def asked_of_a_code(question: str, *given: Any, **options: Any) -> Any:
    """`distance` or `certify`, in this process. Their engines load only now, and Ctrl-C is passed on."""
    from sigcodes.proofs.codes.distance import questions
    from sigcodes.proofs.runtime import Settings

    result = getattr(questions, question)(*given, **options, settings=Settings(jobs=1))
    if result.interrupted:
        raise KeyboardInterrupt
    return result


@lru_cache(maxsize=64)
def distance_of(code: Code) -> int:
    if (found := asked_of_a_code("distance", code).distance) is None:
        raise reals.Undecided("the distance of a code was not decided")
    return int(found)


def _enclosed_factorial(x: Value) -> Value:
    n = balls.whole(x, 0)
    return math.factorial(n) if balls.stays_exact(n * n.bit_length()) else balls.exp(arb(n + 1).lgamma())


def _enclosed_binomial(top: Value, bottom: Value) -> Value:
    if type(bottom) is not int and not (type(bottom) is arb and bottom.is_integer()):
        if not (balls.ball(top) > -1 or not balls.ball(bottom).contains_integer()):
            raise Blurred  # Gamma may have a pole, though the binomial has a value.
        below = (balls.analytic("rgamma", x + 1) for x in (bottom, top - bottom))
        return math.prod(below, start=enclosed_gamma(top + 1))
    k = balls.whole(bottom)
    if k <= 0:
        return int(k == 0)
    if type(top) is not int:
        if k > ctx.prec:
            raise Blurred
        return (top - (k - 1)).rising(k) / math.factorial(k)
    if top < 0:
        return (1 - k % 2 * 2) * _enclosed_binomial(k - top - 1, k)
    if k > top or balls.stays_exact(min(top, min(k, top - k) * top.bit_length())):
        return math.comb(top, k)
    return balls.exp(arb(top + 1).lgamma() - arb(k + 1).lgamma() - arb(top - k + 1).lgamma())


def _qnomial_cost(q: int, n: int, k: int) -> int:
    reach = max(min(k, n * (q - 1) - k), 0)
    bits = min(n, reach) * (n + reach).bit_length()
    return (reach // max(q, 1) + 1) * (8 + (bits >> 6) + (bits >> 10) ** 2)


def _rising(x: Tree, steps: int) -> Tree:
    """(x + steps)!/x!"""
    return ("*", 1, *(("+", x, step + 1) for step in range(steps)))


def _related_binomials(shifts: tuple[int, int], value: Tree, shifted: Tree, n: Tree, k: Tree) -> Tree:
    above, below = shifts
    left = ("*", shifted, _rising(k, below), _rising(minus(n, k), above - below))
    is_inside = ("and", (">=", k, 0), ("<=", k, n))
    return TRUE if above < below else ("implies", is_inside, ("==", left, ("*", value, _rising(n, above))))


def _as_a_polynomial(_lowering: Any, _needs: Any, n: Any, k: Any) -> Any:
    if not isinstance(k.rational, int) or not 0 <= k.rational <= _MAX_LOWERED_FACTORS:
        return None
    one = n**0 * Fraction(1, math.factorial(k.rational))
    return math.prod((n - step for step in range(k.rational)), start=one)


def _slopes_of_a_binomial(n: Tree, k: Tree) -> tuple[Tree, ...]:
    rest = ("polygamma", 0, ("+", minus(n, k), 1))
    of_top, of_bottom = (("polygamma", 0, ("+", x, 1)) for x in (n, k))
    return tuple(("*", ("binomial", n, k), x) for x in (minus(of_top, rest), minus(rest, of_bottom)))


def _qbinomial(n: Tree, k: Tree, q: Tree) -> Tree:
    """A polynomial in q. At 1 and -1 its usual quotient is 0/0."""
    i = unused("i", variables(("+", n, k, q)))
    factor = ("/", minus(("^", q, minus(n, i)), 1), minus(("^", q, ("+", i, 1)), 1))
    rows = [("floor", ("/", x, 2)) for x in (n, k)]
    at_minus_one = ("*", minus(1, ("mod", ("*", ("+", n, 1), k), 2)), ("binomial", *rows))
    return (
        "cases",
        ("and", is_integer(n, 0), is_integer(k)),
        (
            "cases",
            *(("or", ("<", k, 0), (">", k, n)), ("*", 0, q)),
            *(("==", q, 1), ("binomial", n, k)),
            *(("==", q, -1), at_minus_one),
            *(TRUE, ("product", i, ("..", 0, minus(k, 1)), factor)),
        ),
    )


def _gcd_facts(value: Tree, a: Tree, b: Tree) -> Tree:
    divides_both = ("and", (">=", value, 1), *(("==", ("mod", x, value), 0) for x in (a, b)))
    at_most = (("or", ("==", x, 0), ("<=", value, ("abs", x))) for x in (a, b))
    return ("and", ("or", divides_both, ("and", *(("==", x, 0) for x in (a, b, value)))), *at_most)


def _lcm_facts(value: Tree, a: Tree, b: Tree) -> Tree:
    return ("and", (">=", value, 0), ("==", ("*", value, ("gcd", a, b)), ("abs", ("*", a, b))))


def _of_two_integers(name: str, compute: Callable[[int, int], int], facts: Callable[..., Tree]) -> Operator:
    return Operator(
        f"{name}(a, b)",
        compute=lambda *numbers: compute(*(whole(x, f"an argument of {name}") for x in numbers)),
        whole_cost=lambda *_: 0,
        is_jagged=True,
        is_discrete=True,
        needs=lambda a, b: ("and", is_integer(a), is_integer(b)),
        is_whole=True,
        facts=facts,
    )


OPERATORS = [
    Operator(
        "factorial(n)",
        "{}!",
        sympy="factorial",
        compute=factorial,
        enclose=_enclosed_factorial,
        cost=8,
        factors=lambda n: n,
        is_discrete=True,
        needs=lambda n: is_integer(n, 0),
        is_whole=True,
        facts=lambda value, n: ("and", (">=", value, 1), (">=", value, n)),
        related=lambda shifts, value, shifted, n: ("==", shifted, ("*", value, _rising(n, *shifts))),
        coq="factorial_of",
        log_growth=lambda terms, n: terms.log_gamma(("+", n, 1), whole=n),
        far=lambda arithmetic, n: arithmetic.factorial(n),
    ),
    Operator(
        "binomial(n, k)",
        r"\binom{{{}}}{{{}}}",
        sympy="binomial",
        compute=binomial,
        enclose=_enclosed_binomial,
        cost=12,
        factors=lambda _, k: k,
        slopes=_slopes_of_a_binomial,
        is_discrete=True,
        needs=lambda n, k: ("and", is_integer(n, 0), is_integer(k)),
        has_more_values=True,
        is_whole=True,
        facts=lambda value, n, k: (
            "and",
            ("implies", ("and", (">=", k, 0), ("<=", k, n)), (">=", value, 1)),
            ("implies", ("or", ("<", k, 0), (">", k, n)), ("==", value, 0)),
            ("implies", ("or", ("==", k, 0), ("==", k, n)), ("==", value, 1)),
        ),
        related=_related_binomials,
        lowered=_as_a_polynomial,
        coq="binomial_of",
        coq_needs=lambda n, k: ("and", is_integer(n, 0), is_integer(k, 0)),
        log_growth=lambda terms, n, k: (
            terms.log_gamma(("+", n, 1), whole=k)
            - terms.log_gamma(("+", k, 1))
            - terms.log_gamma(("+", minus(n, k), 1))
        ),
        far=lambda arithmetic, n, k: arithmetic.binomial(n, k),
    ),
    Operator(
        "multinomial(a, ...)",
        sympy="multinomial",
        definition=lambda *parts: (
            "/",
            ("factorial", ("+", 0, *parts)),
            ("*", 1, *(("factorial", part) for part in parts)),
        ),
        compute=multinomial,
        is_discrete=True,
    ),
    Operator(
        "qnomial(q, n, k)",
        r"C^{{({0})}}_{{{2},\,{1}}}",
        sympy="qnomial",
        compute=qnomial,
        whole_cost=_qnomial_cost,
        is_discrete=True,
        needs=lambda q, n, k: ("and", is_integer(q, 1), is_integer(n, 0), is_integer(k)),
        is_whole=True,
        facts=lambda value, *_: (">=", value, 0),
        coq="qnomial_of",
        far=lambda arithmetic, *parts: arithmetic.qnomial(*parts),
    ),
    Operator(
        "qbinomial(n, k, q)",
        r"\binom{{{}}}{{{}}}_{{{}}}",
        definition=_qbinomial,
        exponent=lambda n, k, _: ("*", n, k),
        is_discrete=True,
    ),
    _of_two_integers("gcd", math.gcd, _gcd_facts),
    _of_two_integers("lcm", math.lcm, _lcm_facts),
    Operator(
        "code_distance(M)", r"d\left({}\right)", sympy="code_distance", compute=distance_of, is_whole=True
    ),
]
