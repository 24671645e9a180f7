"""The prover proves true lemmas, the checker accepts its proofs, and nearby false ones are never proved."""

import json
from fractions import Fraction
from functools import cache
from pathlib import Path

import pytest
from precise import failures, opened

import sigcodes
from sigcodes import Cited, Claim, Verdict
from sigcodes.checkers.terms.hints import Lemma
from sigcodes.checkers.terms.trees import under
from sigcodes.checkers.verify import verify
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.language.reading import read_statement
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.by_rules import by_rules
from sigcodes.proofs.statements.proving.goal import Goal, Stuck, Trust

CORPUS = json.loads((Path(__file__).parents[3] / "benchmarks/lemmas/corpus.json").read_text())
TRUE = {x["id"]: (x["statement"], *x["over"]) for x in CORPUS if x["truth"] and x["class"] != "limit"}
OTHERS = {
    "padé": ("2*x/(2+x) < ln(1+x) < x/sqrt(1+x)", "x in (0, oo)"),
    "irrational-tight-point": ("x^x >= exp(-1/e)", "x in (0, oo)"),
    "nested-logarithm": ("ln(ln(x)) <= ln(x)/e", "x in (1, oo)"),
    "essential-singularity": ("exp(-1/x) <= 27*x^3/e^3", "x in (0, oo)"),
    "logarithmic-mean": ("sqrt(a*b) < (a-b)/(ln(a)-ln(b))", "b in (0, oo)", "a in (b, oo)"),
    "bernoulli": ("(1+x)^r >= 1+r*x", "r in [1, oo)", "x in (-1, oo)"),
    "absolute-value": ("abs(ln(1-x)) < 3*x/2", "x in (0, 0.5828]"),
    "hypothesis": ("x^2 < 2 implies exp(x) < 4.2", "x in (-oo, oo)"),
    "jordan": ("2*x/pi <= sin(x) <= x", "x in [0, pi/2]"),
    "integer-and-real": ("1-(1-p)^n <= n*p", "p in [0, 1]", "n=1.."),
    "late-start": ("n^10 <= 2^n", "n=59.."),
    "pinched-range": ("p*ln(1 + q) <= p*q", "p in [0, 1]", "q in [p, p]"),
    "sturm": ("x^6 - 3*x^2 + x + 3.1 > 0", "x in (-oo, oo)"),
    "ratio-test": ("binomial(n, t) <= n^t/2", "t=2..", "n=1.."),
}
LEMMAS = TRUE | OTHERS
PLACES = sorted(
    {*(Fraction(k, 8) for k in range(-8, 25)), Fraction(1, 1000), Fraction(999, 1000), Fraction(40)}
)


def goal(statement, *over):
    domain = Domain(list(over))
    return Goal(read_statement(statement, domain.scope, "it").tree, domain)


@cache
def proof(name):
    return by_rules(goal(*LEMMAS[name]))


def nearby(claim):
    """With a constant changed, a relation made strict, or an end moved."""
    statement, domain = claim["statement"], claim["domain"]
    for place, part in enumerate(statement[1:] if statement[0] == "and" else [statement]):
        relation, left, right = part
        way = 1 if "<" in relation else -1
        changes = [[relation.replace("<=", "<").replace(">=", ">"), left, right]]
        for size in (10**9, 1000, 10, 1):
            changes += [[relation, ["+", left, ["/", way, size]], right]]
            changes += [[relation, ["*", left, ["+", 1, ["/", way, size]]], right]]
        for changed in changes:
            whole = (
                [*statement[: place + 1], changed, *statement[place + 2 :]]
                if part is not statement
                else changed
            )
            yield claim | {"statement": whole}
    for place, (relation, name, end) in enumerate(domain):
        for changed in (
            [relation[0] + "=", name, end],
            [relation, name, ["+", end, 1 if "<" in relation else -1]],
        ):
            yield claim | {"domain": [*domain[:place], changed, *domain[place + 1 :]]}


def is_false(claim):
    lemma = Lemma.read(claim)
    places = PLACES[:: 1 if len(lemma.is_whole) == 1 else 4 if len(lemma.is_whole) == 2 else 12]
    everything, _ = opened(lemma.is_whole, [], True)
    return bool(failures(everything, under(lemma.conditions, lemma.statement), places, most=1))


@pytest.mark.parametrize("name", [name for name in LEMMAS if name != "e05"])
def test_a_true_lemma_is_proved_and_its_proof_serves_no_false_one(name):
    found = proof(name)
    certificate = json.loads(json.dumps(found.certificate))
    assert found.trust == (Trust.CHECKER,) and verify(certificate).valid
    accepted = (x for x in nearby(certificate["claim"]) if verify(certificate | {"claim": x}).valid)
    assert not list(filter(is_false, accepted))


FALSE = [
    ("ln(1+x) < x", "x in (-1, oo)"),
    ("ln(1+x) <= x", "x in [-1, oo)"),
    ("ln(1+x) <= 0.999999999*x", "x in (-1, oo)"),
    ("entropy(p) <= 1.999999*sqrt(p*(1-p))", "p in [0, 1]"),
    ("(1+d)*ln(1+d) - d >= d^2/(2+d)", "d in (-0.000001, oo)"),
    ("x^x > exp(-1/e)", "x in (0, oo)"),
    ("x/x >= 0", "x in [0, 1]"),
    ("ln(x) > 0", "x in (1/2, oo)"),
    ("ln(ln(ln(x))) < 3", "x in (3, oo)"),
    ("exp(-1/x) <= x^2000", "x in (0, 1/1000)"),
    ("abs(ln(1-x)) < 3*x/2", "x in (0, 0.5829]"),
    ("(1+x)^r >= 1+r*x", "r in [0.999, oo)", "x in (-1, oo)"),
    ("n^10 <= 2^n", "n=58.."),
    ("n! >= 2.5067*sqrt(n)*(n/e)^n", "n=1.."),
    ("sum(1/k^2, k=1..n) < 2 - 1/n", "n=1.."),
    ("binomial(n, k) < 2^(n*entropy(k/n))", "n=1..", "k=0..n"),
]


@pytest.mark.parametrize("false", FALSE, ids=[" ".join(each) for each in FALSE])
def test_the_rules_refuse_a_false_statement_even_when_the_numbers_do_not(false, monkeypatch):
    monkeypatch.setattr(Probes, "is_plausible", lambda *_: True)
    with pytest.raises(Stuck):
        by_rules(goal(*false), work=25_000)


def test_a_polynomial_step_may_go_to_z3_and_the_certificate_says_so():
    found = proof("e05")
    assert found.trust == (Trust.CHECKER, Trust.SOLVER) and "(check-sat)" in found.scripts[0]
    assert ", provided that " in verify(found.certificate).statement


def test_the_steps_name_their_rules_and_places():
    (step,) = proof("a01").steps
    assert [part.rule for part in step.parts] == ["monotone", "monotone"]
    assert "x/(x + 1) >= 0" in step.parts[1].parts[0].says


def test_it_says_where_it_got_stuck():
    with pytest.raises(Stuck, match=r"n! - 2\^n != 0 for n=3\.\."):
        by_rules(goal("n == 2 or n! - 2^n != 0", "n=1.."), work=3000)


HARD = "entropy(p^2) >= (1 + sqrt(5))/2*p*entropy(p)"  # Boppana's inequality, which the rules do not reach.


def test_a_cited_fact_is_used_at_other_values_and_earns_the_star():
    fact = Cited("Boppana's inequality", "Boppana 1985", HARD, over="p in [0, 1]")
    statement = "entropy(x^4) + x >= (1 + sqrt(5))/2*x^2*entropy(x^2)"
    result = sigcodes.claim(
        Claim("use", statement.replace("+ x >=", ">="), over="x in (0, 1)", rests_on=[fact])
    )
    assert result.verdict is Verdict.PROVED and Trust.ASSUMPTION in result.trust
