"""A link in one setting, and what it does at the simple points there."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.tree import Tree, operation, variables
from sigcodes.proofs.statements.operators.operator import is_integer
from sigcodes.proofs.statements.reviewing.points import Measuring, Seen, simple_points
from sigcodes.proofs.statements.reviewing.relations import Premise
from sigcodes.proofs.statements.reviewing.setting import Guess, Setting, whole_parts

FEWEST_POINTS = 3  # Fewer are no evidence of anything, where a link has variables.


class Trial:
    """`link` is in the paper's own symbols, and `tree` has them written out."""

    def __init__(
        self,
        link: Tree,
        premises: Sequence[Premise],
        base: Tree,
        measuring: Measuring,
        guess: Guess = Guess.USUAL,
        others: Collection[str] = (),
    ) -> None:
        self.link, self.measuring = link, measuring
        self.setting = Setting([link], premises, base, guess, others)
        self.tree = self.setting.written_out(link)
        self.names = self.setting.names | variables(link)  # Also those that are written out.
        self.integers = [
            is_integer(x) for x in dict.fromkeys(whole_parts(self.tree)) if not self.setting.is_whole(x)
        ]
        conditions = [*self.setting.conditions, *self.integers]
        self.points = simple_points(Domain(self.setting.ranges), conditions, measuring)

    def varied(self, premises: Sequence[Premise], link: Tree | None = None, **more: Any) -> Iterator["Trial"]:
        """The trial under other premises, or nothing if they give no ranges."""
        with suppress(InputError):
            yield Trial(link or self.link, premises, self.setting.base, self.measuring, **more)

    @cached_property
    def _seen(self) -> dict[int, Seen]:
        return {id(point): self.measuring.seen(self.tree, point) for point in self.points}

    def with_point(self, point: Point) -> "Trial":
        self.points.append(point)
        self._seen[id(point)] = self.measuring.seen(self.tree, point)
        return self

    def valued(self, among: Sequence[Point] | None = None) -> list[Point]:
        return self.where(Seen.HOLDS, Seen.TIED, Seen.FAILS, among=among)

    def where(self, *seen: Seen, among: Sequence[Point] | None = None) -> list[Point]:
        return [point for point in (self.points if among is None else among) if self._seen[id(point)] in seen]

    @property
    def fewest(self) -> int:
        return FEWEST_POINTS if self.setting.names else 1

    def holds(self, among: Sequence[Point] | None = None) -> bool:
        """At enough points, and wherever it has a value."""
        enough = min(self.fewest, len(self.points) or 1)
        return len(self.valued(among)) >= enough and not self.where(Seen.FAILS, among=among)

    @property
    def holds_in_part(self) -> bool:
        """A false equation still holds here and there, as at n = 1."""
        allowed = len(self.where(Seen.FAILS)) // 2 if operation(self.tree) == "==" else 0
        return len(self.where(Seen.HOLDS)) > allowed
