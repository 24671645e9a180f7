"""The numbers that `bounds` prints, against the formulas that Coq proved and against mpmath."""

from fractions import Fraction
from itertools import product
from math import comb

import mpmath
import pytest

from sigcodes.exact.bounds import union
from sigcodes.exact.bounds.lower import lower_bounds
from sigcodes.exact.bounds.union import failure_probability, union_bound
from sigcodes.exact.messages import BINARY, MessageSet
from sigcodes.exact.precision import working_precision
from sigcodes.proofs import paper
from sigcodes.proofs.paper import extensions, random_codes
from sigcodes.proofs.statements.language.evaluation import compile_test

PAPER = paper.catalogue()
USERS = (*range(1, 13), 100, 10**6, 10**12 + 1, 10**18)


@pytest.fixture(autouse=True)
def _fifty_digits():
    with mpmath.workdps(50):
        yield


def printed(name, n, t, q, messages=BINARY):
    return next(each.length for each in lower_bounds(n, t, q, messages) if each.name == name)


def is_least(k, holds, **point):
    return holds(point | {"k": k}) and not holds(point | {"k": k - 1})


@pytest.mark.parametrize(("name", "proved"), [("entropy", "bounds/entropy"), ("deletion", "bounds/counting")])
def test_a_lower_bound_is_the_least_length_that_its_proved_formula_allows(name, proved):
    holds = compile_test(PAPER[proved].tree)
    for n, t, q in product(USERS, (0, 7), (2, 5)):
        assert is_least(printed(name, n, t, q), holds, n=n, t=t, q=q), (n, t, q)


def test_plotkins_bound_is_the_proved_one_where_the_symbols_share_evenly():
    holds = compile_test(PAPER["theorem-3/repaired"].tree)
    for n, t, q in product((29, 10**18 - 1 - 10**18 % 30), (0, 7, 10**12), (2, 3, 5)):
        assert is_least(printed("plotkin", n, t, q), holds, n=n, t=t, q=q), (n, t, q)


@pytest.mark.parametrize(
    ("name", "formula", "sizes"),
    [
        ("entropy", extensions.ENTROPY_OF_FEW, product((100, 10**18), (1, 2, 30))),
        ("entropy", extensions.ENTROPY_OF_VALUES, [(n, n) for n in USERS]),
        ("counting", extensions.COUNTING.partition(" and ")[0], [(10**12, 3), (40, 40)]),
        ("deletion", extensions.COUNTING.partition(" and ")[2], [(10**12, 3), (40, 40)]),
    ],
    ids=["few", "values", "balls", "rows"],
)
def test_the_bounds_for_other_messages_are_the_proved_ones(name, formula, sizes):
    holds = compile_test(extensions._tree(formula))
    for (n, m), r, q in product(sizes, (2, 5), (2, 3)):
        k = printed(name, n, 4, q, MessageSet(range(r), m))
        assert is_least(k, holds, n=n, m=m, r=r, q=q, t=4), (n, m, r, q)


@pytest.mark.parametrize("n", [10**6, 10**12, 10**18])
def test_the_entropy_bound_agrees_with_mpmath(n):
    def rows(bits, variance):
        return 6 + mpmath.ceil(2 * bits / mpmath.log(2 * mpmath.pi * mpmath.e * (12 * variance + 1) / 12, 2))

    assert printed("entropy", n, 3, 2) == rows(n, mpmath.mpf(n) / 4)
    # With one active user the variance is 1/4, so the term 1/12 decides several rows.
    assert printed("entropy", n, 3, 2, MessageSet(range(2), 1)) == rows(mpmath.log(n, 2), mpmath.mpf(1) / 4)


def union_sum(r, m, k, n, t):
    """As Quantities.v defines it, for q = 2."""
    total = 0
    for w in range(1, min(n, 2 * m) + 1):
        zero = mpmath.mpf(comb(w, w // 2)) / 2**w
        term, tail = zero**k, 0
        for j in range(2 * t + 1):
            term, tail = term * (k - j) / (j + 1) * (1 - zero) / zero, tail + term
        total += mpmath.binomial(n, w) * (2 * r - 2) ** w / 2 * tail
    return total


@pytest.mark.parametrize(("n", "m", "r", "t"), [(10**12, 20, 3, 5), (10**18, 3, 9, 100), (1, 1, 3, 4000)])
def test_the_union_bound_is_the_least_length_at_which_the_proved_sum_is_below_1(n, m, r, t):
    k = union_bound(n, t, 2, MessageSet(range(r), m))
    assert union_sum(r, m, k, n, t) < 1
    assert t > 100 or union_sum(r, m, k - 1, n, t) >= 1  # A long tail is bounded, and not summed.


def test_a_long_tail_is_covered():
    bound = failure_probability(1, 4000, 2, 16_300, MessageSet(range(3), 1))
    assert 1 <= bound.numerator / (bound.denominator * union_sum(3, 1, 16_300, 1, 4000)) < 1.05


def test_with_every_user_active_it_is_within_one_percent():
    k = union_bound(1000, 3)
    assert union_sum(2, 1000, k, 1000, 3) < 1 < union_sum(2, 1000, k - k // 100, 1000, 3)


@pytest.mark.parametrize(("q", "w"), [(2, 65), (3, 70), (1000, 80)])
def test_the_chance_that_a_heavy_row_vanishes_has_both_terms(q, w):
    with working_precision(200):
        bound = mpmath.mpf(union._largest_probability(q, w).mid().str(50, radius=False))
    ends = [2 * mpmath.pi / q * 2**i for i in range(4)]
    beyond_the_peak = mpmath.quad(lambda x: (mpmath.pi / (q * x)) ** w, ends)
    peak = mpmath.sqrt(6 / (mpmath.pi * w * (q * q - 1)))
    assert mpmath.almosteq((bound - peak) * mpmath.pi / beyond_the_peak, 1, 1e-9)


@pytest.mark.parametrize(("q", "tau", "m"), [(2, Fraction(0), 100), (7, Fraction(1, 4), 128)])
def test_the_finite_length_suffices_where_its_leading_term_rules(q, tau, m):
    rate = float(1 - 2 * tau) * mpmath.log(q * 2 ** (m // 2 - 2)) - mpmath.log(2)
    leading = (2**m + 1) * mpmath.log(3) / rate
    assert random_codes._length_at({"q": q, "tau": tau, "n": 2**m}) == int(leading) + 1
    assert PAPER["theorem-4/finite-length"].at(q=q, tau=tau, m=m).outcome == "holds"
