"""Matrices as R code: matrix(c(...), ...), rbind, cbind, and what dput writes. Nothing is evaluated."""

import re

from sigcodes.exact.errors import InputError
from sigcodes.exact.labels import Labels
from sigcodes.formats.integers import quoted
from sigcodes.formats.limits import MAX_SIDE, require_at_most, require_shape
from sigcodes.formats.rows import Cell, Grid, Row, parse_rows, row_of

_START = re.compile(
    r"""^[ \t>]*+ (?:[\w.]{1,60}+ [ \t]*+ (?:<-|=) \s*+)?
    (?:(?P<call>matrix|rbind|cbind|structure|array) \s*+\(\s*+)?
    (?=(?:\w{1,20}+ \s*+=\s*+ (?:\w{1,9}+ \s*+,\s*+)?){0,4} c\s*+\()""",
    re.MULTILINE | re.VERBOSE,
)
_ARGUMENT = re.compile(
    r"\s*+(?:(?P<name>[\w.]++)\s*+=\s*+)?(?:c\s*+\((?P<list>[^()]*+)\)|(?P<word>\w++))\s*+(?P<end>[,)]|;?\s*+\Z)"
)
_SIDES = re.compile(r"\.?[dD]im\s*+=\s*+(\d{1,9}):(\d{1,9})")
_STRING = re.compile(r"\"[^\"]*+\"|'[^']*+'")
_NAMES = r"\s*+(?:\w++\s*+=\s*+)?(NULL|c\([^()]*+\))\s*+"
_DIMNAMES = re.compile(rf",\s*+\.?[dD]imnames\s*+=\s*+list\({_NAMES},{_NAMES}\)")
_PROMPT = re.compile(r"^\+ ", re.MULTILINE)
_LONG = re.compile(r"(?<=\d)L\b")
_FLAGS = {"TRUE": True, "T": True, "FALSE": False, "F": False}
_PARAMETERS = {
    "matrix": ("data", "nrow", "ncol", "byrow"),
    "array": ("data", "dim"),
    "structure": ("data", "dim"),
}

_Argument = tuple[str, list[str]]  # Its name, if any, and its values.


def read_r_code(text: str) -> Grid | None:
    """The cells, or None if the text is no such call."""
    start = _START.search(text) if "c(" in text or "c (" in text else None
    if start is None:
        return None
    if text[: start.start()].strip():
        raise InputError("it has more than the one R expression; keep only the matrix")
    call = start["call"]
    code = _SIDES.sub(_as_list, _PROMPT.sub("", text[start.end() :]))
    labels = Labels()
    if names := _DIMNAMES.search(code):
        code = code[: names.start()] + code[names.end() :]
        labels = Labels(*(tuple(name[1:-1] for name in _STRING.findall(side)) for side in names.groups()))
    arguments = _arguments(_LONG.sub("", code), is_call=bool(call))
    if call in _PARAMETERS:
        rows = _filled(_by_name(arguments, _PARAMETERS[call]))
    else:
        rows = parse_rows((f"vector {i}", values) for i, (_, values) in enumerate(arguments, 1))
        rows = _columns(rows) if call == "cbind" else rows
        if call and all(given := tuple(name for name, _ in arguments)):
            labels = Labels((), given) if call == "cbind" else Labels(given, ())
    return Grid(rows, is_enclosed=True, holds_numbers=True, labels=labels)


def _as_list(sides: re.Match[str]) -> str:
    """dput writes the sides 3 and 4 as 3:4."""
    return f"dim = c({sides[1]}, {sides[2]})" if abs(int(sides[1]) - int(sides[2])) == 1 else sides[0]


def _arguments(text: str, *, is_call: bool) -> list[_Argument]:
    arguments: list[_Argument] = []
    position = 0
    while argument := _ARGUMENT.match(text, position):
        values = [argument["word"]] if argument["list"] is None else argument["list"].split(",")
        arguments.append((argument["name"] or "", [value.strip() or "NULL" for value in values]))
        require_at_most(len(arguments), MAX_SIDE, "rows")
        position = argument.end()
        if argument["end"] != ",":
            if (argument["end"] == ")") == is_call and not text[position:].strip("; \t\n"):
                return arguments
            break
    rest = text[position:].strip()
    if not rest:
        raise InputError("its brackets do not match; is the file cut short?")
    raise InputError(f"{quoted(rest.partition(chr(10))[0])} is not understood; give R's matrix plain")


def _by_name(arguments: list[_Argument], parameters: tuple[str, ...]) -> dict[str, list[str]]:
    named = {name.lstrip(".").lower(): values for name, values in arguments if name}
    unnamed = [values for name, values in arguments if not name]
    named |= zip([name for name in parameters if name not in named], unnamed, strict=False)
    if len(named) < len(arguments) or "data" not in named or named.keys() - set(parameters):
        raise InputError(f"R's call may only have the arguments {', '.join(parameters)}, each once")
    return named


def _filled(arguments: dict[str, list[str]]) -> list[Row]:
    """R fills a matrix column by column unless told otherwise. It would recycle a short list; we refuse."""
    cells: list[Cell] = []
    for start in range(0, len(arguments["data"]), MAX_SIDE):
        cells += parse_rows([("the list", arguments["data"][start : start + MAX_SIDE])])[0].cells
    sides = arguments.get("dim") or [*arguments.get("nrow", ["0"]), *arguments.get("ncol", ["0"])]
    by_row = _FLAGS.get(",".join(arguments.get("byrow", ["F"])))
    if len(sides) != 2 or not all(side.isdecimal() and len(side) < 10 for side in sides) or by_row is None:
        raise InputError("R's matrix needs its two sides as plain numbers, and byrow as TRUE or FALSE")
    k, n = map(int, sides)
    k = k or len(cells) // (n or 1)
    n = n or len(cells) // max(k, 1)
    if k * n != len(cells):
        raise InputError(f"the size {k} x {n} does not fit the {len(cells)} entries")
    require_shape(k, n)
    return [row_of(f"row {i + 1}", cells[i * n : (i + 1) * n] if by_row else cells[i::k]) for i in range(k)]


def _columns(vectors: list[Row]) -> list[Row]:
    if len({len(vector.cells) for vector in vectors}) > 1:
        raise InputError("the columns given to cbind differ in length")
    columns = zip(*(vector.cells for vector in vectors), strict=True)
    return [row_of(f"row {i}", cells) for i, cells in enumerate(columns, 1)]
