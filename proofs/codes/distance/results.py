"""What `distance` and `certify` are asked, and what they answer."""

from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any, NamedTuple

from sigcodes.exact.code import Blueprint, Code, Vector
from sigcodes.exact.displayed import Plotted
from sigcodes.exact.messages import MessageSet
from sigcodes.proofs.codes.certificates import opening
from sigcodes.proofs.runtime import StopReason


class Engine(StrEnum):
    AUTO = "auto"
    ENUMERATION = "enumeration"
    LATTICE = "lattice"
    SUMS = "sums"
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
    """Two message vectors whose sums plus their errors are the same output, which is None where it is lost.

    Each is given by its active users, numbered from 1, and the messages that they send.
    """

    first_users: Vector
    first_errors: Vector
    second_users: Vector
    second_errors: Vector
    output: tuple[int | None, ...]
    first_messages: Vector = field(repr=False)
    second_messages: Vector = field(repr=False)

    @classmethod
    def of(cls, code: Code | Blueprint, z: Vector, messages: MessageSet, errors: int) -> "Collision":
        """Where the two sums differ, each side's errors make up half of 2t rows, and the others are lost."""
        sent = messages.split(z)
        first, second = map(code.times, sent)
        differing = [row for row in range(code.k) if first[row] != second[row]]
        output: list[int | None] = list(first)
        for row in differing[: 2 * errors : 2]:
            output[row] = second[row]
        for row in differing[2 * errors :]:
            output[row] = None
        users = [tuple(user for user, value in enumerate(u, 1) if value) for u in sent]
        noise = [
            tuple(0 if y is None else y - total for y, total in zip(output, sums, strict=True))
            for sums in (first, second)
        ]
        values = [tuple(filter(None, u)) for u in sent]
        return cls(users[0], noise[0], users[1], noise[1], tuple(output), values[0], values[1])


class Grounds(NamedTuple):
    """The code, and the part of its lower bound that has a proof for the checker."""

    code: Code | Blueprint
    lower: int
    proof: dict[str, Any] | None


@dataclass(frozen=True)
class _Bounds(Plotted):
    k: int
    n: int
    messages: Vector
    active: int | None
    lower: int
    upper: int
    witness: Vector | None
    engine: Engine | None
    evidence: DistanceEvidence
    stopped: StopReason | None
    grounds: Grounds = field(repr=False)

    @property
    def interrupted(self) -> bool:
        return self.stopped is StopReason.INTERRUPTED

    @property
    def bracket(self) -> str:
        return f"d = {self.upper}" if self.lower == self.upper else f"{self.lower} <= d <= {self.upper}"

    @property
    def message_set(self) -> MessageSet:
        return MessageSet.of(self.messages, self.active)

    @property
    def subject(self) -> str:
        """The code, and the messages unless they are the usual ones."""
        return f"{self.k} rows x {self.n} users{self.message_set.aside}"

    def to_json(self) -> dict[str, Any]:
        return {
            "k": self.k,
            "n": self.n,
            **self.message_set.to_json(),
            "lower": self.lower,
            "upper": self.upper,
            "witness": self.witness and list(self.witness),
            "engine": self.engine,
            "evidence": self.evidence,
            "stopped": self.stopped,
        }

    def _certificate(self, witness: Vector) -> dict[str, Any]:
        """It claims only the lower bound that it can prove."""
        code, lower, proof = self.grounds
        head = opening({"kind": "distance", "lower": lower, "upper": self.upper}, self.message_set)
        return head | {"matrix": Code.of(code).tolist(), "witness": list(witness), "proof": proof}


@dataclass(frozen=True, repr=False)
class DistanceResult(_Bounds):
    """lower <= d <= upper is proven, and `witness` is a z = u - u' with wt(Mz) = upper."""

    witness: Vector

    @property
    def distance(self) -> int | None:
        return self.upper if self.lower == self.upper else None

    @cached_property
    def certificate(self) -> dict[str, Any]:
        return self._certificate(self.witness)

    def to_json(self) -> dict[str, Any]:
        return super().to_json() | {"distance": self.distance}

    def __repr__(self) -> str:
        return f"<{self.subject}: {self.bracket}>"


@dataclass(frozen=True, repr=False)
class CertifyResult(_Bounds):
    """Whether the code corrects so many errors and erasures. Only a refutation has a `witness` and a
    `collision`."""

    errors: int
    erasures: int
    verdict: CodeVerdict
    upper_witness: Vector
    collision: Collision | None

    def __bool__(self) -> bool:
        """True only when certified, so that `assert certify(...)` never passes without a proof."""
        return self.verdict is CodeVerdict.CERTIFIED

    @property
    def noise(self) -> str:
        return f"t = {self.errors}, s = {self.erasures}" if self.erasures else f"t = {self.errors}"

    @cached_property
    def certificate(self) -> dict[str, Any]:
        return self._certificate(self.upper_witness)

    def to_json(self) -> dict[str, Any]:
        return super().to_json() | {
            "errors": self.errors,
            "erasures": self.erasures,
            "verdict": self.verdict,
            "upper_witness": list(self.upper_witness),
            "collision": self.collision
            and {name: list(value) for name, value in vars(self.collision).items()},
        }

    def __repr__(self) -> str:
        return f"<{self.subject}, {self.noise}: {self.verdict}>"
