"""Evaluates a statement on its grid, in order, until it fails."""

from collections.abc import Callable
from dataclasses import replace
from itertools import islice
from math import inf
from typing import NamedTuple

from sigcodes.proofs.statements.domains.domain import plain
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.proofs.statements.refuting.evaluating import Evaluating
from sigcodes.proofs.statements.refuting.lowering import is_first_if_swept, is_ordered
from sigcodes.proofs.statements.refuting.probing import CLOSE

_DEAR_STEPS = 200_000  # In all, where each point takes an integral or a series.
_MAX_UNDECIDED = 20  # A tie that cannot be proved costs the highest precision, so few are tried.


class Sweep(NamedTuple):
    held: int
    close: int  # The points where enclosures found nothing against it, and could not confirm it either.
    visited: int | None  # If it stopped early, because the points are dear.
    witness: Evaluation | None  # The first failure, or else the first point that is undecided or undefined.


def sweep(
    statement: Statement, most: int, progress: Callable[[float], None], tied_terms: float = inf
) -> Sweep:
    """Visit at most `most` points. `progress` gets the fraction done, and may raise to stop the sweep.

    It ends early where points are dear, or once so many `tied_terms` have been added exactly.
    """
    held = close = undecided = 0
    visited = None
    evaluating = Evaluating(statement)
    is_dear = evaluating.is_dear
    first: dict[Outcome, Point] = {}
    obstacle = None
    for done, point in enumerate(islice(statement.domain.grid(), most)):
        progress(done / most)
        must_go_on = statement.domain.is_swept_whole and not (close or first)
        is_spent = evaluating.steps_on_series > _DEAR_STEPS if is_dear else evaluating.tied_terms > tied_terms
        if is_spent and not must_go_on:
            visited = done
            break
        found = evaluating.probe(point)
        if found.outcome is Outcome.HOLDS:
            held += 1
        elif found is CLOSE:
            close += 1
        elif found.outcome is not Outcome.OUTSIDE_DOMAIN:
            first.setdefault(found.outcome, point)
            obstacle = obstacle or (found if found.outcome is Outcome.UNDECIDED else None)
            undecided += found.outcome is Outcome.UNDECIDED
            if found.outcome is Outcome.FAILS or found.too_large or undecided == _MAX_UNDECIDED:
                break
    worst = next(
        (first[x] for x in (Outcome.FAILS, Outcome.UNDECIDED, Outcome.UNDEFINED) if x in first), None
    )
    if worst is None:
        return Sweep(held, close, visited, None)
    if is_dear and obstacle and Outcome.FAILS not in first:  # A second look would be no better.
        return Sweep(held, close, visited, replace(obstacle, point=plain(worst)))
    witness = evaluating.explain(worst)
    if witness.outcome is not Outcome.UNDECIDED and worst and is_ordered(statement.domain):
        witness = replace(
            witness, first=not (undecided or close) and is_first_if_swept(statement.domain, worst)
        )
    return Sweep(held, close, visited, witness)
