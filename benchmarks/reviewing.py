"""What a review finds, and its CPU time and memory: for the given papers, or for one paper at two lengths.

Run: python benchmarks/reviewing.py [PAPER.tex ...]
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

PAPER = Path(__file__).resolve().parent.parent / "tests/fixtures/review/paper.tex"
KINDS = ("suspect", "proved", "held", "unsettled", "unread", "condition", "definition")


def repeated(times: int, folder: Path) -> Path:
    preamble, _, rest = PAPER.read_text().partition(r"\begin{document}")
    body = rest.partition(r"\end{document}")[0]
    path = folder / f"paper-x{times}.tex"
    path.write_text(rf"{preamble}\begin{{document}}{body * times}\end{{document}}")
    return path


def row(path: Path) -> str:
    command = [sys.executable, "-m", "sigcodes", "review", str(path), "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout
        counts = json.load(process.stdout)["counts"]
        usage = os.wait4(process.pid, 0)[2]
    costs = (f"{usage.ru_utime + usage.ru_stime:.1f}", usage.ru_maxrss // 1024)
    cells = (path.name, sum(counts.values()), *(counts[kind] for kind in KINDS), *costs)
    return f"| {' | '.join(map(str, cells))} |"


def main() -> None:
    print(f"| Paper | Relations | {' | '.join(KINDS)} | CPU s | MB |\n|---|{'--:|' * (len(KINDS) + 3)}")
    with tempfile.TemporaryDirectory() as folder:
        for path in list(map(Path, sys.argv[1:])) or [repeated(times, Path(folder)) for times in (1, 10)]:
            print(row(path), flush=True)


if __name__ == "__main__":
    main()
