"""What changed since the baseline, as text."""

from sigcodes.proofs.statements.claims.results import Audit, Change, ChangeKind

_WORDING = {
    ChangeKind.VERDICT: "was {before}, is {after}",
    ChangeKind.STATEMENT: "the statement changed\n    was  {before}\n    is   {after}",
    ChangeKind.RANGE: "the range shrank or moved\n    was  {before}\n    is   {after}",
    ChangeKind.SWEEP: "the swept part shrank or moved\n    was  {before}\n    is   {after}",
    ChangeKind.VANISHED: "vanished; it was {before}",
    ChangeKind.WIDENED: "widened to {after}",
    ChangeKind.ADDED: "is new, and {after}",
}


def changes_in_full(audit: Audit) -> str:
    if audit.changed:
        heading = "Changed since the baseline:"
    else:
        heading = "Everything in the baseline still stands" + (". Besides:" if audit.changes else ".")
    return "\n".join([heading, *(_line(audit, change) for change in audit.changes or ())])


def _line(audit: Audit, change: Change) -> str:
    line = f"  {change.id}: {_WORDING[change.kind].format(before=change.before, after=change.after)}"
    return f"{line}\n    {audit[change.id].reason}" if change.kind is ChangeKind.VERDICT else line
