"""How a summand depends on its index, as far as its tree shows."""

from collections.abc import Iterator
from typing import NamedTuple

from sigcodes.proofs.statements.language.tree import (
    Tree,
    arguments,
    is_affine,
    minus,
    operation,
    substituted,
    uses,
    variables,
)
from sigcodes.proofs.statements.operators import FUNCTIONS

_MAX_PARTS = 32  # Each is summed by itself, and products multiply their number.
_MAX_POWER = 4


class Part(NamedTuple):
    """outer*inner, where only `inner` has the index, and only `outer` has n."""

    outer: Tree
    inner: Tree


def slope_and_intercept(tree: Tree, index: str) -> tuple[Tree, Tree]:
    intercept = substituted(tree, {index: 0})
    return minus(substituted(tree, {index: 1}), intercept), intercept


def affine_parts(tree: Tree, index: str) -> Iterator[Tree]:
    """The largest subtrees that are affine in the index, and hold it."""
    if index in variables(tree) and is_affine(tree, index):
        yield tree
    elif index in variables(tree):
        for part in arguments(tree):
            yield from affine_parts(part, index)


def is_exponential_polynomial(tree: Tree, index: str) -> bool:
    """Whether it is a sum of terms such as k^2*3^k. One that vanishes for all large k does so for all k."""
    match tree:
        case _ if is_affine(tree, index) or _is_geometric(tree, index):
            return True
        case ("+" | "*" | "neg", *parts):
            return all(is_exponential_polynomial(part, index) for part in parts)
        case ("/", top, bottom):
            return _is_geometric(bottom, index) and is_exponential_polynomial(top, index)
        case ("^" | "binomial", base, int(exponent)):
            return exponent >= 0 and is_exponential_polynomial(base, index)
    return False


def geometric_bases(tree: Tree, index: str) -> list[Tree]:
    return [base for _, base, exponent in uses(tree, "^") if index in variables(exponent)]


def _is_geometric(tree: Tree, index: str) -> bool:
    match tree:
        case ("^", base, exponent) if index not in variables(base):
            return is_affine(exponent, index)
        case ("exp", exponent):
            return is_affine(exponent, index)
    return index not in variables(tree)


def separated(tree: Tree, index: str, n: str) -> list[Part] | None:
    """Parts that add up to the tree, wherever they all have values."""
    names = variables(tree)
    if index not in names or n not in names:
        return [Part(1, tree) if index in names else Part(tree, 1)]
    word = operation(tree) or ""
    if word in ("sqrt", "log", "log2") and (definition := FUNCTIONS[word].definition):
        return separated(definition(*arguments(tree)), index, n)
    pieces = [separated(part, index, n) for part in arguments(tree)]
    if word in ("sum", "product") or any(piece is None for piece in pieces):
        return None
    found = _joined(tree, [piece for piece in pieces if piece], index, n)
    return found if found and len(found) <= _MAX_PARTS else None


def _joined(tree: Tree, pieces: list[list[Part]], index: str, n: str) -> list[Part] | None:
    match tree, pieces:
        case ("+", *_), _:
            return [part for piece in pieces for part in piece]
        case ("neg", _), [parts]:
            return [Part(("neg", outer), inner) for outer, inner in parts]
        case ("*", *_), _:
            return _multiplied(pieces)
        case ("/", *_), [top, [(outer, inner)]]:
            return [Part(("/", a, outer), ("/", b, inner)) for a, b in top]
        case ("ln", _), [[(outer, inner)]]:
            return [Part(("ln", outer), 1), Part(1, ("ln", inner))]
        case ("^", _, exponent), [[(outer, inner)], _] if not variables(exponent) & {index, n}:
            return [Part(("^", outer, exponent), ("^", inner, exponent))]
        case ("^", _, int(exponent)), [parts, _] if 0 < exponent <= _MAX_POWER:
            return _multiplied([parts] * exponent)
        case ("^", base, _), [_, parts] if not variables(base) & {index, n}:
            return _exponential(base, parts, index, n)
        case ("exp", _), [parts]:
            return _exponential(("e",), parts, index, n)
    return None


def _multiplied(factors: list[list[Part]]) -> list[Part] | None:
    product = [Part(1, 1)]
    for parts in factors:
        product = [Part(("*", a, c), ("*", b, d)) for a, b in product for c, d in parts]
        if len(product) > _MAX_PARTS:
            return None
    return product


def _exponential(base: Tree, exponent: list[Part], index: str, n: str) -> list[Part] | None:
    outer = [("*", *part) for part in exponent if index not in variables(part.inner)]
    inner = [("*", *part) for part in exponent if index in variables(part.inner)]
    if any(n in variables(part) for part in inner):
        return None
    return [Part(("^", base, ("+", 0, *outer)), ("^", base, ("+", 0, *inner)))]
