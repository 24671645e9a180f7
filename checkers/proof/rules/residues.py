"""Rules about remainders: cases by residue, and taking an integer out of a floor."""

from contextlib import suppress

from ...fields import require
from ...polynomials import Polynomial
from ..goals import Goal, Relation, at, goals
from ..hints import Hints
from ..regions import Bound, Region, Variable, bare
from ..signs import Unknown, sign
from ..terms import power, term
from ..trees import Tree, replaced, substituted, under
from .algebra import cancelled
from .logic import unless_evident

MAX_MODULUS = 400
_MAX_DIFFERENCES = 64
_MAX_NESTING = 12


def residues(goal: Goal, hints: Hints) -> list[Goal]:
    """Every integer is m q + r for an integer q and some r in 0..m - 1. The variable's name passes to q."""
    name, modulus = hints.variable(is_whole=True), hints.count("modulus", 2, MAX_MODULUS)
    loose, conditions = goal.region.loosened(name)
    tree = under(conditions, goal.tree)
    values = (("+", ("*", modulus, name), rest) for rest in range(modulus))
    return [left for value in values for left in unless_evident(at(loose, tree, {name: value}))]


def whole_part(goal: Relation, hints: Hints) -> list[Goal]:
    """If x - r is always an integer, floor(x) is x - r + floor(r), in the hypotheses too."""
    region, x, rest = goal.region, hints.tree("of"), hints.tree("rest")
    require(
        is_integer(region, ("-", x, rest)), "what is taken out of the floor is not shown to be an integer"
    )
    old, new = region.atoms.tree(term(region, ("floor", x))), ("+", ("-", x, rest), ("floor", rest))
    require(old == ("floor", region.atoms.tree(term(region, x))), "that floor is not in its simplest form")
    if not region.hypotheses:
        return goals(region, replaced(goal.tree, old, new))
    bounds = [bound for name in region.variables for bound in region.bounds(name)]
    supposed = ((way, region.atoms.tree(value), 0) for value, way in region.hypotheses)
    tree = under([*bounds, *(replaced(each, old, new) for each in supposed)], replaced(goal.tree, old, new))
    return goals(bare(region.atoms, region.sorts), tree)


def unround(goal: Relation, hints: Hints) -> list[Goal]:
    """For an integer m, floor(x) >= m says that x >= m, and floor(x) <= m says that x < m + 1."""
    region, atoms, x = goal.region, goal.region.atoms, hints.tree("of")
    times = hints.term("times")
    side = sign(region, times)
    require(side != 0 and goal.relation != "!=", "the floor cannot be taken away")
    m = term(region, ("floor", x)) - atoms.product(goal.value, power(region, times, -1))
    m = cancelled(goal, m) if m else m  # The goal's value is times (floor(x) - m).
    require(region.is_whole(m), f"{m} is not evidently an integer")
    limit = atoms.tree(m + side if goal.relation == ">" else m)
    at_least, at_most = (">=", x, limit), ("<", x, ("+", limit, 1))
    return goals(
        region, ("and", at_least, at_most) if goal.relation == "==" else at_least if side > 0 else at_most
    )


def whole(goal: Relation, hints: Hints) -> list[Goal]:
    """An integer above -1 is at least 0. A positive multiple of the value may be that integer."""
    region, times = goal.region, hints.term("times")
    value = cancelled(goal, region.atoms.product(goal.value, times))
    require(goal.relation == ">=" and sign(region, times) > 0, "the rule is for a value that is at least 0")
    require(region.is_whole(value), f"{value} is not evidently an integer")
    return [Relation(region, value + 1, ">")]


def is_integer(region: Region, tree: Tree) -> bool:
    """At every point within the bounds of the region, whatever its hypotheses.

    It is shown on a larger set, where each variable has a number for its lower bound, or nothing.
    Failing that, lower bounds that are polynomials in the other variables are kept.
    """
    wide, narrower = {}, {}
    for name, (is_whole, bound, _) in region.variables.items():
        low = region.box.sides[name].low
        has_start = is_whole and low.is_finite() and low.adjusted() < 40
        start = (
            Bound(Polynomial.of(int(low.to_integral_value("ROUND_CEILING"))), False) if has_start else None
        )
        is_plain = (
            is_whole
            and bound
            and set(bound.value.atoms) <= set(region.variables)
            and region.is_whole(bound.value)
        )
        wide[name], narrower[name] = (
            Variable(is_whole, start),
            Variable(is_whole, bound if is_plain else start),
        )
    for larger in (Region(region.atoms, variables) for variables in (wide, narrower)):
        with suppress(Unknown):
            if _is_integer(larger, term(larger, tree), _MAX_NESTING):
                return True
    return False


def _is_integer(region: Region, x: Polynomial, depth: int) -> bool:
    """By induction: x(n) is an integer if its first value is, and c(n) and x(n + 1) - c(n) x(n) are.

    For a variable with no lower bound c is 1, so that the induction runs both ways from 0.
    """
    atoms = region.atoms
    for _ in range(_MAX_DIFFERENCES):
        x = cancelled(Relation(region, x, "=="), x) if x else x
        x = Polynomial(each for each in x.terms.items() if not region.is_whole(Polynomial([each])))
        names = [name for name in region.variables if name in atoms.variables(x)]
        if not x or atoms.is_zero(x):
            return True
        if not names or not depth or not all(region.sorts[name] for name in names):
            return False
        below = atoms.variables(*(Polynomial.atom(a) for a in x.atoms if atoms.known[a].kind == "bracket"))
        if not (names := [name for name in names if name not in below and region.is_free(name)]):
            return False
        name = next((name for name in names if _powers_to(region, x, name)), names[-1])
        start, tree = region.variables[name].low, atoms.tree(x)
        times = Polynomial.of(1)
        if start and (part := _powers_to(region, x, name)):
            following = term(region, substituted(atoms.tree(part), {name: ("+", name, 1)}))
            times = atoms.product(following, power(region, part, -1))
        first = term(region, substituted(tree, {name: atoms.tree(start.value) if start else 0}))
        if not (_is_integer(region, first, depth - 1) and _is_integer(region, times, depth - 1)):
            return False
        x = term(region, substituted(tree, {name: ("+", name, 1)})) - atoms.product(times, x)
    return False


def _powers_to(region: Region, x: Polynomial, name: str) -> Polynomial | None:
    """The factors of one term that have the variable in their exponent. This only guides the induction."""
    known = region.atoms.known
    for powers, _ in x.in_order():
        raised = (each for each in powers if known[each[0]].kind in ("exp", "alternating"))
        if found := tuple(each for each in raised if name in known[each[0]].arguments[0].atoms):
            return Polynomial([(found, 1)])
    return None
