"""Pieces run side by side on the threads of a Dask worker, so they may share nothing that changes."""

import os
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from brute_force import image_weight
from flint import ctx
from matrices import planted

import sigcodes
from sigcodes.exact.bounds import failure_probability
from sigcodes.exact.reals.recipe import Operation, Recipe, enclose

MATRIX, _ = planted(32, 22, 2, q=3)


def while_repeating(disturb, work, seconds_between_switches=1e-5):
    done = threading.Event()

    def repeat():
        while not done.is_set():
            disturb()

    interval = sys.getswitchinterval()
    sys.setswitchinterval(seconds_between_switches)
    with ThreadPoolExecutor(1) as pool:
        other = pool.submit(repeat)
        try:
            return work()
        finally:
            done.set()
            sys.setswitchinterval(interval)
            other.result()


def test_two_questions_on_one_threaded_worker_get_their_own_answers():
    distributed = pytest.importorskip("distributed")
    shape = {"n_workers": 1, "threads_per_worker": 8, "processes": False}
    with distributed.LocalCluster(
        **shape, protocol="tcp", host="127.0.0.1", dashboard_address=None
    ) as cluster:

        def ask(errors):
            return sigcodes.certify(MATRIX, errors, engine="enumeration", scheduler=cluster.scheduler_address)

        verdicts = []
        results = while_repeating(lambda: verdicts.append(ask(0).verdict), lambda: [ask(1), ask(1)], 0.005)
    assert set(verdicts) == {"certified"}
    assert [image_weight(MATRIX, result.upper_witness) for result in results] == [2, 2]


def test_one_thread_does_not_change_the_precision_of_another():
    def long_sum():
        return Recipe(Operation.SUM, *(Recipe(Operation.LN, number) for number in range(2, 300)))

    before, alone = ctx.prec, failure_probability(20, 1, 2, 30)
    bits, risks = while_repeating(
        lambda: enclose(long_sum(), 8),
        lambda: (
            [enclose(long_sum(), 300).rel_accuracy_bits() for _ in range(20)],
            {failure_probability(20, 1, 2, 30) for _ in range(5)},
        ),
    )
    assert min(bits) > 280 and risks == {alone} and ctx.prec == before


def test_kernels_run_where_numba_can_cache_nothing():
    program = """
import importlib, pkgutil, sigcodes.proofs.codes as codes
from sigcodes.proofs.compiling import cached_njit
for module in pkgutil.walk_packages(codes.__path__, codes.__name__ + "."):
    importlib.import_module(module.name)
print(cached_njit()(lambda x: x + 1)(1))
"""
    # This locator serves notebooks alone. Permissions would not do, since they do not bind root.
    environment = os.environ | {"NUMBA_CACHE_LOCATOR_CLASSES": "IPythonCacheLocator"}
    finished = subprocess.run(
        [sys.executable, "-c", program], env=environment, capture_output=True, text=True
    )
    assert (finished.stdout, finished.returncode) == ("2\n", 0), finished.stderr
