"""Plans that bound a!/b! by a power, or a factorial by 1. Papers seldom ask for more of a binomial."""

from collections.abc import Iterator
from itertools import permutations

from sigcodes.checkers.numbers.polynomials import Polynomial, Rational
from sigcodes.checkers.rules import premises
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.signs import is_evident
from sigcodes.checkers.terms.trees import Tree
from sigcodes.proofs.statements.proving.analysis.arithmetic import logarithms
from sigcodes.proofs.statements.proving.analysis.plans import Plan, by_a_bound, opaque
from sigcodes.proofs.statements.proving.analysis.probes import Probes

_Bound = tuple[str, list[Tree], Tree]  # Integers, in the order for an induction; their ranges; the bound.
_QUOTIENT: Tree = ("-", ("ln", ("factorial", "a")), ("ln", ("factorial", "b")))
_QUOTIENT_ABOVE: _Bound = (
    "ab",
    [(">=", "a", 1), (">=", "b", 0), ("<=", "b", "a")],
    ("<=", _QUOTIENT, ("*", ("-", "a", "b"), ("ln", "a"))),
)
_QUOTIENT_BELOW: _Bound = (
    "ba",
    [(">=", "b", 0), (">=", "a", "b")],
    ("<=", ("*", ("-", "a", "b"), ("ln", ("+", "b", 1))), _QUOTIENT),
)
_AT_LEAST_ONE: _Bound = ("a", [(">=", "a", 0)], ("<=", 0, ("ln", ("factorial", "a"))))


def by_powers(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """Each bound is proved afresh, as a lemma."""
    yield from _of_logarithms(goal)
    for (first, *_), _ in logarithms(goal, probes):
        if first["rule"] == "apply" and isinstance(left := premises(goal, first, [])[-1], Relation):
            yield from (Plan((first, *plan.steps), 0) for plan in _of_logarithms(left))


def _of_logarithms(goal: Relation) -> Iterator[Plan]:
    region, atoms, times = goal.region, goal.region.atoms, {}
    for name in opaque(atoms, goal.value, "factorial") if ">" in goal.relation else ():
        logarithm = atoms.call("ln", Polynomial.atom(name)).atoms[0]
        if multiple := goal.value.coefficient(logarithm, 1).rational:
            times[atoms.known[name].arguments[0]] = multiple

    def using(bound: _Bound, multiple: Rational, *at: Polynomial) -> Plan:
        names, conditions, claim = bound
        values = dict(zip(sorted(names), map(atoms.tree, at), strict=True))
        steps = by_a_bound(dict.fromkeys(names, True), conditions, claim, values, abs(multiple))
        return Plan(tuple(steps), 0)

    for a, b in permutations(times, 2):
        if times[a] == -times[b] and is_evident(region, a - b, ">=") and is_evident(region, a, ">"):
            yield using(_QUOTIENT_BELOW if times[a] > 0 else _QUOTIENT_ABOVE, times[a], a, b)
    yield from (using(_AT_LEAST_ONE, times[a], a) for a in times if times[a] > 0)
