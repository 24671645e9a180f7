"""Long sums in mpmath: the terms near both ends one by one, and those between by an integral."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import reduce
from typing import Any, Protocol

from sigcodes.proofs.statements.language.tree import Tree, arguments, operation, subtrees, variables
from sigcodes.proofs.statements.proving.limits.far.arithmetic import Arithmetic, Lost, Value

_MAX_ADDED = 1100  # Terms that are added one by one.
_MAX_SHARED = 5000  # The same, when longer sums can reuse them.
_EDGE = 64
_MAX_BITS = 256
_MAX_INTEGRATED_BITS = 70  # Of the number of terms.
_SMOOTH = {None, "+", "neg", "*", "/", "ln", "log", "log2", "sqrt", "entropy"}


Point = Mapping[str, Value]


class Evaluating(Protocol):
    """What a sum asks of the evaluator that met it."""

    arithmetic: Arithmetic
    sums: dict[Any, Value]

    def value(self, tree: Tree, point: Point) -> Value: ...


def total(evaluator: Evaluating, index: str, low: Tree, high: Tree, term: Tree, point: Point) -> Value:
    a = evaluator.arithmetic
    first, last = _ends(evaluator, low, high, point)
    others = tuple((name, point[name]) for name in sorted(variables(term) - {index}))
    is_shared = all(isinstance(value, Fraction) and value < _EDGE for _, value in others)

    def at(place: int | Value) -> Value:
        return evaluator.value(term, {**point, index: Fraction(place) if isinstance(place, int) else place})

    def added(start: int, stop: int) -> Value:
        known = evaluator.sums.setdefault((term, others, start, a.iv.prec), [Fraction(0)])
        while len(known) <= stop - start + 1:
            so_far = (
                known[-1]
                if len(known) < _EDGE or not isinstance(known[-1], Fraction)
                else a.interval(known[-1])
            )
            known.append(a.add(so_far, at(start + len(known) - 1)))
        return known[max(stop - start + 1, 0)]

    if last - first < (_MAX_SHARED if is_shared else _MAX_ADDED) * 256 // max(a.iv.prec, 256):
        return added(first, last)
    if a.iv.prec > _MAX_BITS or (last - first).bit_length() > _MAX_INTEGRATED_BITS or _is_rough(term, index):
        raise Lost
    middle = _integrated(evaluator, at, first + _EDGE, last - _EDGE)
    return reduce(a.add, (added(first, first + _EDGE - 1), middle, added(last - _EDGE + 1, last)))


def product(evaluator: Evaluating, index: str, low: Tree, high: Tree, term: Tree, point: Point) -> Value:
    a = evaluator.arithmetic
    first, last = _ends(evaluator, low, high, point)
    if last - first >= _EDGE:
        return a.exp(total(evaluator, index, low, high, ("ln", term), point))
    factors = (evaluator.value(term, {**point, index: Fraction(k)}) for k in range(first, last + 1))
    return reduce(a.multiply, factors, Fraction(1))


def _ends(evaluator: Evaluating, low: Tree, high: Tree, point: Point) -> tuple[int, int]:
    first, last = evaluator.value(("ceil", low), point), evaluator.value(("floor", high), point)
    if not (isinstance(first, Fraction) and isinstance(last, Fraction)):
        raise Lost
    return int(first), int(last)


def _is_rough(term: Tree, index: str) -> bool:
    """Whether it may jump, or have a peak so narrow that the quadrature would miss it."""
    for part in subtrees(term):
        word = operation(part)
        moving = arguments(part)[1] if word == "^" else part
        if word not in _SMOOTH and index in variables(moving):
            return True
    return False


def _integrated(evaluator: Evaluating, at: Callable[[Value], Value], first: int, last: int) -> Value:
    """By the midpoint rule, corrected. Each half is integrated over the logarithm of the distance."""
    a, mp = evaluator.arithmetic, evaluator.arithmetic.mp
    bits, centre = a.iv.prec, mp.mpf(first + last) / 2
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
