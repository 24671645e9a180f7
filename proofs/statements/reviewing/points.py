"""Tries a relation at simple points of a setting. A failure is certain; that it holds is only likely."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from enum import Enum, auto
from fractions import Fraction
from random import Random
from typing import Any, NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.exact.precision import working_precision
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.effort import Effort
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.intervals import Interval, simplest_between
from sigcodes.proofs.statements.domains.ranges import Integers, Range, floor_at
from sigcodes.proofs.statements.language.enclosing import Encloser
from sigcodes.proofs.statements.language.evaluation import NO_VALUE, Point, value_at
from sigcodes.proofs.statements.language.tree import (
    RELATIONS,
    Tree,
    arguments,
    lowest_terms,
    mapped,
    operation,
    substituted,
    uses,
)
from sigcodes.proofs.statements.operators.binders.binder import cost


class _Plan(NamedTuple):
    points: int
    steps: int  # For one value.
    bits: int
    agreement: float  # Sides that no enclosure parts, and that are this close, count as equal.


_CHEAP = _Plan(40, 20_000, 192, 2.0**-40)  # The steps suffice for a sum of some hundreds of terms.
_DEAR = _Plan(10, 100_000, 64, 2.0**-14)  # For series, integrals and extrema.
_DRAWS = 400
_SIMPLEST = 4  # The first draws give each variable its first or second value.
_COUNTS = (0, 1, 2, 3, 1, 2, 4, 5, 6, 8, 11, 16, 23, 40)
_SHARES = tuple(
    map(Fraction, ["1/2", "1/3", "2/3", "1/4", "3/4", "1/5", "2/5", "1/10", "9/10", "1/50", "49/50"])
)
_DISTANCES = tuple(map(Fraction, ["1", "2", "1/2", "3", "1/3", "5", "3/2", "1/10", "10", "30"]))
_NEEDS_EXACT = ("floor", "ceil", "..", "binomial", "factorial", "mod", "^", "ln", "sqrt", "entropy")
_PLAIN = ("+", "*", "neg", "/", "floor", "ceil")
_LONGEST_FOLDED = 4000  # Bits.


class Seen(Enum):
    HOLDS = auto()
    TIED = auto()  # An inequality whose sides are equal says nothing of its direction.
    FAILS = auto()
    NO_VALUE = auto()


def simple_points(domain: Domain, conditions: Sequence[Tree], measuring: "Measuring") -> list[Point]:
    """The same on every run, with the simplest first."""
    random, found = Random(0), list[Point]()
    seen: set[tuple[Any, ...]] = set()
    for draw in range(_DRAWS if domain.ranges else 1):
        point: Point = {}
        with suppress(InputError, IndexError, *NO_VALUE):
            for place, (name, values) in enumerate(domain.ranges.items()):
                choices = list(_choices(values, point))
                drawn = int(random.random() * min(len(choices), 3 + draw // 2))
                point[name] = choices[draw >> place & 1 if draw < _SIMPLEST else drawn]
            if (key := tuple(point.values())) not in seen:
                seen.add(key)
                if not domain.first_outside(point) and all(measuring.admits(x, point) for x in conditions):
                    found.append(point)
        if len(found) == measuring.points:
            break
    return sorted(found, key=lambda point: sum(abs(x.numerator) + x.denominator for x in point.values()))


def _choices(values: Range, point: Point) -> Iterator[int | Fraction]:
    if isinstance(values, Integers):
        first, last = values.first(point), None if values.high is None else floor_at(values.high, point)
        yield from (first + step for step in _COUNTS if last is None or first + step <= last)
        yield from [] if last is None or last < first else [last, (first + last) // 2]
        return
    assert isinstance(values, Interval)
    low, high = values.rational_ends(point)
    if low is not None and high is not None:
        near = [(low + (high - low) * share, (high - low) / Fraction(200)) for share in _SHARES if low < high]
    elif low is None and high is None:
        near = [(sign * distance, Fraction(0)) for distance in _DISTANCES for sign in (1, -1)]
    else:
        near = [(low + x if low is not None else (high or 0) - x, x / 20) for x in _DISTANCES]
    yield from (lowest_terms(simplest_between(x - slack, x + slack)) for x, slack in near)
    closed = ((low, values.open_low), (high, values.open_high))
    yield from (end for end, is_open in closed if end is not None and not is_open and end.denominator < 10**6)


def _folded(tree: Tree) -> Tree:
    """With each part that is plain arithmetic on numbers worked out exactly."""
    match tree := mapped(tree, _folded):
        case ("^", int() | Fraction() as base, int(times)):
            is_plain = abs(times) * (base.numerator * base.denominator).bit_length() < _LONGEST_FOLDED
        case _:
            is_plain = operation(tree) in _PLAIN and all(
                isinstance(x, int | Fraction) for x in arguments(tree)
            )
    with suppress(*NO_VALUE):
        if is_plain and isinstance(value := value_at(tree, {}), int | Fraction):
            return value
    return tree


class Measuring:
    """Parts that trees share are compiled once."""

    def __init__(self, effort: Effort, is_dear: bool = False) -> None:
        self.effort, self._encloser = effort, Encloser(effort)
        self._plan = _DEAR if is_dear else _CHEAP
        self.points = self._plan.points

    def value(self, term: Tree, point: Point) -> Any:
        """An enclosure, or None. One of p*n cannot show that it is whole, so fractions get a second try."""
        found = self._enclosed(term, point)
        if found is None and uses(term, *_NEEDS_EXACT):
            return self._enclosed(_folded(substituted(term, point)), point)
        return found

    def _enclosed(self, term: Tree, point: Point) -> Any:
        with (
            suppress(*NO_VALUE, ArithmeticError, InputError),
            self.effort.at_most(self._plan.steps),
            working_precision(self._plan.bits),
        ):
            self.effort.spend(cost(term))
            found = balls.ball(self._encloser.term(term)({x: balls.of_number(y) for x, y in point.items()}))
            return found if found.is_finite() else None
        return None

    def gap(self, relation: Tree, point: Point) -> float | None:
        """The left side less the right, as a share of their sizes. It is 0 unless it certainly is not."""
        left, right = (self.value(side, point) for side in arguments(relation))
        if left is None or right is None:
            return None
        with working_precision(self._plan.bits):
            gap, size = left - right, abs(left) + abs(right)
            if gap > 0 or gap < 0:
                return max(abs(float((gap / size).mid())), 1e-300) * (1 if gap > 0 else -1)
            return 0.0 if gap.rad() <= self._plan.agreement * (size.mid() + self._plan.agreement) else None

    def admits(self, condition: Tree, point: Point) -> bool:
        sign = operation(condition)
        seen = self.seen(condition, point) if sign in RELATIONS else Seen.NO_VALUE
        return seen is Seen.HOLDS or (seen is Seen.TIED and sign in ("<=", ">="))

    def satisfying(self, condition: Tree, points: Sequence[Point]) -> list[Point]:
        return [point for point in points if self.admits(condition, point)]

    def seen(self, relation: Tree, point: Point) -> Seen:
        sign, gap = str(operation(relation)), self.gap(relation, point)
        if gap is None:
            return Seen.NO_VALUE
        if gap == 0 and sign != "==":
            return Seen.TIED
        return Seen.HOLDS if RELATIONS[sign](gap, 0) else Seen.FAILS
