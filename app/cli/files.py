"""How a command takes its matrix and its vectors."""

import sys
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Annotated, Any

from typer import Option

from sigcodes.cli.output import print_json, warn
from sigcodes.exact.labels import Names
from sigcodes.formats.reader import MatrixReading, read_matrix, read_vector
from sigcodes.formats.request import Layout

Transpose = Annotated[bool, Option("--transpose", help="The file has one user to a line.")]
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


@dataclass(frozen=True)
class MatrixFormat:
    transpose: Transpose = False
    layout: LayoutChoice = None
    select: Select = None
    users_in: UsersIn = None
    rows_in: RowsIn = None

    def read(self, path: str) -> MatrixReading:
        """The command shows `description` and `hints` in its result."""
        reading = read_matrix(path, **vars(self))
        _announce(reading.hints)
        return reading


def read_in_order(
    path: str, reading: MatrixReading, length: int, names: Names, *, erasures: bool = False
) -> tuple[tuple[Any, ...], MatrixReading]:
    """A vector, in the order of the code's labels if it has labels too. Its doubts join the code's."""
    doubts: list[str] = []
    vector = read_vector(path, length=length, erasures=erasures, names=names, on_hint=doubts.append)
    _announce(doubts)
    return vector, replace(reading, hints=(*reading.hints, *doubts))


def print_answer(answer: dict[str, Any] | str, reading: MatrixReading) -> None:
    """As JSON or as text, together with how the matrix was read."""
    if isinstance(answer, str):
        print(reading.description, answer, *as_warnings(reading.hints), sep="\n")
    else:
        print_json(
            answer | {"read_as": reading.description, "warnings": reading.hints} | reading.labels.to_json()
        )


def as_warnings(doubts: Iterable[str]) -> list[str]:
    """The lines that follow a verdict."""
    return [f"warning: {doubt}" for doubt in doubts]


def _announce(doubts: Iterable[str]) -> None:
    """Whoever sends the result to a file or a program should see its doubts too."""
    for doubt in () if sys.stdout.isatty() else doubts:
        warn(f"hint: {doubt}")
