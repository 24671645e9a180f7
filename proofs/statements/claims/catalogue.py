"""A set of claims that refer to one another."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.claims.claim import Claim
from sigcodes.proofs.statements.claims.results import Correction, Erratum, Unchecked
from sigcodes.proofs.statements.claims.source import ClaimError
from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.proving.goal import Lemma


class Marked(NamedTuple):
    """What a draft has besides its claims. A mistake in one of its marks stops no other."""

    mistakes: list[str]
    chains: dict[str, Tree | None]  # By id, all that each says. None if its claim says no less.


class Catalogue:
    """Claims by id, in order.

    Claims hold closures, so they cannot travel to a worker. `origin` tells it how to build them again:
    (module, function, *text arguments). Without one, the claims are decided in this process.
    """

    def __init__(
        self,
        title: str,
        claims: Iterable[Claim],
        *,
        origin: Sequence[str] = (),
        unchecked: Iterable[Unchecked] = (),
        errata: Iterable[Erratum] = (),
        corrections: Iterable[Correction] = (),
        draft: Marked | None = None,
    ) -> None:
        self.title, self.origin, self.draft = title, list(origin), draft
        self.unchecked, self.errata, self.corrections = tuple(unchecked), tuple(errata), tuple(corrections)
        self.claims: dict[str, Claim] = {}
        for claim in claims:
            self._add(claim)
        if not self.claims:
            raise InputError("there are no claims to audit")
        for claim in self.claims.values():
            for other in filter(None, (*claim.step_ids, claim.repaired_id, *claim.repaired_by)):
                if other not in self.claims:
                    close = get_close_matches(other, self.claims.keys() - {claim.id}, n=1)
                    hint = f"; did you mean {close[0]}?" if close else ""
                    unknown = f"{claim.id} refers to {other}, which is not among the claims{hint}"
                    raise ClaimError(unknown, claim.source)
        self.in_dependency_order({claim.id: claim.step_ids for claim in self.claims.values()})

    def in_dependency_order(self, needs: dict[str, tuple[str, ...]]) -> list[str]:
        try:
            return list(TopologicalSorter(needs).static_order())
        except CycleError as error:
            circle = error.args[1]
            message = f"claims rest on each other in a circle: {' -> '.join(circle)}"
            raise ClaimError(message, self.claims[circle[0]].source) from error

    def _add(self, claim: Claim) -> None:
        """Add the claim, after any that it holds as objects."""
        if not isinstance(claim, Claim):
            raise ClaimError(f"expected a Claim, not {type(claim).__name__}")
        if self.claims.get(claim.id) is claim:
            return
        for other in (*claim.rests_on, claim.repairs):
            if isinstance(other, Claim):
                self._add(other)
        if claim.id in self.claims:
            raise ClaimError(f"two claims have the id {claim.id}", claim.source)
        self.claims[claim.id] = claim

    def lemmas_for(self, claim: Claim) -> tuple[Lemma, ...]:
        """What the claim rests on, where that is a formula."""
        steps = (self.claims[name] for name in claim.step_ids)
        return (*(Lemma(x.id, x.tree, x.domain) for x in steps if x.tree is not None), *claim.cited_lemmas)

    def __getitem__(self, claim_id: str) -> Claim:
        if claim_id not in self.claims:
            close = get_close_matches(str(claim_id), self.claims, n=1)
            hint = f"did you mean {close[0]}?" if close else "`sigcodes audit` lists them"
            raise InputError(f"there is no claim {claim_id!r}; {hint}")
        return self.claims[claim_id]

    def select(self, ids: Sequence[str], former: Iterable[str] = ()) -> list[str]:
        """Those claims and the parts beneath them, in order. No ids means all. `former` ids may be gone."""
        for name in ids:
            if not beneath([name], [*self.claims, *former]):
                self[name]
        return beneath(ids, self.claims)


def parts(statement: str, names: str) -> tuple[str, ...]:
    """The ids of these parts of a statement. Spaces separate the names."""
    return tuple(f"{statement}/{name}" for name in names.split())


def beneath(ids: Sequence[str], names: Iterable[str]) -> list[str]:
    prefixes = tuple(f"{name}/" for name in ids)
    return [name for name in names if not ids or f"{name}/".startswith(prefixes)]
