"""Quotients of polynomials in several variables, by FLINT, and linear equations over them."""

from collections.abc import Iterator
from typing import Any

from flint import fmpq_mpoly_ctx

from sigcodes.checkers.numbers.polynomials import OutOfReach

GENERATORS = 16  # FLINT fixes their number with the ring.
RING = fmpq_mpoly_ctx.get([f"g{k}" for k in range(GENERATORS)], "lex")
_MAX_TERMS = 3000


class Quotient:
    """In lowest terms."""

    __slots__ = ("bottom", "top")

    def __init__(self, top: Any, bottom: Any = 1) -> None:
        top, bottom = RING.constant(1) * top, RING.constant(1) * bottom
        if bottom.is_zero():
            raise OutOfReach("a term divides by zero")
        if len(top) + len(bottom) > _MAX_TERMS:
            raise OutOfReach("a rational function is too large")
        common = top.gcd(bottom) * bottom.leading_coefficient()
        self.top, self.bottom = top / common, bottom / common

    def __add__(self, other: "Quotient") -> "Quotient":
        return Quotient(self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom)

    def __neg__(self) -> "Quotient":
        return Quotient(-self.top, self.bottom)

    def __sub__(self, other: "Quotient") -> "Quotient":
        return self + -other

    def __mul__(self, other: "Quotient") -> "Quotient":
        return Quotient(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other: "Quotient") -> "Quotient":
        return Quotient(self.top * other.bottom, self.bottom * other.top)

    def __pow__(self, times: int) -> "Quotient":
        if abs(times) > 64:
            raise OutOfReach("a power is too high")
        top, bottom = (self.top, self.bottom) if times >= 0 else (self.bottom, self.top)
        return Quotient(top ** abs(times), bottom ** abs(times))

    def __bool__(self) -> bool:
        return not self.top.is_zero()

    def shifted(self, place: int, steps: int = 1) -> "Quotient":
        return Quotient(shifted(self.top, place, steps), shifted(self.bottom, place, steps))

    def factors(self) -> tuple[Any, list[tuple[Any, int]]]:
        """A number, and irreducible polynomials with their exponents."""
        (above, tops), (below, bottoms) = self.top.factor(), self.bottom.factor()
        return above / below, [(x, int(k)) for x, k in tops] + [(x, -int(k)) for x, k in bottoms]


ZERO, ONE = Quotient(0), Quotient(1)


def shifted(x: Any, place: int, steps: int = 1) -> Any:
    return x.compose(*(gen + steps * (k == place) for k, gen in enumerate(RING.gens())))


def coefficients(x: Any, place: int) -> list[Any]:
    """Of the powers of one generator, from the constant up."""
    found: list[dict[Any, Any]] = [{} for _ in range(max(int(x.degrees()[place]), -1) + 1)]
    for powers, coefficient in x.terms():
        found[powers[place]][(*powers[:place], 0, *powers[place + 1 :])] = coefficient
    return list(map(RING.from_dict, found))


def solutions(rows: list[list[Quotient]], width: int, spend: Any) -> Iterator[list[Quotient]]:
    """A basis of the null space. Each ends, but for zeros, in a 1. The shortest is first."""
    pivots: dict[int, list[Quotient]] = {}
    for column in range(width):
        candidates = [row for row in rows if row[column]]
        if not candidates:
            vector = [-pivots[k][column] if k in pivots else ZERO for k in range(column)]
            yield [*vector, ONE, *[ZERO] * (width - column - 1)]
            continue
        chosen = min(candidates, key=lambda row: sum(len(x.top) + len(x.bottom) for x in row))
        pivot = [x / chosen[column] if x else x for x in chosen]
        rows = [_cleared(row, pivot, column, spend) for row in rows if row is not chosen]
        pivots = {k: _cleared(row, pivot, column, spend) for k, row in pivots.items()} | {column: pivot}


def _cleared(row: list[Quotient], pivot: list[Quotient], column: int, spend: Any) -> list[Quotient]:
    if not row[column]:
        return row
    spend(sum(10 + len(x.top) + len(x.bottom) for x in row))
    return [x - y * row[column] if y else x for x, y in zip(row, pivot, strict=True)]
