"""A constructed code with its evidence, and the file that holds both."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from sigcodes.checkers.verify import FORMAT
from sigcodes.exact.code import Code
from sigcodes.exact.constructions import Construction, Family, Record, StructuredCode, from_recipe
from sigcodes.exact.displayed import Displayed
from sigcodes.exact.errors import InputError, whole_number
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

    @classmethod
    def of(cls, construction: StructuredCode, q: int) -> "ConstructResult":
        construction.require_buildable()
        return cls(construction, q, construction.errors)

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
    def code(self) -> Code:
        return self.construction.code

    @property
    def certificate(self) -> dict[str, Any]:
        """The code file, which `verify`, `encode` and `decode` all take."""
        claim = {"kind": "construction", "k": self.k, "n": self.n, "q": self.q, "errors": self.errors}
        certificate = {"format": FORMAT, "claim": claim, "recipe": self.construction.recipe()}
        if self.k * self.n <= _LISTED_ENTRIES:
            certificate["matrix"] = self.tolist()
        if self.proof is not None:
            certificate["proof"] = self.proof
        return certificate

    def tolist(self) -> list[list[int]]:
        """The rows. Through this, the result serves wherever a matrix does."""
        return self.code.tolist()

    def __repr__(self) -> str:
        guarantee = "not certified" if self.errors is None else f"corrects t = {self.errors}"
        return f"<{self.method} code: {self.k} rows x {self.n} users, {guarantee}>"


def open_code_file(document: Any) -> tuple[Construction, int]:
    """The code in a construction or distance certificate, and the errors that it claims to correct.

    The file must agree with itself, but a claim that rests on a search is not checked here.
    """
    claim = document.get("claim")
    if not isinstance(claim, dict) or claim.get("kind") not in ("construction", "distance"):
        raise InputError("a code file needs a 'claim' of kind 'construction' or 'distance'")
    if whole_number("the file's 'format'", document.get("format")) != FORMAT:
        raise InputError(f"the file has format {document['format']}; this release reads {FORMAT}")
    if claim["kind"] == "distance":
        code = Code.of(document.get("matrix"))
        return Record(code.n, code), max(0, whole_number("the claim's 'lower'", claim.get("lower")) - 1) // 2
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
    return construction, errors
