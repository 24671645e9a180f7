"""Writes a tree as LaTeX, keeping the order and the grouping in which it was typed."""

import re
from fractions import Fraction
from typing import Any

from sigcodes.proofs.statements.language.chance.quantities import QUANTITIES, quantity_as_latex
from sigcodes.proofs.statements.language.names import name_as_latex
from sigcodes.proofs.statements.language.printing import SIDES, as_recurrence, digits_of, is_chain, subtracted
from sigcodes.proofs.statements.language.tree import (
    ALL_INTEGERS,
    BINDERS,
    EXTREMA,
    FALSE,
    INFINITY,
    ORDERS,
    QUANTIFIERS,
    RELATIONS,
    SERIES,
    SHAPES,
    TRUE,
    Numeral,
    Tree,
    arguments,
    is_statement,
    mapped,
    operation,
    uses,
)
from sigcodes.proofs.statements.operators import FUNCTIONS

_SIGNS = {"==": "=", "!=": r"\neq", "<": "<", "<=": r"\leq", ">": ">", ">=": r"\geq", "~": r"\sim"}
_SIGNS |= {"and": r"\wedge", "or": r"\vee", "implies": r"\Rightarrow", "iff": r"\Leftrightarrow"}
_CONSTANTS = {"pi": r"\pi", "e": "e", "oo": r"\infty"}
_LOOSE = ("+", "mod", "limit", "integral", "derivative", *SERIES, *EXTREMA)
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
        case (word, *_) if word in BINDERS:
            return _binder(tree)
        case ("cases", *parts):
            pairs = zip(parts[::2], parts[1::2], strict=True)
            rows = (f"{as_latex(x)} & {_condition(when)}" for when, x in pairs)
            return r"\begin{{cases}} {} \end{{cases}}".format(r" \\ ".join(rows))
        case ("limit", function, name, *over):
            return rf"\lim_{{{_movement(name, *over)}}} {_operand(function)}"
        case (order, unit) if order in ORDERS:
            return name_as_latex(order) + _bracketed(unit)
    return _call(tree[0], tree[1:])


def _binder(tree: tuple[Any, ...]) -> str:
    word, name, over, body = tree
    x, ends = name_as_latex(name), [as_latex(end) for end in over[1:]]
    if word == "sequence":
        u, starts, step, at = as_recurrence(tree)
        given = (as_latex(("==", ("entry", u, place), value)) for place, value in (*starts, step))
        return r"\left({} \text{{ where }} {}\right)".format(as_latex(("entry", u, at)), r",\ ".join(given))
    if word == "integral":
        return rf"\int_{{{ends[0]}}}^{{{ends[1]}}} {_operand(body)} \, \mathrm{{d}}{x}"
    if word == "derivative":
        order = 1
        while operation(body) == word and body[1:3] == (name, ("at", name)):
            order, body = order + 1, body[3]
        power = f"^{{{order}}}" if order > 1 else ""
        written = rf"\frac{{\mathrm{{d}}{power}}}{{\mathrm{{d}}{x}{power}}} {_bracketed(body)}"
        return written if over[1] == name else rf"\left. {written} \right|_{{{x}={ends[0]}}}"
    if word in EXTREMA:
        return rf"\{word[:3]}_{{{_range(name, over)}}} {_operand(body)}"
    term = as_latex(body) if operation(body) in SERIES else _operand(body)
    if word == "product" and operation(body) == "*":  # Or its last factor might stand outside.
        term = _bracketed(body)
    return rf"\{word[:4]}_{{{x}={ends[0]}}}^{{{ends[1]}}} {term}"


def _range(name: str, over: tuple[Any, ...]) -> str:
    x, (kind, *ends) = name_as_latex(name), over
    if kind == "at":
        return x
    low, high = map(as_latex, ends)
    if kind != "..":
        return rf"{x} \in \left{kind[0]}{low}, {high}\right{kind[1]}"
    if over == ALL_INTEGERS:
        return rf"{x} \in \mathbb{{Z}}"
    return rf"{x} = {low}, \dots" + ("" if ends[1] == INFINITY else f", {high}")


def _movement(name: str, over: tuple[Any, ...] = ("at", INFINITY)) -> str:
    side, point = over
    written = f"{_base(point)}^{{{SIDES[side]}}}" if SIDES[side] else as_latex(point)
    return rf"{name_as_latex(name)} \to {written}"


def _at_their_point(tree: Tree, over: Tree) -> Tree:
    """With the point as a further part of each limit."""
    if operation(tree) == "limit":
        return ("limit", *arguments(tree), over)
    return mapped(tree, lambda part: _at_their_point(part, over))


def _quantified(word: str, name: str, over: tuple[Any, ...], body: Tree) -> str:
    if word in SHAPES:
        shape = word.replace("_", " ")
        return rf"{as_latex(body)} \text{{ is {shape} in }} {_range(name, over)}"
    if word in QUANTIFIERS:
        return rf"\{word} {_range(name, over)} :\ {as_latex(body)}"
    if uses(body, "~", "eventually", *ORDERS):
        return rf"{as_latex(_at_their_point(body, over))} \text{{ as }} {_movement(name, over)}"
    return as_latex(_at_their_point(body, over))


def _condition(when: Tree) -> str:
    return r"\text{otherwise}" if when == TRUE else rf"\text{{for }} {as_latex(when)}"


def _call(name: str, parts: tuple[Tree, ...]) -> str:
    is_plain = name.endswith("_entropy") and parts[1] != "q" and not (type(parts[1]) is int and parts[1] > 2)
    is_plain &= parts[1:] != (2,) or name == "q_entropy"  # H_n and H_2 would be read as something else.
    template = "" if is_plain else FUNCTIONS[name].latex
    template = template or rf"\operatorname{{{{{name}}}}}\left({{}}\right)".replace("_", r"\_")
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
    if word == "~=":
        return rf"{as_latex(parts[0])} \approx {digits_of(*parts[1:])}"
    if word in BINDERS:
        return _quantified(*tree)
    if word == "not":
        return rf"\neg {_bracketed(parts[0])}"
    if word == "eventually":
        inner = _bracketed(parts[0]) if operation(parts[0]) in (word, *QUANTIFIERS) else as_latex(parts[0])
        return rf"{inner} \text{{ eventually}}"
    if is_chain(tree):
        return " ".join([as_latex(parts[0][1]), *(f"{_SIGNS[x[0]]} {as_latex(x[2])}" for x in parts)])
    return f" {_SIGNS[word]} ".join(as_latex(x) if x[0] in RELATIONS else _bracketed(x) for x in parts)
