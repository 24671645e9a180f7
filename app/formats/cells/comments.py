"""Removes comments. Each becomes empty, so that lines keep their numbers."""

import re
from collections import Counter
from itertools import islice
from operator import itemgetter

from sigcodes.formats.cells.delimited import common_separator
from sigcodes.formats.limits import MAX_LINES, require_at_most
from sigcodes.formats.meaning.words import Role, role_of

# Neither a spreadsheet's #N/A, nor 50%, nor a web address starts a comment; nor does a sign within quotes.
_MARK = r"\#(?!N/A|[A-Z/0]{3,5}[!?]) | %(?<![\d\\]%) | //(?<!\S//) | ```"
_QUOTED_OR_MARK = re.compile(rf'"[^"\n]*+" | (?P<mark>{_MARK})', re.VERBOSE)
_QUOTED_OR_COMMENT = re.compile(rf'(?P<quoted>"[^"\n]*+") | (?:{_MARK}).*', re.VERBOSE)
_WHOLE_LINE = re.compile(rf"[ \t]*+(?!\#[,;][^\W\d])(?:{_MARK})", re.VERBOSE)
# NumPy's savetxt writes the header as a comment.
_COMMENTED_PAIR = re.compile(
    r"^[#%] ?(([A-Za-z_]{1,30})[ \t,;]++([A-Za-z_]{1,30}))[ \t]*+$(?=\n[ \t]*+\d++[ \t,;]++\d++$)",
    re.MULTILINE,
)
_NUMBERED = re.compile(r"(?<=[,;])#\d")
_NUMBERED_LINE = re.compile(r"#\d++[,;\t]")
_ENDS_IN_NUMBERS = re.compile(r"(?:^|[\s,;])[-+]?[\d.]++[\s,;]++[-+]?[\d.]++[\s,;]*+\Z")
_NUMBER_SIGN = re.compile(r"(?<=[^\W\d])\s?#\s?(?:\d|$)|(?<=[,;:\d])\s?#\d")
_LETTER = re.compile(r"[^\W\d]")
_MOST_MARKS = 100  # In a line with more that are parts of cells, so are the rest.
_NEARBY = 80  # Characters before a mark that say what it is.


def has_comment_marks(text: str) -> bool:
    return any(start in text for start in ("#", "%", "//", "```"))


def code_without_comments(text: str) -> str:
    require_at_most(text.count("\n"), MAX_LINES, "lines")
    return _QUOTED_OR_COMMENT.sub(r"\g<quoted>", text)


def table_without_comments(text: str) -> tuple[str, list[str]]:
    """In a table a mark may be part of a cell, as in "Pool #1". Also returns the doubts."""
    lines = _COMMENTED_PAIR.sub(_if_it_names_both, text, count=1).split("\n")
    numbers = [found[0] for found in map(_NUMBERED_LINE.match, lines) if found]
    are_labels = len(set(numbers)) == len(numbers) > 1 and not any(line[:1].isdigit() for line in lines)
    whole = {
        i: line
        for i, line in enumerate(lines)
        if _WHOLE_LINE.match(line) and not (are_labels and _NUMBERED_LINE.match(line))
    }
    lines = ["" if i in whole else line for i, line in enumerate(lines)]
    separator = common_separator([line for line in lines if line.strip()])[0] or "\n"
    unmarked = (line for line in lines if separator in line and not has_comment_marks(line))
    widths = Counter(_separators(line, separator) for line in unmarked)
    usual = max(widths, key=widths.__getitem__, default=None)
    doubts = []
    for i, line in enumerate(lines):
        if has_comment_marks(line) and (start := _comment_start(line, separator, usual)) is not None:
            lines[i] = line[:start]
            if separator in lines[i] and _LETTER.search(lines[i].rpartition(separator)[2]):
                doubts.append(f"the end of line {i + 1} was skipped as a comment; quotes would keep it")
    first = next((i for i, line in enumerate(lines) if line.strip()), len(lines))
    for i, line in whole.items():
        is_like_a_row = line[1:2].isalnum() and _separators(line, separator) == usual
        if is_like_a_row and i > first and _LETTER.search(lines[first]):
            doubts.append(f"line {i + 1} was skipped as a comment; quotes would keep it")
    return "\n".join(lines), doubts[:1]


def _comment_start(line: str, separator: str, usual: int | None) -> int | None:
    """`usual` is the number of separators in the lines that have no mark."""
    width = _separators(line, separator)
    for found in islice(filter(itemgetter("mark"), _QUOTED_OR_MARK.finditer(line)), _MOST_MARKS):
        start = found.start()
        before, seen = line[max(0, start - _NEARBY) : start], _separators(line[:start], separator)
        cells_kept = seen + bool(before.rpartition(separator)[2].strip())
        if not start or (usual is not None and cells_kept <= usual <= width):
            continue
        is_apart = before[-1] != separator and (before[-1] + line[found.end() : found.end() + 1]).isspace()
        is_cell = _NUMBERED.match(line, start) or (before[-1] == separator and usual not in (None, seen - 1))
        if _ENDS_IN_NUMBERS.search(before) and not is_cell:
            return start
        if _NUMBER_SIGN.match(line, start - before[-1].isspace()):
            continue
        if not width or (is_apart and (usual is not None or seen == width)):
            return start
    return None


def _separators(text: str, separator: str) -> int:
    return sum(part.count(separator) for part in text.split('"')[::2])


def _if_it_names_both(comment: re.Match[str]) -> str:
    return comment[1] if {role_of(comment[2]), role_of(comment[3])} == set(Role) else ""
