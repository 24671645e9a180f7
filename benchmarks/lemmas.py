"""Put a file of lemmas to sigcodes, plain Z3 and plain SymPy, and print a Markdown table by class.

`python benchmarks/lemmas.py [FILE] [--no-peers] [--only CLASS_OR_ID ...] [--limit SECONDS]`. Each attempt
runs in a process of its own, forked after a warm-up, and is timed in seconds of CPU. One line for each
attempt goes to standard error. The exit status is 1 if sigcodes gave a wrong answer.
"""

import argparse
import json
import multiprocessing
import resource
import sys
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from statistics import median
from time import process_time

import sigcodes

Tool = Callable[[str, list[str]], str]  # A statement and its ranges give a verdict.

_MEANS = {"proved": True, "refuted": False, "undefined": False}


@dataclass(frozen=True)
class Lemma:
    id: str
    kind: str
    statement: str
    over: list[str]
    truth: bool


@dataclass(frozen=True)
class Attempt:
    lemma: Lemma
    verdict: str
    seconds: float

    @property
    def is_right(self) -> bool:
        return _MEANS.get(self.verdict) is self.lemma.truth

    @property
    def is_wrong(self) -> bool:
        return self.verdict in _MEANS and not self.is_right

    @property
    def is_false_comfort(self) -> bool:
        return self.verdict == "checked" and not self.lemma.truth


def read(path: Path) -> list[Lemma]:
    entries = json.loads(path.read_text())
    return [
        Lemma(*(entry[key] for key in ("id", "class", "statement", "over", "truth"))) for entry in entries
    ]


def by_sigcodes(statement: str, over: list[str]) -> str:
    return str(sigcodes.check(statement, *over).verdict)


def attempt(tool: Tool, lemma: Lemma, limit: int) -> Attempt:
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(target=_answer, args=(tool, lemma, limit, sender))
    child.start()
    sender.close()
    try:
        verdict, seconds = receiver.recv()
    except EOFError:
        verdict, seconds = "stopped", limit
    child.join()
    return Attempt(lemma, verdict, seconds)


def _answer(tool: Tool, lemma: Lemma, limit: int, sender: Connection) -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))  # Z3 overruns its own timeout; SymPy has none.
    started = process_time()
    try:
        verdict = tool(lemma.statement, lemma.over)
    except Exception as error:  # A tool that cannot take a statement has not decided it.
        verdict = f"{type(error).__name__}: {error}".splitlines()[0][:80]
    sender.send((verdict, process_time() - started))


def row(name: str, ours: list[Attempt], peers: list[list[Attempt]]) -> str:
    seconds = [each.seconds for each in ours]
    cells = [
        name,
        len(ours),
        sum(each.is_right for each in ours),
        sum(each.is_wrong for each in ours),
        sum(each.is_false_comfort for each in ours),
        f"{median(seconds):.2f}",
        f"{max(seconds):.1f}",
    ]
    for attempts in peers:
        wrong = sum(each.is_wrong for each in attempts)
        cells.append(f"{sum(each.is_right for each in attempts)}" + (f", and {wrong} wrong" if wrong else ""))
    return "| " + " | ".join(map(str, cells)) + " |"


def table(results: dict[str, list[Attempt]]) -> str:
    """The first tool is sigcodes."""
    titles = ["Class", "Statements", "Decided", "Wrong", "False but `checked`", "Median s", "Worst s"]
    titles += [f"{name} decides" for name in list(results)[1:]]
    lines = ["| " + " | ".join(titles) + " |", "|---" * len(titles) + "|"]
    ours, *peers = results.values()
    for kind in dict.fromkeys(each.lemma.kind for each in ours):
        first, *rest = ([each for each in tool if each.lemma.kind == kind] for tool in results.values())
        lines.append(row(kind, first, rest))
    return "\n".join([*lines, row("all", ours, peers)])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path, nargs="?", default=Path(__file__).parent / "lemmas/corpus.json")
    parser.add_argument("--no-peers", action="store_true", help="run sigcodes alone")
    parser.add_argument("--only", nargs="+", metavar="CLASS_OR_ID")
    parser.add_argument("--limit", type=int, default=30, help="seconds of CPU for each attempt")
    arguments = parser.parse_args()
    only = set(arguments.only or ())
    lemmas = [lemma for lemma in read(arguments.file) if not only or only & {lemma.id, lemma.kind}]
    if not lemmas:
        parser.error("no statement has that class or id")
    tools: dict[str, Tool] = {"sigcodes": by_sigcodes}
    if not arguments.no_peers:
        from lemma_peers import by_sympy, by_z3

        tools |= {"Z3": by_z3, "SymPy": by_sympy}
    results: dict[str, list[Attempt]] = {}
    for name, tool in tools.items():
        tool("n^2 >= n", ["n=1.."])  # Loads the libraries.
        results[name] = []
        for lemma in lemmas:
            found = attempt(tool, lemma, arguments.limit)
            results[name].append(found)
            mark = "right" if found.is_right else "WRONG" if found.is_wrong else "-"
            line = f"{name:9}{lemma.id} {lemma.truth!s:6}{mark:6}{found.seconds:5.1f} s  {found.verdict}"
            print(line, file=sys.stderr, flush=True)
    print(table(results))
    return int(any(each.is_wrong for each in results["sigcodes"]))


if __name__ == "__main__":
    sys.exit(main())
