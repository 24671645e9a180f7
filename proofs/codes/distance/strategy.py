"""Decides which engine runs next: refute cheaply, then take the method with the least estimated cost."""

from math import inf
from typing import Protocol

from sigcodes.proofs.codes.distance.bracket import Bracket
from sigcodes.proofs.codes.distance.enumeration import enumerate_all, enumeration_seconds
from sigcodes.proofs.codes.distance.results import Encoding, Engine
from sigcodes.proofs.codes.distance.sparse import offer_sparse_vectors
from sigcodes.proofs.runtime import Workers

_TRIVIAL_SECONDS = 0.02  # An enumeration this short ends before another engine could plan.
_SPARSE_SECONDS = 0.05
_FIRST_BUDGET_SECONDS = 0.4
_STEP_FACTOR = 8  # A step is first tried at a lower limit if it costs so many times the budget.
_HOPELESS_SECONDS = 3600  # Past this estimate, a bounded try of Z3 adds little to the wait.
_SOLVER_TRIAL_STEPS = 30_000_000


class CoverEngine(Protocol):
    """An engine that takes one limit at a time, and knows what it will cost."""

    def seconds(self, limit: int) -> float: ...

    def rule_out(self, limit: int) -> None:
        """Find a z with wt(Mz) <= limit, or prove that there is none. The limit is below the ceiling."""


def narrow(bracket: Bracket, engine: Engine, encoding: Encoding, workers: Workers) -> None:
    """Work until the bracket is settled. A named engine works alone, so that engines can check each other."""
    if bracket.is_settled and engine is not Engine.AUTO:
        return
    workers.check()
    if engine is Engine.Z3:
        from sigcodes.proofs.codes.distance.solver import SolverEngine

        SolverEngine(bracket, encoding, workers).settle()
        return
    enumeration = enumeration_seconds(bracket)
    if engine is Engine.AUTO and enumeration > _TRIVIAL_SECONDS:
        offer_sparse_vectors(bracket, workers, min(_SPARSE_SECONDS, enumeration / 10))
    if engine is Engine.ENUMERATION or (engine is Engine.AUTO and enumeration <= _TRIVIAL_SECONDS):
        enumerate_all(bracket, workers)
    elif not bracket.is_settled:
        _search_covers(bracket, engine, workers, enumeration if engine is Engine.AUTO else None)


def _search_covers(bracket: Bracket, engine: Engine, workers: Workers, enumeration: float | None) -> None:
    from sigcodes.proofs.codes.distance.lattice import LatticeEngine
    from sigcodes.proofs.codes.lattice.plan import reduction_seconds

    if engine is Engine.LATTICE or (engine is Engine.AUTO and bracket.messages.active is None):
        lattice = LatticeEngine(bracket, workers)
        lattice.probe_first_users()
        _climb(bracket, workers, lattice, enumeration)
        return
    from sigcodes.proofs.codes.distance.sums import SumsEngine

    sums = SumsEngine(bracket, workers)
    sums.probe_fewer_users()
    # Even to estimate the lattice engine takes several reductions, so the sums engine has a start.
    start = inf if engine is Engine.SUMS else reduction_seconds(bracket.matrix) * _STEP_FACTOR / 2
    _climb(bracket, workers, sums, enumeration, largest_budget=start)
    lattice = LatticeEngine(bracket, workers, has_rival=True)
    lattice.probe_first_users()
    _climb(bracket, workers, _Cheaper(sums, lattice), enumeration)


class _Cheaper:
    def __init__(self, *engines: CoverEngine) -> None:
        self._engines = engines

    def seconds(self, limit: int) -> float:
        return min(engine.seconds(limit) for engine in self._engines)

    def rule_out(self, limit: int) -> None:
        min(self._engines, key=lambda engine: engine.seconds(limit)).rule_out(limit)


def _climb(
    bracket: Bracket,
    workers: Workers,
    engine: CoverEngine,
    enumeration: float | None,
    largest_budget: float = inf,
) -> None:
    """When the last step is long, first prove the lower bounds that cost a fraction of it.

    They are what a timeout reports, and they often turn up a lighter witness on the way.
    """
    budget, solver_untried = min(_FIRST_BUDGET_SECONDS, largest_budget), enumeration is not None
    while not bracket.is_settled and budget <= largest_budget:
        workers.check()
        limit = bracket.limit
        last_step = engine.seconds(limit)
        if bracket.is_settled or limit != bracket.limit:
            continue
        cheapest = min(last_step, enumeration or last_step)
        if cheapest > _STEP_FACTOR * budget:
            affordable = _affordable(engine, bracket.floor.lower - 1, limit, budget)
            if affordable >= bracket.floor.lower:
                engine.rule_out(affordable)
            elif solver_untried and cheapest > _HOPELESS_SECONDS and budget > 10:
                solver_untried = False
                _try_solver(bracket, workers)
            else:
                budget *= _STEP_FACTOR / 2
        elif cheapest < last_step:
            enumerate_all(bracket, workers)
        else:
            engine.rule_out(limit)


def _affordable(engine: CoverEngine, limit: int, stop: int, budget: float) -> int:
    """Raise the limit, short of `stop`, while ruling it out stays within the budget."""
    while limit + 1 < stop and engine.seconds(limit + 1) <= budget:
        limit += 1
    return limit


def _try_solver(bracket: Bracket, workers: Workers) -> None:
    """Estimates see no structure, and Z3 sometimes does: in a sparse matrix, say."""
    from sigcodes.proofs.codes.distance.solver import SolverEngine

    SolverEngine(bracket, Encoding.WEIGHT, workers).rule_out(bracket.limit, _SOLVER_TRIAL_STEPS)
