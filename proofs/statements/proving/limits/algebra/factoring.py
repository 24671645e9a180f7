"""Clears denominators and factors, so that equal functions mostly become equal forms."""

import math
from dataclasses import dataclass
from fractions import Fraction

from flint import fmpz, fmpz_mpoly_ctx

from sigcodes.proofs.statements.proving.limits.algebra.forms import Atom, Form, Kind, Rational

_MAX_DEGREE = 32  # Higher powers of a sum are not multiplied out, and higher polynomials are not factored.
_MAX_TERMS = 400


@dataclass(frozen=True)
class Factored:
    """A product of a rational number, powers of atoms, and whole positive powers of sums."""

    content: Rational
    atoms: dict[Atom, Rational]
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
    bases = {primitive(atom.argument)[1]: atom for atom in atoms if atom.kind is Kind.BASE}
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


def prime_powers(number: Rational) -> dict[int, int]:
    """Of a positive number. A large factor that resists is left whole."""
    powers: dict[int, int] = {}
    for part, sign in ((number.numerator, 1), (number.denominator, -1)):
        factors = fmpz(part).factor() if part.bit_length() <= 64 else fmpz(part).factor_smooth(proved=0)
        for prime, count in factors:
            powers[int(prime)] = powers.get(int(prime), 0) + sign * count
    return powers


def _lowered(powers: dict[Atom, Rational], atom: Atom, by: Rational) -> list[tuple[Atom, Rational]]:
    powers[atom] = powers.get(atom, 0) - by
    return [power for power in powers.items() if power[1]]


def _cleared(form: Form) -> tuple[Form, dict[Atom, Rational]]:
    """The form as a product: a form with each base to a power in [0, 1), and whole powers of the bases."""
    pulled: dict[Atom, Rational] = {}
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


def _is_compound_base(atom: Atom) -> bool:
    return atom.kind is Kind.BASE and atom.argument.rational is None


def _irreducible_factors(form: Form) -> list[tuple[Form, int]]:
    """Of a form with whole coefficients and no negative exponent. Each atom's least root is a variable."""
    atoms = sorted(form.atoms, key=lambda atom: atom.serial)
    roots = [math.lcm(*(exponent.denominator for exponent in form.by_powers_of(atom))) for atom in atoms]
    terms = {
        tuple(int(dict(monomial).get(atom, 0) * root) for atom, root in zip(atoms, roots, strict=True)): value
        for monomial, value in form.terms.items()
    }
    if not 1 < len(terms) <= _MAX_TERMS or max(map(max, terms)) > _MAX_DEGREE:
        return [(form, 1)]
    unit, factors = fmpz_mpoly_ctx.get(("x", len(atoms)), "lex").from_dict(terms).factor()

    def monomial(degrees: tuple[int, ...]) -> dict[Atom, Rational]:
        return {atom: Fraction(int(d), root) for atom, d, root in zip(atoms, degrees, roots, strict=True)}

    return [(Form.of(int(unit)), 1)] + [
        (Form.sum(Form.term(monomial(degrees), int(x)) for degrees, x in factor.to_dict().items()), count)
        for factor, count in factors
    ]
