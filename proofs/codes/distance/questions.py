"""The two questions: what is the distance, and is it at least 2t + 1?"""

from typing import Any

from sigcodes.exact.code import Code
from sigcodes.proofs.codes.distance.bracket import Bracket
from sigcodes.proofs.codes.distance.results import (
    CertifyResult,
    CodeVerdict,
    Collision,
    DistanceResult,
    Encoding,
    Engine,
)
from sigcodes.proofs.codes.distance.strategy import narrow
from sigcodes.proofs.runtime import Settings, Stopped, Workers

_DEFAULTS = Settings()


def distance(
    code: Code,
    *,
    engine: Engine = Engine.AUTO,
    encoding: Encoding = Encoding.AUTO,
    settings: Settings = _DEFAULTS,
) -> DistanceResult:
    return DistanceResult(**_search(code, None, engine, encoding, settings))


def certify(
    code: Code,
    errors: int,
    *,
    engine: Engine = Engine.AUTO,
    encoding: Encoding = Encoding.AUTO,
    settings: Settings = _DEFAULTS,
) -> CertifyResult:
    known = _search(code, 2 * errors + 1, engine, encoding, settings)
    z = known.pop("witness")
    refuted = known["upper"] <= 2 * errors
    otherwise = CodeVerdict.REFUTED if refuted else CodeVerdict.UNDECIDED
    return CertifyResult(
        **known,
        errors=errors,
        verdict=CodeVerdict.CERTIFIED if known["lower"] > 2 * errors else otherwise,
        witness=z if refuted else None,
        upper_witness=z,
        collision=Collision.of(code, z) if refuted else None,
    )


def _search(
    code: Code, goal: int | None, engine: Engine, encoding: Encoding, settings: Settings
) -> dict[str, Any]:
    bracket = Bracket(code, goal, settings.progress)
    stopped = None
    try:
        with Workers(settings, {"distance": bracket.matrix, "goal": goal}) as workers:
            narrow(bracket, engine, encoding, workers)
    except Stopped as stop:
        stopped = stop.reason if stop.interrupted or not bracket.is_settled else None
    return {
        "k": code.k,
        "n": code.n,
        "lower": bracket.floor.lower,
        "upper": bracket.ceiling.upper,
        "witness": bracket.ceiling.witness,
        "engine": bracket.floor.engine,
        "evidence": bracket.floor.evidence,
        "stopped": stopped,
        "certificate": bracket.certificate(),
    }


def smt_query(code: Code, lower: int, encoding: Encoding, settings: Settings = _DEFAULTS) -> str:
    """An SMT-LIB script that is unsatisfiable exactly when d >= lower."""
    from sigcodes.proofs.codes.distance.solver import SolverEngine

    with Workers(settings, None) as workers:
        return SolverEngine(Bracket(code, lower, settings.progress), encoding, workers).query(lower - 1)
