"""What one variable ranges over. A range gives its conditions, its swept points and its random points."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from enum import StrEnum
from fractions import Fraction
from itertools import islice
from typing import Any, NamedTuple

from sigcodes.exact import reals
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language.evaluation import Point, value_at
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import read_term
from sigcodes.proofs.statements.language.tree import Tree, lowest_terms, minus, operation, variables

Rational = int | Fraction
Ends = tuple[Rational | None, Rational | None]  # None is infinite.
Choose = Callable[[int, int], int]  # Picks an integer between two, inclusive: by Hypothesis or by a seed.

SCANNED_WHEN_SHRINKING = 300  # The simplest values are each tried. Beyond them, a search takes strides.
_DEFAULT_SWEEP = 30
DEFAULT_REACH = 10  # Unless told, sampling goes this many times as far as the sweep.
_LARGEST_END = 10**1000  # As long as a numeral may be.


class Sort(StrEnum):
    """What a variable's values are."""

    INTEGER = "integer"
    RATIONAL = "rational"
    REAL = "real"
    TUPLE = "tuple"
    MATRIX = "matrix"
    RANDOM = "random"


class Description(NamedTuple):
    whole: str
    swept: str
    sampled: str


class Range(ABC):
    """A set of values, a finite part of it to sweep, and a larger part to sample.

    Its ends may be expressions in the variables before it, so its methods take a point that gives those.
    """

    sort: Sort
    given: tuple[Any, ...] = ()  # Its ends as they were given, which may be in SymPy's terms.

    def expressions(self) -> list[Tree]:
        """Every expression that the range evaluates."""
        return []

    def variables(self) -> set[str]:
        return set().union(*map(variables, self.expressions()))

    @abstractmethod
    def conditions(self, name: str) -> list[Tree]:
        """A value of the right sort is in the range when these hold. Every use of a range reads them."""

    @property
    def is_whole(self) -> bool:
        """Whether a value, or each entry of it, is an integer."""
        return self.sort in (Sort.INTEGER, Sort.RANDOM)

    @property
    def is_swept_whole(self) -> bool:
        return False

    @property
    def is_endless(self) -> bool:
        """Whether it is of numbers, and goes up without an end."""
        return getattr(self, "high", 0) is None

    def rational_ends(self, point: Point) -> Ends:
        """An irrational one is moved a hair inwards."""
        return None, None

    @abstractmethod
    def grid(self, point: Point, widen: int = 1) -> Iterable[Any]:
        """The swept values, simplest first. `widen` stretches the sweep, to look for a first failure."""

    def size(self, point: Point) -> int:
        """At least the length of `grid`. A range whose grid may be long gives it without running through."""
        return len([*self.grid(point)])

    @abstractmethod
    def pick(self, point: Point, choose: Choose) -> Any:
        """A value that may lie beyond the grid, or None."""

    @abstractmethod
    def simpler(self, value: Any, point: Point) -> Iterable[Any]:
        """Some values that come before `value`, simplest first."""

    @abstractmethod
    def describe(self, name: str) -> Description: ...


class Integers(Range):
    """The integers from `low` to `high`, inclusive; without `high`, all from `low` on.

    The sweep stops at `sweep`, and random points reach `sample`. A finite range is swept whole by default.

    >>> tuple(Integers(2, sweep=40, sample=500).describe("q"))
    ('q=2..', 'q=2..40', 'q=2..500')
    """

    sort = Sort.INTEGER

    def __init__(self, low: Any, high: Any = None, *, sweep: Any = None, sample: Any = None) -> None:
        self.given = (low, high)
        self.low = read_term(low, "the start of a range")
        self.high = None if high is None else read_term(high, "the end of a range")
        self.sweep = read_term(sweep, "sweep") if sweep is not None else self._or(_DEFAULT_SWEEP)
        if sample is not None:
            self.sample = read_term(sample, "sample")
        elif sweep is None or high is not None:
            self.sample = self._or(DEFAULT_REACH * _DEFAULT_SWEEP)
        else:
            self.sample = _stretched(self.low, self.sweep)

    def _or(self, steps: int) -> Tree:
        return plus(self.low, steps) if self.high is None else self.high

    def expressions(self) -> list[Tree]:
        return [end for end in (self.low, self.high, self.sweep, self.sample) if end is not None]

    def conditions(self, name: Tree, greatest: Tree | None = None) -> list[Tree]:
        upper = [] if self.high is None else [("<=", greatest or name, self.high)]
        return [(">=", name, self.low), *upper]

    @property
    def is_swept_whole(self) -> bool:
        return self.sweep == self.high

    def first(self, point: Point) -> int:
        return modest(reals.ceil(value_at(self.low, point)))

    def rational_ends(self, point: Point) -> Ends:
        return self.first(point), None if self.high is None else floor_at(self.high, point)

    def _last(self, end: Tree, point: Point) -> int:
        last = floor_at(end, point)
        return last if self.high is None or end is self.high else min(last, floor_at(self.high, point))

    def grid(self, point: Point, widen: int = 1) -> range:
        first, last = self.first(point), self._last(self.sweep, point)
        if widen > 1:
            last = max(last, min(first + widen * (last - first + 1), self._last(self.sample, point)))
        return range(first, last + 1)

    def size(self, point: Point) -> int:
        grid = self.grid(point)
        return max(grid.stop - grid.start, 0)

    def pick(self, point: Point, choose: Choose) -> int | None:
        first, last = self.first(point), self._last(self.sample, point)
        return choose(first, last) if first <= last else None

    def simpler(self, value: int, point: Point) -> Iterator[int]:
        first = self.first(point)
        scanned = min(value, first + SCANNED_WHEN_SHRINKING)
        yield from range(first, scanned)
        for halvings in range((value - scanned).bit_length()):
            yield value - ((value - scanned) >> halvings)

    def describe(self, name: str) -> Description:
        ends = ("" if end is None else as_text(end) for end in (self.high, self.sweep, self.sample))
        return Description(*(f"{name}={as_text(self.low)}..{end}" for end in ends))


class AllIntegers(Range):
    """Those of either sign, swept outwards from 0."""

    sort, sweep = Sort.INTEGER, _DEFAULT_SWEEP

    def conditions(self, name: str) -> list[Tree]:
        return []

    def grid(self, point: Point, widen: int = 1) -> list[int]:
        return [0, *(sign * size for size in range(1, self.sweep * widen + 1) for sign in (1, -1))]

    def pick(self, point: Point, choose: Choose) -> int:
        return choose(-DEFAULT_REACH * self.sweep, DEFAULT_REACH * self.sweep)

    def simpler(self, value: int, point: Point) -> Iterator[int]:
        for size in Integers(0).simpler(abs(value), point):
            yield from dict.fromkeys((size, -size))

    def describe(self, name: str) -> Description:
        parts = (f"{name}=-{end}..{end}" for end in (self.sweep, DEFAULT_REACH * self.sweep))
        return Description(f"{name} in Z", *parts)


class Listed(Range):
    """The numbers of a Python list, tuple or range, in the order given."""

    is_swept_whole = True

    def __init__(self, values: Iterable[Any]) -> None:
        self.values = list(islice(values, 10**5 + 1))
        if len(self.values) > 10**5 or not all(isinstance(value, int | Fraction) for value in self.values):
            raise InputError("a list of values holds up to 100,000 ints or Fractions; use Integers for more")
        self.values = [lowest_terms(value) for value in self.values]
        self.sort = Sort.INTEGER if all(isinstance(value, int) for value in self.values) else Sort.RATIONAL

    def conditions(self, name: str) -> list[Tree]:
        return [("in", name, *self.values)]

    def rational_ends(self, point: Point) -> Ends:
        return min(self.values, default=1), max(self.values, default=0)

    def grid(self, point: Point, widen: int = 1) -> list[Any]:
        return self.values

    def size(self, point: Point) -> int:
        return len(self.values)

    def pick(self, point: Point, choose: Choose) -> Any:
        return self.values[choose(0, len(self.values) - 1)] if self.values else None

    def simpler(self, value: Any, point: Point) -> list[Any]:
        return self.values[: min(self.values.index(value), SCANNED_WHEN_SHRINKING)]

    def describe(self, name: str) -> Description:
        listing = ", ".join(map(str, self.values))
        text = f"{name}={listing}" if len(self.values) == 1 else f"{name} in {{{listing}}}"
        return Description(text, text, text)


def plus(end: Tree, steps: int) -> Tree:
    """With n + 29 for n - 1 + 30."""
    if isinstance(end, int | Fraction):
        return end + steps
    if isinstance(end, tuple) and operation(end) == "+" and isinstance(end[-1], int):
        return (*end[:-1], end[-1] + steps)
    return ("+", end, steps)


def _stretched(low: Tree, sweep: Tree) -> Tree:
    if isinstance(low, int) and isinstance(sweep, int):
        return low + DEFAULT_REACH * (sweep - low)
    return ("*", DEFAULT_REACH, sweep) if low == 0 else ("+", low, ("*", DEFAULT_REACH, minus(sweep, low)))


def floor_at(end: Tree, point: Point) -> int:
    return modest(reals.floor(value_at(end, point)))


def modest(end: int) -> int:
    if abs(end) > _LARGEST_END:
        raise reals.TooLarge("a range is too large: its ends must lie within 10^1000")
    return end
