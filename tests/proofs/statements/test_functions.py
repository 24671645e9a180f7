import math
from fractions import Fraction

import pytest
import sympy

import sigcodes
from sigcodes import Claim
from sigcodes.reports.formula import safe_latex

POINTS = [Fraction(x, 2) for x in (-13, -4, -1, 0, 1, 3, 7, 10)]


def refutation(statement, *ranges):
    """The witness, which the independent checker has confirmed."""
    result = sigcodes.check(statement, *ranges)
    assert result.verdict in ("refuted", "undefined") and sigcodes.verify(result.certificate)
    return result.witness


@pytest.mark.parametrize("name", ["sin", "cos", "sinh", "cosh", "tanh"])
def test_a_real_function_and_its_twin_agree_with_the_standard_library(name):
    for x in POINTS:
        near = f"{getattr(math, name)(x):.12f}"
        assert refutation(f"abs({name}({x}) - {near}) > 10^-11") == {}
    x = sympy.Symbol("x")
    claim = Claim("c", getattr(sympy, name)(x) > 9, over={x: [1]})
    assert claim.text == f"{name}(x) > 9" and safe_latex(claim.typeset)


@pytest.mark.parametrize(
    "tie",
    [
        "gcd(12, -18) == 6 and gcd(0, 0) == 0 and lcm(4, -6) == 12 and lcm(0, 5) == 0",
        "sin(pi) == 0 and cos(pi) == -1 and cos(pi/3) == 1/2 and sin(-3*pi/4) == -sqrt(2)/2",
        "sin(2)^2 + cos(2)^2 == 1 and sin(-1) == -sin(1) and cos(1) == sin(1 + pi/2)",
        "cosh(3)^2 - sinh(3)^2 == 1 and tanh(0) == 0",
    ],
)
def test_exact_values(tie):
    assert sigcodes.check(tie).verdict == "proved" and refutation(f"not ({tie})") == {}


def test_witnesses():
    assert refutation("gcd(n^2 + 3, n + 4) == 1", "n=1..") == {"n": 15}
    assert refutation("sin(n) > -0.99999", "n=1..20") == {"n": 11}
    assert refutation("gcd(n/2, 4) > 0", "n=2..3") == {"n": 3}


@pytest.mark.parametrize(
    ("statement", "over"),
    [
        ("gcd(a, b) <= a", "a=1.. b=1.."),
        ("sin(x) + cos(x) < 3/2", "x in (-oo, oo)"),
        ("cosh(x) >= 1", "x in (-oo, oo)"),
    ],
)
def test_the_prover_can_use_them(statement, over):
    assert sigcodes.claim(Claim("c", statement, over=over, samples=0)).verdict == "proved"


def test_a_deep_nest_is_not_written_out_without_end():
    assert sigcodes.check("sinh(" * 25 + "1/100" + ")" * 25 + " > 1").verdict == "refuted"


def test_a_variable_may_still_have_such_a_name():
    assert sigcodes.check("gcd * sin < 6", "gcd=1..3", "sin=1..3").witness == {"gcd": 2, "sin": 3}
