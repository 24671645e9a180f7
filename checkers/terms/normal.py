"""Brings a term to normal form in a region. If that succeeds, the term has a value throughout the region.

Where a rewriting depends on a sign that is not evident, `Unknown` names it. A proof then settles that sign
first, or splits the region. Likewise `Unvalued` names a binder whose value only one of its rules can give.
"""

from fractions import Fraction

from ..numbers.polynomials import OutOfReach, Polynomial
from .laws import table
from .regions import Bound, Fact, Region, Variable
from .signs import ALLOWED, Unknown, is_evident, signs
from .trees import RELATIONS, Bind, Tree, head, parts, plain, unused


class Unvalued(OutOfReach):
    def __init__(self, bind: Bind) -> None:
        super().__init__(f"a rule for {bind.binder} must come first")
        self.bind = bind


def term(region: Region, tree: Tree) -> Polynomial:
    if isinstance(tree, int | Fraction):
        return Polynomial.of(tree)
    if isinstance(tree, str):
        return region.atoms.variable(tree)
    if (found := region.known_terms.get(tree)) is None:
        region.atoms.spend(5)
        found = region.known_terms[tree] = _rewritten(region, tree)
    return found


def _rewritten(region: Region, tree: Tree) -> Polynomial:
    operator = table()[str(head(tree))]
    if operator.rewritten:
        return operator.rewritten(region, *([tree] if isinstance(tree, Bind) else parts(tree)))
    if isinstance(tree, Bind):
        raise Unvalued(tree)
    if operator.normal:
        return operator.normal(region, *(term(region, part) for part in parts(tree)))
    return term(region, operator.law(operator.definition, "the normal form")(*parts(tree)))


def fact(region: Region, relation: Tree) -> Fact:
    """A relation between two terms, as one between a polynomial and 0."""
    if (symbol := head(relation)) not in RELATIONS:
        raise Unvalued(relation) if isinstance(relation, Bind) else OutOfReach("a relation is expected")
    left, right = parts(relation)
    difference = term(region, left) - term(region, right)
    return Fact(-difference, symbol.replace("<", ">")) if "<" in symbol else Fact(difference, symbol)


def decided(region: Region, statement: Tree) -> bool:
    """The one truth value that it evidently has throughout the region. Raises `Unknown`."""
    if isinstance(statement := plain(statement), bool):
        return statement
    if (word := head(statement)) in ("and", "or"):
        return (all if word == "and" else any)(decided(region, part) for part in parts(statement))
    value, relation = fact(region, statement)
    if not is_evident(region, value, relation) and signs(region, value) & ALLOWED[relation]:
        raise Unknown(value)
    return is_evident(region, value, relation)


def require_whole(region: Region, x: Polynomial, role: str) -> None:
    if not region.is_whole(x):
        raise OutOfReach(f"{role} is not evidently an integer")


def with_index(region: Region, first: Polynomial, last: Polynomial) -> tuple[str, Region]:
    """A new integer variable between two integers, and the part of the region where it has values."""
    if not is_evident(region, last - first, ">="):
        region = region.supposing(Fact(last - first, ">="))
    name = unused("j", region.variables)
    region.atoms.variable(name)
    return name, region.having(name, Variable(True, Bound(first, False), Bound(last, False)))
