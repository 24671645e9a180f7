"""Put a file of lemmas to sigcodes, and print a Markdown table by class.

`python benchmarks/lemmas.py [FILE] [--only CLASS_OR_ID ...] [--peers [Z3] [SymPy]] [--limit SECONDS]`. FILE
is a path, or the name of a set in benchmarks/lemmas/, such as vocabulary or more_vocabulary. Each attempt
runs in a process of its own, forked after a warm-up, and is timed in seconds of CPU. One line for each
attempt goes to standard error. The exit status is 1 if sigcodes gave a wrong answer, or a certificate that
the bare checker rejects.
"""

import argparse
import json
import multiprocessing
import resource
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from statistics import median
from tempfile import NamedTemporaryFile
from time import process_time
from typing import Any, NamedTuple

import sigcodes
from sigcodes.proofs.statements.claims.evidence import files_in

_HERE = Path(__file__).resolve().parent
_MEANS = {"proved": True, "refuted": False, "undefined": False}


@dataclass(frozen=True)
class Lemma:
    id: str
    kind: str
    statement: str
    over: list[str]
    where: str | None
    defines: list[str]
    truth: bool


class Answer(NamedTuple):
    verdict: str
    reason: str = ""
    certificate: str | None = None


Tool = Callable[[Lemma], Answer]


@dataclass(frozen=True)
class Attempt:
    lemma: Lemma
    verdict: str
    seconds: float
    reason: str = ""
    is_accepted: bool | None = None  # By the bare checker. None if there is no certificate.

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
    return [_lemma(entry) for entry in json.loads(path.read_text())]


def _lemma(entry: dict[str, Any]) -> Lemma:
    """`over` holds the parts of a claim comment. A formula without a command needs dollars to be LaTeX."""
    conditions = [part.removeprefix("where ") for part in entry["over"] if part.startswith("where ")]
    return Lemma(
        entry["id"],
        entry["class"],
        entry.get("statement") or f"${entry['latex']}$",
        [part for part in entry["over"] if not part.startswith("where ")],
        conditions[0] if conditions else None,
        entry.get("defines", []),
        entry["truth"],
    )


def by_sigcodes(lemma: Lemma) -> Answer:
    found = sigcodes.check(lemma.statement, *lemma.over, where=lemma.where, defines=lemma.defines)
    certificates = files_in("certificates", found.evidence).values()
    return Answer(str(found.verdict), found.reason, next(iter(certificates), None))


def attempt(tool: Tool, lemma: Lemma, limit: int) -> Attempt:
    receiver, sender = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(target=_answer, args=(tool, lemma, limit, sender))
    child.start()
    sender.close()
    try:
        answer, seconds = receiver.recv()
    except EOFError:
        answer, seconds = Answer("stopped"), limit
    child.join()
    is_accepted = None if answer.certificate is None else _is_accepted(answer.certificate)
    return Attempt(lemma, answer.verdict, seconds, answer.reason, is_accepted)


def _answer(tool: Tool, lemma: Lemma, limit: int, sender: Connection) -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))  # Z3 overruns its own timeout; SymPy has none.
    started = process_time()
    try:
        answer = tool(lemma)
    except sigcodes.InputError as error:
        answer = Answer("refused", str(error))
    except Exception as error:  # A tool that cannot take a statement has not decided it.
        answer = Answer("failed", f"{type(error).__name__}: {error}")
    sender.send((answer, process_time() - started))


def _is_accepted(certificate: str) -> bool:
    with NamedTemporaryFile("w", suffix=".json") as file:
        file.write(certificate)
        file.flush()
        command = [sys.executable, "-S", "-m", "checkers", "--jobs", "1", file.name]
        return subprocess.run(command, cwd=_HERE.parent, capture_output=True, check=False).returncode == 0


def line(tool: str, found: Attempt) -> str:
    mark = "right" if found.is_right else "WRONG" if found.is_wrong else "-"
    checker = {True: ", certificate accepted", False: ", certificate REJECTED", None: ""}[found.is_accepted]
    reason = "" if found.is_right else f"  {found.reason:.200}".splitlines()[0]
    lemma = f"{tool:9}{found.lemma.id:15}{found.lemma.truth!s:6}"
    return f"{lemma}{mark:6}{found.seconds:5.1f} s  {found.verdict}{checker}{reason}"


def _certified(attempts: list[Attempt]) -> str:
    return f"{sum(bool(each.is_accepted) for each in attempts)} of {len(attempts)}"


def row(name: str, ours: list[Attempt], peers: list[list[Attempt]]) -> str:
    seconds = [each.seconds for each in ours]
    cells = [
        name,
        len(ours),
        sum(each.is_right for each in ours),
        sum(each.is_wrong for each in ours),
        sum(each.is_false_comfort for each in ours),
        *(_certified([x for x in ours if _MEANS.get(x.verdict) is truth]) for truth in (True, False)),
        f"{median(seconds):.2f}",
        f"{max(seconds):.1f}",
    ]
    for attempts in peers:
        wrong = sum(each.is_wrong for each in attempts)
        cells.append(f"{sum(each.is_right for each in attempts)}" + (f", and {wrong} wrong" if wrong else ""))
    return "| " + " | ".join(map(str, cells)) + " |"


def table(results: dict[str, list[Attempt]]) -> str:
    """The first tool is sigcodes."""
    titles = ["Class", "Statements", "Decided", "Wrong", "False but `checked`"]
    titles += ["Proofs with a certificate", "Refutations with one", "Median s", "Worst s"]
    titles += [f"{name} decides" for name in list(results)[1:]]
    lines = ["| " + " | ".join(titles) + " |", "|---" * len(titles) + "|"]
    ours, *peers = results.values()
    for kind in dict.fromkeys(each.lemma.kind for each in ours):
        first, *rest = ([each for each in tool if each.lemma.kind == kind] for tool in results.values())
        lines.append(row(kind, first, rest))
    return "\n".join([*lines, row("all", ours, peers)])


def _by_peer(name: str) -> Tool:
    import lemma_peers

    def tool(lemma: Lemma) -> Answer:
        claim = sigcodes.Claim(
            lemma.id, lemma.statement, over=lemma.over, where=lemma.where, defines=lemma.defines
        )
        return Answer(lemma_peers.PEERS[name](claim.tree, claim.domain))

    return tool


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", default="corpus")
    parser.add_argument("--only", nargs="+", metavar="CLASS_OR_ID")
    parser.add_argument("--peers", nargs="+", choices=("Z3", "SymPy"), default=(), help="run these too")
    parser.add_argument("--limit", type=int, default=30, help="seconds of CPU for each attempt")
    arguments = parser.parse_args()
    only, named = set(arguments.only or ()), _HERE / "lemmas" / f"{arguments.file}.json"
    lemmas = read(named if named.is_file() else Path(arguments.file))
    lemmas = [lemma for lemma in lemmas if not only or only & {lemma.id, lemma.kind}]
    if not lemmas:
        parser.error("no statement has that class or id")
    tools = {"sigcodes": by_sigcodes} | {name: _by_peer(name) for name in arguments.peers}
    results: dict[str, list[Attempt]] = {}
    for name, tool in tools.items():
        tool(Lemma("warm-up", "", "n^2 >= n", ["n=1.."], None, [], truth=True))  # Loads the libraries.
        results[name] = []
        for lemma in lemmas:
            results[name].append(found := attempt(tool, lemma, arguments.limit))
            print(line(name, found), file=sys.stderr, flush=True)
    print(table(results))
    return int(any(each.is_wrong or each.is_accepted is False for each in results["sigcodes"]))


if __name__ == "__main__":
    sys.exit(main())
