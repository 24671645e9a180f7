"""The error function and the tail of the normal distribution."""

from fractions import Fraction
from typing import Any

from sigcodes.exact import reals
from sigcodes.exact.reals import Number, Special
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.language.tree import Tree, minus
from sigcodes.proofs.statements.operators.operator import Operator, everywhere

_ERFC = Special("erfc", is_positive=True)  # Of a positive number.
_ROOT_OF_PI: Tree = ("sqrt", ("pi",))
_FAR = Fraction(2**20)


def _erfc(x: Number) -> Number:
    if (side := reals.sign(x)) < 0:
        return reals.add(2, -reals.call(_ERFC, -x))
    return reals.call(_ERFC, x) if side else 1


def _bell(x: Tree) -> Tree:
    return ("/", ("exp", ("neg", ("^", x, 2))), _ROOT_OF_PI)


def _growth(terms: Any, x: Tree) -> Any:
    """For x > 0, the asymptotic series errs by at most its next term (DLMF 7.12(i))."""
    if terms.holds(("<", x, 0)):
        return terms.of(2) - _growth(terms, ("neg", x))
    terms.require_growing(x)
    known = ("+", 1, ("/", Fraction(-1, 2), ("^", x, 2)), ("/", Fraction(3, 4), ("^", x, 4)))
    error = terms.varying(("error", ("erfc", x)), -2, 0) * terms.of(("^", x, -6))
    return terms.of(("/", _bell(x), x)) * (terms.of(known) + error)


def _far(arithmetic: Any, x: Any) -> Any:
    a = arithmetic
    if a.is_below(x, Fraction(0)):
        return a.add(Fraction(2), a.negative(_far(a, a.negative(x))))
    if a.is_below(x, _FAR):
        return a.blurred(a.mp.erfc(a.middle(x)), a.iv.prec - 64)
    square = a.multiply(x, x)
    share = a.interval(a.inverse(square))
    series = (1 - share / 2 + share**2 * a.iv.mpf([0, 1])) / a.iv.sqrt(a.iv.pi)
    return a.multiply(a.multiply(a.exp(a.negative(square)), a.inverse(x)), series)


OPERATORS = [
    Operator(
        "erfc(x)",
        sympy="erfc",
        compute=_erfc,
        enclose=lambda x: balls.analytic("erfc", x),
        cost=20,
        slopes=lambda x: (("*", -2, _bell(x)),),
        needs=everywhere,
        facts=lambda value, x: (
            "and",
            (">", value, 0),
            ("<", value, 2),
            ("iff", ("<", value, 1), (">", x, 0)),
        ),
        growth=_growth,
        far=_far,
    ),
    Operator("erf(x)", sympy="erf", definition=lambda x: minus(1, ("erfc", x)), cost=20),
    Operator(
        "gaussian_tail(x)",
        r"Q\left({}\right)",
        definition=lambda x: ("/", ("erfc", ("/", x, ("sqrt", 2))), 2),
        cost=25,
    ),
]
