"""What an operator may know. Each phase asks for its piece, falls back on the definition, or else refuses."""

from collections.abc import Callable, Collection
from dataclasses import KW_ONLY, dataclass
from typing import Any

from sigcodes.exact.reals import Number
from sigcodes.proofs.statements.algebra.balls import Value
from sigcodes.proofs.statements.language.tree import TRUE, Tree

_MAX_ARGUMENTS = 100  # Of max and its like, which are written out pair by pair.


def everywhere(*_: Tree) -> Tree:
    return TRUE


def is_integer(x: Tree, at_least: int | None = None) -> Tree:
    is_whole = ("==", ("floor", x), x)
    return is_whole if at_least is None else ("and", is_whole, (">=", x, at_least))


@dataclass(frozen=True)
class Operator:
    """Each callable takes the operator's arguments, after anything that its comment lists."""

    usage: str
    latex: str = ""  # With a {} for each argument, or one for all of them. By default, its name in roman.
    _: KW_ONLY
    spellings: tuple[str, ...] = ()  # Its other names, in text or LaTeX.
    is_often_bare: bool = False  # Authors drop its brackets, so ln(1+x)^2 has two readings.
    sympy: str | None = None  # The name of SymPy's class.
    definition: Callable[..., Tree] | None = None  # In simpler ones. It has a value at the same points.

    compute: Callable[..., Number] | None = None
    enclose: Callable[..., Value] | None = None  # On the values of algebra/balls.py.
    cost: int = 1  # The steps of one enclosure.
    # Its derivative in each argument, or None. One has a value only where the function is smooth.
    slopes: Callable[..., tuple[Tree | None, ...]] | None = None
    whole_cost: Callable[..., int] | None = None  # If given, short integers go to `compute`, at this cost.
    # What tells the length of its exact value: it has so many factors, or is a power with this exponent.
    factors: Callable[..., Tree] | None = None
    exponent: Callable[..., Tree] | None = None
    is_jagged: bool = False  # It jumps or swings, so a statement may fail at an isolated point.
    is_discrete: bool = False  # It has no Taylor series, so a long sum of it is added term by term.

    # It has a value where this holds, and Z3 takes it for an unknown.
    needs: Callable[..., Tree] | None = None
    has_more_values: bool = False  # Than `needs` allows.
    is_whole: bool = False  # Where `needs` holds.
    facts: Callable[..., Tree] = everywhere  # (value): true where `needs` holds.
    related: Callable[..., Tree] | None = None  # (the arguments' small whole shifts, value, shifted value)
    lowered: Callable[..., Any] | None = None  # (`Lowering`, needs): a polynomial in place of the unknown.

    coq: str | None = None  # The name of Coq's function.
    coq_needs: Callable[..., Tree] | None = None  # If it is not `needs`.

    growth: Callable[..., Any] | None = None  # (the limit engine's `Terms`): its expansion.
    log_growth: Callable[..., Any] | None = None  # Likewise for its logarithm.
    # (that engine's `Arithmetic`): mpmath's value, for a second opinion.
    far: Callable[..., Any] | None = None

    @property
    def name(self) -> str:
        return self.usage.partition("(")[0]

    @property
    def counts(self) -> Collection[int]:
        listed = self.usage.count(",")
        return range(listed, _MAX_ARGUMENTS) if self.usage.endswith("...)") else (listed + 1,)
