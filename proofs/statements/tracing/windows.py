"""Which values of a variable a picture covers."""

from fractions import Fraction
from math import floor, log10
from typing import NamedTuple

from sigcodes.exact.errors import NothingToDraw
from sigcodes.proofs.statements.domains.intervals import simplest_between
from sigcodes.proofs.statements.domains.ranges import Listed, Range, Rational
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.tree import lowest_terms
from sigcodes.proofs.statements.tracing.trace import Magnitude, Ruler

_POINTS = 160  # Under a millimetre apart, so that a curve looks smooth.
_FIRST_INTEGERS = 30  # Of an endless range: few enough for each to have a dot.
_FIRST_REALS = 5  # The length that is drawn of an endless real range.
_FAR = 60  # A ratio of lengths that an even axis shows badly.
_HORIZON = 10**6  # Six decades, so that even a logarithm is seen to grow.


class Window(NamedTuple):
    ruler: Ruler
    values: list[Rational]


def window(values: Range, point: Point, focus: Rational | None) -> Window:
    """The whole range, or the start of an endless one, on an axis that gives `focus` room."""
    if isinstance(values, Listed):
        listed = sorted(set(values.values))
        kept = {*listed[:: 1 + len(listed) // _POINTS], listed[-1], *([] if focus is None else [focus])}
        return Window(Ruler(listed[0] > 0 and listed[-1] > _FAR * listed[0]), sorted(kept))
    low, high = values.rational_ends(point)
    is_whole = values.is_whole
    if focus is not None and (near := _logarithmic_about(focus, low, high, is_whole)):
        ruler, spread = near
    elif is_whole and low is not None and high is not None and low >= 0 and high > _FAR**2 * max(low, 1):
        ruler, spread = _logarithmic(Ruler(True), max(low, 1), high)
    else:
        ruler, spread = Ruler(), _evenly(*_bounded(low, high, focus, is_whole), is_whole)
    if focus is not None and is_whole:
        spread += [focus - 1, focus, focus + 1]
    elif focus is not None:
        step = min((abs(Fraction(x - focus)) for x in spread if x != focus), default=Fraction(0))
        spread += [focus, *(focus + side * Fraction(step, 3**j) for side in (-1, 1) for j in range(1, 5))]
    return _tidied(ruler, spread, is_whole)


def horizon(values: Range, point: Point) -> Window:
    """An endless range, out to where the growth of a formula shows."""
    start = max(values.rational_ends(point)[0] or 1, 1)
    return _tidied(*_logarithmic(Ruler(True), start, start * _HORIZON), values.is_whole)


def nearing(values: Range, point: Point, origin: Rational, side: str) -> Window:
    """Ever closer to a point: from above, unless the side or the range allows only the other way."""
    low, high = values.rational_ends(point)
    direction = -1 if side == "below" or (high is not None and high <= origin) else 1
    end = high if direction > 0 else low
    reach = 1 if end is None else min(direction * (end - origin), 1)
    if reach <= 0:
        raise NothingToDraw("the range does not come near the point of the limit")
    return _tidied(*_logarithmic(Ruler(True, origin, direction), Fraction(reach, _HORIZON), reach), False)


def _tidied(ruler: Ruler, spread: list[Rational], is_whole: bool) -> Window:
    values = {round(x) if is_whole else lowest_terms(x) for x in spread}
    return Window(ruler, sorted(x for x in values if not ruler.is_logarithmic or ruler.reading(x) > 0))


def _logarithmic_about(
    focus: Rational, low: Rational | None, high: Rational | None, is_whole: bool
) -> Window | None:
    """For a point that is very far out, or that hugs an end of the range."""
    for direction, start, stop in ((1, low, high), (-1, high, low)):
        reach, first = direction * focus, max(direction * (start or 0), 1)
        if stop is None and reach > _FAR * first:
            return _logarithmic(Ruler(True, 0, direction), first, reach * max(10, _root(reach, 5)))
    if is_whole:
        is_early = low is not None and high is not None and 0 < focus < high / Fraction(_FAR) and low >= 0
        return _logarithmic(Ruler(True), max(low or 1, 1), high or 1) if is_early else None
    length = _FIRST_REALS if low is None or high is None else high - low
    for origin, direction in ((low, 1), (high, -1)):
        if origin is not None and 0 < (gap := direction * (focus - origin)) < Fraction(length, _FAR):
            nearest = Fraction(gap, max(100, _root(1 / Fraction(gap), 4)))
            return _logarithmic(Ruler(True, origin, direction), nearest, length)
    return None


def _root(number: Rational, degree: int) -> int:
    """Roughly, as a power of ten."""
    return int(10 ** max(floor(Magnitude.of(number).decades / degree), 0))


def _bounded(
    low: Rational | None, high: Rational | None, focus: Rational | None, is_whole: bool
) -> tuple[Rational, Rational]:
    def reach(start: Rational) -> Rational:
        if focus is None or focus == start:
            return _FIRST_INTEGERS - 1 if is_whole else max(_FIRST_REALS, start, -start)
        return max(2 * abs(Fraction(focus - start)), 6 if is_whole else 2)

    if low is not None:
        return low, low + reach(low) if high is None else high
    return (-reach(0), reach(0)) if high is None else (high - reach(high), high)


def _evenly(low: Rational, high: Rational, is_whole: bool) -> list[Rational]:
    if is_whole and high - low <= _POINTS:
        return list(range(int(low), int(high) + 1))
    step = Fraction(high - low, _POINTS)
    return [low, low + step / 8, *simple_steps(low, high, _POINTS), high - step / 8, high]


def simple_steps(low: Rational, high: Rational, steps: int) -> list[Rational]:
    """Evenly between the ends. Simple fractions include the likely ties and poles, such as 0 and 1/2."""
    half = Fraction(high - low, 2 * steps)
    return [simplest_between(low + (2 * j - 1) * half, low + (2 * j + 1) * half) for j in range(1, steps)]


def _logarithmic(ruler: Ruler, first: Rational, last: Rational) -> Window:
    start, stop = (Magnitude.of(x).decades for x in (first, last))
    readings = [first, last]
    for j in range(1, _POINTS):
        decades = start + (stop - start) * j / _POINTS
        digits = 3 + max(-floor(log10(max(stop - start, 1e-9))), 0)
        readings.append(round(10 ** (decades % 1 + digits)) * Fraction(10) ** (floor(decades) - digits))
    return Window(ruler, [ruler.origin + ruler.direction * reading for reading in readings])
