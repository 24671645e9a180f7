"""The steps that take a code as it is: a small matrix, or another construction."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from sigcodes.exact.code import Code
from sigcodes.exact.constructions.base import Array, Recipe, entry, number
from sigcodes.exact.constructions.five_row import FiveRow
from sigcodes.exact.constructions.lindstrom import Lindstrom
from sigcodes.exact.constructions.reed_solomon import SmallPrime
from sigcodes.exact.constructions.steps.step import MAX_TOP, CodeKind, Step, Word
from sigcodes.exact.errors import InputError

MAX_STORED_ROWS = 256
MAX_STORED_USERS = 24
MAX_STORED_LINEAR_USERS = 12
_SUMS_AT_ONCE = 256  # Each may match all 2^12 sums of the other users.
_MIXER = 0x5851F42D4C957F2D  # Any large odd number; a chance match only costs a comparison.


@dataclass(frozen=True)
class Stored(Step):
    """A small matrix. Its `distance` is only claimed: whoever reads it from a file must ask the checker."""

    code: Code
    distance: int
    kind: CodeKind = CodeKind.PLAIN

    name = "matrix"

    def __post_init__(self) -> None:
        code, entries = self.code, {value for row in self.code.rows for value in row}
        self._gives(k=code.k, n=code.n, distance=self.distance, kind=self.kind, top=max(map(abs, entries)))
        is_linear, is_signed = self.kind is CodeKind.LINEAR, self.kind is CodeKind.SIGNED
        users = MAX_STORED_LINEAR_USERS if is_linear else MAX_STORED_USERS
        if self.k > MAX_STORED_ROWS or self.n > users or self.top > MAX_TOP:
            raise InputError(
                f"its matrix must fit in {MAX_STORED_ROWS} x {users}, with entries up to {MAX_TOP}"
            )
        if (
            not entries <= set(range(self.blank, self.top + 1, 1 + is_signed))
            or (is_signed and set(code.rows[0]) != {-self.top})
            or (is_linear and {*code.first_column(), self.top} != {1})
        ):
            raise InputError(f"its matrix is not {self.kind}")

    @property
    def claimed(self) -> int:
        return self.distance

    @property
    def stored_kind(self) -> CodeKind:
        return self.kind

    @classmethod
    def read(cls, record: Recipe, part: Callable[[str], Step]) -> Self:
        if entry(record, "kind") not in tuple(CodeKind):
            raise InputError(f"its 'kind' must be one of {', '.join(CodeKind)}")
        code = Code.of(entry(record, "rows"))
        return cls(code, number(record, "distance", 1, code.k), CodeKind(record["kind"]))

    def settings(self) -> Recipe:
        return {"kind": self.kind.value, "rows": self.code.tolist()}

    def describe(self, name_of: Callable[[Step], str]) -> str:
        return "one constant column" if self.n == 1 else "a stored matrix"

    def _entries(self) -> Array:
        return np.array(self.code.rows)

    def estimate(self, y: Word) -> Array | None:
        kept = np.flatnonzero(~y.lost)
        errors = (self.distance - 1 - self.k + len(kept)) // 2
        if self.kind is CodeKind.LINEAR:
            words = self._sums(0, self.n)[:, kept]
            return _digits(((words ^ y.values[kept]) & 1).sum(axis=1).argmin(), self.n)
        first, second = self._halves
        wanted = y.values - second
        for group in range(errors + 1):  # One of these groups of rows is free of errors.
            rows = kept[group :: errors + 1]
            for i, j in _equal_pairs(first[:, rows], wanted[:, rows]):
                near = np.flatnonzero(np.count_nonzero((first[i] != wanted[j])[:, kept], axis=1) <= errors)
                if len(near):
                    return _digits(i[near[0]] + j[near[0]] * len(first), self.n)
        return None

    @cached_property
    def _halves(self) -> tuple[Array, Array]:
        return self._sums(0, self.n // 2), self._sums(self.n // 2, self.n)

    def _sums(self, start: int, stop: int) -> Array:
        """The output of every set of these users, at the place whose binary digits say who is in it."""
        sums = np.zeros((1, self.k), np.int16)
        for column in self.matrix.T[start:stop]:
            sums = np.concatenate([sums, sums + column])
        return sums


def _digits(number: int, places: int) -> Array:
    return number >> np.arange(places) & 1


def _equal_pairs(first: Array, second: Array) -> Iterator[tuple[Array, Array]]:
    """Batches of places (i, j), among which are all with first[i] == second[j]."""
    weights = np.cumprod(np.full(first.shape[1], _MIXER))
    keys, sought = first @ weights, second @ weights
    order = np.argsort(keys)
    starts, ends = (np.searchsorted(keys[order], sought, side) for side in ("left", "right"))
    matched = np.flatnonzero(ends > starts)
    for batch in range(0, len(matched), _SUMS_AT_ONCE):
        j = matched[batch : batch + _SUMS_AT_ONCE]
        counts = ends[j] - starts[j]
        yield (
            order[np.repeat(ends[j] - counts.cumsum(), counts) + np.arange(counts.sum())],
            np.repeat(j, counts),
        )


@dataclass(frozen=True)
class Built(Step):
    """A code with a method of its own."""

    code: Lindstrom | SmallPrime | FiveRow

    name = "code"

    def __post_init__(self) -> None:
        if self.code.r != 2:
            raise InputError("its code must be for two message values")
        code, top = self.code, self.code.q - 1 if isinstance(self.code, SmallPrime) else 1
        self._gives(k=code.k, n=code.n, distance=code.designed_distance, kind=CodeKind.PLAIN, top=top)

    @classmethod
    def read(cls, record: Recipe, part: Callable[[str], Step]) -> Self:
        recipe = entry(record, "recipe")
        kinds: tuple[type[Lindstrom | SmallPrime | FiveRow], ...] = (Lindstrom, SmallPrime, FiveRow)
        for kind in kinds:
            if entry(recipe, "method") == kind.method:
                code = kind.from_recipe(recipe)
                code.require_buildable()
                return cls(code)
        raise InputError(f"its method must be one of {', '.join(kind.method for kind in kinds)}")

    def settings(self) -> Recipe:
        return {"recipe": self.code.recipe()}

    def describe(self, name_of: Callable[[Step], str]) -> str:
        return self.code.summary

    def _entries(self) -> Array:
        return self.code.matrix

    def estimate(self, y: Word) -> Array | None:
        u = self.code.decode(y.received())
        return None if u is None else np.array(u)
