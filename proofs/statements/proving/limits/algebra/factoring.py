"""Clears denominators and factors, so that equal functions mostly become equal forms."""

import math
from dataclasses import dataclass
from fractions import Fraction

from sigcodes.exact.reals.factoring import common_divisor, factor_polynomial
from sigcodes.proofs.statements.proving.limits.algebra.forms import Factor, FactorKind, Form, Rational

_MAX_DEGREE = 32  # Higher powers of a sum are not multiplied out.


@dataclass(frozen=True)
class Factored:
    """A product of a rational number, powers of atoms, and whole positive powers of sums."""

    content: Rational
    atoms: dict[Factor, Rational]
    sums: dict[Form, int]


def is_zero(form: Form) -> bool:
    """True is certain. False may overlook an identity between the atoms."""
    return not form or (len(form.terms) > 1 and not _cleared(form)[0])


def factored(form: Form) -> Factored:
    form, atoms = _cleared(form)
    if not form:
        return Factored(0, {}, {})
    # The least powers come out first, or sqrt(n)*(n - 1) would be factored as a polynomial in sqrt(n).
    least = {atom: min(form.by_powers_of(atom)) for atom in sorted(form.atoms, key=lambda atom: atom.serial)}
    atoms |= {atom: atoms.get(atom, 0) + low for atom, low in least.items()}
    content, _, irreducibles = factor_polynomial(
        [({x: dict(powers).get(x, 0) - least[x] for x in least}, c) for powers, c in form.terms.items()]
    )
    sums: dict[Form, int] = {}
    bases = {primitive(atom.argument)[1]: atom for atom in atoms if atom.kind is FactorKind.BASE}
    for each, count in irreducibles:
        scale, factor = primitive(Form.sum(Form.term(*term) for term in each))
        content *= Fraction(scale) ** count
        if factor.rational is not None:
            continue
        if base := bases.get(factor):
            atoms[base] += count
            content /= Fraction(primitive(base.argument)[0]) ** count
        else:
            sums[factor] = count
    return Factored(content, {atom: exponent for atom, exponent in atoms.items() if exponent}, sums)


def primitive(form: Form) -> tuple[Rational, Form]:
    """A rational factor, and the rest, which is the same for all rational multiples of the form."""
    if not form:
        return 1, form
    content = common_divisor(form.terms.values())
    last = max(form.terms, key=lambda monomial: [(atom.serial, exponent) for atom, exponent in monomial])
    content = content if form.terms[last] > 0 else -content
    return content, form * (1 / content)


def _cleared(form: Form) -> tuple[Form, dict[Factor, Rational]]:
    """The form as a product: a form with each base to a power in [0, 1), and whole powers of the bases."""
    pulled: dict[Factor, Rational] = {}
    while bases := [atom for atom in form.atoms if _is_compound_base(atom) and atom not in pulled]:
        base = max(bases, key=lambda atom: atom.serial)  # Multiplying it out brings in only earlier ones.
        groups = form.by_powers_of(base)
        least = math.floor(min(groups))
        if max(groups) - least > _MAX_DEGREE:
            pulled[base] = 0
            continue
        pulled[base] = least
        form = Form.sum(
            rest * Form.term({base: exponent % 1}) * base.argument ** math.floor(exponent - least)
            for exponent, rest in groups.items()
        )
    return form, pulled


def _is_compound_base(atom: Factor) -> bool:
    return atom.kind is FactorKind.BASE and atom.argument.rational is None
