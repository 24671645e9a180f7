"""sigcodes check"""

import re
from dataclasses import asdict
from typing import Annotated

from typer import Argument, Option

import sigcodes
from sigcodes.cli.options import AsJson, Timeout
from sigcodes.cli.output import Status, print_json, progress_bar
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.claims.evidence import Verdict

CONTEXT = {"ignore_unknown_options": True}  # A statement may begin with a minus.

_STATUS_OF = {
    Verdict.PROVED: Status.YES,
    Verdict.CHECKED: Status.YES,
    Verdict.REFUTED: Status.NO,
    Verdict.UNDEFINED: Status.NO,
    Verdict.OPEN: Status.UNDECIDED,
}


def check(
    statement: Annotated[str, Argument(metavar="STATEMENT", help="In quotes, such as 'n^2 <= 2^n'.")],
    ranges: Annotated[
        list[str] | None,
        Argument(metavar="RANGE", help="Such as n=1..30, k=0..n, q=2,3,5, n=1.. or '0<p<=1/2'."),
    ] = None,
    where: Annotated[
        str | None, Option("--where", metavar="CONDITION", help="Only the points at which this holds.")
    ] = None,
    timeout: Timeout = None,
    as_json: AsJson = False,
) -> Status:
    """Decide a statement exactly, or find its first counterexample.

    Signs: + - * / % ^ ! == != < <= > >= and or not implies. Constants: pi e.

    Functions: abs binomial ceil entropy exp factorial floor ln log max min multinomial qnomial sqrt.

    Series: sum(term, i=1..n) and product(term, i=1..n). A bare log is to base 2.

    Exit status: 0 proved or checked, 1 refuted or undefined, 2 bad input, 3 undecided.

    Example: sigcodes check 'qnomial(q, n, k) <= q^(n-1)' q=2..40 n=1..30 k=0..100
    """
    from sigcodes.reports.check import check_in_full

    for word in (statement, *(ranges or ())):
        if re.fullmatch(r"--?[a-z][a-z-]*(=[^=].*)?", word):
            raise InputError(f"there is no option {word}; the options are --where, --timeout and --json")
    with progress_bar() as progress:
        result = sigcodes.check(statement, *ranges or (), where=where, timeout=timeout, progress=progress)
    if as_json:
        plain = {"verdict": result.verdict, "witness": result.witness} | asdict(result)
        print_json({key: value for key, value in plain.items() if key != "interrupted"})
    else:
        print(check_in_full(result))
    return Status.INTERRUPTED if result.interrupted else _STATUS_OF[result.verdict]
