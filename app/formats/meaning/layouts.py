"""Decides whether a table holds entries or indices, and which way round it is."""

from collections.abc import Sequence
from itertools import pairwise

from sigcodes.exact.errors import InputError
from sigcodes.formats.found import Lines
from sigcodes.formats.integers import fault, quoted
from sigcodes.formats.limits import MAX_TITLE_LINES
from sigcodes.formats.meaning.columns import headed_listing, named_listing, pair_columns
from sigcodes.formats.meaning.headings import NAME_THE_COLUMNS, ColumnsInDoubt, is_prose, topic_of
from sigcodes.formats.meaning.indices import ListedLine, Listing
from sigcodes.formats.meaning.margins import Table
from sigcodes.formats.meaning.names import hold_more_than_lists, members_of
from sigcodes.formats.meaning.words import (
    Role,
    are_distinct,
    common_pattern,
    common_role,
    is_heading,
    is_plural,
    is_word,
    pattern_of,
    role_by_initials,
    role_of,
    words_in,
)
from sigcodes.formats.request import Layout, Request
from sigcodes.formats.rows import Cell, Row, has_text, text_of

MAY_BE_PAIRS = "each line may pair a row with a user; if so, pass --layout pairs"
_SAY_WHICH = "--layout by-user or --layout by-row"
_COUNTING_WORDS = {"n", "num", "no", "nr", "number", "of"}


def listing_in(rows: Sequence[Row], request: Request) -> Listing | None:
    """The table as lists of indices, if its owner or its own words say that it is one."""
    if request.users_in is not None and request.rows_in is not None:
        return named_listing(rows, request.users_in, request.rows_in)
    if request.layout is Layout.MATRIX or not rows:
        return None
    start = _first_listed(rows)
    header, body = rows[start - 1].cells if start else (), rows[start:]
    if request.layout is None:
        return headed_listing(header, body, request) or _evident_listing(header, body)
    if request.layout is Layout.PAIRS:
        return headed_listing(header, body, request) or _asked_pairs(header, body, request.transpose)
    return _lists(header, body, Role.USER if request.layout is Layout.BY_USER else Role.ROW)


def _asked_pairs(header: Sequence[Cell], body: Sequence[Row], transpose: bool) -> Listing:
    by_labels = _by_initials(body) if all(len(row.cells) == 2 for row in body) else None
    otherwise = Role.USER if transpose else common_role(row.cells[0] for row in body) or Role.ROW
    return _pairs(body, by_labels or _corner(header) or otherwise)


def _evident_listing(header: Sequence[Cell], body: Sequence[Row]) -> Listing | None:
    """Pairs or lists, where the labels say whose lines these are."""
    initials = _by_initials(body)
    if initials and all(len(row.cells) == 2 for row in body):
        return _pairs(body, initials)
    owner = common_role(row.cells[0] for row in body) or _corner(header) or initials
    if owner is None or not _is_labelled(header, body) or body[0].signed:
        return None
    if not all(are_distinct(row.cells[1:]) for row in body):
        return None
    lists = [members_of(row.cells[1:]) for row in body]
    if all(len(members) == 1 for members in lists) and common_role(x for [x] in lists) is owner.other:
        return _pairs(body, owner)
    if not could_be_lists(lists):
        return None
    listing = _lists(header, body, owner)
    if not any(map(has_text, lists)) and len(set(map(len, lists))) == 1:
        if not all(map(_increases, lists)):
            raise InputError(
                f"its numbers may be entries or indices; pass --layout matrix or --layout {owner.layout}"
            )
        listing.doubts.append(
            "its lines were read as lists of indices; if they are entries, pass --layout matrix"
        )
    return listing


def _corner(header: Sequence[Cell]) -> Role | None:
    return role_of(header[0]) if header and is_heading(header[0]) else None


def _by_initials(body: Sequence[Row]) -> Role | None:
    first = [row.cells[0] for row in body]
    last = (row.cells[-1] for row in body if len(row.cells) > 1)
    return role_by_initials(first, last) if is_word(first[0]) else None


def _is_labelled(header: Sequence[Cell], body: Sequence[Row]) -> bool:
    has_corner = len(header) > 1 and (header[0] == "" or is_heading(header[0]))
    return has_corner or all(is_word(row.cells[0]) and not _is_numbers(row.cells[0]) for row in body)


def _is_numbers(cell: Cell) -> bool:
    return not has_text(members_of([cell]))


def _pairs(body: Sequence[Row], owner: Role) -> Listing:
    lines = []
    for row in body:
        if len(row.cells) != len(body[0].cells) or len(row.cells) not in (2, 3):
            raise InputError(
                f"{row.place} is no pair: each line needs a row and a user, and all or none a value"
            )
        name, other, value = (*row.cells, 1)[:3]
        if isinstance(value, str):
            raise InputError(f"{row.place}, entry 3 {fault(value)}")
        owners = members_of([name])
        for each in owners if len(owners) > 1 and common_pattern(owners) else [name]:
            lines.append(ListedLine(row.place, each, members_of([other]) or [""], value))
    return Listing(Layout.PAIRS, lines, owner)


def _lists(header: Sequence[Cell], body: Sequence[Row], owner: Role) -> Listing:
    """Every cell after the label is a member, so nothing may say that a column holds something else."""
    is_labelled = _is_labelled(header, body)
    lines = []
    for number, row in enumerate(body, 1):
        if "" in row.cells[1:]:
            raise InputError(f"{row.place} has an empty cell within its list")
        name = row.cells[0] if is_labelled else number
        lines.append(ListedLine(row.place, name, members_of(row.cells[is_labelled:])))
    is_header = len(header) > 1 and not is_prose(header)
    if is_header and (is_heading(header[0]) or header[0] == "" or len(header) == len(body[0].cells)):
        if len(header) > 2 and all(len(row.cells) > len(header) for row in body):
            raise InputError(f"column {len(header) + 1} has no heading; give it one")
        _require_headings_of_members([cell for cell in header[is_labelled:] if cell != ""], owner.other)
    elif hold_more_than_lists([row.cells[is_labelled:] for row in body]):
        raise ColumnsInDoubt(
            f"its lines may hold more than one list each; add a header, and {NAME_THE_COLUMNS}"
        )
    for line in lines if any(has_text(line.members) for line in lines) else ():
        parts = members_of([line.owner])
        if len(parts) > 1 and pattern_of(parts[-1]) in map(pattern_of, line.members):
            raise InputError(f"{line.place} starts with {quoted(text_of(line.owner))}, which is not one name")
    return Listing(owner.layout, lines, owner, is_labelled)


def _require_headings_of_members(headings: Sequence[Cell], role: Role) -> None:
    """As in "pool 1, pool 2", "first pool, second pool" or a lone "pools"."""
    if len(headings) < 2 or common_pattern(headings) is not None:
        return
    for heading in headings:
        is_one = role_of(heading) is role or (role is Role.ROW and "pool" in words_in(heading))
        is_about = topic_of(heading) or not _COUNTING_WORDS.isdisjoint(words_in(heading)[:1])
        if not is_one or is_about or (is_plural(heading) and not all(map(is_plural, headings))):
            odd = next((each for each in headings if role_of(each) is not role), heading)
            raise ColumnsInDoubt(
                f"the column {quoted(text_of(odd))} may not list {role}s; {NAME_THE_COLUMNS}, "
                "as A,B for several"
            )


def _first_listed(rows: Sequence[Row]) -> int:
    """The line after the header; without one, the first line that ends in a number or a numbered name."""
    for number, row in enumerate(rows[: min(MAX_TITLE_LINES, len(rows) - 1)]):
        if pair_columns(row.cells):
            return number + 1
        if len(row.cells) > 1 and (is_heading(row.cells[0]) or row.cells[0] == ""):
            is_header = all(is_word(cell) or cell == "" for cell in row.cells[1:])
            return number + 1 if is_header else number
        if _is_listed(row, rows[-1]):
            return number
    return 0


def _is_listed(row: Row, last: Row) -> bool:
    label, last_label = row.cells[0], last.cells[0]
    if not has_text(row.cells) or pattern_of(label) == pattern_of(last_label):
        return True
    if role_of(label) and role_of(label) is role_of(last_label):
        return True
    members = members_of(row.cells[1:])
    are_numbered = all(any(map(str.isdigit, text_of(member))) for member in members)
    return bool(members) and are_numbered and is_word(label) == is_word(last_label)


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
    # Indices fill three quarters of their range, or are used half as often again as there are of them.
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
