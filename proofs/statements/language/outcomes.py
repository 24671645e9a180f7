"""What a statement does at one point, as plain data."""

from dataclasses import dataclass, field
from enum import StrEnum
from itertools import groupby
from typing import Any

from sigcodes.exact.displayed import Displayed

# Variables to JSON values: an int, a fraction as "2/3", a list for a tuple, a list of rows for a matrix.
Values = dict[str, Any]

_LONGEST_SHOWN, _RUNS_SHOWN = 32, 8  # The JSON and the certificate have every entry.


def place_of(point: Values) -> str:
    text = ", ".join(f"{name}={_written(value)}" for name, value in point.items())
    return text.replace("],[", "], [")  # A matrix may wrap between its rows.


def _written(value: Any) -> str:
    """A long vector is given by its runs of equal entries, or else by its first few."""
    if not isinstance(value, list):
        return str(value).replace(" ", "")
    if len(value) <= _LONGEST_SHOWN or isinstance(value[0], list):
        return f"[{','.join(map(_written, value))}]"
    counted = ((entry, len(list(run))) for entry, run in groupby(value))
    runs = [f"{entry} ({count} times)" if count > 1 else str(entry) for entry, count in counted]
    rest = [f"... ({len(value)} entries in all)"] if len(runs) > _RUNS_SHOWN else []
    return f"[{', '.join([*runs[:_RUNS_SHOWN], *rest])}]"


class Outcome(StrEnum):
    """What happens at one point."""

    HOLDS = "holds"
    FAILS = "fails"
    UNDEFINED = "undefined"
    OUTSIDE_DOMAIN = "outside-domain"
    UNDECIDED = "undecided"


@dataclass(frozen=True)
class Evaluation(Displayed):
    """A statement at one point. `left relation right` is what was found, so 28 > 27.6... for a failed <=."""

    outcome: Outcome
    point: Values = field(default_factory=dict)
    left: str | None = None
    relation: str | None = None
    right: str | None = None
    reason: str | None = None
    too_large: bool = False  # It is undecided because it was refused.
    details: dict[str, Any] = field(default_factory=dict)  # JSON, such as a matrix and its light vector
    first: bool | None = None  # Whether this witness is known to be the first. None if points have no order.

    @property
    def place(self) -> str:
        return self.details.get("place") or place_of(self.point)

    @property
    def finding(self) -> str:
        sides = f"{self.left} {self.relation} {self.right}" if self.relation else None
        return "; ".join(filter(None, [sides, self.reason]))

    def __str__(self) -> str:
        return ": ".join(filter(None, [f"{self.outcome} at {self.place}".removesuffix(" at "), self.finding]))

    def __repr__(self) -> str:
        return f"<Evaluation: {self}>"
