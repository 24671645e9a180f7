"""A variable that ranges over tuples of integers."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from sigcodes.exact import reals
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.ranges import Choose, Description, Integers, Range, Sort, floor_at
from sigcodes.proofs.statements.language.evaluation import Point, value_at
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import read_term
from sigcodes.proofs.statements.language.tree import Tree


class Tuples(Range):
    """Tuples of `length` integers from the range `of`; with `total`, the compositions of that number.

    Name the variable by `a = sympy.IndexedBase("a")`. Its entries are a[1] to a[length].

    >>> Tuples(3, of=Integers(0, 9), total=9).describe("a")[0]
    'a[1..3]=0..9 with sum 9'
    """

    sort = Sort.TUPLE

    def __init__(self, length: Any, *, of: Integers, total: Any = None) -> None:
        if not isinstance(of, Integers):
            raise InputError(f"the entries of Tuples range over Integers, not {type(of).__name__}")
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
    def is_swept_whole(self) -> bool:
        return self.of.is_swept_whole

    def _free(self, point: Point) -> int:
        """How many entries are chosen; a total fixes the last."""
        length = floor_at(self.length, point)
        if not 1 <= length <= 10_000:
            raise InputError(f"a tuple's length must lie in 1..10000, and {as_text(self.length)} does not")
        return length - (self.total is not None)

    def _completed(self, chosen: tuple[int, ...], point: Point) -> tuple[Any, ...]:
        if self.total is None:
            return chosen
        last = reals.as_integer(reals.add(value_at(self.total, point), -sum(chosen)))
        return (*chosen, last)

    def grid(self, point: Point, widen: int = 1) -> Iterator[tuple[int, ...]]:
        entries = self.of.grid(point, widen)
        tuples = (self._completed(chosen, point) for chosen in product(entries, repeat=self._free(point)))
        return (whole for whole in tuples if whole[-1] is not None and whole[-1] in entries)

    def size(self, point: Point) -> int:
        return int(min(self.of.size(point), 2**64) ** self._free(point))

    def pick(self, point: Point, choose: Choose) -> tuple[int, ...] | None:
        if self.total is None:
            return tuple(self.of.pick(point, choose) for _ in range(self._free(point)))  # type: ignore[misc]
        least, free = self.of.grid(point).start, self._free(point)
        spare = max(floor_at(self.total, point) - least * (free + 1), 0)
        cuts = [0, *sorted(choose(0, spare) for _ in range(free))]
        return self._completed(tuple(least + cuts[i + 1] - cuts[i] for i in range(free)), point)

    def simpler(self, value: tuple[int, ...], point: Point) -> Iterator[tuple[int, ...]]:
        chosen = value[: self._free(point)]
        for place, entry in enumerate(chosen):
            for lower in self.of.simpler(entry, point):
                yield self._completed((*chosen[:place], lower, *chosen[place + 1 :]), point)

    def describe(self, name: str) -> Description:
        suffix = "" if self.total is None else f" with sum {as_text(self.total)}"
        return Description(
            *(part + suffix for part in self.of.describe(f"{name}[1..{as_text(self.length)}]"))
        )
