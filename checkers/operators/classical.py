"""The classical series and integrals that a proof may take as known.

Each number in a comment is that of a formula in the NIST Digital Library of Mathematical Functions.
"""

from collections.abc import Callable
from typing import NamedTuple

from ..terms.trees import Tree


class Classical(NamedTuple):
    """Where the condition holds, the body adds up to the total from `low` to `high`. None is infinite."""

    condition: Tree
    low: int
    high: int | None
    body: Tree
    total: Tree


def _inside_one(x: Tree) -> Tree:
    return ("and", (">", x, -1), ("<", x, 1))


def _positive(*x: Tree) -> Tree:
    return ("and", *((">", each, 0) for each in x))


def _exponential(k: Tree, x: Tree) -> Classical:  # 4.2.19
    return Classical(True, 0, None, ("/", ("^", x, k), ("factorial", k)), ("exp", x))


def _hyperbolic(odd: int, k: Tree, x: Tree) -> Classical:  # 4.33.1 and 4.33.2
    n: Tree = ("+", ("*", 2, k), odd)
    total: Tree = ("/", ("-" if odd else "+", ("exp", x), ("exp", ("-", 0, x))), 2)
    return Classical(True, 0, None, ("/", ("^", x, n), ("factorial", n)), total)


def _logarithm(k: Tree, x: Tree) -> Classical:  # 4.6.1
    converges: Tree = ("and", (">=", x, -1), ("<", x, 1))
    return Classical(converges, 1, None, ("/", ("^", x, k), k), ("-", 0, ("ln", ("-", 1, x))))


def _odd_logarithm(k: Tree, x: Tree) -> Classical:  # 4.38.5
    n: Tree = ("+", ("*", 2, k), 1)
    total: Tree = ("/", ("-", ("ln", ("+", 1, x)), ("ln", ("-", 1, x))), 2)
    return Classical(_inside_one(x), 0, None, ("/", ("^", x, n), n), total)


def _leibniz(k: Tree) -> Classical:  # 4.24.3, at 1
    return Classical(True, 0, None, ("/", ("^", -1, k), ("+", ("*", 2, k), 1)), ("/", ("pi",), 4))


def _binomial(k: Tree, x: Tree, r: Tree) -> Classical:  # 4.6.7, with -x and -r
    body: Tree = ("*", ("binomial", ("+", k, r, -1), k), ("^", x, k))
    return Classical(_inside_one(x), 0, None, body, ("^", ("-", 1, x), ("-", 0, r)))


def _central_binomial(k: Tree, x: Tree) -> Classical:  # 4.6.7, with -4x and -1/2
    body: Tree = ("*", ("binomial", ("*", 2, k), k), ("^", x, k))
    return Classical(_inside_one(("*", 4, x)), 0, None, body, ("^", ("-", 1, ("*", 4, x)), ("/", -1, 2)))


def _zeta(k: Tree, s: Tree) -> Classical:  # 25.2.1
    return Classical((">", s, 1), 1, None, ("^", k, ("-", 0, s)), ("zeta", s))


def _odd_zeta(k: Tree, s: Tree) -> Classical:  # 25.2.2
    total: Tree = ("*", ("-", 1, ("^", 2, ("-", 0, s))), ("zeta", s))
    return Classical((">", s, 1), 0, None, ("^", ("+", ("*", 2, k), 1), ("-", 0, s)), total)


def _gamma(x: Tree, s: Tree, rate: Tree, m: Tree) -> Classical:  # 5.9.1
    body: Tree = ("/", ("^", x, ("-", s, 1)), ("exp", ("*", rate, ("^", x, m))))
    total: Tree = ("/", ("gamma", ("/", s, m)), ("*", m, ("^", rate, ("/", s, m))))
    return Classical(_positive(s, rate, m), 0, None, body, total)


def _beta(x: Tree, a: Tree, b: Tree) -> Classical:  # 5.12.1
    body: Tree = ("*", ("^", x, ("-", a, 1)), ("^", ("-", 1, x), ("-", b, 1)))
    total: Tree = ("/", ("*", ("gamma", a), ("gamma", b)), ("gamma", ("+", a, b)))
    return Classical(_positive(a, b), 0, 1, body, total)


# By binder and name: how many arguments each takes after the bound variable, and the formula.
CLASSICAL: dict[str, dict[str, tuple[int, Callable[..., Classical]]]] = {
    "sum": {
        "exponential": (1, _exponential),
        "even exponential": (1, lambda k, x: _hyperbolic(0, k, x)),
        "odd exponential": (1, lambda k, x: _hyperbolic(1, k, x)),
        "logarithmic": (1, _logarithm),
        "odd logarithmic": (1, _odd_logarithm),
        "Leibniz": (0, _leibniz),
        "binomial": (2, _binomial),
        "central binomial": (1, _central_binomial),
        "zeta": (1, _zeta),
        "odd zeta": (1, _odd_zeta),
    },
    "integral": {"Gamma": (3, _gamma), "Beta": (2, _beta)},
}
