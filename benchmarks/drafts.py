"""Time the audit of a long draft beside a git revision: from cold, and after one formula is changed.

`python benchmarks/drafts.py REVISION [--rounds N]`. The exit status is 1 if a verdict is weaker than before.
"""

import argparse
import os
import resource
import shutil
import sys
from pathlib import Path
from time import perf_counter
from typing import Any, NamedTuple

from compare import SMALL_CHECK, WORK, Side, unpacked

DRAFT = Path(__file__).resolve().parent / "lemmas" / "long.tex"
EDIT = (r"\ge \frac{(n-3)^3}{6}p^3", r"\ge \frac{(n-2)^3}{6}p^3")
_DECIDED = ("proved", "refuted", "undefined")


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float  # Those of its workers too.
    claims: dict[str, Any]


def audited(side: Side, text: str) -> Run:
    def clocks() -> tuple[float, float]:
        return perf_counter(), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    (WORK / DRAFT.name).write_text(text)
    start = clocks()
    claims = side.sigcodes("audit", "--claims", DRAFT.name)["claims"]
    seconds, cpu_seconds = (now - then for now, then in zip(clocks(), start, strict=True))
    return Run(seconds, cpu_seconds, {each["id"]: each for each in claims})


def is_weaker(before: dict[str, Any], now: dict[str, Any]) -> bool:
    if before["verdict"] in _DECIDED:
        return now["verdict"] != before["verdict"] or before["trust"] == ["checker"] != now["trust"]
    return before["verdict"] == "checked" and now["verdict"] == "open"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("revision")
    parser.add_argument("--rounds", type=int, default=1)
    options = parser.parse_args()
    before, now = Side("before", unpacked(options.revision)), Side("now", None)
    os.environ["SIGCODES_STORE"] = str(store := WORK / "store")
    text = DRAFT.read_text()
    assert text.count(EDIT[0]) == 1
    for side in (before, now):  # It compiles their bytecode.
        side.sigcodes(*SMALL_CHECK)
        side.sigcodes("check", "ln(n!) ~ n*ln(n)", "n=1..")
        audited(side, text[: text.index("% sigcodes claim plain-15")])
    rounds = []
    for _ in range(options.rounds):
        shutil.rmtree(store, ignore_errors=True)
        rounds.append([audited(before, text), audited(now, text), audited(now, text.replace(*EDIT))])
    old, cold, warm = (min(runs, key=lambda run: run.seconds) for runs in zip(*rounds, strict=True))
    print("| | Seconds | Ratio | Seconds of CPU | Ratio |\n|---|--:|--:|--:|--:|")
    for label, run in {options.revision: old, "Now, from cold": cold, "Now, after one edit": warm}.items():
        wall = f"{run.seconds:.1f} | {old.seconds / run.seconds:.1f}"
        print(f"| {label} | {wall} | {run.cpu_seconds:.1f} | {old.cpu_seconds / run.cpu_seconds:.1f} |")
    weaker = {x for run in (cold, warm) for x in old.claims if is_weaker(old.claims[x], run.claims[x])}
    print(f"\nOf {len(old.claims)} verdicts, these are weaker: {', '.join(sorted(weaker)) or 'none'}.")
    sys.exit(bool(weaker))


if __name__ == "__main__":
    main()
