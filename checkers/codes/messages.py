"""The set U of message vectors that a claim is about, and its differences u - u'.

Dividing the values by their step changes the weight of no M(u - u'), so they are counted in steps.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from ..fields import Unreadable, field, integer, only_fields, require, vector

MAX_VALUES = 2**16
MAX_VALUE = 10**18


class Messages(NamedTuple):
    """A user sends offset + step * x, where least <= x <= most. At most `active` of the x are nonzero."""

    least: int = 0
    most: int = 1
    active: int | None = None
    step: int = 1
    offset: int = 0

    @property
    def reach(self) -> int:
        return self.most - self.least

    def is_difference(self, z: Sequence[int]) -> bool:
        """Whether z = x - x' for some x != x'."""
        if not any(z) or max(map(abs, z)) > self.reach:
            return False
        if self.active is None:
            return True
        # An entry needs x unless x' can make it alone, and the other way round. The rest go to either.
        needs = [(not self._is_value(-entry), not self._is_value(entry)) for entry in z if entry]
        first, second = (sum(side) for side in zip(*needs, strict=True))
        either = needs.count((False, False))
        return max(first, second) <= self.active and first + second + either <= 2 * self.active

    def _is_value(self, x: int) -> bool:
        return self.least <= x <= self.most

    @property
    def condition(self) -> str:
        """The opening of a statement. It is empty for the paper's own question."""
        if self == BINARY:
            return ""
        values = [self.offset + self.step * x for x in range(self.least, self.most + 1)]
        listed = ", ".join(map(str, values if len(values) <= 5 else [*values[:2], "...", values[-1]]))
        limit = "" if self.active is None else f" and at most {self.active} of the users active"
        return f"with messages {{{listed}}}{limit}, "


BINARY = Messages()


def read_claim(certificate: Any, *names: str) -> tuple[Any, Messages]:
    """The claim, which may have these fields and no others. From format 2 on it also gives its messages."""
    claim = field(certificate, "claim")
    if certificate["format"] == 1:
        only_fields(claim, *names)
        return claim, BINARY
    if "messages" not in claim:
        raise Unreadable(
            f"a certificate of format {certificate['format']} must give the 'messages' of its claim"
        )
    only_fields(claim, *names, "messages", "active")
    values, active = vector(claim["messages"], "'messages'"), field(claim, "active")
    require(2 <= len(values) <= MAX_VALUES, f"'messages' must have 2 to {MAX_VALUES:,} values")
    require(max(map(abs, values)) <= MAX_VALUE, "a message is larger than 10^18")
    step = values[1] - values[0]
    require(step > 0 and all(b - a == step for a, b in pairwise(values)), "the messages must rise evenly")
    if active is None:
        return claim, Messages(0, len(values) - 1, None, step, values[0])
    require(1 <= integer(active, "'active'") <= MAX_VALUE, "'active' must lie in 1..10^18")
    require(0 in values, "a limit on the active users needs the message 0")
    return claim, Messages(values[0] // step, values[-1] // step, active, step)
