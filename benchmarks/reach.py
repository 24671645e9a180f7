"""Find the largest n certified within a minute, for random binary codes about as short as t allows.

`python benchmarks/reach.py [--limit SECONDS] [--spare FRACTION] [--users N0 N1 N2]`. A refuted draw is
replaced by the next seed, because a refutation is the easier answer. Prints a Markdown table.
"""

import argparse
from itertools import count
from time import perf_counter

from families import Case, shortest_likely, warm_up

import sigcodes

FIRST_AND_STEP = {0: (72, 8), 1: (56, 8), 2: (40, 8)}


def seconds_to_certify(case: Case, limit: float) -> float | None:
    for seed in count():
        started = perf_counter()
        verdict = sigcodes.certify(case.matrix(seed), case.errors, timeout=limit).verdict
        if verdict != "refuted":
            break
    return perf_counter() - started if verdict == "certified" else None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=float, default=60)
    parser.add_argument("--spare", type=float, default=0, help="more rows than the fewest, as a fraction")
    parser.add_argument("--users", type=int, nargs=3, help="try only these, for t = 0, 1 and 2")
    arguments = parser.parse_args()
    limit = arguments.limit
    warm_up()
    print("| t | k x n | Seconds |\n|---|---|---|")
    for errors, (first, step) in FIRST_AND_STEP.items():
        for n in [arguments.users[errors]] if arguments.users else count(first, step):
            case = shortest_likely(n, errors, arguments.spare)
            seconds = seconds_to_certify(case, limit)
            shown = f"> {limit:.0f}" if seconds is None else f"{seconds:.1f}"
            print(f"| {errors} | {case.k} x {n} | {shown} |", flush=True)
            if seconds is None:
                break


if __name__ == "__main__":
    main()
