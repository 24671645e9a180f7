"""One reason to believe or disbelieve a claim, and how a witness or a proof becomes one."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from sigcodes.proofs.atomic import json_text
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.proofs.statements.proving.goal import Goal, Proof, ProvingMethod, Step, Stuck, Trust


class Verdict(StrEnum):
    """Is the claim true?"""

    PROVED = "proved"  # On its whole domain.
    CHECKED = "checked"  # It held wherever it was tried, and has no proof.
    REFUTED = "refuted"
    UNDEFINED = "undefined"  # It has no value somewhere, and was not found to fail.
    OPEN = "open"


STANDING = (Verdict.PROVED, Verdict.CHECKED)
FALLEN = (Verdict.REFUTED, Verdict.UNDEFINED)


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
    COQ = "coq"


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
    tested_by: tuple[str, ...] = ()  # Always empty. The JSON of format 1 has the key.
    trust: tuple[Trust, ...] = ()  # Apart from its assumptions and the claims that it uses.
    steps: tuple[Step, ...] = ()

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
            tuple(map(Trust, plain["trust"])),
            _steps(plain["steps"]),
        )


def _steps(plain: list[dict[str, Any]]) -> tuple[Step, ...]:
    return tuple(Step(each["rule"], each["says"], _steps(each["parts"])) for each in plain)


def files_in(folder: str, evidence: Iterable[Evidence]) -> dict[str, str]:
    """The files in certificates, obligations or figures."""
    every = (item for each in evidence for item in each.files.items())
    return {path: text for path, text in every if path.startswith(f"{folder}/")}


def against(method: Method, witness: Evaluation, details: dict[str, Any]) -> Evidence:
    summary = f"{str(witness)[0].upper()}{str(witness)[1:]}"
    summary += "" if summary.endswith(".") else "."
    verdict = {Outcome.FAILS: Verdict.REFUTED, Outcome.UNDEFINED: Verdict.UNDEFINED}.get(witness.outcome)
    return Evidence(
        method, verdict or Verdict.OPEN, summary, witness, details=details, trust=(Trust.EVALUATION,)
    )


def evidence_of(claim_id: str, method: ProvingMethod, goal: Goal) -> Evidence:
    """The method's proof with its files, or where it got stuck."""
    try:
        return as_evidence(claim_id, method(goal))
    except Stuck as stuck:
        return Evidence(Method.PROOF, None, str(stuck) or "No proving method applies to it.")


def as_evidence(claim_id: str, proof: Proof) -> Evidence:
    stem = claim_id.replace("/", ".")
    files = {f"obligations/{stem}.{number}.smt2": script for number, script in enumerate(proof.scripts, 1)}
    if proof.certificate:
        files[f"certificates/{claim_id}.json"] = json_text(proof.certificate)
    return Evidence(
        Method.PROOF,
        Verdict.PROVED,
        proof.summary,
        uses=tuple(lemma.name for lemma in proof.lemmas if not lemma.is_cited),
        assumes=tuple(lemma.name for lemma in proof.lemmas if lemma.is_cited),
        files=files,
        trust=proof.trust,
        steps=proof.steps,
    )
