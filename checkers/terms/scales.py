"""Rates of growth as y tends to infinity, such as y^2/ln(y) or exp(-y): how they compare, and bounds on them.

A scale is a product of powers of generators. The generator 0 is y, 1 is ln y, 2 is ln ln y, and so on. A
scale s that tends to infinity is a generator too, and stands for exp(s). An exponent may be any constant, or
depend on the variables that stay fixed.
"""

from collections.abc import Iterable
from decimal import Decimal
from typing import TypeAlias

from ..numbers.intervals import EVERYTHING, INFINITY, ONE, ZERO, Interval, exactly, total
from ..numbers.polynomials import OutOfReach, Polynomial, Rational
from .atoms import number
from .regions import Region
from .signs import sign

Exponent: TypeAlias = Polynomial | Rational
Generator: TypeAlias = "int | Scale"
Scale: TypeAlias = tuple[tuple[Generator, Exponent], ...]

UNIT: Scale = ()
Y: Scale = ((0, 1),)


class Scales:
    """With `start`, bounds hold for all y >= start. Without it there are none, and only limits count."""

    def __init__(self, region: Region, start: Decimal | None) -> None:
        self._region, self._start = region, start
        self._growth: dict[Scale, int] = {UNIT: 0}
        self._bounds: dict[Scale, Interval] = {UNIT: ONE}

    def of(self, powers: Iterable[tuple[Generator, Exponent]]) -> Scale:
        totals: dict[Generator, Exponent] = {}
        for generator, times in powers:
            totals[generator] = totals[generator] + times if generator in totals else times
        kept = [(generator, number(times)) for generator, times in totals.items() if not self._is_zero(times)]
        return tuple(sorted(kept, key=lambda power: str(power[0])))

    def _is_zero(self, x: Exponent) -> bool:
        return self._region.atoms.is_zero(x) if isinstance(x, Polynomial) else not x

    def times(self, a: Scale, b: Scale) -> Scale:
        return self.of(a + b) if a and b else a or b

    def power(self, a: Scale, times: Rational) -> Scale:
        return self.of((generator, own * times) for generator, own in a)

    def over(self, a: Scale, b: Scale) -> Scale:
        return self.of([*a, *((generator, -own) for generator, own in b)])

    def exp(self, a: Scale, times: Exponent) -> Scale:
        """exp(times * a), for an `a` that tends to infinity."""
        match a:
            case ((int(depth), int(1)),) if depth > 0:
                return self.of([(depth - 1, times)])
        return self.of([(a, times)])

    @staticmethod
    def ln(a: Scale) -> dict[Scale, Exponent]:
        """As a sum of multiples of scales, which all tend to infinity."""
        return {((g + 1, 1),) if isinstance(g, int) else g: times for g, times in a}

    def growth(self, a: Scale) -> int:
        """1 if it tends to infinity, -1 if to 0, and 0 if it is 1. Its logarithm's greatest term decides."""
        if a not in self._growth:
            logarithm = self.ln(a)
            self._growth[a] = sign(self._region, Polynomial.of(logarithm[self._greatest(logarithm)]))
        if a and not self._growth[a]:
            raise OutOfReach("an exponent is 0 in disguise")
        return self._growth[a]

    def compare(self, a: Scale, b: Scale) -> int:
        """It is 0 only for scales that are written alike."""
        match a, b:
            case ((int(ours), int(1)),), ((int(theirs), int(1)),):
                return (ours < theirs) - (ours > theirs)
        if not (found := self.growth(self.over(a, b))) and a != b:
            raise OutOfReach("two scales are equal in disguise")
        return found

    def _greatest(self, scales: Iterable[Scale]) -> Scale:
        best, *others = scales
        for other in others:
            best = other if self.compare(other, best) > 0 else best
        return best

    def enclose(self, x: Exponent) -> Interval:
        return EVERYTHING if self._start is None else self._region.box.enclose(Polynomial.of(x))

    def bound(self, a: Scale) -> Interval:
        if self._start is None:
            return EVERYTHING
        if a not in self._bounds:
            self._region.atoms.spend(30)
            self._bounds[a] = self._bound(a)
        return self._bounds[a]

    def _bound(self, a: Scale) -> Interval:
        if not self.is_positive(a):
            return EVERYTHING
        match a:
            case ((int(depth), int(times)),):
                return self._iterated(depth) ** times
            case ((int(outer), int(-1)), (int(inner), int(1))) if outer < inner:
                return self._ratio(outer, inner)
        logarithm = self.ln(a)
        lead = self._greatest(logarithm)
        shares = (
            self.enclose(times) * self.bound(self.over(each, lead)) for each, times in logarithm.items()
        )
        return (self.bound(lead) * total(shares)).exp()

    def is_positive(self, a: Scale) -> bool:
        """Are its logarithms positive from the start on? Far enough out, they all are."""
        return self._start is None or all(self._iterated(g).low > 0 for g, _ in a if isinstance(g, int))

    def _iterated(self, depth: int) -> Interval:
        assert self._start is not None
        value = Interval(self._start, INFINITY)
        for _ in range(depth):
            value = value.ln() if value.low > 0 else EVERYTHING
        return value

    def _ratio(self, outer: int, inner: int) -> Interval:
        """A product of factors ln(z)/z with z > 1. Each is at most 1/e, and falls once z is past e."""
        most = ONE
        for depth in range(outer, inner):
            z = Interval(least := self._iterated(depth).low, least)
            most *= z.ln() * z.inverse() if least >= 3 else exactly(-1).exp()
        return most.hull(ZERO)
