"""How the other letters behave as n grows, and the questions about large n that follow."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import sympy

from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.intervals import Reals
from sigcodes.proofs.statements.domains.ranges import Integers, Range
from sigcodes.proofs.statements.language.symbolic import Expression, from_sympy, text_of
from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.proving.limits.deciding import Decision, decide

n = sympy.Symbol("n")


@dataclass(frozen=True)
class Parameter:
    """One letter's behaviour. Its value or its conditions may hold the letters before it."""

    symbol: Expression
    words: str
    value: Expression  # A formula, which may hold n; or the letter itself, if it has conditions.
    example: Expression  # For plots.
    conditions: tuple[Expression, ...] = ()  # A lower bound on the letter, and then perhaps an upper one.
    is_natural: bool = False
    is_uniform: bool = False  # It may vary with n, under one constant in the O-term.


Regime = Sequence[Parameter]


def equal(symbol: Expression, value: Any) -> Parameter:
    return Parameter(symbol, f"{symbol} = {text_of(sympy.S(value))}", sympy.S(value), sympy.S(value))


def above(symbol: Expression, low: Any, *, example: Any) -> Parameter:
    return Parameter(symbol, f"fixed {symbol} > {low}", symbol, sympy.S(example), (symbol > low,))


def at_least(symbol: Expression, low: int, *, example: int) -> Parameter:
    """A fixed natural number."""
    return Parameter(symbol, f"fixed {symbol} >= {low}", symbol, sympy.S(example), (symbol >= low,), True)


def below(symbol: Expression, high: Expression, *, example: Any) -> Parameter:
    """A fixed number in [0, high)."""
    words = f"fixed 0 <= {symbol} < {text_of(high)}"
    return Parameter(symbol, words, symbol, sympy.S(example), (symbol >= 0, symbol < high))


def between(symbol: Expression, high: Expression, *, example: Any) -> Parameter:
    """A fixed number in (0, high)."""
    words = f"fixed 0 < {symbol} < {text_of(high)}"
    return Parameter(symbol, words, symbol, sympy.S(example), (symbol > 0, symbol < high))


def uniform(symbol: Expression, *, example: Any) -> Parameter:
    """Any natural number, which may vary with n, under one constant in the O-term."""
    words = f"every {symbol} >= 0 at once"
    return Parameter(
        symbol, words, symbol, sympy.S(example), (symbol >= 0,), is_natural=True, is_uniform=True
    )


def in_words(regime: Regime) -> str:
    return "As n grows" + (f", with {', '.join(each.words for each in regime)}" if regime else "")


def under(regime: Regime, expression: Expression, *, example: bool = False) -> Expression:
    for each in reversed(regime):
        expression = expression.xreplace({each.symbol: each.example if example else each.value})
    return expression


def holds_in_the_end(conditions: Sequence[Expression], regime: Regime) -> bool:
    """Whether relations were shown to hold for large n, for all values of the fixed letters."""
    uniform = {each.symbol for each in regime if each.is_uniform}
    left = [x for x in (sympy.S(under(regime, condition)) for condition in conditions) if x is not sympy.true]
    if any(x is sympy.false or x.free_symbols & uniform for x in left):
        return False
    return not left or bool(
        _decided(("eventually", ("and", *map(from_sympy, left))), regime, only=True).is_true
    )


def is_within(
    left: Expression, right: Expression, unit: Expression, regime: Regime, *, only: bool | None = None
) -> Decision | None:
    """Decides left <= right + O(unit). A uniform letter is set to 0, if it never raises the difference."""
    difference = left - right
    for symbol in (each.symbol for each in regime if each.is_uniform):
        slope = sympy.diff(under(regime, difference), symbol)
        if symbol in under(regime, unit).free_symbols or not holds_in_the_end([slope <= 0], regime):
            return None
        difference = under(regime, difference).xreplace({symbol: sympy.S.Zero})
    sides = (from_sympy(under(regime, side)) for side in (difference, unit))
    return _decided(("<=", next(sides), ("O", next(sides))), regime, only)


def covers(wider: Regime, regime: Regime) -> bool:
    """Whether what holds in the wider regime holds in the other, whose letters have the same meanings."""
    own = {each.symbol: each for each in regime}
    for each in wider:
        if each.symbol not in own:
            return False
        if each.is_uniform and own[each.symbol].is_uniform:
            continue
        value = under(regime, each.symbol)
        conditions = [*each.conditions] or [sympy.Eq(each.symbol, each.value)]
        conditions += [sympy.Eq(sympy.floor(each.symbol), each.symbol)] if each.is_natural else []
        moves = n in value.free_symbols and each.conditions and not each.is_uniform
        if moves or not holds_in_the_end(conditions, regime):
            return False
    return True


def _decided(tree: Tree, regime: Regime, only: bool | None) -> Decision:
    fixed = {str(x.symbol): _range(x, regime) for x in regime if x.conditions and not x.is_uniform}
    return decide(tree, Domain({**fixed, str(n): Integers(2)}), only=only)


def _range(letter: Parameter, regime: Regime) -> Range:
    low, high, *_ = (*(from_sympy(under(regime, x.rhs)) for x in letter.conditions), None)
    is_open = [x.rel_op in ("<", ">") for x in letter.conditions]
    return (
        Integers(low, high)
        if letter.is_natural
        else Reals(low, high, open_low=is_open[0], open_high=is_open[-1])
    )
