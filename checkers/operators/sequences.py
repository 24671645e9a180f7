"""A term of a sequence that a recurrence gives. It has a value if it and all the terms before it have one.

The body is ("recurrence", first, step, *starts). The r starts are the terms from index `first` on. The step
is the term at i + r, where i is the bound variable and ("earlier", j) is the term at i + j.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ..fields import Rejected, require
from ..numbers.polynomials import Polynomial
from ..terms.binding import awaited, equal_to, is_member, such_that, with_variable
from ..terms.goals import Goal, goals
from ..terms.hints import Hints
from ..terms.laws import Operator
from ..terms.normal import Unvalued, term
from ..terms.regions import Region
from ..terms.trees import (
    INTEGERS,
    POINT,
    Bind,
    Range,
    Tree,
    head,
    mapped,
    substituted,
    subtrees,
    under,
    variables,
)

_MAX_UNROLLED = 200


class Recurrence(NamedTuple):
    bind: Bind
    meant: Tree  # The index of the term that is meant.
    first: int
    step: Tree
    starts: tuple[Tree, ...]

    @classmethod
    def of(cls, bind: Bind) -> "Recurrence":
        match bind.body:
            case ("recurrence", int(first), step, *starts) if bind.range.low is not None:
                require(bind.variable not in variables(("+", *starts)), "a first term depends on the index")
                return cls(bind, bind.range.low, first, step, tuple(starts))
        raise Rejected("a recurrence is malformed")

    def after(self, place: Tree, earlier: Sequence[Tree]) -> Tree:
        """The term that follows these, of which the first is at `place`."""
        known: dict[Tree, Tree] = {("earlier", j): each for j, each in enumerate(earlier)}

        def filled(tree: Tree) -> Tree:
            return known[tree] if tree in known else mapped(tree, filled)

        return filled(substituted(self.step, {self.bind.variable: place}))

    def at(self, place: Tree) -> Bind:
        return self.bind.over(place, None)


def _normal(region: Region, bind: Bind) -> Polynomial:
    """An early term is worked out."""
    sequence = Recurrence.of(bind)
    place = (term(region, sequence.meant) - sequence.first).rational
    if not isinstance(place, int) or place > _MAX_UNROLLED:
        raise Unvalued(bind)
    require(place >= 0, "a sequence has no term before its first")
    terms, order = [term(region, each) for each in sequence.starts], len(sequence.starts)
    while len(terms) <= place:
        earlier = [region.atoms.tree(each) for each in terms[-order:]]
        terms.append(term(region, sequence.after(sequence.first + len(terms) - order, earlier)))
    return terms[place]


def invariant(goal: Goal, hints: Hints) -> list[Goal]:
    """A statement about an index and its term holds at the start, and each step keeps it."""
    region, sequence = goal.region, Recurrence.of(awaited(goal, "sequence"))
    index, name = hints.new_name("index"), hints.new_name("term")
    that, start = hints.statement("that", index, name), sequence.first + hints.count("skip", 0, _MAX_UNROLLED)

    def said(place: Tree, value: Tree) -> Tree:
        return substituted(that, {index: place, name: value})

    def shown(place: Tree, value: Tree) -> Tree:
        return ("and", ("==", value, value), said(place, value))

    (i, wider), order, earlier = with_variable(region, index, is_whole=True), len(sequence.starts), []
    for _ in range(order):
        fresh, wider = with_variable(wider, name, is_whole=False)
        earlier.append(fresh)
    supposed = [(">=", i, start), *(said(("+", i, j), each) for j, each in enumerate(earlier))]
    return [
        *is_member(region, Range(INTEGERS, start), sequence.meant),
        *goals(region, ("and", *(shown(start + j, sequence.at(start + j)) for j in range(order)))),
        *goals(wider, under(supposed, shown(("+", i, order), sequence.after(i, earlier)))),
        *such_that(goal, sequence.bind, lambda value: [said(sequence.meant, value)]),
    ]


def unfold(goal: Goal, hints: Hints) -> list[Goal]:
    """A term past the first ones is one step from those before it. That step must need the last of them."""
    region, sequence = goal.region, Recurrence.of(awaited(goal, "sequence"))
    sequence = sequence._replace(meant=hints.tree("at"))
    order, within = len(sequence.starts), list(subtrees(sequence.step))
    is_lazy = any(isinstance(each, Bind) or head(each) == "cases" for each in within)
    require(("earlier", order - 1) in within and not is_lazy, "the step may not need the term before it")
    place: Tree = ("-", sequence.meant, order)
    step = sequence.after(place, [sequence.at(("+", place, j)) for j in range(order)])
    return [
        *is_member(region, Range(INTEGERS, sequence.first), place),
        *equal_to(goal, sequence.at(sequence.meant), step),
    ]


_RULES = {"invariant": invariant, "unfold": unfold}
OPERATORS = [
    Operator("sequence", ranges=(POINT,), rewritten=_normal, rules=_RULES),
    Operator("recurrence", "nnn+"),
    Operator("earlier"),
]
