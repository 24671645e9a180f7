"""sigcodes review"""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import sigcodes
from sigcodes.cli.options import AsJson
from sigcodes.cli.output import Status, print_json, progress_bar, warn


def review(
    paper: Annotated[Path, Argument(metavar="PAPER.tex", help="The main file of a LaTeX document.")],
    out: Annotated[
        Path | None, Option("--out", metavar="DIR", help="Write a page, and a marked copy of the paper.")
    ] = None,
    everything: Annotated[
        bool, Option("--all", help="Also list each untested relation, with the reason.")
    ] = False,
    as_json: AsJson = False,
) -> Status:
    """Look for slips in a paper with no marks. Each suspect comes with a counterexample.

    Ranges and definitions are inferred from the text, so read what was assumed. Most of a paper cannot be
    tested, and it says how much. The exit status is 1 if there is a suspect.

    Example: sigcodes review paper.tex --out review
    """
    from sigcodes.reports.review_text import review_as_json, review_lines
    from sigcodes.reports.wording import counted

    with progress_bar() as progress:
        found = sigcodes.review(paper, out=out, progress=progress)
    if as_json:
        print_json(review_as_json(found))
    else:
        print(*review_lines(found, everything=everything), sep="\n")
    if out is not None:
        warn(f"The report is {out / 'index.html'}.")
    if found.marks:
        command = f"sigcodes audit --claims {found.marked_copy}"
        warn(f"A copy of the paper marks {counted(found.marks, 'relation')}; `{command}` decides it.")
    return Status.NO if found.suspects else Status.YES
