"""Plans that need no calculus: factors, Sturm's theorem, logarithms and squares, and known facts."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.checkers.operators.arithmetic import power
from sigcodes.checkers.rules.algebra import factors_of
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.regions import Region
from sigcodes.checkers.terms.signs import signs
from sigcodes.proofs.statements.proving.analysis.plans import (
    OBSTACLES,
    Plan,
    Step,
    grouped,
    is_algebraic,
    step,
    two_sides,
)
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.analysis.splitting import at_zero, ends_apart, settling


def factoring(goal: Relation, probes: Probes) -> Iterator[Plan]:
    region, atoms = goal.region, goal.region.atoms
    side, factors = factors_of(goal)
    if goal.relation == "!=" and len(found := probes.signs(region, goal.value)) == 1:
        yield Plan((step("have", that=(">" if 1 in found else "<", atoms.tree(goal.value), 0)),), 0)
    elif goal.relation == "!=":
        yield from settling(region, goal.value, probes)
    if not side or goal.relation == "!=" or [side * each**times for each, times in factors] == [goal.value]:
        return
    if goal.relation == "==":
        ways = [int(probes.signs(region, each) <= {0}) for each, _ in factors]
        yield _by_factors(goal, factors, ways)
        return
    if len(factors) == 1 and factors[0][1] == 1 and not _is_simpler(goal, factors[0][0]):
        return
    kinds = {atoms.known[name].kind for name in goal.value.atoms}
    if len(factors) > 1 and len(goal.value.terms) == 2 and kinds == {"exp"}:
        return  # Logarithms compare the two at once, where e^(6x) - 1 has four factors to prove positive.
    is_strict, ways = goal.relation == ">", []
    for each, times in factors:
        is_settled = not is_strict and (times % 2 == 0 or not {-1, 1} <= signs(region, each))
        ways.append(0 if is_settled else probes.side(region, each))
        if not is_settled and not ways[-1]:
            yield from at_zero(region, each, "==" if is_strict else "<", probes, cost=0)
            return
    yield _by_factors(goal, factors, ways)


def _by_factors(goal: Relation, factors: list[tuple[Polynomial, int]], ways: list[int]) -> Plan:
    signed = (way * each for (each, _), way in zip(factors, ways, strict=True) if way)
    return Plan((step("factor", positive=list(map(goal.region.atoms.tree, signed))),), 0)


def _is_simpler(goal: Relation, factor: Polynomial) -> bool:
    """Merely clearing denominators is left to the rules that need it."""
    atoms = goal.region.atoms
    has_fewer = atoms.variables(factor) < atoms.variables(goal.value)
    hard = [each for each, _ in atoms.factors(goal.value)[1] if not is_algebraic(atoms, each)]
    return has_fewer or len(hard) != 1


def sturm(goal: Relation, probes: Probes) -> Iterator[Plan]:
    if len(goal.region.variables) == 1 and goal.value.atoms == list(goal.region.variables):
        yield Plan((step("sturm", variable=goal.value.atoms[0]),), 0)


def sharing(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """One exponential exceeds the sum of two others if half of it exceeds each."""
    atoms = goal.region.atoms
    terms = sorted((Polynomial([x]) for x in goal.value.terms.items()), key=lambda x: -max(x.terms.values()))
    has_shape = ">" in goal.relation and [max(x.terms.values()) > 0 for x in terms] == [True, False, False]
    if has_shape and all(any(atoms.known[name].kind == "exp" for name in x.atoms) for x in terms):
        for lesser in terms[1 : 2 + (goal.relation == ">")]:
            known = ("+", ("/", atoms.tree(terms[0]), 2), atoms.tree(lesser))
            yield Plan((step("have", that=(">=", known, 0)), step("subtract", known=known, times=1)), 0)


def logarithms(goal: Relation, probes: Probes) -> Iterator[Plan]:
    region, atoms = goal.region, goal.region.atoms
    if not (sides := two_sides(atoms, goal.value)):
        return
    left, right = sides if probes.side(region, sides[0]) > 0 else sides[::-1]
    if probes.side(region, left) > 0 > probes.side(region, right):
        if not is_algebraic(atoms, goal.value) or not _square_roots(goal):
            yield Plan((step("apply", function="ln", left=atoms.tree(left)),))
    else:
        for each in sides:
            yield from at_zero(region, each, "==", probes) if not probes.side(region, each) else ()


def _square_roots(goal: Relation) -> list[str]:
    core = goal.region.atoms.core(goal.value)[1]
    return [name for name in core.atoms if {k.denominator for k in core.exponents(name)} == {1, 2}]


def squaring(goal: Relation, probes: Probes) -> Iterator[Plan]:
    region, atoms = goal.region, goal.region.atoms
    if not is_algebraic(atoms, goal.value) or atoms.core(goal.value)[1] not in (goal.value, -goal.value):
        return
    for name in [each for each in _square_roots(goal) if atoms.known[each].variables][:1]:
        rooted = Polynomial(t for t in goal.value.terms.items() if dict(t[0]).get(name, 0).denominator == 2)
        parts = [rooted, goal.value - rooted]
        ways = [probes.side(region, part) for part in parts]
        if ways == [1, 1]:
            claims = ("and", *((goal.relation, atoms.tree(part), 0) for part in parts))
            yield Plan((step("have", that=claims), step("subtract", known=atoms.tree(rooted), times=1)))
        elif 1 in ways and -1 in ways:
            yield Plan((step("apply", function="square", left=atoms.tree(parts[ways.index(1)])),))
        else:
            for part, way in zip(parts, ways, strict=True):
                yield from () if way else at_zero(region, part, "<", probes)


def exponentials(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """A sum of whole multiples of logarithms compares two products."""
    atoms = goal.region.atoms
    terms = goal.value.terms.items()
    plain = [((name, 1),) for name in goal.value.atoms if atoms.known[name].kind == "ln"]
    if all(powers in plain and times in range(-8, 9) for powers, times in terms):
        left = Polynomial(each for each in terms if each[1] > 0)
        yield Plan((step("apply", function="exp", left=atoms.tree(left)),))


def closed_ends(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """Many rules need a strict sign, which may fail only at an end."""
    for name in reversed(list(goal.region.variables)):
        yield from ends_apart(goal.region, name)


def using_facts(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """A hypothesis or a fact takes an atom out of the goal."""
    region = goal.region
    for value, symbol in reversed((*region.hypotheses, *region.facts)):
        if symbol != "!=":
            yield from (Plan((each,)) for each in subtractions(region, goal.value, value))


def subtractions(region: Region, x: Polynomial, known: Polynomial) -> Iterator[Step]:
    """Steps that subtract from x the multiple of `known` that cancels one of its harder parts."""
    atoms = region.atoms

    def is_hard(name: str, times: Fraction) -> bool:
        atom = atoms.known[name]
        return bool(atom.variables) and (atom.kind not in ("variable", "bracket") or times.denominator != 1)

    ours, theirs, tried = grouped(x, is_hard), grouped(known, is_hard), []
    for key in (key for key in theirs if key and key in ours):
        with suppress(*OBSTACLES):
            times = atoms.product(ours[key], power(region, theirs[key], -1))
            if times not in tried:
                tried.append(times)
                yield step("subtract", known=atoms.tree(known), times=atoms.tree(times))
