"""Workers behind a Dask scheduler, which itself runs again the pieces of a worker that dies."""

from collections.abc import Callable
from concurrent.futures import CancelledError, Future
from functools import partial
from typing import Any

from sigcodes.exact.errors import InputError
from sigcodes.proofs.runtime.settings import Stopped, StopReason

_CONNECT_SECONDS = 5  # Dask's own 30 would make a mistyped address look like a hang.


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            import distributed
            from distributed.client import FutureCancelledError
        except ImportError as error:
            raise InputError('a scheduler needs Dask: pip install ".[cluster]"') from error
        try:
            self._client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(f"no Dask scheduler answers at {address}") from error
        self.losses = (distributed.KilledWorker, CancelledError, FutureCancelledError, OSError)
        self.width = 1
        self._executor = self._client.get_executor(pure=False)
        self.check()

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any]:
        # Given the arguments themselves, Dask would search every list in them for tasks.
        future: Future[Any] = self._executor.submit(partial(function, *arguments))
        return future

    def check(self) -> None:
        """Follow the cluster's size, since workers come and go."""
        if self._client.status != "running":
            raise Stopped(StopReason.LOST_WORKER)
        try:
            self.width = max(2, sum(self._client.nthreads().values()))
        except OSError as error:
            raise Stopped(StopReason.LOST_WORKER) from error

    def abandon(self, futures: list[Future[Any]]) -> None:
        for future in futures:
            future.cancel()

    def close(self) -> None:
        self._client.close()
