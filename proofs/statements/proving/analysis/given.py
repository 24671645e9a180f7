"""Plans that lean on something outside the proof: a lemma that the claim rests on, or Z3."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from sigcodes.checkers.fields import Rejected
from sigcodes.checkers.rules import premises
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.hints import Lemma as Given
from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.intervals import Reals
from sigcodes.proofs.statements.domains.ranges import Sort
from sigcodes.proofs.statements.language.stored import as_json
from sigcodes.proofs.statements.language.tree import Tree, conjunction
from sigcodes.proofs.statements.proving.analysis.arithmetic import subtractions
from sigcodes.proofs.statements.proving.analysis.plans import OBSTACLES, Plan, is_algebraic, lemma_of, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.analysis.search import Search
from sigcodes.proofs.statements.proving.analysis.typesetting import in_language
from sigcodes.proofs.statements.proving.by_solver import by_solver
from sigcodes.proofs.statements.proving.goal import Goal, Lemma, Proof, Stuck
from sigcodes.proofs.statements.proving.instances import instances

_WORK_OF_A_QUESTION = 8_000  # About what asking Z3 costs.
_MAX_TERMS_FOR_Z3 = 60


def as_record(tree: Tree, domain: Domain) -> dict[str, Any]:
    """As a certificate states it. What holds for all real numbers holds for all fractions."""
    is_whole = {name: x.sort is Sort.INTEGER for name, x in domain.ranges.items()}
    return lemma_of(is_whole, [as_json(each) for each in domain.conditions()], as_json(tree))


class Outside:
    """`records[i]` is the given lemma number i + 1, and `sources[i]` says why it holds."""

    def __init__(self, goal: Goal, search: Search) -> None:
        self._goal, self._search = goal, search
        self.records: list[dict[str, Any]] = []
        self.sources: list[Lemma | Proof] = []
        for lemma in goal.lemmas:
            if all(x.sort in (Sort.INTEGER, Sort.REAL) for x in lemma.domain.ranges.values()):
                with suppress(Rejected):
                    self._add(as_record(lemma.tree, lemma.domain), lemma)

    def _add(self, record: dict[str, Any], source: Lemma | Proof) -> int:
        self._search.given.append(Given.read(record))
        self.records.append(record)
        self.sources.append(source)
        return len(self.records)

    def lemmas(self, goal: Relation, probes: Probes) -> Iterator[Plan]:
        region = goal.region
        for number, lemma in enumerate(self.sources, 1):
            if not isinstance(lemma, Lemma):
                continue
            known, tree = set(region.variables), in_language(goal.tree)
            found = [*instances(lemma, tree, known), *instances(lemma, self._goal.tree, known)]
            for values in (each for place, each in enumerate(found) if each not in found[:place]):
                use = step("lemma", number=number, at={name: as_json(x) for name, x in values.items()})
                with suppress(*OBSTACLES):
                    told = premises(goal, use, self._search.given)[-1].region
                    yield Plan((use, step("signs")))
                    for value, _ in told.facts[len(region.facts) :]:
                        yield from (Plan((use, each)) for each in subtractions(region, goal.value, value))
                        yield Plan((use, step("subtract", known=region.atoms.tree(value), times=1)))

    def solver(self, goal: Relation, probes: Probes) -> Iterator[Plan]:
        region, atoms = goal.region, goal.region.atoms
        if not is_algebraic(atoms, goal.value) or len(goal.value.terms) > _MAX_TERMS_FOR_Z3:
            return
        atoms.spend(_WORK_OF_A_QUESTION)
        conditions = region.conditions()
        where = conjunction([in_language(each) for each in conditions]) if conditions else None
        with suppress(Stuck, InputError):
            domain = Domain({name: Reals(None, None) for name in region.variables}, where)
            proof = by_solver(Goal(in_language(goal.tree), domain, tick=self._goal.tick))
            lemma = lemma_of(dict.fromkeys(region.variables, False), conditions, goal.tree)
            number = self._add(lemma, proof)
            yield Plan((step("lemma", number=number, at={name: name for name in region.variables}),), 0)
