"""How the other letters behave as n grows, and the questions about large n that follow."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import sympy

from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.intervals import Reals
from sigcodes.proofs.statements.domains.ranges import Integers, Range
from sigcodes.proofs.statements.language.symbolic import Expression, from_sympy, text_of, to_sympy
from sigcodes.proofs.statements.language.tree import Tree, variables
from sigcodes.proofs.statements.operators.operator import is_integer
from sigcodes.proofs.statements.proving.limits.deciding import Decision, decide

n = sympy.Symbol("n")


@dataclass(frozen=True)
class Parameter:
    """One letter's behaviour. Its value may hold the letters before it, and its range the fixed ones."""

    symbol: Expression
    words: str
    value: Expression  # A formula, which may hold n; or the letter itself, if it has a range.
    example: Expression  # For plots.
    values: Range | None = None
    is_uniform: bool = False  # It may vary with n, under one constant in the O-term.

    @property
    def conditions(self) -> list[Expression]:
        name = str(self.symbol)
        if self.values is None:
            return [sympy.Eq(self.symbol, self.value)]
        whole = [is_integer(name)] if self.values.is_whole else []
        return [expression_of(each) for each in (*self.values.conditions(name), *whole)]


Regime = Sequence[Parameter]


def equal(symbol: Expression, value: Any) -> Parameter:
    return Parameter(symbol, f"{symbol} = {text_of(sympy.S(value))}", sympy.S(value), sympy.S(value))


def fixed(symbol: Expression, words: str, values: Range, example: Any) -> Parameter:
    return Parameter(symbol, f"fixed {words}", symbol, sympy.S(example), values)


def above(symbol: Expression, low: Any, *, example: Any) -> Parameter:
    return fixed(symbol, f"{symbol} > {low}", Reals(low, None, open_low=True), example)


def at_least(symbol: Expression, low: int, *, example: int) -> Parameter:
    return fixed(symbol, f"{symbol} >= {low}", Integers(low), example)


def below(symbol: Expression, high: Expression, *, example: Any) -> Parameter:
    return fixed(symbol, f"0 <= {symbol} < {text_of(high)}", Reals(0, high, open_high=True), example)


def between(symbol: Expression, high: Expression, *, example: Any) -> Parameter:
    values = Reals(0, high, open_low=True, open_high=True)
    return fixed(symbol, f"0 < {symbol} < {text_of(high)}", values, example)


def uniform(symbol: Expression, *, example: Any) -> Parameter:
    """Any natural number, which may vary with n, under one constant in the O-term."""
    words = f"every {symbol} >= 0 at once"
    return Parameter(symbol, words, symbol, sympy.S(example), Integers(0), is_uniform=True)


def expression_of(tree: Tree) -> Expression:
    return to_sympy(tree, {name: sympy.Symbol(name) for name in variables(tree)})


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
        moves = n in under(regime, each.symbol).free_symbols and each.values and not each.is_uniform
        if moves or not holds_in_the_end(each.conditions, regime):
            return False
    return True


def _decided(tree: Tree, regime: Regime, only: bool | None) -> Decision:
    ranges = {str(x.symbol): x.values for x in regime if x.values and not x.is_uniform}
    return decide(tree, Domain({**ranges, str(n): Integers(2)}), only=only)
