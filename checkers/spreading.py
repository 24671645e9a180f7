"""Runs the independent parts of a long check on several cores."""

import os
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from time import monotonic
from typing import Any

_SECONDS_ALONE = 0.1


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def results(function: Callable[[Any], Any], tasks: Sequence[Any], jobs: int) -> Iterator[Any]:
    """Like `map`. Processes start only if the work lasts, and what they fail to deliver is done here."""
    done, started = 0, monotonic()
    while done < len(tasks) and (jobs == 1 or monotonic() < started + _SECONDS_ALONE):
        yield function(tasks[done])
        done += 1
    if done < len(tasks):
        from concurrent.futures import BrokenExecutor

        with suppress(BrokenExecutor, OSError, NotImplementedError):
            for result in _in_processes(function, tasks[done:], jobs):
                yield result
                done += 1
    yield from map(function, tasks[done:])


def _in_processes(function: Callable[[Any], Any], tasks: Sequence[Any], jobs: int) -> Iterator[Any]:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import active_children

    others = set(active_children())
    with ProcessPoolExecutor(min(jobs, len(tasks)), initializer=_end_with_the_parent) as pool:
        try:
            for future in [pool.submit(function, task) for task in tasks]:
                yield future.result()
        finally:  # After a rejection or Ctrl-C, nobody waits for the tasks that are under way.
            for process in set(active_children()) - others:
                process.kill()


def _end_with_the_parent() -> None:
    from multiprocessing import parent_process
    from threading import Thread

    def wait() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=wait, daemon=True).start()
