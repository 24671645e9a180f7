"""Finds exact places where a polynomial is 0: by solving, by guessing, or by recognising a number."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise
from typing import Any

from flint import arb, fmpz_mat

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.checkers.operators.exponential import exp, ln
from sigcodes.checkers.terms.atoms import Atoms
from sigcodes.checkers.terms.regions import Region
from sigcodes.checkers.terms.trees import Bind, Tree, subtrees, variables
from sigcodes.exact.reals.factoring import as_fmpq
from sigcodes.proofs.statements.language.enclosing import approximate
from sigcodes.proofs.statements.proving.analysis.plans import OBSTACLES, grouped, two_sides
from sigcodes.proofs.statements.proving.analysis.probes import Point, Probes
from sigcodes.proofs.statements.proving.analysis.typesetting import in_language

_BISECTIONS = 110  # They give 33 digits, well beyond the tolerance.
_TOLERANCE = 1e-22  # Any number is within 1e-12 or so of such a fraction, so this is no accident.
_LARGEST_DENOMINATOR = 10**6
_POINTS_TRIED = 12  # About so many sample points test a candidate.


def roots(region: Region, x: Polynomial, name: str, probes: Probes) -> list[Tree]:
    """Values of the variable at which x seems to vanish, inside its range for some values of the others."""
    points = [point for point in probes.points(region) if point.is_plain]
    points = points[:: max(len(points) // _POINTS_TRIED, 1)]
    found: dict[tuple[str, ...], Tree] = {}
    for candidate in _candidates(region, x, name, probes):
        places = [(point, value_of(candidate, point)) for point in points]
        signs = {at.moved(name, value).sign(x) for at, value in places if _is_inside(region, name, at, value)}
        if signs - {None} == {0}:
            found.setdefault(tuple(value.str(12, radius=False) for _, value in places), candidate)
    return list(found.values())


def _is_inside(region: Region, name: str, point: Point, value: arb) -> bool:
    _, low, high = region.variables[name]
    is_above = not low or value > point.value(low.value)
    return bool(value.is_finite() and is_above and (not high or value < point.value(high.value)))


def _candidates(region: Region, x: Polynomial, name: str, probes: Probes) -> Iterator[Tree]:
    atoms = region.atoms
    yield from (0, 1, -1, Fraction(1, 2))
    for other in region.variables:
        if other != name:
            yield from (other, ("*", -1, other), ("-", 1, other), ("/", 1, other), ("/", other, 2))
    if len(region.variables) == 1:
        for place in crossings(region, x, probes):
            yield from recognised(place)
    outside, sums = atoms.factors(x)
    for factor in [*map(Polynomial.atom, outside.atoms), *(each for each, _ in sums)]:
        yield from _solutions(atoms, factor, 0, name)
        if sum(atoms.known[x].kind == "ln" and name in atoms.known[x].variables for x in factor.atoms) > 1:
            with suppress(*OBSTACLES):
                yield from _solutions(atoms, atoms.core(exp(region, factor) - 1)[1], 0, name)
        if sides := two_sides(atoms, factor):
            with suppress(*OBSTACLES):
                a, b = (ln(region, probes.side(region, each) * each) for each in sides)
                yield from _solutions(atoms, a - b, 0, name)
                squares = atoms.product(sides[0], sides[0]) - atoms.product(sides[1], sides[1])
                yield from _solutions(atoms, atoms.core(squares)[1], 0, name)


def _solutions(atoms: Atoms, x: Polynomial, target: Tree, name: str) -> Iterator[Tree]:
    """Of x = target, where the variable is in one atom, which is undone."""
    groups = grouped(x, lambda atom, _: name in atoms.known[atom].variables)
    rest = ("-", target, atoms.tree(groups.pop((), Polynomial())))
    if set(groups) == {((name, 1),), ((name, 2),)}:
        b, a = (atoms.tree(groups[((name, k),)]) for k in (1, 2))
        root = ("^", ("+", ("^", b, 2), ("*", 4, a, rest)), Fraction(1, 2))
        yield from (("/", ("-", ("*", side, root), b), ("*", 2, a)) for side in (1, -1))
    if len(groups) != 1 or len(powers := next(iter(groups))) != 1:
        return
    (atom, times), value = powers[0], ("/", rest, atoms.tree(groups[powers]))
    value = value if times == 1 else ("^", value, 1 / Fraction(times))
    kind, arguments = atoms.known[atom].kind, atoms.known[atom].arguments
    if kind == "variable":
        yield from (value, ("*", -1, value)) if times % 2 == 0 else (value,)
    elif kind in ("bracket", "ln", "exp"):
        inner = {"bracket": value, "ln": ("exp", value), "exp": ("ln", value)}[kind]
        yield from _solutions(atoms, arguments[0], inner, name)


def crossings(region: Region, x: Polynomial, probes: Probes) -> Iterator[arb]:
    """Approximately, where a polynomial in the region's one variable changes sign."""
    (name,) = region.variables
    signed = [(point, sign) for point in probes.points(region) if (sign := point.sign(x))]
    for (left, before), (right, after) in pairwise(signed):
        if before != after:
            low, high = left.values[name], right.values[name]
            for _ in range(_BISECTIONS):
                middle = ((low + high) / 2).mid()
                sign = left.moved(name, middle).sign(x)
                low, high = (low if sign == after else middle), (high if sign == before else middle)
            yield low


def recognised(x: arb) -> Iterator[Tree]:
    """Simple exact numbers that are very near x."""
    e = ("exp", 1)
    forms: list[tuple[arb, Callable[[Fraction], Any]]] = [
        (x, lambda r: r),
        (x.log(), lambda r: ("exp", r)),
        (x.exp(), lambda r: ("ln", r)),
        (x * arb.const_log2(), lambda r: ("/", r, ("ln", 2))),
        (x - arb.const_e(), lambda r: ("+", e, r)),
        ((x + 1).log(), lambda r: ("-", ("exp", r), 1)),
        (x / arb.pi(), lambda r: ("*", r, ("pi",))),
        (x**3, lambda r: ("^", r, Fraction(1, 3))),
    ]
    for value, undone in forms:
        if value.is_finite() and abs(value) < _LARGEST_DENOMINATOR:
            near = Fraction(float(value)).limit_denominator(_LARGEST_DENOMINATOR)
            if abs(value - as_fmpq(near)) < _TOLERANCE:
                yield undone(near)
                return
    yield from _quadratic(x)


def _quadratic(x: arb) -> Iterator[Tree]:
    if not 1e-6 < abs(x) < 1e6:
        return
    rows = [[int(i == k) for i in range(3)] + [(x**k * 10**24).mid().floor().unique_fmpz()] for k in range(3)]
    c, b, a, _ = map(int, fmpz_mat(rows).lll().table()[0])
    if a and max(abs(a), abs(b), abs(c)) < 10**4 and b * b > 4 * a * c:
        yield from (
            ("/", ("-", ("*", s, ("^", b * b - 4 * a * c, Fraction(1, 2))), b), 2 * a) for s in (1, -1)
        )


def value_of(tree: Tree, point: Point) -> arb:
    """Of a candidate, which may have no value in much of the region, and so no normal form."""
    if any(isinstance(part, Bind) for part in subtrees(tree)) or not variables(tree) <= point.values.keys():
        return arb("nan")
    return approximate(in_language(tree), point.values)
