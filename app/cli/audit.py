"""sigcodes audit"""

import sys
from contextlib import redirect_stdout
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import sigcodes
from sigcodes.cli.options import AsJson, ClaimsFile, Limits
from sigcodes.cli.output import Status, print_json, warn


def audit(
    ids: Annotated[
        list[str] | None, Argument(metavar="ID", help="These claims and their parts; all by default.")
    ] = None,
    out: Annotated[
        Path | None, Option("--out", metavar="DIR", help="Write the reports into this folder.")
    ] = None,
    claims: ClaimsFile = None,
    baseline: Annotated[
        Path | None, Option("--baseline", metavar="FILE.json", help="Compare with this earlier audit.json.")
    ] = None,
    coq: Annotated[
        bool, Option("--coq", help="First replay the proofs in Coq, and record them. It takes minutes.")
    ] = False,
    show_all: Annotated[bool, Option("--all", help="List every claim, however long the list is.")] = False,
    *,
    limits: Limits,
    no_store: Annotated[
        bool, Option("--no-store", help="Neither keep a draft's results, nor replay those that were kept.")
    ] = False,
    as_json: AsJson = False,
) -> Status:
    """Decide the paper's claims, or your own, in exact arithmetic.

    A refuted claim is a finding, so the exit status is still 0.

    With --baseline it is 1 if a verdict or a statement changed, a range shrank, or a claim vanished.

    Example: sigcodes audit lemma-4 theorem-3 --out report

    Example: sigcodes audit --claims claims.py --baseline report/audit.json
    """
    from rich.console import Console

    from sigcodes.proofs.statements.claims.source import MistakenMarks
    from sigcodes.reports.audit_json import audit_as_json
    from sigcodes.reports.audit_screen import HEIGHT, audit_on_one_screen
    from sigcodes.reports.audit_terminal import audit_table
    from sigcodes.reports.changes import changes_in_full
    from sigcodes.reports.located import located_lines
    from sigcodes.reports.theories import coq_evidence
    from sigcodes.reports.wording import counted

    mistakes: tuple[str, ...] = ()
    try:
        with redirect_stdout(sys.stderr):  # A claims file may print.
            result = limits.run(
                sigcodes.audit,
                *ids or (),
                claims=claims,
                baseline=baseline,
                out=out,
                coq=coq,
                store=not no_store,
            )
    except MistakenMarks as error:
        if error.audit is None:
            raise
        result, mistakes = error.audit, error.mistakes
    if as_json:
        changes = None if result.changes is None else [asdict(change) for change in result.changes]
        errors = {"error": mistakes[0], "errors": mistakes} if mistakes else {}
        print_json(audit_as_json(result) | ({"changes": changes} if baseline else {}) | errors)
    else:
        console = Console()
        whole = audit_table(result)
        is_whole = show_all or len(console.render_lines(whole)) <= HEIGHT
        console.print(whole if is_whole else audit_on_one_screen(result, console.width))
        for line in located_lines(result):
            print(line)
        option = f" --claims {claims}" if claims else ""
        hint = f"`sigcodes claim ID{option}` shows one claim in full."
        hint += "" if is_whole else f" --all lists all {len(result.claims)}."
        print(hint if result.changes is None else f"\n{changes_in_full(result)}")
    for mistake in mistakes:
        warn(f"error: {mistake}")
    if result.stopped:
        warn("The audit stopped early: claims not reached are open, and no report was written.")
        return (
            Status.INTERRUPTED if result.interrupted else Status.BAD_INPUT if mistakes else Status.UNDECIDED
        )
    if coq:
        proofs = counted(sum(len(coq_evidence(each)) for each in result.claims), "proof")
        warn(f"Coq has just replayed {proofs} of these claims.")
    if out is not None:
        warn(f"The report is {out / 'index.html'}, and the letter to the authors is {out / 'errata.tex'}.")
    elif not as_json and not is_whole:
        print("--out DIR writes the report, and a letter to the authors.")
    return Status.BAD_INPUT if mistakes else Status.NO if result.changed else Status.YES
