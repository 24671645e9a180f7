"""Writes a tree as LaTeX, keeping the order and the grouping in which it was typed."""

import re
from fractions import Fraction
from typing import Any

from sigcodes.proofs.statements.language.chance.quantities import QUANTITIES, quantity_as_latex
from sigcodes.proofs.statements.language.names import name_as_latex
from sigcodes.proofs.statements.language.printing import is_chain, subtracted
from sigcodes.proofs.statements.language.tree import (
    FALSE,
    ORDERS,
    RELATIONS,
    SERIES,
    TRUE,
    Numeral,
    Tree,
    is_statement,
    operation,
)
from sigcodes.proofs.statements.operators import FUNCTIONS

_SIGNS = {"==": "=", "!=": r"\neq", "<": "<", "<=": r"\leq", ">": ">", ">=": r"\geq", "~": r"\sim"}
_SIGNS |= {"and": r"\wedge", "or": r"\vee", "implies": r"\Rightarrow", "iff": r"\Leftrightarrow"}
_CONSTANTS = {"pi": r"\pi", "e": "e", "oo": r"\infty"}
_LOOSE = ("+", "mod", "limit", *SERIES)
_SELF_CONTAINED = (*_CONSTANTS, "entry", "abs", "floor", "ceil", "binomial")


def as_latex(tree: Tree) -> str:
    r"""
    >>> print(as_latex(("<=", ("/", "tau", 2), ("sqrt", "n_1"))))
    \frac{\tau}{2} \leq \sqrt{n_{1}}
    """
    if (positive := subtracted(tree)) is not None:
        return f"- {_operand(positive)}"
    match tree:
        case str():
            return name_as_latex(tree)
        case Numeral():
            digits, _, exponent = tree.text.lower().partition("e")
            return rf"\left({digits} \cdot 10^{{{exponent}}}\right)" if exponent else digits
        case int() | Fraction():
            return str(tree) if tree.denominator == 1 else rf"\frac{{{tree.numerator}}}{{{tree.denominator}}}"
    return _statement(tree) if is_statement(tree) else _compound(tree)


def _bracketed(tree: Tree) -> str:
    return rf"\left({as_latex(tree)}\right)"


def _operand(tree: Tree) -> str:
    return _bracketed(tree) if operation(tree) in _LOOSE or subtracted(tree) is not None else as_latex(tree)


def _base(tree: Tree) -> str:
    """What may carry an exponent or a factorial's mark."""
    is_plain = isinstance(tree, str) or (isinstance(tree, int | Numeral) and tree >= 0)
    return as_latex(tree) if is_plain or operation(tree) in _SELF_CONTAINED else _bracketed(tree)


def _compound(tree: tuple[Any, ...]) -> str:
    match tree:
        case (constant,):
            return _CONSTANTS[constant]
        case ("+", *terms):
            signed = (f"+ {_operand(x)}" if subtracted(x) is None else as_latex(x) for x in terms)
            return " ".join(signed).removeprefix("+ ")
        case ("*", *factors):
            first, *rest = (_bracketed(x) if operation(x) == "*" else _operand(x) for x in factors)
            return " ".join([first, *(rf"\cdot {x}" if re.match(r"[\d.]|\\frac", x) else x for x in rest)])
        case ("/", ("/", top, first), second) if not {operation(first), operation(second)} & {"/"}:
            return _compound(("/", top, ("*", first, second)))
        case ("/", top, bottom):
            return rf"\frac{{{as_latex(top)}}}{{{as_latex(bottom)}}}"
        case ("^", base, exponent):
            return f"{_base(base)}^{{{as_latex(exponent)}}}"
        case (word, *_) if word in QUANTITIES:
            return quantity_as_latex(tree)
        case ("entry", name, index):
            return f"{{{name_as_latex(name)}}}_{{{as_latex(index)}}}"
        case ("sum" | "product" as word, index, (_, low, high), term):
            body = as_latex(term) if operation(term) in SERIES else _operand(term)
            if word == "product" and operation(term) == "*":  # Or its last factor might stand outside.
                body = _bracketed(term)
            return rf"\{word[:4]}_{{{name_as_latex(index)}={as_latex(low)}}}^{{{as_latex(high)}}} {body}"
        case ("cases", *parts):
            pairs = zip(parts[::2], parts[1::2], strict=True)
            rows = (f"{as_latex(x)} & {_condition(when)}" for when, x in pairs)
            return r"\begin{{cases}} {} \end{{cases}}".format(r" \\ ".join(rows))
        case ("limit", function, name):
            return rf"\lim_{{{name_as_latex(name)} \to \infty}} {_operand(function)}"
        case (order, unit) if order in ORDERS:
            return name_as_latex(order) + _bracketed(unit)
    return _call(tree[0], tree[1:])


def _condition(when: Tree) -> str:
    return r"\text{otherwise}" if when == TRUE else rf"\text{{for }} {as_latex(when)}"


def _call(name: str, parts: tuple[Tree, ...]) -> str:
    template = FUNCTIONS[name].latex or rf"\operatorname{{{{{name}}}}}\left({{}}\right)".replace("_", r"\_")
    if template.startswith("{}"):  # It has no brackets of its own, as n! has none.
        return template.format(*map(_base, parts))
    written = [as_latex(part) for part in parts]
    takes_all_at_once = template.count("{}") == 1
    return template.format(", ".join(written)) if takes_all_at_once else template.format(*written)


def _statement(tree: tuple[Any, ...]) -> str:
    if tree in (TRUE, FALSE):
        return rf"\text{{{tree == TRUE}}}"
    word, *parts = tree
    if word in (*RELATIONS, "~"):
        return f" {_SIGNS[word]} ".join(map(as_latex, parts))
    if word == "not":
        return rf"\neg {_bracketed(parts[0])}"
    if word == "eventually":
        inner = _bracketed(parts[0]) if operation(parts[0]) == word else as_latex(parts[0])
        return rf"{inner} \text{{ eventually}}"
    if is_chain(tree):
        return " ".join([as_latex(parts[0][1]), *(f"{_SIGNS[x[0]]} {as_latex(x[2])}" for x in parts)])
    return f" {_SIGNS[word]} ".join(as_latex(x) if x[0] in RELATIONS else _bracketed(x) for x in parts)
