"""Each decoder against trying every message vector, and on words too large for that."""

import json
import random

import pytest
from brute_force import image, message_vectors
from hypothesis import given, settings
from hypothesis import strategies as st
from matrices import message_sets, pooling_design, random_matrix, small_matrices

from sigcodes import decode
from sigcodes.proofs.codes.decoding import strategy

NOISE = st.sampled_from([0, 0, 0, 0, 1, -1, 2**70, None])


@st.composite
def words(draw):
    asked = draw(st.just({"messages": [0, 1], "active": None}) | message_sets())
    matrix = draw(small_matrices(6, 6 if len(asked["messages"]) == 2 else 4))
    sent = [draw(st.sampled_from(asked["messages"])) for _ in matrix[0]]
    y = [None if (e := draw(NOISE)) is None else total + e for total in image(matrix, sent)]
    return matrix, y, draw(st.integers(0, 3)), asked


@pytest.mark.parametrize("method", ["branching", "lattice", "lattice after branching"])
@settings(max_examples=120)
@given(words())
def test_decoding_agrees_with_trying_every_u(method, word):
    matrix, y, errors, asked = word
    fitting = [
        u
        for u in message_vectors(len(matrix[0]), **asked)
        if sum(b not in (a, None) for a, b in zip(image(matrix, u), y, strict=True)) <= errors
    ]
    with pytest.MonkeyPatch.context() as patch:
        if method == "lattice":
            patch.setattr(strategy, "is_small_enough", lambda _: False)
        elif method != "branching":
            patch.setattr(strategy._Search, "_allowance", lambda *_: -1)
            patch.setattr(strategy._Search, "_last_allowance", lambda self, _: -1 if self._has_lattice else 9)
            patch.setattr(strategy, "_QUICK_SECONDS", 0)
        result = decode(matrix, y, errors, **asked)
    assert result.stopped is None and result.erasures == y.count(None)
    assert result.u in (fitting or [None])
    if fitting:
        assert result.unique == (len(fitting) == 1)
        assert result.other_u in ([u for u in fitting if u != result.u] or [None])
        assert all(b in (a + e, None) for a, e, b in zip(image(matrix, result.u), result.e, y, strict=True))


@pytest.mark.parametrize("seed", range(12))
def test_branching_finds_every_u_of_a_small_pooling_design(seed):
    draw, matrix = random.Random(seed), pooling_design(9, 13, 3, seed)
    vectors = message_vectors(13, active=(active := draw.choice([2, 3, 4])))
    y = [max(0, a + draw.choice([0] * 6 + [1, -1])) for a in image(matrix, draw.choice(vectors))]
    misses = [sum(a != b for a, b in zip(image(matrix, u), y, strict=True)) for u in vectors]
    for errors in range(4):
        result, count = decode(matrix, y, errors, active=active), sum(miss <= errors for miss in misses)
        assert result.unique == (count == 1 if count else None) and (result.u is None) == (count == 0)


@pytest.mark.parametrize(
    ("k", "n", "q", "errors"), [(52, 96, 2, 0), (36, 40, 2, 2), (5, 40, 1000, 0), (1, 40, 10**20, 0)]
)
def test_large_codes_recover_what_was_sent(k, n, q, errors):
    matrix, draw = random_matrix(k, n, q), random.Random(1)
    sent = tuple(draw.randrange(2) for _ in range(n))
    y = list(image(matrix, sent))
    for row in draw.sample(range(k), errors):
        y[row] -= 10**25
    assert decode(matrix, y, errors).u == sent


@pytest.mark.parametrize(
    ("matrix", "messages", "users", "errors", "limit"),
    [
        (pooling_design(48, 384, 6), [0, 1], 0, 2, None),
        (pooling_design(48, 384, 6), [0, 1], 6, 1, None),
        (pooling_design(48, 384, 6), [0, 1, 2, 3], 4, 1, 4),
        (pooling_design(48, 384, 6), [-1, 0, 1], 3, 0, 3),
        (random_matrix(40, 300), [0, 1], 3, 1, None),
        (random_matrix(12, 300, 50), [0, 1], 2, 1, 2),
    ],
)
def test_a_sparse_word_is_decoded_and_shown_to_be_the_only_one(matrix, messages, users, errors, limit):
    draw, sent = random.Random(2), [0] * len(matrix[0])
    for user in draw.sample(range(len(sent)), users):
        sent[user] = draw.choice([value for value in messages if value])
    y = [*image(matrix, sent)[:-1], None]
    for row in draw.sample(range(len(y) - 1), errors):
        y[row] += 1
    result = decode(matrix, y, errors, messages=messages, active=limit)
    assert (list(result.u), result.unique) == (sent, True)


def test_half_of_every_row_sum_is_no_special_case(monkeypatch):
    monkeypatch.setattr(strategy, "is_small_enough", lambda _: False)
    assert decode([[3, 5, 8, 0], [1, 1, 2, 0]], [8, 2]).unique is False
    assert decode([[3, 5, 10]], [9]).u is None


def test_a_timeout_is_not_taken_for_no_solution():
    result = decode([[1, 2]], [3], timeout=0)
    assert result.u is None and result.stopped == "timeout"


def test_a_search_that_is_cut_short_does_not_claim_uniqueness(monkeypatch):
    monkeypatch.setattr(strategy, "_SECONDS_FOR_UNIQUENESS", 0.001)
    matrix = pooling_design(48, 384, 6)
    result = decode(matrix, image(matrix, [1] * 6 + [0] * 378), 3)
    assert (result.active_users, result.unique) == ((1, 2, 3, 4, 5, 6), None)


def test_the_known_words(cli, shared, tmp_path):
    for case in json.loads((shared / "channels/expected.json").read_text())["decode"]:
        (tmp_path / "y").write_text(" ".join(map(str, case["y"])))
        design, question = shared / "channels" / case["file"], ["--errors", case["errors"], "--json"]
        found = cli("decode", design, tmp_path / "y", "--active", case["active"], *question).json
        rows = [list(map(int, line.split())) for line in design.read_text().splitlines()]
        assert sum(a != b for a, b in zip(image(rows, found["u"]), case["y"], strict=True)) <= case["errors"]
        assert sum(found["u"]) <= case["active"] and found["unique"] is not None
    folder = shared / "field/decode"
    found = cli("decode", folder / "sparse_code.txt", folder / "sparse_y.txt", "--json").json
    expected = json.loads((folder / "expected.json").read_text())["sparse_y.txt"]
    assert (found["active_users"], found["unique"]) == (expected["active_users"], True)


def test_a_u_that_does_not_explain_y_is_never_returned(monkeypatch):
    monkeypatch.setattr(strategy._Search, "first", lambda _: [1, 1, 1])
    with pytest.raises(RuntimeError, match="does not explain"):
        decode([[1, 2, 4], [1, 0, 0]], [0, 0], 0)
