from dataclasses import replace

import pytest
import sympy as sp
from sympy import log, oo, sqrt

import sigcodes
from sigcodes import Verdict, log2
from sigcodes.proofs.paper import theorem_1
from sigcodes.proofs.paper.bounds import ENTROPY
from sigcodes.proofs.paper.notation import n, q, t
from sigcodes.proofs.statements.claims.derivatives import derivative
from sigcodes.proofs.statements.claims.lengths import growth
from sigcodes.proofs.statements.claims.lengths.asymptotic import Length, Side, asymptotic, decide
from sigcodes.proofs.statements.claims.lengths.regimes import equal

c, d = sp.symbols("c d", positive=True)


@pytest.mark.parametrize(
    "formula",
    [
        log(n + 1) / log(n),
        n * (log(n + 3) - log(n)),
        (1 / log(5 * n + 1) - 1 / log(n)) * log(n) ** 2,
        (1 / log(n / log(n)) - 1 / log(n)) * log(n) ** 2 / log(log(n)),
        log(n) ** 9 / sqrt(n),
        sqrt(n + 1) / sqrt(4 * n),
        log(log(n)) - sqrt(log(n)),
        n / log(n) - n / log(n**2),
        (c * n + d) / (n + log(n)),
    ],
    ids=str,
)
def test_limits_agree_with_gruntz(formula):
    x = sp.Symbol("x", positive=True)
    found, expected = growth.limit(formula), sp.gruntz(formula.subs(n, x), x, oo)
    assert found == expected or sp.simplify(found - expected) == 0


@pytest.mark.parametrize(
    "formula",
    [
        (c - d) * n,
        n**2 * (log(n + 1) - log(n)) - n,
        log(1 - n),
        t * n,
        2**n,
        n / ((c - d) * n + 1),
        sp.sin(n),
    ],
    ids=str,
)
def test_no_limit_is_guessed(formula):
    with pytest.raises(growth.Unresolved):
        growth.limit(formula)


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


def test_edited_words_lose_their_evidence():
    original = asymptotic("converse", REPAIRED_1, by=[ENTROPY])
    assert sigcodes.claim(replace(original, says="Every code has k >= n.")).verdict is Verdict.OPEN
    with pytest.raises(sigcodes.InputError, match="only a formula can be written in Coq"):
        sigcodes.claim(replace(theorem_1.THEOREM_1, says="Every code has k >= n.", rests_on=()))


@pytest.mark.parametrize(("factor", "verdict"), [(2 * n, Verdict.PROVED), (n, Verdict.OPEN)])
def test_a_derivative_is_confirmed_only_if_it_is_right(factor, verdict):
    claim = derivative("chain-rule", t, [(1 + 2 * t, n)], [(1 + 2 * t, n - 1), (factor, 1)])
    assert sigcodes.claim(claim).verdict is verdict
