"""The truth of an asymptotic statement, for all parameters of one case at once, by leading terms.

A `Finding` holds for every value of the parameters. It lists the facts that mpmath must then confirm.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import (
    CONNECTIVES,
    INFINITY,
    RELATIONS,
    Tree,
    arguments,
    is_asymptotic,
    minus,
    operation,
    reduced,
    uses,
)
from sigcodes.proofs.statements.proving.limits.algebra.constants import ANY, NIL, POSITIVE, Signs
from sigcodes.proofs.statements.proving.limits.algebra.forms import ONE, Form, Unresolved
from sigcodes.proofs.statements.proving.limits.behaviour import Analysis, Growth, Reason
from sigcodes.proofs.statements.proving.limits.far.agreement import Fact
from sigcodes.proofs.statements.proving.limits.orders import Order, has_order, isolated
from sigcodes.proofs.statements.proving.limits.terms import Terms

_HARMLESS = {"==": NIL, "<=": ANY - POSITIVE, ">=": NIL | POSITIVE}  # Signs of a ratio, however large.
_INFINITIES = {INFINITY: math.inf, ("neg", INFINITY): -math.inf}


@dataclass(frozen=True)
class Finding:
    is_true: bool
    reasons: tuple[Reason, ...]
    facts: tuple[Fact, ...]


class TruthByExpansion:
    """`classes` cover all large n. Unless `is_exact`, they may hold more, and so can refute nothing."""

    def __init__(self, classes: list[Terms], is_exact: bool) -> None:
        self._classes, self._is_exact = classes, is_exact

    def truth(self, tree: Tree) -> Finding:
        word, parts = operation(tree), arguments(tree)
        if word == "!=" and has_order(tree):
            return self.truth(("not", ("==", *parts)))
        if word in CONNECTIVES:
            return _connected(tree, self.truth)
        if word == "eventually" and is_asymptotic(parts[0]):
            return self.truth(parts[0])
        if limits := uses(tree, "limit"):
            found = self._about_limits(tree, limits)
        elif word == "~":
            found = self._in_every_class(partial(_equivalence, ("/", *parts)))
        elif has_order(tree):
            found = self._in_every_class(partial(_order, tree))
        else:
            found = self._in_every_class(partial(_in_the_end, parts[0] if word == "eventually" else tree))
        if not (found.is_true or self._is_exact):
            raise Unresolved("it fails for some large values, which may or may not meet the condition")
        return found

    def _in_every_class(self, decide: Callable[[Analysis], Finding]) -> Finding:
        return _joined((partial(decide, Analysis(terms)) for terms in self._classes), decisive=False)

    def _about_limits(self, tree: Tree, limits: Sequence[Tree]) -> Finding:
        analyses = [Analysis(terms) for terms in self._classes]
        word, sides, first = str(operation(tree)), arguments(tree), analyses[0]
        values: dict[Tree, Form | float] = dict(_INFINITIES)
        for limit in limits:
            found = [analysis.limit(arguments(limit)[0]) for analysis in analyses]
            if any(first.order(found[0], other) != NIL for other in found[1:]):
                differ = any(0 not in first.order(found[0], other) for other in found[1:])
                if differ and word == "==" and limit in sides and not any(map(_oscillates, found)):
                    return _resting_on(analyses, False)
                raise Unresolved(f"{as_text(limit)} was not shown to exist")
            values[limit] = found[0]
            if isinstance(found[0], Form):
                first.terms.limits[limit] = found[0]
        left, right = (values[side] if side in values else first.terms.of(side) for side in sides)
        signs = first.order(left, right)
        outcomes = {RELATIONS[word](sign, 0) for sign in signs}
        oscillates = any(map(_oscillates, values.values()))
        if len(limits) == 1 and limits[0] in sides and isinstance(left, Form) and isinstance(right, Form):
            formula, is_left = arguments(limits[0])[0], sides[0] == limits[0]
            first.beside(formula, sides[is_left], signs if is_left else first.order(right, left))
            gap = minus(formula, sides[is_left])
            if word == "==" and len(outcomes) > 1 and first.returns_to(gap, ANY, by_a_margin=True):
                return _resting_on(analyses, False)
        if len(outcomes) > 1 or (oscillates and (word != "==" or outcomes == {True})):
            what = "shown to exist" if oscillates else "compared with the other side"
            raise Unresolved(f"{first.reasons[-1]}, but the limit was not {what}")
        return _resting_on(analyses, outcomes.pop())


def _resting_on(parts: Sequence[Finding | Analysis], is_true: bool) -> Finding:
    reasons = dict.fromkeys(reason for each in parts for reason in each.reasons)
    return Finding(is_true, tuple(reasons), tuple(fact for each in parts for fact in each.facts))


def _oscillates(limit: Form | float) -> bool:
    return isinstance(limit, Form) and limit.varies


def _connected(tree: Tree, truth: Callable[[Tree], Finding]) -> Finding:
    word, parts = operation(tree := reduced(tree)), arguments(tree)
    if word == "not":
        found = truth(parts[0])
        return replace(found, is_true=not found.is_true)
    if word == "iff":
        left, right = map(truth, parts)
        return _resting_on([left, right], left.is_true == right.is_true)
    return _joined((partial(truth, part) for part in parts), decisive=word == "or")


def _joined(parts: Iterable[Callable[[], Finding]], decisive: bool) -> Finding:
    """One decisive part settles it, even if another is unresolved."""
    found, obstacle = [], None
    for part in parts:
        try:
            found.append(part())
        except Unresolved as error:
            obstacle = obstacle or error
        else:
            if found[-1].is_true == decisive:
                return found[-1]
    if obstacle:
        raise obstacle
    return _resting_on(found, not decisive)


def _in_the_end(statement: Tree, analysis: Analysis) -> Finding:
    def truth(tree: Tree) -> Finding:
        word, own = operation(tree), Analysis(analysis.terms)
        if word not in RELATIONS:
            return _connected(tree, truth)
        left, right = arguments(tree)
        outcomes = {RELATIONS[word](sign, 0) for sign in own.comparison(left, right)}
        if len(outcomes) > 1:
            raise Unresolved(f"the sign of {as_text(minus(left, right))} was not found")
        return _resting_on([own], outcomes.pop())

    try:
        return truth(statement)
    except Unresolved:
        for part in arguments(statement) if operation(statement) == "and" else [statement]:
            if (word := operation(part)) in RELATIONS:
                failing = frozenset(sign for sign in ANY if not RELATIONS[word](sign, 0))
                if analysis.returns_to(minus(*arguments(part)), failing):
                    return _resting_on([analysis], False)
        raise


def _equivalence(ratio: Tree, analysis: Analysis) -> Finding:
    signs = analysis.order(analysis.limit(ratio), ONE)
    if 0 in signs and signs != NIL and not analysis.returns_to(minus(ratio, 1), ANY, by_a_margin=True):
        raise Unresolved(f"{analysis.reasons[-1]}, which was not compared with 1")
    return _resting_on([analysis], signs == NIL)


def _order(tree: Tree, analysis: Analysis) -> Finding:
    left, right = arguments(tree)
    order = isolated(str(operation(tree)), left, right, analysis.sign)
    if order.relation == "<=" and order.word == "Omega":
        raise Unresolved("every function is at most some Omega-term, so this says nothing")
    ratio = _ratio(order, analysis)
    growth = analysis.growth(ratio)
    if (is_true := _meets(order, growth)) is None:
        is_limited = order.word == "o" or (order.word == "O" and growth.grows)
        if is_limited and analysis.returns_to(ratio, ANY - _HARMLESS[order.relation], by_a_margin=True):
            return _resting_on([analysis], False)
        raise Unresolved(f"{analysis.reasons[-1]}, which does not settle it")
    return _resting_on([analysis], is_true)


def _ratio(order: Order, analysis: Analysis) -> Tree:
    if order.unit == 1:
        return order.error
    if (sign := analysis.sign(order.unit)) == 0:
        raise Unresolved(f"{as_text(order.unit)} is 0, so nothing can be measured against it")
    return ("/", order.error, order.unit if sign > 0 else ("abs", order.unit))


def _meets(order: Order, growth: Growth) -> bool | None:
    """Whether a ratio that ends within the growth meets the order; None if that does not tell."""
    signs: Signs = growth.signs  # Of the limit points, which are infinite if it grows.
    harmless = _HARMLESS[order.relation]
    if order.word == "O" or (order.word, order.relation) == ("Theta", "<="):
        return not growth.grows or _all_or_none(signs, harmless)
    if order.word == "o":
        return _all_or_none(signs, harmless)
    if growth.grows and order.word == "Theta" and order.relation == "==":
        return False if 0 not in signs else None
    if order.relation == "==" and order.is_bare:
        return _all_or_none(signs, frozenset([-1, 1]))
    if order.relation == "==" and -1 in signs:
        return None  # Authors differ on whether an Omega-term may be negative.
    return _all_or_none(signs, POSITIVE)


def _all_or_none(signs: Signs, wanted: Signs) -> bool | None:
    return True if signs <= wanted else None if signs & wanted else False
