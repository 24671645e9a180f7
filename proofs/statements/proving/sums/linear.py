"""The sums of a goal, with their multipliers, gathered by their ranges."""

from dataclasses import dataclass
from typing import Any

from sigcodes.checkers.numbers.polynomials import Polynomial, total
from sigcodes.checkers.operators.sums import MAX_EXTRA_TERMS
from sigcodes.checkers.terms.atoms import ONE
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.normal import with_index
from sigcodes.checkers.terms.regions import Region
from sigcodes.checkers.terms.trees import Bind, Tree
from sigcodes.proofs.statements.proving.analysis.plans import Step, step


@dataclass(frozen=True)
class Series:
    name: str
    times: Polynomial
    first: Polynomial
    last: Polynomial
    body: Polynomial
    tree: Bind

    @property
    def index(self) -> str:
        return self.tree.variable


def series_of(region: Region, name: str, times: Polynomial = ONE) -> Series:
    atom = region.atoms.known[name]
    first, last, body = atom.arguments
    assert isinstance(atom.tree, Bind)
    return Series(name, times, first, last, body, atom.tree)


def linear_sums(goal: Relation) -> list[Series]:
    """Those that occur only to the first power, and are not multiplied by another."""
    x, known = goal.value, goal.region.atoms.known
    names = [name for name in x.atoms if known[name].kind == "sum"]
    found = (series_of(goal.region, name, x.coefficient(name, 1)) for name in names)
    return [
        each
        for each in found
        if set(x.exponents(each.name)) <= {0, 1} and not set(each.times.atoms) & set(names)
    ]


@dataclass(frozen=True)
class Bundle:
    """Sums with nearly the same range. `first..last` is the part of it that they share."""

    region: Region
    members: tuple[Series, ...]
    first: Polynomial
    last: Polynomial

    @property
    def index(self) -> str:
        return self.members[0].index

    @property
    def body(self) -> Polynomial:
        return total(self.region.atoms.product(each.times, each.body) for each in self.members)

    @property
    def value(self) -> Polynomial:
        return total(each.times * Polynomial.atom(each.name) for each in self.members)

    def inside(self, beyond: int = 0) -> Region:
        return with_index(self.region, self.first, self.last + beyond)[1]

    def trimmed(self, before: int, after: int) -> "Bundle":
        return Bundle(self.region, self.members, self.first + before, self.last - after)

    def telescoping(self, partial: Tree, relation: str = "==", others: tuple[Tree, ...] = ()) -> Step:
        """`others` are further sums, which take the place of these in the goal."""
        tree = self.region.atoms.tree
        sums = [*([tree(each.times), each.tree] for each in self.members), *([-1, each] for each in others)]
        return telescope(sums, self.index, tree(self.first), tree(self.last), partial, relation)


def telescope(sums: list[Any], index: str, first: Tree, last: Tree, partial: Tree, relation: str) -> Step:
    """`sums` pairs each with its multiplier."""
    ends = {"from": first, "to": last}
    return step("telescope", sums=sums, index=index, partial=partial, relation=relation, **ends)


def single_sums(goal: Relation) -> list[Bundle]:
    return [bundle for series in linear_sums(goal) for bundle in bundles(goal.region, [series])]


def bundles(region: Region, sums: list[Series]) -> list[Bundle]:
    found: list[Bundle] = []
    for each in sums:
        for place, bundle in enumerate(found):
            later, earlier = (each.first - bundle.first).rational, (bundle.last - each.last).rational
            if (
                later is not None
                and earlier is not None
                and max(later, -later, earlier, -earlier) < MAX_EXTRA_TERMS / 2
            ):
                ends = (bundle.first + max(later, 0), bundle.last - max(earlier, 0))
                found[place] = Bundle(region, (*bundle.members, each), *ends)
                break
        else:
            found.append(Bundle(region, (each,), each.first, each.last))
    return [
        x for x in found if {each.index for each in x.members} == {with_index(region, x.first, x.last)[0]}
    ]
