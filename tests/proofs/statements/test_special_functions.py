"""The special functions, the whole way from a typed statement to its verdict."""

import pytest

import sigcodes


def verdict_of(statement, over=()):
    result = sigcodes.check(statement, *over)
    return str(result.verdict), "checker" in result.trust


@pytest.mark.parametrize(
    ("statement", "over"),
    [
        ("gamma(x + 1) == x*gamma(x)", ["x in (0, oo)"]),
        ("gamma(n + 1) == n!", ["n=0.."]),
        ("gamma(n + 1/2) == (2*n)!*sqrt(pi)/(4^n*n!)", ["n=0.."]),
        ("gamma(x) > 0.885", ["x in [1, 2]"]),
        ("gamma(x) >= 1", ["x in [2, oo)"]),
        ("gaussian_tail(x) <= exp(-x^2/2)/2", ["x in [0, oo)"]),
        ("gaussian_tail(x) < exp(-x^2/2)/(x*sqrt(2*pi))", ["x in (0, oo)"]),
        ("erf(x) + erf(-x) == 0", ["x in (-oo, oo)"]),
        ("divergence(a, 1/2) == 1 - entropy(a)", ["a in [0, 1]"]),
        ("q_entropy(x, 3) <= 1", ["x in [0, 1]"]),
        ("binomial(x, 1/2) > 0", ["x in (0, oo)"]),
    ],
)
def test_true_statements_have_certificates(statement, over):
    assert verdict_of(statement, over) == ("proved", True)


@pytest.mark.parametrize(
    ("statement", "over", "verdict"),
    [
        ("gamma(x) >= gamma(1)", ["x in [1, oo)"], "refuted"),
        ("gamma(x) > 0.8857", ["x in (0, oo)"], "refuted"),
        ("gamma(x + 1/2) >= sqrt(x)*gamma(x)", ["x in (0, oo)"], "refuted"),
        ("gaussian_tail(x) <= exp(-x^2/2)/(3*x)", ["x in (0, oo)"], "refuted"),
        ("zeta(s) < 0.6 + 1/(s - 1)", ["s in (1, oo)"], "refuted"),
        ("zeta(s)^2 >= 0", ["s in [0, 2]"], "undefined"),
        ("inverse_entropy(y, 2) >= y/5", ["y in [0, 1]"], "refuted"),
        ("qbinomial(n, k, 2) < 3*2^(k*(n - k))", ["n=1..", "k=0..n"], "refuted"),
        ("binomial(x, x/2) <= 2^x/2", ["x in (0, oo)"], "refuted"),
        ("binomial(n, 1/2) > 0", ["n=-1..3"], "undefined"),
        ("gamma(x)^2 > 0", ["x in (-2, 1)"], "undefined"),
    ],
)
def test_witnesses_have_certificates(statement, over, verdict):
    assert verdict_of(statement, over) == (verdict, True)


@pytest.mark.parametrize(
    ("statement", "over", "verdict"),
    [
        ("gamma(1/2)^2 == pi and gamma(-1/2) == -2*sqrt(pi) and 3*gamma(4/3) == gamma(1/3)", [], "proved"),
        ("gamma(x + 1/2) ~ sqrt(x)*gamma(x)", ["x in (0, oo)"], "proved"),
        ("gamma(x + 1) ~ sqrt(pi*x)*(x/e)^x", ["x in (0, oo)"], "refuted"),
        ("zeta(2) == pi^2/6 and zeta(-1) == -1/12 and zeta(0) == -1/2 and zeta(3) > 1.2020569", [], "proved"),
        ("0.11002 < inverse_entropy(1/2, 2) < 0.11003 and binomial(1, 1/2) == 4/pi", [], "proved"),
        ("gaussian_tail(x) ~ exp(-x^2/2)/(x*sqrt(2*pi))", ["x in (0, oo)"], "proved"),
        ("erfc(x) ~ exp(-x^2)/x", ["x in (0, oo)"], "refuted"),
        ("(2^(2^100) + 1) % 10 == 7 and (3 - 7^(10^30)) % 100 == 2", [], "proved"),
        ("(2^(2^n) + 1) % 2748779069441 != 0", ["n=30..40"], "refuted"),  # Seelhoff's factor of F_36.
        ("gamma*(x + 1) > gamma*x", ["gamma in (0, 1)", "x=1.."], "proved"),
    ],
)
def test_values_and_limits(statement, over, verdict):
    assert verdict_of(statement, over)[0] == verdict
