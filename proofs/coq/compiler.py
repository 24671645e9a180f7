"""Runs Coq's programs on copies of the theories, so that what is compiled is what is digested."""

import re
import shutil
import subprocess
import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from sigcodes.exact.errors import InputError
from sigcodes.proofs.coq.record import OURS, OWN, THEORY_NAME, module_name, read_source

INSTALL = (
    "apt-get install --no-install-recommends coq libcoq-mathcomp-algebra libcoq-mathcomp-zify "
    "libcoq-mathcomp-algebra-tactics libcoq-interval libcoq-coquelicot libcoq-bignums"
)
TRIED_VERSION = "8.16.1"
_ROCQ_COMMANDS = {"coqc": "compile", "coqdep": "dep", "coqchk": "check"}
_PATHS = ("-Q", OURS, OURS, "-R", OWN, OWN)
_QUIETLY = ("-q", "-noglob", "-w", "none")
_PLACE = re.compile(r'File "[^"]*", line (\d+)[^\n]*\nError:')
_POLL_SECONDS = 0.02


class Rejected(InputError):
    """Coq did not accept a file."""

    def __init__(self, source: str, output: str) -> None:
        place = _PLACE.search(output)
        self.source, self.line = source, int(place[1]) if place else 0
        self.reason = " ".join(output[place.end() if place else 0 :].split()) or "Coq stopped without a word"
        super().__init__(f"Coq rejects {Path(source).name}, line {self.line}: {self.reason:.300}")


def coq_version() -> str:
    if not shutil.which(_program("coqc")[0]):
        raise InputError(f"replaying proofs needs Coq, and coqc was not found; on Debian, run: {INSTALL}")
    command = [*_program("coqc"), "-print-version"]
    printed = subprocess.run(command, capture_output=True, text=True, check=False)
    if printed.returncode or not printed.stdout.split():
        raise InputError(f"{command[0]} does not run: {' '.join(printed.stderr.split()):.200}")
    return printed.stdout.split()[0]


def _program(name: str) -> list[str]:
    """From version 9 on, Coq is called Rocq, and its programs are the commands of one."""
    return [name] if shutil.which("coqc") else ["rocq", _ROCQ_COMMANDS[name]]


@dataclass
class Workspace:
    """A temporary folder, with a subfolder for each library. Sources are named as in "Own/Mine.v"."""

    root: Path
    jobs: int = 1
    tick: Callable[[float], None] = lambda _: None  # Told the share that is done. It may raise, to stop.
    texts: dict[str, str] = field(default_factory=dict)

    def copy(self, library: str, folder: Path) -> None:
        for path in folder.glob("*.v"):
            if THEORY_NAME.fullmatch(path.name):
                name = f"{library}/{path.name}"
                try:
                    self.write(name, read_source(name, folder))
                except (OSError, ValueError) as error:
                    raise InputError(f"cannot read {path} as UTF-8 text") from error

    def write(self, name: str, text: str) -> None:
        for library in (OURS, OWN):
            (self.root / library).mkdir(exist_ok=True)
        (self.root / name).write_text(text, encoding="utf-8")
        self.texts[name] = text

    def imports(self, names: Iterable[str]) -> dict[str, list[str]]:
        """Those sources and all that they need, each with its direct imports."""
        found: dict[str, list[str]] = {}
        waiting = list(names)
        while waiting:
            if (name := waiting.pop()) not in found:
                found[name] = self._direct_imports(name)
                waiting += found[name]
        return found

    def _direct_imports(self, name: str) -> list[str]:
        listed = subprocess.run(
            [*_program("coqdep"), *_PATHS, name], cwd=self.root, capture_output=True, text=True, check=False
        )
        if listed.returncode:
            raise Rejected(name, listed.stderr)
        needed = listed.stdout.partition("\n")[0].partition(": ")[2].split()
        if re.search(r"\bLoad\b\s*(Verbose\b\s*)?(\"|\(\*|[\w.']+\s*(\(\*|\.(\s|$)))", self.texts[name]):
            raise InputError(f"{Path(name).name} uses Load, which no digest can follow: use Require")
        return [each[:-1] for each in needed if each.endswith(".vo") and each[:-1] in self.texts]

    def compile(self, imports: Mapping[str, Iterable[str]]) -> None:
        """Compile each source after its imports, several at once. Raises `Rejected`."""
        self._run(imports, lambda name: [*_program("coqc"), *_QUIETLY, *_PATHS, name])

    def _run(self, imports: Mapping[str, Iterable[str]], command: Callable[[str], list[str]]) -> None:
        order = TopologicalSorter(imports)
        try:
            order.prepare()
        except CycleError as error:
            raise InputError(f"theories import each other: {' -> '.join(error.args[1])}") from error
        ready: list[str] = []
        running: dict[str, subprocess.Popen[bytes]] = {}
        done = 0
        try:
            while order.is_active():
                ready += order.get_ready()
                while ready and len(running) < self.jobs:
                    name = ready.pop(0)
                    running[name] = self._start(name, command(name))
                time.sleep(_POLL_SECONDS)
                self.tick(done / len(imports))
                for name in [name for name, process in running.items() if process.poll() is not None]:
                    if running.pop(name).returncode:
                        raise Rejected(name, (self.root / f"{name}.log").read_text("utf-8", "replace"))
                    order.done(name)
                    done += 1
        finally:
            for process in running.values():
                process.kill()
                process.wait()

    def recheck(self, names: Iterable[str]) -> None:
        """Has coqchk type these compiled sources again, with every check of the kernel switched on.

        A functor can copy a term that was accepted with a check switched off, and `Print Assumptions`
        does not report the copy. The modules that these import are taken as they are.
        """
        options = ["-silent", "-bytecode-compiler", "yes", *_PATHS]  # `interval` is too slow without it.
        options += [word for name in names for word in ("-norec", module_name(name))]
        try:
            self._run({"coqchk": []}, lambda name: [*_program(name), *options])
        except Rejected as error:
            message = f"coqchk rejects the theories; is a check switched off in one? {error.reason[-200:]}"
            raise InputError(message) from error

    def _start(self, name: str, command: list[str]) -> "subprocess.Popen[bytes]":
        with (self.root / f"{name}.log").open("wb") as log:
            # In a session of its own, Ctrl-C does not reach Coq, and so is never taken for a rejection.
            return subprocess.Popen(
                command,
                cwd=self.root,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
