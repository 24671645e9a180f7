"""Sorts an audit's results into what falls and what stands, the weightiest first."""

from collections import Counter
from dataclasses import dataclass

from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.claims.results import Audit, ClaimResult, Importance, Standing

FALLEN = (Verdict.REFUTED, Verdict.UNDEFINED)
STANDING = (Verdict.PROVED, Verdict.CHECKED)


@dataclass(frozen=True)
class Summary:
    """Each claim is in one list. Repairs that hold are not the source's own, and are kept apart."""

    fallen: list[ClaimResult]
    badly_proved: list[ClaimResult]
    standing: list[ClaimResult]
    open: list[ClaimResult]
    repairs: list[ClaimResult]
    stricter: list[ClaimResult]  # They fall, but ask more than the source means.


def summary_of(audit: Audit) -> Summary:
    summary = Summary([], [], [], [], [], [])
    leading = {members[0].id for members in families(audit).values()}
    for result in sorted(audit.claims, key=lambda each: (_weight(each)[0], each.id not in leading)):
        if result.verdict in FALLEN:
            (summary.stricter if result.is_stricter else summary.fallen).append(result)
        elif result.verdict is Verdict.OPEN:
            summary.open.append(result)
        elif result.repairs:
            summary.repairs.append(result)
        else:
            (summary.badly_proved if has_faulty_proof(result) else summary.standing).append(result)
    return summary


def _weight(result: ClaimResult) -> tuple[int, bool]:
    return list(Importance).index(result.importance), "/" in result.id


def has_faulty_proof(result: ClaimResult) -> bool:
    return result.printed_proof in (Standing.BROKEN, Standing.GAP)


def counts(audit: Audit) -> dict[Importance, Counter[Verdict]]:
    """How many claims of each importance have each verdict."""
    found = {
        level: Counter(result.verdict for result in audit.claims if result.importance is level)
        for level in Importance
    }
    return {level: count for level, count in found.items() if count}


def reached_by(audit: Audit, fallen: ClaimResult) -> list[ClaimResult]:
    """The claims whose printed proofs blame this one."""
    return [result for result in audit.claims if fallen.id in result.blames]


def reached_beyond(audit: Audit, fallen: ClaimResult) -> list[ClaimResult]:
    """The weightiest such claim of each other statement."""
    reached: dict[str, ClaimResult] = {}
    for result in sorted(reached_by(audit, fallen), key=_weight):
        reached.setdefault(family_of(result.id), result)
    return [result for family, result in reached.items() if family != family_of(fallen.id)]


def family_of(claim_id: str) -> str:
    return claim_id.partition("/")[0]


def families(audit: Audit) -> dict[str, list[ClaimResult]]:
    """Each statement with the parts beneath it."""
    grouped: dict[str, list[ClaimResult]] = {}
    for result in audit.claims:
        grouped.setdefault(family_of(result.id), []).append(result)
    return grouped
