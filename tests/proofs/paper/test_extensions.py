"""The audit checks our extensions. These tests show that its checks could fail."""

import pytest

from sigcodes import Claim, audit
from sigcodes.proofs.paper import extensions


@pytest.mark.parametrize("too_strong", ["k >= 2*t + 3", "(m*(r-1)*(q-1) + 1)^k > 2*(n*(r-1) + 1)", "t == 0"])
def test_the_drawn_matrices_refute_a_bound_that_is_too_strong(too_strong):
    claim = Claim("bound", extensions._of_every_code(too_strong), over=extensions._SMALL_CODES)
    assert audit(claims=[claim], jobs=1)["bound"].verdict == "refuted"


def test_they_stand_apart_from_the_papers_claims():
    assert {(claim.id.partition("/")[0], claim.place, *claim.step_ids) for claim in extensions.CLAIMS} == {
        ("extensions", "Not in the paper"),
        ("extensions", "A test of sigcodes"),
    }
