"""The distance for one active user, for two, and so on. It can only fall as more are active."""

from dataclasses import dataclass, replace
from time import monotonic
from typing import Any

from sigcodes.exact.code import Blueprint, Code, Vector
from sigcodes.exact.displayed import Displayed
from sigcodes.exact.errors import InputError
from sigcodes.exact.messages import MessageSet
from sigcodes.proofs.codes.distance.questions import distance
from sigcodes.proofs.codes.distance.results import DistanceResult, Encoding, Engine
from sigcodes.proofs.runtime import Settings, StopReason

SECONDS_FOR_A_ROW = 10  # Without a timeout. Rows grow ever dearer, and the table must end.
_SHARE_FOR_ALL_USERS = 0.2  # Of a row's time, since that answer only lets the table end early.
_MOST_USERS_TRIED_TOGETHER = 128


@dataclass(frozen=True, repr=False)
class ProfileResult(Displayed):
    """`profile` has a result for each limit 1, 2, ... on the active users.

    It ends at d = 0, where nothing more is proven, or with a row whose `active` is None: that row's
    distance holds for every larger limit. `stopped` says why some row was left undecided.
    """

    k: int
    n: int
    messages: Vector
    profile: tuple[DistanceResult, ...]

    @property
    def stopped(self) -> StopReason | None:
        return next((row.stopped for row in reversed(self.profile) if row.stopped), None)

    @property
    def interrupted(self) -> bool:
        return self.stopped is StopReason.INTERRUPTED

    def to_json(self) -> dict[str, Any]:
        rows = [row.to_json() for row in self.profile]
        return vars(self) | {"messages": list(self.messages), "profile": rows, "stopped": self.stopped}

    def __repr__(self) -> str:
        rows = (f"{row.active or 'any number'} active: {row.bracket}" for row in self.profile)
        return f"<{self.k} rows x {self.n} users; {'; '.join(rows)}>"


def distance_profile(
    code: Code | Blueprint, messages: MessageSet, engine: Engine, encoding: Encoding, settings: Settings
) -> ProfileResult:
    """The table goes no further than `messages.active`, if that is given."""
    if 0 not in messages.values:
        raise InputError("a profile counts the users who do not send 0, but 0 is not one of the messages")
    started, last = monotonic(), messages.most_active(code.n)

    def row(active: int | None, known: Vector | None, share: float = 1) -> DistanceResult:
        """With a timeout, a row may take half of the time that is left, and the last one all of it."""
        left = settings.since(started).timeout
        seconds = SECONDS_FOR_A_ROW if left is None else left if active == last else left / 2
        return distance(
            code,
            replace(messages, active=active),
            engine=engine if active else Engine.AUTO,
            encoding=encoding,
            settings=replace(settings, timeout=share * seconds),
            known=known,
        )

    unlimited = None
    if not messages.binds(code.n) and code.n <= _MOST_USERS_TRIED_TOGETHER:
        unlimited = row(None, None, _SHARE_FOR_ALL_USERS)
        if unlimited.interrupted:
            return ProfileResult(code.k, code.n, tuple(messages.values), (unlimited,))
    rows: list[DistanceResult] = []
    for active in range(1, last + 1):
        rows.append(result := row(active, rows[-1].witness if rows else None))
        if result.lower == 0 or result.interrupted:
            break
        if unlimited is not None and unlimited.lower == result.upper:
            rows.append(replace(unlimited, upper=result.upper, witness=result.witness, stopped=None))
            break
    return ProfileResult(code.k, code.n, tuple(messages.values), tuple(rows))
