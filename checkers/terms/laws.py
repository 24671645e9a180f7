"""What an operator may know about itself. There is no default law: what needs a missing one refuses."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from functools import cache
from typing import TYPE_CHECKING, Any, TypeVar

from ..numbers.polynomials import OutOfReach, Polynomial, Rational

if TYPE_CHECKING:
    from ..numbers.intervals import Interval
    from ..numbers.reals import Number
    from ..numbers.series import Series
    from .atoms import Atoms
    from .expansions import Expansion
    from .goals import Goal
    from .hints import Hints
    from .regions import Signs
    from .trees import Tree

Law = TypeVar("Law")


class NoLaw(OutOfReach):
    def __str__(self) -> str:
        return f"no law gives {self.args[0]}"


@dataclass(frozen=True, eq=False)
class Operator:
    """`takes` is a pattern for the sorts of its arguments, or of a binder's body. `gives` is its own sort.

    The sorts are n for a number, s for a statement, t for a tuple and m for a matrix. Below, *x stands for
    the arguments. A law that is given trees gets the whole `Bind` of a binder.
    """

    name: str
    takes: str | None = "n"  # None if only normal forms hold it, and no certificate may name it.
    _: KW_ONLY
    gives: str = "n"
    ranges: tuple[str, ...] = ()  # The kinds of range that it takes, if it is a binder.
    definition: Callable[..., Tree] | None = (
        None  # (*x): a tree with the same value, or the same lack of one.
    )

    # At a point. Each raises `NoValue` where there is none.
    value: Callable[..., Number] | None = None  # (evaluator, *x as numbers)
    evaluated: Callable[..., Number] | None = None  # (evaluator, point, *x as trees)
    series: Callable[..., Series] | None = None  # (truncated, *x as series); raises `Rough` unless smooth.

    # In a region. Each returns only if there is a value throughout it.
    normal: Callable[..., Polynomial] | None = None  # (region, *x as polynomials)
    rewritten: Callable[..., Polynomial] | None = None  # (region, *x as trees)

    # Of an atom that a normal form has made, so that the arguments are known to give it a value.
    enclose: Callable[..., Interval] | None = None  # (*x as intervals)
    is_smooth: Callable[..., bool] | None = None  # (*x as intervals): on all of them, whatever the region.
    slope: Callable[..., Polynomial] | None = None  # (atoms, *x): the derivative in the first argument.
    derivative: Callable[..., Polynomial] | None = (
        None  # (atoms, atom, variable), where `slope` cannot say it.
    )
    signs: Callable[..., Signs] | None = None  # (region, *x): all that it may have.
    is_whole: Callable[..., bool] | None = None  # (region, *x): True only if it is an integer.
    logarithm: Callable[..., Polynomial] | None = None  # (*x)
    expansion: Callable[..., Expansion] | None = None  # (expander, *x)
    log_expansion: Callable[..., Expansion] | None = None  # (expander, *x): that of its logarithm.
    # (atoms, argument, k, highest power to multiply out): a whole part w of k, and the value of atom^w.
    whole_power: Callable[[Atoms, Polynomial, Rational, int], tuple[int, Polynomial] | None] | None = None

    # (*x as trees): a condition under which a relation, or several, has a value and holds.
    facts: Mapping[str, Callable[..., tuple[Tree, Tree]]] = field(default_factory=dict)
    rules: Mapping[str, Callable[[Any, Hints], list[Goal]]] = field(default_factory=dict)

    cost: int = 1  # Of one enclosure, in units of work.
    key: str = "{name}({arguments})"
    tree: Callable[..., Tree] | None = None  # (*x as trees), for an atom that no certificate may name.

    def law(self, found: Law | None, what: str) -> Law:
        if found is None:
            raise NoLaw(f"{what} of {self.name}")
        return found


@cache
def table() -> dict[str, Operator]:
    from ..operators import OPERATORS  # Their laws are written with the modules that ask for them.

    return {each.name: each for each in OPERATORS}
