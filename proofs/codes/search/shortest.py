"""Narrows the range of the least length from both ends, and accepts a code only once it is certified."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any, TypedDict

from sigcodes.exact.code import Code
from sigcodes.exact.errors import InputError
from sigcodes.exact.messages import BINARY
from sigcodes.proofs.codes.search.attempt import Searcher
from sigcodes.proofs.codes.search.goal import LONGEST, REACH, SearchMethod, Structure, Target
from sigcodes.proofs.codes.table import cells
from sigcodes.proofs.codes.table.cells import Cell, Derivation, End
from sigcodes.proofs.codes.table.records import (
    ALPHABETS,
    ERRORS,
    USERS,
    Basis,
    Exclusion,
    Records,
    packaged_records,
)
from sigcodes.proofs.runtime import Settings, Stopped, StopReason, Workers

DEFAULT_EFFORT = 4

_EXACT = (SearchMethod.EXHAUSTIVE, SearchMethod.COVERING, SearchMethod.COLUMNS)


@dataclass(frozen=True, repr=False)
class SearchResult(Cell):
    """A cell, and why the search `stopped` early, if it did. `certificate` proves a lower bound."""

    stopped: StopReason | None = None

    def to_json(self) -> dict[str, Any]:
        return super().to_json() | {"stopped": self.stopped}


def search(
    n: int,
    t: int,
    q: int,
    length: int | None,
    method: SearchMethod,
    structure: Structure | None,
    seed: int,
    effort: int | None,
    settings: Settings,
) -> SearchResult:
    """A named method works without the table, so that it can regenerate or contradict a record.

    With a structure the upper end is a code that has it. The lower end still holds for every code.
    """
    if structure is not None and method not in (SearchMethod.AUTO, SearchMethod.ANNEAL):
        raise InputError(f"a structure goes with the method anneal, not with {method}")
    if effort is None:
        is_in_table = n in USERS and t in ERRORS and q in ALPHABETS
        is_plain = method is SearchMethod.AUTO and length is None and structure is None
        effort = 0 if is_in_table and is_plain else DEFAULT_EFFORT
    workers = Workers(settings, {"search": [n, t, q]})
    narrowing = _Narrowing((n, t, q), method, structure, Searcher(workers, settings.progress), seed, effort)
    narrowing.require_reach(length)
    stopped = None
    try:
        with workers:
            narrowing.run(length)
    except Stopped as stop:
        stopped = stop.reason
    return SearchResult.between(n, t, q, narrowing.lower, narrowing.upper, stopped=stopped)


class _Narrowing:
    def __init__(
        self,
        sizes: tuple[int, int, int],
        method: SearchMethod,
        structure: Structure | None,
        searcher: Searcher,
        seed: int,
        effort: int,
    ) -> None:
        self._sizes, self._structure = sizes, structure
        self._method = method if structure is None else SearchMethod.ANNEAL
        self._searcher, self._seed, self._effort = searcher, seed, effort
        records = packaged_records() if method is SearchMethod.AUTO else Records()
        self.lower = cells.lower_end(*sizes, records)
        self.upper = cells.upper_end(*sizes, records) if structure is None else cells.identity_end(*sizes[:2])

    def require_reach(self, length: int | None) -> None:
        if self._method is SearchMethod.AUTO or (length is None and self._is_closed):
            return
        lengths = (
            range(self.lower.length, min(self.upper.length, LONGEST + 1)) if length is None else [length]
        )
        if not any(Target(*self._sizes, k).is_within_reach_of(self._method) for k in lengths):
            raise InputError(f"the method {self._method} needs {REACH[self._method]}")

    def run(self, length: int | None) -> None:
        if self._method is SearchMethod.AUTO and self._effort and not self._settles(length):
            self._try_constructions()
        if not self._effort:
            return
        if length is None:
            self._raise_lower_end()
            self._cut_upper_end()
        elif self._method is not SearchMethod.AUTO:
            self._ask(length, [self._method], self._effort)
        elif not self._settles(length):
            self._ask(length, self._exact_methods(length) + self._local_methods(length), self._effort)

    @property
    def _is_closed(self) -> bool:
        return self.lower.length >= self.upper.length

    def _settles(self, length: int | None) -> bool:
        return self._is_closed if length is None else not self.lower.length <= length < self.upper.length

    def _try_constructions(self) -> None:
        n, t, q = self._sizes
        if packaged_records().best_code(n, t, q) is None:
            best = self._searcher.workers.result(construction_piece, [n, t, q])
            if best is not None and best["k"] < self.upper.length:
                reason = f"The shortest certified construction, which is `{best['method']}`."
                evidence = Derivation(Basis.CONSTRUCTION, reason, cells.construct_command("best", n, t, q))
                self.upper = End(best["k"], evidence, best["rows"] and Code.of(best["rows"]))

    def _raise_lower_end(self) -> None:
        while not self._is_closed:
            if not self._ask(self.lower.length, self._exact_methods(self.lower.length), self._effort):
                return

    def _cut_upper_end(self) -> None:
        """Bisect with one piece a length, since success is quick; then go on a row at a time."""
        hopeless = self.lower.length - 1
        while (k := (hopeless + min(self.upper.length, LONGEST + 1)) // 2) > hopeless + 1:
            if not self._ask(k, self._local_methods(k), 1):
                hopeless = k
        while not self._is_closed:
            if not self._ask(self.upper.length - 1, self._local_methods(self.upper.length - 1), self._effort):
                return

    def _exact_methods(self, k: int) -> list[SearchMethod]:
        if self._method is not SearchMethod.AUTO:
            return [self._method] if self._method in _EXACT else []
        n, _, q = self._sizes
        if Target(*self._sizes, k).is_within_reach_of(SearchMethod.EXHAUSTIVE):
            return [SearchMethod.EXHAUSTIVE]
        return [SearchMethod.COVERING] if n <= 6 and (3 * q) ** n <= 10**5 else []

    def _local_methods(self, k: int) -> list[SearchMethod]:
        if self._method is not SearchMethod.AUTO:
            return [] if self._method in _EXACT else [self._method]
        from sigcodes.proofs.codes.construct.draws import certifiable_length

        if Target(*self._sizes, k).is_within_reach_of(SearchMethod.EXCHANGE):
            return [SearchMethod.DOUBLING, SearchMethod.EXCHANGE]
        n, t, q = self._sizes
        can_be_certified = (n in USERS and t in ERRORS) or certifiable_length(n, t, q) is not None
        return [SearchMethod.DOUBLING, SearchMethod.ANNEAL] if can_be_certified else []

    def _ask(self, k: int, methods: list[SearchMethod], effort: int) -> bool:
        """Whether one of the methods settled this length, one way or the other."""
        goal = Target(*self._sizes, k, self._structure)
        return any(
            self._settle(goal, method, effort) for method in methods if goal.is_within_reach_of(method)
        )

    def _settle(self, goal: Target, method: SearchMethod, effort: int) -> bool:
        found = self._searcher.attempt(goal, method, seed=self._seed, effort=effort)
        if isinstance(found, Exclusion):
            if goal.k + 1 >= self.lower.length:
                self.lower = cells.excluded_end(found, *self._sizes)
            return True
        if found is None or not self._is_certified(found.code, goal):
            return False
        self.upper = cells.code_end(found, *self._sizes)
        return True

    def _is_certified(self, code: Code, goal: Target) -> bool:
        verdict = self._searcher.workers.result(certify_piece, _Candidate(rows=code.tolist(), t=goal.t))
        if verdict == "refuted" or not all(0 <= entry < goal.q for row in code.rows for entry in row):
            raise RuntimeError(f"the search proposed a matrix that is no code for {goal}: {code.tolist()}")
        return bool(verdict == "certified")


class _Candidate(TypedDict):
    rows: list[list[int]]
    t: int


def certify_piece(task: _Candidate) -> str:
    """The distance engines share no code with the search."""
    from sigcodes.proofs.codes.distance.questions import certify

    return certify(Code.of(task["rows"]), task["t"], settings=Settings(jobs=1)).verdict.value


def construction_piece(sizes: list[int]) -> dict[str, Any] | None:
    from sigcodes.proofs.codes.construct.best import best_code

    n, t, q = sizes
    with suppress(InputError):  # It is too large to build; the range is still worth giving.
        best = best_code(n, t, q, BINARY, 0, Settings(jobs=1))
        if best.errors is not None:
            rows = best.tolist() if best.k * n <= cells.LISTED_ENTRIES else None
            return {"method": best.method.value, "k": best.k, "rows": rows}
    return None
