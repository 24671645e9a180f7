"""What Z3 is told must be true at every point, poles too, or it never sees that point."""

import threading
from contextlib import suppress
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from poles import POINTS, hidden_from_z3, random_statement

import sigcodes
from sigcodes import Claim
from sigcodes.checkers.numbers.polynomials import OutOfReach
from sigcodes.proofs.statements.proving.by_solver import by_solver
from sigcodes.proofs.statements.proving.goal import Goal, Lemma, Stuck

PELL = "(a^2-61*b^2-1)"
LARGE = f"(abs{PELL} + 1/abs{PELL})"
HALF = "(1/2 + (n-123457)/(4*(n-123457)))"


@pytest.mark.parametrize(
    ("statement", "over"),
    [
        (f"entropy{HALF} >= 0", "n=1.."),
        (f"a^2-61*b^2 != 1 and entropy(1/2 + {PELL}/(4*{PELL})) >= 0", "a=1.. b=1.."),
        (
            f"n > 0 or (a^2-61*b^2 != 1 and {LARGE}^n + {LARGE}^(n+1) + {LARGE}^(n+2) > 0)",
            "n=0.. a=1.. b=1..",
        ),
    ],
)
def test_a_pole_hides_no_point(statement, over):
    claim = Claim("pole", statement, over=over)
    with pytest.raises(Stuck):
        by_solver(Goal(claim.tree, claim.domain))


@pytest.mark.parametrize(
    "statement",
    [
        "gamma(#) + gamma(# + 1) > 0",
        "polygamma(# - 1, 2)*0 == 0",
        "zeta(1 + #) > 1",
        "erfc(#) < 1",
        "inverse_entropy(1/2, 1 + #) >= 0",
        "q_entropy(0, 1 + #) == 0",
        "qbinomial(# - 1, 0, 2) == 1",
        "binomial(# - 1, 1/2)*0 == 0",
        "gcd(#, 0) >= 1",
    ],
)
def test_nor_does_a_special_function_hide_the_one_point_that_fails(statement):
    claim = Claim("far", statement.replace("#", "(n - 123456789)^2"), over="n=1..")
    with pytest.raises(Stuck):
        by_solver(Goal(claim.tree, claim.domain))


def test_a_distant_pole_is_found():
    result = sigcodes.check(f"entropy{HALF} >= 0", "n=1..")
    assert (result.verdict, result.witness) == ("undefined", {"n": 123457})


def test_nor_does_a_pole_in_an_instance_of_a_lemma():
    lemma = Claim("lemma", "entropy(p) <= 1", over="p in [0, 1]")
    claim = Claim("c", f"n != 123457 and (n == 123457 or entropy{HALF} <= 1)", over="n=1..")
    with pytest.raises(Stuck):
        by_solver(Goal(claim.tree, claim.domain, (Lemma("lemma", lemma.tree, lemma.domain),)))


def test_nor_one_just_before_a_failure():
    claim = Claim("c", f"n > 123456 implies (n == 123457 or entropy{HALF} >= 0 and n < 123458)", over="n=1..")
    with pytest.raises(Stuck):
        by_solver(Goal(claim.tree, claim.domain))


def test_the_facts_of_random_statements_can_be_met_at_random_points():
    random, asked = Random(0), 0
    for _ in range(60):
        tree, point = random_statement(random), {"n": random.randint(0, 1), "x": random.choice(POINTS)}
        with suppress(OutOfReach):
            assert not hidden_from_z3(tree, point), (tree, point)
            asked += 1
    assert asked > 40


def test_a_witness_is_not_called_the_first_where_z3_is_blind():
    statement = "n != 10^8 and (n != 10^7 or binomial(n - 10^7 - 1, n - 10^7 + 1) > 0)"
    found = sigcodes.check(statement, "n=1..").counterexample
    assert found.point == {"n": 10**7} or not found.first


@settings(max_examples=2, suppress_health_check=[])
@given(st.integers(2, 9))
def test_a_check_may_run_inside_a_hypothesis_test(bound):
    assert sigcodes.check(f"x^2 + {Fraction(1, bound)} > 0", "x in (0, 1)").verdict == "proved"


def test_checks_in_threads_leave_hypothesis_as_it_was():
    from hypothesis.internal.conjecture import providers

    before = dict(vars(providers))
    threads = [threading.Thread(target=sigcodes.check, args=("n >= 0", "n=0..")) for _ in range(4)]
    for action in (threading.Thread.start, threading.Thread.join):
        for thread in threads:
            action(thread)
    assert dict(vars(providers)) == before
