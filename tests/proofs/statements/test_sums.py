import copy
import json

import pytest

from sigcodes import Claim
from sigcodes.checkers.verify import verify
from sigcodes.proofs.statements.proving.analysis.given import as_record
from sigcodes.proofs.statements.proving.by_rules import by_rules
from sigcodes.proofs.statements.proving.goal import Goal, Stuck


def proof_of(statement, over, **options):
    claim = Claim("c", statement, over=over)
    return by_rules(Goal(claim.tree, claim.domain), **options)


def rules_of(steps):
    return {rule for step in steps for rule in (step.rule, *rules_of(step.parts))}


# A statement, its ranges, a rule that its proof needs, and a change that makes it false.
LEMMAS = [
    ("sum(binomial(n, k)^2, k=0..n) == binomial(2*n, n)", ["n=0.."], "telescope", ("k=0", "k=1")),
    ("sum((-1)^k*binomial(n, k), k=0..n) == 0", ["n=1.."], "telescope", ("n=1", "n=0")),
    (
        "sum(k*binomial(n, k)*p^k*(1-p)^(n-k), k=0..n) == n*p",
        ["n=0..", "p in [0, 1]"],
        "telescope",
        ("..n)", "..n-1)"),
    ),
    (
        "sum(binomial(m, i)*binomial(n, k-i), i=0..k) == binomial(m+n, k)",
        ["m=0..", "n=0..", "k=0.."],
        "binomials",
        ("i=0..k", "i=0..n"),
    ),
    (
        "sum(binomial(n, k)^3, k=0..n) == sum(binomial(n, k)^2*binomial(2*k, n), k=0..n)",
        ["n=0.."],
        "recurrence",
        ("2*k, n", "2*k, k"),
    ),
    ("sum(binomial(n, 2*k), k=0..n/2) == 2^(n-1)", ["n=1.."], "residues", ("n=1", "n=0")),
    ("sum(binomial(n, k)^2, k=0..n) <= 4^n/sqrt(pi*n)", ["n=1.."], "rewrite", ("pi", "3.1416")),
    ("sum(binomial(n, i), i=0..t) <= 2^(n*entropy(t/n))", ["n=1..", "t=0..n/2"], "compare", ("n/2", "n")),
    ("sum(binomial(n, i), i=0..d) <= (e*n/d)^d", ["n=1..", "d=1..n"], "general", ("e*n", "2.7*n")),
    ("binomial(n, k) <= binomial(n, floor(n/2))", ["n=0..", "k=0..n"], "induction", ("n/2", "n/3")),
    ("product(n - j, j=0..k-1)/k! >= (n/k)^k", ["n=3..", "k=3..n"], "rewrite", ("(n/k)", "(2*n/k)")),
    ("sum(ceil(2^(k-1)/2^i), i=0..k-1) == 2^k - 1", ["k=1.."], "whole-part", ("/2^i", "/3^i")),
    ("n % d != 0 or (2^n - 1) % (2^d - 1) == 0", ["n=1..", "d=1..n"], "substitute", ("n % d", "n % 2")),
    ("binomial(n, k)*2^(1 - binomial(k, 2)) < 1", ["k=3..", "n=1..2^(k/2)"], "general", ("2^(k/2)", "2^k")),
    (
        "2^n/sum(binomial(n, i), i=0..t) >= 2^(n - n*entropy(t/n))",
        ["n=1..", "t=0..n/2"],
        "divide",
        ("/2", ""),
    ),
    ("sum(1/k^2, k=1..n) < 1.645", ["n=1.."], "cut", ("1.645", "1.6449")),
    ("sum(1/(n + k), k=1..n) < ln(2)", ["n=1.."], "telescope", ("ln(2)", "0.69314")),
    ("(q^m - 1) % (q - 1) == 0", ["q=2..", "m=1.."], "whole-part", ("% (q - 1)", "% (q + 1)")),
    ("(2^n + 1) % 7 != 0", ["n=0.."], "residues", ("7", "11")),
    (
        "floor(floor(n/a)/b) == floor(n/(a*b))",
        ["n=0..", "a=1..", "b=1.."],
        "unround",
        ("floor(n/a)", "ceil(n/a)"),
    ),
    (
        "sum(binomial(n, i), i=0..t) <= 2^n*exp(-2*(n/2 - t)^2/n)",
        ["n=1..", "t=0..n/2"],
        "compare",
        ("-2*", "-3*"),
    ),
    ("sum(1/(k*ln(k)^2), k=2..n) < 2.2", ["n=2.."], "substitute", ("2.2", "2")),
    ("binomial(n, k) <= 2^n", ["n=0..", "k=0..n"], "compare", ("2^n", "1.99^n")),
    (
        "floor(x) + floor(x + 1/3) + floor(x + 2/3) == floor(3*x)",
        ["x in (-oo, oo)"],
        "substitute",
        ("2/3", "3/4"),
    ),
    ("ceil(log2(n + 1)) == floor(log2(n)) + 1", ["n=1.."], "whole", ("n + 1", "n + 2")),
    ("sum(sum(binomial(i, j), j=0..i), i=0..n) == 2^(n+1) - 1", ["n=0.."], "telescope", ("j=0", "j=1")),
    ("sum(1/k^2, k=1..n^2) - sum(1/k^2, k=1..n) <= 1/n", ["n=1.."], "cut", ("<= 1/n", "<= 1/(2*n)")),
    ("sum(binomial(2, k)*sqrt(k + n), k=0..n) <= 4*sqrt(n + 1)", ["n=2.."], "last-term", ("n + 1", "n")),
    (
        "sum(k*binomial(n, k)*p^k*(1-p)^(n-k), k=0..n)^2 <= sum(k^2*binomial(n, k)*p^k*(1-p)^(n-k), k=0..n)",
        ["n=1..", "p in [0, 1]"],
        "last-term",
        ("k^2*", "k*"),
    ),
]


@pytest.mark.parametrize(("statement", "over", "rule", "change"), LEMMAS)
def test_a_lemma_is_proved_and_its_proof_does_not_serve_for_a_false_one(statement, over, rule, change):
    proof = proof_of(statement, over)
    assert rule in rules_of(proof.steps) and proof.trust == ("checker",)
    false = Claim("c", statement.replace(*change), over=[each.replace(*change) for each in over])
    edited = copy.deepcopy(proof.certificate)
    edited["claim"] |= as_record(false.tree, false.domain)
    assert not verify(edited)
    with pytest.raises(Stuck):
        by_rules(Goal(false.tree, false.domain), work=20_000)


@pytest.fixture
def frozen(root):
    return json.loads((root / "tests/fixtures/format-2/proof-of-a-sum.json").read_text())


def test_a_frozen_proof_is_accepted(frozen):
    assert verify(frozen)


def steps_in(steps):
    return [each for step in steps for each in (step, *steps_in(step.get("then", [])))]


@pytest.mark.parametrize(
    ("rule", "key", "value"),
    [
        ("telescope", "partial", 0),
        ("telescope", "from", -1),
        ("telescope", "to", ["+", "n", 1]),
        ("telescope", "index", "n"),
        ("telescope", "sums", [[1, "n"]]),
        ("telescope", "relation", ">="),
        ("compare", "scale", 1),
        ("compare", "times", -1),
        ("general", "at", {"n": "n", "z": -1}),
        ("general", "lemma", []),
    ],
)
def test_an_edited_proof_is_rejected(frozen, rule, key, value):
    [*_, step] = (each for each in steps_in(frozen["proof"]) if each["rule"] == rule)
    step[key] = value
    assert not verify(frozen)


@pytest.mark.parametrize(("relation", "is_valid"), [("==", True), (">=", False)])
def test_a_quotient_stands_for_its_multiple_only_where_the_division_is_exact(relation, is_valid):
    claim = {
        "kind": "proof",
        "variables": [["d", "integer"], ["n", "integer"]],
        "domain": [[">=", "d", 1], [relation, ["mod", "n", "d"], 0]],
        "statement": ["==", ["floor", ["/", "n", "d"]], ["ceil", ["/", "n", "d"]]],
    }
    step = {
        "rule": "substitute",
        "variables": [["d", "integer"], ["m", "integer"]],
        "domain": [[">=", "d", 1]],
        "old": {"d": "d", "n": ["*", "d", "m"]},
        "new": {"d": "d", "m": ["floor", ["/", "n", "d"]]},
        "then": [{"rule": "signs"}],
    }
    found = verify({"format": 3, "claim": claim, "proof": [step]})
    assert found.valid if is_valid else "does not lead back" in found.reason
