"""Compiles a tree, once, into closures over exact numbers.

A closure takes a point and returns a value, or raises `Undefined`, `Undecided` or `TooLarge`.
"""

import operator
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import Any

from sigcodes.exact import reals
from sigcodes.exact.errors import InputError
from sigcodes.exact.reals import Number, TooLarge, Undecided, Undefined
from sigcodes.proofs.statements.language.chance import quantities
from sigcodes.proofs.statements.language.functions import FUNCTIONS
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import (
    RELATIONS,
    Tree,
    arguments,
    lowest_terms,
    operation,
    variables,
)

Point = dict[str, Any]  # Variables to ints, Fractions, tuples of them, or Codes.
Term = Callable[[Point], Number]
Test = Callable[[Point], bool]

NO_VALUE = (Undefined, Undecided, TooLarge)
_MAX_WORK = 10**6  # In small rational terms. Irrational and long ones count for more.
_WORK_LEFT = "work left"  # A key of the point inside a sum; nested sums share the allowance.
_HOLDS, _FAILS = Evaluation(Outcome.HOLDS), Evaluation(Outcome.FAILS)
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
    "total": sum,
    "rows": lambda code: code.k,
    "columns": lambda code: code.n,
    "least": lambda entries: min(entries if isinstance(entries, tuple) else map(min, entries.rows)),
    "greatest": lambda entries: max(entries if isinstance(entries, tuple) else map(max, entries.rows)),
}


def value_at(tree: Tree, point: Point) -> Number:
    return tree if type(tree) is int else _compiled(tree)(point)


def compile_term(tree: Tree, fastest: str | None = None) -> Term:
    """A part without `fastest`, the variable that changes at every point, remembers its last value."""
    term = _term(tree, fastest)
    if not isinstance(tree, tuple) or fastest is None or fastest in (names := variables(tree)):
        return term
    return _remembered(term, sorted(names))


_compiled = lru_cache(maxsize=1024)(compile_term)


def compile_test(tree: Tree, fastest: str | None = None) -> Test:
    """Compile a relation, or a Boolean combination of relations."""
    word = operation(tree)
    if word in RELATIONS:
        return _relation(RELATIONS[word], *(compile_term(side, fastest) for side in arguments(tree)))
    if word == "in":
        name, *values = arguments(tree)
        listed = frozenset(values)
        return lambda point: point[str(name)] in listed
    parts = [compile_test(part, fastest) for part in arguments(tree)]
    match word:
        case "not":
            return lambda point: not parts[0](point)
        case "iff":
            return lambda point: len({part(point) for part in parts}) == 1
        case "implies":
            return _connective([lambda point: not parts[0](point), parts[1]], decisive=True)
        case "and" | "or":
            return _connective(parts, decisive=word == "or")
    raise InputError(f"{as_text(tree)} cannot be evaluated at a point")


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
    if word not in RELATIONS:
        for part in () if word == "not" else arguments(tree)[word == "implies" :]:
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


def _relation(holds: Callable[[Any, Any], bool], left: Term, right: Term) -> Test:
    def test(point: Point) -> bool:
        x, y = left(point), right(point)
        is_real = isinstance(x, reals.Real) or isinstance(y, reals.Real)
        return holds(reals.order(x, y), 0) if is_real else holds(x, y)

    return test


def _connective(parts: list[Test], decisive: bool) -> Test:
    """One decisive part settles an and/or, even if another has no value: SymPy does not keep their order."""

    def test(point: Point) -> bool:
        trouble: Exception | None = None
        for part in parts:
            try:
                if part(point) == decisive:
                    return decisive
            except Undefined as error:
                trouble = trouble or error
            except (Undecided, TooLarge) as error:
                trouble = error  # This part might be decisive, so the whole is not known to be undefined.
        if trouble:
            raise trouble
        return not decisive

    return test


def _term(tree: Tree, fastest: str | None) -> Term:
    match tree:
        case str():
            return operator.itemgetter(tree)
        case int() | Fraction():
            value = lowest_terms(Fraction(tree))
            return lambda _: value
        case ("entry", name, index):
            return _entry(name, compile_term(index, fastest))
        case ("sum" | "product" as word, index, (_, low, high), term):
            ends = (compile_term(end, fastest) for end in (low, high))
            combine = reals.add if word == "sum" else reals.multiply
            return _series(combine, index, compile_term(term, index), *ends)
        case ("cases", *parts):
            pairs = zip(parts[::2], parts[1::2], strict=True)
            return _cases([(compile_test(when, fastest), compile_term(x, fastest)) for when, x in pairs])
    function = FUNCTIONS.get(tree[0])
    if function and function.definition and not function.compute:
        return _term(function.definition(*tree[1:]), fastest)
    compute = function.compute if function else _OPERATIONS.get(tree[0])
    if compute is None:
        raise InputError(f"{as_text(tree)} cannot be evaluated exactly as a number")
    return _call(compute, [compile_term(part, fastest) for part in tree[1:]])


def _remembered(compute: Term, names: list[str]) -> Term:
    """Keep the last value, and its enclosure, for as long as only other variables change."""
    last: tuple[list[Any] | None, Number] = (None, 0)

    def term(point: Point) -> Number:
        nonlocal last
        key, known = [*map(point.get, names)], last
        if known[0] != key:
            last = known = (key, compute(point))
        return known[1]

    return term


def _call(compute: Callable[..., Number], parts: list[Term]) -> Term:
    if len(parts) == 2:  # The common case, without a list.
        first, second = parts
        return lambda point: compute(first(point), second(point))
    return lambda point: compute(*[part(point) for part in parts])


def _entry(name: str, index: Term) -> Term:
    def term(point: Point) -> Any:
        place, entries = reals.whole(index(point), "a tuple's index", 1), point[name]
        if place > len(entries):
            raise Undefined(f"a tuple of {len(entries)} has no entry {place}")
        return entries[place - 1]

    return term


def _cases(cases: list[tuple[Test, Term]]) -> Term:
    def term(point: Point) -> Number:
        for applies, value in cases:
            if applies(point):
                return value(point)
        raise Undefined("no case applies")

    return term


def _series(combine: Callable[..., Number], index: str, summand: Term, low: Term, high: Term) -> Term:
    """The index runs over the integers from low to high; if there are none, a sum is 0 and a product 1."""

    def term(point: Point) -> Number:
        first, last = reals.ceil(low(point)), reals.floor(high(point))
        inner = {_WORK_LEFT: [_MAX_WORK], **point}
        _spend(inner, max(last - first + 1, 0))
        total: Any = combine()
        irrational = []
        for place in range(first, last + 1):
            inner[index] = place
            value = summand(inner)
            if isinstance(value, reals.Real):
                irrational.append(value)  # Joined at the end, which keeps the recipe shallow.
                _spend(inner, 9)
            else:
                total = combine(total, value)
                _spend(inner, (total.numerator.bit_length() + total.denominator.bit_length()) >> 10)
        return combine(total, *irrational)

    return term


def _spend(point: Point, work: int) -> None:
    point[_WORK_LEFT][0] -= work
    if point[_WORK_LEFT][0] < 0:
        raise TooLarge("a sum or product has too many terms, or too large ones, to compute")
