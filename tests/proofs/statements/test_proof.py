from itertools import product

import pytest
import sympy as sp
from sympy import Eq, Implies, Sum, log, sqrt

from sigcodes import Claim, Integers, Rationals, Tuples, Verdict, qnomial
from sigcodes.proofs.statements.claims.scripts import Axiom, ScriptedProof, follows_from, use
from sigcodes.proofs.statements.language.evaluation import compile_test, evaluate
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.symbolic import from_sympy
from sigcodes.proofs.statements.proving.scripted import rules

n, m, i, j, x = sp.symbols("n m i j x")
a = sp.IndexedBase("a")
NATURAL = {n: Integers(0)}


def attempt(statement, over, argument=None, **fields):
    return (argument or follows_from())(Claim("c", statement, over=over, **fields), ())


def gauss(proof):
    return [proof.hypothesis(n=n - 1), rules.split(i, (i, 1, n), n - 1)]


def test_an_induction_proves_the_true_sum_and_no_other():
    total, induction = Sum(i, (i, 1, n)), ScriptedProof(gauss, induction_on=n)
    assert attempt(Eq(total, n * (n + 1) / 2), NATURAL, induction).supports is Verdict.PROVED
    # The step of the induction goes through for this one; only the base case is wrong.
    assert attempt(Eq(total, n * (n + 1) / 2 + 1), NATURAL, induction).supports is None


@pytest.mark.parametrize(("measure", "at"), [(n, n), (n, n + 1), (-n, n + 1), (None, n - 1)])
def test_an_induction_must_descend_and_end(measure, at):
    circular = ScriptedProof(lambda proof: [proof.hypothesis(n=at)], induction_on=measure)
    assert attempt(n < 0, NATURAL, circular).supports is None


@pytest.mark.parametrize(
    "statement",
    [
        sp.Mul(n, 1 / n, evaluate=False) <= 1,
        Eq(log(2 * n) - log(n), log(2)),
        Eq(log(n**2), 2 * log(-n)),
        sqrt(n - 1) + 1 > 0,
        qnomial(2, n, n / 2) + n > -1,
        Sum(1 / (i - 3) - 1 / (i - 3) ** 2 * (i - 3) + log(i) - log(2 * i), (i, 0, n)) <= 0,
    ],
    ids=str,
)
def test_a_statement_with_no_value_somewhere_is_not_proved(statement):
    assert attempt(statement, NATURAL).supports is None


def test_the_same_laws_are_used_where_they_hold():
    assert attempt(Eq(log(2 * n) - log(n), log(2)), {n: Integers(1)}).supports is Verdict.PROVED


def test_a_condition_with_no_value_is_not_assumed():
    assert attempt(n > 0, NATURAL, where=1 / n > 0).supports is None


def test_a_tuple_has_no_entry_beyond_its_length():
    over = {n: Integers(1), a: Tuples(n, of=Integers(1))}
    assert attempt(a[n] >= 1, over).supports is Verdict.PROVED
    assert attempt(a[n + 1] >= 1, over).supports is None


def test_fractions_are_not_taken_for_integers():
    lemma = Claim("lemma", n**2 >= n, over=NATURAL)
    assert attempt(x**2 >= x, {x: Rationals(0, 1)}).supports is None
    assert attempt(x**2 >= x, {x: Rationals(0, 1)}, follows_from(use(lemma, n=x))).supports is None


def test_a_lemma_is_used_only_within_its_domain_and_is_recorded():
    lemma = Claim("lemma", sp.factorial(n) >= 6, over={n: Integers(3)})
    assert attempt(lemma.statement, {n: Integers(4)}, follows_from(use(lemma))).uses == ("lemma",)
    assert attempt(lemma.statement, {n: Integers(2)}, follows_from(use(lemma))).supports is None


def test_contradictory_hypotheses_prove_nothing():
    assert "satisfiable" in attempt(n < 0, NATURAL, follows_from(Axiom("absurd", n < -1)())).summary
    assert "satisfiable" in attempt(Implies(n < 0, n > 5), NATURAL).summary


def test_a_variable_of_the_claim_cannot_be_summed_over():
    cheat = ScriptedProof(lambda proof: [proof.termwise(m <= n, (m, 0, n + 9))])
    assert (
        attempt(Sum(i, (i, 0, n + 9)) <= n * (n + 10), {**NATURAL, m: Integers(0, n)}, cheat).supports is None
    )


def test_inner_and_outer_indices_are_kept_apart():
    triangle, other = Sum(i * j**2, (j, 1, i), (i, 1, n)), Sum(j * i**2, (j, 1, i), (i, 1, n))
    assert attempt(Eq(triangle, other), NATURAL).supports is None
    assert attempt(Eq(triangle, triangle.xreplace({j: m})), NATURAL).supports is Verdict.PROVED


@pytest.mark.parametrize(
    "fact",
    [
        rules.split(i**3 + m, (i, m, n), x),
        rules.backwards(i**3 + m, (i, m, n)),
        rules.shifted(i**3 + m, (i, m, n), x),
        rules.swapped(i**2 * j, (i, m, n), (j, x, n)),
        rules.substituted(n**2 + x, n, m),
        rules.logarithms(n, m),
        rules.tangent(x),
        rules.scaled(n, m, x),
        rules.divided(n, m, x),
    ],
    ids=lambda fact: fact.reason,
)
def test_no_rule_fails_where_it_has_a_value(fact):
    formula = fact.formula.xreplace({sp.Symbol(name): value for name, value in fact.values.items()})
    test = compile_test(from_sympy(formula))
    points = (dict(zip("nmx", values, strict=True)) for values in product(range(-2, 4), repeat=3))
    assert {evaluate(test, point).outcome for point in points} - {Outcome.UNDEFINED} == {Outcome.HOLDS}
