"""Each piece of each operator's knowledge, against mpmath. The cases come from the table."""

import math
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, product

import mpmath
import precise
import pytest
import sympy
from flint import arb, arb_series

import sigcodes
from sigcodes import Claim, InputError
from sigcodes.checkers.numbers.polynomials import OutOfReach
from sigcodes.exact.precision import working_precision
from sigcodes.exact.reals import Undefined
from sigcodes.exact.reals.recipe import enclose
from sigcodes.proofs.coq.terms import Letter, Sort, Untranslatable, number
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.effort import Effort
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.language.enclosing import Encloser
from sigcodes.proofs.statements.language.evaluation import compile_test, value_at
from sigcodes.proofs.statements.language.symbolic import from_sympy, to_sympy
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.operators.operator import Operator
from sigcodes.proofs.statements.proving.limits.deciding import decide
from sigcodes.proofs.statements.proving.limits.far.arithmetic import Lost
from sigcodes.proofs.statements.proving.limits.far.evaluation import Evaluator
from sigcodes.proofs.statements.smt.questions import Questions
from sigcodes.reports.formula import safe_latex

mp = mpmath.mp.clone()
mp.dps = 40
STEP = mp.mpf(10) ** -12
NAMES = sorted(FUNCTIONS.keys() - {"code_distance"})
VALUES = (-3, Fraction(-1, 2), 0, Fraction(1, 4), Fraction(5, 8), 1, 2, Fraction(5, 2), 4)


def count(x, least=0):
    if x != int(x) or x < least:
        raise ValueError
    return int(x)


def entropy(p):
    return -sum(x * mp.log(x, 2) for x in (p, 1 - p) if x) if 0 <= p <= 1 else mp.nan


def binomial(n, k):
    if k != int(k):
        return mp.gamma(n + 1) * mp.rgamma(k + 1) * mp.rgamma(n - k + 1)
    return mp.ff(n, count(k, -math.inf)) / mp.factorial(k) if k >= 0 else 0 * count(k, -math.inf)


def qnomial(q, n, k):
    return sum(sum(x) == k for x in product(range(count(q, 1)), repeat=count(n))) + 0 * count(k, -math.inf)


def qbinomial(n, k, q):
    """It counts the subsets of size k by their inversions."""
    subsets = combinations(range(count(n)), count(k)) if count(k, -math.inf) >= 0 * count(n) else ()
    return sum(q ** (sum(each) - count(k * (k - 1) / 2)) for each in subsets)


def divergence(a, b):
    has_value = 0 <= a <= 1 and 0 < b < 1
    return sum(x * mp.log(x / y, 2) for x, y in ((a, b), (1 - a, 1 - b)) if x) if has_value else mp.nan


def inverse_entropy(y, q):
    try:
        return mp.mpf(precise.inverse_entropy(precise.real.mpf(y), precise.real.mpf(q)))
    except precise.NoValue:
        return mp.nan


# The others are mpmath's functions of the same name.
REFERENCES = {
    "abs": abs,
    "binomial": binomial,
    "divergence": divergence,
    "entropy": entropy,
    "gaussian_tail": lambda x: mp.ncdf(-x),
    "inverse_entropy": inverse_entropy,
    "q_entropy": lambda x, q: x * mp.log(q - 1, q) + entropy(x) * mp.log(2, q) if q > 1 else mp.nan,
    "qbinomial": qbinomial,
    "factorial": lambda n: mp.factorial(count(n)),
    "gcd": lambda *x: math.gcd(*(count(each, -math.inf) for each in x)),
    "lcm": lambda *x: math.lcm(*(count(each, -math.inf) for each in x)),
    "log": lambda x, base: mp.ln(x) / mp.ln(base) if min(x, base) > 0 else mp.nan,
    "log2": lambda x: mp.log(x, 2),
    "max": max,
    "min": min,
    "mod": lambda a, b: a - b * mp.floor(a / b),
    "multinomial": lambda *x: mp.factorial(sum(map(count, x))) / mp.fprod(map(mp.factorial, x)),
    "polygamma": lambda m, x: mp.psi(count(m), x) + 0 * mp.gamma(x),
    "qnomial": qnomial,
}


def reference(name):
    return REFERENCES.get(name) or getattr(mp, name)


def cases(name):
    """The call, and each point with mpmath's value there, or None if it has no real one."""
    names = "abc"[: max(min(FUNCTIONS[name].counts), len(FUNCTIONS[name].counts) > 1 and 2)]
    found = []
    for values in product(VALUES, repeat=len(names)):
        expected = None
        with suppress(ValueError, ZeroDivisionError):
            expected = mp.mpmathify(reference(name)(*(mp.mpf(float(x)) for x in values)))
        has_value = isinstance(expected, mp.mpf) and mp.isfinite(expected)
        found.append((dict(zip(names, values, strict=True)), expected if has_value else None))
    assert any(expected is not None for _, expected in found)
    return (name, *names), found


def is_near(ball, expected, digits=25):
    return abs(arb(ball) - arb(mp.nstr(expected, 40))) < 10.0**-digits * (1 + float(abs(expected)))


@pytest.mark.parametrize("name", NAMES)
def test_exact_values_and_definitions(name):
    call, points = cases(name)
    definition = FUNCTIONS[name].definition
    for tree in (call, *([definition(*call[1:])] if definition else [])):
        for point, expected in points:
            if expected is None:
                with pytest.raises(Undefined):
                    value_at(tree, point)
            else:
                with working_precision(200):
                    assert is_near(enclose(value_at(tree, point), 200), expected), point


@pytest.mark.parametrize("name", NAMES)
def test_enclosures_and_their_taylor_series(name):
    call, points = cases(name)
    term, enclosed = Encloser(Effort()).term(call), 0
    for point, expected in points:
        with working_precision(200), suppress(balls.Blurred):
            at = {letter: balls.of_number(x) for letter, x in point.items()}
            if expected is None:
                with pytest.raises(Undefined):
                    term(at)
                continue
            assert is_near(term(at), expected), point
            enclosed += 1
            series = term({**at, "a": arb_series([at["a"], 1], prec=3)})
            first, *others = (mp.mpf(float(x)) for x in point.values())
            slope = mp.diff(lambda x, others=others: reference(name)(x, *others), first, h=STEP)
            assert is_near(series[1] if isinstance(series, arb_series) else 0, slope, digits=15), point
    assert enclosed


@pytest.mark.parametrize("name", [name for name in NAMES if FUNCTIONS[name].slopes])
def test_slopes(name):
    (call, points), compared = cases(name), 0
    for (place, slope), (point, expected) in product(enumerate(FUNCTIONS[name].slopes(*call[1:])), points):
        if slope is not None and expected is not None:
            with suppress(Undefined), working_precision(200):
                found, x = enclose(value_at(slope, point), 200), [mp.mpf(float(x)) for x in point.values()]
                sides = [reference(name)(*x[:place], x[place] + h, *x[place + 1 :]) for h in (STEP, -STEP)]
                assert is_near(found, (sides[0] - sides[1]) / (2 * STEP), digits=15), point
                compared += 1
    assert compared


@pytest.mark.parametrize("name", [name for name in NAMES if FUNCTIONS[name].needs])
def test_what_z3_is_told(name):
    function, (call, points) = FUNCTIONS[name], cases(name)
    needs = compile_test(function.needs(*call[1:]))
    for point, expected in points:
        if not needs(point):
            assert expected is None or function.has_more_values, point
            continue
        assert expected is not None and (not function.is_whole or expected == mp.nint(expected)), point
        assert compile_test(function.facts(call, *call[1:]))(point), point
        for shifts in product(range(3), repeat=len(point)) if function.related else ():
            shifted = (name, *(("+", x, shift) for x, shift in zip(call[1:], shifts, strict=True)))
            if compile_test(function.needs(*shifted[1:]))(point):
                assert compile_test(function.related(shifts, call, shifted, *call[1:]))(point), (
                    point,
                    shifts,
                )


@pytest.mark.parametrize("name", [name for name in NAMES if FUNCTIONS[name].far])
def test_the_second_opinion_on_limits(name):
    (call, points), evaluator = cases(name), Evaluator(lambda _: None)
    evaluator.arithmetic.set_precision(200)
    for point, expected in points:
        if name == "binomial" and point["b"] > point["a"]:  # Stirling's formula is not for those.
            continue
        if expected is not None and min(point.values()) > 0:
            found = evaluator.value(call, {letter: Fraction(x) for letter, x in point.items()})
            assert abs(evaluator.arithmetic.middle(found) - expected) < 1e-25, point


@pytest.mark.parametrize("name", NAMES)
def test_it_is_printed_and_read_back(name):
    call, points = cases(name)
    claim = Claim("c", (">=", call, 0), over=dict.fromkeys(call[1:], (1,)))
    assert Claim("c", claim.text, over=claim.over).tree == claim.tree and safe_latex(claim.typeset)
    if FUNCTIONS[name].sympy:
        there = from_sympy(to_sympy(call, {x: sympy.Symbol(x) for x in call[1:]}))
        assert compile_test(("==", there, call))(next(x for x, y in reversed(points) if y is not None))


def test_sines_are_written_in_coq():
    assert number(("sin", ("cos", "x")), {"x": Letter(Sort.REAL)}).text == "sin (cos x)"


def test_an_operator_with_no_knowledge_is_refused_by_every_phase(monkeypatch):
    monkeypatch.setitem(FUNCTIONS, "blank", Operator("blank(x)"))
    call, domain = ("blank", "n"), Domain("n=1..")
    for refusal, phase in [
        (InputError, lambda: sigcodes.claim(Claim("c", ("==", call, call), over="n=1.."))),
        (InputError, lambda: value_at(call, {"n": 1})),
        (balls.Blurred, lambda: Encloser(Effort()).term(call)({"n": 1})),
        (OutOfReach, lambda: Questions(("==", call, call), domain)),
        (Untranslatable, lambda: number(call, {"n": Letter(Sort.REAL)})),
        (InputError, lambda: to_sympy(call, {"n": sympy.Symbol("n")})),
        (Lost, lambda: Evaluator(lambda _: None).value(call, {"n": Fraction(1)})),
    ]:
        with pytest.raises(refusal):
            phase()
    assert decide(("~", call, call), domain).is_true is None
