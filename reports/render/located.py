"""Results as lines that begin with a file and a line number, which editors and CI can follow."""

from collections.abc import Iterator

from sigcodes.proofs.statements.claims.evidence import STANDING
from sigcodes.proofs.statements.claims.results import Audit, ClaimResult
from sigcodes.reports.trust import starred


def located(result: ClaimResult) -> str:
    return f"{result.file}:{result.line}: {result.id} is {starred(result)}. {result.reason}"


def located_lines(audit: Audit) -> Iterator[str]:
    """The conventions that the reader followed, the marks that it passed over, and the claims that fall."""
    written = [result for result in audit.claims if result.file]
    said: set[str] = set()
    for result in written:
        yield from (f"note: {result.id}: {note}" for note in result.notes if note not in said)
        said.update(result.notes)
    if written:
        yield from (f"{each.place}: this comment is passed over: {each.why}." for each in audit.unchecked)
    yield from (located(each) for each in written if each.verdict not in STANDING)
