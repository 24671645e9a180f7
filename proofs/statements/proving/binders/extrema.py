"""Plans for extrema, for shapes, and for quantifiers. Most of the work is to guess a point."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.checkers.operators.calculus import SHAPES
from sigcodes.checkers.operators.extrema import UNATTAINED, WITHIN
from sigcodes.checkers.rules.algebra import factors_of
from sigcodes.checkers.terms.binding import closed_ends, interior
from sigcodes.checkers.terms.goals import Pending, Relation
from sigcodes.checkers.terms.normal import term, with_index
from sigcodes.checkers.terms.regions import Region
from sigcodes.checkers.terms.signs import Unknown
from sigcodes.checkers.terms.trees import INTEGERS, Bind, Tree, variables
from sigcodes.proofs.statements.proving.analysis.plans import OBSTACLES, Plan, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.analysis.roots import roots, value_of
from sigcodes.proofs.statements.proving.binders.waiting import LENGTH, normal, target, threshold

_HALF = Fraction(1, 2)


def shapes(goal: Pending, bind: Bind, probes: Probes) -> Iterator[Plan]:
    yield Plan((step("shape", length=LENGTH),))
    order, symbol = SHAPES[bind.binder]
    if len(symbol) == 1 and bind.range.kind != INTEGERS:
        name, inside = interior(goal.region, bind)
        slope = term(inside, bind.at(name))
        for _ in range(order):
            slope = inside.atoms.derivative(slope, name)
        for place in roots(inside, slope, name, probes):
            yield Plan((step("shape", length=LENGTH, **{"except": place}),))


def extrema(goal: Pending, bind: Bind, probes: Probes) -> Iterator[Plan]:
    """Only an equation needs the very best point."""
    region, symbol, aim = goal.region, WITHIN[bind.binder], target(goal, bind)
    likely = [x for x in turning_points(region, bind, probes) if seems_within(region, bind, x, probes)]
    likely = list(dict.fromkeys(likely))
    guessed = [x for x in guesses(region, bind) if x not in likely and seems_within(region, bind, x, probes)]
    best = [each for each in likely if _seems_extreme(region, bind, each, probes)]
    yield from (Plan((step("extreme", at=point, length=LENGTH),)) for point in best)
    for relation in (symbol, symbol[0]) if aim is not None else ():
        for point in [*best, *likely, *guessed][:1]:
            yield Plan((step("extreme", at=point, bound=aim, relation=relation, length=LENGTH),))
    for rule in ("peak", "attained"):
        yield from (Plan((step(rule, at=point),)) for point in best)
    if bind.binder in UNATTAINED:
        yield from (Plan((step("approached", end=end, length=LENGTH),)) for end in ("high", "low"))
    for point in (each for each in (*likely, *guessed) if each not in best):
        yield Plan((step("extreme", at=point, length=LENGTH),))


def turning_points(region: Region, bind: Bind, probes: Probes) -> Iterator[Tree]:
    """Where the body may be greatest or least: where it stops, where it has a kink, and at the ends."""
    kind, low, high = bind.range
    with suppress(*OBSTACLES):
        if kind == INTEGERS:
            yield from _last_steps(region, bind)
        else:
            name, inside = interior(region, bind)
            try:
                turns = inside.atoms.derivative(term(inside, bind.at(name)), name)
            except Unknown as unknown:
                turns = unknown.value
            yield from (_simplest(region, each) for each in roots(inside, turns, name, probes))
    if kind == INTEGERS:
        ends = (("ceil", low), ("floor", high))
        yield from (_simplest(region, (rounding, end)) for rounding, end in ends if end is not None)
    else:
        yield from closed_ends(bind.range).values()


def _last_steps(region: Region, bind: Bind) -> Iterator[Tree]:
    """Around the places where a step from one integer to the next changes its sign."""
    _, low, high = bind.range
    if low is None or high is None:
        name, inside = interior(region, bind.over(low, None if high is None else ("-", high, 1)))
    else:
        name, inside = with_index(region, term(region, ("ceil", low)), term(region, ("floor", high)) - 1)
    gain: Polynomial = term(inside, ("-", bind.at(("+", name, 1)), bind.at(name)))
    for factor, _ in factors_of(Relation(inside, gain, ">"))[1]:
        if (root := threshold(inside, ("==", inside.atoms.tree(factor), 0), name)) is not None:
            yield from (_simplest(region, x) for x in (("ceil", root), ("floor", ("+", root, 1))))


def guesses(region: Region, bind: Bind) -> Iterator[Tree]:
    _, low, high = bind.range
    found: list[Tree] = [1, 0, _HALF, 2, -1]
    for x in (name for name in region.variables if name in variables(bind)):
        found += [x, ("/", x, 2), ("*", 2, x), ("/", 1, x), ("/", 1, ("+", x, 1)), ("^", x, _HALF)]
    found += [("+", end, way) for end, way in ((low, 1), (high, -1)) if end is not None]
    found += [] if low is None or high is None else [("/", ("+", low, high), 2)]
    return (_simplest(region, ("floor", x) if bind.range.kind == INTEGERS else x) for x in found)


def seems_within(region: Region, bind: Bind, point: Tree, probes: Probes) -> bool:
    """Where it is so only for some values of the other variables, the search does not make cases."""
    if not variables(point) <= region.variables.keys() or normal(region, point) is None:
        return False
    for symbol, _, end in (each for each in bind.range.conditions(point) if isinstance(each, tuple)):
        side = 1 if str(symbol)[0] == ">" else -1
        room = [side * value_of(("-", point, end), at) for at in probes.points(region)]
        if any(each < 0 or (len(str(symbol)) == 1 and each.is_zero()) for each in room):
            return False
    return True


def _seems_extreme(region: Region, bind: Bind, point: Tree, probes: Probes) -> bool:
    try:
        name, inside = interior(region, bind)
        gap = term(inside, ("-", bind.at(point), bind.at(name)))
    except OBSTACLES:
        return True
    return (-1 if WITHIN[bind.binder] == "<=" else 1) not in probes.signs(inside, gap)


def _simplest(region: Region, tree: Tree) -> Tree:
    found = normal(region, tree) if variables(tree) <= region.variables.keys() else None
    return tree if found is None else region.atoms.tree(found)
