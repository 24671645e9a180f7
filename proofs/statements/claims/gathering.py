"""Gathers the evidence about one claim. It depends on no other claim's result."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from math import inf

from sigcodes.exact.errors import InputError
from sigcodes.proofs.runtime import Stopped
from sigcodes.proofs.statements.claims.certificate import with_certificate
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import (
    FALLEN,
    STANDING,
    Evidence,
    Method,
    Verdict,
    against,
    evidence_of,
)
from sigcodes.proofs.statements.claims.vacuity import doubt_about_conditions, is_empty
from sigcodes.proofs.statements.domains.domain import MAX_GRID, Domain
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.scope import Kind
from sigcodes.proofs.statements.language.tree import Tree, operation
from sigcodes.proofs.statements.operators.binders import is_dear
from sigcodes.proofs.statements.proving.goal import Goal, Lemma, Trust
from sigcodes.proofs.statements.refuting.sampling import sample
from sigcodes.proofs.statements.refuting.spreading import spread
from sigcodes.proofs.statements.refuting.sweep import sweep
from sigcodes.proofs.statements.refuting.witnesses import WitnessSearch

# Called with the fraction of the work done. It may raise, to stop the work.
Progress = Callable[[float], None]

_LARGE_GRID = 20_000  # A larger one that cannot settle the claim waits until a proof has been tried.
_FIRST_LOOK = 2_000  # Points of such a grid that are swept before the proof.
_FIRST_TIED_TERMS, _TIED_TERMS = 5_000, 30_000  # Before a proof is tried, and after. The first take a second.


class Gathering:
    """`evidence` grows as `run` goes, so what was established survives a timeout.

    Of a claim that is not shown only the verdict matters, so its witness is neither improved nor certified.
    """

    def __init__(
        self,
        claim: Claim,
        lemmas: tuple[Lemma, ...] = (),
        progress: Progress = lambda _: None,
        is_shown: bool = True,
    ) -> None:
        self._claim, self._lemmas, self._progress = claim, lemmas, progress
        self.evidence: list[Evidence] = []
        self._grid_holds, self._was_cut_short, self._is_shown = False, False, is_shown

    def run(self) -> tuple[Evidence, ...]:
        formal = self._claim.formal
        with self._claim.taking_the_blame():
            doubt = formal and (formal.unread or doubt_about_conditions(formal, self._supported))
        if not doubt:
            return self._run()
        try:
            self.evidence[:] = self._run()
        finally:  # What holds of a part, or of no point, says nothing of the claim.
            kept = [x for x in self.evidence if x.supports not in STANDING]
            is_against = any(x.supports in FALLEN for x in kept)
            self.evidence[:] = [*(kept if is_against else ()), Evidence(Method.SWEEP, None, doubt)]
        return tuple(self.evidence)

    def _supported(self, tree: Tree, domain: Domain) -> set[Verdict | None]:
        claim = Claim("condition", tree, over=domain.ranges, where=domain.where)
        try:
            found = Gathering(claim, progress=lambda _: self._progress(0.0), is_shown=False).run()
        except InputError:  # The claim itself meets this too, and says it better.
            return set()
        return {each.supports for each in found}

    def _run(self) -> tuple[Evidence, ...]:
        claim = self._claim
        with claim.taking_the_blame():
            if claim.formal is None:
                self._argue()
            elif Kind.RANDOM in claim.domain.scope.values():
                from sigcodes.proofs.statements.claims.random_variables import information_evidence

                self.evidence += information_evidence(claim.id, claim.formal, self._tick)
                self._argue()
                return tuple(self.evidence)
            elif claim.formal.is_asymptotic:
                from sigcodes.proofs.statements.claims.large_values import asymptotic_evidence

                for each in asymptotic_evidence(claim.id, claim.formal, self._tick, self._lemmas):
                    self.evidence.append(each)
                self._argue()
            elif pairs := spread(claim.formal):
                self._examine_shapes(claim.formal, pairs)
            else:
                self._examine(claim.formal)
        return with_certificate(claim, tuple(self.evidence)) if self._is_shown else tuple(self.evidence)

    def swept_again(self, earlier: Evidence) -> tuple[list[Evidence], bool]:
        """What the same sweep finds now, and whether the whole grid holds."""
        assert self._claim.formal
        domain = self._claim.domain
        size = domain.grid_size()
        most = size if earlier.details["grid"] == domain.describe().swept else _FIRST_LOOK
        return list(self._sweep(self._claim.formal, size, min(most, MAX_GRID))), self._grid_holds

    def _tick(self) -> None:
        self._progress(1.0)

    def _supports(self, *verdicts: Verdict) -> bool:
        return any(each.supports in verdicts for each in self.evidence)

    def _examine_shapes(self, statement: Statement, pairs: list[Statement]) -> None:
        """What holds at the pairs of points proves nothing here, since that is a little weaker."""
        assert statement.tree is not None
        searches = [Gathering(self._claim, (), self._progress, self._is_shown) for _ in pairs]
        for search, each in zip(searches, pairs, strict=True):
            search.evidence += search._sweep(each, each.domain.grid_size(), _FIRST_LOOK)
            if not search._supports(Verdict.REFUTED):
                search.evidence += search._sample(each)
        attempt = cache(lambda: self._attempt(statement))
        for search, each in zip(searches, pairs, strict=True):
            if not self._supports(Verdict.PROVED, Verdict.REFUTED):
                search._search(each, attempt)
                self.evidence += [
                    _of_a_consequence(x, each) for x in search.evidence if x not in self.evidence
                ]
        self._argue()

    def _attempt(self, statement: Statement) -> Evidence:
        from sigcodes.proofs.statements.proving.methods import prove  # A finite check does without it.

        assert statement.tree is not None
        goal = Goal(statement.tree, statement.domain, self._lemmas, self._grid_holds, self._tick)
        if operation(statement.tree) == "exists":
            from sigcodes.proofs.statements.claims.large_values import against_every_choice

            if refuted := against_every_choice(self._claim.id, statement, self._tick):
                return refuted
        return evidence_of(self._claim.id, prove, goal)

    def _examine(self, statement: Statement) -> None:
        domain, size = statement.domain, statement.domain.grid_size()
        is_exhaustive = domain.is_swept_whole and size <= MAX_GRID
        most = MAX_GRID if self._claim.arguments else _LARGE_GRID  # Arguments may need the sweep's witness.
        waits = size > most and not is_exhaustive and statement.tree is not None
        if size > MAX_GRID and statement.tree is None:
            raise _too_many_points(statement)
        self.evidence += self._sweep(statement, size, _FIRST_LOOK if waits else size, _FIRST_TIED_TERMS)
        waits |= self._was_cut_short
        if not is_exhaustive and not self._supports(Verdict.REFUTED):
            self.evidence += self._sample(statement)
        if not self.evidence and (
            is_exhaustive or statement.tree is None or is_empty(domain, self._supported)
        ):
            raise _no_points(statement)
        self._argue()
        if statement.tree is None or self._has_unconditional_proof():
            return
        if is_exhaustive and (self._supports(Verdict.REFUTED) or not _may_need_a_proof(statement)):
            return
        self._search(statement, lambda: self._attempt(statement))
        if waits and not is_dear(statement.tree) and not self._supports(Verdict.PROVED, *FALLEN):
            if size <= MAX_GRID:
                others = [each for each in self.evidence if each.method is not Method.SWEEP]
                self.evidence[:] = [*self._sweep(statement, size, size, _TIED_TERMS), *others]
            elif domain.is_swept_whole:
                raise _too_many_points(statement)

    def _has_unconditional_proof(self) -> bool:
        return any(each.supports is Verdict.PROVED and not each.assumes for each in self.evidence)

    def _argue(self) -> None:
        for argument in self._claim.arguments:
            self._tick()
            if further := argument(self._claim, tuple(self.evidence)):
                self.evidence.append(further)

    def _sweep(
        self, statement: Statement, size: int, most: int, tied_terms: float = inf
    ) -> Iterator[Evidence]:
        grid, done = statement.domain.describe().swept, 0.0

        def progress(fraction: float) -> None:
            nonlocal done
            self._progress(done := fraction)

        try:
            held, close, stopped_at, witness = sweep(
                statement, most, progress, inf if self._claim.arguments else tied_terms
            )
        except (Stopped, KeyboardInterrupt):
            if visited := round(done * most):
                summary = f"No failure was found at the first {visited:,} points of {grid}."
                self.evidence.append(Evidence(Method.SWEEP, None, summary))
            raise
        most, self._was_cut_short = (most, False) if stopped_at is None else (stopped_at, True)
        grid = grid if most >= size else f"the first {most:,} points of {grid}"
        details = {"grid": grid, "held": held}
        self._grid_holds = most >= size and witness is None and not close
        if witness:
            yield against(Method.SWEEP, witness, details)
        elif close:
            place = f"on {grid}" if statement.domain.ranges else "by evaluation"
            summary = f"No failure was found {place}, but {f'at {close:,} points ' * bool(held)}"
            summary += "enclosures cannot confirm it."
            yield Evidence(Method.SWEEP, Verdict.CHECKED, summary, details=details, trust=(Trust.EVALUATION,))
        elif held and statement.domain.is_swept_whole and most >= size:
            way = "rigorous" if statement.tree and is_dear(statement.tree) else "exact"
            summary = (
                f"Holds at all {held:,} points of its domain." if held > 1 else f"Holds, by {way} evaluation."
            )
            yield Evidence(Method.SWEEP, Verdict.PROVED, summary, details=details, trust=(Trust.EVALUATION,))
        elif held:
            place = f"all {held:,} points of {grid}" if most >= size else grid
            summary = f"Holds at {place}{'' if statement.domain.where is None else ' in its domain'}."
            yield Evidence(Method.SWEEP, Verdict.CHECKED, summary, details=details, trust=(Trust.EVALUATION,))

    def _sample(self, statement: Statement) -> Iterator[Evidence]:
        sought = [Outcome.FAILS] if self._supports(Verdict.UNDEFINED) else [Outcome.FAILS, Outcome.UNDEFINED]
        held, skipped, witness = sample(statement, self._claim.samples, sought, self._tick)
        reach = statement.domain.describe().sampled
        if witness:
            yield against(Method.SAMPLING, witness, {"reach": reach})
        elif held or skipped:
            summary = f"Holds at {held} random points of {reach}."
            summary += f" At {skipped} more it could not be evaluated." if skipped else ""
            yield Evidence(
                Method.SAMPLING, None, summary, details={"reach": reach, "held": held, "skipped": skipped}
            )

    def _search(self, statement: Statement, attempted: Callable[[], Evidence]) -> None:
        """A proof goes after the evidence so far, and a better witness in front of it."""
        assert statement.tree is not None
        failure = next(
            (x.witness for x in self.evidence if x.supports is Verdict.REFUTED and x.witness), None
        )
        if failure and (failure.first or not self._is_shown):
            return
        search, sought = WitnessSearch(statement, self._tick), Outcome.FAILS
        is_undefined, attempt = self._supports(Verdict.UNDEFINED), None
        point = statement.domain.read(failure.point) if failure else search.quickly()
        if point is None and not is_undefined:
            attempt = attempted()
            if attempt.supports and not attempt.uses and not attempt.assumes:
                self.evidence.append(attempt)
                return
        point = point or search.thoroughly()
        if point is None and not is_undefined:
            point, sought = search.undefined(), Outcome.UNDEFINED
        if point is None:
            self.evidence += [attempt] if attempt else []
        elif (best := search.best(point, sought)) != failure:
            self.evidence.insert(0, against(Method.SEARCH, best, {}))


def _may_need_a_proof(statement: Statement) -> bool:
    """Whether a sweep of all its points may leave a tie that only algebra can settle."""
    return statement.tree is not None and (is_dear(statement.tree) or not statement.domain.ranges)


def _of_a_consequence(evidence: Evidence, consequence: Statement) -> Evidence:
    if (witness := evidence.witness) and witness.outcome is Outcome.FAILS:
        reason = f"it would need {consequence.text}"
        return against(evidence.method, replace(witness, reason=reason), evidence.details)
    is_swept = evidence.method is Method.SWEEP and evidence.supports is Verdict.PROVED
    return replace(evidence, supports=Verdict.CHECKED) if is_swept else evidence


def _too_many_points(statement: Statement) -> InputError:
    return InputError(
        f"the grid has more than {MAX_GRID:,} points: narrow {statement.domain.describe().swept}"
    )


def _no_points(statement: Statement) -> InputError:
    whole, grid, _ = statement.domain.describe()
    is_decided = statement.tree is not None and statement.domain.where is not None
    is_sure = statement.domain.is_swept_whole or is_decided
    hint = f" in the part that is swept, {grid}: start its ranges where the condition begins to hold"
    return InputError(f"the domain {whole} has no points{'' if is_sure else hint}")
