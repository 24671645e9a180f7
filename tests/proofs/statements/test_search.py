import json
import pickle
from dataclasses import asdict
from fractions import Fraction
from itertools import product

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from sympy import Eq, Ne, Rational

import sigcodes
from sigcodes import Claim, Codes, InputError, Integers, Outcome, Predicate, Rationals, Tuples, Verdict
from sigcodes.proofs.statements.claims.evidence import Evidence
from sigcodes.proofs.statements.refuting.evaluating import Evaluating
from sigcodes.proofs.statements.refuting.minimise import minimise

n, k, x, M = sp.symbols("n k x M")
a = sp.IndexedBase("a")


def decide(statement, over, **options):
    return sigcodes.claim(Claim("c", statement, over=over, **options))


def test_a_sweep_proves_only_a_domain_that_it_covers():
    square = Predicate("n^2 >= n", lambda n: n * n >= n)
    assert decide(square, {n: range(50)}).verdict is Verdict.PROVED
    assert decide(square, {n: Integers(0)}).verdict is Verdict.CHECKED
    assert decide(square, {n: Integers(0, 50, sweep=10)}).verdict is Verdict.CHECKED
    assert (
        decide(Predicate("x^2 <= x", lambda x: x * x <= x), {x: Rationals(0, 1)}).verdict is Verdict.CHECKED
    )


def test_the_witness_is_first_in_the_order_of_the_variables():
    assert decide(n + k < 12, {n: range(10), k: range(10)}).witness == {"n": 3, "k": 9}
    assert decide(n + k < 12, {k: range(10), n: range(10)}).witness == {"k": 3, "n": 9}


def test_a_failure_outranks_an_earlier_undefined_point():
    undefined, refuted = (decide(1 / (n - 3) < bound, {n: range(1, 6)}) for bound in (2, 1))
    assert (undefined.verdict, undefined.witness) == (Verdict.UNDEFINED, {"n": 3})
    assert (refuted.verdict, refuted.witness) == (Verdict.REFUTED, {"n": 4})


def test_an_undecided_point_leaves_the_claim_open():
    result = decide(sp.log(1 + sp.sqrt(n)) + sp.log(sp.sqrt(n) - 1) >= 0, {n: Integers(2)})
    assert (result.verdict, result.witness) == (Verdict.OPEN, None)
    assert "n=2" in result.reason


@pytest.mark.parametrize(
    ("statement", "over", "witness"),
    [
        (n < 123456, {n: Integers(0, sweep=5, sample=10**9)}, {"n": 123456}),
        (k < 700, {n: Integers(0, sweep=5, sample=10**5), k: Integers(0, n)}, {"n": 700, "k": 700}),
        (x > Rational(1, 20), {x: Rationals(0, 1, open_low=True)}, {"x": "1/20"}),
        (a[2] < 500, {a: Tuples(3, of=Integers(1, sweep=2, sample=999))}, {"a": [1, 500, 1]}),
    ],
)
def test_failures_beyond_the_grid_are_found_and_minimised(statement, over, witness):
    assert decide(statement, over).witness == witness


def test_minimising_forgets_where_it_started():
    claim = Claim(
        "c", n * k < 400, over={n: Integers(1, sweep=9, sample=500), k: Integers(1, sweep=9, sample=500)}
    )
    starts = [{"n": 1, "k": 400}, {"n": 400, "k": 1}, {"n": 77, "k": 301}]
    assert len({str(minimise(claim.formal, start, lambda: None)) for start in starts}) == 1


@pytest.mark.parametrize(
    ("over", "where"),
    [
        ({n: Integers(5, 4)}, None),
        ({n: []}, None),
        ({n: range(9)}, n > 20),
        ({n: Integers(1)}, n < 0),
        ({n: range(3), k: Integers(n + 1, n)}, None),
    ],
)
def test_an_empty_domain_is_an_error(over, where):
    with pytest.raises(InputError, match="no points"):
        decide(n >= 0, over, where=where)


@pytest.mark.parametrize("over", [{n: Integers(1, 10**30)}, {n: range(10**4), k: Integers(0, n)}])
def test_an_absurd_grid_is_refused(over):
    with pytest.raises(InputError, match="grid"):
        decide(Predicate("n >= 0", lambda n, **_: n >= 0), over)


def test_bad_ranges_are_named():
    with pytest.raises(InputError, match="variable k is used before"):
        decide(n >= 0, {n: Integers(0, k), k: range(3)})
    with pytest.raises(InputError, match="range of k cannot be evaluated at n=0"):
        decide(n >= 0, {n: range(3), k: Integers(0, 1 / n)})
    with pytest.raises(InputError, match="must be an int"):
        Integers(0.5)


def test_grids_hold_exactly_their_points():
    def grid(values):
        return [point["v"] for point in Claim("c", Predicate("", bool), over={"v": values}).domain.grid()]

    assert grid(Integers(Rational(1, 2), sp.pi)) == [1, 2, 3]
    assert grid(Rationals(0, 1, open_high=True, sweep=3)) == [
        0,
        Fraction(1, 2),
        Fraction(1, 3),
        Fraction(2, 3),
    ]
    assert grid(Tuples(3, of=Integers(1, 5), total=5)) == [
        v for v in product(range(1, 6), repeat=3) if sum(v) == 5
    ]
    assert {code.rows for code in grid(Codes(k=2, n=2))} == {
        tuple(sorted(rows)) for rows in product(product((0, 1), repeat=2), repeat=2)
    }


DEPENDENT = Claim(
    "c",
    n > 0,
    over={n: Integers(3), x: Rationals(0, 1 / n, open_high=True), a: Tuples(3, of=Integers(1, n), total=n)},
)


@given(st.data())
def test_random_points_lie_in_the_domain(data):
    point = DEPENDENT.domain.pick(lambda *ends: data.draw(st.integers(*ends)))
    assert 0 <= point["x"] < Fraction(1, point["n"])
    assert (len(point["a"]), sum(point["a"])) == (3, point["n"]) and min(point["a"]) >= 1


def test_points_outside_the_domain():
    claim = Claim("c", n > 0, over={n: Integers(1)}, where=Ne(n, 4))
    assert {claim.at(n=value).outcome for value in (0, 4, "3/2")} == {Outcome.OUTSIDE_DOMAIN}
    assert claim.at(n=10**50).outcome is Outcome.HOLDS


def test_a_predicate_must_answer():
    assert decide(Predicate("small", lambda n: n < 7), {n: range(9)}).witness == {"n": 7}
    with pytest.raises(InputError, match="True or False"):
        decide(Predicate("forgot to return", lambda n: None), {n: range(9)})


def test_results_are_plain_data():
    result = decide(Eq(x, 0), {x: Rationals(0, Rational(1, 2))})
    assert pickle.loads(pickle.dumps(result)) == result
    assert [Evidence.from_plain(json.loads(json.dumps(asdict(each)))) for each in result.evidence] == [
        *result.evidence
    ]


@pytest.mark.parametrize(
    ("statement", "point"),
    [
        ("sum(binomial(n, k)*(1-p)^(k*n), k=0..n) == (1 + (1-p)^n)^n", {"n": 900, "p": Fraction(1, 997)}),
        ("qbinomial(n, n, 1/p) == 1", {"n": 900, "p": Fraction(1, 3)}),
        ("(1 - p^n)^(9*n) <= 1 + p", {"n": 900, "p": Fraction(1, 3)}),
    ],
)
def test_a_random_point_with_huge_powers_is_not_evaluated_exactly(statement, point, monkeypatch):
    formal = Claim("c", statement, over=["n=1..", "p in (0, 1)"]).formal
    monkeypatch.setattr(type(formal), "probe", lambda *_: pytest.fail("it was evaluated exactly"))
    assert Evaluating(formal, may_skip=True).probe(point).outcome in ("holds", "undecided")
