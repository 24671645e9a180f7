"""sigcodes search"""

import re
from pathlib import Path
from textwrap import fill
from typing import Annotated

from typer import Option

from sigcodes.api import table as api
from sigcodes.cli.options import Alphabet, AsJson, Checkpoint, Errors, Limits, Scheduler, Seed, Users
from sigcodes.cli.output import Status, print_json, warn
from sigcodes.formats.writer import require_matrix_destination, write_matrix
from sigcodes.proofs.atomic import json_text, require_destinations, write_atomically
from sigcodes.proofs.codes.search.goal import SearchMethod
from sigcodes.proofs.codes.search.shortest import SearchResult
from sigcodes.proofs.runtime import StopReason

_MOST_ROWS_SHOWN = 40
_WIDTH = 80


def search(
    users: Users,
    errors: Errors = 0,
    alphabet: Alphabet = 2,
    out: Annotated[Path | None, Option("--out", metavar="FILE", help="Write the code here.")] = None,
    length: Annotated[int | None, Option("--length", metavar="K", help="Ask only whether K rows do.")] = None,
    method: Annotated[
        str, Option("--method", metavar="NAME", help=f"{', '.join(SearchMethod)}. Only auto uses the table.")
    ] = "auto",
    structure: Annotated[
        str | None, Option("--structure", metavar="NAME", help="Find only cyclic or toeplitz codes.")
    ] = None,
    effort: Annotated[
        int | None, Option("--effort", metavar="E", help="Pieces of about 0.3 s for each length.")
    ] = None,
    seed: Seed = 0,
    certificate: Annotated[
        Path | None, Option("--certificate", metavar="OUT", help="Write the lower bound's certificate.")
    ] = None,
    *,
    limits: Limits,
    scheduler: Scheduler = None,
    checkpoint: Checkpoint = None,
    as_json: AsJson = False,
) -> Status:
    """Find a short certified code, and bound how short one can be.

    Example: sigcodes search --users 10 --errors 4 --out code.txt
    """
    require_destinations(out, certificate, checkpoint)
    if out is not None:
        require_matrix_destination(out)
    question = {"alphabet": alphabet, "length": length, "structure": structure}
    way = {"method": method, "seed": seed, "effort": effort, "scheduler": scheduler, "checkpoint": checkpoint}
    result = limits.run(api.search, users, errors, **question, **way)
    if as_json:
        print_json(result.to_json())
    else:
        print("\n".join(_lines(result, length, structure, show_code=out is None)))
    if out is not None:
        _write_code(out, result, length)
    if certificate is not None:
        _write_certificate(certificate, result)
    if not as_json and result.stopped is None and _status(result, length or result.lower) is Status.UNDECIDED:
        warn("hint: a larger --effort, such as 100, searches for longer")
    return _status(result, length)


def _status(result: SearchResult, length: int | None) -> Status:
    if result.stopped is StopReason.INTERRUPTED:
        return Status.INTERRUPTED
    if length is None:
        return Status.YES if result.closed or result.stopped is None else Status.UNDECIDED
    if length >= result.upper:
        return Status.YES
    return Status.NO if length < result.lower else Status.UNDECIDED


def _lines(result: SearchResult, length: int | None, structure: str | None, *, show_code: bool) -> list[str]:
    kind = "code" if structure is None else f"{structure} code"
    title = "Least length" if structure is None else f"Least length of a {kind}"
    lines = [f"{title} for n = {result.n}, t = {result.t}, q = {result.q}: {result.span}"]
    if length is not None:
        answer = "yes" if length >= result.upper else "no" if length < result.lower else "undecided"
        lines.insert(0, f"A {kind} with {length} rows: {answer}")
    if result.stopped is not None:
        lines.append(f"The search stopped early ({result.stopped}).")
    for title, evidence in (("Lower end", result.lower_evidence), ("Upper end", result.upper_evidence)):
        lines += ["", title, _paragraph(evidence.reason), *evidence.steps]
        if evidence.command is not None:
            lines.append(f"  {evidence.command}")
    if show_code and (length is None or length >= result.upper):
        lines += ["", *_matrix_lines(result)]
    return lines


def _paragraph(text: str) -> str:
    """Wrapped, but never inside "q = 2" or "7 x 12"."""
    tied = re.sub(r" ([=x]) ", "\N{NO-BREAK SPACE}\\1\N{NO-BREAK SPACE}", text)
    return fill(tied, _WIDTH, initial_indent="  ", subsequent_indent="  ").replace("\N{NO-BREAK SPACE}", " ")


def _matrix_lines(result: SearchResult) -> list[str]:
    if result.code is None:
        return ["The code is too large to list."]
    width = len(str(max(map(max, result.code.rows))))
    if result.upper > _MOST_ROWS_SHOWN or result.n * (width + 1) > _WIDTH:
        return [f"The {result.upper} x {result.n} code is too large to show: use --out FILE or --json."]
    return [" ".join(f"{entry:>{width}}" for entry in row) for row in result.code.rows]


def _write_code(out: Path, result: SearchResult, length: int | None) -> None:
    if result.code is None:
        warn(f"warning: the code is too large to list, so {out} was not written; `construct` keeps a recipe")
    elif length is not None and length < result.upper:
        warn(f"warning: no code with {length} rows was found, so {out} was not written")
    else:
        write_matrix(out, result.code)
        warn(f"Wrote {out}")


def _write_certificate(path: Path, result: SearchResult) -> None:
    if result.certificate is None:
        warn(f"warning: the lower end has no certificate, so {path} was not written")
        warn(f"hint: --method covering or columns, with --length {max(result.lower - 1, 1)}, looks for one")
    else:
        write_atomically(path, json_text(result.certificate))
        warn(f"Wrote {path}")
