"""sigcodes construct"""

from decimal import ROUND_CEILING, Context
from fractions import Fraction
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from sigcodes.api import codes
from sigcodes.cli.options import Active, Alphabet, AsJson, Erasures, Errors, Limits, Messages, Seed, Users
from sigcodes.cli.output import Status, print_json, warn
from sigcodes.exact.constructions import Bch, Composite, Kronecker, RandomDraw, StructuredCode, WithParity
from sigcodes.formats.writer import require_matrix_destination, write_matrix
from sigcodes.proofs.atomic import json_text, write_atomically
from sigcodes.proofs.codes.construct.result import ConstructResult
from sigcodes.reports.distance import condition


def construct(
    method: Annotated[str, Argument(metavar="METHOD", help=f"One of {', '.join(codes.METHODS)}.")],
    users: Users,
    out: Annotated[
        Path, Option("--out", metavar="FILE", help="A .json file keeps the recipe; others get the matrix.")
    ],
    errors: Errors = 0,
    erasures: Erasures = 0,
    messages: Messages = None,
    active: Active = None,
    alphabet: Alphabet = 2,
    seed: Seed = 0,
    *,
    limits: Limits,
    as_json: AsJson = False,
) -> Status:
    """Build a code. Its .json file is its certificate, and decodes quickly.

    Example: sigcodes construct best --users 100 --errors 3 --out code.json
    """
    require_matrix_destination(out)
    channel = {"erasures": erasures, "messages": messages, "active": active, "alphabet": alphabet}
    result = limits.run(codes.construct, method, users, errors, **channel, seed=seed)
    undecided = result.stopped is not None and result.errors is None
    if not undecided:
        _write(out, result)
    if as_json:
        print_json(result.to_json())
    elif undecided:
        print(f"Undecided ({result.stopped}): no draw was certified, and nothing was written.")
    else:
        print(*_description(result, errors, erasures), f"Wrote {out}", sep="\n")
    if result.stopped is not None and not undecided:
        warn(f"warning: a shorter code was not certified ({result.stopped})")
    if as_json and result.failure_probability is not None:
        warn("warning: this code is not certified")
    return Status.UNDECIDED if undecided else Status.YES


def _write(out: Path, result: ConstructResult) -> None:
    if out.suffix.lower() == ".json":
        write_atomically(out, json_text(result.certificate))
        return
    write_matrix(out, result.code)
    if isinstance(result.construction, StructuredCode):
        warn("hint: only a .json file keeps the certificate and the fast decoder")


def _description(result: ConstructResult, errors: int, erasures: int) -> list[str]:
    code = result.construction
    lines = [f"{result.method}: k = {result.k} rows, n = {result.n} users, alphabet q = {result.q}"]
    if isinstance(code, WithParity):
        lines.append(f"{code.summary}.")
    elif isinstance(code, Composite):
        lines += code.lines()
    elif isinstance(code, Kronecker):
        inner = f"{code.inner.k} x {code.inner.n} of distance {code.inner_distance}"
        lines.append(f"Inner code {inner}; outer code {code.outer}.")
    elif isinstance(code, Bch):
        lines.append(
            f"{code.k - code.rows.checks} rows tell the users apart, and {code.rows.checks} add parity."
        )
    elif isinstance(code, RandomDraw):
        lines.append(f"Draw {code.draw} of seed {code.seed}.")
    messages = condition(result.message_set)
    if result.failure_probability is not None:
        risk = _rounded_up(result.failure_probability)
        return [
            *lines,
            "NOT CERTIFIED: it is too large to search.",
            f"With probability at most {risk}, a draw fails t = {errors + (erasures + 1) // 2}{messages}.",
        ]
    evidence = "its structure" if isinstance(code, StructuredCode) else "a complete search"
    lines.append(f"Corrects t = {result.errors}{messages}, certified by {evidence}.")
    return [*lines, "Each error may be traded for two erasures."] if erasures else lines


def _rounded_up(probability: Fraction) -> str:
    return f"{Context(prec=2, rounding=ROUND_CEILING).divide(*probability.as_integer_ratio()):.1e}"
