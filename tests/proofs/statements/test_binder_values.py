"""The values of binders at a point, against closed forms from tables of series and integrals."""

from fractions import Fraction

import pytest
from flint import arb

from sigcodes.exact.precision import working_precision
from sigcodes.exact.reals import Real, Undecided, Undefined
from sigcodes.exact.reals.recipe import enclose
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.effort import Effort
from sigcodes.proofs.statements.language.enclosing import Encloser
from sigcodes.proofs.statements.language.evaluation import compile_test, value_at
from sigcodes.proofs.statements.language.reading import read_term
from sigcodes.proofs.statements.language.tree import INFINITY

POINT = {"p": Fraction(1, 3), "n": 5}


def t(text):
    ends = {"oo": INFINITY, "-oo": ("neg", INFINITY)}
    return ends.get(text) or (read_term(text, "a term") if isinstance(text, str) else text)


def over(binder, name, kind):
    def make(body, low, high="oo", kind=kind):
        return (binder, name, (kind, t(low), t(high)), t(body))

    return make


total, product, integral = over("sum", "k", ".."), over("product", "k", ".."), over("integral", "x", "[]")
most, least, sup, inf = (over(x, "x", "()") for x in ("maximum", "minimum", "supremum", "infimum"))
forall, exists = over("forall", "x", "()"), over("exists", "x", "()")


def slope(body, place, times=1):
    return ("derivative", "x", ("at", t(place)), slope(body, "x", times - 1) if times > 1 else t(body))


def sequence(index, step, *starts):
    return ("sequence", "i", ("at", t(index)), ("recurrence", 0, step, *map(t, starts)))


FIBONACCI = ("+", ("earlier", 0), ("earlier", 1))
ENCLOSED = [
    (total("k*p^k", 0), "p/(1 - p)^2"),
    (total("(-p)^k", 0), "1/(1 + p)"),
    (total("1/k^2", 1), "pi^2/6"),
    (total("1/k^(101/100)", 1), "zeta(101/100)"),
    (total("1/k - 1/(k + 1)", "n"), "1/n"),
    (total("1/k - ln(1 + 1/k)", 1), "-polygamma(0, 1)"),
    (total("(-1)^(k + 1)/k", 1), "ln(2)"),
    (total("(-1)^k/(2*k + 1)", 0), "pi/4"),
    (total("30^k/k!", 0), "exp(30)"),
    (total("binomial(2*k, k)/8^k", 0), "sqrt(2)"),
    (total("(1 - 1/10^6)^k", 0), "10^6"),
    (total("ln(k)/k^2 - ln(k + 1)/(k + 1)^2", 2), "ln(2)/4"),
    (total("2^(-abs(k))", "-oo"), "3"),
    (total("2^k", "-oo", "n"), "64"),
    (total("2^(-floor(k/2))", 0), "4"),
    (product("1 - 1/k^2", 2), "1/2"),
    (product("4*k^2/(4*k^2 - 1)", 1), "pi/2"),
    (product("1 - 1/k", 2), "0"),
    (product("k - 3", 1), "0"),
    (integral("x^2", 3, "p"), "(p^3 - 27)/3"),
    (integral("exp(-x^2)", "-oo"), "sqrt(pi)"),
    (integral("x^n*exp(-p*x)", 0), "n!/p^(n + 1)"),
    (integral("1/(1 + x^2)", "oo", 0), "-pi/2"),
    (integral("ln(x)", 0, 1), "-1"),
    (integral("entropy(x)", 0, 1), "1/(2*ln(2))"),
    (integral("1/sqrt(p - x)", 0, "p"), "2*sqrt(p)"),
    (integral("1/sqrt(abs(x))", -1, 4), "6"),
    (integral("x^(p - 1)*exp(-x)", 0), "gamma(p)"),
    (integral("x/(exp(x) - 1)", 0), "pi^2/6"),
    (integral("abs(x^2 - 2)", 0, 2), "(8*sqrt(2) - 4)/3"),
    (integral("floor(x)", 0, "7/2"), "9/2"),
    (integral("1/(x*ln(x)^2)", "e"), "1"),
    (integral("gaussian_tail(x)", 0), "1/sqrt(2*pi)"),
    (integral(integral("2*x", 0, "x"), 0, 1), "1/3"),
    (most("x*(1 - x)^n", 0, 1, "[]"), "n^n/(n + 1)^(n + 1)"),
    (least("p/x + x", 0), "2*sqrt(p)"),
    (least("x*ln(1 - exp(-x))", 0), "-ln(2)^2"),
    (most("sqrt(1 + 2*x) + sqrt(1 - x)", 0, 1, "[]"), "3/sqrt(2)"),
    (most("min(x, 2 - x^2)", 0, 2), "1"),
    (most("x^3*exp(-x^2)", "-oo"), "(3/2)^(3/2)*exp(-3/2)"),
    (sup("(1 + 1/x)^x", 0), "e"),
    (inf("exp(-2*x)*cosh(x)", 0), "0"),
    (most("x^2/2^x", 0, "oo", ".."), "9/8"),
    (slope("zeta(x)", 0), "-ln(2*pi)/2"),
    (slope(("integral", "y", ("[]", 0, t("x^2")), t("exp(-y^2)")), 1), "2/e"),
    (slope(("integral", "y", ("[]", 0, INFINITY), t("exp(-x*y)")), 2), "-1/4"),
    (slope(total("x^k", 0), "p"), "1/(1 - p)^2"),
]
EXACT = [
    (most("x*(1 - x)", 0, 1), "1/4"),
    (sup("x", 0, "p"), "p"),
    (inf("x^2", 0, 1), "0"),
    (sup("x/(1 + x)", 1, "oo", ".."), "1"),
    (most("sqrt(x)", 0, 4, "[]"), "2"),
    (least("sqrt(x)", 0, 4, "[]"), "0"),
    (most("floor(x)", 0, 2, "[]"), "2"),
    (most("binomial(n, x)", 0, "n", ".."), "10"),
    (slope("entropy(x)", "p"), "1"),
    (slope("x^5", 2, times=3), "240"),
    (slope("x^x", 1), "1"),
    (slope("x*abs(x)", 0), "0"),
    (slope("abs(x)^3", 0, times=2), "0"),
    (slope("max(x, p)", 1), "1"),
    (slope("sum(x^k, k=0..n)", 1), "15"),
    (slope("product(x - k, k=0..n)", 0), "-120"),
    (slope("x*p", "p"), "p"),
    (sequence("2*n", FIBONACCI, 0, 1), "55"),
    (sequence("n", ("*", ("+", "i", 1), ("earlier", 0)), "p"), "40"),
    (("sum", "i", ("..", 0, 6), sequence("i", FIBONACCI, 0, 1)), "20"),
    (("sum", "n", ("..", 1, "n"), "n"), "15"),
    (integral("1/x", "p", "p"), "0"),
]
WITHOUT_A_VALUE = [
    total("1/k", 1),
    total("1/(k*ln(k))", 2),
    total("1/k^(3*p)", 1),
    total("(-1)^k", 0),
    total("(-1)^k*k/(k + 1)", 0),
    total("(-1)^k/sqrt(k) + 1/k", 1),
    total("(3*p)^k", 0),
    total("1/(k - 7)^2", 0),
    total("1/(k - 1000)^2", 0),
    total("k!/10^k", 0),
    total("1/k^2 + 1/10^30", 1),
    total("k", "-oo"),
    product("1 + 1/k", 1),
    integral("1/x", 0, 1),
    integral("1/x", -1, 1),
    integral("1/x^2", -1, 2),
    integral("1/(x - p)^2", 0, 1),
    integral("1/(x - sqrt(2))", 0, 2),
    integral("1/x", 1),
    integral("x/(1 + x^2)", "-oo"),
    integral("sqrt(x)", -1, 1),
    most("x", 0, 1),
    most("1 - exp(-x)", 0),
    least("x^2", 0, 1, "(]"),
    most("x - floor(x)", 0, 2, "[]"),
    most("x/(1 + x)", 1, "oo", ".."),
    sup("ln(x)", 1),
    sup("1/x", 0, 1),
    sup("-1/x^2", -1, 1),
    least("ln(x)", 0, 1, "[]"),
    sup("x", 1, 1),
    most("x", 3, 2, ".."),
    slope("abs(x)", 0),
    slope("abs(x - p)", "p"),
    slope("max(x, p)", "p"),
    slope("floor(x)", 2),
    slope("sign(x)", 0),
    slope("sqrt(x)", 0),
    slope("entropy(x)", 1),
    slope("ln(x)", -1),
    slope("x/x", 0),
    slope("x*abs(x)", 0, times=2),
    sequence(-1, FIBONACCI, 0, 1),
    sequence("p", FIBONACCI, 0, 1),
    sequence(3, ("/", 1, ("+", ("earlier", 0), -1)), 2),
]


def enclosed(tree):
    with working_precision(192):
        at = {name: balls.of_number(x) for name, x in POINT.items()}
        return arb(Encloser(Effort(steps=10**6)).term(tree)(at))


@pytest.mark.parametrize(("tree", "expected"), ENCLOSED, ids=[text for _, text in ENCLOSED])
def test_enclosures_hold_the_value_and_are_sharp(tree, expected):
    true = enclose(value_at(t(expected), POINT), 300)
    for found in (enclose(value_at(tree, POINT), 200), enclosed(tree)):
        assert found.overlaps(true) and found.rad() < 1e-10 * (1 + abs(true))


@pytest.mark.parametrize(("tree", "expected"), EXACT, ids=str)
def test_exact_values(tree, expected):
    assert compile_test(("==", tree, t(expected)))(POINT)


@pytest.mark.parametrize("tree", WITHOUT_A_VALUE, ids=str)
def test_what_has_no_value(tree):
    with pytest.raises(Undefined):
        value_at(tree, POINT)
    with pytest.raises((Undefined, Undecided)):
        enclosed(tree)


@pytest.mark.parametrize(
    "tree",
    [
        total("sin(k)", 1),
        integral("cos(x)", 0),
        most(("+", ("supremum", "y", ("()", 0, INFINITY), t("sin(x*y)")), ("neg", "x")), 0, 1, "[]"),
        integral("1/(x^2 - 2)", 0, 2),
        slope(("integral", "y", ("[]", 0, 1), t("sign(y - x)")), "1/2"),
        slope(total("sin(k^2*x)/k^2", 1), 1),
    ],
    ids=str,
)
def test_what_is_out_of_reach_gets_no_value(tree):
    with pytest.raises((Undecided, Undefined)):
        assert isinstance(value_at(tree, POINT), Real)


@pytest.mark.parametrize(
    ("tree", "truth"),
    [
        (forall(("<", t("x^2"), "x"), 0, 1), None),
        (forall(("<=", t("x^2"), "x"), 0, 1), True),
        (forall((">", t("(x - 1/7)^2"), Fraction(1, 10**6)), 0, 1), False),
        (exists(("<", t("x^2 - x"), Fraction(-1, 3)), "-oo"), False),
        (exists((">", t("2^x"), t("x^3")), 2, "oo", ".."), True),
        (forall(("exists", "y", ("..", 0, "n"), ("==", "x", "y")), 0, "n", ".."), True),
        (exists(("forall", "y", ("..", 0, "n"), ("==", "x", "y")), 0, "n", ".."), False),
        (forall(("<", 1, 0), 1, "p"), True),
        (("increasing", "x", ("[]", 0, 1), t("x*(1 - x)")), False),
        (("strictly_increasing", "x", ("..", 0, 2), t("binomial(n, x)")), True),
        (("strictly_increasing", "x", ("..", 0, 3), t("binomial(n, x)")), False),
        (("convex", "x", ("[]", -1, 1), t("x^3")), False),
        (("concave", "x", ("[]", 0, 1), t("sqrt(x)")), None),
    ],
    ids=str,
)
def test_quantifiers_and_shapes(tree, truth):
    if truth is None:
        with pytest.raises(Undecided):
            compile_test(tree)(POINT)
    else:
        assert compile_test(tree)(POINT) is truth
