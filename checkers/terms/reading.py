"""Reads the trees of a certificate, refusing any that is malformed, and writes a tree out for a person."""

import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ..fields import Rejected, Unreadable, require
from .laws import table
from .trees import INTEGERS, POINT, RELATIONS, TENDING, Bind, Range, Tree, parts

Scope = Mapping[str, str]  # The sort of each variable, as in `Operator`.

_STATEMENTS = {"and": "s+", "or": "s+", "iff": "s+", "not": "s", "implies": "ss", "in": "nn+"}
_STATEMENTS |= dict.fromkeys(RELATIONS, "nn")
_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_TIGHTEST = 4


def variable(name: Any) -> str:
    require(isinstance(name, str) and name.isidentifier(), "a variable's name is not a word")
    if name == "pi":
        raise Unreadable("a variable named pi could be taken for the constant")
    return str(name)


def read(stored: Any, scope: Scope, sort: str) -> Tree:
    tree, found = _read(stored, scope)
    require(found == sort, "a statement is malformed" if sort == "s" else "an expression is malformed")
    return tree


def _read(stored: Any, scope: Scope) -> tuple[Tree, str]:
    match stored:
        case int():
            return stored, "s" if isinstance(stored, bool) else "n"
        case str():
            require(stored in scope, f"a tree is malformed: {stored!a:.40} is not a variable")
            return stored, scope[stored]
        case ["sum" | "product" as word, index, low, high, body]:
            return _read([word, index, [INTEGERS, low, high], body], scope)
        case [str(name), index, [kind, *ends], body] if name in table() and kind in table()[name].ranges:
            inner, sort = _read(body, {**scope, variable(index): "n"})
            require(sort == table()[name].takes, f"the body of {name} is malformed")
            return Bind(name, index, _range(kind, ends, scope), inner), table()[name].gives
        case [str(name), *arguments] if name in _STATEMENTS or (name in table() and not table()[name].ranges):
            found = [_read(each, scope) for each in arguments]
            takes, gives = (_STATEMENTS[name], "s") if name in _STATEMENTS else (table()[name].takes, "n")
            fits = takes is not None and re.fullmatch(takes, "".join(sort for _, sort in found))
            require(bool(fits), f"{name} has the wrong number of arguments, or one of the wrong sort")
            return (name, *(tree for tree, _ in found)), gives
    raise Rejected("an expression is malformed, or uses an unknown operation")


def _range(kind: str, ends: list[Any], scope: Scope) -> Range:
    require(len(ends) == (1 if kind == POINT else 2), "a range is malformed")
    infinite = [] if kind == POINT else [["*", -1, ["oo"]], ["oo"]]
    return Range(
        kind, *(None if [x] == infinite[k : k + 1] else read(x, scope, "n") for k, x in enumerate(ends))
    )


def digits(number: int) -> str:
    return str(Decimal(number))  # Unlike str, this has no limit on the length.


def written(tree: Tree, binding: int = 0) -> str:
    """As text, with brackets wherever another tree could read the same."""
    text, own = _unbracketed(tree)
    return text if own >= binding else f"({text})"


def _unbracketed(tree: Tree) -> tuple[str, int]:
    if isinstance(tree, bool):
        return str(tree).lower(), _TIGHTEST
    if isinstance(tree, Fraction):
        return _unbracketed(
            tree.numerator if tree.denominator == 1 else ("/", tree.numerator, tree.denominator)
        )
    if isinstance(tree, int):
        return digits(tree), _TIGHTEST if tree >= 0 else 1
    if isinstance(tree, str):
        return tree, _TIGHTEST
    if isinstance(tree, Bind):
        return (
            f"{tree.binder}({written(tree.body)}, {written(tree.variable)}{_ranging(tree.range)})",
            _TIGHTEST,
        )
    if own := _BINDING.get(sign := str(tree[0])):
        first, *rest = parts(tree)
        texts = [written(first, own + (sign == "^")), *(written(x, own + 1) for x in rest)]
        return (f" {sign} " if own == 1 else sign).join(texts), own
    return _call(sign, [written(part) for part in parts(tree)]), _TIGHTEST


def _ranging(values: Range) -> str:
    low, high = (
        far if end is None else written(end) for end, far in zip(values[1:], ("-oo", "+oo"), strict=True)
    )
    if values.kind in TENDING:
        return f" falling to {low}" if values.kind == "above" else f" rising to {high}"
    if values.kind in (POINT, INTEGERS):
        return f" at {low}" if values.kind == POINT else f"={low}..{high}"
    return f" in {values.kind[0]}{low}, {high}{values.kind[1]}"


def _call(name: str, x: list[str]) -> str:
    match name:
        case _ if name in RELATIONS:
            return f" {name} ".join(x)
        case "and" | "or" | "implies":
            return f" {name} ".join(f"({each})" for each in x)
        case "not":
            return f"not ({x[0]})"
        case "iff":
            return f"equivalent({', '.join(f'({each})' for each in x)})"
        case "in":
            return f"{x[0]} in {{{', '.join(x[1:])}}}"
        case "entry":
            return f"{x[0]}[{x[1]}]"
        case "cases":
            return (
                f"cases({'; '.join(f'{then} if {when}' for when, then in zip(x[::2], x[1::2], strict=True))})"
            )
    return f"{name}({', '.join(x)})" if x else name
