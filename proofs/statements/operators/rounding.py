"""The functions that jump or have a corner: floors, remainders, signs, absolute values and maxima."""

from collections.abc import Callable
from functools import cache, cmp_to_key, reduce
from math import prod
from typing import Any

from sigcodes.exact import reals
from sigcodes.exact.reals import Number
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.balls import Value
from sigcodes.proofs.statements.language.tree import TRUE, Tree, arguments, minus, operation
from sigcodes.proofs.statements.operators.operator import Operator, everywhere

_MOST_BITS = 2000  # Of the modulus of a power.


def _remainder(top: Number, bottom: Number) -> Number:
    if isinstance(top, int) and isinstance(bottom, int) and bottom:
        return top % bottom
    return reals.add(top, reals.multiply(-reals.floor(reals.divide(top, bottom)), bottom))


def or_by_residues(
    compiled: Callable[[Tree], Any], plainly: Any, top: Tree, bottom: Tree
) -> Callable[[Any], Number]:
    """A remainder, which is found by modular powers where its top is too large to compute."""

    @cache
    def residue(tree: Any) -> Callable[[Any, int], int]:
        word, parts = operation(tree), arguments(tree)
        if word in ("+", "*", "neg"):
            combine: Any = prod if word == "*" else sum
            side = -1 if word == "neg" else 1
            return lambda point, m: side * int(combine(residue(x)(point, m) for x in parts)) % m
        value = compiled(parts[1] if word == "^" else tree)

        def of(point: Any, m: int) -> int:
            if type(x := value(point)) is not int or (word == "^" and x < 0):
                raise reals.TooLarge("a number is too large to take its remainder")
            return pow(residue(parts[0])(point, m), x, m) if word == "^" else x

        return of

    def term(point: Any) -> Number:
        try:
            found: Number = plainly(point)
        except reals.TooLarge:
            if type(m := compiled(bottom)(point)) is not int or not m or m.bit_length() > _MOST_BITS:
                raise
            return residue(top)(point, m) % m
        return found

    return term


def _enclosed_remainder(top: Value, bottom: Value) -> Value:
    if type(top) is int and type(bottom) is int and bottom:
        return top % bottom
    return top - bottom * balls.floor(balls.divide(top, bottom))


def _extreme(name: str, relation: str, choose: Any, side: int) -> Operator:
    def either(x: Tree, y: Tree) -> Tree:
        return ("cases", (relation, x, y), x, TRUE, y)

    return Operator(
        f"{name}(x, y, ...)",
        rf"\{name}\left({{}}\right)",
        sympy=name.title(),
        definition=lambda *parts: reduce(either, parts),
        compute=lambda *numbers: choose(numbers, key=cmp_to_key(reals.order)),
        enclose=lambda *values: side * reduce(balls.greater, (side * x for x in values)),
        needs=everywhere,
        coq=f"R{name}",
    )


OPERATORS = [
    Operator(
        "floor(x)",
        r"\left\lfloor {} \right\rfloor",
        sympy="floor",
        compute=reals.floor,
        enclose=balls.floor,
        slopes=lambda x: (("cases", ("!=", ("floor", x), x), 0),),
        cost=3,
        is_jagged=True,
        needs=everywhere,
        is_whole=True,
        lowered=lambda lowering, _, x: lowering.atoms.floor(x),
        coq="floor",
        growth=lambda terms, x: terms.floor(x),
        far=lambda arithmetic, x: arithmetic.floor(x),
    ),
    Operator(
        "ceil(x)",
        r"\left\lceil {} \right\rceil",
        sympy="ceiling",
        definition=lambda x: ("neg", ("floor", ("neg", x))),
        is_jagged=True,
        is_whole=True,
    ),
    Operator(
        "mod(a, b)",
        r"{} \bmod {}",
        sympy="Mod",
        definition=lambda a, b: minus(a, ("*", b, ("floor", ("/", a, b)))),
        compute=_remainder,
        enclose=_enclosed_remainder,
        is_jagged=True,
        is_discrete=True,
    ),
    Operator(
        "abs(x)",
        r"\left|{}\right|",
        sympy="Abs",
        definition=lambda x: ("cases", (">=", x, 0), x, TRUE, ("neg", x)),
        compute=reals.absolute,
        enclose=balls.absolute,
        needs=everywhere,
        coq="Rabs",
        growth=lambda terms, x: terms.absolute(x),
        far=lambda arithmetic, x: arithmetic.absolute(x),
    ),
    Operator(
        "sign(x)",
        spellings=("sgn",),
        sympy="sign",
        definition=lambda x: ("cases", (">", x, 0), 1, ("<", x, 0), -1, TRUE, 0),
    ),
    _extreme("max", ">=", max, 1),
    _extreme("min", "<=", min, -1),
]
