"""Limits with certificates, limits at a point, and quantifiers beside a large n."""

import json
from fractions import Fraction
from math import comb

import pytest
from binder_lemmas import LIMITS, claim_of

import sigcodes
from sigcodes import InputError
from sigcodes.checkers.verify import verify
from sigcodes.proofs.statements.claims.evidence import files_in
from sigcodes.proofs.statements.proving.goal import Goal, Stuck
from sigcodes.proofs.statements.proving.limits.certified import by_checker, contrary_proof


def goal_of(line):
    claim = claim_of(line)
    return Goal(claim.tree, claim.domain)


def result_of(line):
    return sigcodes.claim(claim_of(line))


@pytest.mark.parametrize(("true", "false"), LIMITS, ids=[true for true, _ in LIMITS])
def test_a_limit_is_certified_and_its_false_twin_is_not(true, false):
    assert verify(by_checker(goal_of(true)).certificate).valid
    with pytest.raises(Stuck):
        by_checker(goal_of(false))
    assert result_of(false).verdict != "proved"


@pytest.mark.parametrize("true", [true for true, _ in LIMITS if not goal_of(true).domain.conditions()[1:]])
def test_the_contrary_of_a_true_limit_has_no_proof(true):
    with pytest.raises(Stuck):
        contrary_proof(goal_of(true), {})


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("binomial(2*n, n) == O(4^n/n); n=1..", "limit(4^n/n/binomial(2*n, n), n=0..+oo) == 0"),
        ("limit((2^x - 1)/x, x -> 0+) == 1; x in (0, 1)", "not (limit((2^x - 1)/x, x falling to 0) == 1)"),
        ("limit(abs(x)/x, x -> 0) == 1; x in (-1, 1)", "not (limit(abs(x)/x, x rising to 0) == 1)"),
    ],
)
def test_a_refuted_limit_has_a_certificate_of_the_contrary(line, said):
    found = result_of(line)
    [text] = files_in("certificates", found.evidence).values()
    assert (found.verdict, found.trust, verify(json.loads(text)).statement) == ("refuted", ("checker",), said)


@pytest.mark.parametrize(
    ("line", "verdict"),
    [
        ("limit(abs(x)/x, x -> 0) == 1; x in (0, 1)", "proved"),  # From within the range.
        ("limit(abs(x)/x, x -> 0) <= 1; x in (-1, 1)", "open"),  # There is no such limit.
        ("not limit(abs(x)/x, x -> 0) == 1; x in (-1, 1)", "proved"),
        ("limit(floor(x), x -> 1) == 1; x in (0, 2)", "refuted"),
        ("limit(floor(x), x -> 1+) == 1; x in (0, 2)", "proved"),
        ("limit(sqrt(x), x -> 0) == 0; x in (-1, 1)", "open"),
        ("eventually(n*binomial(n, k) <= 2^(0.9*n)); n=1..; k=0..n/3", "refuted"),
        ("eventually(k^2 <= 2^n); n=1..; k=0..n", "proved"),
        ("eventually(k <= 0); n=1..; k=n..5", "proved"),  # In the end the range is empty.
        ("n*ln(n) <= C*n; exists C in (0, oo); n=1..", "refuted"),
        ("ln(1/x) <= C; exists C in (0, oo); x in (0, 1)", "refuted"),
        ("n^a <= C*n; a in (0, 2]; exists C in (0, oo); n=1..", "refuted"),
        ("eventually(n^2 <= C*n); exists C in (0, oo); n=1..", "refuted"),
        ("(-1)^n >= 0; exists m=1..; n=m..", "open"),
    ],
)
def test_points_and_quantifiers(line, verdict):
    assert result_of(line).verdict == verdict


@pytest.mark.parametrize(
    "line",
    [
        "limit(x, x -> 2) == 2; x in (0, 1)",
        "limit(x, x -> 0-) == 0; x in (0, 1)",
        "limit(n, n -> 3) == 3; n=1..",
    ],
)
def test_a_point_that_the_range_does_not_come_up_to_is_refused(line):
    with pytest.raises(InputError, match="cannot tend to"):
        result_of(line)


@pytest.mark.parametrize("statement", ["forall(k < n, k in Z)", "exists(k > n and k < 0, k in Z)"])
def test_no_start_is_suggested_for_what_was_never_seen_to_hold(statement):
    found = sigcodes.check(f"{statement} eventually", "n=1..")
    assert found.verdict in ("open", "refuted")
    assert not [each for each in found.evidence if "seems to hold" in each.summary]


def test_a_start_is_suggested_where_it_was_seen_to_hold():
    start = 1 + max(n for n in range(2, 200) if sum(Fraction(1, comb(n, k)) for k in range(n + 1)) >= 2.1)
    found = sigcodes.check("sum(1/binomial(n, k), k=0..n) < 2.1 eventually", "n=1..")
    assert any(f"seems to hold from n = {start} on" in each.summary for each in found.evidence)
