from dataclasses import replace

import cvc5
import pytest
import sympy as sp

from sigcodes import Integers, Verdict
from sigcodes.proofs import paper
from sigcodes.proofs.paper.notation import k, n, q, t
from sigcodes.proofs.statements.claims.scripts import ScriptedProof

PAPER = paper.catalogue()
WITH_Z3_PROOFS = [
    claim.id
    for claim in PAPER.claims.values()
    if any(isinstance(each, ScriptedProof) for each in claim.arguments)
]


def prove(claim_id, **changes):
    claim = replace(PAPER[claim_id], **changes)
    return next(each for each in claim.arguments if isinstance(each, ScriptedProof))(claim, ())


def ask_cvc5(script):
    solver = cvc5.Solver(cvc5.TermManager())
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "obligation")
    answers = []
    while not (command := parser.nextCommand()).isNull():
        answers.append(command.invoke(solver, parser.getSymbolManager()))
    return "".join(answers).strip()


def test_the_lemmas_have_scripted_proofs():
    assert {"lemma-1", "lemma-3", "lemma-4/repaired"} <= set(WITH_Z3_PROOFS)


@pytest.mark.parametrize("claim_id", WITH_Z3_PROOFS)
def test_cvc5_confirms_every_obligation(claim_id):
    evidence = prove(claim_id)
    assert evidence.supports is Verdict.PROVED, evidence.summary
    assert {ask_cvc5(script) for script in evidence.files.values()} == {"unsat"}


@pytest.mark.parametrize(
    ("claim_id", "change"),
    [
        ("lemma-1", lambda s: sp.Eq(s.lhs + sp.floor(n / 10**6), s.rhs)),
        ("lemma-1/convolution", lambda s: sp.Eq(s.lhs + 1, s.rhs)),
        ("triangle/symmetry", lambda s: sp.Eq(s.lhs, s.rhs.subs(k, k + 1))),
        ("corollary-1", lambda s: s.lhs < s.rhs),
        ("corollary-2", lambda s: s.replace(sp.GreaterThan, sp.StrictGreaterThan)),
        ("corollary-2/strict-centre", lambda s: s.lhs + 1 < s.rhs),
        ("lemma-2/repaired", lambda s: s.lhs <= s.rhs * sp.Rational(999, 1000)),
        ("lemma-3", lambda s: s.lhs < s.rhs),
        ("lemma-3/every-coefficient", lambda s: s.lhs <= s.rhs / q),
        ("lemma-4/repaired", lambda s: s.lhs <= s.rhs * sp.Rational(3, 4)),
        ("bounds/counting", lambda s: s.lhs >= s.rhs + t),
        ("theorem-3/repaired", lambda s: s.lhs >= (2 * t + 1) * q / (q - 1)),
    ],
)
def test_a_proof_fails_for_a_false_statement(claim_id, change):
    assert prove(claim_id, statement=change(PAPER[claim_id].statement)).supports is None


@pytest.mark.parametrize(
    ("claim_id", "changes"),
    [
        ("lemma-2/repaired", {"over": PAPER["lemma-2"].over}),
        ("lemma-3", {"where": None}),
        ("lemma-4/large-q", {"over": {q: Integers(27)}}),
        ("theorem-3/repaired", {"where": None}),
    ],
)
def test_a_proof_fails_on_too_wide_a_domain(claim_id, changes):
    assert prove(claim_id, **changes).supports is None
