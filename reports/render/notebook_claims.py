"""How claims, and what became of them, look in a notebook."""

from typing import Any

from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.claims.results import Audit, CheckResult, ClaimResult
from sigcodes.proofs.statements.language.outcomes import Evaluation
from sigcodes.reports.audit_summary import tally
from sigcodes.reports.check import sides_of
from sigcodes.reports.notebook_html import card, formula, listing, preformatted, word
from sigcodes.reports.steps import outline
from sigcodes.reports.trust import starred, trusted


def claim(shown: Any) -> str:
    statement, domain = formula(shown.text), formula(shown.domain.describe()[0])
    return card(f"Claim {shown.id}", {"About": shown.title, "Statement": statement, "For all": domain})


def evaluation(found: Evaluation) -> str:
    return card(found.place and f"at {found.place}", dict(sides_of(found)), verdict=found.outcome)


def claim_result(result: ClaimResult) -> str:
    fields = {"About": result.title, **_finding(result), "Note": result.note}
    fields |= {"Rests on": ", ".join(result.rests_on)}
    fields["Steps at fault"] = ", ".join(result.blames)
    return card(result.id, fields, verdict=starred(result))


def audit(result: Audit) -> str:
    rows = [(each.id, word(starred(each)), trusted(each), each.title, each.reason) for each in result.claims]
    changes = ", ".join(f"{each.id} ({each.kind})" for each in result.changes or ()) or "nothing"
    fields = {
        "Claims": tally(result.claims),
        "Since the baseline": None if result.changes is None else changes,
    }
    claims = listing(["Claim", "Verdict", "Trusts", "About", "Finding"], rows)
    return card(result.title, fields, verdict="stopped" if result.stopped else "", below=claims)


def check_result(result: CheckResult) -> str:
    return card("", {**_finding(result), "Note": " ".join(result.notes)}, verdict=starred(result))


def _finding(result: ClaimResult | CheckResult) -> dict[str, str]:
    return {
        "Statement": formula(result.statement),
        "For all": formula(result.domain),
        "Finding": " ".join(x.summary for x in result.evidence)
        if result.verdict is Verdict.CHECKED
        else result.reason,
        "Proof": preformatted(outline(result.evidence)),
        "Trusts": trusted(result),
        "Assumes": "; ".join(result.assumes),
    }
