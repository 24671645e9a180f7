"""The signs that a constant form can take, over the whole ranges of its symbols.

A symbol that varies with n has a closed, finite range. So a form that is positive for all its values stays
above a positive number, which may depend on the parameters.
"""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction

from flint import arb

from sigcodes.exact.precision import working_precision
from sigcodes.exact.reals.factoring import as_fmpq
from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.proving.limits.algebra.factoring import factored, is_zero
from sigcodes.proofs.statements.proving.limits.algebra.forms import (
    ONE,
    ZERO,
    Factor,
    FactorKind,
    Form,
    Rational,
    Symbol,
)

Signs = frozenset[int]
NEGATIVE, NIL, POSITIVE = frozenset([-1]), frozenset([0]), frozenset([1])
ANY = NEGATIVE | NIL | POSITIVE

_PRECISIONS = (64, 512, 4096)  # Bits. More do not help once a symbol's range widens the ball.
_MAX_DEGREE = 40  # Of a polynomial whose basis is changed, at a cost of the degree squared.


def sign_of(number: Rational) -> Signs:
    return frozenset([(number > 0) - (number < 0)])


class Constants:
    def __init__(self, spend: Callable[[int], None]) -> None:
        self._spend = spend
        self._known: dict[Form, Signs] = {}

    def signs(self, form: Form) -> Signs:
        """Every sign that the form takes is in the set, though not every one in the set need be taken."""
        if form.rational is not None:
            return sign_of(form.rational)
        if form not in self._known:
            self._spend(10 * len(form.terms))
            found = _enclosed_signs(form)
            if found == ANY:
                found = self._by_factors(form) if form.symbols else NIL if is_zero(form) else ANY
            self._known[form] = found
        return self._known[form]

    def _by_factors(self, form: Form) -> Signs:
        parts = factored(form)
        found = sign_of(parts.content)
        for atom, exponent in parts.atoms.items():
            found = _times(found, _power(self._of_atom(atom), exponent))
        for factor, count in parts.sums.items():
            found = _times(found, _power(self._of_polynomial(factor), count))
        return found

    def _of_atom(self, atom: Factor) -> Signs:
        if atom.is_positive:
            return POSITIVE
        if atom.symbol:
            return self._over_range([ZERO, ONE], atom.symbol)
        return self.signs(atom.argument - 1) if atom.kind is FactorKind.LN else _enclosed_signs(Form.of(atom))

    def _of_polynomial(self, form: Form) -> Signs:
        """Eliminate the latest atom, on which no other depends."""
        found = _enclosed_signs(form)
        if found != ANY or not form.symbols:
            return found
        atom = max((atom for atom in form.atoms if atom.symbols), key=lambda atom: atom.serial)
        groups = form.by_powers_of(atom)
        if atom.symbol and all(exponent in range(_MAX_DEGREE) for exponent in groups):
            return self._over_range([groups.get(j, ZERO) for j in range(int(max(groups)) + 1)], atom.symbol)
        own = self._of_atom(atom)
        return _plus(_times(self.signs(rest), _power(own, exponent)) for exponent, rest in groups.items())

    def _over_range(self, polynomial: list[Form], symbol: Symbol) -> Signs:
        """Write the polynomial in a basis that is positive inside the range, and look at the coefficients."""
        low, high, (open_low, open_high) = symbol.low, symbol.high, symbol.is_open
        if low is not None and high is not None:
            shifted, degree = _substituted(polynomial, low, high - low), len(polynomial) - 1
            bernstein = [
                self.signs(Form.sum(shifted[i] * math.comb(degree - i, j - i) for i in range(j + 1)))
                for j in range(degree + 1)
            ]
            ends = [
                end for end, is_open in ((bernstein[0], open_low), (bernstein[-1], open_high)) if not is_open
            ]
            return _plus(bernstein).union(*ends)
        if low is not None:
            return self._over_ray(_substituted(polynomial, low, ONE), open_low)
        if high is not None:
            return self._over_ray(_substituted(polynomial, high, -ONE), open_high)
        return self._over_ray(polynomial, False) | self._over_ray(_substituted(polynomial, ZERO, -ONE), False)

    def _over_ray(self, polynomial: list[Form], is_open: bool) -> Signs:
        inside = _plus(map(self.signs, polynomial))
        return inside if is_open else inside | self.signs(polynomial[0])


def _substituted(polynomial: list[Form], start: Form, step: Form) -> list[Form]:
    """The coefficients in u of the polynomial at start + step*u."""
    return [
        Form.sum(a * start ** (i - j) * math.comb(i, j) for i, a in enumerate(polynomial) if i >= j) * step**j
        for j in range(len(polynomial))
    ]


def _times(left: Signs, right: Signs) -> Signs:
    return frozenset(a * b for a in left for b in right)


def _power(signs: Signs, exponent: Rational) -> Signs:
    if not exponent or exponent.denominator != 1:  # Roots are taken only of what is known to be positive.
        return POSITIVE
    return frozenset(sign if exponent % 2 else sign * sign for sign in signs if sign or exponent > 0)


def _plus(summands: Iterable[Signs]) -> Signs:
    total = NIL
    for signs in summands:
        total = frozenset().union(*(ANY if a * b < 0 else [a or b] for a in total for b in signs))
    return total


def _enclosed_signs(form: Form) -> Signs:
    for bits in _PRECISIONS[:1] if form.symbols else _PRECISIONS:
        ball = enclosure(form, bits)
        if ball > 0 or ball < 0:
            return POSITIVE if ball > 0 else NEGATIVE
    return ANY


def bounds(form: Form) -> tuple[Fraction, Fraction] | None:
    """Multiples of 1/16 that lie strictly below and above all the form's values."""
    with working_precision(64):
        ball = enclosure(form, 64) * 16
        if not abs(ball) < 2**50:
            return None
        low, high = ball.lower().floor().unique_fmpz() - 1, ball.upper().ceil().unique_fmpz() + 1
    return Fraction(int(low), 16), Fraction(int(high), 16)


def nearest_integer(form: Form) -> int | None:
    """To the middle of the form's values. This may only guide a guess."""
    with working_precision(512):
        ball = enclosure(form, 512)
        return int((ball.mid() + 0.5).floor().unique_fmpz()) if abs(ball) < 2**400 else None


def enclosure(form: Form, bits: int) -> arb:
    """A ball around all the form's values. It is nan, which contains everything, if none is known."""
    with working_precision(bits):
        return _ball(form)


def _ball(form: Form) -> arb:
    total = arb(0)
    for monomial, coefficient in form.terms.items():
        term = arb(as_fmpq(coefficient))
        for atom, exponent in monomial:
            term *= _atom_ball(atom) ** (exponent if isinstance(exponent, int) else as_fmpq(exponent))
        total += term
    return total


def _atom_ball(atom: Factor) -> arb:
    if symbol := atom.symbol:
        is_finite = symbol.low is not None and symbol.high is not None
        return _ball(symbol.low or ZERO).union(_ball(symbol.high or ZERO)) if is_finite else arb("nan")
    if atom.kind is FactorKind.NUMBER:
        assert isinstance(atom.detail, tuple)
        return _number(atom.detail)
    argument = _ball(atom.argument)
    method = "log" if atom.kind is FactorKind.LN else atom.kind.value
    return argument if atom.kind is FactorKind.BASE else getattr(arb, method)(argument)


def _number(tree: Tree) -> arb:
    match tree:
        case ("euler_gamma",):
            return arb.const_euler()
        case ("zeta", s, *start):
            return arb(as_fmpq(s)).zeta(*(arb(as_fmpq(x)) for x in start))
        case ("digamma", x):
            return arb(as_fmpq(x)).digamma()
    assert tree == ("pi",)
    return arb.pi()
