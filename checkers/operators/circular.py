"""pi, the sine and the cosine. The cosine is the sine a quarter of a turn further on."""

from fractions import Fraction
from math import floor

from ..numbers.intervals import ONE, Interval, digits, exactly, pi
from ..numbers.polynomials import Polynomial, Rational
from ..numbers.reals import Number, Reals, exact, negative
from ..terms.atoms import Atoms
from ..terms.expansions import Expander, Expansion
from ..terms.laws import Operator
from ..terms.regions import Region
from ..terms.scales import UNIT
from ..terms.signs import ABOVE

_WITHIN_ONE = ONE.hull(-ONE)
_PI = (("pi", 1),)
_HALF = Fraction(1, 2)


def _enclosure(x: Interval) -> Interval:
    """The sine in the middle, by Taylor's series, and a slope of at most 1 from there."""
    if not x.is_bounded or max(x.low.adjusted(), x.high.adjusted()) > digits() // 2:
        return _WITHIN_ONE
    middle = Interval(x.middle(), x.middle())
    turns = floor(((middle * pi().inverse() + ONE) * exactly(_HALF)).low)
    angle = term = middle - exactly(2 * turns) * pi()
    found = (x - middle) * _WITHIN_ONE
    for k in range(2, 2 * digits(), 2):
        found, term = found + term, -term * angle**2 * exactly(k * (k + 1)).inverse()
    found += term * _WITHIN_ONE  # Lagrange's remainder is at most the next term.
    return Interval(max(found.low, _WITHIN_ONE.low), min(found.high, _WITHIN_ONE.high))


def _pi(f: Reals) -> Number:
    return f.named("pi", lambda: pi().ln())


def _value(f: Reals, x: Number, quarters: int) -> Number:
    """From the sine of x's distance to the nearest multiple of pi/2."""
    turns = f.floor(f.add(f.multiply(exact(2), f.divide(x, _pi(f))), exact(_HALF)))
    rest = f.add(x, f.multiply(exact(Fraction(-turns, 2)), _pi(f)))
    side = f.sign(rest)
    small = _small_sine(f, f.multiply(exact(side), rest)) if side else {}
    if (turns + quarters) % 2:
        value = f.power(f.subtract(exact(1), f.multiply(small, small)), exact(_HALF))
    else:
        value = f.multiply(exact(side), small)
    return negative(value) if (turns + quarters) % 4 >= 2 else value


def _small_sine(f: Reals, x: Number) -> Number:
    """For 0 < x <= pi/4."""
    for divisor, square in ((4, _HALF), (6, Fraction(1, 4))):
        if f.multiply(exact(divisor), x) == _pi(f):
            return f.power(exact(square), exact(_HALF))
    return f.named(("sin", frozenset(x.items())), lambda: _enclosure(f.bounds(x)).ln())


def _normal(region: Region, x: Polynomial, quarters: int) -> Polynomial:
    """sin(x + quarters pi/2), by the sine or cosine of what is left of x after whole quarter turns."""
    turned = floor(2 * x.terms.get(_PI, 0))
    rest, quarters = x - region.atoms.call("pi") * Fraction(turned, 2), quarters + turned
    side, function = -1 if quarters % 4 > 1 else 1, "cos" if quarters % 2 else "sin"
    if not rest:
        return Polynomial.of(side * (quarters % 2))
    if rest.in_order()[0][1] < 0 and _PI not in rest.terms:
        rest, side = -rest, side if quarters % 2 else -side
    return side * region.atoms.call(function, rest)


def _expansion(expander: Expander, x: Polynomial, quarters: int) -> Expansion:
    """If x has no limit, all that is known is that its sine lies between -1 and 1."""
    if (near := expander.about_limit(expander.expand(x))) is None:
        return Expansion((), (UNIT, _WITHIN_ONE))
    centre, u = near
    return expander.taylor(
        u, lambda k: _normal(expander.region, centre, quarters + k), lambda *_: _WITHIN_ONE
    )


def _power_of_cosine(
    atoms: Atoms, x: Polynomial, times: Rational, most: int
) -> tuple[int, Polynomial] | None:
    """Its square is written with the sine."""
    if not isinstance(times, int) or not 2 <= times <= most:
        return None
    return times - times % 2, (1 - atoms.call("sin", x) ** 2) ** (times // 2)


def _wave(name: str, quarters: int) -> Operator:
    return Operator(
        name,
        value=lambda f, x: _value(f, x, quarters),
        normal=lambda region, x: _normal(region, x, quarters),
        enclose=lambda x: _enclosure(x + pi() * exactly(quarters * _HALF)),
        is_smooth=lambda _: True,
        slope=lambda atoms, x: -atoms.call("sin", x) if quarters else atoms.call("cos", x),
        expansion=lambda expander, x: _expansion(expander, x, quarters),
        whole_power=_power_of_cosine if quarters else None,
        cost=41,
    )


OPERATORS = [
    Operator(
        "pi",
        "",
        key="pi",
        value=_pi,
        normal=lambda region: region.atoms.call("pi"),
        enclose=pi,
        is_smooth=lambda: True,
        signs=lambda _: ABOVE,
    ),
    _wave("sin", 0),
    _wave("cos", 1),
]
