"""The evidence that the paper's claims bring with them."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from sigcodes.proofs.coq.proof import CoqProof
from sigcodes.proofs.coq.record import THEORIES
from sigcodes.proofs.coq.sentences import SentenceProof
from sigcodes.proofs.statements.claims.claim import Argument, Claim
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, against, evidence_of
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.symbolic import Expression, from_sympy
from sigcodes.proofs.statements.proving.by_solver import by_solver
from sigcodes.proofs.statements.proving.goal import Goal


def proved_in(theory: str, theorem: str) -> CoqProof:
    return CoqProof(THEORIES / f"{theory}.v", theorem)


def refuted_in(theory: str, theorem: str) -> CoqProof:
    return CoqProof(THEORIES / f"{theory}.v", theorem, refutes=True)


def stated_in(
    theory: str, theorem: str, *lines: Any, words: Sequence[str] = (), but: Sequence[str] = ()
) -> SentenceProof:
    """For a claim in words. Each line is Coq's text, a tree, or a SymPy relation: see `SentenceProof`."""
    return SentenceProof(
        THEORIES / f"{theory}.v",
        theorem,
        lines=tuple(line if isinstance(line, str | tuple) else from_sympy(line) for line in lines),
        words=("Constructions", "Quantities", *words),
        but=tuple(but),
    )


def also_by_z3(*compared: Expression) -> Argument:
    """A cross-check, since Z3 is not otherwise asked about a claim that Coq has proved.

    It learns only of the logarithms that it sees, so those of the `compared` terms are put before it.
    """

    def proved(claim: Claim, _: tuple[Evidence, ...]) -> Evidence:
        assert claim.tree is not None
        method = partial(by_solver, further=[("ln", from_sympy(each)) for each in compared])
        return evidence_of(claim.id, method, Goal(claim.tree, claim.domain))

    return proved


def also_at(**point: Any) -> Argument:
    """Evaluates the claim at a point that lies beyond the reach of the search."""

    def evaluated(claim: Claim, _: tuple[Evidence, ...]) -> Evidence | None:
        found = claim.at(**point)
        is_against = found.outcome in (Outcome.FAILS, Outcome.UNDEFINED)
        return against(Method.SEARCH, found, {}) if is_against else None

    return evaluated
