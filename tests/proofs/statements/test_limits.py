"""The expected limits are classical. The nested ones follow the examples in Gruntz's thesis (1996)."""

from random import Random

import pytest

import sigcodes
from sigcodes import Verdict
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.reading import read_term
from sigcodes.proofs.statements.proving.limits.algebra import series
from sigcodes.proofs.statements.proving.limits.deciding import decide
from sigcodes.proofs.statements.proving.limits.far.agreement import Behaviour, Fact, farthest_agreement


def decision(statement, over="n=20..", where=None, **options):
    domain = Domain(over, where)
    return decide(Statement(statement, domain).tree, domain, **options)


def seems_true(*arguments):
    """By the leading terms alone, so that mpmath cannot hide a mistake of theirs."""
    return decision(*arguments, only=False).seems_true


LIMITS = [
    ("exp(n)*(exp(1/n - exp(-n)) - exp(1/n))", "-1"),
    ("exp(exp(exp(n)))/exp(exp(exp(n - exp(-exp(exp(n))))))", "1"),
    ("n*ln(n)*ln(n*exp(n) - n^2)^2/ln(ln(n^2 + 2*exp(exp(3*n^3*ln(n)))))", "1/3"),
    ("(exp(n*exp(-n)/(exp(-n) + exp(-2*n^2/(n+1)))) - exp(n))/n", "-exp(2)"),
    ("exp(ln(ln(n + exp(ln(n)*ln(ln(n)))))/ln(ln(ln(exp(n) + n + ln(n)))))", "e"),
    ("(3^n + 5^n)^(1/n)", "5"),
    ("(n+1)!^(1/(n+1)) - n!^(1/n)", "1/e"),
    ("n*(n!/(sqrt(2*pi*n)*(n/e)^n) - 1)", "1/12"),
    ("n^3*(sinh(1/n) - sin(1/n))", "1/3"),
    ("binomial(n, floor(n/2))*sqrt(n)/2^n", "sqrt(2/pi)"),
    ("qnomial(3, n, n)*sqrt(n)/3^n", "sqrt(3/(4*pi))"),
    ("sum(1/k^2, k=1..n)", "pi^2/6"),
    ("sum(1/(n+k), k=1..n)", "ln(2)"),
    ("sum(k/2^k, k=0..n)", "2"),
    ("sum(binomial(3*n, i), i=0..n)/binomial(3*n, n)", "2"),
    ("sum(n^k/k!, k=0..n)/exp(n)", "1/2"),
    ("product(4*k^2/(4*k^2 - 1), k=1..n)", "pi/2"),
]


@pytest.mark.parametrize(("formula", "value"), LIMITS)
def test_a_known_limit_is_proved_and_its_neighbours_are_not(formula, value):
    assert decision(f"limit({formula}, n) == {value}").is_true
    for wrong in (f"== {value} + 1/10^30", f"< {value}", f"!= {value}", "== oo"):
        assert decision(f"limit({formula}, n) {wrong}", only=True).obstacle == "it seems false"


@pytest.mark.parametrize(
    ("true", "false", "over"),
    [
        ("ln(n)^a == o(n^b)", "ln(n)^a == o(n^(b - 1/1000))", "a in (0, oo) b in (0, oo) n=2.."),
        ("n^c == O(n)", "n^c == o(n)", "c in (0, 1] n=1.."),
        ("limit(x^n, n) == 0", "limit((1.001*x)^n, n) == 0", "x in (-1, 1) n=1.."),
        ("sum(binomial(n, i), i=0..t) ~ n^t/t!", "sum(binomial(n, i), i=1..t) ~ n^t/t!", "t=0.. n=1.."),
        ("n! == n^(n*(1 + o(1)))", "n! == n^(n + o(1))", "n=2.."),
        ("4^n/5^n <= 2^(-Omega(n))", "4^n/n^9 <= 2^(-Omega(n))", "n=1.."),
        ("ln(n!) <= n*ln(n) + O(1)", "ln(n!) >= n*ln(n) - O(ln(n))", "n=1.."),
        ("2^floor(log2(n)) == Theta(n)", "2^floor(log2(n)) ~ n", "n=1.."),
        ("floor(n/3) == n/3 + O(1)", "floor(n/3) == n/3 + o(1)", "n=1.."),
        ("limit((-1)^n/n, n) == 0", "limit((-1)^n, n) == 1", "n=1.."),
        ("eventually((1 + 1/n)^n < e)", "eventually((1 + 1/n)^n < 2.718281828459045)", "n=1.."),
        ("eventually(floor(sqrt(n^2 + n)) == n)", "eventually(floor(sqrt(n^2 + 2*n + 1)) == n)", "n=1.."),
        ("n != O(sqrt(n))", "not (n == Omega(sqrt(n)))", "n=1.."),
    ],
)
def test_a_small_change_turns_a_proof_into_a_refutation(true, false, over):
    assert decision(true, over).is_true is True
    assert decision(false, over).is_true is False


@pytest.mark.parametrize(
    ("statement", "over"),
    [
        ("sum(1/(k - 5000), k=1..n) ~ ln(n)", "n=1.."),
        ("sum(x^k, k=0..n) == O(x)", "x=0 n=1.."),
        ("(n/2)! == Omega(1)", "n=1.."),
        ("x! == Omega(1)", "x in [1, oo)"),
        ("limit(sqrt(1000 - n)*0, n) == 0", "n=1.."),
        ("limit(n/(ln(n^2) - 2*ln(n)), n) == oo", "n=1.."),
        ("limit(c*n/(c*n + 1), n) == 1", "c in [0, 1] n=1.."),
        ("c*n^2 + n^(3/2) == O(n^2*c + n)", "c in [0, 1] n=1.."),
        ("(n - floor(sqrt(n))^2)*n + sqrt(n) == Omega(n)", "n=1.."),
        ("limit(sin(n), n) <= 1", "n=1.."),
        ("eventually(floor(log2(n)) < log2(n))", "n=1.."),
        ("n == 2*n + Theta(n)", "n=1.."),
    ],
)
def test_what_fails_or_has_no_value_somewhere_is_not_proved(statement, over):
    assert not seems_true(statement, over)


def test_a_condition_on_n_picks_its_residues():
    assert decision("limit((-1)^n, n) == 1", "n=1..", "n % 2 == 0").is_true is True
    assert decision("limit((-1)^n, n) == 1", "n=1..", "n % 3 == 0").is_true is False
    assert decision("floor(sqrt(n)) == sqrt(n) + o(1)", "n=1..", "floor(sqrt(n))^2 == n").is_true is None


def test_a_refutation_names_values_that_meet_the_condition():
    (case,) = decision("n^a == O(n^b)", "a in (0, 9) b in (0, 9) n=1..", "a + b > 5").cases
    assert case.case.fixed["a"] > max(case.case.fixed["b"], 5 - case.case.fixed["b"])


def test_a_wrong_expansion_is_caught_by_mpmath(monkeypatch):
    right = series._stirling_coefficient
    monkeypatch.setattr(series, "_stirling_coefficient", lambda *place: 2 * right(*place))
    statement = "limit(n*(n!/(sqrt(2*pi*n)*(n/e)^n) - 1), n) == 1/6"
    assert seems_true(statement)
    assert decision(statement).is_true is None


@pytest.mark.parametrize(
    ("formula", "behaviour"),
    [
        ("(1 + 1/n)^n - 2.718281828", Behaviour.VANISHES),
        ("n^(1/1000)/ln(n)^50", Behaviour.VANISHES),
        ("ln(ln(n))", Behaviour.IS_BOUNDED),
        ("ln(n)^2 - n^(1/100)", Behaviour.HAS_SIGN),
        ("floor(log2(n)) - log2(n)", Behaviour.RETURNS_TO_SIGN),
    ],
)
def test_mpmath_says_no(formula, behaviour):
    fact = Fact(read_term(formula, "a formula"), behaviour, frozenset([1]))
    assert farthest_agreement(fact, "n", {}, lambda: None) is None


def nested(random, depth):
    """A positive formula."""
    if depth == 0:
        return random.choice(["n", "n", "2", "(1/n)", "ln(n)"])
    x, y = nested(random, depth - 1), nested(random, random.randrange(depth))
    shapes = [f"({x} + {y})", f"({x}*{y})", f"({x}/{y})", f"ln(1 + {x})", f"sqrt({x})", f"exp(-{x})"]
    return random.choice([*shapes, f"(exp(1/(1 + {x})) - 1)"])


@pytest.mark.parametrize("seed", range(12))
def test_both_methods_agree_on_random_formulas(seed):
    formula = nested(Random(seed), 3)
    assert decision(f"{formula} == O(1)").is_true is not None


def test_check_says_what_it_trusts_and_where_a_statement_starts_to_hold():
    limit = sigcodes.check("limit((1 + 1/n)^n, n) == e", "n=1..")
    assert (limit.verdict, limit.trust) == (Verdict.PROVED, ("checker",))
    assert sigcodes.check("sum(1/k, k=1..n) ~ ln(n)", "n=2..").trust == ("computer-algebra",)
    onset = sigcodes.check("eventually(n^2 > 1000*n + 5)", "n=1..")
    assert onset.verdict is Verdict.PROVED
    assert [each.details["from"] for each in onset.evidence if "from" in each.details] == [1001]


@pytest.mark.parametrize(
    ("statement", "over", "message"),
    [
        ("n == O(n)", "n=1..9", "a range without an end"),
        ("limit(k, k) == 1", "k=1..9 n=1..", "k must grow"),
        ("k == O(n)", "n=1.. k=0..n", "moves with n"),
        ("p*n == O(n)", "n=1.. p in (0, 1)", "give the range of p first"),
        ("limit(1/n, n) <= 1/n", "n=1..", "a limit is a number"),
        ("limit(1/n, n) == limit(1/m, m)", "m=1.. n=1..", "only one variable may grow"),
        ("n > 0 and n == O(n)", "n=1..", "write eventually"),
    ],
)
def test_an_unclear_statement_is_refused(statement, over, message):
    with pytest.raises(sigcodes.InputError, match=message):
        sigcodes.check(statement, over)
