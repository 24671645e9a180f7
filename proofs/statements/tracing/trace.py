"""What a picture of a statement shows, as plain data."""

from dataclasses import dataclass
from enum import Enum
from math import inf, log10
from typing import NamedTuple

from sigcodes.proofs.statements.domains.ranges import Rational
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.tree import Tree

_VERY_DIFFERENT_DECADES = 3  # An even axis shows a thousandth of its height as 0.


class Magnitude(NamedTuple):
    """An approximate number, which may be far beyond floats: sign * 10^decades."""

    sign: int
    decades: float

    @classmethod
    def of(cls, number: Rational) -> "Magnitude":
        if not number:
            return ZERO
        return cls(1 if number > 0 else -1, log10(abs(number.numerator)) - log10(number.denominator))

    @property
    def order(self) -> tuple[int, float]:
        """A key that sorts as the numbers do."""
        return self.sign, self.sign and self.sign * self.decades


ZERO = Magnitude(0, -inf)


class Comparison(NamedTuple):
    """A relation between two sides, given by their places. Its margin is `greater` minus `lesser`."""

    greater: int
    lesser: int
    relation: str


@dataclass(frozen=True)
class Sample:
    """The values at one point. A side that has no value is None, and so is a margin that needs it."""

    point: Point
    sides: tuple[Magnitude | None, ...]
    margins: tuple[Magnitude | None, ...]

    @property
    def is_undefined(self) -> bool:
        return None in self.sides

    def margin(self, place: int, link: Comparison, is_relative: bool) -> Magnitude | None:
        """A relative margin is divided by the side that is larger in size."""
        margin = self.margins[place]
        if margin is None or not margin.sign or not is_relative:
            return margin
        larger = max(side.decades for side in (self.sides[link.greater], self.sides[link.lesser]) if side)
        return Magnitude(margin.sign, margin.decades - larger)


def needs_relative_margins(samples: list[Sample]) -> bool:
    """Whether the sides grow so much that their difference would show only that growth."""
    sides = [[x for x in side if x and x.sign] for side in zip(*(x.sides for x in samples), strict=True)]
    if not all(sides) or len({x.sign for side in sides for x in side}) > 1:
        return False
    larger = [max(x.decades for x in each.sides if x) for each in samples if not each.is_undefined]
    larger = sorted(size for size in larger if size > -inf)
    return bool(larger) and (
        larger[-1] - larger[len(larger) // 8] > _VERY_DIFFERENT_DECADES or abs(larger[-1]) > 100
    )


class Ruler(NamedTuple):
    """A variable is drawn as direction * (value - origin), so that a logarithmic axis can near any end."""

    is_logarithmic: bool = False
    origin: Rational = 0
    direction: int = 1

    def reading(self, value: Rational) -> Rational:
        return self.direction * (value - self.origin)


class MarkKind(Enum):
    """Why points are marked, as the legend says it."""

    COUNTEREXAMPLE = "counterexample"
    NO_VALUE = "no value"
    EQUALITY = "equality"
    LEAST_MARGIN = "least margin drawn"
    HOLDS_FROM = "proved from here on"


@dataclass(frozen=True)
class Trace:
    """The sides of a statement as `variable` moves and the others stay `fixed`.

    An asymptotic statement has no links. Its first side is a ratio, and a second is the limit that it claims.
    """

    statement: Tree
    sides: tuple[Tree, ...]
    links: tuple[Comparison, ...]
    variable: str
    is_discrete: bool
    ruler: Ruler
    fixed: Point
    samples: tuple[Sample, ...]
    marks: tuple[Rational, ...] = ()  # Values of the variable.
    mark_kind: MarkKind | None = None
    is_relative: bool = False
    is_through_tightest: bool = False  # Otherwise `fixed` comes from the witness, or is a mere example.
