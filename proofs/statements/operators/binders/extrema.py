"""Maxima, minima, suprema and infima. Each is sought as a maximum, and has a value only if it is finite.

A maximum must be attained. The range is covered by parts, and the part that may reach highest is refined.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial, reduce
from heapq import heappop, heappush
from itertools import count
from typing import Any, NamedTuple

from flint import arb, arb_series

from sigcodes.exact.reals import Undefined
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.balls import Blurred
from sigcodes.proofs.statements.language.tree import EXTREMA, Tree, substituted, uses, variables
from sigcodes.proofs.statements.operators.binders.binder import (
    ACCURACY,
    Binder,
    Bound,
    Enclosures,
    Numbers,
    Point,
    Term,
    cost,
    integers,
    is_finite,
    rays,
)
from sigcodes.proofs.statements.operators.binders.derivatives import formula, with_formulas
from sigcodes.proofs.statements.operators.binders.ends import STARTS, Germ, Hopeless, Y, fraction
from sigcodes.proofs.statements.operators.binders.stretches import Curve, End, approach, halves

_STARTS = (4, 16, *STARTS)
_MOST_PARTS = 600
_MOST_INTEGERS = 5000
_NEWTON_STEPS = 7
_LARGEST_DENOMINATOR = 10**6
_EMPTY = "the range of a maximum or minimum is empty"


class Part(NamedTuple):
    """What is known of the supremum on a part of the range."""

    least: arb | None  # A ball around a value that it is known to reach or approach.
    most: arb | None  # A ball whose top is a bound on it.
    refined: Callable[[], Iterable["Part"]] | None = None
    is_attained: bool | None = True  # None if that is not known.
    formula: Tree | None = None
    width: Any = 0


def _extremum(numbers: Numbers, tree: Bound) -> Term:
    word, name, over, body = tree
    if word in ("minimum", "infimum"):
        return numbers.term(
            ("neg", ("maximum" if word == "minimum" else "supremum", name, over, ("neg", body)))
        )
    if not is_finite(over):
        return numbers.analysed(tree, _supremum)
    ends, each, steps = integers(numbers, over), numbers.looped(body, name), cost(body)

    def term(point: Point) -> Any:
        start, stop = ends(point)
        if stop <= start:
            raise Undefined(_EMPTY)
        inner = numbers.metered(point, (stop - start) * steps)
        return reduce(
            numbers.greater, (numbers.kept(inner, each({**inner, name: k})) for k in range(start, stop))
        )

    return term


def _supremum(numbers: Enclosures, tree: Bound, at: Point) -> Tree | arb:
    word, name, (kind, *limits), body = tree
    if any(type(at[x]) is arb_series for x in variables(tree)):
        raise Blurred
    if kind == "..":
        curves = [(Curve(numbers, name, term, at), first) for first, term in rays(tree)]
        found = [_highest(curve, _on_a_ray(curve, first)) for curve, first in curves]
        return _value([part for parts in found for part in parts], word == "maximum")
    curve = Curve(numbers, name, body, at)
    low, high = (curve.end(end, way in "()") for end, way in zip(limits, kind, strict=True))
    if low.ball is not None and high.ball is not None:
        side = 0 if low.tree == high.tree else balls.sign(high.ball - low.ball)
        if side < 0 or (side == 0 and kind != "[]"):
            raise Undefined(_EMPTY)
        if side == 0:
            return substituted(body, {name: low.tree})
    if name not in variables(body):
        return body
    found = curve.stretchwise(low, high, lambda a, b: _highest(curve, _Stretch(curve, a, b).parts()))
    return _value([part for parts in found for part in parts], word == "maximum")


def _highest(curve: Curve, first: Iterable[Part]) -> list[Part]:
    """The parts that may hold the supremum, once refining them would tell little more."""
    order, waiting, final = count(), list[tuple[Any, ...]](), list[Part]()
    best: Part | None = None
    new = first
    for _ in range(_MOST_PARTS):
        for part in new:
            if part.least is not None and (best is None or part.least.lower() > _low(best)):
                best = part
            if part.refined is None:
                final.append(part)
            else:  # A part without a bound comes first, and of those the shortest.
                rank = (0, part.width) if part.most is None else (1, -part.most.upper())
                heappush(waiting, (*rank, next(order), part))
        if not waiting:
            break
        top = waiting[0][-1]
        if top.most is not None and best is not None:
            is_sharp = curve.is_spent or top.most.upper() <= _low(best) + _slack(best)
            if top.most < _low(best) or (is_sharp and best.is_attained and top.is_attained):
                break
        heappop(waiting)
        new = top.refined()
    else:
        final += new
    parts = [*final, *(entry[-1] for entry in waiting)]
    if best is None or any(part.most is None for part in parts):
        raise Blurred
    return [best._replace(most=None), *(part for part in parts if not part.most < _low(best))]


def _low(part: Part) -> arb:
    assert part.least is not None
    return part.least.lower()


def _slack(part: Part) -> arb:
    assert part.least is not None
    return ACCURACY * abs(part.least.mid()) + ACCURACY**2 + 4 * part.least.rad()


def _value(parts: list[Part], must_be_attained: bool) -> Tree | arb:
    best = max((part for part in parts if part.least is not None), key=_low)
    rivals = [part for part in parts if part.most is not None and not part.most < _low(best)]
    formulas = {part.formula for part in rivals}
    if must_be_attained and all(part.is_attained is False for part in rivals):
        raise Undefined("a maximum or minimum is approached, but not attained")
    may_do = not must_be_attained or any(part.is_attained for part in rivals)
    if may_do and len(formulas) == 1 and (found := formulas.pop()) is not None:
        return found
    if must_be_attained and not all(part.is_attained for part in rivals):
        reached = (part for part in parts if part.is_attained and part.least is not None)
        others = [part.most.upper() for part in rivals if not part.is_attained and part.most is not None]
        if not any(_low(part) >= max(others) for part in reached):
            raise Blurred
    return _low(best).union(max(part.most.upper() for part in rivals if part.most is not None))


def _at(curve: Curve, place: Tree, x: Any) -> Part:
    value = curve.ball(x)
    return Part(value, value, formula=substituted(curve.body, {curve.name: place}))


def _far_out(
    curve: Curve,
    germ_from: Callable[[int], Germ],
    further: Callable[[], Iterable[Part]] | None,
    start: int,
    at_end: Tree | None = None,
) -> Part:
    """From a start on. If the end belongs to the range, `at_end` is the value there."""
    most = None
    try:
        germ = germ_from(start)
        with suppress(Blurred):
            most = germ.most()
        with suppress(Blurred):
            if (limit := germ.limit()) == float("inf"):
                raise Undefined("a supremum or infimum is infinite")
            if not isinstance(limit, float) and (side := germ.approach()) <= 0:
                value = balls.plain(curve.numbers.term(limit)(curve.at))
                if side and at_end is not None and germ.tends_to(at_end):
                    return Part(value, value, formula=at_end)
                return Part(value, value, is_attained=not side, formula=limit)
    except Hopeless:
        further = None
    except Blurred:
        pass
    return Part(None, most, further, is_attained=None, width=arb.pos_inf())


def _on_a_ray(curve: Curve, low: Tree, done: int = 0, turn: int = 0) -> Iterator[Part]:
    first = -curve.numbers.floor(curve.numbers.term(("neg", low))(curve.at))
    stop = max(first, 0) + _STARTS[turn]
    if stop - first > _MOST_INTEGERS:
        raise Blurred
    yield from (_at(curve, k, k) for k in range(first + done, stop))
    body = substituted(with_formulas(curve.body), {curve.name: Y})
    further = (
        partial(_on_a_ray, curve, low, stop - first, turn + 1)
        if 8 * (stop - first) < _MOST_INTEGERS
        else None
    )
    yield _far_out(
        curve, lambda start: Germ(curve.numbers, body, curve.at, start, is_whole=True), further, stop
    )


class _Stretch:
    """Its ends have parts of their own. So a piece whose slope is never 0, or rises, can be dropped."""

    def __init__(self, curve: Curve, low: End, high: End) -> None:
        self._curve, self._ends = curve, (low, high)
        inner = uses(curve.body, *EXTREMA, "integral")
        self._has_no_expansion = bool(inner)
        # A term that has an enclosure on a piece is continuous there, unless it is a supremum that may jump.
        self._is_continuous = all(x[2][0] == "[]" or is_finite(x[2]) for x in inner)

    def parts(self) -> Iterator[Part]:
        curve, inner = self._curve, []
        for (end, other), side in ((self._ends, 1), (self._ends[::-1], -1)):
            if not end.is_open:
                yield _at(curve, end.tree, curve.numbers.term(end.tree)(curve.at))
            if not end.is_open and (self._has_no_expansion or curve.is_smooth_at(end)):
                inner.append(end.ball)
            else:
                inner.append(approach(end, other, side).at(_STARTS[0]))
                yield self._near(end, other, side, 0)
        yield from self._between(*inner)

    def _near(self, end: End, other: End, side: int, turn: int) -> Part:
        curve, way = self._curve, approach(end, other, side)

        def further() -> Iterator[Part]:
            yield from self._between(*[way.at(_STARTS[turn + 1]), way.at(_STARTS[turn])][::side])
            yield self._near(end, other, side, turn + 1)

        at_end = None if end.is_open else substituted(curve.body, {curve.name: end.tree})
        is_last = turn + 1 == len(_STARTS)
        return _far_out(curve, partial(curve.germ, way), None if is_last else further, _STARTS[turn], at_end)

    def _between(self, low: arb, high: arb) -> Iterator[Part]:
        return self._piece(low.lower(), high.upper(), high - low)

    def _piece(self, low: arb, high: arb, length: arb) -> Iterator[Part]:
        curve, around, middle = self._curve, low.union(high), ((low + high) / 2).mid()
        most = least = None
        if (anywhere := curve.taylor(around, 4)) is None:
            with suppress(Blurred):
                most = curve.ball(around)
        elif (central := curve.taylor(middle, 3)) is not None:
            step = around - middle
            bend = (central[2] + 3 * anywhere[3] * step).intersection(anywhere[2])
            slope = (central[1] + 2 * bend * step).intersection(anywhere[1])
            if bend > 0 or not slope.contains(0):
                return
            if bend < 0:
                yield self._summit(low, high, bend)
                return
            most = (central[0] + central[1] * step + bend * step * step).intersection(anywhere[0])
        if most is not None and self._is_inside(middle):
            least = curve.ball(middle)

        def refined() -> Iterator[Part]:
            for half in halves(low, high, most is not None, length):
                yield from self._piece(*half, length)

        yield Part(least, most, refined, self._is_continuous or None, width=(high - low).mid())

    def _is_inside(self, x: arb) -> bool:
        low, high = (end.ball for end in self._ends)
        return bool((low is None or low <= x) and (high is None or x <= high))

    def _summit(self, low: arb, high: arb, bend: arb) -> Part:
        """On a piece where half of the second derivative lies in `bend`, which is negative."""
        curve, x = self._curve, ((low + high) / 2).mid()
        for turn in range(_NEWTON_STEPS):
            if (found := curve.taylor(x, 3)) is None:
                raise Blurred
            value, slope, curvature = found
            moved = min(max((x - slope.mid() / (2 * curvature.mid())).mid(), low), high)
            if turn + 1 == _NEWTON_STEPS or moved == x:
                break
            x = moved
        falls_inwards = (x == low and slope < 0) or (x == high and slope > 0)
        if falls_inwards:
            return Part(None, arb.neg_inf())
        most = value - slope.abs_upper() ** 2 / (4 * bend.upper())
        return Part(value if self._is_inside(x) else None, most, formula=self._formula_near(x, low, high))

    def _formula_near(self, x: arb, low: arb, high: arb) -> Tree | None:
        """The value at a simple fraction in the piece, if the slope is exactly 0 there."""
        curve = self._curve
        if curve.numbers.seeks_formulas:
            with suppress(Blurred, Undefined):
                place = fraction(x).limit_denominator(_LARGEST_DENOMINATOR)
                there = arb(balls.of_number(place))
                if low <= there <= high and self._is_inside(there) and abs(there - x) < ACCURACY:
                    slope = formula(("derivative", curve.name, ("at", place), curve.body))
                    if Germ(curve.numbers, slope, curve.at, 1).tends_to(0):
                        return substituted(curve.body, {curve.name: place})
        return None


VALUES = dict.fromkeys(EXTREMA, Binder(_extremum))
