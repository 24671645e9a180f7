"""Writes a tree as text, with only the brackets that reading it back needs."""

from enum import IntEnum
from fractions import Fraction
from itertools import pairwise
from typing import Any

from sigcodes.proofs.statements.language.chance.quantities import QUANTITIES, quantity_as_text
from sigcodes.proofs.statements.language.tree import (
    ALL_INTEGERS,
    BINDERS,
    EXTREMA,
    FALSE,
    INFINITY,
    RELATIONS,
    TRUE,
    Numeral,
    Tree,
    arguments,
    is_statement,
    operation,
    product_of,
    subtrees,
    unused,
)

SIDES = {"at": "", "above": "+", "below": "-"}


class Binding(IntEnum):
    LOGIC = 0
    RELATION = 1
    SUM = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


def as_text(tree: Tree) -> str:
    """
    >>> as_text(("<=", ("/", ("+", "q", -1), ("*", 2, "q")), ("^", "x", Fraction(1, 3))))
    '(q - 1)/(2*q) <= x^(1/3)'
    """
    if isinstance(tree, tuple) and tree[0] == "approaching":
        _, name, over, statement = tree
        return f"{as_text(statement)} as {name} -> {point_as_text(over)}"
    return _unbracketed(tree)[0]


def point_as_text(over: tuple[Any, ...]) -> str:
    side, point = over
    return as_text(point) + SIDES[side]


def range_as_text(name: str, over: tuple[Any, ...]) -> str:
    """
    >>> range_as_text("k", ("..", 0, INFINITY)), range_as_text("x", ("(]", 0, 1))
    ('k=0..', 'x in (0, 1]')
    """
    kind, *ends = over
    if kind == "at":
        return name if ends == [name] else f"{name}={as_text(ends[0])}"
    low, high = map(as_text, ends)
    if kind != "..":
        return f"{name} in {kind[0]}{low}, {high}{kind[1]}"
    return f"{name} in Z" if over == ALL_INTEGERS else f"{name}={low}..{'' if ends[1] == INFINITY else high}"


def digits_of(numeral: int | Fraction, places: int) -> str:
    whole, rest = divmod(int(numeral * 10**places), 10**places)
    return f"{whole}.{rest:0{places}}" if places else str(whole)


def as_recurrence(tree: tuple[Any, ...]) -> tuple[str, list[tuple[int, Tree]], tuple[Tree, Tree], Tree]:
    """A name for a sequence, its first terms and its step with their places, and the place asked for."""
    _, index, (_, at), (_, first, step, *starts) = tree
    taken = {part for part in subtrees(tree) if isinstance(part, str)}
    name = next((x for x in "uvw" if x not in taken), unused("u", taken))

    def named(part: Tree) -> Tree:
        match part:
            case ("earlier", ahead):
                return ("entry", name, ("+", index, ahead) if ahead else index)
            case (head, *parts) if head != "sequence":
                return (head, *map(named, parts))
        return part

    return name, [*enumerate(starts, first)], (("+", index, len(starts)), named(step)), at


def subtracted(term: Tree) -> Tree | None:
    """What follows the minus sign, if the term has one."""
    if isinstance(term, int | Fraction):
        return -term if term < 0 else None
    return term[1] if isinstance(term, tuple) and term[0] == "neg" else None


def with_fractions(tree: Tree) -> Tree:
    """For showing what SymPy built, since it stores a/q^w as a product with q^(-w).

    >>> as_text(with_fractions(("/", ("*", ("^", "q", ("neg", "w")), "a"), 2)))
    'a/(2*q^w)'
    """
    if not isinstance(tree, tuple):
        return tree
    top, bottom = tree[1:] if tree[0] == "/" else (tree, 1)
    above, below = ([x for x in _factors(side) if x != 1] for side in (top, bottom))
    moved = [x for x in above if operation(x) == "^" and operation(arguments(x)[1]) == "neg"]
    if tree[0] not in ("*", "/") or not moved:
        return (tree[0], *map(with_fractions, tree[1:]))
    above = [x for x in above if x not in moved]
    below += [("^", base, arguments(exponent)[0]) for base, exponent in map(arguments, moved)]
    return ("/", *(with_fractions(product_of(x)) for x in (above, below)))


def _factors(tree: Tree) -> tuple[Tree, ...]:
    return arguments(tree) if operation(tree) == "*" else (tree,)


def is_chain(tree: Tree) -> bool:
    """Whether it is a <= b and b < c, or the like, which is printed as a <= b < c."""
    links = arguments(tree)
    if operation(tree) != "and" or len(links) < 2 or any(operation(x) not in RELATIONS for x in links):
        return False
    return all(arguments(x)[1] == arguments(y)[0] for x, y in pairwise(links))


def _within(tree: Tree, binding: Binding) -> str:
    text, own = _unbracketed(tree)
    return text if own >= binding else f"({text})"


def _unbracketed(tree: Tree) -> tuple[str, Binding]:
    if (positive := subtracted(tree)) is not None:
        return f"-{_within(positive, Binding.PRODUCT)}", Binding.SUM
    match tree:
        case Numeral():
            return tree.text, Binding.ATOM
        case str():
            return tree, Binding.ATOM
        case int() | Fraction():
            return str(tree), Binding.ATOM if tree.denominator == 1 else Binding.PRODUCT
        case ("+", first, *rest):
            return "".join([as_text(first), *map(_next_term, rest)]), Binding.SUM
        case ("*" | "/" as sign, first, *rest):
            leading = f"({as_text(first)})" if operation(first) == "+" else as_text(first)
            text = sign.join([leading, *(_within(factor, Binding.POWER) for factor in rest)])
            return text, Binding.SUM if text.startswith("-") else Binding.PRODUCT
        case ("^", base, exponent):
            return f"{_within(base, Binding.ATOM)}^{_within(exponent, Binding.ATOM)}", Binding.POWER
    return _statement(tree) if is_statement(tree) else (_call(tree), Binding.ATOM)


def _next_term(term: Tree) -> str:
    positive = subtracted(term)
    if positive is None:
        return f" + {_within(term, Binding.PRODUCT)}"
    return f" - {_within(positive, Binding.PRODUCT)}"


def _statement(tree: tuple[Any, ...]) -> tuple[str, Binding]:
    if tree in (TRUE, FALSE):
        return str(tree == TRUE), Binding.RELATION
    match tree:
        case (relation, left, right) if relation in (*RELATIONS, "~"):
            return f"{as_text(left)} {relation} {as_text(right)}", Binding.RELATION
        case ("not", part):
            return f"not ({_unbracketed(part)[0]})", Binding.LOGIC
        case ("~=", x, numeral, places):
            return f"{as_text(x)} ~= {digits_of(numeral, places)}", Binding.RELATION
        case ("approaching", name, over, part):
            return f"approaching({as_text(part)}, {name} -> {point_as_text(over)})", Binding.RELATION
        case (word, *_) if word in BINDERS:
            return _call(tree), Binding.RELATION
        case ("eventually", part):
            return f"eventually({_unbracketed(part)[0]})", Binding.RELATION
    if is_chain(tree):
        links = (f" {link[0]} {as_text(link[2])}" for link in tree[1:])
        return "".join([as_text(tree[1][1]), *links]), Binding.RELATION
    word = "exactly when" if tree[0] == "iff" else tree[0]
    return f" {word} ".join(_within(part, Binding.RELATION) for part in tree[1:]), Binding.LOGIC


def _call(tree: tuple[Any, ...]) -> str:
    match tree:
        case (str(constant),):
            return constant
        case (word, *_) if word in QUANTITIES:
            return quantity_as_text(tree)
        case ("entry", name, index):
            return f"{name}[{as_text(index)}]"
        case ("mod", top, bottom):
            return f"({_within(top, Binding.PRODUCT)} % {_within(bottom, Binding.POWER)})"
        case ("integral", name, (_, low, high), body):
            return f"integral({as_text(body)}, {name}, {as_text(low)}, {as_text(high)})"
        case ("sequence", *_):
            name, starts, (place, step), at = as_recurrence(tree)
            given = (f"{name}[{as_text(x)}] = {as_text(y)}" for x, y in (*starts, (place, step)))
            return f"recurrence({', '.join(given)}, {name}[{as_text(at)}])"
        case (word, name, over, body) if word in BINDERS:
            return f"{word[:3] if word in EXTREMA else word}({as_text(body)}, {range_as_text(name, over)})"
        case ("q_entropy", *parts):
            return _call(("entropy", *parts))
        case ("cases", *parts):
            pairs = zip(parts[::2], parts[1::2], strict=True)
            return f"Piecewise({', '.join(f'({as_text(x)}, {as_text(when)})' for when, x in pairs)})"
    return f"{tree[0]}({', '.join(map(as_text, tree[1:]))})"
