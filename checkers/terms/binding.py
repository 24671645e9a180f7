"""What the rules of all binders share: stepping into a range, limits at its ends, and going on with a value.

Such a rule takes a goal that waits for the value of a binder. It shows that there is one, and leaves the goal
with an equal term in its place, or with a new variable of which something is known.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from ..fields import Rejected, require
from ..numbers.polynomials import OutOfReach, Polynomial
from .expansions import limit
from .goals import Goal, Pending, goals, unless_evident
from .normal import term
from .regions import HIGH, LOW, Bound, Region, Variable
from .signs import Unknown, sign
from .trees import INTEGERS, Bind, Range, Tree, mapped, substituted, under, unused, variables

VALUE = "value"  # The variable that stands for a binder which is only bounded.


def awaited(goal: Goal, *binders: str) -> Bind:
    found = goal.unknown if isinstance(goal, Pending) else None
    if not isinstance(found, Bind) or found.binder not in binders:
        raise Rejected(f"the goal does not wait for a {binders[0]}")
    require(variables(found) <= goal.region.variables.keys(), f"the {found.binder} is within another binder")
    return found


def stated(goal: Goal, *binders: str) -> Bind:
    """For a binder that makes a statement, which must then be the whole goal."""
    require((found := awaited(goal, *binders)) == goal.tree, f"{found.binder} is only a part of the goal")
    return found


def equal_to(goal: Goal, bind: Bind, value: Tree) -> list[Goal]:
    """The binder has this value wherever this has one."""
    return goals(goal.region, _replaced(goal.region, goal.tree, bind, value))


def such_that(goal: Goal, bind: Bind, known: Callable[[str], list[Tree]]) -> list[Goal]:
    """The binder has a value, of which these statements hold."""
    name, wider = with_variable(goal.region, VALUE, is_whole=False)
    return goals(wider, under(known(name), _replaced(goal.region, goal.tree, bind, name)))


def _replaced(region: Region, tree: Tree, old: Bind, new: Tree) -> Tree:
    """Also where the ends of its range are only written differently."""
    if isinstance(tree, Bind) and tree.over(*old.range[1:]) == old:
        pairs = [pair for pair in zip(tree.range[1:], old.range[1:], strict=True) if pair[0] != pair[1]]
        with suppress(Rejected, Unknown, OutOfReach):
            if all(a is not None and b is not None and not term(region, ("-", a, b)) for a, b in pairs):
                return new
    return mapped(tree, lambda part: _replaced(region, part, old, new))


def with_variable(region: Region, name: str, is_whole: bool) -> tuple[str, Region]:
    region.atoms.variable(name := unused(name, region.variables))
    return name, region.having(name, Variable(is_whole))


def for_all(region: Region, bind: Bind, statement: Callable[[str], Tree]) -> list[Goal]:
    name, wider = with_variable(region, bind.variable, bind.range.kind == INTEGERS)
    return goals(wider, under(bind.range.conditions(name), statement(name)))


def is_member(region: Region, values: Range, x: Tree) -> list[Goal]:
    require(values.kind != INTEGERS or region.is_whole(term(region, x)), "the point may not be an integer")
    return unless_evident(goals(region, ("and", ("==", x, x), *values.conditions(x))))


def interior(region: Region, bind: Bind) -> tuple[str, Region]:
    """A free variable over the integers of the range, or between its ends. There must be such values."""
    kind, *ends = bind.range
    is_whole = kind == INTEGERS
    low, high = (
        None if end is None else term(region, (rounding, end) if is_whole else end)
        for end, rounding in zip(ends, ("ceil", "floor"), strict=True)
    )
    if low is not None and high is not None:
        require(sign(region, high - low + is_whole) > 0, "the range is empty")
    name, wider = with_variable(region, bind.variable, is_whole)
    bounds = (None if end is None else Bound(end, not is_whole) for end in (low, high))
    return name, wider.having(name, Variable(is_whole, *bounds))


@contextmanager
def within(region: Region, name: str) -> Iterator[None]:
    """No case can be made of a sign that depends on a bound variable."""
    try:
        yield
    except Unknown as unknown:
        if name in region.atoms.variables(unknown.value):
            raise OutOfReach("within a binder, a sign is not known") from None
        raise


def smooth(inside: Region, tree: Tree, name: str) -> Polynomial:
    """The normal form of a term that is continuous in the variable. Over integers, every term is."""
    with within(inside, name):
        found = term(inside, tree)
    if not inside.variables[name].is_whole:
        inside.atoms.derivative(found, name)
    return found


def at_end(region: Region, x: Polynomial, name: str, side: int, length: int) -> tuple[Polynomial, bool]:
    """As `limit`, for a smooth x. Where every part has a value at the end, the limit is that value."""
    atoms, others = region.atoms, region.without(name)
    if end := region.variables[name].bound(side):
        with suppress(Rejected, Unknown):
            return term(others, substituted(atoms.tree(x), {name: atoms.tree(end.value)})), False
    require(not (end and region.variables[name].is_whole), "an integer has no limit at a finite end")
    return limit(region, x, name, side, length)


def finite_limit(region: Region, x: Polynomial, name: str, side: int, length: int) -> Tree:
    value, is_infinite = at_end(region, x, name, side, length)
    require(not is_infinite, "the limit is infinite")
    return region.atoms.tree(value)


def closed_ends(values: Range) -> dict[int, Tree]:
    """The ends that belong to a range of real numbers, by side."""
    ends = zip((LOW, HIGH), values.kind, values[1:], strict=True)
    return {side: end for side, bracket, end in ends if bracket in "[]" and end is not None}
