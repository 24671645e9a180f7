"""Compiles a tree into closures over enclosures. What they decide is certain, but a tie eludes them."""

import operator
from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache, partial
from math import prod
from typing import Any

from flint import arb, arb_series, ctx

from sigcodes.exact.errors import InputError
from sigcodes.exact.precision import working_precision
from sigcodes.exact.reals import TooLarge, Undecided, Undefined
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.balls import Blurred, Tied, Value
from sigcodes.proofs.statements.algebra.effort import Effort, Exhausted
from sigcodes.proofs.statements.language.compiling import Compiler, Test, remembered
from sigcodes.proofs.statements.language.stored import as_json
from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.operators.binders import VALUES
from sigcodes.proofs.statements.operators.binders.binder import Analysis, Bound, Term
from sigcodes.proofs.statements.operators.operator import Operator

Values = dict[str, Value]

_STEPS_FOR_A_GUESS = 50_000  # Enough for an integral or a series, in a twentieth of a second.
_CLOSE = 2.0**-24  # Sides that overlap, and are known so well, are tied.
_OPERATIONS: dict[str, Callable[..., Value]] = {
    "+": lambda first=0, *rest: sum(rest, first),
    "*": lambda first=1, *rest: prod(rest, start=first),
    "neg": operator.neg,
    "/": balls.divide,
    "pi": arb.pi,
    "e": arb.const_e,
}


def approximate(tree: Tree, point: Mapping[str, Any]) -> arb:
    """A ball around any term's value at ints, fractions or balls, at Arb's present precision. Or else nan.

    >>> float(approximate(("floor", ("exp", "x")), {"x": Fraction(5, 2)})), approximate(("ln", 0), {})
    (12.0, nan)
    """
    at = {name: balls.of_number(x) if isinstance(x, Fraction) else x for name, x in point.items()}
    with suppress(Undefined, Undecided, Exhausted, InputError), working_precision(ctx.prec):
        return arb(Encloser(Effort(steps=_STEPS_FOR_A_GUESS)).term(tree)(at))
    return arb("nan")


class Encloser(Compiler):
    """Call the closures within `working_precision`."""

    def __init__(self, effort: Effort, seeks_formulas: bool = False) -> None:
        self.effort, self.seeks_formulas = effort, seeks_formulas
        self._terms: dict[Tree, Term] = {}

    def term(self, tree: Tree) -> Term:
        if tree not in self._terms:  # So that equal sums share their blocks.
            self._terms[tree] = super().term(tree)
        return self._terms[tree]

    def constant(self, number: int | Fraction) -> Term:
        return lambda _: balls.of_number(number)

    def relation(self, holds: Callable[[Any, Any], bool], left: Term, right: Term) -> Test:
        def test(at: Values) -> bool:
            x, y = left(at), right(at)
            try:
                return holds(balls.sign(x - y), 0)
            except Blurred:
                is_close = balls.ball(x - y).rad() < _CLOSE * (
                    abs(balls.ball(x)) + abs(balls.ball(y)) + _CLOSE
                )
                raise (Tied if is_close and holds(0, 0) else Blurred) from None

        return test

    def function(self, name: str) -> Callable[..., Value] | None:
        if name not in FUNCTIONS:
            return partial(self._growing, balls.power) if name == "^" else _OPERATIONS.get(name)
        function = FUNCTIONS[name]
        if function.enclose is None:
            return None if function.definition else partial(self._exactly, function)
        return partial(self._growing, function.enclose) if function.is_discrete else function.enclose

    def bound(self, tree: Bound) -> Term:
        binder = VALUES[tree[0]]
        return (binder.enclose or binder.compute)(self, tree)

    def looped(self, tree: Tree, name: str) -> Term:
        return self.term(tree)

    floor, greater, stored = staticmethod(balls.floor), staticmethod(balls.greater), staticmethod(as_json)

    def metered(self, point: Values, steps: int) -> Values:
        self.effort.spend(steps * (1 + (ctx.prec >> 9)))
        return dict(point)

    def kept(self, point: Values, value: Value) -> Value:
        return arb(value) if type(value) is int and not balls.stays_exact(value.bit_length()) else value

    def analysed(self, tree: Bound, analysis: Analysis) -> Term:
        """The last value is kept, since a chain or a definition may ask for it again."""

        def term(at: Values) -> Value:
            found = analysis(self, tree, at)
            return found if isinstance(found, arb | arb_series) else self.term(found)(at)

        at_precision = lru_cache(maxsize=1)(lambda _: remembered(term, tree))
        return lambda at: at_precision(ctx.prec)(at)

    def _growing(self, compute: Callable[..., Value], *parts: Value) -> Value:
        value = compute(*parts)
        if type(value) is int and (length := value.bit_length() >> 9):
            self.effort.spend(length if compute is balls.power else 4 * length * length)
        return value

    def _exactly(self, function: Operator, *parts: Value) -> Value:
        if not (function.compute and function.whole_cost) or any(type(part) is not int for part in parts):
            raise Blurred
        self.effort.spend(function.whole_cost(*parts))
        try:
            return function.compute(*parts)
        except TooLarge as error:
            raise Blurred from error
