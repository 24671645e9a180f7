"""Seeded random matrices for the distance benchmarks."""

import random
from dataclasses import dataclass
from math import comb, exp, lgamma, log

import sigcodes

Matrix = list[list[int]]


@dataclass(frozen=True)
class Case:
    k: int
    n: int
    errors: int
    q: int = 2

    def matrix(self, seed: int = 0) -> Matrix:
        draw = random.Random(f"{self.k} {self.n} {self.q} {seed}")
        return [[int(draw.random() * self.q) for _ in range(self.n)] for _ in range(self.k)]


def warm_up() -> None:
    """Start the workers, and have them and this process load each compiled kernel."""
    for _ in range(2):
        sigcodes.certify(Case(55, 106, 0).matrix(), 0)
        sigcodes.certify(Case(18, 64, 0, q=16).matrix(), 0)
        sigcodes.distance(Case(40, 21, 0, q=3).matrix(), engine="enumeration")


def shortest_likely(n: int, errors: int, spare: float = 0) -> Case:
    """The least length at which a random binary matrix expects under half a pair z, -z that defeats it.

    `spare` lengthens it by that fraction.
    """
    k = 2 * errors + 1
    while _expected_defeats(k, n, errors) >= 0.5:
        k += 1
    return Case(round(k * (1 + spare)), n, errors)


def _expected_defeats(k: int, n: int, errors: int) -> float:
    """The library's union bound rounds up past 40 users, and so would give longer, easier codes."""
    total = 0.0
    for support in range(1, n + 1):
        for plus in range(support + 1):
            ways = comb(n, support) * comb(support, plus) / 2
            # A random row sums to zero against z with probability C(support, plus) / 2^support.
            zero = exp(lgamma(support + 1) - lgamma(plus + 1) - lgamma(support - plus + 1) - support * log(2))
            total += ways * sum(comb(k, w) * (1 - zero) ** w * zero ** (k - w) for w in range(2 * errors + 1))
    return total
