"""A statement and its domain, lowered once, as the formulas from which questions to Z3 are made."""

from collections.abc import Mapping

from sigcodes.checkers.numbers.polynomials import OutOfReach, Polynomial
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.ranges import Listed, Sort
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.language.tree import Tree
from sigcodes.proofs.statements.smt.formulas import Formula, Truth, denied, every, some
from sigcodes.proofs.statements.smt.lowering import Lowering, Values
from sigcodes.proofs.statements.smt.relatives import facts_about_relatives
from sigcodes.proofs.statements.smt.script import Assertion, Script

_MAX_LISTED = 200  # Each value is a case for Z3.
NUMBERS = (Sort.INTEGER, Sort.RATIONAL, Sort.REAL)


def membership(lowering: Lowering, conditions: list[Tree], at: Values) -> Truth:
    """Each condition is reached only where the earlier ones hold."""
    holds, fails = True, False
    for condition in conditions:
        truth = lowering.truth(condition, at)
        holds, fails = every(holds, truth.holds), some(fails, every(holds, truth.fails))
    return Truth(holds, fails)


def within(lowering: Lowering, domain: Domain, at: Values) -> Formula:
    """That the values `at`, which give every variable, are a point of the domain."""
    sorts = [
        lowering.is_integer(at[name]) if values.sort is Sort.INTEGER else lowering.is_rational(at[name])
        for name, values in domain.ranges.items()
        if values.sort is not Sort.REAL
    ]
    return every(*sorts, membership(lowering, domain.conditions(), at).holds)


class Questions:
    """Raises `OutOfReach` for a statement that cannot be lowered."""

    def __init__(self, tree: Tree, domain: Domain) -> None:
        for values in domain.ranges.values():
            if values.sort not in NUMBERS:
                raise OutOfReach(f"it ranges over a {values.sort}")
            if isinstance(values, Listed) and len(values.values) > _MAX_LISTED:
                raise OutOfReach("it has too long a list of values")
        self.lowering = Lowering(domain.ranges)
        self.at: Mapping[str, Polynomial] = {name: self.lowering.term(name, {}, []) for name in domain.ranges}
        inside, truth = membership(self.lowering, domain.conditions(), {}), self.lowering.truth(tree, {})
        # The statement, or a condition of its domain, fails to hold or has no value.
        self.trouble = every(denied(inside.fails), denied(every(inside.holds, truth.holds)))
        fails = every(inside.holds, truth.fails)
        self.may_have = {
            Outcome.FAILS: some(fails, every(self.trouble, some(*self.lowering.blind_spots))),
            Outcome.UNDEFINED: every(self.trouble, denied(fails)),
        }

    def script(self, title: str, *assertions: Assertion) -> Script:
        relatives = ("How the atoms are related.", every(*facts_about_relatives(self.lowering)))
        return Script(title, self.lowering.atoms, [relatives, *assertions])
