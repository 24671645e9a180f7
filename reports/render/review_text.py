"""A review as lines for a terminal, and as JSON."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import groupby
from typing import Any

from sigcodes.proofs.statements.language.outcomes import place_of
from sigcodes.proofs.statements.reviewing.results import Assumption, Finding, Result, Review
from sigcodes.reports.wording import counted

FORMAT = 1
_LONGEST_UNTESTED = 100
MEANINGS = {
    Result.SUSPECT: "suspect",
    Result.PROVED: "proved",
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

    return {
        "format": FORMAT,
        "paper": review.paper,
        "suspects": [entry(each, "assumed", "witness", "sides", "mend") for each in review.suspects],
        "proved": [entry(each, "assumed", "trust") for each in review.proved],
        "untested": [entry(each, "result", "reason") for each in review.untested],
        "counts": review.counts,
        "warnings": list(review.warnings),
        "marked_copy": review.marked_copy,
        "marks": review.marks,
    }


def review_lines(review: Review, *, everything: bool = False) -> Iterator[str]:
    for each in review.suspects:
        yield f"{each.file}:{each.line}: suspect: {_shown(each)}"
        mend = each.mend and f"Likely mend: {each.mend}."
        lines = (failure(each), mend, in_words(each.assumed, each.file, "Assumed"))
        yield from (f"    {line}" for line in lines if line)
        yield ""
    for each in review.proved:
        yield f"{each.file}:{each.line}: proved: {_shown(each)}"
        yield from [f"    {in_words(each.assumed, each.file, 'Given')}"] if each.assumed else []
    yield from [""] if review.proved else []
    for each in review.untested if everything else ():
        yield f"{each.file}:{each.line}: untested: {_cut(each.statement)}\n    {sentence(each.reason or '')}"
    yield from [""] if everything and review.untested else []
    yield from (f"warning: {warning}" for warning in review.warnings)
    yield headline(review)
    counts = review.counts
    untested = [kind for kind in Result if kind not in (Result.SUSPECT, Result.PROVED) and counts[kind]]
    yield from (f"{counts[kind]:7,} {MEANINGS[kind]}" for kind in untested)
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
    place, sides = place_of(finding.witness or {}), finding.sides or ""
    return f"Fails{f' at {place}' if place else ''}: {sides}{'' if sides.endswith('.') else '.'}"


def _source(assumption: Assumption, file: str) -> str:
    if assumption.line is None:
        return "guessed"
    return f"line {assumption.line}" if assumption.file == file else f"{assumption.file}:{assumption.line}"


def by_source(assumptions: Sequence[Assumption], file: str) -> list[tuple[str, list[str]]]:
    groups = groupby(assumptions, key=lambda each: _source(each, file))
    return [(place, [each.text for each in group]) for place, group in groups]


def in_words(assumptions: Sequence[Assumption], file: str, word: str) -> str:
    parts = [f"{', '.join(texts)} ({place})" for place, texts in by_source(assumptions, file)]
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
