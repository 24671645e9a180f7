"""Codes in files."""

import re
import warnings
from typing import Any

from sigcodes.exact.code import Code
from sigcodes.exact.errors import InputError, one_of
from sigcodes.formats.reader import read_matrix
from sigcodes.formats.request import Layout
from sigcodes.formats.source import StrPath, require_path
from sigcodes.formats.writer import write_matrix


def read_code(
    path: StrPath,
    *,
    transpose: bool = False,
    layout: str | None = None,
    select: str | None = None,
    users_in: str | None = None,
    rows_in: str | None = None,
) -> Code:
    """Read the matrix M from text, CSV, JSON, LaTeX, alist, .npy, .npz, Matrix Market, .mat or .xlsx.

    A line of the file is a row of M; with `transpose`, it is a user. `layout` is "matrix", "pairs", "by-user"
    or "by-row", and says how to read a table of indices. `select` names a sheet, variable or array.
    `users_in` and `rows_in` are the headings of the columns that hold the users and the rows.
    A file with two readings raises `InputError`, and a lesser doubt is a warning.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "code.m")
    ...     _ = path.write_text("M = [1 1 0; 0 1 2];")
    ...     read_code(path)
    Code.of([[1, 1, 0], [0, 1, 2]])
    """
    chosen = None if layout is None else one_of("layout", layout, Layout)
    names = {"select": select, "users_in": users_in, "rows_in": rows_in}
    for keyword, name in names.items():
        if not isinstance(name, str | None):
            raise InputError(f"{keyword} must be a name, not {name!r}")
    try:
        reading = read_matrix(path, transpose=transpose, layout=chosen, **names)
    except InputError as error:
        raise InputError(_as_keywords(str(error))) from error.__cause__
    for hint in reading.hints:
        warnings.warn(f"{path}: {_as_keywords(hint)}", stacklevel=2)
    return reading.code


def _as_keywords(message: str) -> str:
    message = re.sub(r" --layout ([a-z-]+)", r" layout='\1'", message)
    message = re.sub(r" --(users|rows)-in (?=')", r" \1_in=", message)
    message = re.sub(r" --(users|rows)-in\b", r" \1_in", message)
    return message.replace(" --transpose", " transpose=True").replace(" --select", " select=")


def write_code(path: StrPath, code: Any) -> None:
    """Write the matrix M, whole or not at all, as .csv, .tsv, .json, .npy, .tex or else plain text.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "code.csv")
    ...     write_code(path, [[1, 1, 0], [0, 1, 2]])
    ...     print(path.read_text(), end="")
    1,1,0
    0,1,2
    """
    require_path(path)
    write_matrix(path, Code.of(code))
