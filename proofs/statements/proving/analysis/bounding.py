"""Plans that bound numerically: an expansion near each end or tight point, and enclosures in between."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise

from sigcodes.checkers.numbers.series import Rough
from sigcodes.checkers.terms.boxes import Box
from sigcodes.checkers.terms.expansions import Expander
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.regions import HIGH, LOW
from sigcodes.checkers.terms.signs import is_evident
from sigcodes.checkers.terms.trees import Tree
from sigcodes.proofs.statements.proving.analysis.plans import OBSTACLES, Plan, cases, end_name, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.analysis.roots import roots, value_of

_LENGTHS = (2, 4, 7, 11, 16)  # Terms of an expansion.
# An expansion is tried within 1/reach of a finite end, or beyond the reach.
_REACHES = (4, 16, 100, 10**3, 10**5, 10**8, 10**12, 10**20, 10**40, 10**100)
_ENCLOSURES = ((2, 40), (4, 200), (7, 2000))  # Orders of Taylor's formula, and the most pieces for each.
_ENCLOSURES_IN_SPACE = ((2, 300), (3, 3000))


def bounding_on_a_line(goal: Relation, probes: Probes) -> Iterator[Plan]:
    region = goal.region
    if goal.relation not in (">", ">=") or region.hypotheses:
        return
    (name,) = region.variables
    for place in roots(region, region.atoms.derivative(goal.value, name), name, probes):
        point = probes.points(region)[len(probes.points(region)) // 2]
        if point.moved(name, value_of(place, point)).sign(goal.value) == 0:
            yield Plan((cases(("==", name, place)),), 0)
            return
    for side in (LOW, HIGH):
        if not _is_easy_end(goal, name, side):
            yield from _expanding(goal, name, side)
            return
    yield from _enclosing(_ENCLOSURES)


def bounding_in_space(goal: Relation, probes: Probes) -> Iterator[Plan]:
    region = goal.region
    is_bounded = all(side.is_bounded for side in region.box.sides.values())
    if is_bounded and all(point.value(goal.value) > 1e-6 for point in probes.points(region)):
        yield from _enclosing(_ENCLOSURES_IN_SPACE)


def _enclosing(efforts: tuple[tuple[int, int], ...]) -> Iterator[Plan]:
    return (Plan((step("enclose", order=order, pieces=pieces),), 0) for order, pieces in efforts)


def _is_easy_end(goal: Relation, name: str, side: int) -> bool:
    """Is it finite, with a value there that is smooth and positive?"""
    if not (end := goal.region.variables[name].bound(side)):
        return False
    try:
        there = Box(goal.region.atoms, {name: goal.region.box.enclose(end.value)}, is_smooth=True)
        return there.enclose(goal.value).low > 0
    except Rough:
        return False


def _expanding(goal: Relation, name: str, side: int) -> Iterator[Plan]:
    region = goal.region
    end = region.variables[name].bound(side)
    if end and not end.is_strict:
        yield Plan((cases(("==", name, region.atoms.tree(end.value))),), 0)
        return
    if not (length := _length(goal, name, side)):
        return
    expand = step("expand", variable=name, end=end_name(side), length=length)
    yield Plan((expand,), 0)
    for reach in _REACHES:
        cut: Tree = ("+", region.atoms.tree(end.value), Fraction(side, reach)) if end else -side * reach
        far = region.variables[name].bound(-side)
        if not far or is_evident(region, side * (far.value - term(region, cut)), ">"):
            beyond = cases((">" if side == LOW else "<", name, region.atoms.tree(term(region, cut))))
            yield Plan((beyond, expand), 0)


def _length(goal: Relation, name: str, side: int) -> int | None:
    """The first that leaves a positive leading term, or the next, if that term needs room beside it."""
    end = goal.region.variables[name].bound(side)
    for length, longer in pairwise((*_LENGTHS, _LENGTHS[-1])):
        with suppress(*OBSTACLES):
            expander = Expander(goal.region, name, side, end.value if end else None, length, None)
            found = expander.expand(goal.value)
            if found.terms:
                is_positive = is_evident(goal.region, found.terms[0][1], ">")
                return (length if len(found.terms) > 1 else longer) if is_positive else None
    return None
