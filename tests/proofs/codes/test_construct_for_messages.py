"""Codes for other sets of messages: their distance by brute force, their decoders and their certificates."""

import json
import random

import pytest
from brute_force import image, least_pair_distance
from hypothesis import given, settings
from hypothesis import strategies as st
from matrices import message_sets

from sigcodes import InputError, bounds, certify, construct, decode, encode, verify
from sigcodes.exact.constructions import Lindstrom, from_recipe
from sigcodes.exact.constructions.bch import BchCode, bch_rows
from sigcodes.exact.constructions.lindstrom import lindstrom_users

STRUCTURED = ["reed-solomon", "kronecker", "bch"]


def random_messages(draw, n, messages, active):
    if active is None:
        return tuple(draw.choice(messages) for _ in range(n))
    users = set(draw.sample(range(n), min(n, draw.choice([active, active, draw.randrange(active)]))))
    return tuple(draw.choice([x for x in messages if x]) if user in users else 0 for user in range(n))


@settings(max_examples=25)
@given(
    st.sampled_from([*STRUCTURED, "random", "best"]), message_sets(3), st.integers(1, 4), st.integers(0, 4)
)
def test_every_code_is_as_promised_and_above_every_lower_bound(method, asked, n, spare):
    if method == "bch" and asked == {"messages": [0, 1], "active": None}:
        return
    noise = {"errors": spare // 3, "erasures": spare - 2 * (spare // 3)}
    code = construct(method, n, **noise, **asked, jobs=1)
    assert least_pair_distance(code.tolist(), **asked) > 2 * code.errors >= spare
    assert verify(json.loads(json.dumps(code.certificate))).valid and "matrix" in code.certificate
    assert (list(code.messages), code.active) == (asked["messages"], asked["active"])
    assert bounds(n, **noise, **asked).lower <= code.k


@pytest.mark.parametrize(
    ("method", "n", "t", "messages", "active"),
    [
        ("bch", 63, 1, "0,1", 2),
        ("bch", 31, 0, "-1..2", 2),
        ("bch", 16, 3, "0,1", 3),
        ("lindstrom", 20, 0, "0..2", None),
        ("lindstrom", 18, 0, "0..3", None),
        ("reed-solomon", 8, 1, "0..2", None),
    ],
)
def test_a_search_confirms_the_structure(method, n, t, messages, active):
    code = construct(method, n, t, messages=messages, active=active)
    assert code.k < n or t
    assert certify(code, t, messages=messages, active=active, jobs=1) and verify(code.certificate).valid


@settings(max_examples=50)
@given(
    st.sampled_from(STRUCTURED),
    message_sets(),
    st.sampled_from([1, 2, 7, 8, 40]),
    st.integers(0, 3),
    st.integers(),
)
def test_the_decoders_correct_any_mix_of_errors_and_erasures(method, asked, n, t, seed):
    if method == "bch" and asked == {"messages": [0, 1], "active": None}:
        return
    draw, code = random.Random(seed), construct(method, n, t, **asked)
    u = random_messages(draw, n, **asked)
    y = list(encode(code, u))
    assert tuple(y) == image(code.tolist(), u)
    errors = draw.randint(0, code.errors)
    for count, row in enumerate(draw.sample(range(code.k), 2 * code.errors - errors)):
        y[row] = y[row] + draw.choice([1, -1, 2, 10**15, -(2**70)]) if count < errors else None
    assert code.construction.decode(y, code.message_set) == u
    result = decode(code.certificate, y)
    assert (result.u, result.unique, result.errors) == (u, True, errors)


@pytest.mark.parametrize(
    ("method", "n", "t", "messages", "active"),
    [("bch", 5000, 9, range(-100, 101), 20), ("reed-solomon", 400, 3, range(5), None)],
)
def test_large_codes_decode_by_their_structure(method, n, t, messages, active):
    code, draw = construct(method, n, t, messages=messages, active=active), random.Random(0)
    u = random_messages(draw, n, messages, active)
    y = list(encode(code, u))
    for row in draw.sample(range(code.k), t):
        y[row] += 1
    assert decode(code, y, timeout=0).u == u and verify(code.certificate).valid
    y[y.index(max(y))] += 10**6
    y[0] += 10**6 + 1
    assert (decode(code, y, timeout=0).u, decode(code, y, timeout=0).stopped) == (None, None)


def test_bch_codes_have_their_known_generators_and_lengths():
    # The well-known [15, 11], [15, 7] and [15, 5] codes, modulo x^4 + x + 1, and those of length 63.
    generators = [BchCode(0b10011, radius).generator.coeffs() for radius in (1, 2, 3)]
    assert [[i for i, c in enumerate(g) if c] for g in generators] == [
        [0, 1, 4],
        [0, 4, 6, 7, 8],
        [0, 1, 2, 4, 5, 8, 10],
    ]
    assert [63 - bch_rows(63, m, 0)[0] for m in range(1, 8)] == [57, 51, 45, 39, 36, 30, 24]


@pytest.mark.parametrize("r", [2, 3, 4, 7])
def test_lindstroms_users_are_counted_rightly(r):
    owned = [sum(r**j <= 2 ** (a.bit_count() - 1) for j in range(9)) for a in range(1, 200)]
    assert [lindstrom_users(k, r) for k in range(1, 200)] == [sum(owned[:k]) for k in range(1, 200)]
    assert Lindstrom(sum(owned), r).k == 199


def test_bounds_give_each_constructions_true_length(cli):
    flags = ["--users", 100, "--errors", 2, "--messages", "0..2", "--active", 4, "--json"]
    result = cli("bounds", *flags).json
    lengths = {bound["name"]: bound["length"] for bound in result["upper_bounds"]}
    for method in STRUCTURED:
        assert lengths[method] == construct(method, 100, 2, messages="0..2", active=4).k
    assert (result["messages"], result["active"], result["asymptotic"]) == ([0, 1, 2], 4, [])


def test_an_erasure_costs_a_row():
    for s in range(5):  # One user needs the repetition code.
        assert (bounds(1, 1, erasures=s).lower, bounds(1, 1, erasures=s).upper) == (3 + s, 3 + s)


@pytest.mark.parametrize(
    ("name", "claim", "recipe", "reason"),
    [
        ("bch", {"active": 4}, {}, "more active users"),
        ("bch", {"active": None}, {}, "more active users"),
        ("bch", {"errors": 2}, {}, "does not correct 2"),
        ("bch", {"active": 4}, {"active": 4}, "gives length"),
        ("bch", {}, {"user_modulus": 0b1001001}, "not primitive"),  # Irreducible, but x has order 9.
        ("bch", {}, {"row_modulus": 0b100001}, "not primitive"),
        ("bch", {"n": 64}, {"users": 64}, "too few elements"),
        ("bch", {}, {"row_modulus": 0b10011}, "too few elements"),
        ("bch", {}, {"values": 3}, "unknown"),
        ("lindstrom", {"messages": [0, 1, 2, 3]}, {}, "3 message values"),
        ("lindstrom", {"messages": [0, 1, 2, 3]}, {"values": 5}, "gives length"),
        ("reed-solomon", {}, {"prime": 59}, "exceed the largest sum"),
        ("kronecker", {"messages": [0, 1, 2, 3]}, {"values": 4}, "weight below"),
        ("random", {"active": 3}, {}, "weight below"),
    ],
)
def test_a_code_file_proves_its_own_question_only(root, name, claim, recipe, reason):
    stored = json.loads((root / f"tests/fixtures/format-2/construction-{name}.json").read_text())
    stored.pop("matrix")
    edited = stored | {"claim": stored["claim"] | claim, "recipe": stored["recipe"] | recipe}
    assert reason in verify(edited).reason
    if name != "random":
        with pytest.raises(InputError):
            encode(edited, [0] * edited["claim"]["n"])


@pytest.mark.parametrize("name", [*STRUCTURED, "lindstrom", "random"])
def test_stored_recipes_keep_their_matrices(root, name):
    stored = json.loads((root / f"tests/fixtures/format-2/construction-{name}.json").read_text())
    rows = from_recipe(stored["recipe"]).code.tolist()
    assert rows == stored["matrix"]
    assert verify(stored).statement.startswith("with messages")
    rows[0][0] ^= 1
    assert "not the recipe's" in verify(stored | {"matrix": rows}).reason
