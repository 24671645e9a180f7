"""Stored proofs are still accepted, and edited ones are rejected. None makes the checker fail."""

import copy
import json
import subprocess
import sys
from pathlib import Path
from random import Random

import pytest

from sigcodes.checkers.fields import Unreadable
from sigcodes.checkers.verify import verify

STORED = sorted((Path(__file__).parents[2] / "fixtures/format-2/proofs").glob("*.json"))
JUNK = [
    None,
    True,
    -1,
    0,
    10**30,
    0.5,
    "",
    "x",
    "low",
    "pi",
    [],
    {},
    ["/", 1, 0],
    ["ln"],
    [[]],
    {"rule": "signs"},
]


def load(name):
    return json.loads(next(path for path in STORED if path.stem == name).read_text())


def places(value):
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from places(value[key])


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_a_stored_proof_is_accepted(path):
    assert verify(json.loads(path.read_text())).valid


def test_the_stored_proofs_use_every_rule():
    from sigcodes.checkers.proof.rules import FOR_ANY_GOAL, FOR_RELATIONS

    used = {x[key] for path in STORED for x, key in places(json.loads(path.read_text())) if key == "rule"}
    assert used == {*FOR_ANY_GOAL, *FOR_RELATIONS}


def test_python_alone_checks_a_proof(root):
    path = next(path for path in STORED if path.stem == "a05")
    done = subprocess.run(
        [sys.executable, "-S", "-m", "checkers", path], cwd=root, capture_output=True, text=True
    )
    assert done.returncode == 0 and done.stdout.startswith("valid: entropy(p) <= ")


@pytest.mark.parametrize("name", ["a01", "a07", "c03"])
def test_no_step_can_be_left_out_or_waved_through(name):
    certificate = load(name)
    for holder, key in [(x, key) for x, key in places(certificate["proof"]) if key == "then"]:
        kept = dict(holder)
        for edit in ({"then": holder[key][:-1]}, {"rule": "trust me"}):
            holder |= edit
            assert not verify(certificate).valid
            holder |= kept


def test_a_wrong_factorisation_is_rejected():
    certificate = load("a11")
    next(iter(certificate["factors"].values()))[0][0][0][0] += 1
    assert "another product" in verify(certificate).reason


def test_a_lemma_that_is_taken_as_given_cannot_be_hidden():
    certificate = load("e05")
    assert ", provided that " in verify(certificate).statement
    del certificate["claim"]["given"]
    assert not verify(certificate).valid


@pytest.mark.parametrize("name", ["a07", "b01", "c03", "c09", "d05", "e05", "sturm"])
def test_junk_anywhere_gets_an_answer_or_a_refusal(name):
    random, original, refused = Random(name), load(name), 0
    for _ in range(40):
        certificate = copy.deepcopy(original)
        holder, key = random.choice(list(places(certificate)))
        holder[key] = random.choice(JUNK)
        try:
            refused += not verify(certificate).valid
        except Unreadable:
            refused += 1
    assert refused > 20
