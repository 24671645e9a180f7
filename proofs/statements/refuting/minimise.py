"""Turns a counterexample found by chance into one that does not depend on the chance."""

from collections.abc import Callable, Iterator
from itertools import islice

from sigcodes.proofs.statements.domains.ranges import Sort
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.refuting.evaluating import Evaluating

_WIDENINGS = (2, 4, 8, 16)
_POINTS_PER_WIDENING = 10_000


def minimise(statement: Statement, found: Point, tick: Callable[[], None]) -> Point:
    """A point with the same outcome as `found`, which no step to a simpler value keeps.

    The descent starts from the first such point of ever wider grids, and from `found` only if they have none.
    """
    evaluating = Evaluating(statement, tick)
    outcome = evaluating.probe(found).outcome

    def first_alike(candidates: Iterator[Point]) -> Point | None:
        for candidate in candidates:
            tick()
            if evaluating.probe(candidate).outcome is outcome:
                return candidate
        return None

    has_reals = any(values.sort is Sort.REAL for values in statement.domain.ranges.values())
    widenings = () if has_reals else _WIDENINGS  # No grid of real numbers holds a first point.
    wider = (
        point for widen in widenings for point in islice(statement.domain.grid(widen), _POINTS_PER_WIDENING)
    )
    point = first_alike(wider) or found
    while simpler := first_alike(_neighbours(statement, point)):
        point = simpler
    return point


def _neighbours(statement: Statement, point: Point) -> Iterator[Point]:
    for name, values in statement.domain.ranges.items():
        for value in values.simpler(point[name], point):
            candidate = {**point, name: value}
            if statement.domain.first_outside(candidate) is None:
                yield candidate
