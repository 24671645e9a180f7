from math import log

import pytest

from sigcodes.proofs.codes.lattice.geometry import log_norms


def test_norms_are_never_read_from_swapped_rows():
    assert log_norms([[1, 1, 0], [1, 0, 0]]) == pytest.approx([log(2), log(1 / 2)])
    with pytest.raises(AssertionError, match="swapped"):
        log_norms([[1, 0, 0], [2, 0, 0], [0, 1, 0]])
