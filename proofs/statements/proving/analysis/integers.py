"""Plans for statements about integers: relaxing to real numbers, induction, Stirling, and small cases."""

from collections.abc import Iterator
from contextlib import suppress

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.checkers.operators.arithmetic import power
from sigcodes.checkers.terms.atoms import ONE
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.laws import table
from sigcodes.checkers.terms.normal import fact, term
from sigcodes.checkers.terms.regions import HIGH, LOW
from sigcodes.checkers.terms.signs import is_evident, signs
from sigcodes.checkers.terms.trees import parts, substituted
from sigcodes.proofs.statements.proving.analysis.changes import restated
from sigcodes.proofs.statements.proving.analysis.plans import (
    OBSTACLES,
    Plan,
    Step,
    cases,
    end_name,
    grouped,
    is_algebraic,
    opaque,
    opaque_atoms,
    step,
    value_where,
)
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.analysis.splitting import at_zero, ends_apart

_FEW, _MANY = 40, 3000  # Values that are taken one by one: before the other plans, and after them.
_HEADS = (2, 8, 40, 300, 2500)  # How many first values are tried one by one.


def few_values(goal: Relation, probes: Probes) -> Iterator[Plan]:
    yield from _each(goal, _FEW if len(goal.region.variables) > 1 else 10 * _FEW)


def many_values(goal: Relation, probes: Probes) -> Iterator[Plan]:
    yield from _each(goal, _MANY if len(goal.region.variables) == 1 else 2 * _FEW)


def _each(goal: Relation, most: int) -> Iterator[Plan]:
    for name, side in goal.region.box.sides.items():
        if goal.region.sorts[name] and side.is_bounded and side.high - side.low < most:
            yield Plan((step("each", variable=name),), 0)
            return


def relaxing(goal: Relation, probes: Probes) -> Iterator[Plan]:
    if not opaque_atoms(goal.region.atoms, goal.value):
        yield Plan((restated(goal.region, dict.fromkeys(goal.region.variables, False), {}, {}),), 0)


def opening_binomials(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """A binomial is a quotient of factorials, or 0, once its indices have signs."""
    region = goal.region
    for name in opaque(region.atoms, goal.value, "binomial"):
        n, k = region.atoms.known[name].arguments
        for each in (x for x in (k, n, n - k) if {-1} < signs(region, x)):
            yield Plan((cases((">=", region.atoms.tree(each), 0)),), 0)
            return


def shortening_sums(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """Of two sums of the same terms, the longer gives up its extra ones."""
    atoms = goal.region.atoms
    sums = [atoms.known[name] for name in opaque(atoms, goal.value, "sum")]
    for longer, shorter in ((a, b) for a in sums for b in sums if a.arguments[2] == b.arguments[2]):
        for side, place in ((HIGH, 1), (LOW, 0)):
            extra = (side * (shorter.arguments[place] - longer.arguments[place])).rational
            if extra is not None and 0 < extra < 9:
                yield Plan((step("last-term", of=longer.tree, end=end_name(side)),), 0)
                return


def stirling(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """For a goal that is linear in the logarithms of factorials."""
    region, atoms = goal.region, goal.region.atoms
    factorials = opaque(atoms, goal.value, "factorial")
    logarithms = [atoms.call("ln", Polynomial.atom(name)).atoms[0] for name in factorials]
    if not factorials or goal.relation not in (">", ">="):
        return
    if any(goal.value.exponents(name) not in ([1], [0, 1]) for name in logarithms):
        return
    for n in (atoms.known[name].arguments[0] for name in factorials):
        if not is_evident(region, n, ">"):
            yield from at_zero(region, n, "==", probes, cost=0)
            return
    for fineness in (0, 2, 4):
        steps: list[Step] = []
        for name, logarithm in zip(factorials, logarithms, strict=True):
            times, of = goal.value.coefficient(logarithm, 1), atoms.known[name].tree
            side = probes.side(region, times)
            law = f"stirling-{fineness + (side < 0)}"
            known = atoms.tree(fact(region, table()["factorial"].facts[law](*parts(of))[1]).value)
            steps.append(step("law", of=of, fact=law))
            steps.append(step("subtract", known=known, times=atoms.tree(side * times)))
        yield Plan(tuple(steps), 0)


def bounding_floors(goal: Relation, probes: Probes) -> Iterator[Plan]:
    region, atoms = goal.region, goal.region.atoms
    for name in goal.value.atoms:
        if atoms.known[name].kind == "floor" and goal.value.exponents(name) in ([1], [0, 1]):
            x, times = atoms.known[name].arguments[0], goal.value.coefficient(name, 1)
            if side := probes.side(region, times):
                known = Polynomial.atom(name) - x + 1 if side > 0 else x - Polynomial.atom(name)
                use = step("subtract", known=atoms.tree(known), times=atoms.tree(side * times))
                yield Plan((step("law", of=atoms.known[name].tree, fact="bounds"), use), 0)
                return


def induction(goal: Relation, probes: Probes) -> Iterator[Plan]:
    region = goal.region
    if opaque(region.atoms, goal.value, "floor"):
        return
    for name in reversed([name for name, whole in region.sorts.items() if whole and region.is_free(name)]):
        for side in (side for side in (LOW, HIGH) if region.variables[name].bound(side)):
            for times in dict.fromkeys(_multipliers(goal, name, side)):
                hints = {"variable": name, "end": end_name(side), "times": region.atoms.tree(times)}
                yield Plan((step("induction", **hints),))


def ratio_test(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """Induction, where each of two terms grows by a quotient of polynomials in a step."""
    region, atoms = goal.region, goal.region.atoms
    for name in (name for name, whole in region.sorts.items() if whole and region.is_free(name)):
        _, low, high = variable = region.variables[name]
        before_end = variable._replace(high=high and high._replace(value=high.value - 1))
        stepping = Relation(region.having(name, before_end), goal.value, goal.relation)
        ratios = list(_multipliers(stepping, name, LOW))[1:] if low else []
        if ratios and all(is_algebraic(atoms, ratio, name) for ratio in ratios):
            yield Plan((step("induction", variable=name, end=end_name(LOW), times=atoms.tree(ratios[0])),))


def at_a_tie(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """Where the sides are equal inside the range of an integer, an induction may start in each direction."""
    region, atoms = goal.region, goal.region.atoms
    places = [atoms.known[name].arguments[0] for name in opaque(atoms, goal.value, "factorial")]
    for name in (name for name, whole in region.sorts.items() if whole and region.is_free(name)):
        for place in (x for x in places if name not in atoms.variables(x)):
            is_inside = {-1, 1} <= probes.signs(region, atoms.variable(name) - place)
            if is_inside and not value_where(region, goal.value, name, place):
                yield Plan((cases(("==", name, atoms.tree(place))),), 0)


def _multipliers(goal: Relation, name: str, side: int) -> Iterator[Polynomial]:
    """1, and the factors by which the parts of the goal grow in a step. A sum itself is taken to stay."""
    region, atoms = goal.region, goal.region.atoms

    def grows(atom: str, _: object) -> bool:
        return name in atoms.known[atom].variables and atoms.known[atom].kind in ("exp", "factorial", "sum")

    yield ONE
    for key, coefficient in grouped(goal.value, grows).items():
        part = coefficient.shifted(tuple(each for each in key if atoms.known[each[0]].kind != "sum"))
        with suppress(*OBSTACLES):
            following = term(region, substituted(atoms.tree(part), {name: ("+", name, side)}))
            ratio = atoms.product(following, power(region, term(region, atoms.tree(part)), -1))
            if key and not opaque_atoms(atoms, ratio):
                yield ratio


def small_cases_apart(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """Bounds that are good far out often fail for the first few values, or at an end."""
    region = goal.region
    whole = [name for name, is_whole in region.sorts.items() if is_whole]
    if goal.relation == "==" or opaque(region.atoms, goal.value, "floor"):
        return
    if len(region.variables) > 1:
        yield from (plan for name in reversed(whole) for plan in ends_apart(region, name))
    for name in whole:
        _, low, high = region.variables[name]
        if not low and not high:
            yield Plan((cases((">=", name, 0)),))
        elif not (low and high) and (end := low or high) and end.value.rational is not None:
            for count in _HEADS[: 2 if len(region.variables) > 1 else None]:
                cut = end.value.rational + (count if low else -count)
                yield Plan((cases((">=" if low else "<=", name, cut)),), 2)
