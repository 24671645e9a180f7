"""The two questions: what is the distance, and is it at least 2t + s + 1?"""

from dataclasses import replace
from time import monotonic
from typing import Any

from sigcodes.exact.code import Blueprint, Code, Vector
from sigcodes.exact.errors import whole_number
from sigcodes.exact.messages import BINARY, MessageSet
from sigcodes.proofs.codes.distance.bracket import Bracket
from sigcodes.proofs.codes.distance.results import (
    CertifyResult,
    CodeVerdict,
    Collision,
    DistanceResult,
    Encoding,
    Engine,
    Grounds,
)
from sigcodes.proofs.codes.distance.strategy import narrow
from sigcodes.proofs.codes.tasks import message_fields
from sigcodes.proofs.runtime import Settings, Stopped, StopReason, Workers

_DEFAULTS = Settings()
# A search holds the rows twice in this process, as tuples and as lists.
_BYTES_PER_ENTRY, _BYTES_PER_ROW = 18, 130


def distance(
    code: Code | Blueprint,
    messages: MessageSet = BINARY,
    *,
    engine: Engine = Engine.AUTO,
    encoding: Encoding = Encoding.AUTO,
    settings: Settings = _DEFAULTS,
    known: Vector | None = None,
    goal: int | None = None,
) -> DistanceResult:
    """`known` is a difference to start from. With a `goal`, it is enough to show whether d >= goal."""
    started = monotonic()
    bracket = Bracket(code, goal, settings.progress, messages)
    stopped = None
    try:
        if code.k * (_BYTES_PER_ROW + code.n * _BYTES_PER_ENTRY) > settings.memory * 1e9:
            raise Stopped(StopReason.MEMORY)
        if not isinstance(code, Code):
            with Workers(replace(settings.since(started), scheduler=None, checkpoint=None), None) as clock:
                code.build(clock.check)
        if known is not None:
            bracket.offer([entry // messages.values.step for entry in known])
        question = {"distance": bracket.code.rows, "goal": goal, **message_fields(bracket.messages)}
        with Workers(settings.since(started), question) as workers:
            narrow(bracket, engine, encoding, workers)
    except Stopped as stop:
        stopped = stop.reason if stop.interrupted or not bracket.is_settled else None
    return DistanceResult(
        k=code.k,
        n=code.n,
        messages=tuple(messages.values),
        active=messages.active,
        lower=bracket.floor.lower,
        upper=bracket.ceiling.upper,
        witness=tuple(messages.values.step * entry for entry in bracket.ceiling.witness),
        engine=bracket.floor.engine,
        evidence=bracket.floor.evidence,
        stopped=stopped,
        grounds=Grounds(code, bracket.provable.lower, bracket.provable.proof),
    )


def certify(
    code: Code | Blueprint,
    errors: int,
    messages: MessageSet = BINARY,
    *,
    erasures: int = 0,
    engine: Engine = Engine.AUTO,
    encoding: Encoding = Encoding.AUTO,
    settings: Settings = _DEFAULTS,
) -> CertifyResult:
    errors, erasures = whole_number("errors", errors), whole_number("erasures", erasures)
    goal = 2 * errors + erasures + 1
    known = distance(code, messages, engine=engine, encoding=encoding, settings=settings, goal=goal)
    refuted = known.upper < goal
    otherwise = CodeVerdict.REFUTED if refuted else CodeVerdict.UNDECIDED
    bounds: dict[str, Any] = vars(known) | {"witness": known.witness if refuted else None}
    return CertifyResult(
        **bounds,
        errors=errors,
        erasures=erasures,
        verdict=CodeVerdict.CERTIFIED if known.lower >= goal else otherwise,
        upper_witness=known.witness,
        collision=Collision.of(code, known.witness, messages, errors) if refuted else None,
    )


def smt_query(
    code: Code, lower: int, encoding: Encoding, settings: Settings = _DEFAULTS, messages: MessageSet = BINARY
) -> str:
    """An SMT-LIB script that is unsatisfiable exactly when d >= lower."""
    from sigcodes.proofs.codes.distance.solver import SolverEngine

    with Workers(settings, None) as workers:
        bracket = Bracket(code, lower, settings.progress, messages)
        return SolverEngine(bracket, encoding, workers).query(lower - 1)
