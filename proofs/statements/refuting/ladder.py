"""Climbs outwards and towards each end of a domain, and then descends where the statement nearly fails."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import product
from math import dist, inf

from sigcodes.exact.reals import Undefined
from sigcodes.proofs.statements.algebra.balls import Blurred
from sigcodes.proofs.statements.domains.intervals import Interval
from sigcodes.proofs.statements.domains.ranges import Integers
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.tree import Tree, conjuncts
from sigcodes.proofs.statements.refuting.chart import Chart, rungs
from sigcodes.proofs.statements.refuting.descent import Place, descend
from sigcodes.proofs.statements.refuting.probing import NOWHERE_NEAR, TIED, Margin, Probe
from sigcodes.proofs.statements.refuting.sampling import seeded_choice
from sigcodes.proofs.statements.refuting.simplifying import roundings

_RUNGS = {1: 90, 2: 16, 3: 6}  # For each variable, by the number of variables.
_RANDOM_PLACES = 200  # About as many as the rungs give in two or three variables.
_STARTS = 3  # For each way of measuring the margin.
_NEIGHBOURS = 6  # A claim may fail, or its condition hold, only at even values, say.
_COST_OF_A_PLACE = 25  # For each variable.
_SHARE_OF_ONE_POINT = 12  # A point that takes more than a twelfth of the steps is too far out.
_HALVINGS_AROUND_A_TIE = (2, 4, 7, 10, 14, 20, 30, 50)


class _Found(Exception):
    def __init__(self, point: Point) -> None:
        self.point = point


class Ladder:
    """`undefined` is a point that it met at which the statement has no value."""

    def __init__(self, probe: Probe) -> None:
        self._probe, self._effort, self._ranges = probe, probe.effort, probe.statement.domain.ranges
        self._chart = Chart(probe.statement.domain)
        self._whole = [name for name in self._chart.free if isinstance(self._ranges[name], Integers)]
        self.undefined: Point | None = None
        self.was_cut_short = False

    def failure(self, steps: int) -> Point | None:
        """The parts of a conjunction are searched apart, since a tight one would hide the others."""
        parts = conjuncts(self._probe.tree) if self._chart.free else []
        refusals = self._effort.refusals
        try:
            for part in parts:
                with self._effort.at_most(steps // len(parts)):
                    self._search(part, steps // len(parts))
            self.was_cut_short = self._effort.refusals > refusals
        except _Found as found:
            return found.point
        return None

    def _search(self, part: Tree, steps: int) -> None:
        self._margin, self._steps_for_a_point = self._probe.margin(part), steps // _SHARE_OF_ONE_POINT
        self._known: dict[tuple[Fraction, ...], Margin] = {}
        self._too_far: list[Place] = []
        seen: dict[Place, Margin] = {}
        with self._effort.at_most(steps // 2):
            for place in self._places():
                seen[place] = self._at_place(place)
                if self._probe.is_jagged and seen[place] is not NOWHERE_NEAR:
                    for point in self._neighbours(self._chart.point(place)):
                        self._at_point(point)
        starts = [_starts(seen, way) for way in range(3)]
        bottoms: list[Point] = []
        for rank, way in product(range(_STARTS), (1, 0, 2)):
            if rank < len(starts[way]):
                with self._effort.at_most(steps // 6):
                    bottom = self._chart.point(self._descend(starts[way][rank], way))
                    if bottom is not None and bottom not in bottoms:
                        bottoms.append(bottom)
                        self._look_around(bottom)

    def _descend(self, start: Place, way: int) -> Place:
        def height(place: Place) -> float:
            margin = self._at_place(place)
            return margin.gaps[way] if margin.side else inf  # A tie says nothing of where to go.

        return descend(height, start, 0.08 if len(start) == 1 else 0.4, 40 * len(start))

    def _places(self) -> list[Place]:
        lows = [self._chart.least(name) for name in self._chart.free]
        places = (
            list(product(*(rungs(low, _RUNGS[len(lows)]) for low in lows))) if len(lows) in _RUNGS else []
        )
        if len(lows) > 1:
            choose, fine = seeded_choice(), [list(rungs(low, _RUNGS[1])) for low in lows]
            places += [tuple(x[choose(0, len(x) - 1)] for x in fine) for _ in range(_RANDOM_PLACES)]
            places += [(u,) * len(lows) for u in rungs(min(lows), _RUNGS[2])]
        return sorted(places, key=lambda place: max(map(abs, place)))

    def _at_place(self, place: Place) -> Margin:
        self._effort.spend(_COST_OF_A_PLACE * len(place))
        if any(all(x >= y for x, y in zip(place, far, strict=True)) for far in self._too_far):
            return NOWHERE_NEAR
        point = self._chart.point(place)
        if point is not None and not self._probe.admits(point):
            point = next(filter(self._probe.admits, self._neighbours(point)), None)
        if point is None:
            return NOWHERE_NEAR
        with self._effort.at_most(self._steps_for_a_point):
            return self._at_point(point)
        self._too_far.append(place)
        return NOWHERE_NEAR

    def _neighbours(self, point: Point | None) -> Iterator[Point]:
        if point is not None:
            for step in range(1, _NEIGHBOURS if len(self._chart.free) == 1 else 2):
                yield from ({**point, name: point[name] + step} for name in self._whole)

    def _at_point(self, point: Point) -> Margin:
        """Raises `_Found` if the statement fails there."""
        key = tuple(point.values())
        if key not in self._known:
            try:
                self._known[key] = self._probe.enclosed(self._margin, point)
            except Blurred:
                self._known[key] = TIED
            except Undefined:
                self._known[key] = NOWHERE_NEAR
                if self.undefined is None:
                    self._confirm(point)
            if self._known[key].side < 0:
                self._known[key] = NOWHERE_NEAR  # Unless it is confirmed, it lies outside the domain.
                self._confirm(point)
        return self._known[key]

    def _look_around(self, bottom: Point) -> None:
        """The margin may vanish at a simple point nearby, and be negative only there or just beside it."""
        for rounded in roundings(bottom, self._chart):
            margin = self._at_point(rounded)
            if margin.side == 0:
                self._confirm(rounded)
                dense = [name for name in self._chart.free if isinstance(self._ranges[name], Interval)]
                for halvings, name, side in product(_HALVINGS_AROUND_A_TIE, dense, (1, -1)):
                    beside = {**rounded, name: rounded[name] + Fraction(side, 2**halvings)}
                    if (point := self._chart.completed(beside)) is not None:
                        self._at_point(point)
                return

    def _confirm(self, point: Point) -> None:
        outcome = self._probe.outcome_at(point)
        if outcome is Outcome.FAILS:
            raise _Found(point)
        if outcome is Outcome.UNDEFINED and self.undefined is None:
            self.undefined = point


def _starts(seen: dict[Place, Margin], way: int) -> list[Place]:
    """The lowest places, each of which is lower than all those near it."""
    ranked = sorted(
        (x for x in seen if seen[x].side and seen[x].gaps[way] < inf), key=lambda x: seen[x].gaps[way]
    )
    starts: list[Place] = []
    for rank, place in enumerate(ranked):
        near = (0.13 if len(place) == 1 else 0.8) * (1 + max(map(abs, place)) ** 2 / 16)
        if len(starts) < _STARTS and all(dist(place, lower) > near for lower in ranked[:rank]):
            starts.append(place)
    return starts
