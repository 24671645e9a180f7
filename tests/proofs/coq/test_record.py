"""When the record lets a proof count, and when it does not. None of this needs Coq."""

import json
import re
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
import sympy as sp

import sigcodes
from sigcodes import Claim, CoqProof, InputError, Verdict, log2
from sigcodes.proofs import paper
from sigcodes.proofs.coq import record
from sigcodes.proofs.coq.axioms import STANDARD
from sigcodes.proofs.coq.proof import obligations_of
from sigcodes.proofs.coq.record import RECORD, THEORIES, read_record, update_record
from sigcodes.proofs.paper.bounds import LOWER_BOUNDS
from sigcodes.proofs.paper.notation import n, q, t, tau
from sigcodes.proofs.statements.claims.lengths.asymptotic import asymptotic
from sigcodes.proofs.statements.claims.lengths.comparing import decide
from sigcodes.proofs.statements.claims.lengths.regimes import equal
from sigcodes.proofs.statements.claims.lengths.statements import statement_of

PAPER = paper.catalogue()
SAMPLE = Path(__file__).parents[2] / "fixtures" / "format-2" / RECORD


def proof_of(claim):
    (proof,) = (each for each in claim.arguments if isinstance(each, CoqProof))
    return proof


def counts(claim):
    return proof_of(claim)(claim, ()).supports is not None


def test_the_record_is_current_and_holds_just_the_papers_proofs():
    entries = read_record(THEORIES)
    recorded = {(name, *pair) for name, x in entries.items() for pair in pairs_of(x.proves)}
    owed = {(each.theory.name, each.theorem, each.digest) for each in obligations_of(PAPER.claims.values())}
    assert recorded == owed and all(x.is_current(THEORIES) for x in entries.values()), "run `make coq`"
    assert {axiom for entry in entries.values() for axiom in entry.axioms} <= set(STANDARD)


def pairs_of(proves):
    return [(theorem, digest) for theorem, digests in proves.items() for digest in digests]


def test_no_theory_admits_or_assumes_anything():
    words = r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture|Checking|bypass_check)\b"
    for path in THEORIES.glob("*.v"):
        assert not re.search(words, path.read_text()), path


# Each is stronger than what Coq proved, and false.
LENGTHS = {
    "theorem-5": {"unit": log2(n)},
    "theorem-4/repaired": {
        "formula": sp.Rational(199, 100) * n / ((1 - 2 * tau) * log2(n)),
        "regime": [equal(q, 2), equal(tau, sp.Rational(1, 8))],
    },
    "theorem-2/growing-t": {"formula": 2 * n / log2(n) - 1000 * t * log2(n)},
}


@pytest.mark.parametrize("claim_id", LENGTHS)
def test_a_shorter_length_loses_its_proof_and_meets_a_lower_bound(claim_id):
    original = PAPER[claim_id]
    statement = replace(statement_of(original), **LENGTHS[claim_id])
    assert counts(original)
    assert not counts(asymptotic(claim_id, statement, arguments=[proof_of(original)]))
    assert decide(statement, LOWER_BOUNDS).supports is Verdict.REFUTED


@pytest.mark.parametrize(
    ("claim_id", "changes"),
    [
        ("lemma-4/repaired", {"statement": PAPER["lemma-4/repaired"].statement.subs(2, sp.Rational(19, 10))}),
        ("lemma-2/repaired", {"over": PAPER["lemma-2"].over}),
        ("lemma-3", {"where": None}),
        ("theorem-3/row-count", {"statement": sigcodes.Predicate("other words", lambda **_: True)}),
        ("theorem-2/length", {"over": "n=1.., t=0.."}),
        ("lemma-1", {"arguments": [replace(proof_of(PAPER["lemma-1"]), refutes=True)]}),
        ("lemma-1", {"arguments": [proof_of(PAPER["corollary-1"])]}),
    ],
)
def test_a_changed_claim_loses_its_proof(claim_id, changes):
    assert counts(PAPER[claim_id]) and not counts(replace(PAPER[claim_id], **changes))


@pytest.mark.parametrize("edited", ["Definitions.v", "Kronecker.v", "Constructions.v", "ClaimsTheorem5.v"])
def test_an_edited_theory_loses_the_proofs_that_import_it(edited, tmp_path, monkeypatch):
    copy = shutil.copytree(THEORIES, tmp_path.resolve() / "theories", ignore=shutil.ignore_patterns("*.vo"))
    monkeypatch.setattr(record, "THEORIES", copy)

    def moved(claim_id):
        proof = proof_of(PAPER[claim_id])
        others = [each for each in PAPER[claim_id].arguments if each is not proof]
        return replace(PAPER[claim_id], arguments=[replace(proof, theory=copy / proof.theory.name), *others])

    assert counts(moved("theorem-5"))
    (copy / edited).write_text(f"{(copy / edited).read_text()}Axiom anything : False.\n")
    assert not counts(moved("theorem-5"))
    assert counts(moved("lemma-1")) is (edited != "Definitions.v")


def test_a_copied_record_does_not_vouch_for_a_theory_of_the_same_name(tmp_path):
    shutil.copy(THEORIES / RECORD, tmp_path)
    proof = proof_of(PAPER["lemma-1"])
    (tmp_path / proof.theory.name).write_text("")
    assert not counts(
        replace(PAPER["lemma-1"], arguments=[replace(proof, theory=tmp_path / proof.theory.name)])
    )


def test_the_frozen_record_opens_and_is_dropped_once_stale(tmp_path):
    shutil.copy(SAMPLE, tmp_path)
    assert list(read_record(tmp_path)["Bernoulli.v"].proves) == ["bernoulli"]
    update_record(tmp_path, {})
    assert read_record(tmp_path) == {}


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: text[:-20],
        lambda text: "[]",
        lambda text: text.replace('"format": 2', '"format": 3'),
        lambda text: json.dumps(json.loads(text) | {"theories": {"Bernoulli.v": {"coq": 1}}}),
        lambda text: text.replace('"sources": [', '"sources": [1, '),
    ],
)
def test_a_damaged_record_is_refused(damage, tmp_path):
    (tmp_path / RECORD).write_text(damage(SAMPLE.read_text()))
    claim = Claim("c", "n >= 0", over="n=0..3", arguments=[CoqProof(tmp_path / "Bernoulli.v", "bernoulli")])
    with pytest.raises(InputError, match=RECORD):
        sigcodes.claim(claim)


def test_without_coq_a_replay_says_how_to_install_it(cli, monkeypatch, root):
    monkeypatch.setenv("PATH", "")
    finished = cli("audit", "lemma-1", "--coq")
    assert finished.status == 2 and "apt-get install" in finished.err
    packages = finished.err.partition("--no-install-recommends")[2].split()
    for name in (".ci/run", "docs/coq.md"):
        assert packages and set(packages) <= set((root / name).read_text().split())
