"""Compiles a tree into closures over enclosures. What they decide is certain, but a tie eludes them."""

import operator
from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import partial, reduce
from math import prod
from typing import Any

from flint import arb, arb_series, ctx

from sigcodes.exact.errors import InputError
from sigcodes.exact.precision import working_precision
from sigcodes.exact.reals import TooLarge, Undecided, Undefined
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.balls import Blurred, Value
from sigcodes.proofs.statements.algebra.effort import Effort, Exhausted
from sigcodes.proofs.statements.language.compiling import Compiler, Term, Test
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    Tree,
    arguments,
    minus,
    operation,
    substituted,
    subtrees,
    variables,
)
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.operators.operator import Operator
from sigcodes.proofs.statements.refuting.series import SHORT, LongSum

Values = dict[str, Value]

_COST_OF_A_POWER = 3
_STEPS_FOR_A_GUESS = 50_000  # Enough for an integral or a series, in a twentieth of a second.
_REMEMBERED_SUMS = 64  # Values of a sum's parameters. A descent returns to the last few.
_OPERATIONS: dict[str, Callable[..., Value]] = {
    "+": lambda first=0, *rest: sum(rest, first),
    "*": lambda first=1, *rest: prod(rest, start=first),
    "neg": operator.neg,
    "/": balls.divide,
    "pi": arb.pi,
    "e": arb.const_e,
}


def cost(tree: Tree) -> int:
    """The steps of one evaluation, without the further terms of its series."""
    words = map(operation, subtrees(tree))
    return sum(FUNCTIONS[x].cost if x in FUNCTIONS else _COST_OF_A_POWER if x == "^" else 1 for x in words)


def approximate(tree: Tree, point: Mapping[str, Any], steps: int = _STEPS_FOR_A_GUESS) -> arb:
    """A ball around any term's value at ints, fractions or balls, at Arb's present precision. Or else nan.

    >>> float(approximate(("floor", ("exp", "x")), {"x": Fraction(5, 2)})), approximate(("ln", 0), {})
    (12.0, nan)
    """
    at = {name: balls.of_number(x) if isinstance(x, Fraction) else x for name, x in point.items()}
    with suppress(Undefined, Undecided, Exhausted, InputError), working_precision(ctx.prec):
        return arb(Encloser(Effort(steps=steps)).term(tree)(at))
    return arb("nan")


class Encloser(Compiler):
    """Call the closures within `working_precision`."""

    def __init__(self, effort: Effort) -> None:
        self._effort = effort
        self._terms: dict[Tree, Term] = {}

    def term(self, tree: Tree) -> Term:
        if tree not in self._terms:  # So that equal sums share their blocks.
            self._terms[tree] = super().term(tree)
        return self._terms[tree]

    def constant(self, number: int | Fraction) -> Term:
        return lambda _: balls.of_number(number)

    def relation(self, holds: Callable[[Any, Any], bool], left: Term, right: Term) -> Test:
        return lambda at: holds(balls.sign(left(at) - right(at)), 0)

    def function(self, name: str) -> Callable[..., Value] | None:
        if name not in FUNCTIONS:
            return partial(self._growing, balls.power) if name == "^" else _OPERATIONS.get(name)
        function = FUNCTIONS[name]
        if function.enclose is None:
            return None if function.definition else partial(self._exactly, function)
        return partial(self._growing, function.enclose) if function.is_discrete else function.enclose

    def bound(self, binder: str, name: str, over: tuple[Any, ...], body: Tree) -> Term:
        if binder == "sum" and (halves := _by_parity(body, name)) is not None:
            ends = [[("/", minus(end, odd), 2) for end in over[1:]] for odd in (0, 1)]
            return self.term(("+", *(("sum", name, ("..", *ends[odd]), halves[odd]) for odd in (0, 1))))
        return self._series(binder, name, self.term(over[1]), self.term(over[2]), body)

    def _growing(self, compute: Callable[..., Value], *parts: Value) -> Value:
        value = compute(*parts)
        if type(value) is int and (length := value.bit_length() >> 9):
            self._effort.spend(length if compute is balls.power else 4 * length * length)
        return value

    def _exactly(self, function: Operator, *parts: Value) -> Value:
        if not (function.compute and function.whole_cost) or any(type(part) is not int for part in parts):
            raise Blurred
        self._effort.spend(function.whole_cost(*parts))
        try:
            return function.compute(*parts)
        except TooLarge as error:
            raise Blurred from error

    def _series(self, word: str, index: str, low: Term, high: Term, tree: Tree) -> Term:
        term, names, steps = self.term(tree), sorted(variables(tree) - {index}), cost(tree)
        is_smooth = _is_smooth(tree, index)
        known: dict[Any, LongSum] = {}

        def long_sum(at: Values, of: Term) -> LongSum:
            key = (ctx.prec, *(_key(at[name]) for name in names))
            if key not in known:
                if len(known) >= _REMEMBERED_SUMS:
                    del known[next(iter(known))]
                outer = dict(at)
                each = steps * (1 + (ctx.prec >> 9))
                known[key] = LongSum(lambda i: of({**outer, index: i}), each, self._effort, is_smooth)
            return known[key]

        def series(at: Values) -> Value:
            start, stop = -balls.floor(-low(at)), balls.floor(high(at)) + 1
            if stop <= start:
                return int(word == "product")
            if word == "sum":
                return long_sum(at, term).over(start, stop)
            if stop - start > SHORT:
                try:
                    return balls.exp(long_sum(at, lambda inner: balls.ln(term(inner))).over(start, stop))
                except Undefined:
                    pass  # Some factor is not positive.
            self._effort.spend((stop - start) * steps)
            return reduce(self._times, (term({**at, index: i}) for i in range(start, stop)))

        return series

    def _times(self, x: Value, y: Value) -> Value:
        return (arb(x) if type(x) is int and not balls.stays_exact(x.bit_length()) else x) * y


def _by_parity(term: Tree, index: str) -> list[Tree] | None:
    """The term at 2i and at 2i + 1, if that makes its powers of -1 constant."""

    def at(tree: Tree, odd: int) -> Tree:
        match tree:
            case ("^", ("neg", 1) | -1, exponent) if _has_whole_slope(exponent, index):
                return ("^", -1, substituted(exponent, {index: odd}))
            case (str(word), *parts) if word not in BINDERS:
                return (word, *(at(part, odd) for part in parts))
        return substituted(tree, {index: ("+", ("*", 2, index), odd)})

    return (
        None if _is_smooth(term, index) or not _is_smooth(at(term, 0), index) else [at(term, 0), at(term, 1)]
    )


def _has_whole_slope(tree: Tree, index: str) -> bool:
    if operation(tree) in ("+", "neg"):
        return all(_has_whole_slope(part, index) for part in arguments(tree))
    return tree == index or index not in variables(tree)


def _is_smooth(term: Tree, index: str) -> bool:
    """Whether a Taylor series in the index is worth trying."""
    for part in subtrees(term):
        match part:
            case ("^", ("neg", _) | -1, exponent) if index in variables(exponent):
                return False
        word = str(operation(part))
        if (word in BINDERS or (word in FUNCTIONS and FUNCTIONS[word].is_discrete)) and index in variables(
            part
        ):
            return False
    return True


def _key(x: Value) -> Any:
    if type(x) is arb_series:
        raise Blurred
    return x if type(x) is int else (x.mid().man_exp(), x.rad().man_exp())
