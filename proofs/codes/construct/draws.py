"""Theorem 4: draw a uniform matrix, certify it, and draw again if it fails."""

from dataclasses import replace
from fractions import Fraction
from time import monotonic

from sigcodes.exact.bounds import failure_probability, union_bound
from sigcodes.exact.constructions import Construction, RandomDraw
from sigcodes.proofs.codes.construct.result import ConstructResult
from sigcodes.proofs.codes.distance import CodeVerdict, DistanceEvidence, certify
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


def certifiable_length(n: int, t: int, q: int) -> int | None:
    """The least length at which most draws are good, or None if certifying one would take too long.

    The rule reads the sizes and never a clock, so that a seed gives the same code on any machine.
    """
    if any(t <= errors and n <= users[(q > 2) + (q > 256)] for errors, users in _REACH.items()):
        return union_bound(n, t, q, failure_below=Fraction(1, 2))
    return None


def random_code(n: int, t: int, q: int, seed: int, settings: Settings) -> ConstructResult:
    """The first certified draw; or, past certifying, one so long that it is very unlikely to fail."""
    k = certifiable_length(n, t, q)
    if k is None:
        drawn = RandomDraw(n, union_bound(n, t, q, failure_below=UNCERTIFIED_RISK), q, seed, 0)
        drawn.require_buildable()
        return ConstructResult(drawn, q, None, failure_probability=failure_probability(n, t, q, drawn.k))
    started, draw = monotonic(), 0
    while True:
        left = None if settings.timeout is None else max(0.0, settings.timeout - (monotonic() - started))
        if result := unless_refuted(RandomDraw(n, k, q, seed, draw), t, q, replace(settings, timeout=left)):
            return result
        draw += 1


def unless_refuted(construction: Construction, t: int, q: int, settings: Settings) -> ConstructResult | None:
    """The code with its proof, or uncertified if the search stopped; None if it does not correct t."""
    outcome = certify(construction.code, t, settings=settings)
    if outcome.interrupted:
        raise KeyboardInterrupt
    if outcome.verdict is CodeVerdict.REFUTED:
        return None
    if outcome.verdict is CodeVerdict.CERTIFIED and outcome.evidence is DistanceEvidence.CHECKABLE:
        return ConstructResult(construction, q, t, outcome.certificate["proof"])
    return ConstructResult(construction, q, None, stopped=outcome.stopped or StopReason.SOLVER)
