"""Looks for the steps of a proof about vectors."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import permutations, product
from typing import Any

import sympy

from sigcodes.checkers.vectors.argument import AGGREGATES, substituted
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language.symbolic import Expression
from sigcodes.proofs.statements.proving.vectors import jensen
from sigcodes.proofs.statements.proving.vectors.algebra import isolated, stored
from sigcodes.proofs.statements.proving.vectors.setting import Setting
from sigcodes.proofs.statements.proving.vectors.termwise import additions, means, quadratics

_MAX_BOUNDS = 3  # One after another. Textbook proofs need one or two.
_FORWARDS = {"<": ">", "<=": ">=", ">": ">", ">=": ">=", "==": "=="}

Move = Callable[[], bool]


def shows(setting: Setting, statement: Any) -> bool:
    """Whether steps were found, and written, that end in this statement."""
    match statement:
        case ["<" | "<=" as way, ["abs", x], bound] | [">" | ">=" as way, bound, ["abs", x]]:
            known = len(setting.argument.facts)
            sides = [[way.replace(">", "<"), side, bound] for side in (x, ["-", 0, x])]
            if not all(shows(setting, side) for side in sides):
                return False
            return _follows(setting, statement, [setting.argument.facts.index(side, known) for side in sides])
        case [relation, left, right] if relation in _FORWARDS:
            goal = setting.expression(["-", right, left] if "<" in relation else ["-", left, right])
            sums = setting.aggregates(goal, "sum")
            setting.relate(setting.without_factors(sums), sums)
            return any(_Bounding(setting, statement, goal, [], k).run() for k in range(1, _MAX_BOUNDS + 1))
    return _follows(setting, statement, [])


def _follows(setting: Setting, statement: Any, using: list[int]) -> bool:
    return setting.step("have", using, that=statement) is not None


class _Bounding:
    """The goal is the difference of a relation's sides, once the bounds in `using` are put in."""

    def __init__(
        self, setting: Setting, statement: Any, goal: Expression, using: list[int], depth: int
    ) -> None:
        self._setting, self._statement, self._relation = setting, statement, _FORWARDS[statement[0]]
        self._goal, self._using, self._depth = goal, using, depth

    def run(self) -> bool:
        setting = self._setting
        if self._finished([]):
            return True
        self._goal = setting.reduced(self._goal)
        for move in self._moves() if self._depth else ():
            before, setting.draft = setting.draft, setting.copied()
            with suppress(InputError):  # SymPy has made a term that is not ours, or that may have no value.
                if move():
                    return True
            setting.draft = before
        return False

    def _finished(self, facts: list[int] | None) -> bool:
        return facts is not None and _follows(self._setting, self._statement, [*self._using, *facts])

    def _going_on(self, left: Expression, facts: list[int] | None, cost: int = 1) -> bool:
        """`facts` are those of the step that leaves this goal, or None if it could not be taken."""
        if facts is None:
            return False
        return _Bounding(
            self._setting, self._statement, left, [*self._using, *facts], self._depth - cost
        ).run()

    def _moves(self) -> Iterator[Move]:
        setting, goal = self._setting, self._goal
        for extreme in setting.aggregates(goal, "maximum", "minimum"):
            yield partial(self._attained, extreme)
            yield from self._by_an_extreme(extreme)
        if products := setting.aggregates(goal, "product"):
            yield self._induction
            yield partial(self._by_logarithms, products)
            return
        if self._relation != "==":
            yield from (partial(self._jensen, x) for x in jensen.exact(setting, goal))
        yield from (partial(self._closing, "add", x) for x in additions(setting, goal, self._relation))
        if self._relation != "==":
            yield from (partial(self._schwarz, x) for x in means(setting, goal))
            yield from (partial(self._closing, "pairs", x) for x in quadratics(setting, goal))
            yield from (partial(self._compared, *x) for x in permutations(setting.aggregates(goal, "sum"), 2))
            yield from (partial(self._going_on, x, [], cost=0) for x in _squared(setting, goal))
            yield from (partial(self._jensen, x) for x in jensen.suggested(setting, goal))

    def _closing(self, rule: str, hints: dict[str, Any]) -> bool:
        setting = self._setting
        multiples = setting.expression(["+", 0, *(times for times, *_ in hints["terms"])])
        bounds = [
            x for name in setting.aggregates(multiples, "maximum", "minimum") for x in setting.facts_of(name)
        ]
        return self._finished(setting.at_each_place(rule, bounds, **hints))

    def _compared(self, name: Expression, other: Expression) -> bool:
        """One sum takes the place of another, whose terms are all on one side of its own."""
        setting = self._setting
        gap = setting.term(name) - setting.term(other)
        relation = next((x for x in ("<=", ">=") if setting.samples.seems(gap, x)), None)
        if relation is None or (left := self._left_after(self._goal, name, other)) is None:
            return False
        found = setting.at_each_place("add", of=str(name), relation=relation, terms=[[1, str(other)]])
        return self._going_on(left, found)

    def _left_after(self, goal: Expression, name: Expression, bound: Expression) -> Expression | None:
        """The goal with a bound in the place of a sum, if that seems to make it no easier and still true."""
        left, samples = goal.subs(name, self._setting.reduced(bound)), self._setting.samples
        return left if goal.has(name) and samples.seems(goal - left) and samples.seems(left) else None

    def _jensen(self, use: jensen.Use) -> bool:
        setting = self._setting
        choices = list(jensen.hints(setting, use))
        if not choices or not (found := setting.if_promising(partial(self._after_jensen, use))):
            return False
        names, left = found
        for hints in choices:
            if (facts := setting.at_each_place("jensen", **names, **hints)) is not None:
                setting.draft.background += [x for x in facts[:-1] if setting.is_news(x)]
                return self._going_on(left, facts[-1:])
        return False

    def _after_jensen(self, use: jensen.Use) -> tuple[dict[str, Any], Expression] | None:
        setting = self._setting
        weights, weighted, bound = map(setting.named, (use.weight, use.weight * use.point, use.term))
        if not setting.relate([weights, weighted, bound], setting.aggregates(self._goal, "sum")):
            return None
        value = weights * use.function.subs(use.variable, weighted / weights)
        goal, own = setting.reduced(self._goal), setting.reduced(bound)
        unknown = next((x for x in reversed(setting.aggregates(own, "sum"))), None)
        value = None if unknown is None else isolated(own, unknown, value)
        left = None if value is None else self._left_after(goal, unknown, value)
        names = {"weights": str(weights), "weighted": str(weighted), "bound": str(bound)}
        return None if left is None else (names, left)

    def _schwarz(self, terms: tuple[Expression, ...]) -> bool:
        if not (found := self._setting.if_promising(partial(self._after_schwarz, terms))):
            return False
        names, left = found
        facts = self._setting.step("schwarz", **names)
        return facts is not None and (self._finished(facts[:1]) or self._going_on(left, facts[1:]))

    def _after_schwarz(self, terms: tuple[Expression, ...]) -> tuple[dict[str, Any], Expression] | None:
        setting = self._setting
        z, x, y = (setting.named(term) for term in terms)
        sums = setting.aggregates(self._goal, "sum")
        parts = [] if x in sums else [setting.named(part) for part in setting.form(terms[1])]
        if not setting.relate([z, *parts, x, y], sums):
            return None
        goal = setting.reduced(self._goal)
        bounds = ((z, sympy.sqrt(x * y)), (x, z**2 / y), (y, z**2 / x))
        left = next((found for each in bounds if (found := self._left_after(goal, *each)) is not None), None)
        return None if left is None else ({"of": str(z), "first": str(x), "second": str(y)}, left)

    def _attained(self, extreme: Expression) -> bool:
        """At the place of the extreme, each term is at most its sum."""
        setting = self._setting
        sums = [*setting.aggregates(self._goal, "sum"), *(x.name for x in setting.totals() if x.term != 1)]
        facts = [*self._using, *(x for name in sums for x in setting.step("part", of=str(name)) or ())]
        for other in setting.aggregates(self._goal, "maximum", "minimum"):
            facts += setting.facts_of(other) if other != extreme else []
        return setting.step("attained", facts, of=str(extreme), that=self._statement) is not None

    def _by_an_extreme(self, extreme: Expression) -> Iterator[Move]:
        """If a term is w f(t) for a monotone f, and M is the extreme of t, its sum is bounded by W f(M)."""
        setting, point = self._setting, self._setting.term(extreme)
        names = [*setting.aggregates(self._goal, "sum"), *(x.name for x in setting.totals())]
        for name, weights, entry in product(names, names, (x for x in setting.entries if point.has(x))):
            if name == weights or (value := isolated(point, entry, extreme)) is None:
                continue
            times = sympy.cancel(setting.term(name) / setting.term(weights)).subs(entry, value)
            for relation in ("<=", ">=") if times.has(extreme) and not times.has(*setting.entries) else ():
                if setting.samples.seems(setting.term(name) - times * setting.term(weights), relation):
                    yield partial(self._bounded, name, relation, [stored(times), str(weights)], extreme)

    def _bounded(self, name: Expression, relation: str, multiple: list[Any], extreme: Expression) -> bool:
        setting = self._setting
        unknown, bound = name, setting.expression(["*", *multiple])
        if not self._goal.has(name):  # A known total bounds the extreme instead.
            unknown, bound = extreme, isolated(bound, extreme, setting.reduced(name))
        if bound is None or (left := self._left_after(self._goal, unknown, bound)) is None:
            return False
        found = setting.step(
            "add", setting.facts_of(extreme), of=str(name), relation=relation, terms=[multiple]
        )
        return self._going_on(left, found)

    def _induction(self) -> bool:
        """On the goal and the signs of its aggregates, with the number of places so far for the length."""
        setting, goal = self._setting, self._goal
        count = next(total for total in setting.totals() if total.term == 1)
        names = [str(x) for x in setting.aggregates(goal, *AGGREGATES)]
        known = [setting.argument.facts[place] for place in setting.draft.background]
        signs = [fact for fact in known if fact[1] in names and setting.expression(fact[2]) == 0]
        products = setting.aggregates(goal, "product")
        signs += [["<=", str(x), 1] for x in products if setting.samples.seems(1 - setting.term(x) ** 2)]
        claim = [self._relation, stored(goal), 0] if self._using else self._statement
        if count.value.is_Symbol and goal.has(count.value):
            claim = substituted(claim, {str(count.value): str(count.name)})
            names, signs = [str(count.name), *names], [[">=", str(count.name), 1], *signs]
        so_far = {name: setting.fresh(f"{name}_") for name in names}
        for invariant in (claim, ["and", *signs, claim]):
            if (found := setting.step("induction", that=invariant, so_far=so_far)) is not None:
                return claim == self._statement or self._finished(found[-1:])
        return False

    def _by_logarithms(self, products: list[Expression]) -> bool:
        setting = self._setting
        for name in products:
            if not setting.samples.seems(setting.term(name), ">"):
                return False
            logs = setting.named(sympy.log(setting.term(name)))
            so_far = {str(x): setting.fresh(f"{x}_") for x in (logs, name)}
            equation = ["==", str(name), ["exp", str(logs)]]
            if setting.step("induction", is_background=True, that=equation, so_far=so_far) is None:
                return False
        return self._going_on(self._goal, [], cost=0)


def _squared(setting: Setting, goal: Expression) -> Iterator[Expression]:
    """A difference of two terms that are not negative, with fewer roots."""

    def roots(x: Expression) -> int:
        return sum(power.exp == sympy.S.Half for power in x.atoms(sympy.Pow))

    for u, v in permutations(goal.args) if goal.is_Add and len(goal.args) == 2 else ():
        if roots(u**2 - v**2) < roots(goal) and setting.samples.seems(u) and setting.samples.seems(-v):
            yield u**2 - v**2
