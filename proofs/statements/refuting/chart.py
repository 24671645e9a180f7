"""Coordinates for a domain, in which its ends and its distant parts are as easy to reach as its middle.

A coordinate u stands for the distance e^sinh(u) from an end of a range. So u = 0 is a modest value,
u = 3 is about 20,000 from the end, u = -3 is about 1/20,000 from it, and u = 8 is beyond 10^600.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from math import asinh, floor, log, sinh

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.intervals import Interval
from sigcodes.proofs.statements.domains.ranges import Ends, Integers, Listed, Rational
from sigcodes.proofs.statements.language.evaluation import Point, value_at
from sigcodes.proofs.statements.language.tree import (
    TRUE,
    Tree,
    conjuncts,
    is_affine,
    lowest_terms,
    minus,
    variables,
)

FARTHEST = asinh(900 * log(10))
_AT_A_CLOSED_END = asinh(200)


class Chart:
    """An equation in the condition that is linear in its last variable fixes that variable."""

    def __init__(self, domain: Domain) -> None:
        self._ranges = domain.ranges
        self._fixed_by: dict[str, Tree] = {}
        for part in conjuncts(domain.where or TRUE):
            match part:
                case ("==", left, right) if names := [x for x in self._ranges if x in variables(part)]:
                    if is_affine(minus(left, right), names[-1]):
                        self._fixed_by.setdefault(names[-1], minus(left, right))
        self.free = [name for name in self._ranges if name not in self._fixed_by]
        self._constant = {name for name, values in self._ranges.items() if not values.variables()}
        self._ends: dict[str, Ends] = {}

    def least(self, name: str) -> float:
        """No lower coordinate gives another value."""
        values = self._ranges[name]
        return -1.0 if isinstance(values, Integers) and values.high is None else -FARTHEST

    def point(self, place: Sequence[float]) -> Point | None:
        point: Point = {}
        coordinates = iter(place)
        with suppress(InputError, ArithmeticError):
            for name in self._ranges:
                if name in self._fixed_by:
                    point[name] = self._solved(name, point)
                else:
                    point[name] = self._value(name, max(min(next(coordinates), FARTHEST), -FARTHEST), point)
            return point
        return None

    def completed(self, point: Point) -> Point | None:
        """With the variables that equations fix brought up to date."""
        point = dict(point)
        with suppress(InputError, ArithmeticError):
            for name in filter(self._fixed_by.__contains__, self._ranges):
                point[name] = self._solved(name, point)
            return point
        return None

    def ends(self, name: str, point: Point) -> Ends:
        if name not in self._constant or name not in self._ends:
            self._ends[name] = self._ranges[name].rational_ends(point)
        return self._ends[name]

    def _solved(self, name: str, point: Point) -> Rational:
        at_0, at_1 = (value_at(self._fixed_by[name], {**point, name: x}) for x in (0, 1))
        if not isinstance(at_0, Rational) or not isinstance(at_1, Rational):
            raise ArithmeticError
        value, (low, high) = lowest_terms(Fraction(at_0) / (at_0 - at_1)), self.ends(name, point)
        if (low is not None and value < low) or (high is not None and value > high):
            raise ArithmeticError
        return value

    def _value(self, name: str, u: float, point: Point) -> Rational:
        values, (low, high) = self._ranges[name], self.ends(name, point)
        if low is not None and high is not None and low > high:
            raise ArithmeticError
        if isinstance(values, Listed):
            share = min(max(u / 6 + 0.5, 0), 1)
            return lowest_terms(values.values[round(share * (len(values.values) - 1))])
        if not isinstance(values, Interval):
            return round(_between(low, high, u))
        if abs(u) > _AT_A_CLOSED_END and not (values.open_low if u < 0 else values.open_high):
            return (low if u < 0 else high) or 0
        return lowest_terms(_between(low, high, u))


def _between(low: Rational | None, high: Rational | None, u: float) -> Rational:
    if low is None and high is None:
        return _distance(u) - _distance(-u) if abs(u) < 4 else _distance(u) if u > 0 else -_distance(-u)
    if low is None:
        return -_between(-(high or 0), None, -u)
    if high is None:
        return low + _distance(u)
    if abs(u) < 3:
        return low + (high - low) * Fraction(1 / (1 + float(_distance(-u))))
    return low + (high - low) * _distance(u) if u < 0 else high - (high - low) * _distance(-u)


@lru_cache(maxsize=4096)
def _distance(u: float) -> Fraction:
    doublings = sinh(u) / log(2)
    mantissa, shift = round(2 ** (doublings % 1 + 48)), floor(doublings) - 48
    return Fraction(mantissa << shift) if shift >= 0 else Fraction(mantissa, 1 << -shift)


def rungs(least: float, count: int) -> Iterator[float]:
    """About `count` coordinates from `least` up, closer together near 0. The modest ones come first."""
    each_way = max(count // (2 if least < -1 else 1), 2)
    yield 0.0
    for step in range(1, each_way + 1):
        share = step / each_way
        u = FARTHEST * (0.55 * share + 0.45 * share**5)
        yield from (u, -u) if -u >= least else (u,)
    if least >= -1:
        yield least
