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
        ("gamma*(x + 1) > gamma*x", ["gamma in (0, 1)", "x=1.."], "proved"),
    ],
)
def test_values_and_limits(statement, over, verdict):
    assert verdict_of(statement, over)[0] == verdict
