"""Logarithms and exponentials, and the atoms that they make of positive numbers: integers and brackets."""

from fractions import Fraction
from math import floor

from ..fields import Rejected
from ..numbers.intervals import Interval
from ..numbers.polynomials import OutOfReach, Polynomial, Rational, small_factors, total
from ..numbers.reals import Number, Reals, exact, negative
from ..numbers.series import Truncated
from ..terms.atoms import ONE, OPENED_AT_ONCE, Atoms
from ..terms.evaluation import Evaluator
from ..terms.laws import Operator
from ..terms.normal import term
from ..terms.regions import Region
from ..terms.signs import ABOVE, sign, signs
from ..terms.trees import Tree

_MAX_BITS = 4000  # A longer power of an integer stays a power.


def ln(region: Region, x: Polynomial) -> Polynomial:
    """The sum of the logarithms of its factors' sizes."""
    number, factors = region.atoms.all_factors(x)
    if not number:
        raise Rejected("it takes the logarithm of 0")
    side = 1 if number > 0 else -1
    parts = [_ln_of_number(region.atoms, side * number)]
    for factor, times in factors:
        own = sign(region, factor) if times.denominator == 1 else 1
        if not own:
            raise Rejected("it takes the logarithm of 0")
        side *= own if times % 2 else 1
        parts.append(times * _ln_of_factor(region.atoms, own * factor))
    if side < 0:
        raise Rejected("it takes the logarithm of a negative number")
    return total(parts)


def _ln_of_factor(atoms: Atoms, x: Polynomial) -> Polynomial:
    atom = atoms.known[atoms.base(x)]
    if atom.operator.logarithm:
        return atom.operator.logarithm(*atom.arguments)
    return atoms.call("ln", atom.arguments[0] if atom.kind == "bracket" else x)


def _ln_of_number(atoms: Atoms, x: Rational) -> Polynomial:
    if max(x.numerator, x.denominator).bit_length() > 10_000:
        raise OutOfReach("a number is too long")
    above, below = (
        total(atoms.call("ln", atoms.call("integer", Polynomial.of(m))) for m in small_factors(part))
        for part in (x.numerator, x.denominator)
    )
    return above - below


def exp(region: Region, x: Polynomial) -> Polynomial:
    """The product of the exponentials of its terms, of which exp(c ln a) is a power of a."""
    atoms, result = region.atoms, ONE
    for powers, coefficient in x.terms.items():
        if len(powers) == 1 and powers[0][1] == 1 and atoms.known[powers[0][0]].kind == "ln":
            base = atoms.base(atoms.known[powers[0][0]].arguments[0])
        else:
            base = atoms.call("exp", Polynomial([(powers, 1)])).atoms[0]
        result *= Polynomial.atom(base, coefficient)
    return atoms.tidy(result)


def _is_whole_power(region: Region, x: Polynomial) -> bool:
    """Is exp(x) a power of an integer, with an exponent that is a whole number?"""
    for name in (name for name in x.atoms if region.atoms.known[name].kind == "ln"):
        base, exponent = region.atoms.known[name].arguments[0], x.shifted(((name, -1),))
        is_integer = region.is_whole(base) or isinstance(region.atoms.tree(base), int)
        if is_integer and region.is_whole(exponent) and region.box.enclose(exponent).low >= 0:
            return True
    return False


def _entropy(region: Region, p: Tree) -> Polynomial:
    """Outside [0, 1] one of the logarithms has no value."""
    shares: list[Tree] = [p, ("-", 1, p)]
    return -total(term(region, ("*", x, ("log2", x))) for x in shares if sign(region, term(region, x)))


def _entropy_value(f: Evaluator, p: Number) -> Number:
    shares = (x for x in (p, f.subtract(exact(1), p)) if f.sign(x))
    return negative(f.add(*(f.value(("*", "x", ("log2", "x")), {"x": x}) for x in shares)))


def _power_of_integer(_: Atoms, m: Polynomial, times: Rational, __: int) -> tuple[int, Polynomial] | None:
    base, whole = int(m.rational or 0), floor(times)
    is_short = abs(whole) * base.bit_length() <= _MAX_BITS
    return (whole, Polynomial.of(Fraction(base) ** whole)) if is_short else None


def _power_of_bracket(_: Atoms, x: Polynomial, times: Rational, most: int) -> tuple[int, Polynomial] | None:
    whole = floor(times)
    return (whole, x**whole) if 0 < whole <= most and (whole == times or most > OPENED_AT_ONCE) else None


OPERATORS = [
    Operator(
        "exp",
        value=Reals.exp,
        series=Truncated.exp,
        normal=exp,
        enclose=Interval.exp,
        is_smooth=lambda _: True,
        slope=lambda atoms, x: atoms.call("exp", x),
        signs=lambda *_: ABOVE,
        is_whole=_is_whole_power,
        logarithm=lambda x: x,
        log_expansion=lambda expander, x: expander.expand(x),
        cost=10,
    ),
    Operator(
        "ln",
        value=Reals.ln,
        series=Truncated.ln,
        normal=ln,
        enclose=lambda x: x.not_below().ln(),
        is_smooth=lambda x: x.low > 0,
        slope=lambda atoms, x: Polynomial.atom(atoms.base(x), -1),
        signs=lambda region, x: signs(region, x - 1),
        expansion=lambda expander, x: expander.logarithm(x),
        cost=10,
    ),
    Operator("log2", definition=lambda x: ("/", ("ln", x), ("ln", 2))),
    Operator("entropy", value=_entropy_value, rewritten=_entropy),
    Operator(
        "integer",  # It is above 1, and the base of a root or the argument of a logarithm.
        None,
        key="{arguments}",
        tree=lambda m: m,
        enclose=lambda m: m,
        is_smooth=lambda _: True,
        signs=lambda *_: ABOVE,
        whole_power=_power_of_integer,
    ),
    Operator(
        "bracket",  # A positive polynomial, as the base of a power.
        None,
        key="({arguments})",
        tree=lambda x: x,
        enclose=Interval.not_below,
        is_smooth=lambda x: x.low > 0,
        slope=lambda *_: ONE,
        signs=lambda *_: ABOVE,
        expansion=lambda expander, x: expander.expand(x),
        whole_power=_power_of_bracket,
    ),
]
