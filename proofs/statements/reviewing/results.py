"""What a review found, as plain data."""

from collections import Counter
from dataclasses import dataclass
from enum import StrEnum

from sigcodes.proofs.statements.language.outcomes import Values
from sigcodes.proofs.statements.language.tree import Tree


class Result(StrEnum):
    """All but the first two are kinds of untested relation."""

    SUSPECT = "suspect"
    PROVED = "proved"
    HELD = "held"  # It held at each point that was tried, and has no proof.
    UNSETTLED = "unsettled"  # It was read, but may rest on something that was not.
    UNREAD = "unread"
    CONDITION = "condition"
    DEFINITION = "definition"


@dataclass(frozen=True)
class Assumption:
    """A range, definition or convention. `file` and `line` are None if it was guessed."""

    text: str
    file: str | None
    line: int | None


@dataclass(frozen=True)
class Hypotheses:
    """What was assumed, as a mark says it. With them the link reads as `tree`."""

    tree: Tree
    ranges: tuple[str, ...]
    where: str | None = None
    defines: tuple[str, ...] = ()


@dataclass(frozen=True)
class Finding:
    """One relation of the paper, at the place of its sign."""

    file: str
    line: int
    column: int
    result: Result
    statement: str  # As it was read, or else as it was written.
    written: str  # In LaTeX, with the paper's macros expanded.
    assumed: tuple[Assumption, ...] = ()
    witness: Values | None = None  # A point at which it fails.
    sides: str | None = None  # What was found there, as in "4 > 3".
    mend: str | None = None  # One small change after which it holds wherever it was tried.
    reason: str | None = None
    trust: tuple[str, ...] = ()  # What its proof relies on.
    typeset: str | None = None  # The statement as it was read, in LaTeX.
    hypotheses: Hypotheses | None = None  # If it was tested.


@dataclass(frozen=True, repr=False)
class Review:
    """Every relation of a paper, in order. No suspects does not mean that the paper is right."""

    paper: str
    findings: tuple[Finding, ...]
    warnings: tuple[str, ...] = ()  # Parts of the paper that were passed over.
    marked_copy: str | None = None  # Its main file, if one was written.
    marks: int = 0  # How many relations are marked in that copy.

    @property
    def suspects(self) -> tuple[Finding, ...]:
        return tuple(each for each in self.findings if each.result is Result.SUSPECT)

    @property
    def proved(self) -> tuple[Finding, ...]:
        return tuple(each for each in self.findings if each.result is Result.PROVED)

    @property
    def untested(self) -> tuple[Finding, ...]:
        return tuple(each for each in self.findings if each.result not in (Result.SUSPECT, Result.PROVED))

    @property
    def counts(self) -> dict[Result, int]:
        found = Counter(each.result for each in self.findings)
        return {result: found[result] for result in Result}

    def __repr__(self) -> str:
        counts = len(self.suspects), len(self.proved), len(self.untested)
        return "<Review: {} suspect, {} proved, {} untested>".format(*counts)
