"""Where compiled kernels are kept, and what makes them stale."""

import hashlib
import os
import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cache
from importlib import util
from pathlib import Path
from typing import Any

_IMPORT = re.compile(rb"^(?:from ([\w.]+) import (\([^)]*\)|.*)|import ([\w.]+))", re.MULTILINE)


def writable_folder() -> Path | None:
    for folder in folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            if os.access(folder, os.W_OK):
                return folder
    return None


def folders() -> Iterator[Path]:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        yield Path(chosen, "sigcodes")
        return
    yield Path(__file__).with_name("__pycache__")
    if os.path.isabs(own := os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")):
        yield Path(own, "sigcodes")


@cache
def stamp(module: str) -> str:
    """A digest of the module, and of all that it imports from sigcodes or its own folder, at any depth."""
    find_spec: Any = util.find_spec
    home = Path(find_spec(module).origin).parent
    sources: dict[str, bytes] = {}
    waiting = [module]
    while waiting:
        if (name := waiting.pop()) in sources or (spec := find_spec(name)) is None or not spec.has_location:
            continue
        sources[name] = Path(spec.origin).read_bytes()
        for package, members, whole in _IMPORT.findall(sources[name]):
            imported = (package or whole).decode()
            if imported.startswith("sigcodes.") or (home / f"{imported}.py").is_file():
                waiting.append(imported)
                if find_spec(imported).submodule_search_locations is not None:
                    waiting += [f"{imported}.{member}" for member in re.findall(r"\w+", members.decode())]
    return hashlib.sha256(repr(sorted(sources.items())).encode()).hexdigest()


@contextmanager
def compiling(*, wait: bool = True) -> Iterator[bool]:
    """Take the cache's one turn to compile, and yield whether it was had. It ends with its process."""
    with ExitStack() as stack:
        is_had = True
        if os.name == "posix" and (folder := writable_folder()):
            import fcntl

            try:
                lock = stack.enter_context(open(folder / "compiling.lock", "ab"))
                fcntl.flock(lock, fcntl.LOCK_EX if wait else fcntl.LOCK_EX | fcntl.LOCK_NB)
            except OSError as error:  # A file system may have no locks.
                is_had = not isinstance(error, BlockingIOError)
        yield is_had
