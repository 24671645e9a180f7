"""Plans for series and integrals: a closed form, or else simpler terms on both sides of the given one."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, combinations

from sigcodes.checkers.numbers.polynomials import Polynomial
from sigcodes.checkers.terms.binding import finite_limit
from sigcodes.checkers.terms.goals import Pending
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.regions import HIGH, LOW
from sigcodes.checkers.terms.signs import Unknown, sign
from sigcodes.checkers.terms.trees import Bind, Tree, head, parts, substituted, variables
from sigcodes.proofs.statements.proving.analysis.plans import OBSTACLES, Plan, Step, opaque_atoms, step
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.analysis.roots import roots
from sigcodes.proofs.statements.proving.binders.closed_forms import Record, Totals
from sigcodes.proofs.statements.proving.binders.tails import poisson_tails
from sigcodes.proofs.statements.proving.binders.waiting import LENGTH, normal, offset, target

_HEADS = (1, 3, 10)  # So many terms are added up before the rest is bounded.
_MAX_FACTORS = 5


def products(goal: Pending, bind: Bind, probes: Probes) -> Iterator[Plan]:
    yield Plan((step("logarithms"),))


def integrals(goal: Pending, bind: Bind, probes: Probes) -> Iterator[Plan]:
    region, (_, low, high) = goal.region, bind.range
    if low is not None and high is not None and sign(region, term(region, ("-", high, low))) < 0:
        yield Plan((step("reverse"),))
        return
    totals = Totals(region, bind, probes)
    if isinstance(body := _body(totals), Unknown):
        places = roots(totals.inside, body.value, totals.name, probes)
        yield from (Plan((step("split", at=place),)) for place in places[:1])
        return
    yield from _closed_or_bounded(goal, totals, body)
    yield from [Plan((step("split", at=0),))] if low is None and high is None else []


def series(goal: Pending, bind: Bind, probes: Probes) -> Iterator[Plan]:
    region, (_, low, high) = goal.region, bind.range
    if low is None or high is not None:
        return
    totals = Totals(region, bind, probes)
    if isinstance(body := _body(totals), Unknown) or _has_power_of_zero(totals, body):
        if _first_is_special(totals):
            yield Plan((step("split", at=region.atoms.tree(term(region, ("ceil", low)) + 1)),))
        return
    with suppress(*OBSTACLES):
        yield from poisson_tails(goal, totals, body)
    yield from _closed_or_bounded(goal, totals, body)
    for count in _HEADS if head(goal.tree) != "==" else ():
        place = region.atoms.tree(term(region, ("ceil", low)) + count)
        tail = Totals(region, bind.over(place, None), probes)
        yield from (Plan((step("split", at=place), each)) for each in _bounding(tail, body, None))


def _body(totals: Totals) -> Polynomial | Unknown:
    """Its normal form, or the sign that this waits for, if that may change along the range."""
    try:
        return term(totals.inside, totals.bind.at(totals.name))
    except Unknown as unknown:
        if totals.name not in totals.atoms.variables(unknown.value):
            raise
        return unknown


def _closed_or_bounded(goal: Pending, totals: Totals, body: Polynomial) -> Iterator[Plan]:
    """The tail of a classical series has a closed form only with a finite sum in it, which seldom helps."""
    exact = totals.exact(body)
    closed = [Plan((totals.step(equals=exact),))] if exact else []
    is_tail = bool(exact and "classical" in exact and variables(totals.bind.range.low or 0))
    yield from [] if is_tail else closed
    if not exact or ("classical" in exact and head(goal.tree) != "=="):
        yield from (Plan((each,)) for each in _bounding(totals, body, target(goal, totals.bind)))
    yield from closed if is_tail else []


def _has_power_of_zero(totals: Totals, body: Polynomial) -> bool:
    atoms = totals.atoms
    opaque = opaque_atoms(atoms, body).items()
    return any(kind == "binomial" and not atoms.known[name].arguments[0] for name, kind in opaque)


def _first_is_special(totals: Totals) -> bool:
    """Do the terms have a plain form after the first few?"""
    later = Totals(totals.region, totals.bind.over(("+", totals.bind.range.low or 0, 3), None), totals.probes)
    body = normal(later.inside, later.bind.at(later.name))
    return body is not None and not _has_power_of_zero(later, body)


def _bounding(totals: Totals, body: Polynomial, aim: Tree | None) -> Iterator[Step]:
    """One bound serves the goal. The one on the other side only shows that there is a value."""
    sides: dict[int, list[tuple[Record, bool]]] = {1: [], -1: []}
    for record in _estimates(totals, body, aim):
        with suppress(*OBSTACLES):
            found = totals.probes.signs(totals.inside, body - term(totals.inside, totals.known(record).term))
            if found <= {0} and record["partial"] != 0:
                yield totals.step(equals=record)
            elif len(found - {0}) == 1:
                ours, theirs = sides[side := min(found - {0})], sides[-side]
                ours.append((record, 0 not in found))
                if theirs:
                    yield from _between(totals, side, *ours[-1], theirs[0][0])
                for waiting in theirs if len(ours) == 1 else ():
                    yield from _between(totals, -side, *waiting, record)


def _between(totals: Totals, side: int, used: Record, is_strict: bool, other: Record) -> Iterator[Step]:
    below, above = (used, other)[::side]
    symbol = ">" if side > 0 else "<"
    for uses in (f"{symbol}=", symbol)[: 1 + is_strict]:
        yield totals.step(below=below, above=above, uses=uses)


def _estimates(totals: Totals, body: Polynomial, aim: Tree | None) -> Iterator[Record]:
    yield {"partial": 0}
    for end, side in zip(totals.bind.range[1:], (-1, 1), strict=True):
        if aim is not None and (moving := offset(totals.region, end)):
            # The aim itself, as a function of where the range ends.
            place: Tree = ("-", totals.name, totals.atoms.tree(moving[1]))
            yield {"partial": ("*", side, substituted(aim, {moving[0]: place}))}
    with suppress(*OBSTACLES):
        yield from ({"partial": each} for each in (totals.near_sums(body) if totals.is_series else ()))
    for simpler in dict.fromkeys(chain(_lines(totals), _simpler(totals, body))):
        with suppress(*OBSTACLES):
            yield from filter(None, [totals.exact(term(totals.inside, simpler))])


def _lines(totals: Totals) -> Iterator[Tree]:
    """For the logarithm of a factor that tends to 1: its tangent there, and its chord from the first one."""
    if totals.is_series and head(body := totals.bind.at(totals.name)) == "ln":
        (factor,) = parts(body)
        first = substituted(factor, {totals.name: ("ceil", totals.bind.range.low or 0)})
        yield from (("-", factor, 1), ("*", ("-", factor, 1), ("/", ("ln", first), ("-", first, 1))))


def _simpler(totals: Totals, body: Polynomial) -> Iterator[Tree]:
    """Terms in which some factors give way to simpler ones, and a geometric series that starts alike."""
    atoms, name, low = totals.atoms, totals.name, totals.bind.range.low
    outside, sums = atoms.factors(body)
    if not outside:
        return
    ((powers, number),) = outside.terms.items()
    if any(atoms.known[atom].kind == "alternating" for atom, _ in powers):
        return
    factors = [*(Polynomial.atom(*x) for x in powers), *(x**k for x, k in sums)]
    moving = [each for each in factors if name in atoms.variables(each)]
    for count in range(1, len(moving) + 1 if len(moving) <= _MAX_FACTORS else 2):
        for chosen in combinations(moving, count):
            rest = atoms.tree(atoms.product(Polynomial.of(number), *(x for x in factors if x not in chosen)))
            yield from (("*", rest, each) for each in _at_ends(totals, atoms.product(*chosen)))
            yield from (("*", rest, each) for each in _like(totals, chosen[0], rest)) if count == 1 else ()
    if totals.is_series and low is not None:
        first, second = (totals.at(body, ("+", ("ceil", low), k)) for k in (0, 1))
        yield ("*", first, ("^", ("/", second, first), ("-", name, ("ceil", low))))


def _at_ends(totals: Totals, factor: Polynomial) -> Iterator[Tree]:
    for side in (LOW, HIGH):
        with suppress(*OBSTACLES):
            yield finite_limit(totals.inside, factor, totals.name, side, LENGTH)


def _like(totals: Totals, factor: Polynomial, weight: Tree) -> Iterator[Tree]:
    """A power of one term of a bracket, and the tangent at the mean of the weight, as Jensen takes it."""
    atoms, name = totals.atoms, totals.name
    for atom, times in next(iter(factor.terms)) if len(factor.terms) == 1 else ():
        if atoms.known[atom].kind == "bracket":
            terms = atoms.known[atom].arguments[0].terms.items()
            yield from (("^", atoms.tree(Polynomial([each])), times) for each in terms)
    with suppress(*OBSTACLES):
        moments = [totals.exact(term(totals.inside, ("*", weight, power))) for power in (name, 1)]
        if all(moments):
            quotient: Tree = ("/", *(totals.known(each).total for each in moments if each))
            mean = atoms.tree(term(totals.region, quotient))
            slope = totals.at(atoms.derivative(factor, name), mean)
            yield ("+", totals.at(factor, mean), ("*", slope, ("-", name, mean)))
