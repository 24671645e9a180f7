"""Solves a relation for its O-term, so that f == h*(1 + o(1)) becomes f/h - 1 == o(1)."""

from collections.abc import Callable
from dataclasses import dataclass

from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import (
    ORDERS,
    Tree,
    arguments,
    minus,
    operation,
    product_of,
    sum_of,
    uses,
)
from sigcodes.proofs.statements.proving.limits.algebra.forms import Unresolved

_MIRRORED = {"==": "==", "<=": ">=", ">=": "<=", "<": ">=", ">": "<="}


@dataclass(frozen=True)
class Order:
    """`error relation word(unit)`, where the relation is ==, <= or >=."""

    error: Tree
    relation: str
    word: str
    unit: Tree
    is_bare: bool  # The O-term was a whole side.


def has_order(tree: Tree) -> bool:
    return bool(uses(tree, *ORDERS))


def isolated(relation: str, left: Tree, right: Tree, sign: Callable[[Tree], int]) -> Order:
    """`sign` gives a formula's sign for large n. Each step is an equivalence."""
    if has_order(left) and has_order(right):
        raise Unresolved("only one side of a relation may have O-terms")
    relation = _MIRRORED[relation]
    if has_order(left):
        left, right = right, left
    else:
        relation = _MIRRORED[relation]
    is_bare = operation(right) in ORDERS
    while operation(right) not in ORDERS:
        left, right, direction = _undone(left, right, sign)
        if direction == 0:
            raise Unresolved(f"the O-term has no effect on {as_text(right)}")
        relation = relation if direction > 0 else _MIRRORED[relation]
    (unit,) = arguments(right)
    if has_order(unit):
        raise Unresolved("one O-term is inside another")
    return Order(left, relation, str(operation(right)), unit, is_bare)


def _undone(left: Tree, right: Tree, sign: Callable[[Tree], int]) -> tuple[Tree, Tree, int]:
    """Both sides without the right one's outermost operation, and whether that one rises or falls."""
    inner = [part for part in arguments(right) if has_order(part)]
    others = [part for part in arguments(right) if not has_order(part)]
    match right, inner:
        case ("+", *_), [part]:
            return minus(left, sum_of(others)), part, 1
        case ("+", *_), _:
            return left, ("+", *others, _merged(inner)), 1
        case ("neg", part), _:
            return ("neg", left), part, -1
        case ("*", *_), [part]:
            factor = product_of(others)
            return ("/", left, factor), part, sign(factor)
        case ("/", part, bottom), _ if not has_order(bottom):
            return ("*", left, bottom), part, sign(bottom)
        case ("/", top, part), [_] if sign(left) == sign(top) and _tends_to_a_positive_number(part):
            return ("/", top, left), part, -sign(top)
        case ("exp", part), _:
            return ("ln", left), part, 1
        case ("^", base, part), _ if not has_order(base):
            return ("/", ("ln", left), ("ln", base)), part, sign(("ln", base))
        case ("^", part, exponent), [_] if sign(left) > 0 and _tends_to_a_positive_number(part):
            return ("^", left, ("/", 1, exponent)), part, sign(exponent)
        case ("ln" | "log2" as word, part), _ if _tends_to_a_positive_number(part):
            return ("exp", left) if word == "ln" else ("^", 2, left), part, 1
    raise Unresolved(f"{as_text(right)} could not be solved for its O-term")


def _tends_to_a_positive_number(tree: Tree) -> bool:
    """Whether it is c + o(1) with c > 0, on which powers and logarithms rise or fall."""
    match tree:
        case ("+", int(c), ("o", 1) | ("neg", ("o", 1))):
            return c > 0
    return False


def _merged(parts: list[Tree]) -> Tree:
    """O(f) - O(g) is O(|f| + |g|), and likewise for o."""
    bare = [arguments(part)[0] if operation(part) == "neg" else part for part in parts]
    if {operation(part) for part in bare} not in ({"O"}, {"o"}):
        raise Unresolved("several O-terms are understood only in a sum, and of one kind")
    return (operation(bare[0]), ("+", *(("abs", *arguments(part)) for part in bare)))
