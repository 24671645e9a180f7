"""What `decode` answers."""

from dataclasses import dataclass
from typing import Any

from sigcodes.exact.code import Vector
from sigcodes.exact.displayed import Displayed
from sigcodes.exact.messages import MessageSet
from sigcodes.proofs.runtime import StopReason


@dataclass(frozen=True)
class DecodeResult(Displayed):
    """y = Mu + e with wt(e) <= `errors`. If `u` is None there is no such u, unless the search `stopped`.

    `unique` says whether u is the only one, and is None when that was not established. If it is not,
    `other_u` is a second one. `erasures` counts the lost entries of y, at which e is 0.
    """

    u: Vector | None
    e: Vector | None
    unique: bool | None
    errors: int
    stopped: StopReason | None = None
    other_u: Vector | None = None
    erasures: int = 0
    messages: Vector = (0, 1)
    active: int | None = None

    @property
    def active_users(self) -> Vector | None:
        """The users, numbered from 1, who send something other than 0."""
        return self.u and tuple(user for user, sent in enumerate(self.u, 1) if sent)

    @property
    def message_set(self) -> MessageSet:
        return MessageSet.of(self.messages, self.active)

    def to_json(self) -> dict[str, Any]:
        return vars(self) | {"active_users": self.active_users}
