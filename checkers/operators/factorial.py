"""Factorials, and the coefficients made of them.

binomial(n, k) is n (n - 1) ... (n - k + 1) / k! for a whole k, and otherwise goes through Gamma.
"""

from decimal import Decimal
from fractions import Fraction
from functools import partial
from math import comb, factorial

from ..fields import Rejected, require
from ..numbers.intervals import INFINITY, Interval, exactly
from ..numbers.polynomials import Polynomial, Rational, total
from ..numbers.reals import Number, exact, rational
from ..terms.atoms import ONE
from ..terms.evaluation import Evaluator, Point
from ..terms.goals import Goal, Relation, on_relations
from ..terms.hints import Hints
from ..terms.laws import Operator
from ..terms.normal import require_whole, term
from ..terms.regions import Region
from ..terms.signs import ABOVE, ALLOWED, ANY, is_evident, sign
from ..terms.trees import Tree
from . import gamma
from .arithmetic import power

# B_2k / (2k (2k - 1)), the coefficients of 1/n, 1/n^3, ... in Stirling's series.
STIRLING = tuple(Fraction(*pair) for pair in ((1, 12), (-1, 360), (1, 1260), (-1, 1680), (1, 1188)))
MAX_SHIFT = 12  # So many factors are written out, so that factorials can cancel.
_MAX_UNROLLED = 1000  # A larger factorial is an atom.
_HUGE = 20_000  # A larger one may be estimated.
_MAX_SPREAD, _MAX_POWER = 40, 12


def stirling(n: Tree, count: int) -> Tree:
    """For real n > 0, ln n! lies strictly between any two consecutive partial sums of Stirling's series.

    See the NIST Digital Library of Mathematical Functions, section 5.11(ii).
    """
    series: list[Tree] = [("/", c, ("^", n, 2 * k + 1)) for k, c in enumerate(STIRLING[:count])]
    main: Tree = ("-", ("*", ("+", n, Fraction(1, 2)), ("ln", n)), n)
    return ("+", main, ("/", ("ln", ("*", 2, ("pi",))), 2), *series)


def _stirling_fact(count: int, n: Tree) -> tuple[Tree, Tree]:
    is_count: Tree = ("and", (">", n, 0), ("==", ("floor", n), n))
    return is_count, ("<" if count % 2 else ">", ("ln", ("factorial", n)), stirling(n, count))


def _factorial_value(f: Evaluator, n: int) -> Number:
    if f.may_estimate and n > _HUGE:
        f.has_estimated = True
        return f.named(("factorial", n), lambda: gamma.enclosure(0, exactly(n + 1)))
    f.spend(1, n * n.bit_length())
    return exact(factorial(n))


def _choose(f: Evaluator, n: int, k: int) -> int:
    """For n, k >= 0. It is at most (3n/j)^j, for j the lesser of k and n - k."""
    j = min(k, n - k)
    f.spend(4, j * (3 * n // j).bit_length() if j > 0 else 0)
    return comb(n, k)


def _by_gamma(n: Tree, k: Tree) -> Tree:
    top, *below = (("gamma", ("+", x, 1)) for x in (n, k, ("-", n, k)))
    return ("/", top, ("*", *below))


def _gamma_fact(n: Tree, k: Tree) -> tuple[Tree, Tree]:
    is_regular: Tree = ("and", *((">", x, -1) for x in (n, k, ("-", n, k))))
    return is_regular, ("==", ("binomial", n, k), _by_gamma(n, k))


def _binomial_value(f: Evaluator, top: Number, bottom: Number) -> Number:
    if f.has_real_binomials and not f.is_whole(bottom):
        rest = f.subtract(top, bottom)
        is_nought = f.sign(rest) < 0 and f.is_whole(rest)  # A pole divides it.
        return {} if is_nought else f.value(_by_gamma("n", "k"), {"n": top, "k": bottom})
    n, k = rational(top), f.whole(bottom, "a binomial's lower index")
    if k < 0:
        return {}
    if n is None or n.denominator != 1:
        below = _factorial_value(f, k)
        f.spend(k)
        return f.divide(f.multiply(*(f.add(top, exact(-step)) for step in range(k))), below)
    if f.may_estimate and min(k, int(n) - k) > _HUGE:
        whole, *parts = (_factorial_value(f, int(each)) for each in (n, k, n - k))
        return f.divide(whole, f.multiply(*parts))
    return exact(_choose(f, int(n), k) if n >= 0 else (-1) ** (k % 2) * _choose(f, k - int(n) - 1, k))


def _multinomial_value(f: Evaluator, point: Point, *trees: Tree) -> Number:
    """Of some numbers, or of the entries of a tuple."""
    listed = point[trees[0]].get("entries") if isinstance(trees[0], str) else None
    numbers = map(exact, listed) if listed else (f.value(each, point) for each in trees)
    size, factors = 0, []
    for part in f.integers(numbers, "a multinomial's part", 0):
        size += part
        factors.append(exact(_choose(f, size, part)))
    return f.multiply(*factors)


def _qnomial_value(f: Evaluator, *x: Number) -> Number:
    """The coefficient of x^k in (1 - x^q)^n (1 - x)^-n. A row reads the same from either end."""
    q, n = f.whole(x[0], "qnomial's q", 1), f.whole(x[1], "qnomial's row", 0)
    k = f.whole(x[2], "qnomial's index")
    k = min(k, n * (q - 1) - k)
    if k <= 0:
        return exact(int(k == 0))
    f.spend(k // q)
    terms = (_choose(f, n, i) * _choose(f, n - 1 + k - i * q, n - 1) for i in range(k // q + 1))
    return exact(sum(-each if i % 2 else each for i, each in enumerate(terms)))


def _factorial(region: Region, x: Polynomial) -> Polynomial:
    """In terms of n! for (n + 2)! and for (n - 1)!, so that they can cancel."""
    require_whole(region, x, "the argument of a factorial")
    if not is_evident(region, x, ">="):
        sign(region, x)
        raise Rejected("it takes the factorial of a negative number")
    shift = _number(x)
    if x == shift and shift <= _MAX_UNROLLED:
        return Polynomial.of(factorial(shift))
    if x == shift or abs(shift) > MAX_SHIFT:
        return region.atoms.call("factorial", x)
    steps = next(k for k in range(shift, -1, -1) if is_evident(region, x - k, ">=")) if shift > 0 else shift
    above = [x - k for k in range(steps)]
    below = [power(region, x + k + 1, -1) for k in range(-steps)]
    return region.atoms.product(region.atoms.call("factorial", x - steps), *above, *below)


def _is_count(region: Region, n: Polynomial) -> bool:
    return region.is_whole(n) and is_evident(region, n, ">=")


def _binomial(region: Region, n: Polynomial, k: Polynomial) -> Polynomial:
    atoms = region.atoms
    if not region.is_whole(k) and all(is_evident(region, x + 1, ">") for x in (n, k, n - k)):
        return term(region, _by_gamma(atoms.tree(n), atoms.tree(k)))
    require_whole(region, k, "the lower index of a binomial")
    is_count = _is_count(region, n)
    if is_evident(region, -k, ">") or (is_count and is_evident(region, k - n, ">")):
        return Polynomial()
    for steps in (k.rational, (n - k).rational if is_count else None):
        if isinstance(steps, int) and steps <= MAX_SHIFT:
            return atoms.product(Polynomial.of(Fraction(1, factorial(steps))), *(n - i for i in range(steps)))
    if is_count and is_evident(region, k, ">=") and is_evident(region, n - k, ">="):
        below = (power(region, _factorial(region, part), -1) for part in (k, n - k))
        return atoms.product(_factorial(region, n), *below)
    return atoms.call("binomial", n, k)


@on_relations
def binomials(goal: Relation, hints: Hints) -> list[Goal]:
    """The terms cancel once each binomial is written with factorials and their reciprocals."""
    require(goal.relation in ("==", ">=") and cancels(goal.region, goal.value), "the binomials do not cancel")
    return []


def cancels(region: Region, x: Polynomial) -> bool:
    """Let r(x) be 1/x! for an integer x >= 0, and 0 for a negative one. For all integers x, k and n >= 0,

        r(x - 1) = x r(x)    and    binomial(n, k) = n! r(k) r(n - k).

    So among arguments that differ by numbers, each r is a polynomial times r(t), for the greatest of them, t.
    A factorial x! has x >= 0, and is t! over positive factors. Write r(t) as t!^-1. If t may be negative, no
    positive power of t! occurs. So what cancels as a polynomial in these symbols is 0 at every point.
    """
    atoms = region.atoms
    opened = {each: _factorials(region, *each) for powers in x.terms for each in powers}
    greatest: dict[Polynomial, int] = {}
    for argument, _ in (pair for pairs in opened.values() for pair in pairs):
        shift = _number(argument)
        greatest[argument - shift] = max(shift, greatest.get(argument - shift, shift))

    def lowered(argument: Polynomial, side: int) -> Polynomial:
        spread = greatest[argument - _number(argument)] - _number(argument)
        require(spread <= _MAX_SPREAD, "two factorials are too far apart")
        top = argument + spread
        between = (power(region, top - k, -side) for k in range(spread))
        return atoms.product(Polynomial.atom(atoms.call("factorial", top).atoms[0], side), *between)

    terms = []
    for powers, coefficient in x.terms.items():
        kept = Polynomial([(tuple(each for each in powers if not opened[each]), coefficient)])
        terms.append(atoms.product(kept, ONE, *(lowered(*pair) for each in powers for pair in opened[each])))
    return atoms.is_zero(total(terms))


def _factorials(region: Region, name: str, times: Rational) -> list[tuple[Polynomial, int]]:
    """Arguments, with 1 for a factorial and -1 for its reciprocal. Nothing for any other atom."""
    atom = region.atoms.known[name]
    if not isinstance(times, int) or abs(times) > _MAX_POWER:
        return []
    if atom.kind == "factorial":
        return [(atom.arguments[0], 1 if times > 0 else -1)] * abs(times)
    if atom.kind == "binomial" and times > 0 and _is_count(region, atom.arguments[0]):
        n, k = atom.arguments
        return [*([(n, 1)] if n else []), (k, -1), (n - k, -1)] * times
    return []


def _number(x: Polynomial) -> int:
    return int(x.terms.get((), 0))


OPERATORS = [
    Operator(
        "factorial",
        value=lambda f, n: _factorial_value(f, f.whole(n, "a factorial's argument", 0)),
        normal=_factorial,
        enclose=lambda _: Interval(Decimal(1), INFINITY),
        signs=lambda *_: ABOVE,
        is_whole=lambda *_: True,
        log_expansion=lambda expander, n: gamma.expansion(expander, n + 1),
        facts={f"stirling-{count}": partial(_stirling_fact, count) for count in range(len(STIRLING) + 1)},
    ),
    Operator(
        "binomial",
        "nn",
        value=_binomial_value,
        normal=_binomial,
        signs=lambda region, n, _: ALLOWED[">="] if _is_count(region, n) else ANY,
        is_whole=lambda region, n, _: region.is_whole(n),
        facts={"form": _gamma_fact},
        rules={"binomials": binomials},
    ),
    Operator(
        "multinomial",
        "n+|t",
        evaluated=_multinomial_value,
        definition=lambda *x: ("/", ("factorial", ("+", *x)), ("*", *(("factorial", k) for k in x))),
    ),
    Operator("qnomial", "nnn", value=_qnomial_value),
]
