from fractions import Fraction

import mpmath
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sigcodes.checkers import enclosures

BITS = st.sampled_from([1, 2, 5, 16, 64, 256])


def assert_encloses(interval, compute, x, bits):
    with mpmath.workprec(3000):
        low, high, x = (mpmath.mpf(end.numerator) / end.denominator for end in (*interval, x))
        value = compute(x)
        assert low <= value <= high
        assert bits < 64 or high - low <= max(abs(value), 1) * mpmath.mpf(2) ** (12 - bits)


@pytest.mark.parametrize("bits", [*range(20), 64, 1024])
def test_pi(bits):
    assert_encloses(enclosures.pi(bits), lambda _: mpmath.pi, Fraction(0), bits)


@given(st.fractions(-300, 300) | st.fractions(-1, 1), BITS)
def test_exp(x, bits):
    assert_encloses(enclosures.exp(x, bits), mpmath.exp, x, bits)


@given(st.integers(1, 10**60), st.integers(1, 10**60), BITS)
def test_ln(top, bottom, bits):
    x = Fraction(top, bottom)
    assert_encloses(enclosures.ln(x, bits), mpmath.ln, x, bits)


@given(st.fractions(0, 1), BITS)
def test_sin(x, bits):
    assert_encloses(enclosures.sin(x, bits), mpmath.sin, x, bits)


@pytest.mark.parametrize("step", [Fraction(1, 2**52), Fraction(1, 2**64), Fraction(-1, 2**65), Fraction(0)])
def test_steps_as_small_as_the_rounding(step):
    assert_encloses(enclosures.exp(step, 64), mpmath.exp, step, 64)
    assert_encloses(enclosures.ln(2 + step, 64), mpmath.ln, 2 + step, 64)
