"""Bounds the tail of a finite sum by the whole of it, with weights that are at least 1 on the tail.

Each step of the argument is stated for all parameters, is proved, and is then used at those of the goal.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.regions import Region
from sigcodes.checkers.terms.signs import is_evident
from sigcodes.checkers.terms.trees import Bind, Tree, substituted
from sigcodes.proofs.statements.proving.analysis.plans import OBSTACLES, Plan, Step, cases, opaque_atoms, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.sums import weights
from sigcodes.proofs.statements.proving.sums.families import Family, family_of, natural_range, unrounded
from sigcodes.proofs.statements.proving.sums.linear import Series, linear_sums
from sigcodes.proofs.statements.proving.sums.weights import LOWER, UPPER, Moment, Tilt


class Tail(NamedTuple):
    """`series` is `scale` times the family's probabilities on one side of `end`."""

    series: Series
    family: Family
    side: int
    end: Polynomial
    scale: Tree

    @property
    def own(self) -> Bind:
        """It ends at k."""
        family = self.family
        return family.sum("k", family.high) if self.side == UPPER else family.sum(family.low, "k")

    def widened(self, weight: Tree) -> Bind:
        """A Poisson distribution has no last term, so its lower tail is completed later."""
        return self.family.sum(self.family.low, self.family.high or "k", weight)

    def conditions(self, place: Tree) -> list[Tree]:
        """The tail begins within the range, and beyond the place."""
        family = self.family
        if self.side == UPPER:
            return [(">=", "k", family.low), ("<=", place, "k")]
        return [*([("<=", "k", family.high)] if family.high else []), (">=", place, "k")]


class Weighting(NamedTuple):
    """Steps after which a goal has `bound` for the family's probability."""

    steps: list[Step]
    bound: Tree


def tilting(goal: Relation, probes: Probes) -> Iterator[Plan]:
    sums = linear_sums(goal) if ">" in goal.relation else []
    taken = [x for x in sums if probes.side(goal.region, x.times) < 0]
    if len(sums) == len(taken) == 2:
        with suppress(*OBSTACLES):
            yield from _two_tails(goal, taken, probes)
    for series in sums if len(taken) in (0, len(sums)) else ():
        with suppress(*OBSTACLES):
            yield from _one_tail(goal, series, probes) if taken else _complement(goal.region, series)


def _complement(region: Region, series: Series) -> Iterator[Plan]:
    """A tail that is to be large is the whole sum less the other tail."""
    (low, high, odds), tree = natural_range(region, series), region.atoms.tree
    if odds is not None and high is not None and (series.first == low) != (series.last == high):
        whole = series.tree.over(tree(low), tree(high))
        after = series.last if series.first == low else series.first - 1
        yield Plan((step("cut", of=whole, after=tree(after), times=tree(-series.times)),))


def _completed(goal: Relation, series: Series, low: Polynomial, high: Polynomial | None) -> Plan:
    """With the terms that it lacks."""
    region, tree = goal.region, goal.region.atoms.tree
    if high is not None:
        whole = series.tree.over(tree(low), tree(high))
        return Plan((step("compare", of=series.tree, by=whole, scale=1, times=tree(-series.times)),))
    if not is_evident(region, series.last - series.first + 1, ">="):
        return Plan((cases((">=", tree(unrounded(region, series.last) - series.first), 0)),), 0)
    endless = [series.tree.over(tree(first), None) for first in (series.first, series.last + 1)]
    return Plan((step("rewrite", of=series.tree, by=("-", *endless)),))


def _one_tail(goal: Relation, series: Series, probes: Probes) -> Iterator[Plan]:
    region, tree = goal.region, goal.region.atoms.tree
    low, high, _ = natural_range(region, series)
    if (series.first, series.last) == (low, high):
        return
    if high is not None:
        yield _completed(goal, series, low, high)
    if tail := _tail(region, series):
        times = ("*", tree(-series.times), tail.scale)
        rest = goal.value - series.times * Polynomial.atom(series.name)

        def plausible(weightings: Iterable[Weighting]) -> list[tuple[bool, Plan]]:
            """Each with whether it leaves something to prove."""
            plans = []
            for steps, bound in weightings:
                with suppress(*OBSTACLES):
                    left = Relation(region, rest - term(region, ("*", times, bound)), goal.relation)
                    if probes.is_plausible(left):
                        plans.append((not left.is_evident, Plan((*_rescaled(region, tail), *steps))))
            return sorted(plans, key=lambda each: each[0])

        has_union = tail.side == UPPER and tail.family.high == "n"
        union = plausible([_union_bound(tail, tree(tail.end), times)] if has_union else [])
        yield from (plan for leaves_more, plan in union if not leaves_more)
        for place in places(region, tail.end, tail.side):
            yield from (plan for _, plan in plausible(_weightings(region, tail, place, times, probes)))
        yield from splits(region, tail.family, tail.side, places(region, tail.end, tail.side)[0], probes)
        yield from (plan for leaves_more, plan in union if leaves_more)
    if high is None and _is_endless(region, series):
        yield _completed(goal, series, low, high)


def completing(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """If nothing else depends on where the terms of an exponential series stop, they may as well go on."""
    atoms, sums = goal.region.atoms, linear_sums(goal)
    for series in sums if ">" in goal.relation and len(sums) == 1 else ():
        others = goal.value - series.times * Polynomial.atom(series.name), series.times, series.body
        is_free = atoms.variables(series.last).isdisjoint(atoms.variables(*others))
        with suppress(*OBSTACLES):
            if is_free and probes.side(goal.region, series.times) < 0 and _is_endless(goal.region, series):
                yield _completed(goal, series, series.first, None)


def _is_endless(region: Region, series: Series) -> bool:
    kinds = opaque_atoms(region.atoms, series.body)
    counts = [region.atoms.known[name].arguments[0] for name in kinds]
    return set(kinds.values()) == {"factorial"} and counts == [Polynomial.atom(series.index)]


def _tail(region: Region, series: Series) -> Tail | None:
    low, high, odds = natural_range(region, series)
    if odds is None or (series.first != low and series.last != high):
        return None
    family = family_of(region, low, high, odds)
    side, end = (LOWER, series.last) if series.first == low else (UPPER, series.first)
    return Tail(series, family, side, end, family.scale(region, series.tree))


def _rescaled(region: Region, tail: Tail) -> list[Step]:
    """A step that puts the family's own terms in the place of the goal's."""
    series, tree = tail.series, region.atoms.tree
    own = tail.family.at(tail.own, k=tree(tail.end))
    if term(region, own) == Polynomial.atom(series.name):
        return []
    return [step("compare", of=series.tree, by=own, scale=tail.scale, times=tree(-series.times))]


def places(region: Region, end: Polynomial, side: int) -> list[Polynomial]:
    """Where a tail may be said to begin. A whole end may have come from a strict inequality."""
    for name in (x for x in end.atoms if region.atoms.known[x].kind == "floor"):
        return [unrounded(region, end) - (side if end.coefficient(name, 1) == Polynomial.of(side) else 0)]
    return [end - side, end] if end.terms.get((), 0) == side and end.atoms else [end]


def _distances(region: Region, family: Family, side: int, place: Polynomial) -> list[Polynomial]:
    """How far the place is beyond the mean, and within the ends of the range."""
    beyond = side * (place - family.low - term(region, family.at(family.mean)))
    to_the_end = [term(region, family.at(family.high)) - place] if family.high else []
    return [beyond, place - family.low, *to_the_end]


def splits(region: Region, family: Family, side: int, place: Polynomial, probes: Probes) -> Iterator[Plan]:
    tree, (beyond, *within) = region.atoms.tree, _distances(region, family, side, place)
    if {-1, 1} <= probes.signs(region, beyond):
        yield Plan((cases((">=", tree(beyond), 0)),), 0)
    for each in (x for x in within if not is_evident(region, x, ">")):
        if (found := probes.signs(region, each)) == {1}:
            yield Plan((step("have", that=(">", tree(each), 0)),), 0)
        else:
            yield Plan((cases(("<" if -1 in found else "==", tree(each), 0)),), 0)
        return


def usable(
    region: Region, family: Family, side: int, place: Polynomial, probes: Probes
) -> Iterator[Tilt | Moment]:
    """The weights that seem to serve at this place. A tilt's s is in the goal's own terms."""
    t = region.atoms.tree(place - family.low)
    is_within = [is_evident(region, x, ">") for x in _distances(region, family, side, place)[1:]]
    for tilt in (x for x in weights.tilts(family, side) if all(is_within[: x.avoided])):
        with suppress(*OBSTACLES):
            if -1 not in probes.signs(region, side * (s := term(region, family.at(tilt.s, t=t)))):
                yield tilt._replace(s=region.atoms.tree(s))
    for moment in weights.moments(family, side):
        if probes.signs(region, term(region, family.at(moment.positive, t=t))) == {1}:
            yield moment


def _weightings(
    region: Region, tail: Tail, place: Polynomial, times: Tree, probes: Probes
) -> Iterator[Weighting]:
    at = {"k": region.atoms.tree(tail.end), "t": region.atoms.tree(place - tail.family.low)}
    for x in usable(region, tail.family, tail.side, place, probes):
        yield _chernoff(tail, at, x, times) if isinstance(x, Tilt) else _by_a_moment(tail, at, x, times)


def _union_bound(tail: Tail, k: Tree, times: Tree) -> Weighting:
    """The weight counts the sets of k trials that all succeed."""
    family, within = tail.family, ((">=", "k", 0), ("<=", "k", "n"))
    whole = family.sum("k", "n", ("binomial", "i", "k"))
    total: Tree = ("*", ("binomial", "n", "k"), ("^", "p", "k"))
    steps = family.using(("<=", tail.own, whole), within, times, k=k)
    steps += family.using(("==", whole, total), within, times, k=k)
    return Weighting(steps, family.at(total, k=k))


def _chernoff(tail: Tail, at: dict[str, Tree], tilt: Tilt, times: Tree) -> Weighting:
    family, s, weighted = tail.family, tilt.s, tail.widened(("^", "z", tail.family.counted))
    tilted, closed = (substituted(x, {"z": ("exp", "s")}) for x in (weighted, family.generating))
    factor, is_outward = ("exp", ("*", -1, "s", "t")), (">=" if tail.side == UPPER else "<=", "s", 0)
    scaled, within = ("*", times, family.at(factor, s=s, **at)), tail.conditions(("+", "t", family.low))
    relation, end = ("==", {}) if family.high else ("<=", {"k": at["k"]})
    steps = family.using(("<=", tail.own, ("*", factor, tilted)), [is_outward, *within], times, s=s, **at)
    steps += family.using(
        (relation, weighted, family.generating), [(">", "z", 0)], scaled, z=("exp", s), **end
    )
    bounds = [closed, *(("exp", exponent) for exponent in tilt.exponents)]
    for lesser, greater in pairwise(bounds):
        steps += family.using(("<=", lesser, greater), [is_outward], scaled, s=s)
    return Weighting(steps, family.at(("*", factor, bounds[-1]), s=s, **at))


def _by_a_moment(tail: Tail, at: dict[str, Tree], moment: Moment, times: Tree) -> Weighting:
    family, whole, serves = tail.family, tail.widened(moment.weight), (">", moment.positive, 0)
    within = tail.conditions(("+", "t", family.low))
    steps = family.using(("<=", tail.own, whole), [serves, *within], times, t=at["t"], k=at["k"])
    if not family.high:
        steps += family.using(("<=", whole, moment.total), [serves], times, **at)
    return Weighting(steps, family.at(moment.total, **at))


def _two_tails(goal: Relation, sums: list[Series], probes: Probes) -> Iterator[Plan]:
    """They share a square, or each takes half of the rest, which one may reach if the goal is strict."""
    region, tree = goal.region, goal.region.atoms.tree
    parts = [each.times * Polynomial.atom(each.name) for each in sums]
    rest, tails = goal.value - parts[0] - parts[1], filter(None, (_tail(region, each) for each in sums))
    if len(by_side := {tail.side: tail for tail in tails}) < 2:
        return
    if sums[0].times == sums[1].times:
        yield from _chebyshev(goal, rest, by_side[LOWER], by_side[UPPER], probes)
    for part in parts[: 1 + (goal.relation == ">")]:
        known = ("+", ("/", tree(rest), 2), tree(part))
        yield Plan((step("have", that=(">=", known, 0)), step("subtract", known=known, times=1)), 0)


def _chebyshev(goal: Relation, rest: Polynomial, lower: Tail, upper: Tail, probes: Probes) -> Iterator[Plan]:
    """Each tail is at most the weighted sum on its side of l, the whole part of the mean."""
    region, tree, family = goal.region, goal.region.atoms.tree, upper.family
    gaps = [_distances(region, family, x.side, places(region, x.end, x.side)[0])[0] for x in (lower, upper)]
    gap, times = gaps[probes.side(region, gaps[0] - gaps[1]) > 0], tree(-upper.series.times)
    if lower.family != family or family.low or upper.scale != 1 or probes.signs(region, gap) != {1}:
        return
    weight, total = ("^", ("/", ("-", "i", family.mean), "t"), 2), ("/", family.variance, ("^", "t", 2))
    at: dict[str, Tree] = {"t": tree(gap), "l": ("floor", family.at(family.mean))}
    left = rest - term(region, ("*", times, family.at(total, **at)))
    if not probes.is_plausible(Relation(region, left, goal.relation)):
        return
    steps: list[Step] = []
    for tail, part in ((lower, family.sum(0, "l", weight)), (upper, family.sum(("+", "l", 1), "n", weight))):
        beyond = tail.conditions(("+", family.mean, ("*", tail.side, "t")))[-1]
        within = (">", "t", 0), (">=", "l", 0), ("<=", "l", "n"), (">" if tail is upper else "<=", "k", "l")
        steps += family.using(
            ("<=", tail.own, part), [*within, beyond], times, l=at["l"], k=tree(tail.end), t=at["t"]
        )
    whole = family.at(family.sum(0, "n", weight), **at)
    yield Plan((*steps, step("cut", of=whole, after=at["l"], times=times)))
