"""A signature code: an integer matrix M with k rows (the length) and n columns (the users)."""

import operator
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any

from sigcodes.exact.displayed import Displayed
from sigcodes.exact.errors import InputError

Vector = tuple[int, ...]
Received = Sequence[int | None]  # An output of the channel, with None where an entry was lost.

_SIGNIFICAND_BITS = {"float16": 11, "float32": 24}


@dataclass(frozen=True)
class Code(Displayed):
    """An integer matrix. Entries may be negative or huge; nothing is reduced modulo anything.

    >>> Code.of([[1, 1, 0], [0, 1, 2]]).times([1, 0, -1])
    (1, -2)
    """

    rows: tuple[Vector, ...]

    def __post_init__(self) -> None:
        if not self.rows or not self.rows[0]:
            raise InputError("the matrix is empty: it needs at least one row and one column")
        for number, row in enumerate(self.rows, 1):
            if len(row) != self.n:
                raise InputError(f"row {number} has {len(row)} entries, but row 1 has {self.n}")

    @classmethod
    def of(cls, matrix: Any) -> "Code":
        """Take a `Code`, a list of rows, a NumPy array or a SymPy matrix."""
        if isinstance(matrix, Code):
            return matrix
        if isinstance(matrix, Blueprint):
            return matrix.build()
        if hasattr(matrix, "tolist") and not _holds_floats(matrix):
            matrix = matrix.tolist()
        if not _is_sequence(matrix):
            raise InputError(f"a matrix is a list of rows, not {type(matrix).__name__}")
        return cls(tuple(integer_vector(row, f"row {number}") for number, row in enumerate(matrix, 1)))

    @property
    def k(self) -> int:
        return len(self.rows)

    @property
    def n(self) -> int:
        return len(self.rows[0])

    def transposed(self) -> "Code":
        return Code(tuple(zip(*self.rows, strict=True)))

    def times(self, vector: Sequence[int]) -> Vector:
        """The product Mz, over the integers."""
        if len(vector) != self.n:
            raise InputError(f"the vector has {len(vector)} entries, but the code has {self.n} users")
        terms = [(user, entry) for user, entry in enumerate(vector) if entry]
        if 4 * len(terms) > self.n:
            return tuple(sum(map(operator.mul, row, vector)) for row in self.rows)
        sums = [0] * self.k
        for user, entry in terms:
            sums = [total + row[user] * entry for total, row in zip(sums, self.rows, strict=True)]
        return tuple(sums)

    def first_column(self) -> Vector:
        return tuple([row[0] for row in self.rows])

    def tolist(self) -> list[list[int]]:
        return [list(row) for row in self.rows]

    def __repr__(self) -> str:
        if self.k * self.n > 120 or any(abs(entry) >= 10**30 for row in self.rows for entry in row):
            return f"<Code: {self.k} rows x {self.n} users>"
        return f"Code.of({self.tolist()})"


class Blueprint(ABC):
    """A code whose size is known at once, and whose matrix, which may be huge, is built on demand."""

    k: int
    n: int

    @abstractmethod
    def build(self, check: Callable[[], None] = lambda: None) -> Code:
        """The matrix, which is then kept. `check` is called now and then, and may raise to stop the work."""

    @property
    @abstractmethod
    def is_built(self) -> bool: ...

    def times(self, vector: Sequence[int]) -> Vector:
        """The product Mz, if possible without the matrix."""
        return self.build().times(vector)

    def first_column(self) -> Vector:
        return self.times([1] + [0] * (self.n - 1))


def weight(vector: Iterable[int]) -> int:
    """The number of nonzero entries."""
    return sum(1 for entry in vector if entry)


def integer_vector(values: Any, name: str) -> Vector:
    """Take a list, a NumPy vector or a SymPy row as exact integers; `name` locates it in errors."""
    if not _is_sequence(values):
        raise InputError(f"{name} must be a list of integers, not {type(values).__name__}")
    entries = list(values)
    try:
        return tuple(map(int, map(operator.index, entries)))
    except TypeError:
        return tuple(_integer(value, f"{name}, entry {place}") for place, value in enumerate(entries, 1))


def received_word(values: Any) -> Received:
    """Take y as exact integers. None, or "?", stands for an entry that was lost."""
    if not _is_sequence(values):
        return integer_vector(values, "y")
    entries = list(values)
    lost = [entry is None or (isinstance(entry, str) and entry == "?") for entry in entries]
    known = integer_vector([0 if gone else entry for entry, gone in zip(entries, lost, strict=True)], "y")
    return tuple(None if gone else entry for entry, gone in zip(known, lost, strict=True))


def error_in(y: Received, sums: Sequence[int]) -> Vector:
    """y - Mu, with 0 where y was lost."""
    return tuple(0 if value is None else value - total for value, total in zip(y, sums, strict=True))


def _is_sequence(value: Any) -> bool:
    if isinstance(value, str | bytes | Mapping | Set) or getattr(value, "ndim", 1) == 0:
        return False
    return isinstance(value, Iterable) or hasattr(value, "tolist")


def _holds_floats(matrix: Any) -> bool:
    """`tolist` would widen such entries, and hide how few of their digits are exact."""
    return str(getattr(matrix, "dtype", "")) in _SIGNIFICAND_BITS


def _integer(value: Any, place: str) -> int:
    try:
        whole = int(value)
        is_whole = not isinstance(value, str | bytes) and value - whole == 0
    except (TypeError, ValueError, ArithmeticError):
        is_whole = False
    if not is_whole:
        raise InputError(f"{place} is {value!r}, which is not an integer")
    is_exact_type = hasattr(value, "__index__") or hasattr(value, "denominator")
    if not is_exact_type and abs(whole) >= 2 ** _SIGNIFICAND_BITS.get(type(value).__name__, 53):
        raise InputError(f"{place} is the float {value}, too large to be exact; pass integers")
    return whole
