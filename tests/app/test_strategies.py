from itertools import product

import pytest
from brute_force import least_pair_distance, message_vectors
from hypothesis import find, given, settings
from hypothesis import strategies as st
from matrices import message_sets

import sigcodes
from sigcodes.strategies import active_sets, adversarial_errors, codes, correcting_codes


def weight(vector):
    return sum(map(bool, vector))


@given(codes(k=3, n=st.integers(2, 4), q=5))
def test_codes_have_the_shape_asked_for(code):
    assert code.k == 3 and 2 <= code.n <= 4
    assert all(0 <= entry < 5 for row in code.rows for entry in row)


@settings(max_examples=25)
@given(correcting_codes(1, n=st.integers(1, 4)), st.data())
def test_a_correcting_code_survives_its_adversary(code, data):
    assert min(weight(code.times(z)) for z in product((-1, 0, 1), repeat=code.n) if any(z)) >= 3
    u = data.draw(active_sets(code.n))
    e = data.draw(adversarial_errors(code, u, 1))
    assert weight(e) <= 1
    assert sigcodes.decode(code, [x + y for x, y in zip(code.times(u), e, strict=True)], 1).u == u


@settings(max_examples=25)
@given(message_sets(3), st.data())
def test_the_strategies_keep_to_their_messages(asked, data):
    code = data.draw(correcting_codes(1, erasures=1, n=st.integers(1, 3), **asked))
    assert least_pair_distance(code.rows, **asked) >= 4
    u = data.draw(active_sets(code.n, **asked))
    e = data.draw(adversarial_errors(code, u, 1, **asked))
    assert u in message_vectors(code.n, **asked) and weight(e) <= 1
    y = [None, *(total + error for total, error in zip(code.times(u), e, strict=True))]
    assert sigcodes.decode(code, y[:1] + y[2:], 1, **asked).u == u


def test_the_adversary_aims_at_other_messages():
    errors = adversarial_errors([[1, 0], [1, 0], [0, 1234567]], [0, 1], 1, messages="-3..1", active=1)
    assert find(errors, lambda e: e[2] == -4 * 1234567) == (0, 0, -4 * 1234567)


def test_the_adversary_finds_the_one_error_that_confuses_a_weak_code():
    confusing = (0, 0, 987654321)
    errors = adversarial_errors([[1, 0], [1, 0], [0, 987654321]], [0, 0], 1)
    assert find(errors, lambda e: e == confusing) == confusing


@pytest.mark.parametrize(
    "make",
    [
        lambda: codes(k=0),
        lambda: active_sets(1.5),
        lambda: correcting_codes(-1),
        lambda: adversarial_errors([[1, 1]], [1], 1),
        lambda: adversarial_errors([[1]], [2], 1),
        lambda: adversarial_errors([[1, 1]], [1, 1], 1, active=1),
        lambda: active_sets(3, messages="1,2", active=1),
    ],
)
def test_bad_sizes(make):
    with pytest.raises(sigcodes.InputError):
        make()
