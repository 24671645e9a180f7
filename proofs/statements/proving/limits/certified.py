"""Puts an asymptotic statement to the checker, which knows finite limits, being bounded, and "in the end".

An O-term is first solved for, so that f == h + o(g) becomes: the limit of (f - h)/g is 0. The signs that this
takes for granted become a part of the statement that is proved.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.language.tree import (
    INFINITY,
    QUANTIFIERS,
    RELATIONS,
    Tree,
    arguments,
    conjunction,
    is_asymptotic,
    mapped,
    operation,
    substituted,
    uses,
)
from sigcodes.proofs.statements.proving.analysis.given import as_record
from sigcodes.proofs.statements.proving.by_rules import prove_record
from sigcodes.proofs.statements.proving.goal import Goal, Proof, Stuck
from sigcodes.proofs.statements.proving.limits.algebra.forms import Unresolved
from sigcodes.proofs.statements.proving.limits.orders import has_order, isolated
from sigcodes.proofs.statements.proving.limits.points import is_an_equation_for_a_limit, tending_of
from sigcodes.proofs.statements.proving.limits.question import Question

_WORK, _WORK_OF_A_SIGN = 150_000, 20_000
_INFINITE = {INFINITY: ">", ("neg", INFINITY): "<"}


def by_checker(goal: Goal) -> Proof:
    question = tending_of(goal)
    if question.along:
        raise Stuck  # Whether any values are left is not for the checker to see.
    try:
        statement = _sufficient(question.tree, question, goal.tick)
    except Unresolved:
        raise Stuck from None
    return prove_record(as_record(statement, question.parameters), _WORK, goal.tick)


def contrary_proof(goal: Goal, values: Mapping[str, Tree]) -> Proof:
    """Of something that the statement cannot be true beside, at these values of its parameters."""
    question, nothing = tending_of(goal), Domain({})
    if not question.along and values.keys() == question.parameters.ranges.keys():
        there = replace(question, parameters=nothing, ways=[substituted(x, values) for x in question.ways])
        with suppress(Unresolved):
            for each in _contraries(substituted(question.tree, values), there, goal.tick):
                with suppress(Stuck):
                    return prove_record(as_record(each, nothing), _WORK_OF_A_SIGN, goal.tick)
    raise Stuck


def _sufficient(tree: Tree, question: Question, tick: Callable[[], None]) -> Tree:
    """A statement that implies this one."""
    word, parts = operation(tree), arguments(tree)
    if not is_asymptotic(tree):
        return tree
    if word in ("and", "or"):
        return (word, *(_sufficient(part, question, tick) for part in parts))
    if word in ("implies", *QUANTIFIERS) and question.is_fixed(parts[-2]):
        return (word, *parts[:-1], _sufficient(parts[-1], question, tick))
    if word == "eventually" and is_asymptotic(parts[0]):
        return _sufficient(parts[0], question, tick)
    ways = [_OneWay(question, over, tick) for over in question.ways]
    limits = [] if is_an_equation_for_a_limit(tree) else list(dict.fromkeys(uses(tree, "limit")))
    agree = [("==", *(way.bound(each) for way in ways)) for each in limits if len(ways) == 2]
    return conjunction([*agree, *(each for way in ways for each in way.saying(tree))])


def _contraries(tree: Tree, question: Question, tick: Callable[[], None]) -> Iterator[Tree]:
    word, parts = operation(tree), arguments(tree)
    if word == "and" or (word == "eventually" and is_asymptotic(parts[0])):
        yield from (each for part in parts for each in _contraries(part, question, tick))
    elif is_asymptotic(tree) and (len(question.ways) == 1 or word == "==" or not uses(tree, "limit")):
        for over in question.ways:
            yield from _OneWay(question, over, tick).denying(tree)


class _OneWay:
    """As the variable tends to its point from one side."""

    def __init__(self, question: Question, over: Tree, tick: Callable[[], None]) -> None:
        self._question, self._over, self._tick = question, over, tick
        self._assumed: list[Tree] = []

    def _binder(self, word: str, body: Tree) -> Tree:
        return (word, self._question.variable, self._over, body)

    def bound(self, tree: Tree) -> Tree:
        """With each limit as a binder."""
        if operation(tree) == "limit":
            return self._binder("limit", arguments(tree)[0])
        return mapped(tree, self.bound)

    def _vanishes(self, x: Tree) -> Tree:
        return ("==", self._binder("limit", x), 0)

    def _sign(self, x: Tree) -> int:
        for side, symbol in ((1, ">"), (-1, "<")):
            claim = self._binder("eventually", (symbol, x, 0))
            with suppress(Stuck):
                prove_record(as_record(claim, self._question.parameters), _WORK_OF_A_SIGN, self._tick)
                self._assumed.append(claim)
                return side
        raise Unresolved("a sign was not found")

    def saying(self, tree: Tree) -> list[Tree]:
        word, sides = operation(tree), arguments(tree)
        if word == "eventually":
            return [self._binder("eventually", sides[0])]
        if word == "~":
            return [("==", self._binder("limit", ("/", *sides)), 1)]
        if word not in RELATIONS or (word == "!=" and has_order(tree)):
            raise Unresolved("the checker has no words for it")
        if infinite := _infinite_limit(tree):
            f, symbol = infinite
            return [self._vanishes(("/", 1, f)), self._binder("eventually", (symbol, f, 0))]
        if not has_order(tree):
            return [self.bound(tree)]
        word, relation, ratio, is_signed = self._order(tree)
        harmful = {"==": ratio, "<=": ("max", ratio, 0), ">=": ("min", ratio, 0)}[relation]
        said = [self._vanishes(harmful)] if word == "o" else []
        if word == "O" or (word == "Theta" and relation != ">="):
            said.append(self._binder("bounded", harmful))
        if word in ("Omega", "Theta") and relation != "<=":
            said.append(self._binder("bounded", _inverse(ratio)))
            said += [self._binder("eventually", (">", ratio, 0))] if is_signed else []
        if not said:
            raise Unresolved("it says nothing")
        return [*self._assumed, *said]

    def denying(self, tree: Tree) -> Iterator[Tree]:
        word, sides = operation(tree), arguments(tree)
        if word == "eventually" and operation(sides[0]) in RELATIONS:
            yield self._binder("eventually", ("not", sides[0]))
        elif word == "~":
            yield from (("!=", self._binder("limit", ("/", *x)), 1) for x in (sides, sides[::-1]))
        elif word in RELATIONS and word != "!=" and has_order(tree):
            yield from (conjunction([*self._assumed, *each]) for each in self._against_an_order(tree))
        elif infinite := _infinite_limit(tree):
            yield self._binder("bounded", infinite[0])
            yield self._binder("eventually", ("not", (infinite[1], infinite[0], 0)))
        elif word in RELATIONS and not has_order(tree):
            yield ("not", self.bound(tree))
            if is_an_equation_for_a_limit(tree):
                yield self._vanishes(("/", 1, uses(tree, "limit")[0][1]))

    def _against_an_order(self, tree: Tree) -> Iterator[list[Tree]]:
        word, relation, ratio, _ = self._order(tree)
        harmful = [] if relation == "==" else [self._binder("eventually", (relation[0], 0, ratio))]
        if word == "o":
            yield [*harmful, self._binder("bounded", _inverse(ratio))]
        if word == "O" or (word == "Theta" and relation != ">="):
            yield [*harmful, self._vanishes(_inverse(ratio))]
        if word in ("Omega", "Theta") and relation != "<=":
            yield [self._vanishes(ratio)]

    def _order(self, tree: Tree) -> tuple[str, str, Tree, bool]:
        """Its word, its relation, the ratio that it limits, and whether that must be positive."""
        left, right = arguments(tree)
        order = isolated(str(operation(tree)), left, right, self._sign)
        is_signed = order.relation != "==" or not order.is_bare
        needs_size = order.relation != "==" or (is_signed and order.word in ("Omega", "Theta"))
        unit = ("abs", order.unit) if needs_size and order.unit != 1 else order.unit
        return order.word, order.relation, order.error if unit == 1 else ("/", order.error, unit), is_signed


def _inverse(x: Tree) -> Tree:
    return ("/", *arguments(x)[::-1]) if operation(x) == "/" else ("/", 1, x)


def _infinite_limit(tree: Tree) -> tuple[Tree, str] | None:
    """The term, and how it compares with 0 in the end."""
    for limit, end in (arguments(tree), arguments(tree)[::-1]) if operation(tree) == "==" else ():
        if operation(limit) == "limit" and end in _INFINITE:
            return arguments(limit)[0], _INFINITE[end]
    return None
