"""Sums of log-concave terms, such as binomials, which the terms near the largest one dominate.

A term is log-concave when the ratio t(k-1)/t(k) rises with k. If the ratio is below 1 at the last index, the
sum lies between two geometric series. If it passes 1, the terms near there form a bell (Laplace's method).
"""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction

from sigcodes.proofs.statements.language.tree import (
    Tree,
    is_affine,
    minus,
    operation,
    substituted,
    sum_of,
    variables,
)
from sigcodes.proofs.statements.proving.limits import factorials, floors
from sigcodes.proofs.statements.proving.limits.algebra import factoring
from sigcodes.proofs.statements.proving.limits.algebra.constants import POSITIVE
from sigcodes.proofs.statements.proving.limits.algebra.forms import ONE, ZERO, Form, Symbol, Unresolved
from sigcodes.proofs.statements.proving.limits.summation import shapes
from sigcodes.proofs.statements.proving.limits.translator import Translator

_MAX_POWER = 6


class _NotLogConcave(Exception):
    pass


def total(terms: Translator, index: str, first: Tree, last: Tree, term: Tree) -> Form | None:
    mirrored = (("neg", last), ("neg", first), substituted(term, {index: ("neg", index)}))
    try:
        ways = [_Sum(terms, index, first, last, term), _Sum(terms, index, *mirrored)]
    except _NotLogConcave:
        return None
    for way in ways:
        with suppress(Unresolved):
            return way.from_the_last_term()
    return ways[0].from_the_peak()


class _Sum:
    """Of products of powers: of lines in k with slope 1 or -1, of their factorials, and of plain factors."""

    def __init__(self, terms: Translator, index: str, first: Tree, last: Tree, term: Tree) -> None:
        self._terms, self._index, self._first, self._last, self._tree = terms, index, first, last, term
        self._factorials: list[tuple[Tree, int, int]] = []  # The line, its slope, the power.
        self._lines: list[tuple[Tree, int, int]] = []
        self._plain: list[tuple[Tree, int]] = []  # Free of k, or geometric in it.
        self._nonnegative: list[Tree] = []  # These must be, at every index.
        self._take_apart(term, 1)
        if not all(self._holds_at(end, ">=", self._nonnegative) for end in (first, last)):
            raise _NotLogConcave
        self._swing = terms.varying(("error", ("sum", index, ("..", first, last), term)), 0, 1)

    def _at(self, tree: Tree, place: Tree) -> Tree:
        return substituted(tree, {self._index: place})

    def _holds_at(self, place: Tree, relation: str, lines: list[Tree]) -> bool:
        return all(self._terms.holds((relation, self._at(line, place), 0)) for line in lines)

    def _take_apart(self, tree: Tree, power: int) -> None:
        index = self._index
        match tree:
            case _ if index not in variables(tree):
                self._plain.append((tree, power))
            case ("*", *parts):
                for part in parts:
                    self._take_apart(part, power)
            case ("/", top, bottom):
                self._take_apart(top, power)
                self._take_apart(bottom, -power)
            case ("^", base, int(exponent)) if abs(exponent * power) <= _MAX_POWER:
                self._take_apart(base, power * exponent)
            case ("^", base, exponent) if index not in variables(base) and is_affine(exponent, index):
                if not self._terms.holds((">", base, 0)):
                    raise _NotLogConcave
                self._plain.append((tree, power))
            case ("factorial", line) if power < 0:
                self._factorials.append((line, self._slope(line), power))
                self._nonnegative.append(line)
            case ("binomial", top, bottom) if power > 0:
                lines = [(top, power), (bottom, -power), (minus(top, bottom), -power)]
                slopes = [self._slope(line) for line, _ in lines]
                if all(slopes):
                    raise _NotLogConcave
                self._factorials += [
                    (line, slope, times) for (line, times), slope in zip(lines, slopes, strict=True)
                ]
                self._nonnegative.append(top)
            case _ if power > 0 and operation(tree) != "factorial":
                self._lines.append((tree, self._slope(tree), power))
                self._nonnegative.append(tree)
            case _:
                raise _NotLogConcave

    def _slope(self, line: Tree) -> int:
        if is_affine(line, self._index):
            slope, intercept = shapes.slope_and_intercept(line, self._index)
            if (value := self._terms.rational(slope)) in (-1, 0, 1) and floors.is_whole(
                self._terms, intercept
            ):
                return int(value or 0)
        raise _NotLogConcave

    def _moving_lines(self, place: Tree) -> list[Tree]:
        return [self._at(x, place) for x, slope, _ in (*self._factorials, *self._lines) if slope]

    def _geometric_ratios(self) -> list[Tree]:
        moving = [(tree, power) for tree, power in self._plain if self._index in variables(tree)]
        return [("^", ("/", self._at(tree, 0), self._at(tree, 1)), power) for tree, power in moving]

    def _ratio(self, place: Tree) -> Tree:
        """t(k-1)/t(k), as a function that also rises between the integers."""
        before = minus(place, 1)
        factors = self._geometric_ratios()
        factors += [
            ("^", ("/", self._at(x, before), self._at(x, place)), power) for x, _, power in self._lines
        ]
        factors += [
            ("^", self._at(line, place if slope > 0 else before), -slope * power)
            for line, slope, power in self._factorials
            if slope
        ]
        return ("*", 1, *factors)

    def from_the_last_term(self) -> Form:
        terms, germs, last = self._terms, self._terms.germs, self._last
        lines = [line for line, *_ in self._factorials]
        ratio = terms.of(self._ratio(last))
        limit = germs.limit(ratio)
        is_positive = self._holds_at(last, ">=", lines) and self._holds_at(
            last, ">", [x for x, *_ in self._lines]
        )
        if not (is_positive and isinstance(limit, Form) and germs.signs(ONE - limit) == POSITIVE):
            raise Unresolved("the last term does not dominate the sum")
        if not terms.holds(("<=", self._first, last)):
            raise Unresolved("the sum may be empty")
        most = germs.power(ONE - ratio, -1)
        shortfall = self._shortfall(most) if limit else most - 1
        return terms.of(self._at(self._tree, last)) * (most - self._swing * shortfall)

    def _shortfall(self, most: Form) -> Form:
        """The most by which the sum, in units of its last term, can lie below the geometric series.

        Over j steps back, a line x changes the ratio by a factor 1 + O(j/x). So the shortfall is O(1/x) for
        the shortest line, or for the number of terms, and in the end it is below ln(x)/x.
        """
        terms, lines = self._terms, [*self._moving_lines(self._last), minus(self._last, self._first)]
        if all(terms.germs.tends_to_infinity(terms.of(line)) for line in lines):
            return Form.sum(terms.of(("/", ("ln", line), line)) for line in lines)
        return most - 1

    def from_the_peak(self) -> Form:
        """At a peak near a multiple of n, where every line that moves is of order n."""
        terms, germs, n = self._terms, self._terms.germs, self._terms.germs.variable
        for place in self._candidates():
            with suppress(Unresolved):
                return self._bell(("*", germs.tree(place), n))
        raise Unresolved(f"the largest terms of the sum were not found, for large {terms.germs.variable}")

    def _candidates(self) -> Iterator[Form]:
        """Values of k/n at which the ratio tends to 1."""
        terms, germs, n = self._terms, self._terms.germs, self._terms.germs.variable
        x = germs.symbol(Symbol(("place", self._index)))
        sides, degree = [ONE, ONE], 0
        for line, slope, power in self._factorials:
            share = germs.limit(terms.of(("/", self._at(line, 0), n)))
            if not isinstance(share, Form):
                return
            sides[slope * power > 0] *= (x * slope + share) ** abs(slope * power)
            degree -= slope * power
        factor = germs.limit(terms.of(("*", ("^", n, degree), *self._geometric_ratios())))
        if not isinstance(factor, Form) or x.atom is None:
            return
        for polynomial in factoring.factored(sides[0] * factor - sides[1]).sums:
            powers = polynomial.by_powers_of(x.atom)
            c, b, a = (powers.get(j, ZERO) for j in range(3))
            with suppress(Unresolved):
                if max(powers) == 1:
                    yield -c * germs.power(b, -1)
                elif max(powers) == 2:
                    root = germs.power(b * b - a * c * 4, Fraction(1, 2))
                    yield from ((root * side - b) * germs.power(a * 2, -1) for side in (1, -1))

    def _bell(self, peak: Tree) -> Form:
        terms, germs, n = self._terms, self._terms.germs, self._terms.germs.variable

        def is_of_order_n(tree: Tree) -> bool:
            limit = germs.limit(terms.of(("/", tree, n)))
            return isinstance(limit, Form) and not limit.varies and germs.signs(limit) == POSITIVE

        margins = [minus(peak, self._first), minus(self._last, peak)]
        halves = [not germs.is_bounded(terms.of(margin)) for margin in margins]
        if not (
            all(map(is_of_order_n, self._moving_lines(peak)))
            and germs.is_bounded(germs.n * (terms.of(self._ratio(peak)) - 1))
            and any(halves)
            and all(
                is_of_order_n(margin) for margin, has_half in zip(margins, halves, strict=True) if has_half
            )
        ):
            raise Unresolved("this is no peak")
        curvature = sum_of(
            [("/", -power, self._at(x, peak)) for x, slope, power in self._factorials if slope]
        )
        if not is_of_order_n(("/", 1, curvature)):
            raise Unresolved("the peak is flat")
        height = germs.exp(
            Form.sum(
                factorials.log_gamma(germs, terms.of(self._at(x, peak)) + 1) * e
                for x, _, e in self._factorials
            )
        )
        others = [("^", self._at(tree, peak), power) for tree, *_, power in (*self._plain, *self._lines)]
        width = ("*", Fraction(sum(halves), 2), ("sqrt", ("/", ("*", 2, ("pi",)), curvature)))
        # The relative error is O(1/sqrt(n)), and so in the end it is below ln(n)/sqrt(n).
        error = (self._swing * 2 - 1) * terms.of(("/", ("ln", n), ("sqrt", n)))
        return height * terms.of(("*", width, *others)) * (error + 1)
