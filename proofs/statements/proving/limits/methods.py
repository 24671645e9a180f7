"""The proving methods for asymptotic statements, those that ask least trust first."""

from sigcodes.proofs.statements.proving.goal import Goal, Proof, ProvingMethod, Step, Stuck, Trust
from sigcodes.proofs.statements.proving.limits.deciding import Decision, Settled, decide
from sigcodes.proofs.statements.proving.limits.far.agreement import rung_text

MAX_REASONS = 3  # In a summary. The steps have them all.


class NotShown(Stuck):
    """The engine found the statement false, or could not tell. Its `decision` says which."""

    def __init__(self, decision: Decision) -> None:
        self.decision = decision


def by_expansion(goal: Goal) -> Proof:
    decision = decide(goal.tree, goal.domain, goal.tick)
    if not decision.is_true:
        raise NotShown(decision)
    return argument_of(decision)


LIMIT_METHODS: list[ProvingMethod] = [by_expansion]


def argument_of(decision: Decision) -> Proof:
    """Why it is true, or why it is false."""
    n, cases = decision.question.variable, decision.cases
    reasons = [str(reason) for case in cases for reason in case.reasons]
    if len(cases) > 1:
        summary = f"As {n} grows, the leading terms show it in each of {len(cases)} cases."
    else:
        opening = f"For {cases[0].case.text}, as" if cases[0].case.ranges else "As"
        more = "; and so on" if len(reasons) > MAX_REASONS else ""
        summary = f"{opening} {n} grows, {'; '.join(reasons[:MAX_REASONS])}{more}."
    is_long = len(cases) > 1 or len(reasons) > MAX_REASONS
    steps = tuple(_step(case, n) for case in cases) if is_long else ()
    return Proof(summary + agreement_of(decision), trust_of(decision), steps)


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
