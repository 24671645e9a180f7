"""Replays a proof that a statement holds on its whole domain. docs/soundness.md explains why that is enough.

The search for a proof calls the same rules, but nothing that it does is trusted.
"""

from typing import Any

from .fields import Progress, Rejected, field, integer, items, only_fields
from .numbers.polynomials import OutOfReach
from .rules import premises, rule_of
from .terms.atoms import Atoms
from .terms.factors import factorer
from .terms.goals import Goal, Relation, goals
from .terms.hints import Lemma
from .terms.reading import written
from .terms.regions import bare
from .terms.signs import Unknown

_SHOWN = 200  # Letters of a goal, in the reason for a rejection.


class _Unproved(Rejected):
    """Its message says which goal is left."""


def check(certificate: Any, progress: Progress) -> str:
    atoms = Atoms(factorer(certificate.get("factors", [])), lambda: progress("Replaying the proof", 0.0))
    return replay(field(certificate, "claim"), field(certificate, "proof"), atoms)


def replay(claim: Any, steps: Any, atoms: Atoms) -> str:
    only_fields(claim, "kind", "variables", "domain", "statement", "given")
    stated, given = Lemma.read(claim), [Lemma.read(each) for each in items(claim.get("given", []), "given")]
    try:
        _replay(goals(bare(atoms, stated.is_whole), stated.tree), steps, given)
    except (Unknown, OutOfReach) as obstacle:
        raise Rejected(str(obstacle)) from None
    return stated.text + "".join(f", provided that {lemma.text}" for lemma in given)


def _replay(open_goals: list[Goal], stored: Any, given: list[Lemma]) -> None:
    """Each goal takes the next step that proves it.

    So a proof outlives a checker that finds more things evident. A step whose goal no longer arises is passed
    over, and one that settled a sign serves again for the goals into which its own now comes apart at once.
    """
    steps, place = [_upgraded(each) for each in items(stored, "a list of steps")], 0
    for goal in open_goals:
        again = [place - 1] if place and steps[place - 1].get("then") else []
        failure = None
        for tried in [*range(place, len(steps)), *again]:
            try:
                _follow(goal, steps[tried], given)
            except _Unproved as found:
                failure = failure or found
            else:
                place = tried + 1
                break
        else:
            raise failure or _Unproved(f"no step is left for {written(goal.tree):.{_SHOWN}}")


def _follow(goal: Goal, step: Any, given: list[Lemma]) -> None:
    rule_of(step)
    try:
        if not (isinstance(goal, Relation) and goal.is_evident):
            _replay(premises(goal, step, given), step.get("then", []), given)
    except _Unproved:
        raise
    except (Rejected, Unknown, OutOfReach) as obstacle:
        shown = f"{written(goal.tree):.{_SHOWN}}"
        raise _Unproved(f"the rule {step['rule']} does not prove {shown}: {obstacle}") from None


def _upgraded(step: Any) -> Any:
    """Format 2 had two rules for what are now facts of operators."""
    match field(step, "rule"):
        case "floor":
            return {**step, "rule": "law", "of": ["floor", field(step, "of")], "fact": "bounds"}
        case "stirling":
            fact = f"stirling-{min(integer(field(step, 'terms'), 'terms'), 99)}"
            return {**step, "rule": "law", "of": ["factorial", field(step, "of")], "fact": fact}
    return step
