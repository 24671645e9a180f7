"""Rules about real variables: derivatives, limits at the ends of a range, and numerical bounds."""

from ..fields import require
from ..terms.binding import at_end
from ..terms.boxes import Taylor
from ..terms.expansions import Expander, TooFewTerms
from ..terms.goals import Goal, Relation, on_relations, relation
from ..terms.hints import Hints
from ..terms.regions import HIGH, LOW
from ..terms.signs import is_evident

MAX_PIECES, MAX_ORDER = 20_000, 12


@on_relations
def monotone(goal: Relation, hints: Hints) -> list[Goal]:
    """It holds at one end of a variable's range, and the value does not fall on the way from there.

    A strict inequality needs a strict one at the end, or else a strict slope and an end that is left out.
    """
    region, name, side = goal.region, hints.variable(is_whole=False), hints.side()
    require(goal.relation != "!=", "a slope does not show that two sides differ")
    slope = side * region.atoms.derivative(goal.value, name)
    on_the_way = at_the_end = goal.relation
    if goal.relation == ">" and hints.choice("strict", "slope", "end") == "end":
        on_the_way = ">="
    elif goal.relation == ">":
        end = region.variables[name].bound(side)
        require(end is None or end.is_strict, "the end belongs to the range")
        at_the_end = ">="
    return [relation(region, slope, on_the_way), _at_end(goal, name, side, at_the_end, hints)]


@on_relations
def concave(goal: Relation, hints: Hints) -> list[Goal]:
    """A concave function of a variable is at least the lesser of its values at the two ends."""
    region, name = goal.region, hints.variable(is_whole=False)
    require(goal.relation in (">", ">="), "concavity shows only inequalities")
    bend = -region.atoms.derivative(region.atoms.derivative(goal.value, name), name)
    on_the_way, at_the_ends = ">=", goal.relation
    if goal.relation == ">" and hints.choice("strict", "slope", "end") == "slope":
        require(all(not end or end.is_strict for end in region.variables[name][1:]), "an end is in the range")
        on_the_way, at_the_ends = ">", ">="
    ends = [_at_end(goal, name, side, at_the_ends, hints) for side in (LOW, HIGH)]
    return [relation(region, bend, on_the_way), *ends]


def _at_end(goal: Relation, name: str, side: int, symbol: str, hints: Hints) -> Relation:
    value, is_infinite = at_end(goal.region, goal.value, name, side, hints.length())
    require(not is_infinite or symbol != "==", "the limit is infinite")
    return relation(goal.region.without(name), value, ">" if is_infinite else symbol)


@on_relations
def enclose(goal: Relation, hints: Hints) -> list[Goal]:
    """Interval arithmetic and Taylor's formula show that it is positive on each piece of a bounded range."""
    require(goal.relation != "==", "bounds do not show an equation")
    taylor = Taylor(goal.region.atoms, goal.value, hints.count("order", 1, MAX_ORDER))
    taylor.pieces(goal.region.box.sides, hints.count("pieces", 1, MAX_PIECES))
    return []


@on_relations
def expand(goal: Relation, hints: Hints) -> list[Goal]:
    """The whole range is so near one of its ends that the leading term there outweighs all the others."""
    name, side = hints.variable(is_whole=False), hints.side()
    require(goal.relation != "==", "an expansion does not show an equation")
    expander = near_end(goal, name, side, hints.length())
    found = expander.expand(goal.value)
    if not found.terms:
        raise TooFewTerms
    require(expander.enclose(found, found.terms[0][0]).low > 0, "the leading term does not outweigh the rest")
    return []


def near_end(goal: Relation, name: str, side: int, length: int) -> Expander:
    region = goal.region
    end, x = region.variables[name].bound(side), region.atoms.variable(name)
    if end is None:
        start = region.box.enclose(-side * x).low
    else:
        require(is_evident(region, side * (x - end.value), ">"), "the end belongs to the range")
        far = region.variables[name].bound(-side)
        start = region.box.enclose(side * ((far.value if far else x) - end.value)).not_below().inverse().low
    require(start > 0, "the range reaches too far from that end")
    return Expander(region, name, side, end.value if end else None, length, start)
