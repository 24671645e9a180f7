"""The frozen certificates about random variables and vectors are accepted, and edited ones are rejected."""

import copy
import json
import subprocess
import sys
from fractions import Fraction
from itertools import takewhile
from pathlib import Path
from random import Random

import pytest

from sigcodes.checkers.fields import Unreadable
from sigcodes.checkers.vectors import rules
from sigcodes.checkers.verify import verify

LINES = (Path(__file__).parents[2] / "fixtures/format-3/chance.jsonl").read_text().splitlines()
KINDS = ("information", "distribution", "vectors", "counterexample")
JUNK = [None, True, -1, 0, 10**30, 0.5, "", "X", "p", "S1", "1/0", [], {}, ["/", 1, 0], ["H"], ["sum"], [[]]]
OPPOSITE = {"<=": ">", ">=": "<"}


def stored(kind):
    found = [x for x in map(json.loads, LINES) if x["claim"]["kind"] == kind]
    assert found
    return found


def places(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from places(value[key])


def is_accepted(certificate, holder, key, value):
    """With one value in the place of another."""
    kept, holder[key] = holder[key], value
    try:
        return verify(certificate).valid
    finally:
        holder[key] = kept


@pytest.mark.parametrize("kind", KINDS)
def test_every_stored_certificate_is_accepted_by_python_alone(kind, root):
    assert all(verify(x).valid for x in stored(kind))
    command, text = [sys.executable, "-S", "-m", "checkers", "-"], json.dumps(stored(kind)[0])
    assert subprocess.run(command, input=text, cwd=root, capture_output=True, text=True).returncode == 0


def test_the_stored_proofs_use_every_rule_for_vectors():
    assert {step["rule"] for x in stored("vectors") for step in x["proof"]} == {*rules._RULES}


def test_an_edited_multiplier_is_rejected():
    for certificate in stored("information"):
        for case in certificate["proof"]:
            facts = [(case["facts"], place) for place, x in enumerate(case["facts"]) if x]
            for holder, key in (*facts, *((pair, 0) for pair in case["basic"])):
                old = Fraction(holder[key])
                for new in (0, -old, 2 * old, old + Fraction(1, 10**30)):
                    assert not is_accepted(certificate, holder, key, str(new) if new % 1 else int(new))
        assert not is_accepted(certificate, certificate, "proof", certificate["proof"][:-1])


def test_a_basic_inequality_cannot_be_subtracted():
    certificate = stored("information")[0]
    certificate["claim"]["statement"][0], [case] = ">=", certificate["proof"]
    case["facts"][0], case["basic"][0][0] = -case["facts"][0], -case["basic"][0][0]
    assert verify(certificate).reason == "an inequality has a negative multiplier"


def test_multipliers_prove_no_more_than_their_claim():
    certificate = stored("information")[0]
    claim = certificate["claim"]
    assert not is_accepted(certificate, claim["statement"], 0, "<")
    assert not is_accepted(certificate, claim["domain"][0], 0, ">=")
    assert not is_accepted(certificate, claim, "domain", [])


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        ([["1/2", 0, 0, 0], ["1/2", 1, 1, 1]], "the statement holds"),
        ([["1/2", 0, 0, 0], ["1/2", 1, 0, 1]], "does not satisfy"),
        ([["1/2", 0, 0, 0], ["1/3", 1, 1, 0]], "do not add up to 1"),
        ([["3/2", 0, 0, 0], ["-1/2", 1, 1, 0]], "not positive"),
        ([["1/2", 0, 0, 0], ["1/2", 1, 1]], "a row"),
    ],
)
def test_an_edited_distribution_is_rejected(table, reason):
    certificate = stored("distribution")[1]  # H(X|Z) <= H(X|Y) for a Markov chain.
    assert is_accepted(certificate, certificate["claim"], "table", [["1/2", 0, 0, 0], ["1/2", 1, 1, 0]])
    certificate["claim"]["table"] = table
    assert reason in verify(certificate).reason


@pytest.mark.parametrize(
    ("p", "reason"),
    [
        (["1/2", "1/2"], "the statement holds"),
        (["1/7", "5/7"], "total(p) == 1"),
        (["-1/7", "8/7"], "least(p) > 0"),
        (["1/7", "5/7", "1/7"], "length(p)"),
    ],
)
def test_an_edited_vector_is_rejected(p, reason):
    [certificate] = stored("counterexample")
    certificate["claim"]["point"]["p"] = p
    assert reason in verify(certificate).reason


def test_a_proof_about_vectors_proves_no_more_than_its_claim():
    for certificate in stored("vectors"):
        statement, steps = certificate["claim"]["statement"], certificate["proof"]
        preamble = [*takewhile(lambda step: step["rule"] in ("assume", "name", "add"), steps)]
        assert not is_accepted(certificate, certificate, "proof", preamble)
        # The steps are edited with the claim, so that only the proofs about numbers stand in the way.
        for sign in (OPPOSITE[statement[0]], statement[0][0]):
            statement[0] = steps[-1]["that"][0] = sign
            assert not verify(certificate).valid


def test_no_step_about_vectors_can_be_turned_round_or_left_without_proof():
    for certificate in stored("vectors"):
        for step in certificate["proof"]:
            assert not is_accepted(certificate, step, "proofs", step["proofs"][:-1])
            if step.get("relation") in OPPOSITE:
                assert not is_accepted(certificate, step, "relation", OPPOSITE[step["relation"]][0] + "=")


def test_a_sum_over_other_places_is_no_aggregate():
    certificate = stored("vectors")[0]
    gibbs = certificate["claim"]["statement"][1]
    assert not any(is_accepted(certificate, gibbs, *edit) for edit in ((2, 2), (3, ["-", "m", 1])))


@pytest.mark.parametrize("kind", KINDS)
def test_junk_anywhere_gets_an_answer_or_a_refusal(kind):
    random, originals, refused = Random(kind), stored(kind), 0
    for _ in range(100):
        certificate = copy.deepcopy(random.choice(originals))
        holder, key = random.choice(list(places(certificate)))
        try:
            refused += not is_accepted(certificate, holder, key, random.choice(JUNK))
        except Unreadable:
            refused += 1
    assert refused > 70


@pytest.mark.parametrize("key", ["of", "first", "second"])
def test_cauchy_and_schwarz_need_their_inequality_at_every_place(key):
    [certificate] = (x for x in stored("vectors") if any(step["rule"] == "schwarz" for step in x["proof"]))
    [step] = (step for step in certificate["proof"] if step["rule"] == "schwarz")
    step[key] = "S1"  # The sum of ones.
    found = verify(certificate)
    assert not found.valid and "evident" in found.reason
