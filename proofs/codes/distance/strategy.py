"""Decides which engine runs next: refute cheaply, then take the method with the least estimated cost."""

from sigcodes.proofs.codes.distance.bracket import Bracket
from sigcodes.proofs.codes.distance.enumeration import enumerate_all, enumeration_seconds
from sigcodes.proofs.codes.distance.results import Encoding, Engine
from sigcodes.proofs.codes.distance.sparse import offer_sparse_vectors
from sigcodes.proofs.runtime import Workers

_TRIVIAL_SECONDS = 0.02
_SPARSE_SECONDS = 0.05
_FIRST_BUDGET_SECONDS = 0.4
_STEP_FACTOR = 8
_HOPELESS_SECONDS = 3600
_SOLVER_TRIAL_STEPS = 30_000_000


def narrow(bracket: Bracket, engine: Engine, encoding: Encoding, workers: Workers) -> None:
    """Work until the bracket is settled. A named engine works alone, so that engines can check each other."""
    if bracket.is_settled and engine is not Engine.AUTO:
        return
    if engine is Engine.Z3:
        from sigcodes.proofs.codes.distance.solver import SolverEngine

        SolverEngine(bracket, encoding, workers).settle()
        return
    enumeration = enumeration_seconds(bracket.code)
    if engine is Engine.AUTO and enumeration > _TRIVIAL_SECONDS:
        offer_sparse_vectors(bracket, workers, min(_SPARSE_SECONDS, enumeration / 10))
    if engine is Engine.ENUMERATION or (engine is Engine.AUTO and enumeration <= _TRIVIAL_SECONDS):
        enumerate_all(bracket, workers)
    elif not bracket.is_settled:
        _climb(bracket, workers, enumeration if engine is Engine.AUTO else None)


def _climb(bracket: Bracket, workers: Workers, enumeration: float | None) -> None:
    """When the last step is long, first prove the lower bounds that cost a fraction of it.

    They are what a timeout reports, and they often turn up a lighter witness on the way.
    """
    from sigcodes.proofs.codes.distance.lattice import LatticeEngine

    lattice = LatticeEngine(bracket, workers)
    lattice.probe_first_users()
    budget, solver_untried = _FIRST_BUDGET_SECONDS, enumeration is not None
    while not bracket.is_settled:
        limit = bracket.limit
        last_step = lattice.seconds(limit)
        if bracket.is_settled or limit != bracket.limit:
            continue
        cheapest = min(last_step, enumeration or last_step)
        if cheapest > _STEP_FACTOR * budget:
            affordable = bracket.floor.lower - 1
            while affordable + 1 < limit and lattice.seconds(affordable + 1) <= budget:
                affordable += 1
            if affordable >= bracket.floor.lower:
                lattice.rule_out(affordable)
            elif solver_untried and cheapest > _HOPELESS_SECONDS and budget > 10:
                solver_untried = False
                _try_solver(bracket, workers)
            else:
                budget *= _STEP_FACTOR / 2
        elif cheapest < last_step:
            enumerate_all(bracket, workers)
        else:
            lattice.rule_out(limit)


def _try_solver(bracket: Bracket, workers: Workers) -> None:
    """Estimates see no structure, and Z3 sometimes does: in a sparse matrix, say."""
    from sigcodes.proofs.codes.distance.solver import SolverEngine

    SolverEngine(bracket, Encoding.WEIGHT, workers).rule_out(bracket.limit, _SOLVER_TRIAL_STEPS)
