"""The one traversal that gives connectives, cases, definitions and binders their meaning.

It compiles a tree into closures over points. A subclass says what numbers are: exact ones, or enclosures.
"""

import operator
from abc import ABC, abstractmethod
from collections.abc import Callable
from fractions import Fraction
from typing import Any, TypeVar

from sigcodes.exact.errors import InputError
from sigcodes.exact.reals import TooLarge, Undecided, Undefined
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import (
    CONNECTIVES,
    RELATIONS,
    Tree,
    arguments,
    operation,
    reduced,
    variables,
)
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.operators.binders import VALUES
from sigcodes.proofs.statements.operators.binders.binder import Bound, Point, Term

Test = Callable[[Point], bool]
P = TypeVar("P")


def connected(
    tree: Tree,
    atomic: Callable[[Tree], Callable[[P], bool]],
    unsure: tuple[type[Exception], ...] = (Undecided, TooLarge),
) -> Callable[[P], bool]:
    """One decisive part settles an and/or, even if another has no value: SymPy does not keep their order."""
    word = operation(tree := reduced(tree))
    if word not in CONNECTIVES:
        return atomic(tree)
    parts = [connected(part, atomic, unsure) for part in arguments(tree)]
    if word == "not":
        return lambda point: not parts[0](point)
    if word == "iff":
        return lambda point: len({part(point) for part in parts}) == 1
    decisive = word == "or"

    def test(point: P) -> bool:
        trouble: Exception | None = None
        for part in parts:
            try:
                if part(point) == decisive:
                    return decisive
            except Undefined as error:
                trouble = trouble or error
            except unsure as error:
                trouble = error  # This part might be decisive, so the whole is not known to be undefined.
        if trouble:
            raise trouble
        return not decisive

    return test


class Compiler(ABC):
    """A closure returns a value, or raises `Undefined`, `Undecided` or `TooLarge`."""

    @abstractmethod
    def constant(self, number: int | Fraction) -> Term: ...

    @abstractmethod
    def relation(self, holds: Callable[[Any, Any], bool], left: Term, right: Term) -> Test: ...

    @abstractmethod
    def function(self, name: str) -> Callable[..., Any] | None:
        """How it computes an operation, if not by the definition."""

    @abstractmethod
    def bound(self, tree: Bound) -> Term: ...

    def test(self, tree: Tree) -> Test:
        return connected(tree, self._atomic)

    def _atomic(self, tree: Tree) -> Test:
        match tree:
            case (word, left, right) if word in RELATIONS:
                return self.relation(RELATIONS[word], self.term(left), self.term(right))
            case (binder, *_) if binder in VALUES:
                return self.bound(tree)
            case ("in", name, *values):
                listed = frozenset(values)
                return lambda point: point[name] in listed
        raise InputError(f"{as_text(tree)} cannot be evaluated at a point")

    def term(self, tree: Tree) -> Term:
        match tree:
            case str():
                return operator.itemgetter(tree)
            case int() | Fraction():
                return self.constant(tree)
            case (binder, *_) if binder in VALUES:
                return self.bound(tree)
            case ("cases", *parts):
                return _cases([*zip(map(self.test, parts[::2]), map(self.term, parts[1::2]), strict=True)])
        compute = self.function(tree[0]) or self._defined(tree)
        terms = [self.term(part) for part in tree[1:]]
        if len(terms) == 2:  # The common case, without a list.
            first, second = terms
            return lambda point: compute(first(point), second(point))
        return lambda point: compute(*[term(point) for term in terms])

    def _defined(self, tree: tuple[Any, ...]) -> Callable[..., Any]:
        """Each argument is evaluated once, however often the definition repeats it."""
        function, names = FUNCTIONS.get(tree[0]), [f"argument.{place}" for place in range(len(tree) - 1)]
        if function is None or function.definition is None:
            raise InputError(f"{as_text(tree)} cannot be evaluated exactly as a number")
        body = self.term(function.definition(*names))
        return lambda *values: body(dict(zip(names, values, strict=True)))


def remembered(compute: Term, tree: Tree) -> Term:
    """Keeps the last value of the tree, for as long as only other variables change."""
    names = sorted(variables(tree))
    last: tuple[list[Any], Any] | None = None

    def term(point: Point) -> Any:
        nonlocal last
        key, known = [*map(point.get, names)], last
        if known is None or any(map(operator.is_not, known[0], key)):  # A real number has no ==.
            last = known = (key, compute(point))
        return known[1]

    return term


def _cases(cases: list[tuple[Test, Term]]) -> Term:
    def term(point: Point) -> Any:
        for applies, value in cases:
            if applies(point):
                return value(point)
        raise Undefined("no case applies")

    return term
