"""The rules of proof. Each takes a goal and hints, and returns goals that together imply it.

Those in this folder hold whatever the operators. An operator adds its own in its own file.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from ..fields import field, require
from ..terms.goals import Goal
from ..terms.hints import Hints, Lemma
from ..terms.laws import table
from . import algebra, calculus, integers, logic

Rule = Callable[[Goal, Hints], list[Goal]]

_GENERIC: dict[str, Rule] = {
    "cases": logic.cases,
    "have": logic.have,
    "law": logic.law,
    "lemma": logic.lemma,
    "substitute": logic.substitute,
    "general": logic.general,
    "rewrite": logic.rewrite,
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
    "each": integers.each,
    "residues": integers.residues,
    "whole": integers.whole,
    "induction": integers.induction,
    "recurrence": integers.recurrence,
}


@cache
def rules() -> dict[str, Rule]:
    return {name: rule for operator in table().values() for name, rule in operator.rules.items()} | _GENERIC


def rule_of(step: Any) -> Rule:
    name = field(step, "rule")
    require(isinstance(name, str) and name in rules(), f"{name!a:.40} is not a rule")
    return rules()[name]


def premises(goal: Goal, step: Any, given: list[Lemma]) -> list[Goal]:
    """Raises `Rejected`, `Unknown` or `OutOfReach` if the step does not apply."""
    return rule_of(step)(goal, Hints(step, goal.region, given))
