from dataclasses import replace

import pytest
import sympy as sp
from sympy import log, oo, sqrt

import sigcodes
from sigcodes import Claim, Integers, Verdict, log2
from sigcodes.proofs.paper import theorem_1, theorem_4, theorem_5
from sigcodes.proofs.paper.bounds import ENTROPY
from sigcodes.proofs.paper.notation import LARGEST_FRACTION, n, q, t, tau
from sigcodes.proofs.paper.random_codes import RANDOM_CODE
from sigcodes.proofs.statements.claims.derivatives import derivative
from sigcodes.proofs.statements.claims.lengths import growth
from sigcodes.proofs.statements.claims.lengths.asymptotic import Achievable, Length, Side, asymptotic, decide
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


REPAIRED_4 = Length(
    Side.SOME_CODE_HAS,
    2 * n * log2(3) / ((1 - 2 * tau) * log2(n)),
    n / log2(n) ** 2,
    [theorem_4.FIXED_Q, theorem_4.FIXED_TAU],
    fraction=tau,
)
REPAIRED_1 = Length(Side.EVERY_CODE_NEEDS, theorem_1.NOISELESS + 2 * t, theorem_1.UNIT, theorem_1._EVERY_T)


@pytest.mark.parametrize(
    ("statement", "by", "changes"),
    [
        (REPAIRED_4, RANDOM_CODE, {"formula": REPAIRED_4.formula * 999 / 1000}),
        (REPAIRED_4, RANDOM_CODE, {"unit": n / log2(n) ** 3}),
        (REPAIRED_4, RANDOM_CODE, {"regime": [theorem_4.FIXED_Q, equal(tau, LARGEST_FRACTION)]}),
        (REPAIRED_4, RANDOM_CODE, {"regime": [theorem_4.FIXED_TAU]}),
        (REPAIRED_4, RANDOM_CODE, {"is_explicit": True}),
        (REPAIRED_4, RANDOM_CODE, {"side": Side.EVERY_CODE_NEEDS}),
        (REPAIRED_1, ENTROPY, {"formula": REPAIRED_1.formula + t / 100}),
        (REPAIRED_1, ENTROPY, {"formula": REPAIRED_1.formula + n / log2(n) / 100}),
    ],
)
def test_a_stronger_statement_is_not_proved(statement, by, changes):
    assert decide(statement, by).supports is Verdict.PROVED
    assert decide(replace(statement, **changes), by).supports is None


def test_the_product_code_does_not_reach_a_larger_fraction():
    assert decide(theorem_5.explicit_code(LARGEST_FRACTION * 51 / 100), theorem_5.KRONECKER).supports is None


def test_a_formula_below_the_bound_by_only_its_error_term_is_not_refuted():
    def verdict(shortfall):
        formula = theorem_1.NOISELESS - shortfall
        statement = Length(Side.SOME_CODE_HAS, formula, theorem_1.UNIT, [equal(q, 2), equal(t, 0)])
        return decide(statement, ENTROPY).supports

    assert verdict(1000 * theorem_1.UNIT) is None
    assert verdict(theorem_1.UNIT * log2(log2(n))) is Verdict.REFUTED


def test_edited_words_lose_their_evidence():
    edited = replace(theorem_1.THEOREM_1, says="Every code has k >= n.", rests_on=())
    assert sigcodes.claim(edited).verdict is Verdict.OPEN


@pytest.mark.parametrize(("test", "verdict"), [(n >= 1, Verdict.PROVED), (n <= 5, Verdict.OPEN)])
def test_a_limit_counts_only_while_the_tests_of_its_bound_pass(test, verdict):
    identity = Achievable("the identity matrix", [n], assumes=("It is injective.",), tested_by=("test",))
    linear = Length(Side.SOME_CODE_HAS, n, sp.S.One, [equal(q, 2), equal(t, 0)])
    claims = [
        asymptotic("linear", linear, by=identity),
        Claim("test", test, over={n: Integers(1)}, samples=0),
    ]
    assert sigcodes.audit(claims=claims)["linear"].verdict is verdict


@pytest.mark.parametrize(("factor", "verdict"), [(2 * n, Verdict.PROVED), (n, Verdict.OPEN)])
def test_a_derivative_is_confirmed_only_if_it_is_right(factor, verdict):
    claim = derivative("chain-rule", t, [(1 + 2 * t, n)], [(1 + 2 * t, n - 1), (factor, 1)])
    assert sigcodes.claim(claim).verdict is verdict
