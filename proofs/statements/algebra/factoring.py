"""The factors of the checker's polynomials. `exact/reals/factoring.py` is the one bridge to FLINT's."""

from fractions import Fraction

from sigcodes.checkers.numbers.polynomials import Polynomial, Rational, monomial
from sigcodes.exact.reals.factoring import factor_polynomial


def factored(x: Polynomial) -> tuple[Rational, list[tuple[Polynomial, int]]]:
    """For exponents that are not negative. Each factor is primitive, and leads positively.

    An atom's least root counts as a variable of its own. A huge polynomial is left whole.
    """
    constant, shared, found = factor_polynomial([(dict(powers), c) for powers, c in x.terms.items()])
    factors = [(Polynomial.atom(a, Fraction(1, k.denominator)), k.numerator) for a, k in shared.items()]
    for terms, times in found:
        ours = Polynomial((monomial(powers.items()), c) for powers, c in terms)
        side = 1 if ours.in_order()[0][1] > 0 else -1
        constant *= side**times
        factors.append((ours * side, times))
    return constant, sorted(factors, key=lambda power: str(power[0]))
