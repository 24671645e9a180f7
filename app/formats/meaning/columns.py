"""Tables with a column of users and a column of rows. Every other column is accounted for, or refused."""

from collections.abc import Sequence
from typing import NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.formats.integers import fault, quoted
from sigcodes.formats.limits import MAX_TITLE_LINES
from sigcodes.formats.meaning.headings import NAME_THE_COLUMNS, ColumnsInDoubt, Topic, is_prose, topic_of
from sigcodes.formats.meaning.indices import ListedLine, Listing
from sigcodes.formats.meaning.names import hold_more_than_lists, list_evidence, members_of, share_parts
from sigcodes.formats.meaning.words import (
    Role,
    are_distinct,
    common_pattern,
    is_heading,
    is_plural,
    is_word,
    name_in,
    role_of,
)
from sigcodes.formats.request import Layout, Request
from sigcodes.formats.rows import Cell, Row, has_text, text_of

_MOST_HEADINGS = 12  # A wider table is a matrix, unless its owner names the columns.
_NO = {"0", "no", "n"}


class Column(NamedTuple):
    heading: str
    cells: list[Cell]

    def follows(self, other: "Column") -> bool:
        """Whether lines that agree in the other column agree in this one."""
        return len(set(zip(other.cells, self.cells, strict=True))) == len(set(other.cells))

    def describes(self, *sides: "Column") -> bool:
        return self.varies and any(map(self.follows, sides))

    @property
    def varies(self) -> bool:
        return len(set(self.cells)) > 1


def pair_columns(header: Sequence[Cell]) -> list[int]:
    """The places of the one heading of rows and the one of users, if there are just these."""
    if len(header) > _MOST_HEADINGS or is_prose(header):
        return []
    named = [i for i, heading in enumerate(header) if role_of(heading)]
    if len(named) != 2 or {role_of(header[i]) for i in named if is_heading(header[i])} != set(Role):
        return []
    others = [heading for i, heading in enumerate(header) if i not in named]
    is_matrix = len(others) > 2 and common_pattern(others) is not None
    return [] if is_matrix else named


def headed_listing(header: Sequence[Cell], body: Sequence[Row], request: Request) -> Listing | None:
    """The table, if its headings say which column holds the users and which the rows."""
    named = pair_columns(header)
    is_half_named = len(header) == 2 and all(map(is_heading, header)) and len(set(map(role_of, header))) == 2
    if not named and not is_half_named:
        return None
    columns = _columns(header, body)
    first, second = (columns[i] for i in named or (0, 1))
    has_lists = any(is_plural(x.heading) and role_of(x.heading) and list_evidence(*x) for x in columns)
    if not named and not has_lists and (are_distinct(first.cells) or are_distinct(second.cells)):
        return None  # Under "well, sample", only repeats show that the lines are pairs.
    _require_no_overflow(columns, [first, second])
    if is_plural(second.heading) and are_distinct(first.cells) and not has_text(second.cells):
        raise ColumnsInDoubt(
            f"the column {quoted(second.heading)} may count or name them; {NAME_THE_COLUMNS}"
        )
    others = [each for each in columns[: len(header)] if each is not first and each is not second]
    values = _column_of_entries(others, first, second, request)
    owner = role_of(first.heading) or (role_of(second.heading) or Role.USER).other
    listing = _listing(body, first, second, owner, values)
    for column in others:
        if column is not values:
            _account_for(column, first, second, listing)
    return listing


def named_listing(rows: Sequence[Row], users_in: str, rows_in: str) -> Listing:
    """The table, read by the headings that its owner gave."""
    start = _after_header(rows, users_in, rows_in)
    header, body = rows[start - 1].cells, rows[start:]
    columns = _columns(header, body)
    places = [places_of(wanted, header) for wanted in (users_in, rows_in)]
    used = [i for side in places for group in side for i in group]
    if not are_distinct(used):
        raise InputError("one column is named twice by --users-in and --rows-in")
    _require_no_overflow(columns, [columns[i] for i in used])
    users, pools = (_gathered(side, columns, body) for side in places)
    listing = _listing(body, users, pools, Role.USER, None)
    for column in (each for i, each in enumerate(columns[: len(header)]) if i not in used):
        listing.ignored.append(column.heading)
        is_free = not (column.follows(users) or column.follows(pools) or are_distinct(column.cells))
        says_no = not _NO.isdisjoint(text_of(cell).lower() for cell in column.cells)
        if is_free and (says_no or topic_of(column.heading) is Topic.GROUP):
            listing.doubts.append(_may_matter(column))
    return listing


def _after_header(rows: Sequence[Row], *wanted: str) -> int:
    top = rows[: min(MAX_TITLE_LINES, len(rows) - 1)]
    for number, row in enumerate(top, 1):
        if all(places_of(each, row.cells) for each in wanted):
            return number
    if not top:
        raise InputError("it has no lines under a header, so --users-in and --rows-in do not apply")
    likeliest = max(top[:20], key=lambda row: sum(bool(places_of(each, row.cells)) for each in wanted))
    missing = next(each for each in wanted if not places_of(each, likeliest.cells))
    shown = ", ".join(quoted(text_of(cell)) for cell in likeliest.cells[:_MOST_HEADINGS])
    raise InputError(f"it has no column headed {quoted(missing)}; {likeliest.place} has {shown}")


def places_of(wanted: str, header: Sequence[Cell]) -> list[list[int]]:
    """The columns of "A+B,C": each inner list makes one name. Empty if a heading is missing."""
    headings = [_key(name_in(cell)) for cell in header]
    groups = [[wanted]] if _key(wanted) in headings else [group.split("+") for group in wanted.split(",")]
    names = [name for group in groups for name in group]
    if not all(_key(name) and _key(name) in headings for name in names):
        return []
    if twice := [name for name in names if headings.count(_key(name)) > 1]:
        raise InputError(f"two columns are headed {quoted(twice[0])}; rename one")
    return [[headings.index(_key(name)) for name in group] for group in groups]


def _key(heading: str) -> str:
    return " ".join(heading.casefold().split())


def _columns(header: Sequence[Cell], body: Sequence[Row]) -> list[Column]:
    """A column for each heading, and one more if some line has cells beyond the last heading."""
    lines, last = [row.cells for row in body], len(header) - 1
    index = [cells[0] for cells in lines]
    is_wider = all(len(cells) == len(header) + 1 for cells in lines)
    if is_wider and not is_plural(header[last]) and are_distinct(index) and not has_text(index):
        lines = [cells[1:] for cells in lines]  # R and pandas print no heading above their index.
    columns = [
        Column(name_in(heading), [cells[i] if i < len(cells) else "" for cells in lines])
        for i, heading in enumerate(header)
    ]
    beyond = [row for row, cells in zip(body, lines, strict=True) if len(cells) > len(header)]
    if beyond and is_plural(header[last]) and not hold_more_than_lists([cells[last:] for cells in lines]):
        # A list without quotes runs on into the next cells.
        columns[last] = Column(columns[last].heading, [_as_list(cells[last:]) for cells in lines])
    elif beyond:
        raise InputError(
            f"{beyond[0].place} has {len(beyond[0].cells)} cells under {len(header)} headings; "
            "head every column, and put each list in quotes"
        )
    return columns + [columns[last]] * bool(beyond)


def _require_no_overflow(columns: Sequence[Column], used: Sequence[Column]) -> None:
    if len(columns) > 1 and columns[-1] is columns[-2] and columns[-1] not in used:
        raise InputError("some lines have more cells than there are headings; put each list in quotes")


def _as_list(cells: Sequence[Cell]) -> str:
    return ",".join(text_of(cell) for cell in cells if cell != "")


def _gathered(groups: list[list[int]], columns: Sequence[Column], body: Sequence[Row]) -> Column:
    joined = [_joined([columns[i] for i in group], body) for group in groups]
    if len(joined) == 1:
        return joined[0]
    return Column("lists", [_as_list(cells) for cells in zip(*(each.cells for each in joined), strict=True)])


def _joined(columns: Sequence[Column], body: Sequence[Row]) -> Column:
    """Names such as "Plate1:A3". Where one column holds a list, the others go with each of its members."""
    if len(columns) == 1:
        return columns[0]
    are_lists = [list_evidence(*column) > 0 for column in columns]
    cells: list[Cell] = []
    for number, row in enumerate(body):
        names = [""]
        for column, is_list in zip(columns, are_lists, strict=True):
            if (cell := column.cells[number]) == "":
                raise InputError(f"{row.place} has nothing under {quoted(column.heading)}")
            parts = members_of([cell]) if is_list else [cell]
            names = [f"{name}:{'_'.join(text_of(part).split())}" for name in names for part in parts]
        cells.append(",".join(name[1:] for name in names))
    return Column("lists" if any(are_lists) else "name", cells)


def _listing(
    body: Sequence[Row], first: Column, second: Column, owner: Role, values: Column | None
) -> Listing:
    """The column that holds lists gives the members of a line, and the other its owner."""
    evidence = [list_evidence(*first), list_evidence(*second)]
    if evidence[0] > evidence[1]:
        first, second, owner, evidence = second, first, owner.other, evidence[::-1]
    if evidence[0] > 1 and evidence[0] == evidence[1] and not is_plural(first.heading):
        raise InputError(
            f"both {quoted(first.heading)} and {quoted(second.heading)} may hold lists; "
            "end the heading of a column of lists with s"
        )
    has_owners = are_distinct(first.cells) and evidence[0] < 3
    is_unclear = not evidence[1] and share_parts(second.cells)
    has_lists = evidence[1] > 0 or (is_unclear and has_owners)
    is_list_of_owners = has_owners and has_lists and is_plural(second.heading)
    listing = Listing(owner.layout if is_list_of_owners else Layout.PAIRS, [], owner)
    for column, is_list in ((first, False), (second, has_lists)):
        if not list_evidence(*column) and share_parts(column.cells) and not evidence[1]:
            reading = "a list" if is_list else "one name"
            listing.doubts.append(f"each cell under {quoted(column.heading)} was read as {reading}")
    for number, row in enumerate(body):
        one, other = first.cells[number], second.cells[number]
        if one == "" or (other == "" and not has_lists):
            empty = first if one == "" else second
            raise InputError(f"{row.place} is no pair: it has nothing under {quoted(empty.heading)}")
        value = values.cells[number] if values else 1
        if values and isinstance(value, str):
            raise InputError(f"{row.place}, under {quoted(values.heading)}, the entry {fault(value)}")
        members = members_of([other]) if has_lists or len(members_of([other])) == 1 else [other]
        for name in members_of([one]) if evidence[0] == 3 else [one]:
            listing.lines.append(ListedLine(row.place, name, members, int(value)))
    if values:
        listing.notes.append(f"entries from the column {quoted(values.heading)}")
        is_doubtful = values.describes(first, second) or topic_of(values.heading) is Topic.AMOUNT
        if is_doubtful and not set(values.cells) <= {0, 1}:
            listing.doubts.append(
                f"the column {quoted(values.heading)} gave the entries; for 1s instead, {NAME_THE_COLUMNS}"
            )
    return listing


def _column_of_entries(
    others: list[Column], first: Column, second: Column, request: Request
) -> Column | None:
    headed = [column for column in others if column.heading]
    values = [column for column in headed if topic_of(column.heading) in (Topic.ENTRY, Topic.AMOUNT)]
    sides = [len(set(column.cells)) for column in (first, second)]
    if not values and min(sides) > 1 and len(first.cells) == sides[0] * sides[1]:
        if len(headed) > 1:
            raise InputError("it lists every user with every row; head the column of entries 'value'")
        return next(iter(headed), None)  # Every pair is listed, so the design can only be in this column.
    if request.layout is Layout.PAIRS:
        values = values or [column for column in headed if len(headed) == 1 and not has_text(column.cells)]
    elif values and topic_of(values[0].heading) is Topic.AMOUNT and values[0].describes(first, second):
        raise ColumnsInDoubt(
            f"the column {quoted(values[0].heading)} may hold the entries, or describe a user or a row; "
            f"for the first pass --layout pairs, and otherwise {NAME_THE_COLUMNS}"
        )
    return next(iter(values), None)


def _account_for(column: Column, first: Column, second: Column, listing: Listing) -> None:
    """A column may be left out if it cannot select lines, give entries, or tell two names apart."""
    topic, sides = topic_of(column.heading), (first, second)
    is_index = not column.heading and are_distinct(column.cells) and not has_text(column.cells)
    is_identifier = is_heading(column.heading) and are_distinct(column.cells)
    is_second_name = any(
        column.follows(side) and side.follows(column) and not are_distinct(side.cells) for side in sides
    ) and (is_heading(column.heading) or all(map(is_word, column.cells)))
    is_outcome = topic is Topic.OUTCOME and column.describes(*sides)
    if column.varies and not (is_index or is_identifier or is_second_name or is_outcome):
        if topic is not Topic.REMARK:
            name = f"the column {quoted(column.heading)}" if column.heading else "a column without a heading"
            users, rows = sides if (role_of(first.heading) is Role.USER) else sides[::-1]
            raise ColumnsInDoubt(
                f"{name} may be part of the design; if it is not, "
                f"pass --users-in {quoted(users.heading)} --rows-in {quoted(rows.heading)}; "
                "A+B makes one name of two columns"
            )
        listing.doubts.append(_may_matter(column))
    if column.heading:
        listing.ignored.append(column.heading)


def _may_matter(column: Column) -> str:
    return f"the column {quoted(column.heading)} was ignored, so every line counts, and equal names are one"
