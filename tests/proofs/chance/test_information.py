"""Statements about random variables, against a linear programme and entropies of the tests' own."""

from fractions import Fraction

import pytest
from chance import decided
from random_inequalities import drawn, is_of_shannon_type, value

import sigcodes
from sigcodes.proofs.statements.proving import information

ZHANG_YEUNG = "2*I(C;D) <= I(A;B) + I(A;C,D) + 3*I(C;D|A) + I(C;D|B)"


def verdict_agrees(inequality):
    found, certificate = decided(inequality.text, inequality.over, where=inequality.where)
    assert (found.verdict == "proved") == is_of_shannon_type(inequality), inequality
    if found.verdict == "refuted":
        table, names = certificate["claim"]["table"], inequality.names
        assert sum(Fraction(row[0]) for row in table) == 1 and all(Fraction(row[0]) > 0 for row in table)
        assert value(inequality.terms, names, table) < -1e-20, inequality
        assert all(abs(value([(1, x)], names, table)) < 1e-40 for x in inequality.zero), inequality
    assert found.verdict == "open" or sigcodes.verify(certificate).valid
    return str(found.verdict)


@pytest.mark.parametrize("seeds", [range(20), pytest.param(range(20, 200), marks=pytest.mark.slow)], ids=str)
def test_random_inequalities(seeds):
    verdicts = [verdict_agrees(drawn(seed)) for seed in seeds]
    assert min(map(verdicts.count, ("proved", "refuted"))) >= len(seeds) / 4
    assert verdicts.count("open") <= len(seeds) / 50


@pytest.mark.parametrize("seed", range(3))
def test_eight_variables(seed):
    assert verdict_agrees(drawn(seed, 8)) != "open"


def test_data_processing_along_eight_variables():
    names = [f"X_{k}" for k in range(1, 9)]
    over, chain = f"random {', '.join(names)}", " -> ".join(names)
    assert sigcodes.check("I(X_1;X_8) <= I(X_4;X_5)", over, where=chain).verdict == "proved"
    assert sigcodes.check("I(X_1;X_8) >= I(X_4;X_5)", over, where=chain).verdict == "refuted"


def test_too_many_variables_are_refused_before_any_programme(monkeypatch):
    monkeypatch.delattr(information, "_solved")
    names = ", ".join(f"X_{k}" for k in range(11))
    with pytest.raises(sigcodes.InputError, match="11 random variables, and the limit is 10"):
        sigcodes.check(f"H({names}) >= H(X_1)", f"random {names}")


def test_zhang_and_yeung_is_left_open():
    found = sigcodes.check(ZHANG_YEUNG, "random A, B, C, D")
    assert found.verdict == "open" and found.counterexample is None
    assert "does not follow from the basic inequalities" in found.reason
    assert "No counterexample was found" in found.reason


def test_zhang_and_yeung_follows_with_a_copy():
    copy = "I(E;A,B|C,D) == 0 and H(E) == H(A) and H(E,C) == H(A,C) and H(E,D) == H(A,D)"
    where = f"{copy} and H(E,C,D) == H(A,C,D)"
    assert sigcodes.check(ZHANG_YEUNG, "random A, B, C, D, E", where=where).verdict == "proved"


def test_ingleton_is_refuted():
    assert sigcodes.check("I(A;B) <= I(A;B|C) + I(A;B|D) + I(C;D)", "random A, B, C, D").verdict == "refuted"


def test_a_proof_is_told_as_a_sum_of_basic_inequalities(cli):
    said = cli("check", "I(X;Z) <= I(X;Y)", "random X, Y, Z", "--where", "X -> Y -> Z").out
    assert "I(X;Y) - I(X;Z) = I(X;Y|Z) - I(X;Z|Y)" in said and "basic: I(X;Y|Z) >= 0" in said


def test_conditions_that_nothing_meets_prove_nothing():
    with pytest.raises(sigcodes.InputError, match="has no points"):
        sigcodes.check("H(X) <= 0", "random X, Y", where="H(X|Y) > H(X)")


def test_a_converse_with_products_of_numbers():
    over, where = ["n=1..", "R in (0, oo)", "t in (0, oo)", "random M, Y"], "H(M) == n*R and H(M|Y) <= t*n"
    assert sigcodes.check("n*(R - t) <= I(M;Y)", *over, where=where).verdict == "proved"
    for other in ("n*R - t", "n*R - t*t", "n*n*R - n*t"):
        assert sigcodes.check(f"{other} <= I(M;Y)", *over, where=where).verdict != "proved"


@pytest.mark.parametrize("statement", ["H(X) <= 4", "H(X|Y) <= H(Y|X) + 7", "H(X) ~= 1.0"])
def test_a_constant_is_no_bound(statement):
    found, certificate = decided(statement, "random X, Y")
    assert found.verdict == "refuted" and sigcodes.verify(certificate).valid
