"""Distances come from brute force here, and from Z3 in tests/proofs/test_construct.py."""

from fractions import Fraction
from itertools import combinations, product

import pytest
from brute_force import brute_force_distance
from hypothesis import given, settings
from hypothesis import strategies as st

from sigcodes import Code, InputError
from sigcodes.exact.constructions import (
    Kronecker,
    Lindstrom,
    ReedSolomon,
    from_recipe,
)
from sigcodes.exact.constructions.concatenated import ConcatenatedCode
from sigcodes.exact.constructions.lindstrom import lindstrom_length, lindstrom_users
from sigcodes.exact.constructions.unstructured import uniform_symbols
from sigcodes.proofs.codes.construct.kronecker import shortest_kronecker

# Both factors have distance 3, so the paper's decoder reaches 3 errors and the product allows 4.
BOTH_FACTORS = Kronecker(4, Code.of([[1, 0], [0, 1], [1, 2], [2, 1]]), ConcatenatedCode(2, 2, 2, (1, 1, 1)))
WIDE_FACTORS = Kronecker(
    36, shortest_kronecker(6, 3).inner, ConcatenatedCode(12, 0b10011, 9, (1, 2, 4, 8, 7, 11, 13, 14))
)
SMALL = [
    *(Lindstrom(n) for n in (1, 2, 4, 6, 7)),
    *(ReedSolomon.shortest(*sizes) for sizes in [(1, 0, 2), (1, 2, 2), (4, 1, 2), (2, 3, 3), (5, 2, 100)]),
    *(shortest_kronecker(*sizes) for sizes in [(1, 0, 2), (1, 2, 2), (3, 1, 2), (5, 2, 3), (6, 1, 10**9)]),
    Kronecker(5, Code.of([[1, 2]]), ConcatenatedCode(3, 0b111, 3, (1, 2, 3))),
]
LARGE = [
    ReedSolomon.shortest(300, 7),
    ReedSolomon.shortest(6, 40, 3),
    ReedSolomon.shortest(200, 5, 2**70),
    shortest_kronecker(200, 30),
    shortest_kronecker(9, 20, 3),
    shortest_kronecker(150, 12, 5, outer_distance=Fraction(0)),
    BOTH_FACTORS,
    WIDE_FACTORS,
]


def name(code):
    return f"{code.method}-{code.k}x{code.n}"


def spoiled(y, positions, sizes):
    y = list(y)
    for position, size in zip(positions, sizes, strict=False):
        y[position] += size
    return y


def test_lindstrom_has_a000788_users():
    assert [lindstrom_users(k) for k in range(16)] == [
        0,
        1,
        2,
        4,
        5,
        7,
        9,
        12,
        13,
        15,
        17,
        20,
        22,
        25,
        28,
        32,
    ]
    for k in range(1, 300):
        users = sum(bin(x).count("1") for x in range(k + 1))
        assert (lindstrom_users(k), lindstrom_length(users), lindstrom_length(users + 1)) == (users, k, k + 1)


@given(st.integers(1, 600), st.randoms(use_true_random=True))
@settings(max_examples=40)
def test_lindstrom_decodes_every_width(n, random):
    code, u = Lindstrom(n), tuple(random.randrange(2) for _ in range(n))
    assert code.decode(code.code.times(u)) == u


@pytest.mark.parametrize("code", [*SMALL, BOTH_FACTORS], ids=name)
def test_the_designed_distance_holds(code):
    assert brute_force_distance(code.code.rows) >= code.designed_distance


@pytest.mark.parametrize("code", SMALL, ids=name)
def test_every_pattern_of_error_positions_is_corrected(code):
    inputs = list(product((0, 1), repeat=code.n))
    patterns = [places for w in range(code.errors + 1) for places in combinations(range(code.k), w)]
    for turn in range(max(len(inputs), 2 * len(patterns))):
        u, places = inputs[turn % len(inputs)], patterns[turn // 2 % len(patterns)]
        sizes = [(1, -1, 2), (-(10**20), 3, 1)][turn % 2]
        assert code.decode(spoiled(code.code.times(u), places, sizes)) == u


@pytest.mark.parametrize("code", LARGE, ids=name)
@given(data=st.data(), random=st.randoms(use_true_random=True))
@settings(max_examples=25)
def test_adversarial_errors_are_corrected(code, data, random):
    u = tuple(random.randrange(2) for _ in range(code.n))
    y, rows = code.code.times(u), list(range(code.k))
    stride = code.inner.k if isinstance(code, Kronecker) else code.digits
    orders = {
        "first rows, or fewest blocks": rows,
        "parity rows": rows[::-1],
        "one to a parity symbol, or fewest inner rows": sorted(rows, key=lambda row: (row % stride, -row)),
        "scattered": random.sample(rows, code.k),
    }
    positions = orders[data.draw(st.sampled_from(list(orders)))][: code.errors]
    size = data.draw(st.sampled_from([1, -1, 2, -4, 2**63, -(10**40), getattr(code, "prime", 3), -(2**8)]))
    assert code.encode(u) == y
    assert code.decode(spoiled(y, positions, [size * random.randint(1, 3) for _ in positions])) == u


@pytest.mark.parametrize("code", LARGE, ids=name)
@given(random=st.randoms(use_true_random=True))
@settings(max_examples=15)
def test_errors_towards_another_codeword(code, random):
    u = [random.randrange(2) for _ in range(code.n)]
    other = spoiled(u, [user := random.randrange(code.n)], [1 - 2 * u[user]])
    y, decoy = code.encode(u), code.encode(other)
    differing = random.sample([i for i in range(code.k) if y[i] != decoy[i]], code.errors + 1)
    sizes = [decoy[i] - y[i] for i in differing]
    assert code.decode(spoiled(y, differing[:-1], sizes)) == tuple(u)
    assert code.decode(spoiled(y, differing, sizes)) != tuple(u)


def test_generalised_distance_reaches_past_the_papers_decoder():
    code, u = BOTH_FACTORS, (0, 0, 0, 0)
    decoy = code.encode((0, 0, 1, 0))
    differing = [i for i in range(code.k) if decoy[i]]
    assert (len(differing), code.two_stage_errors, code.errors) == (9, 3, 4)

    def outputs(errors):
        return [
            [decoy[i] * (i in places) for i in range(code.k)] for places in combinations(differing, errors)
        ]

    assert all(code.decode_two_stage(y) == u for y in outputs(3))
    assert any(code.decode_two_stage(y) is None for y in outputs(4))
    assert all(code.decode(y) == u for y in outputs(4))


def test_the_outer_code_has_its_designed_distance_over_f2():
    outer = WIDE_FACTORS.outer
    words = [0]
    for row in outer.generator.tolist():
        words += [word ^ int("".join(map(str, row)), 2) for word in words]
    assert min(word.bit_count() for word in words[1:]) >= outer.designed_distance == 28


@pytest.mark.parametrize(("n", "t", "prime", "k"), [(4, 1, 5, 9), (8, 2, 11, 22), (4, 3, 11, 27)])
def test_the_prime_reaches_the_length_and_a_symbol_takes_whole_rows(n, t, prime, k):
    code = ReedSolomon.shortest(n, t)
    assert (code.prime, code.k) == (prime, k)


@pytest.mark.parametrize("q", [2, 3, 257, 3 * 2**70])
def test_symbols_are_uniform(q):
    symbols = uniform_symbols("label", 6000, q)
    assert all(0 <= symbol < q for symbol in symbols)
    assert abs(sum(symbol < q // 2 for symbol in symbols) / 6000 - q // 2 / q) < 0.03
    assert uniform_symbols("label", 5, q) == symbols[:5]


@pytest.mark.parametrize(
    ("code", "edit", "complaint"),
    [
        (LARGE[0], {"prime": 309}, "must be a prime"),
        (LARGE[0], {"prime": 293}, "at least 301"),
        (LARGE[1], {"prime": 83}, "at least 85"),
        (LARGE[0], {"users": True}, "whole number"),
        (LARGE[0], {"method": ["x"]}, "not one of"),
        (LARGE[0], {"colour": 1}, "unknown field"),
        (Lindstrom(4), {"users": 10**7}, "too large"),
        (WIDE_FACTORS, {"modulus": 0b10101}, "irreducible"),
        (WIDE_FACTORS, {"symbols": 17}, "symbols"),
        (WIDE_FACTORS, {"masks": [1, 2, 4]}, "alike"),
        (BOTH_FACTORS, {"inner": [[1, 1]]}, "same sum"),
        (BOTH_FACTORS, {"inner": [[1, 2**16 + 1]]}, "entries"),
        (BOTH_FACTORS, {"inner": [[1] * 40]}, "fit"),
    ],
)
def test_an_edited_recipe_is_refused(code, edit, complaint):
    with pytest.raises(InputError, match=complaint):
        from_recipe(code.recipe() | edit)
