"""SymPy rewrites an expression as it is built, trusting its symbols' assumptions. They must be true."""

from collections.abc import Iterator, Mapping
from typing import Any

import sympy

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.domain import MAX_GRID, Domain
from sigcodes.proofs.statements.domains.intervals import Reals
from sigcodes.proofs.statements.domains.quantifiers import range_of
from sigcodes.proofs.statements.domains.ranges import Range, Sort
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.symbolic import Expression, from_sympy
from sigcodes.proofs.statements.language.tree import Tree, substituted
from sigcodes.proofs.statements.proving.goal import Goal, Stuck
from sigcodes.proofs.statements.proving.methods import prove
from sigcodes.proofs.statements.refuting.sweep import sweep

_MEANINGS: dict[str, Tree] = {
    "positive": (">", "x", 0),
    "negative": ("<", "x", 0),
    "nonnegative": (">=", "x", 0),
    "nonpositive": ("<=", "x", 0),
    "nonzero": ("!=", "x", 0),
    "integer": ("==", ("floor", "x"), "x"),
    "even": ("==", ("mod", "x", 2), 0),
    "odd": ("==", ("mod", "x", 2), 1),
}
_PLAIN = sympy.Symbol("x").assumptions0


def require_true_assumptions(given: list[Any], ranges: Mapping[str, Range]) -> None:
    """`given` holds all that a claim was made from. The condition `where` may itself have been rewritten."""
    seen = set()
    for expression in (each for each in given if isinstance(each, sympy.Basic)):
        for symbol, reach in _symbols(expression, dict(ranges)):
            if symbol.assumptions0 != _PLAIN and (key := (symbol, reach.get(str(symbol)))) not in seen:
                seen.add(key)
                _require_to_follow(symbol, reach)


def _symbols(node: Expression, ranges: dict[str, Range]) -> Iterator[tuple[Expression, dict[str, Range]]]:
    """Each symbol, with the ranges that are in force where it stands."""
    if isinstance(node, sympy.Symbol):
        yield node, ranges
    elif isinstance(node, sympy.Sum | sympy.Product | sympy.Integral):
        for index, *ends in reversed(node.limits):
            for end in ends:
                yield from _symbols(end, ranges)
            if str(index) in ranges and _has_assumptions(node):
                raise InputError(f"the index {index} is also a variable, so its assumptions are unclear")
            ranges = {**ranges, str(index): _range_of_index(node, *ends)}
            yield index, ranges
        yield from _symbols(node.function, ranges)
    else:
        for part in node.args:
            yield from _symbols(part, ranges)


def _range_of_index(node: Expression, low: Expression, high: Expression) -> Range:
    if not isinstance(node, sympy.Integral):
        return range_of(("..", from_sympy(low), from_sympy(high)))
    rises = low.is_number and high.is_number and low < high
    return range_of(("()", from_sympy(low), from_sympy(high))) if rises else Reals(None, None)


def _has_assumptions(node: Expression) -> bool:
    return any(symbol.assumptions0 != _PLAIN for symbol in node.atoms(sympy.Symbol))


def _require_to_follow(symbol: Expression, ranges: dict[str, Range]) -> None:
    name = str(symbol)
    values = ranges.get(name)
    shown = {"real": True}
    if values and values.sort is not Sort.MATRIX:
        entries = getattr(values, "of", values)  # A tuple's assumptions are about each of its entries.
        shown |= {} if entries.sort is Sort.REAL else {"rational": True}
        reach = dict(list(ranges.items())[: list(ranges).index(name)]) | {name: entries}
        for word, meaning in _MEANINGS.items():
            if symbol.assumptions0.get(word) and _holds(substituted(meaning, {"x": name}), reach):
                shown[word] = True
    known = sympy.Symbol(name, **shown).assumptions0
    if untrue := [word for word, value in symbol.assumptions0.items() if known.get(word) != value]:
        word = next((x for x in _MEANINGS if x in untrue and symbol.assumptions0[x]), untrue[0])
        raise InputError(
            f"the symbol {name} has {word}={symbol.assumptions0[word]}, which its range does not show, "
            f"and SymPy may have rewritten the statement by it; use a plain Symbol('{name}')"
        )


def _holds(condition: Tree, ranges: dict[str, Range]) -> bool:
    numbers = {name: x for name, x in ranges.items() if x.sort not in (Sort.TUPLE, Sort.MATRIX, Sort.RANDOM)}
    statement = Statement(condition, Domain(numbers))
    if statement.domain.is_swept_whole and (size := statement.domain.grid_size()) <= MAX_GRID // 100:
        return sweep(statement, size, lambda _: None).witness is None
    try:
        return bool(prove(Goal(condition, statement.domain)))
    except Stuck:
        return False
