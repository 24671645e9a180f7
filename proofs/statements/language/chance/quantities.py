"""Entropy, mutual information and the size of an alphabet: their values, and how they are printed.

    ("H", A)  ("H", A, C)  ("I", A, B)  ("I", A, B, C)  ("alphabet", A)

Each of A, B and the condition C is a group, such as ("joint", "X", "Y"). The value of a random variable is a
tuple of what it is at each of some equally likely outcomes.
"""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from math import prod
from typing import Any

from sigcodes.exact import reals
from sigcodes.exact.reals import Number
from sigcodes.exact.reals.factoring import factor_size
from sigcodes.proofs.statements.language.names import name_as_latex

Columns = tuple[tuple[int, ...], ...]  # The values of a group's variables.

QUANTITIES = ("H", "I", "alphabet")


def _information(first: Columns, second: Columns, given: Columns = ()) -> Number:
    """As a sum of logarithms of primes, so that what cancels is exactly 0."""
    outcomes = len(first[0])
    weights: Counter[int] = Counter()
    for sign, group in ((-1, first + given), (-1, second + given), (1, first + second + given), (1, given)):
        for count in Counter(zip(*group, strict=True)).values() if group else [outcomes]:
            for prime, times in factor_size(Fraction(count)):
                weights[prime] += sign * count * times
    terms = (reals.multiply(Fraction(x, outcomes), reals.log2(p)) for p, x in sorted(weights.items()) if x)
    return reals.add(*terms)


VALUES: dict[str, Callable[..., Any]] = {
    "joint": lambda *columns: columns,
    "H": lambda first, given=(): _information(first, first, given),
    "I": _information,
    "alphabet": lambda columns: prod(1 + max(column) for column in columns),
}


def quantity_as_text(tree: tuple[Any, ...]) -> str:
    """
    >>> quantity_as_text(("I", ("joint", "X"), ("joint", "Y", "Z"), ("joint", "W")))
    'I(X;Y,Z|W)'
    """
    return _written(tree, str, "|")


def quantity_as_latex(tree: tuple[Any, ...]) -> str:
    if tree[0] == "alphabet":
        return " ".join(rf"\left|\mathcal{{{name_as_latex(name)}}}\right|" for name in tree[1][1:])
    return _written(tree, name_as_latex, r" \mid ")


def _written(tree: tuple[Any, ...], spelled: Callable[[str], str], bar: str) -> str:
    word, (first, *others) = tree[0], (",".join(map(spelled, group[1:])) for group in tree[1:])
    signs = (";", bar) if word == "I" else (bar,)
    return f"{word}({first}{''.join(map(str.__add__, signs, others))})"
