"""erfc(x), the integral of 2 exp(-t^2)/sqrt(pi) from x on. It falls from 2 to 0, and erfc(-x) = 2 - erfc(x).

For x > 0 it lies between any two consecutive partial sums of its asymptotic series (NIST Digital Library of
Mathematical Functions, 7.12(i)). The convergent series is 7.6.2 there.
"""

from decimal import Decimal
from fractions import Fraction
from math import prod

from ..numbers.intervals import EVERYTHING, ONE, ZERO, Interval, digits, exactly, pi, precision, total
from ..numbers.polynomials import Polynomial
from ..numbers.reals import Number, Reals, exact, negative
from ..terms.atoms import Atoms
from ..terms.expansions import Expander, Expansion
from ..terms.laws import Operator
from ..terms.regions import Region, bare
from ..terms.scales import UNIT
from ..terms.signs import ABOVE, sign
from .exponential import exp

_HALF, _TWO = Fraction(1, 2), exactly(2)
_TERMS_OF_AN_EXPANSION = 7
_MOST_DIGITS = 330


def _asymptotic(count: int) -> list[tuple[Fraction, int]]:
    """(c, k) for each term c x^k of erfc(x) exp(x^2) sqrt(pi)."""
    return [(prod(range(1, 2 * n, 2)) * (-_HALF) ** n, -2 * n - 1) for n in range(count)]


def _logarithm_at(end: Decimal) -> Interval:
    """Of erfc, at a number that is not negative."""
    x, count = Interval(end, end), min(digits(), _MOST_DIGITS)
    if (x * x).low > 2 * count:
        *series, last = (exactly(c) * x**k for c, k in _asymptotic(count))
        return (total(series) + last.hull(ZERO)).ln() - x * x - pi().ln() * exactly(_HALF)
    with precision(2 * count + 5):  # Fewer than half of these cancel.
        found, term, ratio, n = ZERO, x, _TWO * x * x, 1
        while n < 2 * ratio.high or (term.high and term.high.adjusted() > found.low.adjusted() - 2 * count):
            found, n = found + term, n + 2
            term *= ratio * exactly(n).inverse()
        found += (_TWO * term).hull(ZERO)  # Each later term is at most half of the one before it.
        return (ONE - _TWO * found * (-x * x).exp() * pi() ** -_HALF).ln()


def _at(end: Decimal) -> Interval:
    if end < 0:
        return _TWO - _at(end.copy_negate())
    return _logarithm_at(end).exp() if end.is_finite() else ZERO


def _value(f: Reals, x: Number) -> Number:
    if (side := f.sign(x)) <= 0:
        return f.subtract(exact(2), _value(f, negative(x))) if side else exact(1)

    def logarithm() -> Interval:
        around = f.bounds(x).not_below()
        far = _logarithm_at(around.high) if around.is_bounded else EVERYTHING
        return _logarithm_at(around.low).hull(far)

    return f.named(("erfc", frozenset(x.items())), logarithm)


def _normal(region: Region, x: Polynomial) -> Polynomial:
    if not x:
        return Polynomial.of(1)
    return 2 - region.atoms.call("erfc", -x) if x.in_order()[0][1] < 0 else region.atoms.call("erfc", x)


def _bell(atoms: Atoms, x: Polynomial) -> Polynomial:
    """exp(-x^2)/sqrt(pi)"""
    return exp(bare(atoms, {}), -atoms.product(x, x)) * Polynomial.atom(atoms.call("pi").atoms[0], -_HALF)


def _hermite(degree: int) -> list[int]:
    """The coefficients of the polynomial that multiplies that derivative of exp(-x^2)."""
    found = [1]
    for _ in range(degree):
        padded = [0, *found, 0, 0]
        found = [(k + 1) * padded[k + 2] - 2 * padded[k] for k in range(len(found) + 1)]
    return found


def _expansion(expander: Expander, x: Polynomial) -> Expansion:
    region, atoms, found = expander.region, expander.region.atoms, expander.expand(x)
    if (near := expander.about_limit(found)) is not None:
        centre, u = near

        def slope(k: int) -> Polynomial:
            powers = (centre**j * c for j, c in enumerate(_hermite(k - 1)))
            return atoms.product(sum(powers, Polynomial()), -2 * _bell(atoms, centre))

        def bound(n: int, xi: Interval) -> Interval:
            t = expander.scales.enclose(centre) + xi
            polynomial = total(exactly(-2 * c) * t**j for j, c in enumerate(_hermite(n - 1)))
            return polynomial * (-(t**2)).exp() * pi() ** -_HALF

        return expander.taylor(u, lambda k: slope(k) if k else _normal(region, centre), bound)
    if not found.terms or expander.scales.growth(found.terms[0][0]) <= 0:
        return Expansion((), (UNIT, ZERO.hull(_TWO)))
    side = sign(region, found.terms[0][1])
    # The bound on the remainder counts only if x has that sign from the start on.
    has_the_sign = expander.enclose(found, found.terms[0][0]).signs == {side}
    within = ZERO.hull(ONE) if has_the_sign else EVERYTHING
    base = atoms.base(side * x)
    *series, last = (Polynomial.atom(base, k) * c for c, k in _asymptotic(_TERMS_OF_AN_EXPANSION))
    rest = expander.times(expander.expand(last), Expansion((), (UNIT, within)))
    tail = expander.sum([expander.expand(sum(series, Polynomial())), rest])
    tail = expander.times(expander.expand(side * _bell(atoms, x)), tail)
    return expander.sum([tail, expander.expand(Polynomial.of(1 - side))])


OPERATORS = [
    Operator(
        "erfc",
        value=_value,
        normal=_normal,
        enclose=lambda x: _at(x.low).hull(_at(x.high)),
        is_smooth=lambda _: True,
        slope=lambda atoms, x: -2 * _bell(atoms, x),
        signs=lambda *_: ABOVE,
        expansion=_expansion,
        cost=400,
    ),
]
