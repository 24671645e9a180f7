"""Decides an asymptotic statement for all values of its parameters.

It is proved when it is true in each of some cases that cover the parameters' ranges. It is refuted only at
one value of every parameter, so that the witness is known to exist.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.language.evaluation import evaluate
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.proving.goal import Trust
from sigcodes.proofs.statements.proving.limits.algebra.forms import Unresolved
from sigcodes.proofs.statements.proving.limits.attempt import Attempt
from sigcodes.proofs.statements.proving.limits.behaviour import Reason
from sigcodes.proofs.statements.proving.limits.cases import Case, Values
from sigcodes.proofs.statements.proving.limits.question import Question, question_of
from sigcodes.proofs.statements.proving.limits.setting import allowing

_STEPS = 400_000  # For one case: a few seconds.
_TOTAL_STEPS = 1_500_000  # So that a hard case or two leave room for the rest.
_MAX_CASES = 64  # Six splits in two.
_POINTS = 12  # At which a statement that was not proved is tried.


@dataclass(frozen=True)
class Settled:
    """One case, on which both methods agree."""

    case: Case
    is_true: bool
    reasons: tuple[Reason, ...]
    rung: int | None  # How far mpmath went.
    trust: frozenset[Trust]  # Of the proofs that it needed, such as of a parameter's sign.


@dataclass
class Decision:
    question: Question
    is_true: bool | None = None
    cases: list[Settled] = field(default_factory=list)  # All of a proof's, or the one that refutes.
    obstacle: str = ""
    seems_true: bool = False  # By the leading terms alone, when only a refutation was sought.
    held: list[Values] = field(default_factory=list)  # Where it is true, though it was not proved everywhere.


def decide(
    tree: Tree, domain: Domain, tick: Callable[[], None] = lambda: None, *, only: bool | None = None
) -> Decision:
    """Raises `InputError` if the statement has no clear meaning. With `only`, the other answer is not sought.

    >>> print(*decide(("~", ("+", "n", ("ln", "n")), "n"), Domain("n=1..")).cases[0].reasons)
    (n + ln(n))/n tends to 1
    """
    return _Search(question_of(tree, domain), tick, only).run()


class _Search:
    def __init__(self, question: Question, tick: Callable[[], None], only: bool | None) -> None:
        self._only = only
        self._question, self._tick, self._left = question, tick, _TOTAL_STEPS
        self._whole = Case(question.parameters.ranges, question.parameters.where)
        self._decision = Decision(question)
        self._tried: list[Values] = []

    def run(self) -> Decision:
        decision, waiting = self._decision, [self._whole]
        for _ in range(_MAX_CASES):
            if not waiting or decision.is_true is False:
                break
            waiting[:1] = self._settle(waiting[0])
        if decision.is_true is None and waiting:
            decision.obstacle = decision.obstacle or "the parameters have too many cases"
        elif decision.is_true is None and not decision.obstacle:
            decision.seems_true = bool(decision.cases) and self._only is False
            decision.is_true = True if decision.cases and self._only is not False else None
            decision.obstacle = "" if decision.cases else "no values of the parameters meet the condition"
        return decision

    def _settle(self, case: Case) -> list[Case]:
        """Gives the cases that replace it."""
        if (listed := case.by_lists()) is not None:
            return listed
        if case.is_point and _is_plainly_outside(case):
            return []
        attempt = self._attempt(case)
        try:
            settled = self._judged(attempt, only_if_false=self._only is False)
        except Unresolved as error:
            obstacle = str(error)
        else:
            if settled.is_true:
                self._decision.cases.append(settled)
                self._decision.held += [case.fixed] if case.is_point and case.fixed not in self._tried else []
                return []
            if self._only:
                self._decision.obstacle = "it seems false"
                return []
            obstacle = "it seems false, but not at any value of the parameters that was tried"
            if case.is_point and self._whole.admits(case.fixed):
                self._decision.is_true, self._decision.cases = False, [settled]
                return []
        if not case.is_point and not self._only and self._is_refuted_within(case):
            return []
        if (smaller := case.split(attempt.doubts)) is None:
            self._decision.obstacle = (
                self._decision.obstacle or (f"for {case.text}, " if case.ranges else "") + obstacle
            )
        return smaller or []

    def _attempt(self, case: Case) -> Attempt:
        return Attempt(self._question, case, allowing(min(_STEPS, self._left), self._tick))

    def _judged(self, attempt: Attempt, only_if_false: bool = False) -> Settled:
        try:
            finding = attempt.finding()
        finally:
            self._left -= attempt.effort.used
        needs_confirming = not only_if_false if finding.is_true else attempt.case.is_point and not self._only
        rung = attempt.confirm(finding) if needs_confirming else None
        return Settled(attempt.case, finding.is_true, finding.reasons, rung, frozenset(attempt.trust))

    def _is_refuted_within(self, case: Case) -> bool:
        for point in islice(case.points(), _POINTS if case is self._whole else 3):
            if point in self._tried or not self._whole.admits(point):
                continue
            self._tried.append(point)
            with suppress(Unresolved):
                settled = self._judged(self._attempt(case.at(point)), only_if_false=True)
                if not settled.is_true:
                    self._decision.is_true, self._decision.cases = False, [settled]
                    return True
                self._decision.held.append(point)
        return False


def _is_plainly_outside(case: Case) -> bool:
    """A point at which the condition has no value is not passed over."""
    return evaluate(case.domain.admits, case.fixed).outcome is Outcome.FAILS
