"""Plans for floors and remainders: a fractional part that is constant, or that repeats."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from math import lcm

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.checkers.operators.arithmetic import power
from sigcodes.checkers.rules.integers import MAX_MODULUS
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.integrality import is_integer
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.regions import Region
from sigcodes.checkers.terms.signs import sign
from sigcodes.checkers.terms.trees import Tree, replaced, substituted
from sigcodes.proofs.statements.proving.analysis.plans import (
    OBSTACLES,
    Plan,
    cases,
    opaque,
    opaque_atoms,
    step,
)
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.sums.linear import single_sums

_HEAD = 8  # So many values may come before the fractional part begins to repeat.
_LONGEST_PERIOD = 100


def floors(goal: Relation) -> list[str]:
    """The innermost come first."""
    region, atoms = goal.region, goal.region.atoms
    parts = [goal.value, *(each.value for each in region.hypotheses)]
    parts += [bound.value for variable in region.variables.values() for bound in variable[1:] if bound]
    found = {name: kind for part in parts for name, kind in opaque_atoms(atoms, part).items()}
    return [name for name, kind in found.items() if kind == "floor"]


def whole_parts(goal: Relation, probes: Probes) -> Iterator[Plan]:
    region, atoms = goal.region, goal.region.atoms
    for name in floors(goal):
        x = atoms.known[name].arguments[0]
        for rest in _fractional_parts(goal, name, x):
            with suppress(*OBSTACLES):
                if _seems_whole(region, x - rest, probes) and is_integer(region, atoms.tree(x - rest)):
                    yield Plan((step("whole-part", of=atoms.tree(x), rest=atoms.tree(rest)),), 0)
                    return


def whole_terms(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """Within a sum, a floor that seems to change nothing is taken off, term by term."""
    atoms = goal.region.atoms
    for bundle in single_sums(goal):
        [series] = bundle.members
        for floor in (atoms.known[name] for name in opaque(atoms, series.body, "floor")):
            if _seems_whole(bundle.inside(), floor.arguments[0], probes):
                body = replaced(atoms.tree(bundle.body), floor.tree, atoms.tree(floor.arguments[0]))
                yield Plan((bundle.telescoping(0, others=(replace(series.tree, body=body),)),), 0)
                return


def _fractional_parts(goal: Relation, name: str, x: Polynomial) -> Iterator[Polynomial]:
    """The one at the first point, and the one that the goal, if it is an equation, says that x has."""
    region, atoms = goal.region, goal.region.atoms
    with suppress(*OBSTACLES):
        if (first := _at_start(region, x).rational) is not None:
            yield Polynomial.of(first % 1)
    if goal.relation == "==" and set(goal.value.exponents(name)) in ({1}, {0, 1}):
        with suppress(*OBSTACLES):
            others = goal.value.coefficient(name, 0)
            rest = x + atoms.product(others, power(region, goal.value.coefficient(name, 1), -1))
            outside, core = atoms.core(rest)
            if len(str(rest := atoms.product(outside, core))) < len(str(x)):
                yield rest


def _seems_whole(region: Region, x: Polynomial, probes: Probes) -> bool:
    return all(point.value(x).contains_integer() for point in probes.points(region)[:40])


def _at_start(region: Region, x: Polynomial, **offsets: int) -> Polynomial:
    """Each integer is at the start of its range, or at an offset from it."""
    tree: Tree = region.atoms.tree(x)
    for name, (is_whole, low, _) in reversed(list(region.variables.items())):
        if is_whole:
            start = region.atoms.tree(low.value) if low else 0
            tree = substituted(tree, {name: ("+", start, offsets.get(name, 0))})
    return term(region, tree)


def unrounding(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """The rule refuses a floor that is not compared with an integer, and loses nothing otherwise."""
    atoms = goal.region.atoms
    for name in sorted(goal.value.atoms, key=len, reverse=True) if goal.relation != "!=" else ():
        if atoms.known[name].kind == "floor" and set(goal.value.exponents(name)) <= {0, 1}:
            x, times = atoms.known[name].arguments[0], goal.value.coefficient(name, 1)
            yield Plan((step("unround", of=atoms.tree(x), times=atoms.tree(times)),), 0)


def exponentiating(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """Whole multiples of logarithms compare two integers, which `rounding_up` can tell further apart."""
    region, atoms = goal.region, goal.region.atoms
    outside, core = atoms.core(goal.value)
    is_logarithmic = all(
        [k for a, k in powers if atoms.known[a].kind == "ln"] == [1] for powers in core.terms
    )
    if goal.relation == ">=" and is_logarithmic and (side := sign(region, outside)):
        left = Polynomial(each for each in (side * core).terms.items() if each[1] > 0)
        clear = step("divide", by=atoms.tree(side * outside))
        yield Plan((clear, step("apply", function="exp", left=atoms.tree(left)), step("whole", times=1)))


def rounding_up(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """Once its denominators are cleared, a goal about floors may be one about an integer."""
    region, atoms = goal.region, goal.region.atoms
    if goal.relation == ">=" and any(atoms.known[name].kind == "floor" for name in goal.value.atoms):
        outside = atoms.core(goal.value)[0]
        yield Plan((step("whole", times=atoms.tree(power(region, sign(region, outside) * outside, -1))),), 0)


def by_residues(goal: Relation, probes: Probes) -> Iterator[Plan]:
    region, atoms = goal.region, goal.region.atoms
    arguments = [atoms.known[name].arguments[0] for name in floors(goal)]
    parities = [x for name, x in atoms.known.items() if name in goal.value.atoms and x.kind == "alternating"]
    if "sum" not in opaque_atoms(atoms, goal.value).values():
        arguments += [each.arguments[0] * Fraction(1, 2) for each in parities]
    for x in arguments:
        for name in (name for name in region.variables if name in atoms.variables(x) and region.sorts[name]):
            with suppress(*OBSTACLES):
                if plan := _polynomial_period(region, x, name) or _observed_period(region, x, name):
                    yield plan
                    return


def _polynomial_period(region: Region, x: Polynomial, name: str) -> Plan | None:
    terms = [(powers, c) for powers, c in x.terms.items() if name in dict(powers)]
    modulus = lcm(*(c.denominator for _, c in terms))
    if 1 < modulus <= MAX_MODULUS and region.is_whole(Polynomial(terms) * modulus):
        return Plan((step("residues", variable=name, modulus=modulus),), 0)
    return None


def _observed_period(region: Region, x: Polynomial, name: str) -> Plan | None:
    """Powers of integers repeat modulo any number."""
    atoms, low = region.atoms, region.variables[name].low
    if low is None or any(atoms.known[a].kind not in ("variable", "exp", "alternating") for a in x.atoms):
        return None
    if any(k < 0 for powers in x.terms for _, k in powers):
        return None
    parts: list[Fraction] = []
    for period in range(1, _LONGEST_PERIOD + 1):
        while len(parts) < 3 * _HEAD + 2 * period:
            if (value := _at_start(region, x, **{name: len(parts)}).rational) is None:
                return None
            parts.append(Fraction(value % 1))
        misfits = [k for k in range(len(parts) - period) if parts[k] != parts[k + period]]
        if misfits and misfits[-1] < _HEAD:
            return Plan((cases((">", name, atoms.tree(low.value + misfits[-1]))),), 0)
        if not misfits:
            return Plan((step("residues", variable=name, modulus=period),), 0) if period > 1 else None
    return None
