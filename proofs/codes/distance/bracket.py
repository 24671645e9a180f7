"""What is known of d(M) so far. Each end changes in one assignment, so an interruption leaves it true."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from sigcodes.checkers.verify import FORMAT
from sigcodes.exact.code import Code, Vector, weight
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
    """`goal` is the lower bound to prove or refute; None asks for the exact distance."""

    def __init__(self, code: Code, goal: int | None, progress: Callable[[str, float], None] | None) -> None:
        self.code = code
        self.matrix = code.tolist()
        self.floor = self._provable = Floor(0)
        self.ceiling = Ceiling(weight(row[0] for row in code.rows), (1,) + (0,) * (code.n - 1))
        self._goal, self._progress = goal, progress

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
        if not any(z) or max(map(abs, z)) > 1:
            raise AssertionError("an engine offered a vector that is zero or not ternary")
        offered = weight(self.code.times(z))
        if offered < self.floor.lower:
            raise AssertionError("an engine found a vector below the bound that another proved")
        if offered < self.ceiling.upper:
            sign = next(entry for entry in z if entry)
            self.ceiling = Ceiling(offered, tuple(sign * entry for entry in z))
        return offered

    def raise_floor(self, floor: Floor) -> None:
        if floor.lower > self.ceiling.upper:
            raise AssertionError("an engine proved a bound above the weight of a known vector")
        if floor.proof is not None:
            self._provable = floor
        self.floor = floor

    def reporter(self, activity: str) -> Callable[[float], None]:
        def report(fraction: float) -> None:
            if self._progress is not None:
                self._progress(f"{self.floor.lower} <= d <= {self.ceiling.upper}, {activity}", fraction)

        return report

    def certificate(self) -> dict[str, Any]:
        """It claims only the lower bound that it can prove."""
        return {
            "format": FORMAT,
            "claim": {"kind": "distance", "lower": self._provable.lower, "upper": self.ceiling.upper},
            "matrix": self.matrix,
            "witness": list(self.ceiling.witness),
            "proof": self._provable.proof,
        }
