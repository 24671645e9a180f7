"""An audit as Markdown, for a repository page. It links to nothing but itself and the figures."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from urllib.parse import quote

from sigcodes.proofs.statements.claims.evidence import FALLEN, files_in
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
    how_it_falls,
    readable_domain,
)
from sigcodes.reports.audit_graph import graph_of
from sigcodes.reports.audit_summary import RULE, Overview, Role, family_of, tally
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
        self.audit, self.overview = audit, Overview(audit)
        self.grouped = [result for members in self.overview.families.values() for result in members]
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
        overview = self.overview
        for role, results in overview.own.items():
            yield from self._listing(overview.headline(role), results, "Trusts", "Printed proof")
            for result in results:
                if cases := [each.id for each in overview.false_cases(result)]:
                    yield f"{RULE} So {self._links([result.id])} does not count: see {self._links(cases)}."
        for level in Importance:
            fallen = [result for result in overview.fallen if result.importance is level]
            yield from self._listing(f"What falls: {level} claims", fallen, "Trusts", "Witness", "Repair")
            if level is Importance.MAIN:
                heading = "What stands, though its printed proof does not"
                yield from self._listing(heading, overview.badly_proved, "Trusts", "Steps at fault")
        heading = "Stricter readings that fall, through no fault of the authors"
        yield from self._listing(heading, overview.stricter, "Trusts", "Note")
        yield from self._listing("What is open, or only checked", overview.unproved, "Why")
        tests = overview.roles.get(Role.TEST, [])
        standing = [result for result in (*overview.standing, *overview.repairs) if result not in tests]
        yield from self._listing("What stands", standing, "Trusts")
        yield from self._listing(Role.TEST.value, tests, "Why")

    def _listing(self, heading: str, results: list[ClaimResult], *further: str) -> list[str]:
        columns = ("Claim", "About", "Verdict", *further)
        rows = [[cells[column] for column in columns] for cells in map(self._cells, results)]
        return _section(heading, _table(columns, rows))

    def _graph(self) -> str:
        graph = graph_of(self.overview)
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
        shown = (field for field in fields(result) if not (latex and field[0] in ("Statement", "Chain")))
        lines = [f"- **{label}:** {self._field(result, label, text)}" for label, text in shown]
        if typed := commands(self.audit, result):
            lines.append(f"- **Reproduce:** {_code(typed[0])}")
        yield "\n".join(lines)
        for proof in coq_evidence(result):
            yield f"```coq\n{proof.details['statement']}\n```"
        if steps := outline(result.evidence):
            yield "The proof, step by step:"
            yield "\n".join(f"    {line}" for step in steps for line in step.splitlines())
        for path in files_in("figures", result.evidence):
            yield f"![A plot for {_text(result.id)}]({quote(path)})"

    def _field(self, result: ClaimResult, label: str, text: str) -> str:
        if label in _LISTS_OF_IDS:
            return self._links(text.split(", "))
        if label == "Printed proof":
            return " at ".join(filter(None, [STANDINGS[result.printed_proof], self._links(result.blames)]))
        if label == "For all":
            ranges, condition = readable_domain(result)
            return _prose(ranges) + (f" where {_code(condition)}" if condition else "")
        return _code(text) if label == "Chain" or (label == "Statement" and result.domain) else _prose(text)

    def _cells(self, result: ClaimResult) -> dict[str, str]:
        """By the heading of the column."""
        return {
            "Claim": self._links([result.id]),
            "About": _prose(about(result)),
            "Verdict": f"**{_text(headed(result))}**" if weakest(result) in FALLEN else _text(headed(result)),
            "Trusts": trusted(result),
            "Printed proof": STANDINGS[result.printed_proof],
            "Steps at fault": self._links(result.blames),
            "Witness": _prose(how_it_falls(result)),
            "Repair": self._links(result.repaired_by),
            "Note": _prose(result.note),
            "Why": _prose(result.reason),
        }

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
