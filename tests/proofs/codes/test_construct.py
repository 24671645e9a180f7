import json
from fractions import Fraction
from hashlib import sha256
from itertools import combinations

import pytest
from brute_force import brute_force_distance
from hypothesis import example, given, settings
from hypothesis import strategies as st

from sigcodes import bounds, construct, decode, encode, verify
from sigcodes.exact.bounds.union import failure_probability
from sigcodes.exact.constructions import RandomDraw, from_recipe
from sigcodes.proofs.codes.construct.kronecker import shortest_kronecker
from sigcodes.proofs.codes.distance.questions import distance
from sigcodes.proofs.codes.distance.results import Engine
from sigcodes.proofs.runtime import Settings

METHODS = ["reed-solomon", "kronecker", "random", "best"]


@pytest.mark.parametrize("engine", [Engine.Z3, Engine.ENUMERATION])
@pytest.mark.parametrize(
    ("method", "n", "t", "q"),
    [("lindstrom", 12, 0, 2), ("kronecker", 14, 1, 5), *((method, 6, 1, 2) for method in METHODS)],
)
def test_two_engines_confirm_the_guarantee(method, n, t, q, engine):
    code = construct(method, n, t, alphabet=q, jobs=1)
    assert distance(code.code, engine=engine, settings=Settings(jobs=1)).distance > 2 * code.errors >= 2 * t


@given(st.sampled_from(METHODS), st.integers(1, 6), st.integers(0, 8), st.sampled_from([2, 3, 7, 2**70]))
@example("best", 1, 0, 2)
@example("random", 1, 9, 2)
@settings(max_examples=40)
def test_every_certified_code_is_as_promised_and_above_every_lower_bound(method, n, t, q):
    code = construct(method, n, t, alphabet=q, jobs=1)
    rows = code.tolist()
    assert verify(code.certificate).valid
    assert (len(rows), len(rows[0])) == (code.k, n) and all(0 <= entry < q for row in rows for entry in row)
    assert brute_force_distance(rows) > 2 * code.errors >= 2 * t
    assert bounds(n, code.errors, alphabet=q).lower <= code.k


@pytest.mark.parametrize("method", ["random", "best"])
def test_searched_codes_correct_every_pattern_of_error_positions(method):
    code, u = construct(method, 4, 2, jobs=1), (1, 0, 1, 1)
    for places in (places for errors in range(3) for places in combinations(range(code.k), errors)):
        y = [value + (row in places) * (1, -(10**20))[row % 2] for row, value in enumerate(encode(code, u))]
        result = decode(code, y, jobs=1)
        assert (result.u, result.unique) == (u, True)


@pytest.mark.parametrize(("n", "t", "q"), [(7, 1, 2), (12, 0, 2), (6, 3, 3), (300, 2, 2), (90, 30, 2)])
def test_best_is_no_longer_than_any_certified_code(n, t, q):
    codes = [construct(method, n, t, alphabet=q, jobs=1) for method in METHODS]
    assert codes[-1].errors >= t and verify(codes[-1].certificate).valid
    assert codes[-1].k == min(code.k for code in codes if code.errors is not None)


def test_bounds_give_each_constructions_true_length():
    lengths = {bound.name: bound.length for bound in bounds(100, 30).upper_bounds}
    assert lengths["lindstrom"] is None
    for method in ("reed-solomon", "kronecker"):
        assert lengths[method] == len(construct(method, 100, 30).tolist())
    assert lengths["short-kronecker"] == len(construct("best", 100, 30).tolist())


def test_a_failed_draw_is_followed_by_another():
    codes = (construct("random", 4, 1, seed=seed, jobs=1).construction for seed in range(100))
    late = next(code for code in codes if code.draw > 0)
    assert brute_force_distance(RandomDraw(4, late.k, 2, late.seed, 0).code.rows) < 3
    assert brute_force_distance(late.code.rows) >= 3


def test_a_large_random_code_is_not_called_certified():
    code = construct("random", 300, 5)
    assert code.errors is None and not verify(code.certificate).valid
    assert code.failure_probability == failure_probability(300, 5, 2, code.k) < Fraction(1, 10**9)


def test_many_errors_reach_the_fraction_that_theorem_5_promises():
    code = shortest_kronecker(60, 3000)
    assert code.outer.designed_distance / code.outer.length > 0.45
    assert code.errors / code.k > 1 / 8


@pytest.mark.parametrize(
    ("name", "sizes", "digest"),
    [
        ("lindstrom", (40, 0, 2), "0d7135646520d9fb"),
        ("reed-solomon", (30, 2, 3), "bbeef70d75d062a5"),
        ("kronecker", (150, 60, 3), "8d7cf9ded978f1ab"),
        ("random", (6, 1, 300), "27bc06b90a71fdc5"),
        ("record", None, "830fbb61bb6dff66"),
    ],
)
def test_stored_recipes_and_seeds_keep_their_matrices(name, sizes, digest, root):
    stored = json.loads((root / f"tests/fixtures/format-1/construction-{name}.json").read_text())
    rows = from_recipe(stored["recipe"]).code.tolist()
    assert sha256(json.dumps(rows).encode()).hexdigest()[:16] == digest
    assert verify(stored).valid and verify(stored | {"matrix": rows}).valid
    if sizes is not None:
        n, t, q = sizes
        assert construct(name, n, t, alphabet=q, seed=7, jobs=1).tolist() == rows
