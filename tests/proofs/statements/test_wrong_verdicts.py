"""Verdicts that release 0.1.0 got wrong. These tests use the public names alone."""

import pytest
import sympy as sp

import sigcodes
from sigcodes import Claim, InputError, Integers, Rationals, Tuples

n = sp.Symbol("n")


@pytest.mark.parametrize(
    ("assumption", "statement", "values"),
    [
        ("positive", lambda x: abs(x) <= 2, Integers(-5, 2)),
        ("nonnegative", lambda x: sp.sqrt(x**2) <= 2, Integers(-5, 2)),
        ("integer", lambda x: sp.floor(x) >= sp.Rational(1, 2), Rationals("1/2", 1)),
        ("even", lambda x: (-1) ** x * x >= 0, Integers(0, 9)),
        ("positive", lambda x: sp.sign(x) - x >= 0, [0, 1]),
    ],
)
def test_an_assumption_that_the_range_belies_is_refused(assumption, statement, values):
    x = sp.Symbol("x", **{assumption: True})
    with pytest.raises(InputError, match=f"{assumption}=True"):
        sigcodes.claim(Claim("c", statement(x), over={x: values}))


def test_so_is_one_about_an_index_or_a_tuple():
    j, a = sp.Symbol("j", positive=True), sp.IndexedBase("a", positive=True)
    with pytest.raises(InputError, match="positive=True"):
        Claim("c", sp.Sum(abs(j), (j, -n, n)) <= 0, over={n: range(3)})
    with pytest.raises(InputError, match="positive=True"):
        Claim("c", abs(a[1]) <= 1, over={a: Tuples(1, of=Integers(-3, 1))})


def test_an_assumption_that_follows_from_the_range_is_welcome():
    x = sp.Symbol("x", positive=True, integer=True)
    assert sigcodes.claim(Claim("c", abs(x) <= 2, over={x: Integers(1, 3)})).witness == {"x": 3}


@pytest.mark.parametrize("bound", ["1e999*1e999", "1e9"])
def test_a_decimal_is_not_taken_for_an_integer(bound):
    claim = Claim("c", f"n >= {bound} implies floor(0.5*n) == 0.5*n", over="n=1..")
    assert sigcodes.claim(claim).verdict != "proved"


@pytest.mark.parametrize(
    ("text", "symbolic"),
    [("n < 10^6", n < 10**6), ("n^2 >= n", n**2 >= n), ("1/(n - 10^6) < 2", 1 / (n - 10**6) < 2)],
)
def test_sympy_gets_the_verdict_that_text_gets(text, symbolic):
    one, other = (sigcodes.claim(Claim("c", x, over={"n": Integers(1)})) for x in (text, symbolic))
    assert (one.verdict, one.witness) == (other.verdict, other.witness) and one.verdict != "checked"
