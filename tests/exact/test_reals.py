from contextlib import suppress
from fractions import Fraction as F
from math import comb, factorial

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sigcodes.exact import reals as r
from sigcodes.exact.reals import PI, E, exp, ln, log2, order, power, sqrt
from sigcodes.exact.reals.ties import is_provably_zero
from sigcodes.proofs.statements.operators import FUNCTIONS

TIES = [
    (log2(8), 3),
    (sqrt(7) ** 2, 7),
    (power(2, log2(12)), 12),
    (sqrt(2) * sqrt(6), 2 * sqrt(3)),
    (log2(6), 1 + log2(3)),
    (ln(81) / ln(27), F(4, 3)),
    (1 / (1 + sqrt(2)), sqrt(2) - 1),
    (E / (E - 1), 1 + 1 / (E - 1)),
    (sqrt(1 + PI) ** 2, PI + 1),
    (ln(exp(PI + 1)), PI + 1),
    (exp(ln(ln(2))), ln(2)),
    (sqrt(ln(ln(2)) ** 2) ** 2, ln(ln(2)) ** 2),
    (power(2, 10 * r.entropy(F(3, 10))), F(10**10, 3**3 * 7**7)),
    (ln(factorial(400)), r.add(*map(ln, range(1, 401)))),
    (power(-2, ln(8) / ln(2)), -8),
    (sqrt(3 + 2 * sqrt(2)), 1 + sqrt(2)),
    (power(2 + sqrt(5), F(1, 3)) - power(sqrt(5) - 2, F(1, 3)), 1),
    (sqrt(5 * log2(6)), sqrt(5) * sqrt(log2(6))),
    (sqrt((3 - PI) ** 2), PI - 3),
    (ln(E**2 - 1), ln(E + 1) + ln(E - 1)),
    (ln(ln(PI) ** 2), 2 * ln(ln(PI))),
    (exp(ln(ln(PI))), ln(PI)),
    (sqrt(ln(PI)) ** -3, 1 / (ln(PI) * sqrt(ln(PI)))),
    (sqrt(PI**3 - PI), sqrt(PI) * sqrt(PI**2 - 1)),
    (ln(sqrt(PI) * (PI - 1)), ln(PI) / 2 + ln(sqrt(PI) - 1) + ln(sqrt(PI) + 1)),
    (ln(6 * PI**101 + 4 * PI), ln(2 * PI) + ln(3 * PI**100 + 2)),  # Too long for FLINT to factor.
]


@pytest.mark.parametrize(("left", "right"), TIES)
def test_ties_are_exact_and_near_ties_are_not(left, right):
    assert order(left, right) == 0
    assert order(left, right + F(1, 10**200)) == -1
    assert order(left + exp(-500), right) == 1


def test_precision_rises():
    assert order(exp(PI * sqrt(163)), 262537412640768744) == -1
    assert order(sqrt(10**2000 + 1), 10**1000) == 1
    assert order(power(1 + F(1, 10**9), 10**9), E) == -1


@pytest.mark.parametrize("digits", [40, 100, 1000])
def test_roots_that_nearly_cancel_are_not_tied(digits):
    n = 10**digits
    assert order(sqrt(n + 1) + sqrt(n - 1), 2 * sqrt(n)) == -1
    assert order(sqrt(n * n + 2 * sqrt(2) * n + 2 + F(1, n)), n + sqrt(2)) == 1
    assert order(sqrt(n * n + 2 * sqrt(2) * n + 2), n + sqrt(2)) == 0


def test_what_cannot_be_settled_is_undecided():
    with pytest.raises(r.Undecided):
        order(1 + exp(-(10**6)), 1 + exp(-(10**6) - 1))
    with pytest.raises(r.Undecided):
        r.floor(ln(sqrt(2) + 1) + ln(sqrt(2) - 1))


def test_a_root_of_a_square_is_not_taken_for_its_negative_base():
    tiny = ln(1 - exp(-1000))
    assert order(sqrt(tiny**2), tiny) == 1


@pytest.mark.parametrize(
    "compute",
    [
        lambda: r.divide(1, 0),
        lambda: 1 / (sqrt(2) ** 2 - 2),
        lambda: ln(0),
        lambda: log2(-1),
        lambda: sqrt(3 - PI),
        lambda: power(0, -PI),
        lambda: r.entropy(F(3, 2)),
    ],
)
def test_undefined_values(compute):
    with pytest.raises(r.Undefined):
        compute()


@pytest.mark.parametrize(
    "compute",
    [lambda: power(9, power(9, power(9, 9))), lambda: exp(exp(100)), lambda: r.floor(power(9, 9**9))],
)
def test_monsters_are_refused(compute):
    with pytest.raises(r.TooLarge):
        compute()


def test_floats_and_python_comparisons_are_turned_away():
    for misuse in (
        lambda: order(0.1, 1),
        lambda: PI + 0.5,
        lambda: PI == 3,
        lambda: PI < 4,
        lambda: bool(PI),
    ):
        with pytest.raises(TypeError):
            misuse()


def test_rounding_at_and_near_integers():
    whole = sqrt(5) ** 2
    assert [r.floor(whole), r.ceil(whole), r.floor(whole - exp(-300)), r.floor(-whole)] == [5, 5, 4, -5]
    assert [r.floor(exp(-(10**9))), r.floor(-exp(-(10**9)))] == [0, -1]
    assert r.floor(log2(comb(200, 100))) == comb(200, 100).bit_length() - 1


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (PI, "3.141592653..."),
        (sqrt(2) ** 2 / 8, "0.25"),
        (sqrt(10) ** 4, "100"),
        (-PI / 1000, "-0.003141592653..."),
        (exp(PI * sqrt(163)), "262537412640768743.99..."),
        (10**60, "1e60"),
        (power(9, 9**9), "4.281247731...e369693099"),
        (PI - PI, "0"),
    ],
)
def test_decimals_are_cut_not_rounded(number, text):
    assert r.decimal(number) == text


def _pair(fraction):
    return fraction, lambda: mpmath.mpf(fraction.numerator) / fraction.denominator


def _grow(pairs):
    unary = st.sampled_from([(sqrt, mpmath.sqrt), (lambda x: ln(1 + x), lambda x: mpmath.log(1 + x))])
    binary = st.sampled_from([(r.add, mpmath.fadd), (r.multiply, mpmath.fmul), (r.divide, mpmath.fdiv)])
    return st.builds(lambda f, x: (f[0](x[0]), lambda: f[1](x[1]())), unary, pairs) | st.builds(
        lambda f, x, y: (f[0](x[0], y[0]), lambda: f[1](x[1](), y[1]())), binary, pairs, pairs
    )


_LEAVES = st.fractions(F(1, 6), 9, max_denominator=6).map(_pair)
POSITIVE = st.recursive(_LEAVES | st.just((PI, lambda: +mpmath.pi)), _grow, max_leaves=6)


@settings(max_examples=200)
@given(POSITIVE, POSITIVE)
def test_mpmath_agrees(left, right):
    with mpmath.workdps(120):
        gap = left[1]() - right[1]()
        if abs(gap) > 1e-100:
            assert order(left[0], right[0]) == mpmath.sign(gap)
        else:
            with suppress(r.Undecided):
                assert order(left[0], right[0]) == 0


@given(POSITIVE, POSITIVE)
def test_no_identity_is_found_between_different_numbers(x, y):
    x, y = x[0], y[0]
    gap = sqrt((x - y - PI) ** 2) - (x - y - PI)
    assert is_provably_zero(gap) <= (order(x, y + PI) >= 0)
    assert not is_provably_zero(ln(x * y * PI) - ln(x) - ln(y))


@given(POSITIVE, POSITIVE)
def test_a_difference_below_the_first_precisions_is_never_a_tie(x, y):
    x, y = x[0], y[0]
    assert order((x + y) * (x - y), x * x - y * y) == 0
    assert order(sqrt(x) + y * exp(-400), sqrt(x)) == 1


@given(st.fractions(-50, 50, max_denominator=99), st.integers(-12, 12))
def test_sines_and_cosines_agree_with_mpmath(x, twelfths):
    angle = r.add(x, r.multiply(F(twelfths, 12), r.PI))
    with mpmath.workdps(60):
        near = mpmath.mpf(x.numerator) / x.denominator + twelfths * mpmath.pi / 12
        for ours, theirs in ((FUNCTIONS["sin"].compute, mpmath.sin), (FUNCTIONS["cos"].compute, mpmath.cos)):
            assert abs(r.floor(r.multiply(ours(angle), 10**40)) - theirs(near) * 10**40) < 2


@pytest.mark.parametrize("exponent", [9001, -9001])
def test_long_powers_agree_with_python(exponent):
    base, other = F(-10, 21), F(-(10**6) - 1, 21 * 10**5)
    assert power(base, exponent) == base**exponent
    assert power(7, exponent) == F(7) ** exponent
    assert order(base**exponent, other**exponent) == (1 if base**exponent > other**exponent else -1)
