"""Counts the work of a search in steps, so that it ends at the same place on every machine."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_STEPS_BETWEEN_TICKS = 2000  # A few milliseconds, so that a timeout or Ctrl-C is seen at once.
# For work that has no `Effort`, as an exact sum has none. It may raise, to stop that work.
deadline_check = ContextVar[Callable[[], None]]("deadline_check", default=lambda: None)


class Exhausted(Exception):
    """The steps that were allowed have been used."""


class Effort:
    """A step is about one operation on short numbers. Beyond `steps`, `spend` raises `refusal()`."""

    def __init__(
        self,
        tick: Callable[[], None] = lambda: None,
        steps: float = float("inf"),
        refusal: Callable[[], Exception] = Exhausted,
    ) -> None:
        self.tick, self._limit, self._refusal = tick, steps, refusal
        self.used = self.refusals = self._next_tick = 0

    def spend(self, steps: int) -> None:
        if self.used + steps > self._limit:
            self.refusals += 1
            raise self._refusal()
        self.used += steps
        if self.used >= self._next_tick:
            self._next_tick = self.used + _STEPS_BETWEEN_TICKS
            self.tick()

    @contextmanager
    def at_most(self, steps: int) -> Iterator[None]:
        """Leave the block quietly once it has used these steps, or those that an outer block has left."""
        outer = self._limit
        self._limit = min(outer, self.used + steps)
        is_own_limit = self._limit < outer
        try:
            yield
        except Exhausted:
            if not is_own_limit:
                raise
        finally:
            self._limit = outer
