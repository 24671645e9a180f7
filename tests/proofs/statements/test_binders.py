"""Proofs about series, integrals, derivatives, extrema, quantifiers and sequences, and their false twins."""

import pytest
from binder_lemmas import FALSE, TRUE, claim_of

from sigcodes.checkers.verify import verify
from sigcodes.proofs.statements.proving.analysis.given import as_record
from sigcodes.proofs.statements.proving.by_rules import by_rules
from sigcodes.proofs.statements.proving.goal import Goal, Stuck


def proof_of(line):
    claim = claim_of(line)
    return by_rules(Goal(claim.tree, claim.domain))


@pytest.mark.parametrize(("true", "false"), list(zip(TRUE, FALSE, strict=True)), ids=TRUE)
def test_a_lemma_is_proved_and_neither_that_proof_nor_another_serves_its_false_twin(true, false):
    certificate, twin = proof_of(true).certificate, claim_of(false)
    assert verify(certificate).valid and "given" not in certificate["claim"]
    assert not verify(certificate | {"claim": {"kind": "proof", **as_record(twin.tree, twin.domain)}}).valid
    with pytest.raises(Stuck):
        proof_of(false)


def test_a_proof_names_its_choice():
    [step] = proof_of("x*exp(-a*x) <= C; a in (0, oo); exists C in (0, oo); x in (0, oo)").steps
    assert "with the choice exp(-1)/a" in step.says


@pytest.mark.parametrize(
    "line", ["sum(sum(x^(j+k), j=0..k), k=0..) <= 1/(1-x); x in (0, 1)", "sum(exp(-(k-10^5)^2), k=0..) < 1"]
)
def test_a_term_beyond_the_planners_is_given_up(line):
    with pytest.raises(Stuck):
        proof_of(line)


def test_a_false_bound_on_a_series_of_zeros_is_given_up():
    with pytest.raises(Stuck):
        proof_of("sum(floor(1/(4*k^2))/2^k, k=2..) >= x; x in (0, 1)")


SETTLED = [{"rule": "signs"}] * 4


@pytest.mark.parametrize(
    ("line", "step", "reason"),
    [
        ("sum(1, k=0..) >= 0", {"equals": {"partial": "k"}}, "the limit is infinite"),
        ("sum((-1)^k, k=0..) == 1/2", {"equals": {"partial": ["/", ["^", -1, "k"], -2]}}, "more terms"),
        ("sum(1/k, k=1..) >= 0", {"below": {"partial": 0}, "above": {"partial": 0}, "uses": ">="}, "evident"),
        ("integral(1/k^2, k, -1, 1) == -2", {"equals": {"partial": ["/", -1, "k"]}}, "a sign is not known"),
        ("integral(1/k, k, 0, 1) >= 0", {"equals": {"partial": ["ln", "k"]}}, "the limit is infinite"),
        ("integral(1, k, 1, 0) == 1", {"equals": {"partial": "k"}}, "the range is empty"),
        ("integral(0, k, 0, 2) == 2", {"equals": {"partial": ["floor", "k"]}}, "derivative of floor"),
        ("integral(k, k, -oo, oo) == 0", {"equals": {"partial": ["/", ["^", "k", 2], 2]}}, "infinite"),
    ],
)
def test_a_total_that_does_not_exist_or_is_another_is_rejected(line, step, reason):
    claim = claim_of(line)
    proof = [{"rule": "total", "index": "k", "length": 4, "then": SETTLED, **step}]
    stated = {"kind": "proof", **as_record(claim.tree, claim.domain)}
    found = verify({"format": 3, "claim": stated, "proof": proof})
    assert not found.valid and reason in found.reason


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("2*x == 1; exists x=0..1", "no equation for a real number"),
        ("x < 0; exists x in (0, 1)", "no equation for a real number"),
        ("1/x == 0; exists x in (-1, 1)", "a sign is not known"),
        ("floor(x) == 1/2; exists x in (0, 2)", "derivative of floor"),
        ("x == 1; exists x in (0, 1)", "evident"),
    ],
)
def test_sides_that_jump_or_only_meet_at_an_open_end_do_not_cross(line, reason):
    claim = claim_of(line)
    proof = [{"rule": "crossing", "end": "high", "length": 4, "then": SETTLED}]
    stated = {"kind": "proof", **as_record(claim.tree, claim.domain)}
    found = verify({"format": 3, "claim": stated, "proof": proof})
    assert not found.valid and reason in found.reason
