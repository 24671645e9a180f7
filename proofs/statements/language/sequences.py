"""A sequence that defines give: its first terms, and a recurrence such as u_{i+1} = 2 u_i + 1."""

from collections.abc import Sequence

from sigcodes.proofs.statements.language.latex.definitions import Definition
from sigcodes.proofs.statements.language.tree import (
    Tree,
    arguments,
    mapped,
    operation,
    substituted,
    unused,
    uses,
    variables,
)

TERM = "term"  # (TERM, *arguments) is a term of the sequence, while its recurrence is being read.


class NoRecurrence(Exception):
    """Its message follows the sequence's name."""


def offset_of(tree: Tree, index: str) -> int | None:
    """The 1 of i + 1."""
    match tree:
        case ("+", name, int(offset)) if name == index:
            return offset
        case ("+", name, ("neg", int(offset))) if name == index:
            return -offset
    return 0 if tree == index else None


def as_step(body: Tree, parameters: list[str], index: str, shift: int) -> Tree:
    """The term at `index`, where `body` gives that at index + shift. ("earlier", -1) is the one before it."""

    def stepped(tree: Tree) -> Tree:
        if operation(tree) != TERM:
            return mapped(tree, stepped)
        given = dict(zip(parameters, arguments(tree), strict=True))
        offset = offset_of(given.pop(index), index)
        if offset is None or offset >= shift or any(name != value for name, value in given.items()):
            raise NoRecurrence(f"may use only earlier terms, whose index is {index} plus or minus a number")
        return ("earlier", offset - shift)

    if any(uses(part, TERM) for part in uses(body, "sequence")):
        raise NoRecurrence("may not use its terms within another sequence")
    return substituted(stepped(body), {index: _shifted(index, -shift)})


def general_term(recurrence: Definition, definitions: Sequence[Definition], at: Tree) -> Tree:
    """As a formula in the other parameters of its pattern."""
    return sequence_of(_first_terms(recurrence, definitions), recurrence.recurs_in, recurrence.body, at)


def sequence_of(starts: dict[int, Tree], name: str, step: Tree, at: Tree) -> Tree:
    """`step` is from `as_step`, and applies after all the terms given."""
    needed = -min(_earlier(step), default=-1)
    if len(starts) < needed:
        raise NoRecurrence(f"needs a define for its first {f'{needed} terms' if needed > 1 else 'term'}")
    first, order = min(starts), len(starts)
    if max(starts) != first + order - 1:
        raise NoRecurrence("has first terms that do not follow one another")
    index = unused(name, variables(("+", *starts.values())) | variables(step) - {name})
    step = _renumbered(substituted(step, {name: _shifted(index, order)}), order)
    return ("sequence", index, ("at", at), ("recurrence", first, step, *(starts[x] for x in sorted(starts))))


def _first_terms(recurrence: Definition, definitions: Sequence[Definition]) -> dict[int, Tree]:
    """Those of an earlier sequence of the same name do not count."""
    groups: list[dict[int, Tree]] = [{}]
    for each in definitions:
        if each.recurs_in and each.pattern.texts[0] == recurrence.pattern.texts[0]:
            if each is recurrence:
                own = len(groups)
            groups.append({})
        elif found := recurrence.pattern.instance(each.pattern, recurrence.recurs_in):
            if not (variables(each.body) - found[1].keys()).isdisjoint(found[1].values()):
                raise NoRecurrence("must have the same parameters in its first terms as in its recurrence")
            groups[-1][found[0]] = substituted(each.body, found[1])
    before, after = groups[own - 1], groups[own] if own == len(groups) - 1 else {}
    return before | after if own == 1 else before or after


def _earlier(step: Tree) -> list[int]:
    """A sequence within the step has its own earlier terms, which are counted from 0."""
    return [x[1] for x in uses(step, "earlier") if x[1] < 0]


def _renumbered(step: Tree, order: int) -> Tree:
    match step:
        case ("earlier", int(back)) if back < 0:
            return ("earlier", order + back)
        case ("+", ("+", str(index), int(ahead)), ("neg", int(back))):
            return _shifted(index, ahead - back)
    return mapped(step, lambda part: _renumbered(part, order))


def _shifted(index: str, offset: int) -> Tree:
    return ("+", index, offset if offset > 0 else ("neg", -offset)) if offset else index
