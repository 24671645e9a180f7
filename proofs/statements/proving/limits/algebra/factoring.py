"""Clears denominators and factors, so that equal functions mostly become equal forms."""

import math
from dataclasses import dataclass
from fractions import Fraction

from sigcodes.exact.reals import TooLarge
from sigcodes.exact.reals.factoring import factor_polynomial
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
    for atom in form.atoms:
        least = min(form.by_powers_of(atom))
        atoms[atom] = atoms.get(atom, 0) + least
        # Term by term, since multiplying would move a prime's whole powers into the coefficient.
        form = Form(
            (tuple(sorted(_lowered(dict(monomial), atom, least), key=lambda power: power[0].serial)), value)
            for monomial, value in form.terms.items()
        )
    content, form = primitive(form)
    sums: dict[Form, int] = {}
    bases = {primitive(atom.argument)[1]: atom for atom in atoms if atom.kind is FactorKind.BASE}
    for factor, count in _irreducible_factors(form):
        scale, factor = primitive(factor)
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
    values = form.terms.values()
    content = Fraction(math.gcd(*(x.numerator for x in values)), math.lcm(*(x.denominator for x in values)))
    last = max(form.terms, key=lambda monomial: [(atom.serial, exponent) for atom, exponent in monomial])
    content = content if form.terms[last] > 0 else -content
    return content, form * (1 / content)


def _lowered(powers: dict[Factor, Rational], atom: Factor, by: Rational) -> list[tuple[Factor, Rational]]:
    powers[atom] = powers.get(atom, 0) - by
    return [power for power in powers.items() if power[1]]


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


def _irreducible_factors(form: Form) -> list[tuple[Form, int]]:
    """Of a form with whole coefficients, in which each atom's least exponent is 0."""
    atoms = sorted(form.atoms, key=lambda atom: atom.serial)
    terms = [({atom: dict(powers).get(atom, 0) for atom in atoms}, x) for powers, x in form.terms.items()]
    try:
        unit, _, factors = factor_polynomial(terms)
    except TooLarge:
        return [(form, 1)]
    return [(Form.of(unit), 1), *((Form.sum(Form.term(*term) for term in each), k) for each, k in factors)]
