"""What `distance` and `certify` are asked, and what they answer."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from sigcodes.exact.code import Code, Vector
from sigcodes.exact.displayed import Displayed
from sigcodes.proofs.runtime import StopReason


class Engine(StrEnum):
    AUTO = "auto"
    ENUMERATION = "enumeration"
    LATTICE = "lattice"
    Z3 = "z3"


class Encoding(StrEnum):
    """How the question is put to an SMT solver."""

    AUTO = "auto"
    DEFINITION = "definition"
    WEIGHT = "weight"
    REDUCED = "reduced"


class CodeVerdict(StrEnum):
    CERTIFIED = "certified"
    REFUTED = "refuted"
    UNDECIDED = "undecided"


class DistanceEvidence(StrEnum):
    """What the lower bound rests on. A witness can always be checked."""

    CHECKABLE = "independently-checkable"
    SOLVER = "solver-word"
    SEARCH = "search-word"  # An exact search whose proof was too large to keep.


@dataclass(frozen=True)
class Collision:
    """Two sets of users, numbered from 1, whose sums plus their errors are the same output."""

    first_users: Vector
    first_errors: Vector
    second_users: Vector
    second_errors: Vector
    output: Vector

    @classmethod
    def of(cls, code: Code, z: Vector) -> "Collision":
        """Let each side's errors make up half of the rows where the two sums differ."""
        first, second = (code.times([int(entry == sign) for entry in z]) for sign in (1, -1))
        differing = [row for row in range(code.k) if first[row] != second[row]]
        moved = set(differing[::2])
        output = tuple(second[row] if row in moved else first[row] for row in range(code.k))
        return cls(
            tuple(user for user, entry in enumerate(z, 1) if entry == 1),
            tuple(y - total for y, total in zip(output, first, strict=True)),
            tuple(user for user, entry in enumerate(z, 1) if entry == -1),
            tuple(y - total for y, total in zip(output, second, strict=True)),
            output,
        )


@dataclass(frozen=True)
class _Bounds:
    k: int
    n: int
    lower: int
    upper: int
    witness: Vector | None
    engine: Engine | None
    evidence: DistanceEvidence
    stopped: StopReason | None
    certificate: dict[str, Any] = field(repr=False)

    @property
    def interrupted(self) -> bool:
        return self.stopped is StopReason.INTERRUPTED

    @property
    def bracket(self) -> str:
        return f"d = {self.upper}" if self.lower == self.upper else f"{self.lower} <= d <= {self.upper}"

    def to_json(self) -> dict[str, Any]:
        return {
            "k": self.k,
            "n": self.n,
            "lower": self.lower,
            "upper": self.upper,
            "witness": self.witness and list(self.witness),
            "engine": self.engine,
            "evidence": self.evidence,
            "stopped": self.stopped,
        }


@dataclass(frozen=True, repr=False)
class DistanceResult(_Bounds, Displayed):
    """lower <= d <= upper is proven, and `witness` is a z with wt(Mz) = upper."""

    witness: Vector

    @property
    def distance(self) -> int | None:
        return self.upper if self.lower == self.upper else None

    def to_json(self) -> dict[str, Any]:
        return super().to_json() | {"distance": self.distance}

    def __repr__(self) -> str:
        return f"<{self.k} rows x {self.n} users: {self.bracket}>"


@dataclass(frozen=True, repr=False)
class CertifyResult(_Bounds, Displayed):
    """Whether the code corrects `errors` errors. Only a refutation has a `witness` and a `collision`."""

    errors: int
    verdict: CodeVerdict
    upper_witness: Vector
    collision: Collision | None

    def __bool__(self) -> bool:
        """True only when certified, so that `assert certify(...)` never passes without a proof."""
        return self.verdict is CodeVerdict.CERTIFIED

    def to_json(self) -> dict[str, Any]:
        return super().to_json() | {
            "errors": self.errors,
            "verdict": self.verdict,
            "upper_witness": list(self.upper_witness),
            "collision": self.collision
            and {name: list(value) for name, value in vars(self.collision).items()},
        }

    def __repr__(self) -> str:
        return f"<{self.k} rows x {self.n} users, t = {self.errors}: {self.verdict}>"
