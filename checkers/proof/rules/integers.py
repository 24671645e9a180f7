"""Rules about integers: trying each value, induction, and what is known of sums, factorials and floors."""

from fractions import Fraction

from ...fields import Rejected, require
from ...polynomials import Polynomial
from ..atoms import Atom
from ..goals import Goal, Relation, at, goals
from ..hints import Hints
from ..signs import is_evident
from ..trees import Tree, replaced, substituted, under
from .logic import knowing, unless_evident

MAX_VALUES = 3000
# B_2k / (2k (2k - 1)), the coefficients of 1/n, 1/n^3, ... in Stirling's series.
STIRLING = tuple(Fraction(*pair) for pair in ((1, 12), (-1, 360), (1, 1260), (-1, 1680), (1, 1188)))


def each(goal: Goal, hints: Hints) -> list[Goal]:
    """It holds for each of the few values of an integer. Only those that are not evident are left."""
    region, name = goal.region, hints.variable(is_whole=True)
    side = region.box.sides[name]
    require(side.is_bounded and max(side.low.adjusted(), side.high.adjusted()) < 40, "the range is too long")
    values = range(
        int(side.low.to_integral_value("ROUND_CEILING")), int(side.high.to_integral_value("ROUND_FLOOR")) + 1
    )
    require(values.stop - values.start <= MAX_VALUES, "the range is too long")
    loose, conditions = region.loosened(name)
    others, tree = loose.without(name), under(conditions, goal.tree)
    return [left for value in values for left in unless_evident(at(others, tree, {name: value}))]


def induction(goal: Relation, hints: Hints) -> list[Goal]:
    """It holds at one end, and the next value is at least `times` this one, where times >= 0."""
    region, name, side = goal.region, hints.variable(is_whole=True), hints.side()
    end, far = (region.variables[name].bound(each) for each in (side, -side))
    if end is None or end.is_strict or not region.is_whole(end.value):
        raise Rejected("induction must start at an integer")
    require(goal.relation != "!=", "induction does not show that two sides differ")
    tree, times = region.atoms.tree(goal.value), hints.tree("times")
    following = ("+", name, side)
    gain = ("-", substituted(tree, {name: following}), ("*", times, tree))
    step: Tree = ("==", gain, 0)
    if goal.relation != "==":
        step = ("and", (goal.relation, times, 0), (">=", gain, 0))
    if far:
        symbol = ("<" if side > 0 else ">") + ("" if far.is_strict else "=")
        step = under([(symbol, following, region.atoms.tree(far.value))], step)
    return [*at(region.without(name), goal.tree, {name: region.atoms.tree(end.value)}), *goals(region, step)]


def last_term(goal: Relation, hints: Hints) -> list[Goal]:
    """A sum that is not empty is a shorter one and its last term, or its first."""
    region, side = goal.region, hints.side()
    atom = _atom(goal, hints.term("of"), "sum")
    _, index, first, last, body = atom.tree
    require(is_evident(region, atom.arguments[1] - atom.arguments[0], ">="), "the sum may be empty")
    shorter = (("+", first, 1), last) if side > 0 else (first, ("-", last, 1))
    parts = ("+", ("sum", index, *shorter, body), substituted(body, {index: first if side > 0 else last}))
    return goals(region, replaced(goal.tree, atom.tree, parts))


def stirling(goal: Relation, hints: Hints) -> list[Goal]:
    """For n > 0, ln n! lies strictly between any two consecutive partial sums of Stirling's series.

    See the NIST Digital Library of Mathematical Functions, section 5.11(ii).
    """
    n, count = hints.tree("of"), hints.count("terms", 0, len(STIRLING))
    require(is_evident(goal.region, hints.term("of"), ">"), "Stirling's series is for a positive number")
    return knowing(goal, stirling_bound(n, count))


def stirling_bound(n: Tree, count: int) -> Tree:
    series = (("/", c, ("^", n, 2 * k + 1)) for k, c in enumerate(STIRLING[:count]))
    main = ("-", ("*", ("+", n, Fraction(1, 2)), ("ln", n)), n)
    value = ("+", main, ("/", ("ln", ("*", 2, ("pi",))), 2), *series)
    return ("<" if count % 2 else ">", ("ln", ("factorial", n)), value)


def floor(goal: Relation, hints: Hints) -> list[Goal]:
    """x - 1 < floor(x) <= x."""
    x = hints.tree("of")
    return knowing(goal, ("and", ("<=", ("floor", x), x), (">", ("floor", x), ("-", x, 1))))


def _atom(goal: Relation, x: Polynomial, kind: str) -> Atom:
    is_atom = len(x.atoms) == 1 and x == Polynomial.atom(x.atoms[0])
    require(is_atom and goal.region.atoms.known[x.atoms[0]].kind == kind, f"{x} is not a {kind}")
    return goal.region.atoms.known[x.atoms[0]]
