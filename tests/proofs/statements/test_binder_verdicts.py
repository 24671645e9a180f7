"""Statements with binders, from their text to a witness, a picture, and the refusals of Z3 and Coq."""

from contextlib import suppress
from fractions import Fraction
from random import Random

import precise
import pytest

import sigcodes
from sigcodes import Claim
from sigcodes.checkers.numbers.polynomials import OutOfReach
from sigcodes.exact.errors import NothingToDraw
from sigcodes.exact.reals import Undecided, Undefined
from sigcodes.exact.reals.recipe import enclose
from sigcodes.proofs.coq.statements import coq_statement
from sigcodes.proofs.coq.terms import Untranslatable
from sigcodes.proofs.statements.language.evaluation import value_at
from sigcodes.proofs.statements.smt.questions import Questions


@pytest.mark.parametrize(
    ("statement", "over", "verdict", "witness"),
    [
        ("sum(k^2*x^k, k=0..) == x/(1-x)^3", ["x in (0, 1)"], "refuted", {"x": "1/2"}),
        ("sum(x^k, k=0..) > 0", ["x in [1/2, 1]"], "undefined", {"x": 1}),
        ("product(1 - q^(-i), i=1..) >= 0.29", ["q=2.."], "refuted", {"q": 2}),
        ("integral(1/(x - a), x, 0, 1) < 9", ["a=-1..2"], "undefined", {"a": 0}),
        ("max(p*(1-p)^d, p in [0, 1]) >= 1/(e*(d + 0.49))", ["d=1.."], "refuted", {"d": 4}),
        ("max(x*(1 - x), x in [0, 1]) < 1/4", [], "refuted", {}),
        ("sup(x/(1 + x), x in (0, oo)) < 1", [], "refuted", {}),
        ("max(x/(1 + x), x in (0, oo)) <= 1", [], "undefined", {}),
        ("min(max(x*y + (1 - x)*(1 - y)/2, y in [0, 1]), x in [0, 1]) >= 0.4", [], "refuted", {}),
        ("derivative(abs(x), x) <= 1", ["x in (-1, 1)"], "undefined", {"x": 0}),
        ("k^2 == n", ["n=1..", "exists k=0..n"], "refuted", {"n": 2}),
        ("decreasing((1 + 1/n)^(n + 0.499), n)", ["n=1.."], "refuted", {"n": 166}),
    ],
)
def test_witnesses(statement, over, verdict, witness):
    result = sigcodes.check(statement, *over)
    assert (result.verdict, result.witness) == (verdict, witness)


@pytest.mark.parametrize(
    ("term", "right", "wrong"),
    [  # The second is the capacity log2 of the golden ratio.
        ("product(1 - 2^(-i), i=1..)", "0.288788095", "0.288788096"),
        ("max(entropy(p)/(1 + p), p in [0, 1])", "0.6942419136", "0.6942419138"),
    ],
)
def test_digits_are_decided_by_enclosures(term, right, wrong):
    assert [sigcodes.check(f"{term} ~= {x}").verdict for x in (right, wrong)] == ["proved", "refuted"]


@pytest.mark.parametrize(
    "statement",
    ["increasing(x^(1/x), x)", "convex(sqrt(x), x)", "increasing(x, x) and strictly_convex(x, x)"],
)
def test_a_shape_is_refuted_by_two_points_that_the_checker_confirms(statement):
    result = sigcodes.check(statement, "x in (1, oo)")
    first, second = map(Fraction, result.witness.values())
    assert result.verdict == "refuted" and 1 < first < second and result.trust == ("checker",)


def test_sides_that_merely_agree_prove_nothing():
    result = sigcodes.check("sum(1/k^2, k=1..) == pi^2/6 + sum(1/k^3, k=1..)/10^40")
    assert result.verdict in ("checked", "refuted")


def test_a_shape_is_drawn_with_its_two_points():
    [axes] = sigcodes.check("increasing(x^(1/x), x)", "x in (1, oo)").plot().axes
    curve, *marks = axes.lines
    assert list(curve.get_ydata()) == pytest.approx([x ** (1 / x) for x in curve.get_xdata()], rel=1e-6)
    assert len(marks) == 2
    with pytest.raises(NothingToDraw, match="binds a variable"):
        sigcodes.check("x < y", "x in (0, 1)", "exists y in (0, 2)").plot()


def test_an_integral_is_drawn():
    sides, _ = sigcodes.check("integral(2*t, t, 0, x) <= x", "x in [0, 2]").plot().axes
    assert list(sides.lines[0].get_ydata()) == pytest.approx([x * x for x in sides.lines[0].get_xdata()])


@pytest.mark.parametrize(
    "statement",
    [
        "sum(x^k, k=0..) > 0",
        "integral(t, t, 0, x) > 0",
        "max(k*x, k=0..3) > 0",
        "derivative(x^2, x) > 0",
        "exists(x < k, k=0..3)",
        "increasing(x, x)",
    ],
)
def test_z3_and_coq_refuse_what_they_have_no_translation_for(statement):
    claim = Claim("c", statement, over=["x in (0, 1)"])
    with pytest.raises(OutOfReach):
        Questions(claim.tree, claim.domain)
    with pytest.raises(Untranslatable, match="no translation into Coq"):
        coq_statement(claim)


def in_language(tree):
    if not isinstance(tree, tuple):
        return tree
    word, *parts = tree[0], *map(in_language, tree[1:])
    if word == "-":
        return ("+", parts[0], ("neg", parts[1]))
    return (word, *parts)


def test_random_terms_obey_the_fundamental_theorem_and_stay_below_their_suprema():
    random, compared = Random(5), 0
    for _ in range(60):
        f = precise.random_term(random, ["x"], 3, ("ln", "exp", "root", "sin"))
        slope = ("derivative", "x", ("at", "x"), in_language(f))
        with suppress(Undefined, Undecided, precise.TooLarge):
            most = enclose(value_at(("maximum", "x", ("[]", 1, 2), in_language(f)), {}), 99)
            values = [float(precise.value(f, {"x": 1 + Fraction(k, 16)})) for k in range(17)]
            assert max(values) <= float(most.upper()) + 1e-9 * abs(max(values))
            rise = enclose(value_at(("integral", "x", ("[]", 1, 2), slope), {}), 99)
            assert float(rise) == pytest.approx(values[-1] - values[0], rel=1e-7, abs=1e-9)
            compared += 1
    assert compared > 25


@pytest.mark.parametrize(("value", "verdict"), [(2, "proved"), (0, "refuted")])
def test_the_error_function_has_a_limit_far_below_zero(value, verdict):
    assert sigcodes.check(f"limit(erfc(-n), n) == {value}", "n=1..").verdict == verdict


@pytest.mark.parametrize(
    "statement",
    [
        "sum(exp(-(k - 5000)^2), k=0..) > 1.77",
        "sum(1/(1 + (k - 10^6)^2), k=0..) > 3.15",
        "sum(1/(k*ln(k)^2), k=2..) ~= 2.1097",
        "integral(exp(-10^12*(x - 0.3337)^2), x, 0, 1) > 1.77/10^6",
        "integral(1/(1 + (x - 10^9)^2), x, -oo, oo) > 3.14",
        "integral(sin(x)/x, x, -1, 1) ~= 1.892",
        "max(1 - x + 2*exp(-10^14*(x - 0.3337)^2), x in (0, 1)) > 2",
        "max(x^3 - 3*x, x in (-2, 2)) == 2",
    ],
)
def test_a_narrow_peak_a_slow_tail_or_a_removable_gap_misleads_no_evaluator(statement):
    assert sigcodes.check(statement).verdict == "proved"
