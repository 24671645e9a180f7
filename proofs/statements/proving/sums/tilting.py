"""Bounds the tail of a sum by the whole of it, with weights that are at least 1 on the tail.

Chernoff's weights are exp(s (i - t)), for a tail that lies beyond t. The whole sum then has a closed form,
which may be bounded by a simpler one, and s is chosen to make that least. Markov's weight is i/t, and
Chebyshev's and Cantelli's are squares.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.normal import term, with_index
from sigcodes.checkers.terms.regions import Region
from sigcodes.checkers.terms.signs import is_evident
from sigcodes.checkers.terms.trees import Bind, Tree, substituted, variables
from sigcodes.proofs.statements.proving.analysis.plans import Plan, Step, cases, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.sums.families import Family, family_of, natural_range
from sigcodes.proofs.statements.proving.sums.identities import OBSTACLES
from sigcodes.proofs.statements.proving.sums.linear import Series, linear_sums

UPPER, LOWER = 1, -1


class Tail(NamedTuple):
    """`series` is `scale` times the family's probabilities on one side of `end`."""

    series: Series
    family: Family
    side: int
    end: Polynomial
    scale: Tree

    def stated(self, end: Tree) -> Bind:
        family = self.family
        return family.sum(end, family.high) if self.side == UPPER else family.sum(family.low, end)

    def conditions(self, end: str, place: Tree) -> tuple[Tree, Tree]:
        """The tail begins within the range, and beyond the place."""
        family = self.family
        if self.side == UPPER:
            return (">=", end, family.low), ("<=", place, end)
        return ("<=", end, family.high) if family.high else True, (">=", place, end)


class Weighting(NamedTuple):
    """Steps after which a goal has `bound` for the family's probability."""

    steps: tuple[Step, ...]
    bound: Tree


def tilting(goal: Relation, probes: Probes) -> Iterator[Plan]:
    sums = linear_sums(goal) if ">" in goal.relation else []
    taken = [x for x in sums if probes.side(goal.region, x.times) < 0]
    if len(sums) == len(taken) == 2:
        with suppress(*OBSTACLES):
            yield from _two_tails(goal, taken, probes)
    for series in () if taken else sums:
        with suppress(*OBSTACLES):
            yield from _complement(goal.region, series)
    for series in taken if len(taken) == len(sums) else ():
        with suppress(*OBSTACLES):
            yield from _one_tail(goal, series, probes)


def _complement(region: Region, series: Series) -> Iterator[Plan]:
    """A tail that is to be large is the whole sum less the other tail."""
    (low, high, odds), tree = natural_range(region, series), region.atoms.tree
    if odds is not None and (series.first == low) != (series.last == high):
        whole = series.tree.over(tree(low), None if high is None else tree(high))
        after = series.last if series.first == low else series.first - 1
        yield Plan((step("cut", of=whole, after=tree(after), times=tree(-series.times)),))


def _one_tail(goal: Relation, series: Series, probes: Probes) -> Iterator[Plan]:
    region, tree = goal.region, goal.region.atoms.tree
    low, high, _ = natural_range(region, series)
    if (series.first, series.last) == (low, high):
        return
    whole = series.tree.over(tree(low), None if high is None else tree(high))
    yield Plan((step("compare", of=series.tree, by=whole, scale=1, times=tree(-series.times)),))
    if (tail := _tail(region, series)) is None:
        return
    times = ("*", tree(-series.times), tail.scale)
    rest = goal.value - series.times * Polynomial.atom(series.name)
    for place in _places(region, tail):
        plans = []
        for weighting in _weightings(region, tail, place, times, probes):
            left = rest - term(region, ("*", times, weighting.bound))
            if probes.is_plausible(Relation(region, left, goal.relation)):
                plans.append((not is_evident(region, left, goal.relation), len(plans), weighting.steps))
        yield from (Plan((*_rescaled(region, tail), *steps)) for *_, steps in sorted(plans))
    yield from _splits(region, tail, _places(region, tail)[0], probes)


def _tail(region: Region, series: Series) -> Tail | None:
    low, high, odds = natural_range(region, series)
    if odds is None or (series.first != low and series.last != high):
        return None
    family = family_of(region, low, high, odds)
    own, mass = series.tree.at(family.low), substituted(family.mass, {**family.parameters, "i": family.low})
    scale = region.atoms.tree(region.atoms.cancelled(term(region, ("/", own, mass))))
    side, end = (LOWER, series.last) if series.first == low else (UPPER, series.first)
    return Tail(series, family, side, end, scale)


def _rescaled(region: Region, tail: Tail) -> list[Step]:
    """A step that puts the family's own terms in the place of the goal's."""
    series, tree = tail.series, region.atoms.tree
    own = substituted(tail.stated("k"), {**tail.family.parameters, "k": tree(tail.end)})
    if term(region, own) == Polynomial.atom(series.name):
        return []
    return [step("compare", of=series.tree, by=own, scale=tail.scale, times=tree(-series.times))]


def _places(region: Region, tail: Tail) -> list[Polynomial]:
    """x for an end that is x rounded outwards. A whole end may have come from a strict inequality."""
    end = tail.end
    for name in end.atoms:
        if (atom := region.atoms.known[name]).kind == "floor" and (way := end.coefficient(name, 1)) in (1, -1):
            return [end.coefficient(name, 0) + way * atom.arguments[0] - (tail.side if way == tail.side else 0)]
    return [end - tail.side, end] if end.terms.get((), 0) == tail.side and end.atoms else [end]


def _distances(region: Region, tail: Tail, place: Polynomial) -> list[Polynomial]:
    """How far the place is beyond the mean, and within the ends of the range."""
    family = tail.family
    beyond = tail.side * (place - family.low - term(region, family.at(family.mean)))
    return [beyond, place - family.low, *([term(region, family.at(family.high)) - place] if family.high else [])]


def _splits(region: Region, tail: Tail, place: Polynomial, probes: Probes) -> Iterator[Plan]:
    tree, (beyond, *within) = region.atoms.tree, _distances(region, tail, place)
    if {-1, 1} <= probes.signs(region, beyond):
        yield Plan((cases((">=", tree(beyond), 0)),), 0)
    for each in (x for x in within if not is_evident(region, x, ">")):
        found = probes.signs(region, each)
        if found == {1}:
            yield Plan((step("have", that=(">", tree(each), 0)),), 0)
        else:
            yield Plan((cases(("<" if -1 in found else "==", tree(each), 0)),), 0)
        return


def _weightings(region: Region, tail: Tail, place: Polynomial, times: Tree, probes: Probes) -> Iterator[Weighting]:
    """Those that leave the simplest bounds come first."""
    family, side, tree = tail.family, tail.side, region.atoms.tree
    t, is_within = tree(place - family.low), [is_evident(region, x, ">") for x in _distances(region, tail, place)]
    for exponent, tilt, needs in _tilts(family, side):
        if all(is_within[1 : 1 + needs]):
            with suppress(*OBSTACLES):
                s = term(region, substituted(tilt, {**family.parameters, "t": t}))
                if -1 not in probes.signs(region, side * s):
                    yield _chernoff(tail, tree(tail.end), t, tree(s), exponent, times)
    for weight, moment, conditions in _polynomials(family, side):
        with suppress(*OBSTACLES):
            values = {**family.parameters, "t": t}
            if all(probes.signs(region, term(region, substituted(x, values))) == {1} for x in conditions):
                yield _by_a_moment(tail, tree(tail.end), t, (weight, moment, conditions), times)


def _tilts(family: Family, side: int) -> Iterator[tuple[Tree | None, Tree, int]]:
    """A bound on the logarithm of the whole sum, the s that suits it, and how many ends t must avoid."""
    mean, variance, gap = family.mean, family.variance, ("-", "t", family.mean)
    growth, drift = ("-", ("exp", "s"), 1), ("*", mean, "s")
    if family.high:  # Hoeffding's.
        yield ("+", drift, ("/", ("*", "n", "s", "s"), 8)), ("/", ("*", 4, gap), "n"), 0
    if side == LOWER:
        yield ("+", drift, ("/", ("*", mean, "s", "s"), 2)), ("/", gap, mean), 0
    yield ("*", mean, growth) if family.high else None, ("ln", ("/", "t", mean)), 1
    if family.high:  # Bennett's, the whole sum itself, and that again for a longer range of t.
        far = ("*", side, "s")
        excess = ("*", variance, ("-", ("-", ("exp", far), 1), far))
        yield ("+", drift, excess), ("*", side, ("ln", ("+", 1, ("/", ("*", side, gap), variance)))), 0
        odds, left = ("/", "p", ("-", 1, "p")), ("-", "n", "t")
        yield None, ("ln", ("/", "t", ("*", left, odds))), 2
        near = ("/", "t", "n") if side == LOWER else ("/", "n", left)
        yield None, ("ln", ("/", near, odds)), 1 if side == LOWER else 2


def _chernoff(tail: Tail, end: Tree, t: Tree, s: Tree, exponent: Tree | None, times: Tree) -> Weighting:
    family = tail.family
    values = {**family.parameters, "s": s, "k": end, "t": t, "z": ("exp", s)}
    weighted = family.whole(("^", "z", _offset(family)))
    tilted, closed = (substituted(x, {"z": ("exp", "s")}) for x in (weighted, family.generating))
    factor, is_outward = ("exp", ("*", -1, "s", "t")), (">=" if tail.side == UPPER else "<=", "s", 0)
    own, scaled = tail.stated("k"), ("*", times, substituted(factor, values))
    within = tail.conditions("k", ("+", "t", family.low))
    steps = [
        family.lemma(("<=", own, ("*", factor, tilted)), is_outward, *within, s=s, k=end, t=t),
        _spent(("*", factor, tilted), own, values, times),
        family.lemma(("==", weighted, family.generating), (">", "z", 0), z=("exp", s)),
        _spent(closed, tilted, values, scaled),
    ]
    if exponent is not None:
        steps += [
            family.lemma(("<=", closed, ("exp", exponent)), is_outward, s=s),
            _spent(("exp", exponent), closed, values, scaled),
        ]
    return Weighting(tuple(steps), substituted(("*", factor, ("exp", exponent) if exponent else closed), values))


def _offset(family: Family) -> Tree:
    return ("-", "i", family.low) if family.low else "i"


def _spent(greater: Tree, lesser: Tree, values: dict[str, Tree], times: Tree) -> Step:
    return step("subtract", known=substituted(("-", greater, lesser), values), times=times)


_Moment = tuple[Tree, Tree, list[Tree]]  # A weight, the whole sum with it, and what must be positive.


def _polynomials(family: Family, side: int) -> Iterator[_Moment]:
    j, mean, variance = _offset(family), family.mean, family.variance
    gap = ("-", "t", mean)
    if side == UPPER:
        yield ("/", j, "t"), ("/", mean, "t"), ["t"]
    yield ("^", ("/", ("-", j, mean), gap), 2), ("/", variance, ("^", gap, 2)), [("*", side, gap)]
    spread = ("+", variance, ("^", gap, 2))
    shifted = ("/", ("+", variance, ("*", gap, ("-", j, mean))), spread)
    yield ("^", shifted, 2), ("/", variance, spread), [("*", side, gap)]


def _by_a_moment(tail: Tail, end: Tree, t: Tree, moment: _Moment, times: Tree) -> Weighting:
    family, (weight, value, positive) = tail.family, moment
    values, own, whole = {**family.parameters, "t": t, "k": end}, tail.stated("k"), family.whole(weight)
    conditions = [(">", x, 0) for x in positive]
    within = tail.conditions("k", ("+", "t", family.low))
    steps = (family.lemma(("<=", own, whole), *conditions, *within, k=end, t=t), _spent(whole, own, values, times))
    return Weighting(steps, substituted(value, values))


def _two_tails(goal: Relation, sums: list[Series], probes: Probes) -> Iterator[Plan]:
    """Each takes half of what is left, which one may reach if the goal is strict. Or they share a square."""
    region, tree = goal.region, goal.region.atoms.tree
    parts = [each.times * Polynomial.atom(each.name) for each in sums]
    rest, tails = goal.value - parts[0] - parts[1], [_tail(region, each) for each in sums]
    if tails[0] and tails[1] and tails[0].side != tails[1].side and sums[0].times == sums[1].times:
        yield from _chebyshev(goal, rest, *sorted((tails[0], tails[1]), key=lambda x: x.side), probes)
    for part in parts[: 1 + (goal.relation == ">")]:
        known = ("+", ("/", tree(rest), 2), tree(part))
        yield Plan((step("have", that=(">=", known, 0)), step("subtract", known=known, times=1)), 0)


def _chebyshev(goal: Relation, rest: Polynomial, lower: Tail, upper: Tail, probes: Probes) -> Iterator[Plan]:
    """Each tail is at most the weighted sum on its side of the mean."""
    region, tree, family = goal.region, goal.region.atoms.tree, upper.family
    gaps = [_distances(region, tail, _places(region, tail)[0])[0] for tail in (lower, upper)]
    gap, times = tree(gaps[probes.side(region, gaps[0] - gaps[1]) > 0]), tree(-upper.series.times)
    if lower.family != family or family.low or upper.scale != 1 or probes.signs(region, term(region, gap)) != {1}:
        return
    weight, value = ("^", ("/", ("-", "i", family.mean), "t"), 2), ("/", family.variance, ("^", "t", 2))
    values = {**family.parameters, "t": gap, "l": ("floor", family.at(family.mean))}
    left = rest - term(region, ("*", times, substituted(value, values)))
    if not probes.is_plausible(Relation(region, left, goal.relation)):
        return
    steps = []
    for tail, part in ((lower, family.sum(0, "l", weight)), (upper, family.sum(("+", "l", 1), family.high, weight))):
        place, own = ("+", family.mean, ("*", tail.side, "t")), tail.stated("k")
        within = (">", "k", "l") if tail is upper else ("<=", "k", "l"), tail.conditions("k", place)[1]
        ends = (">=", "l", 0), ("<=", "l", family.high) if family.high else True, (">", "t", 0)
        steps += [
            family.lemma(("<=", own, part), *ends, *within, l=values["l"], k=tree(tail.end), t=gap),
            _spent(part, own, values | {"k": tree(tail.end)}, times),
        ]
    whole = substituted(family.whole(weight), values)
    yield Plan((*steps, step("cut", of=whole, after=values["l"], times=times)))
