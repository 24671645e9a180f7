"""A worker process: `python -P serving.py PARENT PATH...` answers the pickled calls on its standard input.

A call and its reply are each pickled twice, so that one which cannot be rebuilt leaves the stream in step.
"""

import gc
import os
import pickle
import signal
import sys
import threading
import time


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":  # Elsewhere a launcher may stand between the two.
        threading.Thread(target=_exit_with, args=(int(sys.argv[1]),), daemon=True).start()
    gc.set_threshold(100_000)  # As in the command: loading libraries makes many objects and no garbage.
    sys.path[:] = sys.argv[2:]
    # A piece that prints, or reads, must not touch the two streams.
    with open(os.dup(0), "rb") as calls, open(os.dup(1), "wb") as replies:
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        try:
            while True:
                pickle.dump(_reply(pickle.load(calls)), replies)
                sys.stdout.flush()
                replies.flush()
        except (EOFError, OSError, pickle.UnpicklingError):
            os._exit(0)


def _reply(call: bytes) -> bytes:
    """The result and None, or an exception and its traceback."""
    try:
        function, arguments = pickle.loads(call)
        return pickle.dumps((function(*arguments), None))
    except BaseException as error:
        import traceback

        where = traceback.format_exc()
        try:
            return pickle.dumps((error, where))
        except Exception:
            return pickle.dumps((RuntimeError(repr(error)), where))


def _exit_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.5)
    os._exit(1)


if __name__ == "__main__":
    main()
