"""Logarithms, exponentials, roots and powers as atoms, and what a solver is told of each."""

from contextlib import suppress
from fractions import Fraction

from sigcodes.checkers.numbers.polynomials import OutOfReach, Polynomial, total
from sigcodes.exact import reals
from sigcodes.exact.reals.factoring import factor_size
from sigcodes.proofs.statements.language.evaluation import NO_VALUE
from sigcodes.proofs.statements.smt.atoms import Atoms, product
from sigcodes.proofs.statements.smt.formulas import Formula, compared, every, implies

MAX_DEGREE = 40  # Z3 gets a power as a product of so many factors at most.
_ENCLOSURE_SCALE = 10**12  # Constants get twelve decimals. More would slow its exact arithmetic.


def ln(atoms: Atoms, x: Polynomial) -> Polynomial:
    """ln|x|, which splits over factors of either sign."""
    if not x:
        return x
    constant, factors = atoms.factors(x)
    factors += [(Polynomial.of(prime), times) for prime, times in factor_size(constant)]
    return total(times * _ln_of_factor(atoms, factor) for factor, times in factors)


def _ln_of_factor(atoms: Atoms, factor: Polynomial) -> Polynomial:
    if len(factor.terms) == 1 and factor.atoms:
        match atoms.known[factor.atoms[0]][:2]:
            case "exp", (x,):
                return x
            case "power", (base, exponent):
                return exponent * ln(atoms, base)
            case "root", (x, degree) if degree.rational:
                return ln(atoms, x) * Fraction(1, degree.rational)
    return _enclosed(atoms, *atoms.call("ln", factor, needs=compared(factor, "!=", 0)))


def exp(atoms: Atoms, x: Polynomial) -> Polynomial:
    """A product with an atom for each term of x."""
    factors = []
    for powers, coefficient in x.in_order():
        share = Fraction(1, coefficient.denominator)
        value, is_new = atoms.call("exp", Polynomial([(powers, share)]))
        if is_new:
            atoms.tell(value, compared(value, ">", 0))
            inner = atoms.known[powers[0][0]] if len(powers) == 1 and powers[0][1] == 1 else None
            if inner and inner.kind == "ln" and share.denominator <= MAX_DEGREE:
                base = inner.arguments[0]
                atoms.tell(
                    value, implies(compared(base, ">", 0), compared(value**share.denominator, "==", base))
                )
        if abs(coefficient.numerator) > MAX_DEGREE:
            raise OutOfReach("its degree is too high")
        factors.append(Polynomial.atom(_enclosed(atoms, value, is_new).atoms[0], coefficient.numerator))
    return product(factors)


def pi(atoms: Atoms) -> Polynomial:
    return _enclosed(atoms, *atoms.call("pi"))


def root(atoms: Atoms, x: Polynomial, degree: int) -> Polynomial:
    if degree == 1:
        return x
    value, is_new = atoms.call("root", x, Polynomial.of(degree), needs=compared(x, ">=", 0))
    if is_new:
        atoms.tell(value, compared(value, ">=", 0), compared(value**degree, "==", x))
    return value


def power(atoms: Atoms, base: Polynomial, exponent: Polynomial, needs: Formula) -> Polynomial:
    value, is_new = atoms.call("power", base, exponent, needs=needs)
    if is_new:
        at_least_one = every(compared(base, ">=", 1), compared(exponent, ">=", 0))
        atoms.tell(
            value,
            implies(compared(base, ">", 0), compared(value, ">", 0)),
            implies(compared(exponent, "==", 0), compared(value, "==", 1)),
            implies(compared(exponent, "==", 1), compared(value, "==", base)),
            implies(at_least_one, compared(value, ">=", 1)),
        )
        if atoms.is_whole(base) and atoms.is_whole(exponent):
            whole = atoms.call("whole_power", base, exponent, is_whole=True)[0]
            atoms.tell(value, implies(compared(exponent, ">=", 0), compared(value, "==", whole)))
    return value


def _enclosed(atoms: Atoms, value: Polynomial, is_new: bool) -> Polynomial:
    """A constant gets rational bounds."""
    with suppress(*NO_VALUE):  # Then the solver knows less of it.
        if is_new and (number := _constant(atoms, value)) is not None:
            below = reals.floor(reals.multiply(number, _ENCLOSURE_SCALE))
            scaled = value * _ENCLOSURE_SCALE
            atoms.tell(value, every(compared(below, "<=", scaled), compared(scaled, "<=", below + 1)))
    return value


def _constant(atoms: Atoms, x: Polynomial) -> reals.Number | None:
    values: dict[str, reals.Number] = {}
    for name in x.atoms:
        kind, arguments = atoms.known[name][:2]
        if kind not in ("pi", "ln", "exp", "bracket"):
            return None
        inner = _constant(atoms, arguments[0]) if arguments else reals.PI
        if inner is None:
            return None
        values[name] = (
            reals.ln(reals.absolute(inner)) if kind == "ln" else reals.exp(inner) if kind == "exp" else inner
        )
    terms = (
        reals.multiply(coefficient, *(reals.power(values[name], times) for name, times in powers))
        for powers, coefficient in x.terms.items()
    )
    return reals.add(*terms)
