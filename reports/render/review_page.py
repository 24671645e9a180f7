"""A review as one page, which needs no network and no script."""

import re
from pathlib import PurePath

from sigcodes.proofs.statements.reviewing.results import Finding, Result, Review
from sigcodes.reports import review_text
from sigcodes.reports.formula import mathml
from sigcodes.reports.pages import render_page

_TESTED = (Result.SUSPECT, Result.PROVED, Result.HELD)
_PASSED_OVER = (Result.UNSETTLED, Result.UNREAD, Result.CONDITION, Result.DEFINITION)


def review_page(review: Review) -> str:
    has_one_file = len({each.file for each in review.findings}) <= 1

    def place(finding: Finding) -> str:
        return f"line {finding.line}" if has_one_file else f"{PurePath(finding.file).name}:{finding.line}"

    return render_page(
        "review",
        {
            "place": place,
            "typeset": _typeset,
            "failure": review_text.failure,
            "by_source": review_text.by_source,
            "mend_parts": _mend_parts,
            "sentence": review_text.sentence,
        },
        review=review,
        has_one_file=has_one_file,
        title=PurePath(review.paper).name,
        headline=review_text.headline(review).rstrip(":."),
        caveat=review_text.caveat(review),
        meanings=review_text.MEANINGS,
        tested=[each for each in review.findings if each.result in _TESTED],
        passed_over={kind: [x for x in review.findings if x.result is kind] for kind in _PASSED_OVER},
    )


def _mend_parts(mend: str) -> tuple[str, ...]:
    """The new text, the old, and the words after them. Empty if it replaces nothing."""
    found = re.fullmatch(r"(.+) in place of (.+?)((?: on the \w+)? \([a-z ]+\))", mend)
    return found.groups() if found else ()


def _typeset(finding: Finding) -> str | None:
    """As the author wrote it if that is plain mathematics, and else as it was read."""
    return mathml(finding.written) or mathml(finding.typeset)
