"""`sigcodes distance` and `sigcodes certify`."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from sigcodes.api import distance as api
from sigcodes.cli.files import read_and_describe
from sigcodes.cli.options import AsJson, Checkpoint, Errors, Jobs, Scheduler, Timeout, Transpose
from sigcodes.cli.output import Status, print_json, progress_bar, warn
from sigcodes.exact.code import Code
from sigcodes.exact.errors import InputError
from sigcodes.proofs.atomic import json_text, require_writable, write_atomically
from sigcodes.proofs.codes.distance import (
    CertifyResult,
    CodeVerdict,
    DistanceResult,
    Encoding,
    Engine,
    smt_query,
)
from sigcodes.proofs.runtime import Settings, Stopped
from sigcodes.proofs.runtime.settings import DEFAULT_GIGABYTES
from sigcodes.reports.distance import describe_certification, describe_distance

File = Annotated[str, Argument(metavar="FILE", help="The matrix, a column to a user; - is standard input.")]
Certificate = Annotated[
    Path | None, Option("--certificate", metavar="OUT", help="Write the evidence, for `sigcodes verify`.")
]
Smt2 = Annotated[Path | None, Option("--smt2", metavar="OUT", help="Write the question as an SMT-LIB file.")]
EngineChoice = Annotated[
    Engine, Option("--engine", metavar="NAME", help="enumeration, lattice or z3; auto picks the cheapest.")
]
EncodingChoice = Annotated[
    Encoding, Option("--encoding", metavar="NAME", help="For z3 and --smt2: definition, weight or reduced.")
]
Memory = Annotated[float, Option("--memory", metavar="GB", help="Stop rather than use more.")]

_STATUS_OF = {
    CodeVerdict.CERTIFIED: Status.YES,
    CodeVerdict.REFUTED: Status.NO,
    CodeVerdict.UNDECIDED: Status.UNDECIDED,
}


def distance(
    file: File,
    certificate: Certificate = None,
    smt2: Smt2 = None,
    transpose: Transpose = False,
    engine: EngineChoice = Engine.AUTO,
    encoding: EncodingChoice = Encoding.AUTO,
    timeout: Timeout = None,
    jobs: Jobs = None,
    memory: Memory = DEFAULT_GIGABYTES,
    scheduler: Scheduler = None,
    checkpoint: Checkpoint = None,
    as_json: AsJson = False,
) -> Status:
    """Find the exact distance of a code. It corrects t errors when d >= 2t + 1.

    Example: sigcodes distance examples/codes/7x12.txt --certificate proof.json
    """
    settings = Settings(timeout, jobs, scheduler, checkpoint, memory=memory)
    job = _Job(file, transpose, certificate, smt2, engine, encoding, settings, as_json)
    result: DistanceResult = job.run(api.distance, describe_distance, lambda found: found.upper)
    if result.interrupted:
        return Status.INTERRUPTED
    return Status.UNDECIDED if result.distance is None else Status.YES


def certify(
    file: File,
    errors: Errors,
    certificate: Certificate = None,
    smt2: Smt2 = None,
    transpose: Transpose = False,
    engine: EngineChoice = Engine.AUTO,
    encoding: EncodingChoice = Encoding.AUTO,
    timeout: Timeout = None,
    jobs: Jobs = None,
    memory: Memory = DEFAULT_GIGABYTES,
    scheduler: Scheduler = None,
    checkpoint: Checkpoint = None,
    as_json: AsJson = False,
) -> Status:
    """Prove or refute that a code corrects T errors.

    Example: sigcodes certify examples/codes/7x12.txt --errors 0 --certificate proof.json
    """
    settings = Settings(timeout, jobs, scheduler, checkpoint, memory=memory)
    job = _Job(file, transpose, certificate, smt2, engine, encoding, settings, as_json)
    ask = partial(api.certify, errors=errors)
    result: CertifyResult = job.run(ask, describe_certification, lambda _: 2 * errors + 1)
    return Status.INTERRUPTED if result.interrupted else _STATUS_OF[result.verdict]


@dataclass(frozen=True)
class _Job:
    """What the two commands do alike."""

    file: str
    transpose: bool
    certificate: Path | None
    smt2: Path | None
    engine: Engine
    encoding: Encoding
    settings: Settings
    as_json: bool

    def run(
        self, ask: Callable[..., Any], describe: Callable[[Any], str], queried: Callable[[Any], int]
    ) -> Any:
        """`queried` gives the lower bound that the SMT-LIB file asks about."""
        self._check_destinations()
        reading = read_and_describe(self.file, self.transpose)
        with progress_bar() as progress:
            options = vars(self.settings) | {"progress": progress}
            try:
                result = ask(reading.code, engine=self.engine, encoding=self.encoding, **options)
            except api.Interrupted as interruption:
                result = interruption.result
        if not self.as_json:
            print(f"{reading.description}\n{describe(result)}", flush=True)
        if self.certificate is not None:
            write_atomically(self.certificate, json_text(result.certificate))
            if (proved := result.certificate["claim"]["lower"]) < result.lower:
                warn(f"warning: the certificate proves only d >= {proved}; the rest has no checkable proof")
        if self.smt2 is not None and not result.interrupted:
            self._export(self.smt2, reading.code, queried(result))
        if self.as_json:
            print_json(result.to_json() | {"read_as": reading.description})
        return result

    def _check_destinations(self) -> None:
        taken = [self.file]
        for path in (self.certificate, self.smt2, self.settings.checkpoint):
            if path is not None:
                require_writable(path)
                if os.path.realpath(path) in map(os.path.realpath, taken):
                    raise InputError(f"{path} is named twice, and would be overwritten")
                taken.append(os.fspath(path))

    def _export(self, path: Path, code: Code, lower: int) -> None:
        timeout = self.settings.timeout
        settings = Settings(timeout if timeout is None else max(timeout, 1), memory=self.settings.memory)
        try:
            query = smt_query(code, lower, self.encoding, settings)
        except Stopped as stop:
            if stop.interrupted:
                raise KeyboardInterrupt from None
            warn(
                f"warning: the reduced encoding was not finished ({stop.reason}), so {path} has the plain one"
            )
            query = smt_query(code, lower, Encoding.WEIGHT)
        write_atomically(path, query)
