"""The rules of finite sums, logarithms and equality. Like algebra, they are not listed as assumptions."""

from typing import Any

import sympy
from sympy import Eq, Equivalent, Implies, Ne, Sum, log

from sigcodes.checkers.polynomials import OutOfReach
from sigcodes.proofs.statements.language.symbolic import Expression
from sigcodes.proofs.statements.proving.scripted.script import Fact, Limits, Steps

_X, _Y, _Z = sympy.symbols("x y z")


def logarithms(left: Any, right: Any) -> Fact:
    """Two positive numbers are ordered as their logarithms are."""
    order = Equivalent(_X < _Y, log(_X) < log(_Y)) & Equivalent(_Y < _X, log(_Y) < log(_X))
    return Fact("The logarithm increases.", order, values={"x": left, "y": right})


def scaled(smaller: Any, larger: Any, by: Any) -> Fact:
    kept = Implies((_X <= _Y) & (_Z > 0), _X * _Z <= _Y * _Z)
    return Fact("A positive factor keeps an inequality.", kept, values={"x": smaller, "y": larger, "z": by})


def divided(smaller: Any, quotient: Any, by: Any) -> Fact:
    kept = Implies((_X <= _Y * _Z) & (_Z > 0), _X / _Z <= _Y)
    return Fact(
        "A positive divisor keeps an inequality.", kept, values={"x": smaller, "y": quotient, "z": by}
    )


def tangent(x: Any) -> Fact:
    return Fact("ln x <= x - 1.", log(_X) <= _X - 1, values={"x": x})


def substituted(expression: Expression, variable: Expression, value: Any) -> Fact:
    """Where `variable` equals `value`, one may stand for the other."""
    same = Eq(expression, _at(expression, variable, value), evaluate=False)
    return Fact("Equals for equals.", Implies(Eq(variable, value), same))


def split(body: Expression, limits: Limits, last: Any) -> Fact:
    """Cut a sum after the index `last`."""
    index, low, high = sympy.Tuple(*limits)
    parts = Sum(body, (index, low, last)) + Sum(body, (index, last + 1, high))
    return Fact("A sum is split.", Implies((low - 1 <= last) & (last <= high), _same(body, limits, parts)))


def backwards(body: Expression, limits: Limits) -> Fact:
    index, low, high = limits
    return Fact("A sum is reversed.", _same(body, limits, Sum(_at(body, index, low + high - index), limits)))


def shifted(body: Expression, limits: Limits, by: Expression) -> Fact:
    """The sum of body(i) over low..high is that of body(i - by) over low+by..high+by."""
    index, low, high = limits
    _require_free_of(index, by)
    moved = Sum(_at(body, index, index - by), (index, low + by, high + by))
    return Fact("A sum is shifted.", _same(body, limits, moved))


def swapped(body: Expression, first: Limits, second: Limits) -> Fact:
    _require_free_of(first[0], *second)
    _require_free_of(second[0], *first)
    return Fact("Two sums are swapped.", _same(Sum(body, first), second, Sum(body, second, first)))


def only_term(
    proof: Steps, body: Expression, limits: Limits, place: Any, *facts: Fact, given: Any = sympy.true
) -> Fact:
    """Prove that a sum is its term at `place`, which lies in its range, since the others vanish."""
    index, low, high = sympy.Tuple(*limits)
    given = given & (low <= place) & (place <= high)
    others = [(index, low, place - 1), (index, place + 1, high)]
    vanish = [
        proof.termwise(Eq(body, 0), part, *facts, given=given)
        for part in others
        if Ne(part[1], part[2] + 1) is not sympy.false
    ]
    cuts = [split(body, limits, place), split(body, (index, low, place), place - 1)]
    return proof.have(Implies(given, _same(body, limits, _at(body, index, place))), *vanish, *cuts)


def _same(body: Expression, limits: Limits, other: Expression) -> Expression:
    _require_free_of(limits[0], *limits[1:])
    return Eq(Sum(body, limits), other, evaluate=False)


def _at(expression: Expression, variable: Expression, value: Any) -> Expression:
    for series in expression.atoms(Sum, sympy.Product):
        for index in series.variables:
            _require_free_of(index, variable, value)
    return expression.xreplace({variable: sympy.S(value)})


def _require_free_of(index: Expression, *expressions: Any) -> None:
    if sympy.Tuple(*expressions).has(index):
        raise OutOfReach(f"the index {index} would be captured")
