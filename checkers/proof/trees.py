"""Statements and terms as nested tuples: the trees of formulas.py, in which a number may be a fraction."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

Tree: TypeAlias = Any

_OPPOSITE = {"<": ">=", "<=": ">", "==": "!=", "!=": "==", ">=": "<", ">": "<="}


def frozen(stored: Any) -> Tree:
    return tuple(map(frozen, stored)) if isinstance(stored, list) else stored


def stored(tree: Any) -> Any:
    """As JSON. It also takes dictionaries and lists of trees."""
    if isinstance(tree, Fraction):
        return tree.numerator if tree.denominator == 1 else ["/", tree.numerator, tree.denominator]
    if isinstance(tree, dict):
        return {key: stored(part) for key, part in tree.items()}
    return list(map(stored, tree)) if isinstance(tree, tuple | list) else tree


def variables(tree: Tree) -> set[str]:
    match tree:
        case str():
            return {tree}
        case ("sum" | "product", index, low, high, body):
            return variables(low) | variables(high) | (variables(body) - {index})
        case (_, *parts):
            return set().union(*map(variables, parts))
    return set()


def substituted(tree: Tree, values: Mapping[str, Tree]) -> Tree:
    """All at once. The index of a sum is renamed if it would capture a variable of a value."""
    match tree:
        case str():
            return values.get(tree, tree)
        case ("sum" | "product" as word, index, low, high, body):
            taken = set().union(*(variables(values.get(name, name)) for name in variables(body) - {index}))
            fresh = unused(index, taken)
            inner = substituted(body, {**values, index: fresh})
            return (word, fresh, substituted(low, values), substituted(high, values), inner)
        case (head, *parts):
            return (head, *(substituted(part, values) for part in parts))
    return tree


def unused(name: str, taken: Iterable[str]) -> str:
    names = set(taken)
    while name in names:
        name += "_"
    return name


def under(conditions: Iterable[Tree], statement: Tree) -> Tree:
    """The statement holds wherever the conditions do. Each has a value where those before it hold."""
    for condition in reversed(list(conditions)):
        statement = ("implies", condition, statement)
    return statement


def opposite(statement: Tree) -> Tree:
    """The negation, with `not` moved one level inwards. It has a value at the same points."""
    match plain(statement):
        case bool(truth):
            return not truth
        case ("and" | "or" as word, *parts):
            return ("or" if word == "and" else "and", *(("not", part) for part in parts))
        case (relation, left, right):
            return (_OPPOSITE[relation], left, right)


def plain(statement: Tree) -> Tree:
    """The same statement as a truth value, an `and`, an `or`, or a relation."""
    match statement:
        case ("not", part):
            return opposite(part)
        case ("implies", premise, conclusion):
            return ("or", ("not", premise), conclusion)
        case ("in", value, *listed):
            return ("or", *(("==", value, each) for each in listed))
        case ("iff", *parts):
            return ("or", ("and", *parts), ("and", *(("not", part) for part in parts)))
    return statement


def replaced(tree: Tree, old: Tree, new: Tree) -> Tree:
    """Not within other sums, where a name may mean something else."""
    if tree == old:
        return new
    if not isinstance(tree, tuple) or tree[0] in ("sum", "product"):
        return tree
    return (tree[0], *(replaced(part, old, new) for part in tree[1:]))
