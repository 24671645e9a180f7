"""What a binder may ask of the compiler that evaluates it, in exact numbers or in enclosures."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any, NamedTuple, Protocol, TypeAlias

from flint import arb

from sigcodes.proofs.statements.algebra.effort import Effort
from sigcodes.proofs.statements.language.tree import (
    INFINITY,
    MINUS_INFINITY,
    Tree,
    operation,
    substituted,
    subtrees,
)
from sigcodes.proofs.statements.operators import FUNCTIONS

Bound: TypeAlias = tuple[Any, ...]  # (binder, variable, range, body)
Point: TypeAlias = dict[str, Any]
Term: TypeAlias = Callable[[Point], Any]
# It finds a formula with the binder's value at that point, or else a ball around the value.
Analysis: TypeAlias = Callable[["Enclosures", Bound, Point], Tree | arb]

ACCURACY = 2.0**-48  # That is sought, relative to the size of a value.
_COST_OF_A_POWER = 3


class Numbers(Protocol):
    def term(self, tree: Tree) -> Term: ...

    def test(self, tree: Tree) -> Callable[[Point], bool]: ...

    def looped(self, tree: Tree, name: str) -> Term:
        """A term, for points that differ only in that variable."""

    def constant(self, number: int | Fraction) -> Term: ...

    def floor(self, x: Any) -> int: ...

    def greater(self, x: Any, y: Any) -> Any: ...

    def metered(self, point: Point, steps: int) -> Point:
        """Pay for so many steps. Binders at the copy that it returns share the allowance."""

    def kept(self, point: Point, value: Any) -> Any:
        """Pay for a value that may have grown long, or round it."""

    def analysed(self, tree: Bound, analysis: Analysis) -> Term: ...


class Enclosures(Numbers, Protocol):
    effort: Effort
    seeks_formulas: bool

    def stored(self, tree: Tree) -> Any:
        """As the checker reads it."""


class Binder(NamedTuple):
    """Each makes the closure that gives its value, or its truth."""

    compute: Callable[[Numbers, Bound], Term]
    enclose: Callable[[Enclosures, Bound], Term] | None = None  # If `compute` does not serve enclosures too.


def cost(tree: Tree) -> int:
    """The steps of one evaluation, without the further terms of its series."""
    words = map(operation, subtrees(tree))
    return sum(FUNCTIONS[x].cost if x in FUNCTIONS else _COST_OF_A_POWER if x == "^" else 1 for x in words)


def is_finite(over: tuple[Any, ...]) -> bool:
    return over[0] == ".." and not {INFINITY, MINUS_INFINITY} & set(over[1:])


def integers(numbers: Numbers, over: tuple[Any, ...]) -> Callable[[Point], tuple[int, int]]:
    """The first integer of a finite range, and the one after its last."""
    low, high = numbers.term(("neg", over[1])), numbers.term(over[2])
    return lambda point: (-numbers.floor(low(point)), numbers.floor(high(point)) + 1)


def rays(tree: Bound) -> Iterator[tuple[Tree, Tree]]:
    """An infinite range of integers, as one or two that run upwards: the start and the body of each."""
    _, name, (_, low, high), body = tree
    if high == INFINITY:
        yield 0 if low == MINUS_INFINITY else low, body
    if low == MINUS_INFINITY:
        yield 1 if high == INFINITY else ("neg", high), substituted(body, {name: ("neg", name)})
