"""The operations of the language on enclosures, which reach far beyond exact arithmetic.

A value is an int, which is exact; an Arb ball; or a Taylor series with balls for coefficients. An operation
returns only if it has a value. It raises `Undefined` if it has none, and `Blurred` if it cannot tell.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from typing import Any, TypeAlias

from flint import arb, arb_series, ctx

from sigcodes.exact.precision import working_precision
from sigcodes.exact.reals import Undecided, Undefined

Value: TypeAlias = Any

exact_bits = ContextVar("exact_bits", default=2**10)  # Longer integers become balls, which are quicker.
_LARGEST_ROUNDED_BITS = 10_000  # Beyond the highest precision that a search uses.


class Blurred(Undecided):
    """The enclosures are too wide to tell. More precision may help."""


class Tied(Blurred):
    """Nothing was found against a statement: its sides agree as far as they are known, say."""


def of_number(number: int | Fraction) -> Value:
    return number.numerator if number.denominator == 1 else arb(number.numerator) / number.denominator


def ball(x: Value) -> Any:
    """A series stands for its value at the centre."""
    return x[0] if type(x) is arb_series else arb(x) if type(x) is int else x


def plain(x: Value) -> Any:
    """As a finite ball."""
    if type(x) is arb_series:
        raise Blurred
    return finite(arb(x))


def taylor(function: Callable[[Value], Value], centre: Any, length: int) -> list[Any]:
    """Its first coefficients, anywhere in the ball. The caller holds `working_precision`."""
    saved, ctx.cap = ctx.cap, length
    try:
        found = function(arb_series([centre, 1], prec=length))
    finally:
        ctx.cap = saved
    if type(found) is arb_series and found.prec < length:
        raise Blurred
    known = found.coeffs() if type(found) is arb_series else [ball(found)]
    if not all(map(arb.is_finite, known)):
        raise Blurred
    return [*known, *[arb(0)] * (length - len(known))]


def sign(x: Value) -> int:
    if type(x) is int:
        return (x > 0) - (x < 0)
    value = ball(x)
    # Arb answers False whenever it is unsure, so only a True is used.
    if value > 0:
        return 1
    if value < 0:
        return -1
    if value is x and value.is_zero():
        return 0
    raise Blurred


def whole(x: Value, at_least: int | None = None) -> int:
    if type(x) is not int:
        if type(x) is arb and not x.contains_integer():
            raise Undefined
        if type(x) is not arb or not x.is_exact():
            raise Blurred
        x = floor(x)
    if at_least is not None and x < at_least:
        raise Undefined
    return int(x)


def floor(x: Value) -> int:
    if type(x) is int:
        return x
    value = ball(x)
    is_modest = value.is_finite() and abs(value) < arb(2) ** _LARGEST_ROUNDED_BITS
    may_jump = value is not x and value.contains_integer()  # A series would miss that.
    if not is_modest or may_jump or (found := value.floor().unique_fmpz()) is None:
        raise Blurred
    return int(found)


def divide(top: Value, bottom: Value) -> Value:
    if not sign(bottom):
        raise Undefined
    if type(top) is int and type(bottom) is int:
        quotient, rest = divmod(top, bottom)
        return arb(top) / bottom if rest else quotient
    return top / bottom


def absolute(x: Value) -> Value:
    return sign(x) * x if type(x) is arb_series else abs(x)


def greater(x: Value, y: Value) -> Value:
    if {type(x), type(y)} in ({arb}, {arb, int}) and ball(x).overlaps(ball(y)):
        return ball(x).max(ball(y))
    return x if sign(x - y) >= 0 else y


def analytic(method: str, x: Value) -> Value:
    """A function that Arb has for balls and for series. It gives nan where it may have no value."""
    return finite(getattr(arb(x) if type(x) is int else x, method)())


def composed(coefficients: list[Any], x: Value) -> Value:
    """A function of the series x, from its Taylor coefficients at the centre of x."""
    return finite(arb_series(coefficients, prec=x.prec)(arb_series([0, *x.coeffs()[1:]], prec=x.prec)))


def exp(x: Value) -> Value:
    return analytic("exp", x)


def ln(x: Value) -> Value:
    if sign(x) <= 0:
        raise Undefined
    return (arb(x) if type(x) is int else x).log()


@contextmanager
def precision(bits: int, longest_integer: int) -> Iterator[None]:
    token = exact_bits.set(longest_integer)
    try:
        with working_precision(bits):
            yield
    finally:
        exact_bits.reset(token)


def stays_exact(bits: int) -> bool:
    """Whether an integer of this length is computed exactly."""
    return bits <= exact_bits.get()


def power(base: Value, exponent: Value) -> Value:
    """0^0 is 1, and a negative number has only whole powers."""
    if type(exponent) is int:
        if exponent < 0:
            return divide(1, power(base, -exponent))
        if type(base) is int and (abs(base) < 2 or stays_exact(base.bit_length() * exponent)):
            return base ** (exponent if abs(base) > 1 else exponent and 2 - exponent % 2)
        if exponent < 2**20 and type(base) is not int:
            return _by_squaring(base, exponent) if type(base) is arb_series else finite(base**exponent)
    side = sign(base)
    if side == 0:
        if sign(exponent) < 0:
            raise Undefined
        return 1 - sign(exponent)
    if side < 0:
        return (1 - whole(exponent) % 2 * 2) * power(-base, exponent)
    if arb_series in (type(base), type(exponent)):
        return exp(exponent * ln(base))
    return finite(ball(base) ** exponent)


def _by_squaring(base: Value, times: int) -> Value:
    if times < 2:
        return base if times else 1
    root = _by_squaring(base, times // 2)
    return root * root * base if times % 2 else root * root


def finite(x: Value) -> Value:
    if not ball(x).is_finite():
        raise Blurred
    return x
