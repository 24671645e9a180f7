"""A constructed code with its evidence, and the file that holds both."""

from dataclasses import dataclass
from fractions import Fraction
from math import nextafter
from typing import Any, NamedTuple

from sigcodes.checkers.codes.steps import has_distance
from sigcodes.checkers.fields import Unreadable
from sigcodes.exact.code import Code, Vector
from sigcodes.exact.constructions import Composite, Construction, Family, Record, StructuredCode, from_recipe
from sigcodes.exact.constructions.steps.leaves import Stored
from sigcodes.exact.constructions.steps.step import CodeKind
from sigcodes.exact.displayed import Displayed
from sigcodes.exact.errors import InputError, whole_number
from sigcodes.exact.messages import BINARY, MessageSet
from sigcodes.proofs.codes.certificates import claimed_messages, opening
from sigcodes.proofs.runtime import StopReason

_LISTED_ENTRIES = 50_000


@dataclass(frozen=True, repr=False)
class ConstructResult(Displayed):
    """`errors` is what the code is certified to correct, or None if it is not certified.

    An uncertified random code has a `failure_probability`: at most this share of all draws fail to
    correct the errors that were asked for. `stopped` says why a search for evidence ended early.
    """

    construction: Construction
    q: int
    errors: int | None
    proof: Any = None
    failure_probability: Fraction | None = None
    stopped: StopReason | None = None
    message_set: MessageSet = BINARY

    @classmethod
    def of(cls, construction: StructuredCode, q: int, messages: MessageSet = BINARY) -> "ConstructResult":
        assert construction.serves(messages)
        construction.require_buildable()
        return cls(construction, q, construction.errors, message_set=messages)

    @property
    def method(self) -> Family:
        return self.construction.method

    @property
    def k(self) -> int:
        return self.construction.k

    @property
    def n(self) -> int:
        return self.construction.n

    @property
    def messages(self) -> Vector:
        return tuple(self.message_set.values)

    @property
    def active(self) -> int | None:
        return self.message_set.active

    @property
    def certified(self) -> bool:
        return self.errors is not None

    @property
    def code(self) -> Code:
        return self.construction.code

    @property
    def certificate(self) -> dict[str, Any]:
        """The code file, which `verify`, `encode` and `decode` all take."""
        claim = {"kind": "construction", "k": self.k, "n": self.n, "q": self.q, "errors": self.errors}
        certificate = opening(claim, self.message_set, self.construction.first_format)
        certificate["recipe"] = self.construction.recipe()
        if self.k * self.n <= _LISTED_ENTRIES:
            certificate["matrix"] = self.tolist()
        if self.proof is not None:
            certificate["proof"] = self.proof
        return certificate

    def tolist(self) -> list[list[int]]:
        """The rows. Through this, the result serves wherever a matrix does."""
        return self.code.tolist()

    def to_json(self) -> dict[str, Any]:
        risk = self.failure_probability
        return {
            "method": self.method,
            "k": self.k,
            "n": self.n,
            "q": self.q,
            **self.message_set.to_json(),
            "errors": self.errors,
            "certified": self.certified,
            "failure_probability": None if risk is None else nextafter(float(risk), 1),
            "stopped": self.stopped,
        }

    def __repr__(self) -> str:
        guarantee = "not certified" if self.errors is None else f"corrects t = {self.errors}"
        return f"<{self.method} code: {self.k} rows x {self.n} users{self.message_set.aside}, {guarantee}>"


class ClaimedCode(NamedTuple):
    """A code, and the distance that it is said to have for some messages."""

    construction: Construction
    distance: int = 0
    messages: MessageSet = BINARY

    @classmethod
    def of(cls, code: Any) -> "ClaimedCode":
        """Take a matrix, a construction, a result of `construct`, or a certificate read from JSON."""
        if isinstance(code, ClaimedCode):
            return code
        if isinstance(code, ConstructResult):
            return cls(code.construction, 2 * (code.errors or 0) + 1, code.message_set)
        if isinstance(code, StructuredCode):
            _confirm_stored_parts(code)
            values = BINARY.values if code.most_active else range(code.r)
            return cls(code, code.designed_distance, MessageSet(values, code.most_active))
        if isinstance(code, Construction):
            return cls(code)
        if isinstance(code, dict):
            return _open_code_file(code)
        return cls(Record(Code.of(code)))


def _open_code_file(document: dict[str, Any]) -> ClaimedCode:
    """The code in a construction or distance certificate.

    The file must agree with itself, but a claim that rests on a search is not checked here.
    """
    claim = document.get("claim")
    if not isinstance(claim, dict) or claim.get("kind") not in ("construction", "distance"):
        raise InputError("a code file needs a 'claim' of kind 'construction' or 'distance'")
    messages = claimed_messages(document)
    if claim["kind"] == "distance":
        code = Record(Code.of(document.get("matrix")))
        return ClaimedCode(code, whole_number("the claim's 'lower'", claim.get("lower")), messages)
    construction = from_recipe(document.get("recipe"))
    if (claim.get("k"), claim.get("n")) != (construction.k, construction.n):
        raise InputError(
            f"the recipe gives a {construction.k} x {construction.n} code, but the claim differs"
        )
    if "matrix" in document and Code.of(document["matrix"]) != construction.code:
        raise InputError("the file's matrix is not the one that its recipe gives")
    errors = 0 if claim.get("errors") is None else whole_number("the claim's 'errors'", claim["errors"])
    if isinstance(construction, StructuredCode) and errors > construction.errors:
        raise InputError(f"the file claims t = {errors}, but its recipe guarantees t = {construction.errors}")
    if isinstance(construction, StructuredCode) and not construction.serves(messages):
        raise InputError(f"the file claims {messages}, for which its recipe guarantees nothing")
    _confirm_stored_parts(construction)
    return ClaimedCode(construction, 2 * errors + 1, messages)


def _confirm_stored_parts(construction: Construction) -> None:
    """A recipe's distance follows from its structure, but for what it says of its small matrices."""
    for step, place in construction.numbers.items() if isinstance(construction, Composite) else ():
        try:
            if isinstance(step, Stored) and not has_distance(
                step.code.rows, step.distance, step.kind is CodeKind.LINEAR
            ):
                raise InputError(
                    f"step {place} of the recipe: its matrix has a distance below {step.distance}"
                )
        except Unreadable as error:
            raise InputError(str(error)) from error
