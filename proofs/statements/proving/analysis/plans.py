"""What the search is offered: a plan is a few steps, each of which goes on with the last goal left."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from sigcodes.checkers.fields import Rejected
from sigcodes.checkers.numbers.polynomials import Monomial, OutOfReach, Polynomial
from sigcodes.checkers.terms.atoms import Atoms
from sigcodes.checkers.terms.goals import Relation, goals, unless_evident
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.regions import LOW, Region
from sigcodes.checkers.terms.signs import Unknown
from sigcodes.checkers.terms.trees import Tree, parts, stored, substituted
from sigcodes.proofs.statements.proving.analysis.probes import Probes

Step = dict[str, Any]  # As a certificate holds it: a rule and its hints.

OBSTACLES = (Rejected, Unknown, OutOfReach)  # What the checker raises at a step that it cannot take.


class Plan(NamedTuple):
    steps: tuple[Step, ...]
    cost: int = 1  # How much of the search's depth it uses up.


Planner = Callable[[Relation, Probes], Iterator[Plan]]


def step(rule: str, **hints: Any) -> Step:
    return {"rule": rule, **stored(hints)}


def cases(condition: Tree) -> Step:
    """An equation gives three cases: equal, less and greater."""
    return step("cases", when=condition)


def lemma_of(is_whole: Mapping[str, bool], conditions: Sequence[Tree], statement: Tree) -> dict[str, Any]:
    """As a certificate states it."""
    sorts = [[name, "integer" if whole else "real"] for name, whole in is_whole.items()]
    return {"variables": sorts, "domain": stored(conditions), "statement": stored(statement)}


def by_a_bound(
    is_whole: Mapping[str, bool], conditions: Sequence[Tree], bound: Tree, at: Mapping[str, Tree], times: Tree
) -> list[Step]:
    """Prove a bound, with its lesser side first, for all values. Then subtract a multiple of it `at` some."""
    lesser, greater = parts(bound)
    return [
        step("general", lemma=lemma_of(is_whole, conditions, bound), at=at),
        step("subtract", known=substituted(("-", greater, lesser), at), times=times),
    ]


def cancelled(region: Region, tree: Tree) -> Tree:
    return region.atoms.tree(region.atoms.cancelled(term(region, tree)))


def value_where(region: Region, x: Polynomial, name: str, place: Polynomial) -> Polynomial:
    return term(region, substituted(region.atoms.tree(x), {name: region.atoms.tree(place)}))


def evidently(region: Region, statement: Tree) -> bool:
    with suppress(*OBSTACLES):
        return not unless_evident(goals(region, statement))
    return False


def end_name(side: int) -> str:
    return "low" if side == LOW else "high"


def opaque_atoms(atoms: Atoms, x: Polynomial) -> dict[str, str]:
    """The kind of each that varies and has no slope, by name, at any depth outside a sum's term."""
    found: dict[str, str] = {}
    for name in x.atoms:
        operator, arguments, variables, _ = atoms.known[name]
        for argument in arguments[:2]:
            found |= opaque_atoms(atoms, argument)
        found |= {name: operator.name} if arguments and variables and not operator.is_smooth else {}
    return found


def opaque(atoms: Atoms, x: Polynomial, kind: str) -> list[str]:
    return [name for name, found in opaque_atoms(atoms, x).items() if found == kind]


def is_algebraic(atoms: Atoms, x: Polynomial, name: str | None = None) -> bool:
    """No variable, or not this one, is inside anything but a root or a denominator."""
    moving = (atoms.known[a] for a in x.atoms if atoms.known[a].variables)
    return all(
        each.kind == "variable" or (each.kind == "bracket" and is_algebraic(atoms, each.arguments[0], name))
        for each in moving
        if name is None or name in each.variables
    )


def grouped(x: Polynomial, is_key: Callable[[str, Any], bool]) -> dict[Monomial, Polynomial]:
    """x as a sum of coefficients times monomials in the powers that `is_key` picks."""
    groups: dict[Monomial, list[Any]] = {}
    for powers, coefficient in x.in_order():
        key = tuple(power for power in powers if is_key(*power))
        groups.setdefault(key, []).append((tuple(p for p in powers if p not in key), coefficient))
    return {key: Polynomial(terms) for key, terms in groups.items()}


def two_sides(atoms: Atoms, x: Polynomial) -> tuple[Polynomial, Polynomial] | None:
    """Two parts that add up to x, if each is a product that a logarithm takes apart."""

    def is_power(name: str, times: Any) -> bool:
        atom = atoms.known[name]
        return bool(atom.variables) and (
            atom.kind in ("exp", "factorial", "bracket") or times.denominator != 1
        )

    outside, core = atoms.core(x)
    sides = [atoms.product(outside, c.shifted(key)) for key, c in grouped(core, is_power).items()]
    return (sides[0], sides[1]) if len(sides) == 2 else None
