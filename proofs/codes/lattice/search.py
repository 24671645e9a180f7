"""Searches every case of a cover, spending on each only what it turns out to need."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from math import inf
from typing import Any

from sigcodes.proofs.codes.lattice.pieces import QUICK_NODES, examine, reduce_cases, walk_share, walk_shuffled
from sigcodes.proofs.codes.lattice.plan import BRIEF_SECONDS, Plan
from sigcodes.proofs.codes.lattice.problem import Problem
from sigcodes.proofs.runtime import Workers

# Past this, a certificate would be too large to store, so the bases are dropped as they come.
_MOST_ENTRIES_KEPT = 12_000_000

# An answer if there is one, and otherwise the cases that are still open.
_Findings = tuple[list[int] | None, list[dict[str, Any]]]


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
        batches = ({"cases": cases} for cases in self._batches())
        if plan.is_compiled:
            found, hard = self._examine_compiled(batches, quick=plan.seconds < BRIEF_SECONDS)
        else:
            found, hard = self._examine(batches, {"compiled": False}, brief=self._plan.is_brief)
        uncut = [case for case in hard if "cuts" not in case]
        for quick in (
            (True, False) if sum(case.get("nodes", inf) for case in uncut) < QUICK_NODES else (False,)
        ):
            if uncut and found is None and not briefly:
                again = [{"cases": [case["case"]], "bases": [case["basis"]]} for case in uncut]
                found, still_hard = self._examine_compiled(again, quick=quick)
                hard = [case for case in hard if "cuts" in case] + still_hard
                uncut = [case for case in hard if "cuts" not in case]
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
        cases = self._plan.cover.cases()
        return iter(lambda: list(islice(cases, self._plan.cases_in_a_piece)), [])

    def _examine_compiled(self, batches: Iterable[dict[str, Any]], *, quick: bool) -> _Findings:
        if not quick:
            return self._examine(batches, {"compiled": True}, brief=False)
        can_share = self._plan.cover.size > 1 and self._workers.are_warm
        return self._examine(batches, {"compiled": True, "quick": True}, brief=not can_share)

    def _examine(
        self, batches: Iterable[dict[str, Any]], manner: dict[str, bool], *, brief: bool
    ) -> _Findings:
        common = {"problem": self._problem.to_json(), "peers": min(self._plan.cover.size, 30), **manner}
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
