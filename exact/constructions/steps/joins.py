"""The smaller steps that make a code from others."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from sigcodes.exact.constructions.base import MAX_LENGTH, Array, Number
from sigcodes.exact.constructions.steps.step import MAX_TOP, CodeKind, Step, Word, joined, require_kind
from sigcodes.exact.errors import InputError


@dataclass(frozen=True)
class Resized(Step):
    """The part less its last rows, each of which costs at most 1 of distance; or with blank rows added."""

    part: Step
    k: Annotated[int, Number("k", 1, MAX_LENGTH)]

    name = "resized"

    def __post_init__(self) -> None:
        part, deleted = self.part, max(0, self.part.k - self.k)
        if deleted >= part.distance:
            raise InputError("it deletes as many rows as its part has distance")
        self._gives(k=self.k, n=part.n, distance=part.distance - deleted, kind=part.kind, top=part.top)

    @property
    def length(self) -> int:
        return self.k

    def describe(self, name_of: Callable[[Step], str]) -> str:
        change = abs(self.k - self.part.k)
        rows = "row" if change == 1 else f"{change} rows"
        if self.k < self.part.k:
            return f"{name_of(self.part)} less its last {rows}"
        return f"{name_of(self.part)} with {'a ' * (change == 1)}{rows} added"

    def _entries(self) -> Array:
        matrix = self._blanks()
        if self.kind is CodeKind.LINEAR:
            matrix[:, 0] = 1
        matrix[: self.part.k] = self.part.matrix[: self.k]
        return matrix

    def estimate(self, y: Word) -> Array | None:
        """A deleted row is an erasure."""
        kept, deleted = y.rows(0, self.part.k), (0, max(0, self.part.k - self.k))
        return self.part.estimate(
            Word(np.pad(kept.values, deleted), np.pad(kept.lost, deleted, constant_values=1))
        )


@dataclass(frozen=True)
class _Pair(Step):
    """A plain code whose users are those of two parts."""

    first: Step
    second: Step

    def _gives_both(self, *, k: int, top: int) -> None:
        n, distance = self.first.n + self.second.n, min(self.first.distance, self.second.distance)
        self._gives(k=k, n=n, distance=distance, kind=CodeKind.PLAIN, top=top)


@dataclass(frozen=True)
class Beside(_Pair):
    """Two codes on separate rows. A nonzero z is nonzero on the users of one, whose rows then separate it."""

    name = "beside"

    def __post_init__(self) -> None:
        for role, part in self.parts.items():
            require_kind(part, role, CodeKind.PLAIN, CodeKind.LINEAR)
        self._gives_both(k=self.first.k + self.second.k, top=max(self.first.top, self.second.top))

    def describe(self, name_of: Callable[[Step], str]) -> str:
        return f"{name_of(self.first)} beside {name_of(self.second)}"

    def _entries(self) -> Array:
        matrix = self._blanks()
        matrix[: self.first.k, : self.first.n] = self.first.matrix
        matrix[self.first.k :, self.first.n :] = self.second.matrix
        return matrix

    def estimate(self, y: Word) -> Array | None:
        return joined(
            [self.first.estimate(y.rows(0, self.first.k)), self.second.estimate(y.rows(self.first.k))]
        )


@dataclass(frozen=True)
class Layered(_Pair):
    """(G | 2B), for a linear G. If z involves G, the output is a nonzero word of G mod 2; if not, 2Bz."""

    name = "layered"

    def __post_init__(self) -> None:
        require_kind(self.first, "first", CodeKind.LINEAR)
        require_kind(self.second, "second", CodeKind.PLAIN, CodeKind.LINEAR)
        if self.first.k != self.second.k:
            raise InputError("its parts must have the same number of rows")
        self._gives_both(k=self.first.k, top=max(1, 2 * self.second.top))

    def describe(self, name_of: Callable[[Step], str]) -> str:
        return f"the columns of {name_of(self.first)}, and twice those of {name_of(self.second)}"

    def _entries(self) -> Array:
        return np.hstack([self.first.matrix, 2 * self.second.matrix])

    def estimate(self, y: Word) -> Array | None:
        if (low := self.first.estimate(y)) is None:
            return None
        return joined([low, self.second.estimate(y.having((y.values - self.first.times(low)) // 2))])


@dataclass(frozen=True)
class Signs(Step):
    """A signed code from a plain B: some constant rows, above 2B - TJ with one more column of -T.

    If the entries of z do not add up to 0, the constant rows are all nonzero. Otherwise the others are 2Bz.
    """

    part: Step
    constant_rows: Annotated[int, Number("constant_rows", 1, MAX_LENGTH)]
    top: Annotated[int, Number("top", 1, MAX_TOP)]

    name = "signs"

    def __post_init__(self) -> None:
        require_kind(self.part, "part", CodeKind.PLAIN, CodeKind.LINEAR)
        if self.part.top > self.top:
            raise InputError("its 'top' is below the entries of its part")
        k, distance = self.constant_rows + self.part.k, min(self.constant_rows, self.part.distance)
        self._gives(k=k, n=self.part.n + 1, distance=distance, kind=CodeKind.SIGNED, top=self.top)

    @property
    def largest(self) -> int:
        return self.top

    def describe(self, name_of: Callable[[Step], str]) -> str:
        rows = "a constant row" if self.constant_rows == 1 else f"{self.constant_rows} constant rows"
        return f"{name_of(self.part)} in signs, with {rows} and one more user"

    def _entries(self) -> Array:
        matrix = self._blanks()
        matrix[self.constant_rows :, :-1] += 2 * self.part.matrix.astype(matrix.dtype)
        return matrix

    def estimate(self, y: Word) -> Array | None:
        """The constant rows vote on the number of active users."""
        votes, rest = y.rows(0, self.constant_rows), y.rows(self.constant_rows)
        if votes.lost.all():
            return None
        values, counts = np.unique(votes.values[~votes.lost], return_counts=True)
        total = values[counts.argmax()]
        if (u := self.part.estimate(rest.having((rest.values - total) // 2))) is None:
            return None
        return np.append(u, -total // self.top > u.sum())
