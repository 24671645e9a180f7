"""List the formulas of a LaTeX draft that could be checked."""

from pathlib import Path

from sigcodes.formats.prose.scanning import Scan, scan_draft
from sigcodes.formats.source import StrPath, require_path


def scan(path: StrPath) -> Scan:
    r"""Read every formula of the draft and of the files that it inputs. Nothing is decided or run.

    Each of the result's `formulas` has its `line`, its `variables` and a `comment` that marks it as a claim.
    Each of `skipped` has its place and a `reason`.

    >>> _ = Path("note.tex").write_text(r"For every $n$ we have $2^n \ge n + 1$.")
    >>> [formula.statement for formula in scan("note.tex").formulas]
    ['2^n >= n + 1']
    """
    require_path(path)
    return scan_draft(Path(path))
