"""Looks far out for a failure of a bound on a sum of binomials or factorials, such as a probability.

A bound with too good a constant in its exponent holds until the sums have thousands of terms. Near the
greatest term their logarithms lie nearly on a parabola, so a few terms give an estimate of the whole sum.
The estimates guide a search at ever larger sizes, and only the statement's own value accepts a point.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from math import asinh, inf, log
from typing import Any

import numpy as np

from sigcodes.exact.reals import Undecided, Undefined
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.language.enclosing import Encloser, Values
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    INFINITY,
    MIRRORED,
    Tree,
    arguments,
    minus,
    uses,
    variables,
)
from sigcodes.proofs.statements.operators import FACTORS
from sigcodes.proofs.statements.refuting.chart import Chart
from sigcodes.proofs.statements.refuting.descent import Place, descend
from sigcodes.proofs.statements.refuting.probing import Probe, signed_terms
from sigcodes.proofs.statements.refuting.sampling import seeded_choice
from sigcodes.proofs.statements.refuting.simplifying import simplified

_SIZES = (100, 1000, 10_000, 100_000)  # No end of a sum lies beyond three times the size.
_PLACES = 80  # At each size. About 300 more are visited on the way down from the best of them.
_ROUNDS = 25  # Of a descent, for each variable.
_FEW_TERMS = 6
_REACH = 3000  # Terms on each side of the greatest: ten standard deviations at the largest size.
_TO_CONFIRM = 4_000_000  # Steps.
_MOST_CONFIRMED = 2  # At each size.
_GRAIN = 2**20

Estimate = Callable[[Values], Any]


class _TooFar(Undefined):
    pass


def far_failure(probe: Probe) -> Point | None:
    search = _TailSearch(probe)
    for size in _SIZES if search.is_suited else ():
        for point in search.candidates(size):
            with probe.effort.at_most(_TO_CONFIRM):
                if probe.outcome_at(point) is Outcome.FAILS:
                    return point
    return None


class _TailSearch:
    def __init__(self, probe: Probe) -> None:
        self._probe, self._chart, self._size = probe, Chart(probe.statement.domain), 0
        self._estimates: dict[str, Estimate] = {}
        named = self._named(probe.tree)
        relations = (x for x in uses(named, *MIRRORED) if variables(x) & {*self._estimates})
        self._sides = [[probe.encloser.term(x) for x in _terms(relation)] for relation in relations]
        self.is_suited = bool(self._sides and self._chart.free)
        self._holds = probe.encloser.test(named)

    def _named(self, tree: Tree) -> Tree:
        """With a name, which no variable can have, for each sum that is estimated."""
        match tree:
            case ("sum", index, (_, low, high), body) if _is_peaked(body, index):
                ends = (self._named(low), self._named(high))
                name = f"sum {len(self._estimates)}"
                self._estimates[name] = self._estimate(self._probe.encloser, index, body, *ends)
                return name
            case (word, *parts) if word not in BINDERS:
                return (word, *map(self._named, parts))
        return tree

    def _estimate(self, encloser: Encloser, index: str, body: Tree, low: Tree, high: Tree) -> Estimate:
        term, first_of = encloser.term(body), encloser.term(("ceil", low))
        last_of = None if high == INFINITY else encloser.term(("floor", high))

        def estimate(at: Values) -> Any:
            first, last = balls.whole(first_of(at)), balls.whole(last_of(at)) if last_of else 4 * self._size
            if max(abs(first), abs(last) if last_of else 0) > 3 * self._size:
                raise _TooFar
            return _around_the_peak(lambda i: balls.ball(term({**at, index: i})), first, last)

        return estimate

    def _height(self, point: Point | None) -> float:
        """-inf where it seems to fail. Otherwise how far apart the sides' exponents are, for their size."""

        def height(at: Values) -> float:
            at = dict(at)
            for name, estimate in self._estimates.items():
                at[name] = estimate(at)
            return min(_apart([x(at) for x in terms]) for terms in self._sides) if self._holds(at) else -inf

        with suppress(Undefined, Undecided):
            if point is not None and self._probe.admits(point):
                return self._probe.enclosed(height, point, retries=0)
        return inf

    def _seems_to_fail(self, point: Point) -> bool:
        return self._height(point) == -inf and self._probe.statement.domain.first_outside(point) is None

    def candidates(self, size: int) -> Iterator[Point]:
        self._size, failing = size, list[Point]()

        def height(place: Place) -> float:
            if len(failing) >= _MOST_CONFIRMED or (point := self._chart.point(place)) is None:
                return inf
            if (found := self._height(point)) == -inf:
                failing.append(point)
            return max(found, -1)

        ranked = sorted((height(place), place) for place in self._places(size))
        for _, start in ranked[:2]:
            if not failing:
                descend(height, start, 0.3, _ROUNDS * len(start))
        dense = [name for name, x in self._probe.statement.domain.ranges.items() if not x.is_whole]
        for point in failing[:_MOST_CONFIRMED]:
            yield simplified(point, dense, self._chart, self._seems_to_fail)

    def _places(self, size: int) -> Iterator[Place]:
        """A variable without an upper end is near the size half of the time."""
        choose, far = seeded_choice(), asinh(log(size))
        ranges = [self._probe.statement.domain.ranges[name] for name in self._chart.free]
        for _ in range(_PLACES):
            shares = [(choose(0, _GRAIN**2) + choose(0, _GRAIN**3)) % _GRAIN / _GRAIN for _ in ranges]
            yield tuple(
                far - share / 4 if x.is_endless and share < 0.5 else far * (4 * share % 2 - 1)
                for x, share in zip(ranges, shares, strict=True)
            )


def _terms(relation: Tree) -> list[Tree]:
    """Of one side less the other. Whole numbers are gathered, so that 1 - x >= 1 - y compares x with y."""
    signed = list(signed_terms(minus(*arguments(relation))))
    whole = sum(x * side for x, side in signed if isinstance(x, int))
    return [whole, *(("*", side, x) for x, side in signed if not isinstance(x, int))]


def _apart(values: list[Any]) -> float:
    sides = (
        sum((abs(x) for x in map(balls.ball, values) if side * x > 0), balls.ball(0)) for side in (1, -1)
    )
    a, b = (float(x.log()) if x > 0 else -inf for x in sides)
    return abs(a - b) / (abs(a) + abs(b)) if 0 < abs(a) + abs(b) < inf else 1.0


def _is_peaked(body: Tree, index: str) -> bool:
    counts = uses(body, *FACTORS)
    return any(index in variables(part) for part in counts) and not uses(body, *BINDERS)


def _around_the_peak(term: Callable[[int], Any], first: int, last: int) -> Any:
    if last - first < _FEW_TERMS:
        return sum(map(term, range(first, last + 1)))

    def rises(i: int) -> bool:
        return bool(term(i + 1) > term(i))

    low, high = (first, first) if not rises(first) else (last, last) if rises(last - 1) else (first, last - 1)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if rises(middle) else (low, middle)
    centre = min(max(high, first + 1), last - 1)
    before, at, after = (term(centre + step) for step in (-1, 0, 1))
    if not (before > 0 and at > 0 and after > 0):
        raise Undefined("the terms are not all positive")
    rise, fall = float((after / at).log()), float((before / at).log())
    steps = np.arange(max(first - centre, -_REACH), min(last - centre, _REACH) + 1)
    logarithms = steps * (rise - fall) / 2 + steps**2 * min(rise + fall, 0) / 2
    top = float(logarithms.max())
    return at * (balls.ball(1) * (top + log(np.exp(logarithms - top).sum()))).exp()
