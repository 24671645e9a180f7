import json
from dataclasses import replace
from itertools import product
from unittest import mock

import numpy as np
import pytest
from brute_force import brute_force_distance, image_weight
from hypothesis import given, settings
from hypothesis import strategies as st
from matrices import planted, random_matrix, small_matrices

import sigcodes
from sigcodes import Code, certify, distance, verify
from sigcodes.proofs.codes.distance import enumeration, halves
from sigcodes.proofs.codes.distance.bitsliced import lightest
from sigcodes.proofs.codes.distance.bracket import Bracket, Floor

METHODS = {
    "auto": {},
    "enumeration": {"engine": "enumeration"},
    "lattice": {"engine": "lattice"},
    "z3-weight": {"engine": "z3", "encoding": "weight"},
    "z3-definition": {"engine": "z3", "encoding": "definition"},
    "z3-reduced": {"engine": "z3", "encoding": "reduced"},
}
every_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)


@every_method
@settings(max_examples=40)
@given(small_matrices(6, 5))
def test_distance_agrees_with_brute_force(method, matrix):
    result = distance(matrix, **method)
    assert result.distance == brute_force_distance(matrix) == image_weight(matrix, result.witness)
    assert result.certificate["claim"]["lower"] == result.distance
    assert verify(json.loads(json.dumps(result.certificate))).valid


@every_method
@settings(max_examples=40)
@given(small_matrices(7, 4), st.integers(0, 4))
def test_t_errors_are_corrected_exactly_when_d_is_at_least_2t_plus_1(method, matrix, errors):
    result = certify(matrix, errors, **method)
    assert result.verdict == ("certified" if brute_force_distance(matrix) > 2 * errors else "refuted")
    assert bool(result) == (result.witness is None)
    assert verify(result.certificate).valid


@given(small_matrices(), st.integers(0, 3))
def test_a_refutation_is_two_sets_of_users_with_one_output(matrix, errors):
    result = certify(matrix, errors)
    if result.verdict == "certified":
        assert result.collision is None
        return
    both = result.collision
    assert both.first_users != both.second_users
    for users, noise in ((both.first_users, both.first_errors), (both.second_users, both.second_errors)):
        assert sum(map(bool, noise)) <= errors
        sums = [sum(row[user - 1] for user in users) for row in matrix]
        assert tuple(a + b for a, b in zip(sums, noise, strict=True)) == both.output


@pytest.mark.parametrize(
    ("k", "n", "q"), [(9, 13, 2), (14, 14, 2), (24, 14, 2), (6, 15, 9), (40, 13, 3), (1, 14, 10**5)]
)
@pytest.mark.parametrize("seed", range(2))
def test_the_fast_engines_agree_past_brute_force(k, n, q, seed):
    matrix = random_matrix(k, n, q, seed)
    expected = distance(matrix, engine="enumeration").distance
    assert distance(matrix).distance == expected
    assert image_weight(matrix, lightest(matrix, [], k)) == expected
    if k < 30:
        result = distance(matrix, engine="lattice")
        assert result.distance == expected
        assert verify(result.certificate).valid


@settings(max_examples=60)
@given(small_matrices(20, 6))
def test_the_bit_sliced_sieve_agrees_with_brute_force(matrix):
    d = brute_force_distance(matrix)
    assert image_weight(matrix, lightest(matrix, [], len(matrix))) == d
    assert image_weight(matrix, lightest(matrix, [], d)) == d
    assert d == 0 or lightest(matrix, [], d - 1) is None


@given(small_matrices(70, 6), st.integers(1, 2), st.sampled_from([5, 25, 3**12]), st.integers(1, 4))
def test_meeting_in_the_middle_agrees_with_brute_force(matrix, reach, most_parts, planes):
    vectors = product(range(-reach, reach + 1), repeat=min(len(matrix[0]), 7 - reach))
    matrix = [row[: 7 - reach] for row in matrix]
    d = min(np.count_nonzero(np.array(matrix, object) @ z) for z in vectors if any(z))
    with mock.patch.object(halves, "_MOST_PARTS", most_parts):
        for limit in (d - 1, d, d + 2):
            if plan := halves.plan_halves(matrix, reach, limit):
                found = filter(None, map(halves.lightest_by_halves, replace(plan, planes=planes).tasks()))
                assert min((image_weight(matrix, z) for z in found), default=None) == (
                    d if limit >= d else None
                )


@pytest.mark.parametrize(("k", "n", "weight", "q"), [(150, 17, 40, 2), (64, 18, 15, 5), (30, 18, 3, 1000)])
def test_halves_and_the_sieve_find_the_same_planted_weight(k, n, weight, q):
    matrix = random_matrix(k, n, q)
    for row in matrix[weight:]:
        row[-1] = sum(row[: n // 2]) - sum(row[n // 2 : -1])
    plan = halves.plan_halves(matrix, 1, weight + 1)
    by_halves = min(image_weight(matrix, z) for z in map(halves.lightest_by_halves, plan.tasks()) if z)
    assert by_halves == image_weight(matrix, lightest(matrix, [], weight + 1)) <= weight


def test_the_enumeration_begins_again_once_a_light_vector_allows_a_cheaper_cover():
    matrix, z = planted(44, 22, 1, q=3)
    with mock.patch.object(enumeration, "_meet_in_the_middle", wraps=enumeration._meet_in_the_middle) as meet:
        result = distance(matrix, engine="enumeration", jobs=1)
    assert result.distance == 1 and result.witness in (tuple(z), tuple(-a for a in z))
    assert meet.call_args.args[2].limit == 0


def test_compiled_enumeration_finds_a_planted_vector_and_nothing_lighter():
    matrix, _ = planted(48, 20, 3)
    result = distance(matrix, engine="enumeration")
    assert result.distance == 3
    assert distance(matrix, engine="lattice").distance == 3


@pytest.mark.parametrize(
    ("k", "n", "errors"),
    [(30, 50, 0), (40, 72, 0), (54, 96, 0), (32, 40, 1), (90, 96, 1), (36, 32, 2), (180, 96, 2)],
)
def test_a_planted_dense_vector_is_refuted(k, n, errors):
    matrix, _ = planted(k, n, 2 * errors)
    result = certify(matrix, errors)
    assert result.verdict == "refuted"
    assert image_weight(matrix, result.witness) <= 2 * errors


def test_far_too_many_users_are_refuted_from_the_first_few():
    matrix = random_matrix(20, 600)
    assert image_weight(matrix, certify(matrix, 0, engine="lattice").witness) == 0


@pytest.mark.parametrize("k", [15, 16, 17, 63, 64, 65, 127, 128, 129, 255, 256, 257, 2**16 - 1, 2**16 + 1])
def test_lengths_around_word_sizes(k):
    matrix = [[1, 3]] * (k - 1) + [[1, 1]]
    assert distance(matrix).distance == k - 1
    if k < 1000:
        assert verify(distance(matrix, engine="lattice").certificate).statement.count(f"d = {k - 1},")
        assert image_weight(matrix, lightest(matrix, [], k - 1)) == k - 1
        assert lightest(matrix, [], k - 2) is None


@pytest.mark.parametrize("bits", [6, 7, 8, 16, 31, 32, 53, 63, 64, 128, 1100])
@pytest.mark.parametrize("offset", [-1, 0, 1])
def test_sums_around_word_sizes(bits, offset):
    big = 2**bits + offset
    for matrix in (
        [[big, big + 1, 2 * big + 1], [1, 3, 9]],
        [[big, big + 1, 2 * big + 3], [big, -big, 3]],
        [[big // 2, big - big // 2, 5, 2**bits + 5]],
    ):
        d = brute_force_distance(matrix)
        assert image_weight(matrix, lightest(matrix, [], len(matrix))) == d
        for engine in ("enumeration", "lattice"):
            result = distance(matrix, engine=engine)
            assert result.distance == d
            assert verify(result.certificate).valid


@pytest.mark.parametrize("n", [63, 64, 65, 129])
def test_powers_of_two_have_distinct_subset_sums(n):
    weights = [2**j for j in range(n)]
    assert certify([weights], 0).verdict == "certified"
    assert certify([[*weights[:-1], sum(weights[:-1:2])]], 0).verdict == "refuted"


def test_evidence_says_whose_word_it_is():
    matrix = random_matrix(14, 16, 4)
    by_z3, by_lattice = (certify(matrix, 0, engine=engine) for engine in ("z3", "lattice"))
    assert (by_z3.evidence, by_lattice.evidence) == ("solver-word", "independently-checkable")
    assert verify(by_z3.certificate).valid


def test_a_timeout_is_undecided_and_keeps_true_bounds():
    matrix = random_matrix(30, 20)
    result = certify(matrix, 1, timeout=0)
    assert (result.verdict, result.stopped, result.witness) == ("undecided", "timeout", None)
    assert not result
    assert image_weight(matrix, result.upper_witness) == result.upper
    assert distance(matrix, timeout=0).distance is None


def test_the_bracket_refuses_an_engine_that_contradicts_another():
    bracket = Bracket(Code.of([[1, 1], [1, 2]]), None, None)
    with pytest.raises(AssertionError):
        bracket.raise_floor(Floor(3))
    bracket.raise_floor(Floor(2))
    for z in ([1, -1], [0, 0], [2, 0]):
        with pytest.raises(AssertionError):
            bracket.offer(z)


@pytest.mark.parametrize(
    "options",
    [
        {"engine": "fast"},
        {"encoding": "x"},
        {"timeout": -1},
        {"timeout": float("nan")},
        {"jobs": 0},
        {"memory": 0},
    ],
)
def test_bad_options_are_named(options):
    with pytest.raises(sigcodes.InputError, match=next(iter(options))):
        distance([[1]], **options)


def test_numpy_and_sympy_matrices_are_taken():
    import numpy
    import sympy

    rows = [[100, 100, 56], [1, 2, 4]]
    assert (
        distance(numpy.array(rows, dtype=numpy.int8)).distance == distance(sympy.Matrix(rows)).distance == 1
    )
