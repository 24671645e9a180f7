"""Evaluates a statement on its grid, in order, until it fails."""

from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.proofs.statements.refuting.evaluating import Evaluating
from sigcodes.proofs.statements.refuting.lowering import is_first_if_swept, is_ordered

_MAX_UNDECIDED = 20  # A tie that cannot be proved costs the highest precision, so few are tried.


class Sweep(NamedTuple):
    held: int
    witness: Evaluation | None  # The first failure, or else the first point that is undecided or undefined.


def sweep(statement: Statement, most: int, progress: Callable[[float], None]) -> Sweep:
    """Visit at most `most` points. `progress` gets the fraction done, and may raise to stop the sweep."""
    held = undecided = 0
    evaluating = Evaluating(statement)
    first: dict[Outcome, Point] = {}
    for done, point in enumerate(islice(statement.domain.grid(), most)):
        progress(done / most)
        found = evaluating.probe(point)
        if found.outcome is Outcome.HOLDS:
            held += 1
        elif found.outcome is not Outcome.OUTSIDE_DOMAIN:
            first.setdefault(found.outcome, point)
            undecided += found.outcome is Outcome.UNDECIDED
            if found.outcome is Outcome.FAILS or found.too_large or undecided == _MAX_UNDECIDED:
                break
    worst = next(
        (first[x] for x in (Outcome.FAILS, Outcome.UNDECIDED, Outcome.UNDEFINED) if x in first), None
    )
    if worst is None:
        return Sweep(held, None)
    witness = evaluating.explain(worst)
    if witness.outcome is not Outcome.UNDECIDED and worst and is_ordered(statement.domain):
        witness = replace(witness, first=not undecided and is_first_if_swept(statement.domain, worst))
    return Sweep(held, witness)
