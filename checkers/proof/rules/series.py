"""Rules about sums: telescoping, comparing term by term, cutting in two, and recurrences."""

from dataclasses import dataclass
from typing import Any

from ...fields import Rejected, field, items, require
from ...formulas import variable
from ..goals import Goal, Relation, at, goals
from ..hints import Hints, read_tree
from ..regions import LOW, Region
from ..terms import term, with_index
from ..trees import Tree, substituted, under
from .logic import unless_evident

MAX_EXTRA_TERMS = 12
_MAX_ORDER = 6


@dataclass(frozen=True)
class _Sum:
    """A sum that has a value throughout the region, between two integers."""

    index: str
    first: Tree
    last: Tree
    body: Tree

    @classmethod
    def read(cls, region: Region, tree: Tree) -> "_Sum":
        require(isinstance(tree, tuple) and tree[0] == "sum", "a sum is expected")
        term(region, tree)
        return cls(tree[1], _whole(region, tree[2]), _whole(region, tree[3]), tree[4])

    def at(self, place: Tree) -> Tree:
        return substituted(self.body, {self.index: place})

    def over(self, first: Tree, last: Tree) -> Tree:
        return ("sum", self.index, first, last, self.body)


def telescope(goal: Relation, hints: Hints) -> list[Goal]:
    """If the terms of some sums add up to G(j + 1) - G(j) for j = a..b, the sums add up to G(b + 1) - G(a).

    Likewise if they add up to at least that, or to more. Each sum has a multiplier, and may have a few terms
    beyond a..b, which are written out. G must have a value at a..b + 1, so no pole is passed over.
    """
    region = goal.region
    first, last = _whole(region, hints.tree("from")), _whole(region, hints.tree("to"))
    symbol = hints.choice("relation", *(("==", ">=", ">") if ">" in goal.relation else ("==",)))
    index = variable(field(hints.step, "index"))
    require(index not in region.variables, f"{index} is a variable already")
    potential = read_tree(field(hints.step, "partial"), [*region.variables, index])
    name, inside = with_index(region, term(region, first), term(region, last))

    def growth(start: Tree, stop: Tree) -> Tree:
        return ("-", substituted(potential, {index: stop}), substituted(potential, {index: start}))

    terms: list[Tree] = []
    surplus: list[Tree] = []  # What the sums have beyond their common range, less the sums themselves.
    for pair in items(field(hints.step, "sums"), "the sums"):
        require(isinstance(pair, list) and len(pair) == 2, "a sum comes with its multiplier")
        times, tree = (read_tree(each, region.variables) for each in pair)
        series = _Sum.read(region, tree)
        before, after = _count(region, series.first, first), _count(region, last, series.last)
        places = [*(("-", first, k + 1) for k in range(before)), *(("+", last, k + 1) for k in range(after))]
        terms.append(("*", times, series.at(name)))
        surplus.append(("*", times, ("-", ("+", 0, 0, *map(series.at, places)), tree)))
    rest = ("+", region.atoms.tree(goal.value), growth(first, ("+", last, 1)), *surplus)
    return [
        *unless_evident(goals(region, (">=", ("-", last, first), 0 if symbol == ">" else -1))),
        *goals(inside, (symbol, ("+", 0, 0, *terms), growth(name, ("+", name, 1)))),
        *goals(region, (">=" if symbol == ">" else goal.relation, rest, 0)),
    ]


def compare(goal: Relation, hints: Hints) -> list[Goal]:
    """A sum is at most `scale` times one whose terms, so scaled, are greater, and are nowhere negative."""
    region, times, scale = goal.region, hints.tree("times"), hints.tree("scale")
    require(">" in goal.relation, "comparing sums shows only inequalities")
    small, large = (_Sum.read(region, hints.tree(key)) for key in ("of", "by"))
    (i, narrow), (j, wide) = (
        with_index(region, term(region, x.first), term(region, x.last)) for x in (small, large)
    )
    is_within = ("and", (">=", times, 0), ("<=", large.first, small.first), ("<=", small.last, large.last))
    rest = (
        "+",
        region.atoms.tree(goal.value),
        ("*", times, ("-", hints.tree("of"), ("*", scale, hints.tree("by")))),
    )
    return [
        *unless_evident([*goals(region, is_within), *goals(wide, (">=", ("*", scale, large.at(j)), 0))]),
        *unless_evident(goals(narrow, ("<=", small.at(i), ("*", scale, large.at(i))))),
        *goals(region, (goal.relation, rest, 0)),
    ]


def cut(goal: Relation, hints: Hints) -> list[Goal]:
    """A sum over a..b is one over a..c and one over c + 1..b, for a - 1 <= c <= b."""
    region = goal.region
    series, place = _Sum.read(region, hints.tree("of")), _whole(region, hints.tree("after"))
    parts = ("+", series.over(series.first, place), series.over(("+", place, 1), series.last))
    rest = ("+", region.atoms.tree(goal.value), ("*", hints.tree("times"), ("-", parts, hints.tree("of"))))
    is_within = ("and", ("<=", series.first, ("+", place, 1)), ("<=", place, series.last))
    return [*unless_evident(goals(region, is_within)), *goals(region, (goal.relation, rest, 0))]


def recurrence(goal: Relation, hints: Hints) -> list[Goal]:
    """Its first r values are 0, and each later one is a combination of the r before it."""
    region, name = goal.region, hints.variable(is_whole=True)
    times = [
        read_tree(each, region.variables) for each in items(field(hints.step, "multipliers"), "multipliers")
    ]
    start, end = (region.variables[name].bound(side) for side in (LOW, -LOW))
    require(goal.relation == "==" and 1 <= len(times) <= _MAX_ORDER, "a recurrence shows only an equation")
    if start is None:
        raise Rejected("a recurrence must start at an integer")
    tree = region.atoms.tree(goal.value)

    def if_within(place: Tree, statement: Tree) -> Tree:
        bounds = [("<" if end.is_strict else "<=", place, region.atoms.tree(end.value))] if end else []
        return under(bounds, statement)

    *earlier, latest = (substituted(tree, {name: ("+", name, k)}) for k in range(len(times) + 1))
    step = ("==", latest, ("+", 0, *(("*", *pair) for pair in zip(times, earlier, strict=True))))
    places = [region.atoms.tree(start.value + k) for k in range(len(times))]
    starts = (at(region.without(name), if_within(name, goal.tree), {name: place}) for place in places)
    return [*(x for found in starts for x in found), *goals(region, if_within(("+", name, len(times)), step))]


def _whole(region: Region, tree: Tree) -> Tree:
    require(region.is_whole(term(region, tree)), "the ends of a sum must be integers")
    return tree


def _count(region: Region, low: Tree, high: Tree) -> int:
    count: Any = term(region, ("-", high, low)).rational
    require(count is not None and 0 <= count <= MAX_EXTRA_TERMS, "a sum does not have nearly that range")
    return int(count)
