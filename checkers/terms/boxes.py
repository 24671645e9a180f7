"""Bounds on a polynomial while each variable stays in an interval."""

from collections.abc import Mapping
from fractions import Fraction
from math import factorial

from ..fields import Rejected
from ..numbers.intervals import EVERYTHING, Interval, exactly, total
from ..numbers.polynomials import Polynomial, Rational
from ..numbers.series import Rough
from .atoms import Atoms


class Box:
    """The bounds hold at the points of the box that are in the polynomial's region.

    With `is_smooth`, they hold on all of it, and the polynomial is smooth there; or else `Rough` is raised.
    """

    def __init__(self, atoms: Atoms, sides: Mapping[str, Interval], is_smooth: bool = False) -> None:
        self.atoms, self.sides, self._is_smooth = atoms, sides, is_smooth
        self._powers: dict[tuple[str, Rational], Interval] = {}

    def enclose(self, x: Polynomial) -> Interval:
        self.atoms.spend(len(x.terms))
        terms = []
        for powers, coefficient in x.terms.items():
            term = exactly(coefficient)
            for power in powers:
                term *= self._powers.get(power) or self._power(*power)
            terms.append(term)
        return total(terms)

    def _power(self, name: str, times: Rational) -> Interval:
        if times == 1:
            value = self._atom(name)
        else:
            base = self._powers.get((name, 1)) or self._power(name, 1)
            if times.denominator != 1:
                self.atoms.spend(20)
                base = self._positive(base)
            if times < 0 and self._is_smooth and 0 in base.signs:
                raise Rough
            value = base**times
        self._powers[name, times] = value
        return value

    def _atom(self, name: str) -> Interval:
        if name in self.sides:
            return self.sides[name]
        operator, arguments, _, _ = self.atoms.known[name]
        self.atoms.spend(operator.cost)
        x = [self.enclose(each) for each in arguments] if operator.enclose else None
        if self._is_smooth and not (x is not None and operator.is_smooth and operator.is_smooth(*x)):
            raise Rough
        return operator.enclose(*x) if operator.enclose and x is not None else EVERYTHING

    def _positive(self, value: Interval) -> Interval:
        if self._is_smooth and value.low <= 0:
            raise Rough
        return value.not_below()


class Taylor:
    """Shows that a polynomial is positive on a bounded box, halving the box where the bounds are too wide."""

    def __init__(self, atoms: Atoms, x: Polynomial, order: int) -> None:
        self._atoms, self._order = atoms, order
        self._names = sorted(atoms.variables(x))
        self._derivatives: dict[tuple[str, ...], Polynomial] = {(): x}

    def pieces(self, sides: Mapping[str, Interval], most: int) -> int:
        """How many pieces it took. Raises `Rejected` if that would be more than `most`."""
        if not all(sides[name].is_bounded for name in self._names):
            raise Rejected("the range is not bounded")
        waiting, done = [({name: sides[name] for name in self._names}, 0)], 0
        while waiting:
            box, depth = waiting.pop()
            if self._is_positive(box):
                done += 1
                continue
            if not self._names or done + len(waiting) + 2 > most or depth > 60 * len(self._names):
                raise Rejected(f"{most} pieces do not show that it is positive")
            name = self._names[depth % len(self._names)]
            side, middle = box[name], box[name].middle()
            halves = Interval(side.low, middle), Interval(middle, side.high)
            waiting += [({**box, name: half}, depth + 1) for half in halves]
        return done

    def _is_positive(self, sides: Mapping[str, Interval]) -> bool:
        if Box(self._atoms, sides).enclose(self._derivatives[()]).low > 0:
            return True
        # In box i, the first i variables are at their centres.
        centres = {name: Interval(middle := side.middle(), middle) for name, side in sides.items()}
        boxes = [
            Box(self._atoms, {**sides, **{name: centres[name] for name in self._names[:i]}}, is_smooth=True)
            for i in range(len(self._names) + 1)
        ]
        try:
            boxes[0].enclose(self._derivatives[()])
            return self._enclose((), boxes, [sides[name] - centres[name] for name in self._names]).low > 0
        except Rough:
            return False

    def _enclose(self, taken: tuple[str, ...], boxes: list[Box], steps: list[Interval]) -> Interval:
        """Taylor's formula with Lagrange's remainder, in one variable after another."""
        if not steps:
            return boxes[0].enclose(self._derivative(taken))
        name, order = self._names[-len(steps)], self._order - len(taken)
        slopes = [self._enclose((*taken, *[name] * k), boxes[1:], steps[1:]) for k in range(order)]
        slopes.append(boxes[0].enclose(self._derivative((*taken, *[name] * order))))
        return total(x * steps[0] ** k * exactly(Fraction(1, factorial(k))) for k, x in enumerate(slopes))

    def _derivative(self, taken: tuple[str, ...]) -> Polynomial:
        if taken not in self._derivatives:
            self._derivatives[taken] = self._atoms.derivative(self._derivative(taken[:-1]), taken[-1])
        return self._derivatives[taken]
