"""Integrals and infinite series. Both are found, or bounded, by a term whose total is known.

A series is the limit of its partial sums. An integral is oriented, and may be improper at its ends and at
finitely many points between them, each side of which must converge by itself.
"""

from typing import Any, NamedTuple

from ..fields import Rejected, field, items, require
from ..numbers.polynomials import Polynomial
from ..terms.binding import awaited, equal_to, finite_limit, interior, smooth, such_that
from ..terms.goals import Goal, goals, unless_evident
from ..terms.hints import Hints, read_tree
from ..terms.laws import Operator
from ..terms.normal import Unvalued, term
from ..terms.regions import HIGH, LOW, Region
from ..terms.trees import INTEGERS, INTERVALS, Bind, Tree, substituted, summed
from .classical import CLASSICAL

_MAX_SHIFT = 100


class Known(NamedTuple):
    """Where the condition holds, the term adds up to the total over the range."""

    condition: Tree
    term: Tree
    total: Tree


def total(goal: Goal, hints: Hints) -> list[Goal]:
    """Its body equals a term whose total is known, or lies between two such. Then it converges too.

    The goal goes on with the bound that `uses` names, which is strict if it is so for every term.
    """
    region, bind = goal.region, awaited(goal, "sum", "integral")
    name, inside = interior(region, bind)
    body = bind.at(name)
    if "equals" in hints.step:
        exact = known(region, bind, hints.step["equals"], hints)
        same = [*unless_evident(goals(region, exact.condition)), *goals(inside, ("==", body, exact.term))]
        return [*same, *equal_to(goal, bind, exact.total)]
    below, above = (known(region, bind, field(hints.step, key), hints) for key in ("below", "above"))
    symbol = hints.choice("uses", ">", ">=", "<", "<=")
    used, other, loosely = (below, above, "<=") if ">" in symbol else (above, below, ">=")
    return [
        *unless_evident(goals(region, ("and", below.condition, above.condition))),
        *goals(inside, ("and", (loosely, body, other.term), (symbol, body, used.term))),
        *such_that(goal, bind, lambda value: [(symbol, value, used.total)]),
    ]


def known(region: Region, bind: Bind, record: Any, hints: Hints) -> Known:
    """The differences or the derivative of a function with limits at the ends, plus classical terms."""
    atoms, (name, inside), index = region.atoms, interior(region, bind), hints.new_name("index")
    partial = substituted(read_tree(field(record, "partial"), [*region.variables, index]), {index: name})
    function = smooth(inside, partial, name)
    if bind.binder == "sum":
        require(bind.range.low is not None and bind.range.high is None, "a series must have one end")
        slope: Tree = ("-", substituted(partial, {name: ("+", name, 1)}), partial)
        start = substituted(partial, {name: ("ceil", bind.range.low or 0)})
    else:
        slope = atoms.tree(atoms.derivative(function, name))
        start = finite_limit(inside, function, name, LOW, hints.length())
    growth: Tree = ("-", finite_limit(inside, function, name, HIGH, hints.length()), start)
    listed = items(record.get("classical", []), "the classical terms")
    found = [Known(True, slope, growth), *(_classical(bind, name, Hints(x, region, [])) for x in listed)]
    conditions, terms, totals = zip(*found, strict=True)
    return Known(("and", *conditions), ("+", 0, *terms), ("+", 0, *totals))


def _classical(bind: Bind, name: str, hints: Hints) -> Known:
    """A multiple of one. A series may be shifted, and may begin later than the classical one does."""
    count, formula = CLASSICAL[bind.binder][hints.choice("name", *CLASSICAL[bind.binder])]
    arguments, times, (_, low, high) = hints.trees("at"), hints.tree("times"), bind.range
    require(len(arguments) == count, "a classical term has the wrong number of arguments")
    shift = hints.count("shift", -_MAX_SHIFT, _MAX_SHIFT) if bind.binder == "sum" else 0
    condition, first, last, body, whole = formula(("+", name, shift), *arguments)
    if low is None or (high is None) != (last is None):
        raise Rejected("a classical term has another range")
    fits: Tree = ("and", ("==", low, first), ("==", high or 0, last or 0))
    if bind.binder == "sum":
        start: Tree = ("+", ("ceil", low), shift)
        fits = (">=", start, first)
        whole = ("-", whole, summed(name, first, ("-", start, 1), formula(name, *arguments).body))
    return Known(("and", condition, fits), ("*", times, body), ("*", times, whole))


def split(goal: Goal, hints: Hints) -> list[Goal]:
    """It is its two parts, before a place and from there on."""
    region, bind, place = goal.region, awaited(goal, "sum", "product", "integral"), hints.tree("at")
    (kind, low, high), last = bind.range, place
    fits: list[Tree] = []
    if kind == INTEGERS:
        require(high is None and region.is_whole(term(region, place)), "a series is split at an integer")
        fits, last = [] if low is None else [(">=", place, low)], region.atoms.tree(term(region, place) - 1)
    parts: Tree = ("*" if bind.binder == "product" else "+", bind.over(low, last), bind.over(place, high))
    return [*unless_evident(goals(region, ("and", True, *fits))), *equal_to(goal, bind, parts)]


def reverse(goal: Goal, hints: Hints) -> list[Goal]:
    bind = awaited(goal, "integral")
    _, low, high = bind.range
    require(low is not None and high is not None, "an infinite range cannot be reversed")
    return equal_to(goal, bind, ("-", 0, bind.over(high, low)))


def logarithms(goal: Goal, hints: Hints) -> list[Goal]:
    """A product is the exponential of the series of its logarithms, if that has a value."""
    bind = awaited(goal, "product")
    return equal_to(goal, bind, ("exp", Bind("sum", bind.variable, bind.range, ("ln", bind.body))))


def _normal(region: Region, bind: Bind) -> Polynomial:
    _, low, high = bind.range
    if low is None or high is None or term(region, ("-", high, low)):
        raise Unvalued(bind)
    return Polynomial()


_RULES = {"total": total, "split": split, "reverse": reverse, "logarithms": logarithms}
OPERATORS = [Operator("integral", ranges=INTERVALS, rewritten=_normal, rules=_RULES)]
