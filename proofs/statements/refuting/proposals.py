"""Asks Z3 for a witness. It only proposes points: evaluation says what happens at them."""

from collections.abc import Callable
from functools import cached_property

from sigcodes.checkers.numbers.polynomials import OutOfReach
from sigcodes.proofs.statements.domains.intervals import Interval
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.smt.formulas import compared, every
from sigcodes.proofs.statements.smt.questions import Questions
from sigcodes.proofs.statements.smt.script import Logic
from sigcodes.proofs.statements.smt.solver import Reply, ask

_MAX_DEAD_ENDS = 3  # After so many models that are not real, Z3 plainly knows too little.


class Proposals:
    def __init__(
        self, statement: Statement, outcome_at: Callable[[Point], Outcome], tick: Callable[[], None]
    ) -> None:
        self._statement, self._outcome_at, self._tick = statement, outcome_at, tick
        self._dead_ends = 0

    def ask(self, outcome: Outcome, fixed: Point, at_most: Point) -> Reply:
        if self._dead_ends >= _MAX_DEAD_ENDS or (questions := self._questions) is None:
            return Reply()
        ranges = self._statement.domain.ranges
        limits = [compared(questions.at[name], "==", value) for name, value in fixed.items()]
        limits += [compared(questions.at[name], "<=", value) for name, value in at_most.items()]
        script = questions.script(
            "A witness", ("What is sought.", every(questions.may_have[outcome], *limits))
        )
        is_dense = all(isinstance(values, Interval) for values in ranges.values())
        for logic in (Logic.QF_NRA, Logic.QF_NIRA) if is_dense else (Logic.QF_NIRA,):
            reply = ask(script.text(logic), logic, self._tick, ranges)
            if reply.is_ruled_out or (reply.point and self._outcome_at(reply.point) is outcome):
                return reply
        self._dead_ends += 1
        return Reply()

    @cached_property
    def _questions(self) -> Questions | None:
        try:
            tree = self._statement.tree
            return None if tree is None else Questions(tree, self._statement.domain)
        except OutOfReach:
            return None
