import subprocess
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


def test_a_medium_code_needs_neither_numba_nor_workers_the_second_time():
    program = """
import random, sys, sigcodes
draw = random.Random(0)
assert sigcodes.certify([[draw.randrange(2) for _ in range(88)] for _ in range(49)], 0)
print(sorted({"numba", "numpy", "sigcodes.proofs.runtime.local"} & set(sys.modules)))
"""
    runs = [subprocess.run([sys.executable, "-c", program], capture_output=True, text=True) for _ in range(2)]
    assert runs[1].stdout == "[]\n", runs[1].stderr
