import mpmath
import pytest
from flint import arb

from sigcodes.exact.bounds import collisions
from sigcodes.exact.bounds.lower import collision_bound, determinant_bound
from sigcodes.exact.constructions.lindstrom import lindstrom_users
from sigcodes.exact.precision import working_precision


def mean_by_quadrature(v):
    """Of ln(2 cos^2 x), for a Gaussian x of variance v. It uses no series."""
    ends = [0, *((j + 0.5) * mpmath.pi for j in range(4))]
    density = lambda x: mpmath.npdf(x, 0, mpmath.sqrt(v))  # noqa: E731
    return 2 * mpmath.quad(lambda x: mpmath.log(2 * mpmath.cos(x) ** 2) * density(x), ends)


def entropy_of_the_nearest_integer(s):
    chances = [mpmath.ncdf(0.5 - abs(j), 0, s) - mpmath.ncdf(-0.5 - abs(j), 0, s) for j in range(-9, 10)]
    return -sum(p * mpmath.log(p) for p in chances)


@pytest.mark.parametrize(
    ("n", "r", "v"), [(5, 3, 0.3), (22, 9, 0.2), (100, 30, 0.14), (1000, 205, 0.1), (9, 1, 0.7)]
)
def test_the_excess_is_just_below_what_quadrature_gives(n, r, v):
    s_squared = v / (mpmath.pi**2 * ((r + 1) ** 2 // 4) / (r + 1))
    entropy = (r * mpmath.log(2 * mpmath.pi * mpmath.e * s_squared) - mpmath.log(r + 1)) / 2
    true = n * mean_by_quadrature(v) + entropy - r * entropy_of_the_nearest_integer(mpmath.sqrt(s_squared))
    with working_precision(128):
        found = float(collisions._excess(n, r, arb(v), arb(float(s_squared)), collisions._terms(v)))
    assert found <= true + 1e-9
    assert r < 30 or found > true - 1e-6


@pytest.mark.parametrize(
    ("n", "t", "k"), [(50, 3, 24), (100, 1, 33), (300, 3, 81), (996, 1, 207), (1000, 3, 212)]
)
def test_it_is_above_the_determinant_bound(n, t, k):
    assert determinant_bound(n, t) < collision_bound(n, t) == k


def test_it_allows_lindstroms_matrix_at_every_size():
    for k in (*range(1, 70), *(2**m - 1 for m in range(7, 56, 6))):
        assert collision_bound(lindstrom_users(k), 0) <= k


def test_it_allows_one_row_of_powers_of_two():
    assert {collision_bound(n, 0, 2 ** (n - 1) + 1) for n in (1, 2, 3, 10, 60, 255)} == {1}


def test_an_enclosure_that_is_too_wide_excludes_nothing():
    with working_precision(128):
        assert collisions.is_excluded(1000, 2, 205)
    with working_precision(4):
        assert not collisions.is_excluded(1000, 2, 205)
