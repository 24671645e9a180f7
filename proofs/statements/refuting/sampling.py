"""Looks for a counterexample at random points beyond the grid."""

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from hashlib import shake_128
from itertools import count, islice, takewhile
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.ranges import Choose
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.proofs.statements.refuting.evaluating import Evaluating
from sigcodes.proofs.statements.refuting.minimise import minimise

_STEPS_FOR_A_SAMPLE = 1000  # On average. So fewer points are tried where the sums are long.


class Sampling(NamedTuple):
    held: int
    skipped: int  # Points at which it could not be evaluated.
    witness: Evaluation | None


def points(domain: Domain) -> Any:
    """A Hypothesis strategy for the domain's ranges. It gives None where a dependent range is empty."""
    from hypothesis import strategies

    return strategies.composite(lambda draw: domain.pick(lambda *ends: draw(strategies.integers(*ends))))()


def sample(
    statement: Statement, samples: int, sought: Collection[Outcome], tick: Callable[[], None]
) -> Sampling:
    """Seeded points come first and are the only ones counted, since Hypothesis's vary with its version."""
    first: dict[Outcome, Point] = {}
    evaluating = Evaluating(statement, tick)

    def try_point(point: Point | None) -> Outcome:
        tick()
        if point is None or Outcome.FAILS in first:
            return Outcome.OUTSIDE_DOMAIN
        outcome = evaluating.probe(point).outcome
        first.setdefault(outcome, point)
        return outcome

    def affordable(proposed: Iterable[Point | None]) -> Iterator[Point | None]:
        limit = evaluating.steps_on_series + _STEPS_FOR_A_SAMPLE * samples
        return takewhile(lambda _: evaluating.steps_on_series <= limit, proposed)

    choose = seeded_choice()
    tried = map(try_point, affordable(statement.domain.pick(choose) for _ in range(10 * samples)))
    outcomes = list(islice((each for each in tried if each is not Outcome.OUTSIDE_DOMAIN), samples))
    if samples and Outcome.FAILS not in first:
        for point in affordable(_hypothesis_points(statement.domain, samples)):
            try_point(point)
    worst = next((first[outcome] for outcome in sought if outcome in first), None)
    witness = None if worst is None else evaluating.explain(minimise(statement, worst, tick))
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


def _hypothesis_points(domain: Domain, samples: int) -> list[Point | None]:
    """Hypothesis only proposes points. Its shrinking and its replays would make witnesses vary."""
    from hypothesis import HealthCheck, Phase, Verbosity, given, settings

    proposed: list[Point | None] = []

    @settings(
        max_examples=samples,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
        verbosity=Verbosity.quiet,
    )
    @given(points(domain))
    def propose(point: Point | None) -> None:
        proposed.append(point)

    with _hypothesis_out_of_the_way():
        propose()
    return proposed


@contextmanager
def _hypothesis_out_of_the_way() -> Iterator[None]:
    """Otherwise it leaves a .hypothesis folder wherever an audit is run.

    It would also parse every loaded module for numbers to try, which takes a second, and makes the points
    depend on what happens to be loaded.
    """
    from hypothesis import configuration
    from hypothesis.internal.conjecture import providers

    home, hooks = getattr(configuration, "__hypothesis_home_directory", None), vars(providers)
    is_known = {"_get_local_constants", "_local_constants"} <= hooks.keys()
    saved = {"_get_local_constants": hooks["_get_local_constants"]} if is_known else {}
    with TemporaryDirectory() as scratch:
        configuration.set_hypothesis_home_dir(scratch)
        hooks.update(dict.fromkeys(saved, lambda: hooks["_local_constants"]))
        try:
            yield
        finally:
            hooks.update(saved)
            configuration.set_hypothesis_home_dir(home)
