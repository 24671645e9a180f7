"""What is known of d(M) so far. Each end changes in one assignment, so an interruption leaves it true."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from sigcodes.exact.code import Blueprint, Code, Vector, weight
from sigcodes.exact.messages import BINARY, MessageSet
from sigcodes.proofs.codes.distance.results import DistanceEvidence, Engine


class Floor(NamedTuple):
    """d >= lower, with a proof for the checker if there is one."""

    lower: int
    engine: Engine | None = None
    evidence: DistanceEvidence = DistanceEvidence.CHECKABLE
    proof: dict[str, Any] | None = None


class Ceiling(NamedTuple):
    upper: int
    witness: Vector


class Bracket:
    """`goal` is the lower bound to prove or refute; None asks for the exact distance.

    `messages` and the witness are counted in steps. `provable` is the best floor that has a proof.
    """

    def __init__(
        self,
        source: Code | Blueprint,
        goal: int | None,
        progress: Callable[[str, float], None] | None,
        messages: MessageSet = BINARY,
    ) -> None:
        self.messages = messages.in_steps(source.n)
        self.floor = self.provable = Floor(0)
        self.ceiling = Ceiling(weight(source.first_column()), (1,) + (0,) * (source.n - 1))
        self._source, self._goal, self._progress = source, goal, progress

    @cached_property
    def code(self) -> Code:
        return Code.of(self._source)

    @cached_property
    def matrix(self) -> list[list[int]]:
        return self.code.tolist()

    @property
    def limit(self) -> int:
        """Ruling out every weight up to this one would settle the question."""
        return (self.ceiling.upper if self._goal is None else self._goal) - 1

    @property
    def next_limit(self) -> int:
        """For an engine with no cost estimate: the goal at once, or the distance from below."""
        return self.floor.lower if self._goal is None else self.limit

    @property
    def is_settled(self) -> bool:
        return self.floor.lower > self.limit or self.ceiling.upper <= self.limit

    def offer(self, z: Sequence[int]) -> int:
        """Weigh a candidate afresh, so that no engine's word is taken for a witness."""
        if not self.messages.is_difference(z):
            raise AssertionError("an engine offered a vector that is no difference of two message vectors")
        offered = weight(self.code.times(z))
        if offered < self.floor.lower:
            raise AssertionError("an engine found a vector below the bound that another proved")
        if offered < self.ceiling.upper:
            sign = 1 if next(filter(None, z)) > 0 else -1
            self.ceiling = Ceiling(offered, tuple(sign * entry for entry in z))
        return offered

    def consider(self, z: Sequence[int]) -> None:
        """For a heuristic that does not know which vectors are differences."""
        if self.messages.is_difference(z):
            self.offer(z)

    def raise_floor(self, floor: Floor) -> None:
        if floor.lower > self.ceiling.upper:
            raise AssertionError("an engine proved a bound above the weight of a known vector")
        if floor.proof is not None:
            self.provable = floor
        self.floor = floor

    def reporter(self, activity: str) -> Callable[[float], None]:
        def report(fraction: float) -> None:
            if self._progress is not None:
                self._progress(f"{self.floor.lower} <= d <= {self.ceiling.upper}, {activity}", fraction)

        return report
