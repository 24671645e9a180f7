"""A recipe of several steps: how it is stored, read and shown."""

from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, Self

from sigcodes.exact.code import Received, Vector
from sigcodes.exact.constructions.base import (
    Array,
    Family,
    Recipe,
    StructuredCode,
    entry,
    number,
    require_buildable,
)
from sigcodes.exact.constructions.steps.doubling import Doubling
from sigcodes.exact.constructions.steps.joins import Beside, Layered, Resized, Signs
from sigcodes.exact.constructions.steps.leaves import Built, Stored
from sigcodes.exact.constructions.steps.linear import ExtendedBch
from sigcodes.exact.constructions.steps.step import MAX_TOP, CodeKind, Step, Word
from sigcodes.exact.errors import InputError

MAX_STEPS = 200  # A step may rest on the one before, and Python's stack must hold the chain.
# A part counts once for each use, and X twice, as it may be decoded twice. No planned recipe comes near this.
MAX_USES = 10**5

_STEPS: tuple[type[Step], ...] = (Stored, Built, ExtendedBch, Doubling, Resized, Beside, Layered, Signs)


@dataclass(frozen=True)
class Composite(StructuredCode):
    """The first n columns of the `last` step. In a file, a step names its parts by their numbers, from 1."""

    n: int
    last: Step

    method = Family.RECIPE
    first_format = 3

    def __post_init__(self) -> None:
        self._gives(k=self.last.k, distance=self.last.distance)

    @classmethod
    def from_recipe(cls, recipe: Recipe) -> Self:
        records = entry(recipe, "steps")
        if not isinstance(records, list) or not 1 <= len(records) <= MAX_STEPS:
            raise InputError(f"the recipe's 'steps' must be a list of 1 to {MAX_STEPS} steps")
        steps: list[Step] = []
        uses: dict[int, int] = {}
        for place, record in enumerate(records, 1):
            try:
                steps.append(step := _read(record, steps))
            except InputError as error:
                raise InputError(f"step {place} of the recipe: {error}") from error
            uses[id(step)] = 1 + sum(
                uses[id(part)] * (1 + (role == "x")) for role, part in step.parts.items()
            )
            if uses[id(step)] > MAX_USES:
                raise InputError(f"step {place} of the recipe uses its parts more than {MAX_USES:,} times")
        if steps[-1].kind is CodeKind.SIGNED:
            raise InputError("the recipe's last step must give a code without negative entries")
        return cls(number(recipe, "users", 1, steps[-1].n), steps[-1])

    def recipe(self) -> Recipe:
        records = [
            _record(step) | {role: self.numbers[part] for role, part in step.parts.items()}
            for step in self.numbers
        ]
        return {"method": self.method.value, "users": self.n, "steps": records}

    @cached_property
    def numbers(self) -> dict[Step, int]:
        """Each step once, after its parts."""
        numbers: dict[Step, int] = {}

        def visit(step: Step) -> None:
            if step not in numbers:
                for part in step.parts.values():
                    visit(part)
                numbers[step] = len(numbers) + 1

        visit(self.last)
        return numbers

    @property
    def summary(self) -> str:
        """The last step, with its parts named by their sizes."""
        return self.last.describe(lambda part: f"{part.k} x {part.n}")

    def lines(self) -> tuple[str, ...]:
        """A table with a line for each step."""
        table = [("step", "rows", "users", "distance", "kind", "what it is")]
        for step, place in self.numbers.items():
            words = step.describe(lambda part: f"#{self.numbers[part]}")
            table.append((f"#{place}", str(step.k), str(step.n), str(step.distance), step.kind, words))
        lines = [f"{a:>4} {b:>5} {c:>6} {d:>9}  {kind:<7} {words}" for a, b, c, d, kind, words in table]
        cut = (
            [f"The code is the first {self.n} users of #{len(self.numbers)}."] if self.n < self.last.n else []
        )
        return (*lines, *cut)

    def require_buildable(self) -> None:
        require_buildable(self.k, self.last.n)

    def _build_matrix(self) -> Array:
        return self.last.matrix[:, : self.n]

    def _estimate(self, y: Received, values: range) -> Vector | None:
        u = self.last.estimate(Word.of(y))
        return None if u is None else tuple(u[: self.n].tolist())


def _record(step: Step) -> Recipe:
    return {"step": step.name, "k": step.k, "n": step.n, "distance": step.distance, **step.settings()}


def _read(record: Any, earlier: list[Step]) -> Step:
    kind = next((kind for kind in _STEPS if kind.name == entry(record, "step")), None)
    if kind is None:
        raise InputError(f"its 'step' must be one of {', '.join(kind.name for kind in _STEPS)}")
    step = kind.read(record, partial(_part, record, earlier))
    require_buildable(step.k, step.n)
    if step.top > MAX_TOP:
        raise InputError(f"its entries must be at most {MAX_TOP}")
    for name, value in _record(step).items():
        if entry(record, name) != value or type(record[name]) is not type(value):
            raise InputError(f"its {name!r} should be {value}")
    if unknown := record.keys() - _record(step).keys() - step.parts.keys():
        raise InputError(f"it has the unknown field {min(map(str, unknown))!r}")
    return step


def _part(record: Recipe, earlier: list[Step], role: str) -> Step:
    return earlier[number(record, role, 1, len(earlier)) - 1]
