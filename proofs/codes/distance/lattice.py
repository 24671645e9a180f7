"""The lattice engine: a light Mz vanishes on some case of a row cover, so z is in that case's kernel."""

from sigcodes.proofs.codes.distance.bracket import Bracket, Floor
from sigcodes.proofs.codes.distance.results import DistanceEvidence, Engine
from sigcodes.proofs.codes.lattice.plan import Plan, Planner
from sigcodes.proofs.codes.lattice.problem import Problem
from sigcodes.proofs.codes.lattice.search import CoverSearch
from sigcodes.proofs.runtime import Workers

_PROBED_USERS = (48, 72, 100, 128)  # Few enough that one kernel is reduced quickly.


class LatticeEngine:
    def __init__(self, bracket: Bracket, workers: Workers, *, has_rival: bool = False) -> None:
        """With a rival engine it must estimate even the search of the whole kernel, and not just begin it."""
        self._bracket, self._workers, self._has_rival = bracket, workers, has_rival
        self._planner = Planner(bracket.matrix, workers, bracket.messages.reach)
        self._plans: dict[int, Plan] = {}

    def probe_first_users(self) -> None:
        """A refutation heuristic: with far too many users, the first few already collide."""
        bracket, n = self._bracket, self._bracket.code.n
        for users in _PROBED_USERS:
            if bracket.code.k < users < n * 0.6 and n > _PROBED_USERS[-1] and not bracket.is_settled:
                matrix = [row[:users] for row in bracket.matrix]
                plan = Planner(matrix, self._workers).whole()
                report = bracket.reporter(f"trying the first {users} users")
                problem = Problem(matrix, 0, messages=bracket.messages)
                if z := CoverSearch(problem, plan, self._workers, report).find(briefly=True):
                    bracket.offer(z + [0] * (n - users))

    def seconds(self, limit: int) -> float:
        return self._plan(limit).seconds

    def rule_out(self, limit: int) -> None:
        """Find a z with wt(Mz) <= limit, or prove that there is none."""
        bracket, plan = self._bracket, self._plan(limit)
        report = bracket.reporter(f"ruling out weight {limit}")
        report(0)
        problem = Problem(bracket.matrix, limit, messages=bracket.messages)
        search = CoverSearch(problem, plan, self._workers, report)
        if z := search.find():
            bracket.offer(z)
            return
        assert search.is_complete
        proof = search.proof
        evidence = DistanceEvidence.SEARCH if proof is None else DistanceEvidence.CHECKABLE
        bracket.raise_floor(Floor(limit + 1, Engine.LATTICE, evidence, proof))

    def _plan(self, limit: int) -> Plan:
        if limit == 0 and not self._has_rival:
            return self._planner.whole()
        if not self._plans:
            self._bracket.reporter("measuring the kernels")(0)
            for z in self._planner.survey["ternary"]:
                self._bracket.consider(z)
        if limit not in self._plans:
            self._workers.check()
            self._plans[limit] = self._planner.plan(limit)
        return self._plans[limit]
