"""A received word in the form that the searches take."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from sigcodes.exact.code import Code, Received, Vector
from sigcodes.exact.messages import MessageSet


class Finding(NamedTuple):
    """A message vector that explains the word, if one was found. If not, whether the search was complete."""

    x: list[int] | None
    is_complete: bool


@dataclass(frozen=True)
class Word:
    """Asks for an x among the `messages`, consecutive integers with 0, such that wt(target - Mx) <= errors.

    The columns are those of the `users`; all the others send x = 0. No row is zero, and `errors` may be
    negative.
    """

    matrix: list[list[int]]
    target: list[int]
    errors: int
    messages: MessageSet
    users: Sequence[int]

    @classmethod
    def of(cls, code: Code, y: Received, errors: int, messages: MessageSet) -> "Word":
        """Leave out the lost rows, and those that no x can match."""
        origin, step = _origin(messages), messages.values.step
        kept = [(row, a - origin * sum(row)) for row, a in zip(code.rows, y, strict=True) if a is not None]
        possible = [(list(row), a // step) for row, a in kept if a % step == 0]
        values = range((messages.least - origin) // step, (messages.most - origin) // step + 1)
        in_steps = MessageSet(values, messages.active if messages.binds(code.n) else None)
        return _without_zero_rows(possible, errors - (len(kept) - len(possible)), in_steps, range(code.n))

    def among(self, columns: list[int]) -> "Word":
        """The same question, once every other column is known to send 0."""
        rows = [([row[j] for j in columns], a) for row, a in zip(self.matrix, self.target, strict=True)]
        messages = self.messages if self.messages.binds(len(columns)) else replace(self.messages, active=None)
        return _without_zero_rows(rows, self.errors, messages, columns)

    @property
    def n(self) -> int:
        return len(self.users)


def as_sent(x: list[int], messages: MessageSet) -> Vector:
    return tuple(_origin(messages) + messages.values.step * entry for entry in x)


def _origin(messages: MessageSet) -> int:
    """Silence stays 0, so that a sparse u is a sparse x."""
    return 0 if 0 in messages.values else messages.least


def _without_zero_rows(
    rows: list[tuple[list[int], int]], errors: int, messages: MessageSet, users: Sequence[int]
) -> Word:
    wrong = sum(a != 0 for row, a in rows if not any(row))
    kept = [(row, a) for row, a in rows if any(row)]
    return Word([row for row, _ in kept], [a for _, a in kept], errors - wrong, messages, users)
