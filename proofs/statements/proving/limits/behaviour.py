"""How a formula behaves for large n: in words for the reader, and as facts for mpmath to confirm."""

from dataclasses import dataclass
from typing import NamedTuple

from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import Tree, minus, variables
from sigcodes.proofs.statements.proving.limits import oscillation
from sigcodes.proofs.statements.proving.limits.algebra.constants import (
    ANY,
    NEGATIVE,
    NIL,
    POSITIVE,
    Signs,
    enclosure,
    sign_of,
)
from sigcodes.proofs.statements.proving.limits.algebra.forms import Form, Unresolved
from sigcodes.proofs.statements.proving.limits.algebra.writing import as_product
from sigcodes.proofs.statements.proving.limits.far.agreement import Behaviour, Fact
from sigcodes.proofs.statements.proving.limits.terms import Terms

_SIGN_WORDS = {
    (-1,): "below",
    (0,): "equal to",
    (1,): "above",
    (-1, 0): "at most",
    (0, 1): "at least",
    (-1, 1): "other than",
}


@dataclass(frozen=True)
class Growth:
    """Whether a formula is a coefficient times something that grows, and the coefficient's possible signs.

    If it does not grow, these are the signs of its limit points.
    """

    grows: bool
    signs: Signs


class Reason(NamedTuple):
    among: str  # The residue class, if there are several.
    subject: str
    says: str

    def __str__(self) -> str:
        return f"{self.among}{self.subject} {self.says}"


class Analysis:
    def __init__(self, terms: Terms) -> None:
        self.terms, self._germs = terms, terms.germs
        self.reasons: list[Reason] = []
        self.facts: list[Fact] = []

    def _say(self, subject: Tree, says: str) -> None:
        residue, n = self.terms.residue, self._germs.variable
        among = (
            f"for {n} % {residue.modulus} == {residue.remainder}, " if residue and residue.modulus > 1 else ""
        )
        self.reasons.append(Reason(among, as_text(subject), says))

    def _claim(self, tree: Tree, behaviour: Behaviour, signs: Signs = frozenset()) -> None:
        residue = self.terms.residue
        self.facts.append(
            Fact(tree, behaviour, signs, *((residue.remainder, residue.modulus) if residue else ()))
        )

    def sign(self, tree: Tree) -> int:
        sign = self._germs.sign(self.terms.of(tree))
        if variables(tree):
            self._claim(tree, Behaviour.HAS_SIGN, sign_of(sign))
        return sign

    def comparison(self, left: Tree, right: Tree) -> Signs:
        difference = minus(left, right)
        form = self.terms.of(difference)
        if (signs := self._germs.signs(form)) != ANY:
            lead = self._leading_term(form)
            gap = f", by about {lead.removeprefix('-')}" if lead and len(signs) == 1 and signs != NIL else ""
            self._say(left, f"ends up {_SIGN_WORDS[tuple(sorted(signs))]} {as_text(right)}{gap}")
            self._claim(difference, Behaviour.HAS_SIGN, signs)
        return signs

    def limit(self, tree: Tree) -> Form | float:
        """A constant, which holds the limit points if it varies, or an infinite float."""
        growth = self.growth(tree)
        if growth.grows and len(growth.signs) > 1:
            raise Unresolved(f"the sign of {as_text(tree)} was not found")
        return self._germs.limit(self.terms.of(tree))

    def growth(self, tree: Tree) -> Growth:
        germs, form, text = self._germs, self.terms.of(tree), as_text(tree)
        leading = germs.leading(form)
        growth = germs.growth(leading)
        signs = NIL if growth < 0 else germs.constant_signs(leading.coefficient)
        if growth > 0 and 0 in signs:  # Then the terms after it may do anything.
            signs = ANY
        lead = self._leading_term(form) if 0 not in germs.constant_signs(leading.coefficient) else None
        like = f", like {lead}" if lead and lead != text else ""
        if growth > 0:
            end = {POSITIVE: "tends to oo", NEGATIVE: "tends to -oo"}.get(signs, "may be unbounded")
            self._say(tree, f"{end}{like}")
            if 0 not in signs:
                self._claim(("/", 1, tree), Behaviour.VANISHES)
                self._claim(tree, Behaviour.HAS_SIGN, signs)
        elif growth < 0 or not leading.coefficient:
            self._say(tree, f"tends to 0{like}")
            self._claim(tree, Behaviour.VANISHES)
        elif lead := self._leading_term(form):
            self._say(tree, f"tends to {lead}")
            value = germs.tree(leading.coefficient)
            self._claim(
                minus(tree, value) if 0 in signs else minus(("/", tree, value), 1), Behaviour.VANISHES
            )
        else:
            away = " and away from 0" if 0 not in signs else ""
            settles = f"has a finite limit{_roughly(leading.coefficient)}"
            self._say(tree, f"stays bounded{away}" if leading.coefficient.varies else settles)
            self._claim(tree, Behaviour.IS_BOUNDED)
            if away:
                self._claim(("/", 1, tree), Behaviour.IS_BOUNDED)
                self._claim(tree, Behaviour.HAS_SIGN, signs)
        return Growth(growth > 0, signs)

    def returns_to(self, tree: Tree, signs: Signs, *, by_a_margin: bool = False) -> bool:
        """Whether it was found to have one of the signs infinitely often; if asked, without nearing 0."""
        germs = self._germs
        leading = germs.leading(self.terms.of(tree))
        if by_a_margin and germs.growth(leading) < 0:
            return False
        for point in oscillation.limit_points(self.terms, leading.coefficient):
            if (found := germs.constant_signs(point)) in (NEGATIVE, POSITIVE) and found <= signs:
                word = "positive" if found == POSITIVE else "negative"
                margin = ", by a margin that does not shrink" if by_a_margin else ""
                self._say(tree, f"is {word} again and again{margin}")
                self._claim(tree, Behaviour.RETURNS_TO_SIGN, found)
                return True
        return False

    def _leading_term(self, form: Form) -> str | None:
        """None if it holds a quantity that is known only by its range."""
        leading = self._germs.leading(form)
        if not all(atom.symbol and atom.symbol.is_parameter for atom in leading.coefficient.symbols):
            return None
        monomial = self._germs.monomial(leading.powers)
        return as_text(as_product(leading.coefficient, monomial))

    def beside(self, tree: Tree, number: Tree, signs: Signs) -> None:
        """A limit that has no closed form is confirmed by its side of the number that it is compared with."""
        if signs in (NEGATIVE, POSITIVE) and self._leading_term(self.terms.of(tree)) is None:
            self._claim(minus(tree, number), Behaviour.HAS_SIGN, signs)

    def order(self, left: Form | float, right: Form | float) -> Signs:
        """The possible signs of left - right, for two limits."""
        if isinstance(left, Form) and isinstance(right, Form):
            return self._germs.signs(left - right)
        x, y = (side if isinstance(side, float) else 0.0 for side in (left, right))
        return frozenset([(x > y) - (x < y)])


def _roughly(constant: Form) -> str:
    ball = enclosure(constant, 64)
    return f", about {ball.str(8, radius=False)}" if ball.rel_accuracy_bits() > 6 else ""
