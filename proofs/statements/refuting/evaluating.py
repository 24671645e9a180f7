"""Evaluates a statement at many points, by enclosures where exact arithmetic would be slow or refused."""

from collections.abc import Callable
from fractions import Fraction

from sigcodes.proofs.statements.algebra.effort import Effort
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    Tree,
    arguments,
    operation,
    subtrees,
    uses,
    variables,
)
from sigcodes.proofs.statements.operators import EXPONENTS, FACTORS, FUNCTIONS
from sigcodes.proofs.statements.refuting.probing import CLOSE, Probe, is_about_numbers

_ONE_POINT = 1_000_000  # Steps, which take about a second.
_EXACT_TERM = 30  # Steps for one term of an exact sum.
_PATIENCE = 20  # Enclosures are given up once they have failed this many times more than they have helped.
_TOO_LONG = "it takes too long to enclose"


def _has_long_power(tree: Tree) -> bool:
    """As p^(t^2) and (1 - 2^-k)^n are, whose exact values may have a million bits."""
    return any(
        uses(exponent, "^", *FACTORS)
        or (variables(exponent) and any(variables(inner[2]) for inner in uses(base, "^")))
        for _, base, exponent in uses(tree, "^")
    )


class Evaluating:
    def __init__(
        self, statement: Statement, tick: Callable[[], None] = lambda: None, may_skip: bool = False
    ) -> None:
        """With `may_skip`, a point with huge powers is left undecided if enclosures do not settle it."""
        self._statement = statement
        self._probe = Probe(statement, Effort(tick)) if is_about_numbers(statement) else None
        words = {operation(part) for part in subtrees(statement.tree or 0)}
        self._has_series = not words.isdisjoint(BINDERS - {"derivative"})
        # Exact sums of factorials take minutes far out, which only a finite domain could repay.
        self._has_long_terms = {"sum", "factorial"} <= words and not statement.domain.is_swept_whole
        self._has_roots = any(map(_may_be_irrational, subtrees(statement.tree or 0)))
        self._skips_powers = may_skip and (self._has_series or self._has_roots or bool(words & {*EXPONENTS}))
        self.tied_terms = 0  # Of the sums that were evaluated exactly, if irrational numbers make that slow.
        is_long = self._has_series or _has_long_power(statement.tree or 0)
        self._credit = _PATIENCE if self._probe and is_long else 0
        self.is_dear = self._probe is not None and self._probe.is_dear

    @property
    def steps_on_series(self) -> int:
        """The work so far, if the statement has a series. Other statements cost little at any point."""
        return self._probe.effort.used if self._probe and self._has_series else 0

    def probe(self, point: Point) -> Evaluation:
        if self._probe and self.is_dear:
            return self._dearly(self._probe, point)
        if self._credit:
            enclosed = self._enclosed(point, retries=0)
            self._credit = min(self._credit + 1, _PATIENCE) if enclosed else self._credit - 1
            if enclosed:
                return enclosed
        if self._probe and self._is_heavy(self._probe, point):
            return self._enclosed(point, retries=1) or Evaluation(Outcome.UNDECIDED, reason=_TOO_LONG)
        if self._probe and self._has_series:
            self._probe.effort.spend(_EXACT_TERM * (length := self._probe.length(point)))
            self.tied_terms += length * self._has_roots
        exact = self._statement.probe(point)
        return (exact.too_large and self._enclosed(point, retries=2)) or exact

    def _is_heavy(self, probe: Probe, point: Point) -> bool:
        has_long_powers = self._skips_powers and probe.has_long_powers(point)
        return has_long_powers or (self._has_long_terms and not probe.is_light(point))

    def _dearly(self, probe: Probe, point: Point) -> Evaluation:
        """Exact arithmetic gets only a few ties, unless settling them all would be a proof."""
        is_finite = self._statement.domain.is_swept_whole
        with probe.effort.at_most(_ONE_POINT * (4 if is_finite else 1)):
            found = probe.dear_outcome(point, settles_ties=self._credit > 0)
            self._credit -= _PATIENCE // 2 if found is CLOSE else 0 if is_finite else 2
            return found
        return Evaluation(Outcome.UNDECIDED, reason=_TOO_LONG)

    def explain(self, point: Point) -> Evaluation:
        """With the point and both sides written out."""
        return (self._probe or self._statement).explain(point)

    def _enclosed(self, point: Point, retries: int) -> Evaluation | None:
        if self._probe:
            with self._probe.effort.at_most(_ONE_POINT):
                outcome = self._probe.enclosed_outcome(point, retries)
                return None if outcome is Outcome.UNDECIDED else Evaluation(outcome)
        return None


def _may_be_irrational(tree: Tree) -> bool:
    if operation(tree) == "^":
        return any(operation(x) == "/" or type(x) is Fraction for x in subtrees(arguments(tree)[1]))
    return (word := operation(tree)) in FUNCTIONS and not (
        FUNCTIONS[word].is_discrete or FUNCTIONS[word].is_whole
    )
