"""What `distance` and `certify` say in a terminal."""

from collections.abc import Iterable, Sequence

from sigcodes.exact.code import Vector
from sigcodes.exact.labels import NO_LABELS, Labels
from sigcodes.exact.messages import BINARY, MessageSet
from sigcodes.proofs.codes.distance.profile import ProfileResult
from sigcodes.proofs.codes.distance.results import (
    CertifyResult,
    CodeVerdict,
    Collision,
    DistanceEvidence,
    DistanceResult,
)
from sigcodes.proofs.runtime import StopReason

_LONGEST_WITNESS_IN_FULL = 24
_EVIDENCE = {
    DistanceEvidence.CHECKABLE: "independently checkable",
    DistanceEvidence.SOLVER: "a solver's word",
    DistanceEvidence.SEARCH: "an exact search, too large to keep as a certificate",
}
STOPPED = {
    StopReason.TIMEOUT: "the time ran out",
    StopReason.INTERRUPTED: "interrupted",
    StopReason.MEMORY: "the memory limit was reached (--memory raises it)",
    StopReason.LOST_WORKER: "a worker was lost",
    StopReason.SOLVER: "Z3 gave up",
}


def describe(result: DistanceResult | CertifyResult | ProfileResult, labels: Labels = NO_LABELS) -> str:
    if isinstance(result, ProfileResult):
        return _profile(result)
    source = "a witness" if result.engine is None else f"{result.engine} engine"
    lines, evidence = [headline(result)], f"{_EVIDENCE[result.evidence]} ({source})"
    if isinstance(result, CertifyResult) and result.collision is not None:
        lines += _collision(result.collision, labels, show_messages=result.messages != (0, 1))
        evidence = "independently checkable (a witness)"
    elif isinstance(result, DistanceResult):
        lines.append(_witness(result.witness, result.upper, labels))
    elif result.verdict is CodeVerdict.UNDECIDED:
        lines.append(_witness(result.upper_witness, result.upper, labels))
    return "\n".join([*lines, f"evidence: {evidence}"])


def headline(result: DistanceResult | CertifyResult) -> str:
    messages = condition(result.message_set)
    match result:
        case DistanceResult(distance=0):
            senders = "sets of users" if result.messages == (0, 1) else "message vectors"
            return f"d = 0: two {senders} collide even without errors{messages}"
        case DistanceResult(distance=int(d)):
            return f"d = {d}: {_corrects((d - 1) // 2)}{messages}"
        case CertifyResult(verdict=CodeVerdict.CERTIFIED):
            return f"certified: {_corrects(result.errors, result.erasures)}{messages} ({result.bracket})"
        case CertifyResult(verdict=CodeVerdict.REFUTED):
            noise = _noise(result.errors, result.erasures)
            failure = f"does not correct {noise}" if noise else "not uniquely decodable"
            return f"refuted: {failure}{messages}"
    assert result.stopped is not None
    return f"undecided: {STOPPED[result.stopped]}; proven so far: {result.bracket}{messages}"


def _profile(result: ProfileResult) -> str:
    table = [("Active users", "Distance", "Errors corrected")]
    for row in result.profile:
        spread = str(row.upper) if row.distance is not None else f"{row.lower}..{row.upper}"
        table.append((f"at most {row.active}" if row.active else "any number", spread, _capacity(row)))
    widths = [max(len(cells[column]) for cells in table) for column in range(2)]
    lines = [f"{active:<{widths[0]}}  {spread:>{widths[1]}}  {errors}" for active, spread, errors in table]
    if result.messages != (0, 1):
        lines.insert(0, f"With {MessageSet.of(result.messages)}:")
    if result.stopped is not None:
        lines.append(f"undecided: {STOPPED[result.stopped]}; a range gives the bounds proven so far")
    return "\n".join(lines)


def condition(messages: MessageSet) -> str:
    """The end of a sentence that says which question was answered, unless it is the usual one."""
    return "" if messages == BINARY else f", with {messages}"


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count} {noun}s"


def _capacity(row: DistanceResult) -> str:
    fewest, most = (row.lower - 1) // 2, (row.upper - 1) // 2
    if row.upper == 0:
        return "not uniquely decodable"
    if row.lower == 0:
        return f"at most {most}, and perhaps not uniquely decodable"
    return str(most) if fewest == most else f"{fewest}..{most}"


def _corrects(errors: int, erasures: int = 0) -> str:
    noise = _noise(errors, erasures)
    return f"corrects {noise}" if noise else "uniquely decodable without errors"


def _noise(errors: int, erasures: int) -> str:
    kinds = ((errors, "error"), (erasures, "erasure"))
    return " and ".join(counted(count, noun) for count, noun in kinds if count)


def _witness(z: Sequence[int], weight: int, labels: Labels) -> str:
    if len(z) <= _LONGEST_WITNESS_IN_FULL and not labels.users:
        return f"witness:  z = {_vector(z)} gives Mz weight {weight}"
    top, *others = sorted(set(z) - {0}, reverse=True)
    users = {
        value: _users((user for user, entry in enumerate(z, 1) if entry == value), labels)
        for value in (top, *others)
    }
    parts = [f"{top:+} at users {users[top]}", *(f"{value:+} at {users[value]}" for value in others)]
    return f"witness:  z with {' and '.join(parts)} gives Mz weight {weight}"


def _collision(collision: Collision, labels: Labels, *, show_messages: bool) -> list[str]:
    def sender(users: Vector, messages: Vector, errors: Vector) -> str:
        sending = f" sending {_vector(messages)}" if show_messages and users else ""
        noise = " and ".join(
            f"{error:+} in row {labels.row(row)}" for row, error in enumerate(errors, 1) if error
        )
        return f"{_users(users, labels)}{sending} with {noise or 'no error'}"

    return [
        f"  users {sender(collision.first_users, collision.first_messages, collision.first_errors)}",
        f"  and   {sender(collision.second_users, collision.second_messages, collision.second_errors)}",
        f"  both give y = {_vector(collision.output)}",
    ]


def _users(numbers: Iterable[int], labels: Labels) -> str:
    return f"{{{', '.join(map(labels.user, numbers))}}}"


def _vector(entries: Sequence[int | None]) -> str:
    return f"({', '.join('?' if entry is None else str(entry) for entry in entries)})"
