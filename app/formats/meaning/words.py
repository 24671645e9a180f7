"""What a single cell can be taken for: a number, a label, or a heading that names users or rows."""

import re
from collections.abc import Iterable, Sequence
from enum import StrEnum, auto

from sigcodes.formats.request import Layout
from sigcodes.formats.rows import Cell, text_of

NUMBER_LIKE = re.compile(r"[-+.\d][-+.,'/*^%\d eE]*+[^\s:=)]?\d*+|\([\d.,]++\)")

_MISSING = re.compile(r"(?i)[-+]?(?:nan|inf|infinity|∞)|n/?a|null|none|missing|#(?!\d++\Z)\S+|\?+|\.\.\.|…")
_DATE_OR_SIZE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{2,4}|[1-9]\d{0,6}[x×][1-9]\d{0,6}")
_WORD = re.compile(r"[A-Z]?[a-z]++|[A-Z]++")
_PLURAL = re.compile(r"(?i)[^\W\dsu]\(?s(?![a-z])|list")
_DIGITS = re.compile(r"\d++")


class Role(StrEnum):
    USER = auto()
    ROW = auto()

    @property
    def other(self) -> "Role":
        return Role.ROW if self is Role.USER else Role.USER

    @property
    def layout(self) -> Layout:
        """The layout whose lines have such an owner."""
        return Layout.BY_USER if self is Role.USER else Layout.BY_ROW


_ROLES = {
    **dict.fromkeys(("user", "sample", "specimen", "patient", "individual", "subject", "item"), Role.USER),
    **dict.fromkeys(("person", "sender", "coin", "clone", "compound", "signature", "codeword"), Role.USER),
    **dict.fromkeys(("col", "column", "member"), Role.USER),
    "assay": Role.ROW,
    **dict.fromkeys(("row", "pool", "slot", "test", "weighing", "query", "measurement", "check"), Role.ROW),
}
# A well or a tube may hold a sample as well as a pool.
_IDENTIFIERS = {"id", "index", "idx", "no", "nr", "num", "number", "name", "label", "barcode", "well", "tube"}
_IDENTIFIERS |= {"plate", "group"}
_TOTALS = {"total", "totals", "sum", "grand total", "weight", "mean", "average"}


def is_word(cell: Cell) -> bool:
    """A cell such as 0.5, NaN or #N/A is no word, so that a damaged row is refused and not skipped."""
    if isinstance(cell, int) or not cell or _MISSING.fullmatch(cell):
        return False
    return not NUMBER_LIKE.fullmatch(cell) or bool(_DATE_OR_SIZE.fullmatch(cell))


def name_in(cell: Cell) -> str:
    """A label as results show it."""
    text = text_of(cell).rstrip(":= ")
    text = text.removesuffix(")") if "(" not in text else text
    return text if text.isprintable() else "".join(sign if sign.isprintable() else " " for sign in text)


def role_of(cell: Cell) -> Role | None:
    """What "Sample 3", "pool_id" or "Users" names. In "test sample", the last noun decides."""
    roles = [_ROLES[word] for word in words_in(cell) if word in _ROLES]
    return roles[-1] if roles else None


def common_role(cells: Iterable[Cell]) -> Role | None:
    """The role of these labels, of which a few, such as controls, may have none."""
    roles = [role_of(cell) for cell in cells]
    named = set(roles) - {None}
    return named.pop() if len(named) == 1 and 2 * roles.count(None) < len(roles) else None


def role_by_initials(labels: Iterable[Cell], others: Iterable[Cell]) -> Role | None:
    """S1 and P1 are a sample and a pool only where they stand against each other."""
    series = (common_pattern(labels) or "", common_pattern(others) or "")
    return {("S0", "P0"): Role.USER, ("P0", "S0"): Role.ROW}.get(series)


def is_heading(cell: Cell) -> bool:
    """Whether this heads a column of labels, as "pool" or "Sample ID" does and "Sample 3" does not."""
    if not isinstance(cell, str) or cell.lower() in ("unnamed: 0", "#"):
        return isinstance(cell, str)
    words = words_in(cell)
    is_known = all(word in _ROLES or word in _IDENTIFIERS for word in words)
    return bool(words) and is_known and not _DIGITS.search(cell)


def is_plural(heading: Cell) -> bool:
    """As "pools", "Pool IDs", "pool(s)" and "pool list" are."""
    return bool(_PLURAL.search(text_of(heading)[:80]))


def is_total(cell: Cell) -> bool:
    return text_of(cell).lower() in _TOTALS


def pattern_of(cell: Cell) -> str:
    """What the labels of one series share: P1 and P10 have one pattern, and so have A and B."""
    text = name_in(cell)
    if len(text) == 1 and text.isalpha():
        return "A" if text.isupper() else "a"
    return _DIGITS.sub("0", text)


def common_pattern(cells: Iterable[Cell]) -> str | None:
    patterns = map(pattern_of, cells)
    first = next(patterns, None)
    return first if all(pattern == first for pattern in patterns) else None


def counts(cells: Sequence[Cell]) -> bool:
    """Whether these are 0, 1, 2, ... or 1, 2, 3, ..."""
    start = cells[0] if cells else None
    return start in (0, 1) and all(cell == number for number, cell in enumerate(cells, int(start == 1)))


def are_distinct(cells: Sequence[Cell]) -> bool:
    return len(set(cells)) == len(cells)


def words_in(cell: Cell) -> list[str]:
    if isinstance(cell, int):
        return []
    words = (word.lower().removesuffix("s") for word in _WORD.findall(cell[:80].replace("IDs", "ID")))
    return list(filter(None, words))
