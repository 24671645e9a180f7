"""Expands a form in powers of its fastest function. The coefficients are exact forms of lower levels.

Since coefficients are never truncated, terms that cancel to all orders of a slower function are seen to
cancel. This is the method of Richardson, Salvy, Shackell and van der Hoeven, "Asymptotic expansions of
exp-log functions" (ISSAC 1996), which is akin to Gruntz's.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, reduce
from typing import Protocol

from flint import fmpq

from sigcodes.exact.reals.factoring import as_fraction
from sigcodes.proofs.statements.proving.limits.algebra.constants import NEGATIVE, NIL, POSITIVE, Signs
from sigcodes.proofs.statements.proving.limits.algebra.forms import (
    ONE,
    WAVES,
    ZERO,
    Factor,
    FactorKind,
    Form,
    Level,
    Rational,
    Unresolved,
)

DEPTHS = (2, 4, 8, 14)  # Terms of each Taylor series, as the expansion is tried again and again.

Term = tuple[Form, Form]  # An exponent, which is a fixed constant, and a coefficient.
Powers = tuple[tuple[Level, Form], ...]  # A monomial of the scale: levels and exponents, the fastest first.


@dataclass(frozen=True)
class Series:
    """With b the level's function: the sum of the c*b^e, and for each error e, b^e times something slower.

    Exponents may hold parameters, so they are only partly ordered, and one error may not cover another.
    """

    terms: dict[Form, Form]
    errors: tuple[Form, ...] = ()

    @property
    def exponents(self) -> list[Form]:
        return [*self.terms, *self.errors]


@dataclass(frozen=True)
class Leading:
    """A form is (coefficient + o(1)) times the monomial. A coefficient of 0 still gives a bound."""

    coefficient: Form
    powers: Powers = ()
    is_zero: bool = False  # The form is exactly 0 for large n.
    carrier: Form = ZERO  # A form with the same leading term, and no level above the monomial's.


class Field(Protocol):
    """What an expansion may ask of `Germs`, which calls it."""

    spend: Callable[[int], None]

    def expansion(self, level: Level, depth: int) -> "SeriesAtLevel": ...
    def text(self, form: Form) -> str: ...
    def logarithm(self, level: Level) -> Form: ...
    def leading(self, form: Form) -> Leading: ...
    def constant_signs(self, form: Form) -> Signs: ...
    def stirling(self, form: Form, order: int) -> Form: ...
    def power(self, form: Form, exponent: Rational) -> Form: ...
    def ln(self, form: Form) -> Form: ...
    def exp(self, form: Form) -> Form: ...
    def sine(self, form: Form, quarters: int = 0) -> Form: ...


class SeriesAtLevel:
    """Series at one level, to one depth."""

    def __init__(self, germs: Field, level: Level, depth: int) -> None:
        self._germs, self._level, self._depth = germs, level, depth
        self._powers: dict[tuple[Factor, Rational], Series] = {}

    def of(self, form: Form) -> Series:
        parts = []
        for monomial, coefficient in form.terms.items():
            slower = Form.term(
                {atom: e for atom, e in monomial if atom.level is not self._level}, coefficient
            )
            factors = [self._of_power(atom, e) for atom, e in monomial if atom.level is self._level]
            parts.append(reduce(self._product, factors, Series({ZERO: slower})))
        return self._sum(parts)

    def pruned(self, series: Series) -> tuple[Series, list[Form]]:
        """Without leading terms that are 0. Also the exponents that no other is seen to exceed."""
        terms = dict(series.terms)
        while True:
            highest = [e for e in terms if not any(self._order(other, e) == POSITIVE for other in terms)]
            vanishing = [e for e in highest if self._germs.leading(terms[e]).is_zero]
            if not vanishing:
                return Series(terms, series.errors), highest
            for exponent in vanishing:
                del terms[exponent]

    def head(self, form: Form) -> tuple[Term | None, Series]:
        """The term that outgrows all the rest, if this depth or a greater one shows it, and the rest."""
        for depth in DEPTHS[DEPTHS.index(self._depth) :]:
            series, highest = self.pruned(self._germs.expansion(self._level, depth).of(form))
            if len(highest) == 1 and all(self._order(highest[0], e) == POSITIVE for e in series.errors):
                rest = {e: coefficient for e, coefficient in series.terms.items() if e != highest[0]}
                return (highest[0], series.terms[highest[0]]), Series(rest, series.errors)
            if len(highest) > 1 or not series.errors:
                break
        return None, series

    def is_small(self, series: Series) -> bool:
        return all(self._order(exponent, ZERO) == NEGATIVE for exponent in series.exponents)

    def _order(self, left: Form, right: Form) -> Signs:
        if left.rational is not None and right.rational is not None:
            return POSITIVE if left.rational > right.rational else NIL if left == right else NEGATIVE
        return self._germs.constant_signs(left - right)

    def _tidy(self, terms: Iterable[Term], errors: Iterable[Form]) -> Series:
        kept: list[Form] = []
        for error in errors:
            if not self._is_covered(error, kept):
                kept = [other for other in kept if not self._is_covered(other, [error])] + [error]
        total: dict[Form, Form] = {}
        for exponent, coefficient in terms:
            if not self._is_covered(exponent, kept):
                if exponent not in total:
                    exponent = next((e for e in total if self._order(e, exponent) == NIL), exponent)
                total[exponent] = total.get(exponent, ZERO) + coefficient
        self._germs.spend(len(total) ** 2 // 8)
        return Series({exponent: value for exponent, value in total.items() if value}, tuple(kept))

    def _is_covered(self, exponent: Form, errors: Iterable[Form]) -> bool:
        return any(self._order(exponent, error) <= NEGATIVE | NIL for error in errors)

    def _sum(self, parts: list[Series]) -> Series:
        terms = (term for part in parts for term in part.terms.items())
        return self._tidy(terms, (error for part in parts for error in part.errors))

    def _product(self, left: Series, right: Series, cut: tuple[Form, ...] = ()) -> Series:
        errors = [a + b for a in left.errors for b in right.exponents]
        errors = list(
            self._tidy((), [*cut, *errors, *(a + b for a in left.terms for b in right.errors)]).errors
        )
        terms = []
        for a, first in left.terms.items():
            for b, second in right.terms.items():
                self._germs.spend(1)
                if not self._is_covered(exponent := a + b, errors):
                    self._germs.spend(len(first.terms) * len(second.terms))
                    terms.append((exponent, first * second))
        return self._tidy(terms, errors)

    def _taylor(self, coefficient: Callable[[int], Form], small: Series, extra: int = 0) -> Series:
        """The sum of coefficient(j)*small^j."""
        if not self.is_small(small):
            raise Unresolved("too many terms cancel, or their order depends on the parameters")
        count = self._depth + extra
        cut = self._tidy((), (exponent * count for exponent in small.exponents)).errors
        power, parts = Series({ZERO: ONE}, cut), []
        for j in range(count if cut else 1):
            parts.append(self._product(power, Series({ZERO: coefficient(j)})))
            power = self._product(power, small, cut) if j + 1 < count else power
        return self._sum(parts)

    def _relative(self, form: Form) -> tuple[Form, Form, Series]:
        """e, c and s for which the form is c*b^e*(1 + s), and s is small."""
        term, rest = self.head(form)
        if term is None:
            raise Unresolved(f"the leading term of {self._germs.text(form)} was not found")
        exponent, coefficient = term
        inverse = Series({-exponent: self._germs.power(coefficient, -1)})
        return exponent, coefficient, self._product(rest, inverse)

    def _composed(self, derivative: Callable[[Form, int], Form], form: Form) -> Series:
        """A function, given by its derivatives at a place, of a form that has no positive power of b."""
        for depth in DEPTHS[DEPTHS.index(self._depth) :]:
            series, _ = self.pruned(self._germs.expansion(self._level, depth).of(form))
            zero = next((e for e in series.terms if self._order(e, ZERO) == NIL), None)
            small = Series({e: value for e, value in series.terms.items() if e != zero}, series.errors)
            if self.is_small(small):
                break
        centre = ZERO if zero is None else series.terms[zero]
        return self._taylor(lambda j: derivative(centre, j) * Fraction(1, math.factorial(j)), small)

    def _of_power(self, atom: Factor, exponent: Rational) -> Series:
        if (atom, exponent) not in self._powers:
            self._powers[atom, exponent] = self._expanded(atom, exponent)
        return self._powers[atom, exponent]

    def _expanded(self, atom: Factor, exponent: Rational) -> Series:
        germs = self._germs
        if atom.kind is FactorKind.SCALE:
            return Series({atom.argument * exponent: ONE})
        if atom.kind is FactorKind.EXP:
            exp = cache(germs.exp)
            return self._composed(lambda x, _: exp(x), atom.argument * exponent)
        if atom.kind is FactorKind.BASE or exponent != 1:
            return self._power(atom.argument if atom.kind is FactorKind.BASE else Form.of(atom), exponent)
        if atom.kind is FactorKind.LN:
            order, coefficient, small = self._relative(atom.argument)
            main = germs.ln(coefficient) + (order * germs.logarithm(self._level) if order else ZERO)
            return self._taylor(lambda j: Form.of(Fraction((-1) ** (j + 1), j)) if j else main, small)
        if atom.kind is FactorKind.STIRLING:
            return self._stirling(atom)
        return self._composed(lambda x, j: germs.sine(x, WAVES.index(atom.kind) + j), atom.argument)

    def _power(self, base: Form, exponent: Rational) -> Series:
        if exponent in range(1, 5):
            return reduce(self._product, [self.of(base)] * int(exponent))
        order, coefficient, small = self._relative(base)
        binomial = self._taylor(lambda j: Form.of(falling(exponent, j) / math.factorial(j)), small)
        return self._product(binomial, Series({order * exponent: self._germs.power(coefficient, exponent)}))

    def _stirling(self, atom: Factor) -> Series:
        """Stirling's series if the argument grows at this level, and otherwise Taylor's."""
        assert isinstance(atom.detail, int)
        order, x = atom.detail, atom.argument
        if self._order(self._relative(x)[0], ZERO) == NIL:
            return self._composed(lambda centre, j: self._germs.stirling(centre, order + j), x)
        return self._taylor(lambda j: Form.of(_stirling_coefficient(order, j)), self._power(x, -1), order + 1)


def falling(x: Rational, count: int) -> Fraction:
    return Fraction(math.prod(x - j for j in range(count)))


def _stirling_coefficient(order: int, power: int) -> Fraction:
    """Of x^-power in a derivative of the sum of B(m+1)/(m*(m+1)*x^m) over odd m (DLMF 5.11.1)."""
    m = power - order
    if m < 1 or m % 2 == 0:
        return Fraction(0)
    return as_fraction(fmpq.bernoulli(m + 1)) / (m * (m + 1)) * falling(-m, order)
