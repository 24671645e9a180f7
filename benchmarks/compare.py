"""Time the installed sigcodes beside a git revision, and print each ratio as a Markdown table.

`python benchmarks/compare.py REVISION FOLDER [--parts PART...]`, where FOLDER holds the reference cases of
`cases.py`. The revision is unpacked under build/compare. Both sides compile their kernels and bytecode before
anything is timed, which takes a minute the first time; `--parts` with no name does that alone.
"""

import argparse
import io
import json
import os
import shutil
import subprocess
import sys
import tarfile
import tomllib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import Any

from cases import least_seconds, reference_cases, require_expected

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "build" / "compare"
SEARCHED = ("58x112_q2", "44x64_q2", "64x24_q2")
VERIFIED = "52x96_q2"
ROUNDS = 3  # The sides take turns, so that a slow spell of the machine does not fall on one alone.
SMALL_CHECK = ("check", "n^2 <= 2^n", "n=4..100")
LIBRARIES = "import hypothesis, jinja2, latex2mathml.converter, matplotlib.pyplot, rich.table, sympy, z3"

Row = tuple[str, float, float]  # What was timed, and its seconds before and now.


@dataclass(frozen=True)
class Side:
    name: str
    packages: Path | None  # None for the installed one.

    def python(self, *arguments: object) -> str:
        environment = os.environ | {"PYTHONPYCACHEPREFIX": str(WORK / "bytecode")}
        environment.pop("PYTHONDONTWRITEBYTECODE", None)
        if self.packages is not None:
            environment["PYTHONPATH"] = str(self.packages)
        command = [sys.executable, *map(str, arguments)]
        finished = subprocess.run(command, env=environment, cwd=WORK, capture_output=True, text=True)
        if finished.returncode not in (0, 1) or "Traceback" in finished.stderr or not finished.stdout:
            sys.exit(f"{self.name}: {' '.join(command)} failed\n{finished.stderr}")
        return finished.stdout

    def sigcodes(self, *arguments: object) -> Any:
        return json.loads(self.python("-m", "sigcodes", *arguments, "--json"))

    def calls(self, folder: Path, *names: str) -> dict[str, float]:
        return dict(json.loads(self.python(ROOT / "benchmarks" / "cases.py", folder, *names)))


class Comparison:
    def __init__(self, before: Side, folder: Path) -> None:
        self._sides, self._folder = (before, Side("now", None)), folder
        self._cases = reference_cases(folder)

    def prepare(self) -> None:
        for side in self._sides:
            side.python("-c", f"{LIBRARIES}; print('loaded')")
            side.calls(self._folder)
            side.sigcodes(*SMALL_CHECK)
            side.sigcodes("claim", "triangle/binary")

    def commands(self) -> Iterator[Row]:
        rows = []
        for name, case in self._cases.items():
            question = ["certify", "--errors", case["errors"]] if "errors" in case else ["distance"]
            command = [*question, self._folder / case["file"]]
            rows.append(self._timed(name, lambda side: require_expected(case, side.sigcodes(*command))))  # noqa: B023
            yield rows[-1]
        yield f"**All {len(rows)} commands**", sum(row[1] for row in rows), sum(row[2] for row in rows)
        calls = self._calls(*self._cases)
        yield f"All {len(rows)} calls", sum(calls[0].values()), sum(calls[1].values())
        before, now = (max(row[1 + i] - calls[i][row[0]] for row in rows) for i in range(2))
        yield "**Most by which a command exceeds its call**", before, now

    def search(self) -> Iterator[Row]:
        before, now = self._calls(*SEARCHED)
        return ((f"**The call on {name}**", before[name], now[name]) for name in SEARCHED)

    def verify(self) -> Iterator[Row]:
        """Each side checks the certificate that it wrote."""

        def check(side: Side) -> None:
            if not side.sigcodes("verify", f"{side.name}.json")["valid"]:
                sys.exit(f"{side.name}: the certificate was rejected")

        case = self._cases[VERIFIED]
        for side in self._sides:
            asked = [self._folder / case["file"], "--errors", case["errors"]]
            require_expected(case, side.sigcodes("certify", *asked, "--certificate", f"{side.name}.json"))
        yield self._timed(f"**`verify` on {VERIFIED}**", check)

    def statements(self) -> Iterator[Row]:
        yield self._timed("**A small finite `check`**", lambda side: side.sigcodes(*SMALL_CHECK))
        yield self._timed("**`claim lemma-4`**", lambda side: side.sigcodes("claim", "lemma-4"))

    def audit(self) -> Iterator[Row]:
        yield self._timed("**`audit --out DIR`**", lambda side: side.sigcodes("audit", "--out", side.name))

    def _timed(self, label: str, run: Callable[[Side], object]) -> Row:
        before, now = list[float](), list[float]()
        for _ in range(ROUNDS):
            for side, times in zip(self._sides, (before, now), strict=True):
                times.append(least_seconds(partial(run, side)))
        return label, min(before), min(now)

    def _calls(self, *names: str) -> list[dict[str, float]]:
        rounds = [[side.calls(self._folder, *names) for side in self._sides] for _ in range(ROUNDS)]
        return [
            {name: min(each[name] for each in side) for name in names} for side in zip(*rounds, strict=True)
        ]


def unpacked(revision: str) -> Path:
    """The revision's packages, laid out as an installer would lay them."""

    def git(*arguments: str) -> bytes:
        finished = subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True)
        if finished.returncode:
            sys.exit(f"git does not know the revision {revision}")
        return finished.stdout

    commit = git("rev-parse", "--verify", "--end-of-options", f"{revision}^{{commit}}").decode().strip()
    packages, source = WORK / commit, WORK / "source"
    if not packages.exists():
        shutil.rmtree(source, ignore_errors=True)
        with tarfile.open(fileobj=io.BytesIO(git("archive", commit))) as archive:
            archive.extractall(source, filter="data")
        layout = tomllib.loads((source / "pyproject.toml").read_text())["tool"]["setuptools"]["package-dir"]
        for package, folder in sorted(layout.items()):
            shutil.copytree(source / folder, source.joinpath("packages", *package.split(".")))
        (source / "packages").rename(packages)
    return packages


def main() -> None:
    parts = ["commands", "search", "verify", "statements", "audit"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("revision")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--parts", nargs="*", choices=[*parts, "reach"], default=[*parts, "reach"])
    options = parser.parse_args()
    comparison = Comparison(Side("before", unpacked(options.revision)), options.folder.resolve())
    comparison.prepare()
    print(f"| Seconds | {options.revision} | Now | Ratio |\n|---|--:|--:|--:|")
    for part in (part for part in parts if part in options.parts):
        started = perf_counter()
        for label, before, now in getattr(comparison, part)():
            print(f"| {label} | {before:.2f} | {now:.2f} | {before / now:.1f} |", flush=True)
        print(f"({part} took {perf_counter() - started:.0f} s)", file=sys.stderr)
    if "reach" in options.parts:
        sizes = ["--spare", "0.12", "--users", "128", "104", "72"]
        print("\n" + Side("now", None).python(ROOT / "benchmarks" / "reach.py", *sizes), end="")


if __name__ == "__main__":
    main()
