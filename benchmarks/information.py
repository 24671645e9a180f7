"""Put seeded random information inequalities to sigcodes, and print a Markdown table by size.

`python benchmarks/information.py [--psitip PYTHON]`. PYTHON is the interpreter of another environment, which
has PSITIP. Times are seconds of CPU for one call, after a warm-up. The exit status is 1 if the two disagree.
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path
from statistics import median
from time import process_time

import sigcodes

_HERE = Path(__file__).resolve().parent
sys.path.append(str(_HERE.parent / "tests" / "support"))

from random_inequalities import Inequality, drawn  # noqa: E402

SETS = {
    "3 to 6": [drawn(seed) for seed in range(200)],
    "8": [drawn(seed, 8) for seed in range(30)],
    "10": [drawn(seed, 10) for seed in range(9)],
}


def by_sigcodes(inequality: Inequality) -> tuple[str, float]:
    started = process_time()
    found = sigcodes.check(inequality.text, inequality.over, where=inequality.where)
    return str(found.verdict), process_time() - started


def by_psitip(python: str, inequalities: list[Inequality]) -> list[tuple[bool, float]]:
    command, asked = [python, str(_HERE / "information_peer.py")], json.dumps(inequalities)
    answers = subprocess.run(command, input=asked, stdout=subprocess.PIPE, text=True, check=True).stdout
    return [(is_proved, seconds) for is_proved, seconds in json.loads(answers.splitlines()[-1])]


def _times(seconds: list[float]) -> list[str]:
    return [f"{median(seconds):.3f}", f"{max(seconds):.2f}"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--psitip", metavar="PYTHON")
    python, disagreements = parser.parse_args().psitip, 0
    titles = ["Variables", "Statements", "Proved", "Refuted", "Open", "Median s", "Worst s"]
    titles += ["PSITIP proves", "Disagreements", "Its median s", "Its worst s"] if python else []
    print("| " + " | ".join(titles) + " |\n" + "|---" * len(titles) + "|")
    for seed in range(3):
        by_sigcodes(drawn(seed))
    for name, inequalities in SETS.items():
        verdicts, seconds = zip(*map(by_sigcodes, inequalities), strict=True)
        cells = [
            name,
            len(verdicts),
            *map(verdicts.count, ("proved", "refuted", "open")),
            *_times([*seconds]),
        ]
        if python:
            proved, seconds = zip(*by_psitip(python, inequalities), strict=True)
            differing = sum(x != (y == "proved") for x, y in zip(proved, verdicts, strict=True))
            cells += [sum(proved), differing, *_times([*seconds])]
            disagreements += differing
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)
    return int(disagreements > 0)


if __name__ == "__main__":
    sys.exit(main())
