"""Which formulas of a statement are worth drawing."""

from typing import NamedTuple

from sigcodes.exact.errors import NothingToDraw
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    INFINITY,
    ORDERS,
    RELATIONS,
    Tree,
    arguments,
    conjuncts,
    is_asymptotic,
    minus,
    operation,
    reduced,
    subtrees,
    sum_of,
    uses,
    without_ones,
)
from sigcodes.proofs.statements.tracing.trace import Comparison

_MOST_SIDES = 6  # A picture has so many styles of line.


class Shape(NamedTuple):
    """`links` compare the `sides`, at the points where the `premises` hold."""

    sides: tuple[Tree, ...]
    links: tuple[Comparison, ...] = ()
    premises: tuple[Tree, ...] = ()


def comparisons(statement: Tree) -> Shape:
    """A relation, a chain or a conjunction of relations, perhaps after `implies`."""
    premises = []
    while operation(statement) == "implies":
        premise, statement = arguments(statement)
        premises.append(premise)
    relations = [x for each in conjuncts(statement) for x in conjuncts(reduced(each))]
    if any(operation(each) in BINDERS for each in relations):
        raise NothingToDraw("a statement that binds a variable of its own has no single margin")
    if not relations or any(operation(each) not in RELATIONS for each in relations):
        raise NothingToDraw("a statement with `or`, `not` or `exactly when` has no single margin")
    sides = tuple(dict.fromkeys(side for each in relations for side in arguments(each)))
    if len(sides) > _MOST_SIDES or len(relations) > _MOST_SIDES:
        raise NothingToDraw(f"a picture has room for {_MOST_SIDES} sides, and the statement has more")
    links = []
    for each in relations:
        relation, (left, right) = str(operation(each)), map(sides.index, arguments(each))
        links.append(
            Comparison(right, left, relation) if relation[0] == "<" else Comparison(left, right, relation)
        )
    return Shape(sides, tuple(links), tuple(premises))


def asymptotic(statement: Tree) -> Shape:
    """What an asymptotic statement bounds, and then the limit that it claims, if it claims a finite one."""
    match statement:
        case ("eventually", said) if not is_asymptotic(said):
            return comparisons(said)
        case ("~", f, g) if not is_asymptotic(f) and not is_asymptotic(g):
            return Shape((_quotient(f, g), 1))
        case (relation, left, right) if relation in RELATIONS and is_asymptotic(left) != is_asymptotic(right):
            plain, other = (left, right) if is_asymptotic(right) else (right, left)
            if operation(other) == "limit":
                is_finite = INFINITY not in subtrees(plain)
                return Shape((arguments(other)[0], plain) if is_finite else arguments(other)[:1])
            if parts := _main_term_and_unit(other):
                main, unit = parts
                scaled = _quotient(plain if main == 0 else minus(plain, main), unit)
                vanishes = relation == "==" and uses(other, "o")
                return Shape((scaled, 0) if vanishes else (scaled,))
    raise NothingToDraw("this asymptotic statement is not about one ratio or one limit")


def _main_term_and_unit(tree: Tree) -> tuple[Tree, Tree] | None:
    """h and g, if the tree can be written h + O(g)."""
    word, parts = operation(tree), arguments(tree)
    if word in ORDERS:
        return None if is_asymptotic(parts[0]) else (0, parts[0])
    holders = [part for part in parts if is_asymptotic(part)]
    if len(holders) != 1 or not (inner := _main_term_and_unit(holders[0])):
        return None
    (main, unit), others = inner, [part for part in parts if not is_asymptotic(part)]
    match word:
        case "+":
            return sum_of([x for x in (*others, main) if x != 0]), unit
        case "neg":
            return main and ("neg", main), unit
        case "*":
            return main and without_ones([*others, main]), without_ones([*others, unit])
        case "/" if holders[0] is parts[0]:
            return main and _quotient(main, parts[1]), _quotient(unit, parts[1])
    return None


def _quotient(top: Tree, bottom: Tree) -> Tree:
    return top if bottom == 1 else ("/", top, bottom)
