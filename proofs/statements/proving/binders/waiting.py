"""What the planners of binders ask about a goal that waits for one."""

from collections.abc import Callable, Iterator
from contextlib import suppress

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.checkers.terms.binding import VALUE, with_variable
from sigcodes.checkers.terms.goals import Pending
from sigcodes.checkers.terms.normal import fact, term
from sigcodes.checkers.terms.regions import Region
from sigcodes.checkers.terms.trees import Bind, Tree, replaced
from sigcodes.proofs.statements.proving.analysis.plans import OBSTACLES, Plan
from sigcodes.proofs.statements.proving.analysis.probes import Probes

BinderPlanner = Callable[[Pending, Bind, Probes], Iterator[Plan]]

LENGTH = 5  # Of the expansions that find a limit.


def normal(region: Region, tree: Tree) -> Polynomial | None:
    try:
        return term(region, tree)
    except OBSTACLES:
        return None


def threshold(region: Region, relation: Tree, name: str) -> Tree | None:
    """The value of a variable at which the two sides are equal, if they are linear in it."""
    with suppress(*OBSTACLES):
        atoms, value = region.atoms, region.atoms.core(fact(region, relation).value)[1]
        constant, slope = value.coefficient(name, 0), value.coefficient(name, 1)
        if slope and set(value.exponents(name)) <= {0, 1} and name not in atoms.variables(constant, slope):
            return ("/", atoms.tree(-constant), atoms.tree(slope))
    return None


def target(goal: Pending, bind: Bind) -> Tree | None:
    """What the goal compares the binder with."""
    name, wider = with_variable(goal.region, VALUE, is_whole=False)
    found = threshold(wider, replaced(goal.tree, bind, name), name)
    simplest = None if found is None else normal(goal.region, found)
    return found if simplest is None else goal.region.atoms.tree(simplest)


def offset(region: Region, tree: Tree | None) -> tuple[str, Polynomial] | None:
    """The last variable in the term, and what is added to it, if that is all there is to the term."""
    if tree is not None and (x := normal(region, tree)) is not None:
        for name in reversed(list(region.variables)):
            rest = x - region.atoms.variable(name)
            if name not in region.atoms.variables(rest):
                return name, rest
    return None
