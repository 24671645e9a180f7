"""Attaches a scripted proof to a claim, and lets a script use other claims and axioms."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.evidence import Evidence, evidence_of
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.ranges import Range
from sigcodes.proofs.statements.language.symbolic import Expression, from_sympy
from sigcodes.proofs.statements.proving.goal import Goal, Lemma
from sigcodes.proofs.statements.proving.scripted.script import Fact, Steps, by_script


@dataclass(frozen=True)
class Axiom:
    """A definition or a textbook theorem. Every proof that uses it lists `text` among its assumptions."""

    text: str
    formula: Expression
    over: Mapping[str, Range] = field(default_factory=dict)

    def __call__(self, **values: Any) -> Fact:
        lemma = Lemma(self.text, from_sympy(self.formula), Domain({}), is_cited=True)
        return Fact(self.text, self.formula, self.over, values=values, lemma=lemma)


def use(claim: Claim, **values: Any) -> Fact:
    """Another claim, with some variables replaced. The proof counts only if that claim is proved."""
    assert claim.tree is not None
    lemma = Lemma(claim.id, claim.tree, claim.domain)
    return Fact(claim.id, claim.tree, claim.domain.ranges, claim.domain.where, values, lemma=lemma)


@dataclass(frozen=True)
class ScriptedProof:
    """An argument. `script` takes its steps, and returns the facts from which the statement follows."""

    script: Callable[[Steps], Sequence[Fact]]
    induction_on: Expression = None

    def __call__(self, claim: Claim, _: tuple[Evidence, ...]) -> Evidence:
        assert claim.tree is not None
        return evidence_of(
            claim.id, by_script(self.script, self.induction_on), Goal(claim.tree, claim.domain)
        )


def follows_from(*facts: Fact) -> ScriptedProof:
    """A proof in one step."""
    return ScriptedProof(lambda _: facts)
