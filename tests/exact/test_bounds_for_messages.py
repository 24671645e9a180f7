"""The bounds for other sets of messages, against codes and probabilities found by brute force."""

from fractions import Fraction
from itertools import combinations, product
from math import comb

import pytest
import z3
from brute_force import image, least_pair_distance, message_vectors
from hypothesis import given, settings
from hypothesis import strategies as st
from matrices import message_sets, random_matrix

from sigcodes.exact.bounds import lower
from sigcodes.exact.bounds.lower import best_lower_bound, deletion_bound, lower_bounds
from sigcodes.exact.bounds.union import failure_probability, union_bound
from sigcodes.exact.messages import MessageSet

KINDS = [([0, 1], 1), ([0, 1, 2], None), ([-1, 0, 1], 1), ([-2, 0, 2, 4], 2), ([3, 5, 7, 9], None)]


def differences(n, messages, active):
    pairs = combinations(message_vectors(n, messages, active), 2)
    return {tuple(b - a for a, b in zip(*pair, strict=True)) for pair in pairs}


def a_code_exists(n, t, q, k, vectors):
    times = {row: z3.Int(str(row)) for row in product(range(q), repeat=n)}
    solver = z3.Solver()
    solver.add(*(used >= 0 for used in times.values()), z3.Sum(*times.values()) == k)
    for rows in {tuple(row for row in times if any(image([row], z))) for z in vectors}:
        solver.add(z3.Sum([times[row] for row in rows]) > 2 * t)
    return {"sat": True, "unsat": False}[str(solver.check())]


@pytest.mark.parametrize(("messages", "active"), KINDS)
@pytest.mark.parametrize(("n", "t", "q"), [(3, 0, 2), (3, 1, 2), (2, 0, 4)])
def test_no_code_lies_below_the_bounds_and_one_lies_at_the_union_bound(n, t, q, messages, active):
    sent, vectors = MessageSet.of(messages, active), differences(n, messages, active)
    assert not a_code_exists(n, t, q, best_lower_bound(n, t, q, sent).length - 1, vectors)
    assert a_code_exists(n, t, q, union_bound(n, t, q, sent), vectors)


@settings(max_examples=60)
@given(message_sets(), st.integers(1, 3), st.sampled_from([2, 3, 40]), st.integers(1, 6))
def test_no_matrix_is_shorter_than_a_lower_bound(asked, n, q, k):
    if d := least_pair_distance(random_matrix(k, n, q), **asked):
        assert all((b.length or 0) <= k for b in lower_bounds(n, (d - 1) // 2, q, MessageSet.of(**asked)))


@pytest.mark.parametrize(("messages", "active"), KINDS)
def test_the_union_bound_is_at_least_the_exact_sum(messages, active):
    n, t, q, k = 3, 1, 3, 16
    rows, total = list(product(range(q), repeat=n)), Fraction(0)
    for z in differences(n, messages, active):
        r = Fraction(image(rows, z).count(0), len(rows))
        total += sum(comb(k, w) * (1 - r) ** w * r ** (k - w) for w in range(2 * t + 1))
    assert total <= failure_probability(n, t, q, k, MessageSet.of(messages, active)) < 1


@pytest.mark.parametrize(
    ("values", "active"), [("0,1", 2), ("0,1", 4), ("0..3", 2), ("-1..1", 3), ("-2..1", 1)]
)
def test_the_variance_of_a_row_is_at_most_the_one_in_the_entropy_bound(values, active):
    n, sent = 5, MessageSet.of(values, active)
    w = min(active, n * sent.reach // len(sent.values))
    drawn = [u for u in message_vectors(n, sent.values) if sum(map(bool, u)) == w]
    entropy, variance = lower._random_senders(n, sent)
    assert entropy.exp().contains(len(drawn))
    for row in product((0, 1), repeat=n):
        sums = image(drawn, row)
        assert not variance * len(sums) ** 2 < len(sums) * sum(a * a for a in sums) - sum(sums) ** 2


def test_one_active_user_needs_the_binary_digits_of_its_number():
    assert [deletion_bound(n, 0, 2, MessageSet.of(active=1)) for n in (7, 8, 1023, 1024)] == [3, 4, 10, 11]


@pytest.mark.parametrize(("values", "active"), [("0,1", 10**9), ("0..65535", None), ("-9..9", 50)])
def test_huge_sizes(values, active):
    sent = MessageSet.of(values, active)
    assert best_lower_bound(10**18, 5, 2, sent).length <= union_bound(10**18, 5, 2, sent)
