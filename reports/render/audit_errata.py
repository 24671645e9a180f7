"""An audit as a note to the authors, in LaTeX."""

import shlex
from collections.abc import Iterable, Iterator

from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.claims.results import Audit, ClaimResult, Erratum, Importance
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.reports import tex
from sigcodes.reports.audit_fields import (
    NOTATION,
    abridged,
    beside_formula,
    readable_domain,
)
from sigcodes.reports.audit_summary import reached_beyond, summary_of
from sigcodes.reports.formula import safe_latex
from sigcodes.reports.trust import starred
from sigcodes.reports.wording import counted, listed

_PREAMBLE = r"""\documentclass[a4paper,10pt]{article}
\usepackage{amsmath,amssymb,array,booktabs,graphicx,longtable,parskip}
\usepackage[margin=27mm]{geometry}
\sloppy
\newcolumntype{P}[1]{>{\raggedright\arraybackslash}p{#1\linewidth}}
\renewcommand{\labelitemi}{$\bullet$}
\newcommand{\heading}[1]{\par\vskip 0pt plus 90pt\penalty-100\vskip 0pt plus -90pt\section*{#1}}
\newcounter{point}
\newcommand{\point}[2]{\par\bigskip\pagebreak[2]\refstepcounter{point}%
  {\raggedright\textbf{\boldmath\thepoint.\ #1}\\{\small #2}\par}\nopagebreak}
\newcommand{\lead}[1]{\textit{#1.}\ }
% A formula that is too wide is shrunk a little, or else broken into lines.
\newsavebox{\measured}
\newcommand{\formula}[1]{\par\nopagebreak\sbox{\measured}{$\displaystyle #1$}{\centering
  \ifdim\wd\measured>1.35\linewidth \small\lineskip=6pt $\displaystyle #1$%
  \else\ifdim\wd\measured>\linewidth \resizebox{\linewidth}{!}{\usebox{\measured}}%
  \else\usebox{\measured}\fi\fi\par}}
\begin{document}"""
_TITLE = r"\begin{center}{\Large Corrections and remarks\par}\medskip{\large %s\par}\end{center}\bigskip"
_PURPOSE = (
    "The count includes any steps of proofs, other readings and suggestions of ours. This note lists the "
    "points that we believe need a change, the weightiest first. A faulty step does not refute its theorem, "
    "and we keep the two apart. If we have misread a statement, we would be grateful to hear of it."
)
_ON_ASSUMPTIONS = (
    "A starred verdict rests on definitions, cited facts or steps argued in words, which no machine has "
    "checked. Those that this note needs are listed at the end, as A1, A2 and so on."
)
_HEADINGS = {
    Importance.MAIN: "Main statements that need a correction",
    Importance.SUPPORTING: "Supporting statements and steps",
    Importance.MINOR: "Minor points",
}
_STATUS = {
    Verdict.PROVED: "This is proved",
    Verdict.CHECKED: "This is checked on a finite range, but not proved",
    Verdict.OPEN: "We have not been able to decide this",
}


def errata_report(audit: Audit) -> str:
    return "\n\n".join([_PREAMBLE, *_Note(audit).paragraphs(), r"\end{document}"]) + "\n"


class _Note:
    def __init__(self, audit: Audit) -> None:
        self.audit, self.summary = audit, summary_of(audit)
        self.known = {result.id: result for result in audit.claims}
        numbered = [*self.summary.fallen, *self.summary.badly_proved]
        self.numbers = {result.id: number for number, result in enumerate(numbered, 1)}
        self.assumed: dict[str, int] = {}  # Numbered as they are first needed, and listed at the end.

    def paragraphs(self) -> Iterator[str]:
        yield from self._opening()
        for level, heading in _HEADINGS.items():
            fallen = (result for result in self.summary.fallen if result.importance is level)
            yield from _section(heading, (line for result in fallen for line in self._point(result)))
        badly_proved = (line for each in self.summary.badly_proved for line in self._badly_proved(each))
        yield from _section("Statements that hold, but whose proofs need a change", badly_proved)
        repaired = {result.id for result in self.summary.fallen}
        further = (result for result in self.summary.repairs if result.repairs not in repaired)
        yield from _section("Further suggestions", (line for each in further for line in self._further(each)))
        yield from _section("Misprints", _misprints(self.audit.errata))
        unsettled = [(each.place, each.title or each.statement, each.reason) for each in self.summary.open]
        unsettled += [(entry.place, entry.what, entry.why) for entry in self.audit.unchecked]
        yield from _section("What we did not settle or check", (_unsettled(*entry) for entry in unsettled))
        facts = (rf"\textbf{{A{number}.}} {_prose(fact)}" for fact, number in self.assumed.items())
        yield from _section("Assumptions", facts)

    def _opening(self) -> Iterator[str]:
        yield _TITLE % tex.escaped(self.audit.title)
        yield "Dear authors,"
        yield (
            f"We have examined {counted(len(self.audit.claims), 'statement')} by machine, in exact "
            f"arithmetic: {self.audit.tally}. "
            + (_PURPOSE if self.summary.fallen else "We found none of them to be false or undefined.")
        )
        holding = [*self.summary.badly_proved, *self.summary.standing]
        for lead, results in (("hold, as we read them", holding), ("need a correction", self.summary.fallen)):
            if main := [result for result in results if result.importance is Importance.MAIN]:
                yield f"These main statements {lead}:"
                items = (rf"\item {_name(result)}{self._pointer(result)}" for result in main)
                yield "\n".join([r"\begin{itemize}\setlength{\parskip}{0pt}", *items, r"\end{itemize}"])
        if any(result.assumes for result in self.audit.claims):
            yield _ON_ASSUMPTIONS
        yield _prose(NOTATION)
        if self.audit.claim_options is not None:
            command = tex.code(shlex.join(["sigcodes", "claim", "NAME", *self.audit.claim_options]))
            yield f"Each point carries its name in our audit, and the command {command} reproduces it."

    def _pointer(self, result: ClaimResult) -> str:
        if result in self.summary.fallen:
            return f": point {self.numbers[result.id]}."
        remark = (
            f", but see point {self.numbers[result.id]} on its proof" if result.id in self.numbers else ""
        )
        return f": {starred(result)}{remark}."

    def _point(self, result: ClaimResult) -> Iterator[str]:
        yield _heading(result, result.place)
        yield _statement("As we read it", result)
        finding = _finding(result.counterexample) if result.counterexample else _prose(result.reason)
        yield rf"\lead{{Finding}}{finding}" + f" This assumes {self._assumptions(result)}." * bool(
            result.assumes
        )
        if result.gap:
            yield rf"\lead{{Gap}}{_prose(result.gap)}"
        if result.note:
            yield rf"\lead{{Remark}}{_prose(result.note)}"
        if reached := reached_beyond(self.audit, result):
            yield rf"\lead{{Consequence}}This affects the printed proof of {listed([*map(_name, reached)])}."
        for repair in (self.known[name] for name in result.repaired_by if name in self.known):
            if repair.verdict not in _STATUS:
                continue
            if repair.repairs in (result.id, None):
                yield self._suggestion(repair)
            else:  # It is written out with the claim that it was made for.
                yield rf"\lead{{Suggestion}}See {tex.code(repair.id)}."

    def _badly_proved(self, result: ClaimResult) -> Iterator[str]:
        points = sorted(self.numbers[name] for name in result.blames if name in self.numbers)
        causes = [f"point{'s' * (len(points) > 1)} {listed([*map(str, points)])}"] if points else []
        causes += [tex.code(name) for name in result.blames if name not in self.numbers]
        yield _heading(result, result.place)
        yield _statement("As we read it", result)
        yield self._status(result) + f" The printed proof is affected by {listed(causes)}." * bool(causes)
        if result.gap:
            yield rf"\lead{{Gap}}{_prose(result.gap)}"
        if result.note:
            yield rf"\lead{{Remark}}{_prose(result.note)}"

    def _further(self, repair: ClaimResult) -> Iterator[str]:
        original = self.known.get(repair.repairs or "")
        yield _heading(repair, repair.place or (original.place if original else ""))
        yield self._suggestion(repair)

    def _suggestion(self, repair: ClaimResult) -> str:
        status = f"{self._status(repair)} {_prose(repair.note)}".rstrip()
        return f"{_statement(f'Suggestion ({tex.code(repair.id)})', repair)}\n{status}"

    def _status(self, result: ClaimResult) -> str:
        return _STATUS[result.verdict] + f", given {self._assumptions(result)}" * bool(result.assumes) + "."

    def _assumptions(self, result: ClaimResult) -> str:
        numbers = sorted(self.assumed.setdefault(fact, len(self.assumed) + 1) for fact in result.assumes)
        return listed([f"A{number}" for number in numbers])


def _heading(result: ClaimResult, place: str) -> str:
    where = ", ".join(filter(None, [_prose(place), tex.code(result.id)]))
    return rf"\point{{{_prose(result.title or result.id)}}}{{{where}}}"


def _section(heading: str, paragraphs: Iterable[str]) -> list[str]:
    body = list(paragraphs)
    return [rf"\heading{{{heading}}}", *body] if body else []


def _misprints(errata: tuple[Erratum, ...]) -> list[str]:
    lines = [
        r"{\small\renewcommand{\arraystretch}{1.25}",
        r"\begin{longtable}{@{}P{0.32}P{0.30}P{0.32}@{}}",
        r"\toprule Place & Printed & Should read \\ \midrule \endhead \bottomrule \endfoot",
        *(" & ".join(map(_prose, (each.place, each.printed, each.should_read))) + r" \\" for each in errata),
        r"\end{longtable}}",
    ]
    return ["\n".join(lines)] if errata else []


def _unsettled(place: str, what: str, why: str) -> str:
    return f"\\lead{{{_prose(place)}}}" * bool(place) + f"{_sentence(_prose(what))} {_prose(why)}"


def _statement(lead: str, result: ClaimResult) -> str:
    latex = safe_latex(result.latex)
    domain = f"{_domain(result)}: " if result.domain else ""
    if latex:
        return (
            f"\\lead{{{lead}}}{domain}{_prose(beside_formula(result))}".rstrip() + f"\n\\formula{{{latex}}}"
        )
    return rf"\lead{{{lead}}}{domain}{_sentence(_prose(result.statement))}"


def _domain(result: ClaimResult) -> str:
    (ranges, condition), latex = readable_domain(result), safe_latex(result.where_latex)
    where = f"${latex}$" if latex else _prose(condition)
    return f"For all {_prose(ranges)}" + f" such that {where}" * bool(condition) if ranges else f"If {where}"


def _finding(found: Evaluation) -> str:
    text = "This fails" if found.outcome is Outcome.FAILS else "This has no value"
    text += f" at {found.place}" * bool(found.point)
    if found.relation:
        sides = "the part that fails has " if found.reason else "it has "
        text += f": {sides}{found.left} on the left and {found.right} on the right"
    elif found.reason:
        text += f": {found.reason}"
    return _sentence(_prose(text))


def _name(result: ClaimResult) -> str:
    about = _prose(result.title or result.id)
    return f"{_prose(result.place)} (``{about}'')" if result.place else about


def _sentence(text: str) -> str:
    return text if text.endswith(".") else f"{text}."


def _prose(text: str) -> str:
    return tex.prose(abridged(text))
