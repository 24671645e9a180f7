"""Checks that every code for n users and t errors over 0..q-1 has at least `lower` rows.

A row r separates z when r.z != 0, and a code is a multiset of rows that separates each nonzero z in
{-1,0,1}^n at least 2t+1 times. The proof is a tree, written in preorder, of cases in which a code with fewer
than `lower` rows might lie. In a case some rows are chosen, and the others must come from an allowed set.

Users are alike when the chosen rows agree on them. Permuting alike users fixes the chosen rows and maps codes
to codes. It also keeps the allowed set, which only ever loses whole orbits of this group or of a larger one.

- A branch is a row. Either one of the other rows lies in its orbit, and after a permutation it is this row,
  which is chosen; or none does, and the orbit is no longer allowed. The subtrees follow in that order.
- A leaf gives weights w >= 0 to orbits of z. If z still needs s(z) separations, the other rows must supply
  sum w(z) s(z), and the leaf holds when even the best allowed row, taken every time, falls short of that.

The proof may instead be the word "columns", which asks for the search of the module `columns`.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import product
from typing import Any

from ..fields import Progress, Unreadable, field, integer, items, only_fields, require, vector
from .columns import exclude_length

Row = tuple[int, ...]

_SIGNS = {"-": -1, "0": 0, "+": 1}
_MOST_PAIRS = 2 * 10**7
_MOST_ROWS = 2**14


def check(certificate: dict[str, Any], progress: Progress) -> str:
    claim = field(certificate, "claim")
    only_fields(certificate, "format", "claim", "proof")
    only_fields(claim, "kind", "users", "errors", "alphabet", "lower")
    n, t, q, lower = (integer(field(claim, name), name) for name in ("users", "errors", "alphabet", "lower"))
    require(n >= 1 and t >= 0 and q >= 2 and lower >= 1, "the claim's parameters are out of range")
    if field(certificate, "proof") == "columns":
        exclude_length(n, 2 * t + 1, q, lower - 1, progress)
    else:
        _check_tree(n, t, q, lower, certificate["proof"], progress)
    return f"every code with n = {n}, t = {t} and entries in 0..{q - 1} has length k >= {lower}"


def _check_tree(n: int, t: int, q: int, lower: int, tree: Any, progress: Progress) -> None:
    if n > 9 or q**n > _MOST_ROWS or (3 * q) ** n > _MOST_PAIRS:
        raise Unreadable("the claim has too many rows and vectors to list")
    steps = items(tree, "the proof")
    problem = _Covering(n, 2 * t + 1)
    cases: list[tuple[tuple[Row, ...], frozenset[Row]]] = [((), frozenset(product(range(q), repeat=n)))]
    for number, step in enumerate(steps):
        require(bool(cases), "the proof goes on after its last case")
        chosen, allowed = cases.pop()
        if isinstance(step, dict):
            supply, demand = problem.weigh(step, chosen, allowed)
            rows_left = lower - 1 - len(chosen)
            require(rows_left * supply < demand, f"the weights of step {number + 1} leave room for a code")
        else:
            row = tuple(vector(step, "a branch", n))
            require(row in allowed, f"step {number + 1} branches on a row that is not allowed")
            require(len(chosen) < lower - 1, f"step {number + 1} chooses a row too many")
            orbit = _orbit(row, chosen)
            cases.append((chosen, frozenset(other for other in allowed if _orbit(other, chosen) != orbit)))
            cases.append(((*chosen, row), allowed))
        progress("checking cases", (number + 1) / len(steps))
    require(not cases, "the proof leaves a case open")


def _orbit(entries: Sequence[int], chosen: Sequence[Row]) -> tuple[Row, ...]:
    """The same for two vectors exactly when a permutation of alike users maps one to the other."""
    return tuple(sorted(zip(*chosen, entries, strict=True)))


class _Covering:
    """A set of z is an integer, with a bit for each z in {-1,0,1}^n."""

    def __init__(self, n: int, d: int) -> None:
        self._d = d
        self._vectors = list(product((-1, 0, 1), repeat=n))
        self._separated = cache(self._separated_by)

    def weigh(self, leaf: dict[str, Any], chosen: Sequence[Row], allowed: frozenset[Row]) -> tuple[int, int]:
        """The most weight that one allowed row separates, and the weight that is still needed."""
        orbits: dict[tuple[Row, ...], int] = defaultdict(int)
        for place, z in enumerate(self._vectors):
            orbits[_orbit(z, chosen)] |= 1 << place
        weighted, demand = [], 0
        for signs, weight in leaf.items():
            require(isinstance(signs, str) and set(signs) <= set(_SIGNS), "a z is a string of -, 0 and +")
            z = tuple(_SIGNS[sign] for sign in signs)
            require(len(z) == len(self._vectors[0]) and any(z), "a z is zero or has the wrong length")
            require(integer(weight, "a weight") >= 0, "a weight is negative")
            members = orbits[_orbit(z, chosen)]
            weighted.append((weight, members))
            met = sum((self._separated(row) & members).bit_count() for row in chosen)
            demand += weight * (self._d * members.bit_count() - met)
        supplies = (
            sum(weight * (self._separated(row) & members).bit_count() for weight, members in weighted)
            for row in allowed
        )
        return max(supplies, default=0), demand

    @staticmethod
    def _separated_by(row: Row) -> int:
        products = [0]
        for entry in row:
            products = [total + sign * entry for total in products for sign in (-1, 0, 1)]
        return int("".join("1" if total else "0" for total in reversed(products)), 2)
