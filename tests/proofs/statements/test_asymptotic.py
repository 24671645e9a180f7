from dataclasses import replace

import pytest

import sigcodes
from sigcodes import Verdict, log2
from sigcodes.lengths import every_code_needs, some_code_has
from sigcodes.proofs.paper import theorem_1
from sigcodes.proofs.paper.bounds import ENTROPY
from sigcodes.proofs.paper.notation import n, q, t
from sigcodes.proofs.statements.claims.lengths.asymptotic import asymptotic
from sigcodes.proofs.statements.claims.lengths.comparing import decide
from sigcodes.proofs.statements.claims.lengths.regimes import equal
from sigcodes.proofs.statements.claims.lengths.statements import Length, Side, statement_of

REPAIRED_1 = Length(Side.EVERY_CODE_NEEDS, theorem_1.NOISELESS + 2 * t, theorem_1.UNIT, theorem_1._EVERY_T)


@pytest.mark.parametrize("more", [t / 100, n / log2(n) / 100])
def test_a_stronger_converse_is_not_proved(more):
    assert decide(REPAIRED_1, [ENTROPY]).supports is Verdict.PROVED
    assert decide(replace(REPAIRED_1, formula=REPAIRED_1.formula + more), [ENTROPY]).supports is None


def test_a_formula_below_the_bound_by_only_its_error_term_is_not_refuted():
    def verdict(shortfall):
        formula = theorem_1.NOISELESS - shortfall
        statement = Length(Side.SOME_CODE_HAS, formula, theorem_1.UNIT, [equal(q, 2), equal(t, 0)])
        return decide(statement, [ENTROPY]).supports

    assert verdict(1000 * theorem_1.UNIT) is None
    assert verdict(theorem_1.UNIT * log2(log2(n))) is Verdict.REFUTED


def by_the_limit(claim):
    """Without deciding again the claims that it rests on."""
    return decide(statement_of(claim), claim.rests_on)


@pytest.mark.parametrize(
    ("make", "length", "options", "verdict", "uses"),
    [
        (every_code_needs, "2*n/log2(n) + 2*t", {"t": "any"}, "proved", "bounds/entropy"),
        (every_code_needs, "2.001*n/log2(n)", {}, None, None),
        (some_code_has, "1.999*n/log2(n)", {"fixed": "q=2.."}, "refuted", "bounds/entropy"),
        (some_code_has, "3*t", {"t": "n"}, "refuted", "theorem-3/repaired"),
        (some_code_has, "2.001*n/log2(n)", {"t": "floor(sqrt(n))"}, "proved", "theorem-2/repaired"),
        (some_code_has, "2*n/log2(n)", {}, None, None),  # The known code's O-term is larger.
        (some_code_has, "8*n/log2(n)", {"fixed": "tau in (0, 1/4)"}, "proved", "theorem-4/repaired"),
        (some_code_has, "9*n/log2(n)", {"tau": "1/4"}, None, None),  # Theorem 4 excludes this end.
        (some_code_has, "9*n/log2(n)", {"tau": "1/4 - 1/ln(n)"}, None, None),  # Theorem 4 needs a fixed tau.
    ],
)
def test_lengths_of_your_own(make, length, options, verdict, uses):
    evidence = by_the_limit(make("mine", length, "n/log2(n)^2", **options))
    assert (evidence.supports, evidence.uses) == (verdict, (uses,) if uses else ())


def test_a_borrowed_claim_has_no_place_in_any_file():
    mine = every_code_needs("mine", "2*t", "1", t="any")
    assert mine.source.file == __file__
    assert {each.source for each in mine.rests_on} == {None}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"t": "n/10"}, "t must be a natural number"),
        ({"fixed": "q=1.."}, "q must be a whole number, at least 2"),
        ({"tau": "1/2"}, "tau must lie in"),
        ({"t": 1, "tau": "1/8"}, "not both"),
        ({"fixed": "q=2..", "q": 3}, "both a range and a formula"),
        ({"fixed": "n=1.."}, "n cannot be fixed"),
        ({"t": "m"}, "m is used before it is given a range"),
    ],
)
def test_a_length_that_is_about_no_code_is_refused(options, message):
    with pytest.raises(sigcodes.InputError, match=message):
        some_code_has("mine", "n", "1", **options)


def test_edited_words_lose_their_evidence():
    original = asymptotic("converse", REPAIRED_1, by=[ENTROPY])
    assert sigcodes.claim(replace(original, says="Every code has k >= n.")).verdict is Verdict.OPEN
    with pytest.raises(sigcodes.InputError, match="only a formula can be written in Coq"):
        sigcodes.claim(replace(theorem_1.THEOREM_1, says="Every code has k >= n.", rests_on=()))
