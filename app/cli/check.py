"""sigcodes check"""

import re
import shutil
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

from typer import Argument, Context, Option

import sigcodes
from sigcodes.api.pictures import require_picture_file
from sigcodes.cli.options import AsJson, Timeout
from sigcodes.cli.output import Status, print_json, progress_bar, warn
from sigcodes.cli.pictures import Plot, write_picture
from sigcodes.exact.errors import InputError
from sigcodes.proofs.atomic import require_destinations, write_atomically
from sigcodes.proofs.statements.claims.evidence import Method, Verdict, files_in
from sigcodes.proofs.statements.claims.results import CheckResult
from sigcodes.proofs.statements.operators import FUNCTIONS

CONTEXT = {"ignore_unknown_options": True}  # A statement may begin with a minus.

_STATUS_OF = {
    Verdict.PROVED: Status.YES,
    Verdict.CHECKED: Status.YES,
    Verdict.REFUTED: Status.NO,
    Verdict.UNDEFINED: Status.NO,
    Verdict.OPEN: Status.UNDECIDED,
}


def check(
    context: Context,
    statement: Annotated[str, Argument(metavar="STATEMENT", help="In quotes, such as 'n^2 <= 2^n'.")],
    ranges: Annotated[
        list[str] | None,
        Argument(metavar="RANGE", help="Such as n=1..30, k=0..n, q=2,3,5, n=1.. or 'x in (0, 1)'."),
    ] = None,
    where: Annotated[
        list[str] | None, Option("--where", metavar="CONDITION", help="Only the points at which this holds.")
    ] = None,
    defines: Annotated[
        list[str] | None,
        Option(
            "--define", metavar="TEXT", help="Give a symbol a value, as in 'f(x) = x^2'. May be repeated."
        ),
    ] = None,
    certificate: Annotated[
        Path | None,
        Option("--certificate", metavar="OUT", help="Write the proof or the witness, for `sigcodes verify`."),
    ] = None,
    plot: Plot = None,
    strict: Annotated[bool, Option("--strict", help="Take `checked` for undecided: exit status 3.")] = False,
    timeout: Timeout = None,
    as_json: AsJson = False,
) -> Status:
    """Prove a statement, or find its first counterexample.

    Signs: + - * / % ^ ! == != < <= > >= and or not implies. Constants: pi e.

    Functions: {functions}.

    Series: sum(term, i=1..n) and product(term, i=1..n). A bare log is to base 2.

    Exit status: 0 proved or checked, 1 refuted or undefined, 2 bad input, 3 undecided.

    Example: sigcodes check 'qnomial(q, n, k) <= q^(n-1)' q=2..40 n=1..30 k=0..100
    """
    from sigcodes.reports.check import check_in_full
    from sigcodes.reports.wording import listed

    for word in (statement, *(ranges or ())):
        if re.fullmatch(r"--?[a-z][a-z-]*(=[^=].*)?", word):
            options = [name for each in context.command.params for name in each.opts if name.startswith("--")]
            raise InputError(f"there is no option {word}; the options are {listed(options)}")
    if len(where or ()) > 1:
        raise InputError("--where is given twice; join the conditions with 'and'")
    condition = where[0] if where else None
    require_picture_file(plot)
    require_destinations(certificate, plot)
    with progress_bar() as progress:
        result = sigcodes.check(
            statement,
            *ranges or (),
            where=condition,
            defines=defines or (),
            timeout=timeout,
            progress=progress,
        )
    if as_json:
        plain = {"verdict": result.verdict, "witness": result.witness} | asdict(result)
        left_out = ("interrupted", "asked", "defines")
        print_json({key: value for key, value in plain.items() if key not in left_out})
    else:
        print(check_in_full(result, shutil.get_terminal_size((110, 24)).columns), flush=True)
    if certificate is not None:
        _write_evidence(result, certificate)
    write_picture(plot, result)
    if result.interrupted:
        return Status.INTERRUPTED
    return Status.UNDECIDED if strict and result.verdict is Verdict.CHECKED else _STATUS_OF[result.verdict]


check.__doc__ = (check.__doc__ or "").replace("{functions}", " ".join(sorted(FUNCTIONS)))


def _write_evidence(result: CheckResult, out: Path) -> None:
    """Z3's scripts go beside the certificate, as OUT.1.smt2 and so on."""
    for text in files_in("certificates", result.evidence).values():
        write_atomically(out, text)
        break
    else:
        warn(f"warning: {out} was not written. {_why_no_certificate(result)}")
    if out.is_file() or not out.exists():  # Nothing belongs beside a device or a pipe.
        for number, script in enumerate(files_in("obligations", result.evidence).values(), 1):
            path = out.with_name(f"{out.stem}.{number}.smt2")
            write_atomically(path, script)
            warn(f"Z3's script is in {path}. Another SMT solver confirms it by answering unsat.")


def _why_no_certificate(result: CheckResult) -> str:
    from sigcodes.reports.trust import trusted

    if result.verdict in (Verdict.CHECKED, Verdict.OPEN):
        return "There is neither a proof nor a witness."
    own = (each.summary for each in result.evidence if each.method is Method.CERTIFICATE)
    return next(own, f"The verdict trusts {trusted(result)}, which the independent checker cannot replay.")
