"""Asks Z3 for a proof on the whole domain: directly, or by ruling out a first failure."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import TypeGuard

from sigcodes.checkers.numbers.polynomials import OutOfReach
from sigcodes.proofs.statements.domains.ranges import Integers, Range
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import Tree, substituted
from sigcodes.proofs.statements.proving.goal import Goal, Proof, Step, Stuck, Trust
from sigcodes.proofs.statements.proving.instances import instances
from sigcodes.proofs.statements.smt.formulas import Formula, denied, every, implies
from sigcodes.proofs.statements.smt.questions import Questions, membership, within
from sigcodes.proofs.statements.smt.script import Assertion
from sigcodes.proofs.statements.smt.solver import rule_out


def by_solver(goal: Goal, further: Iterable[Tree] = ()) -> Proof:
    """Z3 learns only of the terms that it sees. It is also told the facts about the `further` ones."""
    try:
        questions = Questions(goal.tree, goal.domain)
        for term in further:
            questions.lowering.term(term, {}, [])
        return _prove(goal, questions)
    except OutOfReach as obstacle:
        raise Stuck(f"Z3 was not asked, since {obstacle}.") from None


def _prove(goal: Goal, questions: Questions) -> Proof:
    title = f"{as_text(goal.tree)} for {goal.domain.describe().whole}"
    assertions = [*_lemmas(goal, questions), ("It fails, or has no value.", questions.trouble)]
    if script := rule_out(questions.script(title, *assertions), goal.tick):
        step = Step("solver", "no point of the domain makes it false, or leaves it without a value")
        summary = "Z3 proves that it holds on its whole domain."
        return Proof(summary, (Trust.SOLVER,), (step,), goal.lemmas, (script,))
    if earlier := list(_no_earlier_failure(goal, questions)):
        # If it fails anywhere, it has a first failure: one beyond the grid, with no failure just before it.
        beyond = ("The grid holds.", not goal.grid_holds or denied(_on_grid(goal, questions)))
        if script := rule_out(questions.script(title, *assertions, *earlier, beyond), goal.tick):
            return _by_induction(goal, script)
    raise Stuck("Z3 finds neither a proof nor a counterexample.")


def _by_induction(goal: Goal, script: str) -> Proof:
    summary, trust = "Z3 proves it on its whole domain by induction", [Trust.SOLVER]
    parts = [Step("solver", "it cannot fail at a point without failing just before that point")]
    if goal.grid_holds:
        summary, trust = f"{summary}, from the grid", [Trust.EVALUATION, Trust.SOLVER]
        parts.insert(0, Step("evaluation", f"it holds for {goal.domain.describe().swept}"))
    step = Step("induction", "it has no first failure", tuple(parts))
    return Proof(f"{summary}.", tuple(trust), (step,), goal.lemmas, (script,))


def _lemmas(goal: Goal, questions: Questions) -> Iterator[Assertion]:
    lowering = questions.lowering
    for lemma in goal.lemmas:
        for values in instances(lemma, goal.tree, set(goal.domain.ranges)):
            with suppress(OutOfReach):  # Then Z3 is told less.
                needs: list[Formula] = []
                at = {name: lowering.term(value, {}, needs) for name, value in values.items()}
                applies = every(*needs, within(lowering, lemma.domain, at))
                says = implies(applies, denied(lowering.truth(lemma.tree, at).fails))
                yield f"By {lemma.name}, {as_text(substituted(lemma.tree, values))}.", says


def _no_earlier_failure(goal: Goal, questions: Questions) -> Iterator[Assertion]:
    """A failure cannot be followed downwards for ever, since each of these ranges has a start."""
    lowering = questions.lowering
    for name in (name for name, values in goal.domain.ranges.items() if _has_start(values)):
        before = {name: questions.at[name] - 1}
        inside = membership(lowering, goal.domain.conditions(), before)
        fails = lowering.truth(goal.tree, before).fails
        yield f"It does not fail at {name} - 1.", denied(every(inside.holds, fails))


def _has_start(values: Range) -> TypeGuard[Integers]:
    return isinstance(values, Integers) and values.low is not None


def _on_grid(goal: Goal, questions: Questions) -> Formula:
    conditions: list[Tree] = []
    for name, values in goal.domain.ranges.items():
        conditions += values.conditions(name)
        if _has_start(values):
            conditions.append(("<=", name, values.sweep))
        elif not values.is_swept_whole:
            return False
    return membership(questions.lowering, conditions, {}).holds
