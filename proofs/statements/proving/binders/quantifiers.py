"""Plans for "for all" and "there is". A constant is guessed from the worst case of what it must bound."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from sigcodes.checkers.operators.limits import Approach
from sigcodes.checkers.rules import premises
from sigcodes.checkers.terms.binding import at_end, interior, with_variable
from sigcodes.checkers.terms.goals import Goal, Pending, goals
from sigcodes.checkers.terms.hints import Hints
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.regions import HIGH, LOW, Region
from sigcodes.checkers.terms.trees import (
    INTEGERS,
    RELATIONS,
    Bind,
    Tree,
    head,
    mapped,
    parts,
    stored,
    substituted,
    subtrees,
    under,
    variables,
)
from sigcodes.proofs.statements.proving.analysis.plans import OBSTACLES, Plan, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.analysis.roots import roots
from sigcodes.proofs.statements.proving.binders.extrema import guesses, seems_within, turning_points
from sigcodes.proofs.statements.proving.binders.limits import hints_for
from sigcodes.proofs.statements.proving.binders.waiting import LENGTH, threshold

_LARGE = (2, 3, 4, 10, 100, 10**4)
_NUMBERS: list[int | Fraction] = [1, *(x for k in _LARGE for x in (k, Fraction(1, k), 1 - Fraction(1, k))), 0]
_MOST_CHOICES = 4  # That seem to serve, and for which a proof is sought.


def universal(goal: Pending, bind: Bind, probes: Probes) -> Iterator[Plan]:
    yield Plan((step("every"),))


def existential(goal: Pending, bind: Bind, probes: Probes) -> Iterator[Plan]:
    region, tried = goal.region, 0
    if isinstance(bind.body, Bind) and bind.body.range.low == bind.variable:
        yield Plan((step("late"),))
    for choice in dict.fromkeys(_choices(region, bind, probes)):
        if seems_within(region, bind, choice, probes) and _seems_true(region, bind.at(choice), probes):
            yield Plan((step("choose", at=choice),))
            if (tried := tried + 1) == _MOST_CHOICES:
                break
    yield Plan((step("average"),))
    yield from (Plan((step("crossing", end=end, length=LENGTH),)) for end in ("low", "high"))


def _choices(region: Region, bind: Bind, probes: Probes) -> Iterator[Tree]:
    is_whole, critical = bind.range.kind == INTEGERS, list[Tree]()
    with suppress(*OBSTACLES):
        critical.extend(_critical(region, bind, probes))
    numbers = [each for each in _NUMBERS if isinstance(each, int) or not is_whole]
    has_sum = any(isinstance(x, Bind) and x.binder == "sum" for x in subtrees(bind.body))
    # A plain number reads best, but the probes cannot follow a sum out to where a parameter makes it fail.
    may_mislead = has_sum and bool(variables(bind))
    if bind.variable not in variables(bind.body) or (isinstance(bind.body, Bind) and not may_mislead):
        yield from numbers
    for x in critical:
        near: list[Tree] = [x, ("+", x, 1), ("*", 2, x), ("/", x, 2), ("/", ("+", x, 1), 2), ("-", x, 1)]
        yield from ((f, each) for each in near[:2] for f in ("ceil", "floor")) if is_whole else near
    yield from numbers
    yield from guesses(region, bind)
    if not is_whole and (low := bind.range.low) is not None and (high := bind.range.high) is not None:
        yield from (("+", low, ("*", x, ("-", high, low))) for x in _NUMBERS if 0 < x < 1)
    yield from (end for end in bind.range[1:] if end is not None)


def _critical(region: Region, bind: Bind, probes: Probes) -> Iterator[Tree]:
    """Values at which the statement is just true, somewhere or in the limit."""
    name, inside = interior(region, bind)
    body = bind.at(name)
    if not isinstance(body, Bind):
        claims = parts(body) if head(body) in ("and", "or", "implies") else (body,)
        for each in (claim for claim in claims if head(claim) in RELATIONS):
            yield from filter(None, [threshold(inside, each, name)])
            yield from roots(inside, term(inside, ("-", *parts(each))), name, probes)
    elif body.binder == "eventually":
        hints = Hints(stored(hints_for(body, LENGTH)), inside, [])
        approach = Approach(inside, body, hints)
        if (needed := _needed(approach.near, approach.body, name)) is not None:
            found = approach.expander.about_limit(approach.expander.expand(approach.normal(needed)))
            yield from [region.atoms.tree(found[0])] if found else []
    elif body.binder == "forall" and name not in variables(("+", *parts(body))):
        x, both = interior(inside, body)
        for claim in dict.fromkeys([*(_by_end_terms(body.at(x), end) for end in (1, 2)), body.at(x)]):
            if (needed := _needed(both, claim, name)) is not None:
                yield from _worst(region, Bind("supremum", x, body.range, needed), probes)


def _worst(region: Region, needed: Bind, probes: Probes) -> Iterator[Tree]:
    x, along = interior(region, needed)
    for side in (HIGH, LOW):
        with suppress(*OBSTACLES):
            value, is_infinite = at_end(along, term(along, needed.at(x)), x, side, LENGTH)
            yield from [] if is_infinite else [region.atoms.tree(value)]
    with suppress(*OBSTACLES):
        yield from map(needed.at, turning_points(region, needed, probes))


def _by_end_terms(tree: Tree, end: int) -> Tree:
    """A tail has the exponent of its largest term, which is at one end."""
    if isinstance(tree, Bind) and tree.binder == "sum" and (place := tree.range[end]) is not None:
        return tree.at(place)
    return mapped(tree, lambda part: _by_end_terms(part, end))


def _needed(region: Region, relation: Tree, name: str) -> Tree | None:
    """The value at which the sides are equal. It may stand in an exponent, or be the base of a power."""
    if head(relation) == "implies":
        return _needed(region, parts(relation)[1], name)
    if head(relation) not in RELATIONS:
        return None
    if (found := threshold(region, relation, name)) is not None:
        return found
    logarithms: Tree = ("==", *(("ln", side) for side in parts(relation)))
    if (found := threshold(region, logarithms, name)) is not None:
        return found
    fresh, wider = with_variable(region, name, is_whole=False)
    exponent = threshold(wider, substituted(logarithms, {name: ("exp", fresh)}), fresh)
    return None if exponent is None else ("exp", exponent)


def _seems_true(region: Region, statement: Tree, probes: Probes) -> bool:
    def seems(goal: Goal) -> bool:
        if isinstance(bind := goal.tree, Bind) and bind.binder == "forall":
            x, wider = with_variable(goal.region, bind.variable, bind.range.kind == INTEGERS)
            return _seems_true(wider, under(bind.range.conditions(x), bind.at(x)), probes)
        if isinstance(bind, Bind) and bind.binder == "eventually" and head(bind.body) in RELATIONS:
            leading = premises(goal, step("eventually", **hints_for(bind, LENGTH)), [])
            return all(map(probes.is_plausible, leading))
        return probes.is_plausible(goal)

    try:
        return all(map(seems, goals(region, statement)))
    except OBSTACLES:
        return False
