"""Derivatives. They are two-sided, so a kink or a jump has none."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from typing import Any

from flint import arb, arb_series

from sigcodes.exact.reals import TooLarge, Undefined
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.balls import Blurred
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    CONNECTIVES,
    RELATIONS,
    SERIES,
    Tree,
    minus,
    substituted,
    subtrees,
    unused,
    uses,
    variables,
)
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.operators.binders.binder import (
    Binder,
    Bound,
    Enclosures,
    Numbers,
    Point,
    Term,
    is_finite,
)
from sigcodes.proofs.statements.operators.binders.ends import STARTS, Germ, Hopeless, Y
from sigcodes.proofs.statements.operators.operator import is_integer

_MOST_NODES = 20_000  # Each derivative may be several times as long as the last.
_NEIGHBOURHOOD = 2.0**-80


class NoFormula(Hopeless):
    """Some part has no law for its derivative."""


def formula(tree: Bound, is_termwise: bool = False) -> Tree:
    """Where this has a value, the body is smooth, and the derivative has that value. Raises `NoFormula`.

    With `is_termwise` it goes inside series and integrals, which is right only if they converge uniformly.
    """
    _, name, (_, place), body = tree
    body = with_formulas(body)
    found = substituted(("+", _Slopes(name, is_termwise).of(body), ("*", 0, body)), {name: place})
    if any(count > _MOST_NODES for count, _ in enumerate(subtrees(found))):
        raise NoFormula
    return found


def with_formulas(tree: Tree) -> Tree:
    """Without derivatives. Where it has a value, the tree has the same."""
    if not isinstance(tree, tuple):
        return tree
    return formula(tree) if tree[0] == "derivative" else (tree[0], *map(with_formulas, tree[1:]))


class _Slopes:
    """A slope has no value where its term, if that has one, may fail to be smooth."""

    def __init__(self, name: str, is_termwise: bool) -> None:
        self._name, self._is_termwise = name, is_termwise

    def _moves(self, tree: Tree) -> bool:
        return self._name in variables(tree)

    def of(self, tree: Any) -> Tree:
        if not self._moves(tree) or tree == self._name:
            return int(tree == self._name)
        word, *parts = tree
        if word in BINDERS:
            return self._of_binder(*tree)
        match tree:
            case ("+" | "neg", *_):
                return (word, *(self.of(x) for x in parts if self._moves(x)), *[0] * (word == "+"))
            case ("*", *_):
                moving = (k for k, x in enumerate(parts) if self._moves(x))
                return ("+", 0, *(("*", *parts[:k], self.of(parts[k]), *parts[k + 1 :]) for k in moving))
            case ("/", top, bottom):
                inner = (
                    minus(self.of(top), ("*", tree, self.of(bottom))) if self._moves(bottom) else self.of(top)
                )
                return ("/", inner, bottom)
            case ("^", base, exponent):
                return self._of_power(base, exponent)
            case ("cases", *_):
                return ("cases", *self._of_cases(parts))
        function = FUNCTIONS.get(word)
        if function and function.slopes:
            pairs = [
                (x, slope) for x, slope in zip(parts, function.slopes(*parts), strict=True) if self._moves(x)
            ]
            if all(slope is not None for _, slope in pairs):
                return ("+", 0, *(("*", slope, self.of(x)) for x, slope in pairs))
        if function and function.definition:
            return self.of(function.definition(*parts))
        raise NoFormula

    def _of_power(self, base: Tree, exponent: Tree) -> Tree:
        if self._moves(exponent):
            return ("*", ("^", base, exponent), self.of(("*", exponent, ("ln", base))))
        if not isinstance(exponent, int | Fraction):
            slope = ("*", exponent, ("^", base, minus(exponent, 1)), self.of(base))
            return ("cases", ("or", ("!=", base, 0), is_integer(exponent)), slope)
        if exponent.denominator == 1:
            return ("*", exponent, ("^", base, int(exponent) - 1 if exponent else 0), self.of(base))
        return ("/", ("*", exponent, ("^", base, exponent), self.of(base)), base)

    def _of_cases(self, parts: list[Tree]) -> Iterator[Tree]:
        """No condition that is reached may be about to change."""
        steady: list[Tree] = []
        for when, then in zip(parts[::2], parts[1::2], strict=True):
            steady += [("!=", ("+", gap, ("*", 0, self.of(gap))), 0) for gap in self._gaps(when)]
            yield from (("and", *steady, when) if steady else when, self.of(then))

    def _gaps(self, statement: Any) -> Iterator[Tree]:
        if statement[0] in CONNECTIVES:
            yield from (gap for part in statement[1:] for gap in self._gaps(part))
        elif self._moves(statement):
            if statement[0] not in RELATIONS:
                raise NoFormula
            yield minus(*statement[1:])

    def _of_binder(self, word: str, index: str, over: tuple[Any, ...], body: Tree) -> Tree:
        fresh = unused(index, variables(body) | {self._name}) if index == self._name else index
        index, body = fresh, substituted(body, {index: fresh})
        if word == "integral" and self._is_termwise:
            ends = [(side, end) for side, end in zip((-1, 1), over[1:], strict=True) if self._moves(end)]
            moved = (("*", side, substituted(body, {index: end}), self.of(end)) for side, end in ends)
            return ("+", (word, index, over, self.of(body)), *moved, 0)
        if word not in SERIES or self._moves(over) or not (is_finite(over) or self._is_termwise):
            raise NoFormula
        if word == "sum":
            return (word, index, over, self.of(body))
        return ("*", (word, index, over, body), ("sum", index, over, ("/", self.of(body), body)))


def _derivative(numbers: Numbers, tree: Bound) -> Term:
    otherwise = numbers.analysed(tree, _without_a_formula)
    try:
        smooth = numbers.term(formula(tree))
    except (NoFormula, TooLarge):
        return otherwise

    def term(point: Point) -> Any:
        with suppress(Undefined):
            return smooth(point)
        return otherwise(point)

    return term


def _without_a_formula(numbers: Enclosures, tree: Bound, at: Point) -> Any:
    _, name, (_, place), body = tree
    if any(type(at[x]) is arb_series for x in variables(tree)):
        raise Blurred
    there = substituted(body, {name: place})
    with suppress(Blurred):
        numbers.term(there)(at)  # Without a value there, it has no derivative.
    x = balls.plain(numbers.term(place)(at))
    with suppress(Blurred, Undefined):
        return balls.taylor(lambda series: numbers.term(body)({**at, name: series}), x, 2)[1]
    if uses(body, "integral", *SERIES):
        with suppress(Blurred, Undefined):  # Bounds on a whole neighbourhood show uniform convergence.
            termwise = formula(("derivative", name, ("at", name), body), is_termwise=True)
            return numbers.term(termwise)({**at, name: x + arb(0, _NEIGHBOURHOOD) * (1 + abs(x))})
    return _from_both_sides(numbers, tree, at)


def _from_both_sides(numbers: Enclosures, tree: Bound, at: Point) -> Tree:
    _, name, (_, place), body = tree
    there, found = substituted(body, {name: place}), []
    if uses(there, "derivative"):
        there = _value_of_inner(numbers, there, at)
    for side in (1, -1):
        beside = substituted(with_formulas(body), {name: ("+", place, ("/", side, Y))})
        with suppress(Blurred):
            germ = Germ(numbers, ("*", side, Y, minus(beside, there)), at, STARTS[-2])
            if isinstance(limit := germ.limit(), float):
                raise Undefined("a derivative is taken at a jump, or where the slope is infinite")
            found.append((germ, limit))
    if len(found) < 2:
        raise Blurred
    (germ, right), (_, left) = found
    if germ.tends_to(left) or not balls.sign(numbers.term(minus(left, right))(at)):
        return right
    raise Undefined("a derivative is taken at a kink")


def _value_of_inner(numbers: Enclosures, tree: Tree, at: Point) -> Tree:
    """Its derivatives, at this point, as formulas that have values."""
    if not isinstance(tree, tuple):
        return tree
    if tree[0] != "derivative":
        return tree if tree[0] in BINDERS else (tree[0], *(_value_of_inner(numbers, x, at) for x in tree[1:]))
    with suppress(Undefined):
        numbers.term(formula(tree))(at)
        return formula(tree)
    return _from_both_sides(numbers, tree, at)


VALUES = {"derivative": Binder(_derivative)}
