"""Factors polynomials with FLINT, and writes the factors down for the checker, which cannot find them."""

from fractions import Fraction
from math import lcm
from typing import Any

from sigcodes.checkers.polynomials import Polynomial, monomial
from sigcodes.checkers.proof.atoms import Factors
from sigcodes.proofs.statements.smt.atoms import factored

_MAX_TERMS, _MAX_DEGREE = 300, 60


class FactorTable(dict[str, Any]):
    """The certificate's table of factors. It notes which entries are read, so that the rest can go."""

    def __init__(self) -> None:
        super().__init__()
        self.read: dict[str, Any] = {}

    def get(self, key: str, default: Any = None) -> Any:
        if key in self:
            self.read[key] = self[key]
        return super().get(key, default)

    def factors(self, x: Polynomial) -> Factors | None:
        """A root such as x^(1/2) counts as a variable of its own."""
        roots = {atom: lcm(*(k.denominator for k in x.exponents(atom))) for atom in x.atoms}
        if len(x.terms) > _MAX_TERMS or any(x.exponents(a)[-1] * k > _MAX_DEGREE for a, k in roots.items()):
            return None
        _, found = factored(_rescaled(x, roots, 1))
        factors = [(_leading_positively(_rescaled(each, roots, -1)), times) for each, times in found]
        if len(factors) == 1 and factors[0][1] == 1:
            return None
        self[str(x)] = [[_stored(each), times] for each, times in factors]
        return factors


def _rescaled(x: Polynomial, roots: dict[str, int], way: int) -> Polynomial:
    return Polynomial(
        (monomial((atom, k * Fraction(roots[atom]) ** way) for atom, k in powers), c)
        for powers, c in x.terms.items()
    )


def _leading_positively(x: Polynomial) -> Polynomial:
    return x if x.in_order()[0][1] > 0 else -x


def _stored(x: Polynomial) -> list[Any]:
    return [[c, {atom: str(k) for atom, k in powers}] for powers, c in x.in_order()]
