import random
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matrices import random_matrix, small_matrices

from sigcodes import Code
from sigcodes.proofs.codes.decoding import decode_bare
from sigcodes.proofs.runtime import Settings


@settings(max_examples=250)
@given(small_matrices(6, 6), st.integers(0, 3), st.data())
def test_decoding_agrees_with_trying_every_u(matrix, errors, data):
    code = Code.of(matrix)
    sent = data.draw(st.lists(st.integers(0, 1), min_size=code.n, max_size=code.n))
    y = [total + data.draw(st.sampled_from([0, 0, 0, 1, -1, 2**70])) for total in code.times(sent)]
    fitting = [
        u
        for u in product((0, 1), repeat=code.n)
        if sum(a != b for a, b in zip(code.times(u), y, strict=True)) <= errors
    ]
    result = decode_bare(code, y, errors)
    assert result.stopped is None
    assert result.u in (fitting or [None])
    if fitting:
        assert result.unique == (len(fitting) == 1)
        assert [a + b for a, b in zip(code.times(result.u), result.e, strict=True)] == y


@pytest.mark.parametrize(
    ("k", "n", "q", "errors"), [(52, 96, 2, 0), (36, 40, 2, 2), (5, 40, 1000, 0), (1, 40, 10**20, 0)]
)
def test_large_codes_recover_what_was_sent(k, n, q, errors):
    code, draw = Code.of(random_matrix(k, n, q)), random.Random(1)
    sent = tuple(draw.randrange(2) for _ in range(n))
    y = list(code.times(sent))
    for row in draw.sample(range(k), errors):
        y[row] -= 10**25
    assert decode_bare(code, y, errors).u == sent


def test_half_of_every_row_sum_is_no_special_case():
    assert decode_bare(Code.of([[3, 5, 8, 0], [1, 1, 2, 0]]), [8, 2], 0).unique is False
    assert decode_bare(Code.of([[3, 5, 10]]), [9], 0).u is None


def test_a_timeout_is_not_taken_for_no_solution():
    result = decode_bare(Code.of([[1, 2]]), [3], 0, settings=Settings(timeout=0))
    assert result.u is None and result.stopped.reason == "timeout"
