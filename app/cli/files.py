"""How a command takes its matrix and its vectors."""

import sys
from collections.abc import Iterable
from typing import Annotated, Any, NamedTuple

from typer import Option

from sigcodes.cli.output import warn
from sigcodes.exact.labels import Names
from sigcodes.formats.reader import MatrixReading, read_matrix, read_vector
from sigcodes.formats.request import Layout

LayoutChoice = Annotated[
    Layout | None,
    Option("--layout", metavar="NAME", help="matrix, or a table of indices: pairs, by-user or by-row."),
]
Select = Annotated[
    str | None, Option("--select", metavar="NAME", help="The sheet, variable or array that holds the matrix.")
]
UsersIn = Annotated[
    str | None,
    Option("--users-in", metavar="COLUMN", help="The heading of the users. Plate+Well joins two columns."),
]
RowsIn = Annotated[
    str | None, Option("--rows-in", metavar="COLUMN", help="The heading of the rows, or pools.")
]


class MatrixFile(NamedTuple):
    path: str
    transpose: bool = False
    layout: Layout | None = None
    select: str | None = None
    users_in: str | None = None
    rows_in: str | None = None

    def read(self) -> MatrixReading:
        """The command shows `description` and `hints` in its result."""
        reading = read_matrix(**self._asdict())
        _announce(reading.hints)
        return reading


def read_in_order(
    path: str, length: int, names: Names, *, erasures: bool = False
) -> tuple[tuple[Any, ...], list[str]]:
    """A vector, in the order of the code's labels if it has labels too, and the doubts about it."""
    doubts: list[str] = []
    vector = read_vector(path, length=length, erasures=erasures, names=names, on_hint=doubts.append)
    _announce(doubts)
    return vector, doubts


def as_warnings(doubts: Iterable[str]) -> list[str]:
    """The lines that follow a verdict."""
    return [f"warning: {doubt}" for doubt in doubts]


def _announce(doubts: Iterable[str]) -> None:
    """Whoever sends the result to a file or a program should see its doubts too."""
    for doubt in () if sys.stdout.isatty() else doubts:
        warn(f"hint: {doubt}")
