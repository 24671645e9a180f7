"""The values of the binders. Each file holds those of one family, exact and enclosed."""

from sigcodes.proofs.statements.language.tree import Tree, uses
from sigcodes.proofs.statements.operators.binders import (
    derivatives,
    extrema,
    integrals,
    quantifiers,
    sequences,
    sums,
)
from sigcodes.proofs.statements.operators.binders.binder import Binder, is_finite

_FAMILIES = (derivatives, extrema, integrals, quantifiers, sequences, sums)

VALUES: dict[str, Binder] = {name: binder for family in _FAMILIES for name, binder in family.VALUES.items()}


def quantifies_endlessly(tree: Tree) -> bool:
    """Whether it says something of infinitely many values of a bound variable, of which few can be tried."""
    return any(not is_finite(x[2]) for x in uses(tree, *quantifiers.VALUES))


def is_dear(tree: Tree) -> bool:
    """Whether its value at a point may take long, and yet be known only by an enclosure."""
    return any(x[0] != "derivative" and not is_finite(x[2]) for x in uses(tree, *VALUES))
