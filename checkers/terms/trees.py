"""Statements and terms as trees, and the one way to walk through them.

A tree is a truth value, a number, a variable's name, an `Apply` or a `Bind`. A `Bind` is no tuple, so code
that takes an `Apply` apart cannot stray into a body, where a name may mean something else.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias, Union

from ..numbers.polynomials import OutOfReach

Apply: TypeAlias = tuple["Tree", ...]  # An operator's name, and its arguments.
Tree: TypeAlias = Union[bool, int, Fraction, str, Apply, "Bind"]

INTEGERS, INTERVALS, POINT = "..", ("[]", "[)", "(]", "()"), "at"
TENDING = ("above", "below")  # A real variable falls to the lower end, or rises to the upper one.
RELATIONS = {"<": (-1,), "<=": (-1, 0), "==": (0,), "!=": (-1, 1), ">=": (0, 1), ">": (1,)}
OPPOSITE = {"<": ">=", "<=": ">", "==": "!=", "!=": "==", ">=": "<", ">": "<="}


class Range(NamedTuple):
    """Integers, an interval of reals, or the point `low`. An end that is None is infinite."""

    kind: str
    low: Tree | None
    high: Tree | None = None

    def conditions(self, x: Tree) -> list[Tree]:
        """That x is between the ends."""
        ways = (">" if self.kind[0] == "(" else ">=", "<" if self.kind[-1] == ")" else "<=")
        return [(way, x, end) for way, end in zip(ways, self[1:], strict=True) if end is not None]


@dataclass(frozen=True)
class Bind:
    """The variable is bound in the body, and not in the range."""

    binder: str
    variable: str
    range: Range
    body: Tree

    def at(self, place: Tree) -> Tree:
        return substituted(self.body, {self.variable: place})

    def over(self, low: Tree | None, high: Tree | None) -> "Bind":
        return Bind(self.binder, self.variable, Range(self.range.kind, low, high), self.body)


def summed(index: str, first: Tree, last: Tree | None, term: Tree) -> Bind:
    return Bind("sum", index, Range(INTEGERS, first, last), term)


def parts(tree: Tree) -> tuple[Tree, ...]:
    """The arguments, or the finite ends of a range. A body is not among them."""
    if isinstance(tree, Bind):
        return tuple(end for end in tree.range[1:] if end is not None)
    return tree[1:] if isinstance(tree, tuple) else ()


def mapped(tree: Tree, change: Callable[[Tree], Tree]) -> Tree:
    """With each of its `parts` changed."""
    if isinstance(tree, Bind):
        return tree.over(*(end if end is None else change(end) for end in tree.range[1:]))
    return (tree[0], *map(change, tree[1:])) if isinstance(tree, tuple) else tree


def subtrees(tree: Tree) -> Iterator[Tree]:
    yield tree
    for part in (*parts(tree), *([tree.body] if isinstance(tree, Bind) else [])):
        yield from subtrees(part)


def variables(tree: Tree) -> set[str]:
    if isinstance(tree, str):
        return {tree}
    within = variables(tree.body) - {tree.variable} if isinstance(tree, Bind) else set()
    return within.union(*map(variables, parts(tree)))


def substituted(tree: Tree, values: Mapping[str, Tree]) -> Tree:
    """All at once. A bound variable is renamed if it would capture a variable of a value."""
    if isinstance(tree, str):
        return values.get(tree, tree)
    if isinstance(tree, Bind):
        free = variables(tree.body) - {tree.variable}
        fresh = unused(tree.variable, (x for name in free for x in variables(values.get(name, name))))
        tree = Bind(tree.binder, fresh, tree.range, substituted(tree.body, {**values, tree.variable: fresh}))
    return mapped(tree, lambda part: substituted(part, values))


def replaced(tree: Tree, old: Tree, new: Tree) -> Tree:
    """Not within the body of a `Bind`."""
    return new if tree == old else mapped(tree, lambda part: replaced(part, old, new))


def unused(name: str, taken: Iterable[str]) -> str:
    names = set(taken)
    while name in names:
        name += "_"
    return name


def stored(tree: Any) -> Any:
    """As JSON. It also takes dictionaries and lists of trees."""
    match tree:
        case Fraction():
            return tree.numerator if tree.denominator == 1 else ["/", tree.numerator, tree.denominator]
        case Bind(binder, variable, Range(kind, low, high), body):
            ends: list[Any] = [["*", -1, ["oo"]] if low is None else low, ["oo"] if high is None else high]
            return stored([binder, variable, [kind, *ends[: 1 if kind == POINT else 2]], body])
        case dict():
            return {key: stored(part) for key, part in tree.items()}
    return list(map(stored, tree)) if isinstance(tree, tuple | list) else tree


def under(conditions: Iterable[Tree], statement: Tree) -> Tree:
    """The statement holds wherever the conditions do. Each has a value where those before it hold."""
    for condition in reversed(list(conditions)):
        statement = ("implies", condition, statement)
    return statement


def opposite(statement: Tree) -> Tree:
    """The negation, with `not` moved one level inwards. It has a value at the same points."""
    found = plain(statement)
    if isinstance(found, bool):
        return not found
    if not isinstance(found, tuple):
        raise OutOfReach("no rule denies a statement that binds a variable")
    if found[0] in ("and", "or"):
        return ("or" if found[0] == "and" else "and", *(("not", part) for part in parts(found)))
    return (OPPOSITE[str(found[0])], *parts(found))


def plain(statement: Tree) -> Tree:
    """The same statement as a truth value, an `and`, an `or`, a relation or a `Bind`."""
    x = parts(statement)
    match head(statement):
        case "not":
            return opposite(x[0])
        case "implies":
            return ("or", ("not", x[0]), x[1])
        case "in":
            return ("or", *(("==", x[0], each) for each in x[1:]))
        case "iff":
            return ("or", ("and", *x), ("and", *(("not", part) for part in x)))
    return statement


def head(tree: Tree) -> str | None:
    """The name of its operator or binder."""
    return str(tree[0]) if isinstance(tree, tuple) else tree.binder if isinstance(tree, Bind) else None
