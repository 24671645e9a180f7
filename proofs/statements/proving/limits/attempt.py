"""One case of a question: its leading terms are found, and then mpmath must agree."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.algebra.effort import Effort
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.intervals import Interval
from sigcodes.proofs.statements.domains.ranges import AllIntegers, Integers, Range
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import Tree, conjunction, substituted, uses, variables
from sigcodes.proofs.statements.proving.goal import Goal, Stuck, Trust
from sigcodes.proofs.statements.proving.limits.algebra.forms import Form, Symbol, Unresolved
from sigcodes.proofs.statements.proving.limits.algebra.germs import Germs
from sigcodes.proofs.statements.proving.limits.cases import Case
from sigcodes.proofs.statements.proving.limits.far.agreement import farthest_agreement
from sigcodes.proofs.statements.proving.limits.question import Question
from sigcodes.proofs.statements.proving.limits.setting import Residue, Setting
from sigcodes.proofs.statements.proving.limits.terms import Terms
from sigcodes.proofs.statements.proving.limits.truth import Finding, TruthByExpansion
from sigcodes.proofs.statements.proving.methods import prove

_LENGTHS = (3, 6, 10)  # Terms of a sum's expansion, in one try after another.
_MAX_MODULUS = 60  # Each class of n is expanded by itself.
_MAX_SIDE_PROOFS = 8  # Each is a whole run of the prover.
_POINTS_CONFIRMED = 2  # Values of the parameters at which mpmath must agree.
_POINTS_TRIED = 5  # At some, mpmath loses its digits too soon.


@dataclass
class Attempt:
    question: Question
    case: Case
    effort: Effort

    def __post_init__(self) -> None:
        self.doubts: list[Form] = []
        self.trust: set[Trust] = set()
        self._asked: dict[Tree, bool] = {}

    def finding(self) -> Finding:
        """On the classes of n. If that is stuck, split n by a modulus, or lengthen each sum."""
        tree, modulus, lengths = self._fixed(self.question.tree), 1, list(_LENGTHS)
        while True:
            setting = self._setting(lengths[0])
            residues = [Residue(r, modulus, modulus) for r in range(modulus)]
            try:
                return TruthByExpansion(*self._classes(setting, residues)).truth(tree)
            except (RecursionError, OverflowError) as error:
                raise Unresolved("the formula is too large to expand") from error
            except Unresolved:
                self.doubts += setting.germs.doubts
                wanted = max(residue.wanted for residue in residues)
                if modulus < wanted <= _MAX_MODULUS:
                    modulus = wanted
                elif setting.is_truncated and len(lengths) > 1:
                    del lengths[0]
                else:
                    raise

    def _fixed(self, tree: Tree) -> Tree:
        return substituted(tree, self.case.tied)

    def _setting(self, length: int) -> Setting:
        germs = Germs(self.question.variable, self.effort.spend, lambda tree: self._proves(tree, {}))
        setting = Setting(germs, self._proves, length, is_retried=length > _LENGTHS[0])
        for name, values in self.case.ranges.items():
            if isinstance(values, Integers | AllIntegers | Interval):
                ends = getattr(values, "low", None), getattr(values, "high", None)
                low, high = (None if x is None else Terms(setting, None).of(self._fixed(x)) for x in ends)
                is_open = getattr(values, "open_low", False), getattr(values, "open_high", False)
                symbol = Symbol(name, low, high, is_open, values.is_whole, is_parameter=True)
                setting.parameters[name] = germs.symbol(symbol)
        return setting

    def _classes(self, setting: Setting, residues: list[Residue]) -> tuple[list[Terms], bool]:
        """Those that may meet the condition on n, and whether they all do."""
        if self.question.is_integer:
            classes = [Terms(setting, residue) for residue in residues]
        else:
            classes = [Terms(setting, None)]
        if not self.question.along:
            return classes, True
        kept, is_exact = [], True
        for terms in classes:
            try:
                kept += [terms] if terms.holds(self._fixed(conjunction(self.question.along))) else []
            except Unresolved:
                kept, is_exact = [*kept, terms], False
        if not kept:
            raise Unresolved(f"no large {self.question.variable} meets the condition")
        return kept, is_exact

    def _proves(self, tree: Tree, further: Mapping[str, Range]) -> bool:
        """The ranges alone mostly give the sign of a parameter's formula. The prover is for the rest."""
        is_plain = not uses(tree, "exp", "ln")
        if is_plain and not further and self.case.given is None and len(variables(tree)) < 2:
            return False
        key = (tree, *(values.describe(name).whole for name, values in further.items()))
        if key not in self._asked and len(self._asked) < _MAX_SIDE_PROOFS:
            self._asked[key] = False
            with suppress(Stuck, InputError):
                domain = Domain({**self.case.ranges, **further}, self.case.given)
                self.trust.update(prove(Goal(tree, domain, tick=self.effort.tick)).trust)
                self._asked[key] = True
        return self._asked.get(key, False)

    def confirm(self, finding: Finding) -> int | None:
        """The rung that mpmath reached for all its facts, if there are any. Raises `Unresolved`."""
        points = list(islice(self.case.points(), _POINTS_TRIED))
        if not points:
            raise Unresolved(f"no values were found with {self.case.text}")
        reached = []
        for fact in dict.fromkeys(finding.facts):
            found = (
                farthest_agreement(fact, self.question.variable, point, self.effort.tick) for point in points
            )
            rungs = list(islice((rung for rung in found if rung is not None), _POINTS_CONFIRMED))
            if len(rungs) < min(len(points), _POINTS_CONFIRMED):
                raise Unresolved(
                    f"by its expansion {'; '.join(map(str, finding.reasons))}, "
                    f"but mpmath's values of {as_text(fact.tree)} do not confirm that"
                )
            reached += rungs
        return min(reached, default=None)
