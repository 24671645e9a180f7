import sys
from typing import NamedTuple

from sigcodes.proofs.runtime.native import Doubles, Kernel, filled

SOURCE = """
from sigcodes.proofs.runtime.vectors import kernel_part

@kernel_part
def scaled(given):
    return int({factor} * given.numbers[given.place])
"""


class Given(NamedTuple):
    numbers: Doubles
    place: int


def test_stored_code_is_used_only_while_it_is_whole_and_current(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setattr(sys, "dont_write_bytecode", True)

    def fresh(factor):
        (tmp_path / "sample_kernel.py").write_text(SOURCE.format(factor=factor))
        sys.modules.pop("sample_kernel", None)
        return Kernel("sample_kernel", "scaled", Given)

    given = Given(filled(Doubles, [1, 7]), 1)
    assert not fresh(2).is_compiled and fresh(2)(given) == 14
    assert fresh(2).is_compiled and fresh(2)(given) == 14 and "sample_kernel" not in sys.modules
    [stored] = (tmp_path / "cache/sigcodes").iterdir()
    stored.write_bytes(stored.read_bytes()[:-100])
    assert fresh(2)(given) == 14 and "sample_kernel" in sys.modules
    assert not fresh(3).is_compiled and fresh(3)(given) == 21
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(stored))  # No folder can be made beneath a file.
    assert fresh(4)(given) == 28 and not fresh(4).is_compiled
