"""The two output streams, made so that printing can neither crash a command nor cost its files."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO


class GuardedStream:
    """Remembers the first failure, and drops what follows. Signs outside the encoding are escaped."""

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream
        self.failure: OSError | None = None

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def isatty(self) -> bool:
        return self._stream is not None and self._stream.isatty()

    def write(self, text: str) -> int:
        if self._stream is None:
            self.failure = OSError(errno.EBADF, "it is closed")
        elif self.failure is None:
            encoding = self._stream.encoding or "utf-8"
            with self._guarding(self._stream):
                self._stream.write(str.encode(text, encoding, "backslashreplace").decode(encoding))
        return len(text)

    def flush(self) -> None:
        if self._stream is not None:
            with self._guarding(self._stream):
                self._stream.flush()

    @contextmanager
    def _guarding(self, stream: TextIO) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self.failure = self.failure or error
            with suppress(OSError), open(os.devnull, "wb") as nowhere:  # Python flushes again as it exits.
                os.dup2(nowhere.fileno(), stream.fileno())
