import random
from functools import partial
from itertools import combinations, product
from operator import mul

import numpy as np
import pytest
from brute_force import image_weight
from flint import fmpz_mat
from hypothesis import given
from hypothesis import strategies as st
from matrices import planted, random_matrix, small_matrices

from sigcodes import certify
from sigcodes.checkers.codes.kernel import check_kernel_basis
from sigcodes.checkers.codes.ternary import CubeSearch
from sigcodes.proofs.codes.lattice import pieces
from sigcodes.proofs.codes.lattice.cover import covers
from sigcodes.proofs.codes.lattice.geometry import expected_nodes, geometry, log_norms
from sigcodes.proofs.codes.lattice.kernel import restrict, whole_space
from sigcodes.proofs.codes.lattice.problem import Problem
from sigcodes.proofs.codes.lattice.reduction import REDUCE, _basis, _lattice, lll, strengthen
from sigcodes.proofs.codes.lattice.walk import WHOLE_TREE, PlainWalk, Share, Walk, sampled_sizes
from sigcodes.proofs.runtime import workers


def kernel(matrix):
    return restrict(whole_space(len(matrix[0])), matrix)


def up_to_sign(vectors):
    return sorted(max(tuple(v), tuple(-a for a in v)) for v in vectors)


def walked(basis, n, share=WHOLE_TREE, compiled=False, reach=1):
    if (shape := geometry(basis, [0] * n, reach)) is None:
        return []
    return list((Walk(shape, 1, share) if compiled else PlainWalk(shape, 1)).points(float("inf")))


@given(small_matrices(3, 7))
def test_the_walks_list_exactly_the_ternary_kernel_vectors(matrix):
    n, basis = len(matrix[0]), kernel(matrix)
    expected = [z for z in product((-1, 0, 1), repeat=n) if z > (0,) * n and not image_weight(matrix, z)]
    assert up_to_sign(walked(basis, n)) == expected
    assert up_to_sign(walked(basis, n, compiled=True)) == expected
    assert up_to_sign(CubeSearch(basis).vectors()) == expected


@pytest.mark.parametrize(("k", "n", "q"), [(12, 26, 2), (3, 22, 150), (1, 22, 10**8)])
def test_floats_lose_no_point_that_integers_find(k, n, q):
    basis = kernel(random_matrix(k, n, q))
    exact = up_to_sign(CubeSearch(basis).vectors())
    assert len(exact) > 10
    assert up_to_sign(walked(basis, n, compiled=True)) == exact


@pytest.mark.parametrize(("matrix", "reach"), [([[3, 5, 7]], 90), ([[1, 1, 1, 1, 0]], 4), ([[1] * 9], 1)])
def test_batches_that_overflow_lose_no_point(matrix, reach):
    n, [row] = len(matrix[0]), matrix
    starts = product(range(-reach, reach + 1), repeat=n - 1)
    completed = (divmod(-sum(map(mul, row[1:], z)), row[0]) + z for z in starts)
    expected = [(first, *z) for first, left, *z in completed if not left and abs(first) <= reach]
    basis = kernel(matrix)
    by_checker = [z for share in range(3) for z in CubeSearch(basis, reach).vectors(share, 3)]
    for points in (walked(basis, n, reach=reach), walked(basis, n, compiled=True, reach=reach), by_checker):
        assert up_to_sign(points) == sorted(z for z in expected if z > (0,) * n)


@pytest.mark.parametrize("seed", range(6))
def test_a_corner_of_the_cube_survives_single_precision(seed):
    """At a point without zeros both tests hold with equality, so only the margin keeps it."""
    draw = random.Random(seed)
    z = [draw.choice((-1, 1)) for _ in range(40)]
    rows = [[draw.randrange(1000) for _ in range(39)] for _ in range(7)]
    matrix = [[*row, -z[-1] * sum(map(mul, row, z))] for row in rows]
    assert up_to_sign([z])[0] in up_to_sign(walked(kernel(matrix), 40, compiled=True))
    assert up_to_sign([z])[0] in up_to_sign(CubeSearch(kernel(matrix)).vectors())


@pytest.mark.parametrize("level", [0, 5, 13])
def test_shares_partition_the_tree(level):
    basis = kernel(random_matrix(12, 26))
    shares = [walked(basis, 26, Share(index, 7, level), compiled=True) for index in range(7)]
    assert up_to_sign(point for share in shares for point in share) == up_to_sign(walked(basis, 26))


def test_a_search_in_shares_finds_the_one_vector(monkeypatch):
    """With no allowance for a first look, and no narrow passes, the shares must do it all."""
    monkeypatch.setattr(pieces, "_walk", lambda *arguments: False)
    monkeypatch.setattr(pieces, "_BREADTHS", ())
    monkeypatch.setattr(pieces, "_NODES_PER_PIECE", 500)
    monkeypatch.setattr(workers._this_thread, "is_worker", True, raising=False)
    matrix, z = planted(32, 52, 0)
    assert up_to_sign([certify(matrix, 0).witness]) == up_to_sign([z])
    assert certify(random_matrix(32, 52), 0)


def test_shuffled_walks_find_only_true_answers(monkeypatch):
    monkeypatch.setattr(pieces, "_SHUFFLED_BREADTH", 0.3)
    matrix, z = planted(5, 40, 0, q=2000)
    task = {
        "problem": {
            "matrix": matrix,
            "limit": 0,
            "target": [sum(a for a, b in zip(row, z, strict=True) if b > 0) for row in matrix],
        }
    }
    [basis] = Problem(**task["problem"]).kernels([[list(range(5))]])
    found = [pieces.walk_shuffled(task | {"basis": basis, "seed": seed})["found"] for seed in range(3)]
    assert {tuple(u) for u in found if u} <= {tuple(int(b == sign) for b in z) for sign in (1, -1)}
    assert any(found)


def test_block_reduction_keeps_the_lattice_and_shrinks_the_tree():
    matrix = random_matrix(12, 52, 16)
    before = kernel(matrix)
    after = strengthen(before, partial(expected_nodes, n=52), 0, 1e7)
    check_kernel_basis(matrix, after, 52)
    assert sum(geometry(after, [0] * 52).level_sizes()) < sum(geometry(before, [0] * 52).level_sizes()) / 2


@pytest.mark.parametrize("matrix", [random_matrix(12, 48, 16), [[2**j for j in range(63)]]])
def test_sampling_measures_random_and_structured_trees(matrix):
    shape = geometry(kernel(matrix), [0] * len(matrix[0]))
    walk = Walk(shape, 1)
    list(walk.points(float("inf")))
    assert 1 / 3 < sum(sampled_sizes(shape, 1)) / walk.nodes < 3


def test_rounding_errors_do_not_compound_in_block_reduction():
    draw = random.Random(0)
    basis = restrict(whole_space(80), [[draw.randrange(100) for _ in range(80)] for _ in range(9)])
    lattice = _lattice(basis)
    for block in (10, 20, 30):
        REDUCE(lattice._replace(block=block))
        lengths = np.array(lattice.coordinates[:: lattice.coordinate_size + 1][: len(basis)])
        assert np.log(lengths**2) == pytest.approx(log_norms(_basis(lattice, 80)), abs=1e-9)


@pytest.mark.parametrize("bits", [1, 8, 14, 16, 18, 20, 22, 26, 52, 54, 2000])
def test_compiled_reduction_is_exact_or_gives_up(bits):
    draw = random.Random(bits)
    matrix = [[draw.getrandbits(bits) for _ in range(14)] for _ in range(3)]
    check_kernel_basis(matrix, restrict(whole_space(14), matrix, compiled=True), 14)
    basis = [[draw.getrandbits(bits) + (i == j) for i in range(6)] for j in range(6)]
    reduced = lll(basis)
    assert (reduced is None) == (bits > 30)
    assert reduced is None or fmpz_mat(reduced).hnf() == fmpz_mat(basis).hnf()


@given(small_matrices(6, 6), st.integers(0, 3))
def test_cases_that_share_their_work_get_their_own_kernels(matrix, limit):
    for cover in covers(range(len(matrix)), min(limit, len(matrix) - 1)):
        cases = list(cover.cases())
        for case, basis in zip(cases, Problem(matrix, limit).kernels(cases), strict=True):
            check_kernel_basis([matrix[row] for group in case for row in group], basis, len(matrix[0]))


@given(st.integers(1, 10), st.data())
def test_every_set_of_rows_misses_a_case(k, data):
    limit = data.draw(st.integers(0, k - 1))
    assert list(covers(range(k), limit))
    for cover in covers(range(k), limit):
        cases = [{row for group in case for row in group} for case in cover.cases()]
        assert len(cases) == cover.size and all(cases)
        assert all(any(case.isdisjoint(rows) for case in cases) for rows in combinations(range(k), limit))
