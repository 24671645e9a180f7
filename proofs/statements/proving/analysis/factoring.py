"""Factors polynomials with FLINT, and writes the factors down for the checker, which cannot find them."""

from collections import Counter
from typing import Any

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.checkers.terms.atoms import Atoms, Factors
from sigcodes.checkers.terms.trees import stored
from sigcodes.proofs.statements.algebra.factoring import factored


class FactorTable:
    """Every factorisation that the search has met, as an entry for a certificate."""

    def __init__(self) -> None:
        self.entries: dict[Polynomial, dict[str, Any]] = {}

    def factors(self, atoms: Atoms, x: Polynomial) -> Factors | None:
        """A root such as x^(1/2) counts as a variable of its own."""
        factors = [(x, 1)] if _is_irreducible(x) else factored(x)[1]
        if len(factors) == 1 and factors[0][1] == 1:
            return None
        listed = [[_stored(each, x.atoms), times] for each, times in factors]
        self.entries[x] = {"atoms": stored([atoms.known[name].tree for name in x.atoms]), "factors": listed}
        return factors


def _is_irreducible(core: Polynomial) -> bool:
    """Evidently so: a factor of m a + r, with no a in the term m or in r, would divide m."""
    powers = [power for term in core.terms for power in term]
    counts = Counter(atom for atom, _ in powers)
    return any(counts[atom] == 1 and times.numerator == 1 for atom, times in powers)


def _stored(x: Polynomial, names: list[str]) -> list[Any]:
    exponents = [([dict(powers).get(name, 0) for name in names], c) for powers, c in x.in_order()]
    return [[c, [k if isinstance(k, int) else str(k) for k in each]] for each, c in exponents]
