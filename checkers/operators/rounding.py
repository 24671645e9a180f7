"""Floors, remainders and common divisors, and the rules that take a floor away."""

from decimal import ROUND_FLOOR
from math import floor, gcd, lcm

from ..fields import require
from ..numbers.intervals import ONE, ZERO, Interval
from ..numbers.polynomials import Polynomial, total
from ..numbers.reals import exact
from ..terms.expansions import Expansion
from ..terms.goals import Goal, Relation, goals, on_relations
from ..terms.hints import Hints
from ..terms.integrality import is_integer
from ..terms.laws import Operator
from ..terms.normal import term
from ..terms.regions import Region, bare
from ..terms.scales import UNIT
from ..terms.signs import ALLOWED, ANY, is_evident, sign
from ..terms.trees import Tree, replaced, under
from .arithmetic import power

_DROPPED = Expansion((), (UNIT, ZERO.hull(-ONE)))  # What a floor takes away.


def _floor(region: Region, x: Polynomial) -> Polynomial:
    """Its whole terms move outside."""
    terms = (Polynomial([each]) for each in x.terms.items())
    whole = total(each for each in terms if region.is_whole(each))
    rest = x - whole
    if rest.rational is not None:
        return whole + floor(rest.rational)
    around = region.box.enclose(rest)
    if around.is_bounded and abs(around.low.adjusted()) < 40 and around.high < floor(around.low) + 1:
        return whole + floor(around.low)
    return whole + region.atoms.call("floor", rest)


@on_relations
def whole_part(goal: Relation, hints: Hints) -> list[Goal]:
    """If x - r is always an integer, floor(x) is x - r + floor(r), in the hypotheses too."""
    region, x, rest = goal.region, hints.tree("of"), hints.tree("rest")
    require(
        is_integer(region, ("-", x, rest)), "what is taken out of the floor is not shown to be an integer"
    )
    old = region.atoms.tree(term(region, ("floor", x)))
    new: Tree = ("+", ("-", x, rest), ("floor", rest))
    require(old == ("floor", region.atoms.tree(term(region, x))), "that floor is not in its simplest form")
    if not region.hypotheses:
        return goals(region, replaced(goal.tree, old, new))
    bounds = [bound for name in region.variables for bound in region.bounds(name)]
    supposed = (replaced((way, region.atoms.tree(value), 0), old, new) for value, way in region.hypotheses)
    return goals(bare(region.atoms, region.sorts), under([*bounds, *supposed], replaced(goal.tree, old, new)))


@on_relations
def unround(goal: Relation, hints: Hints) -> list[Goal]:
    """For an integer m, floor(x) >= m says that x >= m, and floor(x) <= m says that x < m + 1."""
    region, atoms, x = goal.region, goal.region.atoms, hints.tree("of")
    times = hints.term("times")
    side = sign(region, times)
    require(side != 0 and goal.relation != "!=", "the floor cannot be taken away")
    # The goal's value is times (floor(x) - m).
    m = atoms.cancelled(term(region, ("floor", x)) - atoms.product(goal.value, power(region, times, -1)))
    require(region.is_whole(m), "the floor is not evidently compared with an integer")
    limit = atoms.tree(m + side if goal.relation == ">" else m)
    both: list[Tree] = [(">=", x, limit), ("<", x, ("+", limit, 1))]
    return goals(region, ("and", *both) if goal.relation == "==" else both[side < 0])


OPERATORS = [
    Operator(
        "floor",
        value=lambda f, x: exact(f.floor(x)),
        normal=_floor,
        enclose=lambda x: Interval(
            x.low.to_integral_value(ROUND_FLOOR), x.high.to_integral_value(ROUND_FLOOR)
        ),
        signs=lambda region, x: ALLOWED[">="] if is_evident(region, x, ">=") else ANY,
        is_whole=lambda *_: True,
        expansion=lambda expander, x: expander.sum([expander.expand(x), _DROPPED]),
        facts={
            "bounds": lambda x: (True, ("and", ("<=", ("floor", x), x), (">", ("floor", x), ("-", x, 1))))
        },
        rules={"whole-part": whole_part, "unround": unround},
    ),
    Operator("ceil", value=lambda f, x: exact(f.ceil(x)), normal=lambda region, x: -_floor(region, -x)),
    Operator("mod", "nn", definition=lambda a, b: ("-", a, ("*", b, ("floor", ("/", a, b))))),
    Operator("gcd", "nn", value=lambda f, *x: exact(gcd(*f.integers(x, "an argument of gcd")))),
    Operator("lcm", "nn", value=lambda f, *x: exact(lcm(*f.integers(x, "an argument of lcm")))),
]
