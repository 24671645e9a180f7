"""Which of this package's planners a goal gets, before the general ones."""

from sigcodes.checkers.terms.goals import Relation
from sigcodes.proofs.statements.proving.analysis import arithmetic, changes, falling, integers
from sigcodes.proofs.statements.proving.analysis.plans import opaque_atoms, two_sides
from sigcodes.proofs.statements.proving.analysis.search import Stage
from sigcodes.proofs.statements.proving.sums import (
    closed_forms,
    congruences,
    floors,
    identities,
    moments,
    termwise,
    tilting,
)

_EXACT = (
    moments.certainties,
    identities.lone_terms,
    identities.telescoping,
    identities.common_parts,
    integers.few_values,
    congruences.by_residues,
    congruences.whole_terms,
    closed_forms.closing,
    closed_forms.inner_sums,
    termwise.products,
)
ROUNDING = (
    congruences.unrounding,
    integers.bounding_floors,
    congruences.rounding_up,
    floors.few_steps,
    floors.fractional_part,
)
# For two products of factorials and powers, this is far simpler than Stirling's series where it applies.
_RATIOS = (
    changes.forgetting,
    arithmetic.factoring,
    integers.ratio_test,
    integers.at_a_tie,
    changes.reordering,
)
_TERMWISE = (termwise.nested_ranges, termwise.term_by_term, termwise.integrating, termwise.bounding_tails)
_AS_FACTORIALS = Stage([closed_forms.factorials], (0,), 600_000, restates=True)


def stages(goal: Relation) -> list[Stage]:
    kinds = set(opaque_atoms(goal.region.atoms, goal.value).values())
    if "sum" in kinds and goal.relation == "==":
        return [
            Stage([moments.moments, *_EXACT, integers.shortening_sums, identities.recurring], (3,), 700_000)
        ]
    if "sum" in kinds:
        return [
            *([_AS_FACTORIALS] if kinds & {"factorial", "binomial"} else []),
            Stage([termwise.nested_ranges, termwise.needless, tilting.completing], (1,), 60_000),
            Stage([moments.moments, *_EXACT[:3], tilting.tilting, *_EXACT[3:]], (2,), 400_000),
            Stage([*_EXACT, integers.shortening_sums, integers.induction], (1,), 40_000),
            Stage([*_EXACT, *_TERMWISE, termwise.one_of_all_terms], (1,), 300_000),
            Stage([*_EXACT, integers.induction, termwise.term_by_term], (2,), 100_000),
            _AS_FACTORIALS,
        ]
    planners = [identities.cancelling_binomials] if "binomial" in kinds else []
    if congruences.floors(goal) or "alternating" in kinds:
        planners += [congruences.whole_parts, integers.few_values, congruences.by_residues, *ROUNDING]
        return [
            Stage(
                [*planners, congruences.exponentiating, arithmetic.logarithms, changes.reordering],
                (0, 2),
                250_000,
            )
        ]
    one_term = [Stage([termwise.one_of_all_terms], (0,), 60_000)] if "factorial" in kinds else []
    if "factorial" in kinds and len(goal.region.variables) > 1 and two_sides(goal.region.atoms, goal.value):
        one_term.append(Stage(_RATIOS, (2,), 30_000))
    if "factorial" in kinds and len(goal.region.variables) > 1:
        one_term.append(Stage([falling.by_powers], (0,), 60_000, restates=True))
    return [*([Stage(planners, (0,), 250_000)] if planners else []), *one_term]
