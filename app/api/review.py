"""Review a LaTeX paper that has no marks."""

import json
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from sigcodes.exact.errors import InputError
from sigcodes.formats.prose.marking import Copy
from sigcodes.formats.prose.paper import Paper, read_paper
from sigcodes.formats.source import StrPath, require_path
from sigcodes.proofs.atomic import prepare_reports, write_atomically
from sigcodes.proofs.statements.reviewing.results import Review
from sigcodes.proofs.statements.reviewing.reviewing import findings

_PAGE, _JSON, _COPY = "index.html", "review.json", "marked"


def review(
    path: StrPath, *, out: StrPath | None = None, progress: Callable[[str, float], None] | None = None
) -> Review:
    r"""Test each relation of the paper, under the ranges and definitions that the text around it gives.

    The result has `suspects`, each with a `witness`, `proved`, and `untested`, each with a `reason`. The
    first two list what was `assumed`. With `out`, that folder gets a page and a marked copy of the paper.

    >>> _ = Path("note.tex").write_text(r"For $x > 0$ we have $(x+1)^2 = x^2 + x + 1 > x$.")
    >>> found = review("note.tex")
    >>> [(each.line, each.witness) for each in found.suspects]
    [(1, {'x': 1})]
    >>> [each.statement for each in found.proved]
    ['x^2 + x + 1 > x']
    """
    for given in (path, *([] if out is None else [out])):
        require_path(given)
    paper = read_paper(Path(path))
    copy = None if out is None else _prepared(paper, Path(out))
    relations, found = paper.relations, []
    if progress:
        progress("reading", 1.0)  # So that the time left is estimated from the testing alone.
    for finding in findings(relations):
        found.append(finding)
        if progress:
            progress("testing", len(found) / len(relations))
    result = Review(str(path), tuple(found), tuple(paper.warnings))
    return result if out is None or copy is None else _written(result, copy, Path(out))


def _prepared(paper: Paper, folder: Path) -> Copy:
    copy = Copy(paper, folder / _COPY)
    originals = {path.resolve() for path in paper.files}
    targets = (folder / _PAGE, folder / _JSON, *copy.targets)
    if own := next((target for target in targets if target.resolve() in originals), None):
        raise InputError(f"{own} is a file of the paper, which a review never changes; choose another folder")
    prepare_reports(folder, targets)
    return copy


def _written(result: Review, copy: Copy, folder: Path) -> Review:
    from sigcodes.reports.review_page import review_page
    from sigcodes.reports.review_text import review_as_json

    result = replace(result, marks=copy.write(result.findings), marked_copy=str(copy.main))
    write_atomically(folder / _JSON, json.dumps(review_as_json(result), indent=1) + "\n")
    write_atomically(folder / _PAGE, review_page(result))
    return result
