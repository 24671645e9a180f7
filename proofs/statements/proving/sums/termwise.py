"""Plans that bound each term of a sum: by a constant, another term, or a difference G(j + 1) - G(j)."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import permutations
from math import ceil, floor, log2

from flint import arb

from sigcodes.checkers.numbers.polynomials import OutOfReach, Polynomial, total
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.signs import is_evident
from sigcodes.checkers.terms.trees import Tree, substituted, summed, unused
from sigcodes.proofs.statements.proving.analysis.arithmetic import logarithms
from sigcodes.proofs.statements.proving.analysis.plans import Plan, cases, step
from sigcodes.proofs.statements.proving.analysis.probes import Point, Probes
from sigcodes.proofs.statements.proving.binders.closed_forms import Totals
from sigcodes.proofs.statements.proving.sums.identities import long_enough
from sigcodes.proofs.statements.proving.sums.linear import Bundle, bundles, linear_sums, single_sums

_HEADS = (3, 12, 50, 200)  # Terms that are added up before the rest is bounded.
_DISTANCES = (0, 1, 2, 3, 5, 10, 100, 10**4, 10**6)  # From the start of a tail, at which K is tested.
_GRAIN = 1000  # The denominator of K.
_FAR = 80  # The index at which the decay of the terms is measured.


def term_by_term(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """Each term is at least 0, or an equal share of the rest of the goal, or one of the end terms."""
    region, tree = goal.region, goal.region.atoms.tree
    for bundle in bundles(region, linear_sums(goal)) if ">" in goal.relation else ():
        if not is_evident(region, bundle.last - bundle.first + 1, ">="):
            yield from long_enough(bundle, probes)
            return
        share = ("/", tree(bundle.value - goal.value), tree(bundle.last - bundle.first + 1))
        ends = (substituted(tree(bundle.body), {bundle.index: tree(x)}) for x in (bundle.first, bundle.last))
        yield from _bounded(goal, bundle, 0)
        for trim in ((0, 1), (1, 0)):
            yield from _bounded(goal, bundle.trimmed(*trim), 0)
        for least in (share, *ends):
            yield from _bounded(goal, bundle, ("*", bundle.index, least))


def needless(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """A sum of terms that are not negative, of which the goal seems to need none, or only one at an end."""
    region, tree = goal.region, goal.region.atoms.tree
    for bundle in single_sums(goal) if ">" in goal.relation else ():
        if -1 in probes.signs(bundle.inside(), bundle.body):
            continue
        for trim, end in (((0, 0), None), ((0, 1), bundle.last), ((1, 0), bundle.first)):
            kept = 0 if end is None else substituted(tree(bundle.body), {bundle.index: tree(end)})
            rest = Relation(region, goal.value - bundle.value + term(region, kept), goal.relation)
            if probes.is_plausible(rest):
                yield Plan((bundle.trimmed(*trim).telescoping(0, ">="),), 0)
                break


def _bounded(goal: Relation, bundle: Bundle, partial: Tree) -> Iterator[Plan]:
    for relation in dict.fromkeys((">=", goal.relation)):
        yield Plan((bundle.telescoping(partial, relation),))


def products(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """A product is the exponential of a sum, which logarithms bring out."""
    if not linear_sums(goal):
        yield from (plan._replace(cost=0) for plan in logarithms(goal, probes))


def one_of_all_terms(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """A term in k that is nowhere negative is at most its sum over the whole range of k."""
    region, atoms = goal.region, goal.region.atoms
    terms = [Polynomial([each]) for each in goal.value.terms.items()]
    for name, (is_whole, low, high) in region.variables.items() if ">" in goal.relation else ():
        if is_whole and low and high and atoms.variables(high.value - low.value):
            moving = total(x for x in terms if name in atoms.variables(x))
            if len(moving.terms) == 1 and probes.signs(region, moving) <= {-1, 0}:
                index = unused("i", region.variables)
                body = substituted(atoms.tree(-moving), {name: index})
                whole = summed(index, atoms.tree(low.value), atoms.tree(high.value), body)
                yield Plan((step("compare", of=whole.over(name, name), by=whole, times=1, scale=1),), 0)


def nested_ranges(goal: Relation, probes: Probes) -> Iterator[Plan]:
    region, tree = goal.region, goal.region.atoms.tree
    for small, large in permutations(linear_sums(goal), 2) if ">" in goal.relation else ():
        is_apart = len(bundles(region, [small, large])) == 2
        if is_apart and probes.side(region, small.times) < 0 < probes.side(region, large.times):
            scale = ("/", tree(large.times), tree(-small.times))
            yield Plan(
                (step("compare", of=small.tree, by=large.tree, scale=scale, times=tree(-small.times)),)
            )


def integrating(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """A term that is monotone, or convex, is on one side of an integral of it."""
    for bundle in bundles(goal.region, linear_sums(goal)) if ">" in goal.relation else ():
        with suppress(OutOfReach):
            for partial in _integrals(bundle, probes):
                for trim in ((0, 0), (1, 0), (0, 1)):
                    yield from _bounded(goal, bundle.trimmed(*trim), partial)


def _integrals(bundle: Bundle, probes: Probes) -> list[Tree]:
    totals = Totals(bundle.region, bundle.members[0].tree, probes, (bundle.index, bundle.inside()))
    return totals.near_sums(bundle.body)


def bounding_tails(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """The first terms are added up, and the others are bounded by an integral or as in Kummer's test."""
    region, atoms = goal.region, goal.region.atoms
    for bundle in bundles(region, linear_sums(goal)) if ">" in goal.relation else ():
        series, *others = bundle.members
        if others or series.first.rational is None or atoms.variables(bundle.body) != {bundle.index}:
            continue
        for head in _HEADS:
            after = int(series.first.rational) + head - 1
            tail = replace(series, tree=series.tree.over(after + 1, series.tree.range.high))
            rest = Bundle(region, (tail,), Polynomial.of(after + 1), series.last)
            cut = step("cut", of=series.tree, after=after, times=atoms.tree(series.times))
            partials = list(_multiples(rest, after + 1))
            with suppress(OutOfReach):
                partials[:0] = _integrals(rest, probes)
            is_long = is_evident(region, series.last - after, ">")
            split = () if is_long else (cases(("<=", atoms.tree(series.last), after)),)
            yield from (Plan((*split, cut, rest.telescoping(partial, ">="))) for partial in partials)


def _multiples(bundle: Bundle, start: int) -> Iterator[Tree]:
    """K u(j), with a K for which the differences seem to bound the terms t(j).

    u is the power that t resembles far out, or t(j) or j t(j).
    """
    atoms, index = bundle.region.atoms, bundle.index

    def at(x: Polynomial, j: int) -> arb:
        return Point(atoms, {index: arb(j)}).value(x)

    shapes: list[Tree] = [atoms.tree(bundle.body), ("*", index, atoms.tree(bundle.body))]
    decay, halving = (at(bundle.body, j) / at(bundle.body, _FAR) for j in (_FAR + 1, 2 * _FAR))
    if 0.01 < decay < 0.9:
        shapes.insert(0, ("^", Fraction(float(decay)).limit_denominator(16), index))
    elif 1e-3 < halving < 0.45:
        shapes.insert(0, ("^", index, 1 + Fraction(round(2 * log2(float(halving))), 2)))
    for shape in shapes:
        u = term(bundle.inside(), shape)
        ratios = [at(bundle.body, start + k) / (at(u, start + k) - at(u, start + k + 1)) for k in _DISTANCES]
        scaled = [float(ratio) * _GRAIN for ratio in ratios if ratio.rel_accuracy_bits() > 20]
        if scaled and max(map(abs, scaled)) < _GRAIN**2:
            falls = at(u, start) > at(u, start + 1)
            yield ("*", Fraction(-floor(min(scaled)) + 1 if falls else -ceil(max(scaled)) - 1, _GRAIN), shape)
