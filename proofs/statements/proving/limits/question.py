"""Sorts an asymptotic statement's variables: the one that moves, and the parameters, which are fixed."""

from dataclasses import dataclass

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.ranges import Sort
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import (
    CONNECTIVES,
    INFINITY,
    MINUS_INFINITY,
    ORDERS,
    QUANTIFIERS,
    RELATIONS,
    Tree,
    arguments,
    is_asymptotic,
    mapped,
    operation,
    uses,
    variables,
)
from sigcodes.proofs.statements.proving.limits.orders import has_order

_THROUGH_INTEGERS, _THROUGH_REALS = ("..", 0, INFINITY), ("below", MINUS_INFINITY, INFINITY)


@dataclass(frozen=True)
class Question:
    """`ways` are ranges as the checker writes them: ("above", a, oo), ("below", -oo, b), or integers."""

    tree: Tree
    variable: str
    parameters: Domain
    along: list[Tree]  # The conditions that mention the variable.
    ways: list[Tree]

    @property
    def is_integer(self) -> bool:
        return self.ways == [_THROUGH_INTEGERS]

    @property
    def grows(self) -> bool:
        return self.is_integer or self.ways == [_THROUGH_REALS]

    def is_fixed(self, tree: Tree) -> bool:
        return not is_asymptotic(tree) and self.variable not in variables(tree)


def as_it_grows(tree: Tree, domain: Domain, n: str) -> Question:
    given, along = ([x for x in domain.provided if (n in variables(x)) == moves] for moves in (False, True))
    others = {name: values for name, values in domain.ranges.items() if name != n}
    way = _THROUGH_INTEGERS if domain.ranges[n].sort is Sort.INTEGER else _THROUGH_REALS
    return Question(tree, n, domain.with_ranges(others, given), along, [way])


def question_of(tree: Tree, domain: Domain) -> Question:
    """Raises `InputError` if the statement has no clear meaning."""
    n = _growing(tree, domain)
    names = list(domain.ranges)
    has_only_limits = not uses(tree, "~", "eventually", *ORDERS)
    for name, values in domain.ranges.items():
        if values.sort in (Sort.TUPLE, Sort.MATRIX):
            raise InputError(f"an asymptotic statement is about numbers, and {name} is a {values.sort}")
        if n in values.variables():
            raise InputError(f"the range of {name} moves with {n}; write {name} as a formula in {n} instead")
        if names.index(name) > names.index(n) and not (values.is_swept_whole or has_only_limits):
            raise InputError(f"{n} grows while {name} is fixed, so give the range of {name} first")
    _require_sense(tree, n)
    return as_it_grows(tree, domain, n)


def _growing(tree: Tree, domain: Domain) -> str:
    named = {str(part[2]) for part in uses(tree, "limit")}
    if len(named) > 1:
        raise InputError(f"only one variable may grow, not {' and '.join(sorted(named))}")
    n = named.pop() if named else domain.growing
    if n not in domain.ranges or not domain.ranges[n].is_endless:
        raise InputError(
            f"{n or 'a variable'} must grow, so it needs a range without an end, such as {n or 'n'}=1.."
        )
    return n


def _require_sense(tree: Tree, n: str) -> None:
    word = operation(tree)
    if word in QUANTIFIERS and is_asymptotic(tree):
        _require_sense(arguments(tree)[2], n)
    elif word in CONNECTIVES or (word == "eventually" and is_asymptotic(arguments(tree)[0])):
        for part in arguments(tree):
            _require_sense(part, n)
    elif uses(tree, "limit"):
        if word not in RELATIONS or has_order(tree) or n in variables(_without_limits(tree)):
            raise InputError(f"a limit is a number, so it can only be compared with one: {as_text(tree)}")
    elif word == "~" and has_order(tree):
        raise InputError(f"write == with an O-term, not ~: {as_text(tree)}")
    elif not is_asymptotic(tree) and n in variables(tree):
        raise InputError(f"{as_text(tree)} is not about large {n}; write eventually({as_text(tree)})")


def _without_limits(tree: Tree) -> Tree:
    return 0 if operation(tree) == "limit" else mapped(tree, _without_limits)
