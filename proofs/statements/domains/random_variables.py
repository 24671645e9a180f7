"""A variable that ranges over the random variables with finitely many values."""

from collections.abc import Iterator
from itertools import product

from sigcodes.proofs.statements.domains.ranges import Choose, Description, Range, Sort
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.tree import Tree

_OUTCOMES = 4  # Of swept and random points. The search for a witness chooses its own.


class Random(Range):
    """A value is a tuple of integers from 0 on: what the variable is at each of some equally likely outcomes.

    So X=(0, 0, 1, 1) and Y=(0, 1, 0, 1) are independent fair bits. The alphabet runs from 0 to the greatest
    value. `first` names the domain's first random variable, whose outcomes all the others share.
    """

    sort = Sort.RANDOM

    def __init__(self, first: str) -> None:
        self.first = first

    def conditions(self, name: str) -> list[Tree]:
        return [("==", ("length", name), ("length", self.first)), (">=", ("least", name), 0)]

    def grid(self, point: Point, widen: int = 1) -> Iterator[tuple[int, ...]]:
        return product((0, 1), repeat=_OUTCOMES)

    def pick(self, point: Point, choose: Choose) -> tuple[int, ...]:
        return tuple(choose(0, _OUTCOMES - 1) for _ in range(_OUTCOMES))

    def simpler(self, value: tuple[int, ...], point: Point) -> list[tuple[int, ...]]:
        return [(0,) * len(value)] * any(value)

    def describe(self, name: str) -> Description:
        text = f"random {name}" if name == self.first else name
        return Description(text, text, text)
