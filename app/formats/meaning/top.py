"""Finds where a table's titles and header end, and its rows of entries begin."""

import re
from collections import Counter
from itertools import takewhile
from typing import NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.formats.meaning.words import (
    NUMBER_LIKE,
    are_distinct,
    common_pattern,
    counts,
    is_heading,
    is_word,
    pattern_of,
)
from sigcodes.formats.rows import Cell, Row, has_text, text_of

_RULE = re.compile(r"[-=_:+─|]{3,}")
_UNSPLIT_ENTRY = re.compile(r",[-+\d]")
_SEPARATORS_TO_SPACES = str.maketrans(",;|&", "    ")


class Top(NamedTuple):
    titles: list[Row]
    header: Row | None
    body: list[Row]
    corner: Cell = ""  # The heading of the labels, where it has a line to itself.


class _Shape(NamedTuple):
    labelled: bool
    entries: int
    annotated: bool  # A word follows the entries.

    @property
    def cells(self) -> int:
        return self.labelled + self.entries + self.annotated


def without_decoration(rows: list[Row]) -> tuple[list[Row], int]:
    """The rows without ruled lines and empty columns on the left, and the number of those columns."""
    others = [row for row in rows if not all(isinstance(c, str) and _RULE.fullmatch(c) for c in row.cells)]
    if others and (isinstance(others[-1].cells[-1], int) or others[-1].last.strip("+-0")):
        rows = others  # Among rows of signs, "-----" is a row.
    rows = _without_index(_with_whole_labels(rows))
    numeric = [row for row in rows if isinstance(row.cells[-1], int)]
    if any(row.cells[0] != "" for row in numeric):
        return rows, 0
    indent = min((next(i for i, cell in enumerate(row.cells) if cell != "") for row in numeric), default=0)
    blank = ("",) * indent
    if any(row.cells[:indent] != blank and len(row.cells) == len(numeric[0].cells) for row in rows):
        return rows, 0  # An empty column with a heading keeps its place.
    moved = [row._replace(cells=row.cells[indent:]) if row.cells[:indent] == blank else row for row in rows]
    return moved, indent


def _without_index(rows: list[Row]) -> list[Row]:
    """R and pandas write their own numbers before a column of labels, as in ",pool,count"."""
    if len(rows) < 2 or len(rows[0].cells) < 3 or rows[0].cells[0] != "" or not is_heading(rows[0].cells[1]):
        return rows
    index = [row.cells[0] for row in rows[1:]]
    if has_text(index) or not are_distinct(index) or any(len(row.cells) < 3 for row in rows):
        return rows
    return [row._replace(cells=row.cells[1:]) for row in rows]


def _with_whole_labels(rows: list[Row]) -> list[Row]:
    """Spaces split "Pool 1 0 1 1" after "Pool". A word that starts line after line needs its number."""
    word = rows[-1].cells[0] if rows else ""
    if not is_word(word) or text_of(word)[-1] in ":=":
        return rows
    body = list(takewhile(lambda row: len(row.cells) > 2 and row.cells[0] == word, reversed(rows)))[::-1]
    numbers = [row.cells[1] for row in body]
    if len(body) < 2 or not are_distinct(numbers) or not (is_heading(word) or counts(numbers)):
        return rows
    above = rows[-len(body) - 1].cells if len(body) < len(rows) else ()
    if len(above) == len(body[0].cells) and (isinstance(above[1], int) or not is_heading(word)):
        return rows  # The word and the number have columns of their own.
    joined = [row._replace(cells=(f"{word} {text_of(row.cells[1])}", *row.cells[2:])) for row in body]
    return rows[: -len(body)] + joined


def split_top(rows: list[Row]) -> Top:
    shape = _usual_shape(rows)
    start = next((number for number, row in enumerate(rows) if not _is_title(row, shape)), len(rows))
    titles, body = rows[:start], rows[start:]
    if not body:
        cause = f": {rows[0].place} is no row of integers" if rows else ""
        are_pairs = len(rows) > 2 and all(len(row.cells) == 2 for row in rows)
        advice = "; for pairs of names, pass --layout pairs" if are_pairs else ""
        raise InputError(f"it holds no matrix{cause}{advice}")
    if len(body) > 2 and _is_corner(body[1]) and _numbers_the_columns(body[0], body[2:]):
        return Top(titles, _without_corner(body[0], body[2]), body[2:], body[1].cells[0])
    if len(body) > 1 and _numbers_the_columns(body[0], body[1:]):
        return Top(titles, body[0], body[1:])
    if len(titles) > 1 and _is_corner(titles[-1]) and shape.labelled and _is_header(titles[-2], body, shape):
        return Top(titles[:-2], _without_corner(titles[-2], body[0]), body, titles[-1].cells[0])
    if titles and shape.labelled:
        _require_no_damaged_row(titles, body, shape)
    if titles and _is_header(titles[-1], body, shape):
        return Top(titles[:-1], titles[-1], body)
    return Top(titles, None, body)


def _is_corner(row: Row) -> bool:
    """As pandas prints the name of its index."""
    return len(row.cells) == 1 and is_heading(row.cells[0])


def _without_corner(header: Row, first: Row) -> Row:
    return header._replace(cells=header.cells[-(len(first.cells) - 1) :])


def _usual_shape(rows: list[Row]) -> _Shape:
    """The shape of the rows that hold most entries; the later one in a tie, since titles come first."""
    entries: Counter[_Shape] = Counter()
    for row in reversed(rows):
        if not has_text(row.cells):
            entries[_Shape(False, len(row.cells), False)] += len(row.cells)
            continue
        labelled = row.cells[0] == "" or is_word(row.cells[0])
        annotated = len(row.cells) > 1 and is_word(row.cells[-1])
        middle = row.cells[labelled : len(row.cells) - annotated]
        if any(cell != "" for cell in middle) and not any(map(is_word, set(middle[len(middle) > 2 :]))):
            entries[_Shape(labelled, len(middle), annotated)] += len(middle)
    return max(entries, key=entries.__getitem__, default=_Shape(False, 0, False))


def _is_title(row: Row, shape: _Shape) -> bool:
    filled = Counter(cell for cell in row.cells if cell != "")
    words = sum(count for cell, count in filled.items() if is_word(cell))
    numbers = filled.total() - words
    if len(row.cells) == shape.cells and numbers >= max(1, shape.entries - 1):
        return False
    return words >= numbers and not _ends_like_a_row(row, shape)


def _ends_like_a_row(row: Row, shape: _Shape) -> bool:
    """A line with the wrong separator is split wrongly. Skipped as a title, it would be a lost row."""
    tokens = " ".join(map(text_of, row.cells)).translate(_SEPARATORS_TO_SPACES).split()
    if len(row.cells) == 1 and 2 * sum(map(is_word, tokens)) < len(tokens):
        return True
    if shape.entries <= 2 and not _UNSPLIT_ENTRY.search(row.last) and any(map(is_word, tokens)):
        return False  # A real title may well end in a number or two.
    tokens = tokens[-shape.entries :]
    return len(tokens) == shape.entries and all(map(NUMBER_LIKE.fullmatch, tokens))


def _require_no_damaged_row(titles: list[Row], body: list[Row], shape: _Shape) -> None:
    """A labelled row that has lost its numbers looks like a title or a header."""
    last = titles[-1]
    if is_heading(last.cells[0]) or not is_word(last.cells[0]) or len(last.cells) > shape.cells:
        return
    is_cornerless_header = len(last.cells) == shape.entries and not last.padded
    is_in_series = pattern_of(last.cells[0]) == common_pattern(row.cells[0] for row in body)
    is_under_header = any(len(row.cells) == shape.cells and is_heading(row.cells[0]) for row in titles[:-1])
    lacks_its_value = shape.cells == 2 and len(last.cells) == 1 and last.padded
    if is_cornerless_header and (shape.entries > 1 or not is_in_series) and not is_under_header:
        return
    if is_in_series or is_under_header or lacks_its_value:
        lack = "too few entries" if any(isinstance(cell, int) for cell in last.cells) else "no integer"
        raise InputError(f"{last.place} has {lack}; fill it in, or delete it if it is no row")


def _is_header(row: Row, body: list[Row], shape: _Shape) -> bool:
    if len(row.cells) > shape.cells:
        return all(other.padded for other in body)
    if len(row.cells) == shape.cells or (len(row.cells) == shape.entries and not row.padded):
        return True
    if len(row.cells) == shape.cells - 1 > 2 and is_heading(row.cells[0]) and common_pattern(row.cells[1:]):
        return True  # It lacks a heading, which must not go unseen.
    labels = [other.cells[0] for other in body]
    is_series = counts(labels) or (common_pattern(row.cells) is not None and len(labels) > 2)
    return len(row.cells) == shape.cells - 1 > 1 and are_distinct(labels) and is_series


def _numbers_the_columns(row: Row, rest: list[Row]) -> bool:
    """Whether `row` is surely a header of numbers: they differ, and stand beside a corner above labels."""
    width = len(rest[0].cells)
    has_corner = len(row.cells) == width
    numbers = row.cells[has_corner:]
    are_numbers = all(isinstance(cell, int) or cell.isdigit() for cell in numbers)  # 0041 is one here.
    if len(numbers) != width - 1 or not numbers or not are_numbers or not are_distinct(numbers):
        return False
    corner, labels = row.cells[0], [other.cells[0] for other in rest]
    has_words = all(map(is_word, labels))
    if not has_corner:
        is_size = len(numbers) == 2 and not counts(numbers)
        return not is_size and (has_words or (counts(labels) and len(labels) > 2))
    if corner in labels or not (has_words or are_distinct(labels)):
        return False
    if is_heading(corner):
        return counts(numbers) or not set(numbers) <= {0, 1}
    stands_out = len(numbers) > 2 and all({0, 1} >= set(other.cells[1:]) for other in rest)
    if corner == "":
        return (counts(numbers) and (has_words or counts(labels))) or stands_out
    series = common_pattern(labels)
    return is_word(corner) and stands_out and len(labels) > 1 and series not in (None, pattern_of(corner))
