"""Decide one statement that is given as text."""

from collections.abc import Callable, Sequence

from sigcodes.exact.errors import InputError
from sigcodes.exact.reals import TooLarge
from sigcodes.proofs.runtime import Settings
from sigcodes.proofs.statements.claims.auditing import NOT_REACHED, run_audit
from sigcodes.proofs.statements.claims.catalogue import Catalogue
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.claims.results import CheckResult, ClaimResult
from sigcodes.proofs.statements.domains.intervals import Rationals

_ID = "check"


def check(
    statement: str,
    *ranges: str,
    where: str | None = None,
    defines: Sequence[str] = (),
    timeout: float | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> CheckResult:
    """Decide whether `statement` holds at every point of `ranges` at which `where` holds.

    Finite ranges are swept in exact arithmetic, the first variable changing slowest, so the witness is the
    first failing point. With an open range, such as "n=1..", a proof is tried, and `checked` means that none
    was found. The text is parsed, never executed. `defines` give symbols their values, as in "f(x) = x^2".

    >>> check("n^2 <= 2^n", "n=1..100")
    <refuted: Fails at n=3: 9 > 8.>
    >>> print(check("0.1 + 0.2 == 0.3").verdict)
    proved
    """
    if not isinstance(statement, str) or not isinstance(where, str | None):
        raise InputError("check takes its statement and its condition as text; for SymPy, make a Claim")
    settings = Settings(timeout=timeout, progress=progress and (lambda _, done: progress("checking", done)))
    try:
        claim = Claim(_ID, statement, over=ranges, where=where, defines=defines)
        audit = run_audit(Catalogue(_ID, [claim]), [_ID], settings)
    except InputError as error:
        # A claim puts its id before the cause, and here there is no id to speak of.
        raise (error.__cause__ if isinstance(error.__cause__, InputError) else error) from None
    found = audit[_ID]
    _refuse_a_monster(claim, found)
    return CheckResult(
        found.statement,
        found.domain,
        found.verdict,
        _stopped(found) if audit.stopped and found.verdict is Verdict.OPEN else found.reason,
        found.counterexample,
        tuple(each for each in found.evidence if each is not NOT_REACHED),
        _notes(claim),
        audit.stopped,
        audit.interrupted,
        found.trust,
        found.assumes,
        asked=(statement, ranges, where),
        defines=(defines,) if isinstance(defines, str) else tuple(defines),
    )


def _stopped(found: ClaimResult) -> str:
    so_far = (each.summary for each in found.evidence if each is not NOT_REACHED)
    return " ".join(["Stopped before the statement was decided.", *so_far])


def _refuse_a_monster(claim: Claim, found: ClaimResult) -> None:
    """An open range that merely outgrows the arithmetic is not bad input: it is left undecided."""
    for each in found.evidence if found.verdict is Verdict.OPEN else ():
        was_asked_for = claim.domain.is_swept_whole or not each.details.get("held")
        if each.witness and each.witness.too_large and was_asked_for:
            place = f"at {each.witness.place}, " if each.witness.point else ""
            raise TooLarge(f"{place}{each.witness.reason}")


def _notes(claim: Claim) -> tuple[str, ...]:
    fractions = [name for name, values in claim.domain.ranges.items() if isinstance(values, Rationals)]
    notes = [f"{name} ranges over fractions; {name}=a..b would give integers." for name in fractions]
    return (*(claim.formal.notes if claim.formal else ()), *notes)
