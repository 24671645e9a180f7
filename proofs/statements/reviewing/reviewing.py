"""Tests each relation in turn, and says what became of it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.algebra.effort import Effort, Exhausted
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tokens import Token
from sigcodes.proofs.statements.language.tree import RELATIONS, Tree, is_asymptotic, operation
from sigcodes.proofs.statements.language.typesetting import as_latex
from sigcodes.proofs.statements.refuting.evaluating import Evaluating
from sigcodes.proofs.statements.reviewing.confirming import confirmation, statement_of
from sigcodes.proofs.statements.reviewing.points import Measuring, Seen
from sigcodes.proofs.statements.reviewing.relations import E_BASE, Relation, Role, Says, in_base
from sigcodes.proofs.statements.reviewing.results import Assumption, Finding, Result
from sigcodes.proofs.statements.reviewing.setting import assumption
from sigcodes.proofs.statements.reviewing.suspecting import Excused, suspicion
from sigcodes.proofs.statements.reviewing.trials import Trial

_STEPS_FOR_A_LINK = 2_000_000  # A million take about a second. Most links use a few thousand.
_NO_CLAIM = {
    Role.CONDITION: (Result.CONDITION, "it is a condition, or only bounds a variable"),
    Role.DEFINITION: (Result.DEFINITION, "it is a definition"),
}


def findings(relations: Iterable[Relation]) -> Iterator[Finding]:
    judged: set[Token] = set()
    for relation in relations:
        finding = _Reviewing(relation, judged).finding()
        if finding.result is Result.SUSPECT or (finding.result is Result.PROVED and not finding.assumed):
            judged.add(relation.sign)
        yield finding


class _Reviewing:
    def __init__(self, relation: Relation, judged: set[Token]) -> None:
        self._relation, self._judged = relation, judged
        self._measuring = Measuring(Effort())
        self._base = next((x for x in relation.premises if x.says is Says.BASE), None)

    def finding(self) -> Finding:
        relation = self._relation
        if relation.role in _NO_CLAIM:
            result, reason = _NO_CLAIM[relation.role]
            return self._found(result, None, reason=reason)
        if relation.tree is None:
            return self._found(Result.UNREAD, None, reason=relation.reason)
        try:
            with self._measuring.effort.at_most(_STEPS_FOR_A_LINK):
                return self._tested(relation.tree)
            reason = "it takes too long to evaluate"
        except (Excused, InputError) as error:
            reason = str(error)
        except (RecursionError, Exhausted):
            reason = "it is too large to evaluate"
        return self._found(Result.UNSETTLED, in_base(relation.tree, self._bases()[0]), reason=reason)

    def _found(self, result: Result, tree: Tree | None, **more: Any) -> Finding:
        sign, written = self._relation.sign, self._relation.written
        found = Finding(sign.file, sign.line, sign.start + 1, result, written, written, **more)
        return found if tree is None else replace(found, statement=as_text(tree), typeset=as_latex(tree))

    def _bases(self) -> list[Tree]:
        """Where the paper does not say, either may be meant."""
        return [self._base.tree] if self._base else [2, E_BASE]

    def _has_bare_log(self, trial: Trial) -> bool:
        trees = [trial.link, *(x.tree for x in trial.setting.used)]
        return any(in_base(tree, 2) != in_base(tree, E_BASE) for tree in trees)

    def _tested(self, link: Tree) -> Finding:
        if is_asymptotic(link) or operation(link) not in RELATIONS:
            raise Excused(
                "it speaks of growth or of a limit" if is_asymptotic(link) else "it is no plain relation"
            )
        trials = [Trial(link, self._relation.premises, self._bases()[0], self._measuring)]
        if self._has_bare_log(trials[0]):
            trials += [Trial(link, self._relation.premises, x, self._measuring) for x in self._bases()[1:]]
        for trial in trials:
            if trial.holds():
                return self._held(trial)
        if not all(trial.where(Seen.FAILS) for trial in trials):
            raise Excused("it has a value at too few of the points that satisfy what was read around it")
        found, *_ = [suspicion(self._relation, trial, self._judged) for trial in trials]
        return self._suspect(
            found.trial, found.point, found.mend and f"{found.mend.kind}: {found.mend.words}"
        )

    def _held(self, trial: Trial) -> Finding:
        if proof := confirmation(trial):
            assumed = self._assumed(trial, proof.assumed)
            return self._found(Result.PROVED, self._as_read(trial), assumed=assumed, trust=proof.trust)
        count = len(trial.where(Seen.HOLDS, Seen.TIED))
        reason = f"it held at the {count} points that were tried, but no proof was found"
        return self._found(Result.HELD, self._as_read(trial), assumed=self._assumed(trial), reason=reason)

    def _suspect(self, trial: Trial, point: Point, mend: str | None) -> Finding:
        witness = Evaluating(statement_of(trial)).explain(point)
        if witness.outcome is not Outcome.FAILS:
            raise Excused("it seems to fail, but exact arithmetic did not confirm that")
        return self._found(
            Result.SUSPECT, self._as_read(trial), assumed=self._assumed(trial), witness=witness, mend=mend
        )

    def _as_read(self, trial: Trial) -> Tree:
        return in_base(trial.link, trial.base)

    def _assumed(self, trial: Trial, ranges: list[Assumption] | None = None) -> tuple[Assumption, ...]:
        found = [*(trial.setting.assumed if ranges is None else ranges)]
        found += [assumption(x) for x in self._relation.premises if x.says is Says.NOTATION]
        if self._has_bare_log(trial):
            guess = Assumption(f"log is to base {as_text(trial.base)}", None, None)
            found.append(assumption(self._base) if self._base else guess)
        return tuple(sorted(dict.fromkeys(found), key=lambda each: (each.line is None, each.line or 0)))
