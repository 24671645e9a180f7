"""What a caller wants from a file, and what its owner has said about it."""

from dataclasses import dataclass
from enum import Enum, StrEnum, auto


class Layout(StrEnum):
    """What the numbers of a table are: entries, or the indices of users and rows."""

    MATRIX = "matrix"
    PAIRS = "pairs"
    BY_USER = "by-user"
    BY_ROW = "by-row"


class Wanted(Enum):
    MATRIX = auto()
    VECTOR = auto()
    NUMBER = auto()  # A vector of one entry.


@dataclass(frozen=True)
class Request:
    wanted: Wanted = Wanted.MATRIX
    layout: Layout | None = None  # None lets the file's headings decide.
    transpose: bool = False
    select: str | None = None  # The name of a sheet, variable or array.
    users_in: str | None = None  # The heading of the column of users. It comes with `rows_in`.
    rows_in: str | None = None
    allows_lost: bool = False  # Whether ? may stand for an entry.

    @property
    def lists_indices(self) -> bool:
        return self.users_in is not None or self.layout not in (None, Layout.MATRIX)
