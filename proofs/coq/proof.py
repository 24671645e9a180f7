"""Ties a claim to a theorem in Coq, which counts while the record says that Coq accepted this statement."""

import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass
from pathlib import Path

from sigcodes.exact.errors import InputError
from sigcodes.proofs.coq.record import (
    OURS,
    OWN,
    THEORY_NAME,
    Entry,
    digest,
    module_name,
    read_record,
    read_source,
    source_name,
)
from sigcodes.proofs.coq.statements import PREAMBLE, coq_statement, left_out, words_of
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict
from sigcodes.proofs.statements.claims.source import ClaimError
from sigcodes.proofs.statements.proving.goal import Trust

_THEOREM_NAME = re.compile(r"[A-Za-z_][\w']*(\.[A-Za-z_][\w']*)*", re.ASCII)


@dataclass(frozen=True)
class Obligation:
    """That `theorem`, in the file `theory`, proves `statement`."""

    claim_id: str
    theory: Path
    theorem: str
    statement: str
    words: tuple[str, ...] = ()  # Our theories that define what it names, beyond Definitions.v.
    stands_for: str = ""  # The claim's own words, if a part of the statement is written out beside them.

    @property
    def imports(self) -> str:
        """What it is read with, after `PREAMBLE`."""
        names = " ".join(f"{OURS}.{name}" for name in self.words)
        return names and f"Import mathcomp.algebra.ssralg mathcomp.algebra.ssrint {names}."

    @property
    def module(self) -> str:
        return module_name(source_name(self.theory))

    @property
    def digest(self) -> str:
        """Line breaks and indentation are no part of it."""
        return digest(" ".join(f"{PREAMBLE} {self.imports} {self.statement} {self.stands_for}".split()))


@dataclass(frozen=True)
class CoqProof:
    """An argument: `theorem`, in the Coq file `theory`, proves the claim or, with `refutes`, its negation.

    The path is relative to the file in which it is written. The statement to prove is generated from the
    claim, and `sigcodes claim ID` shows it. The proof counts once `sigcodes audit --coq` has replayed it, and
    until the claim or a theory changes.

    >>> claim = Claim("squares", "n^2 >= n", over="n=1..", arguments=[CoqProof("Squares.v", "squares")])
    >>> print(claim.arguments[0].obligation(claim).statement)
    forall n : nat, n >= 1 ->
    n ^ 2 >= n
    """

    theory: str | os.PathLike[str]
    theorem: str
    _: KW_ONLY
    refutes: bool = False

    def __post_init__(self) -> None:
        is_path = isinstance(self.theory, str | os.PathLike) and "\0" not in str(self.theory)
        if not is_path or not THEORY_NAME.fullmatch(Path(self.theory).name):
            raise InputError(f"a Coq file is named like Bounds.v, in letters, digits and _: {self.theory!r}")
        if not isinstance(self.theorem, str) or not _THEOREM_NAME.fullmatch(self.theorem):
            raise InputError(f"{self.theorem!r} is not the name of a Coq theorem")
        caller = sys._getframe(2).f_globals.get("__file__") or "."  # The caller of __init__.
        path = Path(caller).parent / self.theory
        object.__setattr__(self, "theory", path.parent.resolve() / path.name)

    def obligation(self, claim: Claim) -> Obligation:
        try:
            statement = coq_statement(claim, negated=bool(self.refutes))
        except InputError as error:
            raise ClaimError(f"{claim.id}: {error}", claim.source) from error
        return Obligation(claim.id, Path(self.theory), self.theorem, statement, words_of(claim))

    def __call__(self, claim: Claim, _: tuple[Evidence, ...]) -> Evidence:
        owed = self.obligation(claim)
        entry = read_record(owed.theory.parent).get(owed.theory.name)
        details = {"statement": owed.statement, "module": owed.module, "theorem": owed.theorem}
        details |= {"words": " ".join(owed.words)} if owed.words else {}
        files = dict(_own_sources(owed, entry))
        place = f"{owed.theorem} in {owed.theory.name}"
        if flaw := _flaw(owed, entry):
            summary = f"The Coq theorem {place} does not count: {flaw}. `sigcodes audit --coq` replays it."
            return Evidence(Method.COQ, None, summary, details=details, files=files)
        assert entry is not None
        place += ", whose statement is in part written out, and not generated" if owed.stands_for else ""
        return Evidence(
            Method.COQ,
            Verdict.REFUTED if self.refutes else Verdict.PROVED,
            f"Coq {entry.coq} accepted a proof of {'its negation' if self.refutes else 'it'}: {place}. "
            "That was checked earlier, on the same text, and `sigcodes audit --coq` replays it.",
            assumes=() if self.refutes else left_out(claim),
            details=details,
            files=files,
            trust=(Trust.COQ,),
        )


def obligations_of(claims: Iterable[Claim]) -> Iterator[Obligation]:
    for claim in claims:
        yield from (each.obligation(claim) for each in claim.arguments if isinstance(each, CoqProof))


def _flaw(owed: Obligation, entry: Entry | None) -> str | None:
    if not owed.theory.is_file():
        return "there is no such file"
    if entry is None or source_name(owed.theory) not in entry.sources:
        return "it has not been replayed"
    if not entry.is_current(owed.theory.parent):
        return "a theory has changed since it was replayed"
    if owed.digest not in entry.proves.get(owed.theorem, ()):
        return "it has not been replayed for this statement"
    return None


def _own_sources(owed: Obligation, entry: Entry | None) -> Iterator[tuple[str, str]]:
    """A user's theories go into the reports. Ours are in the package."""
    for name in (source_name(owed.theory), *(entry.sources if entry else ())):
        library, _, file = name.partition("/")
        if library == OWN and THEORY_NAME.fullmatch(file):
            with suppress(OSError, ValueError):
                yield f"coq/{file}", read_source(name, owed.theory.parent)
