"""The result of `check`, as text."""

from textwrap import wrap

from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict
from sigcodes.proofs.statements.claims.results import CheckResult
from sigcodes.proofs.statements.language.outcomes import Evaluation
from sigcodes.reports.steps import indent_of, outline
from sigcodes.reports.trust import starred, trusted

Line = tuple[str, str]

_MARGIN = 13
_FIRST = {
    True: "Yes, no earlier point is a witness.",
    False: "Not known: an earlier point may be one too.",
    None: "",
}


def check_in_full(result: CheckResult, width: int = 100) -> str:
    rows = [check_heading(result)]
    for label, text in check_lines(result):
        hanging = " " * (indent_of(text) + 4) if label in ("Proof", "") else ""
        first, *rest = wrap(
            text,
            max(width - _MARGIN, 40),
            subsequent_indent=hanging,
            break_long_words=False,
            break_on_hyphens=False,
        )
        rows += [f"  {label}".ljust(_MARGIN) + first, *(" " * _MARGIN + line for line in rest)]
    return "\n".join(rows)


def check_heading(result: CheckResult) -> str:
    found = result.counterexample
    if found and "table" in found.details:
        return f"{starred(result)} at the distribution below"
    return f"{starred(result)} at {found.place}" if found and found.point else starred(result)


def check_lines(result: CheckResult) -> list[Line]:
    lines = [("Statement", result.statement), ("For all", result.domain)]
    if found := result.counterexample:
        lines += [*_table(found.details.get("table", [])), ("With", found.details.get("numbers", ""))]
        lines += [*sides_of(found), ("First", _FIRST[found.first])]
    elif result.verdict is Verdict.CHECKED:
        lines += [(_attempt(each), each.summary) for each in result.evidence]
    else:
        lines.append(("Reason" if result.verdict is Verdict.OPEN else "Evidence", result.reason))
    lines += [("" if place else "Proof", line) for place, line in enumerate(outline(result.evidence))]
    lines += [("Trusts", trusted(result)), *(("Assumes", fact) for fact in result.assumes)]
    lines += [("Note", note) for note in result.notes]
    return [(label, text) for label, text in lines if text]


def sides_of(found: Evaluation) -> list[Line]:
    return [("Left", found.left or ""), ("Right", found.right or ""), ("Reason", found.reason or "")]


def _table(rows: list[list[int | str]]) -> list[Line]:
    widths = [max(len(str(cell)) for cell in column) for column in zip(*rows, strict=True)]
    texts = ("  ".join(map(str.ljust, map(str, row), widths)).rstrip() for row in rows)
    return [("" if place else "Witness", text) for place, text in enumerate(texts)]


def _attempt(evidence: Evidence) -> str:
    return "No proof" if evidence.method is Method.PROOF else evidence.method.capitalize()
