"""Integrals. They are oriented, and improper at an end or an inner point where they must be.

Taylor's formula encloses the integral on each piece, and an expansion near each singular point.
"""

from contextlib import suppress
from heapq import heappop, heappush
from itertools import count
from typing import Any

from flint import arb, arb_series

from sigcodes.exact.reals import Undefined
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.balls import Blurred
from sigcodes.proofs.statements.language.tree import INFINITY, MINUS_INFINITY, variables
from sigcodes.proofs.statements.operators.binders.binder import ACCURACY, Binder, Bound, Enclosures, Point
from sigcodes.proofs.statements.operators.binders.ends import with_tail
from sigcodes.proofs.statements.operators.binders.stretches import Curve, End, approach, halves

_ORDER = 18  # Even, so that the last power is never negative.
_MOST_PIECES = 1500


def _integral(numbers: Enclosures, tree: Bound, at: Point) -> Any:
    _, name, (_, *limits), body = tree
    if any(type(at[x]) is arb_series for x in variables(body) - {name}):
        raise Blurred
    curve = Curve(numbers, name, body, at)
    if any(type(at[x]) is arb_series for x in variables(tree)):
        return _moving(curve, tree)
    low, high = map(curve.end, limits)
    if low.tree == high.tree and low.ball is not None:
        return 0
    if low.ball is not None and high.ball is not None and low.ball.overlaps(high.ball):
        length = high.ball - low.ball
        with suppress(Undefined):  # The range may be empty.
            return 0 if length.is_zero() else curve.ball(low.ball.union(high.ball)) * length
        raise Blurred
    if low.tree == high.tree:
        raise Blurred
    is_forward = low.tree == MINUS_INFINITY or high.tree == INFINITY
    if is_forward or (low.ball is not None and high.ball is not None and low.ball < high.ball):
        return sum(curve.stretchwise(low, high, lambda a, b: _stretch(curve, a, b)))
    return -sum(curve.stretchwise(high, low, lambda a, b: _stretch(curve, a, b)))


def _moving(curve: Curve, tree: Bound) -> arb_series:
    """Its Taylor series, where only its limits depend on the variable of that series."""
    centre = {name: x[0] if type(x) is arb_series else x for name, x in curve.at.items()}
    found = arb(curve.numbers.term(tree)(centre))
    for side, limit in zip((-1, 1), tree[2][1:], strict=True):
        if variables(limit) and type(x := curve.numbers.term(limit)(curve.at)) is arb_series:
            found += side * (curve.value(x) * x.derivative()).integral()
    return found


def _stretch(curve: Curve, low: End, high: End) -> arb:
    if curve.is_smooth_at(low) and curve.is_smooth_at(high):
        return _proper(curve, low.ball, high.ball)
    if low.ball is not None and high.ball is not None:
        middle = ((low.ball + high.ball) / 2).mid()
    else:
        middle = (high.ball - 1 if low.ball is None else low.ball + 1).mid()
    return _half(curve, low, high, 1, middle) + _half(curve, high, low, -1, middle)


def _half(curve: Curve, end: End, other: End, side: int, middle: arb) -> arb:
    if curve.is_smooth_at(end):
        return side * _proper(curve, end.ball, middle)
    way, reached, so_far = approach(end, other, side), middle, arb(0)

    def head(start: int) -> arb:
        nonlocal reached, so_far
        so_far += side * _proper(curve, way.at(start), reached, abs(so_far.mid()))
        reached = way.at(start)
        return so_far

    try:
        return with_tail(head, lambda start: curve.germ(way, start, way.speed).total(is_sum=False))
    except Blurred:
        if end.ball is None:
            head(4)  # It may have no value on a whole piece.
            raise
        return side * _proper(curve, end.ball, middle)  # It may be bounded, though it has no expansion.


def _proper(curve: Curve, start: arb, stop: arb, scale: Any = 0) -> arb:
    """The worst piece is halved, until all errors are small beside `scale` and the pieces."""
    low, high = sorted([start.mid(), stop.mid()])
    order, size = count(), arb(scale)

    def piece(a: arb, b: arb) -> tuple[Any, ...]:
        """A piece without bounds comes first, and of those the shortest."""
        value, error = _piece(curve, a, b, ACCURACY * size)
        return value is not None, (b - a).mid() if value is None else -error, next(order), a, b, value

    pieces = [piece(low, high)] if low < high else []
    while pieces:
        has_bounds, error, _, a, b, _ = pieces[0]
        size = scale + sum(x[-1].abs_lower() for x in pieces if x[0]) if len(pieces) % 4 == 1 else size
        if has_bounds and (-error <= ACCURACY * size or len(pieces) > _MOST_PIECES or curve.is_spent):
            break
        if len(pieces) > _MOST_PIECES:
            raise Blurred
        heappop(pieces)
        for half in halves(a, b, has_bounds, high - low):
            heappush(pieces, piece(*half))
    found = sum((x[-1] for x in pieces), arb(0)) * (1 if low == start.mid() else -1)
    for side, end in ((-1, start), (1, stop)):
        found += 0 if end.is_exact() else side * curve.ball(end) * (end - end.mid())
    return balls.finite(found)


def _piece(curve: Curve, low: arb, high: arb, negligible: arb) -> tuple[arb | None, arb]:
    """The integral, and the part of its error that halving would lessen."""
    around, radius = low.union(high), (high - low) / 2
    if (anywhere := curve.taylor(around, _ORDER + 1)) is None:
        with suppress(Blurred):
            rough = 2 * radius * curve.ball(around)
            return rough, rough.rad()
        return None, arb(0)
    rough, rest = 2 * radius * anywhere[0], anywhere[_ORDER] * 2 * radius ** (_ORDER + 1) / (_ORDER + 1)
    is_worth_it = rest.rad() < rough.rad() > negligible
    if not is_worth_it or (central := curve.taylor(low + radius, _ORDER - 1)) is None:
        return rough, min(rough.rad(), rest.rad()) if rough.rad() > negligible else rough.rad()
    curve.numbers.effort.spend(3 * _ORDER)
    square, found = radius * radius, arb(0)
    for k in range(_ORDER - 2, -1, -2):
        found = found * square + central[k] / (k + 1)
    return 2 * radius * found + rest, rest.rad()


VALUES = {"integral": Binder(lambda numbers, tree: numbers.analysed(tree, _integral))}
