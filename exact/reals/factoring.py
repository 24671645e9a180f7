"""Factors fractions and polynomials, as far as that is cheap. The factors always multiply back exactly."""

from collections.abc import Collection
from fractions import Fraction
from functools import lru_cache
from math import gcd, lcm
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx, fmpz

from sigcodes.exact.reals.failures import Undecided

Powers = dict[Any, Any]  # Variables to their exponents.
Terms = list[tuple[Powers, Any]]  # Monomials with their coefficients. All numbers are ints or Fractions.

_FULLY_FACTORED_BITS = 100  # A few milliseconds.
# Within these, FLINT factors a polynomial in well under a second.
_MAX_TERMS, _MAX_DEGREE, _MAX_COEFFICIENT_BITS = 400, 80, 4000


def factor_polynomial(terms: Terms) -> tuple[Fraction, Powers, list[tuple[Terms, int]]]:
    """A coefficient, a monomial, and polynomials with their multiplicities.

    Each has whole coefficients without a common divisor, and is irreducible unless it was too large.

    >>> content, shared, [(rest, times)] = factor_polynomial([({"x": 2}, Fraction(1, 2)), ({"x": 1}, 3)])
    >>> print(content, shared, [int(c) for _, c in rest], times)
    1/2 {'x': 1} [1, 6] 1
    """
    if not terms:
        raise Undecided("zero has no factors")
    if len(terms) == 1:
        return terms[0][1], terms[0][0], []
    variables = list({variable: None for powers, _ in terms for variable in powers})
    least = {x: min(powers.get(x, 0) for powers, _ in terms) for x in variables}
    shared = {x: low for x, low in least.items() if low}
    roots = {x: lcm(*(powers.get(x, 0).denominator for powers, _ in terms)) for x in variables}
    terms = [({x: powers.get(x, 0) - low for x, low in least.items()}, c) for powers, c in terms]
    whole = {tuple(int(powers[x] * roots[x]) for x in variables): c for powers, c in terms}
    bits = max((c.numerator * c.denominator).bit_length() for _, c in terms)
    if (
        max(len(terms), len(variables)) > _MAX_TERMS
        or max(map(max, whole)) > _MAX_DEGREE
        or bits > _MAX_COEFFICIENT_BITS
    ):
        content = common_divisor([c for _, c in terms])
        return content, shared, [([(powers, c / content) for powers, c in terms], 1)]
    ring = fmpq_mpoly_ctx.get(("x", len(variables)), "lex")
    content, factors = ring.from_dict({exponents: as_fmpq(c) for exponents, c in whole.items()}).factor()

    def powers_of(exponents: Any) -> Powers:
        return {x: Fraction(int(e), roots[x]) for x, e in zip(variables, exponents, strict=True)}

    irreducibles = [([(powers_of(e), as_fraction(c)) for e, c in x.terms()], int(n)) for x, n in factors]
    return as_fraction(content), shared, irreducibles


def common_divisor(numbers: Collection[int | Fraction]) -> Fraction:
    return Fraction(gcd(*(x.numerator for x in numbers)), lcm(*(x.denominator for x in numbers)))


def factor_size(number: int | Fraction) -> list[tuple[int, int]]:
    """|number| as powers of integers above 1, which are prime unless they were too hard to factor."""
    return [
        *_primes(abs(number.numerator)),
        *((prime, -power) for prime, power in _primes(number.denominator)),
    ]


def as_fmpq(number: int | Fraction) -> Any:
    return fmpq(number.numerator, number.denominator)


def as_fraction(number: Any) -> Fraction:
    return Fraction(int(number.p), int(number.q))


@lru_cache(maxsize=4096)
def _primes(number: int) -> tuple[tuple[int, int], ...]:
    if number.bit_length() <= _FULLY_FACTORED_BITS:
        factors = fmpz(number).factor()
    elif number.bit_length() <= 20 * _FULLY_FACTORED_BITS:
        factors = fmpz(number).factor_smooth(15, 0)
    else:
        factors = _trial_division(number)
    return tuple((int(prime), int(power)) for prime, power in factors)


def _trial_division(number: int) -> list[tuple[int, int]]:
    """FLINT would test the cofactor for primality, which takes minutes at this size."""
    rest, factors = fmpz(number), []
    for divisor in range(2, 2**13):
        power = 0
        while rest % divisor == 0:
            step = 1
            while rest % fmpz(divisor) ** (2 * step) == 0:
                step *= 2
            rest, power = rest // fmpz(divisor) ** step, power + step
        if power:
            factors.append((divisor, power))
    return factors if rest == 1 else [*factors, (int(rest), 1)]
