"""The distance of a matrix, and whether it corrects t errors."""

import os
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from sigcodes.exact.code import Blueprint, Code
from sigcodes.exact.errors import one_of, whole_number
from sigcodes.exact.messages import MessageSet
from sigcodes.proofs.codes.distance import profile, questions
from sigcodes.proofs.codes.distance.profile import ProfileResult
from sigcodes.proofs.codes.distance.results import CertifyResult, DistanceResult, Encoding, Engine
from sigcodes.proofs.runtime import Settings, Stopped
from sigcodes.proofs.runtime.settings import DEFAULT_GIGABYTES

Result = TypeVar("Result", DistanceResult, CertifyResult, ProfileResult)


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a search. `result` holds what was proven by then."""

    def __init__(self, result: Any) -> None:
        super().__init__(repr(result))
        self.result = result


def distance(
    matrix: Any,
    *,
    messages: Any = None,
    active: int | None = None,
    engine: str = "auto",
    encoding: str = "auto",
    timeout: float | None = None,
    jobs: int | None = None,
    memory: float = DEFAULT_GIGABYTES,
    scheduler: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> DistanceResult:
    """Find d(M), the least number of nonzero entries of Mz over z = u - u' with u != u'.

    M has a row for each channel use and a column for each user. Each entry of u and u' is one of the
    evenly spaced `messages`, 0 and 1 by default; with `active`, at most so many are nonzero. After a
    timeout `distance` is None, and `lower` and `upper` are still proven.

    >>> result = distance([[1, 0], [0, 1], [1, 1], [1, 2]])
    >>> result.distance, result.witness
    (3, (1, 0))
    >>> distance([[1, 2, 3]], active=1), distance([[1, 2]], messages="0..2").witness
    (<1 rows x 3 users, at most 1 active user: d = 1>, (2, -1))
    """
    settings = Settings(timeout, jobs, scheduler, checkpoint, progress, memory)
    return _answer(questions.distance, matrix, MessageSet.of(messages, active), engine, encoding, settings)


def distance_profile(
    matrix: Any,
    *,
    messages: Any = None,
    active: int | None = None,
    engine: str = "auto",
    encoding: str = "auto",
    timeout: float | None = None,
    jobs: int | None = None,
    memory: float = DEFAULT_GIGABYTES,
    scheduler: str | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> ProfileResult:
    """Find the distance with at most 1, 2, ... active users, up to `active` or until it reaches 0.

    The result's `profile` holds a result of `distance` for each. A row gets 10 seconds, unless
    `timeout` gives the time for all of them.

    >>> distance_profile([[1, 0, 1], [0, 1, 1]])
    <2 rows x 3 users; 1 active: d = 1; 2 active: d = 0>
    """
    settings = Settings(timeout, jobs, scheduler, None, progress, memory)
    return _answer(
        profile.distance_profile, matrix, MessageSet.of(messages, active), engine, encoding, settings
    )


def certify(
    matrix: Any,
    errors: int,
    *,
    erasures: int = 0,
    messages: Any = None,
    active: int | None = None,
    engine: str = "auto",
    encoding: str = "auto",
    timeout: float | None = None,
    jobs: int | None = None,
    memory: float = DEFAULT_GIGABYTES,
    scheduler: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> CertifyResult:
    """Decide whether M corrects t errors of any size and s erasures, which is whether d(M) >= 2t + s + 1.

    `messages` and `active` are as for `distance`.
    The result is true only when certified. Its `certificate` is JSON data for `verify`.

    >>> certify([[1, 0], [0, 1], [1, 1], [1, 2]], errors=1)
    <4 rows x 2 users, t = 1: certified>
    >>> certify([[1, 2, 3]], errors=0).witness
    (1, 1, -1)
    """
    settings = Settings(timeout, jobs, scheduler, checkpoint, progress, memory)
    question = partial(questions.certify, errors=errors, erasures=erasures)
    return _answer(question, matrix, MessageSet.of(messages, active), engine, encoding, settings)


def smt2(
    matrix: Any, lower: int, *, messages: Any = None, active: int | None = None, encoding: str = "auto"
) -> str:
    """Write a stand-alone SMT-LIB script that is unsatisfiable exactly when d(M) >= lower.

    >>> print(smt2([[1, 2]], lower=1).splitlines()[1])
    ; unsat: the 1 x 2 matrix M has distance at least 1.
    """
    code, lower = Code.of(matrix), whole_number("lower", lower)
    try:
        return questions.smt_query(
            code, lower, one_of("encoding", encoding, Encoding), messages=MessageSet.of(messages, active)
        )
    except Stopped as stop:
        raise (KeyboardInterrupt if stop.interrupted else MemoryError)() from None


def _answer(
    ask: Callable[..., Result], matrix: Any, sent: MessageSet, engine: str, encoding: str, settings: Settings
) -> Result:
    """A constructed code is left unbuilt, since building it counts against the limits of the search."""
    blueprint = getattr(matrix, "construction", matrix)
    code = blueprint if isinstance(blueprint, Blueprint) else Code.of(matrix)
    method = {"engine": one_of("engine", engine, Engine), "encoding": one_of("encoding", encoding, Encoding)}
    result = ask(code, messages=sent, settings=settings, **method)
    if result.interrupted:
        raise Interrupted(result)
    return result
