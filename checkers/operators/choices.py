"""Operators that choose by a sign. They leave no atom: a region must be small enough to settle the choice."""

from functools import cmp_to_key, reduce

from ..fields import Rejected
from ..numbers.polynomials import Polynomial
from ..numbers.reals import NoValue, Number, exact
from ..terms.evaluation import Evaluator, Point
from ..terms.laws import Operator
from ..terms.normal import decided, term
from ..terms.regions import Region
from ..terms.signs import Unknown, is_evident, sign
from ..terms.trees import Tree


def _greatest(region: Region, *x: Polynomial) -> Polynomial:
    def greater(a: Polynomial, b: Polynomial) -> Polynomial:
        if not is_evident(region, a - b, ">=") and not is_evident(region, b - a, ">="):
            raise Unknown(a - b)
        return a if is_evident(region, a - b, ">=") else b

    return reduce(greater, x)


def _case_in(region: Region, *cases: Tree) -> Polynomial:
    for when, then in zip(cases[::2], cases[1::2], strict=True):
        if decided(region, when):
            return term(region, then)
    raise Rejected("no case applies")


def _case_at(f: Evaluator, point: Point, *cases: Tree) -> Number:
    for when, then in zip(cases[::2], cases[1::2], strict=True):
        if f.holds(when, point):
            return f.value(then, point)
    raise NoValue("no case applies")


OPERATORS = [
    Operator("cases", "(sn)+", evaluated=_case_at, rewritten=_case_in),
    Operator(
        "sign", value=lambda f, x: exact(f.sign(x)), normal=lambda region, x: Polynomial.of(sign(region, x))
    ),
    Operator(
        "abs",
        value=lambda f, x: f.multiply(exact(f.sign(x)), x),
        normal=lambda region, x: _greatest(region, x, -x),
    ),
    Operator("max", "n+", value=lambda f, *x: max(x, key=cmp_to_key(f.compare)), normal=_greatest),
    Operator(
        "min",
        "n+",
        value=lambda f, *x: min(x, key=cmp_to_key(f.compare)),
        normal=lambda region, *x: -_greatest(region, *(-each for each in x)),
    ),
]
