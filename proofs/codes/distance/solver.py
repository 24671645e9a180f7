"""The Z3 engine. A model is weighed again exactly; "unsat" is the solver's word, and is labelled so."""

from collections.abc import Callable
from math import log
from operator import mul
from typing import Any, NotRequired, TypedDict

from sigcodes.checkers.codes.distance import checked_cases
from sigcodes.exact.errors import InputError
from sigcodes.proofs.codes.distance.bracket import Bracket, Floor
from sigcodes.proofs.codes.distance.results import DistanceEvidence, Encoding, Engine
from sigcodes.proofs.codes.distance.smt import definition_query, reduced_query, weight_query
from sigcodes.proofs.codes.lattice.plan import Planner
from sigcodes.proofs.codes.lattice.problem import Problem
from sigcodes.proofs.codes.lattice.search import CoverSearch
from sigcodes.proofs.runtime import Stopped, StopReason, Workers

_PLAIN_USERS = 12  # Up to here, Z3 is asked about z itself, and no basis is reduced.
_LOG_OF_REPLAYABLE = 22 * log(3)  # Up to 3^22 vectors, the checker can confirm "unsat" by enumeration.
_MOST_CASES = 5000  # Each is a query of its own, with a basis that is checked first.
_SECONDS_PER_NODE = 2e-3  # Z3's node is far dearer than the walk's, so it gets more, smaller cases.
_BRIEF_STEPS = 500_000  # Z3 cannot be stopped in this process, so its try there is short,
_BRIEF_LENGTH = 10_000  # and so is the query, in characters.


class SolveTask(TypedDict):
    query: str
    users: int
    steps: int
    basis: NotRequired[list[list[int]]]


class CasesProof(TypedDict):
    matrix: list[list[int]]
    limit: int
    proof: dict[str, Any]


class SolverEngine:
    def __init__(self, bracket: Bracket, encoding: Encoding, workers: Workers) -> None:
        self._bracket, self._encoding, self._workers = bracket, encoding, workers
        self._planner = Planner(bracket.matrix, workers, bracket.messages.reach)

    def settle(self) -> None:
        while not self._bracket.is_settled:
            if not self.rule_out(self._bracket.next_limit):
                raise Stopped(StopReason.SOLVER)

    def rule_out(self, limit: int, steps: int = 0) -> bool:
        """Find a z with wt(Mz) <= limit, or show there is none; False if Z3 gives up. 0 steps is no cap."""
        bracket, matrix = self._bracket, self._bracket.matrix
        report = bracket.reporter(f"Z3 on weight {limit}")
        report(0)
        proof = self._cases(limit, report)
        common = {"users": bracket.code.n, "steps": steps}
        if proof is None:
            tasks, count = iter([common | {"query": self._plain_query(limit)}]), 1
        else:
            bases = [case["basis"] for case in proof["cases"] if case["basis"]]
            tasks = (
                common | {"query": reduced_query(matrix, limit, [b], bracket.messages), "basis": b}
                for b in bases
            )
            count = len(bases)
        for done, answer in enumerate(self._answers(tasks, count), 1):
            if answer["status"] == "sat":
                if bracket.offer(answer["z"]) > limit:
                    raise AssertionError("Z3's model is not as light as it was asked to be")
                return True
            if answer["status"] != "unsat":
                return False
            report(done / count)
        if proof is None and bracket.code.n * log(2 * bracket.messages.reach + 1) <= _LOG_OF_REPLAYABLE:
            proof = {"method": "enumeration"}
        bracket.raise_floor(Floor(limit + 1, Engine.Z3, DistanceEvidence.SOLVER, proof))
        return True

    def query(self, limit: int) -> str:
        """One stand-alone file, satisfiable exactly when d <= limit."""
        proof = self._cases(limit, self._bracket.reporter("preparing the query"))
        if proof is None:
            return self._plain_query(limit)
        bases = [case["basis"] for case in proof["cases"]]
        return reduced_query(self._bracket.matrix, limit, bases, self._bracket.messages)

    def _plain_query(self, limit: int) -> str:
        write = definition_query if self._encoding is Encoding.DEFINITION else weight_query
        return write(self._bracket.matrix, limit, self._bracket.messages)

    def _cases(self, limit: int, report: Callable[[float], None]) -> dict[str, Any] | None:
        """The cover and its checked bases, or None where a plain encoding is to be used."""
        bracket, insisted = self._bracket, self._encoding is Encoding.REDUCED
        # A limit on the active users says more of z itself than of its coefficients.
        repays = bracket.code.n > _PLAIN_USERS and bracket.messages.active is None
        wanted = insisted or (self._encoding is Encoding.AUTO and repays)
        if not wanted or not 0 <= limit < sum(map(any, bracket.matrix)):
            return None
        plan = self._planner.plan(limit, _SECONDS_PER_NODE) if limit else self._planner.whole()
        proof = None
        if plan.cover.size <= _MOST_CASES:
            search = CoverSearch(Problem(bracket.matrix, limit), plan, self._workers, report)
            search.reduce_only()
            proof = search.proof
        if proof is None and insisted:
            raise InputError(f"the reduced encoding would need {plan.cover.size:,} cases, which is too large")
        if proof is not None:
            task = {"matrix": bracket.matrix, "limit": limit, "proof": proof}
            self._workers.result(check_change_of_variables, task, brief=plan.is_brief and bracket.code.n < 50)
        return proof

    def _answers(self, tasks: Any, count: int) -> Any:
        """A lone small query gets a short try here, which is reproducible and starts no process."""
        if count == 1:
            tasks = list(tasks)
            if len(tasks[0]["query"]) < _BRIEF_LENGTH:
                answer = self._workers.result(solve, tasks[0] | {"steps": _BRIEF_STEPS}, brief=True)
                if answer["status"] != "unknown":
                    return [answer]
        return (answer for _, answer in self._workers.run(solve, tasks))


def check_change_of_variables(task: CasesProof) -> None:
    checked_cases(task["matrix"], task["limit"], task["proof"], lambda label, fraction: None)


def solve(task: SolveTask) -> dict[str, Any]:
    import z3

    context = z3.Context()
    solver = z3.Solver(ctx=context)
    solver.set(rlimit=task["steps"], ctrl_c=False)
    solver.from_string(task["query"])
    status = str(solver.check())
    if status != "sat":
        return {"status": status}
    model = solver.model()
    values = {variable.name(): model[variable] for variable in model}

    def value(name: str) -> int:
        return int(values[name].as_long()) if name in values else 0

    if "basis" in task:
        x = [value(f"x0_{i}") for i in range(len(task["basis"]))]
        z = [sum(map(mul, x, column)) for column in zip(*task["basis"], strict=True)]
    else:  # A plain query has either the z, or the u1 and u2.
        z = [value(f"z{j}") + value(f"u1_{j}") - value(f"u2_{j}") for j in range(task["users"])]
    return {"status": status, "z": z}
