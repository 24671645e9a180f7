"""`python3 -m checkers CERTIFICATE`: status 0 if it is valid, 1 if it is rejected, 2 if it is unreadable."""

import argparse
import json
import sys
from time import monotonic

from .fields import Unreadable
from .spreading import usable_cores
from .verify import load, verify


class _ProgressLines:
    def __init__(self) -> None:
        self._label, self._due = "", 0.0

    def __call__(self, label: str, fraction: float) -> None:
        if label != self._label or monotonic() >= self._due:
            print(f"{label}: {fraction:.0%}", file=sys.stderr)
            self._label, self._due = label, monotonic() + 5


def main() -> int:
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
    except KeyboardInterrupt:
        return 130
    if arguments.json:
        print(json.dumps(result.to_json()))
    else:
        print(f"valid: {result.statement}" if result.valid else f"rejected: {result.reason}")
    return 0 if result.valid else 1


if __name__ == "__main__":
    sys.exit(main())
