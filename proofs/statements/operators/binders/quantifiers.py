"""For all, there exists, and the shapes, which say something of all pairs of points."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from typing import Any

from sigcodes.exact.reals import TooLarge, Undecided, Undefined
from sigcodes.proofs.statements.algebra.balls import Blurred, Tied
from sigcodes.proofs.statements.language.tree import (
    INFINITY,
    MINUS_INFINITY,
    MIRRORED,
    OPPOSITE,
    QUANTIFIERS,
    SHAPES,
    Tree,
    minus,
    substituted,
    unused,
    variables,
)
from sigcodes.proofs.statements.operators.binders.binder import (
    Binder,
    Bound,
    Numbers,
    Point,
    Term,
    cost,
    integers,
    is_finite,
)

_DISTANCES = (1, 2, 3, 4, 5, 7, 10, 16, 30, 100, 1000)
_SHARES = tuple(Fraction(k, 1000) for k in (500, 250, 750, 100, 900, 375, 625, 10, 990, 1, 999))


def as_forall(tree: Bound, taken: frozenset[str] = frozenset()) -> Bound:
    """A shape implies this. On the reals, convexity is tested only at midpoints.

    >>> as_forall(("increasing", "x", ("[]", 0, 1), "x"))
    ('forall', 'x', ('[]', 0, 1), ('forall', 'x_2', ('(]', 'x', 1), ('<=', 'x', 'x_2')))
    """
    shape, name, (kind, low, high), body = tree
    first = unused(name, variables(tree))
    second = unused(f"{name}_2", {first, *taken, *variables(tree)})
    relation = ("<" if shape.endswith(("increasing", "convex")) else ">") + "=" * ("strictly" not in shape)

    def f(x: Tree) -> Tree:
        return substituted(body, {name: x})

    if shape.endswith("creasing"):
        reach, said = 1, (relation, f(first), f(("+", first, 1) if kind == ".." else second))
    else:
        middle, last = (
            (("+", first, 1), ("+", first, 2)) if kind == ".." else (("/", ("+", first, second), 2), second)
        )
        reach, said = 2, (relation, f(middle), ("/", ("+", f(first), f(last)), 2))
    if kind == "..":
        return ("forall", first, (kind, low, high if high == INFINITY else minus(high, reach)), said)
    return ("forall", first, (kind, low, high), ("forall", second, ("(" + kind[1], first, high), said))


def _quantified(numbers: Numbers, tree: Bound, asks_for_bounds: bool = True) -> Term:
    """One decisive point settles it, as one part does an and/or."""
    word, name, over, body = tree
    decisive, steps = bool(word == "exists"), cost(body)
    holds = (
        numbers.test(body) if asks_for_bounds or body[0] != "forall" else _quantified(numbers, body, False)
    )
    values = _all_integers(numbers, over) if is_finite(over) else _some_points(numbers, over)
    everywhere = _by_bounds(numbers, tree) if asks_for_bounds and not is_finite(over) else None

    def test(point: Point) -> bool:
        inner, trouble = numbers.metered(point, 0), list[Exception]()
        inner.pop(name, None)  # It comes back unless the range is empty.
        for inner[name] in values(point):
            numbers.metered(inner, steps)
            try:
                if holds(inner) == decisive:
                    return decisive
            except (Undefined, Undecided, TooLarge) as error:
                trouble.append(error)
        if not is_finite(over) and name in inner:
            if everywhere and not any(isinstance(x, Undefined) for x in trouble):
                with suppress(Undefined, Undecided):
                    return everywhere(point) != decisive
            unsure = Blurred if decisive else Tied
            trouble.append(unsure(f"it was tried at only some values of {name}"))
        if trouble:  # A part that is unsure might be decisive, so the whole is not known to be undefined.
            raise min(trouble, key=lambda x: (isinstance(x, Undefined), isinstance(x, Tied)))
        return not decisive

    return test


def _all_integers(numbers: Numbers, over: tuple[Any, ...]) -> Callable[[Point], range]:
    ends = integers(numbers, over)
    return lambda point: range(*ends(point))


def _some_points(numbers: Numbers, over: tuple[Any, ...]) -> Callable[[Point], Iterator[Any]]:
    kind, low, high = over
    steps: tuple[Any, ...] = (0, *_DISTANCES) if kind == ".." else (*_DISTANCES, *_SHARES[:4], *_SHARES[7::2])
    places: list[Tree] = [end for end, way in ((low, kind[0]), (high, kind[1])) if way in "[]"]
    places = [end for end in places if end not in (INFINITY, MINUS_INFINITY)]
    is_inhabited: Tree = ("and",)
    if low == MINUS_INFINITY and high == INFINITY:
        places += [0, *(side * x for x in steps if x for side in (1, -1))]
    elif high == INFINITY:
        places += [("+", ("ceil", low) if kind == ".." else low, x) for x in steps]
    elif low == MINUS_INFINITY:
        places += [("+", ("floor", high) if kind == ".." else high, -x) for x in steps]
    else:
        places += [("+", ("*", 1 - x, low), ("*", x, high)) for x in _SHARES]
        is_inhabited = ("<=" if kind == "[]" else "<", low, high)
    terms, has_points = [numbers.term(x) for x in places], numbers.test(is_inhabited)
    return lambda point: (term(point) for term in (terms if has_points(point) else ()))


def _by_bounds(numbers: Numbers, tree: Bound) -> Callable[[Point], bool] | None:
    """Whether no point is decisive, by the infimum of a margin. That settles an inequality unless it is 0."""
    word, name, over, body = tree
    if body[0] not in MIRRORED:
        return None
    relation = OPPOSITE[body[0]] if word == "exists" else body[0]
    margin = minus(*body[1:]) if ">" in relation else minus(body[2], body[1])
    least = ("infimum", name, over, margin)
    return numbers.test((">=", ("cases", ("!=", least, 0), least) if "=" not in relation else least, 0))


def _shaped(numbers: Numbers, tree: Bound) -> Term:
    return _quantified(numbers, as_forall(tree), asks_for_bounds=tree[2][0] == "..")


VALUES = dict.fromkeys(QUANTIFIERS, Binder(_quantified)) | dict.fromkeys(SHAPES, Binder(_shaped))
