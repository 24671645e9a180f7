"""What every step of a recipe is."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import fields
from enum import StrEnum
from functools import cached_property
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from sigcodes.exact.code import Received
from sigcodes.exact.constructions.base import Array, Recipe, read_numbers, require_buildable, stored_numbers
from sigcodes.exact.errors import InputError

MAX_TOP = 255  # With it, and with at most 10^8 entries, every sum is far below `_IMPOSSIBLE`.
_IMPOSSIBLE = 2**40


class CodeKind(StrEnum):
    """What a step promises beside its distance. Its `top` bounds its entries."""

    PLAIN = "plain"  # The entries lie in 0..top.
    SIGNED = "signed"  # They lie in -top, 2 - top, ..., top, and those of the first row are -top.
    LINEAR = "linear"  # They are 0 and 1, those of the first column are 1, and the distance holds mod 2.


class Word(NamedTuple):
    """An output of the channel. Where it is `lost`, the value means nothing."""

    values: Array
    lost: Array

    @classmethod
    def of(cls, y: Received) -> "Word":
        """A huge entry is an error, and stays one when it is cut down to fit a machine word."""
        values = [max(-_IMPOSSIBLE, min(value or 0, _IMPOSSIBLE)) for value in y]
        return cls(np.array(values, np.int64), np.array([value is None for value in y]))

    def received(self) -> Received:
        return [None if gone else value for value, gone in zip(self.values.tolist(), self.lost, strict=True)]

    def rows(self, start: int, stop: int | None = None) -> "Word":
        return Word(self.values[start:stop], self.lost[start:stop])

    def having(self, values: Array) -> "Word":
        return Word(values, self.lost)

    def damage(self, sums: Array) -> int:
        """Twice the errors plus the erasures, if `sums` was sent."""
        return int(2 * np.count_nonzero((self.values != sums) & ~self.lost) + self.lost.sum())


class Step(ABC):
    """A k x n matrix with at least this `distance`, for the messages 0 and 1.

    A subclass is a dataclass, whose `__post_init__` tests the hypotheses, and says what the step `_gives`.
    """

    name: ClassVar[str]
    k: int
    n: int
    distance: int
    kind: CodeKind
    top: int

    def _gives(self, *, k: int, n: int, distance: int, kind: CodeKind, top: int) -> None:
        vars(self).update(k=k, n=n, distance=distance, kind=kind, top=top)

    @classmethod
    def read(cls, record: Recipe, part: Callable[[str], "Step"]) -> Self:
        """`part` gives the earlier step that a field of the record names."""
        roles = [
            field.name
            for field in fields(cls)  # type: ignore[arg-type]
            if field.type is Step or (field.type == Step | None and field.name in record)
        ]
        return cls(**{role: part(role) for role in roles}, **read_numbers(cls, record))

    def settings(self) -> Recipe:
        """What its record holds beside its size, its distance and its parts."""
        return stored_numbers(self)

    @abstractmethod
    def describe(self, name_of: Callable[["Step"], str]) -> str: ...

    @abstractmethod
    def estimate(self, y: Word) -> Array | None:
        """The u that was sent, if y has a damage below the distance; otherwise any small u, or None."""

    @abstractmethod
    def _entries(self) -> Array: ...

    @cached_property
    def matrix(self) -> Array:
        require_buildable(self.k, self.n)
        return self._entries().astype(self._entry_type, copy=False)

    @property
    def parts(self) -> dict[str, "Step"]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}  # type: ignore[arg-type]
        return {name: value for name, value in values.items() if isinstance(value, Step)}

    @property
    def blank(self) -> int:
        """The entry of a row that is added only to fill up."""
        return -self.top if self.kind is CodeKind.SIGNED else 0

    def times(self, u: Array) -> Array:
        product: Array = self.matrix[:, np.flatnonzero(u)] @ u[u != 0].astype(np.int64)
        return product

    def _blanks(self) -> Array:
        return np.full((self.k, self.n), self.blank, self._entry_type)

    @property
    def _entry_type(self) -> Any:
        return np.int8 if self.top < 64 else np.int16  # Twice an entry fits too.


def joined(messages: Sequence[Array | None]) -> Array | None:
    found = [u for u in messages if u is not None]
    return np.concatenate(found) if len(found) == len(messages) else None


def require_kind(part: Step | None, role: str, *kinds: CodeKind) -> None:
    if part is not None and part.kind not in kinds:
        raise InputError(f"its {role!r} must be {' or '.join(kinds)}, not {part.kind}")
