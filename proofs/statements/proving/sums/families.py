"""Recognises a sum whose terms go as the probabilities of a binomial or a Poisson distribution.

Nothing here is trusted. Each formula becomes a goal of its own whenever a proof uses it.
"""

from collections.abc import Sequence
from typing import NamedTuple

from sigcodes.checkers.numbers.polynomials import OutOfReach, Polynomial
from sigcodes.checkers.terms.normal import with_index
from sigcodes.checkers.terms.regions import Region
from sigcodes.checkers.terms.signs import is_evident
from sigcodes.checkers.terms.trees import Bind, Tree, substituted, summed, variables
from sigcodes.proofs.statements.proving.analysis.plans import Step, by_a_bound, cancelled
from sigcodes.proofs.statements.proving.sums.hypergeometric import Reader
from sigcodes.proofs.statements.proving.sums.linear import Series

_Q: Tree = ("-", 1, "p")


class Family(NamedTuple):
    """Its trees speak of the `parameters`, which have values in the goal's own terms."""

    parameters: dict[str, Tree]
    conditions: tuple[Tree, ...]
    low: int
    high: Tree | None
    mass: Tree  # Of i.
    generating: Tree  # The sum of mass * z^(i - low).
    mean: Tree  # Of i - low.
    variance: Tree

    def at(self, tree: Tree, **others: Tree) -> Tree:
        return substituted(tree, self.parameters | others)

    def sum(self, first: Tree, last: Tree | None, weight: Tree | None = None) -> Bind:
        return summed("i", first, last, self.mass if weight is None else ("*", self.mass, weight))

    @property
    def counted(self) -> Tree:
        return ("-", "i", self.low) if self.low else "i"

    def scale(self, region: Region, series: Bind) -> Tree:
        """What the terms of a sum of this family have beside its probabilities."""
        return cancelled(region, ("/", series.at(self.low), self.at(self.mass, i=self.low)))

    def using(self, bound: Tree, conditions: Sequence[Tree], times: Tree, **at: Tree) -> list[Step]:
        """Of the names for numbers, n, k and l are integers."""
        at = self.parameters | at
        return by_a_bound(
            {name: name in "nkl" for name in at}, (*self.conditions, *conditions), bound, at, times
        )


def natural_range(region: Region, series: Series) -> tuple[Polynomial, Polynomial | None, Tree | None]:
    """The ends beyond which the terms vanish, and x if they go as binomial(n, j) x^j or as x^j / j!."""
    index = series.index
    reader = Reader(with_index(region, series.first, series.last)[1], [index])
    terms = reader.terms(series.body)
    if len(terms) != 1:
        raise OutOfReach("the terms are of several kinds")
    [(kernel, (multiple, _))] = terms.items()
    ratio = reader.ratio(kernel, index) * multiple.shifted(reader.place(index)) / multiple
    roots: dict[bool, list[Polynomial]] = {True: [], False: []}
    for factor, times in ratio.factors()[1]:
        line = reader.polynomial(factor)
        if line.exponents(index)[-1] == 1 and (slope := line.coefficient(index, 1)) in (1, -1):
            roots[times > 0].append(-slope * line.coefficient(index, 0))
    lows = [x + 1 for x in roots[False] if region.is_whole(x) and is_evident(region, series.first - x, ">")]
    lows = lows or [x + 1 for x in roots[False] if x.rational is not None and region.is_whole(x)]
    highs = [x for x in roots[True] if region.is_whole(x) and not is_evident(region, series.first - x, ">")]
    if not lows:
        raise OutOfReach("the terms do not vanish below some place")
    j = Polynomial.atom(index)
    odds = ratio * reader.rational(j + 1 - lows[0])
    found = reader.tree(odds / reader.rational(highs[0] - j) if highs else odds)
    return lows[0], highs[0] if highs else None, None if index in variables(found) else found


def family_of(region: Region, low: Polynomial, high: Polynomial | None, odds: Tree) -> Family:
    atoms = region.atoms
    if not isinstance(first := low.rational, int):
        raise OutOfReach("the terms do not begin at a number")
    j: Tree = ("-", "i", first) if first else "i"
    if high is None:
        mass: Tree = ("/", ("*", ("exp", ("*", -1, "m")), ("^", "m", j)), ("factorial", j))
        generating: Tree = ("exp", ("*", "m", ("-", "z", 1)))
        return Family({"m": odds}, ((">", "m", 0),), first, None, mass, generating, "m", "m")
    p = cancelled(region, ("/", odds, ("+", 1, odds)))
    return Family(
        {"n": atoms.tree(high - low), "p": p},
        ((">=", "n", 0), (">", "p", 0), ("<", "p", 1)),
        first,
        ("+", "n", first) if first else "n",
        ("*", ("binomial", "n", j), ("^", "p", j), ("^", _Q, ("-", "n", j))),
        ("^", ("+", _Q, ("*", "p", "z")), "n"),
        ("*", "n", "p"),
        ("*", "n", "p", _Q),
    )


def unrounded(region: Region, end: Polynomial) -> Polynomial:
    """x for floor(x) and for ceil(x)."""
    for name in end.atoms:
        if (atom := region.atoms.known[name]).kind == "floor" and end.coefficient(name, 1) in (1, -1):
            return end.coefficient(name, 0) + end.coefficient(name, 1) * atom.arguments[0]
    return end
