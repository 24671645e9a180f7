"""Looks for a witness anywhere in a domain, and then for the first or simplest one."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

from sigcodes.proofs.statements.algebra.effort import Effort
from sigcodes.proofs.statements.domains.domain import plain
from sigcodes.proofs.statements.domains.intervals import Interval, Reals
from sigcodes.proofs.statements.domains.ranges import Sort
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.proofs.statements.operators.binders import quantifies_endlessly
from sigcodes.proofs.statements.refuting import lowering
from sigcodes.proofs.statements.refuting.chart import Chart
from sigcodes.proofs.statements.refuting.ladder import Ladder
from sigcodes.proofs.statements.refuting.minimise import minimise
from sigcodes.proofs.statements.refuting.probing import Probe, is_about_numbers
from sigcodes.proofs.statements.refuting.proposals import Proposals
from sigcodes.proofs.statements.refuting.simplifying import simplified
from sigcodes.proofs.statements.refuting.sporadic import shells, special_points

# Steps. A million take about a second.
_QUICK_LADDER = 150_000  # Every true statement pays this before its proof is tried.
_LONG_LADDER, _SPORADIC = 300_000, 200_000  # Paid only without a proof, and small beside the provers' share.
_DEAR_LADDER = 3_000_000  # In place of those, where one point takes an integral or a series.
_LOWERING = 1_000_000  # Paid only for a witness that is shown, and a first one is worth a second.
_ONE_POINT = 300_000  # So that one dear point leaves most of a search's steps to the others.


class WitnessSearch:
    """`quickly` is cheap enough to come before a proof is tried, and `thoroughly` comes after."""

    def __init__(self, statement: Statement, tick: Callable[[], None]) -> None:
        self._statement, self._domain, self._tick = statement, statement.domain, tick
        self._effort = Effort(tick)
        self._probe = Probe(statement, self._effort) if is_about_numbers(statement) else None
        self._ladder = self._probe and Ladder(self._probe)
        self._is_dear = self._probe is not None and self._probe.is_dear
        self._solver = Proposals(statement, self._outcome_at, tick)

    @cached_property
    def _short_vectors(self) -> Point | None:
        from sigcodes.proofs.statements.refuting.vectors import vector_failure

        return vector_failure(self._statement, self._tick)

    def quickly(self) -> Point | None:
        if self._probe is None:
            return self._short_vectors
        return self._ladder.failure(_QUICK_LADDER) if self._ladder and not self._is_dear else None

    def thoroughly(self) -> Point | None:
        from sigcodes.proofs.statements.refuting.tails import far_failure
        from sigcodes.proofs.statements.refuting.vectors import vector_failure

        probe = self._probe
        if far := far_failure(probe) if probe else vector_failure(self._statement, self._tick, is_far=True):
            return far
        if self._ladder and self._is_dear:
            is_endless = quantifies_endlessly(self._statement.tree or 0)
            return self._ladder.failure(_DEAR_LADDER // (6 if is_endless else 1))
        return (
            self._sporadic()
            or (self._ladder and self._ladder.was_cut_short and self._ladder.failure(_LONG_LADDER))
            or self._solver.ask(Outcome.FAILS, {}, {}).point
        )

    def undefined(self) -> Point | None:
        met = self._ladder.undefined if self._ladder else None
        return met or self._solver.ask(Outcome.UNDEFINED, {}, {}).point

    def _sporadic(self) -> Point | None:
        if self._probe is None or not self._probe.is_jagged:
            return None
        for points, steps in (
            (shells(self._domain), _SPORADIC),
            (special_points(self._probe), _SPORADIC // 3),
        ):
            with self._effort.at_most(steps):
                for point in points:
                    self._effort.spend(2)
                    if point is not None and self._probe.outcome_at(point) is Outcome.FAILS:
                        return point
        return None

    def _outcome_at(self, point: Point) -> Outcome:
        self._tick()
        if self._probe is None:
            return self._statement.outcome_at(point)
        with self._effort.at_most(_ONE_POINT):
            return self._probe.outcome_at(point)
        return Outcome.UNDECIDED

    def best(self, point: Point, sought: Outcome) -> Evaluation:
        """The first witness that can be found from this one, or a simple one where points have no order."""

        def is_alike(other: Point) -> bool:
            return self._outcome_at(other) is sought

        has_vectors = any(x.sort is Sort.TUPLE and not x.is_whole for x in self._domain.ranges.values())
        if has_vectors and sought is Outcome.FAILS:
            point = min(point, self._short_vectors or point, key=lambda x: len(str(plain(x))))
        if self._probe and self._probe.is_jagged and sought is Outcome.FAILS and len(point) == 1:
            [(name, value)] = point.items()
            with self._effort.at_most(_SPORADIC // 3):
                point = next(
                    filter(is_alike, (x for x in special_points(self._probe) if x[name] < value)), point
                )
        with self._effort.at_most(_LOWERING):
            for lower in lowering.bisected(self._domain, point, is_alike):
                point = lower
        if self._probe and lowering.is_ordered(self._domain):
            point, is_first = self._first(point, sought, self._probe)
            return replace(self._probe.explain(point), first=is_first)
        ranges = self._domain.ranges
        dense = [name for name, values in ranges.items() if isinstance(values, Interval)]
        has_reals = any(isinstance(values, Reals) for values in ranges.values())
        if not has_reals:
            point, _ = lowering.lowered_by_solver(self._domain, point, sought, self._solver)
        if self._probe:
            with self._effort.at_most(_DEAR_LADDER if self._is_dear else _LOWERING):
                point = simplified(point, dense, Chart(self._domain), is_alike)
        if dense and not has_reals and not self._is_dear:
            point = minimise(self._statement, point, self._tick)
        return (self._probe or self._statement).explain(point)

    def _first(self, point: Point, sought: Outcome, probe: Probe) -> tuple[Point, bool]:
        with self._effort.at_most(_LOWERING):
            if (first := lowering.scanned(self._domain, point, sought, probe.outcome)) is not None:
                return first, True
        return lowering.lowered_by_solver(self._domain, point, sought, self._solver)
