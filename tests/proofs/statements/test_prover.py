import json
from contextlib import nullcontext

import pytest

import sigcodes
from sigcodes import Claim, Verdict
from sigcodes.proofs.statements.proving.by_solver import by_solver
from sigcodes.proofs.statements.proving.goal import Goal, Stuck
from sigcodes.proofs.statements.proving.methods import prove


@pytest.mark.parametrize(
    ("statement", "over"),
    [
        ("sqrt(n)^2 == n", "n=0.."),
        ("n^0 == 1", "n=0.."),
        ("floor(n/2) + ceil(n/2) == n", "n=-10.."),
        ("-3 < n % -3 <= 0", "n=-10.."),
        ("k*(n - k) <= n^2/4", "n=0.. k=0..n"),
        ("n == 0 or n/n == 1", "n=0.."),
        ("ln(1 + x) <= x", "0<=x<=5"),
        ("pi*n > 3*n", "n=1.."),
        ("2^n >= n^2", "n=4.."),
        ("n! > 2^n", "n=4.."),
        ("sum(1, k=1..n) == n", "n=1.."),
        ("sum(i, i=1..n) == n*(n + 1)/2", "n=0.."),
        ("binomial(2*n, n) <= 4^n / sqrt(3*n + 1)", "n=0.."),
    ],
)
def test_open_ranges_are_proved(statement, over):
    assert sigcodes.claim(Claim("true", statement, over=over, samples=0)).verdict is Verdict.PROVED


@pytest.mark.parametrize(
    ("statement", "over", "rule"),
    [
        ("log2(sum(binomial(n, i), i=0..t)) <= n*entropy(t/n)", "n=1.. t=0..n/2", "apply"),
        ("ceil(2^(b-1)/r) <= (2^(b-1) + r - 1)/r", "b=1.. r=1..", "whole"),
        ("ln(1 + floor(x)) <= floor(x)", "x in (0, oo)", "general"),
        ("inverse_entropy(y) >= (1 - sqrt(1 - y^2))/2", "y in (0, 1]", "law"),
        ("binomial(j - 1/2, j) == binomial(2*j, j)/4^j", "j=0..", "law"),
    ],
)
def test_a_proof_does_not_depend_on_the_form(statement, over, rule):
    claim = Claim("true", statement, over=over)
    proof = prove(Goal(claim.tree, claim.domain))
    assert proof.trust == ("checker",) and f'"rule": "{rule}"' in json.dumps(proof.certificate)


@pytest.mark.parametrize(
    ("statement", "over", "where"),
    [
        ("0/n == 0", "n=0..", None),
        ("0 * (1/n) == 0", "n=0..", None),
        ("(1/n)^0 == 1", "n=0..", None),
        ("1/n == 1/n", "n=0..", None),
        ("not 1/n != 1/n", "n=0..", None),
        ("1 % n == 1 % n", "n=0..", None),
        ("0^n == 0", "n=0..", None),
        ("0^n >= 0", "n=-1..", None),
        ("(-1)^(n/2) == (-1)^(n/2)", "n=0..", None),
        ("(n^(1/3))^3 == n", "n=-1..", None),
        ("sqrt(n^2) == n", "n=-1..", None),
        ("n/2 == floor(n/2)", "n=0..", None),
        ("floor(n/2)*2 >= n", "n=-1..-1 k=0..", None),
        ("n % -3 >= 0", "n=0..", None),
        ("2^n % 1 == 0", "n=-1..", None),
        ("ln(n) == ln(n)", "n=0..", None),
        ("log(2, n) == log(2, n)", "n=1..", None),
        ("n! >= 1", "n=-1..", None),
        ("(n/2)! >= 1", "n=0..", None),
        ("binomial(n, k) >= 0", "n=-1.. k=0..", None),
        ("sum(0/(i - 7), i=1..n) == 0", "n=1..", None),
        ("sum(1, i=1..n) == n", "n=-1..", None),
        ("sum(n, i=1..n) == n*(n + 1)/2", "n=0..", None),
        ("2^n >= n^2", "n=0..", None),
        ("n % 2 == 0", "n=1..", "n % 2 == 1"),
        ("n >= 0", "n=0..", "1/n > 0"),
        ("k >= 0", "n=0.. k=0..1/n", None),
        ("x > 0", "0<=x<=1", None),
        ("floor(0.5*n) == 0.5*n", "n=1..", None),
        ("n >= 1e999*1e999 implies floor(0.5*n) == 0.5*n", "n=1..", None),
        ("pi*n < 3.14159265358979*n", "n=1..", None),
    ],
)
def test_what_fails_or_has_no_value_somewhere_is_not_proved(statement, over, where):
    claim = Claim("asked", statement, over=over, where=where)
    with pytest.raises(Stuck):  # The prover alone, so that no sweep can catch what it gets wrong.
        prove(Goal(claim.tree, claim.domain))


@pytest.mark.parametrize(
    ("statement", "over", "verdict", "witness"),
    [
        ("n < 10^9", "n=1..", "refuted", {"n": 10**9}),
        ("n <= 200", "n=1..", "refuted", {"n": 201}),
        ("a < 20 and b < 10^6", "a=1.. b=1..", "refuted", {"a": 1, "b": 10**6}),
        ("n*q < 10^7 or n % 7 != 0", "q=3,2 n=1..", "refuted", {"q": 3, "n": 3333337}),
        ("1009*x != 5", "0<=x<=1", "refuted", {"x": "5/1009"}),
        ("log(n) < 100", "n=1..", "refuted", {"n": 2**100}),
        ("qnomial(3, n, 1) < 10^8", "n=1..", "refuted", {"n": 10**8}),
        ("n % 2 == 1 or qnomial(3, n, 1) < 10^8 - 1", "n=1..", "refuted", {"n": 10**8}),
        ("1/n < 2 and n < 10^9", "n=0..", "refuted", {"n": 10**9}),
        ("(n - 10^6)/(n - 10^6) == 1", "n=1..", "undefined", {"n": 10**6}),
    ],
)
def test_a_distant_witness_is_the_first(statement, over, verdict, witness):
    result = sigcodes.claim(Claim("false", statement, over=over, samples=0))
    assert (result.verdict, result.witness) == (verdict, witness)


@pytest.mark.parametrize(
    ("statement", "over"),
    [("x^2 != 2", "0<=x<=2"), ("a^3 + b^3 != c^3", "a=1.. b=1.. c=1.."), ("qnomial(3, n, 1) == n", "n=1..")],
)
def test_without_a_proof_or_a_real_counterexample_it_is_checked(statement, over):
    assert sigcodes.claim(Claim("unproved", statement, over=over, samples=0)).verdict is Verdict.CHECKED


@pytest.mark.parametrize(
    ("statement", "is_true"),
    [
        ("ln(2^x) == x*ln(2)", True),
        ("x > 0 implies 2*ln(sqrt(x)) == ln(x)", True),
        ("x >= 9 implies ln(x) >= ln(9)", True),
        ("x >= 9 implies ln(x) > ln(9)", False),
        ("ln(2^x) == x*ln(3)", False),
        ("x > 0 implies ln(x^(1/ln(x))) == 1", False),  # It has no value at 1.
        ("x <= 0 or ln(x^(1/ln(x))) == 1 or x != 1", False),
    ],
)
def test_z3_knows_the_logarithms_of_powers_only_where_they_have_values(statement, is_true):
    claim = Claim("logarithms", statement, over="x in (-oo, oo)")
    with nullcontext() if is_true else pytest.raises(Stuck):
        by_solver(Goal(claim.tree, claim.domain))
