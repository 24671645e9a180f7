"""sigcodes claim"""

import json
import sys
from contextlib import redirect_stdout
from dataclasses import asdict
from typing import Annotated, Any

from typer import Argument

from sigcodes.cli.options import AsJson, ClaimsFile
from sigcodes.cli.output import Status, print_json
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language.outcomes import Outcome

_STATUS_OF = {
    Outcome.HOLDS: Status.YES,
    Outcome.FAILS: Status.NO,
    Outcome.UNDEFINED: Status.NO,
    Outcome.OUTSIDE_DOMAIN: Status.BAD_INPUT,
    Outcome.UNDECIDED: Status.UNDECIDED,
}


def claim(
    claim_id: Annotated[str, Argument(metavar="ID", help="As listed by `sigcodes audit`.")],
    values: Annotated[
        list[str] | None,
        Argument(metavar="[NAME=VALUE]...", help="A point, such as q=28, tau=1/4, a=1,0 or M=[[1,0],[1,1]]."),
    ] = None,
    claims: ClaimsFile = None,
    as_json: AsJson = False,
) -> Status:
    """Show one claim in full, or evaluate it at a point.

    At a point, the exit status is 0 if it holds, 1 if it fails or has no value, and 2 outside its domain.

    Example: sigcodes claim lemma-4 q=28 n=2
    """
    from rich.console import Console

    from sigcodes.api.claims import decide, opened
    from sigcodes.proofs.statements.claims.source import MistakenMarks
    from sigcodes.reports.audit_json import claim_as_json
    from sigcodes.reports.audit_terminal import claim_in_full, point_in_full

    with redirect_stdout(sys.stderr), opened(claims) as catalogue:  # A claims file may print.
        if (
            catalogue.draft
            and catalogue.draft.mistakes
            and not getattr(catalogue.claims.get(claim_id), "tree", None)
        ):
            raise MistakenMarks(catalogue.draft.mistakes)
        chosen = catalogue[claim_id]
        if values:
            found = chosen.at(**_point(values))
            plain, shown = {"id": claim_id, **asdict(found)}, point_in_full(claim_id, chosen.text, found)
        else:
            result = decide(catalogue, claim_id)
            plain, shown = claim_as_json(result), claim_in_full(result)
    if as_json:
        print_json(plain)
    else:
        Console().print(shown)
    return _STATUS_OF[found.outcome] if values else Status.YES


def _point(assignments: list[str]) -> dict[str, Any]:
    point: dict[str, Any] = {}
    for assignment in assignments:
        name, _, text = (part.strip() for part in assignment.partition("="))
        if not name or not text:
            raise InputError(f"expected NAME=VALUE, such as q=28, not {assignment!r}")
        if name in point:
            raise InputError(f"{name} is given twice")
        point[name] = _value(name, text)
    return point


def _value(name: str, text: str) -> Any:
    if text.startswith("[["):
        try:
            return json.loads(text)
        except (ValueError, RecursionError) as error:
            raise InputError(f"{name} is not a list of rows such as [[1,0],[1,1]]") from error
    return text.strip("()[]").split(",") if "," in text else text
