"""Guesses the values at which a lemma helps with a goal. A wrong guess costs time, and nothing else."""

from collections.abc import Iterator

from sigcodes.proofs.statements.language.tree import (
    SERIES,
    Tree,
    arguments,
    minus,
    operation,
    substituted,
    subtrees,
    variables,
)
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.proving.goal import Lemma
from sigcodes.proofs.statements.smt.questions import NUMBERS

Instance = dict[str, Tree]

_MAX_INSTANCES = 6


def instances(lemma: Lemma, goal: Tree, known: set[str]) -> list[Instance]:
    """Each makes one of the lemma's functions, such as ln(1 + x), into one of the goal's.

    A variable that this leaves open stands for the goal's variable of the same name.
    """
    if any(values.sort not in NUMBERS for values in lemma.domain.ranges.values()):
        return []
    names = list(lemma.domain.ranges)
    matches = (
        values
        for pattern in _calls(lemma.tree, set(names))
        for target in _calls(goal, known)
        if (values := _matched(pattern, target, {})) is not None
    )
    found: list[Instance] = []
    for values in (*matches, {}):
        whole = {name: values.get(name, name) for name in names}
        if whole not in found and all(variables(value) <= known for value in whole.values()):
            found.append(whole)
    return found[:_MAX_INSTANCES]


def _calls(tree: Tree, free: set[str]) -> Iterator[Tree]:
    for part in subtrees(tree):
        is_power = operation(part) == "^" and not isinstance(arguments(part)[1], int)
        if (is_power or operation(part) in (*FUNCTIONS, *SERIES)) and set() < variables(part) <= free:
            yield part


def _matched(pattern: Tree, target: Tree, values: Instance) -> Instance | None:
    if operation(pattern) != operation(target) or len(arguments(pattern)) != len(arguments(target)):
        return None
    ours, theirs = arguments(pattern), arguments(target)
    if operation(pattern) in SERIES:
        ours, theirs = arguments(ours[1]), arguments(theirs[1])
    for part, wanted in zip(ours, theirs, strict=True):
        if variables(part) - values.keys():
            values = _solved(part, wanted, values) or values
    return values


def _solved(pattern: Tree, target: Tree, values: Instance) -> Instance | None:
    """Values that make `pattern` equal to `target`, by undoing one operation after another."""
    if isinstance(pattern, str):
        return {**values, pattern: target}
    parts = arguments(pattern)
    unknown = [part for part in parts if variables(part) - values.keys()]
    if len(unknown) != 1 or operation(pattern) not in ("+", "*", "neg", "/"):
        return _matched(pattern, target, values)
    others = [substituted(part, values) for part in parts if part is not unknown[0]]
    match operation(pattern):
        case "+":
            target = minus(target, ("+", 0, *others))
        case "*":
            target = ("/", target, ("*", 1, *others))
        case "neg":
            target = ("neg", target)
        case _:
            target = ("*", target, others[0]) if unknown[0] is parts[0] else ("/", others[0], target)
    return _solved(unknown[0], target, values)
