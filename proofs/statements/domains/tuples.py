"""A variable that ranges over tuples of integers, or over vectors of real numbers."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, product
from typing import Any

from sigcodes.exact import reals
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.intervals import Interval
from sigcodes.proofs.statements.domains.ranges import (
    Choose,
    Description,
    Integers,
    Range,
    Rational,
    Sort,
    floor_at,
)
from sigcodes.proofs.statements.language.evaluation import Point, value_at
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import read_term
from sigcodes.proofs.statements.language.tree import Tree, lowest_terms

MAX_LENGTH = 10_000
_VECTORS_SWEPT = 4  # Of each length. Several vectors are swept together, and every entry costs an evaluation.
_WEIGHTS = (1, 2, 5, 12)  # The proportions in which a swept vector shares out its total.
_DECADES = 4  # By how much the entries of a random vector with a total may differ.


class Tuples(Range):
    """Tuples of `length` numbers from the range `of`; with `total`, only those with that sum.

    Name the variable by `a = sympy.IndexedBase("a")`. Its entries are a[1] to a[length].

    >>> Tuples(3, of=Integers(0, 9), total=9).describe("a")[0]
    'a[1..3]=0..9 with sum 9'
    >>> from sigcodes import Reals
    >>> Tuples("m", of=Reals(0, None), total=1).describe("p")[0]
    'p[1..m] in [0, oo) with sum 1'
    """

    sort = Sort.TUPLE

    def __init__(self, length: Any, *, of: Integers | Interval, total: Any = None) -> None:
        if not isinstance(of, Integers | Interval):
            kind = type(of).__name__
            raise InputError(f"the entries of Tuples range over Integers, Rationals or Reals, not {kind}")
        if total is not None and of.low is None:
            raise InputError("the entries of Tuples with a total need a lower end")
        self.length, self.of = read_term(length, "a tuple's length"), of
        self.given = (length, total, *of.given)
        self.total = None if total is None else read_term(total, "a tuple's total")

    def expressions(self) -> list[Tree]:
        return [self.length, *self.of.expressions(), *([] if self.total is None else [self.total])]

    def conditions(self, name: str) -> list[Tree]:
        length = self.length if isinstance(self.length, int) else ("floor", self.length)
        total = [] if self.total is None else [("==", ("total", name), self.total)]
        return [
            ("==", ("length", name), length),
            *self.of.conditions(("least", name), ("greatest", name)),
            *total,
        ]

    @property
    def is_whole(self) -> bool:
        return self.of.is_whole

    @property
    def is_swept_whole(self) -> bool:
        return self.of.is_swept_whole

    def _free(self, point: Point) -> int:
        """How many entries are chosen; a total fixes the last."""
        return self.length_at(point) - (self.total is not None)

    def length_at(self, point: Point) -> int:
        length = floor_at(self.length, point)
        if not 1 <= length <= MAX_LENGTH:
            raise InputError(
                f"a tuple's length must lie in 1..{MAX_LENGTH}, and {as_text(self.length)} does not"
            )
        return length

    def _completed(self, chosen: tuple[Rational, ...], point: Point) -> tuple[Any, ...]:
        if self.total is None:
            return chosen
        last = reals.add(value_at(self.total, point), -sum(chosen))
        return (*chosen, reals.as_integer(last) if self.is_whole else last)

    def _shared_out(self, weights: list[int], point: Point) -> tuple[Rational, ...] | None:
        """Real entries, which exceed their lower end in these proportions."""
        assert isinstance(self.of, Interval)
        assert self.total is not None
        (low, high), total = self.of.rational_ends(point), value_at(self.total, point)
        if low is None or isinstance(total, reals.Real) or total <= low * len(weights):
            return None
        unit = Fraction(total - low * len(weights), sum(weights))
        entries = tuple(lowest_terms(low + unit * weight) for weight in weights)
        return entries if high is None or max(entries) < high else None

    def grid(self, point: Point, widen: int = 1) -> Iterator[tuple[Rational, ...]]:
        if not isinstance(self.of, Integers):
            return self._some_vectors(point)
        entries = self.of.grid(point, widen)
        tuples = (self._completed(chosen, point) for chosen in product(entries, repeat=self._free(point)))
        return (whole for whole in tuples if whole[-1] is not None and whole[-1] in entries)

    def _some_vectors(self, point: Point) -> Iterator[tuple[Rational, ...]]:
        """One with equal entries, and a few that run through some simple values at different paces."""
        places = range(self.length_at(point))
        simple: list[Any] = list(islice(self.of.grid(point), 5) if self.total is None else _WEIGHTS)
        paces = range(_VECTORS_SWEPT) if simple else ()
        vectors = ([simple[pace * (place + 1) % len(simple)] for place in places] for pace in paces)
        shared = (tuple(x) if self.total is None else self._shared_out(x, point) for x in vectors)
        return filter(None, dict.fromkeys(shared))

    def size(self, point: Point) -> int:
        return int(min(self.of.size(point), 2**64) ** self._free(point)) if self.is_whole else _VECTORS_SWEPT

    def pick(self, point: Point, choose: Choose) -> tuple[Any, ...] | None:
        free = self._free(point)
        if self.total is None:
            entries = tuple(self.of.pick(point, choose) for _ in range(free))
            return None if None in entries else entries
        if not isinstance(self.of, Integers):
            return self._shared_out([choose(1, 10 ** choose(1, _DECADES)) for _ in range(free + 1)], point)
        least = self.of.first(point)
        spare = max(floor_at(self.total, point) - least * (free + 1), 0)
        cuts = [0, *sorted(choose(0, spare) for _ in range(free))]
        return self._completed(tuple(least + cuts[i + 1] - cuts[i] for i in range(free)), point)

    def simpler(self, value: tuple[Any, ...], point: Point) -> Iterator[tuple[Any, ...]]:
        chosen = value[: self._free(point)]
        for place, entry in enumerate(chosen):
            for lower in self.of.simpler(entry, point):
                yield self._completed((*chosen[:place], lower, *chosen[place + 1 :]), point)

    def describe(self, name: str) -> Description:
        suffix = "" if self.total is None else f" with sum {as_text(self.total)}"
        whole, swept, sampled = (x + suffix for x in self.of.describe(f"{name}[1..{as_text(self.length)}]"))
        return Description(whole, swept if self.is_whole else f"a few vectors {whole}", sampled)
