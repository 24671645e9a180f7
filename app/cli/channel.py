"""sigcodes encode and sigcodes decode"""

import os
import sys
from contextlib import suppress
from math import inf
from time import monotonic
from typing import Annotated, Any, NamedTuple

from typer import Argument, Option

from sigcodes.api import codes
from sigcodes.checkers.fields import Unreadable
from sigcodes.checkers.verify import load
from sigcodes.cli.files import LayoutChoice, MatrixFile, RowsIn, Select, UsersIn, as_warnings, read_in_order
from sigcodes.cli.limits import reading_within
from sigcodes.cli.options import Active, AsJson, Jobs, Messages, Timeout, Transpose
from sigcodes.cli.output import Status, print_json, progress_bar, warn
from sigcodes.exact.code import Vector
from sigcodes.exact.constructions import from_recipe
from sigcodes.exact.errors import InputError
from sigcodes.exact.labels import NO_LABELS, Labels
from sigcodes.exact.messages import MessageSet
from sigcodes.formats.reader import size_in_words
from sigcodes.proofs.codes.construct.result import ClaimedCode
from sigcodes.proofs.runtime import Settings
from sigcodes.reports.decoding import describe_decoding

CodeFile = Annotated[str, Argument(metavar="CODE", help="A file from construct, or any matrix.")]


def encode(
    code: CodeFile,
    vector_file: Annotated[
        str, Argument(metavar="VECTOR_FILE", help="u, a message for each user; - reads stdin.")
    ],
    messages: Messages = None,
    active: Active = None,
    transpose: Transpose = False,
    layout: LayoutChoice = None,
    select: Select = None,
    users_in: UsersIn = None,
    rows_in: RowsIn = None,
    as_json: AsJson = False,
) -> None:
    """Print y = Mu, the channel's output when the users send u.

    Example: sigcodes encode code.json u.txt > y.txt
    """
    MessageSet.of(messages, active)
    file = MatrixFile(code, transpose, layout, select, users_in, rows_in)
    claimed, _, read_as, labels, doubts = _read_code(file, vector_file)
    allowed = claimed.messages.but(messages, active)
    u, more = read_in_order(vector_file, claimed.construction.n, labels.users)
    doubts += tuple(more)
    y = codes.encode(claimed, u, messages=messages, active=active)
    if as_json:
        print_json({"y": y, **allowed.to_json(), "read_as": read_as, "warnings": doubts} | labels.to_json())
    else:
        # Standard output holds y alone, so that decode can read it.
        warn("\n".join([read_as, *as_warnings(doubts if sys.stdout.isatty() else ())]))
        print(*y)


def decode(
    code: CodeFile,
    vector_file: Annotated[
        str | None,
        Argument(
            metavar="VECTOR_FILE",
            help="y, with ? for a lost entry; - reads stdin. A market-split file has its own.",
        ),
    ] = None,
    errors: Annotated[
        int | None, Option("--errors", metavar="T", help="By default what the file guarantees, else 0.")
    ] = None,
    messages: Messages = None,
    active: Active = None,
    transpose: Transpose = False,
    layout: LayoutChoice = None,
    select: Select = None,
    users_in: UsersIn = None,
    rows_in: RowsIn = None,
    timeout: Timeout = None,
    jobs: Jobs = None,
    as_json: AsJson = False,
) -> Status:
    """Find the active users u from an output y with at most T wrong entries.

    Example: sigcodes decode code.json y.txt
    """
    MessageSet.of(messages, active)  # An impossible question is refused before any file is read.
    started, settings = monotonic(), Settings(timeout, jobs, memory=inf)
    file = MatrixFile(code, transpose, layout, select, users_in, rows_in)
    with reading_within(
        settings, dict.fromkeys(["u", "e", "unique"]) | {"errors": errors} if as_json else None
    ):
        claimed, y, read_as, labels, doubts = _read_code(file, vector_file)
    if vector_file is not None:
        y, more = read_in_order(vector_file, claimed.construction.k, labels.rows, erasures=True)
        doubts += tuple(more)
    if y is None:
        raise InputError(f"{code} holds no output y: give VECTOR_FILE too")
    left = settings.since(started).timeout
    with progress_bar() as progress:
        result = codes.decode(
            claimed,
            y,
            errors,
            messages=messages,
            active=active,
            timeout=left,
            jobs=jobs,
            progress=progress,
        )
    if as_json:
        print_json(result.to_json() | {"read_as": read_as, "warnings": doubts} | labels.to_json())
    else:
        print(read_as, describe_decoding(result, labels), *as_warnings(doubts), sep="\n")
    if result.u is not None:
        return Status.YES
    return Status.NO if result.stopped is None else Status.UNDECIDED


class _CodeFile(NamedTuple):
    claimed: ClaimedCode
    y: Vector | None  # A market-split file holds its own.
    read_as: str
    labels: Labels = NO_LABELS
    doubts: tuple[str, ...] = ()


def _read_code(file: MatrixFile, vector_file: str | None) -> _CodeFile:
    path = file.path
    if path == vector_file == "-":
        raise InputError("only one of CODE and VECTOR_FILE can be standard input")
    if file == MatrixFile(path) and (certificate := _certificate_in(path)) is not None:
        try:
            claimed = ClaimedCode.of(certificate)
        except InputError as error:
            raise InputError(f"{path}: {error}") from error
        return _CodeFile(claimed, None, size_in_words(claimed.construction.k, claimed.construction.n))
    reading = file.read()
    source = reading.code if reading.recipe is None else from_recipe(reading.recipe)
    return _CodeFile(
        ClaimedCode.of(source), reading.target, reading.description, reading.labels, reading.hints
    )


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
