"""Chooses the line through the domain along which a statement is drawn, and the points to mark on it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from typing import Any

from sigcodes.exact.errors import InputError, NothingToDraw
from sigcodes.proofs.statements.domains.domain import moving, read_value
from sigcodes.proofs.statements.domains.intervals import Interval
from sigcodes.proofs.statements.domains.ranges import Integers, Range, Rational
from sigcodes.proofs.statements.domains.statement import Statement
from sigcodes.proofs.statements.language.evaluation import NO_VALUE, Point, value_at
from sigcodes.proofs.statements.language.outcomes import Values
from sigcodes.proofs.statements.language.tree import INFINITY, MINUS_INFINITY, SHAPES, arguments, operation
from sigcodes.proofs.statements.refuting.probing import is_about_numbers
from sigcodes.proofs.statements.tracing import shapes
from sigcodes.proofs.statements.tracing.measuring import Sampler
from sigcodes.proofs.statements.tracing.trace import MarkKind, Sample, Trace, needs_relative_margins
from sigcodes.proofs.statements.tracing.windows import Window, horizon, nearing, simple_steps, window

_SCOUTED = 500  # About so many points in all, however many variables there are.
_NEIGHBOURS = 6  # A condition may admit only every second or third integer.
_ENOUGH_POINTS = 6  # To show the course of a line.
_MOST_EQUALITIES = 3  # The legend lists each one.
_ZOOMS = 14  # Each keeps two thirds of the gap at most, and all of them about 1/300.
_MOST_VARIABLES_TRIED = 4  # Each costs a whole line of samples.


def trace(statement: Statement, named: Values, kind: MarkKind | None) -> Trace:
    """`named` holds the values that the verdict names: a witness, parameters, or where it starts to hold."""
    tree, domain = statement.tree, statement.domain
    if tree is None or not is_about_numbers(statement):
        raise NothingToDraw("only a formula in numbers can be drawn")
    given = {name: read_value(name, x) for name, x in named.items()}
    if operation(tree) in SHAPES:
        found = _of_a_shape(statement, tree, given, kind)
    elif not domain.ranges:
        raise NothingToDraw("the statement has no variable to draw it against")
    elif statement.is_asymptotic:
        found = _towards_the_limit(statement, tree, given, kind)
    elif kind is None:
        found = _through_tightest(Sampler(statement, shapes.comparisons(tree)))
    else:
        found = _best_line(Sampler(statement, shapes.comparisons(tree)), given, is_witness=True)
        found = replace(found, marks=(given[found.variable],), mark_kind=kind)
    if len(found.samples) < 2 or all(set(each.sides) == {None} for each in found.samples):
        raise NothingToDraw("fewer than two points with a value were found along any one variable")
    return found


def _of_a_shape(statement: Statement, tree: Any, given: Point, kind: MarkKind | None) -> Trace:
    """The function that is said to increase, say. A witness has one or two values of its variable."""
    _, name, over, body = tree
    curve = Statement(("forall", name, over, ("==", body, body)), statement.domain)
    *_, name = curve.domain.ranges
    sampler = Sampler(curve, shapes.Shape(arguments(curve.tree or 0)[:1]))
    marked = [x for other, x in given.items() if other not in statement.domain.ranges]
    point = _example(sampler, {other: x for other, x in given.items() if other in curve.domain.ranges})
    values = curve.domain.ranges[name]
    view = window(values, point, marked[-1] if marked else None)
    found = _along(sampler, point, name, view._replace(values=sorted({*view.values, *marked})))
    return replace(found, statement=tree, marks=tuple(marked), mark_kind=kind)


def _example(sampler: Sampler, given: Point) -> Point:
    examples = [point for point in _scouted(sampler) if sampler.admits(point)]
    if not examples:
        raise NothingToDraw("no point of the domain was found")
    return examples[len(examples) // 2] | given


def _towards_the_limit(statement: Statement, tree: Any, given: Point, kind: MarkKind | None) -> Trace:
    (side, place), said = tree[2:] if operation(tree) == "approaching" else (("at", INFINITY), tree)
    name, sampler = moving(tree, statement.domain.ranges), Sampler(statement, shapes.asymptotic(said))
    point, values = _example(sampler, given), sampler.domain.ranges[name]
    if kind and said is tree:
        found = _along(sampler, point, name, window(values, point, point[name]))
        return replace(found, marks=(point[name],), mark_kind=kind)
    if place == INFINITY:
        return _along(sampler, point, name, horizon(values, point))
    if place == MINUS_INFINITY or not isinstance(origin := value_at(place, point), int | Fraction):
        raise NothingToDraw("a limit is drawn only at a fraction, or as its variable grows")
    return _along(sampler, point, name, nearing(values, point, origin, side))


def _along(sampler: Sampler, point: Point, name: str, view: Window) -> Trace:
    values = sampler.domain.ranges[name]
    samples: dict[Rational, Sample] = {}
    for value in view.values:
        tried = (
            {**point, name: value + step} for step in range(_NEIGHBOURS if type(values) is Integers else 1)
        )
        if (near := next(filter(sampler.admits, tried), None)) and (sample := sampler.sample(near)):
            samples[near[name]] = sample
    ordered = [samples[value] for value in sorted(samples)]
    return Trace(
        sampler.tree,
        sampler.shape.sides,
        sampler.shape.links,
        name,
        not isinstance(values, Interval),
        view.ruler,
        {other: value for other, value in point.items() if other != name},
        tuple(ordered),
        is_relative=bool(ordered) and needs_relative_margins(ordered),
    )


def _best_line(sampler: Sampler, point: Point, is_witness: bool) -> Trace:
    """A line through the point that shows a change, has enough points, and comes late in the ranges."""

    def merit(line: Trace) -> tuple[int, ...]:
        failing = [any(x is None or x.sign < 0 for x in each.margins) for each in line.samples]
        has_change = len({each.margins for each in line.samples}) > 1
        holding = min(failing.count(False), _ENOUGH_POINTS) if is_witness else 0
        return len(failing) > 1, has_change, holding, min(len(failing), _ENOUGH_POINTS)

    sampler.sample(point)  # Before the effort is spent.
    lines = []
    for name, values in islice(reversed(sampler.domain.ranges.items()), _MOST_VARIABLES_TRIED):
        lines.append(_along(sampler, point, name, window(values, point, point[name])))
        if merit(lines[-1]) == (True, True, _ENOUGH_POINTS * is_witness, _ENOUGH_POINTS):
            break
    return max(lines, key=merit)


def _scouted(sampler: Sampler) -> list[Point]:
    """Some of the swept points, spread over every range."""
    ranges = sampler.domain.ranges
    each = max(round((_SCOUTED // 16 if sampler.is_dear else _SCOUTED) ** (1 / len(ranges))), 2)

    def extended(point: Point, name: str, values: Range) -> Iterator[Point]:
        with suppress(InputError, *NO_VALUE):
            grid = values.grid(point)
            swept = grid if isinstance(grid, range) else list(islice(grid, each))
            count = values.size(point) if isinstance(grid, range) else len(swept)
            places = {
                *range(min(each // 2, count)),
                *((count - 1) * j // each for j in range(0, each + 1, 2)),
            }
            for place in range(count) if count <= each else sorted(places | {count - 1}):
                yield {**point, name: swept[place]}

    points: list[Point] = [{}]
    for name, values in ranges.items():
        points = [longer for point in points for longer in extended(point, name, values)]
        points = points[:: 1 + len(points) // (2 * _SCOUTED)]
    return points


def _tightness(sampler: Sampler, sample: Sample, is_relative: bool) -> tuple[int, float]:
    """Its least margin. An equation has none, and `!=` is tight on either side."""
    orders = [(2, 0.0)]
    for place, link in enumerate(sampler.shape.links):
        if link.relation != "==" and (margin := sample.margin(place, link, is_relative)):
            orders.append((margin._replace(sign=abs(margin.sign)) if link.relation == "!=" else margin).order)
    return min(orders)


def _through_tightest(sampler: Sampler) -> Trace:
    (name, values), *others = sampler.domain.ranges.items()
    if not others:
        return _with_tight_points(sampler, _alone(sampler, name, values))
    samples = [sample for point in _scouted(sampler) if (sample := sampler.sample(point))]
    if not samples:
        raise NothingToDraw("no point of the domain was found at which the statement is cheap to evaluate")
    is_relative = needs_relative_margins(samples)
    least = min(_tightness(sampler, each, is_relative) for each in samples)
    tied = [each.point for each in samples if _tightness(sampler, each, is_relative) == least]
    # The first of many ties is apt to be a corner, where every line is dull.
    line = _best_line(sampler, tied[len(tied) // 2], is_witness=False)
    is_inequality = any(link.relation != "==" for link in line.links)
    return _with_tight_points(sampler, replace(line, is_through_tightest=is_inequality))


def _alone(sampler: Sampler, name: str, values: Range) -> Trace:
    """The start of an endless range, unless the margin has its minimum further out."""
    near = _along(sampler, {}, name, window(values, {}, None))
    if values.rational_ends({})[1] is not None or not near.samples:
        return near
    far = _along(sampler, {}, name, horizon(values, {}))
    orders = [_tightness(sampler, each, far.is_relative) for each in far.samples]
    if orders and (least := min(orders)) < min(_tightness(sampler, x, far.is_relative) for x in near.samples):
        tightest = far.samples[orders.index(least)].point[name]
        if least < min(orders[-_ENOUGH_POINTS:]) and tightest > near.samples[-1].point[name]:
            return _along(sampler, {}, name, window(values, {}, tightest))
    return near


def _with_tight_points(sampler: Sampler, line: Trace) -> Trace:
    def tightness(sample: Sample) -> tuple[int, float]:
        return _tightness(sampler, sample, line.is_relative)

    name, samples = line.variable, list(line.samples)
    if len(samples) < 2 or len({tightness(each) for each in samples}) == 1:
        return line
    best = _refined(sampler, line, min(samples, key=tightness))
    samples = sorted([*samples, *([] if best in samples else [best])], key=lambda each: each.point[name])
    ties = (each.point for each in samples if tightness(each)[0] == 0)
    inequalities = [link for link in line.links if link.relation != "=="]
    exact = (point[name] for point in ties if any(sampler.is_tied(link, point) for link in inequalities))
    marks, kind = tuple(islice(exact, _MOST_EQUALITIES + 1)), MarkKind.EQUALITY
    if len(marks) > _MOST_EQUALITIES:
        marks = ()  # So many are plain to see, and a list of the first few would mislead.
    elif not marks and not _is_cut_off(sampler, line, best):
        marks, kind = (best.point[name],), MarkKind.LEAST_MARGIN
    return replace(line, samples=tuple(samples), marks=marks, mark_kind=kind)


def _is_cut_off(sampler: Sampler, line: Trace, sample: Sample) -> bool:
    """Whether the margin is least only because the picture, or an open range, ends there."""
    value = sample.point[line.variable]
    first, last = (line.samples[place].point[line.variable] for place in (0, -1))
    low, high = sampler.domain.ranges[line.variable].rational_ends(sample.point)
    return bool((value <= first and value != low) or (value >= last and value != high))


def _refined(sampler: Sampler, line: Trace, best: Sample) -> Sample:
    """Zoom in on the least margin, between the neighbours of the best sample."""
    name, place = line.variable, line.samples.index(best)
    if place in (0, len(line.samples) - 1):
        return best
    low, high = (line.samples[place + step].point[name] for step in (-1, 1))
    for _ in range(_ZOOMS):
        step, between = Fraction(high - low, 6), simple_steps(low, high, 6)
        tried = (sampler.sample({**best.point, name: round(x) if line.is_discrete else x}) for x in between)
        best = min([best, *filter(None, tried)], key=lambda each: _tightness(sampler, each, line.is_relative))
        low, high = max(low, best.point[name] - 2 * step), min(high, best.point[name] + 2 * step)
    return best
