"""Sums, products, quotients and powers. 0^0 is 1, and a negative number has only whole powers."""

from fractions import Fraction
from functools import reduce

from ..fields import Rejected
from ..numbers import intervals
from ..numbers.polynomials import Polynomial, Rational, total
from ..numbers.reals import Reals
from ..numbers.series import Truncated
from ..terms.atoms import ONE
from ..terms.expansions import Expansion
from ..terms.laws import Operator
from ..terms.normal import require_whole, term
from ..terms.regions import Region
from ..terms.scales import UNIT
from ..terms.signs import ALLOWED, sign, signs
from ..terms.trees import Tree, head, parts
from .exponential import exp, ln

_MAX_OPENED = 8  # A higher power of a sum stays a power.


def _raised(region: Region, base: Tree, exponent: Polynomial) -> Polynomial:
    if isinstance(times := exponent.rational, int):
        if head(base) == "*" and times < 0:  # Multiplying out would only hide the factors.
            return region.atoms.product(*(_raised(region, factor, exponent) for factor in parts(base)))
        if head(base) == "^" and isinstance(first := parts(base)[1], int) and first > 0:
            return _raised(region, parts(base)[0], Polynomial.of(first * times))
    return power(region, term(region, base), exponent)


def power(region: Region, base: Polynomial, exponent: Polynomial | Rational) -> Polynomial:
    atoms, exponent = region.atoms, Polynomial.of(exponent)
    times = exponent.rational
    if isinstance(times, int) and base and (len(base.terms) == 1 or times >= 0):
        if len(base.terms) == 1 and times < 0:
            _require_nonzero(region, base)
        is_long = abs(times) > _MAX_OPENED and (len(base.terms) > 1 or abs(times) > 1000)
        if not is_long or 0 in signs(region, base) or len(signs(region, base)) > 1:
            atoms.spend(len(base.terms) ** 2 * min(abs(times), 100))
            return atoms.tidy(base**times if times >= 0 else _inverse_of_term(base) ** -times)
    side = sign(region, base)
    if side == 0:
        if region.is_whole(exponent) and signs(region, exponent) == ALLOWED[">="]:
            return term(region, ("binomial", 0, atoms.tree(exponent)))  # It is 1 at 0, and 0 beyond.
        if sign(region, exponent) < 0:
            raise Rejected("it divides by zero")
        return Polynomial.of(1 - sign(region, exponent))
    size = exp(region, atoms.product(exponent, ln(region, side * base)))
    return size if side > 0 else atoms.product(_alternating(region, exponent), size)


def _require_nonzero(region: Region, x: Polynomial) -> None:
    for atom in map(Polynomial.atom, x.atoms):
        if 0 in signs(region, atom) and not sign(region, atom):
            raise Rejected("it divides by zero")


def _inverse_of_term(x: Polynomial) -> Polynomial:
    ((powers, coefficient),) = x.terms.items()
    return Polynomial.of(1 / Fraction(coefficient)).shifted(powers, -1)


def _alternating(region: Region, exponent: Polynomial) -> Polynomial:
    require_whole(region, exponent, "the exponent of a negative number")
    odd = (Polynomial([(powers, 1)]) for powers, coefficient in exponent.terms.items() if coefficient % 2)
    return region.atoms.product(ONE, *(-ONE if x == 1 else region.atoms.call("alternating", x) for x in odd))


def _quotient(region: Region, top: Tree, bottom: Tree) -> Polynomial:
    return region.atoms.product(term(region, top), _raised(region, bottom, -ONE))


OPERATORS = [
    Operator("+", "nn+", value=Reals.add, normal=lambda _, *x: total(x), series=lambda f, *x: f.sum(*x)),
    Operator(
        "-",
        "nn",
        value=Reals.subtract,
        normal=lambda _, x, y: x - y,
        series=lambda f, x, y: f.sum(x, [-each for each in y]),
    ),
    Operator(
        "*",
        "nn+",
        value=Reals.multiply,
        normal=lambda region, *x: region.atoms.product(*x),
        series=lambda f, *x: reduce(f.product, x),
    ),
    Operator("/", "nn", value=Reals.divide, rewritten=_quotient, series=Truncated.quotient),
    Operator(
        "^",
        "nn",
        value=Reals.power,
        rewritten=lambda region, base, exponent: _raised(region, base, term(region, exponent)),
        series=Truncated.power,
    ),
    Operator(
        "alternating",
        None,
        tree=lambda k: ("^", -1, k),
        enclose=lambda _: intervals.ONE.hull(-intervals.ONE),
        signs=lambda *_: ALLOWED["!="],
        is_whole=lambda *_: True,
        expansion=lambda *_: Expansion((), (UNIT, intervals.ONE.hull(-intervals.ONE))),
        whole_power=lambda _, __, times, ___: (times // 2 * 2, ONE),
    ),
]
