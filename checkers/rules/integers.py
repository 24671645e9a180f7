"""Rules about integers: trying each value or each remainder, rounding up, and induction."""

from ..fields import Rejected, require
from ..terms.goals import Goal, Relation, at, goals, on_relations, unless_evident
from ..terms.hints import Hints
from ..terms.regions import LOW
from ..terms.signs import sign
from ..terms.trees import Tree, substituted, under

MAX_VALUES = 3000
MAX_MODULUS = 400
_MAX_ORDER = 6


def each(goal: Goal, hints: Hints) -> list[Goal]:
    """It holds for each of the few values of an integer. Only those that are not evident are left."""
    region, name = goal.region, hints.variable(is_whole=True)
    side = region.box.sides[name]
    require(side.is_bounded and max(side.low.adjusted(), side.high.adjusted()) < 40, "the range is too long")
    values = range(
        int(side.low.to_integral_value("ROUND_CEILING")), int(side.high.to_integral_value("ROUND_FLOOR")) + 1
    )
    require(values.stop - values.start <= MAX_VALUES, "the range is too long")
    loose, conditions = region.loosened(name)
    others, tree = loose.without(name), under(conditions, goal.tree)
    return [left for value in values for left in unless_evident(at(others, tree, {name: value}))]


@on_relations
def induction(goal: Relation, hints: Hints) -> list[Goal]:
    """It holds at one end, and the next value is at least `times` this one, where times >= 0."""
    region, name, side = goal.region, hints.variable(is_whole=True), hints.side()
    end, far = (region.variables[name].bound(each) for each in (side, -side))
    if end is None or end.is_strict or not region.is_whole(end.value):
        raise Rejected("induction must start at an integer")
    require(goal.relation != "!=", "induction does not show that two sides differ")
    tree, times = region.atoms.tree(goal.value), hints.tree("times")
    following = ("+", name, side)
    gain = ("-", substituted(tree, {name: following}), ("*", times, tree))
    step: Tree = ("==", gain, 0)
    if goal.relation != "==":
        step = ("and", (goal.relation, times, 0), (">=", gain, 0))
    if far:
        symbol = ("<" if side > 0 else ">") + ("" if far.is_strict else "=")
        step = under([(symbol, following, region.atoms.tree(far.value))], step)
    return [*at(region.without(name), goal.tree, {name: region.atoms.tree(end.value)}), *goals(region, step)]


@on_relations
def recurrence(goal: Relation, hints: Hints) -> list[Goal]:
    """Its first r values are 0, and each later one is a combination of the r before it."""
    region, name = goal.region, hints.variable(is_whole=True)
    times = hints.trees("multipliers")
    start, end = (region.variables[name].bound(side) for side in (LOW, -LOW))
    require(goal.relation == "==" and 1 <= len(times) <= _MAX_ORDER, "a recurrence shows only an equation")
    if start is None:
        raise Rejected("a recurrence must start at an integer")
    tree = region.atoms.tree(goal.value)

    def if_within(place: Tree, statement: Tree) -> Tree:
        bounds = [("<" if end.is_strict else "<=", place, region.atoms.tree(end.value))] if end else []
        return under(bounds, statement)

    *earlier, latest = (substituted(tree, {name: ("+", name, k)}) for k in range(len(times) + 1))
    step: Tree = ("==", latest, ("+", 0, *(("*", *pair) for pair in zip(times, earlier, strict=True))))
    places = [region.atoms.tree(start.value + k) for k in range(len(times))]
    starts = (at(region.without(name), if_within(name, goal.tree), {name: place}) for place in places)
    return [*(x for found in starts for x in found), *goals(region, if_within(("+", name, len(times)), step))]


def residues(goal: Goal, hints: Hints) -> list[Goal]:
    """Every integer is m q + r for an integer q and some r in 0..m - 1. The variable's name passes to q."""
    name, modulus = hints.variable(is_whole=True), hints.count("modulus", 2, MAX_MODULUS)
    loose, conditions = goal.region.loosened(name)
    tree = under(conditions, goal.tree)
    values = (("+", ("*", modulus, name), rest) for rest in range(modulus))
    return [left for value in values for left in unless_evident(at(loose, tree, {name: value}))]


@on_relations
def whole(goal: Relation, hints: Hints) -> list[Goal]:
    """An integer above -1 is at least 0. A positive multiple of the value may be that integer."""
    region, times = goal.region, hints.term("times")
    value = region.atoms.cancelled(region.atoms.product(goal.value, times))
    require(goal.relation == ">=" and sign(region, times) > 0, "the rule is for a value that is at least 0")
    require(region.is_whole(value), "that multiple is not evidently an integer")
    return [Relation(region, value + 1, ">")]
