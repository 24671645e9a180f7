import json
from dataclasses import replace

import pytest
import sympy as sp

import sigcodes
from sigcodes import Claim, Codes, Integers, Predicate, Tuples, corrects
from sigcodes.proofs.statements.claims.certificate import counterexample_certificate, with_certificate
from sigcodes.proofs.statements.claims.evidence import Method
from sigcodes.proofs.statements.domains.domain import plain
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome

n, i, j = sp.symbols("n i j")


def certificate_evidence(claim):
    (found,) = [each for each in sigcodes.claim(claim).evidence if each.method is Method.CERTIFICATE]
    return found


def verified(claim):
    (text,) = certificate_evidence(claim).files.values()
    return sigcodes.verify(json.loads(text)).statement


@pytest.mark.parametrize(
    ("statement", "over", "where"),
    [
        ("n^2 <= 2^n and not n == 7", "n=-3..9", None),
        ("n % 3 == 1 implies log(n) < 2 or 1/n > 0.2", "n=-2..9", None),
        ("entropy(p) < 2*sqrt(p*(1 - p))", "0<=p<=1", "p != 1/3"),
        ("floor(log(n, 3)) - ceil(-n/2) >= min(n, abs(4 - n), e)", "n=-1..12", None),
        ("binomial(x, k) - x^k/k! <= 0", "x=-2,1/2,3 k=-1..3", None),
        ("sum(qnomial(q, 2, k)/(k - 3), k=0..q) > -pi", "q=0..5", None),
        ("product(i - 2, i=1..n)^-1 < (-2)^(n/2)", "n=0..4", None),
        ("multinomial(a) < 2^a[2]", {"a": Tuples(2, of=Integers(-1, 5), total=4)}, None),
        ("code_distance(M) < 2", {"M": Codes(k=2, n=2, q=3, sweep=45)}, None),
        (sp.Piecewise((n, n < 2), (-n, n < 4)) * sp.sign(n) > 0, {n: range(-2, 6)}, None),
        (sp.Equivalent(n > 1, sp.Sum(i - j, (i, 1, j), (j, 1, n)) < -3), {n: range(5)}, None),
    ],
)
def test_the_checker_and_the_engine_agree_at_every_point(statement, over, where):
    claim = Claim("c", statement, over=over, where=where)
    outcomes = set()
    for point in claim.domain.grid():
        outcomes.add(found := claim.formal.probe(point).outcome)
        for asserted in (Outcome.FAILS, Outcome.UNDEFINED):
            certificate = counterexample_certificate(claim, Evaluation(asserted, plain(point)))
            assert sigcodes.verify(certificate).valid == (found is asserted), point
    assert len(outcomes) > 1


@pytest.mark.parametrize(
    ("over", "outside"),
    [
        ("x=1..5", [0, 6, "3/2"]),
        ("0<x<1", [0, 1, "3/2"]),
        ("x=1,1/2", [2, "1/3"]),
        ({"x": Tuples(2, of=Integers(0, 3), total=4)}, [[4, 0], [1, 1], [1, 1, 2], [2]]),
        ({"x": Codes(k=1, n=2)}, [[[0, 2]], [[-1, 0]], [[0]], [[0, 1], [0, 1]]]),
    ],
)
def test_a_point_outside_the_range_is_no_counterexample(over, outside):
    claim = Claim("c", "1 < 0", over=over)
    assert verified(claim).startswith("1 < 0 is false at x=")
    for x in outside:
        assert not sigcodes.verify(counterexample_certificate(claim, Evaluation(Outcome.FAILS, {"x": x})))


def test_a_failure_outranks_an_earlier_point_with_no_value():
    assert "is false at n=1" in verified(Claim("c", "1/n < 1", over="n=0..3"))


def test_a_matrix_refutes_by_its_light_vector():
    claim = Claim("c", corrects(lambda k: [[1, 2]] * k, errors=1), over={"k": [3, 2]})
    assert "2 x 2 matrix" in verified(claim) and "does not correct t = 1" in verified(claim)


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        (Claim("c", Predicate("never", lambda: False)), "Python code"),
        (Claim("c", "n < 5", over="n=0..1", where="1/n > 0"), "condition has no value"),
        (Claim("c", "ln(1 + 10^-2000) >= 10^-2000"), "agree to"),
    ],
)
def test_a_missing_certificate_is_explained(claim, cause):
    found = certificate_evidence(claim)
    assert not found.files and "no certificate" in found.summary and cause in found.summary


def test_a_witness_that_the_checker_rejects_is_never_reported():
    claim = Claim("c", "n < 3", over="n=1..5")
    sweep = sigcodes.claim(claim).evidence[0]
    wrong = replace(sweep, witness=replace(sweep.witness, point={"n": 1}))
    with pytest.raises(RuntimeError, match="holds"):
        with_certificate(claim, (wrong,))
