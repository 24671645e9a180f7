"""Writes a file whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from sigcodes.exact.errors import InputError
from sigcodes.proofs.long_json import COMPACT, dumps


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Replace `path` with `content`. A full disk or an interruption leaves the old file as it was."""
    data = content.encode() if isinstance(content, str) else content
    try:
        if Path(path).exists() and not Path(path).is_file():
            Path(path).write_bytes(data)  # A device or a pipe must be written to, never replaced.
        else:
            _replace(Path(path).resolve(), data)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error


def json_text(record: dict[str, Any]) -> str:
    """A field to a line, so that the claim of even a large certificate can be read at its top."""
    fields = (f"{dumps(name)}: {dumps(value, separators=COMPACT)}" for name, value in record.items())
    return "{\n" + ",\n".join(fields) + "\n}\n"


def require_writable(path: str | os.PathLike[str]) -> None:
    """Refuse a hopeless destination now, and not after the long computation that fills it."""
    target = Path(path)
    if target.is_dir():
        raise InputError(f"cannot write {path}: it is a folder")
    if not target.parent.is_dir():
        raise InputError(f"cannot write {path}: the folder {target.parent} does not exist")
    if not os.access(target if target.exists() else target.parent, os.W_OK):
        raise InputError(f"cannot write {path}: permission denied")


def require_destinations(*paths: str | os.PathLike[str] | None, read: str | None = None) -> None:
    """Each that is given must be writable, and be neither another of them nor the file that is `read`."""
    taken = [] if read is None else [os.path.realpath(read)]
    for path in filter(None, paths):
        require_writable(path)
        if os.path.realpath(path) in taken:
            raise InputError(f"{path} is named twice, and would be overwritten")
        taken.append(os.path.realpath(path))


def prepare_reports(folder: Path, paths: Iterable[Path]) -> None:
    """Make the folders for these files, and refuse now any that could not be written."""
    for path in paths:
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot use {folder} as the folder for reports: {error.strerror}") from error
        require_writable(path)


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".sigcodes-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
