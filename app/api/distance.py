"""The distance of a matrix, and whether it corrects t errors."""

import os
from collections.abc import Callable
from enum import StrEnum
from typing import Any, TypeVar

from sigcodes.exact.code import Code
from sigcodes.exact.errors import InputError, whole_number
from sigcodes.proofs.codes import distance as engines
from sigcodes.proofs.codes.distance import CertifyResult, DistanceResult, Encoding, Engine
from sigcodes.proofs.runtime import Settings, Stopped
from sigcodes.proofs.runtime.settings import DEFAULT_GIGABYTES

Choice = TypeVar("Choice", bound=StrEnum)
Result = TypeVar("Result", DistanceResult, CertifyResult)


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a search. `result` holds what was proven by then."""

    def __init__(self, result: Any) -> None:
        super().__init__(repr(result))
        self.result = result


def distance(
    matrix: Any,
    *,
    engine: str = "auto",
    encoding: str = "auto",
    timeout: float | None = None,
    jobs: int | None = None,
    memory: float = DEFAULT_GIGABYTES,
    scheduler: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> DistanceResult:
    """Find d(M), the least number of nonzero entries of Mz over nonzero z in {-1, 0, 1}^n.

    M has a row for each channel use and a column for each user. After a timeout `distance` is
    None, and `lower` and `upper` are still proven.

    >>> result = distance([[1, 0], [0, 1], [1, 1], [1, 2]])
    >>> result.distance, result.witness
    (3, (1, 0))
    """
    settings = Settings(timeout, jobs, scheduler, checkpoint, progress, memory)
    return _unless_interrupted(
        engines.distance(Code.of(matrix), **_method(engine, encoding), settings=settings)
    )


def certify(
    matrix: Any,
    errors: int,
    *,
    engine: str = "auto",
    encoding: str = "auto",
    timeout: float | None = None,
    jobs: int | None = None,
    memory: float = DEFAULT_GIGABYTES,
    scheduler: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> CertifyResult:
    """Decide whether M corrects t errors of any size, which is whether d(M) >= 2t + 1.

    The result is true only when certified. Its `certificate` is JSON data for `verify`.

    >>> certify([[1, 0], [0, 1], [1, 1], [1, 2]], errors=1)
    <4 rows x 2 users, t = 1: certified>
    >>> certify([[1, 2, 3]], errors=0).witness
    (1, 1, -1)
    """
    code, errors = Code.of(matrix), whole_number("errors", errors)
    settings = Settings(timeout, jobs, scheduler, checkpoint, progress, memory)
    return _unless_interrupted(engines.certify(code, errors, **_method(engine, encoding), settings=settings))


def smt2(matrix: Any, lower: int, *, encoding: str = "auto") -> str:
    """Write a stand-alone SMT-LIB script that is unsatisfiable exactly when d(M) >= lower.

    >>> print(smt2([[1, 2]], lower=1).splitlines()[1])
    ; unsat: the 1 x 2 matrix M has distance at least 1.
    """
    code, lower = Code.of(matrix), whole_number("lower", lower)
    try:
        return engines.smt_query(code, lower, _choice(Encoding, encoding))
    except Stopped as stop:
        raise (KeyboardInterrupt if stop.interrupted else MemoryError)() from None


def _method(engine: str, encoding: str) -> dict[str, Any]:
    return {"engine": _choice(Engine, engine), "encoding": _choice(Encoding, encoding)}


def _choice(kind: type[Choice], name: str) -> Choice:
    try:
        return kind(name)
    except ValueError:
        raise InputError(f"{kind.__name__.lower()} must be one of {', '.join(kind)}, not {name!r}") from None


def _unless_interrupted(result: Result) -> Result:
    if result.interrupted:
        raise Interrupted(result)
    return result
