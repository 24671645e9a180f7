"""Tests each relation in turn, and says what became of it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.algebra.effort import Effort, Exhausted
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.outcomes import Evaluation, Outcome
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.reading import Reading
from sigcodes.proofs.statements.language.tokens import Token
from sigcodes.proofs.statements.language.tree import RELATIONS, Tree, arguments, is_asymptotic, operation
from sigcodes.proofs.statements.language.typesetting import as_latex
from sigcodes.proofs.statements.operators.binders import is_dear
from sigcodes.proofs.statements.operators.operator import is_integer
from sigcodes.proofs.statements.proving.goal import Trust
from sigcodes.proofs.statements.refuting.evaluating import Evaluating
from sigcodes.proofs.statements.refuting.witnesses import WitnessSearch
from sigcodes.proofs.statements.reviewing.approximations import loosened, right_digits
from sigcodes.proofs.statements.reviewing.confirming import confirmation, trust_without_points
from sigcodes.proofs.statements.reviewing.points import Measuring, Seen
from sigcodes.proofs.statements.reviewing.relations import E_BASE, Relation, Role, Says, as_written, in_base
from sigcodes.proofs.statements.reviewing.results import Assumption, Finding, Hypotheses, Result
from sigcodes.proofs.statements.reviewing.setting import Guess, Setting
from sigcodes.proofs.statements.reviewing.suspecting import Excused, suspicion
from sigcodes.proofs.statements.reviewing.trials import Trial

_STEPS_FOR_A_LINK = 4_000_000  # A million take about a second. Most links use a few thousand.
_LONGEST_FRACTION = 11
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
        self._measuring = Measuring(Effort(), is_dear(relation.tree or 0))
        stated = [x.tree for x in relation.premises if x.says is Says.BASE]
        self._bases = stated[:1] or [2, E_BASE]  # Where the paper does not say, either may be meant.

    def finding(self) -> Finding:
        relation = self._relation
        if (role := _restated(relation) or relation.role) in _NO_CLAIM:
            result, reason = _NO_CLAIM[role]
            return self._found(result, reason=reason)
        if relation.tree is None:
            return self._found(Result.UNREAD, reason=relation.reason)
        try:
            with self._measuring.effort.at_most(_STEPS_FOR_A_LINK):
                return self._tested(relation.tree)
            reason = "it takes too long to evaluate"
        except (Excused, InputError) as error:
            reason = str(error)
        except (RecursionError, Exhausted):
            reason = "it is too large to evaluate"
        return self._found(Result.UNSETTLED, reason=reason)

    def _found(self, result: Result, **more: Any) -> Finding:
        sign, written = self._relation.sign, self._relation.written
        return Finding(sign.file, sign.line, sign.start + 1, result, written, written, **more)

    def _under(self, setting: Setting, result: Result, link: Tree, *further: Tree, **more: Any) -> Finding:
        """`further` are conditions that were guessed."""
        assumed = (*setting.assumed, *(Assumption(_in_words(x), None, None) for x in further))
        found = self._found(result, assumed=assumed, hypotheses=setting.hypotheses(link, *further), **more)
        tree = in_base(link, setting.base)
        if self._relation.is_rough and operation(link) == "==":
            sides = arguments(tree)
            text, typeset = " ~= ".join(map(as_text, sides)), r" \approx ".join(map(as_latex, sides))
            return replace(found, statement=text, typeset=typeset, hypotheses=None)
        return replace(found, statement=as_text(tree), typeset=as_latex(tree))

    def _trials(self, link: Tree) -> list[Trial]:
        """One for each base that log may have."""
        first = self._trial(link, self._bases[0])
        return [first, *(self._trial(link, base) for base in self._bases[1:] if first.setting.has_bare_log)]

    def _trial(self, link: Tree, base: Tree) -> Trial:
        """A q that leaves the link without a value was wrongly guessed to count."""
        usual = Trial(link, self._relation.premises, base, self._measuring)
        if usual.valued() or not usual.setting.guessed:
            return usual
        return Trial(link, self._relation.premises, base, self._measuring, Guess.SMALL)

    def _tested(self, link: Tree) -> Finding:
        relation = self._relation
        if relation.random:
            return self._about_random_variables(link)
        if is_asymptotic(link) and not relation.is_rough:
            return self._about_growth(link)
        if operation(link) not in RELATIONS or is_asymptotic(link):
            raise Excused("it is no plain relation between numbers")
        trials = self._trials(link)
        if not relation.is_rough and (held := [trial for trial in trials if trial.holds()]):
            return self._held(held, is_the_only_reading=len(trials) == 1)
        if relation.is_rough or (relation.digits and not trials[0].setting.names):
            return self._approximate(link)
        if not all(trial.where(Seen.FAILS) for trial in trials):
            raise Excused("it has a value at too few of the points that satisfy what was read around it")
        return self._failed(trials)

    def _failed(self, trials: list[Trial]) -> Finding:
        (trial, point, mend), *_ = [suspicion(self._relation, each, self._judged) for each in trials]
        return self._suspect(trial, trial.link, trial.link, point, mend and f"{mend.words} ({mend.kind})")

    def _held(self, trials: list[Trial], is_the_only_reading: bool) -> Finding:
        """If it holds in two bases, either may be meant, so each needs its proof."""
        trial = trials[0]
        if (proof := confirmation(trial)) and all(map(confirmation, trials[1:])):
            found = self._under(proof.setting, Result.PROVED, trial.link, *proof.further, trust=proof.trust)
            return _in_either_base(found, trial) if trials[1:] else found
        if is_the_only_reading and trial.setting.names and not trial.setting.guessed:
            statement = trial.setting.statement(trial.link, *trial.integers)
            if (point := WitnessSearch(statement, lambda: None).quickly()) is not None:
                return self._failed([trial.with_point(point)])
        count = len(trial.valued())
        reason = f"it held at the {count} points that were tried, but no proof was found"
        return self._under(trial.setting, Result.HELD, trial.link, *trial.integers, reason=reason)

    def _suspect(self, trial: Trial, link: Tree, shown: Tree, point: Point, mend: str | None) -> Finding:
        witness = Evaluating(trial.setting.statement(link)).explain(point)
        if witness.outcome is not Outcome.FAILS:
            raise Excused("it seems to fail, but exact arithmetic did not confirm that")
        evidence = {"witness": witness.point, "sides": _comparable(witness), "mend": mend}
        return self._under(trial.setting, Result.SUSPECT, shown, *trial.integers, **evidence)

    def _approximate(self, equation: Tree) -> Finding:
        digits = self._relation.digits
        trials = self._trials(loosened(equation, digits))
        if trials[0].setting.names:
            raise Excused("it is an approximation with variables, which says nothing exact")
        for setting in (trial.setting for trial in trials):
            if digits and setting.statement(digits).outcome_at({}) is Outcome.HOLDS:
                return self._under(setting, Result.PROVED, digits, trust=(Trust.EVALUATION,))
        if not all(trial.where(Seen.FAILS) for trial in trials):
            raise Excused("its sides are close or have no value, and it does not say how close they must be")
        if not any(isinstance(side, tuple) for side in arguments(trials[0].setting.written_out(equation))):
            raise Excused("it only compares two numbers, as a change of units may")
        found, *_ = [suspicion(self._relation, trial, self._judged) for trial in trials]
        mend = None
        if digits:
            value = self._measuring.value(found.trial.setting.written_out(arguments(digits)[0]), {})
            mend = None if value is None else right_digits(float(value), digits)
        return self._suspect(found.trial, equation, digits or equation, {}, mend)

    def _about_growth(self, link: Tree) -> Finding:
        """No point refutes it, so it is never a suspect."""
        for base in self._bases:
            setting = Setting([link], self._relation.premises, base)
            if not setting.growing:
                raise Excused("it speaks of growth, and does not show which variable grows")
            if trust := trust_without_points(setting.statement(link)):
                return self._under(setting, Result.PROVED, link, trust=trust)
            if not setting.has_bare_log:
                break
        raise Excused("it speaks of growth or of a limit, and no proof was found")

    def _about_random_variables(self, link: Tree) -> Finding:
        """How they depend on each other is mostly said in words, so it is never a suspect."""
        names, text = ", ".join(self._relation.random), as_text(link)
        ranges = (f"random {names}",)
        if not (trust := trust_without_points(Statement(Reading(link, text), Domain(ranges)))):
            raise Excused("it may rest on how its random variables depend on each other")
        assumed = (Assumption(f"{names}: random, with finitely many values", None, None),)
        found = self._found(Result.PROVED, assumed=assumed, trust=trust, hypotheses=Hypotheses(link, ranges))
        return replace(found, statement=text, typeset=as_latex(link))


def _in_either_base(found: Finding, trial: Trial) -> Finding:
    either = Assumption("log is to base 2 or e", None, None)
    assumed = tuple(either if x.text == trial.setting.guessed_base else x for x in found.assumed)
    return replace(found, statement=as_written(trial.link), assumed=assumed)


def _restated(relation: Relation) -> Role | None:
    """The role of the premise that it only repeats, if there is one."""
    for premise in relation.premises:
        if premise.says is Says.VALUE and relation.tree == ("==", *premise.names, premise.tree):
            return Role.DEFINITION
        if premise.says is Says.BOUND and relation.tree == premise.tree:
            return Role.CONDITION
    return None


def _in_words(condition: Tree) -> str:
    number = arguments(condition)[-1]
    return f"{as_text(number)} is an integer" if condition == is_integer(number) else as_text(condition)


def _comparable(witness: Evaluation) -> str:
    """Fractions become decimals if one side is a decimal, or is long."""

    def as_decimal(side: str | None) -> str | None:
        if not re.fullmatch(r"-?\d{1,200}/\d{1,200}", side or ""):
            return side
        shown = f"{float(exact := Fraction(side or 0)):.10g}"
        return shown if Fraction(shown) == exact else f"{shown}..."

    if any("." in side or len(side) > _LONGEST_FRACTION for side in (witness.left, witness.right) if side):
        witness = replace(witness, left=as_decimal(witness.left), right=as_decimal(witness.right))
    return witness.finding
