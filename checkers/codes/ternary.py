"""Lists the nonzero vectors of a lattice that lie in the cube [-R, R]^n, one of each pair z, -z.

Write z = sum x_j b_j = sum c_j s_j, where s_j is the part of b_j orthogonal to b_0 .. b_(j-1). Fixing the
x_j from the last to the first fixes the c_j too. Round each G c_j towards zero to an integer a_j, and let
u = sum a_j s_j over those fixed so far. Then <u, z> = sum a_j c_j |s_j|^2 is known already, and if z is in
the cube,

    <u, z> <= G |z|^2 <= G n R^2, which leaves finitely many x_j;
    <u, z> <= R |u|_1, which ends most branches.

An x_j further from c_j = 0 on the same side makes <u, z> no smaller for the same u. So each side ends at its
first failure. Both tests are made in integers, scaled by S: the left sides rounded down, the right sides up.
"""

from collections.abc import Iterator, Sequence
from math import isqrt
from operator import mul

from ..fields import Matrix
from .kernel import dot

_G, _S = 2**6, 2**16
_BRANCHES = 4096

# The coefficients fixed so far, about S u in packed form, and at most S <u, z>.
_Node = tuple[tuple[int, ...], int, int]


class CubeSearch:
    def __init__(self, basis: Sequence[Sequence[int]], reach: int = 1) -> None:
        """The basis must be independent. `reach` is R."""
        volume, star = _orthogonalise(basis)
        m, n = len(basis), len(basis[0]) if basis else 0
        corner = n * reach**2
        while m and volume[m] > corner * volume[m - 1]:  # Any x != 0 for this last vector leaves the cube.
            m -= 1
        self._basis, self._volume, self._reach, self._most = basis[:m], volume, reach, _S * _G * corner
        self._shifts = [[dot(b, star[j]) for b in basis[j + 1 : m]] for j in range(m)]
        # The first test bounds each a_j, and so what rounding the entries of S s_j does to |S u|_1.
        self._error = n * sum(isqrt(_G**2 * (corner + 1) * volume[j] // volume[j + 1]) for j in range(m))
        self._packing = _Packing(n, _S * _G * n * reach + n + self._error)
        self._steps = [self._packing.pack([_S * a // volume[j] for a in star[j]]) for j in range(m)]
        # The nodes at the first level that has many. Shares of the search are dealt from them.
        self._branches: list[_Node] = [((), self._packing.zero, 0)]
        while 0 < len(self._branches) < _BRANCHES and len(self._branches[0][0]) < m:
            self._branches = [child for node in self._branches for child in self._children(*node)]

    def vectors(self, share: int = 0, shares: int = 1) -> Iterator[list[int]]:
        """The shares 0 .. shares - 1 list every vector between them."""
        pending, m = self._branches[share::shares], len(self._basis)
        while pending:
            x, u, inner = pending.pop()
            if len(x) < m:
                pending += self._children(x, u, inner)
            elif any(x):
                z = [dot(x, column) for column in zip(*self._basis, strict=True)]
                if max(map(abs, z)) <= self._reach:
                    yield z

    def _children(self, x: tuple[int, ...], u: int, inner: int) -> list[_Node]:
        j = len(self._basis) - 1 - len(x)
        below, above = self._volume[j], self._volume[j + 1]  # |s_j|^2 = above / below
        shift = sum(map(mul, x, self._shifts[j]))  # c_j = x_j + shift / above
        nearest, rest = divmod(shift, above)
        children = []
        # While all the coefficients are zero, z and -z are alike, and one side is enough.
        for side, choice, size in ((1, -nearest, rest), (-1, -nearest - 1, above - rest))[: 1 + any(x)]:
            while True:
                a = _G * size // above  # size = |c_j| above
                next_inner = inner + _S * a * size // below
                if next_inner > self._most:
                    break
                next_u = u + side * a * self._steps[j]
                if next_inner > self._reach * (self._packing.one_norm_bound(next_u) + self._error):
                    break
                children.append(((choice, *x), next_u, next_inner))
                choice, size = choice + side, size + above
        return children


class _Packing:
    """Holds n integers, whose sizes add up to at most `largest`, as the digits of one, each raised by half
    the base. Adding a multiple of a packed vector to it adds that multiple to every entry."""

    def __init__(self, n: int, largest: int) -> None:
        self._width = (largest + n).bit_length() + 1
        self._ones, self._full = self.pack([1] * n), (1 << self._width) - 1
        self.zero = self._ones << self._width - 1
        self._halves = n << self._width - 1

    def pack(self, entries: list[int]) -> int:
        return sum(entry << self._width * place for place, entry in enumerate(entries))

    def one_norm_bound(self, raised: int) -> int:
        """The sum of the entries' sizes, and 1 more for each that is not negative."""
        not_negative = raised >> self._width - 1 & self._ones
        # Complementing these leaves every digit at half the base less the size, or less the size and 1.
        # A number is its digit sum modulo the base less one.
        return (self._halves - (raised ^ not_negative * self._full) % self._full) % self._full


def _orthogonalise(basis: Sequence[Sequence[int]]) -> tuple[list[int], Matrix]:
    """Gram-Schmidt in integers: volume[j] is the Gram determinant of the first j vectors, and
    star[j] is volume[j] times the part of b_j orthogonal to them. Every division is exact."""
    volume = [1]
    star: Matrix = []
    for b in basis:
        rest = list(b)
        for j, direction in enumerate(star):
            along = dot(b, direction)
            rest = [
                (volume[j + 1] * a - along * d) // volume[j] for a, d in zip(rest, direction, strict=True)
            ]
        star.append(rest)
        volume.append(dot(b, rest))
    return volume, star
