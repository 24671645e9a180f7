"""Every reader of a statement sees the same thing, however the statement was spelt."""

from collections import Counter
from itertools import product

from hypothesis import given, settings
from hypothesis import strategies as st
from statements import in_sympy, outcome_of, relations, text_of

import sigcodes
from sigcodes import Claim, Integers, Outcome
from sigcodes.proofs.statements.claims.certificate import counterexample_certificate
from sigcodes.proofs.statements.language.outcomes import Evaluation
from sigcodes.proofs.statements.smt.formulas import denied
from sigcodes.proofs.statements.smt.questions import Questions
from sigcodes.proofs.statements.smt.solver import rule_out

SMALL = st.integers(-3, 3)


def outcomes_that_z3_allows(tree, point):
    questions = Questions(tree, Claim("at", "0 < 1", over={name: [x] for name, x in point.items()}).domain)
    inside = [
        ("The point.", questions.lowering.truth(("==", name, x), {}).holds) for name, x in point.items()
    ]
    holds, fails = questions.lowering.truth(tree, {})
    unless = {"holds": [fails], "fails": [holds], "undefined": [holds, fails]}
    scripts = {
        outcome: questions.script(outcome, *inside, *(("Denied.", denied(x)) for x in others))
        for outcome, others in unless.items()
    }
    return {outcome for outcome, script in scripts.items() if rule_out(script) is None}


def test_evaluation_z3_the_checker_and_both_spellings_agree():
    seen = Counter()

    @settings(max_examples=40)
    @given(relations, SMALL, SMALL)
    def agree(relation, a, b):
        point = {"a": a, "b": b}
        expected = outcome_of(relation, point)
        for spelling in (text_of(relation), in_sympy(relation)):
            claim = Claim("random", spelling, over="a=-3..3 b=-3..3")
            assert claim.at(**point).outcome == expected
            for asserted in (Outcome.FAILS, Outcome.UNDEFINED):
                certificate = counterexample_certificate(claim, Evaluation(asserted, point))
                assert sigcodes.verify(certificate).valid == (asserted == expected)
        allowed = outcomes_that_z3_allows(claim.tree, point)
        assert expected in allowed
        seen[expected, allowed == {expected}] += 1

    agree()
    assert seen["holds", True] > 3 and seen["fails", True] > 3 and seen["undefined", False]


@settings(max_examples=12)
@given(relations)
def test_spelling_never_changes_a_verdict(relation):
    over = {"a": Integers(0, sweep=2), "b": range(-1, 2)}
    as_text, symbolic = (
        sigcodes.claim(Claim("random", spelling, over=over, samples=0))
        for spelling in (text_of(relation), in_sympy(relation))
    )
    assert (as_text.verdict, as_text.witness) == (symbolic.verdict, symbolic.witness)
    if as_text.verdict == "proved":
        assert {outcome_of(relation, {"a": a, "b": b}) for a, b in product(range(9), range(-1, 2))} == {
            "holds"
        }
