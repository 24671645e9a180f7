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
from sigcodes.proofs.codes.table.records import ERRORS, USERS, Basis, Exclusion, Records, packaged_records
from sigcodes.proofs.runtime import Settings, Stopped, StopReason, Workers

_EXACT = (SearchMethod.EXHAUSTIVE, SearchMethod.COVERING, SearchMethod.COLUMNS)


@dataclass(frozen=True, repr=False)
class SearchResult(Cell):
    """A cell, and why the search `stopped` early, if it did. `certificate` proves a lower bound."""

    stopped: StopReason | None = None

    def to_json(self) -> dict[str, Any]:
        return super().to_json() | {"stopped": self.stopped}


@dataclass
class Search:
    """A named method works without the table, so that it can regenerate or contradict a record.

    With a structure the upper end is a code that has it. The lower end still holds for every code.
    """

    sizes: tuple[int, int, int]
    length: int | None
    method: SearchMethod
    structure: Structure | None
    seed: int
    effort: int
    settings: Settings

    def __post_init__(self) -> None:
        n, t, q = self.sizes
        records = packaged_records() if self.method is SearchMethod.AUTO else Records()
        if self.structure is not None:
            if self.method not in (SearchMethod.AUTO, SearchMethod.ANNEAL):
                raise InputError(f"a structure goes with the method anneal, not with {self.method}")
            self.method = SearchMethod.ANNEAL
        self._searcher = Searcher(Workers(self.settings, {"search": [n, t, q]}), self.settings.progress)
        self.lower = cells.lower_end(n, t, q, records)
        self.upper = cells.upper_end(n, t, q, records) if self.structure is None else cells.identity_end(n, t)

    def run(self) -> SearchResult:
        self._require_reach()
        stopped = None
        try:
            with self._searcher.workers:
                if self.effort:
                    self._narrow()
        except Stopped as stop:
            stopped = stop.reason
        return SearchResult.between(*self.sizes, self.lower, self.upper, stopped=stopped)

    def _require_reach(self) -> None:
        if self.method is SearchMethod.AUTO or (self.length is None and self._is_closed):
            return
        still_open = range(self.lower.length, min(self.upper.length, LONGEST + 1))
        lengths = still_open if self.length is None else [self.length]
        if not any(Target(*self.sizes, k).is_within_reach_of(self.method) for k in lengths):
            raise InputError(f"the method {self.method} needs {REACH[self.method]}")

    def _narrow(self) -> None:
        if self.method is SearchMethod.AUTO and not self._settles(self.length):
            self._try_constructions()
        if (k := self.length) is None:
            self._raise_lower_end()
            self._cut_upper_end()
        elif self.method is not SearchMethod.AUTO or not self._settles(k):
            self._ask(k, self._exact_methods(k) + self._local_methods(k), self.effort)

    @property
    def _is_closed(self) -> bool:
        return self.lower.length >= self.upper.length

    def _settles(self, length: int | None) -> bool:
        return self._is_closed if length is None else not self.lower.length <= length < self.upper.length

    def _try_constructions(self) -> None:
        n, t, q = self.sizes
        if packaged_records().best_code(n, t, q) is None:
            best = self._searcher.workers.result(construction_piece, [n, t, q])
            if best is not None and best["k"] < self.upper.length:
                reason = f"The shortest certified construction, which is `{best['method']}`."
                evidence = Derivation(Basis.CONSTRUCTION, reason, cells.construct_command("best", n, t, q))
                self.upper = End(best["k"], evidence, best["rows"] and Code.of(best["rows"]))

    def _raise_lower_end(self) -> None:
        while not self._is_closed:
            if not self._ask(self.lower.length, self._exact_methods(self.lower.length), self.effort):
                return

    def _cut_upper_end(self) -> None:
        """Bisect with one piece a length, since success is quick; then go on a row at a time."""
        hopeless = self.lower.length - 1
        while (k := (hopeless + min(self.upper.length, LONGEST + 1)) // 2) > hopeless + 1:
            if not self._ask(k, self._local_methods(k), 1):
                hopeless = k
        while not self._is_closed:
            if not self._ask(self.upper.length - 1, self._local_methods(self.upper.length - 1), self.effort):
                return

    def _exact_methods(self, k: int) -> list[SearchMethod]:
        if self.method is not SearchMethod.AUTO:
            return [self.method] if self.method in _EXACT else []
        n, _, q = self.sizes
        if Target(*self.sizes, k).is_within_reach_of(SearchMethod.EXHAUSTIVE):
            return [SearchMethod.EXHAUSTIVE]
        return [SearchMethod.COVERING] if n <= 6 and (3 * q) ** n <= 10**5 else []

    def _local_methods(self, k: int) -> list[SearchMethod]:
        if self.method is not SearchMethod.AUTO:
            return [] if self.method in _EXACT else [self.method]
        from sigcodes.proofs.codes.construct.draws import certifiable_length

        if Target(*self.sizes, k).is_within_reach_of(SearchMethod.EXCHANGE):
            return [SearchMethod.DOUBLING, SearchMethod.EXCHANGE]
        n, t, q = self.sizes
        can_be_certified = (n in USERS and t in ERRORS) or certifiable_length(n, t, q) is not None
        return [SearchMethod.DOUBLING, SearchMethod.ANNEAL] if can_be_certified else []

    def _ask(self, k: int, methods: list[SearchMethod], effort: int) -> bool:
        """Whether one of the methods settled this length, one way or the other."""
        goal = Target(*self.sizes, k, self.structure)
        return any(
            self._settle(goal, method, effort) for method in methods if goal.is_within_reach_of(method)
        )

    def _settle(self, goal: Target, method: SearchMethod, effort: int) -> bool:
        found = self._searcher.attempt(goal, method, seed=self.seed, effort=effort)
        if isinstance(found, Exclusion):
            if goal.k + 1 >= self.lower.length:
                self.lower = cells.excluded_end(found, *self.sizes)
            return True
        if found is None or not self._is_certified(found.code, goal):
            return False
        self.upper = cells.code_end(found, *self.sizes)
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
