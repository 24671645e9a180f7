"""Decides whether a table holds entries or indices, and which way round it is."""

from collections.abc import Sequence
from itertools import pairwise

from sigcodes.exact.errors import InputError
from sigcodes.formats.found import Lines
from sigcodes.formats.limits import MAX_TITLE_LINES
from sigcodes.formats.meaning.indices import Listing, members_of
from sigcodes.formats.meaning.margins import Table
from sigcodes.formats.meaning.words import (
    Role,
    are_distinct,
    common_pattern,
    common_role,
    is_heading,
    is_word,
    role_by_initials,
    role_of,
)
from sigcodes.formats.request import Layout, Request
from sigcodes.formats.rows import Cell, Row, has_text, text_of

_VALUE_HEADINGS = {"value", "val", "entry", "weight", "amount", "count", "volume", "coefficient", "x", "data"}
_OWNERS = {Layout.BY_USER: Role.USER, Layout.BY_ROW: Role.ROW}
_LAYOUTS = {role: layout for layout, role in _OWNERS.items()}
MAY_BE_PAIRS = "each line may pair a row with a user; if so, pass --layout pairs"
_WIDEST_PAIRS = 12
_SAY_WHICH = "--layout by-user or --layout by-row"


def listing_in(rows: Sequence[Row], request: Request) -> Listing | None:
    """The table as lists of indices, if its owner or its own words say that it is one."""
    if request.layout is Layout.MATRIX or not rows:
        return None
    start = _first_listed(rows)
    header, body = rows[start - 1].cells if start else (), rows[start:]
    corner = role_of(header[0]) if header and is_heading(header[0]) else None
    first = [row.cells[0] for row in body]
    if request.layout in (None, Layout.PAIRS) and (pairs := _headed_pairs(header, body, start)):
        return pairs
    initials = role_by_initials(first, (row.cells[-1] for row in body)) if is_word(first[0]) else None
    if initials and request.layout in (None, Layout.PAIRS) and all(len(row.cells) == 2 for row in body):
        return Listing(Layout.PAIRS, body, initials, True, start)
    if request.layout is Layout.PAIRS:
        owner = corner or (Role.USER if request.transpose else common_role(first) or Role.ROW)
        return Listing(Layout.PAIRS, body, owner, True, start)
    is_labelled = all(map(is_word, first)) or (len(header) > 1 and (header[0] == "" or is_heading(header[0])))
    if request.layout is not None:
        return Listing(request.layout, body, _OWNERS[request.layout], is_labelled, start)
    owner_said = (common_role(first) or corner or initials) if is_labelled else None
    if owner_said is None or body[0].signed or not all(are_distinct(row.cells[1:]) for row in body):
        return None
    lists = [members_of(row.cells[1:]) for row in body]
    if all(len(members) == 1 for members in lists) and _names_the_other(lists, owner_said):
        return Listing(Layout.PAIRS, body, owner_said, True, start)
    if not could_be_lists(lists):
        return None
    is_table = len(set(map(len, lists))) == 1 and not has_text(lists[0])
    if is_table and not all(map(_increases, lists)):
        layout = _LAYOUTS[owner_said]
        raise InputError(f"its numbers may be entries or indices; pass --layout matrix or --layout {layout}")
    return Listing(_LAYOUTS[owner_said], body, owner_said, True, start)


def _first_listed(rows: Sequence[Row]) -> int:
    """The line after the header; without one, the first line that ends in a number or a numbered name."""
    for number, row in enumerate(rows[: min(MAX_TITLE_LINES, len(rows) - 1)]):
        if _pair_columns(row.cells):
            return number + 1
        if len(row.cells) > 1 and (is_heading(row.cells[0]) or row.cells[0] == ""):
            is_header = all(is_word(cell) for cell in row.cells[1:])
            return number + 1 if is_header else number
        if _is_listed(row, rows[-1]):
            return number
    return 0


def _is_listed(row: Row, last: Row) -> bool:
    if not has_text(row.cells):
        return True
    if role_of(row.cells[0]) and role_of(row.cells[0]) is role_of(last.cells[0]):
        return True
    members = members_of(row.cells[1:])
    are_numbered = all(any(map(str.isdigit, text_of(member))) for member in members)
    return bool(members) and are_numbered and is_word(row.cells[0]) == is_word(last.cells[0])


def _headed_pairs(header: Sequence[Cell], body: Sequence[Row], start: int) -> Listing | None:
    """Pairs under headings that say so. Other columns, such as notes, are left out."""
    has_index = all(len(row.cells) == len(header) + 1 for row in body)
    if has_index and are_distinct([row.cells[0] for row in body]):
        header = ("", *header)  # R and pandas print no heading above their index.

    def column(place: int) -> list[Cell]:
        return [row.cells[place] if place < len(row.cells) else "" for row in body]

    named = _pair_columns(header)
    if not named and len(header) == 2 and all(map(is_heading, header)) and any(map(role_of, header)):
        both_repeat = not (are_distinct(column(0)) or are_distinct(column(1)))  # As under "well, sample".
        named = [0, 1] if both_repeat and role_of(header[0]) is not role_of(header[1]) else []
    if not named:
        return None
    others = [i for i in range(len(header)) if i not in named and header[i] != ""]
    values = [i for i in others if text_of(header[i]).lower() in _VALUE_HEADINGS][:1]
    sides = [len(set(column(i))) for i in named]
    if others and not values and min(sides) > 1 and len(body) == sides[0] * sides[1]:
        if len(others) > 1:
            raise InputError("it lists every user with every row; head the column of entries 'value'")
        values = others  # Every pair is listed, so the design can only be in this column.
    if len(named + values) < len(header):
        kept = zip(*map(column, named + values), strict=True)
        body = [row._replace(cells=cells) for row, cells in zip(body, kept, strict=True)]
    owner = role_of(header[named[0]]) or (Role.USER if role_of(header[named[1]]) is Role.ROW else Role.ROW)
    ignored = tuple(text_of(header[i]) for i in others if i not in values)
    return Listing(Layout.PAIRS, body, owner, True, start, ignored)


def _pair_columns(header: Sequence[Cell]) -> list[int]:
    """The one column of rows, and the one of users."""
    named = [i for i, heading in enumerate(header[:_WIDEST_PAIRS]) if role_of(heading)]
    if len(header) > _WIDEST_PAIRS or len(named) != 2 or not all(is_heading(header[i]) for i in named):
        return []
    is_plural = text_of(header[named[1]]).lower().endswith("s")
    if is_plural or {role_of(header[i]) for i in named} != set(Role):
        return []
    others = [i for i in range(len(header)) if i not in named]
    is_matrix = len(others) > 1 and common_pattern(header[i] for i in others) is not None
    return [] if is_matrix else named


def _names_the_other(lists: Sequence[Sequence[Cell]], owner: Role) -> bool:
    return common_role(members[0] for members in lists) not in (None, owner)


def could_be_lists(lists: Sequence[Sequence[Cell]]) -> bool:
    """Whether each line holds different indices or names, from a stock that the lines use up or share."""
    if len(lists) < 3 or not all(map(are_distinct, lists)) or max(map(len, lists)) < 2:
        return False
    stock = {member for members in lists for member in members}
    numbers = [member for member in stock if isinstance(member, int)]
    if not numbers:
        return all(map(is_word, stock))
    if len(numbers) < len(stock) or min(numbers) < 0 or len(stock) <= max(map(len, lists)):
        return False
    is_used_up = min(numbers) <= 1 and 4 * len(stock) >= 3 * max(numbers)
    return is_used_up or 2 * sum(map(len, lists)) >= 3 * len(stock)


def other_reading(rows: Sequence[Sequence[Cell]]) -> str | None:
    """How else a table without telling headings may be meant."""
    if (len(rows) > 3 or len(set(map(len, rows))) > 1) and could_be_lists(rows):
        return f"each line may list indices, as a block of a design does; if so, pass {_SAY_WHICH}"
    if len(rows) > 5 and all(len(row) == 2 for row in rows) and len(set(map(tuple, rows))) == len(rows):
        sides = [set(side) for side in zip(*rows, strict=True)]
        if all(2 < len(side) < len(rows) and side <= set(range(len(side) + 2)) for side in sides):
            return MAY_BE_PAIRS
    return None


def _increases(members: Sequence[Cell]) -> bool:
    return all(isinstance(a, int) and isinstance(b, int) and a < b for a, b in pairwise(members))


def orientation(table: Table) -> tuple[Lines, str | None]:
    """What the labels say that the lines are, and a hint where they only suggest it."""
    lines, columns = common_role(table.line_labels), common_role(table.column_labels)
    if lines is None and columns is None:
        lines = role_by_initials(table.line_labels, table.column_labels)
    if lines is None and columns is None:
        # "sample \ pool" names the lines, then the columns. A lone "sample" may name either.
        lines = role_of(table.corner.replace("/", "\\").partition("\\")[0])
        if lines is Role.USER and len(table.body) <= len(table.body[0].cells):
            return Lines.UNKNOWN, f"if {table.corner[:30]!r} means that each line is a user, pass --transpose"
    if lines is columns:
        return Lines.UNKNOWN, None
    return Lines.USERS if lines is Role.USER or columns is Role.ROW else Lines.ROWS, None
