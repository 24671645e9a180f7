"""Plans that free a goal from its form: they take a logarithm off, or put a variable for a subterm."""

from collections.abc import Iterator
from itertools import islice

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.checkers.terms.atoms import Atom
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.trees import Tree, parts, replaced, unused, variables
from sigcodes.proofs.statements.proving.analysis.changes import restated
from sigcodes.proofs.statements.proving.analysis.plans import Plan, Step, evidently, lemma_of, opaque, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.analysis.splitting import ends_apart

_SIMPLE_BOUNDS = (((">=", 1), (">", 0), (">=", 0)), (("<=", 1),))  # The tightest of each side is kept.
_INVERSE, _FORM = "inverse", "form"  # Facts that say what a value solves, and how else it is written.


def taking_logarithms_off(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """The logarithm of a sum hides that sum from every planner of sums."""
    region, atoms = goal.region, goal.region.atoms
    for name in goal.value.atoms:
        is_hiding = opaque(atoms, Polynomial.atom(name), "sum")
        if atoms.known[name].kind == "ln" and is_hiding and set(goal.value.exponents(name)) <= {0, 1}:
            times = goal.value.coefficient(name, 1)
            if side := probes.side(region, times):
                rest = ("/", atoms.tree(goal.value.coefficient(name, 0)), atoms.tree(side * times))
                compared = step("apply", function="exp", left=atoms.known[name].tree if side > 0 else rest)
                yield Plan((step("divide", by=atoms.tree(side * times)), compared), 0)


def clearing_sums(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """A sum in a denominator is hidden from every planner of sums."""
    region, atoms = goal.region, goal.region.atoms
    for name in opaque(atoms, goal.value, "sum"):
        if goal.value.exponents(name) in ([-1], [-1, 0]) and (
            side := probes.side(region, Polynomial.atom(name))
        ):
            yield Plan((step("divide", by=("/", side, atoms.known[name].tree)),), 0)


def counting_from_zero(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """2^(b - 1) is evidently an integer only once b - 1 is a variable."""
    region, atoms = goal.region, goal.region.atoms
    powers = [atoms.known[x] for x in _atoms_within(goal) if atoms.known[x].kind == "exp"]
    for name, (is_whole, low, _) in region.variables.items():
        start = low.value.rational if is_whole and low else None
        if start and start > 0 and any(name in each.variables for each in powers):
            old, new = ({name: (way, name, start)} for way in "+-")
            yield Plan((restated(region, region.sorts, old, new),))


def generalising(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """A subterm that holds all that the goal says of some variable gives way to a variable of its own."""
    region, atoms = goal.region, goal.region.atoms
    fresh = unused("u", region.variables)
    for name in _atoms_within(goal):
        atom, x = atoms.known[name], Polynomial.atom(name)
        general = replaced(goal.tree, atom.tree, fresh)
        if atom.kind not in ("variable", "bracket") and atom.variables - variables(general):
            kept = [each for each in region.conditions() if variables(each) <= variables(general)]
            for ends in _SIMPLE_BOUNDS:
                evident = (each for each in ends if evidently(region, (each[0], atom.tree, each[1])))
                kept += [(way, fresh, end) for way, end in islice(evident, 1)]
            sorts = {other: whole for other, whole in region.sorts.items() if other in variables(general)}
            yield Plan(_by_a_lemma(sorts | {fresh: region.is_whole(x)}, kept, general, fresh, atom))


def using_laws(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """An inverse function is a variable that solves an equation. A binomial may be made of Gamma."""
    region, atoms = goal.region, goal.region.atoms
    for atom in (atoms.known[name] for name in _atoms_within(goal)):
        for word in atom.operator.facts.keys() & {_INVERSE, _FORM}:
            condition, statement = atom.operator.facts[word](*parts(atom.tree))
            law = step("law", of=atom.tree, fact=word)
            if word == _FORM and not region.is_whole(atom.arguments[0]) and evidently(region, condition):
                yield Plan((law, step("rewrite", of=atom.tree, by=parts(statement)[1])), 0)
            elif word == _INVERSE and evidently(region, condition):
                fresh, moving = unused("u", region.variables), atoms.variables(atom.arguments[0])
                sorts = {name: x for name, x in region.sorts.items() if name not in moving} | {fresh: False}
                conditions = sorted(region.conditions(), key=lambda each: bool(variables(each) & moving))
                count = sum(not variables(each) & moving for each in conditions)
                conditions[count:count] = parts(replaced(statement, atom.tree, fresh))
                general = replaced(goal.tree, atom.tree, fresh)
                yield Plan((law, *_by_a_lemma(sorts | region.sorts, conditions, general, fresh, atom)), 0)
            elif word == _INVERSE:
                apart = (plan for name in sorted(atom.variables) for plan in ends_apart(region, name))
                yield from (plan._replace(cost=0) for plan in apart)


def _by_a_lemma(
    sorts: dict[str, bool], conditions: list[Tree], statement: Tree, fresh: str, atom: Atom
) -> tuple[Step, ...]:
    lemma = lemma_of(sorts, conditions, statement)
    values: dict[str, Tree] = {name: atom.tree if name == fresh else name for name in sorts}
    return step("general", lemma=lemma, at=values), step("signs")


def _atoms_within(goal: Relation) -> list[str]:
    """The outermost come first. Those in the term of a sum are left out."""
    known, found = goal.region.atoms.known, list(goal.value.atoms)
    for name in found:
        found += [x for each in known[name].arguments[:2] for x in each.atoms if x not in found]
    return [name for name in found if known[name].variables]
