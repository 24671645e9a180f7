"""A case is a part of the parameters' ranges. It gives some of its points, and splits into smaller cases."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain, compress, islice
from random import Random

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.intervals import Interval, Reals
from sigcodes.proofs.statements.domains.ranges import Integers, Listed, Range
from sigcodes.proofs.statements.language.evaluation import NO_VALUE, value_at
from sigcodes.proofs.statements.language.tree import Tree, lowest_terms, substituted, variables
from sigcodes.proofs.statements.proving.limits.algebra import factoring
from sigcodes.proofs.statements.proving.limits.algebra.forms import FactorKind, Form, Rational

Values = dict[str, Rational]

_MAX_LISTED = 32  # A shorter range of integers is split into its values.
_GRID_POINTS = 400  # That are searched for values that meet the condition.
_DRAWS = 60  # Likewise, at random.


@dataclass(frozen=True)
class Case:
    ranges: dict[str, Range]
    given: Tree | None

    @cached_property
    def fixed(self) -> Values:
        return {
            name: x.values[0]
            for name, x in self.ranges.items()
            if isinstance(x, Listed) and len(x.values) == 1
        }

    @cached_property
    def tied(self) -> dict[str, Tree]:
        """The parameters that have one value, which may be a formula in the others."""
        values: dict[str, Tree] = dict(self.fixed)
        for name, x in self.ranges.items():
            if isinstance(x, Integers | Interval) and x.low is not None and x.low == x.high:
                values[name] = substituted(x.low, values)
        return values

    @property
    def is_point(self) -> bool:
        return len(self.fixed) == len(self.ranges)

    @property
    def text(self) -> str:
        return ", ".join(values.describe(name).whole for name, values in self.ranges.items())

    @cached_property
    def domain(self) -> Domain:
        return Domain(self.ranges, self.given)

    def at(self, point: Values) -> "Case":
        return Case({name: Listed([value]) for name, value in point.items()}, self.given)

    def admits(self, point: Values) -> bool:
        with suppress(InputError, *NO_VALUE):
            return self.domain.first_outside(point) is None and self.domain.admits(point)
        return False

    def points(self) -> Iterator[Values]:
        """A few of the simplest, and then seeded random ones."""
        random, seen = Random(0), []
        with suppress(InputError):
            simplest = islice(filter(self.admits, islice(self.domain.grid(), _GRID_POINTS)), 4)
            for point in chain(simplest, (self.domain.pick(random.randint) for _ in range(_DRAWS))):
                if point is not None and point not in seen and self.admits(point):
                    seen.append(point)
                    yield point

    def _with(self, name: str, pieces: list[Range]) -> list["Case"]:
        return [Case({**self.ranges, name: piece}, self.given) for piece in pieces]

    def by_lists(self) -> list["Case"] | None:
        """One case for each value of a parameter whose values are listed."""
        for name, values in self.ranges.items():
            if isinstance(values, Listed) and name not in self.fixed:
                return self._with(name, [Listed([value]) for value in values.values])
        return None

    def split(self, doubts: list[Form]) -> list["Case"] | None:
        """Into cases that cover it: where a doubtful sign may change, at a closed end, or into points."""
        for name, root in (root for doubt in doubts for root in _roots(doubt)):
            if pieces := self._around(name, root):
                return self._with(name, pieces)
        for doubt in doubts:
            names = [name for name in self.ranges if name in _parameters(doubt)]
            if len(names) == 2 and (pieces := _around_another(self.ranges[names[1]], names[0])):
                return self._with(names[1], pieces)
        for name, values in self.ranges.items():
            low, high = self._ends(values)
            if isinstance(values, Integers) and high - low < _MAX_LISTED:
                return self._with(name, [Listed([k]) for k in range(math.ceil(low), math.floor(high) + 1)])
            for end in (low, high) if isinstance(values, Interval) else ():
                if not isinstance(end, float) and (pieces := self._around(name, end)):
                    return self._with(name, pieces)
        for name, values in self.ranges.items():
            if name not in self.tied and (pieces := _off_a_moving_end(values)):
                return self._with(name, pieces)
        return None

    def _ends(self, values: Range) -> tuple[Rational | float, Rational | float]:
        """An end that is not one rational number counts as infinite."""

        def end(tree: Tree | None, otherwise: float) -> Rational | float:
            with suppress(*NO_VALUE):
                if tree is not None and variables(tree) <= set(self.fixed):
                    value = value_at(tree, self.fixed)
                    return value if isinstance(value, int | Fraction) else otherwise
            return otherwise

        return end(getattr(values, "low", None), -math.inf), end(getattr(values, "high", None), math.inf)

    def _around(self, name: str, root: Rational) -> list[Range]:
        """The parts of a range below, at and above a number; none if that would not be progress."""
        values = self.ranges.get(name)
        if not isinstance(values, Integers | Interval):
            return []
        low, high = self._ends(values)
        if not low <= root <= high or any(
            x is not None and math.isinf(y) for x, y in ((values.low, low), (values.high, high))
        ):
            return []
        if isinstance(values, Integers):
            below, above = math.ceil(root) - 1, math.floor(root) + 1
            pieces = [
                (below >= low, Integers(values.low, below)),
                (above <= high, Integers(above, values.high)),
            ]
            at: list[Range] = [Listed([root])] if root.denominator == 1 else []
            return at + [piece for has_points, piece in pieces if has_points]
        if (root == low and values.open_low) or (root == high and values.open_high):
            return []
        return [Listed([root]), *compress(_beside(values, root), (root > low, root < high))]


def _parameters(form: Form) -> set[Tree]:
    return {atom.symbol.tree for atom in form.symbols if atom.symbol}


def _beside(values: Interval, place: Tree) -> tuple[Range, Range]:
    """The values below it, and those above."""
    below = Reals(values.low, place, open_low=values.open_low, open_high=True)
    return below, Reals(place, values.high, open_low=True, open_high=values.open_high)


def _around_another(values: Range, other: str) -> list[Range]:
    """The values below, at and above an earlier parameter. They may reach beyond the range."""
    if not isinstance(values, Interval) or values.variables():
        return []
    return [Reals(other, other), *_beside(values, other)]


def _off_a_moving_end(values: Range) -> list[Range]:
    """Such as b in [a, oo), which is b = a and b in (a, oo)."""
    if not isinstance(values, Interval):
        return []
    for end, is_open, inner in ((values.low, values.open_low, 1), (values.high, values.open_high, 0)):
        if end is not None and not is_open and variables(end):
            return [Reals(end, end), _beside(values, end)[inner]]
    return []


def _roots(form: Form) -> Iterator[tuple[str, Rational]]:
    """Rational values of single parameters at which a factor of the form vanishes."""
    parts = factoring.factored(form)
    for factor in (*map(Form.of, parts.atoms), *parts.sums):
        if factor.atom and factor.atom.kind is FactorKind.LN:
            yield from _roots(factor.atom.argument - 1)
        elif len(factor.atoms) == 1:
            (atom,) = factor.atoms
            powers = {exponent: rest.rational or 0 for exponent, rest in factor.by_powers_of(atom).items()}
            if atom.symbol and isinstance(atom.symbol.tree, str) and set(powers) - {0} == {1}:
                yield atom.symbol.tree, lowest_terms(-Fraction(powers.get(0, 0)) / powers[1])
