"""The rules of proof. Each takes a goal and hints, and returns goals that together imply it."""

from collections.abc import Callable
from typing import Any

from ...fields import Rejected, field, require
from ..goals import Goal, Relation
from ..hints import Hints, Lemma
from . import algebra, binomials, calculus, equals, integers, logic, residues, series

FOR_ANY_GOAL: dict[str, Callable[[Goal, Hints], list[Goal]]] = {
    "cases": logic.cases,
    "have": logic.have,
    "lemma": logic.lemma,
    "substitute": logic.substitute,
    "each": integers.each,
    "general": equals.general,
    "residues": residues.residues,
}
FOR_RELATIONS: dict[str, Callable[[Relation, Hints], list[Goal]]] = {
    "signs": algebra.evident,
    "factor": algebra.factor,
    "divide": algebra.divide,
    "subtract": algebra.subtract,
    "apply": algebra.apply,
    "sturm": algebra.sturm,
    "monotone": calculus.monotone,
    "concave": calculus.concave,
    "enclose": calculus.enclose,
    "expand": calculus.expand,
    "induction": integers.induction,
    "last-term": integers.last_term,
    "stirling": integers.stirling,
    "floor": integers.floor,
    "whole-part": residues.whole_part,
    "unround": residues.unround,
    "whole": residues.whole,
    "rewrite": equals.rewrite,
    "binomials": binomials.binomials,
    "telescope": series.telescope,
    "compare": series.compare,
    "cut": series.cut,
    "recurrence": series.recurrence,
}


def premises(goal: Goal, step: Any, given: list[Lemma]) -> list[Goal]:
    """Raises `Rejected`, `Unknown` or `OutOfReach` if the step does not apply."""
    rule, hints = field(step, "rule"), Hints(step, goal.region, given)
    require(isinstance(rule, str) and rule in FOR_ANY_GOAL | FOR_RELATIONS, f"{rule!r:.40} is not a rule")
    if rule in FOR_ANY_GOAL:
        return FOR_ANY_GOAL[rule](goal, hints)
    if not isinstance(goal, Relation):
        raise Rejected(f"the sign of {goal.unknown} must be settled first")
    return FOR_RELATIONS[rule](goal, hints)
