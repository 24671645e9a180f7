"""Writes a term as a combination of others, with coefficients that are free of one variable."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import Any

from sigcodes.checkers.numbers.polynomials import OutOfReach, Polynomial, total
from sigcodes.checkers.terms.atoms import Atoms
from sigcodes.checkers.terms.trees import Tree
from sigcodes.exact.reals.factoring import as_fmpq, as_fraction
from sigcodes.proofs.statements.proving.analysis.plans import grouped
from sigcodes.proofs.statements.proving.sums.hypergeometric import product_of, raised
from sigcodes.proofs.statements.proving.sums.quotients import GENERATORS, RING, Quotient, solutions

_MAX_DEGREE = 200  # Factoring a higher power takes long, and cannot be interrupted.


def fitted(atoms: Atoms, name: str, wanted: Polynomial, columns: Sequence[Polynomial]) -> list[Tree] | None:
    """The earlier columns are preferred. Atoms are taken to be independent, so a fit may be missed."""
    # A marker for each column keeps them apart while they are brought over one denominator.
    markers = [atoms.variable(f"#{place}") for place in range(len(columns) + 1)]
    whole = atoms.core(total(x * marker for x, marker in zip([*columns, -wanted], markers, strict=True)))[1]
    groups = grouped(whole, lambda atom, _: name in atoms.known[atom].variables).values()
    cells = [[group.coefficient(marker.atoms[0], 1) for marker in markers] for group in groups]
    constants = _Constants(atoms, [cell for row in cells for cell in row])
    rows = [[Quotient(constants.read(cell)) for cell in row] for row in cells]
    found = next((x for x in solutions(rows, len(markers), atoms.spend) if x[-1]), None)
    return [constants.tree(each) for each in found[:-1]] if found else None


class _Constants:
    """Each generator of FLINT's ring is a root of an atom."""

    def __init__(self, atoms: Atoms, cells: list[Polynomial]) -> None:
        self._atoms, self._roots = atoms, dict[str, int]()
        for atom, times in (power for cell in cells for powers in cell.terms for power in powers):
            self._roots[atom] = lcm(self._roots.get(atom, 1), times.denominator)
        if len(self._roots) > GENERATORS:
            raise OutOfReach("a term has too many parameters")

    def read(self, x: Polynomial) -> Any:
        terms = {}
        for powers, c in x.terms.items():
            exponents = [int(dict(powers).get(atom, 0) * root) for atom, root in self._roots.items()]
            if max(exponents, default=0) > _MAX_DEGREE:
                raise OutOfReach("a term has too high a power of a parameter")
            terms[(*exponents, *[0] * (GENERATORS - len(exponents)))] = as_fmpq(c)
        return RING.from_dict(terms)

    def tree(self, x: Quotient) -> Tree:
        if not x:
            return 0
        number, factors = x.factors()
        return product_of([as_fraction(number), *(raised(self._written(each), k) for each, k in factors)])

    def _written(self, x: Any) -> Tree:
        terms = []
        for exponents, c in x.terms():
            pairs = zip(self._roots.items(), exponents, strict=False)
            powers = tuple((atom, Fraction(int(k), root)) for (atom, root), k in pairs)
            terms.append(Polynomial.of(as_fraction(c)).shifted(powers))
        return self._atoms.tree(total(terms))
