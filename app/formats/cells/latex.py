"""LaTeX's matrix environments, array and tabular."""

import re
from collections.abc import Iterator

from sigcodes.exact.errors import InputError
from sigcodes.formats.limits import MAX_SIDE, require_at_most
from sigcodes.formats.rows import Grid, Line, line_at, parse_rows

_COLUMN_SPECIFICATION = r"\s*+(?:\[\w\])?\s*+\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_BEGIN = re.compile(r"\\begin\s*+\{(?P<name>[pbBvV]?(?:small)?matrix\*?|array|tabular)\}")
_SPACING = re.compile(
    r"\\(?:[ht]line|toprule|midrule|bottomrule|q?quad|[,;:! ]|h?phantom\s*+\{[^{}]*+\}"
    r"|(?:math|text)(?:bf|tt))|[{}$~]"
)
_ROW_END = re.compile(r"\\\\(?:\[[^\[\]]{1,20}\])?|\\cr\b")
_FACTOR_BEFORE = re.compile(r"(?:[-\d]|\\frac\s*\{.*\}|\\cdot|\\otimes)\s*(?:\\left\s*[(\[]\s*)?\Z")
_SPACED_BITS = re.compile(r"[01](?:\s++[01])++")
_OUR_COLUMN = "{*{1}{r}}"  # How the writer declares a code with one user.
_POWER_AFTER = re.compile(r"\s*+(?:\\right\s*+[)\]]\s*+)?[\^']")


def read_latex(text: str) -> Grid | None:
    """The cells, or None if the text has no such environment."""
    begin = _BEGIN.search(text)
    if begin is None:
        return None
    if second := _BEGIN.search(text, begin.end()):
        raise InputError(f"line {line_at(text, second.start())} begins a second matrix; keep only one")
    closing = f"\\end{{{begin['name']}}}"
    end = text.find(closing, begin.end())
    if end < 0:
        raise InputError(f"{closing} is missing; is the file cut short?")
    before = text[max(0, begin.start() - 80) : begin.start()].rpartition("\n")[2]
    if _FACTOR_BEFORE.search(before) or _POWER_AFTER.match(text, end + len(closing)):
        line = line_at(text, begin.start())
        raise InputError(f"the matrix in line {line} has a factor, power or transpose; give it plain")
    options = _COLUMN_SPECIFICATION if begin["name"] in ("array", "tabular") else r"\[[lcr]\]"
    body = re.sub(rf"\A{options}", "", text[begin.end() : end], count=1)
    has_margins = begin["name"] == "tabular" or "\\hline" in body
    is_ours = text.startswith(_OUR_COLUMN, begin.end())
    return Grid(parse_rows(_rows(body)), is_enclosed=not has_margins, holds_numbers=is_ours)


def _rows(body: str) -> Iterator[Line]:
    rows = _ROW_END.split(body, MAX_SIDE + 1)
    require_at_most(len(rows), MAX_SIDE + 1, "rows")
    for number, row in enumerate(rows, 1):
        cells = _SPACING.sub("", row).split("&", MAX_SIDE + 1)
        # TeX ignores the space in "- 1".
        cells = ["." if cell.strip() == r"\cdot" else cell.strip().replace("- ", "-") for cell in cells]
        is_spaced_word = len(cells) == 1 and _SPACED_BITS.fullmatch(cells[0])
        yield f"row {number}", cells[0].split() if is_spaced_word else cells
