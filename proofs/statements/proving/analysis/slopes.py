"""Plans that differentiate. Each first divides by whatever makes the derivative simplest."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from sigcodes.checkers.numbers.polynomials import Monomial, Polynomial
from sigcodes.checkers.rules.algebra import quotient
from sigcodes.checkers.terms.atoms import ONE, Atoms
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.regions import HIGH, LOW
from sigcodes.checkers.terms.signs import signs
from sigcodes.proofs.statements.proving.analysis.plans import (
    OBSTACLES,
    Plan,
    Step,
    end_name,
    grouped,
    is_algebraic,
    step,
)
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.analysis.splitting import at_roots, at_zero

_FORMS_TRIED = 3  # For each variable, those with the simplest derivatives.
_MAX_TERMS = 80  # Of a goal. Its derivative would have more still.
_LENGTHS = (3, 8)  # Of the expansions that find a limit.


class _Form(NamedTuple):
    hardness: tuple[int, int]
    name: str
    before: tuple[Step, ...]
    slope: Polynomial


def differentiating(goal: Relation, probes: Probes) -> Iterator[Plan]:
    region = goal.region
    if len(goal.value.terms) > _MAX_TERMS or goal.relation == "!=":
        return
    names = [name for name, whole in region.sorts.items() if not whole and region.is_free(name)]
    forms = [form for name in reversed(names) for form in sorted(_forms(goal, name))[:_FORMS_TRIED]]
    for _, name, before, slope in sorted(forms, key=lambda form: form.hardness):
        side = probes.side(region, slope)
        for each in (LOW, HIGH) if probes.signs(region, slope) <= {0} else (side,) if side else ():
            yield from _with_limits(goal, before, "monotone", variable=name, end=end_name(each))
        if not side and goal.relation != "==":
            yield from at_roots(region, slope, name, "<", probes, 0)
            if probes.side(region, region.atoms.derivative(slope, name)) < 0:
                yield from _with_limits(goal, before, "concave", variable=name)
    for name in names:
        for coefficient in _coefficients(goal, name):
            if not probes.side(region, coefficient):
                yield from at_zero(region, coefficient, "==", probes)


def _with_limits(goal: Relation, before: tuple[Step, ...], rule: str, **hints: str) -> Iterator[Plan]:
    for strictness in [{"strict": "end"}, {"strict": "slope"}] if goal.relation == ">" else [{}]:
        for length in _LENGTHS:
            yield Plan((*before, step(rule, **hints, **strictness, length=length)))


def _forms(goal: Relation, name: str) -> Iterator[_Form]:
    atoms, seen = goal.region.atoms, []
    for rank, divisor in enumerate(_divisors(goal, name)):
        with suppress(*OBSTACLES):
            slope = atoms.derivative(goal.value if divisor == 1 else quotient(goal, divisor), name)
            core = atoms.core(slope)[1]
            if core not in seen:
                seen.append(core)
                before = () if divisor == 1 else (step("divide", by=atoms.tree(divisor)),)
                hardness = len(_by_transcendental_part(atoms, core, name))
                size = 0 if hardness < 2 and not rank else 4 * len(core.terms) + 4 * bool(rank) + rank
                yield _Form((hardness, 100 * size + rank), name, before, slope)


def _by_transcendental_part(atoms: Atoms, x: Polynomial, name: str) -> dict[Monomial, Polynomial]:
    return grouped(x, lambda atom, _: not is_algebraic(atoms, Polynomial.atom(atom), name))


def _coefficients(goal: Relation, name: str) -> list[Polynomial]:
    atoms = goal.region.atoms
    groups = _by_transcendental_part(atoms, atoms.core(goal.value)[1], name)
    return [each for key, each in groups.items() if key and name in atoms.variables(each)]


def _divisors(goal: Relation, name: str) -> Iterator[Polynomial]:
    """What multiplies a logarithm or an exponential, with or without the latter, and the denominator."""
    region, atoms = goal.region, goal.region.atoms
    yield ONE
    outside, core = atoms.core(goal.value)
    parts = [ONE]
    for key, coefficient in _by_transcendental_part(atoms, core, name).items():
        growth = tuple(power for power in key if atoms.known[power[0]].kind != "ln")
        parts += [coefficient, coefficient.shifted(growth), coefficient.shifted(key)]
    for part in dict.fromkeys(parts):
        front, sums = atoms.factors(atoms.product(outside, part))
        powers = [(Polynomial.atom(a, k)) for each in front.terms for a, k in each]
        moving = [x for x in (*powers, *(each**times for each, times in sums)) if name in atoms.variables(x)]
        if moving and (side := signs(region, divisor := atoms.product(*moving))) in ({1}, {-1}):
            yield min(side) * divisor
