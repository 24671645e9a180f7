"""The evidence about an asymptotic statement: its leading terms, and the point from which it holds."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from sigcodes.exact import reals
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict, as_evidence, evidence_of
from sigcodes.proofs.statements.domains.domain import Domain, plain
from sigcodes.proofs.statements.domains.intervals import Reals
from sigcodes.proofs.statements.domains.ranges import Integers
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import value_at
from sigcodes.proofs.statements.language.outcomes import place_of
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import Tree, arguments, is_asymptotic, operation
from sigcodes.proofs.statements.proving.goal import Goal, Lemma, Stuck, Trust
from sigcodes.proofs.statements.proving.limits.deciding import Decision
from sigcodes.proofs.statements.proving.limits.methods import (
    LIMIT_METHODS,
    MAX_REASONS,
    NotShown,
    argument_of,
)
from sigcodes.proofs.statements.proving.limits.onset import likely_onset
from sigcodes.proofs.statements.proving.limits.question import Question, question_of
from sigcodes.proofs.statements.proving.methods import prove

_MAX_DIGITS = 12  # Of a starting point that is given in full.


def asymptotic_evidence(
    claim_id: str, statement: Statement, lemmas: tuple[Lemma, ...], tick: Callable[[], None]
) -> Iterator[Evidence]:
    assert statement.tree is not None
    tree, domain = statement.tree, statement.domain
    question = question_of(tree, domain)
    yield (found := _by_first_method(claim_id, Goal(tree, domain, tick=tick), question.variable))
    body = arguments(tree)[0]
    if operation(tree) == "eventually" and not is_asymptotic(body) and found.supports is not Verdict.REFUTED:
        yield from _from_a_point_on(claim_id, Goal(body, domain, lemmas, tick=tick), question)


def _by_first_method(claim_id: str, goal: Goal, n: str) -> Evidence:
    for method in LIMIT_METHODS:
        try:
            found = as_evidence(claim_id, method(goal))
        except NotShown as stuck:
            return (
                _unsettled(stuck.decision) if stuck.decision.is_true is None else refutation(stuck.decision)
            )
        except Stuck:
            continue
        return replace(found, method=Method.ASYMPTOTIC, details={"grows": n})
    return Evidence(Method.ASYMPTOTIC, None, "No method for limits applies to it.")


def refutation(decision: Decision) -> Evidence:
    why = argument_of(decision)
    details = {"grows": decision.question.variable, "parameters": plain(decision.cases[0].case.fixed)}
    return Evidence(
        Method.ASYMPTOTIC, Verdict.REFUTED, why.summary, details=details, trust=why.trust, steps=why.steps
    )


def _unsettled(decision: Decision) -> Evidence:
    summary = f"It was not decided: {decision.obstacle}."
    if not decision.held:
        return Evidence(Method.ASYMPTOTIC, None, summary)
    tried = "; ".join(place_of(plain(point)) for point in decision.held[:MAX_REASONS])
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
