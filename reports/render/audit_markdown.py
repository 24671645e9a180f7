"""An audit as Markdown, for a repository page. It links to nothing but itself and the figures."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from urllib.parse import quote

from sigcodes.proofs.statements.claims.results import Audit, ClaimResult, Importance
from sigcodes.reports import trust
from sigcodes.reports.audit_fields import (
    MEANINGS,
    NOTATION,
    STANDINGS,
    abridged,
    beside_formula,
    commands,
    fields,
    files_of,
    how_it_falls,
    readable_domain,
)
from sigcodes.reports.audit_graph import graph_of
from sigcodes.reports.audit_summary import (
    FALLEN,
    RULE,
    Role,
    by_role,
    false_cases,
    families,
    family_of,
    heading_of,
    how_many_hold,
    summary_of,
    tally,
    unproved,
)
from sigcodes.reports.chains import about, headed, weakest
from sigcodes.reports.formula import safe_latex
from sigcodes.reports.prose import typeset
from sigcodes.reports.steps import outline
from sigcodes.reports.theories import coq_evidence
from sigcodes.reports.trust import trusted
from sigcodes.reports.wording import counted

_LISTS_OF_IDS = ("Rests on", "Repairs", "Repaired by")


def markdown_report(audit: Audit) -> str:
    return "\n\n".join(_Report(audit).blocks()) + "\n"


class _Report:
    def __init__(self, audit: Audit) -> None:
        self.audit = audit
        self.grouped = [result for members in families(audit).values() for result in members]
        self.anchors = _anchors(result.id for result in self.grouped)

    def blocks(self) -> Iterator[str]:
        audit = self.audit
        yield f"# Audit: {_text(audit.title)}"
        yield (
            f"**{counted(len(audit.claims), 'claim')}: {_text(tally(audit.claims))}.** "
            "A faulty step does not refute its theorem, so each statement is judged apart from its printed "
            "proof. A starred verdict rests on listed assumptions. Written by `sigcodes audit`."
        )
        yield from self._summary()
        yield from _section("What rests on what", self._graph())
        yield "## Every claim"
        for result in self.grouped:
            yield from self._claim(result)
        misprints = [map(_prose, (each.place, each.printed, each.should_read)) for each in audit.errata]
        yield from _section("Misprints", _table(("Place", "Printed", "Should read"), misprints))
        unchecked = [map(_prose, (each.place, each.what, each.why)) for each in audit.unchecked]
        yield from _section("Not checked", _table(("Place", "What", "Why"), unchecked))
        yield from _section("How to read this", _table(("Verdict", "Meaning"), list(MEANINGS.items())))
        meanings = [(trust.NAMES[entry], meaning) for entry, meaning in trust.MEANINGS.items()]
        yield _table(("A verdict trusts", "Meaning"), meanings)
        yield _prose(NOTATION)

    def _summary(self) -> Iterator[str]:
        summary, roles = summary_of(self.audit), by_role(self.audit)
        for role in (role for role in (Role.RESULT, Role.STATEMENT) if role in roles):
            rows = [[*self._cells(result), STANDINGS[result.printed_proof]] for result in roles[role]]
            table = _table(("Claim", "About", "Verdict", "Trusts", "Printed proof"), rows)
            yield from _section(f"{heading_of(role, roles)}: {how_many_hold(self.audit, roles[role])}", table)
            yield from self._false_cases(roles[role])
        yield from self._fallen(summary.fallen, Importance.MAIN)
        rows = [[*self._cells(result), self._links(result.blames)] for result in summary.badly_proved]
        table = _table(("Claim", "About", "Verdict", "Trusts", "Steps at fault"), rows)
        yield from _section("What stands, though its printed proof does not", table)
        yield from self._fallen(summary.fallen, Importance.SUPPORTING)
        yield from self._fallen(summary.fallen, Importance.MINOR)
        rows = [[*self._cells(result), _prose(result.note)] for result in summary.stricter]
        table = _table(("Claim", "About", "Verdict", "Trusts", "Note"), rows)
        yield from _section("Stricter readings that fall, through no fault of the authors", table)
        tests = roles.get(Role.TEST, [])
        yield from self._with_reasons("What is open, or only checked", unproved(self.audit))
        rows = [
            self._cells(result) for result in (*summary.standing, *summary.repairs) if result not in tests
        ]
        yield from _section("What stands", _table(("Claim", "About", "Verdict", "Trusts"), rows))
        yield from self._with_reasons(Role.TEST.value, tests)

    def _false_cases(self, statements: list[ClaimResult]) -> Iterator[str]:
        for result in statements:
            if cases := [each.id for each in false_cases(self.audit, result)]:
                yield f"{RULE} So {self._links([result.id])} does not count: see {self._links(cases)}."

    def _with_reasons(self, heading: str, results: list[ClaimResult]) -> list[str]:
        rows = [[*self._cells(result)[:3], _prose(result.reason)] for result in results]
        return _section(heading, _table(("Claim", "About", "Verdict", "Why"), rows))

    def _fallen(self, results: list[ClaimResult], level: Importance) -> list[str]:
        rows = [
            [*self._cells(result), _prose(how_it_falls(result)), self._links(result.repaired_by)]
            for result in results
            if result.importance is level
        ]
        return _section(
            f"What falls: {level} claims",
            _table(("Claim", "About", "Verdict", "Trusts", "Witness", "Repair"), rows),
        )

    def _graph(self) -> str:
        graph = graph_of(self.audit)
        lines = []
        for number, row in enumerate(graph.rows):
            label = [row.name, headed(row.head) if row.head else tally(row.members)]
            if row.head and row.head.rests_on:
                label.append(f"proof: {STANDINGS[row.head.printed_proof]}")
            lines.append(f'  c{number}["{"<br>".join(label)}"]')
        lines += [
            f"  c{edge.source} {'-. fault .->' if edge.carries_fault else '-->'} c{edge.target}"
            for edge in graph.edges
        ]
        return "\n".join(["```mermaid", "flowchart TD", *lines, "```"]) if graph.edges else ""

    def _claim(self, result: ClaimResult) -> Iterator[str]:
        is_part = result.id != family_of(result.id) and family_of(result.id) in self.anchors
        yield f"{'####' if is_part else '###'} {_text(result.id)}"
        yield f"**{_text(headed(result).capitalize())}.** {_prose(result.title)}".rstrip()
        if latex := safe_latex(result.chain.latex if result.chain else result.latex):
            if words := beside_formula(result):
                yield f"*It says:* {_prose(words)}"
            latex = latex.replace(r"\operatorname", r"\mathrm")  # GitHub bans the first.
            yield f"```math\n{latex}\n```"
        lines = []
        for field in fields(result):
            if field.label in _LISTS_OF_IDS:
                lines.append(f"- **{field.label}:** {self._links(field.text.split(', '))}")
            elif field.label == "Printed proof":
                standing = [STANDINGS[result.printed_proof], self._links(result.blames)]
                lines.append(f"- **Printed proof:** {' at '.join(filter(None, standing))}")
            elif field.label == "For all":
                ranges, condition = readable_domain(result)
                where = f" where {_code(condition)}" if condition else ""
                lines.append(f"- **For all:** {_prose(ranges)}{where}")
            elif not (latex and field.label in ("Statement", "Chain")):
                lines.append(f"- **{field.label}:** {(_code if field.is_code else _prose)(field.text)}")
        if typed := commands(self.audit, result):
            lines.append(f"- **Reproduce:** {_code(typed[0])}")
        yield "\n".join(lines)
        for proof in coq_evidence(result):
            yield f"```coq\n{proof.details['statement']}\n```"
        if steps := outline(result.evidence):
            yield "The proof, step by step:"
            yield "\n".join(f"    {line}" for step in steps for line in step.splitlines())
        for path in files_of(result, "figures"):
            yield f"![A plot for {_text(result.id)}]({quote(path)})"

    def _cells(self, result: ClaimResult) -> list[str]:
        verdict = f"**{_text(headed(result))}**" if weakest(result) in FALLEN else _text(headed(result))
        return [
            self._links([result.id]),
            _prose(about(result)),
            verdict,
            trusted(result),
        ]

    def _links(self, ids: Iterable[str]) -> str:
        return ", ".join(
            f"[{_text(name)}](#{self.anchors[name]})" if name in self.anchors else _text(name) for name in ids
        )


def _anchors(ids: Iterable[str]) -> dict[str, str]:
    """As GitHub names headings: punctuation is dropped, and repeats are numbered."""
    seen: Counter[str] = Counter()
    anchors = {}
    for name in ids:
        slug = re.sub(r"[^\w-]", "", name.lower())
        anchors[name] = f"{slug}-{seen[slug]}" if seen[slug] else slug
        seen[slug] += 1
    return anchors


def _section(heading: str, body: str) -> list[str]:
    return [f"## {heading}", body] if body else []


def _table(headings: Sequence[str], rows: Sequence[Iterable[str]]) -> str:
    lines = (headings, ["---"] * len(headings), *rows)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines) if rows else ""


def _prose(text: str) -> str:
    return typeset(abridged(text), _escaped, "<sup>%s</sup>", "<sub>%s</sub>")


def _text(text: str) -> str:
    return _escaped(" ".join(text.split()))


def _escaped(text: str) -> str:
    """Keep text as text. A < that cannot open a tag is left readable."""
    return re.sub(r"[\\`*_|$~&#\[\]]|<(?![ =])", r"\\\g<0>", text)


def _code(text: str) -> str:
    fence = "`" * (max(map(len, re.findall("`+", text)), default=0) + 1)
    padding = " " if len(fence) > 1 else ""
    return f"{fence}{padding}{' '.join(text.split())}{padding}{fence}"
