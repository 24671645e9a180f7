"""Evaluates a tree as `Evaluator` does, but knows long sums and huge factorials only by their bounds."""

from contextlib import suppress
from fractions import Fraction
from itertools import count
from typing import Any

from .evaluation import Evaluator, Point
from .long_sums import Bounds, LongSum, NotSmooth, between
from .reals import NoValue, Number, exact, negative, of_atom, rational

_LONG = 500  # Terms.
_HUGE = 20_000
_BITS = 256


class Estimator(Evaluator):
    """What it settles is certain. It may leave unsettled a tie that `Evaluator` would find."""

    def __init__(self) -> None:
        super().__init__()
        self._serials = count()
        self.has_estimated = False

    def value(self, tree: Any, point: Point) -> Number:
        match tree:
            case ["sum" | "product" as word, index, low, high, body]:
                first = -self.floor(negative(self.value(low, point)))
                last = self.floor(self.value(high, point))
                if last - first >= _LONG:
                    self.has_estimated = True
                    with suppress(NotSmooth, NoValue):
                        if word == "sum":
                            return self._long_sum(body, index, first, last, point)
                        return self.exp(self._long_sum(["ln", body], index, first, last, point))
        return super().value(tree, point)

    def _long_sum(self, body: Any, index: str, first: int, last: int, point: Point) -> Number:
        known: dict[int, Bounds | None] = {}

        def constant(tree: Any) -> Bounds | None:
            if id(tree) not in known:
                known[id(tree)] = None if _mentions(tree, index) else self._constant(tree, point)
            return known[id(tree)]

        low, high = LongSum(body, index, constant, self.spend).bounds(first, last)
        if low == high:
            return exact(low)
        shift = 0 if low > 0 else 2 * low - high  # An atom must be positive.
        return self.add(exact(shift), of_atom(("between", low - shift, high - shift, next(self._serials))))

    def _constant(self, tree: Any, point: Point) -> Bounds:
        x = self.value(tree, point)
        if (value := rational(x)) is not None:
            return between(value, value)
        scaled = self.floor(self.multiply(x, exact(2**_BITS)))
        return between(Fraction(scaled, 2**_BITS), Fraction(scaled + 1, 2**_BITS))

    def _apply(self, function: str, x: list[Number]) -> Number:
        if function in ("factorial", "binomial"):
            with suppress(NoValue):
                n, k = self.whole(x[0], function), self.whole(x[-1], function)
                if function == "factorial" and n > _HUGE:
                    return self._huge_factorial(n)
                if function == "binomial" and min(k, n - k) > _HUGE:
                    below = self.multiply(self._huge_factorial(k), self._huge_factorial(n - k))
                    return self.divide(self._huge_factorial(n), below)
        return super()._apply(function, x)

    def _huge_factorial(self, n: int) -> Number:
        self.has_estimated = True
        return of_atom(("factorial", n))


def _mentions(tree: Any, name: str) -> bool:
    return tree == name or (isinstance(tree, list) and any(_mentions(part, name) for part in tree[1:]))
