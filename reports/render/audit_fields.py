"""The wording that describes one claim, shared by every format."""

import re
import shlex

from sigcodes.proofs.statements.claims.evidence import Method, Verdict, files_in
from sigcodes.proofs.statements.claims.results import Audit, ClaimResult, Standing
from sigcodes.proofs.statements.language.outcomes import place_of
from sigcodes.reports.chains import break_of
from sigcodes.reports.trust import trusted

MEANINGS = {
    Verdict.PROVED: "Holds on its whole domain by machine-checked steps, given its listed assumptions.",
    Verdict.CHECKED: "Holds throughout a stated finite range, and at random points beyond it. No proof.",
    Verdict.REFUTED: "Has an exact counterexample or, if asymptotic, contradicts a valid bound in the limit.",
    Verdict.UNDEFINED: "Has no value at a point of its stated domain, and was not found to fail anywhere.",
    Verdict.OPEN: "None of these. The reason is given.",
}
STANDINGS = {
    Standing.BROKEN: "broken",
    Standing.GAP: "has a gap",
    Standing.UNSETTLED: "unsettled",
    Standing.STANDS: "its listed steps hold",
    Standing.UNEXAMINED: "not examined",
}
NOTATION = (
    "A bare log is to base 2, and ln is natural. "
    "A number that ends in three dots is cut, never rounded, so every digit shown is right."
)
STRICTER = "It asks more than the source means, so its fall is no fault of the authors."
_SEARCHES = (Method.SWEEP, Method.SAMPLING, Method.SEARCH)
_INTEGER_RANGE = re.compile(r"(?:^|(?<=, ))(\w+(?:\[1\.\.\w+\])?)=([^=,.]+)\.\.([^=,.]*?)(?=, |$| with sum )")
_LONGEST_COMMAND = 400


def abridged(text: str) -> str:
    """With very long numerals cut. audit.json and the certificates keep every digit."""
    return re.sub(
        r"(?<![\d.])\d{90,}", lambda run: f"{run[0][:12]}...{run[0][-6:]} ({len(run[0]):,} digits)", text
    )


def brief_witness(result: ClaimResult) -> str:
    """The counterexample for a table: without long values, such as a matrix."""
    if result.counterexample is None:
        return ""
    found = result.counterexample
    short = {name: value for name, value in found.point.items() if len(str(value)) <= 30}
    finding = f"{found.left} {found.relation} {found.right}" if found.relation else found.reason
    return ": ".join(filter(None, [place_of(short), finding]))


def readable_domain(result: ClaimResult) -> tuple[str, str]:
    """The ranges, with 1 <= k <= n in place of k=1..n, and the condition."""
    ranges, _, condition = f" {result.domain}".partition(" where ")

    def as_inequality(found: re.Match[str]) -> str:
        name, low, high = found.groups()
        if any(end.count("(") != end.count(")") for end in (low, high)):
            return found[0]
        return f"{low} <= {name} <= {high}" if high else f"{name} >= {low}"

    return _INTEGER_RANGE.sub(as_inequality, ranges.strip()), condition


def beside_formula(result: ClaimResult) -> str:
    """What a typeset formula leaves unsaid. Words that end in that same formula stop short of it."""
    if result.domain:
        return ""
    ending = re.fullmatch(r"(.*(?::| with| has)) ([^,;:]*)", result.statement)
    if ending and re.search("[<=>]", ending[2]) and _symbols(ending[2]) == _symbols(result.latex or ""):
        return ending[1]
    return result.statement


def _symbols(formula: str) -> list[str]:
    """Its digits, letters and words, but not the names that text and LaTeX write differently."""
    bare = re.sub(r"\\[a-zA-Z]+|\b(?:log|ln|sqrt|pi|tau|epsilon)(?![a-z])", " ", formula)
    return sorted(re.findall(r"\d|[a-zA-Z]+", bare))


def how_it_falls(result: ClaimResult) -> str:
    is_asymptotic = any(each.method in (Method.ASYMPTOTIC, Method.PLOT) for each in result.evidence)
    return brief_witness(result) or ("in the limit" if is_asymptotic else "")


def proof_standing(result: ClaimResult) -> str:
    """Empty unless the claim's steps say something that its verdict does not."""
    if not result.blames and result.printed_proof is not Standing.STANDS and not result.gap:
        return ""
    blames = f" at {', '.join(result.blames)}" if result.blames else ""
    return STANDINGS[result.printed_proof] + blames


def commands(audit: Audit, result: ClaimResult) -> list[str]:
    """What to type to decide the claim again, to see its witness, and to check its certificate."""
    lines = []
    if audit.claim_options is not None:
        lines.append(shlex.join(["sigcodes", "claim", result.id, *audit.claim_options]))
        was_searched = any(
            e.witness == result.counterexample for e in result.evidence if e.method in _SEARCHES
        )
        if result.witness and was_searched:
            point = (f"{name}={_typed(value)}" for name, value in result.witness.items())
            at_point = ["sigcodes", "claim", result.id, *point, *audit.claim_options]
            lines += [line for line in [shlex.join(at_point)] if len(line) <= _LONGEST_COMMAND]
    return lines + [shlex.join(["sigcodes", "verify", x]) for x in files_in("certificates", result.evidence)]


def _typed(value: object) -> str:
    if isinstance(value, list) and not isinstance(value[0], list):
        return ",".join(map(str, value))
    return str(value).replace(" ", "")


def fields(result: ClaimResult) -> list[tuple[str, str]]:
    """Labels, each with its text."""
    summaries = [evidence.summary for evidence in result.evidence]
    lines = [
        ("Place", result.place),
        ("Chain", result.chain.text if result.chain and result.chain.text != result.statement else ""),
        ("Break", break_of(result)),
        ("Statement", result.statement),
        ("For all", result.domain),
        ("Reading", STRICTER if result.is_stricter else ""),
        ("Note", " ".join(filter(None, (result.note, *result.notes)))),
        ("Gap", result.gap),
        ("Open because", "" if result.reason in summaries else result.reason),
        *(("Evidence", abridged(summary)) for summary in summaries),
        ("Trusts", trusted(result)),
        *(("Assumes", fact) for fact in result.assumes),
        ("Rests on", ", ".join(result.rests_on)),
        *(("Cites", str(cited)) for cited in result.cites),
        ("Printed proof", proof_standing(result)),
        ("Repairs", result.repairs or ""),
        ("Repaired by", ", ".join(result.repaired_by)),
    ]
    return [(label, text) for label, text in lines if text]
