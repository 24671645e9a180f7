"""Two ways to clear every z in {-1, 0, 1}^n that are far quicker than trying each, for up to 24 users.

Distance 1: no signed sum of half of the columns is 0, or equals one of the other half.

A larger distance: z is fixed by its residues mod 3. Take a basis of them in which each coefficient is free,
or is an entry of Mz mod 3. A light z has few nonzero coefficients of the second kind, and only those z are
listed. An entry of Mz can be 0 only if it is 0 mod 3 and mod 2, which is tested for many z at once, as the
bits of an integer. The few z that pass are weighed exactly.
"""

from functools import reduce
from math import comb
from operator import xor
from typing import NamedTuple

from ..fields import Matrix
from .enumeration import in_at_least, members
from .kernel import dot

MAX_USERS = 24
MAX_ROWS = 256
MAX_LISTED_USERS = 18  # Up to here, trying every z takes at most a second.
_MOST_LISTED = 2**27
_MOST_WEIGHED = 50_000
_MOST_TAILS = 2**20

# The residues of z and then of Mz; and 1 if a nonzero multiple of it costs a nonzero entry of Mz, else 0.
_Generator = tuple[list[int], int]


class _Vectors(NamedTuple):
    """Vectors mod 3, side by side: bit i of planes[j][r] says that entry j of vector i is r."""

    size: int
    planes: list[list[int]]

    def plus(self, vector: list[int]) -> "_Vectors":
        return _Vectors(
            self.size, [p[-c % 3 :] + p[: -c % 3] for p, c in zip(self.planes, vector, strict=True)]
        )

    def then(self, other: "_Vectors") -> "_Vectors":
        pairs = zip(self.planes, other.planes, strict=True)
        planes = [[a | b << self.size for a, b in zip(*pair, strict=True)] for pair in pairs]
        return _Vectors(self.size + other.size, planes)


def quickly_exceeds(rows: Matrix, limit: int) -> bool | None:
    """Whether every Mz has more than `limit` nonzero entries, or None if that cannot be told quickly."""
    if len(rows[0]) > MAX_USERS or len(rows) > MAX_ROWS or max(max(map(abs, row)) for row in rows) >= 2**16:
        return None
    return _by_residues(rows, limit) if limit else _by_halves(rows)


def _by_halves(rows: Matrix) -> bool:
    # With so many bits for each row, a packed sum is 0 only if every entry is.
    width = max(sum(map(abs, row)) for row in rows).bit_length()
    columns = [sum(a << width * i for i, a in enumerate(column)) for column in zip(*rows, strict=True)]
    first, second = _sizes_of_sums(columns[::2]), _sizes_of_sums(columns[1::2])
    return 0 not in first and 0 not in second and first.isdisjoint(second)


def _sizes_of_sums(numbers: list[int]) -> set[int]:
    sums: list[int] = []  # One of each pair s, -s.
    for x in numbers:
        sums += [x, *(x + s for s in sums), *(x - s for s in sums)]
    return set(map(abs, sums))


def _by_residues(rows: Matrix, limit: int) -> bool | None:
    n, zero = len(rows[0]), [0] * (len(rows[0]) + len(rows))
    generators = sorted(_basis(rows), key=lambda generator: generator[1])
    costly = sum(cost for _, cost in generators)
    if 3 ** (n - costly) * sum(comb(costly, i) << i for i in range(min(limit, costly) + 1)) > _MOST_LISTED:
        return None
    # tails[c] holds the combinations of the first generators that cost at most c.
    tails = [_Vectors(1, [[1, 0, 0]] * len(zero))] * (min(limit, costly) + 1)
    # The combinations of the other generators, up to sign, each with what it leaves to spend.
    heads = [(zero, len(tails) - 1)]
    for g, cost in generators:
        if 3 * tails[-1].size <= _MOST_TAILS:
            tails[cost:] = [
                tail.then(cheaper.plus(g)).then(cheaper.plus([-a for a in g]))
                for tail, cheaper in zip(tails[cost:], tails, strict=False)
            ]
        else:
            heads += [
                ([a + sign * b for a, b in zip(head, g, strict=True)], left - cost)
                for head, left in heads
                for sign in ((1,) if head is zero else (1, -1))
                if left >= cost
            ]
    weighed = 0
    for head, left in heads:
        size, planes = tails[left].plus(head)
        used = [ones | twos for _, ones, twos in planes[:n]]
        odd = (reduce(xor, (bits for bits, a in zip(used, row, strict=True) if a % 2), 0) for row in rows)
        may_vanish = [plane[0] ^ (plane[0] & bits) for plane, bits in zip(planes[n:], odd, strict=True)]
        suspects = in_at_least(len(rows) - limit, may_vanish, (1 << size) - 1)
        if (weighed := weighed + suspects.bit_count()) > _MOST_WEIGHED:
            return None
        signs = [[bits.to_bytes(size // 8 + 1, "little") for bits in p[1:]] for p in planes[:n] if suspects]
        for place, bit in (divmod(number, 8) for number in members(suspects)):
            z = [(plus[place] >> bit & 1) - (minus[place] >> bit & 1) for plus, minus in signs]
            if any(z) and sum(dot(row, z) != 0 for row in rows) <= limit:
                return False
    return True


def _basis(rows: Matrix) -> list[_Generator]:
    """By elimination: a generator with a cost is nonzero in a row of Mz where all the others are 0."""
    n = len(rows[0])
    vectors = [[int(i == j) for i in range(n)] + [row[j] % 3 for row in rows] for j in range(n)]
    costs = [0] * n
    for place in range(n, n + len(rows)):
        if (j := next((j for j in range(n) if vectors[j][place] and not costs[j]), None)) is not None:
            costs[j], pivot = 1, vectors[j]
            vectors = [
                v
                if v is pivot
                else [(a - v[place] * pivot[place] * b) % 3 for a, b in zip(v, pivot, strict=True)]
                for v in vectors
            ]
    return list(zip(vectors, costs, strict=True))
