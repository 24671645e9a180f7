from fractions import Fraction

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sigcodes.checkers.numbers.intervals import exactly, pi, precision
from sigcodes.checkers.terms.laws import table

DIGITS = st.sampled_from([2, 5, 24, 80])


def assert_encloses(enclose, compute, x, digits):
    with precision(digits):
        interval = enclose(exactly(x))
    with mpmath.workdps(1500):
        low, high = (mpmath.mpf(str(end).replace("Infinity", "inf")) for end in (interval.low, interval.high))
        value = compute(mpmath.mpf(x.numerator) / x.denominator)
        assert low <= value <= high
        assert digits < 24 or high - low <= max(abs(value), 1) * mpmath.mpf(10) ** (5 - digits)


@pytest.mark.parametrize("digits", [*range(1, 8), 24, 1240])
def test_pi(digits):
    assert_encloses(lambda _: pi(), lambda _: mpmath.pi, Fraction(0), digits)


@given(st.fractions(-300, 300) | st.fractions(-1, 1), DIGITS)
def test_exp(x, digits):
    assert_encloses(lambda x: x.exp(), mpmath.exp, x, digits)


@given(st.integers(1, 10**60), st.integers(1, 10**60), DIGITS)
def test_ln(top, bottom, digits):
    assert_encloses(lambda x: x.ln(), mpmath.ln, Fraction(top, bottom), digits)


@given(st.fractions(-9, 9), DIGITS)
def test_sin(x, digits):
    assert_encloses(table()["sin"].enclose, mpmath.sin, x, digits)


@pytest.mark.parametrize(
    "step", [Fraction(1, 10**22), Fraction(1, 10**24), Fraction(-1, 10**25), Fraction(0)]
)
def test_steps_as_small_as_the_rounding(step):
    assert_encloses(lambda x: x.exp(), mpmath.exp, step, 24)
    assert_encloses(lambda x: x.ln(), mpmath.ln, 2 + step, 24)


@pytest.mark.parametrize(
    "x", [Fraction(3**20000), Fraction(-(3**20000)), Fraction(7**9000 + 1, 3**20000)], ids="abc"
)
def test_a_long_number(x):
    assert_encloses(lambda x: x, lambda x: x, x, 24)
