"""Gosper's algorithm, with the unknown multipliers that Zeilberger's needs.

See Petkovsek, Wilf and Zeilberger, A = B (1996), chapters 5 and 6. A term h(j) is hypergeometric if
h(j + 1)/h(j) is a rational function. Nothing here minds poles or the ends of a range: the checker does.
"""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any, NamedTuple

from sigcodes.checkers.numbers.polynomials import OutOfReach
from sigcodes.proofs.statements.proving.sums.quotients import (
    RING,
    ZERO,
    Quotient,
    coefficients,
    shifted,
    solutions,
)

_MAX_DEGREE = 24  # Each degree is one more unknown of a linear system over rational functions.


class Similar(NamedTuple):
    """A family of similar terms multiples[i] * h(j), where h(j + 1)/h(j) is `ratio`."""

    ratio: Quotient
    multiples: Sequence[Quotient]


class Telescoper(NamedTuple):
    """In each family, the terms times `weights` add up to G(j + 1) - G(j), with G = certificate * h."""

    weights: list[Quotient]
    certificates: list[Quotient]


class _Equation(NamedTuple):
    """The columns of a(j) x(j + 1) - b(j - 1) x(j) = c(j) p(j): for x's coefficients, and for the weights."""

    unknowns: list[Any]
    weighted: list[Any]
    scale: Quotient  # The certificate is this times x.


def telescoper(families: Sequence[Similar], index: int, spend: Callable[[int], None]) -> Telescoper | None:
    """The same weights serve all the families. They are free of the index, and end in 1 or in 0."""
    equations = [_equation(family, index) for family in families]
    width = sum(len(each.unknowns) for each in equations)
    rows, offset = [], 0
    for unknowns, weighted, _ in equations:
        columns = [coefficients(x, index) for x in (*unknowns, *weighted)]
        spend(200 * len(columns))
        for k in range(max(map(len, columns))):
            row = [Quotient(column[k]) if k < len(column) else ZERO for column in columns]
            padding = [ZERO] * (width - offset - len(unknowns))
            rows.append([*[ZERO] * offset, *row[: len(unknowns)], *padding, *row[len(unknowns) :]])
        offset += len(unknowns)
    found = solutions(rows, width + len(families[0].multiples), spend)
    if (vector := next((each for each in found if any(each[width:])), None)) is None:
        return None
    values, j = iter(vector), Quotient(RING.gen(index))
    polynomials = [sum((next(values) * j**k for k in range(len(x.unknowns))), ZERO) for x in equations]
    return Telescoper(
        vector[width:], [x * each.scale for x, each in zip(polynomials, equations, strict=True)]
    )


def _equation(family: Similar, index: int) -> _Equation:
    common = RING.constant(1)
    for multiple in family.multiples:
        common *= multiple.bottom / common.gcd(multiple.bottom)
    tops = [multiple.top * (common / multiple.bottom) for multiple in family.multiples]
    a, b, c = _normal_form(family.ratio * Quotient(common, shifted(common, index)), index)
    b, j = shifted(b, index, -1), RING.gen(index)
    degree = _degree_bound(a, b, max(int((c * top).degrees()[index]) for top in tops), index)
    if degree > _MAX_DEGREE:
        raise OutOfReach("a sum needs a polynomial of too high a degree")
    unknowns = [a * (j + 1) ** k - b * j**k for k in range(degree + 1)]
    return _Equation(unknowns, [-c * top for top in tops], Quotient(b, c * common))


def _normal_form(ratio: Quotient, index: int) -> tuple[Any, Any, Any]:
    """ratio = a/b * c(j + 1)/c(j), where no factor of a(j) divides b(j + s) for a whole s >= 0."""
    a, b, c = ratio.top, ratio.bottom, RING.constant(1)
    above, below = ([coefficients(x, index) for x, _ in part.factor()[1]] for part in (a, b))
    gaps = (_gap(f, g) for f, g in product(above, below) if len(f) == len(g) > 1)
    for steps in sorted({gap for gap in gaps if gap is not None and 0 < gap <= _MAX_DEGREE}):
        shared = a.gcd(shifted(b, index, steps))
        a, b = a / shared, b / shifted(shared, index, -steps)
        for k in range(1, steps + 1):
            c *= shifted(shared, index, -k)
    return a, b, c


def _gap(f: list[Any], g: list[Any]) -> int | None:
    """The only s for which f(j) can be a multiple of g(j + s)."""
    return _whole((Quotient(f[-2], f[-1]) - Quotient(g[-2], g[-1])) / Quotient(len(f) - 1))


def _degree_bound(a: Any, b: Any, right: int, index: int) -> int:
    total, difference = coefficients(a + b, index), coefficients(a - b, index)
    if len(difference) >= len(total):
        return right - (len(difference) - 1)
    is_next = len(difference) == len(total) - 1 > 0
    special = _whole(Quotient(-2 * difference[-1], total[-1])) if is_next else 0
    return max(right - len(total) + 2, special or 0)


def _whole(x: Quotient) -> int | None:
    if not (x.top.is_constant() and x.bottom.is_constant()):
        return None
    value = x.top.leading_coefficient() if x else 0
    return int(value) if int(value) == value else None
