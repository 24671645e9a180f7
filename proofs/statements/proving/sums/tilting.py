"""Bounds part of a sum by the whole of it, with Chernoff's weights.

For terms F(j) >= 0 and 0 < z <= 1, the sum of F(j) for j <= t is at most that of F(j) z^(j - t) over all j.
The whole sum often has a closed form. The best z makes the weighted terms greatest near t. Likewise for
j >= t, with z >= 1.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import product
from typing import Any

from sigcodes.checkers.numbers.polynomials import OutOfReach, Polynomial
from sigcodes.checkers.terms.atoms import ONE
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.normal import term, with_index
from sigcodes.checkers.terms.regions import Bound, Region, Variable
from sigcodes.checkers.terms.signs import is_evident
from sigcodes.checkers.terms.trees import Bind, Tree, substituted, unused, variables
from sigcodes.proofs.statements.proving.analysis.plans import Plan, cases, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.sums.closed_forms import closed_forms
from sigcodes.proofs.statements.proving.sums.hypergeometric import Reader
from sigcodes.proofs.statements.proving.sums.identities import OBSTACLES
from sigcodes.proofs.statements.proving.sums.linear import Series, linear_sums, series_of
from sigcodes.proofs.statements.proving.sums.quotients import Quotient


def tilting(goal: Relation, probes: Probes) -> Iterator[Plan]:
    for series in linear_sums(goal) if ">" in goal.relation else ():
        if probes.side(goal.region, series.times) < 0:
            with suppress(*OBSTACLES):
                yield from _tilted(goal.region, series, probes)


def _tilted(region: Region, series: Series, probes: Probes) -> Iterator[Plan]:
    tree = region.atoms.tree
    low, high, odds = _natural_range(region, series)
    if (series.first, series.last) == (low, high):
        return
    if plans := list(_within(region, series, low, high)):
        yield from plans
        return
    whole = series.tree.over(tree(low), tree(high))
    yield Plan((step("compare", of=series.tree, by=whole, scale=1, times=tree(-series.times)),))
    if odds is None or (series.first != low and series.last != high):
        return
    side = 1 if series.first == low else -1
    place = _unrounded(region, series.last if side > 0 else series.first)
    below, above = place - low, high - place
    near, far = (below, above)[::side]
    for each in (x for x in (near, far) if not is_evident(region, x, ">")):
        if 0 in (found := probes.signs(region, each)) and -1 not in found:
            yield Plan((cases(("==", tree(each), 0)),), 0)
        else:
            yield Plan(
                (step("have", that=(">", tree(each), 0)) if found == {1} else cases(("<=", tree(each), 0)),),
                0,
            )
        return
    # The best weight, and a simpler one that serves for a longer range.
    for other in (far, high - low):
        share = ("/", tree(near), tree(other))
        weight = ("/", share, odds) if side > 0 else ("/", 1, ("*", share, odds))
        if -1 not in probes.signs(region, side * (1 - term(region, weight))):
            yield from _weighted(region, series, whole, tree(place), weight, probes)
    room = side * term(region, ("-", ("*", odds, tree(above)), tree(below)))
    if {-1, 1} <= probes.signs(region, room):
        yield Plan((cases((">=", tree(room), 0)),), 0)


def _within(region: Region, series: Series, low: Polynomial, high: Polynomial) -> Iterator[Plan]:
    """First make it evident that the range lies within the natural one, and how its ends are rounded."""
    tree = region.atoms.tree
    for name in (*series.first.atoms, *series.last.atoms):
        atom = region.atoms.known[name]
        if atom.kind == "floor" and not is_evident(region, atom.arguments[0] - Polynomial.atom(name), ">="):
            yield Plan((step("law", of=atom.tree, fact="bounds"),), 0)
            return
    for room in (x for x in (series.first - low, high - series.last) if not is_evident(region, x, ">=")):
        yield Plan((step("have", that=(">=", tree(room), 0)),), 0)
        return


def _weighted(
    region: Region, series: Series, whole: Bind, place: Tree, weight: Tree, probes: Probes
) -> Iterator[Plan]:
    """The closed form is proved for every z > 0, since an induction would disturb the z that is used."""
    atoms, z = region.atoms, unused("z", region.variables)
    full = replace(whole, body=("*", whole.body, ("^", z, series.index)))
    kept = {name: _freed(region, name, variables(whole), probes) for name in region.variables}
    kept = {name: x for name, x in kept.items() if name in variables(whole)}
    general = Region(atoms, {**kept, z: Variable(False, Bound(Polynomial(), True))})
    for form, condition in closed_forms(
        general, series_of(general, term(general, full).atoms[0], ONE), probes
    ):
        sorts = [(name, "integer" if is_whole else "real") for name, is_whole in general.sorts.items()]
        lemma: dict[str, Any] = {
            "variables": sorts,
            "domain": general.conditions(),
            "statement": ("==", full, form),
        }
        used, closed = (substituted(x, {z: weight}) for x in (full, form))
        scale, times = ("^", weight, place), atoms.tree(-series.times)
        steps = (
            step("general", lemma=lemma, at={**{name: name for name in kept}, z: weight}),
            step("compare", of=series.tree, by=used, scale=("/", 1, scale), times=times),
            step("subtract", known=("-", closed, used), times=("/", times, scale)),
        )
        yield Plan((cases(condition),), 0) if condition else Plan(steps)


def _freed(region: Region, name: str, needed: set[str], probes: Probes) -> Variable:
    """With a number near 0 in place of a bound that would get in the way of an induction."""

    def freed(bound: Bound | None, side: int) -> Bound | None:
        within = region.atoms.variables(bound.value) if bound else frozenset()
        if not within or (within <= needed and region.sorts[name]):
            return bound
        for number, is_strict in product((side, 0, -side), (not region.sorts[name], False)):
            if probes.signs(region, side * (Polynomial.atom(name) - number)) <= {1, int(is_strict)}:
                return Bound(Polynomial.of(number), is_strict)
        return None

    is_whole, low, high = region.variables[name]
    return Variable(is_whole, freed(low, 1), freed(high, -1))


def _natural_range(region: Region, series: Series) -> tuple[Polynomial, Polynomial, Tree | None]:
    """The ends beyond which the terms vanish, and x if they go as binomial(high - low, j - low) x^j."""
    index = series.index
    reader = Reader(with_index(region, series.first, series.last)[1], [index])
    terms = reader.terms(series.body)
    if len(terms) != 1:
        raise OutOfReach("the terms are of several kinds")
    [(kernel, (multiple, _))] = terms.items()
    ratio = reader.ratio(kernel, index) * multiple.shifted(reader.place(index)) / multiple
    roots: dict[bool, list[Polynomial]] = {True: [], False: []}
    for factor, times in ratio.factors()[1]:
        line = reader.polynomial(factor)
        if line.exponents(index)[-1] == 1 and (slope := line.coefficient(index, 1)) in (1, -1):
            roots[times > 0].append(-slope * line.coefficient(index, 0))
    lows = [x + 1 for x in roots[False] if region.is_whole(x) and is_evident(region, series.first - x, ">")]
    highs = [x for x in roots[True] if region.is_whole(x) and not is_evident(region, series.first - x, ">")]
    if not lows or not highs:
        raise OutOfReach("the terms do not vanish beyond two ends")
    j = Polynomial.atom(index)
    odds: Quotient = ratio * reader.rational(j + 1 - lows[0]) / reader.rational(highs[0] - j)
    return lows[0], highs[0], None if index in variables(reader.tree(odds)) else reader.tree(odds)


def _unrounded(region: Region, end: Polynomial) -> Polynomial:
    """x for floor(x) and for ceil(x)."""
    for name in end.atoms:
        if (atom := region.atoms.known[name]).kind == "floor" and end.coefficient(name, 1) in (1, -1):
            return end.coefficient(name, 0) + end.coefficient(name, 1) * atom.arguments[0]
    return end
