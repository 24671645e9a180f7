"""`python3 -m checkers CERTIFICATE`: status 0 if it is valid, 1 if it is rejected, 2 if it is unreadable.

A crash, or an answer that could not be printed, has status 70: Python's own would be 1.
"""

import argparse
import json
import os
import sys
from time import monotonic

_CRASHED = 70


class _ProgressLines:
    def __init__(self) -> None:
        self._label, self._due = "", 0.0

    def __call__(self, label: str, fraction: float) -> None:
        if label != self._label or monotonic() >= self._due:
            print(f"{label}: {fraction:.0%}", file=sys.stderr)
            self._label, self._due = label, monotonic() + 5


def main() -> int:
    try:
        sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
        status = _check()
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        try:
            cause = "it needs Python 3.11" if sys.hexversion < 0x030B0000 else repr(error)
            print(f"error: the checker gave no answer: {cause}", file=sys.stderr, flush=True)
        finally:
            os._exit(_CRASHED)


def _check() -> int:
    # Imported here, so that an old Python fails where `main` sees it.
    from .fields import Unreadable
    from .spreading import usable_cores
    from .verify import load, verify

    parser = argparse.ArgumentParser(prog="python3 -m checkers", description="Check a certificate.")
    parser.add_argument("certificate")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.add_argument("--jobs", type=int, default=usable_cores(), help="processes; one a core by default")
    arguments = parser.parse_args()
    sys.set_int_max_str_digits(0)  # `load` has its own limit.
    try:
        result = verify(load(arguments.certificate), _ProgressLines(), max(1, arguments.jobs))
    except Unreadable as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    if arguments.json:
        print(json.dumps(result.to_json()))
    else:
        print(f"valid: {result.statement}" if result.valid else f"rejected: {result.reason}")
    return 0 if result.valid else 1


if __name__ == "__main__":
    sys.exit(main())
