"""Looks for vectors, or tuples, that refute a statement.

At each length, a population of points is improved in floating point. A point is made from coordinates, which
reach the ends of a range and its far parts alike. A long vector has three blocks of equal entries, tilted
towards a power law or a geometric one. Only exact evaluation accepts a point.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from math import floor, log10

import numpy as np

from sigcodes.exact.errors import InputError
from sigcodes.exact.reals import Real, Undecided, Undefined
from sigcodes.proofs.statements.domains.intervals import Interval
from sigcodes.proofs.statements.domains.ranges import Integers, Listed, Range, Rational
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.domains.tuples import MAX_LENGTH, Tuples
from sigcodes.proofs.statements.language.evaluation import Point, value_at
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.tree import (
    TRUE,
    Tree,
    arguments,
    lowest_terms,
    operation,
    subtrees,
    variables,
)
from sigcodes.proofs.statements.refuting.floats import PENALTY, Array, Floats, between

_LENGTHS = (1, 2, 3, 4, 6, 10, 30, 100, 1000)
_FAR_LENGTHS = (3000, MAX_LENGTH)  # Only for a statement that has no proof.
_SHORT = 6  # Up to this length, every entry has a coordinate of its own.
_SHAPE = 3  # Coordinates beside those of the entries: the size of a block, and two tilts.
_ROUNDS = 40
_POPULATION, _LEAST_POPULATION, _ENTRIES = 200, 40, 10_000  # The last is of one vector, in the whole of it.
_FARTHEST = 14.0  # The logarithm of the greatest ratio to an end, or between two weights.
_DIGITS = (1, 2, 3, 5, 8)
_MOST_REJECTED = 6  # Points that floating point took for witnesses. After that it is not to be believed.


def vector_failure(statement: Statement, tick: Callable[[], None], *, is_far: bool = False) -> Point | None:
    ranges, rejected = statement.domain.ranges, 0
    vectors = [x for x in ranges.values() if isinstance(x, Tuples)]
    known = all(isinstance(x, Tuples | Integers | Interval | Listed) for x in ranges.values())
    if statement.tree is None or not vectors or not known:
        return None
    whole = ("and", statement.tree, statement.domain.where or TRUE)
    if any(_takes_whole(whole, name) for name, x in ranges.items() if isinstance(x, Tuples)):
        return None
    counts = {name for x in vectors for name in variables(x.length)}
    if not all(isinstance(ranges[name], Integers | Listed) for name in counts):
        return None
    sizes = {name: x for name, x in ranges.items() if name in counts}
    near = list(_sizes(sizes, _LENGTHS))
    for fixed in (x for x in _sizes(sizes, _FAR_LENGTHS) if x not in near) if is_far else near:
        with suppress(InputError, Undefined, Undecided), np.errstate(all="ignore"):
            search = _VectorSearch(statement, fixed)
            if (found := search.failing(tick)) is not None:
                points = (search.rounded(found, digits) for digits in _DIGITS)
                if point := next((x for x in points if statement.outcome_at(x) is Outcome.FAILS), None):
                    return point
                rejected += 1
        if rejected == _MOST_REJECTED:
            break
    return None


def _takes_whole(tree: Tree, vector: str) -> bool:
    """As a multinomial does. Floats know only a vector's entries and its length."""
    return any(vector in arguments(x) and operation(x) not in ("entry", "length") for x in subtrees(tree))


def _sizes(counts: dict[str, Range], lengths: tuple[int, ...]) -> Iterator[Point]:
    """Values for the variables that the lengths depend on, as near each length as their ranges allow."""
    seen: list[Point] = []
    for length in lengths:
        point: Point = {}
        with suppress(KeyError, InputError, Undefined, Undecided, ValueError):
            for name, values in counts.items():
                if isinstance(values, Integers):
                    most = length if values.high is None else min(length, values.grid(point, 10**4).stop - 1)
                    point[name] = max(values.first(point), most)
                else:
                    point[name] = min((abs(x - length), x) for x in values.grid(point))[1]
            if point not in seen:
                seen.append(point)
                yield point


class _Relative(Floats):
    def gap(self, greater: Array, lesser: Array) -> Array:
        """The constant keeps rounding errors from counting where both sides are 0."""
        return (greater - lesser) / (np.abs(greater) + np.abs(lesser) + 1e-4)


class _VectorSearch:
    def __init__(self, statement: Statement, fixed: Point) -> None:
        self._statement, self._ranges, self._fixed = statement, statement.domain.ranges, fixed
        self._lengths = {
            name: x.length_at(fixed) for name, x in self._ranges.items() if isinstance(x, Tuples)
        }
        longest = max(self._lengths.values())
        self._count = max(min(_POPULATION, _ENTRIES // longest), _LEAST_POPULATION)
        self._rounds = min(_ROUNDS, _ROUNDS * _LENGTHS[-1] // longest)
        self._dice = np.random.RandomState(0)  # NumPy promises never to change this stream.

    def failing(self, tick: Callable[[], None]) -> dict[str, Array] | None:
        """The values of one point that seems to be a witness. The better half of the population breeds."""
        dice, count = self._dice, self._count
        shape = (len(self._ranges), _SHORT + _SHAPE, count)
        places = dice.normal(size=shape) * dice.choice([0.1, 0.5, 1.5, 4], size=(shape[0], 1, count))
        places[:, _SHORT] = dice.normal(size=(shape[0], count)) * 2
        places[:, _SHORT + 1 :] *= dice.random_sample((1, 2, count)) < 0.2
        places += dice.normal(size=(shape[0], 1, count)) * dice.choice([0, 1, 3], size=count)
        scores, new = np.full(count, np.inf), places
        for _ in range(self._rounds):
            tick()
            floats = self._floats(new)
            trees = (self._statement.tree or TRUE, self._statement.domain.where or TRUE)
            margin, room = (floats.margin(tree) + np.zeros(count) for tree in trees)
            if np.isnan(margin + room).all():
                return None
            fits = self._fits(floats)
            if len(found := np.flatnonzero((margin < 0) & (room >= 0) & fits)):
                best = found[np.argmin(margin[found] / (1 + np.abs(new[:, :_SHORT, found]).max(axis=(0, 1))))]
                return {name: x[..., best] for name, x in floats.values.items() if name not in self._fixed}
            # A tie is a dead end: most inequalities have one where the entries are equal.
            new_scores = margin + PENALTY * np.maximum(-room, 0) + (np.abs(margin) < 1e-7) + ~fits
            is_kept = new_scores < scores
            places, scores = np.where(is_kept, new, places), np.where(is_kept, new_scores, scores)
            new = self._changed(places, scores)
        return None

    def _changed(self, places: Array, scores: Array) -> Array:
        """Coordinates move by steps of many sizes. Now and then a vector is drawn to the one before it."""
        dice, count = self._dice, self._count
        best = np.argsort(scores)[dice.randint(count // 4, size=count)]
        parents = places[..., np.where(dice.random_sample(count) < 0.15, best, np.arange(count))]
        moves = dice.random_sample(places.shape) < dice.choice([0.15, 0.5], size=count)
        moves[:, _SHORT + 1 :] &= parents[:, _SHORT + 1 :] != 0
        steps = dice.normal(size=places.shape) * moves * dice.choice([0.03, 0.3, 1, 3], size=count)
        steps += (
            dice.normal(size=(len(places), 1, count))
            * (dice.random_sample((len(places), 1, count)) < 0.1)
            * (parents != 0)
        )
        drawn = (np.roll(parents, 1, axis=0) - parents) * (dice.random_sample((len(places), 1, count)) < 0.05)
        return np.clip(parents + steps + 0.8 * drawn, -_FARTHEST, _FARTHEST)

    def _floats(self, places: Array) -> Floats:
        floats = _Relative({name: float(x) for name, x in self._fixed.items()}, self._count)
        shared = places[[*self._ranges].index(next(iter(self._lengths))), _SHORT]  # The blocks line up.
        for (name, values), own in zip(self._ranges.items(), places, strict=True):
            if isinstance(values, Tuples):
                floats.values[name] = _vector(values, _spread(own, shared, self._lengths[name]), floats)
            elif name not in self._fixed:
                floats.values[name] = _within(values, own[0], floats)
        return floats

    def _fits(self, floats: Floats) -> Array:
        """Entries that share out a total may pass their upper end."""
        fits = np.ones(self._count, dtype=bool)
        for name, values in self._ranges.items():
            if isinstance(values, Tuples) and values.total is not None and values.of.high is not None:
                fits &= (floats.values[name] <= floats.value(values.of.high)).all(axis=0)
        return fits

    def rounded(self, found: dict[str, Array], digits: int) -> Point:
        point: Point = {}
        for name, values in self._ranges.items():
            if name in self._fixed:
                point[name] = self._fixed[name]
            elif isinstance(values, Tuples):
                point[name] = _rounded_vector(values, [float(x) for x in found[name]], point, digits)
            else:
                point[name] = _rounded(values, float(found[name]), point, digits)
        return point


def _spread(own: Array, size: Array, length: int) -> Array:
    """A coordinate for each place."""
    if length <= _SHORT:
        return own[:length]
    place = np.arange(length).reshape(-1, 1)
    blocks = np.where(place == 0, own[0], np.where(place < 1 + length / (1 + np.exp(-size)), own[1], own[2]))
    return np.clip(
        blocks - own[-2] * np.log1p(place) - own[-1] * place / length, -3 * _FARTHEST, 3 * _FARTHEST
    )


def _within(values: Range, u: Array, floats: Floats) -> Array:
    if isinstance(values, Listed):
        listed = np.array([float(x) for x in values.values] or [np.nan])
        return listed[np.minimum((len(listed) / (1 + np.exp(-u))).astype(int), len(listed) - 1)]
    assert isinstance(values, Integers | Interval)
    low, high = (None if end is None else floats.value(end) for end in (values.low, values.high))
    x = between(low, high, u)
    return np.round(x) if values.is_whole else x


def _vector(values: Tuples, u: Array, floats: Floats) -> Array:
    if values.total is None or values.of.low is None:
        return _within(values.of, u, floats)
    low, total, weights = floats.value(values.of.low), floats.value(values.total), np.exp(u)
    shares = weights / weights.sum(axis=0) * (total - low * len(u))
    return low + (np.diff(np.round(shares.cumsum(axis=0)), axis=0, prepend=0) if values.is_whole else shares)


def _short(x: float, digits: int) -> Rational:
    unit = Fraction(10) ** (floor(log10(abs(x))) + 1 - digits) if x else 1
    return lowest_terms(round(Fraction(x) / unit) * Fraction(unit))


def _rounded(values: Range, x: float, point: Point, digits: int) -> Rational:
    """Its distance from the nearer end keeps so many digits."""
    if values.is_whole:
        return round(x)
    if isinstance(values, Listed):
        return min((abs(each - x), each) for each in values.values)[1]  # type: ignore[no-any-return]
    assert isinstance(values, Interval)
    ends = [end for end in values.rational_ends(point) if end is not None] or [0]
    origin = min(ends, key=lambda end: abs(x - end))
    return lowest_terms(origin + _short(x - origin, digits))


def _rounded_vector(values: Tuples, entries: list[float], point: Point, digits: int) -> tuple[Rational, ...]:
    """With a total, the greatest entries make up for what rounding has changed."""
    found = [_rounded(values.of, x, point, digits) for x in entries]
    if values.total is not None and not isinstance(total := value_at(values.total, point), Real):
        greatest = max(found)
        share = Fraction(total - sum(found), found.count(greatest))
        found = [lowest_terms(x + share) if x == greatest else x for x in found]
    return tuple(found)
