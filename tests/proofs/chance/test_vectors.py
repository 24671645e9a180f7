"""Verdicts on vectors of any length, whether their entries are real numbers or integers."""

from fractions import Fraction
from math import log, log2, prod

import pytest
from chance import certificate_of, decided

import sigcodes
from sigcodes import Claim, Integers, Reals, Tuples

P = ["m=1..", "p in simplex(m)"]
PQ = [*P, "q in simplex(m)"]
AB = ["m=1..", "a in (0, oo)^m", "b in (0, oo)^m"]
XY = ["m=1..", "x in (-oo, oo)^m", "y in (-oo, oo)^m"]


@pytest.mark.parametrize(
    ("statement", "over"),
    [
        (r"\sum_i p_i \ln\frac{p_i}{q_i} \ge 0", PQ),
        (r"\sum_i a_i \log\frac{a_i}{b_i} \ge (\sum_i a_i) \log\frac{\sum_i a_i}{\sum_i b_i}", AB),
        (r"\exp(\sum_i p_i x_i) \le \sum_i p_i e^{x_i}", [*P, XY[1]]),
        (r"(\sum_i x_i y_i)^2 \le (\sum_i x_i^2)(\sum_i y_i^2)", XY),
        (r"\frac{a_1 + \dots + a_m}{m} \ge \sqrt[m]{a_1 \cdots a_m}", AB[:2]),
        (r"H(p) \le \log m", P),
        (r"\sum_i 2^{-\lceil -\log p_i \rceil} \le 1", P),
        (r"\sum_i p_i x_i^2 - (\sum_i p_i x_i)^2 \le 1/4", [*P, "x in [0, 1]^m"]),
        (r"|\prod_i a_i - \prod_i b_i| \le \|a - b\|_1", ["m=1..", "a in [0, 1]^m", "b in [0, 1]^m"]),
        (r"\|x\|_\infty \le \|x\|_2 \le \|x\|_1 \le \sqrt{m}\|x\|_2", XY[:2]),
        (r"\sum_i x_i y_i \le \|x\|_\infty \|y\|_1", XY),
        pytest.param(r"\|p - q\|_1 \le 2\sqrt{1 - 2^{-D(p\|q)}}", PQ, marks=pytest.mark.slow),
        (r"\min_i \frac{a_i}{b_i} \le \frac{\sum_i a_i}{\sum_i b_i}", AB),
    ],
)
def test_a_true_statement_gets_a_certificate(statement, over):
    found, certificate = decided(statement, *over)
    assert found.verdict == "proved" and certificate["claim"]["kind"] == "vectors"
    assert sigcodes.verify(certificate).valid


def divergence(p, q):
    return sum(x * log(x / y) for x, y in zip(p, q, strict=True))


@pytest.mark.parametrize(
    ("statement", "over", "holds"),
    [
        (
            r"\sum_i p_i \ln\frac{p_i}{q_i} \ge 0.51 (\sum_i |p_i - q_i|)^2",
            PQ,
            lambda m, p, q: divergence(p, q) >= 0.51 * sum(abs(p[i] - q[i]) for i in range(m)) ** 2,
        ),
        (r"H(p) \le 11", P, lambda m, p: -sum(x * log2(x) for x in p) <= 11),
        (
            r"\prod_i (1 + x_i) \ge 1 + \sum_i x_i",
            ["m=1..", "x in (-1, oo)^m"],
            lambda m, x: prod(1 + each for each in x) >= 1 + sum(x),
        ),
    ],
)
def test_a_false_statement_gets_vectors(statement, over, holds):
    found, certificate = decided(statement, *over)
    stored = certificate["claim"]["point"]
    point = {name: x if name == "m" else [*map(Fraction, x)] for name, x in stored.items()}
    assert found.verdict == "refuted" and not holds(**point) and sigcodes.verify(certificate).valid


def test_a_simplex_is_a_range_of_tuples():
    typed = Claim("c", "p[1] > 0", over=P).domain.ranges["p"]
    assert type(typed) is Tuples
    assert typed.conditions("p") == Tuples("m", of=Reals(0, None, open_low=True), total=1).conditions("p")


@pytest.mark.slow
@pytest.mark.parametrize(("entries", "sort"), [(Integers(0), "tuple"), (Reals(0, None), "vector")])
def test_tuples_and_vectors_share_the_prover_and_the_search(entries, sort):
    over = {"m": Integers(1), "n": Integers(1), "a": Tuples("m", of=entries, total="n")}
    claims = [Claim(x, f"{x}*sum(a[i]^2, i=1..m) >= n^2", over=over) for x in ("m", "7")]
    audit = sigcodes.audit(claims=claims, jobs=1)
    assert audit["m"].verdict == "proved" and certificate_of(audit["m"])["claim"]["variables"]["a"] == sort
    point = audit["7"].counterexample.point
    assert 7 * sum(Fraction(x) ** 2 for x in point["a"]) < point["n"] ** 2
