"""The set U of message vectors: the values that a user may send, and how many users may be active.

The distance of a code is the least weight of M(u - u') over u != u' in U. Multiplying or, without a
limit on the active users, shifting the values changes no such weight, so searches count `in_steps`.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from sigcodes.exact.code import Vector, integer_vector, weight
from sigcodes.exact.errors import InputError, whole_number

MAX_VALUES = 2**16
MAX_VALUE = 10**18

_NUMBER = r"\s*[-+]?[0-9]{1,30}\s*"
_INTERVAL = re.compile(rf"({_NUMBER})\.\.({_NUMBER})")
_LIST = re.compile(rf"{_NUMBER}(?:,{_NUMBER})*+")


class Usage(NamedTuple):
    """To write z as u - u': how many entries need u to be nonzero, need u' to be, or can take either."""

    first: int = 0
    second: int = 0
    either: int = 0

    def plus(self, other: "Usage") -> "Usage":
        return Usage(self.first + other.first, self.second + other.second, self.either + other.either)

    def fits(self, active: int) -> bool:
        return self.first <= active and self.second <= active and sum(self) <= 2 * active


@dataclass(frozen=True)
class MessageSet:
    """Each user sends one of `values`, and at most `active` of them, if given, send something other than 0.

    >>> pools = MessageSet.of("0..2", active=1)
    >>> pools.size(3), pools.is_difference([2, -1, 0]), pools.is_difference([1, 1, 0])
    (7, True, False)
    """

    values: range = range(2)
    active: int | None = None

    @classmethod
    def of(cls, messages: Any = None, active: Any = None) -> "MessageSet":
        """Take the values as text ("0..3", "-1,1"), a range or a list. None stands for 0 and 1."""
        values = range(2) if messages is None else _evenly_spaced(messages)
        if active is None:
            return cls(values)
        most = whole_number("active", active, at_least=1)
        if most > MAX_VALUE:
            raise InputError("active must be at most 10^18")
        if 0 not in values:
            raise InputError("active counts the users who do not send 0, but 0 is not one of the messages")
        return cls(values, most)

    def but(self, messages: Any, active: Any) -> "MessageSet":
        """This set, with whichever of the two is not None put in its place."""
        return self.of(
            self.values if messages is None else messages, self.active if active is None else active
        )

    @property
    def least(self) -> int:
        return self.values[0]

    @property
    def most(self) -> int:
        return self.values[-1]

    @property
    def reach(self) -> int:
        """The largest entry of a difference, in steps."""
        return len(self.values) - 1

    def most_active(self, n: int) -> int:
        return n if self.active is None else min(n, self.active)

    def size(self, n: int) -> int:
        """|U| for n users."""
        if self.most_active(n) == n:
            return int(len(self.values) ** n)
        total = with_exactly = 1
        for users in range(self.most_active(n)):
            with_exactly = with_exactly * (n - users) * self.reach // (users + 1)
            total += with_exactly
        return total

    def in_steps(self, n: int) -> "MessageSet":
        """The same set for n users, as consecutive integers x, where u = `origin(n)` + step * x."""
        first = (self.least - self.origin(n)) // self.values.step
        return MessageSet(range(first, first + len(self.values)), self.active if self.binds(n) else None)

    def origin(self, n: int) -> int:
        return 0 if self.binds(n) else self.least

    def binds(self, n: int) -> bool:
        """Whether the limit on active users excludes any vector."""
        return self.most_active(n) < n

    def contains(self, u: Sequence[int]) -> bool:
        return all(value in self.values for value in set(u)) and weight(u) <= self.most_active(len(u))

    def require(self, u: Sequence[int]) -> None:
        """Say why u is not in U, if it is not."""
        for place, value in enumerate(u, 1):
            if value not in self.values:
                if self.values == BINARY.values:
                    raise InputError(f"entry {place} of u is neither 0 (silent) nor 1 (active)")
                raise InputError(f"entry {place} of u is not one of the messages {self.values_in_words}")
        if not self.contains(u):
            raise InputError(f"u has {weight(u)} active users, but at most {self.active} may be")

    def is_difference(self, z: Sequence[int]) -> bool:
        """Whether z = u - u' for some u != u' in U."""
        span, step = self.most - self.least, self.values.step
        if not any(z) or any(abs(entry) > span or entry % step for entry in set(z)):
            return False
        return self.active is None or self.usage(z).fits(self.active)

    def usage(self, entries: Iterable[int]) -> Usage:
        """For entries of a difference. It takes 0 to be a value."""
        first = second = either = 0
        for entry in filter(None, entries):
            by_first_alone, by_second_alone = entry in self.values, -entry in self.values
            first += not by_second_alone
            second += not by_first_alone
            either += by_first_alone and by_second_alone
        return Usage(first, second, either)

    def split(self, z: Sequence[int]) -> tuple[Vector, Vector]:
        """The u and u' in U of a difference z = u - u'."""
        if 0 not in self.values:
            u = [self.least + max(entry, 0) for entry in z]
        else:
            u, (first, second, _) = [], self.usage(z)
            for entry in z:
                if entry and entry in self.values and -entry in self.values:
                    u.append(entry if first <= second else 0)
                    first, second = (first + 1, second) if first <= second else (first, second + 1)
                else:
                    u.append(0 if -entry in self.values else min(max(entry, self.least), self.most))
        return tuple(u), tuple(value - entry for value, entry in zip(u, z, strict=True))

    def to_json(self) -> dict[str, Any]:
        return {"messages": list(self.values), "active": self.active}

    @property
    def values_in_words(self) -> str:
        if len(self.values) > 2 and self.values.step == 1:
            return f"{self.least}..{self.most}"
        if len(self.values) > 5:
            return f"{self.least},{self.values[1]},...,{self.most}"
        return ",".join(map(str, self.values))

    @property
    def aside(self) -> str:
        """What a one-line summary adds to say which question it answers, unless it is the usual one."""
        return "" if self == BINARY else f", {self}"

    def __str__(self) -> str:
        values = f"messages {self.values_in_words}"
        if self.active is None:
            return values
        limit = f"at most {self.active} active {'user' if self.active == 1 else 'users'}"
        return limit if self.values == BINARY.values else f"{values} and {limit}"


BINARY = MessageSet()


def _evenly_spaced(messages: Any) -> range:
    given = _read(messages) if isinstance(messages, str) else messages
    if isinstance(given, range):
        given = given[: MAX_VALUES + 1]
    values = sorted(integer_vector(list(given) if isinstance(given, set | frozenset) else given, "messages"))
    if not 2 <= len(values) <= MAX_VALUES:
        raise InputError(f"messages must have at least 2 and at most {MAX_VALUES:,} values")
    if max(-values[0], values[-1]) > MAX_VALUE:
        raise InputError("messages must lie between -10^18 and 10^18")
    step = values[1] - values[0]
    for before, after in pairwise(values):
        if before == after:
            raise InputError(f"messages has the value {after} twice")
        if after - before != step:
            raise InputError(
                f"messages must be evenly spaced, but the step from {values[0]} to {values[1]} "
                f"differs from the step from {before} to {after}"
            )
    return range(values[0], values[-1] + 1, step)


def _read(text: str) -> Sequence[int]:
    if interval := _INTERVAL.fullmatch(text):
        return range(int(interval[1].strip()), int(interval[2].strip()) + 1)
    if _LIST.fullmatch(text):
        return [int(value.strip()) for value in text.split(",")]
    raise InputError(f"messages must be a range such as 0..3, or a list such as -1,1, not {text[:40]!r}")
