"""What a file turned out to hold."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any

from sigcodes.exact.code import Vector
from sigcodes.exact.labels import Labels


class Lines(Enum):
    """What the file says about the lines of the matrix that was found."""

    UNKNOWN = auto()
    ROWS = auto()
    USERS = auto()
    FIXED = auto()  # They are rows, and no other reading makes sense.


@dataclass
class Found:
    """`notes` say how the file was read, and `hints` what its owner should look at."""

    rows: list[Vector]
    notes: list[str] = field(default_factory=list)
    hints: list[str] = field(default_factory=list)
    target: Vector | None = None
    recipe: dict[str, Any] | None = None
    lines: Lines = Lines.UNKNOWN
    labels: Labels = field(default_factory=Labels)
    lost: frozenset[int] = frozenset()  # Positions in a vector. `rows` holds 0 there.
