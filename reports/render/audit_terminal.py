"""An audit, a claim and a point, for the terminal. Everything is `Text`, so nothing is read as markup."""

from rich.console import Group
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.claims.results import Audit, ClaimResult
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.reports.audit_fields import STANDINGS, brief_witness, fields
from sigcodes.reports.audit_summary import Overview, tally
from sigcodes.reports.chains import about, break_of, headed, weakest
from sigcodes.reports.check import sides_of
from sigcodes.reports.steps import indent_of, outline
from sigcodes.reports.theories import coq_evidence
from sigcodes.reports.trust import trusted

_STYLES: dict[str, str] = {
    Verdict.PROVED: "bold green",
    Verdict.CHECKED: "green",
    Verdict.REFUTED: "bold red",
    Verdict.UNDEFINED: "yellow",
    Outcome.HOLDS: "green",
    Outcome.FAILS: "bold red",
}


def audit_table(audit: Audit) -> Group:
    """A claim to a line, and a statement's parts together. Witnesses get the full width below."""
    table = Table.grid(padding=(0, 2))
    table.add_column(no_wrap=True)
    table.add_column(overflow="fold")
    stood_alone = True
    for members in Overview(audit).families.values():
        if table.row_count and (len(members) > 1 or not stood_alone):
            table.add_row()
        stood_alone = len(members) == 1
        for result in members:
            table.add_row(_verdict(result), _finding(result))
    closing = [f"{tally(audit.claims)}.", *footnotes(audit)]
    return Group(Text(audit.title, "bold"), Text(), table, Text(), *map(Text, closing))


def footnotes(audit: Audit) -> list[str]:
    notes = []
    facts = list(dict.fromkeys(fact for result in audit.claims for fact in result.assumes))
    if facts:
        notes.append(
            f"* Assuming: {facts[0]}" if len(facts) == 1 else "* On assumptions, listed with the claim."
        )
    if any(each.supports for result in audit.claims for each in coq_evidence(result)):
        notes.append("Proofs in Coq count by the record of their last replay, which --coq repeats.")
    return notes


def style_of(word: str) -> str:
    return _STYLES.get(word, "")


def failure_notes(result: ClaimResult) -> list[Text]:
    """Where its chain breaks, and its witness."""
    colour = style_of(result.verdict).removeprefix("bold ")
    return [x for x in (Text(break_of(result), "yellow"), Text(brief_witness(result), colour)) if x]


def claim_in_full(result: ClaimResult) -> Group:
    heading = Text.assemble((result.id, "bold"), ": ", _verdict(result))
    table = _labelled([("About", result.title), *fields(result)])
    if steps := outline(result.evidence):
        table.add_row("  Proof", Group(*(Padding.indent(Text(x.lstrip()), indent_of(x)) for x in steps)))
    in_coq = (Text(f"\nIn Coq:\n{proof.details['statement']}") for proof in coq_evidence(result))
    return Group(heading, table, *in_coq)


def point_in_full(claim_id: str, statement: str, found: Evaluation) -> Group:
    outcome = Text(found.outcome, style_of(found.outcome))
    heading = Text.assemble((claim_id, "bold"), f" at {found.place}: ", outcome)
    return Group(heading, _labelled([("Statement", statement), *sides_of(found)]))


def _finding(result: ClaimResult) -> Group:
    heading = Text.assemble((result.id, "bold"), f": {about(result)}")
    heading.append(
        f" ({trusted(result)})" if result.trust and weakest(result) is result.verdict else "", "dim"
    )
    notes = failure_notes(result)
    if result.is_stricter:
        notes.append(Text("a stricter reading, and no fault of the authors", "dim"))
    if result.gap:
        notes.append(Text("its printed argument has a gap", "yellow"))
    if result.blames and result.verdict is not Verdict.REFUTED and not break_of(result):
        more = f" and {len(result.blames) - 1} more" if len(result.blames) > 1 else ""
        notes.append(
            Text(f"printed proof: {STANDINGS[result.printed_proof]} at {result.blames[0]}{more}", "yellow")
        )
    return Group(heading, *(Padding(note, (0, 0, 0, 2), expand=False) for note in notes))


def _labelled(lines: list[tuple[str, str]]) -> Table:
    table = Table.grid(padding=(0, 2))
    table.add_column(style="dim", no_wrap=True)
    table.add_column(overflow="fold")
    for label, text in lines:
        if text:
            table.add_row(f"  {label}", Text(text))
    return table


def _verdict(result: ClaimResult) -> Text:
    return Text(headed(result), style_of(weakest(result)))
