"""Tables that list which users go into which rows, as pooling designs are often kept.

A line has an owner and members: a user and its rows, or a row and its users. A pair has one member.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.exact.labels import Labels, Names
from sigcodes.formats.found import Found, Lines
from sigcodes.formats.integers import quoted
from sigcodes.formats.limits import require_shape
from sigcodes.formats.meaning.names import members_of, mixed_kinds, require_one_spelling, unsplit_list
from sigcodes.formats.meaning.words import Role, is_heading, is_total, is_word, name_in
from sigcodes.formats.request import Layout
from sigcodes.formats.rows import Cell, Row, text_of

_NUMBER = re.compile(r"(\d{1,18})")
_NOTES = {
    Layout.PAIRS: "each line read as a pair of a row and a user",
    Layout.BY_USER: "each line read as the rows of a user",
    Layout.BY_ROW: "each line read as the users of a row",
}


class ListedLine(NamedTuple):
    place: str
    owner: Cell  # Its label, or else its number.
    members: list[Cell]
    value: int = 1


@dataclass
class Listing:
    layout: Layout
    lines: list[ListedLine]
    owner: Role
    is_labelled: bool = True
    ignored: list[str] = field(default_factory=list)  # The headings of other columns.
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    def require_no_decimal_comma(self, rows: Sequence[Row]) -> None:
        commas = {row.place: row.comma for row in rows if row.comma}
        for line in self.lines if commas and any(len(line.members) > 1 for line in self.lines) else ():
            if (cell := commas.get(line.place)) and members_of([cell])[:1] == line.members:
                raise InputError(
                    f"{line.place}: {cell} may be one number or two; write a space after the comma"
                )


def read_listing(listing: Listing) -> Found:
    owners, entries = _entries(listing)
    found = Found([], [_NOTES[listing.layout], *listing.notes], listing.doubts, lines=Lines.FIXED)
    nouns = listing.owner, listing.owner.other
    firsts = _ordered(owners, nouns[0], found) if listing.layout is Layout.PAIRS else owners
    seconds = _ordered({member for _, member in entries}, nouns[1], found)
    require_shape(len(firsts), len(seconds))
    for side, names in enumerate((firsts, seconds)):
        if side or listing.layout is Layout.PAIRS:
            is_alone = max(Counter(pair[1 - side] for pair in entries).values()) == 1
            _question_names(names, nouns[side], is_alone, found)
    found.labels = Labels(_names(firsts) if listing.is_labelled else (), _names(seconds))
    found.rows = [tuple(entries.get((owner, member), 0) for member in seconds) for owner in firsts]
    if listing.owner is Role.USER:
        found.rows, found.labels = list(zip(*found.rows, strict=True)), found.labels.transposed()
    if listing.ignored:
        found.notes.insert(1, f"ignored the column {', '.join(map(quoted, listing.ignored))}")
    return found


def _entries(listing: Listing) -> tuple[list[Cell], dict[tuple[Cell, Cell], int]]:
    """The owners in the order of the file, and the entry of each owner and member."""
    entries: dict[tuple[Cell, Cell], int] = {}
    owners: dict[Cell, None] = {}
    for line in listing.lines:
        owner = _identifier(line, line.owner)
        if owner in owners and listing.layout is not Layout.PAIRS:
            raise InputError(f"{line.place} is a second line for {quoted(text_of(owner))}")
        owners[owner] = None
        for member in line.members:
            if (pair := (owner, _identifier(line, member))) in entries:
                raise InputError(f"{line.place} gives {quoted(text_of(member))} a second time")
            entries[pair] = line.value
    return list(owners), entries


def _question_names(names: Sequence[Cell], noun: str, is_alone: bool, found: Found) -> None:
    """`is_alone` says that nothing on the other side has two of these names, as if each were a whole list."""
    if all(isinstance(name, int) for name in names):
        return
    require_one_spelling(names, noun)
    if is_alone and (name := unsplit_list(names)):
        raise InputError(
            f"{quoted(name)} may be one {noun} or several; separate a list with commas, in quotes"
        )
    found.hints += mixed_kinds(names, noun)


def _identifier(line: ListedLine, cell: Cell) -> Cell:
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
