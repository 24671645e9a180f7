"""Asks the prover about a link that held wherever it was tried, with little effort for each."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from sigcodes.proofs.statements.algebra.effort import Effort
from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.tree import Tree, arguments, minus, operation, subtrees, variables
from sigcodes.proofs.statements.proving.by_rules import by_rules
from sigcodes.proofs.statements.proving.by_solver import by_solver
from sigcodes.proofs.statements.proving.goal import Goal, Stuck, Trust
from sigcodes.proofs.statements.reviewing.points import Seen
from sigcodes.proofs.statements.reviewing.relations import Premise, Says, bound
from sigcodes.proofs.statements.reviewing.setting import Setting
from sigcodes.proofs.statements.reviewing.trials import Trial

_WORK = 60_000  # In the checker's units. `audit` on the marked copy gives a link fifteen times as much.
_TICKS = 300  # The methods without a count of their own tick every few milliseconds.


class Confirmation(NamedTuple):
    setting: Setting
    further: list[Tree]  # Conditions that were guessed.
    trust: tuple[Trust, ...]


def confirmation(trial: Trial) -> Confirmation | None:
    for each in _generalisations(trial):
        divisors = _divisors(each) if each.where(Seen.NO_VALUE) or operation(each.tree) == "==" else []
        for further in ([], divisors) if divisors else ([],):
            if trust := _trust_of_a_proof(each, further):
                return Confirmation(each.setting, further, trust)
    return None


def _trust_of_a_proof(trial: Trial, further: list[Tree]) -> tuple[Trust, ...]:
    if trial.where(Seen.NO_VALUE) and not further:
        return ()
    statement = trial.setting.statement(trial.link, *further)
    if not statement.domain.ranges:
        return (Trust.EVALUATION,) if statement.outcome_at({}) is Outcome.HOLDS else ()
    goal = Goal(trial.tree, statement.domain)
    for method in (partial(by_rules, goal, _WORK), partial(by_solver, goal)):
        with suppress(Stuck):
            return method().trust
    return ()


def _divisors(trial: Trial) -> list[Tree]:
    """That no difference below a fraction bar is 0, which an author seldom says."""
    below = (arguments(x)[1] for x in subtrees(trial.tree) if operation(x) == "/")
    kept = (x for x in below if "neg" in map(operation, subtrees(x)) and variables(x) <= trial.setting.names)
    return [("!=", x, 0) for x in dict.fromkeys(kept) if variables(x)]


def _generalisations(trial: Trial) -> Iterator[Trial]:
    """A step is often easier to prove with q for any number between 0 and 1 than with its definition."""
    yield trial
    defined = [x for x in trial.setting.used if x.says is Says.VALUE and x.names[0] in variables(trial.link)]
    if defined and trial.setting.names:
        bounds = [x for premise in defined for x in _bounds_seen(trial, premise)]
        premises = [*bounds, *(x for x in trial.setting.premises if x not in defined)]
        rounded = [x for premise in defined for x in _bounds_of_a_rounding(premise)]
        for more in ([], rounded) if rounded else ([],):
            yield from filter(Trial.holds, trial.varied([*more, *premises]))


def _bounds_of_a_rounding(definition: Premise) -> list[Premise]:
    """Mostly, all that matters of t = ceil(x) is that x <= t < x + 1."""
    name = definition.names[0]
    match definition.tree:
        case ("ceil", x):
            trees: list[Tree] = [(">=", name, x), ("<", name, ("+", x, 1))]
        case ("floor", x):
            trees = [("<=", name, x), (">", name, minus(x, 1))]
        case _:
            trees = []
    return [bound(tree, definition.at, definition.sentence) for tree in trees]


def _bounds_seen(trial: Trial, definition: Premise) -> Iterator[Premise]:
    name = definition.names[0]
    said = replace(definition, at=replace(definition.at, line=0))
    if trial.setting.is_whole(trial.setting.values[name]):
        yield replace(said, says=Says.WHOLE, text=f"{name} is an integer")
    else:
        yield replace(said, says=Says.REAL, text=f"{name} is real")
    for tree in ((">=", name, 1), (">", name, 0), ("<", name, 1)):
        if trial.measuring.satisfying(trial.setting.written_out(tree), trial.points) == trial.points:
            yield bound(tree, said.at, said.sentence)


def trust_without_points(statement: Statement) -> tuple[Trust, ...]:
    """Of a proof about growth or about random variables. Empty if none is found soon."""
    from sigcodes.proofs.statements.claims.large_values import asymptotic_evidence
    from sigcodes.proofs.statements.claims.random_variables import information_evidence

    effort = Effort(steps=_TICKS, refusal=TimeoutError)  # The provers would take `Exhausted` for their own.
    evidence = asymptotic_evidence if statement.is_asymptotic else information_evidence
    with suppress(TimeoutError):
        found = next(evidence("link", statement, partial(effort.spend, 1)))
        if found.supports is Verdict.PROVED and not found.assumes:
            return tuple(found.trust)
    return ()
