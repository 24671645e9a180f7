"""Tables that list which users go into which rows, as pooling designs are often kept.

A line has an owner and members: a user and its rows, or a row and its users. A pair has one member.
"""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.exact.labels import Labels, Names
from sigcodes.formats.found import Found, Lines
from sigcodes.formats.integers import CellValues, fault, quoted
from sigcodes.formats.limits import require_shape
from sigcodes.formats.meaning.words import Role, is_heading, is_total, is_word, name_in
from sigcodes.formats.request import Layout
from sigcodes.formats.rows import Cell, Row, text_of

_SEVERAL = re.compile(r"\s*+[,;|]\s*+|(?<=\d)\s++")
_NUMBER = re.compile(r"(\d{1,18})")
_NOTES = {
    Layout.PAIRS: "each line read as a pair of a row and a user",
    Layout.BY_USER: "each line read as the rows of a user",
    Layout.BY_ROW: "each line read as the users of a row",
}


class Listing(NamedTuple):
    layout: Layout
    body: Sequence[Row]
    owner: Role  # What the first cell of a line names, or the line itself if it has no label.
    is_labelled: bool
    skipped: int  # Lines of title and header.
    ignored: tuple[str, ...] = ()  # The headings of other columns.


def members_of(cells: Iterable[Cell]) -> list[Cell]:
    """One cell may hold a whole list, as "3, 4" or "{3; 4}" does."""
    members: list[Cell] = []
    integers = CellValues()
    for cell in cells:
        if isinstance(cell, int):
            members.append(cell)
        else:
            members += [integers[part] for part in _SEVERAL.split(cell.strip("[](){} ")) if part]
    return members


def read_listing(listing: Listing) -> Found:
    entries: dict[tuple[Cell, Cell], int] = {}
    owners: dict[Cell, None] = {}
    for number, line in enumerate(listing.body, 1):
        owner = _identifier(line, line.cells[0]) if listing.is_labelled else number
        if owner in owners and listing.layout is not Layout.PAIRS:
            raise InputError(f"{line.place} is a second line for {quoted(text_of(owner))}")
        owners[owner] = None
        members, value = _members_and_value(line, listing)
        for member in members:
            if (owner, _identifier(line, member)) in entries:
                raise InputError(f"{line.place} gives {quoted(text_of(member))} a second time")
            entries[owner, _identifier(line, member)] = value
    found = Found([], [_NOTES[listing.layout]], lines=Lines.FIXED)
    nouns = ("user", "row") if listing.owner is Role.USER else ("row", "user")
    firsts = _ordered(owners, nouns[0], found) if listing.layout is Layout.PAIRS else list(owners)
    seconds = _ordered({member for _, member in entries}, nouns[1], found)
    require_shape(len(firsts), len(seconds))
    found.labels = Labels(_names(firsts) if listing.is_labelled else (), _names(seconds))
    if listing.owner is Role.USER:
        found.rows = [tuple(entries.get((user, row), 0) for user in firsts) for row in seconds]
        found.labels = found.labels.transposed()
    else:
        found.rows = [tuple(entries.get((row, user), 0) for user in seconds) for row in firsts]
    if listing.ignored:
        found.notes.append(f"ignored the column {', '.join(map(quoted, listing.ignored))}")
    if listing.skipped:
        found.notes.append(f"skipped what precedes {listing.body[0].place}")
    return found


def _members_and_value(line: Row, listing: Listing) -> tuple[list[Cell], int]:
    if listing.layout is not Layout.PAIRS:
        if "" in line.cells[1:]:
            raise InputError(f"{line.place} has an empty cell within its list")
        return members_of(line.cells[listing.is_labelled :]), 1
    width = len(listing.body[0].cells)
    if len(line.cells) != width or width not in (2, 3):
        raise InputError(
            f"{line.place} is no pair: each line needs a row and a user, and all or none a value"
        )
    value = line.cells[2] if width == 3 else 1
    if isinstance(value, str):
        raise InputError(f"{line.place}, entry 3 {fault(value)}")
    return members_of(line.cells[1:2]) or [""], value


def _identifier(line: Row, cell: Cell) -> Cell:
    name = cell if isinstance(cell, int) else name_in(cell)
    if isinstance(name, str) and name.isascii() and name.isdigit() and len(name) < 19:
        return int(name)
    if is_total(name) or is_heading(name):
        raise InputError(
            f"{line.place} has {quoted(text_of(name))}, so it may be no part of the code; delete it"
        )
    if is_word(name) or (isinstance(name, int) and name >= 0):
        return name
    raise InputError(f"{line.place} has {quoted(text_of(cell))} where an index or a name should be")


def _ordered(identifiers: Iterable[Cell], noun: str, found: Found) -> list[Cell]:
    """Indices count from 0 or 1, and one that is left out is still a user or a row. Others are only names."""
    present = set(identifiers)
    numbers = sorted(each for each in present if isinstance(each, int))
    if len(numbers) < len(present) or not numbers:
        if numbers:
            name = min(each for each in present if isinstance(each, str))
            found.hints.append(f"its {noun}s are partly numbers and partly names, such as {quoted(name)}")
        return sorted(present, key=_natural)
    if numbers[0] > 2 or numbers[-1] > 2 * len(numbers):
        found.hints.append(
            f"its {noun}s are not numbered from 0 or 1, so only the {len(numbers)} listed count"
        )
        return list(numbers)
    whole = range(min(numbers[0], 1), numbers[-1] + 1)
    if missing := [each for each in whole if each not in present]:
        found.hints.append(f"{noun} {missing[0]} is never listed, so its entries are all 0")
    return list(whole)


def _natural(cell: Cell) -> tuple[list[int | str], str]:
    """P2 comes before P10."""
    parts = _NUMBER.split(text_of(cell))
    return [int(part) if i % 2 else part for i, part in enumerate(parts)], text_of(cell)


def _names(identifiers: Sequence[Cell]) -> Names:
    return tuple(map(text_of, identifiers))
