"""sigcodes encode and sigcodes decode"""

import os
import sys
from contextlib import suppress
from dataclasses import replace
from math import inf
from time import monotonic
from typing import Annotated, Any

from typer import Argument, Option

from sigcodes.api import codes
from sigcodes.checkers.fields import Unreadable
from sigcodes.checkers.verify import load
from sigcodes.cli.files import MatrixFormat, as_warnings, print_answer, read_in_order
from sigcodes.cli.limits import reading_within
from sigcodes.cli.options import Active, AsJson, Limits, Messages
from sigcodes.cli.output import Status, warn
from sigcodes.exact.errors import InputError
from sigcodes.exact.messages import MessageSet
from sigcodes.formats.reader import MatrixReading, size_in_words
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
    *,
    form: MatrixFormat,
    as_json: AsJson = False,
) -> None:
    """Print y = Mu, the channel's output when the users send u.

    Example: sigcodes encode code.json u.txt > y.txt
    """
    MessageSet.of(messages, active)
    claimed, reading = _read_code(code, form, vector_file)
    allowed = claimed.messages.but(messages, active)
    u, reading = read_in_order(vector_file, reading, claimed.construction.n, reading.labels.users)
    y = codes.encode(claimed, u, messages=messages, active=active)
    if as_json:
        print_answer({"y": y, **allowed.to_json()}, reading)
    else:
        # Standard output holds y alone, so that decode can read it.
        warn("\n".join([reading.description, *as_warnings(reading.hints if sys.stdout.isatty() else ())]))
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
    *,
    form: MatrixFormat,
    limits: Limits,
    as_json: AsJson = False,
) -> Status:
    """Find the active users u from an output y with at most T wrong entries.

    Example: sigcodes decode code.json y.txt
    """
    MessageSet.of(messages, active)  # An impossible question is refused before any file is read.
    started, settings = monotonic(), Settings(**vars(limits), memory=inf)
    unanswered = dict.fromkeys(["u", "e", "unique"]) | {"errors": errors}
    with reading_within(settings, unanswered if as_json else None):
        claimed, reading = _read_code(code, form, vector_file)
    y, labels = reading.target, reading.labels  # A market-split file holds its own y.
    if vector_file is not None:
        y, reading = read_in_order(vector_file, reading, claimed.construction.k, labels.rows, erasures=True)
    if y is None:
        raise InputError(f"{code} holds no output y: give VECTOR_FILE too")
    left = replace(limits, timeout=settings.since(started).timeout)
    result = left.run(codes.decode, claimed, y, errors, messages=messages, active=active)
    print_answer(result.to_json() if as_json else describe_decoding(result, labels), reading)
    if result.u is not None:
        return Status.YES
    return Status.NO if result.stopped is None else Status.UNDECIDED


def _read_code(path: str, form: MatrixFormat, vector_file: str | None) -> tuple[ClaimedCode, MatrixReading]:
    if path == vector_file == "-":
        raise InputError("only one of CODE and VECTOR_FILE can be standard input")
    if form == MatrixFormat() and (certificate := _certificate_in(path)) is not None:
        try:
            claimed = ClaimedCode.of(certificate)
        except InputError as error:
            raise InputError(f"{path}: {error}") from error
        code = claimed.construction
        return claimed, MatrixReading(code, size_in_words(code.k, code.n))
    reading = form.read(path)
    return ClaimedCode.of(reading.source), reading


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
