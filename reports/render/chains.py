"""A draft's chain is shown whole, and headed by its weakest link. Its own verdict is only about its ends."""

from sigcodes.proofs.statements.claims.evidence import FALLEN, Verdict
from sigcodes.proofs.statements.claims.results import ClaimResult
from sigcodes.reports.trust import starred

_WEAKEST_FIRST = (*FALLEN, Verdict.OPEN, Verdict.CHECKED, Verdict.PROVED)


def weakest(result: ClaimResult) -> Verdict:
    verdicts = result.chain.verdicts.values() if result.chain else ()
    return min((result.verdict, *verdicts), key=_WEAKEST_FIRST.index)


def headed(result: ClaimResult) -> str:
    verdict = weakest(result)
    return starred(result) if verdict is result.verdict else "broken" if verdict in FALLEN else verdict


def about(result: ClaimResult) -> str:
    return result.title or (result.chain.text if result.chain else result.statement)


def break_of(result: ClaimResult) -> str:
    """Where a chain falls short, and what is left of it. Empty if its heading says all."""
    if result.chain is None:
        return ""
    verdicts, parts = result.chain.verdicts, []
    if broken := [step for step, verdict in verdicts.items() if verdict in FALLEN]:
        parts.append(f"it breaks at {', '.join(broken)}")
    if result.chain.text != result.statement and (broken or weakest(result) is not result.verdict):
        parts.append(f"from end to end, {result.statement} is {starred(result)}")
    return "; ".join(parts)
