"""Looks for a witness anywhere in a domain, by Z3 and at very distant points, and then for the first one."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property

from sigcodes.checkers.polynomials import OutOfReach
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.intervals import Interval
from sigcodes.proofs.statements.domains.ranges import Integers, Listed
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.refuting.minimise import minimise
from sigcodes.proofs.statements.smt.formulas import compared, every
from sigcodes.proofs.statements.smt.questions import Questions
from sigcodes.proofs.statements.smt.script import Logic
from sigcodes.proofs.statements.smt.solver import Answer, ask

# Far enough for logarithms to grow, and for sums and factorials to be refused at once rather than computed.
_LEAPS = (10**10, 10**30, 10**100, 10**900)
_NEIGHBOURS = 6  # Tried together, since a claim may fail only at even values, say.
_MAX_DEAD_ENDS = 3


class Hunt:
    """Z3 only proposes points. Exact evaluation says what happens at them."""

    def __init__(self, statement: Statement, tick: Callable[[], None]) -> None:
        self._statement, self._tick = statement, tick
        self._ranges = statement.domain.ranges
        self._dead_ends = 0

    def anywhere(self, outcome: Outcome) -> Point | None:
        return self._proposed(outcome, {}, {}) or self._among(outcome, self._distant())

    def first(self, point: Point) -> Point:
        """Lower each variable in turn as far as it goes, leaving the later ones free."""
        outcome = self._statement.probe(point).outcome
        fixed: Point = {}
        for name, values in self._ranges.items():
            if isinstance(values, Integers):
                point = self._bisect(outcome, point, name, values.grid(point).start, fixed)
            elif isinstance(values, Listed):
                earlier = ({**fixed, name: value} for value in values.simpler(point[name], point))
                point = next(filter(None, (self._proposed(outcome, each, {}) for each in earlier)), point)
            fixed[name] = point[name]
        has_fractions = any(isinstance(values, Interval) for values in self._ranges.values())
        return minimise(self._statement, point, self._tick) if has_fractions else point

    def _bisect(self, outcome: Outcome, point: Point, name: str, low: int, fixed: Point) -> Point:
        middle = point[name] - 1  # Z3's point is often the first already, which one question shows.
        while low < point[name]:
            guesses = (
                {**point, name: value} for value in range(max(low, middle - _NEIGHBOURS + 1), middle + 1)
            )
            lower = self._among(outcome, guesses) or self._proposed(outcome, fixed, {name: middle})
            point, low = (lower, low) if lower else (point, middle + 1)
            middle = (low + point[name]) // 2
        return point

    def _proposed(self, outcome: Outcome, fixed: Point, at_most: Point) -> Point | None:
        if self._dead_ends >= _MAX_DEAD_ENDS or (questions := self._questions) is None:
            return None
        limits = [compared(questions.at[name], "==", value) for name, value in fixed.items()]
        limits += [compared(questions.at[name], "<=", value) for name, value in at_most.items()]
        script = questions.script(
            "A witness", ("What is sought.", every(questions.may_have[outcome], *limits))
        )
        is_dense = all(isinstance(values, Interval) for values in self._ranges.values())
        for logic in (Logic.QF_NRA, Logic.QF_NIRA) if is_dense else (Logic.QF_NIRA,):
            answer, _, point = ask(script, logic, self._tick, self._ranges)
            if answer is Answer.IMPOSSIBLE:
                return None
            if point and self._has(outcome, point):
                return point
        self._dead_ends += 1
        return None

    @cached_property
    def _questions(self) -> Questions | None:
        try:
            tree = self._statement.tree
            return None if tree is None else Questions(tree, self._statement.domain)
        except OutOfReach:
            return None

    def _among(self, outcome: Outcome, points: Iterator[Point]) -> Point | None:
        return next((point for point in points if self._has(outcome, point)), None)

    def _has(self, outcome: Outcome, point: Point) -> bool:
        self._tick()
        return self._statement.outcome_at(point) is outcome

    def _distant(self) -> Iterator[Point]:
        """Points with one open variable, or all of them, far out, and the rest at their first values."""
        if set(self._statement.domain.scope.values()) != {Kind.NUMBER}:
            return  # A tuple or a matrix would be as large as the leap.
        unended = [name for name, to in self._ranges.items() if isinstance(to, Integers) and to.high is None]
        for leap in (leap + step for leap in _LEAPS for step in range(_NEIGHBOURS)):
            for far in dict.fromkeys([*((name,) for name in unended), tuple(unended)]):
                with suppress(InputError, ArithmeticError, StopIteration):
                    point: Point = {}
                    for name, values in self._ranges.items():
                        first = next(iter(values.grid(point)))
                        point[name] = first + leap if name in far else first
                    yield point
