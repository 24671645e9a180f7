"""Pieces run side by side on the threads of a Dask worker, so they may share nothing that changes."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from brute_force import image_weight
from flint import ctx
from matrices import planted

import sigcodes
from sigcodes.exact.bounds.union import failure_probability
from sigcodes.exact.reals.recipe import Operation, Recipe, enclose
from sigcodes.proofs.runtime import Settings, Workers

MATRIX, _ = planted(32, 22, 2, q=3)


def while_repeating(disturb, work):
    done = threading.Event()

    def repeat():
        while not done.is_set():
            disturb()

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    with ThreadPoolExecutor(1) as pool:
        other = pool.submit(repeat)
        try:
            return work()
        finally:
            done.set()
            sys.setswitchinterval(interval)
            other.result()


ASKING, ENOUGH = threading.Event(), threading.Event()


def keep_asking_without_errors(_):
    """A piece. Its searches run in place, so they keep one thread of the worker busy without a gap."""
    verdicts = set()
    while not ENOUGH.is_set():
        ASKING.set()
        verdicts.add(str(sigcodes.certify(MATRIX, 0, engine="enumeration").verdict))
    return sorted(verdicts)


def test_two_questions_on_one_threaded_worker_get_their_own_answers():
    distributed = pytest.importorskip("distributed")
    shape = {"n_workers": 1, "threads_per_worker": 2, "processes": False, "dashboard_address": None}
    with (
        distributed.LocalCluster(**shape, protocol="tcp", host="127.0.0.1") as cluster,
        ThreadPoolExecutor(1) as pool,
    ):
        address = cluster.scheduler_address

        def disturb():
            with Workers(Settings(scheduler=address), None) as workers:
                return workers.result(keep_asking_without_errors, None)

        other = pool.submit(disturb)
        try:
            assert ASKING.wait(60)
            results = [sigcodes.certify(MATRIX, 1, engine="enumeration", scheduler=address) for _ in range(2)]
        finally:
            ENOUGH.set()
        assert other.result() == ["certified"]
    assert [result.verdict for result in results] == ["refuted"] * 2
    assert [image_weight(MATRIX, result.witness) for result in results] == [2, 2]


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
