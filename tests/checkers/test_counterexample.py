import copy
import json
from contextlib import suppress
from fractions import Fraction
from itertools import product

import mpmath
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from sigcodes.checkers.fields import Unreadable
from sigcodes.checkers.verify import verify

PI, E = ["pi"], ["exp", 1]


def surd(x, degree=2):
    return ["^", x, ["/", 1, degree]]


def closed(statement, outcome="fails"):
    claim = {"variables": {}, "domain": [], "statement": statement, "point": {}, "outcome": outcome}
    return {"format": 1, "claim": {"kind": "counterexample", **claim}}


def order(left, right):
    """The relations that the checker is willing to call false."""
    return {sign for sign in ("<", "==", ">") if verify(closed([sign, left, right]))}


LESS, EQUAL, GREATER = {"==", ">"}, {"<", ">"}, {"<", "=="}


@pytest.fixture
def frozen(root):
    return lambda name: json.loads((root / "tests" / "fixtures" / "format-1" / f"{name}.json").read_bytes())


def test_the_statement_is_printed_from_the_tree(frozen):
    assert verify(frozen("counterexample") | {"comment": "Fermat was wrong"}).statement == (
        "qnomial(q, n, n*(q - 1)/2) <= exp(1)*q^(n + 1)*(2/pi)^(q/2 - 1/2)/(2*n^(1/2)*(exp(1) - 1)) "
        "is false at q=28, n=2, which lies in the domain: "
        "integer q; integer n; q >= 2; n >= 1; mod(n*(q - 1), 2) == 0"
    )


@pytest.mark.parametrize(
    ("tree", "text"),
    [
        (["-", 1, ["-", 2, 3]], "1 - (2 - 3)"),
        (["/", 1, ["*", 2, 3]], "1/(2*3)"),
        (["^", -2, 2], "(-2)^2"),
        (["^", ["^", 2, 3], 2], "(2^3)^2"),
        (["^", 2, ["^", 3, 2]], "2^(3^2)"),
    ],
)
def test_brackets_keep_the_meaning(tree, text):
    assert verify(closed(["==", tree, 0])).statement == f"{text} == 0 is false"


@pytest.mark.parametrize(
    ("name", "change", "cause"),
    [
        ("counterexample", {"point": {"q": 27, "n": 2}}, "holds"),
        ("counterexample", {"point": {"q": 28, "n": 4}}, "holds"),
        ("counterexample", {"point": {"q": 64, "n": 1}}, "does not satisfy mod"),
        ("counterexample", {"point": {"q": 28, "n": 0}}, "does not satisfy n >= 1"),
        ("counterexample", {"point": {"q": "57/2", "n": 2}}, "not an integer"),
        ("counterexample", {"point": {"q": 28.0, "n": 2}}, "not an integer"),
        ("counterexample", {"point": {"q": 28}}, "missing"),
        ("counterexample", {"point": {"q": 28, "n": 2, "k": 1}}, "unknown"),
        ("counterexample", {"outcome": "undefined"}, "is false"),
        ("counterexample", {"outcome": "holds", "point": {"q": 27, "n": 2}}, "outcome"),
        ("counterexample", {"says": "Lemma 4 is false"}, "unknown"),
        ("counterexample", {"statement": "q < 0"}, "malformed"),
        ("counterexample", {"statement": ["and", False, ["<", ["airy", 1], 0]]}, "unknown operation"),
        ("counterexample", {"statement": ["<", "x", 0]}, "not a variable"),
        ("counterexample", {"statement": ["<", ["/", 1, 0], 0]}, "has no value"),
        ("counterexample", {"domain": [["<", 0, ["/", 1, 0]]]}, "does not satisfy"),
        ("counterexample-matrix", {"statement": ["<=", "t", 3]}, "holds"),
        ("counterexample-matrix", {"domain": [[">", ["distance", "M"], 7]]}, "does not satisfy"),
    ],
)
def test_a_changed_claim_is_rejected(frozen, name, change, cause):
    certificate = frozen(name)
    assert verify(certificate)
    certificate["claim"] |= change
    assert cause in verify(certificate).reason


def test_a_distance_needs_its_proof(frozen):
    certificate = frozen("counterexample-matrix")
    assert "no proof" in verify(certificate | {"distances": {}}).reason
    heavy = {"distance": 8, "witness": [1, 1], "proof": {"method": "enumeration"}}
    assert not verify(certificate | {"distances": {"M": heavy}})
    assert not verify(certificate | {"distances": {"M": heavy | {"witness": [1, -1]}}})
    certificate["claim"]["point"]["M"][0] = [0, 0]
    assert not verify(certificate)


def places(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from places(value[key], (*path, key))


def test_junk_anywhere_is_an_answer_and_never_a_crash(frozen):
    certificate = frozen("counterexample-matrix")
    for (*path, last), junk in product(list(places(certificate))[1:], [None, 0.5, "M", [], {}, [[]], True]):
        changed = inner = copy.deepcopy(certificate)
        for key in path:
            inner = inner[key]
        if inner[last] == junk == "M":
            continue
        inner[last] = junk
        with suppress(Unreadable):
            assert not verify(changed) or path == ["claim", "domain"] or last == "domain"


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (["log2", 8], 3),
        (["*", surd(2), surd(6)], ["*", 2, surd(3)]),
        (["^", ["+", 1, surd(2)], 2], ["+", 3, surd(8)]),
        (["^", surd(["+", 1, PI]), 2], ["+", PI, 1]),
        (["ln", 6], ["+", ["ln", 2], ["ln", 3]]),
        (["exp", ["ln", ["/", 1, 7]]], ["/", 1, 7]),
        (["ln", ["^", E, PI]], PI),
        (["^", 2, ["*", 3, ["entropy", ["/", 2, 3]]]], ["/", 27, 4]),
        (["^", 5, ["log2", 3]], ["^", 3, ["log2", 5]]),
        (["floor", ["/", ["ln", 1000], ["ln", 10]]], 3),
        (["ceil", surd(1000003**2)], 1000003),
        (["^", 4, 10**12], ["^", 2, 2 * 10**12]),
        (["^", 0, 0], 1),
        (["^", -2, ["log2", 8]], -8),
        (["entropy", 1], 0),
        (["mod", -7, 3], 2),
        (["binomial", ["/", 1, 2], 2], ["/", -1, 8]),
        (["binomial", -3, 3], -10),
        (["multinomial", 3, 0, 3], 20),
        (["sum", "i", ["/", 1, 2], PI, ["^", "i", 2]], 14),
        (["product", "i", 3, 2, 0], 1),
    ],
)
def test_exact_ties(left, right):
    assert order(left, right) == EQUAL


@pytest.mark.parametrize(
    ("less", "greater"),
    [
        (["exp", ["*", PI, surd(163)]], 640320**3 + 744),
        (10**200, surd(10**400 + 1)),
        (["ln", ["+", 1, ["/", 1, 10**100]]], ["/", 1, 10**100]),
        (["+", 1, ["/", 1, 2**52]], ["exp", ["/", 1, 2**52]]),
        (1, ["+", 1, ["exp", -(10**15)]]),
        (["^", 2, 1584962500721], ["^", 3, 10**12]),
    ],
)
def test_near_ties(less, greater):
    assert (order(less, greater), order(greater, less)) == (LESS, GREATER)


def test_a_tie_that_it_cannot_prove_refutes_nothing():
    assert "not provably equal" in verify(closed(["<", surd(["+", 3, surd(8)]), ["+", 1, surd(2)]])).reason


@pytest.mark.parametrize(
    "tree",
    [
        ["*", 0, ["/", 1, 0]],
        ["/", 1, ["-", ["log2", 4], 2]],
        ["ln", 0],
        surd(-1),
        ["entropy", 2],
        ["factorial", -1],
        ["qnomial", 2, 1, ["/", 1, 2]],
        ["mod", 1, 0],
        ["cases", False, 1],
    ],
)
def test_no_value_is_not_false(tree):
    statement = ["<", tree, -100]
    assert verify(closed(statement, "undefined")) and not verify(closed(statement))
    assert verify(closed(["and", statement, False]))


def test_qnomials_count_words():
    for q, n in product(range(1, 5), range(5)):
        sums = [sum(word) for word in product(range(q), repeat=n)]
        for k in range(-1, n * q + 1):
            assert verify(closed(["!=", ["qnomial", q, n, k], sums.count(k)]))


def real(function):
    def compute(*parts):
        value = function(*parts)
        assume(isinstance(value, mpmath.mpf) and 1e-40 < abs(value) < 1e40)
        return value

    return compute


MPMATH = {
    "+": real(mpmath.fadd),
    "-": real(mpmath.fsub),
    "*": real(mpmath.fmul),
    "/": real(mpmath.fdiv),
    "^": real(lambda x, y: x > 0 and abs(y) < 100 and x**y),
    "exp": real(lambda x: abs(x) < 100 and mpmath.exp(x)),
    "ln": real(mpmath.ln),
    "log2": real(lambda x: mpmath.log(x, 2)),
    "abs": abs,
    "pi": lambda: +mpmath.pi,
}
TREES = st.recursive(
    st.sampled_from([PI, E, -3, -1, 2, 3, 12, 4099 * 4111, ["/", 1, 2], ["/", 2, 3]]),
    lambda part: (
        st.tuples(st.sampled_from(["+", "-", "*", "/", "^"]), part, part).map(list)
        | st.tuples(st.sampled_from(["exp", "ln", "log2", "abs"]), part).map(list)
    ),
    max_leaves=8,
)


def by_mpmath(tree):
    return mpmath.mpf(tree) if isinstance(tree, int) else MPMATH[tree[0]](*map(by_mpmath, tree[1:]))


@settings(max_examples=150)
@given(TREES)
def test_values_agree_with_mpmath_to_thirty_digits(tree):
    with mpmath.workdps(300):
        value = Fraction(mpmath.nstr(by_mpmath(tree), 60))
    for side, expected in ((1, LESS), (-1, GREATER)):
        near = value + side * abs(value) / 10**30
        assert order(tree, ["/", near.numerator, near.denominator]) == expected


@pytest.mark.parametrize(
    "tree",
    [
        ["^", 9, ["^", 9, ["^", 9, 9]]],
        ["floor", ["factorial", 10**9]],
        ["floor", ["binomial", 10**30, 10**20]],
        ["qnomial", 3, 10**9, 10**9],
        ["sum", "i", 1, 10**18, "i"],
        ["floor", ["exp", 10**9]],
    ],
)
def test_monsters_are_refused_or_left_unsettled(tree):
    with suppress(Unreadable):
        assert not verify(closed(["<", tree, ["^", 10, 100]]))


def test_a_deep_tree_is_refused():
    tree = 1
    for _ in range(5000):
        tree = ["abs", tree]
    with pytest.raises(Unreadable):
        verify(closed(["<", tree, 0]))
