"""Ties a claim to a theorem in Coq, which counts while the record says that Coq accepted this statement."""

import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import KW_ONLY, dataclass
from pathlib import Path

from sigcodes.exact.errors import InputError
from sigcodes.proofs.coq.record import THEORIES, THEORY_NAME, Entry, digest, read_record
from sigcodes.proofs.coq.statements import PREAMBLE, coq_statement, left_out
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

    @property
    def digest(self) -> str:
        return digest(f"{PREAMBLE}\n{self.statement}")


@dataclass(frozen=True)
class CoqProof:
    """An argument: `theorem`, in the Coq file `theory`, proves the claim or, with `refutes`, its negation.

    The path is relative to the file that makes the claim. The statement to prove is generated from the claim,
    and `sigcodes claim ID` shows it. The proof counts once `sigcodes audit --coq` has replayed it, and until
    the claim or a theory changes.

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
        if not isinstance(self.theory, str | os.PathLike) or not THEORY_NAME.fullmatch(
            Path(self.theory).name
        ):
            raise InputError(
                f"a Coq file is named like Bounds.v, in letters, digits and _, not {self.theory!r}"
            )
        if not isinstance(self.theorem, str) or not _THEOREM_NAME.fullmatch(self.theorem):
            raise InputError(f"{self.theorem!r} is not the name of a Coq theorem")

    def obligation(self, claim: Claim) -> Obligation:
        folder = Path(claim.source.file).parent if claim.source else Path()
        theory = (folder / Path(self.theory).parent).resolve() / Path(self.theory).name
        try:
            return Obligation(
                claim.id, theory, self.theorem, coq_statement(claim, negated=bool(self.refutes))
            )
        except InputError as error:
            raise ClaimError(f"{claim.id}: {error}", claim.source) from error

    def __call__(self, claim: Claim, _: tuple[Evidence, ...]) -> Evidence:
        obligation = self.obligation(claim)
        text = _text_of(obligation.theory)
        entry = read_record(obligation.theory.parent).get(obligation.theory.name)
        details = {
            "statement": obligation.statement,
            "theory": obligation.theory.name,
            "theorem": obligation.theorem,
            "line": _line_of(obligation.theorem, text or ""),
            "is_bundled": obligation.theory.parent == THEORIES,
        }
        files = {} if text is None else {f"coq/{obligation.theory.name}": text}
        place = f"{obligation.theorem} in {obligation.theory.name}"
        if entry is None or (flaw := _flaw(obligation, entry)):
            why = flaw if entry else "there is no such file" if text is None else "it has not been replayed"
            summary = f"The Coq theorem {place} does not count: {why}. `sigcodes audit --coq` replays it."
            return Evidence(Method.COQ, None, summary, details=details, files=files)
        summary = (
            f"Coq {entry.coq} accepted a proof of {'its negation' if self.refutes else 'it'}: {place}. "
            "That was checked earlier, on the same text, and `sigcodes audit --coq` replays it."
        )
        return Evidence(
            Method.COQ,
            Verdict.REFUTED if self.refutes else Verdict.PROVED,
            summary,
            assumes=() if self.refutes else left_out(claim),
            details=details | {"coq": entry.coq},
            files=files,
            trust=(Trust.COQ,),
        )


def obligations_of(claims: Iterable[Claim]) -> Iterator[Obligation]:
    for claim in claims:
        yield from (each.obligation(claim) for each in claim.arguments if isinstance(each, CoqProof))


def _flaw(obligation: Obligation, entry: Entry) -> str | None:
    if not entry.is_current(obligation.theory.parent):
        return "a theory has changed since it was replayed"
    if entry.proves.get(obligation.digest) != obligation.theorem:
        return "it has not been replayed for this statement"
    return None


def _text_of(theory: Path) -> str | None:
    try:
        return theory.read_text(encoding="utf-8")
    except (OSError, ValueError):
        return None


def _line_of(theorem: str, text: str) -> int | None:
    name = re.escape(theorem.rpartition(".")[2])
    found = re.search(
        rf"^[ \t]*(Theorem|Lemma|Corollary|Fact|Definition)\s+{name}(?![\w'])", text, re.MULTILINE
    )
    return found and text.count("\n", 0, found.start()) + 1
