"""Cuts a range of real numbers at the points where a term is not smooth."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from flint import arb, ctx

from sigcodes.exact.reals import Undefined
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.balls import Blurred
from sigcodes.proofs.statements.language.tree import INFINITY, MINUS_INFINITY, Tree, substituted, variables
from sigcodes.proofs.statements.operators.binders.binder import Enclosures, Point, cost
from sigcodes.proofs.statements.operators.binders.derivatives import with_formulas
from sigcodes.proofs.statements.operators.binders.ends import Germ, Y, fraction

T = TypeVar("T")

_FINEST = 2.0**-44  # A piece that is so short beside its place, and has no enclosure, holds a singular point.
_LARGEST_DENOMINATOR = 10**5
_STEPS_FOR_SHARPNESS = 300_000
_MOST_CUTS = 60


class Snag(Exception):
    """The term has no enclosure around this ball."""

    def __init__(self, place: arb) -> None:
        self.place = place


class End(NamedTuple):
    tree: Tree
    ball: Any  # None if it is infinite.
    is_open: bool = False


class Curve:
    """A term in one real variable, at given values of the others."""

    def __init__(self, numbers: Enclosures, name: str, body: Tree, at: Point) -> None:
        self.numbers, self.name, self.body, self.at = numbers, name, body, at
        self._allowed = numbers.effort.used + _STEPS_FOR_SHARPNESS
        self._term, self._cost = numbers.term(body), cost(body) * (1 + (ctx.prec >> 9))

    @property
    def is_spent(self) -> bool:
        """Whether a rough enclosure should do, as for a term with a binder of its own."""
        return self.numbers.effort.used > self._allowed

    def end(self, tree: Tree, is_open: bool = False) -> End:
        if tree in (INFINITY, MINUS_INFINITY):
            return End(tree, None, True)
        return End(tree, balls.plain(self.numbers.term(tree)(self.at)), is_open)

    def value(self, x: Any) -> Any:
        self.numbers.effort.spend(5 + self._cost)
        return self._term({**self.at, self.name: x})

    def ball(self, x: Any) -> arb:
        return balls.plain(self.value(x))

    def taylor(self, x: arb, length: int) -> list[arb] | None:
        """Its first coefficients anywhere in the ball, or None unless it is smooth on all of it."""
        self.numbers.effort.spend(10 + self._cost * (1 + length // 3))
        with suppress(Blurred):
            return balls.taylor(lambda series: self._term({**self.at, self.name: series}), x, length)
        return None

    def is_smooth_at(self, end: End) -> bool:
        with suppress(Undefined):
            return end.ball is not None and self.taylor(end.ball, 2) is not None
        return False

    def germ(self, way: "Approach", start: int, factor: Tree = 1) -> Germ:
        tree = ("*", factor, substituted(self._reduced, {self.name: way.place}))
        return Germ(self.numbers, tree, self.at, start * way.scale)

    @cached_property
    def _reduced(self) -> Tree:
        return with_formulas(self.body)

    def stretchwise(self, low: End, high: End, work: Callable[[End, End], T]) -> list[T]:
        """The work on each of the stretches that make up the range. It raises `Snag` to have one cut."""
        waiting, done = [(low, high)], list[T]()
        for _ in range(2 * _MOST_CUTS):
            if not waiting:
                return done
            low, high = waiting.pop()
            try:
                if low.ball is None and high.ball is None:
                    raise Snag(arb(0))
                done.append(work(low, high))
            except Snag as snag:
                cut = self._cut(snag.place, low, high)
                waiting += [(cut, high), (low, cut)]
        raise Blurred

    def _cut(self, place: arb, low: End, high: End) -> End:
        """A guess at the singular point. It is a constant, so it cannot move with a parameter."""
        near = arb(place.mid(), 64 * place.rad())
        simple = fraction(place).limit_denominator(_LARGEST_DENOMINATOR)
        for tree in (simple, *(x for part in _constants(self.body) for x in (part, ("neg", part)))):
            with suppress(Blurred, Undefined):
                x = (cut := self.end(tree)).ball
                is_inside = (low.ball is None or low.ball < x) and (high.ball is None or x < high.ball)
                if near.overlaps(x) and is_inside:
                    return cut
        raise Blurred


def _constants(tree: Tree) -> Iterator[Tree]:
    if isinstance(tree, int | Fraction) or (
        isinstance(tree, tuple)
        and tree[0] in ("+", "neg", "*", "/", "^", "sqrt", "ln", "pi", "e")
        and not variables(tree)
    ):
        yield tree
    elif isinstance(tree, tuple):
        yield from (x for part in tree[1:] for x in _constants(part))


def halves(low: arb, high: arb, has_bounds: bool, length: arb) -> list[tuple[arb, arb]]:
    """Of a piece, whose ends are exact, of a stretch of that length."""
    if not has_bounds and high - low < _FINEST * (abs(low) + min(length.mid(), arb(1)) / 2**10):
        raise Snag(low.union(high))
    middle = ((low + high) / 2).mid()
    if not low < middle < high:
        raise Blurred
    return [(low, middle), (middle, high)]


class Approach(NamedTuple):
    """A way to one end of a stretch: `place` is a tree in Y, which goes to that end as Y grows."""

    place: Tree
    speed: Tree  # The size of its derivative.
    at: Callable[[int], arb]  # The place where Y is `scale` times a start.
    scale: int = 1


def approach(end: End, other: End, side: int) -> Approach:
    """`side` is 1 at the low end, and -1 at the high one. Starts from 4 on lie in the near half."""
    if end.ball is None:
        base = int(fraction(other.ball))
        step = abs(base) + 1
        return Approach(("*", -side, Y), 1, lambda start: arb(-side * step * start), step)
    length = (
        Fraction(1) if other.ball is None else min(fraction(abs(other.ball - end.ball).lower()), Fraction(1))
    )
    if length <= 0:
        raise Blurred
    unit = Fraction(2) ** (length.numerator.bit_length() - length.denominator.bit_length() - 1)
    return Approach(
        ("+", end.tree, ("/", side * unit, Y)),
        ("/", unit, ("^", Y, 2)),
        lambda y: end.ball + balls.of_number(side * unit / y),
    )
