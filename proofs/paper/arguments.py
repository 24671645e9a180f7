"""The evidence that the paper's claims bring with them."""

from typing import Any

from sigcodes.proofs.coq.proof import CoqProof
from sigcodes.proofs.coq.record import THEORIES
from sigcodes.proofs.statements.claims.claim import Argument, Claim
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, against, evidence_of
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.proving.goal import Goal
from sigcodes.proofs.statements.proving.methods import prove


def proved_in(theory: str, theorem: str) -> CoqProof:
    return CoqProof(THEORIES / f"{theory}.v", theorem)


def refuted_in(theory: str, theorem: str) -> CoqProof:
    return CoqProof(THEORIES / f"{theory}.v", theorem, refutes=True)


def second_proof(claim: Claim, _: tuple[Evidence, ...]) -> Evidence:
    """The automatic prover, which is not otherwise asked about a claim that Coq has proved."""
    assert claim.tree is not None
    return evidence_of(claim.id, prove, Goal(claim.tree, claim.domain))


def also_at(**point: Any) -> Argument:
    """Evaluates the claim at a point that lies beyond the reach of the search."""

    def evaluated(claim: Claim, _: tuple[Evidence, ...]) -> Evidence | None:
        found = claim.at(**point)
        is_against = found.outcome in (Outcome.FAILS, Outcome.UNDEFINED)
        return against(Method.SEARCH, found, {}) if is_against else None

    return evaluated
