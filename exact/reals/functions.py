"""Functions built on the arithmetic, and decimal digits that are all correct."""

from fractions import Fraction

from flint import fmpz

from sigcodes.exact.reals.arithmetic import Number, Real, add, divide, floor, ln, multiply, power, sign
from sigcodes.exact.reals.failures import TooLarge, Undecided, Undefined
from sigcodes.exact.reals.recipe import enclose

_LN_2 = ln(2)
_LONGEST_EXACT = 10**40


def sqrt(number: Number) -> Number:
    return power(number, Fraction(1, 2))


def log2(number: Number) -> Number:
    if not isinstance(number, Real) and number > 0:
        top, bottom = number.numerator, number.denominator
        if top.bit_count() == bottom.bit_count() == 1:
            return top.bit_length() - bottom.bit_length()
    return divide(ln(number), _LN_2)


def entropy(probability: Number) -> Number:
    """The binary entropy, -p log p - (1-p) log(1-p), which is 0 at both ends."""
    parts = (probability, add(1, -probability))
    if any(sign(part) < 0 for part in parts):
        raise Undefined("the entropy of a number outside [0, 1]")
    return add(*(multiply(-1, part, log2(part)) for part in parts if sign(part)))


def ceil(number: Number) -> int:
    return -floor(-number)


def absolute(number: Number) -> Number:
    return -number if sign(number) < 0 else number


def as_integer(number: Number) -> int | None:
    """The number as an int, or None if it is not whole."""
    if isinstance(number, int):
        return number
    below = floor(number)
    return None if sign(add(number, -below)) else below


def whole(number: Number, role: str, at_least: int | None = None) -> int:
    """The number as an int. Raises `Undefined`, naming its `role`, if it is none or is too small."""
    found = as_integer(number)
    if found is None:
        raise Undefined(f"{role} is {decimal(number)}, not an integer")
    if at_least is not None and found < at_least:
        raise Undefined(f"{role} is {decimal(found)}, less than {at_least}")
    return found


def order(left: Number, right: Number) -> int:
    """-1, 0 or 1; raises `Undecided`."""
    return sign(add(left, -right))


def decimal(number: Number, digits: int = 10) -> str:
    """Short rationals exactly; otherwise the leading digits, cut and never rounded, then "...".

    >>> decimal(Fraction(2, 3)), decimal(-sqrt(2), 4), decimal(3**100, 4)
    ('2/3', '-1.414...', '5.153...e47')
    """
    if not isinstance(number, Real) and abs(number.numerator) * number.denominator**3 < _LONGEST_EXACT:
        return str(number)
    try:
        number_sign = sign(number)
        return "-" * (number_sign < 0) + _digits(absolute(number), digits) if number_sign else "0"
    except (Undecided, TooLarge):
        return f"about {enclose(number, 4 * digits + 256).str(digits, radius=False)}"


def _digits(positive: Number, digits: int) -> str:
    exponent = floor(divide(ln(positive), ln(10)) + Fraction(1, 2))
    if sign(add(positive, -power(10, exponent))) < 0:
        exponent -= 1
    is_plain = -5 <= exponent < max(digits, 20)
    if is_plain:
        digits = max(digits, exponent + 3)
    scaled = multiply(positive, power(10, digits - 1 - exponent))
    leading = floor(scaled)
    text, before_point = str(fmpz(leading)), exponent + 1 if is_plain else 1
    if before_point <= 0:
        text, before_point = "0" * (1 - before_point) + text, 1
    text = f"{text[:before_point]}.{text[before_point:]}"
    text = text + "..." if sign(add(scaled, -leading)) else text.rstrip("0").rstrip(".")
    return text if is_plain else f"{text}e{exponent}"
