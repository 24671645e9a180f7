"""A Python file of claims. Unlike a statement, the file is run."""

import runpy
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from traceback import extract_tb
from typing import Any

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.claims.catalogue import Catalogue
from sigcodes.proofs.statements.claims.source import MADE_HERE, ClaimError, in_one_line


@contextmanager
def opened_claims(path: Path) -> Iterator[Catalogue]:
    """The file's claims. While they are in use, it can import its neighbours and is blamed for errors."""
    if not path.is_file():
        raise InputError(
            f"cannot read {path}: {'it is a folder' if path.is_dir() else 'there is no such file'}"
        )
    folder = str(path.resolve().parent)
    sys.path.append(folder)
    try:
        with blaming(path):
            yield catalogue_of(runpy.run_path(str(path), run_name="sigcodes_claims"), path)
    finally:
        sys.path.remove(folder)


def catalogue_of(namespace: Mapping[str, Any], path: Path) -> Catalogue:
    """A module's list `CLAIMS`, or else every claim that it made. Its docstring gives the title."""
    claims = namespace.get("CLAIMS", namespace.get(MADE_HERE, []))
    if not isinstance(claims, list | tuple):
        raise ClaimError(f"CLAIMS must be a list of claims, not {type(claims).__name__}")
    if not claims:
        raise ClaimError("there are no claims; one looks like Claim('squares', 'n^2 >= n', over='n=1..')")
    title = str(namespace.get("__doc__") or "").strip().partition("\n")[0]
    return Catalogue(title.rstrip(".") or path.name, claims)


@contextmanager
def blaming(path: Path) -> Iterator[None]:
    """Turn what went wrong in the file into one line that says where. Other errors pass."""
    try:
        yield
    except (Exception, SystemExit) as error:
        frames = [
            frame for each in (error, error.__cause__) if each for frame in extract_tb(each.__traceback__)
        ]
        lines = [frame.lineno for frame in frames if frame.filename == str(path)]
        source = error.source if isinstance(error, ClaimError) else None
        if isinstance(error, SyntaxError) and not lines:
            raise InputError(f"{path}:{error.lineno or 1}: this is not valid Python: {error.msg}") from error
        if not lines and not isinstance(error, ClaimError):
            raise
        where = f"{path}:{lines[-1]}" if lines else source or path
        raise InputError(f"{where}: {in_one_line(error)}") from error
