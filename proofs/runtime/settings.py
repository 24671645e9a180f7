"""What a search may use, and why it may end early."""

import os
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum
from numbers import Real
from time import monotonic

from sigcodes.exact.errors import InputError, whole_number

DEFAULT_GIGABYTES = 2.0


@dataclass(frozen=True)
class Settings:
    timeout: float | None = None
    jobs: int | None = None
    scheduler: str | None = None
    checkpoint: str | os.PathLike[str] | None = None
    progress: Callable[[str, float], None] | None = None
    memory: float = DEFAULT_GIGABYTES

    def __post_init__(self) -> None:
        if self.timeout is not None and not (_is_number(self.timeout) and self.timeout >= 0):
            raise InputError(f"timeout must be a number of seconds, not {self.timeout!r}")
        if not (_is_number(self.memory) and self.memory > 0):
            raise InputError(f"memory must be a positive number of gigabytes, not {self.memory!r}")
        if self.jobs is not None:
            whole_number("jobs", self.jobs, at_least=1)

    def since(self, started: float) -> "Settings":
        """These settings, less the time that has passed since `monotonic()` gave `started`."""
        if self.timeout is None:
            return self
        return replace(self, timeout=max(0.0, self.timeout - (monotonic() - started)))


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


class StopReason(StrEnum):
    TIMEOUT = "timeout"
    INTERRUPTED = "interrupted"
    MEMORY = "memory-limit"
    LOST_WORKER = "lost-worker"
    SOLVER = "solver-gave-up"


class Stopped(BaseException):
    """The search ended before its answer. Like KeyboardInterrupt, it passes `except Exception`."""

    def __init__(self, reason: StopReason) -> None:
        super().__init__(reason)
        self.reason = reason

    @property
    def interrupted(self) -> bool:
        return self.reason is StopReason.INTERRUPTED
