"""Turns a range into the binder of a tree, and back."""

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.intervals import Reals
from sigcodes.proofs.statements.domains.ranges import AllIntegers, Integers, Listed, Range
from sigcodes.proofs.statements.language.tree import (
    ALL_INTEGERS,
    INFINITY,
    MINUS_INFINITY,
    Tree,
    arguments,
    operation,
    substituted,
)

_MOST_LISTED = 100  # Each value gets a copy of the statement.


def range_of(over: Tree) -> Range:
    kind = str(operation(over))
    low, high = (None if x in (INFINITY, MINUS_INFINITY) else x for x in arguments(over))
    if kind != "..":
        return Reals(low, high, open_low=kind[0] == "(", open_high=kind[1] == ")")
    if low is None and high is not None:
        raise InputError("a range of integers needs its lower end, unless it is all of Z")
    return AllIntegers() if low is None else Integers(low, high)


def over_of(name: str, values: Range) -> Tree:
    if isinstance(values, AllIntegers):
        return ALL_INTEGERS
    if not isinstance(values, Integers | Reals):
        raise InputError(f"here {name} needs a range of integers or real numbers, such as 1..n or in (0, 1)")
    high = INFINITY if values.high is None else values.high
    if isinstance(values, Integers):
        return ("..", values.low, high)
    kind = "(["[not values.open_low] + ")]"[not values.open_high]
    return (kind, MINUS_INFINITY if values.low is None else values.low, high)


def quantified(word: str, name: str, values: Range, body: Tree) -> Tree:
    """`word` is forall or exists."""
    if isinstance(values, Listed) and 0 < len(values.values) <= _MOST_LISTED:
        cases = [substituted(body, {name: value}) for value in values.values]
        return ("and" if word == "forall" else "or", *cases) if cases[1:] else cases[0]
    return (word, name, over_of(name, values), body)
