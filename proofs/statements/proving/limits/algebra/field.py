"""What the scale and the expansions may ask of `Germs`, which calls them."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import Protocol

from sigcodes.proofs.statements.proving.limits.algebra.constants import Signs
from sigcodes.proofs.statements.proving.limits.algebra.forms import (
    ZERO,
    Factor,
    FactorKind,
    Form,
    Level,
    Rational,
)

Powers = tuple[tuple[Level, Form], ...]  # A monomial of the scale: levels and exponents, the fastest first.


@dataclass(frozen=True)
class Leading:
    """A form is (coefficient + o(1)) times the monomial. A coefficient of 0 still gives a bound."""

    coefficient: Form
    powers: Powers = ()
    is_zero: bool = False  # The form is exactly 0 for large n.
    carrier: Form = ZERO  # A form with the same leading term, and no level above the monomial's.


class Field(Protocol):
    levels: list[Level]
    spend: Callable[[int], None]

    def atom(self, kind: FactorKind, argument: Form = ZERO, detail: Hashable = None) -> Factor: ...
    def text(self, form: Form) -> str: ...
    def power_of(self, level: Level, exponent: Form) -> Form: ...
    def logarithm(self, level: Level) -> Form: ...
    def leading(self, form: Form) -> Leading: ...
    def sign(self, form: Form) -> int: ...
    def constant_signs(self, form: Form) -> Signs: ...
    def stirling(self, form: Form, order: int) -> Form: ...
    def power(self, form: Form, exponent: Rational) -> Form: ...
    def ln(self, form: Form) -> Form: ...
    def exp(self, form: Form) -> Form: ...
    def sine(self, form: Form, quarters: int = 0) -> Form: ...
    def is_bounded(self, form: Form) -> bool: ...
    def growth(self, leading: Leading) -> int: ...
