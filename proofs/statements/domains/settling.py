"""Drops the choices in a written-out probability that the domain plainly settles.

So Pr[X >= k] for k=0..n is a sum from k, and not from max(k, 0). The checker's calculus of signs decides.
"""

from contextlib import suppress

from sigcodes.checkers.fields import Rejected, Unreadable
from sigcodes.checkers.numbers.polynomials import OutOfReach
from sigcodes.checkers.terms.atoms import Atoms
from sigcodes.checkers.terms.factors import factorer
from sigcodes.checkers.terms.goals import goals, unless_evident
from sigcodes.checkers.terms.hints import Lemma
from sigcodes.checkers.terms.regions import bare
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.language.stored import as_json
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    TRUE,
    Tree,
    arguments,
    conjunction,
    conjuncts,
    uses,
    variables,
)


def settled(tree: Tree, domain: Domain) -> Tree:
    if not any(len(arguments(part)) == 2 for part in uses(tree, "cases")):
        return tree
    return _Settling(domain).tree(tree, frozenset(), is_within=False)


class _Settling:
    def __init__(self, domain: Domain) -> None:
        self._sorts = [[name, "integer" if x.is_whole else "real"] for name, x in domain.ranges.items()]
        self._conditions = [as_json(each) for each in domain.conditions()]
        self._atoms = Atoms(factorer([]), lambda: None)

    def tree(self, tree: Tree, bound: frozenset[str], is_within: bool) -> Tree:
        """Only within a case with one branch, which is how a probability is written out."""
        match tree:
            case (binder, name, over, body) if binder in BINDERS:
                return (
                    binder,
                    name,
                    self.tree(over, bound, is_within),
                    self.tree(body, bound | {name}, is_within),
                )
            case (word, *parts):
                is_within |= word == "cases" and len(parts) == 2
                found = (word, *(self.tree(part, bound, is_within) for part in parts))
                return self._chosen(found, bound) if is_within else found
        return tree

    def _chosen(self, tree: Tree, bound: frozenset[str]) -> Tree:
        def holds(statement: Tree) -> bool:
            return statement == TRUE or (not variables(statement) & bound and self._is_evident(statement))

        match tree:
            case ("cases", when, then, *others):
                if not (doubts := [each for each in conjuncts(when) if not holds(each)]):
                    return then  # type: ignore[no-any-return]
                if others and holds(("not", when)):
                    return self._chosen(("cases", *others), bound)
                return ("cases", conjunction(doubts), then, *others)
            case ("max" | "min" as word, a, b):
                sign = ">=" if word == "max" else "<="
                return next((x for x, y in ((a, b), (b, a)) if holds((sign, x, y))), tree)
            case ("abs", x) if holds((">=", x, 0)):
                return x  # type: ignore[no-any-return]
            case ("floor" | "ceil", x) if holds(("==", tree, x)):
                return x  # type: ignore[no-any-return]
        return tree

    def _is_evident(self, statement: Tree) -> bool:
        with suppress(Rejected, Unreadable, OutOfReach):
            record = {"variables": self._sorts, "domain": self._conditions, "statement": as_json(statement)}
            claim = Lemma.read(record)
            return not unless_evident(goals(bare(self._atoms, claim.is_whole), claim.tree))
        return False
