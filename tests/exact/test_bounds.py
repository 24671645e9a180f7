from fractions import Fraction
from itertools import count, product
from math import comb

import mpmath
import numpy as np
import pytest
import z3
from brute_force import brute_force_distance
from hypothesis import given, settings
from hypothesis import strategies as st

from sigcodes.exact.bounds import union
from sigcodes.exact.bounds.lower import (
    best_lower_bound,
    counting_bound,
    deletion_bound,
    determinant_bound,
    entropy_bound,
    lower_bounds,
    plotkin_bound,
)
from sigcodes.exact.bounds.union import failure_probability, union_bound
from sigcodes.exact.qnomials import qnomial


def signed_vectors(n):
    return [z for z in product((-1, 0, 1), repeat=n) if z > (0,) * n]


def dot(row, z):
    return sum(a * b for a, b in zip(row, z, strict=True))


def a_code_exists(n, t, q, k):
    """The order of rows is immaterial, so Z3 chooses how often each possible row occurs."""
    times = {row: z3.Int(str(row)) for row in product(range(q), repeat=n)}
    solver = z3.Solver()
    solver.add(*(used >= 0 for used in times.values()), z3.Sum(*times.values()) == k)
    for z in signed_vectors(n):
        solver.add(z3.Sum([used for row, used in times.items() if dot(row, z)]) > 2 * t)
    answer = solver.check()
    assert answer != z3.unknown
    return answer == z3.sat


@pytest.mark.parametrize(("n", "q"), [(1, 2), (2, 2), (3, 2), (4, 2), (2, 3), (3, 3), (2, 4)])
@pytest.mark.parametrize("t", [0, 1, 2])
def test_z3_finds_no_code_below_the_bounds_and_one_at_the_union_bound(n, t, q):
    assert not a_code_exists(n, t, q, best_lower_bound(n, t, q).length - 1)
    assert a_code_exists(n, t, q, union_bound(n, t, q))


@given(st.integers(1, 5), st.integers(2, 5), st.integers(1, 14), st.randoms(use_true_random=True))
def test_no_matrix_is_shorter_than_a_lower_bound(n, q, k, random):
    rows = [[random.randrange(q) for _ in range(n)] for _ in range(k)]
    if distance := brute_force_distance(rows):
        assert all(bound.length <= k for bound in lower_bounds(n, (distance - 1) // 2, q))


@given(st.integers(1, 200), st.integers(0, 20), st.integers(2, 40))
def test_each_bound_is_its_formula(n, t, q):
    a = n * (q - 1) + 1
    ball = lambda k: sum(comb(k, i) * (a - 1) ** i for i in range(t + 1))  # noqa: E731
    assert counting_bound(n, t, q) == next(k for k in count(1) if a**k >= 2**n * ball(k))
    assert deletion_bound(n, t, q) == 2 * t + next(k for k in count(1) if a**k >= 2**n)
    variance = mpmath.mpf(n * (q - 1) ** 2) / 4 + mpmath.mpf(1) / 12
    entropy = mpmath.log(2 * mpmath.pi * mpmath.e * variance, 2) / 2
    assert entropy_bound(n, t, q) == 2 * t + mpmath.ceil(n / entropy)
    assert Fraction(2 * t + 1, plotkin_bound(n, t, q)) <= Fraction((q - 1) * (n + 1), q * n)


@pytest.mark.parametrize(
    ("n", "t", "q", "k"), [(1, 0, 2, 3), (3, 1, 2, 14), (4, 2, 3, 15), (3, 0, 5, 2), (2, 9, 2, 60)]
)
def test_the_union_bound_is_the_exact_sum_rounded_up(n, t, q, k):
    exact = 0
    for z in signed_vectors(n):
        r = Fraction(sum(dot(row, z) == 0 for row in product(range(q), repeat=n)), q**n)
        exact += sum(comb(k, j) * (1 - r) ** j * r ** (k - j) for j in range(2 * t + 1))
    assert exact <= failure_probability(n, t, q, k) <= exact * (1 + Fraction(1, 10**12)) < 1


def test_the_union_bound_exceeds_the_true_share_of_bad_matrices():
    matrices = list(product(product((0, 1), repeat=2), repeat=5))
    bad = Fraction(sum(brute_force_distance(rows) == 0 for rows in matrices), len(matrices))
    assert bad <= failure_probability(2, 0, 2, 5) < 2 * bad


@pytest.mark.parametrize(("n", "t", "q"), [(41, 1, 2), (90, 0, 2), (80, 40, 3), (70, 2, 30)])
def test_grouping_vectors_by_weight_only_loosens_the_bound(n, t, q, monkeypatch):
    k = union_bound(n, t, q)
    grouped = failure_probability(n, t, q, k)
    monkeypatch.setattr(union, "EVERY_SIGN_PATTERN_UP_TO", n)
    assert failure_probability(n, t, q, k) <= grouped < 1
    assert union_bound(n, t, q) >= 0.9 * k


@given(st.integers(2, 60), st.integers(65, 200))
@settings(max_examples=40)
def test_the_estimate_of_a_long_rows_largest_qnomial_holds(q, w):
    assert union._largest_probability(q, w) * q**w > qnomial(q, w, w * (q - 1) // 2)


def mean_eigenvalue(n, q, r):
    return Fraction(n * (q - 1) ** 2 * ((r + 1) ** 2 // 4), 4 * r * (r + 1)) + Fraction(r, 12 * (r + 1))


@given(st.integers(1, 300), st.integers(0, 5), st.integers(2, 40))
@settings(max_examples=40)
def test_the_determinant_bound_is_its_formula(n, t, q):
    def room(r):
        mean = mean_eigenvalue(n, q, r)
        ball = (mpmath.pi * (r + 2)) ** (r / 2) / mpmath.gamma(r / 2 + 1)
        return ball * mpmath.sqrt((r + 1) * (mpmath.mpf(mean.numerator) / mean.denominator) ** r)

    # With one user and one row the cubes form an interval, and the two sides are equal.
    least = next(r for r in count(1) if room(r) >= 2**n * (1 - 1e-12))
    assert determinant_bound(n, t, q) == max(2 * t + least, deletion_bound(n, t, q))


@pytest.mark.parametrize(("r", "n", "q"), [(1, 3, 4), (2, 3, 2), (2, 3, 3), (3, 3, 2), (3, 4, 2), (4, 3, 2)])
def test_no_matrix_has_a_larger_determinant_than_the_bound_allows(r, n, q):
    matrices = np.array(list(product(range(q), repeat=r * n))).reshape(-1, r, n)
    largest = np.linalg.det(matrices @ matrices.transpose(0, 2, 1) / 4 + np.eye(r) / 12).max()
    allowed = (r + 1) * float(mean_eigenvalue(n, q, r)) ** r
    assert largest <= allowed * (1 + 1e-12)
    assert n < r or largest > 0.95 * allowed or (r, n) == (3, 4)


def test_the_determinant_bound_allows_the_published_codes():
    mckay = zip(count(1), (1, 2, 4, 5, 7, 9, 12, 14, 16, 19))  # MathOverflow answer 157651
    lindstrom = [(k, sum(i.bit_count() for i in range(k + 1))) for k in (*range(1, 70), 255, 1023, 4095)]
    joriki = (25, 50)  # Mathematics Stack Exchange question 1341400
    assert all(determinant_bound(n, 0) <= k for k, n in [*mckay, *lindstrom, joriki])
    largest_entries = (1, 2, 4, 7, 13, 24, 44, 84, 161)  # Distinct subset sums, OEIS A276661
    assert all(determinant_bound(n, 0, entry + 1) == 1 for n, entry in enumerate(largest_entries, 1))


def test_huge_sizes_keep_their_order_and_say_what_is_left_out():
    n, t = 10**15, 10**12
    assert [bound.name for bound in lower_bounds(n, t) if bound.length is None] == ["counting"]
    assert best_lower_bound(n, t).length < union_bound(n, t) < 2 * best_lower_bound(n, t).length
