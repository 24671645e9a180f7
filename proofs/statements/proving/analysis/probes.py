"""Evaluates polynomials at sample points of a region, to tell the search which goals are worth trying."""

from collections.abc import Hashable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from math import floor
from random import Random

from flint import arb

from sigcodes.checkers.numbers.polynomials import Polynomial, Rational
from sigcodes.checkers.terms.atoms import Atoms
from sigcodes.checkers.terms.goals import Goal, Relation
from sigcodes.checkers.terms.regions import Region, Variable
from sigcodes.checkers.terms.signs import ALLOWED
from sigcodes.checkers.terms.trees import Bind
from sigcodes.exact.precision import working_precision
from sigcodes.exact.reals import Undecided, Undefined
from sigcodes.exact.reals.factoring import as_fmpq
from sigcodes.proofs.statements.operators import FUNCTIONS

BITS = 384  # 115 digits, so that an enclosure of 0 with a radius below 1e-80 can pass for 0.
_NAN, _ZERO, _ONE = arb("nan"), arb(0), arb(1)
_MAX_SUMMED = 400  # Terms. A longer sum has no value at a sample point.
# Each is the ratio of the distances to the two ends of a range, or the distance to its only end.
_FAR = [10 ** (k / 2) for k in (4, 5, 6, 7, 8, 10, 12, 16, 24)]
_ODDS = {
    1: sorted([*(1.0137 * 1.3**k for k in range(-14, 15)), *_FAR, *(1 / x for x in _FAR)]),
    2: [1e-5, 0.013, 0.11, 0.37, 0.83, 1.21, 2.7, 9.1, 47, 1e3, 1e5],
    3: [1e-3, 0.13, 0.71, 1.9, 11, 1e3],
}
_FEWEST_ODDS = [0.07, 0.9, 8]
_MAX_POINTS = 400


class Point:
    """Values for the variables. Far out or very near an end it is not plain, and digits may cancel."""

    def __init__(self, atoms: Atoms, values: Mapping[str, arb], is_plain: bool = True) -> None:
        self._atoms, self.values, self.is_plain = atoms, values, is_plain
        self._powers: dict[str, arb] = {}

    def moved(self, name: str, value: arb) -> "Point":
        return Point(self._atoms, {**self.values, name: value}, self.is_plain)

    def value(self, x: Polynomial) -> arb:
        self._atoms.spend(1 + len(x.terms) // 2)
        total, known = _ZERO, self._powers
        for term, powers in _terms(x):
            for key, power in powers:
                factor = known[key] if key in known else self._power(key, *power)
                term = factor if term is _ONE else term * factor
            total = term if total is _ZERO else total + term
        return total

    def sign(self, x: Polynomial) -> int | None:
        value = self.value(x)
        if (is_positive := value > _ZERO) or value < _ZERO:
            return 1 if is_positive else -1
        return 0 if self.is_plain and value.rad() < 1e-80 else None

    def _power(self, key: str, name: str, times: Rational) -> arb:
        if times == 1:
            value = self._atom(name)
        else:
            base = self._powers[name] if name in self._powers else self._power(name, name, 1)
            value = base ** arb(as_fmpq(times))
        self._powers[key] = value
        return value

    def _atom(self, name: str) -> arb:
        atom = self._atoms.known[name]
        if isinstance(atom.tree, Bind):
            return self._sum(atom.tree.variable, *atom.arguments)
        x = [self.value(each) for each in atom.arguments]
        match kind := atom.kind:
            case "variable":
                return self.values[name]
            case "pi":
                return arb.pi()
            case "bracket" | "integer":
                return x[0]
            case "factorial":
                return (x[0] + 1).gamma()
            case "binomial":
                return _binomial(*x)
            case "alternating":
                return x[0].cos_pi()
        if kind in FUNCTIONS and (enclose := FUNCTIONS[kind].enclose):
            with suppress(Undefined, Undecided):
                return arb(enclose(*x))
        return _NAN

    def _sum(self, index: str, first: Polynomial, last: Polynomial, term: Polynomial) -> arb:
        low, high = (self.value(end).unique_fmpz() for end in (first, last))
        if low is None or high is None or high - low > _MAX_SUMMED:
            return _NAN
        return sum((self.moved(index, arb(i)).value(term) for i in range(int(low), int(high) + 1)), arb(0))


@lru_cache(maxsize=4096)
def _terms(x: Polynomial) -> list[tuple[arb, list[tuple[str, tuple[str, Rational]]]]]:
    """Ready for many points. Each power has a text for its key, since a fraction is slow to hash."""
    with working_precision(BITS):
        return [
            (_ONE if c == 1 else arb(as_fmpq(c)), [(a if k == 1 else f"{k} {a}", (a, k)) for a, k in powers])
            for powers, c in x.terms.items()
        ]


def _binomial(n: arb, k: arb) -> arb:
    steps = k.unique_fmpz()
    return _NAN if steps is None or steps > 10**6 else n.bin(int(steps)) if steps >= 0 else arb(0)


def shape(region: Region) -> Hashable:
    """Regions of one shape have the same points."""
    return tuple(region.variables.items()), region.hypotheses


class Probes:
    def __init__(self, atoms: Atoms) -> None:
        self.atoms = atoms
        self._points: dict[Hashable, list[Point]] = {}
        self._signs: dict[Hashable, frozenset[int]] = {}

    def points(self, region: Region) -> list[Point]:
        """In order along the range, if there is one variable."""
        if (key := shape(region)) not in self._points:
            points, random = [Point(self.atoms, {})], Random(0)
            odds = _ODDS.get(len(region.variables), _FEWEST_ODDS)
            for name, variable in region.variables.items():
                points = [
                    Point(self.atoms, {**point.values, name: value}, point.is_plain and is_plain)
                    for point in points
                    for value, is_plain in _values(variable, point, odds, random)
                ]
                points = points if len(points) <= _MAX_POINTS else random.sample(points, _MAX_POINTS)
            suited = (x for x in points if all(x.sign(h) in ALLOWED[way] for h, way in region.hypotheses))
            self._points[key] = list(suited)
        return self._points[key]

    def signs(self, region: Region, x: Polynomial) -> frozenset[int]:
        """Those that it has at the sample points. Once it has had both, 0 is not looked for."""
        if (key := (shape(region), x)) not in self._signs:
            found = set()
            for point in self.points(region):
                found.add(point.sign(x))
                if {-1, 1} <= found:
                    break
            self._signs[key] = frozenset(sign for sign in found if sign is not None)
        return self._signs[key]

    def side(self, region: Region, x: Polynomial) -> int:
        """1 or -1 if it seems never to have the other sign, and otherwise 0."""
        found = self.signs(region, x)
        return 0 if {-1, 1} <= found else -1 if -1 in found else 1

    def is_plausible(self, goal: Goal) -> bool:
        return not isinstance(goal, Relation) or self.signs(goal.region, goal.value) <= ALLOWED[goal.relation]


def _values(
    variable: Variable, point: Point, odds: list[float], random: Random
) -> Iterator[tuple[arb, bool]]:
    is_whole, low, high = variable
    least, most = (point.value(bound.value) if bound else None for bound in (low, high))
    if any(end is not None and not end.is_finite() for end in (least, most)):
        return
    # The jitter keeps two variables from being equal by chance.
    inner = [(_between(least, most, arb(x * (1 + random.random() / 16))), 0.01 < x < 50) for x in odds]
    if is_whole:
        yield from _whole_values(least, most, [value for value, _ in inner], bool(high and high.is_strict))
        return
    yield from [(least, True)] if low and not low.is_strict else []
    yield from inner if least is not None or most is None else reversed(inner)
    yield from [(most, True)] if high and not high.is_strict else []


def _between(least: arb | None, most: arb | None, odds: arb) -> arb:
    if least is not None and most is not None:
        return ((least + most * odds) / (1 + odds)).mid()
    if least is None and most is None:
        return (odds - 1 / odds).mid()
    return (most - odds if least is None else least + odds).mid()


def _whole_values(
    least: arb | None, most: arb | None, inner: list[arb], is_strict: bool
) -> Iterator[tuple[arb, bool]]:
    ends = [
        end + step for end, way in ((least, 1), (most, -1)) if end is not None for step in (0, way, 2 * way)
    ]
    for value in sorted({floor(float(x)) for x in (*ends, *inner) if abs(x) < 1e15}):
        is_past = most is not None and (not value < most if is_strict else value > most)
        if not is_past and not (least is not None and value < least):
            yield arb(value), abs(value) < 50
