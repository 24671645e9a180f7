"""Remembers finished pieces in a file. Each is known by its name and whole input, so none is mistaken."""

import hashlib
import os
import warnings
from collections.abc import Callable
from pathlib import Path
from time import monotonic
from typing import Any

from sigcodes.exact.errors import InputError, SearchWarning
from sigcodes.proofs.atomic import require_writable, write_atomically
from sigcodes.proofs.long_json import COMPACT, dumps, loads

FORMAT = 1
_SECONDS_BETWEEN_SAVES = 1.0  # The whole file is written each time, and a kill loses only this much.


class Checkpoint:
    """Without a path it remembers nothing."""

    def __init__(self, path: str | os.PathLike[str] | None, question: Any) -> None:
        self._path = None if path is None else Path(path)
        self._pieces: dict[str, Any] = {}
        self._unsaved = self._is_failing = False
        self._due = 0.0
        if self._path is not None:
            require_writable(self._path)
            self._question = _digest(question)
            if self._path.exists() and self._path.stat().st_size:
                self._pieces = _read(self._path, self._question)
            else:
                self._unsaved = True

    def has(self, piece: Callable[[Any], Any], task: Any) -> bool:
        return bool(self._pieces) and _key(piece, task) in self._pieces

    def result(self, piece: Callable[[Any], Any], task: Any) -> Any:
        return self._pieces[_key(piece, task)]

    def record(self, piece: Callable[[Any], Any], task: Any, result: Any) -> Any:
        if self._path is not None:
            self._pieces[_key(piece, task)] = loads(dumps(result))
            self._unsaved = True
            self.save_if_due()
        return result

    def save_if_due(self) -> None:
        if monotonic() >= self._due:
            self.save()

    def save(self) -> None:
        if self._path is None or not self._unsaved:
            return
        started = monotonic()
        content = {
            "format": FORMAT,
            "kind": "checkpoint",
            "question": self._question,
            "digest": _digest(self._pieces),
            "pieces": self._pieces,
        }
        try:
            write_atomically(self._path, dumps(content, separators=COMPACT))
            self._unsaved = False
        except InputError as error:  # The search is worth more than its checkpoint, and room may come free.
            if not self._is_failing:
                warnings.warn(f"{error}; the search goes on, but may not be resumable", SearchWarning, 1)
        self._is_failing = self._unsaved
        # A large file is saved less often, so that saving stays a twentieth of the run.
        self._due = monotonic() + max(_SECONDS_BETWEEN_SAVES, 20 * (monotonic() - started))


def _read(path: Path, question: str) -> dict[str, Any]:
    try:
        content = loads(path.read_bytes())
    except (ValueError, RecursionError):
        content = None
    if not isinstance(content, dict) or content.get("kind") != "checkpoint":
        raise InputError(f"{path} is not a checkpoint; it was left as it is")
    if content.get("format") != FORMAT:
        raise InputError(
            f"{path} has checkpoint format {content.get('format')!r}; this release reads {FORMAT}"
        )
    if content.get("question") != question:
        raise InputError(f"{path} is the checkpoint of another matrix or question; it was left as it is")
    pieces = content.get("pieces")
    if not isinstance(pieces, dict) or content.get("digest") != _digest(pieces):
        raise InputError(f"the checkpoint {path} is damaged; delete it to start afresh")
    return pieces


def _key(piece: Callable[[Any], Any], task: Any) -> str:
    return _digest([piece.__name__, task])[:32]


def _digest(data: Any) -> str:
    return hashlib.sha256(dumps(data, sort_keys=True).encode()).hexdigest()
