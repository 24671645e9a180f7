"""Writes a form as a tree with the same value."""

import math
from fractions import Fraction

from sigcodes.proofs.statements.language.tree import Tree, lowest_terms, sum_of, without_ones
from sigcodes.proofs.statements.proving.limits.algebra.factoring import factored
from sigcodes.proofs.statements.proving.limits.algebra.forms import (
    ONE,
    ZERO,
    Factor,
    FactorKind,
    Form,
    Level,
    Monomial,
    Rational,
)

_MAX_SHOWN_EXPONENT = 20  # Beyond it, exp(c*ln(2)*n) reads better than the numeral 2^c.


def as_tree(form: Form) -> Tree:
    ordered = sorted(form.terms.items(), key=lambda term: (term[1] < 0, not term[0]))
    return sum_of([_term(monomial, coefficient, []) for monomial, coefficient in ordered])


def as_product(form: Form, times: Form = ONE) -> Tree:
    """The form in factors, times a monomial."""
    parts = factored(form)
    if not parts.content:
        return 0
    ((monomial, coefficient),) = (Form.term(parts.atoms, parts.content) * times).terms.items()
    sums = [_power(as_tree(factor), count) for factor, count in parts.sums.items()]
    return _term(monomial, coefficient, sums)


def _term(monomial: Monomial, coefficient: Rational, sums: list[Tree]) -> Tree:
    above = list(sums)
    below: list[Tree] = []
    exponents: dict[Level, Form] = {}
    inside_exp = ZERO
    for atom, exponent in monomial:
        if atom.kind is FactorKind.SCALE:
            exponents[atom.level] = exponents.get(atom.level, ZERO) + atom.argument * exponent
        elif atom.kind is FactorKind.EXP:
            inside_exp += atom.argument * exponent
        else:
            (above if exponent > 0 else below).append(_power(_atom(atom), max(exponent, -exponent)))
    if inside_exp:
        above.append(("e",) if inside_exp == ONE else ("exp", as_tree(inside_exp)))
    for level in sorted(exponents, key=lambda level: -level.rank):
        if any(value > 0 for value in exponents[level].terms.values()):
            above.append(_scale_power(level, exponents[level]))
        else:
            below.append(_scale_power(level, -exponents[level]))
    top = without_ones([abs(coefficient.numerator), *above])
    bottom = without_ones([coefficient.denominator, *below])
    if not above and not below:
        return coefficient
    quotient = top if bottom == 1 else ("/", top, bottom)
    return quotient if coefficient > 0 else ("neg", quotient)


def _power(base: Tree, exponent: Tree) -> Tree:
    return base if exponent == 1 else ("sqrt", base) if exponent == Fraction(1, 2) else ("^", base, exponent)


def _atom(atom: Factor) -> Tree:
    if atom.symbol:
        return atom.symbol.tree
    if isinstance(atom.detail, tuple):
        return atom.detail
    argument = as_tree(atom.argument)
    if atom.kind is FactorKind.STIRLING:
        return ("stirling_error", argument, atom.detail)
    return argument if atom.kind is FactorKind.BASE else (atom.kind.value, argument)


def _scale_power(level: Level, exponent: Form) -> Tree:
    if level.tree is not None:
        return _power(level.tree, as_tree(exponent))
    assert level.logarithm is not None
    if (rational := _exp_if_rational(exponent)) is not None:
        return ("^", rational, as_tree(level.logarithm))
    return ("exp", as_tree(exponent * level.logarithm))


def _exp_if_rational(form: Form) -> Rational | None:
    """So that exp(2*ln(2)*n) is written 4^n."""
    powers = []
    for monomial, count in form.terms.items():
        atom = Form([(monomial, 1)]).atom
        is_small = count in range(-_MAX_SHOWN_EXPONENT, _MAX_SHOWN_EXPONENT)
        if not (atom and atom.kind is FactorKind.LN and atom.argument.rational and is_small):
            return None
        powers.append(Fraction(atom.argument.rational) ** int(count))
    return lowest_terms(math.prod(powers))
