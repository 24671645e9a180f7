"""Expands a polynomial as one variable tends to an end of its range, and accounts for the remainder."""

from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from functools import cmp_to_key
from math import factorial, prod
from typing import NamedTuple

from ..fields import Rejected
from ..numbers.intervals import EVERYTHING, ZERO, Interval, exactly, total
from ..numbers.polynomials import OutOfReach, Polynomial, Rational
from .atoms import ONE
from .normal import term
from .regions import Region
from .scales import UNIT, Scale, Scales, Y

Remainder = tuple[Scale, Interval]


class TooFewTerms(OutOfReach):
    def __str__(self) -> str:
        return "the expansion needs more terms"


class Expansion(NamedTuple):
    """The sum of the terms, greatest first, and of a remainder: a still smaller scale times some function.

    That function is bounded as y grows while the other variables stay fixed. It lies in the interval wherever
    y is at least the start.
    """

    terms: tuple[tuple[Scale, Polynomial], ...]
    remainder: Remainder | None = None


def constant(x: Polynomial | Rational) -> Expansion:
    return Expansion(((UNIT, Polynomial.of(x)),))


class Expander:
    """The variable is end + side/y, or -side y if there is no end. Each expansion keeps `length` terms."""

    def __init__(
        self, region: Region, name: str, side: int, end: Polynomial | None, length: int, start: Decimal | None
    ) -> None:
        self.region, self._name, self._length = region, name, length
        self.scales = Scales(region, start)
        parts = [(Y, -side * ONE)] if end is None else [(UNIT, end), (self.scales.power(Y, -1), side * ONE)]
        self._powers: dict[tuple[str, Rational], Expansion] = {(name, 1): self._collected(parts)}

    def expand(self, x: Polynomial) -> Expansion:
        known, parts = self.region.atoms.known, []
        for powers, coefficient in x.terms.items():
            moving = tuple(power for power in powers if self._name in known[power[0]].variables)
            part = Expansion(((UNIT, Polynomial([(powers, coefficient)]).shifted(moving, -1)),))
            for power in moving:
                part = self.times(part, self._power_of_atom(*power))
            parts.append(part)
        return self.sum(parts)

    def enclose(self, x: Expansion, unit: Scale = UNIT) -> Interval:
        """Bounds on x / unit."""
        return total(
            size * self.scales.bound(self.scales.over(scale, unit)) for scale, size in self._sizes(x)
        )

    def _sizes(self, x: Expansion) -> list[Remainder]:
        return [*((scale, self.scales.enclose(c)) for scale, c in x.terms), *filter(None, [x.remainder])]

    def _collected(
        self, parts: Iterable[tuple[Scale, Polynomial]], remainders: Iterable[Remainder] = ()
    ) -> Expansion:
        scales, atoms = self.scales, self.region.atoms
        totals: dict[Scale, Polynomial] = {}
        for scale, coefficient in parts:
            totals[scale] = totals[scale] + coefficient if scale in totals else coefficient
        atoms.spend(10 * len(totals))
        by_size = cmp_to_key(scales.compare)
        order = sorted((s for s, c in totals.items() if not atoms.is_zero(c)), key=by_size, reverse=True)
        rest = list(remainders)
        if not rest and len(order) <= self._length:
            return Expansion(tuple((scale, totals[scale]) for scale in order))
        cut = max([*(scale for scale, _ in rest), *order[self._length : self._length + 1]], key=by_size)
        kept = [scale for scale in order if scales.compare(scale, cut) > 0]
        rest += [(scale, scales.enclose(totals[scale])) for scale in order[len(kept) :]]
        size = total(size * scales.bound(scales.over(scale, cut)) for scale, size in rest)
        return Expansion(tuple((scale, totals[scale]) for scale in kept), (cut, size))

    def sum(self, parts: list[Expansion]) -> Expansion:
        return self._collected(
            (t for x in parts for t in x.terms), (x.remainder for x in parts if x.remainder)
        )

    def times(self, a: Expansion, b: Expansion) -> Expansion:
        times, product = self.scales.times, self.region.atoms.product
        pairs = [(times(s, t), product(c, d)) for s, c in a.terms for t, d in b.terms]
        rest = []
        for x, other in ((a, b), (b, a._replace(remainder=None))):
            if x.remainder:
                rest += [(times(x.remainder[0], s), x.remainder[1] * size) for s, size in self._sizes(other)]
        return self._collected(pairs, rest)

    def _power_of_atom(self, name: str, times: Rational) -> Expansion:
        if (name, times) not in self._powers:
            operator, arguments, _, _ = self.region.atoms.known[name]
            if operator.log_expansion:
                logarithm = operator.log_expansion(self, *arguments)
                found = self.exp(self.times(logarithm, constant(times)) if times != 1 else logarithm)
            elif times != 1:
                found = self._power(self._power_of_atom(name, 1), times)
            else:
                found = operator.law(operator.expansion, "an expansion")(self, *arguments)
            self._powers[name, times] = found
        return self._powers[name, times]

    def logarithm(self, x: Polynomial) -> Expansion:
        atom = self.region.atoms.known[x.lone_atom] if x.lone_atom else None
        if atom and atom.operator.log_expansion:
            return atom.operator.log_expansion(self, *atom.arguments)
        return self.ln(self.expand(x))

    def about_limit(self, x: Expansion) -> tuple[Polynomial, Expansion] | None:
        """Its limit and the rest, which tends to 0, if it has a finite limit."""
        growth = self.scales.growth
        if any(growth(scale) > 0 for scale, _ in x.terms) or (x.remainder and growth(x.remainder[0]) >= 0):
            return None
        rest = Expansion(tuple(each for each in x.terms if each[0] != UNIT), x.remainder)
        return dict(x.terms).get(UNIT, Polynomial()), rest

    def _applied(self, function: str, x: Polynomial, *others: Rational) -> Polynomial:
        return term(self.region, (function, self.region.atoms.tree(x), *others))

    def _about_lead(self, x: Expansion) -> tuple[Scale, Polynomial, Expansion]:
        """x as scale * coefficient * (1 + u), where u tends to 0."""
        if not x.terms:
            raise TooFewTerms
        (scale, lead), *others = x.terms
        inverse = Expansion(((self.scales.power(scale, -1), self._applied("^", lead, -1)),))
        return scale, lead, self.times(Expansion(tuple(others), x.remainder), inverse)

    def _power(self, x: Expansion, times: Rational) -> Expansion:
        if isinstance(times, int) and times > 0:
            half = x if times < 4 else self._power(x, times // 2)
            return self.times(self.times(half, half), x) if times % 2 else self.times(half, half)
        scale, lead, u = self._about_lead(x)
        front = Expansion(((self.scales.power(scale, times), self._applied("^", lead, times)),))

        def slope(k: int) -> Rational:
            return prod(times - i for i in range(k))

        series = self.taylor(u, slope, lambda n, xi: exactly(slope(n)) * _shifted_power(xi, times - n))
        return self.times(front, series)

    def ln(self, x: Expansion) -> Expansion:
        scale, lead, u = self._about_lead(x)
        parts = [(each, Polynomial.of(times)) for each, times in self.scales.ln(scale).items()]
        if not all(self.scales.is_positive(each) for each, _ in parts):  # Every later step needs that.
            raise Rejected("the range reaches too far from that end")
        front = self._collected([*parts, (UNIT, self._applied("ln", lead))])

        def slope(k: int) -> Rational:
            return k and (-1) ** (k + 1) * factorial(k - 1)

        return self.sum(
            [front, self.taylor(u, slope, lambda n, xi: exactly(slope(n)) * _shifted_power(xi, -n))]
        )

    def exp(self, x: Expansion) -> Expansion:
        scales = self.scales
        if x.remainder and scales.growth(x.remainder[0]) >= 0:
            raise TooFewTerms
        scale = scales.of(power for s, c in x.terms if scales.growth(s) > 0 for power in scales.exp(s, c))
        front = Expansion(((scale, self._applied("exp", dict(x.terms).get(UNIT, Polynomial()))),))
        u = Expansion(tuple((s, c) for s, c in x.terms if scales.growth(s) < 0), x.remainder)
        return self.times(front, self.taylor(u, lambda _: 1, lambda _, xi: xi.exp()))

    def taylor(
        self,
        u: Expansion,
        slope: Callable[[int], Polynomial | Rational],
        bound: Callable[[int, Interval], Interval],
    ) -> Expansion:
        """f(u), with Lagrange's remainder. Derivative k is slope(k) at 0, and lies in bound(k, xi) on xi."""
        n = self._length
        result = Expansion(
            (), (UNIT, bound(n, self.enclose(u).hull(ZERO)) * exactly(Fraction(1, factorial(n))))
        )
        for k in reversed(range(n)):
            result = self.sum([self.times(result, u), constant(slope(k) * Fraction(1, factorial(k)))])
        return result


def _shifted_power(xi: Interval, times: Rational) -> Interval:
    base = exactly(1) + xi
    return base**times if base.low > 0 else EVERYTHING


def limit(region: Region, x: Polynomial, name: str, side: int, length: int) -> tuple[Polynomial, bool]:
    """At one end of a free variable's range: the limit, or a number of its sign and True for infinite."""
    end, others = region.variables[name].bound(side), region.without(name)
    expander = Expander(others, name, side, end.value if end else None, length, None)
    found = expander.expand(x)
    scale, lead = found.terms[0] if found.terms else (found.remainder[0] if found.remainder else None, None)
    if scale is None or expander.scales.growth(scale) < 0:
        return Polynomial(), False
    if lead is None:
        raise TooFewTerms
    return lead, expander.scales.growth(scale) > 0
