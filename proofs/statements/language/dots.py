"""Finds the sum or product that dots stand for: the one that fits every term shown.

A term next to the dots is the model. Some of its parts are holes, each of which moves by a fixed step from
one term to the next. Every choice of holes and steps is tried against the other terms, at a few points. That
only finds the reading, which a note then shows; it decides nothing.
"""

from collections.abc import Collection, Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, pairwise, product
from random import Random
from typing import NamedTuple

from sigcodes.exact import reals
from sigcodes.proofs.statements.language.evaluation import NO_VALUE, Point, value_at
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    INFINITY,
    Tree,
    arguments,
    is_asymptotic,
    mapped,
    operation,
    subtrees,
    sum_of,
    unused,
    variables,
    without_ones,
)

Path = tuple[int, ...]
Linear = dict[Tree, int]  # Whole multiples of parts that are no sums. The constant is the multiple of 1.
Value = int | Fraction | str | None

_STEPS = (1, -1, 2, -2)
_LONE_STEPS = (*_STEPS, 3, -3, 4, -4)
_MOST_MOVING = 3  # As in binomial(n, t) p^t (1-p)^(n-t).
_MOST_HOLES = 9  # The search grows as their cube.
_MOST_SHOWN = 12  # Terms. Every candidate is compared with each of them.
_FIRST_VALUES = (0, 1, 2)  # Of a hole in a term that does not show it, as 1 does not show q^0.
_POINTS = 6  # A wrong candidate may agree at one by chance, but hardly at all of them.
_ENDLESS_NEEDS = 3  # Terms, before dots with nothing after them.


class NoSingleFit(Exception):
    pass


class _Fit(NamedTuple):
    """Term j, from 0 to `last`, is the model with each hole at start + step * j."""

    model: Tree
    holes: tuple[Path, ...]
    starts: tuple[Linear, ...]
    steps: tuple[int, ...]
    last: Linear | None  # None if there is no end.

    def term(self, index: Tree, first: int = 0) -> Tree:
        """With the index counted from `first`."""
        term = self.model
        for path, start, step in zip(self.holes, self.starts, self.steps, strict=True):
            term = _with(term, path, _as_tree(_plus(start, _plus(_linear(index), {1: -first}), step)))
        return term


def filled_in(
    word: str, before: list[Tree], after: list[Tree], taken: Collection[str]
) -> tuple[list[Tree], Tree, list[Tree]]:
    """The series, between the parts at either end that do not belong to it.

    >>> filled_in("sum", [1, "q"], [("^", "q", "m")], "qm")[1]
    ('sum', 'i', ('..', 0, 'm'), ('^', 'q', 'i'))
    """
    shown = ("+", *before, *after)
    if len(before) + len(after) > _MOST_SHOWN or is_asymptotic(shown) or INFINITY in subtrees(shown):
        raise NoSingleFit("these dots leave terms to be guessed")
    index = next((x for x in "ijkl" if x not in {*taken, *variables(shown)}), unused("i", variables(shown)))
    for skipped in range(max(len(before) - 1, 1)):
        kept = ("+", *before[skipped:], *after[:1])
        is_apart = all(variables(x) - variables(kept) or _signs_differ(x, kept) for x in before[:skipped])
        for used in range(len(after), 0 if after else -1, -1) if is_apart else ():
            if series := _series(word, before[skipped:], after[:used], index):
                if word == "sum" and after[used:] and operation(series[3]) is None:
                    raise NoSingleFit("the last term may end in two places")
                return before[:skipped], series, after[used:]
    raise NoSingleFit(f"no {word} was found that fits all the terms around these dots")


def _signs_differ(term: Tree, others: Tree) -> bool:
    return operation(term) != "neg" and all(operation(x) == "neg" for x in arguments(others))


def _series(word: str, before: list[Tree], after: list[Tree], index: str) -> tuple[Tree, ...] | None:
    signs = [operation(term) == "neg" for term in before]
    alternates = not after and all(x != y for x, y in pairwise(signs))
    if alternates:
        before = [arguments(x)[0] if is_negative else x for x, is_negative in zip(before, signs, strict=True)]
    search = _Search(before, after)
    fits = search.fits() or (_Search(after[::-1], before[::-1]).fits() if after else [])
    if len(fits) > 1:
        raise NoSingleFit(f"more than one {word} fits the terms around these dots; show more of them")
    if not fits:
        return None
    (fit,) = fits
    counted = (x for x, step in zip(fit.starts, fit.steps, strict=True) if step == 1 and set(x) <= {1})
    first = next(counted, {}).get(1, 0)
    term = fit.term(index, first)
    if alternates:
        term = ("*", ("^", ("neg", 1), _as_tree({index: 1, 1: (first + signs[0]) % 2})), term)
    last = INFINITY if fit.last is None else _as_tree(_plus(fit.last, {1: first}))
    return (word, index, ("..", first, last), term)


class _Search:
    def __init__(self, before: list[Tree], after: list[Tree]) -> None:
        self._before, self._after = before, after
        names, random = sorted(variables(("+", *before, *after))), Random(0)
        self._points: list[Point] = [
            dict(zip(names, random.sample(range(7, 40 + len(names)), len(names)), strict=True))
            for _ in range(_POINTS)
        ]
        self._shown = [[_value(term, point) for point in self._points] for term in (*before, *after)]

    def fits(self) -> list[_Fit]:
        """One for each different series."""
        if not self._after and len(self._before) < _ENDLESS_NEEDS:
            return []
        found: dict[tuple[object, ...], _Fit] = {}
        for fit in filter(self._agrees, self._candidates()):
            last = None if fit.last is None else frozenset(fit.last.items())
            terms = (
                _value(fit.term(place), point) for place in range(_MOST_SHOWN) for point in self._points[:2]
            )
            found.setdefault((last, *terms), fit)
        fits = list(found.values())
        if len(fits) > 1 and len(self._before) == len(self._after) == 1:
            plain = [fit for fit in fits if self._is_the_plain_reading(fit)]
            fits = [fit for fit in plain if fit.steps[0] == 1] or plain or fits
        return fits

    def _is_the_plain_reading(self, fit: _Fit) -> bool:
        """Where only the ends are shown: they differ in the holes alone, which move one at a time."""
        ends, holes = (*self._before, *self._after), [_at(fit.model, path) for path in fit.holes]
        is_alike = sorted(_differences(ends[0], ends[1])) == sorted(fit.holes) and all(map(_is_linear, holes))
        is_even = all(x % 2 == 0 for part, x in (fit.last or {}).items() if part != 1)
        return is_alike and set(fit.steps) <= {1, -1} and not is_even

    def _candidates(self) -> Iterator[_Fit]:
        model = self._after[0] if self._after else self._before[-1]
        yield from self._fits_of(model)
        for path in () if self._after else _holes(model):  # The 4 of 1 + 2 + 4 + ... may be 2^2.
            number = _at(model, path)
            for base, exponent in product(range(2, 11), range(2, 7)) if isinstance(number, int) else ():
                if base**exponent == number:
                    yield from self._fits_of(_with(model, path, ("^", base, exponent)))

    def _fits_of(self, model: Tree) -> Iterator[_Fit]:
        parts = list(_holes(model))
        linear = [path for path in parts if _is_linear(_at(model, path))]
        if len(linear) > _MOST_HOLES:
            raise NoSingleFit("the terms around these dots are too long to compare")
        several = (x for size in range(2, _MOST_MOVING + 1) for x in combinations(linear, size))
        for holes in (*((path,) for path in reversed(parts)), *several):
            if any(y[: len(x)] == x for x, y in combinations(holes, 2)):
                continue
            values = [_linear(_at(model, path)) for path in holes]
            for steps in product(_STEPS if holes[1:] else _LONE_STEPS, repeat=len(holes)):
                for place in self._places(holes, values, steps):
                    starts = tuple(
                        _plus(value, place, -step) for value, step in zip(values, steps, strict=True)
                    )
                    last = _plus(place, {1: len(self._after) - 1}) if self._after else None
                    yield _Fit(model, holes, starts, steps, last)

    def _places(
        self, holes: tuple[Path, ...], values: list[Linear], steps: tuple[int, ...]
    ) -> Iterator[Linear]:
        """How many terms may come before the model."""
        if not self._after:
            yield {1: len(self._before) - 1}
            return
        seen = []
        for path, value, step in zip(holes, values, steps, strict=True):
            starts: list[Linear] = [{1: x} for x in _FIRST_VALUES]
            for place, term in enumerate(self._before):
                with suppress(IndexError):
                    starts.append(_plus(_linear(_at(term, path)), {1: place}, -step))
            for way in (_plus(value, start, -1) for start in starts):
                place_of = {part: x // step for part, x in way.items()}
                grows = any(x > 0 for part, x in place_of.items() if part != 1)
                is_far = set(place_of) == {1} and place_of[1] >= len(self._before)
                if (grows or is_far) and not any(x % step for x in way.values()) and place_of not in seen:
                    seen.append(place_of)
                    yield place_of

    def _agrees(self, fit: _Fit) -> bool:
        """With every term that is shown, and not merely because the holes change nothing."""
        ends = range(1 - len(self._after), 1)
        places = [*range(len(self._before)), *(_as_tree(_plus(fit.last or {}, {1: x})) for x in ends)]
        for place, shown in zip(places, self._shown, strict=True):
            term = fit.term(place)
            if not any(x is not None for x in shown):
                return False
            if any(_value(term, point) != x for point, x in zip(self._points, shown, strict=True)):
                return False
        return any(len(set(column)) > 1 for column in zip(*self._shown, strict=True))


def _value(term: Tree, point: Point) -> Value:
    """An irrational number gives its first digits."""
    try:
        value = value_at(_without_entries(term), point)
        return reals.decimal(value) if isinstance(value, reals.Real) else value
    except (*NO_VALUE, KeyError):
        return None


def _without_entries(term: Tree) -> Tree:
    """An entry of a vector may be any function of its index."""
    match term:
        case ("entry", name, index):
            return ("/", 1, ("+", ("^", ("+", ("*", 3, index), name), 3), 1))
    return mapped(term, _without_entries)


def _holes(term: Tree, path: Path = ()) -> Iterator[Path]:
    """Moving a part of n - k + 1 only moves the whole, so such a sum is one hole."""
    yield path
    if isinstance(term, tuple) and term[0] in BINDERS:
        yield from _holes(term[2][-1], (*path, 2, len(term[2]) - 1))
    elif isinstance(term, tuple) and not _is_linear(term):
        for place in range(2 if term[0] == "entry" else 1, len(term)):
            yield from _holes(term[place], (*path, place))


def _differences(x: Tree, y: Tree, path: Path = ()) -> Iterator[Path]:
    if x == y:
        return
    is_alike = operation(x) and operation(x) == operation(y) and len(arguments(x)) == len(arguments(y))
    if not is_alike or _is_linear(y):
        yield path
        return
    for place, pair in enumerate(zip(arguments(x), arguments(y), strict=True), 1):
        yield from _differences(*pair, (*path, place))


def _at(term: Tree, path: Path) -> Tree:
    for place in path:
        term = arguments(term)[place - 1]
    return term


def _with(term: Tree, path: Path, part: Tree) -> Tree:
    if not path or not isinstance(term, tuple):
        return part
    return (*term[: path[0]], _with(term[path[0]], path[1:], part), *term[path[0] + 1 :])


def _linear(tree: Tree) -> Linear:
    match tree:
        case int():
            return {1: tree} if tree else {}
        case ("neg", part):
            return _plus({}, _linear(part), -1)
        case ("*", int(times), part):
            return _plus({}, _linear(part), times)
        case ("+", *parts):
            total: Linear = {}
            for part in parts:
                total = _plus(total, _linear(part))
            return total
    return {tree: 1}


def _is_linear(tree: Tree) -> bool:
    return all(isinstance(part, int | str) for part in _linear(tree))


def _plus(x: Linear, y: Linear, times: int = 1) -> Linear:
    total = {part: x.get(part, 0) + times * y.get(part, 0) for part in (*x, *y)}
    return {part: multiple for part, multiple in total.items() if multiple}


def _as_tree(linear: Linear) -> Tree:
    """What is added comes first, and a constant last among its like."""
    terms: list[Tree] = []
    for part, times in sorted(linear.items(), key=lambda each: (each[1] < 0, each[0] == 1)):
        size = without_ones([abs(times), part])
        terms += [size if times > 0 else ("neg", size)] if times else []
    return sum_of(terms)
