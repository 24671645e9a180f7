"""What all constructions share, and what those with a structural decoder add."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import MISSING, fields, replace
from enum import StrEnum
from functools import cached_property
from math import gcd
from typing import Annotated, Any, ClassVar, NamedTuple, Self, cast

import numpy as np
from numpy.typing import NDArray

from sigcodes.exact.code import Blueprint, Code, Received, Vector, error_in, weight
from sigcodes.exact.errors import InputError, whole_number
from sigcodes.exact.messages import BINARY, MAX_VALUES, MessageSet

Array = NDArray[Any]
Recipe = dict[str, Any]

MAX_ENTRIES = 10**8
MAX_LENGTH = 10**6


class Number(NamedTuple):
    """Annotates a field of a dataclass with its name and its limits in a recipe, which omits a default."""

    name: str
    at_least: int
    at_most: int | None = None


Users = Annotated[int, Number("users", 1, MAX_ENTRIES)]
Alphabet = Annotated[int, Number("alphabet", 2)]
Values = Annotated[int, Number("values", 3, MAX_VALUES)]  # How many a user may send, if not two.


class Family(StrEnum):
    """Where a code comes from."""

    LINDSTROM = "lindstrom"
    REED_SOLOMON = "reed-solomon"
    RANDOM = "random"
    KRONECKER = "kronecker"
    BCH = "bch"
    RECORD = "record"
    SMALL_PRIME = "small-prime"
    FIVE_ROW = "five-row"
    RECIPE = "recipe"


class Construction(Blueprint):
    """A code that a short recipe describes. Subclasses are dataclasses."""

    method: ClassVar[Family]
    first_format: ClassVar[int] = 1  # Of the code files that may hold it.

    @classmethod
    def from_recipe(cls, recipe: Recipe) -> Self:
        return cls(**read_numbers(cls, recipe))

    def recipe(self) -> Recipe:
        return {"method": self.method.value, **stored_numbers(self)}

    @property
    def code(self) -> Code:
        return self.build()

    @property
    def is_built(self) -> bool:
        return "_built" in vars(self)

    def build(self, check: Callable[[], None] = lambda: None) -> Code:
        if not self.is_built:
            require_buildable(self.k, self.n)
            rows = []
            for row in self._rows():
                check()
                rows.append(row)
            vars(self)["_built"] = Code(tuple(rows))
        return cast(Code, vars(self)["_built"])

    def encode(self, u: Sequence[int]) -> Vector:
        """Mu, for a u whose entries are below 2^16 in size."""
        return self.code.times(u)

    def require_buildable(self) -> None:
        """Refuse a code that is too large to encode and decode with."""
        require_buildable(self.k, self.n)

    @abstractmethod
    def _rows(self) -> Iterable[Vector]: ...


class StructuredCode(Construction):
    """A code whose structure proves a distance, and gives a decoder up to half of it."""

    designed_distance: int  # d(M) is at least this,
    r: int = 2  # for any evenly spaced messages with at most so many values,
    most_active: int | None = None  # while at most so many users are active.

    def _gives(self, *, k: int, distance: int, most_active: int | None = None) -> None:
        """`__post_init__` says what follows from the fields."""
        vars(self).update(k=k, designed_distance=distance, most_active=most_active)

    @property
    def errors(self) -> int:
        return (self.designed_distance - 1) // 2

    @property
    def most_values(self) -> int:
        return self.r

    def serves(self, messages: MessageSet) -> bool:
        few_enough = messages.most_active(self.n) <= (self.most_active or self.n)
        return few_enough and len(messages.values) <= self.r

    @cached_property
    def matrix(self) -> Array:
        require_buildable(self.k, self.n)
        return self._build_matrix()

    def times(self, vector: Sequence[int]) -> Vector:
        """Messages are evenly spaced, so even huge ones are a multiple of small ones, plus a constant."""
        constant = min(vector, key=abs)
        step = gcd(*{entry - constant for entry in vector}) or 1
        small = [(entry - constant) // step for entry in vector]
        if max(map(abs, small)) >= MAX_VALUES:
            return self.code.times(vector)
        row_sums = self.encode([1] * self.n) if constant else [0] * self.k
        return tuple(constant * a + step * b for a, b in zip(row_sums, self.encode(small), strict=True))

    def encode(self, u: Sequence[int]) -> Vector:
        users = np.flatnonzero(u)
        values = np.array(u, np.int64)[users]
        return tuple(np.einsum("j,ji->i", values, self.matrix.T[users], dtype=np.int64).tolist())

    def decode(self, y: Received, messages: MessageSet = BINARY) -> Vector | None:
        """The one u that leaves e errors and s erasures with 2e + s < `designed_distance`, or None.

        The code must serve the messages.
        """
        counted = messages if self.most_active else replace(messages, active=None)
        origin, step = counted.origin(self.n), messages.values.step
        shifts = self.times([origin] * self.n)
        # An entry that the step does not divide is an error, whatever it becomes here.
        in_steps = [None if a is None else (a - shift) // step for a, shift in zip(y, shifts, strict=True)]
        x = self._estimate(in_steps, counted.in_steps(self.n).values)
        return None if x is None else self._confirmed(tuple(origin + step * a for a in x), y, messages)

    def _confirmed(self, u: Vector, y: Received, messages: MessageSet = BINARY) -> Vector | None:
        if not messages.contains(u):
            return None
        damage = 2 * weight(error_in(y, self.times(u))) + sum(value is None for value in y)
        return u if damage < self.designed_distance else None

    def _rows(self) -> Iterable[Vector]:
        return (tuple(row.tolist()) for row in self.matrix)

    @abstractmethod
    def _build_matrix(self) -> Array: ...

    @abstractmethod
    def _estimate(self, y: Received, values: range) -> Vector | None:
        """The u that was sent, if y is near enough to its output; otherwise any u, or None.

        The values are consecutive integers, and begin at 0 unless the code limits the active users.
        """


def require_buildable(k: int, n: int) -> None:
    if k > MAX_LENGTH or k * n > MAX_ENTRIES:
        raise InputError(
            f"this takes a matrix of at least {k:,} x {n:,}, too large to build; "
            f"the limits are {MAX_LENGTH:,} rows and {MAX_ENTRIES:,} entries"
        )


def entry(recipe: Any, name: str) -> Any:
    if not isinstance(recipe, dict):
        raise InputError(f"a recipe must be a JSON object with the field {name!r}")
    if name not in recipe:
        raise InputError(f"the recipe lacks the field {name!r}")
    return recipe[name]


def read_numbers(kind: Any, recipe: Recipe) -> dict[str, Any]:
    """The arguments for those fields of a dataclass that are a `Number`."""
    return {
        field.name: number(recipe, *limits)
        for field in fields(kind)
        for limits in getattr(field.type, "__metadata__", ())
        if field.default is MISSING or limits.name in recipe
    }


def stored_numbers(instance: Any) -> Recipe:
    return {
        limits.name: value
        for field in fields(instance)
        for limits in getattr(field.type, "__metadata__", ())
        if (value := getattr(instance, field.name)) != field.default
    }


def number(recipe: Any, name: str, at_least: int, at_most: int | None = None) -> int:
    value = whole_number(f"the recipe's {name!r}", entry(recipe, name), at_least=at_least)
    if at_most is not None and value > at_most:
        raise InputError(f"the recipe's {name!r} must be at most {at_most:,}")
    return value
