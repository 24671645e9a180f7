"""Chooses a file's reader by its content, so that standard input and misnamed files work alike."""

import re

from sigcodes.exact.errors import InputError
from sigcodes.formats.arrays.json_object import read_json_object
from sigcodes.formats.arrays.matrix_market import read_matrix_market
from sigcodes.formats.cells.brackets import read_brackets
from sigcodes.formats.cells.comments import code_without_comments, has_comment_marks, table_without_comments
from sigcodes.formats.cells.console import require_no_scale, without_console_marks, without_r_indices
from sigcodes.formats.cells.delimited import read_delimited
from sigcodes.formats.cells.latex import read_latex
from sigcodes.formats.cells.r_code import read_r_code
from sigcodes.formats.found import Found
from sigcodes.formats.meaning.table import interpret
from sigcodes.formats.request import Request, Wanted
from sigcodes.formats.rows import Grid, row_of
from sigcodes.formats.source import decode

_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an .xls or password-protected workbook; save it as plain .xlsx or .csv",
    b"\x1f\x8b": "compressed; unpack it first",
    b"%PDF": "a PDF; copy the matrix into a text file",
}
_NPZ = re.compile(rb"PK\x03\x04.{26}[^\0]{1,200}?\.npy", re.DOTALL)
_OCTAVE_TYPE = re.compile(r"# type: (.*)")
_NAMED_VECTOR = re.compile(r"^[ \t]*+[yu][ \t]*+[=:][ \t]*+(?=\S)(.*)", re.MULTILINE)
_FINITE_RING = re.compile(
    r"""\b(?:GF|Zmod|Integers|FiniteField)\ ?\([\d^*]{1,12}\) | \bGF\d{1,6}\b | \bZ/\d{1,6}Z?\b
    | (?i:\b(?:finite|galois|binary)\ field\b | \bmod(?:ulo)?\ \d{1,6}\b)
    | (?:(?<=over\ )|(?<=[Ff]ield:\ )|(?<=[Ff]ield\ )|(?<=[Rr]ing\ ))[FZ]_?\d{1,6}\b | 𝔽\w*
    | \\mathbb\ ?\{?F\}?_\{?\w{1,6}\}?""",
    re.VERBOSE,
)
_PREAMBLE = 4000  # Characters in which a file may declare its ring.


def read_content(data: bytes, request: Request, *, suffix: str = "") -> Found:
    content = _read_collection(data, request, suffix)
    if content is None:
        if request.select is not None:
            raise InputError("it is no .xlsx, .mat or .npz file, so --select has nothing to choose")
        content = _read_single(data, request)
    if isinstance(content, Grid):
        return interpret(content, request)
    if not request.lists_indices:
        return content
    rows = [row_of(f"row {number}", row) for number, row in enumerate(content.rows, 1)]
    if not rows:
        raise InputError("it holds a recipe, and no table of indices")
    return interpret(Grid(rows, is_enclosed=True, notes=content.notes, hints=content.hints), request)


def _read_collection(data: bytes, request: Request, suffix: str) -> Grid | Found | None:
    """The readers of binary formats are imported late, because their libraries are slow to load."""
    if _NPZ.match(data):
        from sigcodes.formats.arrays.npz import read_npz

        return read_npz(data, request.select)
    if data.startswith(b"PK\x03\x04"):
        from sigcodes.formats.cells.spreadsheet import read_xlsx

        return read_xlsx(data, request)
    # Version 4 of MATLAB's format has no signature, and 4ti2 gives its text files the same ending.
    if (data.startswith(b"MATLAB") and b"\0" in data) or (suffix == ".mat" and b"\0\0" in data):
        from sigcodes.formats.arrays.matlab import read_mat

        return read_mat(data, request.select)
    return None


def _read_single(data: bytes, request: Request) -> Grid | Found:
    if data.startswith(b"\x93NUMPY"):
        from sigcodes.formats.arrays.npy import read_npy

        return read_npy(data)
    for signature, kind in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise InputError(f"it is {kind}")
    text = decode(data)
    if not text or text.isspace():
        raise InputError("it is empty")
    if found := read_json_object(text, request):
        return found
    content = read_matrix_market(text) or _cells_in(text, request.wanted)
    if ring := _FINITE_RING.search(text, 0, _PREAMBLE):
        content.hints.append(f"{ring[0]} was ignored: entries and sums are integers, never reduced")
    return content


def _cells_in(text: str, wanted: Wanted) -> Grid:
    _require_one_dense_octave_variable(text)
    text = without_console_marks(text)
    is_commented = has_comment_marks(text)
    code = _bare(code_without_comments(text) if is_commented else text, wanted)
    if grid := read_latex(code) or read_r_code(code) or read_brackets(code):
        return grid
    if not is_commented:
        return read_delimited(code)
    table, doubts = table_without_comments(text)
    grid = read_delimited(_bare(table, wanted))
    grid.hints += doubts
    return grid


def _bare(text: str, wanted: Wanted) -> str:
    require_no_scale(text)
    return without_r_indices(text if wanted is Wanted.MATRIX else _named_vector(text))


def _require_one_dense_octave_variable(text: str) -> None:
    """Octave says in comments what its numbers mean, and only a full matrix means what it shows."""
    kinds = _OCTAVE_TYPE.findall(text) if "# name: " in text else []
    if len(kinds) > 1 or any(kind.strip() not in ("matrix", "bool matrix") for kind in kinds):
        raise InputError("an Octave text file must hold one full matrix; save it with the option -v7")


def _named_vector(text: str) -> str:
    """Pick the line "y = ..." or "u = ..." out of a command's output."""
    lines = _NAMED_VECTOR.findall(text)
    if len(lines) > 1:
        raise InputError("it names more than one vector; keep the line that is meant")
    is_whole_vector = lines and not lines[0].startswith(("[", "(", "{", "np.", "array", "c(", "\\"))
    return lines[0] if is_whole_vector else text
