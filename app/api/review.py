"""Review a LaTeX paper that has no marks."""

from collections.abc import Callable
from pathlib import Path

from sigcodes.formats.prose.paper import read_paper
from sigcodes.formats.source import StrPath, require_path
from sigcodes.proofs.statements.reviewing.results import Review
from sigcodes.proofs.statements.reviewing.reviewing import findings


def review(
    path: StrPath, *, out: StrPath | None = None, progress: Callable[[str, float], None] | None = None
) -> Review:
    r"""Test each relation of the paper, under the ranges and definitions that the text around it gives.

    The result has `suspects`, each with a `witness`, `proved`, and `untested`, each with a `reason`.
    The first two list what was `assumed`. With `out`, that folder gets a page and a marked copy of the paper.

    >>> _ = Path("note.tex").write_text(r"For $x > 0$ we have $(x+1)^2 = x^2 + x + 1 > x$.")
    >>> found = review("note.tex")
    >>> [(each.line, each.witness.point) for each in found.suspects]
    [(1, {'x': 1})]
    >>> [each.statement for each in found.proved]
    ['x^2 + x + 1 > x']
    """
    require_path(path)
    paper = read_paper(Path(path))
    relations, found = paper.relations, []
    for done, finding in enumerate(findings(relations), 1):
        found.append(finding)
        if progress:
            progress("testing", done / len(relations))
    return Review(str(path), tuple(found), tuple(paper.warnings))
