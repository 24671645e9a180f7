"""The proving methods for asymptotic statements, those that ask least trust first."""

from contextlib import suppress
from dataclasses import replace

from sigcodes.proofs.statements.domains.quantifiers import range_of
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import QUANTIFIERS, substituted, uses
from sigcodes.proofs.statements.proving.goal import Goal, Proof, ProvingMethod, Step, Stuck, Trust
from sigcodes.proofs.statements.proving.limits.certified import by_checker
from sigcodes.proofs.statements.proving.limits.deciding import Decision, Settled, decide
from sigcodes.proofs.statements.proving.limits.far.agreement import rung_text
from sigcodes.proofs.statements.proving.limits.points import Growing, growing
from sigcodes.proofs.statements.proving.limits.quantified import at_the_worst_end, places

MAX_REASONS = 3  # In a summary. The steps have them all.


class NotShown(Stuck):
    """The engine found the statement false, or could not tell. Its `decision` says which."""

    def __init__(self, decision: Decision, opening: str) -> None:
        self.decision, self.opening = decision, opening


def by_expansion(goal: Goal) -> Proof:
    moved = growing(goal)
    if uses(goal.tree, *QUANTIFIERS):
        return _with_quantifiers(moved)
    if moved.proviso and not decide(moved.proviso, moved.goal.domain, goal.tick).is_true:
        raise Stuck("The limits from the two sides were not shown to be the same.")
    decision = decide(moved.goal.tree, moved.goal.domain, goal.tick)
    if not decision.is_true:
        raise NotShown(decision, moved.change)
    return argument_of(decision, moved.change)


def _with_quantifiers(moved: Growing) -> Proof:
    goal = moved.goal
    match goal.tree:
        case ("eventually", ("forall", k, over, body)) if not uses(body, *QUANTIFIERS):
            within = ("and", *range_of(over).conditions(k))
            for place in places(over):
                there, is_within = (("eventually", substituted(x, {k: place})) for x in (body, within))
                found = decide(there, goal.domain, goal.tick, only=False)
                if found.is_true is False and decide(is_within, goal.domain, goal.tick, only=True).is_true:
                    raise NotShown(found, f"{moved.change}Take {k} = {as_text(place)}. ")
    proof = at_the_worst_end(goal, in_the_end)
    return replace(proof, summary=moved.change + proof.summary)


LIMIT_METHODS: list[ProvingMethod] = [by_checker, by_expansion]


def in_the_end(goal: Goal) -> Proof:
    """By the first method that can. Raises what the last one does."""
    *first, last = LIMIT_METHODS
    for method in first:
        with suppress(Stuck):
            return method(goal)
    return last(goal)


def argument_of(decision: Decision, opening: str = "") -> Proof:
    """Why it is true, or why it is false."""
    n, cases = decision.question.variable, decision.cases
    reasons = [str(reason) for case in cases for reason in case.reasons]
    if len(cases) > 1:
        summary = f"As {n} grows, the leading terms show it in each of {len(cases)} cases."
    else:
        first = f"For {cases[0].case.text}, as" if cases[0].case.ranges else "As"
        more = "; and so on" if len(reasons) > MAX_REASONS else ""
        summary = f"{first} {n} grows, {'; '.join(reasons[:MAX_REASONS])}{more}."
    is_long = len(cases) > 1 or len(reasons) > MAX_REASONS
    steps = tuple(_step(case, n) for case in cases) if is_long else ()
    return Proof(opening + summary + agreement_of(decision), trust_of(decision), steps)


def agreement_of(decision: Decision) -> str:
    """A sentence on the second method, with a space before it."""
    rungs = [case.rung for case in decision.cases if case.rung is not None]
    return f" mpmath's values agree, out to {rung_text(min(rungs))}." if rungs else ""


def trust_of(decision: Decision) -> tuple[Trust, ...]:
    side_proofs = {entry for case in decision.cases for entry in case.trust}
    return tuple(entry for entry in Trust if entry in side_proofs or entry is Trust.COMPUTER_ALGEBRA)


def _step(case: Settled, n: str) -> Step:
    parts = [Step("leading term", str(reason)) for reason in case.reasons]
    if case.rung is not None:
        where = "" if case.case.is_point else ", at sample values of the parameters"
        parts.append(Step("mpmath", f"its values agree, out to {rung_text(case.rung)}{where}"))
    return Step(
        "asymptotics", f"{n} grows" + (f", and {case.case.text}" if case.case.ranges else ""), tuple(parts)
    )
