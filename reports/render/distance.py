"""What `distance` and `certify` say in a terminal."""

from collections.abc import Sequence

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
_STOPPED = {
    StopReason.TIMEOUT: "the time ran out",
    StopReason.INTERRUPTED: "interrupted",
    StopReason.MEMORY: "the memory limit was reached (--memory raises it)",
    StopReason.LOST_WORKER: "a worker was lost",
    StopReason.SOLVER: "Z3 gave up",
}


def describe_distance(result: DistanceResult) -> str:
    if result.distance is None:
        headline = _undecided(result)
    elif result.distance == 0:
        headline = "d = 0: two sets of users collide even without errors"
    else:
        headline = f"d = {result.distance}: {_corrects((result.distance - 1) // 2)}"
    return "\n".join([headline, _witness(result.witness, result.upper), _evidence(result)])


def describe_certification(result: CertifyResult) -> str:
    if result.verdict is CodeVerdict.CERTIFIED:
        return f"certified: {_corrects(result.errors)} ({result.bracket})\n{_evidence(result)}"
    if result.collision is None:
        return "\n".join(
            [_undecided(result), _witness(result.upper_witness, result.upper), _evidence(result)]
        )
    failure = f"does not correct {_errors(result.errors)}" if result.errors else "not uniquely decodable"
    lines = [
        f"refuted: {failure}",
        *_collision(result.collision),
        "evidence: independently checkable (a witness)",
    ]
    return "\n".join(lines)


def _undecided(result: DistanceResult | CertifyResult) -> str:
    assert result.stopped is not None
    return f"undecided: {_STOPPED[result.stopped]}; proven so far: {result.bracket}"


def _corrects(errors: int) -> str:
    return f"corrects {_errors(errors)}" if errors else "uniquely decodable without errors"


def _errors(count: int) -> str:
    return f"{count} error" + "s" * (count != 1)


def _witness(z: Sequence[int], weight: int) -> str:
    if len(z) <= _LONGEST_WITNESS_IN_FULL:
        return f"witness:  z = {_vector(z)} gives Mz weight {weight}"
    plus, minus = (_set([user for user, entry in enumerate(z, 1) if entry == sign]) for sign in (1, -1))
    return f"witness:  z with +1 at users {plus} and -1 at {minus} gives Mz weight {weight}"


def _evidence(result: DistanceResult | CertifyResult) -> str:
    source = "a witness" if result.engine is None else f"{result.engine} engine"
    return f"evidence: {_EVIDENCE[result.evidence]} ({source})"


def _collision(collision: Collision) -> list[str]:
    return [
        f"  users {_sender(collision.first_users, collision.first_errors)}",
        f"  and   {_sender(collision.second_users, collision.second_errors)}",
        f"  both give y = {_vector(collision.output)}",
    ]


def _sender(users: Sequence[int], errors: Sequence[int]) -> str:
    noise = " and ".join(f"{error:+} in row {row}" for row, error in enumerate(errors, 1) if error)
    return f"{_set(users)} with {noise or 'no error'}"


def _set(users: Sequence[int]) -> str:
    return f"{{{', '.join(map(str, users))}}}"


def _vector(entries: Sequence[int]) -> str:
    return f"({', '.join(map(str, entries))})"
