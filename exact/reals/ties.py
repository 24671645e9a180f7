"""Proves that a number is exactly zero, which no enclosure can.

The number is rewritten as a quotient of polynomials in atoms: roots of primes, logarithms, exponentials
and special values such as pi. Every rewrite is an identity, so a numerator that cancels is a proof. One
that does not cancel proves nothing, and the comparison goes back to raising its precision.
"""

from collections.abc import Iterable
from enum import Enum, auto
from fractions import Fraction
from functools import reduce
from math import floor, prod
from typing import Any, NamedTuple

from flint import arb

from sigcodes.exact.precision import working_precision
from sigcodes.exact.reals.factoring import factor_polynomial, factor_size
from sigcodes.exact.reals.failures import TooLarge, Undecided, require_size
from sigcodes.exact.reals.recipe import Operation, Recipe, enclose

_MAX_TERM_PRODUCTS = 20_000
_SIGN_PRECISION = 256


class _Kind(Enum):
    INTEGER = auto()  # above 1, and prime unless it was too hard to factor
    EXP = auto()  # of a _Quotient
    LN = auto()  # of a positive _Atom
    CALL = auto()  # of a Special, and then the _Quotients that are its arguments
    OPAQUE = auto()  # a positive _Quotient that does not split into atoms


class _Atom(NamedTuple):
    kind: _Kind
    of: Any = None

    @property
    def is_positive(self) -> bool:
        if self.kind is _Kind.CALL:
            return bool(self.of[0].is_positive)
        return self.kind is not _Kind.LN or self.of.kind is _Kind.INTEGER


_Monomial = frozenset[tuple[_Atom, Fraction]]  # atoms with their exponents
_Polynomial = frozenset[tuple[_Monomial, Fraction]]  # monomials with their coefficients
_UNIT: _Polynomial = frozenset({(frozenset(), Fraction(1))})


class _Quotient(NamedTuple):
    top: _Polynomial
    bottom: _Polynomial = _UNIT


def is_provably_zero(number: Recipe) -> bool:
    try:
        return not _rewrite(number, {}).top
    except TooLarge:
        return False


def _rewrite(number: int | Fraction | Recipe, seen: dict[int, _Quotient]) -> _Quotient:
    if not isinstance(number, Recipe):
        return _term(Fraction(number))
    if id(number) not in seen:
        seen[id(number)] = _unfold(_apply(number, [_rewrite(operand, seen) for operand in number.operands]))
    return seen[id(number)]


def _apply(recipe: Recipe, operands: list[_Quotient]) -> _Quotient:
    match recipe.operation:
        case Operation.SUM:
            return _sum(operands)
        case Operation.PRODUCT:
            return _product(operands)
        case Operation.POWER:
            return _power(operands[0], Fraction(recipe.operands[1]))
        case Operation.EXP:
            return _exp(operands[0])
        case Operation.CALL:
            return _atom(_Atom(_Kind.CALL, (recipe.special, *operands)))
        case Operation.LN:
            return _sum(_product([_term(power), _ln(atom)]) for atom, power in _factors(operands[0]))


def _collect(pairs: Iterable[tuple[Any, Fraction]]) -> frozenset[tuple[Any, Fraction]]:
    totals: dict[Any, Fraction] = {}
    for key, amount in pairs:
        totals[key] = totals[key] + amount if key in totals else amount
    return frozenset((key, total) for key, total in totals.items() if total)


def _term(coefficient: Fraction, powers: Iterable[tuple[_Atom, Fraction]] = ()) -> _Quotient:
    """One term, with the whole powers of integers moved into its coefficient."""
    kept = []
    for atom, exponent in _collect(powers):
        whole = floor(exponent) if atom.kind is _Kind.INTEGER else 0
        if whole:
            coefficient *= _rational_power(Fraction(atom.of), whole)
        kept.append((atom, exponent - whole))
    return _Quotient(_collect([(_collect(kept), coefficient)]))


def _rational_power(base: Fraction, exponent: int) -> Fraction:
    require_size(abs(exponent) * (max(abs(base.numerator), base.denominator).bit_length() - 1), "a power")
    return base**exponent


def _atom(atom: _Atom, exponent: Fraction = Fraction(1)) -> _Quotient:
    return _term(Fraction(1), [(atom, exponent)])


def _times(left: _Polynomial, right: _Polynomial) -> _Polynomial:
    if _UNIT in (left, right):
        return right if left == _UNIT else left
    if len(left) * len(right) > _MAX_TERM_PRODUCTS:
        raise TooLarge("too many terms")
    return _collect(term for x, a in left for y, b in right for term in _term(a * b, [*x, *y]).top)


def _sum(terms: Iterable[_Quotient]) -> _Quotient:
    tops: dict[_Polynomial, list[tuple[_Monomial, Fraction]]] = {}
    for term in terms:
        tops.setdefault(term.bottom, []).extend(term.top)
    total = _Quotient(frozenset())
    for bottom, top in tops.items():
        crossed = [*_times(total.top, bottom), *_times(_collect(top), total.bottom)]
        total = _Quotient(_collect(crossed), _times(total.bottom, bottom))
    return total


def _product(factors: list[_Quotient]) -> _Quotient:
    tops, bottoms = [factor.top for factor in factors], [factor.bottom for factor in factors]
    return _Quotient(reduce(_times, tops, _UNIT), reduce(_times, bottoms, _UNIT))


def _power(base: _Quotient, exponent: Fraction) -> _Quotient:
    if exponent.denominator != 1:
        return _term(Fraction(1), [(atom, power * exponent) for atom, power in _factors(base)])
    if len(base.top) == 1 and base.bottom == _UNIT:
        ((monomial, coefficient),) = base.top
        powers = [(atom, power * exponent) for atom, power in monomial]
        return _term(_rational_power(coefficient, int(exponent)), powers)
    if abs(exponent) ** 2 > _MAX_TERM_PRODUCTS:
        raise TooLarge("too many terms")
    return _product([base if exponent > 0 else _Quotient(base.bottom, base.top)] * abs(int(exponent)))


def _factors(positive: _Quotient) -> list[tuple[_Atom, Fraction]]:
    """Write a positive number as a product of powers of positive atoms."""
    try:
        below = [(atom, -power) for atom, power in _factors_of_size(positive.bottom)]
        return [*_factors_of_size(positive.top), *below]
    except (TooLarge, Undecided):
        return [(_Atom(_Kind.OPAQUE, positive), Fraction(1))]


def _factors_of_size(polynomial: _Polynomial) -> list[tuple[_Atom, Fraction]]:
    """The same for the absolute value of a polynomial."""
    content, shared, irreducibles = factor_polynomial([(dict(powers), c) for powers, c in polynomial])
    sizes = [(atom if atom.is_positive else _size(_atom(atom)), power) for atom, power in shared.items()]
    for terms, power in irreducibles:
        sizes.append((_size(_sum(_term(c, powers.items()) for powers, c in terms)), Fraction(power)))
    return [
        *sizes,
        *((_Atom(_Kind.INTEGER, prime), Fraction(power)) for prime, power in factor_size(content)),
    ]


def _size(number: _Quotient) -> _Atom:
    with working_precision(_SIGN_PRECISION):
        ball = _ball(number)
    if not (ball > 0 or ball < 0):
        raise Undecided
    return _Atom(_Kind.OPAQUE, number if ball > 0 else _product([_term(Fraction(-1)), number]))


def _ball(number: _Quotient | _Atom) -> Any:
    if isinstance(number, _Quotient):
        top, bottom = (sum((_term_ball(*term) for term in side), arb(0)) for side in number)
        return top / bottom
    match number.kind:
        case _Kind.INTEGER:
            return arb(number.of)
        case _Kind.EXP:
            return _ball(number.of).exp()
        case _Kind.CALL:
            return number.of[0].of(*map(_ball, number.of[1:]))
        case _Kind.LN:
            return _ball(number.of).log()
    return _ball(number.of)


def _term_ball(monomial: _Monomial, coefficient: Fraction) -> Any:
    powers = (_ball(atom) ** enclose(exponent, _SIGN_PRECISION) for atom, exponent in monomial)
    return prod(powers, start=enclose(coefficient, _SIGN_PRECISION))


def _ln(atom: _Atom) -> _Quotient:
    argument: _Quotient = atom.of
    return argument if atom.kind is _Kind.EXP else _atom(_Atom(_Kind.LN, atom))


def _exp(argument: _Quotient) -> _Quotient:
    if argument.bottom != _UNIT:
        return _atom(_Atom(_Kind.EXP, argument))
    return _term(Fraction(1), [(_exp_atom(monomial), coefficient) for monomial, coefficient in argument.top])


def _exp_atom(monomial: _Monomial) -> _Atom:
    if len(monomial) == 1:
        ((atom, exponent),) = monomial
        if atom.kind is _Kind.LN and exponent == 1:
            inner: _Atom = atom.of
            return inner
    return _Atom(_Kind.EXP, _term(Fraction(1), monomial))


def _unfold(number: _Quotient) -> _Quotient:
    """Multiply out the whole powers of opaque atoms, so that sqrt(1 + pi)^2 becomes 1 + pi."""
    if not any(_whole_part(*power) for side in number for monomial, _ in side for power in monomial):
        return number
    top, bottom = (_sum(_unfold_term(*term) for term in side) for side in number)
    return _product([top, _power(bottom, Fraction(-1))])


def _unfold_term(monomial: _Monomial, coefficient: Fraction) -> _Quotient:
    wholes = {atom: _whole_part(atom, exponent) for atom, exponent in monomial}
    rest = _term(coefficient, [(atom, exponent - wholes[atom]) for atom, exponent in monomial])
    return _product([rest, *(_power(atom.of, Fraction(whole)) for atom, whole in wholes.items() if whole)])


def _whole_part(atom: _Atom, exponent: Fraction) -> int:
    return floor(exponent) if atom.kind is _Kind.OPAQUE else 0
