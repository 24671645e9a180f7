"""sigcodes encode and sigcodes decode"""

import os
from contextlib import suppress
from dataclasses import asdict
from typing import Annotated, Any, NamedTuple

from typer import Argument, Option

from sigcodes.api import codes
from sigcodes.checkers.fields import Unreadable
from sigcodes.checkers.verify import load
from sigcodes.cli.files import LayoutChoice, MatrixFile, Select, read_in_order
from sigcodes.cli.options import AsJson, Jobs, Timeout, Transpose
from sigcodes.cli.output import Status, print_json, progress_bar, warn
from sigcodes.exact.code import Vector, weight
from sigcodes.exact.constructions import Construction, from_recipe
from sigcodes.exact.errors import InputError
from sigcodes.exact.labels import NO_LABELS, Labels
from sigcodes.formats.reader import size_in_words

CodeFile = Annotated[str, Argument(metavar="CODE", help="A file from construct, or any matrix.")]

_UNIQUENESS = {True: "it is the only u", False: "it is NOT the only u", None: "there may be another u"}


def encode(
    code: CodeFile,
    vector_file: Annotated[str, Argument(metavar="VECTOR_FILE", help="u, as 0s and 1s; - reads stdin.")],
    transpose: Transpose = False,
    layout: LayoutChoice = None,
    select: Select = None,
    as_json: AsJson = False,
) -> None:
    """Print y = Mu, the channel's output when the users in u are active.

    Example: sigcodes encode code.json u.txt > y.txt
    """
    construction, _, _, read_as, labels = _read_code(MatrixFile(code, transpose, layout, select), vector_file)
    y = codes.encode(construction, read_in_order(vector_file, construction.n, labels.users))
    if as_json:
        print_json({"y": y, "read_as": read_as} | labels.to_json())
    else:
        warn(read_as)  # Standard output holds y alone, so that decode can read it.
        print(*y)


def decode(
    code: CodeFile,
    vector_file: Annotated[
        str | None,
        Argument(metavar="VECTOR_FILE", help="y; - reads stdin. A market-split file has its own."),
    ] = None,
    errors: Annotated[
        int | None, Option("--errors", metavar="T", help="By default what the file guarantees, else 0.")
    ] = None,
    transpose: Transpose = False,
    layout: LayoutChoice = None,
    select: Select = None,
    timeout: Timeout = None,
    jobs: Jobs = None,
    as_json: AsJson = False,
) -> Status:
    """Find the active users u from an output y with at most T wrong entries.

    Example: sigcodes decode code.json y.txt
    """
    construction, guaranteed, y, read_as, labels = _read_code(
        MatrixFile(code, transpose, layout, select), vector_file
    )
    if vector_file is not None:
        y = read_in_order(vector_file, construction.k, labels.rows)
    if y is None:
        raise InputError(f"{code} holds no output y: give VECTOR_FILE too")
    t = guaranteed if errors is None else errors
    with progress_bar() as progress:
        result = codes.decode(construction, y, t, timeout=timeout, jobs=jobs, progress=progress)
    if as_json:
        print_json(asdict(result) | {"read_as": read_as} | labels.to_json())
    else:
        print(read_as, _description(result, labels), sep="\n")
    if result.u is not None:
        return Status.YES
    return Status.NO if result.stopped is None else Status.UNDECIDED


class _CodeFile(NamedTuple):
    construction: Construction
    claimed_errors: int
    y: Vector | None  # A market-split file holds its own.
    read_as: str
    labels: Labels = NO_LABELS


def _read_code(file: MatrixFile, vector_file: str | None) -> _CodeFile:
    path = file.path
    if path == vector_file == "-":
        raise InputError("only one of CODE and VECTOR_FILE can be standard input")
    if file == MatrixFile(path) and (certificate := _certificate_in(path)) is not None:
        try:
            code, errors = codes.open_code(certificate)
        except InputError as error:
            raise InputError(f"{path}: {error}") from error
        return _CodeFile(code, errors, None, size_in_words(code.k, code.n))
    reading = file.read()
    source = reading.code if reading.recipe is None else from_recipe(reading.recipe)
    return _CodeFile(*codes.open_code(source), reading.target, reading.description, reading.labels)


def _certificate_in(path: str) -> dict[str, Any] | None:
    """The matrix reader drops a certificate's claim. It is left to explain whatever fails here."""
    if not os.path.isfile(path):
        return None
    with suppress(Unreadable):
        document = load(path)
        claim = document.get("claim") if isinstance(document, dict) else None
        if isinstance(claim, dict) and claim.get("kind") in ("construction", "distance"):
            return dict(document)
    return None


def _description(result: codes.DecodeResult, labels: Labels) -> str:
    allowance = f"at most {result.errors} error{'s' * (result.errors != 1)}" if result.errors else "no errors"
    if result.u is None or result.e is None:
        if result.stopped is None:
            return f"No u gives this y with {allowance}."
        return f"Undecided ({result.stopped}): no u with {allowance} was found, and none was ruled out."
    lines = ["u = " + " ".join(map(str, result.u))]
    if labels.users and any(result.u):
        lines.append("Active: " + ", ".join(labels.user(j) for j, sent in enumerate(result.u, 1) if sent))
    lines += [f"Error in row {labels.row(row)}: {size:+}" for row, size in enumerate(result.e, 1) if size]
    verdict = _UNIQUENESS[result.unique]
    return "\n".join(
        [*lines, f"{weight(result.u)} of {len(result.u)} users active; {verdict} with {allowance}."]
    )
