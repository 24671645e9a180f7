"""The Gram-Schmidt data that the walk needs: computed exactly, rounded once, with a proven margin."""

from dataclasses import dataclass
from itertools import pairwise
from math import exp, lgamma, log, pi, sqrt
from operator import mul

from flint import fmpz_mat

from sigcodes.proofs.codes.lattice.kernel import Basis, integer_rows, whole_space

_EPSILON = 2.0**-52
# A random w has |w|_1^2 near (2/pi) n |w|_2^2, so Hoelder's test acts like a ball of about this share.
_HOELDER_SHARE = 0.64


@dataclass(frozen=True)
class Geometry:
    """The points offset + sum x_j basis[j]. Level j belongs to basis[j], and level m to the offset.

    The cube is [-reach, reach]^n. `star` and `norm` are divided by the reach, so the walk sees [-1, 1]^n.
    """

    basis: Basis
    offset: list[int]
    mu: list[list[float]]  # mu[j][i] is the coefficient of star[j] in vector i, for i > j; else 0.
    star: list[list[float]]
    norm: list[float]  # |star[j]|^2
    margin: float
    reach: int = 1

    @property
    def n(self) -> int:
        return len(self.offset)

    def is_in_cube(self, point: list[int]) -> bool:
        """Zero does not count."""
        return 0 < max(map(abs, point)) <= self.reach

    def point(self, x: list[int]) -> list[int]:
        return [sum(map(mul, [*x, 1], column)) for column in zip(*self.basis, self.offset, strict=True)]

    def radii(self, breadth: float) -> list[float]:
        """Bounds on |w|^2 by level. A breadth of 1 misses nothing; less is a heuristic."""
        m, fixed = len(self.basis), self.norm[-1]
        if breadth >= 1:
            return [self.n + self.margin] * m
        typical = self.n - fixed if any(self.offset) else 0.7 * self.n
        return [fixed + typical * min(1, (m - j) / m + breadth) + self.margin for j in range(m)]

    def level_sizes(self, breadth: float = 1) -> list[float]:
        m, fixed = len(self.basis), self.norm[-1]
        if breadth >= 1:
            return level_sizes(self.norm[:m], [_HOELDER_SHARE * (self.n - fixed)] * m)
        # Narrow radii above a level also thin it; 0.8 is a fit.
        radii = [min(0.8 * (r - fixed), _HOELDER_SHARE * (self.n - fixed)) for r in self.radii(breadth)]
        return level_sizes(self.norm[:m], radii)


def level_sizes(norms: list[float], radii: list[float]) -> list[float]:
    """Estimate the nodes at each level, from the top down, by the volume of a ball."""
    sizes, log_cell = [], 0.0
    for depth, (norm, radius) in enumerate(zip(reversed(norms), reversed(radii), strict=True), 1):
        log_cell += log(norm) / 2
        log_ball = depth / 2 * log(pi * max(radius, 1e-9)) - lgamma(depth / 2 + 1)
        sizes.append(1 + exp(min(log_ball - log_cell, 200)))
    return sizes


def expected_nodes(norms: list[float], n: float) -> float:
    """Estimate the whole walk of a lattice with these Gram-Schmidt norms."""
    m = max((j + 1 for j, norm in enumerate(norms) if norm <= n), default=0)
    return sum(level_sizes(norms[:m], [_HOELDER_SHARE * n] * m))


def log_norms(basis: Basis) -> list[float]:
    """The logarithms of the squared Gram-Schmidt norms, which can themselves be past any float."""
    if not basis:
        return []
    matrix = fmpz_mat(basis)
    upper = (matrix * matrix.transpose()).fflu()[3]
    volumes = [0.0] + [log(int(upper[j, j])) for j in range(len(basis))]
    return [after - before for before, after in pairwise(volumes)]


def geometry(basis: Basis, offset: list[int], reach: int = 1) -> Geometry | None:
    """None when the cube plainly holds no point. A nonzero offset must lie outside the basis's span."""
    n = len(offset)
    corner = n * reach**2  # The squared length of the cube's longest points.
    volume, table = _eliminate(basis)
    m, is_affine = len(basis), any(offset)
    if is_affine:
        offset = _nearest_plane(offset, basis, volume, [row[m : m + n] for row in table])
    # A last coefficient x != 0 would put |x| |star|, or with an offset half of that, beyond a corner.
    while m and volume[m] > (4 if is_affine else 1) * corner * volume[m - 1]:
        m -= 1
    if not m and not is_affine:
        return None
    vectors = basis[:m] + [offset] * is_affine
    if len(vectors) != len(basis) or is_affine:
        volume, table = _eliminate(vectors)
    size = len(vectors)
    if is_affine and volume[size] > corner * volume[m]:
        return None
    norm = [volume[j + 1] / (volume[j] * reach**2) for j in range(size)]
    star = [[a / (volume[j] * reach) for a in table[j][size : size + n]] for j in range(size)]
    mu = [[table[j][i] / volume[j + 1] if j < i < size else 0.0 for i in range(m + 1)] for j in range(m)]
    largest_x = max(
        sum(sqrt(n / norm[j]) * abs(table[j][size + n + i] / volume[j]) for j in range(i, size))
        for i in range(size)
    )
    if not is_affine:
        norm.append(0.0)
        star.append([0.0] * n)
    return Geometry(basis[:m], offset, mu, star, norm, _margin(n, mu, norm, largest_x), reach)


def _margin(n: int, mu: list[list[float]], norm: list[float], largest_x: float) -> float:
    """A bound on the rounding error of either test, anywhere on the way to a point of the cube.

    There |x_i| <= largest_x and |w|^2 <= n. A sum of s rounded products is off by at most
    (s + 3) epsilon times the sum of their sizes, in any order, fused or not. That bounds the error
    of a centre, so of one step, so of w. The factor 4 covers both sides and the rounding here.
    """
    terms = len(norm)
    largest_mu = max([1.0] + [max(map(abs, row)) for row in mu])
    centre_error = (terms + 3) * _EPSILON * terms * largest_x * largest_mu
    w_error = terms * (centre_error * sqrt(max(norm)) + 5 * _EPSILON * sqrt(n))
    return 4 * (sqrt(n) * w_error + w_error**2 + (n + terms + 4) * _EPSILON * n)


def _eliminate(vectors: Basis) -> tuple[list[int], Basis]:
    """Fraction-free elimination of [Gram | vectors | identity].

    volume[j] is the Gram determinant of the first j vectors. Row j comes out as volume[j] times:
    the products of star[j] with the vectors, star[j], and its coordinates in the vectors.
    """
    if not vectors:
        return [1], []
    matrix = fmpz_mat(vectors)
    blocks = zip((matrix * matrix.transpose()).tolist(), vectors, whole_space(len(vectors)), strict=True)
    table = integer_rows(fmpz_mat([gram + vector + unit for gram, vector, unit in blocks]).fflu()[3])
    return [1] + [row[j] for j, row in enumerate(table)], table


def _nearest_plane(offset: list[int], basis: Basis, volume: list[int], stars: Basis) -> list[int]:
    for j in reversed(range(len(basis))):
        multiple = (2 * sum(map(mul, offset, stars[j])) + volume[j + 1]) // (2 * volume[j + 1])
        offset = [a - multiple * b for a, b in zip(offset, basis[j], strict=True)]
    return offset
