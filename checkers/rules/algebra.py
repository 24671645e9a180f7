"""Rules that turn a relation into simpler ones by arithmetic."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, islice, pairwise

from ..fields import Rejected, field, items, require, vector
from ..numbers.polynomials import Monomial, Polynomial
from ..operators.arithmetic import power as raised
from ..terms.goals import Goal, Relation, goals, on_relations, relation, unless_evident
from ..terms.hints import Hints, read_tree
from ..terms.normal import term
from ..terms.regions import Bound
from ..terms.signs import ALLOWED, is_evident, power, product, signs

_MAX_STURM_DEGREE = 60
_MAX_READINGS = 100


@on_relations
def evident(goal: Relation, hints: Hints) -> list[Goal]:
    """The signs of its parts, the bounds on its variables, or a fact, show it."""
    require(goal.is_evident, "it is not evident")
    return []


def factors_of(goal: Relation) -> tuple[Polynomial, list[tuple[Polynomial, int]]]:
    """Its factors whose signs are not settled, and one term with the sign of all the others."""
    region = goal.region
    number, factors = region.atoms.all_factors(goal.value)
    side, unsettled = (number > 0) - (number < 0), []
    for each, times in factors:
        if (found := power(signs(region, each), times)) in ({1}, {-1}):
            side *= min(found)
        else:
            unsettled.append((each, int(times)))
    return Polynomial.of(side), unsettled


@on_relations
def factor(goal: Relation, hints: Hints) -> list[Goal]:
    """A product has the sign of its factors. One that the hints do not give a sign keeps the evident ones."""
    region, (side, unsettled) = goal.region, factors_of(goal)
    symbol = {"!=": ">"}.get(goal.relation, goal.relation)
    for claimed in _claimed_signs(goal, hints, [each for each, _ in unsettled]):
        pairs = list(zip(unsettled, claimed, strict=True))
        found = (
            power(product([frozenset({way}), ALLOWED[symbol]]) if way else signs(region, each), times)
            for (each, times), way in pairs
        )
        if product([signs(region, side), *found]) <= ALLOWED[goal.relation]:
            return [relation(region, way * each, symbol) for (each, _), way in pairs if way]
    raise Rejected("the product of the factors has another sign")


def _claimed_signs(goal: Relation, hints: Hints, factors: list[Polynomial]) -> Iterator[Sequence[int]]:
    """The hints list the factors that are not negative, each with the sign that makes it so.

    Format 2 lists 1, -1 or 0 for each factor in turn, of which some may have become evident since.
    """
    if "signs" in hints.step:
        listed = vector(hints.step["signs"], "the signs")
        require(set(listed) <= {-1, 0, 1}, "a sign is not -1, 0 or 1")
        yield from islice(combinations(listed, len(factors)), _MAX_READINGS)
    else:
        region = goal.region
        named = [
            term(region, read_tree(x, region.variables))
            for x in items(field(hints.step, "positive"), "factors")
        ]
        yield [1 if each in named else -(-each in named) for each in factors]


@on_relations
def divide(goal: Relation, hints: Hints) -> list[Goal]:
    """Dividing by something positive keeps the sign."""
    region, divisor = goal.region, hints.term("by")
    require(is_evident(region, divisor, ">"), "the divisor is not evidently positive")
    return [relation(region, quotient(goal, divisor), goal.relation)]


def quotient(goal: Relation, divisor: Polynomial) -> Polynomial:
    """The coefficients of its logarithms and exponentials are cancelled, so that derivatives lose them."""
    atoms, parts = goal.region.atoms, dict[Monomial, Polynomial]()
    for powers, coefficient in atoms.product(goal.value, raised(goal.region, divisor, -1)).terms.items():
        key = tuple(power for power in powers if atoms.known[power[0]].kind in ("ln", "exp"))
        parts[key] = parts.get(key, Polynomial()) + Polynomial([(powers, coefficient)]).shifted(key, -1)
    return sum((atoms.cancelled(part).shifted(key) for key, part in parts.items()), Polynomial())


@on_relations
def subtract(goal: Relation, hints: Hints) -> list[Goal]:
    """It is a multiple of something known, plus the rest. A known inequality needs a multiplier >= 0."""
    region, known, times = goal.region, hints.term("known"), hints.term("times")
    rest = goal.value - region.atoms.product(known, times)
    if is_evident(region, known, "=="):
        return [relation(region, rest, goal.relation)]
    require(
        goal.relation in (">", ">=") and is_evident(region, known, ">="),
        "what is subtracted has no known sign",
    )
    is_strict = is_evident(region, known, ">") and is_evident(region, times, ">")
    return [
        *unless_evident([relation(region, times, ">=")]),
        relation(region, rest, ">=" if is_strict else goal.relation),
    ]


@on_relations
def apply(goal: Relation, hints: Hints) -> list[Goal]:
    """Write it as left - right, and compare their logarithms, exponentials or squares."""
    region, left = goal.region, hints.term("left")
    a, b = region.atoms.tree(left), region.atoms.tree(left - goal.value)
    function = hints.choice("function", "ln", "exp", "square")
    if function != "square":
        return goals(region, (goal.relation, (function, a), (function, b)))
    require(goal.relation in (">", ">="), "squares show only inequalities")
    return [
        *unless_evident([relation(region, left, ">=")]),
        *goals(region, (goal.relation, ("^", a, 2), ("^", b, 2))),
    ]


@on_relations
def sturm(goal: Relation, hints: Hints) -> list[Goal]:
    """A polynomial in one variable with no root between two ends has one sign there (Sturm's theorem)."""
    region, name = goal.region, hints.variable(is_whole=False)
    require(
        goal.value.atoms == [name] and goal.relation != "==", "Sturm's rule is for a polynomial inequality"
    )
    exponents = goal.value.exponents(name)
    require(
        all(isinstance(k, int) and 0 <= k <= _MAX_STURM_DEGREE for k in exponents), "the degree is too high"
    )
    chain = [[Fraction(c.rational or 0) for c in region.atoms.coefficients(goal.value, name)]]
    chain.append([k * c for k, c in enumerate(chain[0])][1:])
    while chain[-1]:
        region.atoms.spend(len(chain[-1]) * (1 + chain[-1][-1].numerator.bit_length() // 64))
        chain.append(_negated_remainder(chain[-2], chain[-1]))
    _, low, high = region.variables[name]
    ends = [_signs_at(chain[:-1], low, -1), _signs_at(chain[:-1], high, 1)]
    changes = [sum(a != b for a, b in pairwise(filter(None, each))) for each in ends]
    require(ends[0][0] > 0 and ends[1][0] > 0 and changes[0] == changes[1], "it has a root there")
    return []


def _negated_remainder(top: list[Fraction], bottom: list[Fraction]) -> list[Fraction]:
    top = list(top)
    while len(top) >= len(bottom) or (top and not top[-1]):
        times = top[-1] / bottom[-1]
        for k, c in enumerate(reversed(bottom) if times else ()):
            top[-1 - k] -= times * c
        top.pop()
    return [-c / abs(top[-1]) for c in top]


def _signs_at(chain: list[list[Fraction]], end: Bound | None, infinity: int) -> list[int]:
    if end is None:
        values = [each[-1] * infinity ** (len(each) - 1) for each in chain]
    elif (x := end.value.rational) is not None:
        values = [sum((c * x**k for k, c in enumerate(each)), Fraction()) for each in chain]
    else:
        raise Rejected("Sturm's rule needs rational ends")
    return [(value > 0) - (value < 0) for value in values]
