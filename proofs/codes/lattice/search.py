"""Searches every case of a cover, spending on each only what it turns out to need."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from math import inf
from typing import Any

from sigcodes.proofs.codes.lattice import pieces
from sigcodes.proofs.codes.lattice.plan import BRIEF_SECONDS, Plan
from sigcodes.proofs.codes.lattice.problem import Problem
from sigcodes.proofs.runtime.workers import Piece, Workers

# Past this, a certificate would be too large to store, so the bases are dropped as they come.
_MOST_ENTRIES_KEPT = 12_000_000

# How hard `examine` tries.
_PLAIN, _QUICK, _THOROUGH = {"compiled": False}, {"compiled": True, "quick": True}, {"compiled": True}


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
        manner = _PLAIN if not plan.is_compiled else _QUICK if plan.seconds < BRIEF_SECONDS else _THOROUGH
        try:
            hard = self._examine(({"cases": cases} for cases in self._batches()), manner)
            if not briefly:
                self._finish(hard)
        except pieces.Found as found:
            return list(found.args[0])
        return None

    @property
    def is_complete(self) -> bool:
        return self._closed == self._plan.cover.size

    def reduce_only(self) -> None:
        """Fill `proof` with bases that nobody has searched yet."""
        tasks = ({"problem": self._problem.to_json(), "cases": cases} for cases in self._batches())
        for _, cases in self._workers.run(pieces.reduce_cases, tasks, brief=self._plan.is_brief):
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

    def _examine(self, batches: Iterable[dict[str, Any]], manner: dict[str, bool]) -> list[dict[str, Any]]:
        """Returns the cases that are still open."""
        size, hard = self._plan.cover.size, []
        can_share = size > 1 and self._workers.are_warm
        brief = self._plan.is_brief if manner is _PLAIN else manner is _QUICK and not can_share
        tasks = ({"peers": min(size, 30)} | manner | batch for batch in batches)
        for _, result in self._run(pieces.examine, tasks, brief=brief):
            for case in result["cases"]:
                if case["open"]:
                    hard.append(case)
                else:
                    self._close(case)
        return sorted(hard, key=lambda case: case["case"])

    def _finish(self, hard: list[dict[str, Any]]) -> None:
        """Examine again each case that has no cuts yet, and then walk the shares of those that stay open."""
        nodes = sum(case.get("nodes", inf) for case in hard if "cuts" not in case)
        for manner in (_QUICK, _THOROUGH) if nodes < pieces.QUICK_NODES else (_THOROUGH,):
            again = [
                {"cases": [each["case"]], "bases": [each["basis"]]} for each in hard if "cuts" not in each
            ]
            hard = [case for case in hard if "cuts" in case] + self._examine(again, manner)
        for case in hard:
            self._walk(case)

    def _walk(self, case: dict[str, Any]) -> None:
        basis = {"basis": case["basis"]}
        for _ in self._run(pieces.walk_shuffled, (basis | {"seed": seed} for seed in range(case["gambles"]))):
            self._report(self._closed / self._plan.cover.size)
        shares = (
            basis | {"generosity": cut["generosity"], "share": [index, cut["count"], cut["level"]]}
            for cut in case["cuts"]
            for index in range(cut["count"])
        )
        nodes = {cut["generosity"]: cut["nodes"] / cut["count"] for cut in case["cuts"]}
        done, total = 0.0, sum(cut["nodes"] for cut in case["cuts"])
        for task, _ in self._run(pieces.walk_share, shares):
            done += nodes[task["generosity"]]
            self._report((self._closed + done / total) / self._plan.cover.size)
        self._close(case)

    def _run(self, piece: Piece, tasks: Iterable[dict[str, Any]], *, brief: bool = False) -> Iterator[Any]:
        """As `Workers.run`, with the problem in each task, until a piece finds an answer."""
        common = {"problem": self._problem.to_json()}
        for task, result in self._workers.run(piece, (common | task for task in tasks), brief=brief):
            if result["found"] is not None:
                raise pieces.Found(result["found"])
            yield task, result

    def _close(self, case: dict[str, Any]) -> None:
        self._closed += 1
        rows = sorted(number for group in case["case"] for number in group)
        self._entries += len(rows) + sum(map(len, case["basis"]))
        if self._entries <= _MOST_ENTRIES_KEPT:
            self._cases.append({"rows": rows, "basis": case["basis"]})
        self._report(self._closed / self._plan.cover.size)
