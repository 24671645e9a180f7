"""What an audit finds, as plain data: no SymPy, no closures, nothing left to compute."""

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from sigcodes.exact.displayed import Displayed, Plotted
from sigcodes.proofs.long_json import loads
from sigcodes.proofs.statements.claims.evidence import STANDING, Evidence, Verdict, files_in
from sigcodes.proofs.statements.language.outcomes import Evaluation, Values
from sigcodes.proofs.statements.proving.goal import Trust

THE_PROGRAM = "A test of sigcodes"  # The place of a claim that is about our Python code, and not mathematics.


class Standing(StrEnum):
    """Does its printed proof stand? This looks only at the steps that the claim lists."""

    BROKEN = "broken"  # The claim, or a step, is refuted.
    GAP = "gap"  # A step has no value somewhere, or is not argued.
    UNSETTLED = "unsettled"  # A step is open.
    STANDS = "stands"  # Every step is proved or checked.
    UNEXAMINED = "unexamined"  # No step is listed.


class Importance(StrEnum):
    """How much it matters if the claim falls."""

    MAIN = "main"
    SUPPORTING = "supporting"
    MINOR = "minor"


@dataclass(frozen=True)
class Cited:
    """A fact taken from the literature, and not checked here.

    With a `statement`, which is text as for `check`, the prover may use it. The verdict then has a star.

    >>> print(Cited("A tangent bound", "Mitrinovic 1970", "ln(1+x) <= x", over="x in (-1, oo)"))
    A tangent bound (Mitrinovic 1970)
    """

    fact: str
    source: str
    statement: str | None = None
    over: str = ""
    where: str | None = None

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
class Correction:
    """A point of the letter, shown only if what it mends falls and its support stands.

    The texts are words, with LaTeX between $ or $$. One that mends nothing is a remark.
    """

    place: str
    mends: tuple[str, ...]  # Ids.
    replacement: str
    shown_by: tuple[str, ...]  # The ids of the claims that it restates.
    why: str = ""  # What goes wrong. An id between < and > stands for that claim's counterexample.
    printed: str = ""  # What the source says.
    supersedes: str = ""  # A place whose whole text it replaces, so that its misprints need no mention.


@dataclass(frozen=True)
class Chain:
    """A marked chain with all its links, where the claim itself goes from end to end."""

    text: str
    latex: str | None
    verdicts: dict[str, Verdict]  # By step, such as "step-1".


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
    trust: tuple[Trust, ...] = ()
    gap: str = ""
    is_stricter: bool = False
    file: str | None = None  # Where it was written; None for a claim of the package's own.
    line: int | None = None
    notes: tuple[str, ...] = ()  # How the statement was read, where it could be read in two ways.
    chain: Chain | None = None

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
    corrections: tuple[Correction, ...] = ()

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
class CheckResult(Plotted):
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
    trust: tuple[Trust, ...] = ()
    assumes: tuple[str, ...] = ()
    asked: tuple[str, tuple[str, ...], str | None] = field(kw_only=True)  # Statement, ranges and condition.
    defines: tuple[str, ...] = field(default=(), kw_only=True)

    @property
    def certificate(self) -> dict[str, Any] | None:
        """The witness or the proof, for `verify`. None unless the independent checker can confirm it."""
        texts = files_in("certificates", self.evidence).values()
        return next((loads(text) for text in texts), None)

    @property
    def witness(self) -> Values | None:
        return self.counterexample.point if self.counterexample else None

    def __bool__(self) -> bool:
        """True only when it is proved or checked, so that `assert check(...)` means something."""
        return self.verdict in STANDING

    def __repr__(self) -> str:
        return f"<{self.verdict}: {' '.join((self.reason, *self.notes))}>"
