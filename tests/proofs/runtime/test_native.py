"""Stored machine code is whole and current, and compiling neither overruns a timeout nor is lost to one."""

import os
import sys
from importlib import import_module

import pytest

from sigcodes.exact.errors import SearchWarning
from sigcodes.proofs.runtime import Settings, Stopped, Workers, kernel_cache, native

FILES = {
    "sample_factor": "FACTOR = {factor}",
    "sample": """
from typing import NamedTuple
from sample_factor import FACTOR
from sigcodes.proofs.runtime.native import Doubles, Kernel, filled

class Given(NamedTuple):
    numbers: Doubles
    place: int

SCALED = Kernel("sample_kernel", "scaled", Given)

def piece(_):
    return SCALED(Given(filled(Doubles, [1, 7]), 1))
""",
    "sample_kernel": """
import pathlib, time
from sample import FACTOR
from sigcodes.proofs.runtime.vectors import kernel_part

while pathlib.Path(__file__).with_name("hold").exists():
    time.sleep(0.05)

@kernel_part
def scaled(given):
    return int(FACTOR * given.numbers[given.place])
""",
    "sample_arrays": """
from sample import FACTOR
from sigcodes.proofs.runtime.compiler import cached_njit

@cached_njit()
def scaled(number):
    return FACTOR * number
""",
}


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    """Write the sample with a factor that its kernels import, and load it as a new process would."""
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(native, "_declared", set())

    def load(factor, module="sample"):
        for name, source in FILES.items():
            path = tmp_path / f"{name}.py"
            if name == "sample_factor" or not path.exists():
                path.write_text(source.format(factor=factor))
            sys.modules.pop(name, None)
        kernel_cache.stamp.cache_clear()
        return import_module(module)

    yield load
    for name in FILES:
        sys.modules.pop(name, None)


def test_stored_code_is_used_only_while_it_is_whole_and_current(fresh, tmp_path, monkeypatch):
    assert not fresh(2).SCALED.stored() and fresh(2).piece(0) == 14 and fresh(2).SCALED.stored()
    [stored] = (tmp_path / "cache/sigcodes").glob("*.kernel")
    assert not fresh(3).SCALED.stored()
    stored.write_bytes(stored.read_bytes()[:-100])
    assert not fresh(2).SCALED.stored()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(stored))  # No folder can be made beneath a file.
    assert fresh(4).piece(0) == 28 and not fresh(4).SCALED.stored()


def test_kernels_with_arrays_share_the_cache_and_its_stamps(fresh, tmp_path, monkeypatch):
    assert fresh(2, "sample_arrays").scaled(7) == 14
    again = fresh(2, "sample_arrays").scaled
    assert again(7) == 14 and again.stats.cache_hits
    assert again.stats.cache_path == str(tmp_path / "cache/sigcodes")
    assert fresh(3, "sample_arrays").scaled(7) == 21
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "sample.py"))
    assert fresh(4, "sample_arrays").scaled(7) == 28


@pytest.mark.skipif(os.name != "posix", reason="the warning needs a lock")
@pytest.mark.parametrize("brief", [True, pytest.param(False, marks=pytest.mark.slow)])
def test_a_timeout_neither_waits_for_the_compiler_nor_kills_it(fresh, tmp_path, monkeypatch, brief):
    def is_compiling():
        with kernel_cache.compiling(wait=False) as is_free:
            return not is_free

    monkeypatch.setattr("sigcodes.proofs.runtime.local._idle", {})
    monkeypatch.setattr("sigcodes.proofs.runtime.workers.monotonic", lambda: 9 * is_compiling())
    sample = fresh(2)
    (tmp_path / "hold").touch()
    try:
        with (
            pytest.warns(SearchWarning, match="being compiled"),
            pytest.raises(Stopped, match="timeout"),
            Workers(Settings(timeout=1, jobs=1), "q") as workers,
        ):
            workers.result(sample.piece, 0, brief=brief)
    finally:
        (tmp_path / "hold").unlink()
    with kernel_cache.compiling():
        assert sample.SCALED.stored()
