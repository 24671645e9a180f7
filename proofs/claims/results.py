"""What an audit finds, as plain data: no SymPy, no closures, nothing left to compute."""

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from sigcodes.exact.displayed import Displayed

# Variables to JSON values: an int, a fraction as "2/3", a list for a tuple, a list of rows for a matrix.
Values = dict[str, Any]


def place_of(point: Values) -> str:
    text = ", ".join(f"{name}={str(value).replace(' ', '')}" for name, value in point.items())
    return text.replace("],[", "], [")  # A matrix may wrap between its rows.


class Verdict(StrEnum):
    """Is the claim true?"""

    PROVED = "proved"
    CHECKED = "checked"
    REFUTED = "refuted"
    UNDEFINED = "undefined"
    OPEN = "open"


class Standing(StrEnum):
    """Does its printed proof stand? This looks only at the steps that the claim lists."""

    BROKEN = "broken"  # The claim, or a step, is refuted.
    GAP = "gap"  # A step has no value somewhere.
    UNSETTLED = "unsettled"  # A step is open.
    STANDS = "stands"  # Every step is proved or checked.
    UNEXAMINED = "unexamined"  # No step is listed.


class Outcome(StrEnum):
    """What happens at one point."""

    HOLDS = "holds"
    FAILS = "fails"
    UNDEFINED = "undefined"
    OUTSIDE_DOMAIN = "outside-domain"
    UNDECIDED = "undecided"


class Importance(StrEnum):
    """How much it matters if the claim falls."""

    MAIN = "main"
    SUPPORTING = "supporting"
    MINOR = "minor"


class Method(StrEnum):
    """Where a piece of evidence comes from."""

    SWEEP = "sweep"
    SAMPLING = "sampling"
    SEARCH = "search"
    CONFIRMATION = "confirmation"
    CERTIFICATE = "certificate"
    PROOF = "proof"
    ASYMPTOTIC = "asymptotic"
    PLOT = "plot"


@dataclass(frozen=True)
class Cited:
    """A fact taken from the literature, and not checked here."""

    fact: str
    source: str

    def __str__(self) -> str:
        return f"{self.fact} ({self.source})"


@dataclass(frozen=True)
class Unchecked:
    """Something that the source says and that no claim examines. An `open` claim was examined."""

    place: str
    what: str
    why: str


@dataclass(frozen=True)
class Erratum:
    """A misprint. Claims are read with it corrected, so it refutes nothing."""

    place: str
    printed: str
    should_read: str


@dataclass(frozen=True)
class Evaluation(Displayed):
    """A statement at one point. `left relation right` is what was found, so 28 > 27.6... for a failed <=."""

    outcome: Outcome
    point: Values = field(default_factory=dict)
    left: str | None = None
    relation: str | None = None
    right: str | None = None
    reason: str | None = None
    too_large: bool = False  # It is undecided because it was refused.
    details: dict[str, Any] = field(default_factory=dict)  # JSON, such as a matrix and its light vector

    @property
    def place(self) -> str:
        return place_of(self.point)

    @property
    def finding(self) -> str:
        sides = f"{self.left} {self.relation} {self.right}" if self.relation else None
        return "; ".join(filter(None, [sides, self.reason]))

    def __str__(self) -> str:
        return ": ".join(filter(None, [f"{self.outcome} at {self.place}".removesuffix(" at "), self.finding]))

    def __repr__(self) -> str:
        return f"<Evaluation: {self}>"


@dataclass(frozen=True)
class Evidence:
    """One reason to believe or disbelieve a claim. The verdict is computed from all of them."""

    method: Method
    supports: Verdict | None  # None only informs, as a plot does. OPEN means that a check did not finish.
    summary: str
    witness: Evaluation | None = None
    uses: tuple[str, ...] = ()  # Ids of claims. Unless all are proved, this evidence does not count.
    assumes: tuple[str, ...] = ()  # Cited facts and unchecked links.
    details: dict[str, Any] = field(default_factory=dict)  # JSON
    files: dict[str, str] = field(default_factory=dict)  # Text to write, by path within the report's folder.
    tested_by: tuple[str, ...] = ()  # Claims that test what it assumes. All must be proved or checked.

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> "Evidence":
        """The inverse of `dataclasses.asdict` followed by a trip through JSON."""
        witness = plain["witness"]
        return cls(
            Method(plain["method"]),
            plain["supports"] and Verdict(plain["supports"]),
            plain["summary"],
            witness and Evaluation(**witness | {"outcome": Outcome(witness["outcome"])}),
            tuple(plain["uses"]),
            tuple(plain["assumes"]),
            plain["details"],
            plain["files"],
            tuple(plain["tested_by"]),
        )


@dataclass(frozen=True)
class ClaimResult(Displayed):
    """A claim as it was stated, and what became of it."""

    id: str
    title: str
    place: str
    importance: Importance
    statement: str
    latex: str | None
    domain: str
    note: str
    verdict: Verdict
    reason: str  # The summary of the deciding evidence, or why the claim is open.
    counterexample: Evaluation | None  # Where it fails or has no value.
    evidence: tuple[Evidence, ...]
    assumes: tuple[str, ...]
    printed_proof: Standing
    blames: tuple[str, ...]  # The steps that keep the printed proof from standing.
    rests_on: tuple[str, ...]
    cites: tuple[Cited, ...]
    repairs: str | None
    repaired_by: tuple[str, ...]
    where_latex: str | None = None  # The domain's condition, for typesetting.

    @property
    def witness(self) -> Values | None:
        return self.counterexample.point if self.counterexample else None

    def __repr__(self) -> str:
        return f"<{self.id}: {self.verdict}. {self.reason}>"


class ChangeKind(StrEnum):
    """How a claim differs from its baseline."""

    VERDICT = "verdict"
    STATEMENT = "statement"
    RANGE = "range"  # The domain is not plainly as large as it was.
    SWEEP = "sweep"  # Likewise the grid of a `checked` claim.
    VANISHED = "vanished"
    WIDENED = "widened"
    ADDED = "added"


@dataclass(frozen=True)
class Change:
    id: str
    kind: ChangeKind
    before: str | None
    after: str | None


@dataclass(frozen=True, repr=False)
class Audit(Displayed):
    """The results, in the order of the claims. `audit["lemma-4"]` looks one up."""

    title: str
    claims: tuple[ClaimResult, ...]
    stopped: bool = False  # Time ran out, or the user interrupted: claims not reached are open.
    interrupted: bool = False
    unchecked: tuple[Unchecked, ...] = ()  # Both lists are empty unless every claim was asked for.
    errata: tuple[Erratum, ...] = ()
    claim_options: tuple[str, ...] | None = None  # What `sigcodes claim ID` needs to find them, if it can.
    changes: tuple[Change, ...] | None = None  # None unless it was compared with a baseline.

    @property
    def changed(self) -> bool:
        """Whether anything in the baseline no longer stands. New claims and wider ranges only add to it."""
        return any(each.kind not in (ChangeKind.WIDENED, ChangeKind.ADDED) for each in self.changes or ())

    def __getitem__(self, claim_id: str) -> ClaimResult:
        return {result.id: result for result in self.claims}[claim_id]

    @property
    def tally(self) -> str:
        counts = Counter(result.verdict for result in self.claims)
        return (
            ", ".join(f"{counts[verdict]} {verdict}" for verdict in Verdict if counts[verdict]) or "no claims"
        )

    def __repr__(self) -> str:
        return f"<Audit of {self.title}: {self.tally}>"


@dataclass(frozen=True, repr=False)
class CheckResult(Displayed):
    """What became of one statement. An `open` verdict means that it was not decided."""

    statement: str
    domain: str
    verdict: Verdict
    reason: str
    counterexample: Evaluation | None
    evidence: tuple[Evidence, ...]
    notes: tuple[str, ...]  # How the text was read, where it could be read in two ways.
    stopped: bool = False
    interrupted: bool = False

    @property
    def witness(self) -> Values | None:
        return self.counterexample.point if self.counterexample else None

    def __bool__(self) -> bool:
        """True only when it is proved or checked, so that `assert check(...)` means something."""
        return self.verdict in (Verdict.PROVED, Verdict.CHECKED)

    def __repr__(self) -> str:
        return f"<{self.verdict}: {' '.join((self.reason, *self.notes))}>"
