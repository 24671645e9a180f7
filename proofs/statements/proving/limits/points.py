"""Where an asymptotic statement's variable goes. A limit at a point a is one at infinity, by x = a + 1/t."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.intervals import Interval, Reals
from sigcodes.proofs.statements.domains.ranges import Range
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import (
    CONNECTIVES,
    INFINITY,
    MINUS_INFINITY,
    QUANTIFIERS,
    Tree,
    arguments,
    conjunction,
    is_asymptotic,
    mapped,
    minus,
    operation,
    substituted,
    subtrees,
    unused,
    uses,
    variables,
)
from sigcodes.proofs.statements.proving.by_rules import briefly_by_rules
from sigcodes.proofs.statements.proving.goal import Goal, Stuck
from sigcodes.proofs.statements.proving.limits.question import Question, as_it_grows, question_of


def tending_of(goal: Goal) -> Question:
    """Raises `InputError` if the statement has no clear meaning, and `Stuck` if the sides are not known."""
    if (approach := _approach(goal.tree)) is None:
        return question_of(goal.tree, goal.domain)
    (name, (side, point), tree), ranges = approach, goal.domain.ranges
    if name not in ranges or any(name in each.variables() for each in ranges.values()):
        raise InputError(f"{name} moves, so it needs a range on which no other range depends")
    if name in variables(point):
        raise InputError(f"{name} cannot tend to {as_text(point)}, which moves with it")
    question = as_it_grows(tree, goal.domain, name)
    if point == INFINITY and ranges[name].is_endless:
        return question
    along = [each for each in question.along if each not in (("!=", name, point), ("!=", point, name))]
    ways = _ways(name, ranges[name], side, point, replace(goal, domain=question.parameters))
    return replace(question, along=along, ways=list(ways))


def _approach(tree: Tree) -> tuple[str, tuple[str, Tree], Tree] | None:
    """Its variable, its point, and the statement without them. A quantifier or condition may be first."""
    match tree:
        case ("approaching", name, over, body):
            return name, over, body
        case (word, *first, body) if word in (*QUANTIFIERS, "implies") and (found := _approach(body)):
            return *found[:2], (word, *first, found[2])
    if uses(tree, "approaching"):
        raise InputError("a statement may let one variable tend to one point, and must say so once")
    return None


def _ways(name: str, values: Range, side: str, point: Tree, goal: Goal) -> Iterator[Tree]:
    """The sides from which the range comes up to the point."""
    low, high = getattr(values, "low", None), getattr(values, "high", None)
    unreached = InputError(f"{name} cannot tend to {as_text(point)} that way from within its range")
    if not isinstance(values, Interval) or point == INFINITY or (point == MINUS_INFINITY and low is not None):
        raise unreached
    if point == MINUS_INFINITY:
        yield ("above", MINUS_INFINITY, INFINITY)
        return
    count = 0
    for way, symbols in (("above", ("<=", "<")), ("below", ("<", "<="))):
        pairs = zip(symbols, ((low, point), (point, high)), strict=True)
        is_open = conjunction([(symbol, *pair) for symbol, pair in pairs if None not in pair])
        if side in ("at", way) and _is_proved(is_open, goal):
            count += 1
            yield (way, point, INFINITY) if way == "above" else (way, MINUS_INFINITY, point)
        elif side in ("at", way) and not _is_proved(("not", is_open), goal):
            raise Stuck(f"It was not found from which sides {name} can tend to {as_text(point)}.")
    if not count:
        raise unreached


def _is_proved(statement: Tree, goal: Goal) -> bool:
    try:
        return bool(briefly_by_rules(replace(goal, tree=statement)))
    except Stuck:
        return False


def is_an_equation_for_a_limit(tree: Tree) -> bool:
    """Such an equation holds from both sides just if it holds from each."""
    sides = arguments(tree)
    is_one = [operation(side) == "limit" for side in sides if is_asymptotic(side)] == [True]
    return operation(tree) == "==" and is_one


@dataclass(frozen=True)
class Growing:
    """The same question about a variable that grows. It has a meaning only where `proviso` holds."""

    goal: Goal
    proviso: Tree | None = None
    change: str = ""


def growing(goal: Goal) -> Growing:
    if _approach(goal.tree) is None:
        return Growing(goal)
    tending = tending_of(goal)
    name, parameters = tending.variable, tending.parameters
    t, values, places = name, goal.domain.ranges[name], list[Tree]([name])
    if not tending.grows:
        taken = {*goal.domain.ranges, *(x for x in subtrees(goal.tree) if isinstance(x, str))}
        t, values = unused("t", taken), Reals(1, None)
        places = [_place(way, t) for way in tending.ways]
    if tending.along and len(places) > 1:
        raise Stuck(f"With a condition on {name}, say from which side it tends to its point.")
    provisos: list[Tree] = []

    def changed(tree: Tree) -> Tree:
        word, parts = operation(tree), arguments(tree)
        if word in CONNECTIVES and is_asymptotic(tree):
            return (word, *map(changed, parts))
        if word in QUANTIFIERS and is_asymptotic(tree):
            return (word, *parts[:2], changed(parts[2]))
        if len(places) == 2 and not is_an_equation_for_a_limit(tree):
            provisos.extend(("==", *(_moved(x, name, at, t) for at in places)) for x in uses(tree, "limit"))
        return conjunction(list(dict.fromkeys(_moved(tree, name, at, t) for at in places)))

    conditions = [substituted(each, {name: places[0]}) for each in tending.along]
    domain = parameters.with_ranges({**parameters.ranges, t: values}, [*conditions, *parameters.provided])
    change = "" if t == name else f"Put {' or '.join(f'{name} = {as_text(x)}' for x in places)}. "
    moved = replace(goal, tree=changed(tending.tree), domain=domain)
    return Growing(moved, conjunction(provisos) if provisos else None, change)


def _place(way: Tree, t: str) -> Tree:
    side, (low, high), step = operation(way), arguments(way), ("/", 1, t)
    if side == "above":
        return ("neg", t) if low == MINUS_INFINITY else ("+", low, step) if low else step
    return minus(high, step) if high else ("neg", step)


def _moved(tree: Tree, name: str, place: Tree, t: str) -> Tree:
    def renamed(part: Tree) -> Tree:
        if operation(part) == "limit":
            return ("limit", arguments(part)[0], t)
        return mapped(part, renamed)

    return renamed(substituted(tree, {name: place}))
