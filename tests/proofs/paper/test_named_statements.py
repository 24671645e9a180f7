import re
from dataclasses import replace
from fractions import Fraction

import mpmath
import pytest
import sympy as sp
from brute_force import brute_force_distance

import sigcodes
from sigcodes import Integers, Verdict
from sigcodes.proofs import paper
from sigcodes.proofs.paper import triangles
from sigcodes.proofs.paper.notation import n, q
from sigcodes.proofs.statements.claims.evidence import Method

PAPER = paper.catalogue()


def decide(claim_id, **changes):
    return sigcodes.claim(replace(PAPER[claim_id], rests_on=(), repairs=None, **changes))


def test_lemma_4_fails_first_at_28():
    found = decide("lemma-4").counterexample
    assert (found.point, found.left) == ({"q": 28, "n": 2}, "28")
    with mpmath.workdps(40):
        bound = 28**3 / mpmath.sqrt(2) / 2 * (2 / mpmath.pi) ** 13.5 * mpmath.e / (mpmath.e - 1)
        assert str(bound).startswith(found.right.rstrip("."))


def test_a_grid_too_small_for_lemma_4_still_finds_the_same_point():
    over = {q: Integers(2, sweep=10, sample=200), n: Integers(1, sweep=10, sample=100)}
    assert decide("lemma-4", over=over, arguments=()).witness == {"q": 28, "n": 2}


def test_lemma_2_has_no_value_at_a_zero_part():
    result = decide("lemma-2")
    assert result.verdict is Verdict.UNDEFINED and 0 in result.witness["a"]


def test_theorem_3_fails_by_a_matrix_that_z3_confirms():
    result = decide("theorem-3")
    point = result.witness
    assert brute_force_distance(point["M"]) >= 2 * point["t"] + 1
    assert point["t"] > Fraction((point["q"] - 1) * len(point["M"]), 2 * point["q"])
    assert Method.CONFIRMATION in [evidence.method for evidence in result.evidence]


@pytest.mark.parametrize(
    ("claim_id", "change"),
    [
        ("lemma-1", lambda s: sp.Eq(s.lhs + sp.floor(n / 11), s.rhs)),
        ("corollary-1", lambda s: s.lhs < s.rhs),
        ("corollary-2", lambda s: s.replace(sp.GreaterThan, sp.StrictGreaterThan)),
        ("lemma-2/repaired", lambda s: s.lhs <= s.rhs * sp.Rational(97, 100)),
        ("lemma-3", lambda s: s.lhs <= s.rhs / 2),
    ],
)
def test_a_true_claim_made_false_is_refuted(claim_id, change):
    assert (
        decide(claim_id, statement=change(PAPER[claim_id].statement), arguments=()).verdict is Verdict.REFUTED
    )


def test_a_false_claim_made_true_is_checked():
    weaker = PAPER["lemma-4"].statement.lhs <= 2 * q ** (n - 1) / sp.sqrt(n)
    assert decide("lemma-4", statement=weaker, arguments=()).verdict is Verdict.CHECKED
    small_alphabets = {q: Integers(2, 27), n: Integers(1)}
    assert decide("lemma-4", over=small_alphabets, arguments=()).verdict is Verdict.CHECKED


def test_a_misprinted_triangle_is_refuted():
    misprinted = triangles.printed_triangle("ternary", 3, ((1,), (1, 1, 1), (1, 2, 4, 2, 1)), "")
    assert sigcodes.claim(misprinted).witness == {"n": 2}


def test_the_triangles_are_copied_faithfully(shared):
    tables = re.findall(
        r"\\begin\{tabular\}.*?\n(.*?)\\end\{tabular\}", (shared / "paper.tex").read_text(), re.S
    )
    printed = [
        tuple(tuple(map(int, re.findall(r"\d+", row)[1:])) for row in table.split(r"\\")) for table in tables
    ]
    assert printed == [triangles.BINARY, triangles.TERNARY]
