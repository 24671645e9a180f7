"""Holds the reading of a file to --timeout and --memory, which for a huge one is most of the work."""

import signal
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from time import monotonic, process_time
from typing import Any

from typer import Exit

from sigcodes.cli.output import Status, print_json
from sigcodes.proofs.runtime import Settings, Stopped, StopReason
from sigcodes.reports.distance import STOPPED

# Even with no time left, an ordinary file is read, so that the answer can say what is known of it.
_GRACE_SECONDS = 1.0
_SECONDS_BETWEEN_CHECKS = 0.05


@contextmanager
def reading_within(settings: Settings, unanswered: Mapping[str, Any] | None) -> Iterator[None]:
    """At a limit the command ends as undecided. With --json, `unanswered` is what it prints."""
    try:
        with _watching(settings):
            yield
    except Stopped as stop:
        if unanswered is None:
            print(f"undecided: {STOPPED[stop.reason]}; the matrix was not yet read")
        else:
            print_json({**unanswered, "stopped": stop.reason, "read_as": None, "warnings": []})
        raise Exit(Status.UNDECIDED) from None


@contextmanager
def _watching(settings: Settings) -> Iterator[None]:
    """A timer interrupts the readers, so that none of them needs to know about limits."""
    if not hasattr(signal, "setitimer") or threading.current_thread() is not threading.main_thread():
        yield
        return
    started, cpu_before, bytes_before = monotonic(), process_time(), _peak_bytes()

    def check(*_: object) -> None:
        reason = None
        if _peak_bytes() - bytes_before > settings.memory * 1e9:
            reason = StopReason.MEMORY
        elif settings.since(started).timeout == 0 and process_time() - cpu_before > _GRACE_SECONDS:
            reason = StopReason.TIMEOUT
        if reason is not None:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
            raise Stopped(reason)

    handler = signal.signal(signal.SIGVTALRM, check)
    signal.setitimer(signal.ITIMER_VIRTUAL, _SECONDS_BETWEEN_CHECKS, _SECONDS_BETWEEN_CHECKS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, handler)


def _peak_bytes() -> int:
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
