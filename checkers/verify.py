"""Opens a certificate, within limits, and hands it to the checker of its kind."""

import json
import os
import re
import sys
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from .fields import Progress, Rejected, Unreadable, long_integer

FORMAT = 1
# Each kind of claim, with its checker and the newest of its formats.
KINDS = {
    "distance": (".codes.distance", 2),
    "construction": (".codes.construction", 3),
    "counterexample": (".counterexample", 1),
    "length": (".codes.length", 1),
    "proof": (".proof", 3),
    "information": (".information", 3),
    "distribution": (".distribution", 3),
    "vectors": (".vectors", 3),
}
MAX_BYTES = 64 * 2**20
MAX_CONTAINERS = 4_000_000
MAX_DIGITS = 100_000
# Any other sign may be invisible, or look like one of these.
_ODD_SIGN = re.compile("[^ -~α-ξπ-ωΓΔΘΛΞΠΣΦΨΩ]")


@dataclass(frozen=True)
class Verification:
    """`statement` is what was proved when `valid`; otherwise `reason` says why nothing was."""

    valid: bool
    statement: str | None
    reason: str | None

    def __bool__(self) -> bool:
        return self.valid

    def to_json(self) -> dict[str, Any]:
        return {"valid": self.valid, "statement": self.statement, "reason": self.reason}


def verify(
    certificate: Any, progress: Progress = lambda label, fraction: None, jobs: int = 1
) -> Verification:
    """Check a certificate. Raises `Unreadable` for anything that is not one.

    `jobs` processes may share the lattice search of a distance certificate.
    """
    claim = certificate.get("claim") if isinstance(certificate, dict) else None
    if not isinstance(claim, dict) or type(certificate.get("format")) is not int:
        raise Unreadable("this is not a certificate: it needs a 'format' number and a 'claim'")
    if not 0 < certificate["format"] < 10**9:
        raise Unreadable("the certificate's 'format' is no version number")
    module, newest = KINDS[claim["kind"]] if claim.get("kind") in list(KINDS) else (None, FORMAT)
    if certificate["format"] > newest:
        raise Unreadable(
            f"the certificate has format {certificate['format']}; this release reads up to {newest}"
        )
    if module is None:
        raise Unreadable(f"the claim's kind must be one of {', '.join(KINDS)}")
    checker = import_module(module, __package__)
    try:
        options = {"jobs": jobs} if claim["kind"] == "distance" else {}
        return Verification(True, _visible(checker.check(certificate, progress, **options)), None)
    except Rejected as rejection:
        return Verification(False, None, str(rejection))
    except RecursionError as error:
        raise Unreadable("the certificate is nested too deeply") from error


def _visible(text: str) -> str:
    return _ODD_SIGN.sub(lambda sign: f"\\u{{{ord(sign[0]):x}}}", text)


def load(path: str | os.PathLike[str]) -> Any:
    """Read a JSON file, or standard input for "-"."""
    try:
        if path == "-":
            data = sys.stdin.buffer.read(MAX_BYTES + 1)
        else:
            with open(path, "rb") as file:
                data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise Unreadable(f"cannot read {path}: {error.strerror}") from error
    require_within_limits(data, str(path))
    try:
        return json.loads(data, object_pairs_hook=_without_repeats, parse_int=long_integer)
    except RecursionError as error:
        raise Unreadable(f"{path} is nested too deeply") from error
    except ValueError as error:
        raise Unreadable(f"{path} is not a certificate: it is not JSON ({error})") from error


def require_within_limits(data: bytes, name: str) -> None:
    if len(data) > MAX_BYTES:
        raise Unreadable(f"{name} is larger than the limit of {MAX_BYTES >> 20} MB")
    if data.count(b"[") + data.count(b"{") > MAX_CONTAINERS:
        raise Unreadable(f"{name} holds more lists and objects than the limit of {MAX_CONTAINERS:,}")
    digit_runs = data.translate(bytes(byte in b"0123456789" for byte in range(256)), b"\0")
    if b"\1" * (MAX_DIGITS + 1) in digit_runs:
        raise Unreadable(f"{name} holds a number longer than the limit of {MAX_DIGITS:,} digits")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """With a field given twice, a reader might see one value and the checker the other."""
    record = dict(pairs)
    if len(record) < len(pairs):
        raise Unreadable("the certificate gives a field twice")
    return record
