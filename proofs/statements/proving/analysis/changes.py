"""Plans that change the variables: their order, their sort, or to ones of which fewer matter."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import islice, permutations, product

from sigcodes.checkers.fields import Rejected
from sigcodes.checkers.numbers.polynomials import OutOfReach
from sigcodes.checkers.rules import premises
from sigcodes.checkers.rules.algebra import factors_of
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.regions import Region
from sigcodes.checkers.terms.signs import Unknown, is_evident
from sigcodes.checkers.terms.trees import Tree, opposite, replaced, substituted, unused, variables
from sigcodes.proofs.statements.proving.analysis.plans import Plan, Step, cases, opaque, opaque_atoms, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.analysis.roots import roots

_NEW_NAMES = "uvwstz"
_SIMPLE = 1000  # The largest denominator of a new bound.


def restated(
    region: Region,
    is_whole: Mapping[str, bool],
    old: Mapping[str, Tree],
    new: Mapping[str, Tree],
    kept: Sequence[Tree] | None = None,
) -> Step:
    """In the variables of `is_whole`. One that `old` or `new` does not name stays as it is."""
    order = list(is_whole)
    conditions = [substituted(each, old) for each in (region.conditions() if kept is None else kept)]
    conditions.sort(key=lambda each: max(map(order.index, variables(each)), default=0))
    return step(
        "substitute",
        variables=[(name, "integer" if whole else "real") for name, whole in is_whole.items()],
        domain=conditions,
        old={name: old.get(name, name) for name in region.variables},
        new={name: new.get(name, name) for name in order},
    )


def moved_last(region: Region, name: str) -> Step:
    others = {other: whole for other, whole in region.sorts.items() if other != name}
    return restated(region, others | {name: region.sorts[name]}, {}, {})


def without_hypotheses(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """Calculus needs plain ranges. A hypothesis may be needless, impossible, or a matter of where it is 0."""
    region = goal.region
    if not region.hypotheses:
        return
    bounds = [each for name in region.variables for each in region.bounds(name)]
    yield Plan((restated(region, region.sorts, {}, {}, bounds),), 0)
    if not probes.points(region):
        for value, symbol in region.hypotheses:
            yield Plan((step("have", that=opposite((symbol, region.atoms.tree(value), 0))),))
    elif len(region.variables) == 1:
        plain = replace(region, hypotheses=(), facts=())
        (name,) = region.variables
        for place in (x for value, _ in region.hypotheses for x in roots(plain, value, name, probes)):
            yield Plan((cases(("==", name, place)),), 0)


def forgetting(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """A variable that only bounds the others, as n does in j = 3..n, gives way to its own bounds."""
    region, atoms = goal.region, goal.region.atoms
    used = atoms.variables(goal.value)
    if not used or used == set(region.variables):
        return
    kept = [each for each in region.conditions() if variables(each) <= used]
    for name in (name for name in region.variables if name in used):
        side = region.box.sides[name]
        for bound, end, symbol in zip(region.variables[name][1:], (side.low, side.high), "><", strict=True):
            if bound and not atoms.variables(bound.value) <= used and end.is_finite():
                number = Fraction(end).limit_denominator(_SIMPLE)
                ways = (symbol, f"{symbol}=")
                kept += [(way, name, number) for way in ways if _seems(region, way, name, number, probes)][:1]
    yield Plan((restated(region, region.sorts, {}, {}, kept),), 0)


def _seems(region: Region, symbol: str, name: str, number: Fraction, probes: Probes) -> bool:
    gap = (region.atoms.variable(name) - number) * (1 if symbol[0] == ">" else -1)
    return probes.signs(region, gap) <= ({0, 1} if "=" in symbol else {1})


def multiples(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """Where d divides n, or leaves a known remainder, the quotient becomes a variable in place of n."""
    region, atoms = goal.region, goal.region.atoms
    fresh = unused("m", region.variables)
    for value in (value for value, symbol in region.hypotheses if symbol == "=="):
        for floor, name in product(opaque(atoms, value, "floor"), region.variables):
            times, quotient = value.coefficient(name, 1).rational, atoms.known[floor].tree
            if times is None or abs(times) != 1 or set(opaque_atoms(atoms, goal.value)) <= {floor}:
                continue
            whole = replaced(atoms.tree(atoms.variable(name) - value * times), quotient, fresh)
            if name not in variables(whole) and fresh in variables(whole):
                yield from _by_quotient(goal, name, whole, fresh, quotient, probes)


def _by_quotient(
    goal: Relation, name: str, whole: Tree, fresh: str, quotient: Tree, probes: Probes
) -> Iterator[Plan]:
    """First without what the conditions say of the divisor and its multiple alone."""
    region, own = goal.region, variables(whole) - {fresh}
    order = [*(x for x in region.variables if x in own), fresh]
    order += [x for x in region.variables if x not in (*order, name)]
    sorts = {x: x == fresh or region.sorts[x] for x in order}
    starts = (x for x in (2, 1, 0) if -1 not in probes.signs(region, term(region, ("-", quotient, x))))
    least = [(">=", fresh, x) for x in islice(starts, 1)]
    conditions = [replaced(each, quotient, fresh) for each in region.conditions()]
    fewer = [
        each
        for each in conditions
        if name not in variables(each) or variables(each) - {*order[: len(own) + 1], name}
    ]
    for kept in (fewer, conditions):
        yield Plan((restated(region, sorts, {name: whole}, {fresh: quotient}, [*least, *kept]),), 0)


def reordering(goal: Relation, probes: Probes) -> Iterator[Plan]:
    region = goal.region
    if not region.hypotheses:
        yield from (
            Plan((moved_last(region, name),)) for name in region.variables if not region.is_free(name)
        )
    elif len(region.variables) > 1:
        yield from (Plan((moved_last(region, name),)) for name in list(region.variables)[:-1])


def fewer_variables(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """Where only a ratio, a product, a difference or a sum of two variables matters."""
    region = goal.region
    u = next((name for name in _NEW_NAMES if name not in region.variables), unused("u", region.variables))
    matter = _variables_that_matter(goal)
    for name, other in permutations([x for x in reversed(list(region.variables)) if x in matter], 2):
        forms = [(("+", u, other), ("-", name, other)), (("-", u, other), ("+", name, other))]
        if any(is_evident(region, side * region.atoms.variable(other), ">") for side in (1, -1)):
            forms = [(("*", u, other), ("/", name, other)), (("/", u, other), ("*", name, other)), *forms]
        for old, new in forms:
            sorts = {each: False for each in region.variables if each != name} | {u: False}
            change = restated(region, sorts, {name: old}, {u: new})
            with suppress(Rejected, Unknown, OutOfReach, IndexError):
                after = premises(goal, change, [])[-1]
                if isinstance(after, Relation) and len(_variables_that_matter(after)) < len(matter):
                    yield Plan((change,), 0)
                    return


def _variables_that_matter(goal: Relation) -> frozenset[str]:
    return goal.region.atoms.variables(*(factor for factor, _ in factors_of(goal)[1]))
