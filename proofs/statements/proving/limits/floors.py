"""Floors: exact where n's residue or a limit settles them, and otherwise within 1 of their argument."""

import math
from contextlib import suppress
from fractions import Fraction

from sigcodes.proofs.statements.language.tree import Tree, arguments, minus, operation
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.proving.limits.algebra.constants import (
    NEGATIVE,
    NIL,
    POSITIVE,
    nearest_integer,
)
from sigcodes.proofs.statements.proving.limits.algebra.forms import (
    CONSTANT,
    ZERO,
    Form,
    Rational,
    Symbol,
    Unresolved,
)
from sigcodes.proofs.statements.proving.limits.translator import Translator

_MAX_DEGREE = 8  # Terms of a polynomial part, each of which needs an expansion.


def floor(terms: Translator, tree: Tree) -> Form:
    germs, form = terms.germs, terms.of(tree)
    if (fraction := fractional_part(terms, form)) is not None:
        return form - fraction
    if _is_whole_by_shape(terms, tree):
        return form
    with suppress(Unresolved):
        if (exact := _floor_near_polynomial(terms, form)) is not None:
            return exact
    written = germs.tree(form)
    if form.level is CONSTANT and not form.varies:
        is_parameter = all(atom.symbol and atom.symbol.is_parameter for atom in form.symbols)
        return germs.symbol(Symbol(("floor", written), form - 1, form, (True, False), True, is_parameter))
    return form - terms.varying(minus(written, ("floor", written)), 0, 1)


def is_whole(terms: Translator, tree: Tree) -> bool:
    """For all large n. False may mean only that it was not shown."""
    return _is_whole_by_shape(terms, tree) or fractional_part(terms, terms.of(tree)) == 0


def _is_whole_by_shape(terms: Translator, tree: Tree) -> bool:
    word, parts = operation(tree), arguments(tree)
    if word in ("+", "neg", "*", "mod", "abs", "min", "max", "binomial"):
        return all(is_whole(terms, part) for part in parts)
    if word == "^":
        return all(is_whole(terms, part) for part in parts) and -1 not in terms.germs.signs(
            terms.of(parts[1])
        )
    return word in FUNCTIONS and FUNCTIONS[word].is_whole


def fractional_part(terms: Translator, form: Form) -> Rational | None:
    """Of a polynomial in n and in whole parameters, if it is the same for all n of the residue class."""
    n, residue = terms.germs.n.atom, terms.residue
    value, period = Fraction(0), 1
    for monomial, coefficient in form.terms.items():
        for atom, exponent in monomial:
            is_integer = residue is not None if atom is n else atom.symbol and atom.symbol.is_whole
            if not is_integer or exponent.denominator > 1 or exponent < 0:
                return None
        if any(atom is not n for atom, _ in monomial):
            if coefficient.denominator > 1:
                return None
        elif monomial and residue:
            period = math.lcm(period, coefficient.denominator)
            value += coefficient * pow(residue.remainder, int(monomial[0][1]), coefficient.denominator)
        else:
            value += coefficient
    return value % 1 if residue is None or residue.fixes(period) else None


def polynomial_part(terms: Translator, form: Form) -> Form | None:
    """A polynomial in n with rational coefficients, from which the form differs by a bounded amount."""
    germs, polynomial = terms.germs, ZERO
    for _ in range(_MAX_DEGREE):
        leading = germs.leading(form - polynomial)
        if germs.growth(leading) <= 0:
            return polynomial
        if leading.coefficient.rational is None or [x for x, _ in leading.powers] != [germs.n.level]:
            break
        polynomial += leading.coefficient * germs.monomial(leading.powers)
    return None


def _floor_near_polynomial(terms: Translator, form: Form) -> Form | None:
    """Such as floor(sqrt(n^2 + n)), which is n because the root exceeds n by just under 1/2."""
    germs, polynomial = terms.germs, polynomial_part(terms, form)
    if polynomial is None:
        return None
    limit = germs.limit(form - polynomial)
    if not isinstance(limit, Form) or (fraction := fractional_part(terms, polynomial)) is None:
        return None
    if (near := nearest_integer(limit + fraction)) is None:
        return None
    for offset in (near, near - 1):
        guess = polynomial - fraction + offset
        if germs.signs(form - guess) <= NIL | POSITIVE and germs.signs(form - guess - 1) == NEGATIVE:
            return guess
    return None
