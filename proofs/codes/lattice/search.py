"""Searches every case of a cover, spending on each only what it turns out to need."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any

from sigcodes.proofs.codes.lattice.pieces import examine, reduce_cases, walk_share, walk_shuffled
from sigcodes.proofs.codes.lattice.plan import Plan
from sigcodes.proofs.codes.lattice.problem import Problem
from sigcodes.proofs.runtime import Workers

_SECONDS_PER_PIECE = 0.25
_NODES_WORTH_COMPILING = 60_000
_USERS_WORTH_SENDING = 32
# Past this, a certificate would be too large to store, so the bases are dropped as they come.
_MOST_ENTRIES_KEPT = 12_000_000


class CoverSearch:
    """After `find` returns None, `proof` holds the cases that show it."""

    def __init__(
        self, problem: Problem, plan: Plan, workers: Workers, report: Callable[[float], None]
    ) -> None:
        self._problem, self._plan, self._workers, self._report = problem, plan, workers, report
        self._closed = 0
        self._entries = 0
        self._cases: list[dict[str, Any]] = []

    def find(self, *, briefly: bool = False) -> list[int] | None:
        """An answer to the problem. `briefly` leaves the hard cases open: then see `is_complete`."""
        plan = self._plan
        compiled = plan.nodes > _NODES_WORTH_COMPILING
        batches = ({"cases": cases} for cases in self._batches())
        # A worker that has loaded the compiled walk uses it for the small trees too.
        is_quicker_there = len(self._problem.matrix[0]) >= _USERS_WORTH_SENDING and self._workers.are_warm
        brief = plan.is_brief and not compiled and not is_quicker_there
        found, hard = self._examine(batches, compiled=compiled, brief=brief)
        if found is None and not briefly and not compiled:
            again = ({"cases": [case["case"]], "bases": [case["basis"]]} for case in hard)
            found, hard = self._examine(again, compiled=True, brief=False)
        if found is not None or briefly:
            return found
        return next((found for case in hard if (found := self._walk(case)) is not None), None)

    @property
    def is_complete(self) -> bool:
        return self._closed == self._plan.cover.size

    def reduce_only(self) -> None:
        """Fill `proof` with bases that nobody has searched yet."""
        tasks = ({"problem": self._problem.to_json(), "cases": cases} for cases in self._batches())
        for _, cases in self._workers.run(reduce_cases, tasks, brief=self._plan.is_brief):
            for case in cases:
                self._close(case)

    @property
    def proof(self) -> dict[str, Any] | None:
        if self._entries > _MOST_ENTRIES_KEPT:
            return None
        cases = sorted(self._cases, key=lambda case: case["rows"])
        return {"method": "lattice", "cover": self._plan.cover.to_json(), "cases": cases}

    def _batches(self) -> Iterator[list[Any]]:
        plan = self._plan
        size = max(1, int(_SECONDS_PER_PIECE * plan.cover.size / plan.seconds))
        cases = plan.cover.cases()
        return iter(lambda: list(islice(cases, size)), [])

    def _examine(
        self, batches: Iterable[dict[str, Any]], *, compiled: bool, brief: bool
    ) -> tuple[list[int] | None, list[dict[str, Any]]]:
        common = {
            "problem": self._problem.to_json(),
            "compiled": compiled,
            "peers": min(self._plan.cover.size, 30),
        }
        hard = []
        for _, result in self._workers.run(examine, (common | batch for batch in batches), brief=brief):
            if result["found"] is not None:
                return result["found"], []
            for case in result["cases"]:
                if case["open"]:
                    hard.append(case)
                else:
                    self._close(case)
        return None, sorted(hard, key=lambda case: case["case"])

    def _walk(self, case: dict[str, Any]) -> list[int] | None:
        common = {"problem": self._problem.to_json(), "basis": case["basis"]}
        for _, result in self._workers.run(
            walk_shuffled, (common | {"seed": s} for s in range(case["gambles"]))
        ):
            if result["found"] is not None:
                return list(result["found"])
            self._report(self._closed / self._plan.cover.size)
        tasks = (
            common | {"generosity": cut["generosity"], "share": [index, cut["count"], cut["level"]]}
            for cut in case["cuts"]
            for index in range(cut["count"])
        )
        nodes = {cut["generosity"]: cut["nodes"] / cut["count"] for cut in case["cuts"]}
        done, total = 0.0, sum(cut["nodes"] for cut in case["cuts"])
        for task, result in self._workers.run(walk_share, tasks):
            if result["found"] is not None:
                return list(result["found"])
            done += nodes[task["generosity"]]
            self._report((self._closed + done / total) / self._plan.cover.size)
        self._close(case)
        return None

    def _close(self, case: dict[str, Any]) -> None:
        self._closed += 1
        rows = sorted(number for group in case["case"] for number in group)
        self._entries += len(rows) + sum(map(len, case["basis"]))
        if self._entries <= _MOST_ENTRIES_KEPT:
            self._cases.append({"rows": rows, "basis": case["basis"]})
        self._report(self._closed / self._plan.cover.size)
