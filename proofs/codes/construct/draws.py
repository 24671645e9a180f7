"""Theorem 4: draw a uniform matrix, certify it, and draw again if it fails."""

from fractions import Fraction
from time import monotonic

from sigcodes.checkers.codes.construction import MAX_REBUILT_ENTRIES
from sigcodes.exact.bounds.union import failure_probability, union_bound
from sigcodes.exact.constructions import Construction, RandomDraw
from sigcodes.exact.messages import BINARY, MessageSet
from sigcodes.proofs.codes.construct.result import ConstructResult
from sigcodes.proofs.codes.distance.questions import certify
from sigcodes.proofs.codes.distance.results import CodeVerdict, DistanceEvidence
from sigcodes.proofs.runtime import Settings, StopReason

UNCERTIFIED_RISK = Fraction(1, 10**9)

# Up to so many errors, the most users that are certified in seconds: for q = 2, q <= 256 and larger q.
_REACH = {
    0: (64, 48, 48),
    1: (48, 36, 36),
    2: (32, 30, 30),
    3: (24, 24, 24),
    5: (20, 20, 20),
    30: (18, 18, 10),
    100: (16, 14, 8),
    1000: (12, 12, 8),
}
# With few active users the work is about |U| (2t+1)^2 instead.
_MOST_SUMS, _MOST_ERRORS_BY_SUMS = 2_000_000, 30


def certifiable_length(n: int, t: int, q: int, messages: MessageSet = BINARY) -> int | None:
    """The least length at which most draws are good, or None if certifying one would take too long.

    The rule reads the sizes and never a clock, so that a seed gives the same code on any machine.
    """
    if not _is_within_reach(n, t, q, messages):
        return None
    k = union_bound(n, t, q, messages, failure_below=Fraction(1, 2))
    return k if k * n <= MAX_REBUILT_ENTRIES else None


def _is_within_reach(n: int, t: int, q: int, messages: MessageSet) -> bool:
    if messages.binds(n):
        is_few = messages.most_active(n) < _MOST_SUMS.bit_length() and t <= _MOST_ERRORS_BY_SUMS
        return is_few and messages.size(n) * (2 * t + 1) ** 2 <= _MOST_SUMS
    reach = max((users[(q > 2) + (q > 256)] for errors, users in _REACH.items() if t <= errors), default=0)
    return n <= reach and bool((2 * messages.reach + 1) ** n <= 3**reach)


def random_code(
    n: int, t: int, q: int, messages: MessageSet, seed: int, settings: Settings
) -> ConstructResult:
    """The first certified draw; or, past certifying, one so long that it is very unlikely to fail."""
    k = certifiable_length(n, t, q, messages)
    if k is None:
        drawn = RandomDraw(n, union_bound(n, t, q, messages, failure_below=UNCERTIFIED_RISK), q, seed, 0)
        drawn.require_buildable()
        risk = failure_probability(n, t, q, drawn.k, messages)
        return ConstructResult(drawn, q, None, failure_probability=risk, message_set=messages)
    started, draw = monotonic(), 0
    while True:
        if result := unless_refuted(RandomDraw(n, k, q, seed, draw), t, q, messages, settings.since(started)):
            return result
        draw += 1


def unless_refuted(
    construction: Construction, t: int, q: int, messages: MessageSet, settings: Settings
) -> ConstructResult | None:
    """The code with its proof, or uncertified if the search stopped; None if it does not correct t."""
    outcome = certify(construction.code, t, messages, settings=settings)
    if outcome.interrupted:
        raise KeyboardInterrupt
    if outcome.verdict is CodeVerdict.REFUTED:
        return None
    if outcome.verdict is CodeVerdict.CERTIFIED and outcome.evidence is DistanceEvidence.CHECKABLE:
        return ConstructResult(construction, q, t, outcome.certificate["proof"], message_set=messages)
    stopped = outcome.stopped or StopReason.SOLVER
    return ConstructResult(construction, q, None, stopped=stopped, message_set=messages)
