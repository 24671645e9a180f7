"""Weights that are at least 1 on a tail, and nowhere negative. The tail lies beyond t.

Chernoff's are exp(s (i - t)), where s is chosen to make the whole sum, or a simpler bound on it, least.
Markov's weight is i/t, and Chebyshev's and Cantelli's are squares.
"""

from collections.abc import Iterator
from typing import NamedTuple

from sigcodes.checkers.terms.trees import Tree
from sigcodes.proofs.statements.proving.sums.families import Family

UPPER, LOWER = 1, -1


class Tilt(NamedTuple):
    s: Tree
    exponents: tuple[Tree, ...] = ()  # Ever simpler bounds on the logarithm of the whole sum.
    avoided: int = 0  # How many ends of the range, from the low one, t must keep off.


class Moment(NamedTuple):
    weight: Tree
    total: Tree
    positive: Tree  # It serves where this is positive.


def tilts(family: Family, side: int) -> Iterator[Tilt]:
    """Those that leave the simplest bounds come first."""
    mean, variance, gap = family.mean, family.variance, ("-", "t", family.mean)
    drift: Tree = ("*", mean, "s")
    as_poisson: tuple[Tree, ...] = (("*", mean, ("-", ("exp", "s"), 1)),) if family.high else ()
    if family.high:  # Hoeffding's.
        yield Tilt(("/", ("*", 4, gap), "n"), (("+", drift, ("/", ("*", "n", "s", "s"), 8)),))
    if side == LOWER:
        yield Tilt(("/", gap, mean), (*as_poisson, ("+", drift, ("/", ("*", mean, "s", "s"), 2))))
    yield Tilt(("ln", ("/", "t", mean)), as_poisson, 1)
    if family.high:  # Bennett's, the best of all, and one that serves for a longer range of t.
        far: Tree = ("*", side, "s")
        excess: Tree = ("*", variance, ("-", ("-", ("exp", far), 1), far))
        yield Tilt(("*", side, ("ln", ("+", 1, ("/", ("*", side, gap), variance)))), (("+", drift, excess),))
        odds, left = ("/", "p", ("-", 1, "p")), ("-", "n", "t")
        yield Tilt(("ln", ("/", "t", ("*", left, odds))), avoided=2)
        near: Tree = ("/", "t", "n") if side == LOWER else ("/", "n", left)
        yield Tilt(("ln", ("/", near, odds)), avoided=1 if side == LOWER else 2)


def moments(family: Family, side: int) -> Iterator[Moment]:
    j, mean, variance, gap = family.counted, family.mean, family.variance, ("-", "t", family.mean)
    if side == UPPER:
        yield Moment(("/", j, "t"), ("/", mean, "t"), "t")
    yield Moment(("^", ("/", ("-", j, mean), gap), 2), ("/", variance, ("^", gap, 2)), ("*", side, gap))
    spread: Tree = ("+", variance, ("^", gap, 2))
    shifted: Tree = ("/", ("+", variance, ("*", gap, ("-", j, mean))), spread)
    yield Moment(("^", shifted, 2), ("/", variance, spread), ("*", side, gap))
