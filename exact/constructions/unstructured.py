"""Codes with no structure: only a search proves their distance, or decodes them."""

from collections.abc import Iterable
from dataclasses import dataclass
from hashlib import shake_256
from typing import Annotated, Self

from sigcodes.exact.code import Code, Vector
from sigcodes.exact.constructions.base import (
    MAX_LENGTH,
    Alphabet,
    Construction,
    Family,
    Number,
    Recipe,
    Users,
    entry,
    number,
)
from sigcodes.exact.errors import InputError

MAX_SEED = 2**256 - 1
_MAX_WIDE_BYTES = 2 * 10**7


def uniform_symbols(label: str, count: int, q: int) -> Vector:
    """Symbols in 0..q-1 that depend on the label alone, whatever the version of Python or NumPy.

    Cut SHAKE-256 of the label into little-endian words of as few bytes as hold q-1, keep as many
    low bits as q-1 has, and skip the words that reach q.
    """
    bits = (q - 1).bit_length()
    width, mask = (bits + 7) // 8, 2**bits - 1
    words = count
    while True:
        stream = shake_256(label.encode()).digest(words * width)
        starts = range(0, len(stream), width)
        numbers = stream if width == 1 else (int.from_bytes(stream[i : i + width], "little") for i in starts)
        symbols = [symbol for word in numbers if (symbol := word & mask) < q]
        if len(symbols) >= count:
            return tuple(symbols[:count])
        words *= 2


@dataclass(frozen=True)
class RandomDraw(Construction):
    """Theorem 4: a uniform matrix. It is the draw of this number, from 0, under this seed."""

    n: Users
    k: Annotated[int, Number("length", 1, MAX_LENGTH)]
    q: Alphabet
    seed: Annotated[int, Number("seed", 0, MAX_SEED)]
    draw: Annotated[int, Number("draw", 0, MAX_SEED)]

    method = Family.RANDOM

    @property
    def length(self) -> int:
        return self.k

    def require_buildable(self) -> None:
        super().require_buildable()
        if self.q > 256 and self.k * self.n * (self.q - 1).bit_length() > 8 * _MAX_WIDE_BYTES:
            raise InputError(
                f"a random {self.k:,} x {self.n:,} matrix over this alphabet is too large to build"
            )

    def first_column(self) -> Vector:
        return tuple(self._row(i, 1)[0] for i in range(self.k))

    def _rows(self) -> Iterable[Vector]:
        return (self._row(i, self.n) for i in range(self.k))

    def _row(self, number: int, users: int) -> Vector:
        return uniform_symbols(f"{self.seed}/{self.draw}/{number}", users, self.q)


@dataclass(frozen=True)
class Record(Construction):
    """A matrix from the table of shortest known codes."""

    stored: Code

    method = Family.RECORD

    def __post_init__(self) -> None:
        vars(self).update(k=self.stored.k, n=self.stored.n)

    @classmethod
    def from_recipe(cls, recipe: Recipe) -> Self:
        stored = Code.of(entry(recipe, "rows"))
        if number(recipe, "users", 1) != stored.n:
            raise InputError(f"the recipe's 'users' must be {stored.n}, the width of its 'rows'")
        return cls(stored)

    def recipe(self) -> Recipe:
        return {"method": self.method.value, "users": self.n, "rows": self.stored.tolist()}

    def _rows(self) -> Iterable[Vector]:
        return self.stored.rows
