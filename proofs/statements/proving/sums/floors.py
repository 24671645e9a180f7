"""Plans for floors of real numbers: take the whole part out of a variable, and split what is left."""

from collections.abc import Iterator
from math import lcm

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.trees import stored, unused
from sigcodes.proofs.statements.proving.analysis.changes import restated
from sigcodes.proofs.statements.proving.analysis.plans import Plan, cases, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.sums.congruences import floors

_MOST_STEPS = 24  # Values of a floor, each of which becomes a case.


def few_steps(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """A floor that takes few values is split where it first jumps, and replaced where it does not."""
    region, atoms = goal.region, goal.region.atoms
    for name in floors(goal):
        x = atoms.known[name].arguments[0]
        around = region.box.enclose(x)
        if any(region.sorts[each] for each in atoms.variables(x)) or not around.is_bounded:
            continue
        seen = {point.value(x).floor().unique_fmpz() for point in probes.points(region)} - {None}
        if around.high - around.low > _MOST_STEPS or not seen:
            continue
        least = int(min(seen))
        if len(seen) == 1 and name in goal.value.atoms:
            yield Plan((step("rewrite", of=atoms.tree(Polynomial.atom(name)), by=least),), 0)
        elif len(seen) > 1:
            yield Plan((cases(("<", atoms.tree(x), least + 1)),), 0)
        return


def fractional_part(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """Write a real x as p m + u with 0 <= u < p, for a period p that lets the integer m leave each floor."""
    region, atoms = goal.region, goal.region.atoms
    arguments = [atoms.known[name].arguments[0] for name in floors(goal)]
    for name, is_whole in region.sorts.items():
        slopes = [x.coefficient(name, 1).rational for x in arguments if name in x.atoms]
        side = region.box.sides[name]
        if is_whole or not slopes or None in slopes or not region.is_free(name):
            continue
        period = lcm(*(slope.denominator for slope in slopes if slope))
        if period > _MOST_STEPS or (side.is_bounded and side.high - side.low <= period):
            continue
        m = unused("m", region.variables)
        quotient = ("floor", ("/", name, period))
        old = {name: ("+", ("*", period, m), name)}
        new = {m: quotient, name: ("-", name, ("*", period, quotient))}
        kept = region.without(name).conditions()
        change = restated(region, {m: True, **region.sorts}, old, new)
        yield Plan((change | {"domain": stored([*kept, (">=", name, 0), ("<", name, period)])},), 0)
        return
