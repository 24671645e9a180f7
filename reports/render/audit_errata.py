"""An audit as a letter to the authors, in LaTeX: what must change, and then an appendix.

It names things as the source does. Ids are ours, and appear only where a claim has no other name.
"""

import re
from collections.abc import Iterable, Iterator

from sigcodes.proofs.statements.claims.evidence import STANDING, Method, Verdict
from sigcodes.proofs.statements.claims.results import Audit, ClaimResult, Correction, Importance
from sigcodes.reports import tex
from sigcodes.reports.audit_fields import NOTATION, abridged, beside_formula, readable_domain
from sigcodes.reports.audit_summary import RULE, Overview, family_of, has_faulty_proof, is_a_fault
from sigcodes.reports.formula import safe_latex
from sigcodes.reports.letter_parts import PREAMBLE, finding_at, misprints, pasteable, sentence, sides_at
from sigcodes.reports.trust import trusted
from sigcodes.reports.wording import listed, plural

_TITLE = r"\begin{center}{\Large Corrections and remarks\par}\smallskip{\large %s\par}\end{center}"
_CLOSING = (
    "The report that comes with this letter gives the evidence for each point, and says what we did not "
    "examine. The suggested text can be pasted from this letter's LaTeX source. If we have misread a "
    "statement, we would be grateful to hear of it."
)
_NUMBERED = re.compile(r"([a-z]+)-(\d[\d.]*)")
_ID = re.compile(r"(?<![\w/-])\w[\w.-]*(?:/[\w.-]+)*(?<![.])", re.ASCII)
_WITNESS = re.compile(r"<(\w[\w/-]*)>")
_OUTCOMES = {
    Verdict.PROVED: "We have proved %s.",
    Verdict.CHECKED: "We have checked %s on a finite range, without a proof.",
    Verdict.REFUTED: "We have a counterexample to %s.",
    Verdict.UNDEFINED: "In %s, a formula has no value at some point.",
    Verdict.OPEN: "We could not decide %s.",
}


def errata_report(audit: Audit) -> str:
    return "\n\n".join([PREAMBLE, *_Letter(audit).paragraphs(), r"\end{document}"]) + "\n"


class _Letter:
    def __init__(self, audit: Audit) -> None:
        self.audit, self.overview = audit, Overview(audit)
        self.known = self.overview.known
        self.own = [x for results in self.overview.own.values() for x in results if x.id == family_of(x.id)]
        starred = {result.id for result in self.own if result.assumes}
        self.assuming = [each for each in audit.claims if family_of(each.id) in starred]
        self.assumed_above = {fact for each in self.assuming for fact in each.assumes}
        self.faults = {each.id: each for each in audit.claims if is_a_fault(each) or each.gap}
        self.corrections = [
            each for each in audit.corrections if self._is_needed(each) and self._is_supported(each)
        ]
        covered = {name for each in self.corrections for name in each.mends}
        others = [each for each in self.faults.values() if each.id not in covered]
        self.serious = [each for each in others if each.importance is not Importance.MINOR]
        self.minor = [each for each in others if each.importance is Importance.MINOR]

    def _is_needed(self, correction: Correction) -> bool:
        cited = [self.faults.get(name) for name in _WITNESS.findall(correction.why)]
        has_witnesses = all(each and each.counterexample for each in cited)
        return has_witnesses and (
            not correction.mends or any(name in self.faults for name in correction.mends)
        )

    def _is_supported(self, correction: Correction) -> bool:
        return all(
            name in self.known and self.known[name].verdict in STANDING for name in correction.shown_by
        )

    def paragraphs(self) -> Iterator[str]:
        yield from self._opening()
        for correction in self.corrections:
            yield from self._correction(correction)
        for result in sorted(self.serious, key=lambda each: list(Importance).index(each.importance)):
            yield from self._point(result)
        yield r"\medskip " + _CLOSING
        if appendix := [*self._appendix()]:
            yield from (r"\newpage", *appendix)

    def _opening(self) -> Iterator[str]:
        yield _TITLE % tex.escaped(self.audit.title)
        yield "Dear authors,"
        with_false_cases = {each.id: Verdict.REFUTED for each in self.own if self.overview.false_cases(each)}
        verdicts = {each.id: each.verdict for each in self.own} | with_false_cases
        sentences = ["We have examined your statements by machine, in exact arithmetic."]
        for verdict, outcome in _OUTCOMES.items():
            if found := [result for result in self.own if verdicts[result.id] is verdict]:
                sentences.append(outcome % self._names(found))
        if with_false_cases:
            sentences.append(RULE)
        main = (x for x in self.audit.claims if x.id in verdicts or x.importance is Importance.MAIN)
        faulty = {family_of(each.id) for each in main if has_faulty_proof(each)}
        if weak := [each for each in self.own if verdicts[each.id] in STANDING and each.id in faulty]:
            sentences.append(f"For {self._names(weak)}, a step of the printed proof needs a change.")
        yield " ".join(sentences)
        if starred := [result for result in self.own if result.assumes]:
            yield f"For {self._names(starred)} we assume the following. {self._facts(self.assuming)}"
        if self.corrections or self.serious:
            yield (
                "Each point below says what goes wrong, and gives any text that we suggest in its place. "
                + tex.prose(NOTATION)
            )

    def _correction(self, correction: Correction) -> Iterator[str]:
        yield rf"\point{{{self._prose(correction.place)}}}"
        if correction.printed:
            yield rf"\lead{{The paper says}}{pasteable(correction.printed)}"
        pieces = enumerate(_WITNESS.split(correction.why))
        why = "".join(self._witness(piece) if number % 2 else pasteable(piece) for number, piece in pieces)
        support = [self.known[name] for name in correction.shown_by]
        status = f"The results behind it are {self._status(support)}"
        yield rf"\lead{{Finding}}{why}" if correction.printed else why
        if correction.replacement:
            text = r"\par\smallskip ".join(map(pasteable, correction.replacement.split("\n\n")))
            yield rf"\replacement{{{status}}}{{{text}}}"
        else:
            yield rf"\textit{{{status}.}}"

    def _point(self, result: ClaimResult) -> Iterator[str]:
        """For a claim that no one has written a correction for."""
        yield rf"\point{{{self._prose(_heading(result))}}}"
        yield self._statement("As we read it", result)
        yield rf"\lead{{Finding}}{self._finding(result)} {self._prose(result.note)}"
        if repair := self.overview.best_repair(result):
            yield rf"\replacement{{It is {self._status([repair])}}}{{{self._statement('', repair)}}}"

    def _appendix(self) -> Iterator[str]:
        places: dict[str, list[ClaimResult]] = {}
        for result in self.minor:
            places.setdefault(result.place, []).append(result)
        yield from _section(
            "Appendix: minor points", (x for each in places.items() for x in self._minor(*each))
        )
        gone = tuple(filter(None, (each.supersedes for each in self.corrections)))
        errata = tuple(each for each in self.audit.errata if not each.place.startswith(gone))
        yield from _section("Misprints", misprints(errata))
        suggested = {name for each in self.corrections for name in each.shown_by}
        further = (x for x in self.overview.repairs if x.id not in suggested and x.repairs not in self.faults)
        yield from _section("Further suggestions", map(self._further, further))
        yield from _section("What we did not settle", map(self._unsettled, self.overview.open))

    def _minor(self, place: str, results: list[ClaimResult]) -> Iterator[str]:
        if place:
            yield rf"\point{{{self._prose(place)}}}"
        for result in results:
            statement = self._statement(self._prose(result.title) or self._name(result), result)
            yield f"{statement}\n{self._finding(result)} {self._prose(result.note)}"

    def _further(self, repair: ClaimResult) -> str:
        original = self.known.get(repair.repairs or "")
        place = repair.place or (original.place if original else "")
        lead = self._prose(". ".join(filter(None, [place, repair.title])) or "A suggestion")
        return (
            f"{self._statement(lead, repair)}\nThis is {self._status([repair])}. {self._prose(repair.note)}"
        )

    def _unsettled(self, result: ClaimResult) -> str:
        lead = rf"\lead{{{self._prose(result.place)}}}" if result.place else ""
        return f"{lead}{sentence(self._prose(result.title or result.statement))} {self._prose(result.reason)}"

    def _statement(self, lead: str, result: ClaimResult) -> str:
        opening = rf"\lead{{{lead}}}" if lead else ""
        opening += f"{self._domain(result)}: " if result.domain else ""
        if latex := safe_latex(result.latex):
            return f"{opening}{self._prose(beside_formula(result))}".rstrip() + f"\n\\formula{{{latex}}}"
        return opening + sentence(self._prose(result.statement))

    def _domain(self, result: ClaimResult) -> str:
        (ranges, condition), latex = readable_domain(result), safe_latex(result.where_latex)
        where = f"${latex}$" if latex else self._prose(condition)
        if not ranges:
            return f"If {where}"
        return f"For all {self._prose(ranges)}" + (f" such that {where}" if condition else "")

    def _finding(self, result: ClaimResult) -> str:
        parts = [self._prose(result.gap)]
        if is_a_fault(result):
            limits = (x.summary for x in result.evidence if x.method is Method.ASYMPTOTIC and x.supports)
            found = (
                finding_at(result.counterexample) if result.counterexample else next(limits, result.reason)
            )
            parts += [self._prose(found), f"We assume: {self._facts([result])}" if result.assumes else ""]
        return " ".join(filter(None, parts))

    def _witness(self, claim_id: str) -> str:
        found = self.known[claim_id].counterexample
        assert found is not None
        return self._prose(sides_at(found))

    def _status(self, support: list[ClaimResult]) -> str:
        if any(each.verdict is not Verdict.PROVED for each in support):
            return "checked on a finite range, but not proved"
        names = dict.fromkeys(trusted(each, with_assumptions=False) for each in support)
        by = f" by {listed([*filter(None, names)])}" if any(names) else ""
        facts = self._facts(support).removesuffix(".")
        if facts and {fact for each in support for fact in each.assumes} <= self.assumed_above:
            return f"proved{by}, with the assumptions above"
        return f"proved{by}, on an assumption ({facts})" if facts else f"proved{by}"

    def _facts(self, results: list[ClaimResult]) -> str:
        facts = dict.fromkeys(fact for result in results for fact in result.assumes)
        return " ".join(sentence(self._prose(fact)) for fact in facts)

    def _names(self, results: list[ClaimResult]) -> str:
        """Such as "Lemmas 1 and 3 and Theorem 2"."""
        kinds: dict[str, list[str]] = {}
        for result in results:
            numbered = _NUMBERED.fullmatch(result.id)
            kind, name = (numbered[1].capitalize(), numbered[2]) if numbered else ("", self._name(result))
            kinds.setdefault(kind, []).append(name)
        others = kinds.pop("", [])
        groups = [f"{kind if len(x) == 1 else plural(kind)} {listed(x)}" for kind, x in kinds.items()]
        *earlier, last = [*groups, *others]
        return (
            f"{', '.join(earlier)}, and {last}"
            if " and " in "".join(groups[:-1])
            else listed([*earlier, last])
        )

    def _name(self, result: ClaimResult) -> str:
        return tex.prose(_name_in_words(result))

    def _prose(self, text: str) -> str:
        def in_words(found: re.Match[str]) -> str:
            is_ours = found[0] in self.known and ("/" in found[0] or _NUMBERED.fullmatch(found[0]))
            return _name_in_words(self.known[found[0]]) if is_ours else found[0]

        return tex.prose(abridged(_ID.sub(in_words, text)))


def _heading(result: ClaimResult) -> str:
    if _NUMBERED.fullmatch(result.id):
        return _name_in_words(result)
    return ": ".join(filter(None, [result.place, result.title])) or result.id


def _name_in_words(result: ClaimResult) -> str:
    if numbered := _NUMBERED.fullmatch(result.id):
        return f"{numbered[1].capitalize()} {numbered[2]}"
    return f"“{result.title or result.place or result.id}”"


def _section(heading: str, paragraphs: Iterable[str]) -> list[str]:
    body = list(paragraphs)
    return [rf"\heading{{{heading}}}", *body] if body else []
