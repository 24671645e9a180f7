"""The expression tree, from which evaluation, search, proofs and typesetting all start.

A tree is an int, a Fraction, the name of a variable, or a tuple: an operation and its arguments.

    arithmetic   ("+", a, b, ...)  ("neg", a)  ("*", a, b, ...)  ("/", a, b)  ("^", a, b)  ("pi",)  ("e",)
    functions    ("ln", x) and the others in operators/;  ("entry", tuple, index)
    cases        ("cases", condition, value, condition, value, ...), of which the first that applies counts
    statements   ("<=", a, b) and the other relations;  "and", "or", "not", "implies", "iff"
    in ranges    ("in", variable, number, ...);  "length", "total", "rows", "columns", "least", "greatest"
    asymptotics  ("limit", f, variable)  ("oo",)  ("O", g), and likewise "o", "Omega", "Theta"
                 ("~", f, g)  ("eventually", statement)
                 ("approaching", x, ("at" | "above" | "below", point), statement)

Every binder has one shape, (binder, variable, range, body). The variable is bound in the body alone.

    ranges       ("..", low, high) of integers;  ("[]" | "[)" | "(]" | "()", low, high) of reals
                 ("at", point)
    numbers      "sum", "product", "integral", "maximum", "minimum", "supremum", "infimum",
                 "derivative", "sequence"
    statements   "forall", "exists", "approaching", and shapes such as "increasing" and "strictly_convex"

Nothing is simplified when a tree is built, so ("/", "n", "n") has no value at 0.
"""

import operator
from collections.abc import Callable, Container, Iterator, Mapping
from fractions import Fraction
from typing import Any, Self, TypeAlias

Tree: TypeAlias = int | Fraction | str | tuple[Any, ...]

TRUE: Tree = ("and",)
FALSE: Tree = ("or",)
INFINITY: Tree = ("oo",)
MINUS_INFINITY: Tree = ("neg", INFINITY)
ALL_INTEGERS: Tree = ("..", MINUS_INFINITY, INFINITY)

RELATIONS: dict[str, Callable[[Any, Any], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}  # With the sides exchanged.
OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
CONNECTIVES = ("and", "or", "not", "implies", "iff")
SERIES = ("sum", "product")
EXTREMA = ("maximum", "minimum", "supremum", "infimum")
QUANTIFIERS = ("forall", "exists")
SHAPES = tuple(
    strictly + shape
    for shape in ("increasing", "decreasing", "convex", "concave")
    for strictly in ("", "strictly_")
)
BINDERS = frozenset(
    {*SERIES, *EXTREMA, *QUANTIFIERS, *SHAPES, "integral", "derivative", "sequence", "approaching"}
)
ORDERS = ("O", "o", "Omega", "Theta")
_ASYMPTOTIC = {*ORDERS, "limit", "~", "eventually", "approaching"}
_STATEMENTS = {*RELATIONS, *CONNECTIVES, *QUANTIFIERS, *SHAPES, "~", "~=", "eventually", "approaching"}


class Numeral(Fraction):
    """A number such as 0.10 or 1e6, which remembers how it was typed."""

    __slots__ = ("text",)
    text: str

    @classmethod
    def of(cls, text: str) -> Self:
        numeral = cls(text)
        numeral.text = text
        return numeral

    def __deepcopy__(self, _: Any) -> Self:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Numeral.of, (self.text,)


def operation(tree: Tree) -> str | None:
    return tree[0] if isinstance(tree, tuple) else None


def arguments(tree: Tree) -> tuple[Tree, ...]:
    return tree[1:] if isinstance(tree, tuple) else ()


def is_statement(tree: Tree) -> bool:
    return operation(tree) in _STATEMENTS


def is_asymptotic(tree: Tree) -> bool:
    return bool(uses(tree, *_ASYMPTOTIC))


def subtrees(tree: Tree) -> Iterator[Tree]:
    yield tree
    for part in arguments(tree):
        yield from subtrees(part)


def uses(tree: Tree, *words: str) -> list[tuple[Any, ...]]:
    """The parts that have one of these operations, the outermost first."""
    return [part for part in subtrees(tree) if isinstance(part, tuple) and part[0] in words]


def mapped(tree: Tree, change: Callable[[Tree], Tree]) -> Tree:
    """With each of its arguments changed."""
    return (tree[0], *map(change, tree[1:])) if isinstance(tree, tuple) else tree


def replaced(tree: Tree, old: Tree, new: Tree) -> Tree:
    """Wherever it stands: unlike `substituted`, this does not mind which variables are bound."""
    return new if tree == old else mapped(tree, lambda part: replaced(part, old, new))


def variables(tree: Tree) -> set[str]:
    """The free variables: the variable of a binder is none."""
    match tree:
        case str():
            return {tree}
        case (binder, name, over, body) if binder in BINDERS:
            return variables(over) | (variables(body) - {name})
    return set().union(*map(variables, arguments(tree)))


def substituted(tree: Tree, values: Mapping[str, Tree]) -> Tree:
    """Replace free variables, all at once. A bound variable that would capture one of the values is renamed.

    >>> substituted(("sum", "i", ("..", 1, "n"), ("*", "i", "n")), {"n": "i"})
    ('sum', 'i_', ('..', 1, 'i'), ('*', 'i_', 'i'))
    """
    match tree:
        case str():
            return values.get(tree, tree)
        case (binder, bound, over, body) if binder in BINDERS:
            taken = set().union(*(variables(values.get(name, name)) for name in variables(body) - {bound}))
            fresh = unused(bound, taken)
            return (binder, fresh, substituted(over, values), substituted(body, {**values, bound: fresh}))
        case (head, *parts):
            return (head, *(substituted(part, values) for part in parts))
    return tree


def is_affine(tree: Tree, name: str) -> bool:
    """Whether it is written as a*name + b, where a and b are free of the name."""
    moving = [part for part in arguments(tree) if name in variables(part)]
    match operation(tree):
        case "+" | "neg":
            return all(is_affine(part, name) for part in moving)
        case "*" if len(moving) == 1:
            return is_affine(moving[0], name)
        case "/" if name not in variables(arguments(tree)[1]):
            return is_affine(arguments(tree)[0], name)
    return tree == name or name not in variables(tree)


def unused(name: str, taken: Container[str]) -> str:
    while name in taken:
        name += "_"
    return name


def conjunction(parts: list[Tree]) -> Tree:
    return parts[0] if len(parts) == 1 else ("and", *parts)


def conjuncts(tree: Tree) -> list[Tree]:
    return [x for part in arguments(tree) for x in conjuncts(part)] if operation(tree) == "and" else [tree]


def sum_of(terms: list[Tree]) -> Tree:
    return ("+", *terms) if len(terms) > 1 else terms[0] if terms else 0


def product_of(factors: list[Tree]) -> Tree:
    return ("*", *factors) if len(factors) > 1 else factors[0] if factors else 1


def without_ones(factors: list[Tree]) -> Tree:
    return product_of([factor for factor in factors if factor != 1])


def to_its_digits(x: Tree, numeral: Fraction, places: int) -> Tree:
    """What ("~=", x, numeral, places) says: the digits are right, whether rounded or cut."""
    unit = Fraction(1, 10**places)
    return ("and", ("<=", lowest_terms(numeral - unit / 2), x), ("<", x, lowest_terms(numeral + unit)))


def reduced(statement: Any) -> Any:
    """With and, or and not for an outermost implication or approximation, so that no phase need know them."""
    if operation(statement) == "implies":
        return ("or", ("not", statement[1]), statement[2])
    return to_its_digits(*statement[1:]) if operation(statement) == "~=" else statement


def minus(left: Tree, right: Tree) -> Tree:
    return ("+", left, ("neg", right))


def lowest_terms(number: int | Fraction) -> int | Fraction:
    return number.numerator if number.denominator == 1 else number
