"""How a command takes its matrix and its vectors."""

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


class MatrixFile(NamedTuple):
    path: str
    transpose: bool = False
    layout: Layout | None = None
    select: str | None = None

    def read(self) -> MatrixReading:
        """Print any hints on standard error. The command shows `description` in its result."""
        reading = read_matrix(self.path, transpose=self.transpose, layout=self.layout, select=self.select)
        for hint in reading.hints:
            _show(hint)
        return reading


def read_in_order(path: str, length: int, names: Names, *, erasures: bool = False) -> tuple[Any, ...]:
    """Read a vector, in the order of the code's labels if it has labels too."""
    return read_vector(path, length=length, erasures=erasures, names=names, on_hint=_show)


def _show(hint: str) -> None:
    warn(f"hint: {hint}")
