"""What is left to prove, and how a statement comes apart into relations between a polynomial and 0."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import wraps
from typing import NamedTuple, TypeAlias

from ..fields import Rejected, require
from ..numbers.polynomials import Polynomial
from .hints import Hints
from .normal import Unvalued, fact, term
from .regions import HIGH, LOW, Bound, Fact, Region
from .signs import ABOVE, ALLOWED, BELOW, Unknown, is_evident, signs
from .trees import Bind, Tree, head, opposite, parts, plain, substituted, under


@dataclass(frozen=True)
class Relation:
    """value > 0, value >= 0, value == 0 or value != 0, throughout the region."""

    region: Region
    value: Polynomial
    relation: str

    @property
    def tree(self) -> Tree:
        return (self.relation, self.region.atoms.tree(self.value), 0)

    @property
    def is_evident(self) -> bool:
        return is_evident(self.region, self.value, self.relation)


@dataclass(frozen=True)
class Pending:
    """The tree has a value and holds throughout the region. It comes apart once `unknown` has a sign.

    If that is a binder, it needs a value.
    """

    region: Region
    tree: Tree
    unknown: Polynomial | Bind


Goal: TypeAlias = Relation | Pending


def on_relations(rule: Callable[[Relation, Hints], list[Goal]]) -> Callable[[Goal, Hints], list[Goal]]:
    @wraps(rule)
    def guarded(goal: Goal, hints: Hints) -> list[Goal]:
        if not isinstance(goal, Relation):
            raise Rejected("a sign or a value must be settled first")
        return rule(goal, hints)

    return guarded


class Solved(NamedTuple):
    """A polynomial has the sign of side * (name - value)."""

    name: str
    side: int
    value: Polynomial


def relation(region: Region, value: Polynomial, symbol: str) -> Relation:
    """Without the variables that play no part."""
    for name in reversed(list(region.variables)):
        if name not in region.atoms.variables(value) and region.is_free(name):
            region = region.without(name)
    return Relation(region, value, symbol)


def goals(region: Region, tree: Tree) -> list[Goal]:
    """If they all hold, the statement has a value and holds throughout the region."""
    region.atoms.spend(5)
    try:
        if isinstance(found := plain(tree), bool) or found == ("or",):
            return [] if found is True else [Relation(region, Polynomial(), ">")]
        if head(found) == "and":
            return [goal for part in parts(found) for goal in goals(region, part)]
        if head(found) == "or":
            first, *others = parts(found)
            return _given(region, opposite(first), ("or", *others)) if others else goals(region, first)
        return [relation(region, *fact(region, found))]
    except Unknown as unknown:
        return [Pending(region, tree, unknown.value)]
    except Unvalued as unvalued:
        return [Pending(region, tree, unvalued.bind)]


def at(region: Region, tree: Tree, values: Mapping[str, Tree]) -> list[Goal]:
    return goals(region, substituted(tree, values))


def unless_evident(found: list[Goal]) -> list[Goal]:
    return [goal for goal in found if isinstance(goal, Pending) or not goal.is_evident]


def in_domain(
    region: Region, is_whole: dict[str, bool], conditions: tuple[Tree, ...], values: dict[str, Tree]
) -> list[Goal]:
    for name, tree in values.items():
        value = term(region, tree)
        require(
            region.is_whole(value) or not is_whole[name], "an integer is given a value that may not be one"
        )
    return unless_evident(at(region, ("and", *conditions), values))


def knowing(goal: Goal, statement: Tree) -> list[Goal]:
    """The same goal, once the statement, a relation or several, is known to hold throughout its region."""
    region = _told(goal.region, statement)
    if any(not signs(goal.region, x) & ALLOWED[way] for x, way in region.facts[len(goal.region.facts) :]):
        return []  # It holds at every point and at none, so there are no points.
    return goals(region, goal.tree) if isinstance(goal, Pending) else [replace(goal, region=region)]


def _told(region: Region, statement: Tree) -> Region:
    if head(statement := plain(statement)) != "and":
        return region.knowing(fact(region, statement))
    for part in parts(statement):
        region = _told(region, part)
    return region


def _given(region: Region, condition: Tree, tree: Tree) -> list[Goal]:
    if isinstance(condition := plain(condition), bool):
        return goals(region, tree) if condition else []
    x = parts(condition)
    match head(condition):
        case "and":
            return goals(region, under(x, tree))
        case "or":
            return goals(region, ("and", *_in_turn(x, tree)))
        case "!=":
            return _given(region, ("or", ("<", *x), (">", *x)), tree)
    value, symbol = fact(region, condition)
    if symbol == "==":
        return _where_zero(region, value, tree)
    return [goal for part in narrowed(region, value, symbol == ">") for goal in goals(part, tree)]


def _in_turn(conditions: tuple[Tree, ...], tree: Tree) -> Iterator[Tree]:
    """An equation has a value once it has been looked at, so the later cases need not deny it."""
    denied: list[Tree] = []
    for condition in conditions:
        yield under([*denied, condition], tree)
        denied += [] if head(condition) == "==" else [("not", condition)]


def _where_zero(region: Region, value: Polynomial, tree: Tree) -> list[Goal]:
    if 0 not in signs(region, value):
        return []
    if not (root := solved(region, value)):
        return goals(region if is_evident(region, value, "==") else region.supposing(Fact(value, "==")), tree)
    if region.variables[root.name].is_whole and root.value.rational and root.value.rational.denominator != 1:
        return []
    loose, conditions = region.loosened(root.name)
    return at(loose.without(root.name), under(conditions, tree), {root.name: region.atoms.tree(root.value)})


def solved(region: Region, x: Polynomial) -> Solved | None:
    """If x is linear in its last variable, apart from factors that have a sign."""
    atoms = region.atoms
    number, factors = atoms.all_factors(x)
    side, left = 1 if number > 0 else -1, []
    for factor, times in factors:
        found = signs(region, factor) if times.denominator == 1 else ABOVE
        if found not in (ABOVE, BELOW):
            left.append((factor, times))
        elif found == BELOW and times % 2:
            side = -side
    if len(left) != 1 or left[0][1] % 2 == 0:
        return None
    line = left[0][0]
    name = next((each for each in reversed(list(region.variables)) if each in atoms.variables(line)), None)
    if name is None or line.exponents(name)[-1] != 1:
        return None
    constant, slope = atoms.coefficients(line, name)
    if name in atoms.variables(constant, slope) or signs(region, slope) not in (ABOVE, BELOW):
        return None
    inverse = term(region, ("^", atoms.tree(slope), -1))
    return Solved(name, side * min(signs(region, slope)), -atoms.product(constant, inverse))


def narrowed(region: Region, x: Polynomial, is_strict: bool) -> list[Region]:
    """Regions that together are the part of this one where x > 0, or x >= 0."""
    symbol = ">" if is_strict else ">="
    if not signs(region, x) & ALLOWED[symbol]:
        return []
    if is_evident(region, x, symbol):
        return [region]
    if (root := solved(region, x)) and (new := _as_bound(region, root, is_strict)):
        return _bounded(region, root.name, root.side, new)
    return [region.supposing(Fact(x - 1, ">=") if is_strict and region.is_whole(x) else Fact(x, symbol))]


def _as_bound(region: Region, root: Solved, is_strict: bool) -> Bound | None:
    name, side, value = root
    if not region.variables[name].is_whole:
        return Bound(value, is_strict)
    if region.is_whole(value) or not region.atoms.variables(value):
        rounding = "floor" if (side == LOW) == is_strict else "ceil"
        return Bound(term(region, (rounding, region.atoms.tree(value))) + (side if is_strict else 0), False)
    return Bound(value, is_strict) if side == HIGH else None


def _bounded(region: Region, name: str, side: int, new: Bound) -> list[Region]:
    """The earlier variables are cut down to where values are left, and split by which bound is tighter."""
    variable = region.variables[name]
    old, other = variable.bound(side), variable.bound(-side)
    parts = [region]
    if other:
        parts = narrowed(region, side * (other.value - new.value), new.is_strict or other.is_strict)
    if not old:
        return [_with_bound(part, name, side, new) for part in parts]
    gain, wins_ties = side * (new.value - old.value), new.is_strict or not old.is_strict
    tighter = [each for part in parts for each in narrowed(part, gain, not wins_ties)]
    unchanged = [each for part in parts for each in narrowed(part, -gain, wins_ties)]
    return [*(_with_bound(each, name, side, new) for each in tighter), *unchanged]


def _with_bound(region: Region, name: str, side: int, new: Bound) -> Region:
    variable = region.variables[name]
    if name in region.pinned and (old := variable.bound(side)):  # The facts may rest on it.
        kept = Fact(side * (region.atoms.variable(name) - old.value), ">" if old.is_strict else ">=")
        region = replace(region, hypotheses=(kept, *region.hypotheses))
    return region.having(name, variable._replace(low=new) if side == LOW else variable._replace(high=new))
