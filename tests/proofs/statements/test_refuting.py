from fractions import Fraction

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from statements import outcome_of, relations, text_of

import sigcodes
from sigcodes import Claim, Outcome
from sigcodes.proofs.statements.algebra.effort import Effort
from sigcodes.proofs.statements.refuting.probing import Probe
from sigcodes.proofs.statements.refuting.witnesses import WitnessSearch

SMALL = st.integers(-3, 3)


def probe_of(statement, *over):
    return Probe(Claim("c", statement, over=over).formal, Effort())


def hunted(statement, *over, where=None):
    """Without the sweep, which would find some of them first."""
    search = WitnessSearch(Claim("c", statement, over=over, where=where).formal, lambda: None)
    point = search.quickly() or search.thoroughly()
    return point and search.best(point, Outcome.FAILS)


@settings(max_examples=150, derandomize=True)
@given(relations, SMALL, SMALL)
def test_enclosures_agree_with_fractions(relation, a, b):
    found = probe_of(text_of(relation), "a=-3..3", "b=-3..3").enclosed_outcome({"a": a, "b": b}, retries=0)
    assert found in (Outcome.UNDECIDED, outcome_of(relation, {"a": a, "b": b}))


@pytest.mark.parametrize(
    "term",
    [
        "ln(x - 1)",
        "0*ln(x - 1)",
        "(1/(x - 1))^0",
        "sqrt(-x)",
        "entropy(2*x)",
        "(x/2)!",
        "0^(-x)",
        "x % 0",
        "sum(0/(i - 777), i=1..10^6*x)",
        "sum(sqrt(900 - i), i=1..1000*x)",
        "product(ln(i), i=0..100*x)",
    ],
)
def test_enclosures_give_no_value_where_there_is_none(term):
    assert probe_of(f"{term} < 10^99", "x=1..").enclosed_outcome({"x": 1}, retries=1) is Outcome.UNDECIDED


@pytest.mark.parametrize(
    ("term", "n", "value"),
    [
        ("sum(1/k, k=1..n)", 10**12, lambda n: mpmath.harmonic(n)),
        ("sum(k^(-3/2), k=7..n)", 10**7, lambda n: mpmath.zeta(1.5, 7) - mpmath.zeta(1.5, n + 1)),
        ("sum(ln(k), k=1..n)", 123456, lambda n: mpmath.loggamma(n + 1)),
        ("sum((-1)^(k + 1)/k, k=1..n)", 10**6 + 1, lambda n: mpmath.harmonic(n) - mpmath.harmonic(n // 2)),
        ("sum(abs(k - 500), k=-n..n)", 999, lambda n: sum(abs(k - 500) for k in range(-n, n + 1))),
        ("sum(floor(k/100), k=1..n)", 5000, lambda n: sum(k // 100 for k in range(n + 1))),
        ("product(1 - 1/k^2, k=2..n)", 10**9, lambda n: mpmath.mpf(n + 1) / (2 * n)),
        ("n!", 10**9, mpmath.factorial),
        ("binomial(3*n, n)", 10**8, lambda n: mpmath.binomial(3 * n, n)),
    ],
)
def test_long_sums_and_huge_factorials_are_enclosed_tightly(term, n, value):
    with mpmath.workdps(50):
        near = Fraction(mpmath.nstr(mpmath.log(value(n)), 40))
    for step, outcome in ((1, Outcome.HOLDS), (-1, Outcome.FAILS)):
        probe = probe_of(f"ln({term}) < {near + Fraction(step, 10**16)}", "n=1..")
        assert probe.enclosed_outcome({"n": n}, retries=0) is outcome


@pytest.mark.parametrize(
    ("statement", "over", "n", "is_known"),
    [
        ("n! >= 2.5067*sqrt(n)*(n/e)^n", "n=1..", 2913, True),
        ("n^2*exp(-n/10^4) <= 5*10^7", "n=1..", 14880, True),
        ("(2^(n-1) - 1) % n^2 != 0", "n=2..", 1093, True),
        ("sum(i, i=1..n) < 10^8", "n=1..", 14142, True),
        ("(1+1/n)^n <= 2.71828", "n=1..", 743325, False),
        ("sum(1/k, k=1..n) < 20", "n=1..", 272400600, False),
        ("ceil(2/(2^(1/n) - 1)) == floor(2*n/ln(2))", "n=2..", 777451915729368, False),
    ],
)
def test_distant_witnesses_are_first_and_certified(statement, over, n, is_known):
    result = sigcodes.claim(Claim("c", statement, over=over, samples=0))
    assert (result.witness, result.counterexample.first) == ({"n": n}, is_known)
    assert result.trust == ("checker",)


@pytest.mark.parametrize(
    ("template", "over", "wrong", "right"),
    [
        ("ln(1+x) <= x - x^2/2 + x^3/{}", ["x in [0, oo)"], "3.001", "3"),
        ("sin(x)/x <= ({0} + cos(x))/({0} + 1)", ["x in (0, pi/2)"], "1.999", "2"),
        ("entropy(p) >= {}*p*log2(1/p)", ["p in (0, 1/2]"], "1.01", "1"),
        ("log2(x) <= {}*x^(1/10)", ["x in [1, oo)"], "5.30737", "5.30738"),
        ("exp(-10^8*(x - 0.3712)^2) <= {}", ["x in [0, 1]"], "0.999", "1"),
        ("ln(11*x/37) {} 11*x/37 - 1", ["x in (0, oo)"], "<", "<="),
        ("ln(1 - p + p*exp(t)) - p*t <= t^2/{}", ["p in [0, 1]", "t in (-oo, oo)"], "8.001", "8"),
        ("p*ln(p/q) + (1-p)*ln((1-p)/(1-q)) >= {}*(p-q)^2", ["p in (0, 1)", "q in (0, 1)"], "2.0001", "2"),
        ("n*p*(1-p)^(n-1) <= {} + 1/n", ["n=1..", "p in [0, 1]"], "0.3678", "0.3679"),
    ],
)
def test_a_slightly_wrong_constant_is_refuted_and_the_right_one_is_not(template, over, wrong, right):
    found = hunted(template.format(wrong), *over)
    claim = Claim("c", template.format(wrong), over=over)
    assert claim.formal.outcome_at(claim.domain.read(found.point)) is Outcome.FAILS
    assert found.first is None and len(found.place) < 60
    assert WitnessSearch(Claim("c", template.format(right), over=over).formal, lambda: None).quickly() is None


def test_the_search_stays_on_the_surface_of_an_equation():
    over = [f"{name} in (0, 1)" for name in "abc"]
    found = hunted("a*b^2*c^3 <= 1/432.01", *over, where="a + b + c == 1")
    assert sum(map(Fraction, found.point.values())) == 1


@pytest.mark.parametrize(
    ("over", "first"),
    [(["n=1..", "k=1..n"], True), (["n=1..9", "k=1..9"], True), (["n=1..", "k=1.."], False)],
)
def test_a_witness_is_not_called_first_while_earlier_points_are_untried(over, first):
    found = sigcodes.check("qnomial(3, n, 1) < 3 + qnomial(3, k, 0)", *over)
    assert found.counterexample.first is first


def test_a_distant_witness_can_be_evaluated_again():
    assert Claim("c", "sum(1/k, k=1..n) < 20", over="n=1..").at(n=272400600).outcome is Outcome.FAILS
