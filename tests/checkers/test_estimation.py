from fractions import Fraction

import mpmath
import pytest

from sigcodes.checkers.verify import verify


def is_accepted(statement, outcome="fails"):
    claim = {"variables": {}, "domain": [], "statement": statement, "point": {}, "outcome": outcome}
    return bool(verify({"format": 1, "claim": {"kind": "counterexample", **claim}}))


def over(low, high, term, word="sum"):
    return [word, "k", low, high, term]


@pytest.mark.parametrize(
    ("tree", "value"),
    [
        (over(1, 10**7, ["/", 1, "k"]), lambda: mpmath.harmonic(10**7)),
        (over(1, 4000, ["^", "k", ["/", -3, 2]]), lambda: mpmath.zeta(1.5) - mpmath.zeta(1.5, 4001)),
        (
            over(1, 900, ["log2", ["*", ["pi"], "k"]]),
            lambda: mpmath.log(mpmath.fac(900) * mpmath.pi**900, 2),
        ),
        (over(0, 10**5, ["exp", ["*", -1, "k"]]), lambda: 1 / (1 - mpmath.exp(-1))),
        (over(1, 1000, ["/", ["^", -1, "k"], "k"]), lambda: mpmath.harmonic(500) - mpmath.harmonic(1000)),
        (over(-700, 600, ["^", "k", 3]), lambda: mpmath.mpf(sum(k**3 for k in range(-700, 601)))),
        (over(1, 5000, ["+", 1, ["/", 1, "k"]], "product"), lambda: mpmath.mpf(5001)),
        (over(1, 1001, -1, "product"), lambda: mpmath.mpf(-1)),
        (["ln", ["factorial", 10**6]], lambda: mpmath.loggamma(10**6 + 1)),
        (["ln", ["binomial", 10**7, 10**6]], lambda: mpmath.log(mpmath.binomial(10**7, 10**6))),
    ],
)
def test_bounds_are_tight_and_on_the_right_side(tree, value):
    with mpmath.workdps(50):
        near = Fraction(mpmath.nstr(value(), 40))
    for step in (1, -1):
        bound = near + Fraction(step, 10**14)
        assert is_accepted([">", tree, ["/", bound.numerator, bound.denominator]]) == (step == 1)


def test_a_tie_is_left_to_exact_arithmetic():
    telescoping = over(1, 999, ["/", 1, ["*", "k", ["+", "k", 1]]])
    assert is_accepted(["<", telescoping, ["/", 999, 1000]])
    assert not is_accepted(["<=", telescoping, ["/", 999, 1000]])


def test_a_pole_among_the_terms_is_not_passed_over():
    statement = ["<", over(1, 2000, ["/", 0, ["-", "k", 777]]), 0]
    assert is_accepted(statement, "undefined") and not is_accepted(statement)
