"""The greatest and least values over a range. A maximum must be attained, and a supremum must be finite."""

from functools import cmp_to_key

from ..fields import Unreadable
from ..numbers.reals import NoValue, Number, exact
from ..terms.binding import (
    at_end,
    awaited,
    closed_ends,
    equal_to,
    finite_limit,
    for_all,
    interior,
    is_member,
    smooth,
    such_that,
)
from ..terms.evaluation import Evaluator, Point
from ..terms.goals import Goal, goals
from ..terms.hints import Hints
from ..terms.laws import Operator
from ..terms.regions import HIGH, LOW, Region
from ..terms.trees import INTEGERS, INTERVALS, Bind, Range, Tree

WITHIN = {"maximum": "<=", "minimum": ">=", "supremum": "<=", "infimum": ">="}  # How each value compares.
UNATTAINED = ("supremum", "infimum")


def attained(goal: Goal, hints: Hints) -> list[Goal]:
    """No value is beyond the one at a point of the range."""
    bind, point = awaited(goal, *WITHIN), hints.tree("at")
    return [*is_member(goal.region, bind.range, point), *_is_extreme(goal, bind, bind.at(point))]


def peak(goal: Goal, hints: Hints) -> list[Goal]:
    """It is monotone on each side of a point of the range."""
    region, bind, point = goal.region, awaited(goal, *WITHIN), hints.tree("at")
    kind, low, high = bind.range
    kinds = (kind, kind) if kind == INTEGERS else (kind[0] + "]", "[" + kind[1])
    sides = (Range(kinds[0], low, point), Range(kinds[1], point, high))
    words = ("increasing", "decreasing")[:: 1 if WITHIN[bind.binder] == "<=" else -1]
    shapes = (Bind(word, bind.variable, side, bind.body) for word, side in zip(words, sides, strict=True))
    monotone = [*is_member(region, bind.range, point), *goals(region, ("and", *shapes))]
    return [*monotone, *equal_to(goal, bind, bind.at(point))]


def approached(goal: Goal, hints: Hints) -> list[Goal]:
    """No value is beyond the limit at an end of the range."""
    bind = awaited(goal, *UNATTAINED)
    name, inside = interior(goal.region, bind)
    body = smooth(inside, bind.at(name), name)
    return _is_extreme(goal, bind, finite_limit(inside, body, name, hints.side(), hints.length()))


def _is_extreme(goal: Goal, bind: Bind, value: Tree) -> list[Goal]:
    bounded = for_all(goal.region, bind, lambda x: (WITHIN[bind.binder], bind.at(x), value))
    return [*bounded, *equal_to(goal, bind, value)]


def extreme(goal: Goal, hints: Hints) -> list[Goal]:
    """It is as far out as the value at a point. Or else it is no further than a bound on all the values."""
    region, bind, point = goal.region, awaited(goal, *WITHIN), hints.tree("at")
    symbol, reached, is_attained = WITHIN[bind.binder], bind.at(point), bind.binder not in UNATTAINED
    exists = is_member(region, bind.range, point)
    if is_attained or "bound" not in hints.step:
        exists += _exists(region, bind, reached, hints.length())
    if "bound" not in hints.step:
        has_values = for_all(region, bind, lambda x: ("==", bind.at(x), bind.at(x)))
        return [*exists, *has_values, *such_that(goal, bind, lambda value: [(symbol, reached, value)])]
    bound, symbol = hints.tree("bound"), hints.choice("relation", symbol, *symbol[:is_attained])
    bounded = for_all(region, bind, lambda x: (symbol, bind.at(x), bound))
    return [*exists, *bounded, *such_that(goal, bind, lambda value: [(symbol, value, bound)])]


def _exists(region: Region, bind: Bind, reached: Tree, length: int) -> list[Goal]:
    """The term is continuous inside the range. At no end does it tend to more than it reaches somewhere."""
    (kind, *ends), symbol = bind.range, WITHIN[bind.binder]
    sides = [side for side, end in zip((LOW, HIGH), ends, strict=True) if kind != INTEGERS or end is None]
    if not sides:
        return []
    name, inside = interior(region, bind)
    body, closed, claims = smooth(inside, bind.at(name), name), closed_ends(bind.range), list[Tree]()
    for side in sides:
        value, is_infinite = at_end(inside, body, name, side, length)
        if is_infinite:
            claims.append((symbol[0], region.atoms.tree(value), 0))
        elif bind.binder not in UNATTAINED:
            most = bind.at(closed[side]) if side in closed else reached
            claims.append((symbol, region.atoms.tree(value), most))
    return goals(region, ("and", True, *claims))


def _value(f: Evaluator, point: Point, bind: Bind) -> Number:
    kind, low, high = bind.range
    if kind != INTEGERS or low is None or high is None:
        raise Unreadable(f"the checker evaluates the {bind.binder} only over finitely many integers")
    first, last = f.ceil(f.value(low, point)), f.floor(f.value(high, point))
    if last < first:
        raise NoValue(f"the {bind.binder} is over no values")
    f.spend(last - first + 1)
    values = (f.value(bind.body, {**point, bind.variable: exact(i)}) for i in range(first, last + 1))
    return (max if WITHIN[bind.binder] == "<=" else min)(values, key=cmp_to_key(f.compare))


_RULES = {"attained": attained, "peak": peak, "approached": approached, "extreme": extreme}
OPERATORS = [Operator(word, ranges=(INTEGERS, *INTERVALS), evaluated=_value, rules=_RULES) for word in WITHIN]
