"""Splits lines of text into cells, at the one separator that the whole file uses."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence

from sigcodes.exact.errors import InputError
from sigcodes.formats.cells.console import joined_blocks
from sigcodes.formats.limits import MAX_LINES, MAX_SIDE, require_at_most
from sigcodes.formats.meaning.words import is_heading
from sigcodes.formats.rows import Grid, Line, parse_rows

_EXCEL_SEPARATOR_LINE = re.compile(r'\A"?sep=.*')
_LABEL = re.compile(r'\s*+([^\s,;:="|][^\t,;:="|]{0,60}+[:=])[\s,;]*+')
_ARROW = re.compile(r"(?<=\w) ?(?:->|=>|→)(?= )")
_SPACED_NUMBERS = re.compile(r"\d +[-+]?\d")
_SEVERAL_NUMBERS = re.compile(r"\d(?:\s++|\s*+,\s*+)[-+]?\d")
_DECIMAL_COMMAS = re.compile(r"(?:\s*+[-+]?\d++,0++\s*+;?)++")
_DIGIT = re.compile(r"\d")
_SIZE = re.compile(r"\s*+\d++ ++\d++\s*+")
_LETTER = re.compile(r"[^\W\deE]")
_QUOTED = re.compile(r'"[^"]*+"')
# A spreadsheet quotes a cell that holds a line break. It is joined, and later lines keep their numbers.
_BROKEN_LINE = re.compile(r'^(?:[^"\n]|"[^"\n]*+"|(?<![^,;\t\n])"[^\W\d][^",;\t]{0,200}+")*+$', re.MULTILINE)
_HEADER_LINES = 10  # Lines at the top, in which a header may choose the separator.
_VOTERS = 5000  # Lines, evenly spread, that choose the separator.
_JUDGED = 400  # Characters of a line that count towards the choice of separator.


def read_delimited(text: str) -> Grid:
    require_at_most(text.count("\n"), MAX_LINES, "lines")
    text = _EXCEL_SEPARATOR_LINE.sub("", text, count=1)
    if text.count(".") == 1 and (sentence := text.rstrip())[-1] == "." and sentence[-2:-1].isdigit():
        text = sentence[:-1]
    return joined_blocks(parse_rows(_split_lines(text)))


def _split_lines(text: str) -> Iterator[Line]:
    if '"' in text:
        text = _BROKEN_LINE.sub(lambda found: found[0].replace("\n", " ") + "\n" * found[0].count("\n"), text)
    lines = [(f"line {number}", line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    if len(lines) == 1 and _holds_several_rows(lines[0][1]):
        require_at_most(text.count(";"), MAX_SIDE, "rows")
        lines = [(f"row {number}", row) for number, row in enumerate(lines[0][1].split(";"), 1)]
    separator, width = common_separator([line for _, line in lines])
    is_at_top = True
    for place, line in lines:
        label, rest = _label_and_rest(line)
        fits_header = separator is not None and line.count(separator) >= width > 0
        if fits_header and not line.startswith(f"{label} "):
            label, rest = "", line  # Under a header, 10:15 is one cell, and a last separator parts two.
        # Tabs and spaces look alike, so a file of tabs may have a line of numbers with spaces.
        is_spaced = separator == "\t" and not fits_header and _is_spaced(line)
        try:
            is_size = is_at_top and _SIZE.fullmatch(line)
            cells = _split(rest, None if is_spaced or is_size else separator)
        except csv.Error as error:
            raise InputError(f"{place} is not valid CSV: {error}") from error
        is_at_top = is_at_top and not any(cell.isdigit() for cell in cells[:3])
        yield place, [label, *cells] if label else cells


def _label_and_rest(line: str) -> tuple[str, str]:
    """A label may end in a colon, and a row in a comma or semicolon that separates nothing."""
    line = line.rstrip(" ")
    if line.endswith((";", ",")) and line.count(line[-1]) == 1 and _SEVERAL_NUMBERS.search(line):
        line = line[:-1]
    label = _LABEL.match(_ARROW.sub(":", line, count=1) if ">" in line or "→" in line else line)
    return (label[1], label.string[label.end() :]) if label else ("", line)


def common_separator(lines: Sequence[str]) -> tuple[str | None, int]:
    """The separator, and how often a header has it. A header decides, since lists may use another."""
    step = 1 + len(lines) // _VOTERS
    for number, line in enumerate(lines[: min(_HEADER_LINES, len(lines) - 1)]):
        if (separator := _separator(line[:_JUDGED])) is None or _DIGIT.search(line):
            continue
        sample = [line, *lines[number + 1 :: step]]
        width, *below = (_QUOTED.sub("", each).count(separator) for each in sample)
        names_columns = sum(is_heading(cell.strip(' "')) for cell in line[:_JUDGED].split(separator)) > 1
        fitting = sum(count == width or (names_columns and count > 0) for count in below)
        if 4 * fitting > 3 * len(below):  # A few lines may be titles, rules or damaged.
            return separator, width
    return _elected_separator(lines[::step]), 0


def _elected_separator(lines: Sequence[str]) -> str | None:
    """The separator of the lines that end in most numbers, so that titles have little say."""
    votes: Counter[str | None] = Counter()
    for line in lines:
        rest = _label_and_rest(line)[1]
        separator = _separator(rest)
        cells = rest[-_JUDGED:].strip().split(separator)
        if len(cells) > 1:
            votes[separator] += 1 + 4 * sum(cell.strip(' "')[-1:].isdigit() for cell in cells)
    return max(reversed(votes), key=votes.__getitem__, default=None)


def _split(line: str, separator: str | None) -> list[str]:
    if separator is None:
        cells = line.replace("|", " ").split(None, MAX_SIDE + 1)
        return [cell.strip('"') for cell in cells] if '"' in line else cells
    if '"' in line:
        require_at_most(line.count(separator), MAX_SIDE, "columns")
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    else:
        cells = (line.strip().strip("|") if separator == "|" else line).split(separator, MAX_SIDE + 1)
    return list(map(str.strip, cells))


def _holds_several_rows(line: str) -> bool:
    """As in "1 0 1; 0 1 1", which is MATLAB without the brackets."""
    if ";" not in line or not _SEVERAL_NUMBERS.search(line.partition(";")[0]):
        return False
    if _DECIMAL_COMMAS.fullmatch(line):
        raise InputError("its commas may separate entries or be decimal commas; write one row to a line")
    return True


def _separator(line: str) -> str | None:
    """The separator that this line suggests, or None for runs of white space."""
    bare = _QUOTED.sub("", line) if '"' in line else line
    if ";" in bare:
        return ";"
    if "," in bare and ("\t" not in bare.strip() or ",\t" in bare):
        return ","
    # Tabs and bars also indent rows, or mark off blocks, of entries that spaces separate.
    separator = next((each for each in "\t&|" if each in bare), None)
    return separator if separator and not _is_spaced(bare) else None


def _is_spaced(line: str) -> bool:
    return " " in line and bool(_SPACED_NUMBERS.search(line)) and not _LETTER.search(line)
