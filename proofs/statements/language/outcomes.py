"""What a statement does at one point, as plain data."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from sigcodes.exact.displayed import Displayed

# Variables to JSON values: an int, a fraction as "2/3", a list for a tuple, a list of rows for a matrix.
Values = dict[str, Any]


def place_of(point: Values) -> str:
    text = ", ".join(f"{name}={str(value).replace(' ', '')}" for name, value in point.items())
    return text.replace("],[", "], [")  # A matrix may wrap between its rows.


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
