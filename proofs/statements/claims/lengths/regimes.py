"""Asymptotic statements: how the other letters behave as n grows, and the limits that follow."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import sympy

from sigcodes.proofs.statements.claims.lengths import growth
from sigcodes.proofs.statements.language.symbolic import Expression, text_of


@dataclass(frozen=True)
class Parameter:
    """One letter's behaviour. `value` may hold n, the letters before it, and unknown positive constants."""

    symbol: Expression
    words: str
    value: Expression
    example: Expression  # For plots.
    conditions: tuple[Expression, ...] = ()  # On the letter. Without any, it equals `value`.
    is_natural: bool = False

    @property
    def is_uniform(self) -> bool:
        return bool(self.value == self.symbol)


Regime = Sequence[Parameter]


def equal(symbol: Expression, value: Any) -> Parameter:
    return Parameter(symbol, f"{symbol} = {text_of(sympy.S(value))}", sympy.S(value), sympy.S(value))


def above(symbol: Expression, low: Any, *, example: Any) -> Parameter:
    words = f"fixed {symbol} > {low}"
    return Parameter(symbol, words, low + _positive(symbol), sympy.S(example), (symbol > low,))


def at_least(symbol: Expression, low: int, *, example: int) -> Parameter:
    """A fixed natural number."""
    words, value = f"fixed {symbol} >= {low}", low - 1 + _positive(symbol)
    return Parameter(symbol, words, value, sympy.S(example), (symbol >= low,), is_natural=True)


def below(symbol: Expression, high: Expression, *, example: Any) -> Parameter:
    """A fixed number in [0, high)."""
    words = f"fixed 0 <= {symbol} < {text_of(high)}"
    return Parameter(symbol, words, high - _positive(symbol), sympy.S(example), (symbol >= 0, symbol < high))


def between(symbol: Expression, high: Expression, *, example: Any) -> Parameter:
    """A fixed number in (0, high)."""
    words = f"fixed 0 < {symbol} < {text_of(high)}"
    value = high / (1 + _positive(symbol))
    return Parameter(symbol, words, value, sympy.S(example), (symbol > 0, symbol < high))


def uniform(symbol: Expression, *, example: Any) -> Parameter:
    """Any natural number, which may vary with n, under one constant in the O-term."""
    words = f"every {symbol} >= 0 at once"
    return Parameter(symbol, words, symbol, sympy.S(example), (symbol >= 0,), is_natural=True)


def _positive(symbol: Expression) -> Expression:
    return sympy.Symbol(f"{symbol}_margin", positive=True)


def in_words(regime: Regime) -> str:
    return "As n grows" + (f", with {', '.join(each.words for each in regime)}" if regime else "")


def under(regime: Regime, expression: Expression, *, example: bool = False) -> Expression:
    for each in reversed(regime):
        expression = expression.xreplace({each.symbol: each.example if example else each.value})
    return expression


def eventual_sign(expression: Expression, regime: Regime) -> int | None:
    """The sign for all large n, if it is the same for all values of the constants."""
    try:
        return growth.sign(under(regime, expression))
    except growth.Unresolved:
        return None


def are_eventually_positive(expressions: Sequence[Expression], regime: Regime) -> bool:
    return all(eventual_sign(expression, regime) == 1 for expression in expressions)


def excess(left: Expression, right: Expression, unit: Expression, regime: Regime) -> Expression | None:
    """The limit of (left - right)/unit. So left <= right + O(unit) exactly when it is not +oo.

    A uniform letter is set to 0, provided that it enters linearly and never raises the difference.
    """
    difference = left - right
    for symbol in (each.symbol for each in regime if each.is_uniform):
        if eventual_sign(sympy.diff(difference, symbol), regime) not in (-1, 0):
            return None
        difference = difference.xreplace({symbol: sympy.S.Zero})
    try:
        return growth.limit(under(regime, difference / unit)) if eventual_sign(unit, regime) == 1 else None
    except growth.Unresolved:
        return None


def tends_to(found: Expression) -> str:
    if found.is_infinite:
        return "+infinity" if found is sympy.oo else "-infinity"
    return "0" if found == 0 else "a finite limit"
