"""Tells a table's entries from what surrounds them: a title, a header, labels and ruled lines."""

from dataclasses import dataclass, field

from sigcodes.exact.errors import InputError
from sigcodes.exact.labels import Names
from sigcodes.formats.meaning.top import Top, split_top, without_decoration
from sigcodes.formats.meaning.words import (
    are_distinct,
    common_pattern,
    is_heading,
    is_total,
    is_word,
    name_in,
    pattern_of,
    role_of,
)
from sigcodes.formats.rows import Cell, Row, counted, has_text, text_of


@dataclass
class Table:
    """The rows of entries, with a size line if there is one, and what stood around them."""

    body: list[Row]
    skipped: list[str]
    line_labels: Names = ()
    column_labels: Names = ()
    corner: str = ""
    names: list[tuple[str, Names]] = field(default_factory=list)  # Each column of text, with its heading.


def trim_margins(rows: list[Row]) -> Table:
    rows, indent = without_decoration(rows)
    top = split_top(rows)
    header, body = top.header, top.body
    table = Table(body, [f"a title in {_span(top.titles)}"] if top.titles else [])
    if header:
        table.skipped.append(f"a header in {header.place}")
    if indent:
        table.skipped.append(counted(indent, "empty column"))
    width = max(len(row.cells) for row in body)
    headings = _headings(top, width)
    if labels := _label_columns(headings, body):
        table.skipped.append("row labels")
        table.line_labels = tuple(_label(row, labels) for row in body)
        table.corner = " ".join(map(text_of, headings[:labels])).strip()
        table.names = [
            (name_in(headings[i]), tuple(name_in(row.cells[i]) for row in body))
            for i in range(labels if headings else 0)
        ]
        table.body = [row._replace(cells=row.cells[labels:]) for row in body]
    ends_in_words = all(len(row.cells) == width and is_word(row.cells[-1]) for row in body)
    if header and width - labels > 1 and ends_in_words:
        last = tuple(name_in(row.last) for row in body)
        table.names.append((name_in(headings[-1]), last))
        if are_distinct(last) and _holds_the_labels(headings[-1], last, table):
            table.line_labels, table.corner = last, text_of(headings[-1])
        is_labels = table.line_labels == last
        table.skipped.append("labels in the last column" if is_labels else "a last column of text")
        table.body = [row._replace(cells=row.cells[:-1], last=text_of(row.cells[-2])) for row in table.body]
        headings = headings[:-1]
    elif not header and all(row.padded for row in body):
        table.skipped.append("an empty last column")
    if header:
        _require_plain_columns(header, headings[labels:], width)
        table.column_labels = tuple(map(name_in, headings[labels:]))
    return table


def _holds_the_labels(heading: Cell, last: Names, table: Table) -> bool:
    """As in "count,pool". A mere index on the left gives way to it."""
    is_unlabelled = all(label.isdigit() for label in table.line_labels) and not table.corner
    return is_unlabelled and (is_heading(heading) or common_pattern(last) is not None)


def _headings(top: Top, width: int) -> tuple[Cell, ...]:
    """One heading to a column. R and pandas write none above the labels."""
    if top.header is None:
        return ()
    cells = top.header.cells
    if len(cells) != width - 1:
        return cells
    if is_heading(cells[0]) and width > 2:
        raise InputError(f"{top.header.place} has {len(cells)} headings, but there are {width} columns")
    return (top.corner, *cells)


def _label_columns(headings: tuple[Cell, ...], body: list[Row]) -> int:
    """How many columns on the left hold labels."""
    narrowest = min(len(row.cells) for row in body)
    if narrowest == 1:
        return 0
    first = [row.cells[0] for row in body]
    has_words = all(label == "" or is_word(label) for label in first)
    if not headings:
        # Alone, "x 1 0" is as likely a row with a slip in it.
        return int(has_words and (len(body) > 1 or str(first[0]).endswith((":", "="))))
    named = next((i for i, cell in enumerate(headings) if not (is_heading(cell) or i == 0)), 1)
    count = min(named, narrowest - 1)
    if not (has_words or is_heading(headings[0]) or headings[0] == ""):
        return int(_stands_apart(headings, body))
    if has_words or are_distinct([repr(row.cells[:count]) for row in body]):
        return count
    if role_of(headings[0]):
        raise InputError(
            f"the column {text_of(headings[0])[:30]!r} has a label twice; "
            "if each line pairs a row with a user, pass --layout pairs"
        )
    return 0


def _stands_apart(headings: tuple[Cell, ...], body: list[Row]) -> bool:
    """Whether the first column holds identifiers: it is headed unlike the others, and outgrows them."""
    first = [row.cells[0] for row in body]
    series = common_pattern(headings[1:])
    if len(first) < 3 or len(headings) < 3 or series in (None, pattern_of(headings[0])):
        return False
    return are_distinct(first) and not has_text(first) and all({0, 1} >= set(row.cells[1:]) for row in body)


def _label(row: Row, columns: int) -> str:
    label = " ".join(filter(None, map(name_in, row.cells[:columns])))
    if is_total(label):
        raise InputError(f"{row.place} is labelled {label!r}, so it may be no part of the code; delete it")
    return label


def _require_plain_columns(header: Row, headings: tuple[Cell, ...], width: int) -> None:
    if len(header.cells) > width:
        raise InputError(f"column {width + 1} has a heading in {header.place}, but its cells are empty")
    if len(headings) < 2 or not are_distinct(headings):
        return
    for heading in headings:
        if (is_total(heading) and width > 2) or is_heading(heading):
            raise InputError(f"{header.place} names a column {heading!r}; delete it if it is no user")


def _span(rows: list[Row]) -> str:
    if len(rows) == 1:
        return rows[0].place
    noun, first = rows[0].place.split()
    return f"{noun}s {first}-{rows[-1].place.split()[1]}"
