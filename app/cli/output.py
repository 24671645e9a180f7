"""What every command's output has in common: exit statuses, JSON, warnings and progress."""

import json
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from enum import IntEnum
from time import monotonic
from typing import Any

_QUIET_SECONDS = 0.7  # A bar for a shorter job would only flicker.
_SECONDS_BETWEEN_LOG_LINES = 10.0


class Status(IntEnum):
    """A command returns one of these."""

    YES = 0
    NO = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    INTERNAL_ERROR = 70
    INTERRUPTED = 130
    BROKEN_PIPE = 141


def print_json(result: Mapping[str, Any]) -> None:
    print(json.dumps(result))


def warn(message: str) -> None:
    print(message, file=sys.stderr)


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """Yield `report(label, fraction_done)`. Short jobs show nothing; a log gets a line now and then."""
    started = logged = stage_started = monotonic()
    last_fraction, bar = 0.0, None

    def report(label: str, fraction: float) -> None:
        nonlocal logged, stage_started, last_fraction, bar
        now = monotonic()
        if fraction < last_fraction:
            stage_started = now
        last_fraction = fraction
        if now - started < _QUIET_SECONDS:
            return
        estimate = _time_left(now - stage_started, fraction)
        if sys.stderr.isatty():
            if bar is None:
                stack.push(bar := _new_bar(label))
                bar.start()
            bar.update(bar.task_ids[0], description=label, completed=fraction, estimate=estimate)
        elif now - logged >= _SECONDS_BETWEEN_LOG_LINES:
            logged = now
            warn(f"{label}: {fraction:.0%} {estimate}".rstrip())

    with ExitStack() as stack:
        yield report


def _new_bar(label: str) -> Any:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    bar = Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(bar_width=24),
        TaskProgressColumn(),
        TextColumn("{task.fields[estimate]}"),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    bar.add_task(label, total=1.0, estimate="")
    return bar


def _time_left(elapsed: float, fraction: float) -> str:
    if fraction <= 0 or elapsed < 1:
        return ""
    seconds = elapsed * (1 - fraction) / fraction
    for unit, length in (("years", 365 * 86400), ("days", 86400), ("h", 3600), ("min", 60)):
        if seconds >= 2 * length:
            return f"about {seconds / length:.2g} {unit} left"
    return f"about {seconds:.0f} s left"
