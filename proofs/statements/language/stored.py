"""Writes a tree as the JSON that certificates hold, and that the checkers read."""

from fractions import Fraction
from typing import Any

from sigcodes.checkers.terms.laws import table as known_to_the_checker
from sigcodes.proofs.statements.language.printing import subtracted
from sigcodes.proofs.statements.language.tree import FALSE, INFINITY, TRUE, Tree, to_its_digits
from sigcodes.proofs.statements.operators import FUNCTIONS, expanded

_INFINITE = {INFINITY, ("neg", INFINITY)}


def as_json(tree: Tree) -> Any:
    """A function that has no twin in the checker is written out by its definition.

    >>> as_json(("+", ("sqrt", "n"), -1))
    ['-', ['^', 'n', ['/', 1, 2]], 1]
    """
    match tree:
        case str():
            return tree
        case int() | Fraction():
            return tree.numerator if tree.denominator == 1 else ["/", tree.numerator, tree.denominator]
        case _ if tree in (TRUE, FALSE):
            return tree == TRUE
        case ("e",):
            return ["exp", 1]
        case ("neg", part):
            return -part if type(part) is int else ["*", -1, as_json(part)]
        case ("+", first, *rest):
            return _sum(first, rest)
        case ("sum" | "product" as word, index, ("..", low, high), term) if not {low, high} & _INFINITE:
            return [word, index, *map(as_json, (low, high, term))]
        case ("~=", *parts):
            return as_json(to_its_digits(*parts))
        case ("code_distance", name):
            return ["distance", name]
    function = FUNCTIONS.get(tree[0])
    if function and function.definition and tree[0] not in known_to_the_checker():
        expanded(tree)  # It refuses a nest that would grow without end.
        return as_json(function.definition(*tree[1:]))
    return [tree[0], *map(as_json, tree[1:])]


def _sum(first: Tree, rest: list[Tree]) -> Any:
    """With n - 1 in place of n + -1, and no deeper for having many terms."""
    added = [first, *(term for term in rest if subtracted(term) is None)]
    taken = [positive for term in rest if (positive := subtracted(term)) is not None]
    return ["-", _joined(added), _joined(taken)] if taken else _joined(added)


def _joined(terms: list[Tree]) -> Any:
    return as_json(terms[0]) if len(terms) == 1 else ["+", *map(as_json, terms)]
