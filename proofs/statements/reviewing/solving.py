"""Solves for a variable that stands once in a relation, which can then serve as a definition or a bound."""

from math import isfinite

from sigcodes.proofs.statements.language.enclosing import approximate
from sigcodes.proofs.statements.language.tree import (
    MIRRORED,
    Tree,
    arguments,
    is_affine,
    minus,
    operation,
    substituted,
    subtrees,
    variables,
)


def solved(equation: Tree) -> tuple[str, Tree] | None:
    """For the variable that lies least deep.

    >>> solved(("==", ("+", "p", "q"), 1))
    ('q', ('+', 1, ('neg', 'p')))
    """
    left, right = arguments(equation)
    found = [
        (depth, name, value)
        for name in sorted(variables(equation), reverse=True)
        if sum(part == name for part in subtrees(equation)) == 1
        for depth, value in _isolated(name, left, right)
    ]
    return min(found, key=lambda each: each[0])[1:] if found else None


def as_bound(relation: Tree) -> Tree:
    """With its one variable alone on the left, if it is linear in that.

    >>> as_bound(("<=", 1, ("/", "n", 2)))
    ('>=', 'n', ('*', 1, 2))
    """
    sign, names = str(operation(relation)), variables(relation)
    if sign not in MIRRORED or len(names) != 1 or not (found := solved(("==", *arguments(relation)))):
        return relation
    name, difference = found[0], minus(*arguments(relation))
    gaps = [substituted(difference, {name: x}) for x in (1, 0)]
    if is_affine(difference, name) and (slope := float(approximate(minus(*gaps), {}))) and isfinite(slope):
        return (sign if slope > 0 else MIRRORED[sign], *found)
    return relation


def _isolated(name: str, own: Tree, other: Tree, depth: int = 0) -> list[tuple[int, Tree]]:
    if name in variables(other):
        own, other = other, own
    if own == name:
        return [(depth, other)]
    word, parts = operation(own), arguments(own)
    inner = next(part for part in parts if name in variables(part))
    rest = [part for part in parts if part is not inner]
    if word == "neg":
        other = ("neg", other)
    elif word in ("+", "*") and rest:
        others = rest[0] if len(rest) == 1 else (word, *rest)
        other = minus(other, others) if word == "+" else ("/", other, others)
    elif word == "/":
        other = ("*", other, parts[1]) if inner is parts[0] else ("/", parts[0], other)
    else:
        return []
    return _isolated(name, inner, other, depth + 1)
