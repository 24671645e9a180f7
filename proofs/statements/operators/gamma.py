"""The Gamma function, and the derivatives of its logarithm."""

import math
from fractions import Fraction

from flint import acb, arb, arb_series, fmpz

from sigcodes.exact import reals
from sigcodes.exact.reals import Number, Special, Undefined
from sigcodes.exact.reals.failures import MAX_BITS, require_size
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.balls import Blurred, Value
from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.operators.operator import Operator, is_integer

_MAX_FACTORS = 2000  # A larger argument is not reduced to one below 1.
_MAX_ORDER = 1000
_HALF = Fraction(1, 2)


def _polygamma_of_balls(m: Value, x: Value) -> Value:
    return acb(x).polygamma(m).real


_GAMMA, _POLYGAMMA = Special("gamma", is_positive=True), Special(_polygamma_of_balls)


def _steps(x: Number) -> int:
    """x minus this is positive, and at most 1 unless x is large. Values that share that number can cancel."""
    steps = reals.ceil(x) - 1
    if steps < 0 and reals.as_integer(x) is not None:
        raise Undefined(f"Gamma has a pole at {reals.decimal(x)}")
    if steps < -_MAX_FACTORS:
        raise reals.TooLarge("the argument of Gamma is too far below 0")
    return 0 if steps > _MAX_FACTORS else steps


def _rising(x: Number, count: int) -> Number:
    if isinstance(x, Fraction) and count * x.denominator.bit_length() < MAX_BITS:
        top, bottom = x.as_integer_ratio()
        return Fraction(math.prod(range(top, top + count * bottom, bottom)), bottom**count)
    return reals.multiply(*(reals.add(x, k) for k in range(count)))


def gamma(x: Number) -> Number:
    y = reals.add(x, -(steps := _steps(x)))
    if (n := reals.as_integer(x)) is not None:
        require_size(n * (n.bit_length() - 1), "a factorial")
        return int(fmpz.fac_ui(n - 1))
    start = reals.sqrt(reals.PI) if isinstance(y, Fraction) and y == _HALF else reals.call(_GAMMA, y)
    return reals.divide(start, _rising(x, -steps)) if steps < 0 else reals.multiply(start, _rising(y, steps))


def _polygamma(order: Number, x: Number) -> Number:
    m, y = reals.whole(order, "the order of polygamma", 0), reals.add(x, -(steps := _steps(x)))
    if m > _MAX_ORDER:
        raise reals.TooLarge("the order of polygamma is too high")
    passed = reals.add(*(reals.power(reals.add(y, k), -m - 1) for k in range(min(steps, 0), max(steps, 0))))
    scale = reals.sign(steps) * (-1) ** m * math.factorial(m)
    return reals.add(reals.call(_POLYGAMMA, m, y), reals.multiply(scale, passed))


def _require_no_pole(x: Value) -> None:
    value = balls.ball(x)
    if not value > 0 and value.contains_integer():
        raise Undefined if type(x) is int else Blurred


def enclosed_gamma(x: Value) -> Value:
    _require_no_pole(x)
    if type(x) is int and balls.stays_exact(x * x.bit_length()):
        return math.factorial(x - 1)
    return balls.analytic("gamma", x)


def _enclosed_polygamma(order: Value, x: Value) -> Value:
    if (m := balls.whole(order, 0)) > _MAX_ORDER:
        raise Blurred
    _require_no_pole(x)
    if type(x) is not arb_series:
        return balls.finite(_polygamma_of_balls(m, x))
    slopes = [_polygamma_of_balls(m + k, x[0]) / arb.fac_ui(k) for k in range(x.prec)]
    return balls.composed(slopes, x)


def _is_no_pole(x: Tree) -> Tree:
    return ("or", (">", x, 0), ("!=", ("floor", x), x))


OPERATORS = [
    Operator(
        "gamma(x)",
        r"\Gamma\left({}\right)",
        spellings=("Gamma",),
        sympy="gamma",
        compute=gamma,
        enclose=enclosed_gamma,
        cost=15,
        slopes=lambda x: (("*", ("gamma", x), ("polygamma", 0, x)),),
        needs=_is_no_pole,
        facts=lambda value, x: ("implies", (">", x, 0), (">", value, Fraction(22, 25))),
        related=lambda shifts, value, shifted, x: (
            "==",
            shifted,
            ("*", value, *(("+", x, k) for k in range(*shifts))),
        ),
        log_growth=lambda terms, x: terms.log_gamma(x),
        far=lambda arithmetic, x: arithmetic.factorial(arithmetic.add(x, Fraction(-1))),
    ),
    Operator(
        "polygamma(m, x)",
        sympy="polygamma",
        compute=_polygamma,
        enclose=_enclosed_polygamma,
        cost=40,
        slopes=lambda m, x: (None, ("polygamma", ("+", m, 1), x)),
        needs=lambda m, x: ("and", is_integer(m, 0), _is_no_pole(x)),
    ),
]
