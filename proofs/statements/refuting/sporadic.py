"""Points at which a statement with remainders or floors may fail, though it holds all around them."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import count, product

from sigcodes.exact.errors import InputError
from sigcodes.exact.reals import Undefined
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.balls import Blurred
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.ranges import Integers
from sigcodes.proofs.statements.language.enclosing import Values
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.tree import Tree, uses
from sigcodes.proofs.statements.refuting.probing import Probe

_FAR = 10**70  # Where the slope of a floor's argument is taken for its limit.
_LARGEST_DENOMINATOR = 10**30  # Its convergent needs 60 digits of the slope.
_SLOPE_BITS = 256


def shells(domain: Domain) -> Iterator[Point | None]:
    """All points of a domain of integers, by their greatest offset from the starts of the ranges.

    None stands for offsets that lead outside, so that the caller can count that work too.
    """
    ranges = [(name, values) for name, values in domain.ranges.items() if isinstance(values, Integers)]
    if not ranges or len(ranges) < len(domain.ranges):
        return
    for reach in count():
        for place in range(len(ranges)):  # The first variable that has the greatest offset.
            spans = [range(reach)] * place + [range(reach, reach + 1)]
            for offsets in product(*spans, *[range(reach + 1)] * (len(ranges) - place - 1)):
                yield _offset_by(ranges, offsets)


def _offset_by(ranges: list[tuple[str, Integers]], offsets: tuple[int, ...]) -> Point | None:
    point: Point = {}
    with suppress(InputError, ArithmeticError):
        for (name, values), offset in zip(ranges, offsets, strict=True):
            point[name] = values.first(point) + offset
        return point
    return None


def special_points(probe: Probe) -> Iterator[Point]:
    """One variable is beside a power, or brings the argument of a floor very close to a whole number."""
    first = next(probe.statement.domain.grid(), None)
    rounded = [x[1] for x in uses(probe.tree, "floor", "ceil")]
    for name, values in probe.statement.domain.ranges.items():
        if first is not None and isinstance(values, Integers):
            centres = {base**times for base in (2, 3, 10) for times in range(2, 130 // base)}
            for argument in rounded:
                centres.update(_denominators(_slope(probe, argument, name, first)))
            yield from ({**first, name: x + step} for x in sorted(centres) for step in (0, -1, 1))


def _slope(probe: Probe, term: Tree, name: str, point: Point) -> Fraction:
    value = probe.encloser.term(term)

    def scaled(at: Values) -> int:
        return balls.floor(balls.ball((value({**at, name: _FAR + 1}) - value(at)) * 2**_SLOPE_BITS).mid())

    with suppress(Blurred, Undefined, KeyError), probe.effort.at_most(20_000):  # It may need an index.
        return Fraction(probe.enclosed(scaled, {**point, name: _FAR}, least_bits=1024), 2**_SLOPE_BITS)
    return Fraction(0)


def _denominators(number: Fraction) -> Iterator[int]:
    """Of its continued fraction's convergents: the multipliers that bring it nearest to a whole number."""
    before, denominator = 0, 1
    while (number := number % 1) and denominator < _LARGEST_DENOMINATOR:
        number = 1 / number
        before, denominator = denominator, number // 1 * denominator + before
        yield from (denominator, 2 * denominator, denominator + before)
