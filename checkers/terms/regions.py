"""A set of points: each variable lies between bounds in the variables before it, and some hypotheses hold.

A hypothesis pins its variables, and those that their bounds mention. Every other variable has an interval of
values, never an empty one, for each choice of the variables before it. So if nothing depends on such a
variable, it can move through its whole interval, and what is known without it stays true when it is dropped.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from ..fields import require
from ..numbers.intervals import INFINITY, Interval
from ..numbers.polynomials import Polynomial
from .atoms import Atoms
from .boxes import Box
from .trees import Tree

Signs = frozenset[int]
LOW, HIGH = 1, -1  # A variable minus its bound has this sign.


class Bound(NamedTuple):
    value: Polynomial
    is_strict: bool


class Variable(NamedTuple):
    """The lower bound of an integer is an integer, and is not strict."""

    is_whole: bool
    low: Bound | None = None
    high: Bound | None = None

    def bound(self, side: int) -> Bound | None:
        return self.low if side == LOW else self.high


class Fact(NamedTuple):
    """value > 0, value >= 0, value == 0 or value != 0."""

    value: Polynomial
    relation: str


@dataclass(frozen=True, eq=False)
class Region:
    atoms: Atoms
    variables: Mapping[str, Variable]
    hypotheses: tuple[Fact, ...] = ()
    facts: tuple[Fact, ...] = ()  # Each has been proved for all the points.
    known_signs: dict[Polynomial, Signs] = field(default_factory=dict, init=False, repr=False)
    known_terms: dict[Tree, Polynomial] = field(default_factory=dict, init=False, repr=False)

    @cached_property
    def box(self) -> Box:
        sides: dict[str, Interval] = {}
        box = Box(self.atoms, sides)
        for name, (_, low, high) in self.variables.items():
            least = box.enclose(low.value).low if low else -INFINITY
            sides[name] = Interval(least, max(least, box.enclose(high.value).high) if high else INFINITY)
        return box

    @cached_property
    def pinned(self) -> frozenset[str]:
        names = self.atoms.variables(*(each.value for each in self.hypotheses))
        for name in reversed(list(self.variables)):
            names |= self.mentioned_by(name) if name in names else frozenset()
        return names

    def mentioned_by(self, name: str) -> frozenset[str]:
        return self.atoms.variables(*(bound.value for bound in self.variables[name][1:] if bound))

    def is_free(self, name: str) -> bool:
        return name not in self.pinned and not any(name in self.mentioned_by(x) for x in self.variables)

    def without(self, name: str) -> "Region":
        require(self.is_free(name), f"the range of another variable, or a hypothesis, depends on {name}")
        others = {other: x for other, x in self.variables.items() if other != name}
        return replace(self, variables=others, facts=self._facts_without([name]))

    def loosened(self, name: str) -> tuple["Region", list[Tree]]:
        """A region in which nothing restricts or mentions the variable, and the conditions that it lost."""
        names = set(self.variables) if name in self.pinned else {name}
        for other in self.variables:
            names |= {other} if self.mentioned_by(other) & names else set()
        if name in self.pinned:
            return bare(self.atoms, self.sorts), self.conditions()
        loose = {other: Variable(x.is_whole) if other in names else x for other, x in self.variables.items()}
        lost = [condition for other in self.variables if other in names for condition in self.bounds(other)]
        return replace(self, variables=loose, facts=self._facts_without(names)), lost

    def _facts_without(self, names: Collection[str]) -> tuple[Fact, ...]:
        return tuple(fact for fact in self.facts if self.atoms.variables(fact.value).isdisjoint(names))

    def knowing(self, fact: Fact) -> "Region":
        return replace(self, facts=(*self.facts, fact))

    def supposing(self, hypothesis: Fact) -> "Region":
        return replace(self, hypotheses=(*self.hypotheses, hypothesis))

    def having(self, name: str, variable: Variable) -> "Region":
        return replace(self, variables={**self.variables, name: variable})

    @property
    def sorts(self) -> dict[str, bool]:
        return {name: variable.is_whole for name, variable in self.variables.items()}

    def bounds(self, name: str) -> Iterator[Tree]:
        for bound, relation in zip(self.variables[name][1:], "><", strict=True):
            if bound:
                yield (relation if bound.is_strict else f"{relation}=", name, self.atoms.tree(bound.value))

    def conditions(self) -> list[Tree]:
        bounds = [bound for name in self.variables for bound in self.bounds(name)]
        return [*bounds, *((relation, self.atoms.tree(value), 0) for value, relation in self.hypotheses)]

    def is_whole(self, x: Polynomial) -> bool:
        return all(
            c.denominator == 1 and all(k > 0 and k.denominator == 1 and self._is_whole(a) for a, k in powers)
            for powers, c in x.terms.items()
        )

    def _is_whole(self, name: str) -> bool:
        if name in self.variables:
            return self.variables[name].is_whole
        operator, arguments, _, _ = self.atoms.known[name]
        return operator.is_whole is not None and operator.is_whole(self, *arguments)


def bare(atoms: Atoms, is_whole: Mapping[str, bool]) -> Region:
    """All real numbers, or all integers, for each variable."""
    return Region(atoms, {name: Variable(whole) for name, whole in is_whole.items()})
