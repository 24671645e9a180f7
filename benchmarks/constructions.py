"""Time `construct`, `verify` and `decode` through the command line, at several sizes.

Run `python benchmarks/constructions.py`. Times are CPU seconds, with start-up; y carries as many
errors as the code guarantees. Prints a Markdown table, whose last column is the growth within a method.
"""

import json
import os
import random
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

SIZES = {
    "reed-solomon": [(1_000, 1), (10_000, 10)],
    "kronecker": [(100, 10), (1_000, 100)],
    "best": [(100, 3), (1_000, 0), (1_000, 3), (1_000, 30), (1_000, 100), (10_000, 100)],
    "recipe": [(1_000, 1), (1_000, 1_000)],
}


@dataclass(frozen=True)
class Run:
    answer: dict[str, Any]
    seconds: float
    megabytes: float


def sigcodes(*arguments: object) -> Run:
    command = [sys.executable, "-m", "sigcodes", *map(str, arguments), "--json"]
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen(command, stdout=output)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        if process.returncode:
            sys.exit(f"failed: {' '.join(command)}")
        output.seek(0)
        megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        return Run(json.load(output), usage.ru_utime + usage.ru_stime, megabytes)


def measure(method: str, n: int, t: int, folder: Path) -> list[Run]:
    code, vector = folder / "code.json", folder / "vector.txt"
    generator = random.Random(0)
    built = sigcodes("construct", method, "--users", n, "--errors", t, "--out", code)
    u = [generator.randrange(2) for _ in range(n)]
    vector.write_text(" ".join(map(str, u)))
    y = sigcodes("encode", code, vector).answer["y"]
    for row in generator.sample(range(len(y)), built.answer["errors"]):
        y[row] += generator.choice((1, -1, 2, 10**30))
    vector.write_text(" ".join(map(str, y)))
    decoded = sigcodes("decode", code, vector)
    if decoded.answer["u"] != u:
        sys.exit(f"{method} decoded wrongly")
    return [built, sigcodes("verify", code), decoded]


def main() -> None:
    print("| Method | n | t asked | t given | k | construct | verify | decode | Memory | Decode growth |")
    print("|---" * 10 + "|")
    for method, questions in SIZES.items():
        decode_seconds = []
        for users, errors in questions:
            with tempfile.TemporaryDirectory() as folder:
                runs = measure(method, users, errors, Path(folder))
            decode_seconds.append(runs[-1].seconds)
            sizes = f"{users} | {errors} | {runs[0].answer['errors']} | {runs[0].answer['k']}"
            times = " | ".join(f"{run.seconds:.2f} s" for run in runs)
            memory, growth = max(run.megabytes for run in runs), decode_seconds[-1] / decode_seconds[0]
            chosen = runs[0].answer["method"]
            name = f"`{method}`" if chosen == method else f"`{method}`: `{chosen}`"
            print(f"| {name} | {sizes} | {times} | {memory:.0f} MB | {growth:.1f}x |")


if __name__ == "__main__":
    main()
