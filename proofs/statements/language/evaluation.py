"""Evaluates a tree in exact numbers."""

import operator
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import Any

from flint import arb

from sigcodes.exact import reals
from sigcodes.exact.precision import working_precision
from sigcodes.exact.reals import Number, TooLarge, Undecided, Undefined
from sigcodes.exact.reals.recipe import enclose
from sigcodes.proofs.statements.algebra.balls import Blurred
from sigcodes.proofs.statements.algebra.effort import Effort
from sigcodes.proofs.statements.language.chance import quantities
from sigcodes.proofs.statements.language.compiling import Compiler, Test, remembered
from sigcodes.proofs.statements.language.enclosing import Encloser
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import (
    CONNECTIVES,
    INFINITY,
    RELATIONS,
    Tree,
    arguments,
    lowest_terms,
    operation,
    substituted,
    subtrees,
    uses,
    variables,
)
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.operators.binders import VALUES
from sigcodes.proofs.statements.operators.binders.binder import Analysis, Bound, Term
from sigcodes.proofs.statements.operators.binders.binder import Point as Point
from sigcodes.proofs.statements.operators.binders.ends import fraction
from sigcodes.proofs.statements.operators.rounding import or_by_residues

NO_VALUE = (Undefined, Undecided, TooLarge)
_MAX_WORK = 10**6  # In small rational terms. Irrational and long ones count for more.
_WORK_OF_AN_ANALYSIS = 20_000  # So a sum may hold fifty integrals, or the like.
_BITS = 256
_EFFORT = "the effort"  # A key of the point inside a sum; nested sums share the allowance.
_HOLDS, _FAILS = Evaluation(Outcome.HOLDS), Evaluation(Outcome.FAILS)


def _entry(entries: tuple[Any, ...], index: Number) -> Any:
    if (place := reals.whole(index, "a tuple's index", 1)) > len(entries):
        raise Undefined(f"a tuple of {len(entries)} has no entry {place}")
    return entries[place - 1]


_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": reals.add,
    "neg": operator.neg,
    "*": reals.multiply,
    "/": reals.divide,
    "^": reals.power,
    "pi": lambda: reals.PI,
    "e": lambda: reals.E,
    **quantities.VALUES,
    # What the conditions of a range say of a tuple or a matrix.
    "length": len,
    "entry": _entry,
    "total": sum,
    "rows": lambda code: code.k,
    "columns": lambda code: code.n,
    "least": lambda entries: min(entries if isinstance(entries, tuple) else map(min, entries.rows)),
    "greatest": lambda entries: max(entries if isinstance(entries, tuple) else map(max, entries.rows)),
}


def value_at(tree: Tree, point: Point) -> Number:
    return tree if type(tree) is int else _compiled(tree)(point)


def compile_term(tree: Tree, fastest: str | None = None) -> Callable[[Point], Number]:
    return _Exact(fastest).term(tree)


_compiled = lru_cache(maxsize=1024)(compile_term)


def compile_test(tree: Tree, fastest: str | None = None) -> Test:
    return _Exact(fastest).test(tree)


def evaluate(test: Test, point: Point) -> Evaluation:
    """The outcome alone; `with_sides` adds the numbers."""
    try:
        return _HOLDS if test(point) else _FAILS
    except Undefined as error:
        return Evaluation(Outcome.UNDEFINED, reason=str(error))
    except (Undecided, TooLarge) as error:
        return Evaluation(Outcome.UNDECIDED, reason=str(error), too_large=isinstance(error, TooLarge))
    except RecursionError:
        return Evaluation(Outcome.UNDECIDED, reason="the expression is nested too deeply", too_large=True)


def with_sides(found: Evaluation, tree: Tree, point: Point) -> Evaluation:
    """Add both sides of the relation that is responsible for the outcome, where one is."""
    word = operation(tree)
    if isinstance(tree, tuple) and word == "~=":
        with suppress(*NO_VALUE, RecursionError):
            x, numeral, places = tree[1:]
            shown = reals.decimal(value_at(x, point), max(10, places + 4))
            relation = "~=" if found.outcome is Outcome.HOLDS else "!="
            return replace(found, left=shown, relation=relation, right=as_text(numeral))
    if word in VALUES and found.outcome is Outcome.FAILS:
        return replace(found, reason=found.reason or why_it_fails(tree))
    if word not in RELATIONS:
        for part in () if word not in CONNECTIVES or word == "not" else arguments(tree)[word == "implies" :]:
            if evaluate(compile_test(part), point).outcome is found.outcome:
                reason = found.reason or f"the part {as_text(part)} {found.outcome}"
                return with_sides(replace(found, reason=reason), part, point)
        return found
    sides: dict[int, Number] = {}
    for place, side in enumerate(arguments(tree)):
        with suppress(*NO_VALUE, RecursionError):
            sides[place] = value_at(side, point)
    if len(sides) < 2 or found.outcome is Outcome.UNDECIDED:
        left, right = (reals.decimal(sides[place]) if place in sides else None for place in (0, 1))
        return replace(found, left=left, right=right)
    found_order = reals.order(sides[0], sides[1])
    for digits in (10, 20, 40, 80):  # Show enough to tell the sides apart.
        left, right = reals.decimal(sides[0], digits), reals.decimal(sides[1], digits)
        if found_order == 0 or left != right:
            break
    return replace(found, left=left, relation="<=>"[found_order + 1], right=right)


def why_it_fails(tree: Tree) -> str:
    """Of a statement that binds a variable."""
    name = arguments(tree)[0]
    return (
        f"no {name} in its range satisfies it" if operation(tree) == "exists" else f"it fails for some {name}"
    )


class _Exact(Compiler):
    """A part without `fastest`, the variable that changes at every point, remembers its last value."""

    def __init__(self, fastest: str | None) -> None:
        self._fastest = fastest

    def term(self, tree: Tree) -> Term:
        term = super().term(tree)
        if isinstance(tree, tuple) and tree[0] == "mod" and uses(tree[1], "^"):
            term = or_by_residues(self.term, term, *tree[1:])
        is_slow = isinstance(tree, tuple) and self._fastest and self._fastest not in variables(tree)
        return remembered(term, tree) if is_slow else term

    def constant(self, number: int | Fraction) -> Term:
        value = lowest_terms(Fraction(number))
        return lambda _: value

    def relation(self, holds: Callable[[Any, Any], bool], left: Term, right: Term) -> Test:
        def test(point: Point) -> bool:
            x, y = left(point), right(point)
            is_real = isinstance(x, reals.Real) or isinstance(y, reals.Real)
            return holds(reals.order(x, y), 0) if is_real else holds(x, y)

        return test

    def function(self, name: str) -> Callable[..., Any] | None:
        return FUNCTIONS[name].compute if name in FUNCTIONS else _OPERATIONS.get(name)

    def bound(self, tree: Bound) -> Term:
        return VALUES[tree[0]].compute(self, tree)

    def looped(self, tree: Tree, name: str) -> Term:
        return _Exact(name).term(tree)

    floor = staticmethod(reals.floor)

    def greater(self, x: Number, y: Number) -> Number:
        return x if reals.order(x, y) >= 0 else y

    def metered(self, point: Point, steps: int) -> Point:
        inner = {_EFFORT: Effort(steps=_MAX_WORK, refusal=_too_long), **point}
        inner[_EFFORT].spend(steps)
        return inner

    def kept(self, point: Point, value: Number) -> Number:
        if isinstance(value, reals.Real):
            point[_EFFORT].spend(9)
        else:
            point[_EFFORT].spend((value.numerator.bit_length() + value.denominator.bit_length()) >> 10)
        return value

    def analysed(self, tree: Bound, analysis: Analysis) -> Term:
        """Rational parameters are written into the tree, where the analysis can see that they cancel."""
        names = sorted(variables(tree))

        def term(point: Point) -> Number:
            given = {name: point[name] for name in names}
            written: Any = substituted(
                tree, {k: x for k, x in given.items() if isinstance(x, int | Fraction)}
            )
            if operation(over := written[2]) == ".." and not variables(over):  # A ball cannot round 1/(1/3).
                ends = zip(("ceil", "floor"), over[1:], strict=True)
                over = ("..", *(x if INFINITY in subtrees(x) else value_at((y, x), {}) for y, x in ends))
                written = (*written[:2], over, *written[3:])
            others = {name: given[name] for name in variables(written)}
            point.get(_EFFORT, Effort()).spend(_WORK_OF_AN_ANALYSIS)
            found = _analysed(analysis, written, others) if others else _closed(analysis, written)
            return reals.call(found) if isinstance(found, reals.Special) else value_at(found, point)

        return term


def _analysed(analysis: Analysis, tree: Bound, point: Point) -> Tree | reals.Special:
    effort = Effort(steps=_MAX_WORK, refusal=lambda: Undecided(f"{as_text(tree)} takes too long to enclose"))
    with working_precision(_BITS):
        at = {name: enclose(x, _BITS) if isinstance(x, reals.Real) else x for name, x in point.items()}
        try:
            found = analysis(Encloser(effort, seeks_formulas=True), tree, at)
        except Blurred:
            raise Undecided(f"no enclosure of {as_text(tree)} was found") from None
        except Undefined as error:
            raise Undefined(str(error) or f"a part of {as_text(tree)} has no value") from None
    if isinstance(found, arb) and found.is_exact():
        return lowest_terms(fraction(found))
    return reals.Special(lambda: found) if isinstance(found, arb) else found


@lru_cache(maxsize=256)
def _closed(analysis: Analysis, tree: Bound) -> Tree | reals.Special:
    """Equal trees get the very same number, which can cancel."""
    return _analysed(analysis, tree, {})


def _too_long() -> TooLarge:
    return TooLarge("a sum or product has too many terms, or too large ones, to compute")
