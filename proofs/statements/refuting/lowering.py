"""Moves a witness to the first point of the domain that is one, and says whether it is known to be the first.

Points are in the order of the sweep: the first variable changes slowest.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress

from sigcodes.exact.errors import InputError
from sigcodes.proofs.statements.domains.domain import Domain
from sigcodes.proofs.statements.domains.ranges import Integers, Listed, Range, floor_at
from sigcodes.proofs.statements.language.evaluation import Point
from sigcodes.proofs.statements.language.outcomes import Outcome
from sigcodes.proofs.statements.refuting.proposals import Proposals

_NEIGHBOURS = 6  # Tried together, since a claim may fail only at even values, say.
_MOST_SCANNED = 50_000  # The steps for lowering a witness reach no further.


class _Endless(Exception):
    """Too many points come before the witness."""


def is_ordered(domain: Domain) -> bool:
    return all(isinstance(values, Integers | Listed) for values in domain.ranges.values())


def is_first_if_swept(domain: Domain, point: Point) -> bool:
    """Whether the grid holds every point that comes before this one."""
    ranges = list(domain.ranges.items())
    while ranges and point[ranges[0][0]] == next(iter(ranges[0][1].grid(point)), None):
        del ranges[0]
    return all(values.is_swept_whole for _, values in ranges[1:])


def bisected(domain: Domain, point: Point, is_alike: Callable[[Point], bool]) -> Iterator[Point]:
    """Ever lower witnesses, by evaluation alone. Later variables may follow the one that is lowered."""
    whole = [(name, values) for name, values in domain.ranges.items() if isinstance(values, Integers)]
    for name, values in whole * min(len(whole), 2):
        start = low = values.first(point)
        while low < point[name]:
            span = point[name] - start
            is_vast = span.bit_length() > (low - start).bit_length() + 2
            middle = (low + point[name]) // 2
            if is_vast:
                middle = start + (1 << (span.bit_length() + (low - start).bit_length()) // 2)
            tried = range(middle, max(low, middle - _NEIGHBOURS + 1) - 1, -1)
            guesses = (guess for value in tried for guess in _moved(domain, point, name, value))
            lower = next(filter(is_alike, guesses), None)
            point, low = (lower, low) if lower else (point, middle + 1)
            yield point


def _moved(domain: Domain, point: Point, name: str, value: int) -> Iterator[Point]:
    yield {**point, name: value}
    later = [x for x, to in domain.ranges.items() if isinstance(to, Integers) and name in to.variables()]
    if later and point[name] > 0:
        yield {**point, name: value, **{x: point[x] - point[name] + value for x in later}}
        yield {**point, name: value, **{x: point[x] * value // point[name] for x in later}}


def scanned(
    domain: Domain, point: Point, sought: Outcome, outcome: Callable[[Point], Outcome]
) -> Point | None:
    """The first witness, if every point before it can be evaluated."""
    with suppress(_Endless, InputError, ArithmeticError):
        for earlier in _before(list(domain.ranges.items()), {}, point):
            found = outcome(earlier)
            if found in (sought, Outcome.UNDECIDED):
                return earlier if found is sought else None
        return point
    return None


def _before(ranges: list[tuple[str, Range]], fixed: Point, limit: Point | None) -> Iterator[Point]:
    """The points that extend `fixed`, and come before `limit` if there is one."""
    if not ranges:
        yield from [fixed] if limit is None else []
        return
    (name, values), later = ranges[0], ranges[1:]
    if isinstance(values, Integers):
        if limit is None and values.high is None:
            raise _Endless
        stop = limit[name] if limit else floor_at(values.high or 0, fixed) + 1
        if stop - values.first(fixed) > _MOST_SCANNED:
            raise _Endless
        passed: range | list[int] = range(values.first(fixed), stop)
    else:
        passed = list(values.grid(fixed))
        passed = passed[: passed.index(limit[name])] if limit else passed
    for value in passed:
        yield from _before(later, {**fixed, name: value}, None)
    if limit:
        yield from _before(later, {**fixed, name: limit[name]}, limit)


def lowered_by_solver(domain: Domain, point: Point, sought: Outcome, solver: Proposals) -> tuple[Point, bool]:
    """Lower each variable in turn, leaving the later ones free. True if Z3 rules out every earlier point."""
    fixed: Point = {}
    is_first = True
    for name, values in domain.ranges.items():
        if isinstance(values, Integers):
            low, middle = values.first(point), point[name] - 1  # It is often the first already.
            while low < point[name]:
                lower, is_ruled_out = solver.ask(sought, fixed, {name: middle})
                if not lower and not is_ruled_out:
                    is_first = False
                    break
                point, low = (lower, low) if lower else (point, middle + 1)
                middle = (low + point[name]) // 2
        elif isinstance(values, Listed):
            is_first &= len(values.simpler(point[name], point)) == values.values.index(point[name])
            for value in values.simpler(point[name], point):
                lower, is_ruled_out = solver.ask(sought, {**fixed, name: value}, {})
                if lower:
                    point = lower
                    break
                is_first &= is_ruled_out
        fixed[name] = point[name]
    return point, is_first
