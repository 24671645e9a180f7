"""Looks for a counterexample at random points beyond the grid."""

from collections.abc import Callable, Collection, Iterable, Iterator
from hashlib import shake_128
from itertools import count, islice, takewhile
from typing import NamedTuple

from sigcodes.proofs.statements.domains.ranges import Choose
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.proofs.statements.refuting.evaluating import Evaluating
from sigcodes.proofs.statements.refuting.minimise import minimise
from sigcodes.proofs.statements.refuting.probing import CLOSE

_STEPS_FOR_A_SAMPLE = 1000  # On average. So fewer points are tried where the sums are long.


class Sampling(NamedTuple):
    held: int
    skipped: int  # Points at which it could not be evaluated.
    witness: Evaluation | None


def sample(
    statement: Statement, samples: int, sought: Collection[Outcome], tick: Callable[[], None]
) -> Sampling:
    """The points are the same in every run. As many again, which are not counted, are drawn near the ends."""
    first: dict[Outcome, Point] = {}
    evaluating = Evaluating(statement, tick, may_skip=True)

    def try_point(point: Point | None) -> Outcome:
        tick()
        if point is None or Outcome.FAILS in first:
            return Outcome.OUTSIDE_DOMAIN
        if (found := evaluating.probe(point)) is CLOSE:
            return Outcome.OUTSIDE_DOMAIN  # It is counted neither way.
        first.setdefault(found.outcome, point)
        return found.outcome

    def affordable(proposed: Iterable[Point | None]) -> Iterator[Point | None]:
        limit = evaluating.steps_on_series + _STEPS_FOR_A_SAMPLE * samples
        return takewhile(lambda _: evaluating.steps_on_series <= limit, proposed)

    choose = seeded_choice()
    tried = map(try_point, affordable(statement.domain.pick(choose) for _ in range(10 * samples)))
    outcomes = list(islice((each for each in tried if each is not Outcome.OUTSIDE_DOMAIN), samples))
    if samples and Outcome.FAILS not in first:
        for point in affordable(statement.domain.pick(_near_an_end(choose)) for _ in range(samples)):
            try_point(point)
    worst = next((first[outcome] for outcome in sought if outcome in first), None)
    if worst is not None and not evaluating.is_dear:
        worst = minimise(statement, worst, tick)
    witness = None if worst is None else evaluating.explain(worst)
    return Sampling(outcomes.count(Outcome.HOLDS), outcomes.count(Outcome.UNDECIDED), witness)


def seeded_choice() -> Choose:
    """A stream that no library's version can change. Half its picks are drawn towards the low end."""
    counter: Iterator[int] = count()

    def choose(low: int, high: int) -> int:
        span = high - low + 1
        noise = int.from_bytes(shake_128(b"%d" % next(counter)).digest(span.bit_length() // 8 + 16))
        if noise & 1:
            span = max(span >> (noise >> 1 & 0xFFFF) % span.bit_length(), 1)
        return low + (noise >> 17) % span

    return choose


def _near_an_end(choose: Choose) -> Choose:
    """Half its picks are at an end, or one step from it, where statements are apt to fail."""

    def pick(low: int, high: int) -> int:
        ends = (low, high, min(low + 1, high), max(high - 1, low))
        return ends[place] if (place := choose(0, 15)) < len(ends) else high - choose(0, high - low)

    return pick
