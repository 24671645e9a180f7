"""Worker processes on this machine. Unlike threads, they can be stopped inside Z3, FLINT or Numba.

Each is a plain interpreter that runs `serving`, fed by a thread here. It imports only what its pieces need,
and so costs a command less than a library's pool does; docs/benchmarks.md compares it with loky.
"""

import atexit
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future, wait
from contextlib import contextmanager, suppress
from pathlib import Path
from queue import SimpleQueue
from typing import Any

from sigcodes.checkers.spreading import usable_cores
from sigcodes.proofs.runtime.settings import Settings, Stopped, StopReason

_GIGABYTES_PER_WORKER = 0.25  # About what one takes with SymPy and Z3 loaded, or with Numba.
_IDLE_SECONDS = 60  # Long enough to serve the next call of a script or a notebook.
_GRACE_SECONDS = 0.25  # Pieces are cut to about this length, and a worker that ends one is kept.
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}


class _Pool:
    def __init__(self, width: int) -> None:
        command = [
            sys.executable,
            "-P",
            str(Path(__file__).with_name("serving.py")),
            str(os.getpid()),
            *sys.path,
        ]
        self._calls: SimpleQueue[tuple[Future[Any], bytes] | None] = SimpleQueue()
        self.processes: list[subprocess.Popen[bytes]] = []
        with _ctrl_c_held_back():
            _pools.add(self)
            for _ in range(width):
                pipes: dict[str, Any] = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
                self.processes.append(subprocess.Popen(command, env=os.environ | _ONE_THREAD, **pipes))
                threading.Thread(target=self._feed, args=(self.processes[-1],), daemon=True).start()

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any]:
        future: Future[Any] = Future()
        self._calls.put((future, pickle.dumps((function, arguments))))
        return future

    def kill(self) -> None:
        _pools.discard(self)
        for process in self.processes:
            process.kill()
            self._calls.put(None)
        for process in self.processes:
            process.wait()

    def _feed(self, process: Any) -> None:
        with suppress(OSError), process.stdin, process.stdout:
            for future, call in iter(self._calls.get, None):
                if future.set_running_or_notify_cancel():
                    try:
                        future.set_result(_answer(process, call))
                    except BaseException as error:
                        future.set_exception(error)


def _answer(process: Any, call: bytes) -> Any:
    try:
        pickle.dump(call, process.stdin)
        process.stdin.flush()
        reply = pickle.load(process.stdout)
    except (OSError, EOFError, pickle.UnpicklingError):
        process.kill()
        process.wait()
        raise BrokenExecutor("a worker process has died") from None
    value, traceback = pickle.loads(reply)
    if traceback is not None:
        raise value from RuntimeError(f"in a worker process:\n{traceback}")
    return value


_pools: set[_Pool] = set()
# Workers wait here between searches, and keep their modules and kernels loaded. Whichever thread pops a pool
# has it: a new search, or the timer that retires it.
_idle: dict[_Pool, threading.Timer] = {}


@atexit.register
def _kill_all() -> None:
    for pool in list(_pools):
        pool.kill()


if hasattr(os, "register_at_fork"):  # A forked child has none of the threads that feed the workers.
    os.register_at_fork(after_in_child=_pools.clear)
    os.register_at_fork(after_in_child=_idle.clear)


def are_waiting() -> bool:
    return bool(_idle)


class LocalProcesses:
    losses = (BrokenExecutor,)

    def __init__(self, settings: Settings) -> None:
        affordable = settings.memory / _GIGABYTES_PER_WORKER - 1
        self.width = settings.jobs or max(1, int(min(allowed_cores(), affordable)))
        self._byte_limit = settings.memory * 1e9
        self._pool: _Pool | None = None

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any]:
        self._pool = self._pool or _woken(self.width) or _Pool(self.width)
        return self._pool.submit(function, *arguments)

    def check(self) -> None:
        import psutil

        used = 0
        for process in self._pool.processes if self._pool else ():
            with suppress(psutil.Error):
                used += psutil.Process(process.pid).memory_info().rss
        if used > 0.9 * self._byte_limit:  # The rest is for this process, and for growth between looks.
            raise Stopped(StopReason.MEMORY)

    def abandon(self, futures: list[Future[Any]]) -> None:
        begun = [future for future in futures if not future.cancel()]
        if wait(begun, _GRACE_SECONDS).not_done and self._pool is not None:
            self._pool.kill()
            self._pool = None

    def close(self) -> None:
        if self._pool is not None and _waiting(self.width):
            self._pool.kill()
        elif self._pool is not None:
            _idle[self._pool] = timer = threading.Timer(_IDLE_SECONDS, _retire, [self._pool])
            timer.daemon = True
            timer.start()


def _waiting(width: int) -> list[_Pool]:
    return [pool for pool in list(_idle) if len(pool.processes) == width]


def _woken(width: int) -> _Pool | None:
    for pool in _waiting(width):
        if timer := _idle.pop(pool, None):
            timer.cancel()
            if all(process.poll() is None for process in pool.processes):
                return pool
            pool.kill()
    return None


def _retire(pool: _Pool) -> None:
    if _idle.pop(pool, None):
        pool.kill()


def allowed_cores() -> int:
    """Those that this process may run on, or fewer if a container allows it less time than they give."""
    cores = usable_cores()
    for names in (["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]):
        with suppress(OSError, ValueError):
            quota, period = map(
                int, " ".join(Path("/sys/fs/cgroup", name).read_text() for name in names).split()
            )
            if quota > 0:
                return min(cores, -(-quota // period))
    return cores


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """New workers inherit the mask, so that Ctrl-C during their start prints no traceback."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
