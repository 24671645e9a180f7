"""Python converts at most 4,300 digits unless it is told otherwise, and a library may not tell it."""

import json
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import sigcodes
from sigcodes.proofs import long_json
from sigcodes.proofs.atomic import json_text

HUGE = 10**5000
MATRIX = [[HUGE, -HUGE - 1, 3], [1, 1, 5]]


@pytest.fixture(autouse=True)
def usual_limit():
    before = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(4300)
    yield
    assert sys.get_int_max_str_digits() == 4300
    sys.set_int_max_str_digits(before)


@pytest.mark.parametrize("engine", ["enumeration", "lattice", "z3"])
def test_certificates_and_checkpoints_hold_long_entries(tmp_path, engine):
    first, resumed = (sigcodes.distance(MATRIX, engine=engine, checkpoint=tmp_path / "c") for _ in range(2))
    assert first.distance == resumed.distance == 1
    (tmp_path / "proof.json").write_text(json_text(first.certificate))
    assert sigcodes.verify(tmp_path / "proof.json").valid


def test_a_long_number_in_a_claim_is_no_crash():
    certificate = sigcodes.distance([[1]]).certificate
    assert not sigcodes.verify(certificate | {"claim": certificate["claim"] | {"upper": HUGE}})
    with pytest.raises(sigcodes.InputError, match="format"):
        sigcodes.verify(certificate | {"format": HUGE})
    with pytest.raises(sigcodes.InputError, match="errors"):
        sigcodes.certify([[1]], -HUGE)


@settings(max_examples=30)
@given(
    st.recursive(
        st.none() | st.text(max_size=3) | st.integers(-99, 99).map(lambda n: n**2401),
        lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=2), inner, max_size=3),
        max_leaves=5,
    ).map(lambda data: lambda: data)
)
def test_long_json_is_json(make):
    text = long_json.dumps(make(), sort_keys=True)
    assert long_json.loads(text) == make()
    sys.set_int_max_str_digits(0)
    expected = json.dumps(make(), sort_keys=True)
    sys.set_int_max_str_digits(4300)
    assert text == expected
