"""Riemann's zeta function, at every real number but 1. Its atoms have arguments above 1, where it falls."""

from decimal import Decimal
from fractions import Fraction
from math import factorial

from ..fields import Rejected, Unreadable
from ..numbers.intervals import EVERYTHING, INFINITY, ONE, Interval, digits, exactly, total
from ..numbers.polynomials import OutOfReach, Polynomial, Rational
from ..numbers.reals import NoValue, Number, exact, rational
from ..numbers.series import bernoulli
from ..terms.evaluation import Evaluator
from ..terms.laws import Operator
from ..terms.normal import term
from ..terms.regions import Region
from ..terms.signs import ABOVE, sign
from ..terms.trees import Tree

_MAX_TERMS, _LEAST, _MOST_EXACT = 50, -20, 100


def _closed_form(s: Rational | None) -> Tree | None:
    """Euler's values (NIST Digital Library of Mathematical Functions, 25.6(i))."""
    if s is None or s.denominator != 1 or abs(n := int(s)) > _MOST_EXACT or (n > 0 and n % 2):
        return None
    if n <= 0:
        return bernoulli(1 - n) / (1 - n) * (-1 if n else 1)
    return ("*", abs(bernoulli(n)) * 2 ** (n - 1) / factorial(n), ("^", ("pi",), n))


def _on(s: Interval) -> Interval:
    """By Euler and Maclaurin's formula. For real s the error is at most the first term that is left out.

    That needs s + 2 count > 1 (H. M. Edwards, Riemann's Zeta Function, section 6.4).
    """
    count = max(min(digits() // 2, _MAX_TERMS), -_LEAST)
    if not s.is_bounded or s.low < _LEAST or 0 in (s - ONE).signs:
        return EVERYTHING
    *powers, last = ((-s * exactly(k).ln()).exp() for k in range(1, 2 * count + 1))
    n, corrections = exactly(2 * count), []
    factor = s * last * n.inverse()
    for k in range(2, 2 * count + 2, 2):
        corrections.append(exactly(bernoulli(k) / factorial(k)) * factor)
        factor *= (s + exactly(k - 1)) * (s + exactly(k)) * n**-2
    rest = last * (n * (s - ONE).inverse() + exactly(Fraction(1, 2)))
    return total([*powers, rest, *corrections[:-1], corrections[-1].hull(-corrections[-1])])


def _at(end: Decimal) -> Interval:
    return Interval(ONE.low, INFINITY) if end <= 1 else ONE if end == INFINITY else _on(Interval(end, end))


def _value(f: Evaluator, s: Number) -> Number:
    if not f.compare(s, exact(1)):
        raise NoValue("zeta has a pole at 1")
    if (known := _closed_form(rational(s))) is not None:
        return f.value(known, {})
    if f.compare(s, exact(_LEAST + 1)) < 0:
        raise Unreadable("the argument of zeta is below the checker's limit")
    return f.enclosed(("zeta", frozenset(s.items())), lambda: _on(f.bounds(s)))


def _normal(region: Region, s: Polynomial) -> Polynomial:
    if (known := _closed_form(s.rational)) is not None:
        return term(region, known)
    if (side := sign(region, s - 1)) <= 0:
        raise OutOfReach("the argument of zeta is below 1") if side else Rejected("zeta has a pole at 1")
    return region.atoms.call("zeta", s)


OPERATORS = [
    Operator(
        "zeta",
        value=_value,
        normal=_normal,
        enclose=lambda s: _at(s.low).hull(_at(s.high)).not_below(ONE.low),
        signs=lambda *_: ABOVE,
        cost=1500,
    ),
]
