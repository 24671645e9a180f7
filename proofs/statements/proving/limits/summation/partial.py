"""The expansion of a sum up to n, but for its constant."""

from dataclasses import dataclass, field
from fractions import Fraction

from sigcodes.proofs.statements.language.tree import Tree, substituted
from sigcodes.proofs.statements.proving.limits.algebra.forms import Form
from sigcodes.proofs.statements.proving.limits.translator import Translator


@dataclass
class Partial:
    """The sum of `summand` up to n is a constant, plus the c*G(n), plus `rest` times a number in `spread`."""

    summand: Tree
    terms: list[tuple[Form, Tree]] = field(default_factory=list)
    rest: Tree = 0
    spread: tuple[Fraction, Fraction] = (Fraction(-1), Fraction(1))

    def at(self, terms: Translator, place: Tree) -> Form:
        def value(tree: Tree) -> Form:
            return terms.of(substituted(tree, {terms.germs.variable: place}))

        swing = terms.varying(("error", self.summand, terms.germs.tree(terms.of(place))), *self.spread)
        return Form.sum(c * value(tree) for c, tree in self.terms) + swing * value(self.rest)
