"""Stored proofs are still accepted, and edited ones are rejected. None makes the checker fail."""

import copy
import json
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest

from sigcodes.checkers.fields import Rejected, Unreadable
from sigcodes.checkers.numbers import polynomials
from sigcodes.checkers.rules import rules
from sigcodes.checkers.terms import reading, signs
from sigcodes.checkers.terms.boxes import Taylor
from sigcodes.checkers.verify import verify

FIXTURES = Path(__file__).parents[2] / "fixtures"
STORED = sorted(FIXTURES.glob("format-2/proofs/*.json"))
OF_FORMAT_2 = [path.read_text() for path in STORED] + (
    FIXTURES / "format-2/more-proofs.jsonl"
).read_text().splitlines()
OF_FORMAT_3 = [
    line for path in sorted(FIXTURES.glob("format-3/proofs*.jsonl")) for line in path.read_text().splitlines()
]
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


def rejected(proofs):
    results = ((text, verify(json.loads(text))) for text in proofs)
    return [(text[:200], result.reason) for text, result in results if not result.valid]


def test_every_stored_proof_is_accepted():
    assert len(OF_FORMAT_2) > 170 and not rejected(OF_FORMAT_2 + OF_FORMAT_3)


def test_the_stored_proofs_use_every_rule():
    steps = (x for text in OF_FORMAT_2 + OF_FORMAT_3 for x, key in places(json.loads(text)) if key == "rule")
    assert {step["rule"] for step in steps} == {*rules(), "floor", "stirling"}


@pytest.mark.slow
def test_stored_proofs_survive_another_printer(monkeypatch):
    plain = reading._unbracketed
    monkeypatch.setattr(reading, "_unbracketed", lambda tree: (plain(tree)[0].replace("*", " * "), 0))
    assert " * " in verify(load("a05")).statement
    assert not rejected(OF_FORMAT_2 + OF_FORMAT_3)


def test_proofs_of_format_3_survive_even_other_keys_for_the_atoms(monkeypatch):
    plain = polynomials._key_of
    monkeypatch.setattr(polynomials, "_key_of", lambda *term: plain(*term).replace("*", " * "))
    assert rejected(OF_FORMAT_2[:20]) and not rejected(OF_FORMAT_3)


@pytest.mark.slow
def test_stored_proofs_survive_a_stronger_test_of_signs(monkeypatch):
    """It knows that a quadratic with no real root has one sign, and it evaluates where variables are few."""
    plain, gains = signs._opinions, []

    def stronger(region, x):
        yield from plain(region, x)
        if (
            len(names := region.atoms.variables(x)) == 1
            and x.atoms
            and region.box.sides[min(names)].is_bounded
        ):
            for side in (1, -1):
                with suppress(Rejected):
                    Taylor(region.atoms, side * x, 2).pieces(region.box.sides, 8)
                    gains.append(x)
                    yield frozenset({side})
        if len(x.atoms) == 1 and x.exponents(x.atoms[0]) == [0, 1, 2]:
            c, b, a = (x.coefficient(x.atoms[0], k).rational for k in range(3))
            if b * b < 4 * a * c:
                gains.append(x)
                yield frozenset({1 if a > 0 else -1})

    monkeypatch.setattr(signs, "_opinions", stronger)
    assert not rejected(OF_FORMAT_2 + OF_FORMAT_3) and len(gains) > 10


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


def test_an_invisible_letter_in_a_name_is_shown():
    hidden = "x\u3164"
    claim = {"kind": "proof", "variables": [["x", "real"], [hidden, "real"]], "domain": [["<", "x", hidden]]}
    found = verify(
        {"format": 3, "claim": claim | {"statement": ["<", "x", hidden]}, "proof": [{"rule": "signs"}]}
    )
    assert found.statement.startswith("x < x\\u{3164} for every real x, real x\\u{3164}")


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
