"""Matrices in brackets, as Python, NumPy, MATLAB, Mathematica, GAP, Sage and JSON write them.

Nothing is evaluated. Text around the brackets that could change the matrix, such as a transpose, is refused.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.formats.integers import quoted
from sigcodes.formats.limits import MAX_CELLS, MAX_SIDE, require_at_most, require_shape
from sigcodes.formats.rows import Grid, Line, Row, line_at, parse_rows, row_of

_CONSTRUCTOR = r"""(?:\w{1,20}\.){0,2}
    (?:(?:as)?array|mat|matrix
    |(?:Immutable)?Matrix|MatrixForm|tensor|sparse|vector|u?int\d\d?) [(\[] \s*+"""
_START = re.compile(
    rf"""^[ \t]*+ (?:(?:>>>|>>|sage:|gap>|julia>|(?:In|Out)\ ?\[\d++\]:?=?) [ \t]*+)?
    (?:[^\W\d][\w.]{{0,60}}+ [ \t]*+ (?::?=|<-) \s*+)?
    (?P<calls>(?:{_CONSTRUCTOR}){{0,2}})
    (?:(?:ZZ|QQ|RR|Integers\(\)|(?:GF|Zmod|Integers)\(\d++\)) \s*+,\s*+)?
    (?:(?<![^(\s,]) (?P<k>\d{{1,9}}) \s*+,\s*+ (?:(?P<n>\d{{1,9}}) \s*+,\s*+)?)?
    (?=[\[({{] \s*+ (?:[-+.?\d\]\[({{"']|(?i:true|false|null|none|nan|inf|infinity)\b))""",
    re.MULTILINE | re.VERBOSE,
)
_END = re.compile(
    r"(?:\s*+,\s*+(?:dtype|sparse)\s*+=\s*+[\w.'\"<]++)?(?P<closers>[\s)\]]*+)[;,\s]*+(?:\.\s*+\Z)?"
)
_TOKEN = re.compile(
    r"[\s,;]*+(?:[\[({](?P<row>[^\[\](){}]*+)[\])}]|(?P<opens>[\[({])|(?P<closes>[\])}]))",
)
_NUMPY_SCALAR = re.compile(r"np\.(?:u?int|float)\d++\(([^()]{1,40})\)")
_CONTINUATION = re.compile(r"\\\n|\.\.\.[ \t]*+\n")
_WRAPPED = re.compile(r",[ \t]*+\n")
_NO_TITLE = re.compile(
    r"""^[ \t]*+ [-+\d] [-+.,;\d \t]*+ $           # a row without brackets
    | [\[({] [ \t]*+ (?:[-+.\d]++ [,; ]++){2} [-+\d]  # a row with something before it
    | \[ [ \t]*+ [-+.\d]++ [,; ]++ [-+\d]
    | [\[({] [ \t]*+ $                              # a call that is still open
    | [\w)] [ \t]*+ [-+*/@] [\s\\]*+ \Z              # an operator that awaits the matrix
    """,
    re.MULTILINE | re.VERBOSE,
)


class _Group(NamedTuple):
    """An innermost pair of brackets."""

    line: int
    content: str


def read_brackets(text: str) -> Grid | None:
    """The cells, or None if the text has none in brackets."""
    if not any(bracket in text for bracket in "[({"):
        return None
    if "\\{" in text:  # A set in LaTeX.
        text = text.replace("\\{", "{").replace("\\}", "}").replace("$", "")
    if "np." in text:
        text = _NUMPY_SCALAR.sub(r"\1", text)
    start = _START.search(text)
    if start is None or (start["k"] and not start["calls"]):
        return None
    groups, end = _groups(text, start.end())
    _require_nothing_after(text, end, closers=len(re.findall(r"[(\[]", start["calls"])))
    grid = Grid(_rows(groups), is_enclosed=True, holds_numbers=bool(start["calls"]))
    if start["k"]:
        grid.rows = _reshaped(grid.rows, int(start["k"]), int(start["n"] or 0))
    _note_title(text[: start.start()], grid)
    return grid


def _groups(text: str, position: int) -> tuple[list[_Group], int]:
    """The rows from `position` on, whether one outer pair of brackets holds them or none, and their end."""
    groups: list[_Group] = []
    line, counted_to, is_enclosed = 1, 0, False
    while token := _TOKEN.match(text, position):
        if token["closes"]:
            return groups, token.end() if is_enclosed else position
        line += text.count("\n", counted_to, token.start(token.lastgroup or 0))
        counted_to, position = token.start(token.lastgroup or 0), token.end()
        if token["row"] is not None:
            groups.append(_Group(line, token["row"]))
            require_at_most(len(groups), MAX_SIDE, "rows")
        elif is_enclosed:
            raise InputError(f"line {line}: brackets are nested too deeply; a matrix is a list of rows")
        elif groups:
            raise InputError(f"line {line} opens a bracket that is not closed, or a second matrix")
        else:
            is_enclosed = True
    if is_enclosed and not text[position:].strip(" \t\n,"):
        raise InputError("a bracket is never closed; is the file cut short?")
    if is_enclosed:
        raise _unexpected(text, position)
    return groups, position


def _require_nothing_after(text: str, position: int, closers: int) -> None:
    end = _END.match(text, position)
    assert end is not None  # Every part of the pattern is optional.
    if end.end() < len(text):
        raise _unexpected(text, end.end())
    if len("".join(end["closers"].split())) != closers:
        raise InputError("its brackets do not match, or something unknown is applied to the matrix")


def _unexpected(text: str, position: int) -> InputError:
    rest = text[position:].lstrip(" \t\n,;")
    line = line_at(text, len(text) - len(rest))
    culprit = quoted(rest[:40].partition("\n")[0])
    return InputError(f"line {line}: {culprit} is not understood; give only closed brackets around integers")


def _rows(groups: list[_Group]) -> list[Row]:
    require_at_most(sum(group.content.count(",") for group in groups), MAX_CELLS, "entries")
    if not groups:
        raise InputError("it holds no matrix")
    rows = parse_rows(_listed_rows(groups) if len(groups) > 1 else _matlab_rows(groups[0]))
    require_shape(len(rows), 1)
    if len(rows) == 1 and groups[0].content.lstrip().startswith(("'", '"')):  # ["0110", "1011"]
        return parse_rows((f"row {i}", [row]) for i, row in enumerate(_cells(groups[0].content), 1))
    return rows


def _listed_rows(groups: list[_Group]) -> Iterator[Line]:
    for number, group in enumerate(groups, 1):
        place = f"line {group.line}" if group.line == number else f"line {group.line}, row {number}"
        cells = _cells(group.content)
        if not any(cells):
            raise InputError(f"{place} is empty")
        yield place, cells


def _matlab_rows(group: _Group) -> Iterator[Line]:
    """In one pair of brackets a semicolon ends a row, as does a line end that no comma or "..." precedes."""
    content = _WRAPPED.sub(",", _CONTINUATION.sub(" ", group.content)).replace("\n", ";")
    require_at_most(content.count(";"), 2 * MAX_SIDE, "rows")
    for number, row in enumerate(filter(str.strip, content.split(";")), 1):
        yield f"row {number}", _cells(row)


def _cells(content: str) -> list[str]:
    if "," not in content:
        cells = content.replace("|", " ").split(None, MAX_SIDE + 1)
    else:
        cells = list(map(str.strip, content.rstrip().removesuffix(",").split(",", MAX_SIDE + 1)))
    return [cell.strip("'\"") for cell in cells] if "'" in content or '"' in content else cells


def _reshaped(rows: list[Row], k: int, n: int) -> list[Row]:
    """Sage's matrix(ZZ, k, n, [...]) lists the entries row after row; n is 0 if not given."""
    cells = [cell for row in rows for cell in row.cells]
    n = n or len(cells) // max(k, 1)
    require_shape(k, n)
    if len(cells) != k * n or len(rows) not in (1, k) or len({len(row.cells) for row in rows}) > 1:
        raise InputError(f"the size is given as {k} x {n}, which does not fit the {len(cells)} entries")
    return [row_of(f"row {i + 1}", cells[i * n : (i + 1) * n]) for i in range(k)]


def _note_title(before: str, grid: Grid) -> None:
    if before.split() == [str(len(grid.rows)), str(len(grid.rows[0].cells))]:
        grid.notes.append("skipped the size line")
    elif stray := _NO_TITLE.search(before):
        line = line_at(before, stray.start())
        raise InputError(f"line {line} is neither a title nor part of the matrix in brackets below it")
    elif before.strip():
        grid.notes.append(f"skipped the text up to line {line_at(before, len(before.rstrip()))}")
