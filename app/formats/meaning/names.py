"""The names in a table of indices: how a cell lists them, and which of them may not be what they seem."""

import re
from collections.abc import Collection, Iterable, Sequence

from sigcodes.exact.errors import InputError
from sigcodes.formats.integers import CellValues, quoted
from sigcodes.formats.labels import plain
from sigcodes.formats.meaning.words import are_distinct, common_pattern, is_plural, pattern_of
from sigcodes.formats.rows import Cell, text_of

_SEVERAL = re.compile(r"\s*+[,;|]\s*+|(?<=\d)\s++")
_LETTERS = re.compile(r"[A-Z](?: ++[A-Z])++")
_JOINTS = re.compile(r"[\s/+&._:-]++|(?<=\d)(?=[^\W\d])")
_WELL = re.compile(r"[A-Z]0")


def members_of(cells: Iterable[Cell]) -> list[Cell]:
    """One cell may hold a whole list, as "3, 4", "{3; 4}", "['P3', 'P4']" or "C D" does."""
    members: list[Cell] = []
    integers = CellValues()
    for cell in cells:
        if isinstance(cell, int):
            members.append(cell)
            continue
        text = cell.removeprefix("c(").strip("[](){} ").replace("' '", "','")
        parts = text.split() if _LETTERS.fullmatch(text) else _SEVERAL.split(text)
        members += [integers[name] for part in parts if (name := part.strip("'\""))]
    return members


def kind_of(name: Cell) -> str:
    """What names of one series share. Wells are one series, and so are all names without a number."""
    pattern = pattern_of(name)
    if _WELL.fullmatch(pattern):
        return "A0"
    return pattern if "0" in pattern or len(pattern) == 1 else "word"


def list_evidence(heading: Cell, cells: Iterable[Cell]) -> int:
    """How surely a column holds lists, from 0 for not at all to 3.

    A plural heading gives 1. A cell that is one series, as "P1 P3" is and "Plate1 A3" is not, gives 2.
    """
    lists = _lists_among(cells)
    return 2 * any(map(common_pattern, lists)) + is_plural(heading) if lists else 0


def share_parts(cells: Iterable[Cell]) -> bool:
    """Whether these cells, read as lists, would have members in common."""
    return not are_distinct([name for members in _lists_among(cells) for name in members])


def _lists_among(cells: Iterable[Cell]) -> list[list[Cell]]:
    return [members for cell in set(cells) if len(members := members_of([cell])) > 1]


def unsplit_list(names: Collection[Cell]) -> str | None:
    """A name that may be several, as "P1/P3", "1-4" or "ann bob" may."""
    parts = {name: _JOINTS.split(text_of(name)) for name in names}
    everywhere = set.intersection(*map(set, parts.values())) if parts else set()
    for name, own in parts.items():
        kinds = ["0" if "0" in kind else kind for kind in map(kind_of, filter(None, set(own) - everywhere))]
        if len(set(kinds)) < len(kinds):
            return text_of(name)
    return None


def hold_more_than_lists(lines: Sequence[Sequence[Cell]]) -> bool:
    """Whether a first or last cell may be no member: it stands beside a list, or is of its own kind."""
    lists = [members_of(cells) for cells in lines]
    if any(1 < len(cells) < len(members) for cells, members in zip(lines, lists, strict=True)):
        return True
    if len(lists) < 3 or min(map(len, lists)) < 2:
        return False
    return _are_firsts_apart(lists) or _are_firsts_apart([members[::-1] for members in lists])


def _are_firsts_apart(lists: Sequence[Sequence[Cell]]) -> bool:
    """As barcodes are: they all differ, and are names of another kind or far larger numbers."""
    column, rest = [members[0] for members in lists], [x for members in lists for x in members[1:]]
    numbers = [cell for cell in (*column, *rest) if isinstance(cell, int)]
    if len(numbers) == len(column) + len(rest):
        return are_distinct(column) and min(numbers[: len(column)]) > 10 * max(numbers[len(column) :])
    return are_distinct(column) and set(map(kind_of, column)).isdisjoint(map(kind_of, rest))


def require_one_spelling(names: Iterable[Cell], noun: str) -> None:
    seen: dict[str, str] = {}
    for name in map(text_of, names):
        if len(name) > 1 and (other := seen.setdefault(plain(name), name)) != name:
            raise InputError(
                f"{quoted(other)} and {quoted(name)} may be one {noun} or two; spell them alike or apart"
            )


def mixed_kinds(names: Sequence[Cell], noun: str) -> list[str]:
    """A doubt if the names are not all of one series, since a remark or a range would pass for a name."""
    examples = {kind_of(name): text_of(name) for name in reversed(names)}
    if len(examples) < 2:
        return []
    first, second, *_ = map(quoted, reversed(examples.values()))
    return [
        f"its {noun}s have names of different kinds, as {first} and {second}; each was read as one {noun}"
    ]
