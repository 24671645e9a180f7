"""Statements in which a quantifier meets a large n: a range that moves with it, and a constant for all n."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace

from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.intervals import Reals
from sigcodes.proofs.statements.domains.quantifiers import range_of
from sigcodes.proofs.statements.domains.ranges import Integers
from sigcodes.proofs.statements.language.printing import as_text
from sigcodes.proofs.statements.language.tree import (
    INFINITY,
    Tree,
    arguments,
    minus,
    operation,
    substituted,
    subtrees,
    variables,
)
from sigcodes.proofs.statements.proving.by_rules import by_rules
from sigcodes.proofs.statements.proving.goal import Goal, Proof, ProvingMethod, Step, Stuck, Trust
from sigcodes.proofs.statements.proving.limits.question import Question, question_of

_STARTS = (10, 1000)  # Values of n from which the worst end is sought.
_WORK = 200_000


def places(over: Tree) -> Iterator[Tree]:
    """The ends that belong to a range, and its middle."""
    kind, (low, high) = str(operation(over)), arguments(over)
    for end, bracket, rounding in ((high, kind[1], "floor"), (low, kind[0], "ceil")):
        if INFINITY not in subtrees(end) and bracket not in "()":
            yield (rounding, end) if kind == ".." else end
    if INFINITY not in subtrees(over):
        middle: Tree = ("/", ("+", low, high), 2)
        yield ("floor", middle) if kind == ".." else middle


def at_the_worst_end(goal: Goal, in_the_end: ProvingMethod) -> Proof:
    """For large n it holds at one end of the moving range, and its two sides draw apart from there."""
    match goal.tree:
        case ("eventually", ("forall", k, (kind, low, high), ("<" | "<=" | ">" | ">=" as way, left, right))):
            gap, n = minus(*(left, right)[:: 1 if ">" in way else -1]), question_of(goal.tree, goal.domain)
        case _:
            raise Stuck
    for end, shape, rounding in ((high, "decreasing", "floor"), (low, "increasing", "ceil")):
        if INFINITY in subtrees(end):
            continue
        place = (rounding, end) if kind == ".." else end
        closed = kind if kind == ".." else kind[0] + "]" if end is high else "[" + kind[1]
        for start in _STARTS:
            later = Integers(start) if n.is_integer else Reals(start, None)
            domain = goal.domain.with_ranges({**goal.domain.ranges, n.variable: later}, goal.domain.provided)
            with suppress(Stuck):
                apart = by_rules(Goal((shape, k, (closed, low, high), gap), domain, tick=goal.tick), _WORK)
                last = ("eventually", substituted((way, left, right), {k: place}))
                there = in_the_end(replace(goal, tree=last))
                worst = f"{k} = {as_text(place)} is the worst case for {n.variable} >= {start}"
                # No one certificate holds the whole argument.
                relied_on = {*apart.trust, *there.trust, Trust.COMPUTER_ALGEBRA}
                trust = tuple(each for each in Trust if each in relied_on)
                steps = (Step("worst case", worst, apart.steps), *there.steps)
                return Proof(f"The checker confirms that {worst}. {there.summary}", trust, steps)
    raise Stuck


def as_for_all(question: Question) -> Tree:
    """With "for all n" for "in the end". Both are false if it fails in the end, whatever is chosen."""

    def changed(tree: Tree) -> Tree:
        match tree:
            case ("exists", name, over, body):
                return ("exists", name, over, changed(body))
            case ("eventually", body) if question.grows:
                return (
                    "forall",
                    question.variable,
                    (".." if question.is_integer else "[)", 1, INFINITY),
                    body,
                )
        return tree

    return question.tree if question.along else changed(question.tree)


def failing_for_every_choice(
    tree: Tree, values: Mapping[str, Tree], tick: Callable[[], None]
) -> Iterator[tuple[str, Tree, Goal]]:
    """Goals, each of which refutes "there is a C such that for all x ...", at these values of the rest.

    They say that whatever C is, the statement fails as x nears an end of its range.
    """
    ranges = {}
    while operation(tree := substituted(tree, values)) == "exists":
        name, over, tree = arguments(tree)
        ranges[str(name)], values = range_of(over), {}
    match tree:
        case ("forall", x, (kind, low, high) as over, body) if not variables(high) & ranges.keys():
            if x in ranges or (variables(low) & ranges.keys() and high != INFINITY):
                return
            wide = (kind, 0, high) if variables(low) else over
            ends = [high] if kind == ".." or variables(low) else [high, low]
            domain = Domain({**ranges, x: range_of(wide)})
            for end in ends if kind != ".." or high == INFINITY else ():
                fails: Tree = ("approaching", x, ("at", end), ("eventually", ("not", body)))
                yield x, end, Goal(fails, domain, tick=tick)
