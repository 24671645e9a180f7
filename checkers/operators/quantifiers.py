"""For all, and there is, within a statement."""

from ..fields import Rejected, require
from ..terms.binding import at_end, for_all, interior, is_member, smooth, stated
from ..terms.goals import Goal, goals
from ..terms.hints import Hints
from ..terms.laws import Operator
from ..terms.regions import HIGH, LOW
from ..terms.trees import INTEGERS, INTERVALS, Bind, Tree, head, parts


def every(goal: Goal, hints: Hints) -> list[Goal]:
    """The variable joins the others."""
    bind = stated(goal, "forall")
    return for_all(goal.region, bind, bind.at)


def choose(goal: Goal, hints: Hints) -> list[Goal]:
    """The hint names a value that serves."""
    bind, choice = stated(goal, "exists"), hints.tree("at")
    return [*is_member(goal.region, bind.range, choice), *goals(goal.region, bind.at(choice))]


def average(goal: Goal, hints: Hints) -> list[Goal]:
    """An inequality between two sums holds between some pair of their terms."""
    bind = stated(goal, "exists")
    (kind, low, high), symbol = bind.range, head(bind.body)
    if kind != INTEGERS or low is None or high is None:
        raise Rejected("an average is taken over finitely many integers")
    require(symbol in ("<", "<=", ">=", ">"), "an average shows only an inequality")
    sums = (Bind("sum", bind.variable, bind.range, side) for side in parts(bind.body))
    return goals(goal.region, ("and", ("<=", ("ceil", low), high), (str(symbol), *sums)))


def crossing(goal: Goal, hints: Hints) -> list[Goal]:
    """Continuous sides are equal somewhere if the left is the greater towards one `end`, and only one."""
    bind = stated(goal, "exists")
    require(bind.range.kind != INTEGERS and head(bind.body) == "==", "it is no equation for a real number")
    name, inside = interior(goal.region, bind)
    gap, claims = smooth(inside, ("-", *parts(bind.at(name))), name), list[Tree]()
    for side in (LOW, HIGH):
        limit, _ = at_end(inside, gap, name, side, hints.length())
        claims.append((">" if side == hints.side() else "<", goal.region.atoms.tree(limit), 0))
    return goals(goal.region, ("and", *claims))


_RANGES = (INTEGERS, *INTERVALS)
_WAYS_TO_EXIST = {"choose": choose, "average": average, "crossing": crossing}
OPERATORS = [
    Operator("forall", "s", gives="s", ranges=_RANGES, rules={"every": every}),
    Operator("exists", "s", gives="s", ranges=_RANGES, rules=_WAYS_TO_EXIST),
]
