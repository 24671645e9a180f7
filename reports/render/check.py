"""The result of `check`, as text."""

from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.claims.results import CheckResult

Line = tuple[str, str]


def check_in_full(result: CheckResult) -> str:
    lines = [f"  {label:<10} {text}" for label, text in check_lines(result)]
    return "\n".join([check_heading(result), *lines])


def check_heading(result: CheckResult) -> str:
    return (
        f"{result.verdict} at {result.counterexample.place}"
        if result.witness and result.counterexample
        else result.verdict
    )


def check_lines(result: CheckResult) -> list[Line]:
    lines = [("Statement", result.statement), ("For all", result.domain)]
    if found := result.counterexample:
        lines += [("Left", found.left or ""), ("Right", found.right or ""), ("Reason", found.reason or "")]
    elif result.verdict is Verdict.CHECKED:
        lines += [("Evidence", each.summary) for each in result.evidence]
    else:
        lines.append(("Evidence" if result.verdict is Verdict.PROVED else "Reason", result.reason))
    lines += [("Note", note) for note in result.notes]
    return [(label, text) for label, text in lines if text]
