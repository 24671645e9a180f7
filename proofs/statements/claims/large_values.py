"""The evidence about an asymptotic statement: its leading terms, and the point from which it holds."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from sigcodes.exact import reals
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict, as_evidence, evidence_of
from sigcodes.proofs.statements.domains.domain import Domain, plain
from sigcodes.proofs.statements.domains.intervals import Reals
from sigcodes.proofs.statements.domains.ranges import Integers
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import Point, evaluate, value_at
from sigcodes.proofs.statements.language.outcomes import Outcome, place_of
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import Tree, arguments, is_asymptotic, operation
from sigcodes.proofs.statements.proving.goal import Goal, Lemma, Proof, Stuck, Trust
from sigcodes.proofs.statements.proving.limits.certified import contrary_proof
from sigcodes.proofs.statements.proving.limits.deciding import Decision
from sigcodes.proofs.statements.proving.limits.methods import (
    MAX_REASONS,
    NotShown,
    argument_of,
    in_the_end,
)
from sigcodes.proofs.statements.proving.limits.onset import likely_onset
from sigcodes.proofs.statements.proving.limits.points import growing, tending_of
from sigcodes.proofs.statements.proving.limits.quantified import as_for_all, failing_for_every_choice
from sigcodes.proofs.statements.proving.limits.question import Question, question_of
from sigcodes.proofs.statements.proving.methods import prove

_MAX_POINTS = 2000  # Of the grid, of which the first and the last are tried.
_MAX_DIGITS = 12  # Of a starting point that is given in full.


def asymptotic_evidence(
    claim_id: str, statement: Statement, tick: Callable[[], None], lemmas: tuple[Lemma, ...] = ()
) -> Iterator[Evidence]:
    assert statement.tree is not None
    goal = Goal(statement.tree, statement.domain, tick=tick)
    try:
        moved = growing(goal).goal
    except Stuck as stuck:
        yield Evidence(Method.ASYMPTOTIC, None, str(stuck))
        return
    question = question_of(moved.tree, moved.domain)
    found, body = _by_first_method(claim_id, goal, tending_of(goal).variable), arguments(goal.tree)[0]
    has_onset = operation(goal.tree) == "eventually" and not is_asymptotic(body)
    onset = _from_a_point_on(claim_id, Goal(body, goal.domain, lemmas, tick=tick), question)
    if has_onset and found.supports is Verdict.PROVED and found.files:
        # A proof that names a start says more, so it leads, and the one certificate is its own.
        named = list(onset)
        is_outdone = any(each.files and each.trust == found.trust for each in named)
        yield from [*named, replace(found, files={})] if is_outdone else [found, *named]
        return
    yield found
    if found.supports is None and (against := against_every_choice(claim_id, statement, tick)):
        yield against
    if has_onset and found.supports is not Verdict.REFUTED:
        yield from onset


def _by_first_method(claim_id: str, goal: Goal, n: str) -> Evidence:
    try:
        found = as_evidence(claim_id, in_the_end(goal))
    except NotShown as stuck:
        if stuck.decision.is_true is None:
            return _unsettled(stuck.decision)
        values = stuck.decision.cases[0].case.fixed
        why = argument_of(stuck.decision, stuck.opening)
        with suppress(Stuck):
            summary = f"{why.summary} The independent checker replays a proof of the contrary."
            why = replace(contrary_proof(goal, values), summary=summary, steps=why.steps)
        return _refutation(claim_id, why, n, values)
    except Stuck as stuck:
        return Evidence(Method.ASYMPTOTIC, None, str(stuck) or "No method for limits applies to it.")
    return replace(found, method=Method.ASYMPTOTIC, details={"grows": n})


def _refutation(claim_id: str, why: Proof, variable: str, values: Point) -> Evidence:
    details = {"grows": variable, "parameters": plain(values)}
    found = as_evidence(claim_id, why)
    return replace(found, method=Method.ASYMPTOTIC, supports=Verdict.REFUTED, details=details)


def against_every_choice(claim_id: str, statement: Statement, tick: Callable[[], None]) -> Evidence | None:
    """No point refutes "there is a constant", but a limit may: for each constant, it fails in the end."""
    assert statement.tree is not None
    tree, domain = statement.tree, statement.domain
    if operation(tree) != "exists":
        return None
    if statement.is_asymptotic:
        tending = tending_of(Goal(tree, domain, tick=tick))
        tree, domain = as_for_all(tending), tending.parameters
    grid = islice(domain.grid(), _MAX_POINTS)
    points = [each for each in grid if evaluate(domain.admits, each).outcome is Outcome.HOLDS]
    for where, point in {place_of(plain(each)): each for each in points[:2] + points[-2:]}.items():
        for x, end, goal in failing_for_every_choice(tree, point, tick):
            with suppress(Stuck, InputError):
                why, opening = in_the_end(goal), f"At {where}, whatever" if point else "Whatever"
                summary = f"{opening} is chosen, it fails as {x} tends to {as_text(end)}. {why.summary}"
                return _refutation(claim_id, replace(why, summary=summary), x, point)
    return None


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
    if question.parameters.ranges:
        return
    low = 0 if values.low is None else reals.ceil(value_at(values.low, {}))
    tested: Tree = ("implies", ("and", *question.along), goal.tree)
    if (found := likely_onset(tested, n, low, goal.tick)) is None:
        return
    onset, was_seen_to_hold = found
    start = _rounded_up(onset)
    later = Integers(start) if question.is_integer else Reals(start, None)
    proof = evidence_of(claim_id, prove, replace(goal, domain=Domain({n: later}, goal.domain.where)))
    if proof.supports is Verdict.PROVED:
        summary = f"It holds for all {n} >= {as_text(start)}. {proof.summary}"
        yield replace(proof, summary=summary, details={**proof.details, "from": value_at(start, {})})
    elif was_seen_to_hold:
        guess = f"It seems to hold from {n} = {as_text(start)} on, but that point was not proved."
        yield Evidence(Method.PROOF, None, guess)


def _rounded_up(onset: int) -> Tree:
    """A far point gets three digits, which read better and leave the proof a margin."""
    if onset < 10**_MAX_DIGITS:
        return onset
    zeros = len(str(onset)) - 3
    return ("*", onset // 10**zeros + 1, ("^", 10, zeros))
