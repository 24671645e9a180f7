"""Hands pieces to an executor, and watches the clock, the memory and Ctrl-C meanwhile."""

import signal
import sys
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from time import monotonic
from typing import Any, Protocol, Self

from sigcodes.exact.errors import SearchWarning
from sigcodes.proofs.runtime.checkpoint import Checkpoint
from sigcodes.proofs.runtime.settings import Settings, Stopped, StopReason

Piece = Callable[[Any], Any]

_POLL_SECONDS = 0.1  # A limit is noticed within it.
_this_thread = threading.local()


class Backend(Protocol):
    """A concurrent.futures executor, with what it takes to watch and to stop it."""

    @property
    def width(self) -> int: ...

    @property
    def losses(self) -> tuple[type[BaseException], ...]:
        """The exceptions which mean that a piece was lost, and not that it failed."""

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any]: ...

    def check(self) -> None: ...

    def abandon(self, futures: list[Future[Any]]) -> None: ...

    def close(self) -> None: ...


class Workers:
    """Runs the pieces of one search. `question` identifies it, so that no other resumes its checkpoint."""

    def __init__(self, settings: Settings, question: Any) -> None:
        self._settings = settings
        self._deadline = None if settings.timeout is None else monotonic() + settings.timeout
        self.checkpoint = Checkpoint(settings.checkpoint, question)
        self._backend: Backend | None = None
        self._running: dict[Future[Any], Any] = {}
        self._interrupted = self._is_late = False
        self._handles_ctrl_c = False

    def __enter__(self) -> Self:
        if self._settings.scheduler is not None:
            from sigcodes.proofs.runtime.cluster import Cluster

            self._backend = Cluster(self._settings.scheduler)
        self._outer, _this_thread.search = getattr(_this_thread, "search", None), self
        on_main_thread = threading.current_thread() is threading.main_thread()
        if on_main_thread and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            self._handles_ctrl_c = True
            signal.signal(signal.SIGINT, self._interrupt)
        return self

    def __exit__(self, *_: object) -> None:
        _this_thread.search = self._outer
        if self._is_late:
            _mention_the_compiler()
        try:
            self._abandon(list(self._running))
            if self._backend is not None:
                self._backend.close()
            self.checkpoint.save()
        finally:
            if self._handles_ctrl_c:
                signal.signal(signal.SIGINT, signal.default_int_handler)

    def check(self) -> None:
        """Raise `Stopped` if the search must end now."""
        if self._interrupted:
            raise Stopped(StopReason.INTERRUPTED)
        if self._deadline is not None and monotonic() >= self._deadline:
            self._is_late = True
            raise Stopped(StopReason.TIMEOUT)

    @property
    def are_warm(self) -> bool:
        """Whether workers are running already, so that using them costs no start-up."""
        local = sys.modules.get("sigcodes.proofs.runtime.local")  # Importing it is part of that cost.
        return self._backend is not None or (local is not None and local.are_waiting())

    def run(self, piece: Piece, tasks: Iterable[Any], *, brief: bool = False) -> Iterator[tuple[Any, Any]]:
        """Yield each task with `piece(task)`, as they finish. Both are JSON data.

        `brief` promises that each piece takes a moment, so it runs here and no process is started.
        The iterator ends only when every task has its result; otherwise it raises.
        """
        mine: set[Future[Any]] = set()
        try:
            for task in tasks:
                self.check()
                if self.checkpoint.has(piece, task):
                    yield task, self.checkpoint.result(piece, task)
                elif brief or getattr(_this_thread, "is_worker", False):
                    yield task, self.checkpoint.record(piece, task, piece(task))
                else:
                    mine.add(self._submit(piece, task))
                    while len(mine) >= 2 * self._started_backend().width:
                        yield from self._collect(piece, mine)
            while mine:
                yield from self._collect(piece, mine)
        finally:
            self._abandon([future for future in mine if future in self._running])

    def result(self, piece: Piece, task: Any, *, brief: bool = False) -> Any:
        [(_, result)] = self.run(piece, [task], brief=brief)
        return result

    def _submit(self, piece: Piece, task: Any) -> Future[Any]:
        backend = self._started_backend()
        try:
            future = backend.submit(_work, piece, task)
        except backend.losses as loss:
            raise Stopped(StopReason.LOST_WORKER) from loss
        self._running[future] = task
        return future

    def _collect(self, piece: Piece, futures: set[Future[Any]]) -> Iterator[tuple[Any, Any]]:
        backend = self._started_backend()
        for future in wait(futures, _POLL_SECONDS, FIRST_COMPLETED).done:
            futures.remove(future)
            task = self._running.pop(future)
            try:
                result = future.result()
            except backend.losses as loss:
                raise Stopped(StopReason.LOST_WORKER) from loss
            except MemoryError as error:
                raise Stopped(StopReason.MEMORY) from error
            yield task, self.checkpoint.record(piece, task, result)
        self.checkpoint.save_if_due()
        self.check()
        backend.check()

    def _started_backend(self) -> Backend:
        if self._backend is None:
            from sigcodes.proofs.runtime.local import LocalProcesses

            self._backend = LocalProcesses(self._settings)
        return self._backend

    def _abandon(self, futures: list[Future[Any]]) -> None:
        for future in futures:
            del self._running[future]
        if futures and self._backend is not None:
            self._backend.abandon(futures)

    def _interrupt(self, *_: object) -> None:
        self._interrupted = True  # Remembered, because a finaliser may swallow the exception.
        raise Stopped(StopReason.INTERRUPTED)


def check_this_search() -> None:
    """Raise `Stopped` if the search that this thread is running, if any, must end now."""
    if (search := getattr(_this_thread, "search", None)) is not None:
        search.check()


def _mention_the_compiler() -> None:
    from sigcodes.proofs.runtime.kernel_cache import compiling

    with compiling(wait=False) as is_free:
        if not is_free:
            message = "the time ran out while a kernel was being compiled; that goes on, so try again shortly"
            warnings.warn(message, SearchWarning, 1)


def _work(piece: Piece, task: Any) -> Any:
    """A piece that starts a search of its own runs it in place, and not in yet more processes."""
    _this_thread.is_worker = True
    return piece(task)
