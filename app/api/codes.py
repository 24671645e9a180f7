"""Build a code, and use it on the channel."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from sigcodes.exact.bounds.sizes import checked_erasures, checked_sizes
from sigcodes.exact.code import Vector, error_in, integer_vector, received_word, weight
from sigcodes.exact.constructions import (
    Bch,
    Family,
    FiveRow,
    Lindstrom,
    ReedSolomon,
    SmallPrime,
    StructuredCode,
)
from sigcodes.exact.constructions.unstructured import MAX_SEED
from sigcodes.exact.errors import InputError, one_of, whole_number
from sigcodes.exact.messages import BINARY, MessageSet
from sigcodes.proofs.codes.construct.kronecker import shortest_kronecker
from sigcodes.proofs.codes.construct.result import ClaimedCode, ConstructResult
from sigcodes.proofs.codes.decoding.result import DecodeResult
from sigcodes.proofs.codes.decoding.strategy import decode_bare
from sigcodes.proofs.runtime import Settings

METHODS = (*(family for family in Family if family is not Family.RECORD), "best")


def construct(
    method: str,
    users: int,
    errors: int = 0,
    *,
    erasures: int = 0,
    messages: Any = None,
    active: int | None = None,
    alphabet: int = 2,
    seed: int = 0,
    timeout: float | None = None,
    jobs: int | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> ConstructResult:
    """Build a code with entries in 0..alphabet-1 and distance at least 2*errors + erasures + 1.

    `method` is "lindstrom" (no errors), "reed-solomon" (Theorem 2), "random" (Theorem 4), "kronecker"
    (Theorem 5), "bch" (for few active users), "small-prime" (a shorter Theorem 2), "five-row" (one error),
    "recipe" (from smaller codes) or "best". `messages` and `active` are as for `distance`.
    The result's `errors` is what its `certificate` proves, where each error may be traded for two
    erasures: at least what was asked, or None for a random code that was not certified.

    >>> construct("reed-solomon", 100, 2)
    <reed-solomon code: 67 rows x 100 users, corrects t = 2>
    >>> construct("bch", 1000, 1, active=3)
    <bch code: 36 rows x 1000 users, at most 3 active users, corrects t = 1>
    """
    one_of("the method", method, METHODS)
    n, t, q = checked_sizes(users, errors, alphabet)
    t += (checked_erasures(erasures) + 1) // 2
    sent = MessageSet.of(messages, active)
    seed = whole_number("seed", seed)
    if seed > MAX_SEED:
        raise InputError("seed must be below 2^256")
    settings = Settings(timeout=timeout, jobs=jobs, progress=progress)
    if method not in (Family.RANDOM, "best"):
        return ConstructResult.of(_structured(Family(method), n, t, q, sent, seed), q, sent)
    from sigcodes.proofs.codes.construct.best import best_code
    from sigcodes.proofs.codes.construct.draws import random_code

    return (random_code if method == Family.RANDOM else best_code)(n, t, q, sent, seed, settings)


def _structured(method: Family, n: int, t: int, q: int, messages: MessageSet, seed: int) -> StructuredCode:
    r = len(messages.values)
    if method is Family.LINDSTROM:
        if t > 0:
            raise InputError("lindstrom corrects no errors; reed-solomon adds parity rows to it that do")
        return Lindstrom(n, r)
    if method is Family.REED_SOLOMON:
        return ReedSolomon.shortest(n, t, q, r)
    if method is Family.KRONECKER:
        return shortest_kronecker(n, t, q, seed, r=r)
    if method is Family.SMALL_PRIME:
        return SmallPrime.shortest(n, 2 * t + 1, q, r)
    if method is Family.BCH:
        if messages == BINARY:
            raise InputError("bch is for few active users: say how many may be active")
        return Bch.shortest(n, messages.most_active(n), t)
    if r > 2:
        raise InputError(f"{method} is for two message values; small-prime takes more")
    if method is Family.FIVE_ROW:
        if t > 1:
            raise InputError("five-row corrects one error; small-prime and recipe correct more")
        return FiveRow(n)
    from sigcodes.proofs.codes.table import combining, records

    if (recipe := combining.shortest_recipe(n, t, q, records.packaged_records())) is None:
        raise InputError(f"recipe {combining.LIMITS}")
    return recipe


def encode(code: Any, u: Any, *, messages: Any = None, active: int | None = None) -> Vector:
    """The channel's output y = Mu without errors, where u holds each user's message.

    `code` is a matrix, a result of `construct`, or a certificate read from JSON. `messages` and `active`
    default to what it was made for; for a matrix, a user sends 0 (silent) or 1 (active).

    >>> encode([[1, 1, 0], [0, 1, 2]], [0, 1, 1]), encode([[1, 2]], [-1, 1], messages="-1,1")
    ((1, 3), (1,))
    """
    claimed = ClaimedCode.of(code)
    construction, allowed = claimed.construction, claimed.messages.but(messages, active)
    sent = integer_vector(u, "u")
    if len(sent) != construction.n:
        raise InputError(f"u has {len(sent)} entries, but the code has {construction.n} users")
    allowed.require(sent)
    return construction.times(sent)


def decode(
    code: Any,
    y: Any,
    errors: int | None = None,
    *,
    messages: Any = None,
    active: int | None = None,
    timeout: float | None = None,
    jobs: int | None = None,
    progress: Callable[[str, float], None] | None = None,
) -> DecodeResult:
    """Find messages u such that Mu differs from y in at most `errors` places, by any amounts.

    An entry of y that was lost is None. `code`, `messages` and `active` are as for `encode`; `errors`
    defaults to what the code guarantees beside those erasures, else 0. A structured code is decoded
    algebraically, and any other by a search. The answer is re-encoded before it is returned.

    >>> code = construct("reed-solomon", 5, 1)
    >>> y = list(encode(code, [1, 0, 0, 1, 1]))
    >>> y[2] -= 10**30
    >>> decode(code, y).u
    (1, 0, 0, 1, 1)
    >>> decode([[1, 1, 0], [0, 1, 1], [1, 0, 1]], [None, 1, 0], active=1).active_users
    (2,)
    """
    settings = Settings(timeout=timeout, jobs=jobs, progress=progress)
    construction, distance, claimed = ClaimedCode.of(code)
    allowed, output = claimed.but(messages, active), received_word(y)
    if len(output) != construction.k:
        raise InputError(f"y has {len(output)} entries, but the code has length {construction.k}")
    s = output.count(None)
    t = max(0, distance - 1 - s) // 2 if errors is None else whole_number("errors", errors)
    nothing = DecodeResult(
        None, None, None, t, erasures=s, messages=tuple(allowed.values), active=allowed.active
    )
    if isinstance(construction, StructuredCode) and construction.serves(allowed):
        u = construction.decode(output, allowed)
        e = None if u is None else error_in(output, construction.times(u))
        if e is not None and weight(e) <= t:
            # Any other u lies at least d - s - wt(e) from y.
            is_only = weight(e) + t + s < construction.designed_distance
            return replace(nothing, u=u, e=e, unique=is_only or None)
        if 2 * t + s < construction.designed_distance:
            return nothing
    return decode_bare(construction.code, output, nothing, settings)
