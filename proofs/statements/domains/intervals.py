"""Ranges that are dense: all the fractions, or all the real numbers, between two ends."""

from collections import deque
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice
from math import floor, gcd
from typing import Any

from sigcodes.exact import reals
from sigcodes.exact.errors import InputError, whole_number
from sigcodes.proofs.statements.domains.ranges import (
    SCANNED_WHEN_SHRINKING,
    Choose,
    Description,
    Ends,
    Range,
    Rational,
    Sort,
    modest,
)
from sigcodes.proofs.statements.language.evaluation import Point, value_at
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import read_term
from sigcodes.proofs.statements.language.tree import Tree, lowest_terms

_FINEST_END = 2**128  # An irrational end is moved inwards by at most the inverse of this.
_RANDOM_STEPS = 1000  # A random point has three digits, so that it is cheap and reads well in a witness.
_RANDOM_DECADES = 6  # So it comes within a millionth of an end.


class Interval(Range):
    """An end that is None is infinite."""

    def __init__(self, low: Any, high: Any, open_low: bool, open_high: bool) -> None:
        self.low, self.high = (None if x is None else read_term(x, "the end of a range") for x in (low, high))
        self.given = (low, high)
        self.open_low, self.open_high = open_low or low is None, open_high or high is None

    def expressions(self) -> list[Tree]:
        return [end for end in (self.low, self.high) if end is not None]

    def conditions(self, name: Tree, greatest: Tree | None = None) -> list[Tree]:
        above = (">" if self.open_low else ">=", name, self.low)
        below = ("<" if self.open_high else "<=", greatest or name, self.high)
        return [each for each in (above, below) if each[2] is not None]

    def rational_ends(self, point: Point) -> Ends:
        def inwards(end: Tree | None, side: int) -> Rational | None:
            value = None if end is None else value_at(end, point)
            if isinstance(value, reals.Real):
                scaled = modest(reals.floor(reals.multiply(value, side * _FINEST_END)))
                return side * Fraction(scaled + 1, _FINEST_END)
            return value

        return inwards(self.low, 1), inwards(self.high, -1)

    def simpler(self, value: Rational, point: Point) -> Iterator[Rational]:
        early = islice(self._simplest_first(value, point), SCANNED_WHEN_SHRINKING)
        near = (value.limit_denominator(2**bits) for bits in range(64)) if isinstance(value, Fraction) else ()
        for candidate in (*early, *map(lowest_terms, near)):
            if (candidate.denominator, candidate) < (value.denominator, value):
                yield candidate

    def _simplest_first(self, value: Rational, point: Point) -> Iterator[Rational]:
        return iter(())


class Rationals(Interval):
    """The fractions from `low` to `high`. The sweep takes every denominator up to `sweep`, in order.

    >>> Rationals(0, 1, open_high=True).describe("tau")[:2]
    ('0 <= tau < 1', '0 <= tau < 1 with denominator <= 12')
    """

    sort = Sort.RATIONAL
    low: Tree
    high: Tree

    def __init__(
        self,
        low: Any,
        high: Any,
        *,
        open_low: bool = False,
        open_high: bool = False,
        sweep: int = 12,
        sample: int = 1000,
    ) -> None:
        if low is None or high is None:
            raise InputError("a range of fractions needs both its ends; Reals may be unbounded")
        super().__init__(low, high, open_low, open_high)
        self.sweep = whole_number("sweep", sweep, at_least=1)
        self.sample = whole_number("sample", sample, at_least=1)

    def _numerators(self, denominator: int, point: Point) -> range:
        low, high = (reals.multiply(value_at(end, point), denominator) for end in (self.low, self.high))
        first = reals.floor(low) + 1 if self.open_low else reals.ceil(low)
        return range(modest(first), modest(reals.ceil(high) if self.open_high else reals.floor(high) + 1))

    def _up_to(self, largest: int, point: Point) -> Iterator[Rational]:
        for bottom in range(1, largest + 1):
            tops = (top for top in self._numerators(bottom, point) if gcd(top, bottom) == 1)
            yield from (Fraction(top, bottom) if bottom > 1 else top for top in tops)

    def _simplest_first(self, value: Rational, point: Point) -> Iterator[Rational]:
        return self._up_to(min(value.denominator, 1000), point)

    def grid(self, point: Point, widen: int = 1) -> Iterator[Rational]:
        return self._up_to(max(self.sweep, min(self.sweep * widen, self.sample)), point)

    def size(self, point: Point) -> int:
        tops = self._numerators(self.sweep, point)
        return self.sweep * max(tops.stop - tops.start + 2, 0) // 2 + self.sweep

    def pick(self, point: Point, choose: Choose) -> Rational | None:
        bottom = choose(1, self.sample)
        tops = self._numerators(bottom, point)
        return lowest_terms(Fraction(choose(tops[0], tops[-1]), bottom)) if tops else None

    def describe(self, name: str) -> Description:
        below, above = ("<" if is_open else "<=" for is_open in (self.open_low, self.open_high))
        whole = f"{as_text(self.low)} {below} {name} {above} {as_text(self.high)}"
        return Description(whole, *(f"{whole} with denominator <= {x}" for x in (self.sweep, self.sample)))


class Reals(Interval):
    """The real numbers from `low` to `high`, where None is infinite. The sweep takes `sweep` fractions.

    >>> Reals(0, None, open_low=True).describe("x").whole
    'x in (0, oo)'
    """

    sort = Sort.REAL

    def __init__(
        self, low: Any, high: Any, *, open_low: bool = False, open_high: bool = False, sweep: int = 33
    ) -> None:
        super().__init__(low, high, open_low, open_high)
        self.sweep = whole_number("sweep", sweep, at_least=1)

    def grid(self, point: Point, widen: int = 1) -> Iterator[Rational]:
        return islice(self._spread(point), self.sweep * widen)

    def _spread(self, point: Point) -> Iterator[Rational]:
        """The closed ends, and then a simple fraction near the middle of each gap that is left."""
        low, high = self.rational_ends(point)
        if low is not None and high is not None and low >= high:
            yield from [low] if low == high and not (self.open_low or self.open_high) else []
            return
        ends = [(low, self.open_low), (high, self.open_high)]
        yield from (x for x, is_open in ends if x is not None and not is_open and x.denominator < 10**12)
        gaps = deque([(low, high)])
        while True:
            start, stop = gaps.popleft()
            yield (middle := _simple_middle(start, stop))
            gaps += [(start, middle), (middle, stop)]

    def size(self, point: Point) -> int:
        return self.sweep

    def pick(self, point: Point, choose: Choose) -> Rational | None:
        """Spread over several decades, both towards each finite end and towards infinity."""
        low, high = self.rational_ends(point)
        step = Fraction(choose(1, _RANDOM_STEPS - 1), _RANDOM_STEPS)
        side, decades = 1 - 2 * choose(0, 1), max(choose(-_RANDOM_DECADES, _RANDOM_DECADES), 0)
        if low is not None and high is not None:
            value = (low if side > 0 else high) + side * (high - low) * step / 10**decades
            return lowest_terms(value) if low < high else None
        offset = step * Fraction(10) ** (1 + (1 - 2 * choose(0, 1)) * decades)
        return lowest_terms(
            low + offset if low is not None else side * offset if high is None else high - offset
        )

    def describe(self, name: str) -> Description:
        low = "-oo" if self.low is None else as_text(self.low)
        high = "oo" if self.high is None else as_text(self.high)
        whole = f"{name} in {'(' if self.open_low else '['}{low}, {high}{')' if self.open_high else ']'}"
        return Description(whole, f"{self.sweep} simple fractions {whole}", whole)


def _simple_middle(low: Rational | None, high: Rational | None) -> Rational:
    if (low is None or low < 0) and (high is None or high > 0):
        return 0
    if low is not None and high is not None:
        quarter = Fraction(high - low, 4)
        return simplest_between(low + quarter, high - quarter)
    if low is not None:
        return max(floor(low) + 1, floor(low) * 2, floor(low) ** 2 if low < 100 else 0)
    return -_simple_middle(-high if high else 0, None)


def simplest_between(low: Rational, high: Rational) -> Rational:
    """The fraction of least denominator in [low, high].

    >>> simplest_between(Fraction(3, 10), Fraction(2, 5))
    Fraction(1, 3)
    """
    if low <= 0 <= high:
        return 0
    if high < 0:
        return -simplest_between(-high, -low)
    top, bottom, last_top, last_bottom = 1, 0, 0, 1  # Convergents of the continued fraction that both share.
    while (whole := floor(low)) != low and whole + 1 > high:
        top, bottom, last_top, last_bottom = whole * top + last_top, whole * bottom + last_bottom, top, bottom
        low, high = 1 / Fraction(high - whole), 1 / Fraction(low - whole)
    whole += whole != low
    return lowest_terms(Fraction(whole * top + last_top, whole * bottom + last_bottom))
