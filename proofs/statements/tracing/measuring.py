"""The sides and margins of a statement at a point, to a few digits."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from math import isfinite
from typing import Any

from flint import arb

from sigcodes.exact.errors import InputError
from sigcodes.exact.precision import working_precision
from sigcodes.exact.reals import Undefined
from sigcodes.exact.reals.recipe import enclose
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.balls import Blurred
from sigcodes.proofs.statements.algebra.effort import Effort
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.enclosing import Values
from sigcodes.proofs.statements.language.evaluation import NO_VALUE, Point, compile_test, evaluate, value_at
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.tree import TRUE, Tree, conjunction
from sigcodes.proofs.statements.refuting.probing import Probe
from sigcodes.proofs.statements.tracing.shapes import Shape
from sigcodes.proofs.statements.tracing.trace import ZERO, Comparison, Magnitude, Sample

_STEPS_FOR_A_POINT = 100_000  # So that one dear point cannot use up the picture's effort.
_STEPS_IN_ALL = 3_000_000  # A second or two.
_STEPS_FOR_AN_EXACT_TERM = 30  # Exact evaluation counts no steps here, so it is charged by its length.
_SHARP_BITS = 16  # A value that is known so well is placed to within a pixel.
_EXACT_BITS = 1024  # An exact value is enclosed so closely, so that near sides still have a margin.
_TIE = 2.0**-60  # A difference that is blurred, and this small beside the sides, is drawn as 0.
_DEAR_TIE = 2.0**-30  # Likewise for integrals and series, whose enclosures are wider.
_DEAR_STEPS_IN_ALL = 8_000_000  # Up to ten seconds, for integrals, series and extrema.


class Sampler:
    """Enclosures measure first, since they reach far. Effort is counted, so a picture never varies."""

    def __init__(self, statement: Statement, shape: Shape) -> None:
        self.domain, self.tree = statement.domain, statement.tree or TRUE
        self.shape, self._effort = shape, Effort()
        self._probe = Probe(statement, self._effort, ("and", *(("==", side, 0) for side in shape.sides)))
        self._terms = [self._probe.encloser.term(side) for side in shape.sides]
        self._condition = conjunction([*self.domain.provided, *shape.premises])
        self.is_dear = self._probe.is_dear
        self._tie, self._steps = (_DEAR_TIE, _DEAR_STEPS_IN_ALL) if self.is_dear else (_TIE, _STEPS_IN_ALL)
        self._known: dict[tuple[Any, ...], Sample | None] = {}

    def admits(self, point: Point) -> bool:
        with suppress(InputError), self._effort.at_most(_STEPS_FOR_A_POINT):
            if self.domain.first_outside(point) is None:
                with suppress(Blurred, Undefined):
                    return self._probe.enclosed(self._probe.encloser.test(self._condition), point, retries=0)
                return self._holds_exactly(self._condition, point)
        return False

    def is_tied(self, link: Comparison, point: Point) -> bool:
        """Whether the two sides are exactly equal."""
        return self._holds_exactly(
            ("==", self.shape.sides[link.greater], self.shape.sides[link.lesser]), point
        )

    def sample(self, point: Point) -> Sample | None:
        """None if the point is outside the domain, or if its values cost too much."""
        key = tuple(point[name] for name in self.domain.ranges)
        if key not in self._known:
            self._known[key] = None
            if self._effort.used < self._steps and self.admits(point):
                with suppress(Blurred, *NO_VALUE), self._effort.at_most(_STEPS_FOR_A_POINT):
                    self._known[key] = self._measured(point)
        return self._known[key]

    def _holds_exactly(self, test: Tree, point: Point) -> bool:
        return self._probe.is_light(point) and evaluate(compile_test(test), point).outcome is Outcome.HOLDS

    def _measured(self, point: Point) -> Sample:
        for is_strict in (False,) if self.is_dear else (True, False):
            with suppress(Blurred):
                return self._probe.enclosed(partial(self._enclosed, point, is_strict), point)
        if not self._probe.is_light(point):
            raise Blurred
        self._effort.spend(_STEPS_FOR_AN_EXACT_TERM * self._probe.length(point))
        with working_precision(_EXACT_BITS):
            exact = (_if_defined(partial(value_at, side), point) for side in self.shape.sides)
            return self._of(
                point, [None if x is None else enclose(x, _EXACT_BITS) for x in exact], is_strict=False
            )

    def _enclosed(self, point: Point, is_strict: bool, at: Values) -> Sample:
        return self._of(point, [_if_defined(term, at) for term in self._terms], is_strict)

    def _of(self, point: Point, values: list[Any], is_strict: bool) -> Sample:
        def margin(greater: Any, lesser: Any) -> Magnitude | None:
            if greater is None or lesser is None:
                return None
            size = abs(balls.ball(greater)) + abs(balls.ball(lesser))
            return _magnitude(greater - lesser, 0 if is_strict else self._tie * (size if size > 0 else 1))

        sides = tuple(None if x is None else _magnitude(x, 0 if is_strict else self._tie) for x in values)
        return Sample(
            point, sides, tuple(margin(values[x.greater], values[x.lesser]) for x in self.shape.links)
        )


def _if_defined(term: Callable[[Point], Any], point: Point) -> Any:
    try:
        return term(point)
    except Undefined:
        return None


def _magnitude(value: balls.Value, negligible: Any) -> Magnitude:
    ball = balls.ball(value)
    if ball.is_zero() or (ball.contains(0) and ball.rad() < negligible):
        return ZERO
    if not ball.is_finite() or ball.rel_accuracy_bits() < _SHARP_BITS:
        raise Blurred
    decades = float(abs(ball.mid()).log() / arb.const_log10())
    if not isfinite(decades):
        raise Blurred
    return Magnitude(balls.sign(ball), decades)
