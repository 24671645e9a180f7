"""Tells whether two texts are spellings of one formula, as a/q^w and q^(-w)*a are."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import prod
from typing import Any, NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.language.text import Parser
from sigcodes.proofs.statements.language.tree import Tree, arguments, operation
from sigcodes.proofs.statements.operators import FUNCTIONS

# A bracket, or what stands between two formulas where ranges are described.
_IN_RANGES = re.compile(
    r"[()]|, |\.\.|(?<![<>=!])=(?!=)|\[1(?=\.\.)|\](?==)| with [a-z]+ | matrix over | [ax] (?=[\w(])"
)


class _Product(NamedTuple):
    constant: Fraction
    above: tuple[Any, ...] = ()
    below: tuple[Any, ...] = ()


def same_formula(one: str, other: str) -> bool:
    """True if they differ only in spacing, brackets, and the order of terms, factors and conditions.

    Nothing is cancelled or multiplied out. Words, which are no formula, may differ only in spacing.

    >>> same_formula("a/q^w <= 1 + x^(sqrt(n))", "q**(-w)*a <= x^sqrt(n) + 1"), same_formula("n/n", "1")
    (True, False)
    """
    return _bare(one) == _bare(other) or _read(one) == _read(other)


def same_ranges(one: str, other: str) -> bool:
    """Likewise for two descriptions of ranges, such as "n=1.., k=0..n/2"."""
    return _bare(one) == _bare(other) or [*map(_read, _pieces(one))] == [*map(_read, _pieces(other))]


def _bare(text: str) -> str:
    return "".join(text.split()).replace("**", "^")


def _pieces(ranges: str) -> Iterator[str]:
    depth = start = 0
    for found in _IN_RANGES.finditer(ranges):
        depth += (found[0] == "(") - (found[0] == ")")
        if depth == 0 and found[0] != ")":
            yield from (ranges[start : found.start()], found[0])
            start = found.end()
    yield ranges[start:]


def _read(text: str) -> Any:
    try:
        parser = Parser(text, "a formula", None)
        tree = parser.formula()
        parser.finish()
    except InputError:
        return _bare(text)
    return _canonical(tree)


def _canonical(tree: Tree) -> _Product:
    match tree:
        case int() | Fraction():
            return _Product(Fraction(tree))
        case str():
            return _single(tree)
        case ("neg", part):
            return _multiplied([_Product(Fraction(-1)), _canonical(part)])
        case ("*", *parts):
            return _multiplied([*map(_canonical, parts)])
        case ("/", top, bottom):
            return _multiplied([_canonical(top), _inverted(_canonical(bottom))])
        case ("^", base, exponent):
            return _power(_canonical(base), _canonical(exponent))
        case ("+" | "and" | "or" | "iff" | "min" | "max" as word, *parts):
            return _single((word, *sorted(map(_canonical, _flattened(word, parts)), key=repr)))
    function = FUNCTIONS.get(tree[0])
    if function and function.definition and not function.compute:
        return _canonical(function.definition(*tree[1:]))
    return _single((tree[0], *map(_canonical, tree[1:])))


def _flattened(word: str, parts: Sequence[Tree]) -> Iterator[Tree]:
    for part in parts:
        yield from _flattened(word, arguments(part)) if operation(part) == word != "iff" else [part]


def _single(factor: Any) -> _Product:
    return _Product(Fraction(1), (factor,))


def _multiplied(factors: list[_Product]) -> _Product:
    constant = Fraction(prod(factor.constant for factor in factors))
    above = sorted((x for factor in factors for x in factor.above), key=repr)
    below = sorted((x for factor in factors for x in factor.below), key=repr)
    return _Product(constant, tuple(above), tuple(below))


def _inverted(x: _Product) -> _Product:
    """1/(a/b) is not b/a, which has a value where b is 0."""
    return (
        _Product(1 / x.constant, (), x.above)
        if x.constant and not x.below
        else _Product(Fraction(1), (), (x,))
    )


def _power(base: _Product, exponent: _Product) -> _Product:
    if exponent.constant < 0:
        return _inverted(_power(base, exponent._replace(constant=-exponent.constant)))
    return base if exponent == _Product(Fraction(1)) else _single(("^", base, exponent))
