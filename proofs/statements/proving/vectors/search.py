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


class Search:
    """Shows one relation. A goal is the difference of its sides, once the bounds in `using` are put in."""

    def __init__(self, setting: Setting, statement: Any) -> None:
        self._setting, self._statement = setting, statement

    def run(self) -> bool:
        match self._statement:
            case ["<" | "<=" as way, ["abs", x], bound] | [">" | ">=" as way, bound, ["abs", x]]:
                known = len(self._setting.argument.facts)
                sides = ([way.replace(">", "<"), side, bound] for side in (x, ["-", 0, x]))
                found = [side for side in sides if Search(self._setting, side).run()]
                facts = self._setting.argument.facts
                return len(found) == 2 and self._finished([facts.index(side, known) for side in found])
            case [relation, left, right] if relation in _FORWARDS:
                self._relation = _FORWARDS[relation]
                goal = self._setting.expression(["-", right, left] if "<" in relation else ["-", left, right])
                sums = self._setting.aggregates(goal, "sum")
                self._setting.relate(self._setting.without_factors(sums), sums)
                return any(self._shown(goal, [], depth) for depth in range(1, _MAX_BOUNDS + 1))
        return self._finished([])

    def _finished(self, using: list[int]) -> bool:
        return self._setting.step("have", using, that=self._statement) is not None

    def _shown(self, goal: Expression, using: list[int], depth: int) -> bool:
        setting = self._setting
        if self._finished(using):
            return True
        for move in self._moves(setting.reduced(goal), using, depth - 1) if depth else ():
            before, setting.draft = setting.draft, setting.copied()
            with suppress(InputError):  # SymPy has made a term that is not ours, or that may have no value.
                if move():
                    return True
            setting.draft = before
        return False

    def _moves(self, goal: Expression, using: list[int], depth: int) -> Iterator[Move]:
        setting = self._setting
        for extreme in setting.aggregates(goal, "maximum", "minimum"):
            yield partial(self._attained, extreme, goal, using)
            for name, step in self._by_an_extreme(extreme, goal):
                yield partial(self._bounded, name, step, extreme, goal, using, depth)
        if products := setting.aggregates(goal, "product"):
            yield partial(self._induction, goal, using)
            yield partial(self._by_logarithms, products, goal, using, depth)
            return
        if self._relation != "==":
            yield from (partial(self._jensen, x, goal, using, depth) for x in jensen.exact(setting, goal))
        yield from (partial(self._closing, "add", x, using) for x in additions(setting, goal, self._relation))
        if self._relation != "==":
            yield from (partial(self._schwarz, x, goal, using, depth) for x in means(setting, goal))
            yield from (partial(self._closing, "pairs", x, using) for x in quadratics(setting, goal))
            for name, other in permutations(setting.aggregates(goal, "sum"), 2):
                yield partial(self._compared, name, other, goal, using, depth)
            yield from (partial(self._shown, x, using, depth + 1) for x in _squared(setting, goal))
            yield from (partial(self._jensen, x, goal, using, depth) for x in jensen.suggested(setting, goal))

    def _closing(self, rule: str, hints: dict[str, Any], using: list[int]) -> bool:
        setting = self._setting
        multiples = setting.expression(["+", 0, *(times for times, *_ in hints["terms"])])
        extremes = setting.aggregates(multiples, "maximum", "minimum")
        found = setting.at_each_place(rule, [x for name in extremes for x in setting.facts_of(name)], **hints)
        return found is not None and self._finished([*using, *found])

    def _compared(
        self, name: Expression, other: Expression, goal: Expression, using: list[int], depth: int
    ) -> bool:
        """One sum takes the place of another, whose terms are all on one side of its own."""
        setting = self._setting
        gap = setting.term(name) - setting.term(other)
        relation = next((x for x in ("<=", ">=") if setting.samples.seems(gap, x)), None)
        if relation is None or (left := self._left_after(goal, name, other)) is None:
            return False
        found = setting.at_each_place("add", of=str(name), relation=relation, terms=[[1, str(other)]])
        return found is not None and self._shown(left, [*using, *found], depth)

    def _left_after(self, goal: Expression, name: Expression, bound: Expression) -> Expression | None:
        """The goal with a bound in the place of a sum, if that seems to make it no easier and still true."""
        setting = self._setting
        left = goal.subs(name, setting.reduced(bound))
        return (
            left
            if goal.has(name) and setting.samples.seems(goal - left) and setting.samples.seems(left)
            else None
        )

    def _jensen(self, use: jensen.Use, goal: Expression, using: list[int], depth: int) -> bool:
        setting = self._setting
        if not (choices := list(jensen.hints(setting, use))):
            return False
        terms = (use.weight, use.weight * use.point, use.term)
        with setting.sketching():
            if self._after_jensen(use, terms, goal) is None:
                return False
        if (found := self._after_jensen(use, terms, goal)) is None:
            return False
        names, left = found
        for hints in choices:
            if (facts := setting.at_each_place("jensen", **names, **hints)) is not None:
                setting.draft.background += [x for x in facts[:-1] if setting.is_news(x)]
                return self._shown(left, [*using, facts[-1]], depth)
        return False

    def _after_jensen(
        self, use: jensen.Use, terms: tuple[Expression, ...], goal: Expression
    ) -> tuple[dict[str, Any], Expression] | None:
        setting = self._setting
        weights, weighted, bound = (setting.named(term) for term in terms)
        if not setting.relate([weights, weighted, bound], setting.aggregates(goal, "sum")):
            return None
        value = weights * use.function.subs(use.variable, weighted / weights)
        goal, own = setting.reduced(goal), setting.reduced(bound)
        unknown = next((x for x in reversed(setting.aggregates(own, "sum"))), None)
        value = None if unknown is None else isolated(own, unknown, value)
        left = None if value is None else self._left_after(goal, unknown, value)
        names = {"weights": str(weights), "weighted": str(weighted), "bound": str(bound)}
        return None if left is None else (names, left)

    def _schwarz(self, terms: tuple[Expression, ...], goal: Expression, using: list[int], depth: int) -> bool:
        setting = self._setting
        with setting.sketching():
            if self._after_schwarz(terms, goal) is None:
                return False
        if (found := self._after_schwarz(terms, goal)) is None:
            return False
        names, left = found
        if (facts := setting.step("schwarz", **names)) is None:
            return False
        return self._finished([*using, facts[0]]) or self._shown(left, [*using, facts[1]], depth)

    def _after_schwarz(
        self, terms: tuple[Expression, ...], goal: Expression
    ) -> tuple[dict[str, Any], Expression] | None:
        setting = self._setting
        z, x, y = (setting.named(term) for term in terms)
        sums = setting.aggregates(goal, "sum")
        parts = [] if x in sums else [setting.named(part) for part in setting.form(terms[1])]
        if not setting.relate([z, *parts, x, y], sums):
            return None
        goal = setting.reduced(goal)
        bounds = ((z, sympy.sqrt(x * y)), (x, z**2 / y), (y, z**2 / x))
        left = next((found for each in bounds if (found := self._left_after(goal, *each)) is not None), None)
        return None if left is None else ({"of": str(z), "first": str(x), "second": str(y)}, left)

    def _attained(self, extreme: Expression, goal: Expression, using: list[int]) -> bool:
        """At the place of the extreme, each term is at most its sum."""
        setting = self._setting
        sums = [*setting.aggregates(goal, "sum"), *(x.name for x in setting.totals() if x.term != 1)]
        parts = [x for name in sums for x in setting.step("part", of=str(name)) or ()]
        others = [
            x
            for name in setting.aggregates(goal, "maximum", "minimum")
            for x in setting.facts_of(name)
            if name != extreme
        ]
        found = setting.step("attained", [*using, *parts, *others], of=str(extreme), that=self._statement)
        return found is not None

    def _by_an_extreme(
        self, extreme: Expression, goal: Expression
    ) -> Iterator[tuple[Expression, dict[str, Any]]]:
        """If a term is w f(t) for a monotone f, and M is the extreme of t, its sum is bounded by W f(M)."""
        setting, totals = self._setting, self._setting.totals()
        names, point = [*setting.aggregates(goal, "sum"), *(x.name for x in totals)], setting.term(extreme)
        for name, weights, entry in product(names, names, (x for x in setting.entries if point.has(x))):
            if name != weights and (value := isolated(point, entry, extreme)) is not None:
                times = sympy.cancel(setting.term(name) / setting.term(weights)).subs(entry, value)
                for relation in (
                    ("<=", ">=") if times.has(extreme) and not times.has(*setting.entries) else ()
                ):
                    if setting.samples.seems(setting.term(name) - times * setting.term(weights), relation):
                        yield (
                            name,
                            {"of": str(name), "relation": relation, "terms": [[stored(times), str(weights)]]},
                        )

    def _bounded(
        self,
        name: Expression,
        step: dict[str, Any],
        extreme: Expression,
        goal: Expression,
        using: list[int],
        depth: int,
    ) -> bool:
        setting = self._setting
        bound = setting.expression(["*", *step["terms"][0]])
        if not goal.has(name):  # A known total bounds the extreme instead.
            name, bound = extreme, isolated(bound, extreme, setting.reduced(name))
        if bound is None or (left := self._left_after(goal, name, bound)) is None:
            return False
        found = setting.step("add", setting.facts_of(extreme), **step)
        return found is not None and self._shown(left, [*using, *found], depth)

    def _induction(self, goal: Expression, using: list[int]) -> bool:
        """On the goal and the signs of its aggregates, with the number of places so far for the length."""
        setting = self._setting
        count = next(total for total in setting.totals() if total.term == 1)
        names = [str(x) for x in setting.aggregates(goal, *AGGREGATES)]
        known = [setting.argument.facts[place] for place in setting.draft.background]
        signs = [fact for fact in known if fact[1] in names and setting.expression(fact[2]) == 0]
        products = setting.aggregates(goal, "product")
        signs += [["<=", str(x), 1] for x in products if setting.samples.seems(1 - setting.term(x) ** 2)]
        claim = [self._relation, stored(goal), 0] if using else self._statement
        if count.value.is_Symbol and goal.has(count.value):
            claim = substituted(claim, {str(count.value): str(count.name)})
            names, signs = [str(count.name), *names], [[">=", str(count.name), 1], *signs]
        so_far = {name: setting.fresh(f"{name}_") for name in names}
        for invariant in (claim, ["and", *signs, claim]):
            if (found := setting.step("induction", that=invariant, so_far=so_far)) is not None:
                return claim == self._statement or self._finished([*using, found[-1]])
        return False

    def _by_logarithms(
        self, products: list[Expression], goal: Expression, using: list[int], depth: int
    ) -> bool:
        setting = self._setting
        for name in products:
            if not setting.samples.seems(setting.term(name), ">"):
                return False
            logs = setting.named(sympy.log(setting.term(name)))
            so_far = {str(x): setting.fresh(f"{x}_") for x in (logs, name)}
            equation = ["==", str(name), ["exp", str(logs)]]
            if setting.step("induction", is_background=True, that=equation, so_far=so_far) is None:
                return False
        return self._shown(goal, using, depth + 1)


def _squared(setting: Setting, goal: Expression) -> Iterator[Expression]:
    """A difference of two terms that are not negative, with fewer roots."""

    def roots(x: Expression) -> int:
        return sum(power.exp == sympy.S.Half for power in x.atoms(sympy.Pow))

    for u, v in permutations(goal.args) if goal.is_Add and len(goal.args) == 2 else ():
        if roots(u**2 - v**2) < roots(goal) and setting.samples.seems(u) and setting.samples.seems(-v):
            yield u**2 - v**2
