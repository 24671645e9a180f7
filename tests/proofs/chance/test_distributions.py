"""Verdicts on named distributions. Witnesses are compared with SciPy's distributions."""

from fractions import Fraction

import numpy as np
import pytest
from chance import decided
from scipy import stats

import sigcodes

LAWS = {
    "Bin(n, p)": ["n=1..", "p in (0, 1)"],
    "Poisson(m)": ["m in (0, oo)"],
    "Geom(p)": ["p in (0, 1)"],
    "N(0, 1)": [],
}


def about(law, statement, *over):
    return decided(statement, *LAWS[law], *over, defines=[f"X ~ {law}"])


@pytest.mark.parametrize(
    ("law", "statement", "over"),
    [
        ("Bin(n, p)", "Pr[X >= (p + t)*n] <= exp(-2*n*t^2)", ["t in (0, oo)"]),
        ("Bin(n, p)", "Pr[X <= (1 - d)*n*p] <= exp(-d^2*n*p/2)", ["d in (0, 1)"]),
        ("Bin(n, p)", "Var(X) == n*p*(1 - p)", []),
        ("Bin(n, p)", "Pr[X >= k] <= binomial(n, k)*p^k", ["k=0..n"]),
        ("Bin(n, p)", "Pr[X >= k] <= (e*n*p/k)^k", ["k=1..n"]),
        ("Geom(p)", "Pr[X >= t/p] <= exp(1 - t)", ["t in [1, oo)"]),
        ("Poisson(m)", "Pr[X >= m + t] <= exp(-t^2/(2*(m + t)))", ["t in (0, oo)"]),
        ("Poisson(m)", "E[exp(t*X)] == exp(m*(exp(t) - 1))", ["t in (-oo, oo)"]),
        ("Geom(p)", "Pr[X > j + k | X > j] == Pr[X > k]", ["j=0..", "k=0.."]),
        ("N(0, 1)", "Pr[X >= t] <= exp(-t^2/2)/2", ["t in [0, oo)"]),
        ("N(0, 1)", "Pr[X^2 >= t] <= 2*exp(-t/2)", ["t in (0, oo)"]),
    ],
)
def test_a_true_statement_gets_a_certificate(law, statement, over):
    found, certificate = about(law, statement, *over)
    assert found.verdict == "proved" and sigcodes.verify(certificate).valid


def test_hoeffdings_bound_as_a_plain_sum():
    statement = "sum(binomial(n,i)*p^i*(1-p)^(n-i), i=k..n) <= exp(-2*n*(k/n-p)^2)"
    assert sigcodes.check(statement, "n=1..", "k=0..n", "p in (0, 1)", where="k >= n*p").verdict == "proved"


@pytest.mark.slow
def test_a_bound_that_fails_only_past_ten_thousand():
    def is_failing(n):
        return stats.binom.logsf(-(-n // 50) - 1, n, 0.01) > -n / 240

    assert not is_failing(np.arange(1, 10_001)).any()
    found = sigcodes.check("Pr[X >= n/50] <= exp(-n/240)", "n=1..", defines=["X ~ Bin(n, 1/100)"])
    assert found.verdict == "refuted" and is_failing(found.counterexample.point["n"])


@pytest.mark.slow
def test_a_constant_that_is_too_good_for_an_upper_tail():
    found, certificate = about("Bin(n, p)", "Pr[X >= (1 + d)*n*p] <= exp(-d^2*n*p/2)", "d in (0, 1)")
    n, p, d = (Fraction(found.counterexample.point[name]) for name in "npd")
    tail = stats.binom.sf(-(-(1 + d) * n * p // 1) - 1, int(n), float(p))
    assert tail > np.exp(-float(d * d * n * p / 2)) and sigcodes.verify(certificate).valid


def test_a_tail_may_begin_at_a_quotient_that_is_whole():
    claim = sigcodes.Claim("c", "Pr[X >= 1/p] < 0.445", over=LAWS["Geom(p)"], defines=["X ~ Geom(p)"])
    assert claim.at(p="1/3").outcome == "holds" and claim.at(p="1/2").outcome == "fails"
