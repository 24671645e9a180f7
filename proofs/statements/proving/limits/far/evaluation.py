"""Evaluates a tree with mpmath, at points far beyond the reach of exact arithmetic."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import partial, reduce
from typing import Any

from sigcodes.proofs.statements.language.compiling import connected
from sigcodes.proofs.statements.language.tree import (
    BINDERS,
    RELATIONS,
    Tree,
    arguments,
    minus,
    operation,
    subtrees,
    variables,
)
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.proving.limits.far.arithmetic import Arithmetic, Lost, Value

Point = Mapping[str, Value]

_MAX_ADDED = 1100  # Terms that are added one by one.
_MAX_SHARED = 5000  # The same, when longer sums can reuse them.
_EDGE = 64  # Terms at each end of a long sum, which stay out of its integral.
_MAX_BITS = 256  # The integral is right only to about twelve digits, so more would not help.
_MAX_INTEGRATED = 2**70  # Terms.
_SMOOTH = {None, "+", "neg", "*", "/", "ln", "log", "log2", "sqrt", "entropy"}
_SPECIAL_BITS = 256


class Evaluator:
    def __init__(self, spend: Callable[[int], None]) -> None:
        self.arithmetic, self.spend = Arithmetic(), spend
        self._sums: dict[Any, Value] = {}  # Of first terms, which every rung of a ladder needs again.

    def value(self, tree: Tree, point: Point) -> Value:
        """Raises `Lost`."""
        a = self.arithmetic
        match tree:
            case int() | Fraction():
                return Fraction(tree)
            case str():
                return point[tree]
            case ("sum" | "product" as word, index, (_, low, high), term):
                ends = self.value(("ceil", low), point), self.value(("floor", high), point)
                if not all(isinstance(end, Fraction) for end in ends):
                    raise Lost
                first, last = map(int, ends)
                return (self._sum if word == "sum" else self._product)(index, first, last, term, point)
            case ("cases", *parts):
                for when, then in zip(parts[::2], parts[1::2], strict=True):
                    if self.holds(when, point):
                        return self.value(then, point)
                raise Lost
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
            case "euler_gamma" | "zeta" | "digamma", _:
                with a.mp.workprec(_SPECIAL_BITS):
                    special = +a.mp.euler if not parts else getattr(a.mp, word)(*map(a.middle, parts))
                return a.blurred(special, _SPECIAL_BITS - 16)
        if word in FUNCTIONS and (far := FUNCTIONS[word].far):
            return far(a, *parts)
        raise Lost

    def holds(self, statement: Tree, point: Point) -> bool:
        return connected(statement, lambda part: partial(self._relation_holds, part), (Lost,))(point)

    def _relation_holds(self, statement: Tree, point: Point) -> bool:
        if (word := operation(statement)) not in RELATIONS:
            raise Lost
        return RELATIONS[word](self.arithmetic.sign(self.value(minus(*arguments(statement)), point)), 0)

    def _sum(self, index: str, first: int, last: int, term: Tree, point: Point) -> Value:
        """The terms near both ends one by one, and those between by an integral."""
        a = self.arithmetic
        others = tuple((name, point[name]) for name in sorted(variables(term) - {index}))
        is_shared = all(isinstance(value, Fraction) and value < _EDGE for _, value in others)

        def at(place: int | Value) -> Value:
            return self.value(term, {**point, index: Fraction(place) if isinstance(place, int) else place})

        def added(start: int, stop: int) -> Value:
            known = self._sums.setdefault((term, others, start, a.iv.prec), [Fraction(0)])
            while len(known) <= stop - start + 1:
                is_long_fraction = len(known) >= _EDGE and isinstance(known[-1], Fraction)
                so_far = a.interval(known[-1]) if is_long_fraction else known[-1]
                known.append(a.add(so_far, at(start + len(known) - 1)))
            return known[max(stop - start + 1, 0)]

        if last - first < (_MAX_SHARED if is_shared else _MAX_ADDED) * 256 // max(a.iv.prec, 256):
            return added(first, last)
        if a.iv.prec > _MAX_BITS or last - first >= _MAX_INTEGRATED or _is_rough(term, index):
            raise Lost
        middle = _integrated(a, at, first + _EDGE, last - _EDGE)
        return reduce(a.add, (added(first, first + _EDGE - 1), middle, added(last - _EDGE + 1, last)))

    def _product(self, index: str, first: int, last: int, term: Tree, point: Point) -> Value:
        a = self.arithmetic
        if last - first >= _EDGE:
            return a.exp(self._sum(index, first, last, ("ln", term), point))
        factors = (self.value(term, {**point, index: Fraction(k)}) for k in range(first, last + 1))
        return reduce(a.multiply, factors, Fraction(1))


def _is_rough(term: Tree, index: str) -> bool:
    """Whether it may jump, or have a peak so narrow that the quadrature would miss it."""
    for part in subtrees(term):
        word = operation(part)
        moving = arguments(part)[1] if word == "^" else part
        if word not in _SMOOTH and index in variables(moving):
            return True
    return False


def _integrated(a: Arithmetic, at: Callable[[Value], Value], first: int, last: int) -> Value:
    """By the midpoint rule, corrected. Each half is integrated over the logarithm of the distance."""
    mp, bits, centre = a.mp, a.iv.prec, a.mp.mpf(first + last) / 2
    result, error = mp.zero, mp.zero
    for end, inwards in ((first, 1), (last, -1)):
        origin = end - inwards * _EDGE
        near = [a.middle(at(end + inwards * step)) for step in (-2, -1, 0, 1)]
        third = near[3] - 3 * near[2] + 3 * near[1] - near[0]
        scale = max(abs(near[2]) * _EDGE, abs(a.middle(at(int(centre)))) * (last - first)) or mp.one

        def integrand(u: Value, origin: int = origin, inwards: int = inwards, scale: Value = scale) -> Value:
            distance = mp.exp(u)
            with mp.workprec(bits):
                return a.middle(at(a.iv.mpf(origin + inwards * distance))) * distance / scale

        span = [mp.ln(_EDGE - 0.5), mp.ln(abs(centre - origin))]
        with mp.workprec(53):
            area, doubt = mp.quad(integrand, span, method="gauss-legendre", error=True, maxdegree=5)
        result += area * scale + (near[2] - near[1]) / 24 - third * 17 / 5760
        error += (doubt * 100 + abs(area) * 1e-12) * scale + abs(third) / 100
    return a.iv.mpf([result - error, result + error])
