"""The factors of the checker's polynomials. `exact/reals/factoring.py` is the one bridge to FLINT's."""

from fractions import Fraction
from math import gcd, lcm

from sigcodes.checkers.numbers.polynomials import Polynomial, Rational, monomial
from sigcodes.exact.reals import TooLarge
from sigcodes.exact.reals.factoring import factor_polynomial


def factored(x: Polynomial) -> tuple[Rational, list[tuple[Polynomial, int]]]:
    """For exponents that are not negative. Each factor is primitive, and leads positively.

    An atom's least root counts as a variable of its own. A huge polynomial is left whole.
    """
    try:
        constant, shared, found = factor_polynomial([(dict(powers), c) for powers, c in x.terms.items()])
    except TooLarge:
        return 1, [(x, 1)]
    factors = [(Polynomial.atom(a, Fraction(1, k.denominator)), k.numerator) for a, k in shared.items()]
    for terms, times in found:
        ours = Polynomial((monomial(powers.items()), c) for powers, c in terms)
        sizes = ours.terms.values()
        scale = Fraction(gcd(*(c.numerator for c in sizes)), lcm(*(c.denominator for c in sizes)))
        scale *= 1 if ours.in_order()[0][1] > 0 else -1
        constant *= scale**times
        factors.append((ours * (1 / scale), times))
    return constant, sorted(factors, key=lambda power: str(power[0]))
