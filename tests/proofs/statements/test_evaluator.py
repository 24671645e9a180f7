from fractions import Fraction
from itertools import product

import mpmath
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Eq, Ne, Rational

from sigcodes import Claim, InputError, Integers, Outcome, Tuples, entropy, log2, multinomial, qnomial

n, k, j = sp.symbols("n k j")
HOLDS, FAILS, UNDEFINED, UNDECIDED = Outcome.HOLDS, Outcome.FAILS, Outcome.UNDEFINED, Outcome.UNDECIDED


def at(build, value):
    with sp.evaluate(False):
        statement = build()
    return Claim("c", statement, over={n: [value]}).at(n=value)


@pytest.mark.parametrize(
    ("build", "value", "outcome"),
    [
        (lambda: Eq(log2(n), 3), 8, HOLDS),
        (lambda: log2(n) < 3, 8, FAILS),
        (lambda: Eq(sp.sqrt(n) ** 2, n), 7, HOLDS),
        (lambda: Eq(sp.sqrt(n) ** 2, n), -7, UNDEFINED),
        (lambda: Eq(2 ** log2(n), n), 15, HOLDS),
        (lambda: Eq(sp.log(n, 3), 4), 81, HOLDS),
        (lambda: sp.exp(sp.pi * sp.sqrt(n)) >= 262537412640768744, 163, FAILS),
        (lambda: Eq(n / n, 1), 0, UNDEFINED),
        (lambda: Eq(0 * sp.log(n), 0), 0, UNDEFINED),
        (lambda: 1 / (n - 3) < 2, 3, UNDEFINED),
        (lambda: Eq(sp.Mod(n, 3), 2), -7, HOLDS),
        (lambda: Eq(sp.Mod(5, n), 0), 0, UNDEFINED),
        (lambda: Eq(sp.Mod(sp.pi, n), sp.pi - 3), 1, HOLDS),
        (lambda: Eq(sp.binomial(n, 3), -10), -3, HOLDS),
        (lambda: Eq(sp.binomial(n, 2), Rational(-1, 8)), Fraction(1, 2), HOLDS),
        (lambda: Eq(sp.factorial(n), 1), -1, UNDEFINED),
        (lambda: Eq(multinomial(n, 0, n), 20), 3, HOLDS),
        (lambda: qnomial(2, n, n / 2) > 0, 1, UNDEFINED),
        (lambda: Eq(entropy(n) + entropy(n / 2), 1), 1, HOLDS),
        (lambda: Eq(sp.ceiling(log2(n)) + sp.floor(-sp.sqrt(n)), 0), 10, HOLDS),
        (lambda: Eq(sp.Min(n, sp.pi, 4) + sp.Max(n, sp.E) + abs(n - 9), sp.pi + 9), 5, HOLDS),
        (lambda: Eq(sp.Sum(k * j, (j, 1, k), (k, 1, n)), 25), 3, HOLDS),
        (lambda: Eq(sp.Sum(k, (k, 5, n)) + sp.Product(k, (k, 5, n)), 1), 0, HOLDS),
        (lambda: Eq(sp.Sum(log2(k), (k, 1, n)), log2(sp.factorial(n))), 2000, HOLDS),
        (lambda: Eq(sp.Piecewise((1, Eq(n, 0)), (1 / n, True)), 1), 0, HOLDS),
        (lambda: sp.Implies(Ne(n, 0), 1 / n > 0), 0, HOLDS),
        (lambda: sp.And(n > 0, 1 / n > 0), 0, FAILS),
        (lambda: sp.Or(n > 0, 1 / n > 0), 0, UNDEFINED),
        (lambda: sp.Equivalent(n > 0, n > 1), 1, FAILS),
        (lambda: Eq(sp.log(1 + sp.sqrt(n)), -sp.log(sp.sqrt(n) - 1)), 2, UNDECIDED),
        (lambda: sp.Not(Eq(sp.log(1 + sp.sqrt(n)), -sp.log(sp.sqrt(n) - 1))), 2, UNDECIDED),
    ],
)
def test_outcomes_on_unevaluated_trees(build, value, outcome):
    assert at(build, value).outcome is outcome


@pytest.mark.parametrize(
    "build",
    [
        lambda: n**n**n**n > 1,
        lambda: sp.factorial(sp.factorial(n + n)) > 1,
        lambda: sp.binomial(10**n, 10 ** (n - 1)) > 1,
        lambda: sp.Sum(k, (k, 1, 10**n)) > 1,
    ],
)
def test_exact_arithmetic_refuses_a_monster(build):
    with sp.evaluate(False):
        statement = build()
    found = Claim("c", statement, over={n: [9]}).formal.probe({"n": 9})
    assert (found.outcome, found.too_large) == (UNDECIDED, True)


def test_a_remembered_value_follows_its_variables():
    a = sp.IndexedBase("a")
    statement = Eq(a[1] ** 2 + sp.Sum(n * k, (k, 1, 2)) + k, j)
    claim = Claim(
        "c", statement, over={a: Tuples(1, of=Integers(0)), n: Integers(0), k: Integers(0), j: Integers(0)}
    )
    for x, y, z in product(range(3), repeat=3):
        assert claim.at(a=[x], n=y, k=z, j=x * x + 3 * y + z).outcome is HOLDS


def test_sides_show_enough_digits_to_differ():
    found = at(lambda: sp.pi + sp.exp(-n) <= sp.pi, 30)
    assert (found.left, found.relation, found.right) == (
        "3.1415926535898868146...",
        ">",
        "3.1415926535897932384...",
    )


def test_a_chain_shows_the_link_that_fails():
    found = at(lambda: (0 < n) & (n < 5), 7)  # noqa: SIM300
    assert (found.left, found.right) == ("7", "5")


@pytest.mark.parametrize(
    ("statement", "cause"),
    [
        (n <= 1 / 3, "float"),
        (n == n + 1, "Eq"),
        (sp.Integer(1) < 2, "collapsed"),
        (n + 1, "not a statement"),
        (k > 0, "variable k"),
        (sp.airyai(n) < 2, "airyai"),
        (n + sp.Sum(sp.oo / k, (k, 1, n)) < 1, "oo"),
        ([n > 0], "SymPy relation"),
    ],
)
def test_bad_statements_are_named(statement, cause):
    with pytest.raises(InputError, match=cause):
        Claim("c", statement, over={n: Integers(1)})


def _grow(trees):
    binary = st.sampled_from([sp.Add, sp.Mul, lambda x, y, **_: sp.Mul(x, sp.Pow(y, -1, **_), **_), sp.Max])
    unary = st.sampled_from([sp.sqrt, sp.ceiling, lambda x, **_: sp.log(sp.Add(x, 2, **_), **_)])
    return st.builds(lambda f, x, y: f(x, y, evaluate=False), binary, trees, trees) | st.builds(
        lambda f, x: f(x, evaluate=False), unary, trees
    )


TREES = st.recursive(st.sampled_from([n, sp.pi, sp.E, Rational(2, 3), sp.Integer(5)]), _grow, max_leaves=5)


@settings(max_examples=60)
@given(TREES, TREES, st.integers(1, 50))
def test_sympy_and_mpmath_agree(left, right, value):
    gap = left.subs(n, value).evalf(60) - right.subs(n, value).evalf(60)
    if abs(gap) > mpmath.mpf(10) ** -40:
        assert at(lambda: left < right, value).outcome is (HOLDS if gap < 0 else FAILS)
