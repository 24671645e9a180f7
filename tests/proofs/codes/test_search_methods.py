"""Each method against the definition, or against an integer programme that shares nothing with it."""

from itertools import product

import numpy as np
import pytest
from brute_force import brute_force_distance, image_weight
from hypothesis import given, settings
from hypothesis import strategies as st
from ortools.sat.python import cp_model

from sigcodes.checkers.verify import verify
from sigcodes.proofs.codes.search import attempt
from sigcodes.proofs.codes.search.annealing import random_entry
from sigcodes.proofs.codes.search.attempt import Searcher
from sigcodes.proofs.codes.search.doubling import greedy_linear_code
from sigcodes.proofs.codes.search.goal import SearchMethod, Target, read_command
from sigcodes.proofs.codes.search.violations import find_violations
from sigcodes.proofs.codes.table.records import Exclusion
from sigcodes.proofs.runtime import Settings, Stopped, StopReason, Workers


def ask(goal, method, effort=4, seed=0):
    with Workers(Settings(), "test") as workers:
        return Searcher(workers, in_process=True).attempt(goal, method, seed=seed, effort=effort)


def assert_meets(goal, code):
    assert (code.k, code.n) == (goal.k, goal.n)
    assert {entry for row in code.rows for entry in row} <= set(range(goal.q))
    assert brute_force_distance(code.rows) >= goal.d


def least_length_by_cp_sat(n, t, q):
    model = cp_model.CpModel()
    counts = {row: model.new_int_var(0, 2 * t + 1, "") for row in product(range(q), repeat=n)}
    for z in product((-1, 0, 1), repeat=n):
        if z > (0,) * n:
            model.add(sum(count for row, count in counts.items() if image_weight([row], z)) >= 2 * t + 1)
    model.minimize(sum(counts.values()))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    assert solver.solve(model) == cp_model.OPTIMAL
    return round(solver.objective_value)


@pytest.mark.parametrize("method", [SearchMethod.EXHAUSTIVE, SearchMethod.COVERING, SearchMethod.COLUMNS])
@pytest.mark.parametrize(
    ("n", "t", "q"), [(2, 2, 2), (3, 1, 2), (3, 3, 2), (4, 0, 2), (4, 1, 2), (3, 2, 3), (3, 1, 4), (2, 1, 5)]
)
def test_exact_methods_agree_with_an_independent_programme(n, t, q, method):
    k = least_length_by_cp_sat(n, t, q)
    assert_meets(Target(n, t, q, k), ask(Target(n, t, q, k), method).code)
    fact = ask(Target(n, t, q, k - 1), method)
    assert fact.k == k - 1
    if method is SearchMethod.EXHAUSTIVE or (method is SearchMethod.COLUMNS and q ** (k - 1) > 2**14):
        assert fact.certificate is None
    else:
        assert verify(fact.certificate)


@pytest.mark.parametrize(("k", "most_users"), [(1, 1), (2, 2), (3, 4), (4, 5), (5, 7)])
def test_exhaustive_search_gives_mckays_values(k, most_users):
    assert_meets(Target(most_users, 0, 2, k), ask(Target(most_users, 0, 2, k), SearchMethod.EXHAUSTIVE).code)
    assert isinstance(ask(Target(most_users + 1, 0, 2, k), SearchMethod.EXHAUSTIVE), Exclusion)


@pytest.mark.parametrize(
    "goal", [Target(7, 1, 2, 8), Target(5, 2, 3, 7), Target(5, 1, 4, 4), Target(6, 2, 2, 10)]
)
def test_cutting_the_search_into_tiny_pieces_loses_no_code(goal, monkeypatch):
    monkeypatch.setattr(attempt, "STEPS_IN_A_PIECE", 200)
    assert_meets(goal, ask(goal, SearchMethod.EXHAUSTIVE, effort=10**9).code)


def test_a_search_in_tiny_pieces_still_ends(monkeypatch):
    monkeypatch.setattr(attempt, "STEPS_IN_A_PIECE", 200)
    assert isinstance(ask(Target(6, 1, 2, 7), SearchMethod.EXHAUSTIVE, effort=10**9), Exclusion)


def test_running_out_of_effort_excludes_nothing(monkeypatch):
    monkeypatch.setattr(attempt, "STEPS_IN_A_PIECE", 200)
    monkeypatch.setattr(attempt, "_NODES_IN_A_PIECE", 2)
    for method in (SearchMethod.EXHAUSTIVE, SearchMethod.COVERING):
        assert ask(Target(6, 1, 2, 7), method, effort=2) is None


def test_a_lost_piece_excludes_nothing(monkeypatch):
    def lose(task):
        raise Stopped(StopReason.LOST_WORKER)

    monkeypatch.setattr(attempt, "search_piece", lose)
    with pytest.raises(Stopped):
        ask(Target(6, 1, 2, 7), SearchMethod.EXHAUSTIVE)


@pytest.mark.parametrize(
    ("goal", "method"),
    [
        (Target(7, 0, 2, 5), SearchMethod.EXCHANGE),
        (Target(7, 0, 3, 3), SearchMethod.EXCHANGE),
        (Target(7, 1, 2, 9), SearchMethod.ANNEAL),
        (Target(4, 20, 2, 80), SearchMethod.ANNEAL),
        (Target(5, 0, 10**6, 1), SearchMethod.ANNEAL),
        (Target(7, 0, 3, 3), SearchMethod.DOUBLING),
        (Target(7, 1, 3, 7), SearchMethod.DOUBLING),
    ],
)
def test_local_search_finds_codes(goal, method):
    found = ask(goal, method)
    assert_meets(goal, found.code)
    asked, way, amounts = read_command(found.command)
    assert (asked, way, amounts["effort"]) == (goal, method, 1)
    assert ask(goal, method, **amounts) == found


def test_local_search_that_fails_excludes_nothing():
    assert ask(Target(6, 0, 2, 4), SearchMethod.EXCHANGE, effort=1) is None


@settings(max_examples=60)
@given(
    st.integers(1, 6),
    st.sampled_from([1, 2, 5, 9, 16, 33, 70]),
    st.sampled_from([2, 3, 5, 300]),
    st.integers(0, 999),
)
def test_violations_are_listed_exactly_when_there_are_some(n, k, q, seed):
    matrix = np.random.default_rng(seed).integers(0, q, (k, n))
    d = brute_force_distance(matrix.tolist())
    assert d == 0 or len(find_violations(matrix, d, q, 4)[0]) == 0
    violations = find_violations(matrix, d + 1, q, 4)[0].tolist()
    assert violations
    assert all(any(z) and image_weight(matrix.tolist(), z) == d for z in violations)


def test_the_compiled_generator_matches_its_definition():
    state, words = 12345, np.array([12345])

    def below(bound):
        nonlocal state
        state = (state * 6364136223846793005 + 1442695040888963407) % 2**64
        return (state >> 33) * bound >> 31

    expected = [3 * below(2) if below(2) else below(4) for _ in range(200)]
    assert [random_entry(words, 4) for _ in range(200)] == expected


@pytest.mark.parametrize(("k", "d", "dimension"), [(5, 1, 5), (7, 3, 4), (17, 5, 9), (23, 7, 12)])
def test_lexicodes_include_the_hamming_and_golay_codes(k, d, dimension):
    span = [0]
    for word in greedy_linear_code(k, d):
        span += [word ^ other for other in span]
    assert len(span) == 2**dimension
    assert min(word.bit_count() for word in span[1:]) == d
