from random import Random

import numpy as np
import pytest
from recipes import LINEAR, SIGNED, STEPS, differences, drawn_steps, weights, words_towards

import sigcodes
from sigcodes.exact.constructions import FiveRow, Lindstrom, ReedSolomon, SmallPrime
from sigcodes.exact.constructions.five_row import five_row_users
from sigcodes.exact.constructions.steps.step import Word
from sigcodes.exact.messages import MessageSet


@pytest.mark.parametrize("name", STEPS)
def test_a_step_has_its_size_its_kind_and_its_distance(name):
    exact = 0
    for step in drawn_steps()[name]:
        matrix, least = step.matrix, weights(step.matrix, step.kind).min()
        assert matrix.shape == (step.k, step.n)
        assert least >= step.distance, step
        assert set(matrix.flat) <= set(range(step.blank, step.top + 1, 2 if step.kind is SIGNED else 1))
        assert step.kind is not SIGNED or set(matrix[0]) == {-step.top}
        assert step.kind is not LINEAR or set(matrix[:, 0]) == {1}
        exact += least == step.distance
    assert exact > 5, "these cases would not show a distance that is too large by one"


@pytest.mark.parametrize("name", STEPS)
def test_a_step_decodes_errors_and_erasures_that_lead_towards_a_nearest_codeword(name):
    random = Random(0)
    for step in drawn_steps()[name]:
        for z in differences(step.n)[np.argsort(weights(step.matrix), kind="stable")[:6]]:
            u = np.array([max(0, a) if a else random.getrandbits(1) for a in z])
            for y in words_towards(random, step.times(u).tolist(), step.times(u - z).tolist(), step.distance):
                assert step.estimate(Word.of(y)).tolist() == u.tolist(), (step, y)


@pytest.mark.parametrize(
    ("n", "t", "q"),
    [(50, 3, 2), (100, 10, 2), (300, 3, 2), (200, 0, 2), (90, 4, 3), (150, 2, 16), (9, 200, 2)],
)
def test_a_planned_recipe_decodes_up_to_its_distance_and_gives_up_on_noise(n, t, q):
    code, random = sigcodes.construct("recipe", n, t, alphabet=q).construction, Random(n)
    for _ in range(4):
        u = [random.getrandbits(1) for _ in range(n)]
        others = [
            code.encode([a ^ (j == user) for j, a in enumerate(u)]) for user in random.sample(range(n), 9)
        ]
        sent = code.encode(u)
        near = min(others, key=lambda other: sum(a != b for a, b in zip(sent, other, strict=True)))
        words = list(words_towards(random, sent, near, code.designed_distance))
        for y in random.sample(words, min(6, len(words))):
            assert code.decode(y) == tuple(u)
        wrong = random.sample(range(code.k), code.errors)
        y = [a + random.choice((1, -2, 10**30)) * (row in wrong) for row, a in enumerate(sent)]
        assert code.decode(y) == tuple(u)
        assert code.decode([random.choice((None, -(10**30), 3, 2**63)) for _ in sent]) is None


def test_the_five_row_code_has_the_users_of_lindstroms_matrix_with_five_rows_fewer():
    for m in range(4, 14):
        assert five_row_users(m) == sum(x.bit_count() for x in range(2**m - 4))
        assert FiveRow(five_row_users(m)).k == Lindstrom(five_row_users(m)).k + 5


def test_the_first_five_row_code_has_distance_three_by_search():
    assert sigcodes.distance(FiveRow(20).code, jobs=1).lower == 3


@pytest.mark.parametrize("m", [4, 5, 6])
def test_the_five_row_code_mends_any_row_or_any_two_erasures(m):
    code, random = FiveRow(five_row_users(m)), Random(m)
    for row in range(code.k):
        u = tuple(random.getrandbits(1) for _ in range(code.n))
        y = list(code.encode(u))
        y[row] += random.choice((1, -1, 2, 10**30))
        assert code.decode(y) == u
        y[row] = y[random.randrange(code.k)] = None
        assert code.decode(y) == u


@pytest.mark.parametrize(("n", "d", "q", "r"), [(12, 3, 2, 2), (17, 2, 3, 2), (20, 3, 2, 2), (7, 3, 2, 3)])
def test_a_prime_below_the_largest_sum_keeps_the_distance(n, d, q, r):
    code = SmallPrime.shortest(n, d, q, r)
    assert code.prime <= n * (r - 1)
    assert sigcodes.distance(code.code, messages=range(r), jobs=1).lower >= d


@pytest.mark.parametrize(("n", "t", "r"), [(1000, 3, 2), (300, 5, 3), (80, 2, 7)])
def test_the_small_prime_decodes_sums_far_above_the_prime(n, t, r):
    code, random = SmallPrime.shortest(n, 2 * t + 1, 2, r), Random(n)
    assert code.prime < ReedSolomon.shortest(n, t, 2, r).prime
    for u in ((r - 1,) * n, tuple(random.randrange(r) for _ in range(n))):
        near = code.encode((0 if u[0] else 1, *u[1:]))
        for y in words_towards(random, code.encode(u), near, 2 * t + 1):
            assert code.decode(y, MessageSet(range(r))) == u
