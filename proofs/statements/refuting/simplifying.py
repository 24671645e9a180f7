"""Replaces the long fractions that a search ends at by short ones nearby."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from math import floor, log10

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.intervals import simplest_between
from sigcodes.proofs.statements.domains.ranges import Rational
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.tree import lowest_terms
from sigcodes.proofs.statements.refuting.chart import Chart

_DIGITS = (1, 2, 3, 4, 6, 9, 13, 20)


def roundings(point: Point, chart: Chart) -> Iterator[Point]:
    """Simple points ever closer to `point`. They may lie outside the domain."""
    last = None
    for digits in _DIGITS:
        reach = Fraction(1, 10**digits)
        rounded = {
            name: x if type(x) is int else simplest_between(x - reach, x + reach) for name, x in point.items()
        }
        if rounded != last and (completed := chart.completed(rounded)) is not None:
            yield completed
        last = rounded


def simplified(point: Point, names: list[str], chart: Chart, is_alike: Callable[[Point], bool]) -> Point:
    """A point that `is_alike`, in which the named variables are as short to write as could be found."""

    def shortened(guesses: Iterator[Point]) -> Point:
        complete = (x for x in map(chart.completed, guesses) if x is not None and _length(x) < _length(point))
        return next(filter(is_alike, sorted(complete, key=_length)), point)

    point = shortened({**point, **{name: near[name] for name in names}} for near in roundings(point, chart))
    for name in names * 2:
        point = shortened({**point, name: value} for value in _near(name, point, chart))
    return point


def _near(name: str, point: Point, chart: Chart) -> Iterator[Rational]:
    """Fractions and decimals near the value, and near its distance from each end."""
    origins: set[Rational] = {0}
    with suppress(InputError, ArithmeticError):
        origins |= {end for end in chart.ends(name, point) if end is not None}
    yield from sorted(origins)
    for origin in sorted(origins):
        if offset := Fraction(point[name] - origin):
            decade = floor(log10(abs(offset.numerator)) - log10(offset.denominator))
            side = 1 if offset > 0 else -1
            yield from (lowest_terms(origin + side * Fraction(10) ** x) for x in _towards_zero(decade))
            for digits in _DIGITS:
                unit = Fraction(10) ** (decade + 1 - digits)
                yield from (lowest_terms(origin + (offset // unit + up) * unit) for up in (0, 1))
                yield lowest_terms(origin + simplest_between(offset - unit / 2, offset + unit / 2))


def _towards_zero(decade: int) -> list[int]:
    return [decade + 1, *(decade * sixteenths // 16 for sixteenths in range(17))]


def _length(point: Point) -> int:
    """The digits that it takes to write, where a trailing zero counts for less than the others."""
    texts = (str(part) for x in point.values() for part in (abs(x.numerator), x.denominator))
    return sum(len(text) + 2 * len(text.rstrip("0")) for text in texts)
