"""Lists the nonzero vectors of a lattice that lie in {-1, 0, 1}^n, one of each pair z, -z.

Write z = sum x_j b_j, and fix the x_j from the last to the first. Those from j on determine w, the
part of z orthogonal to b_0 .. b_(j-1). If z is ternary then |w|^2 <= |z|^2 <= n, which leaves
finitely many x_j, and |w|^2 = <w, z> <= |w|_1, which ends most branches.

With more message values the entries lie in -R..R, and the tests are |w|^2 <= n R^2 and |w|^2 <= R |w|_1.
"""

from collections.abc import Callable, Iterator
from math import isqrt

from .fields import Matrix
from .kernel import dot

_SCALE = 2**24
_REPORTED_SHARE = 1e-4


def ternary_vectors(basis: Matrix, report: Callable[[float], None], largest: int = 1) -> Iterator[list[int]]:
    """The basis must be independent. `report` is told roughly what fraction is done. `largest` is R."""
    volume, star = _orthogonalise(basis)
    m, n = len(basis), len(basis[0]) if basis else 0
    corner = n * largest**2
    while m and volume[m] > corner * volume[m - 1]:  # Any x != 0 for this last vector gives |w|^2 > corner.
        m -= 1
    shifts = [[dot(b, star[j]) for b in basis[:m]] for j in range(m)]
    # w is the sum of (c_j / volume[j+1]) (star[j] / volume[j]) for integers c_j. Each factor is
    # scaled and rounded down, which moves their product by less than the sum of their sizes.
    directions = [[_SCALE * a // volume[j] for a in star[j]] for j in range(m)]
    error = sum(
        _SCALE * (isqrt(corner * volume[j] // volume[j + 1]) + 1) + max(map(abs, directions[j]))
        for j in range(m)
    )
    packing = _Packing(n, _SCALE**2 * n * largest + error)
    steps = [packing.pack(direction) for direction in directions]
    x = [0] * m

    def branch(j: int, w: int, norm: int, start: float, share: float) -> Iterator[list[int]]:
        """Try each x_j, given the later ones. `norm` is |w|^2 * volume[j+1], an exact integer."""
        below, above = volume[j], volume[j + 1]
        shift = dot(x[j + 1 :], shifts[j][j + 1 :])
        reach = isqrt(below * (corner * above - norm))
        first, last = -((reach + shift) // above) if norm else 0, (reach - shift) // above
        for choice in range(first, last + 1):
            c = choice * above + shift
            next_norm = (below * norm + c * c) // above
            next_w = w + _SCALE * c // above * steps[j]
            if next_norm * _SCALE**2 > (packing.one_norm(next_w) + n * error) * largest * below:
                continue
            x[j] = choice
            if j > 0:
                part = share / (last + 1 - first)
                if part >= _REPORTED_SHARE:
                    report(start + (choice - first) * part)
                yield from branch(j - 1, next_w, next_norm, start + (choice - first) * part, part)
            else:
                z = [dot(x, column) for column in zip(*basis, strict=True)]
                if 0 < max(map(abs, z)) <= largest:
                    yield z

    if m:
        yield from branch(m - 1, 0, 0, 0.0, 1.0)


class _Packing:
    """Holds n integers, each at most `largest` in size, as the digits of one. Sums carry over."""

    def __init__(self, n: int, largest: int) -> None:
        self._width = (n * largest).bit_length() + 1
        self._tops = self.pack([1 << self._width - 1] * n)

    def pack(self, entries: list[int]) -> int:
        return sum(entry << self._width * place for place, entry in enumerate(entries))

    def one_norm(self, packed: int) -> int:
        raised = packed + self._tops  # A digit has its top bit set exactly when its entry is >= 0.
        nonnegative = raised & self._tops
        positive_parts = raised & (nonnegative - (nonnegative >> self._width - 1))
        # |a| = 2 max(a, 0) - a, and a number is its digit sum modulo the base less one.
        return (2 * positive_parts - packed) % ((1 << self._width) - 1)


def _orthogonalise(basis: Matrix) -> tuple[list[int], Matrix]:
    """Gram-Schmidt in integers: volume[j] is the Gram determinant of the first j vectors, and
    star[j] is volume[j] times the part of b_j orthogonal to them. Every division is exact."""
    volume = [1]
    star: Matrix = []
    for b in basis:
        rest = b
        for j, direction in enumerate(star):
            along = dot(b, direction)
            rest = [
                (volume[j + 1] * a - along * d) // volume[j] for a, d in zip(rest, direction, strict=True)
            ]
        star.append(rest)
        volume.append(dot(b, rest))
    return volume, star
