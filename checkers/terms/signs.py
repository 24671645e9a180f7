"""The signs that a polynomial may have in a region, as far as that is evident without a proof."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from math import comb

from ..numbers.polynomials import OutOfReach, Polynomial, Rational, total
from .atoms import ONE
from .laws import table
from .regions import HIGH, LOW, Bound, Region, Signs

ANY, ABOVE, NOUGHT, BELOW = frozenset({-1, 0, 1}), frozenset({1}), frozenset({0}), frozenset({-1})
ALLOWED = {">": ABOVE, ">=": ABOVE | NOUGHT, "==": NOUGHT, "!=": ABOVE | BELOW}
_MAX_DEGREE = 24


class Unknown(Exception):
    """The next step depends on the sign of `value`, which is not evident."""

    def __init__(self, value: Polynomial) -> None:
        super().__init__("a sign is not known")
        self.value = value


def is_evident(region: Region, x: Polynomial, relation: str) -> bool:
    return signs(region, x) <= ALLOWED[relation]


def sign(region: Region, x: Polynomial) -> int:
    """The one sign that it has everywhere. Raises `Unknown`."""
    found = signs(region, x)
    if len(found) > 1:
        raise Unknown(x)
    return min(found, default=1)  # With no sign at all the region is empty, and any answer is right.


def signs(region: Region, x: Polynomial) -> Signs:
    if x.rational is not None:
        return _of_number(x.rational)
    if x not in region.known_signs:
        region.known_signs[x] = found = ANY  # A question that leads back to itself learns nothing.
        try:
            with suppress(OutOfReach):
                for opinion in _opinions(region, x):
                    if len(found := found & opinion) < 2:
                        break
        finally:
            del region.known_signs[x]  # An interrupted question must not count as answered.
        region.known_signs[x] = found
    return region.known_signs[x]


def _opinions(region: Region, x: Polynomial) -> Iterator[Signs]:
    """Each is a set that holds every sign that x has. The cheap ones come first."""
    atoms = region.atoms
    yield region.box.enclose(x).signs
    yield from _from_facts(region, x)
    if name := x.lone_atom:
        operator, arguments, _, _ = atoms.known[name]
        yield from [operator.signs(region, *arguments)] if operator.signs else _from_bounds(region, x)
        return
    yield _sum(_of_term(region, *term) for term in x.terms.items())
    if len(x.terms) == 1:
        return
    outside, core = atoms.core(x)
    if core != x:
        yield product([signs(region, outside), signs(region, core)])
        return
    if list((x + 1).terms.values()) == [1]:
        yield _of_power_minus_one(region, x + 1)
    yield from _of_two_powers(region, x)
    yield from _from_bounds(region, x)
    side, factors = atoms.factors(x)
    if factors != [(x, 1)]:
        yield product(power(signs(region, factor), times) for factor, times in [(side, 1), *factors])


def _from_facts(region: Region, x: Polynomial) -> Iterator[Signs]:
    """Where x is a multiple of what a fact speaks of, or of its core, plus a number."""
    powers, coefficient = next(term for term in x.terms.items() if term[0])
    for value, relation in (*region.hypotheses, *region.facts):
        forms = [(value, ALLOWED[relation])]
        with suppress(OutOfReach):
            outside, core = region.atoms.core(value)
            if powers in core.terms and (side := signs(region, outside)) in (ABOVE, BELOW):
                forms.append((core, product([side, ALLOWED[relation]])))
        for form, known in forms:
            if powers in form.terms:
                times = Fraction(coefficient) / form.terms[powers]
                if (rest := (x - form * times).rational) is not None:
                    yield _sum([product([_of_number(times), known]), _of_number(rest)])


def _of_power_minus_one(region: Region, x: Polynomial) -> Signs:
    """exp(a)^k - 1 has the sign of a, and a^k - 1 that of a - 1, if a and k are positive."""
    ((name, times), *others), _ = next(iter(x.terms.items()))
    operator, arguments, _, _ = region.atoms.known[name]
    if others or (not operator.logarithm and times.denominator == 1):
        return ANY
    return signs(region, operator.logarithm(*arguments) if operator.logarithm else Polynomial.atom(name) - 1)


def _of_two_powers(region: Region, x: Polynomial) -> Iterator[Signs]:
    """Two positive terms, of which one has an exponential in it, compare as their logarithms do."""
    if len(x.terms) == 2 and any(region.atoms.known[name].operator.logarithm for name in x.atoms):
        (less, a), (more, b) = sorted(x.terms.items(), key=lambda each: each[1])
        if a < 0 < b and all(is_evident(region, Polynomial.atom(name), ">") for name in x.atoms):
            ln = table()["ln"].law(table()["ln"].normal, "the normal form")
            yield signs(region, ln(region, Polynomial([(more, b)])) - ln(region, Polynomial([(less, -a)])))


def _of_term(region: Region, powers: Iterable[tuple[str, Rational]], coefficient: Rational) -> Signs:
    parts = (power(signs(region, Polynomial.atom(name)), times) for name, times in powers)
    return product([_of_number(coefficient), *parts])


def _from_bounds(region: Region, x: Polynomial) -> Iterator[Signs]:
    """Write x in powers of its last variable's distance from a bound, and look at the coefficients."""
    atoms = region.atoms
    degrees = {name: x.exponents(name)[-1] for name in region.variables if name in x.atoms}
    name = next((name for name in reversed(degrees) if 1 <= degrees[name] <= _MAX_DEGREE), None)
    if name is None:
        return
    _, low, high = variable = region.variables[name]
    coefficients = atoms.coefficients(x, name)
    for side in (LOW, HIGH):
        if bound := variable.bound(side):
            moved = _composed(region, coefficients, bound.value, Polynomial.of(side))
            yield _sum(product([signs(region, c), _distance(bound, k)]) for k, c in enumerate(moved))
    if low and high:
        # Bernstein's form: with name = low + (high - low) s, a sum of multiples of s^k (1 - s)^(n - k).
        moved = _composed(region, coefficients, low.value, high.value - low.value)
        n = len(moved) - 1
        sums = (total(moved[j] * comb(n - j, k - j) for j in range(k + 1)) for k in range(n + 1))
        found = [signs(region, each) for each in sums]
        whole = _sum(product([c, _distance(low, k), _distance(high, n - k)]) for k, c in enumerate(found))
        yield whole - NOUGHT if found[0] == found[n] == whole - NOUGHT and whole != ANY else whole


def _composed(
    region: Region, coefficients: list[Polynomial], start: Polynomial, step: Polynomial
) -> list[Polynomial]:
    """The coefficients in u of the polynomial at start + step u."""
    times, moved, scale = region.atoms.product, list(coefficients), ONE
    for done in range(len(moved)):
        for k in reversed(range(done, len(moved) - 1)):
            moved[k] += times(moved[k + 1], start)
    for k in range(1, len(moved)):
        scale = times(scale, step)
        moved[k] = times(moved[k], scale)
    return moved


def _distance(bound: Bound, times: int) -> Signs:
    return ABOVE if bound.is_strict or not times else ABOVE | NOUGHT


def _of_number(x: Rational) -> Signs:
    return ABOVE if x > 0 else BELOW if x < 0 else NOUGHT


def power(base: Signs, times: Rational) -> Signs:
    if times.denominator != 1:
        return ABOVE
    found = base if times % 2 else frozenset(map(abs, base))
    return found - NOUGHT if times < 0 else found


def product(parts: Iterable[Signs]) -> Signs:
    return reduce(lambda left, right: frozenset(a * b for a in left for b in right), parts, ABOVE)


def _sum(parts: Iterable[Signs]) -> Signs:
    found = NOUGHT
    for part in parts:
        if any(a * b < 0 for a in found for b in part):
            return ANY
        if (found := frozenset(a or b for a in found for b in part)) == ANY:
            break
    return found
