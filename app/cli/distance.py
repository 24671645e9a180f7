"""`sigcodes distance` and `sigcodes certify`."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from time import monotonic
from typing import Annotated, Any

from typer import Argument, Exit, Option

from sigcodes.api.distance import Result
from sigcodes.api.pictures import require_picture_file
from sigcodes.cli.files import MatrixFormat, print_answer
from sigcodes.cli.limits import reading_within
from sigcodes.cli.options import (
    Active,
    AsJson,
    Checkpoint,
    Erasures,
    Errors,
    Jobs,
    Messages,
    Scheduler,
    Timeout,
)
from sigcodes.cli.output import Status, progress_bar, warn
from sigcodes.cli.pictures import Plot, write_picture
from sigcodes.exact.code import Blueprint, Code
from sigcodes.exact.errors import InputError
from sigcodes.exact.labels import Labels
from sigcodes.exact.messages import BINARY, MessageSet
from sigcodes.proofs.atomic import require_destinations, write_atomically
from sigcodes.proofs.codes.certificates import require_room, write_certificate
from sigcodes.proofs.codes.distance import questions
from sigcodes.proofs.codes.distance.profile import distance_profile
from sigcodes.proofs.codes.distance.results import (
    CertifyResult,
    CodeVerdict,
    DistanceResult,
    Encoding,
    Engine,
)
from sigcodes.proofs.runtime import Settings, Stopped
from sigcodes.proofs.runtime.settings import DEFAULT_GIGABYTES
from sigcodes.reports.distance import describe

File = Annotated[str, Argument(metavar="FILE", help="The matrix, a column to a user; - is standard input.")]
Certificate = Annotated[
    Path | None, Option("--certificate", metavar="OUT", help="Write the evidence, for `sigcodes verify`.")
]
Smt2 = Annotated[Path | None, Option("--smt2", metavar="OUT", help="Write the question as an SMT-LIB file.")]
EngineChoice = Annotated[
    Engine,
    Option("--engine", metavar="NAME", help="enumeration, lattice, sums or z3; auto picks the cheapest."),
]
EncodingChoice = Annotated[
    Encoding, Option("--encoding", metavar="NAME", help="For z3 and --smt2: definition, weight or reduced.")
]
Memory = Annotated[float, Option("--memory", metavar="GB", help="Stop rather than use more.")]
Profile = Annotated[bool, Option("--profile", help="A table of the distance with 1, 2, ... active users.")]

_UNKNOWN: dict[str, Any] = {"lower": 0} | dict.fromkeys(["upper", "witness", "engine", "evidence"])
_STATUS_OF = {
    CodeVerdict.CERTIFIED: Status.YES,
    CodeVerdict.REFUTED: Status.NO,
    CodeVerdict.UNDECIDED: Status.UNDECIDED,
}


@dataclass(kw_only=True)
class _Job:
    """The options that the two commands share, and what they do alike."""

    file: File
    certificate: Certificate = None
    plot: Plot = None
    smt2: Smt2 = None
    form: MatrixFormat
    engine: EngineChoice = Engine.AUTO
    encoding: EncodingChoice = Encoding.AUTO
    timeout: Timeout = None
    jobs: Jobs = None
    memory: Memory = DEFAULT_GIGABYTES
    scheduler: Scheduler = None
    checkpoint: Checkpoint = None
    as_json: AsJson = False

    def __post_init__(self) -> None:
        self.started = monotonic()
        self.settings = Settings(self.timeout, self.jobs, self.scheduler, self.checkpoint, memory=self.memory)

    def run(
        self,
        ask: Callable[..., Result],
        messages: MessageSet,
        unanswered: dict[str, Any],
        queried: Callable[[Result], int] | None = None,
    ) -> Result:
        """`unanswered` holds the command's own JSON keys, for when a limit stops the reading.

        `queried` gives the lower bound that the SMT-LIB file asks about. After Ctrl-C, the command ends here.
        """
        require_picture_file(self.plot)
        require_destinations(self.certificate, self.plot, self.smt2, self.checkpoint, read=self.file)
        unanswered = {"k": None, "n": None, **messages.to_json(), **unanswered}
        with reading_within(self.settings, unanswered if self.as_json else None):
            reading = self.form.read(self.file)
        code = reading.source  # A recipe's matrix is left to the search, which builds it within its limits.
        if self.certificate is not None:
            require_room(self.certificate, code.k, code.n)
        if queried is not None and messages == BINARY and _looks_like_a_pooling_design(code):
            warn("hint: any number of users may be active; if few are, try --active or distance --profile")
        with progress_bar() as progress:
            left = replace(self.settings.since(self.started), progress=progress)
            result = ask(code, messages=messages, engine=self.engine, encoding=self.encoding, settings=left)
        try:
            self._write_files(code, result, reading.labels, queried)
        finally:  # The answer stands even if the disk is full. With --json, the one object is then the error.
            if not self.as_json:
                print_answer(describe(result, reading.labels), reading)
        if self.as_json:
            print_answer(result.to_json(), reading)
        if result.interrupted:
            raise Exit(Status.INTERRUPTED)
        return result

    def _write_files(
        self, code: Code | Blueprint, result: Any, labels: Labels, queried: Callable[[Any], int] | None
    ) -> None:
        if (self.certificate or self.smt2) and not isinstance(code, Code) and not code.is_built:
            warn("warning: nothing was written, since the search stopped before the matrix was built")
        else:
            if self.certificate is not None:
                _save(self.certificate, result)
            if self.smt2 is not None and queried is not None and not result.interrupted:
                self._export(self.smt2, Code.of(code), result.message_set, queried(result))
        write_picture(self.plot, result, labels)

    def _export(self, path: Path, code: Code, messages: MessageSet, lower: int) -> None:
        settings = Settings(None if self.timeout is None else max(self.timeout, 1), memory=self.memory)
        try:
            query = questions.smt_query(code, lower, self.encoding, settings, messages)
        except Stopped as stop:
            if stop.interrupted:
                raise KeyboardInterrupt from None
            warn(
                f"warning: the reduced encoding was not finished ({stop.reason}), so {path} has the plain one"
            )
            query = questions.smt_query(code, lower, Encoding.WEIGHT, messages=messages)
        write_atomically(path, query)


def distance(
    messages: Messages = None, active: Active = None, profile: Profile = False, *, job: _Job
) -> Status:
    """Find the exact distance of a code. It corrects t errors when d >= 2t + 1.

    Example: sigcodes distance examples/codes/7x12.txt --certificate proof.json
    """
    sent = MessageSet.of(messages, active)
    if profile:
        return _profile(job, sent)
    unanswered = _UNKNOWN | {"distance": None}
    result = job.run(questions.distance, sent, unanswered, lambda found: found.upper)
    return Status.UNDECIDED if result.distance is None else Status.YES


def certify(
    errors: Errors, erasures: Erasures = 0, messages: Messages = None, active: Active = None, *, job: _Job
) -> Status:
    """Prove or refute that a code corrects T errors and S erasures.

    Example: sigcodes certify examples/codes/7x12.txt --errors 0 --certificate proof.json
    """
    sent = MessageSet.of(messages, active)
    ask = partial(questions.certify, errors=errors, erasures=erasures)
    unanswered = _UNKNOWN | {"errors": errors, "erasures": erasures, "verdict": CodeVerdict.UNDECIDED}
    unanswered |= {"upper_witness": None, "collision": None}
    result = job.run(ask, sent, unanswered, lambda _: 2 * errors + erasures + 1)
    return _STATUS_OF[result.verdict]


def _looks_like_a_pooling_design(code: Code | Blueprint) -> bool:
    """It has far more users than rows, and most of its entries are 0."""
    if not isinstance(code, Code) or code.n < 3 * code.k:
        return False
    return 4 * sum(row.count(0) for row in code.rows) > 3 * code.k * code.n


def _profile(job: _Job, messages: MessageSet) -> Status:
    if job.certificate or job.plot or job.smt2 or job.checkpoint:
        raise InputError(
            "--profile asks several questions, but --certificate, --plot, --smt2 and --checkpoint are for one"
        )
    result = job.run(distance_profile, messages, {"profile": []})
    return Status.YES if result.stopped is None else Status.UNDECIDED


def _save(path: Path, result: DistanceResult | CertifyResult) -> None:
    if (proved := write_certificate(path, result.certificate)) < result.lower:
        warn(
            f"warning: the certificate proves only d >= {proved}; the rest has no proof that verify can read"
        )
