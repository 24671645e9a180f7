"""How a certificate about a code names its messages, and how one is written so that it can be read."""

import os
from typing import Any

from sigcodes.checkers.fields import Unreadable
from sigcodes.checkers.verify import MAX_BYTES, require_within_limits
from sigcodes.exact.errors import InputError, whole_number
from sigcodes.exact.messages import BINARY, MessageSet
from sigcodes.proofs.atomic import json_text, write_atomically


def opening(claim: dict[str, Any], messages: MessageSet, first_format: int = 1) -> dict[str, Any]:
    """The oldest format that serves, and the claim. A checker of format 1 knows only the messages 0 and 1."""
    if messages == BINARY and first_format == 1:
        return {"format": 1, "claim": claim}
    return {"format": max(2, first_format), "claim": claim | messages.to_json()}


def claimed_messages(certificate: dict[str, Any]) -> MessageSet:
    version, claim = whole_number("the file's 'format'", certificate.get("format")), certificate["claim"]
    if not 1 <= version <= (newest := 3 if claim.get("kind") == "construction" else 2):
        raise InputError(
            f"the file has format {min(version, 10**9)}; this release reads formats 1 to {newest}"
        )
    if (version > 1) != isinstance(claim.get("messages"), list) or (version == 1 and "active" in claim):
        raise InputError("a claim lists its 'messages' from format 2 on, and only there")
    return MessageSet.of(claim.get("messages"), claim.get("active"))


def require_room(path: str | os.PathLike[str], k: int, n: int) -> None:
    """Refuse now a matrix that no certificate could list, and not after the search."""
    if 2 * k * n > MAX_BYTES:
        raise InputError(
            f"cannot write {path}: with its {k:,} x {n:,} matrix it would pass the {MAX_BYTES >> 20} MB that "
            "verify reads; the .json file of a constructed code is its own certificate"
        )


def write_certificate(path: str | os.PathLike[str], certificate: dict[str, Any]) -> int:
    """Of a distance. A proof too large for `verify` is left out. Returns the lower bound that is claimed."""
    data, claim = json_text(certificate).encode(), certificate["claim"]
    try:
        require_within_limits(data, "it")
    except Unreadable as error:
        if certificate["proof"] is None:
            raise InputError(f"cannot write {path}, since verify would refuse it: {error}") from error
        return write_certificate(path, certificate | {"claim": claim | {"lower": 0}, "proof": None})
    write_atomically(path, data)
    return int(claim["lower"])
