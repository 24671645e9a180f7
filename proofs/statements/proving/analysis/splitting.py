"""Plans that settle the sign of something, by proving it or by splitting the region where it changes."""

from collections.abc import Iterator
from fractions import Fraction

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.checkers.rules.algebra import factors_of
from sigcodes.checkers.terms.goals import Relation, solved
from sigcodes.checkers.terms.regions import HIGH, LOW, Region
from sigcodes.checkers.terms.signs import is_evident
from sigcodes.checkers.terms.trees import Tree, variables
from sigcodes.proofs.statements.proving.analysis.changes import moved_last
from sigcodes.proofs.statements.proving.analysis.plans import Plan, Step, cases, evidently, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.analysis.roots import roots, value_of

_LONGEST_PLAIN_ROOT = 40  # Letters of a tree.


def settling(region: Region, x: Polynomial, probes: Probes) -> Iterator[Plan]:
    tree, found = region.atoms.tree(x), probes.signs(region, x)
    factors = [each for each, _ in factors_of(Relation(region, x, ">"))[1]]
    changing = [each for each in factors if len(probes.signs(region, each)) > 1]
    if not changing and len(found) == 1:
        yield Plan((step("have", that=({1: ">", 0: "==", -1: "<"}[min(found)], tree, 0)),), 0)
    for factor in changing or factors:
        yield from at_zero(region, factor, "==", probes, cost=0)
    if len(found) == 2 and 0 in found and not is_evident(region, sum(found) * x, ">="):
        yield Plan((step("have", that=(">=" if 1 in found else "<=", tree, 0)),), 0)
    if region.atoms.variables(x):
        yield Plan((cases(("==", tree, 0)),))


def at_zero(region: Region, x: Polynomial, symbol: str, probes: Probes, cost: int = 1) -> Iterator[Plan]:
    """Plans that split the region where x is 0. With "==", those points are a case of their own."""
    if line := solved(region, x):
        yield Plan(split(region, line.name, region.atoms.tree(line.value), symbol, probes), cost)
        return
    names = [name for name in region.variables if name in region.atoms.variables(x)]
    for name in reversed(names):
        yield from at_roots(region, x, name, symbol, probes, cost)
    if 0 in probes.signs(region, x):
        yield from (plan._replace(cost=cost) for name in reversed(names) for plan in ends_apart(region, name))


def at_roots(
    region: Region, x: Polynomial, name: str, symbol: str, probes: Probes, cost: int
) -> Iterator[Plan]:
    """A split along a curve, or at an awkward number, is dearer, since its cases are harder."""
    earlier = set(list(region.variables)[: list(region.variables).index(name)])
    for root in roots(region, x, name, probes):
        is_straight = isinstance(root, str) or (not variables(root) and len(repr(root)) < _LONGEST_PLAIN_ROOT)
        if variables(root) <= earlier:
            yield Plan(split(region, name, root, symbol, probes), cost if is_straight else cost + 2)
        elif not any(region.sorts.values()):
            yield Plan((moved_last(region, name),), cost + 1 if is_straight else cost + 2)


def split(region: Region, name: str, place: Tree, symbol: str, probes: Probes) -> tuple[Step, ...]:
    """If the place seems to be within the range throughout, that is proved first, to keep the cases few."""
    before = []
    for side in (LOW, HIGH):
        if (bound := region.variables[name].bound(side)) and not isinstance(place, int | Fraction):
            claim = (">" if side == LOW else "<", place, region.atoms.tree(bound.value))
            room = (value_of(claim[1], x) - value_of(claim[2], x) for x in probes.points(region))
            seems_true = not any(side * each < 0 or each.rad() < 1e-80 > abs(each) for each in room)
            if seems_true and not evidently(region, claim):
                before.append(step("have", that=claim))
    return (*before, cases((symbol, name, place)))


def single_value(region: Region) -> Iterator[Plan]:
    """A variable whose two bounds agree is replaced by their value."""
    for name, (_, low, high) in region.variables.items():
        if low and high and low.value == high.value:
            yield Plan((cases(("==", name, region.atoms.tree(low.value))),), 0)
            return


def ends_apart(region: Region, name: str) -> Iterator[Plan]:
    """Plans that make an end of the range a case of its own."""
    for bound in region.variables[name][1:]:
        if bound and not bound.is_strict:
            yield Plan((cases(("==", name, region.atoms.tree(bound.value))),))
