"""Writes a term as a combination of others, with coefficients that are free of one variable."""

from collections.abc import Sequence
from math import lcm

from sigcodes.checkers.numbers.polynomials import Polynomial, total
from sigcodes.checkers.terms.atoms import Atoms
from sigcodes.checkers.terms.trees import Tree
from sigcodes.proofs.statements.proving.analysis.plans import grouped
from sigcodes.proofs.statements.proving.sums.hypergeometric import Generators
from sigcodes.proofs.statements.proving.sums.quotients import Quotient, solutions


def fitted(atoms: Atoms, name: str, wanted: Polynomial, columns: Sequence[Polynomial]) -> list[Tree] | None:
    """The earlier columns are preferred. Atoms are taken to be independent, so a fit may be missed."""
    # A marker for each column keeps them apart while they are brought over one denominator.
    markers = [atoms.variable(f"#{place}") for place in range(len(columns) + 1)]
    whole = atoms.core(total(x * marker for x, marker in zip([*columns, -wanted], markers, strict=True)))[1]
    groups = grouped(whole, lambda atom, _: name in atoms.known[atom].variables).values()
    cells = [[group.coefficient(marker.atoms[0], 1) for marker in markers] for group in groups]
    roots: dict[str, int] = {}
    for atom, times in (power for row in cells for cell in row for powers in cell.terms for power in powers):
        roots[atom] = lcm(roots.get(atom, 1), times.denominator)
    constants = Generators(atoms, roots)
    rows = [[Quotient(constants.read(cell)) for cell in row] for row in cells]
    found = next((x for x in solutions(rows, len(markers), atoms.spend) if x[-1]), None)
    return [constants.tree(each) for each in found[:-1]] if found else None
