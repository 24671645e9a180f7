"""Confirms evidence that was stored, against the claim as it now stands.

Whatever gives the verdict is replayed, or the evidence is of no use. All that is taken on trust is that the
searches found nothing more, and the wording.
"""

from collections.abc import Callable
from dataclasses import replace

from sigcodes.checkers import proof as checker
from sigcodes.proofs.long_json import dumps, loads
from sigcodes.proofs.statements.claims.certificate import with_certificate
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import (
    FALLEN,
    Evidence,
    Method,
    Verdict,
    against,
    as_evidence,
    files_in,
)
from sigcodes.proofs.statements.claims.gathering import Gathering
from sigcodes.proofs.statements.proving.analysis.given import as_record
from sigcodes.proofs.statements.proving.by_solver import by_solver
from sigcodes.proofs.statements.proving.goal import Goal, Lemma, Trust


def replayed(
    claim: Claim, lemmas: tuple[Lemma, ...], stored: tuple[Evidence, ...], tick: Callable[[], None]
) -> tuple[Evidence, ...] | None:
    """It may also raise, as the checker does when it rejects a proof."""
    if claim.formal is None or claim.formal.is_asymptotic:
        return None
    is_settled = any(map(_needs_no_grid, stored))
    confirmed: list[Evidence | None] = []
    grid_holds = False
    for each in stored:
        if each.supports in FALLEN:
            confirmed.append(_witness(claim, each))
        elif each.supports is Verdict.PROVED and each.method is Method.PROOF:
            used = tuple(lemma for lemma in lemmas if lemma.name in each.uses)
            confirmed.append(
                _proof(claim, each, Goal(claim.formal.tree or 0, claim.domain, used, grid_holds, tick))
            )
        elif each.supports is Verdict.PROVED or (each.supports is Verdict.CHECKED and not is_settled):
            swept, grid_holds = Gathering(claim, progress=lambda _: tick()).swept_again(each)
            confirmed.append(each if swept == [each] else None)
        elif each.method is not Method.CERTIFICATE:
            confirmed.append(replace(each, uses=(), files={}))
    evidence = tuple(filter(None, confirmed))
    return with_certificate(claim, evidence) if len(evidence) == len(confirmed) else None


def _needs_no_grid(stored: Evidence) -> bool:
    is_proof = stored.supports is Verdict.PROVED and not stored.uses and Trust.EVALUATION not in stored.trust
    return is_proof or stored.supports in FALLEN


def _witness(claim: Claim, stored: Evidence) -> Evidence | None:
    if stored.witness is None:
        return None
    found = replace(claim.at(**stored.witness.point), first=stored.witness.first)
    return against(stored.method, found, stored.details) if found == stored.witness else None


def _proof(claim: Claim, stored: Evidence, goal: Goal) -> Evidence | None:
    """Z3 leaves no certificate, so it is asked again."""
    texts = list(files_in("certificates", [stored]).values())
    if not texts:
        return as_evidence(claim.id, by_solver(goal)) if Trust.SOLVER in stored.trust else None
    certificate = loads(texts[0])
    said = dict(certificate["claim"])
    given, known = said.pop("given", []), [loads(dumps(as_record(x.tree, x.domain))) for x in goal.lemmas]
    if said != loads(dumps({"kind": "proof", **as_record(goal.tree, goal.domain)})):
        return None
    if stored.trust != (Trust.CHECKER,) or len(texts) > 1 or any(each not in known for each in given):
        return None
    checker.check(certificate, lambda label, fraction: goal.tick())
    return stored if len(goal.lemmas) == len(stored.uses) else None
