"""Build a code, and use it on the channel."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from sigcodes.exact.bounds.sizes import checked_sizes
from sigcodes.exact.code import Code, Vector, integer_vector, weight
from sigcodes.exact.constructions import (
    Construction,
    Family,
    Lindstrom,
    Record,
    ReedSolomon,
    StructuredCode,
)
from sigcodes.exact.constructions.unstructured import MAX_SEED
from sigcodes.exact.displayed import Displayed
from sigcodes.exact.errors import InputError, whole_number
from sigcodes.proofs.codes.construct.kronecker import shortest_kronecker
from sigcodes.proofs.codes.construct.result import ConstructResult, open_code_file
from sigcodes.proofs.runtime import Settings, StopReason

METHODS = (Family.LINDSTROM, Family.REED_SOLOMON, Family.RANDOM, Family.KRONECKER, "best")


@dataclass(frozen=True)
class DecodeResult(Displayed):
    """y = Mu + e with wt(e) <= `errors`. If `u` is None there is no such u, unless the search `stopped`.

    `unique` says whether u is the only one, and is None when that was not established.
    """

    u: Vector | None
    e: Vector | None
    unique: bool | None
    errors: int
    stopped: StopReason | None = None


def construct(
    method: str,
    users: int,
    errors: int = 0,
    *,
    alphabet: int = 2,
    seed: int = 0,
    timeout: float | None = None,
    jobs: int | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> ConstructResult:
    """Build a code with entries in 0..alphabet-1 and distance at least 2*errors + 1.

    `method` is "lindstrom" (no errors), "reed-solomon" (Theorem 2), "random" (Theorem 4),
    "kronecker" (Theorem 5) or "best". The result's `errors` is what its `certificate` proves: at
    least what was asked, or None for a random code that was not certified.

    >>> construct("reed-solomon", 100, 2)
    <reed-solomon code: 67 rows x 100 users, corrects t = 2>
    """
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"the method must be one of {', '.join(METHODS)}, not {method!r}")
    n, t, q = checked_sizes(users, errors, alphabet)
    seed = whole_number("seed", seed)
    if seed > MAX_SEED:
        raise InputError("seed must be below 2^256")
    settings = Settings(timeout=timeout, jobs=jobs, progress=progress)
    if method == Family.LINDSTROM:
        if t > 0:
            raise InputError("lindstrom corrects no errors; reed-solomon adds parity rows to it that do")
        return ConstructResult.of(Lindstrom(n), q)
    if method == Family.REED_SOLOMON:
        return ConstructResult.of(ReedSolomon.shortest(n, t, q), q)
    if method == Family.KRONECKER:
        return ConstructResult.of(shortest_kronecker(n, t, q, seed), q)
    from sigcodes.proofs.codes.construct.best import best_code
    from sigcodes.proofs.codes.construct.draws import random_code

    return (random_code if method == Family.RANDOM else best_code)(n, t, q, seed, settings)


def encode(code: Any, u: Any) -> Vector:
    """The channel's output y = Mu without errors, where u has a 1 for each active user and 0 elsewhere.

    `code` is a matrix, a result of `construct`, or a certificate read from JSON.

    >>> encode([[1, 1, 0], [0, 1, 2]], [0, 1, 1])
    (1, 3)
    """
    construction, _ = open_code(code)
    active = integer_vector(u, "u")
    if len(active) != construction.n:
        raise InputError(f"u has {len(active)} entries, but the code has {construction.n} users")
    for place, value in enumerate(active, 1):
        if value not in (0, 1):
            raise InputError(f"entry {place} of u is neither 0 (silent) nor 1 (active)")
    return construction.encode(active)


def decode(
    code: Any,
    y: Any,
    errors: int | None = None,
    *,
    timeout: float | None = None,
    jobs: int | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> DecodeResult:
    """Find u in {0,1}^n such that Mu differs from y in at most `errors` places, by any amounts.

    `code` is as for `encode`; `errors` defaults to what it guarantees, else 0. A structured code is
    decoded algebraically, and any other by a search. The answer is re-encoded before it is returned.

    >>> code = construct("reed-solomon", 5, 1)
    >>> y = list(encode(code, [1, 0, 0, 1, 1]))
    >>> y[2] -= 10**30
    >>> decode(code, y).u
    (1, 0, 0, 1, 1)
    """
    settings = Settings(timeout=timeout, jobs=jobs, progress=progress)
    construction, guaranteed = open_code(code)
    t = guaranteed if errors is None else whole_number("errors", errors)
    output = integer_vector(y, "y")
    if len(output) != construction.k:
        raise InputError(f"y has {len(output)} entries, but the code has length {construction.k}")
    if isinstance(construction, StructuredCode):
        u = construction.decode(output)
        e = None if u is None else _error(construction, u, output)
        if e is not None and weight(e) <= t:
            # Any other u lies at least d - wt(e) from y.
            return DecodeResult(u, e, True if weight(e) + t < construction.designed_distance else None, t)
        if t <= construction.errors:
            return DecodeResult(None, None, None, t)
    return _search(construction, output, t, settings)


def _search(construction: Construction, y: Vector, t: int, settings: Settings) -> DecodeResult:
    from sigcodes.proofs.codes.decoding import decode_bare

    found = decode_bare(construction.code, y, t, settings=settings)
    if found.stopped is not None and found.stopped.interrupted:
        raise KeyboardInterrupt
    stopped = None if found.stopped is None else found.stopped.reason
    if found.u is None:
        return DecodeResult(None, None, None, t, stopped)
    e = _error(construction, found.u, y)
    if weight(e) > t or not set(found.u) <= {0, 1}:
        raise RuntimeError("the search returned a u that does not explain y")
    return DecodeResult(tuple(found.u), e, found.unique, t, stopped)


def _error(construction: Construction, u: Vector, y: Vector) -> Vector:
    return tuple(received - sent for received, sent in zip(y, construction.encode(u), strict=True))


def open_code(code: Any) -> tuple[Construction, int]:
    """The code, and the number of errors that it claims to correct."""
    if isinstance(code, ConstructResult):
        return code.construction, code.errors or 0
    if isinstance(code, Construction):
        return code, code.errors if isinstance(code, StructuredCode) else 0
    if isinstance(code, dict):
        return open_code_file(code)
    matrix = Code.of(code)
    return Record(matrix.n, matrix), 0
