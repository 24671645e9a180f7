"""Evaluates a tree with mpmath, at points far beyond the reach of exact arithmetic."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial, reduce
from typing import Any

from sigcodes.exact import qnomials
from sigcodes.proofs.statements.language.compiling import connected
from sigcodes.proofs.statements.language.tree import BINDERS, RELATIONS, Tree, arguments, minus, operation
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.proving.limits.far import series
from sigcodes.proofs.statements.proving.limits.far.arithmetic import Arithmetic, Lost, Value
from sigcodes.proofs.statements.proving.limits.far.series import Point

_MAX_FALLING = 30
_MAX_EXACT_ROW = 5000
_MAX_QNOMIAL_PLACE = 3000
_SPECIAL_BITS = 256


class Evaluator:
    def __init__(self, spend: Callable[[int], None]) -> None:
        self.arithmetic, self.spend = Arithmetic(), spend
        self.sums: dict[Any, Value] = {}  # The sums of first terms, which every rung of a ladder needs again.

    def value(self, tree: Tree, point: Point) -> Value:
        """Raises `Lost`."""
        a = self.arithmetic
        match tree:
            case int() | Fraction():
                return Fraction(tree)
            case str():
                return point[tree]
            case ("sum", index, (_, low, high), term):
                return series.total(self, index, low, high, term, point)
            case ("product", index, (_, low, high), term):
                return series.product(self, index, low, high, term, point)
            case ("cases", *parts):
                pairs = zip(parts[::2], parts[1::2], strict=True)
                return self.value(
                    next((x for when, x in pairs if self.holds(when, point)), ("/", 0, 0)), point
                )
        word, function = tree[0], FUNCTIONS.get(tree[0])
        if function and function.definition and not function.far:
            return self.value(function.definition(*arguments(tree)), point)
        if word in BINDERS:
            raise Lost
        self.spend(1 + a.iv.prec**2 // 2**20)
        return self._apply(word, [self.value(part, point) for part in arguments(tree)])

    def _apply(self, word: str, parts: list[Value]) -> Value:
        a = self.arithmetic
        match word, parts:
            case "+" | "*", _:
                return reduce(a.add if word == "+" else a.multiply, parts)
            case "neg", [x]:
                return a.negative(x)
            case "/", [x, y]:
                return a.multiply(x, a.inverse(y))
            case "^", [x, y]:
                return a.power(x, y)
            case "pi" | "e", []:
                return +getattr(a.iv, word)
            case "binomial", [n, k]:
                return self._binomial(n, k)
            case "qnomial", _ if (
                all(map(_is_integer, parts)) and 0 <= parts[0] * parts[1] <= _MAX_QNOMIAL_PLACE
            ):
                return Fraction(qnomials.qnomial(*map(int, parts)))
            case "euler_gamma" | "zeta" | "digamma", _:
                with a.mp.workprec(_SPECIAL_BITS):
                    special = +a.mp.euler if not parts else getattr(a.mp, word)(*map(a.middle, parts))
                return a.blurred(special, _SPECIAL_BITS - 16)
        if word in FUNCTIONS and (far := FUNCTIONS[word].far):
            return far(a, *parts)
        raise Lost

    def _binomial(self, n: Value, k: Value) -> Value:
        a, rest = self.arithmetic, self.arithmetic.add(n, self.arithmetic.negative(k))
        if _is_integer(k) and (k < 0 or (_is_integer(n) and 0 <= n < k)):
            return Fraction(0)
        if _is_integer(k) and _is_integer(n) and 0 <= n <= _MAX_EXACT_ROW:
            return Fraction(math.comb(int(n), int(k)))
        if _is_integer(k) and k <= _MAX_FALLING:
            top = reduce(a.multiply, (a.add(n, Fraction(-j)) for j in range(int(k))), Fraction(1))
            return a.multiply(top, a.inverse(a.factorial(k)))
        return a.multiply(a.factorial(n), a.inverse(a.multiply(a.factorial(k), a.factorial(rest))))

    def holds(self, statement: Tree, point: Point) -> bool:
        return connected(statement, lambda part: partial(self._relation_holds, part), (Lost,))(point)

    def _relation_holds(self, statement: Tree, point: Point) -> bool:
        if (word := operation(statement)) not in RELATIONS:
            raise Lost
        return RELATIONS[word](self.arithmetic.sign(self.value(minus(*arguments(statement)), point)), 0)


def _is_integer(x: Value) -> bool:
    return isinstance(x, Fraction) and x.denominator == 1
