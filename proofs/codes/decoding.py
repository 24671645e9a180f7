"""Decodes with any matrix: the lattice search, around the received word."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from sigcodes.exact.code import Code, Vector, weight
from sigcodes.exact.errors import InputError
from sigcodes.proofs.codes.lattice.plan import Plan, Planner
from sigcodes.proofs.codes.lattice.problem import Problem
from sigcodes.proofs.codes.lattice.search import CoverSearch
from sigcodes.proofs.runtime import Settings, Stopped, Workers

_DEFAULTS = Settings()
_SECONDS_FOR_UNIQUENESS = 3


@dataclass(frozen=True)
class BareDecoding:
    """y = Mu + e. Without a u there is none, unless `stopped`. `unique` is None when not established."""

    u: Vector | None = None
    e: Vector | None = None
    unique: bool | None = None
    stopped: Stopped | None = None


def decode_bare(code: Code, y: Sequence[int], errors: int, *, settings: Settings = _DEFAULTS) -> BareDecoding:
    if len(y) != code.k:
        raise InputError(f"the received word has {len(y)} entries, but the code has {code.k} rows")
    problem = Problem(code.tolist(), errors, list(y))
    result = BareDecoding()

    def report(fraction: float) -> None:
        if settings.progress is not None:
            settings.progress("decoding" if result.u is None else "looking for a second u", fraction)

    try:
        with Workers(settings, {"decode": vars(problem)}) as workers:
            search = _Search(problem, workers, report)
            if (u := search.first()) is not None:
                e = tuple(received - total for received, total in zip(y, code.times(u), strict=True))
                assert weight(e) <= errors and set(u) <= {0, 1}
                result = BareDecoding(tuple(u), e)
                result = replace(result, unique=search.is_only(u))
    except Stopped as stop:
        return replace(result, stopped=stop if result.u is None or stop.interrupted else None)
    return result


class _Search:
    def __init__(self, problem: Problem, workers: Workers, report: Callable[[float], None]) -> None:
        self._problem, self._workers, self._report = problem, workers, report
        self._planner = Planner(problem.matrix, workers)
        # A zero row is right or wrong whatever u is; the cover is for the others.
        targets = zip(problem.matrix, problem.target or [], strict=True)
        self._spare = problem.limit - sum(y != 0 for row, y in targets if not any(row))
        self._every_u_fits = self._spare >= sum(map(any, problem.matrix))

    def first(self) -> list[int] | None:
        """Try fewer errors first, while that is much cheaper."""
        if self._every_u_fits:
            return [0] * len(self._problem.matrix[0])
        for errors in range(self._spare + 1):
            if errors == self._spare or 8 * self._plan(errors).seconds < self._plan(self._spare).seconds:
                u = CoverSearch(self._problem, self._plan(errors), self._workers, self._report).find()
                if u is not None:
                    return u
        return None

    def is_only(self, u: list[int]) -> bool | None:
        if self._every_u_fits:
            return False
        plan = self._plan(self._spare)
        if plan.seconds > _SECONDS_FOR_UNIQUENESS:
            return None
        search = CoverSearch(replace(self._problem, known=u), plan, self._workers, self._report)
        if search.find(briefly=True) is not None:
            return False
        return True if search.is_complete else None

    def _plan(self, errors: int) -> Plan:
        return self._planner.plan(errors) if errors else self._planner.whole()
