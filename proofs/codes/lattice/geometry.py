"""The Gram-Schmidt data that the walk needs: computed exactly, rounded once, with a proven margin."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from math import exp, lgamma, log, pi, sqrt
from operator import mul
from typing import Any, NamedTuple

from flint import fmpz_mat

from sigcodes.proofs.codes.lattice.kernel import Basis, integer_rows, whole_space

_EPSILON, _SINGLE_EPSILON = 2.0**-52, 2.0**-23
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
        return list(map(int, (fmpz_mat([[*x, 1]]) * self._vectors).entries()))

    @cached_property
    def _vectors(self) -> Any:
        return fmpz_mat([*self.basis, self.offset])

    def radii(self, breadth: float) -> list[float]:
        """Bounds on |w|^2 by level. A breadth of 1 misses nothing; less is a heuristic."""
        m, fixed = len(self.basis), self.norm[-1]
        if breadth >= 1:
            return [self.n + self.margin] * m
        typical = self.n - fixed if any(self.offset) else 0.7 * self.n
        return [fixed + typical * min(1, (m - j) / m + breadth) + self.margin for j in range(m)]

    def level_sizes(self, breadth: float = 1) -> list[float]:
        m, fixed = len(self.basis), self.norm[-1]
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
    upper = _upper_triangle(matrix * matrix.transpose())
    volumes = [0.0] + [log(int(upper[j, j])) for j in range(len(basis))]
    return [after - before for before, after in pairwise(volumes)]


def geometry(basis: Basis, offset: list[int], reach: int = 1) -> Geometry | None:
    """None when the cube plainly holds no point. A nonzero offset must lie outside the basis's span."""
    return _geometry(tuple(map(tuple, basis)), tuple(offset), reach)


@lru_cache(maxsize=2)  # The shares of a tree ask for the same one.
def _geometry(given: tuple[tuple[int, ...], ...], start: tuple[int, ...], reach: int) -> Geometry | None:
    basis, offset, n = list(map(list, given)), list(start), len(start)
    corner = n * reach**2  # The squared length of the cube's longest points.
    exact, m, is_affine = _eliminate(basis), len(basis), any(offset)
    if is_affine:
        offset = _nearest_plane(offset, basis, exact)
    # A last coefficient x != 0 would put |x| |star|, or with an offset half of that, beyond a corner.
    while m and exact.volume[m] > (4 if is_affine else 1) * corner * exact.volume[m - 1]:
        m -= 1
    if not m and not is_affine:
        return None
    if is_affine:
        exact = _eliminate([*basis[:m], offset])
        if exact.volume[m + 1] > corner * exact.volume[m]:
            return None
    volume, size = exact.volume, m + is_affine
    norm = [volume[j + 1] / (volume[j] * reach**2) for j in range(size)]
    star = [_over(exact.stars[j], volume[j] * reach) for j in range(size)]
    mu = [
        [0.0] * (j + 1) + _over(exact.products[j][j + 1 : size], volume[j + 1]) + [0.0] * (not is_affine)
        for j in range(m)
    ]
    longest_steps = [sqrt(n / squared) for squared in norm]
    coordinates = [_over(list(map(abs, exact.coordinates[j][:size])), volume[j]) for j in range(size)]
    largest_x = max(sum(map(mul, longest_steps, column)) for column in zip(*coordinates, strict=True))
    if not is_affine:
        norm.append(0.0)
        star.append([0.0] * n)
    return Geometry(basis[:m], offset, mu, star, norm, _margin(n, mu, norm, largest_x), reach)


def _over(numerators: list[int], denominator: int) -> list[float]:
    return [numerator / denominator for numerator in numerators]


def _margin(n: int, mu: list[list[float]], norm: list[float], largest_x: float) -> float:
    """A bound on the rounding error of either test, anywhere on the way to a point of the cube.

    There |x_i| <= largest_x and |w|^2 <= n. A sum of s rounded products is off by at most
    (s + 3) epsilon times the sum of their sizes, in any order, fused or not. That bounds the error
    of a centre, so of one step, so of w. Centres and |w|^2 have double precision, while w and |w|_1
    may have single: a step then rounds its two factors, their product and the sum, each by at most
    half an epsilon of sqrt(n). The factor 4 covers both sides and the rounding here.
    """
    terms = len(norm)
    largest_mu = max([1.0] + [max(map(abs, row)) for row in mu])
    centre_error = (terms + 3) * _EPSILON * terms * largest_x * largest_mu
    w_error = terms * (centre_error * sqrt(max(norm)) + 3 * _SINGLE_EPSILON * sqrt(n))
    return 4 * (sqrt(n) * w_error + w_error**2 + (n + terms + 4) * _SINGLE_EPSILON * n)


class _Exact(NamedTuple):
    """volume[j] is the Gram determinant of the first j vectors. The rest is about volume[j] times star[j]:
    the vector itself, its products with the vectors, and its coordinates in them."""

    volume: list[int]
    stars: Basis
    products: Basis
    coordinates: Basis


def _eliminate(vectors: Basis) -> _Exact:
    """Fraction-free elimination of [Gram | identity]."""
    if not vectors:
        return _Exact([1], [], [], [])
    matrix, m = fmpz_mat(vectors), len(vectors)
    blocks = zip((matrix * matrix.transpose()).tolist(), whole_space(m), strict=True)
    table = integer_rows(_upper_triangle(fmpz_mat([gram + unit for gram, unit in blocks])))
    products, coordinates = [row[:m] for row in table], [row[m:] for row in table]
    volume = [1] + [row[j] for j, row in enumerate(table)]
    return _Exact(volume, integer_rows(fmpz_mat(coordinates) * matrix), products, coordinates)


def _upper_triangle(matrix: fmpz_mat) -> fmpz_mat:
    """Its diagonal holds the leading minors only if no rows were swapped, as for independent vectors."""
    permutation, _, _, upper = matrix.fflu()
    if not permutation.is_one():
        raise AssertionError("elimination swapped the rows of a Gram matrix")
    return upper


def _nearest_plane(offset: list[int], basis: Basis, exact: _Exact) -> list[int]:
    for j in reversed(range(len(basis))):
        volume = exact.volume[j + 1]
        multiple = (2 * sum(map(mul, offset, exact.stars[j])) + volume) // (2 * volume)
        offset = [a - multiple * b for a, b in zip(offset, basis[j], strict=True)]
    return offset
