"""How a term behaves near an end of a range, by the checker's expansions, whose remainders are explicit.

The variable is written in a new one, y, that grows. All that is found holds for every y from a start on, and
for every value that the enclosure of a parameter allows. Whatever cannot be shown raises `Blurred`.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from decimal import Decimal
from fractions import Fraction
from typing import Any

from flint import arb

from sigcodes.checkers.fields import Rejected, Unreadable
from sigcodes.checkers.numbers import intervals
from sigcodes.checkers.numbers.polynomials import OutOfReach, Polynomial
from sigcodes.checkers.terms.atoms import Atoms
from sigcodes.checkers.terms.expansions import Expander, Expansion, TooFewTerms
from sigcodes.checkers.terms.laws import NoLaw
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.reading import read
from sigcodes.checkers.terms.regions import HIGH, Bound, Fact, Region, Variable
from sigcodes.checkers.terms.scales import UNIT, Scale
from sigcodes.checkers.terms.signs import Unknown
from sigcodes.checkers.terms.trees import Bind, subtrees
from sigcodes.exact.reals import TooLarge, Undefined
from sigcodes.proofs.statements.algebra import balls
from sigcodes.proofs.statements.algebra.balls import Blurred
from sigcodes.proofs.statements.language.tree import BINDERS, Tree, substituted, variables
from sigcodes.proofs.statements.operators import FUNCTIONS
from sigcodes.proofs.statements.operators.binders.binder import ACCURACY, Enclosures, Point

Y = "y."  # No user can write this name.
STARTS = tuple(2**bits for bits in (6, 9, 12, 16, 24, 40, 64, 100))

_LENGTHS = (3, 6, 10)  # Of an expansion. A longer one is tried if all its terms cancel.
_DIGITS = 24
_MOST_WORK = 40_000  # Of the checker's, for one start.
_STEPS_FOR_A_UNIT = 3
_MOST_SIGNS = 6  # That a normal form may ask for.
_SHORT_BITS, _LONG_BITS = 24, 4000
_MODEST = 1000  # Arb's incomplete Gamma function may be slow beyond it.
_BORDERLINE: Scale = ((0, -1), (1, -1), (2, -1))  # 1/(y ln y ln ln y), whose sum still diverges.


class Hopeless(Blurred):
    """No later start will do better."""


class Germ:
    """A tree in Y, for Y >= start. That it could be made shows that the tree has a value there."""

    def __init__(
        self, numbers: Enclosures, tree: Tree, at: Point, start: int, is_whole: bool = False
    ) -> None:
        self._numbers, self._at, self._start, self._paid = numbers, at, start, 0
        self._atoms = Atoms(lambda *_: None, self._pay)
        self._known: dict[str, Tree] = {}
        self._region = Region(self._atoms, {Y: Variable(is_whole, Bound(Polynomial.of(start), False))})
        with self._checking():
            self._value = self._normal(self._unrounded(tree))
            self._expander, self._found = self._expanded(self._value)

    def _pay(self) -> None:
        if self._atoms.work > _MOST_WORK:
            raise Hopeless
        self._numbers.effort.spend(_STEPS_FOR_A_UNIT * (self._atoms.work - self._paid))
        self._paid = self._atoms.work

    @contextmanager
    def _checking(self) -> Iterator[None]:
        try:
            with intervals.precision(_DIGITS):
                yield
        except (Unreadable, TooLarge, RecursionError) as obstacle:
            raise Hopeless from obstacle
        except (Rejected, OutOfReach, Unknown) as obstacle:
            raise (Hopeless if isinstance(obstacle, NoLaw) else Blurred) from obstacle

    def _normal(self, tree: Tree) -> Polynomial:
        """A sign that is not evident is taken from an expansion."""
        for name in sorted(variables(tree) - {*self._known, Y}):
            self._declare(name, self._at[name])
        scope = dict.fromkeys(self._region.variables, "n")
        checked = read(self._numbers.stored(substituted(tree, self._known)), scope, "n")
        for _ in range(_MOST_SIGNS):
            try:
                return term(self._region, checked)
            except Unknown as unknown:
                if not (side := _sign(*self._expanded(unknown.value))):
                    break
                self._region = self._region.knowing(Fact(side * unknown.value, ">"))
        raise Hopeless

    def _unrounded(self, tree: Tree) -> Tree:
        """With its value in place of each floor that stays the same."""
        if not isinstance(tree, tuple) or tree[0] in BINDERS or Y not in variables(tree):
            return tree
        function = FUNCTIONS.get(tree[0])
        if function and function.is_jagged and function.definition:
            return self._unrounded(function.definition(*tree[1:]))
        word, *parts = tree[0], *map(self._unrounded, tree[1:])
        if word == "floor":
            with suppress(Blurred), self._checking():
                expander, found = self._expanded(x := self._normal(parts[0]))
                around = _ball(expander.enclose(found))
                for whole in (int(fraction(around) // 1) + k for k in (0, -1, 1) if around.rad() < 1):
                    if _sign(*self._expanded(x - whole)) >= 0 > _sign(*self._expanded(x - whole - 1)):
                        return whole
        return (word, *parts)

    def _declare(self, name: str, value: Any) -> None:
        if type(value) not in (int, arb):
            raise Hopeless
        low, high = (value, value) if type(value) is int else map(fraction, (value.lower(), value.upper()))
        if low == high and (low.denominator == 1 or low.denominator.bit_length() < _SHORT_BITS):
            self._known[name] = low
            return
        self._known[name] = letter = f"parameter.{len(self._known)}"
        self._atoms.variable(letter)
        bounds = (Bound(Polynomial.of(end), False) for end in (low, high))
        self._region = self._region.having(letter, Variable(False, *bounds))

    def _expanded(self, x: Polynomial) -> tuple[Expander, Expansion]:
        self._atoms.variable(Y)
        for length in _LENGTHS:
            self._atoms.spend(300)
            expander = Expander(self._region, Y, HIGH, None, length, Decimal(self._start))
            with suppress(TooFewTerms):
                found = expander.expand(x)
                if found.terms or not found.remainder or length > _LENGTHS[0]:
                    return expander, found
        raise Hopeless

    def total(self, is_sum: bool) -> arb:
        """Its sum, or its integral, from the start on. Raises `Undefined` if that diverges."""
        with self._checking():
            scales, (terms, remainder) = self._expander.scales, self._found
            if terms and scales.compare(terms[0][0], _BORDERLINE) >= 0:
                if self._sign_of(terms[0][1]):
                    raise Undefined(f"{'a series' if is_sum else 'an integral'} diverges")
                raise Hopeless
            parts = [(scale, self._ball(c)) for scale, c in terms]
            parts += [(remainder[0], _ball(remainder[1]))] if remainder else []
            return sum((size * self._total_of(scale, is_sum) for scale, size in parts), arb(0))

    def _total_of(self, scale: Scale, is_sum: bool) -> arb:
        start, scales, powers = arb(self._start), self._expander.scales, dict(scale)
        a, b = (self._ball(Polynomial.of(powers.get(depth, 0))) for depth in (0, 1))
        if powers.keys() <= {0} and a < -1:
            return start**a * (start / -(a + 1) + (_corrections(-a, start) if is_sum else 0))
        if powers.keys() <= {0, 1} and abs(a) + abs(b) < _MODEST and (a < -1 or (a == -1 and b < -1)):
            far = start.log()
            if not a * far + b < 0:  # From there on it falls, so its sum is near its integral.
                raise Blurred
            rate = -(a + 1)
            integral = (
                (rate * far).gamma_upper(b + 1) / rate ** (b + 1) if a < -1 else far ** (b + 1) / -(b + 1)
            )
            return integral + (start**a * far**b).union(0) * is_sum
        for power in (Fraction(-2), Fraction(-33, 32)):
            if scales.growth(rest := scales.over(scale, ((0, power),))) < 0:
                return _ball(scales.bound(rest)).union(0) * self._total_of(((0, power),), is_sum)
        raise Hopeless

    def limit(self) -> Tree | float:
        """A formula, or an infinite float."""
        with self._checking():
            growth, (terms, remainder) = self._expander.scales.growth, self._found
            if terms and growth(terms[0][0]) > 0 and (side := self._sign_of(terms[0][1])):
                return side * float("inf")
            if any(growth(scale) > 0 for scale, _ in terms) or (remainder and growth(remainder[0]) >= 0):
                raise Hopeless
            return self._formula(self._constant())

    def sign(self) -> int:
        """The one sign that it has."""
        with self._checking():
            return _sign(self._expander, self._found)

    def approach(self) -> int:
        """The one sign that it has, less its finite limit."""
        with self._checking():
            return _sign(*self._expanded(self._value - self._constant()))

    def tends_to(self, tree: Tree) -> bool:
        """False may mean only that it was not shown."""
        with suppress(Blurred), self._checking():
            return not isinstance(self.limit(), float) and self._atoms.is_zero(
                self._normal(tree) - self._constant()
            )
        return False

    def most(self) -> arb:
        """A bound from above."""
        with self._checking():
            high = self._expander.enclose(self._found).high
            if self._found.terms:  # Terms of both signs may grow, and the first outweigh the others.
                lead = self._found.terms[0][0]
                high = min(
                    high, (self._expander.enclose(self._found, lead) * self._expander.scales.bound(lead)).high
                )
            return _ball(intervals.Interval(high, high))

    def _constant(self) -> Polynomial:
        return dict(self._found.terms).get(UNIT, Polynomial())

    def _formula(self, x: Polynomial) -> Tree:
        if any(isinstance(part, Bind) for part in subtrees(self._atoms.tree(x))):
            raise Hopeless
        names = {letter: name for name, letter in self._known.items() if isinstance(letter, str)}
        return substituted(self._atoms.tree(x), names)  # type: ignore[arg-type]

    def _ball(self, x: Polynomial) -> arb:
        return (
            arb(balls.of_number(x.rational)) if x.rational is not None else _ball(self._region.box.enclose(x))
        )

    def _sign_of(self, x: Polynomial) -> int:
        found = self._region.box.enclose(x).signs
        return min(found) if len(found) == 1 else 0


def _corrections(s: arb, start: arb) -> arb:
    """Of Euler and Maclaurin, for the sum of (k/start)^-s. The error is at most the first one left out."""
    *terms, last = (
        arb.bernoulli(k) / arb.fac_ui(k) * s.rising(k - 1) / start ** (k - 1) for k in (2, 4, 6, 8)
    )
    return sum(terms, last.union(0)) + arb(1) / 2


def _sign(expander: Expander, found: Expansion) -> int:
    if not found.terms and not found.remainder:
        return 0
    if not found.terms:
        raise Hopeless
    if len(signs := expander.enclose(found, found.terms[0][0]).signs) > 1:
        raise Blurred
    return min(signs)


def _ball(x: intervals.Interval) -> arb:
    if not x.is_bounded:
        raise Blurred
    return arb(str(x.low)).union(arb(str(x.high)))


def fraction(x: arb) -> Fraction:
    """The centre of a ball."""
    if not x.is_finite():
        raise Hopeless
    mantissa, exponent = map(int, x.mid().man_exp())
    if abs(exponent) > _LONG_BITS:
        raise Hopeless
    return mantissa * Fraction(2) ** exponent


def with_tail(head: Callable[[int], arb], tail: Callable[[int], arb], is_product: bool = False) -> arb:
    """Each takes one of `STARTS`, at which the range is cut. The cut moves out until the tail is sharp."""
    best = None
    for start in STARTS:
        try:
            rest = balls.finite(tail(start))
            found = head(start) * rest if is_product else head(start) + rest
        except Hopeless:
            break
        except Blurred:
            continue
        has_gained = best is None or 4 * found.rad() < best.rad()
        best = found if has_gained else best
        if (
            rest.rad() <= ACCURACY * (abs(rest.mid()) + (0 if is_product else abs(found.mid())))
            or not has_gained
        ):
            break
    if best is None:
        raise Blurred
    return best
