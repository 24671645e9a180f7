"""sigcodes scan"""

from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import sigcodes
from sigcodes.cli.options import AsJson
from sigcodes.cli.output import Status, print_json


def scan(
    draft: Annotated[Path, Argument(metavar="DRAFT.tex", help="The main file of a LaTeX document.")],
    everything: Annotated[
        bool, Option("--all", help="Also list each symbol and each bound on a variable, as skipped.")
    ] = False,
    as_json: AsJson = False,
) -> Status:
    """List the formulas of a draft that can be checked, each with a comment that marks it as a claim.

    It decides nothing. Paste a comment before its formula, check it, and run `sigcodes audit --claims`.

    Example: sigcodes scan draft.tex
    """
    from sigcodes.formats.prose.scanning import NO_RELATION, ONLY_A_BOUND
    from sigcodes.reports.review_text import in_words
    from sigcodes.reports.wording import counted

    found = sigcodes.scan(draft)
    if as_json:
        print_json({"format": 1, **asdict(found)})
        return Status.YES
    for each in found.formulas:
        print(f"{each.file}:{each.line}:{each.column}: {each.statement}")
        lines = [f"Variables: {', '.join(each.variables) or 'none'}", *each.notes]
        lines.append("" if each.marked else in_words(each.assumed, each.file, "Assumed"))
        comments = [f"Marked as {', '.join(each.marked)}."] if each.marked else [each.comment, each.define]
        print(*(f"    {line}" for line in (*lines, *comments) if line), sep="\n", end="\n\n")
    plain = Counter(
        x.reason for x in found.skipped if x.reason in (NO_RELATION, ONLY_A_BOUND) and not everything
    )
    for skipped in found.skipped:
        if skipped.reason not in plain:
            print(f"{skipped.file}:{skipped.line}:{skipped.column}: skipped: {skipped.reason}")
    for reason, count in plain.items():
        print(f"Skipped {count} more, each since {reason}; --all lists them.")
    print(f"\nRead {counted(len(found.formulas), 'formula')}, and skipped {len(found.skipped)}.")
    if found.formulas:
        print("The ranges in the comments are inferred from the text, or guessed: check them.")
        print("Each comment goes on a line of its own, above the line in which its formula begins.")
    return Status.YES
