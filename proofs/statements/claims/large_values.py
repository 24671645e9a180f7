"""The evidence about an asymptotic statement: its leading terms, and the point from which it holds."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from sigcodes.exact import reals
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict, evidence_of
from sigcodes.proofs.statements.domains.domain import Domain, plain
from sigcodes.proofs.statements.domains.intervals import Reals
from sigcodes.proofs.statements.domains.ranges import Integers
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import value_at
from sigcodes.proofs.statements.language.outcomes import place_of
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import Tree, arguments, is_asymptotic, operation
from sigcodes.proofs.statements.proving.goal import Goal, Lemma, Step, Trust
from sigcodes.proofs.statements.proving.limits.deciding import Decision, Settled, decide
from sigcodes.proofs.statements.proving.limits.far.agreement import rung_text
from sigcodes.proofs.statements.proving.limits.onset import likely_onset
from sigcodes.proofs.statements.proving.limits.question import Question
from sigcodes.proofs.statements.proving.methods import prove

_MAX_DIGITS = 12
_MAX_REASONS = 3  # In a summary. The steps have them all.


def asymptotic_evidence(
    claim_id: str, statement: Statement, lemmas: tuple[Lemma, ...], tick: Callable[[], None]
) -> Iterator[Evidence]:
    assert statement.tree is not None
    decision = decide(statement.tree, statement.domain, tick)
    expansion = _unsettled(decision) if decision.is_true is None else _settled(decision)
    yield expansion
    body = arguments(statement.tree)[0]
    if (
        operation(statement.tree) == "eventually"
        and not is_asymptotic(body)
        and decision.is_true is not False
    ):
        yield from _from_a_point_on(
            claim_id, Goal(body, statement.domain, lemmas, tick=tick), decision.question
        )


def _settled(decision: Decision) -> Evidence:
    n, cases = decision.question.variable, decision.cases
    reasons = [str(reason) for case in cases for reason in case.reasons]
    if len(cases) > 1:
        summary = f"As {n} grows, the leading terms show it in each of {len(cases)} cases."
    else:
        opening = f"For {cases[0].case.text}, as" if cases[0].case.ranges else "As"
        more = "; and so on" if len(reasons) > _MAX_REASONS else ""
        summary = f"{opening} {n} grows, {'; '.join(reasons[:_MAX_REASONS])}{more}."
    summary += agreement_of(decision)
    details = {"grows": n} | ({} if decision.is_true else {"parameters": plain(cases[0].case.fixed)})
    is_long = len(cases) > 1 or len(reasons) > _MAX_REASONS
    steps = tuple(_step(case, n) for case in cases) if is_long else ()
    verdict = Verdict.PROVED if decision.is_true else Verdict.REFUTED
    return Evidence(
        Method.ASYMPTOTIC, verdict, summary, details=details, trust=trust_of(decision), steps=steps
    )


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


def _unsettled(decision: Decision) -> Evidence:
    summary = f"It was not decided: {decision.obstacle}."
    if not decision.held:
        return Evidence(Method.ASYMPTOTIC, None, summary)
    tried = "; ".join(place_of(plain(point)) for point in decision.held[:_MAX_REASONS])
    count = len(decision.held)
    summary = f"Its leading terms bear it out in {count} cases, such as {tried}. {summary}"
    return Evidence(Method.ASYMPTOTIC, Verdict.CHECKED, summary, trust=(Trust.COMPUTER_ALGEBRA,))


def _from_a_point_on(claim_id: str, goal: Goal, question: Question) -> Iterator[Evidence]:
    """A proof that the goal's statement holds from a guessed point on. It needs no limit."""
    n, values = question.variable, goal.domain.ranges[question.variable]
    assert isinstance(values, Integers | Reals)
    if question.parameters:
        return
    low = 0 if values.low is None else reals.ceil(value_at(values.low, {}))
    tested: Tree = goal.tree if question.along is None else ("implies", question.along, goal.tree)
    if (onset := likely_onset(tested, n, low, goal.tick)) is None:
        return
    start = _rounded_up(onset)
    later = Integers(start) if question.is_integer else Reals(start, None)
    proof = evidence_of(claim_id, prove, replace(goal, domain=Domain({n: later}, goal.domain.where)))
    if proof.supports is Verdict.PROVED:
        summary = f"It holds for all {n} >= {as_text(start)}. {proof.summary}"
        yield replace(proof, summary=summary, details={**proof.details, "from": value_at(start, {})})
    else:
        yield Evidence(
            Method.PROOF,
            None,
            f"It seems to hold from {n} = {as_text(start)} on, but that point was not proved.",
        )


def _rounded_up(onset: int) -> Tree:
    """A far point gets three digits, which read better and leave the proof a margin."""
    if onset < 10**_MAX_DIGITS:
        return onset
    zeros = len(str(onset)) - 3
    return ("*", onset // 10**zeros + 1, ("^", 10, zeros))
