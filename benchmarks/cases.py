"""The reference cases: a folder of matrices, and an expected.json that lists objects with a `file` and either
`errors` and `verdict` or a `distance`.

`python benchmarks/cases.py FOLDER NAME...` prints, as JSON, the seconds that each takes as a call in a
process whose workers are running. `compare.py` runs it once for each revision.
"""

import json
import sys
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import Any

_MOST_RUNS, _SECONDS_FOR_REPEATS = 3, 1.0


def reference_cases(folder: Path) -> dict[str, dict[str, Any]]:
    return {Path(case["file"]).stem: case for case in json.loads((folder / "expected.json").read_text())}


def require_expected(case: dict[str, Any], answer: dict[str, Any]) -> None:
    key = "verdict" if "errors" in case else "distance"
    if answer.get(key) != case[key]:
        sys.exit(f"{case['file']}: the {key} is not {case[key]}")


def least_seconds(run: Callable[[], object]) -> float:
    """The best of a few runs if they are short, and otherwise of one."""
    times: list[float] = []
    while len(times) < _MOST_RUNS and sum(times) < _SECONDS_FOR_REPEATS:
        started = perf_counter()
        run()
        times.append(perf_counter() - started)
    return min(times)


def main() -> None:
    from families import warm_up

    import sigcodes

    def ask(code: Any, case: dict[str, Any]) -> None:
        result = sigcodes.certify(code, case["errors"]) if "errors" in case else sigcodes.distance(code)
        require_expected(case, result.to_json())

    folder, seconds = Path(sys.argv[1]), {}
    cases = reference_cases(folder)
    warm_up()
    for name in sys.argv[2:]:
        with warnings.catch_warnings(action="ignore"):
            code = sigcodes.read_code(folder / cases[name]["file"])
        seconds[name] = least_seconds(partial(ask, code, cases[name]))
    print(json.dumps(seconds))


if __name__ == "__main__":
    main()
