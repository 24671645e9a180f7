"""The terms of a sequence that a recurrence gives."""

from fractions import Fraction
from typing import Any

from flint import ctx

from sigcodes.exact.reals import TooLarge, Undefined
from sigcodes.proofs.statements.language.tree import Tree, mapped, unused, variables
from sigcodes.proofs.statements.operators.binders.binder import Binder, Bound, Numbers, Point, Term, cost

_MOST_BITS = 2**14  # Of a denominator. A step may double it, and costs its square.


def _sequence(numbers: Numbers, tree: Bound) -> Term:
    """The terms so far are kept while the parameters stay the same, as they do within a sum."""
    _, name, (_, place), (_, first, step, *starts) = tree
    earlier = [unused(f"earlier.{j}.", variables(tree[3])) for j in range(len(starts))]
    following, steps = numbers.term(_named(step, earlier)), cost(step)
    index, is_whole = numbers.term(place), numbers.test(("==", ("floor", place), place))
    openings, parameters = [numbers.term(x) for x in starts], sorted(variables(tree[3]) - {name})
    last: tuple[list[Any], tuple[Any, ...]] = ([None], ())

    def term(point: Point) -> Any:
        nonlocal last
        count = numbers.floor(index(point)) - first + 1
        if count < 1 or not is_whole(point):
            raise Undefined(f"a sequence has terms only at the integers from {first} on")
        key, (known, kept) = [ctx.prec, *(point[x] for x in parameters)], last
        terms = list(kept) if all(map(_is_same, key, known)) else []
        inner = numbers.metered(point, max(count - len(terms), 0) * steps + len(terms) // 64)
        while len(terms) < min(count, len(starts)):
            terms.append(openings[len(terms)](point))
        while len(terms) < count:
            inner |= zip(earlier, terms[-len(starts) :], strict=True)
            inner[name] = first + len(terms) - len(starts)
            terms.append(numbers.kept(inner, following(inner)))
            if type(terms[-1]) is Fraction and terms[-1].denominator.bit_length() > _MOST_BITS:
                raise TooLarge("the terms of a sequence grow too long to compute exactly")
        last = key, tuple(terms)
        return terms[count - 1]

    return term


def _is_same(x: Any, y: Any) -> bool:
    return x is y or (type(x) is int is type(y) and x == y)


def _named(step: Tree, earlier: list[str]) -> Tree:
    """With variables for the earlier terms. A sequence within it has its own."""
    match step:
        case ("earlier", int(j)):
            return earlier[j]
        case ("recurrence", first, inner, *starts):
            return ("recurrence", first, inner, *(_named(x, earlier) for x in starts))
    return mapped(step, lambda part: _named(part, earlier))


VALUES = {"sequence": Binder(_sequence)}
