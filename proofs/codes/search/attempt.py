"""Puts one goal to one method, in pieces. The answer does not depend on how many workers there are."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from sigcodes.checkers.codes import length
from sigcodes.checkers.fields import Rejected, Unreadable
from sigcodes.exact.code import Code
from sigcodes.proofs.codes.search.goal import STEPS_IN_A_PIECE, PieceResult, SearchMethod, Target, Task
from sigcodes.proofs.codes.table.records import Basis, CodeRecord, Exclusion
from sigcodes.proofs.runtime import Workers

_NODES_IN_A_PIECE = 100  # The unit of effort for a covering tree, in which stored commands count.
_WIDEST_ROUND = 1024  # The results of a round are all held until it ends.
_WHOLE_SEARCH = [2**62]  # A start with no columns, and a bound that every column meets.
_EXHAUSTED = PieceResult(rest=[])  # No code was met, and nothing is left to search.


@dataclass(frozen=True)
class Searcher:
    """`in_process` starts no worker, and so hears a timeout or Ctrl-C only between pieces."""

    workers: Workers
    progress: Callable[[str, float], None] | None = None
    in_process: bool = False

    def attempt(
        self, goal: Target, method: SearchMethod, *, seed: int, effort: int
    ) -> CodeRecord | Exclusion | None:
        """A code, not yet certified; or the fact that there is none; or neither."""
        command = goal.command(method, effort=effort)
        if method is SearchMethod.EXHAUSTIVE:
            result = self._exhaust(goal, effort)
        elif method is SearchMethod.COLUMNS:
            result = self._exhaust_with_certificate(goal, effort)
        elif method is SearchMethod.COVERING:
            task: Task = {**goal.task(method), "nodes": effort * _NODES_IN_A_PIECE}
            self._report(goal, method, 0)
            result = self.workers.result(search_piece, task, brief=self.in_process)
        else:
            tasks: Iterable[Task] = ({**goal.task(method), "seed": seed + i} for i in range(effort))
            *failures, result = self._until_a_code(goal, method, tasks, 0, effort)
            command = goal.command(method, seed=seed + len(failures))
        n, t, q, k = goal.tolist()
        if "rows" in result:
            return CodeRecord(t, q, Code.of(result["rows"]), command)
        if "proof" in result:
            certificate = {"format": 1, "claim": goal.exclusion_claim, "proof": result["proof"]}
            return Exclusion(n, t, q, k, Basis.CERTIFICATE, command, certificate)
        return Exclusion(n, t, q, k, Basis.EXHAUSTIVE, command) if result == _EXHAUSTED else None

    def _exhaust_with_certificate(self, goal: Target, effort: int) -> PieceResult:
        """The quick search goes first. Its exclusion earns a certificate if the checker can repeat it.

        For t = 0 the checker also uses the spread of the columns, and so may finish where that search cannot.
        """
        quick = self._exhaust(goal, effort) if goal.is_within_reach_of(SearchMethod.EXHAUSTIVE) else {}
        if "rows" in quick or (goal.t > 0 and quick != _EXHAUSTED):
            return quick
        try:
            result = self.workers.result(search_piece, goal.task(SearchMethod.COLUMNS), brief=self.in_process)
        except Rejected:  # It met a code.
            if quick == _EXHAUSTED:
                raise
            return quick
        return result or quick

    def _exhaust(self, goal: Target, effort: int) -> PieceResult:
        """A start leaves the list only when its result has come back, so a lost piece proves nothing."""
        starts, steps = [_WHOLE_SEARCH], 0
        while starts and (spent := steps // STEPS_IN_A_PIECE) < effort:
            width = min(effort - spent, _WIDEST_ROUND)
            common = goal.task(SearchMethod.EXHAUSTIVE)
            tasks: list[Task] = [
                {**common, "start": start, "steps": STEPS_IN_A_PIECE} for start in starts[:width]
            ]
            results = self._until_a_code(goal, SearchMethod.EXHAUSTIVE, tasks, spent, effort)
            if "rows" in results[-1]:
                return results[-1]
            starts = [start for result in results for start in result["rest"]] + starts[width:]
            steps += sum(result["steps"] for result in results)
        return {} if starts else _EXHAUSTED

    def _until_a_code(
        self, goal: Target, method: SearchMethod, tasks: Iterable[Task], spent: float, effort: int
    ) -> list[PieceResult]:
        """The results in the order of the tasks, up to the first that holds a code."""
        results: dict[int, PieceResult] = {}
        numbers: dict[str, int] = {}  # Kept out of the tasks, so that a checkpoint knows them in any round.
        winners: list[int] = []

        def wanted() -> Iterator[Task]:
            for number, task in enumerate(tasks):
                if winners:
                    return
                numbers[repr(task)] = number
                yield task

        self._report(goal, method, spent / effort)
        for task, result in self.workers.run(search_piece, wanted(), brief=self.in_process):
            results[numbers[repr(task)]] = result
            if "rows" in result:
                winners.append(numbers[repr(task)])
            spent += result.get("steps", STEPS_IN_A_PIECE) / STEPS_IN_A_PIECE
            self._report(goal, method, spent / effort)
        return [results[number] for number in range(min(winners) + 1 if winners else len(results))]

    def _report(self, goal: Target, method: SearchMethod, fraction: float) -> None:
        if self.progress is not None:
            self.progress(f"k = {goal.k}, {method}", min(fraction, 1.0))


def search_piece(task: Task) -> PieceResult:
    """Numba and SciPy load here, in the worker, and only for the method that needs them."""
    if task["method"] == SearchMethod.COVERING:
        from sigcodes.proofs.codes.search.covering import covering_piece

        result = covering_piece(task)
        return _checked(Target.of(task), result["proof"]) if "proof" in result else result
    if task["method"] == SearchMethod.COLUMNS:
        try:
            return _checked(Target.of(task), "columns")
        except Unreadable:  # There are more cases than the checker will try.
            return {}
    if task["method"] == SearchMethod.EXHAUSTIVE:
        from sigcodes.proofs.codes.search.exhaustive import exhaustive_piece

        return exhaustive_piece(task)
    from sigcodes.proofs.codes.search.doubling import doubling_piece
    from sigcodes.proofs.codes.search.local import anneal_piece, exchange_piece

    pieces = {
        SearchMethod.ANNEAL: anneal_piece,
        SearchMethod.EXCHANGE: exchange_piece,
        SearchMethod.DOUBLING: doubling_piece,
    }
    return pieces[SearchMethod(task["method"])](task)


def _checked(goal: Target, proof: list[Any] | str) -> PieceResult:
    """The checker has the last word, and raises if it disagrees."""
    length.check({"claim": goal.exclusion_claim, "proof": proof}, lambda label, fraction: None)
    return {"proof": proof}
