"""Checks stored records again, trusting nothing that the search did."""

import hashlib
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NotRequired, TypedDict

from sigcodes.checkers.fields import Unreadable
from sigcodes.checkers.verify import verify
from sigcodes.exact.code import Code
from sigcodes.exact.displayed import Displayed
from sigcodes.proofs.codes.search.attempt import Searcher
from sigcodes.proofs.codes.search.goal import Target, read_command
from sigcodes.proofs.codes.table.records import Basis, CodeRecord, Exclusion, Records
from sigcodes.proofs.runtime import Settings, Stopped, StopReason, Workers

_MOST_USERS_TO_REPLAY = 16  # With errors and more users, the checker is slow to replay a proof.


class Check(StrEnum):
    CODE = "code"
    CERTIFICATE = "certificate"
    COMMAND = "command"


class _Task(TypedDict):
    check: str
    goal: list[int]
    rows: NotRequired[list[list[int]]]
    command: NotRequired[str]
    certificate: NotRequired[dict[str, Any] | None]


@dataclass(frozen=True)
class TableVerification(Displayed):
    """`passed` counts the checks of each kind, out of `total` in all. `valid` is None if it `stopped`.

    `not_checked` counts the lower bounds that no requested check covers: they have no certificate.
    """

    passed: dict[Check, int]
    total: int
    failures: tuple[str, ...]
    not_checked: dict[Basis, int]
    stopped: StopReason | None

    @property
    def valid(self) -> bool | None:
        return False if self.failures else None if self.stopped else True

    def __bool__(self) -> bool:
        return self.valid is True

    def to_json(self) -> dict[str, Any]:
        return {"valid": self.valid, **vars(self)}


def verify_records(
    records: Records, *, regenerate: bool, sample: int | None, seed: int, settings: Settings
) -> TableVerification:
    every_task = _tasks(records, regenerate)
    tasks = sorted(every_task, key=lambda task: hashlib.sha256(repr((seed, task)).encode()).digest())[:sample]
    passed, failures, stopped = dict.fromkeys(Check, 0), [], None
    try:
        with Workers(settings, "table") as workers:
            for done, (task, fault) in enumerate(workers.run(check_piece, tasks), 1):
                if fault is None:
                    passed[Check(task["check"])] += 1
                else:
                    n, t, q, k = task["goal"]
                    failures.append(f"the {task['check']} for n = {n}, t = {t}, q = {q}, k = {k}: {fault}")
                if settings.progress is not None:
                    settings.progress("checking records", done / len(tasks))
    except Stopped as stop:
        stopped = stop.reason
    bare = (Basis.CITED,) if regenerate else (Basis.EXHAUSTIVE, Basis.CITED)
    not_checked = {basis: sum(fact.basis is basis for fact in records.exclusions) for basis in bare}
    return TableVerification(passed, len(every_task), tuple(sorted(failures)), not_checked, stopped)


def _tasks(records: Records, regenerate: bool) -> list[_Task]:
    tasks: list[_Task] = []
    for record in records.codes:
        goal, rows = [record.n, record.t, record.q, record.k], record.code.tolist()
        tasks.append({"goal": goal, "rows": rows, "check": Check.CODE.value})
        if regenerate and record.command is not None:
            tasks.append(
                {"goal": goal, "rows": rows, "check": Check.COMMAND.value, "command": record.command}
            )
    for fact in records.exclusions:
        goal = [fact.n, fact.t, fact.q, fact.k]
        if fact.basis is Basis.CERTIFICATE:
            tasks.append({"goal": goal, "check": Check.CERTIFICATE.value, "certificate": fact.certificate})
        if regenerate and fact.basis is not Basis.CITED:
            tasks.append({"goal": goal, "check": Check.COMMAND.value, "command": fact.source})
    return tasks


def check_piece(task: _Task) -> str | None:
    """What is wrong with the record, or None."""
    n, t, q, k = task["goal"]
    goal = Target(n, t, q, k)
    if task["check"] == Check.CODE:
        return _code_fault(goal, Code.of(task["rows"]))
    if task["check"] == Check.CERTIFICATE:
        return _certificate_fault(task["certificate"], goal.exclusion_claim)
    return _command_fault(goal, task["command"], task.get("rows"))


def _code_fault(goal: Target, code: Code) -> str | None:
    from sigcodes.proofs.codes.distance.questions import certify

    if not all(0 <= entry < goal.q for row in code.rows for entry in row):
        return "an entry lies outside the alphabet"
    result = certify(code, goal.t, settings=Settings(jobs=1))
    if not result:
        return f"it is {result.verdict}" + ("" if result.witness is None else f" by z = {result.witness}")
    is_quick_to_replay = goal.t == 0 or goal.n <= _MOST_USERS_TO_REPLAY
    return verify(result.certificate).reason if is_quick_to_replay else None


def _certificate_fault(certificate: Any, claim: dict[str, Any]) -> str | None:
    if not isinstance(certificate, dict) or certificate.get("claim") != claim:
        return "it is about another claim"
    try:
        return verify(certificate).reason
    except Unreadable as error:
        return str(error)


def _command_fault(goal: Target, command: str, rows: list[list[int]] | None) -> str | None:
    asked, method, amounts = read_command(command)
    if asked.tolist() != goal.tolist():
        return "it asks another question"
    with Workers(Settings(), command) as workers:
        found = Searcher(workers, in_process=True).attempt(asked, method, **amounts)
    if rows is None:
        return None if isinstance(found, Exclusion) else "it does not exclude this length"
    is_the_same = isinstance(found, CodeRecord) and found.code == Code.of(rows)
    return None if is_the_same else "it does not give the stored code"
