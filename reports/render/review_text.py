"""A review as lines for a terminal, and as JSON."""

from collections.abc import Iterator
from dataclasses import asdict
from itertools import groupby
from typing import Any

from sigcodes.proofs.statements.reviewing.results import Assumption, Finding, Result, Review
from sigcodes.reports.wording import counted, listed

FORMAT = 1
_LONGEST_UNTESTED = 100
UNTESTED = {
    Result.HELD: "held wherever tried, but no proof was found",
    Result.UNSETTLED: "read, but may rest on something that was not",
    Result.UNREAD: "could not be read",
    Result.CONDITION: "taken for conditions",
    Result.DEFINITION: "taken for definitions",
}


def review_as_json(review: Review) -> dict[str, Any]:
    def entry(finding: Finding, *keys: str) -> dict[str, Any]:
        plain = asdict(finding)
        return {key: plain[key] for key in ("file", "line", "column", "statement", "written", *keys)}

    def suspect(finding: Finding) -> dict[str, Any]:
        assert finding.witness
        found = {"witness": finding.witness.point, "finding": finding.witness.finding}
        return entry(finding, "assumed", "mend") | found

    return {
        "format": FORMAT,
        "paper": review.paper,
        "suspects": [suspect(each) for each in review.suspects],
        "proved": [entry(each, "assumed", "trust") for each in review.proved],
        "untested": [entry(each, "result", "reason") for each in review.untested],
        "counts": review.counts,
        "warnings": list(review.warnings),
        "marked_copy": review.marked_copy,
    }


def review_lines(review: Review, *, everything: bool = False) -> Iterator[str]:
    for each in review.suspects:
        yield f"{each.file}:{each.line}: suspect: {_shown(each)}"
        yield from (f"    {line}" for line in (failure(each), mend(each), assumed(each, "Assumed")) if line)
        yield ""
    for each in review.proved:
        yield f"{each.file}:{each.line}: proved: {_shown(each)}"
        yield from [f"    {assumed(each, 'Given')}"] if each.assumed else []
    yield from [""] if review.proved else []
    for each in review.untested if everything else ():
        yield f"{each.file}:{each.line}: untested: {_cut(each.statement)}\n    {sentence(each.reason or '')}"
    yield from [""] if everything and review.untested else []
    yield from (f"warning: {warning}" for warning in review.warnings)
    yield headline(review)
    counts = review.counts
    yield from (f"{counts[kind]:7,} {words}" for kind, words in UNTESTED.items() if counts[kind])
    yield caveat(review) + ("" if everything or not review.untested else " --all lists the untested.")


def headline(review: Review) -> str:
    total, suspects = len(review.findings), len(review.suspects)
    if not total:
        return "No relation such as = or < was found, so nothing was tested."
    found = f"{suspects:,} suspect, {len(review.proved):,} proved and {len(review.untested):,} untested"
    return f"Of {counted(total, 'relation')}: {found}{':' if review.untested else '.'}"


def caveat(review: Review) -> str:
    if review.suspects:
        return "A suspect is not refuted: the paper may mean other ranges than those assumed."
    return "No suspects does not mean that the paper is right: only the proved relations were confirmed."


def failure(finding: Finding) -> str:
    assert finding.witness
    place = finding.witness.place
    found = finding.witness.finding
    return f"Fails{f' at {place}' if place else ''}: {found}{'' if found.endswith('.') else '.'}"


def mend(finding: Finding) -> str:
    return f"Likely slip: {finding.mend}." if finding.mend else ""


def source(assumption: Assumption, finding: Finding) -> str:
    if assumption.line is None:
        return "guessed"
    return (
        f"line {assumption.line}"
        if assumption.file == finding.file
        else f"{assumption.file}:{assumption.line}"
    )


def assumed(finding: Finding, word: str) -> str:
    by_source = groupby(finding.assumed, key=lambda each: source(each, finding))
    parts = [f"{listed([each.text for each in group])} ({place})" for place, group in by_source]
    return f"{word}: {'; '.join(parts)}." if parts else ""


def sentence(text: str) -> str:
    """A reason may begin with a variable, whose case matters."""
    is_word = text.split(" ", 1)[0] in ("it", "its", "the", "a", "too", "this", "there")
    return f"{text[0].upper() + text[1:] if is_word else text}."


def _shown(finding: Finding) -> str:
    """As it was read, unless writing out the paper's functions has made that far longer."""
    is_swollen = len(finding.statement) > max(_LONGEST_UNTESTED, 2 * len(finding.written))
    return finding.written if is_swollen else finding.statement


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_UNTESTED else f"{text[: _LONGEST_UNTESTED - 3]}..."
