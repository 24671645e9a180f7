"""Which planner a binder gets, and how the variable that stands for a bounded one is got rid of."""

from collections.abc import Iterator

from sigcodes.checkers.operators.calculus import SHAPES
from sigcodes.checkers.operators.extrema import WITHIN
from sigcodes.checkers.terms.binding import VALUE
from sigcodes.checkers.terms.goals import Pending, Relation
from sigcodes.checkers.terms.regions import HIGH, LOW
from sigcodes.checkers.terms.signs import Unknown
from sigcodes.checkers.terms.trees import Bind, variables
from sigcodes.proofs.statements.proving.analysis.plans import Plan, end_name, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.analysis.splitting import settling
from sigcodes.proofs.statements.proving.binders import extrema, limits, quantifiers, sequences, totals
from sigcodes.proofs.statements.proving.binders.waiting import LENGTH, BinderPlanner

PLANNERS: dict[str, BinderPlanner] = {
    "sum": totals.series,
    "product": totals.products,
    "integral": totals.integrals,
    "forall": quantifiers.universal,
    "exists": quantifiers.existential,
    "sequence": sequences.sequences,
    **dict.fromkeys(("limit", "bounded", "eventually"), limits.expanding),
    **dict.fromkeys(WITHIN, extrema.extrema),
    **dict.fromkeys(SHAPES, extrema.shapes),
}


def for_pending(goal: Pending, probes: Probes) -> Iterator[Plan]:
    """A sign that a binder's planner needs is settled like one that the goal needs."""
    region, unknown = goal.region, goal.unknown
    if isinstance(unknown, Bind):
        try:
            if unknown.binder in PLANNERS and variables(unknown) <= region.variables.keys():
                yield from PLANNERS[unknown.binder](goal, unknown, probes)
            return
        except Unknown as needed:
            unknown = needed.value
    if region.atoms.variables(unknown) <= region.variables.keys():
        yield from settling(region, unknown, probes)


def bounded_value(goal: Relation) -> str | None:
    names = reversed(list(goal.region.variables))
    return next((name for name in names if name.startswith(VALUE) and goal.region.is_free(name)), None)


def worst_value(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """A goal that is monotone in such a variable need hold only at its bound."""
    if (name := bounded_value(goal)) and goal.relation in (">", ">="):
        side = probes.side(goal.region, goal.region.atoms.derivative(goal.value, name))
        if side in (LOW, HIGH) and goal.region.variables[name].bound(side):
            for strict in [{"strict": "slope"}, {"strict": "end"}] if goal.relation == ">" else [{}]:
                yield Plan((step("monotone", variable=name, end=end_name(side), length=LENGTH, **strict),), 0)
