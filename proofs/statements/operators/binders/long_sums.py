"""Encloses sums with very many terms.

Over a block of indices with centre m, Taylor's theorem gives term(i) as a polynomial in i - m, whose last
coefficient is taken somewhere in the block. The powers of i - m have exact sums. A block on which that is too
rough is split, and blocks are remembered, so a longer sum costs little more than the one before it.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import Any

from flint import arb, fmpq, fmpq_poly

from sigcodes.exact.reals import Undefined
from sigcodes.proofs.statements.algebra.balls import Blurred, Value, ball, taylor
from sigcodes.proofs.statements.algebra.effort import Effort

SHORT = 32  # So few terms are simply added.
_ORDER = 20  # Even, so that the last power is never negative.
_ACCURACY = 2.0**-70  # Of a block. Neighbouring sums of 10^20 terms can then be told apart.
_COST_OF_A_SERIES = 12  # An operation on series, in steps.
_LONGEST = 10**40  # Terms. The blocks, a few for each doubling, then take about a second.
_LONGEST_ADDED = 200_000  # Likewise for terms that are added one by one.


class LongSum:
    """The sums of one term, which takes `cost` steps, over any ranges of its index."""

    def __init__(self, term: Callable[[Value], Value], cost: int, effort: Effort, is_smooth: bool) -> None:
        self._term, self._cost, self._effort, self._is_smooth = term, cost, effort, is_smooth
        self._blocks: dict[tuple[int, int], Value] = {}
        self._latest: tuple[int, int, Value] = (0, 0, 0)

    def over(self, start: int, stop: int) -> Value:
        """From `start` up to, but without, `stop`."""
        begun, reached, total = self._latest
        if begun == start and 0 <= stop - reached <= SHORT:
            total = total + self._added(reached, stop)
        elif stop - start > (_LONGEST if self._is_smooth else _LONGEST_ADDED):
            raise Blurred
        else:
            total = self._block(start, stop, abs(ball(self._added(start, start + 1))))
        self._latest = (start, stop, total)
        return total

    def _added(self, start: int, stop: int) -> Value:
        self._effort.spend((stop - start) * self._cost)
        return sum(map(self._term, range(start, stop)))

    def _block(self, start: int, stop: int, scale: Any) -> Value:
        if (start, stop) not in self._blocks:
            total = self._added(start, stop) if stop - start <= SHORT else self._expanded(start, stop, scale)
            if total is None:
                middle = _roundest(start, stop)
                total = self._block(start, middle, scale) + self._block(middle, stop, scale)
            self._blocks[start, stop] = total
        return self._blocks[start, stop]

    def _expanded(self, start: int, stop: int, scale: Any) -> Value | None:
        if not self._is_smooth:
            return None
        self._effort.spend(self._cost * _COST_OF_A_SERIES)
        centre, count = arb(start + stop - 1) / 2, stop - start
        with suppress(Blurred, Undefined):
            anywhere = taylor(self._term, arb(start).union(arb(stop - 1)), _ORDER + 1)
            *moments, last = _moments(count)
            rest = anywhere[_ORDER] * last
            if rest.rad() < _ACCURACY * (scale + count * abs(anywhere[0].mid())):
                self._effort.spend(self._cost * _COST_OF_A_SERIES + 3 * _ORDER)
                at_centre = taylor(self._term, centre, _ORDER - 1)
                total = sum((at_centre[2 * j] * moment for j, moment in enumerate(moments)), rest)
                return total if total.is_finite() else None
        return None


def _roundest(start: int, stop: int) -> int:
    """The number strictly between them that ends in most zero bits, so that different sums share blocks."""
    if start < 0 < stop:
        return 0
    bit = (start ^ (stop - 1)).bit_length() - 1
    return (stop - 1) >> bit << bit


@lru_cache(maxsize=512)
def _moments(count: int) -> list[Any]:
    """The sums of (i - m)^j over `count` neighbouring integers with centre m, for even j. Odd ones are 0."""
    return [2 * _bernoulli(j + 1)(fmpq(count + 1, 2)) / (j + 1) for j in range(0, _ORDER + 1, 2)]


_bernoulli = lru_cache(maxsize=None)(fmpq_poly.bernoulli_poly)
