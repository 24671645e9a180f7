"""The Gamma function, and polygamma(m, x), which is derivative m + 1 of its logarithm.

Their atoms have positive arguments. There every derivative of ln Gamma lies between any two consecutive
partial sums of the same derivative of Stirling's series (NIST Digital Library of Mathematical Functions,
5.11(ii); H. Alzer, On some inequalities for the gamma and psi functions, 1997, theorem 8).
"""

from decimal import Decimal
from fractions import Fraction
from functools import reduce
from math import ceil, factorial, floor, prod

from ..fields import Unreadable
from ..numbers.intervals import EVERYTHING, INFINITY, ONE, ZERO, Interval, digits, exactly, pi, total
from ..numbers.polynomials import OutOfReach, Polynomial
from ..numbers.reals import NoValue, Number, exact
from ..numbers.series import bernoulli
from ..terms.atoms import Atom, Atoms
from ..terms.evaluation import Evaluator
from ..terms.expansions import Expander, Expansion
from ..terms.laws import Operator
from ..terms.normal import term
from ..terms.regions import Region
from ..terms.scales import UNIT
from ..terms.signs import ABOVE, ANY, BELOW, is_evident, sign
from ..terms.trees import Tree
from .arithmetic import power

_HALF = Fraction(1, 2)
_MAX_SHIFT, _MAX_ORDER, _MAX_TERMS = 12, 40, 60
_MAX_FACTORS = 2000  # Of a value. A larger argument is not reduced to one below 1.
_TERMS_OF_AN_EXPANSION = 6
_ABOVE_ZERO = Interval(Decimal(0), INFINITY)
_LEAST_LOGARITHM = Decimal("-0.1215")  # Gamma is at least 0.88560..., near 1.46.


def _stirling(order: int, count: int) -> list[tuple[Fraction, int, int]]:
    """That derivative of the series without ln(2 pi)/2, as (c, k, j) for each of its terms c x^k ln(x)^j."""
    terms = [(Fraction(1), 1, 1), (-_HALF, 0, 1), (Fraction(-1), 1, 0)]
    terms += [(bernoulli(2 * k) / (2 * k * (2 * k - 1)), 1 - 2 * k, 0) for k in range(1, count + 1)]
    for _ in range(order):
        terms = [(c * t, k - 1, i) for c, k, j in terms for t, i in ((j, 0), (k, j)) if t]
    return terms


def _slope_of_ln(order: int) -> int:
    """That derivative of ln(x) is this number over x^order."""
    return (1 if order % 2 else -1) * factorial(order - 1)


def _at(order: int, end: Decimal) -> Interval:
    """That derivative of ln Gamma at a positive number, by the series at a larger one."""
    count, x = min(digits() // 2, _MAX_TERMS), Interval(end, end)
    passed = [x + exactly(k) for k in range(0 if end > 2 * count + order else 2 * count + order)]
    x += exactly(len(passed))
    *series, last = (exactly(c) * x**k * x.ln() ** j for c, k, j in _stirling(order, count))
    found = total(series) + last.hull(ZERO)
    if order:
        return found - exactly(_slope_of_ln(order)) * total(each**-order for each in passed)
    return found + (exactly(2) * pi()).ln() * exactly(_HALF) - prod(passed, start=ONE).ln()


def enclosure(order: int, x: Interval) -> Interval:
    """On the positive part of an interval. ln Gamma is convex, and all its derivatives are monotone."""
    if x.high <= 0:
        return EVERYTHING
    ends = [_at(order, end) for end in (x.low, x.high) if 0 < end < INFINITY] or [ZERO]
    if x.low <= 0:
        ends.append(ends[0] + (-_ABOVE_ZERO if order % 2 else _ABOVE_ZERO))
    if x.high == INFINITY:
        ends.append(ZERO if order > 1 else ends[0] + _ABOVE_ZERO)
    found = reduce(Interval.hull, ends)
    if order or x.low > Decimal("1.4617") or x.high < Decimal("1.4616"):
        return found
    dip = ends[0] + enclosure(1, x) * Interval(Decimal(0), x.width) if x.low > 0 else EVERYTHING
    return Interval(max(dip.low, _LEAST_LOGARITHM), found.high)


def _reduced(f: Evaluator, x: Number) -> tuple[Number, list[Number], int]:
    """A positive y that differs from x by an integer, the numbers from the lesser up, and sign(x - y)."""
    steps = f.ceil(x) - 1
    y = f.add(x, exact(-steps))
    if steps < 0 and not f.compare(y, exact(1)):
        raise NoValue("Gamma has a pole there")
    if steps > _MAX_FACTORS:
        return x, [], 1
    f.spend(abs(steps) * 100)
    return y, [f.add(y, exact(k)) for k in range(min(steps, 0), max(steps, 0))], 1 if steps > 0 else -1


def _gamma_value(f: Evaluator, x: Number) -> Number:
    if f.sign(x) > 0 and f.is_whole(x):
        return f.value(("factorial", f.floor(x) - 1), {})
    y, passed, side = _reduced(f, x)
    if y == exact(_HALF):
        start = f.value(("^", ("pi",), _HALF), {})
    else:
        start = f.named(("gamma", frozenset(y.items())), lambda: enclosure(0, f.bounds(y)))
    return f.multiply(start, f.power(f.multiply(*passed), exact(side)))


def _polygamma_value(f: Evaluator, m: Number, x: Number) -> Number:
    order = f.whole(m, "the order of polygamma", 0) + 1
    if order > _MAX_ORDER:
        raise Unreadable("the order of polygamma is above the checker's limit")
    y, passed, side = _reduced(f, x)
    start = f.enclosed(("polygamma", order, frozenset(y.items())), lambda: enclosure(order, f.bounds(y)))
    steps = f.add(*(f.power(each, exact(-order)) for each in passed))
    return f.add(start, f.multiply(exact(side * _slope_of_ln(order)), steps))


def _shifted(region: Region, x: Polynomial) -> tuple[Polynomial, list[Polynomial], int]:
    """Like `_reduced`, so that atoms whose arguments differ by an integer can cancel."""
    shift = x.terms.get((), 0)
    steps = ceil(shift) - 1 if x == shift else floor(shift)
    steps = steps if abs(steps) <= _MAX_SHIFT else 0
    if steps > 0:
        steps = next((k for k in range(steps, 0, -1) if is_evident(region, x - k, ">")), 0)
    passed = [x - steps + k for k in range(min(steps, 0), max(steps, 0))]
    if sign(region, x - steps) <= 0 or not all(sign(region, each) for each in passed):
        raise OutOfReach("the argument of Gamma is not positive")
    return x - steps, passed, 1 if steps > 0 else -1


def _gamma(region: Region, x: Polynomial) -> Polynomial:
    atoms = region.atoms
    if region.is_whole(x):
        return term(region, ("factorial", atoms.tree(x - 1)))
    if region.is_whole(x - _HALF) and is_evident(region, x, ">"):
        n = atoms.tree(x - _HALF)
        top: Tree = ("*", ("factorial", ("*", 2, n)), ("^", ("pi",), _HALF))
        return term(region, ("/", top, ("*", ("^", 4, n), ("factorial", n))))
    y, passed, side = _shifted(region, x)
    start = _gamma(region, y) if y == _HALF else atoms.call("gamma", y)
    return atoms.product(start, *(power(region, each, side) for each in passed))


def _polygamma(region: Region, m: Polynomial, x: Polynomial) -> Polynomial:
    if not isinstance(m.rational, int) or not 0 <= m.rational < _MAX_ORDER:
        raise OutOfReach("the order of polygamma is not a small whole number")
    (y, passed, side), order = _shifted(region, x), m.rational + 1
    steps = (power(region, each, -order) * (side * _slope_of_ln(order)) for each in passed)
    return sum(steps, region.atoms.call("polygamma", m, y))


def _derivative_of_polygamma(atoms: Atoms, atom: Atom, name: str) -> Polynomial:
    m, x = atom.arguments
    return atoms.derivative(x, name) * atoms.call("polygamma", m + 1, x)


def expansion(expander: Expander, x: Polynomial, order: int = 0) -> Expansion:
    """Of that derivative of ln Gamma, at a positive x."""
    atoms, region = expander.region.atoms, expander.region

    def term_of(c: Fraction, k: int, j: int) -> Polynomial:
        base = Polynomial.atom(atoms.base(x), k) if k else Polynomial.of(1)
        return base * c * (atoms.call("ln", x) if j else 1)

    if (near := expander.about_limit(expander.expand(x))) is None:
        *series, last = (term_of(*each) for each in _stirling(order, _TERMS_OF_AN_EXPANSION))
        front = term(region, 0 if order else ("/", ("ln", ("*", 2, ("pi",))), 2))
        rest = expander.times(expander.expand(last), Expansion((), (UNIT, ZERO.hull(ONE))))
        return expander.sum([expander.expand(sum(series, front)), rest])
    centre, u = near
    if not centre:
        pole = term_of(Fraction(_slope_of_ln(order)), -order, 0) if order else term_of(Fraction(1), 0, 1)
        return expander.sum([expansion(expander, x + 1, order), expander.expand(-pole)])
    if sign(region, centre) <= 0:
        raise OutOfReach("the argument of Gamma tends to a pole")
    there, around = atoms.tree(centre), expander.scales.enclose(centre)
    return expander.taylor(
        u,
        lambda k: term(
            region, ("polygamma", order + k - 1, there) if order + k else ("ln", ("gamma", there))
        ),
        lambda n, xi: enclosure(order + n, around + xi),
    )


def _order(m: Polynomial) -> int:
    return int(m.rational or 0) + 1


OPERATORS = [
    Operator(
        "gamma",
        value=_gamma_value,
        normal=_gamma,
        enclose=lambda x: enclosure(0, x).exp(),
        is_smooth=lambda x: x.low > 0,
        slope=lambda atoms, x: atoms.call("gamma", x) * atoms.call("polygamma", Polynomial(), x),
        signs=lambda *_: ABOVE,
        log_expansion=expansion,
        cost=400,
    ),
    Operator(
        "polygamma",
        "nn",
        value=_polygamma_value,
        normal=_polygamma,
        enclose=lambda m, x: enclosure(int(m.low) + 1, x),
        is_smooth=lambda _, x: x.low > 0,
        derivative=_derivative_of_polygamma,
        signs=lambda _, m, __: ANY if not m else BELOW if _order(m) % 2 else ABOVE,
        expansion=lambda expander, m, x: expansion(expander, x, _order(m)),
        cost=400,
    ),
]
