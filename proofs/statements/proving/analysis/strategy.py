"""Which planners a goal gets, in which order, and for how long. Short, readable proofs are sought first."""

from collections.abc import Hashable, Sequence

from sigcodes.checkers.terms.goals import Relation
from sigcodes.proofs.statements.proving.analysis import (
    arithmetic,
    bounding,
    changes,
    integers,
    slopes,
    subterms,
)
from sigcodes.proofs.statements.proving.analysis.plans import Planner, opaque_atoms
from sigcodes.proofs.statements.proving.analysis.search import Stage, Strategy
from sigcodes.proofs.statements.proving.binders import planners as binders
from sigcodes.proofs.statements.proving.sums import stages as sums

_ALGEBRA = (
    changes.forgetting,
    changes.without_hypotheses,
    arithmetic.factoring,
    arithmetic.sturm,
    arithmetic.squaring,
    arithmetic.logarithms,
    arithmetic.sharing,
)
_CALCULUS = (*_ALGEBRA, slopes.differentiating)
_BOUNDS = (changes.without_hypotheses, arithmetic.factoring, arithmetic.sturm, bounding.bounding_on_a_line)
_INTEGERS = (
    changes.forgetting,
    changes.without_hypotheses,
    integers.opening_binomials,
    integers.shortening_sums,
    integers.few_values,
    integers.relaxing,
    arithmetic.factoring,
    integers.stirling,
    arithmetic.logarithms,
    arithmetic.sharing,
    integers.induction,
    integers.bounding_floors,
    arithmetic.using_facts,
    integers.many_values,
    integers.small_cases_apart,
    changes.reordering,
)
_RESTATING = Stage(
    [subterms.taking_logarithms_off, subterms.clearing_sums, subterms.using_laws, changes.multiples],
    (0,),
    600_000,
    restates=True,
)
_GENERALISING = Stage([subterms.counting_from_zero, subterms.generalising], (0,), 100_000, restates=True)


def strategy(lemmas: Sequence[Planner], solver: Planner) -> Strategy:
    """`lemmas` plan to use what the claim rests on, and `solver` to hand a polynomial goal to Z3."""

    def stages(goal: Relation) -> list[Stage]:
        first = [Stage([*lemmas, arithmetic.factoring], (1, 2, 3), 100_000)] if lemmas else []
        first += [Stage([binders.worst_value], (0,), 300_000)] if binders.bounded_value(goal) else []
        if not goal.region.variables:
            return [*first, Stage([arithmetic.factoring], (0,), 50_000)]
        if any(goal.region.sorts.values()) or "sum" in opaque_atoms(goal.region.atoms, goal.value).values():
            return [*first, *sums.stages(goal), Stage(_INTEGERS, (0, 1, 2, 3, 4), 250_000)]
        if opaque_atoms(goal.region.atoms, goal.value):
            in_exponents = Stage([integers.bounding_floors, arithmetic.logarithms], (1,), 60_000)
            return [*first, Stage(sums.ROUNDING, (0,), 100_000), in_exponents]
        if len(goal.region.variables) == 1:
            return [
                *first,
                Stage(_CALCULUS, (1, 2, 3, 4), 12_000),
                Stage([arithmetic.logarithms, *_BOUNDS], (0, 1), 80_000),
                Stage([*_CALCULUS, arithmetic.closed_ends, bounding.bounding_on_a_line], (1, 2, 3), 15_000),
            ]
        space = [
            *_ALGEBRA,
            changes.fewer_variables,
            slopes.differentiating,
            arithmetic.exponentials,
            arithmetic.using_facts,
            changes.reordering,
        ]
        return [
            *first,
            Stage(space, (1, 2, 3), 25_000),
            Stage([arithmetic.factoring, solver], (0,), 50_000),
            Stage([*space, solver, arithmetic.closed_ends], (1, 2, 3, 4, 5), 30_000),
            Stage([bounding.bounding_in_space], (0,), 30_000),
        ]

    return Strategy(_kind, lambda goal: [_RESTATING, *stages(goal), _GENERALISING], binders.for_pending)


def _kind(goal: Relation) -> Hashable:
    region = goal.region
    opaque = frozenset(opaque_atoms(region.atoms, goal.value).values())
    return tuple(sorted(region.sorts.values())), opaque, "sum" in opaque and goal.relation == "=="
