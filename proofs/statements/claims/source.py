"""Where a claim was written, so that its file can list it and an error can point at it."""

from collections.abc import Sequence
from types import FrameType
from typing import Any, NamedTuple

from sigcodes.exact.errors import InputError

MADE_HERE = "__claims__"  # A module's own list of the claims that it made while it loaded.


class Source(NamedTuple):
    file: str
    line: int

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


class ClaimError(InputError):
    """A mistake in a claim, or in a set of them."""

    def __init__(self, message: str, source: Source | None = None) -> None:
        super().__init__(message)
        self.source = source


class MistakenMarks(InputError):
    """Marks of a draft that cannot be read. `audit` holds the verdicts on the others, if there are any."""

    def __init__(self, mistakes: Sequence[str], audit: Any = None) -> None:
        super().__init__(mistakes[0])
        self.mistakes, self.audit = tuple(mistakes), audit
        for mistake in mistakes[1:]:
            self.add_note(f"error: {mistake}")

    def __reduce__(self) -> tuple[type, tuple[tuple[str, ...], Any]]:
        return MistakenMarks, (self.mistakes, self.audit)


def in_one_line(error: BaseException) -> str:
    message = str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"
    return " ".join(message.split()).removesuffix(":")


def register(claim: Any, caller: FrameType | None) -> Source | None:
    """Note the claim in the module that is being loaded, so that a file need not name or list its claims."""
    while caller and caller.f_globals.get("__name__") == "dataclasses":  # It is a copy, made by `replace`.
        caller = caller.f_back
    if caller is None or str(caller.f_globals.get("__name__")).startswith("sigcodes."):
        return None
    source = Source(caller.f_code.co_filename, caller.f_lineno)
    while caller and caller.f_code.co_name != "<module>":
        caller = caller.f_back
    if caller and caller.f_globals.get("__name__") != "__main__":
        caller.f_globals.setdefault(MADE_HERE, []).append(claim)
    return source
