"""Sums and products over integers, and their rules: telescoping, comparing, and cutting in two."""

from contextlib import suppress
from fractions import Fraction
from itertools import count

from ..fields import Rejected, field, items, require
from ..numbers.polynomials import OutOfReach, Polynomial, total
from ..numbers.reals import NoValue, Number, exact
from ..numbers.series import Rough, Series, long_sum
from ..terms.atoms import ONE
from ..terms.binding import within
from ..terms.evaluation import Evaluator, Point
from ..terms.goals import Goal, Relation, goals, on_relations, unless_evident
from ..terms.hints import Hints, read_tree
from ..terms.laws import Operator
from ..terms.normal import Unvalued, term, with_index
from ..terms.regions import Region
from ..terms.signs import is_evident
from ..terms.trees import INTEGERS, Bind, Tree, replaced, substituted
from .exponential import exp

MAX_EXTRA_TERMS = 12
_MAX_UNROLLED = 1000
_LONG = 500  # So many terms may be estimated.
_FARTHEST_DIGIT = 1000
_SERIALS = count()


def _value(f: Evaluator, point: Point, series: Bind) -> Number:
    _, low, high = series.range
    if low is None or high is None:
        raise OutOfReach("no law gives the value of an infinite series at a point")
    first, last = f.ceil(f.value(low, point)), f.floor(f.value(high, point))
    if f.may_estimate and last - first >= _LONG:
        f.has_estimated = True
        with suppress(Rough, NoValue):
            estimate = _estimate(f, point, _logarithms(series), first, last)
            return estimate if series.binder == "sum" else f.exp(estimate)
    f.spend(max(last - first + 1, 0))
    terms = [f.value(series.body, {**point, series.variable: exact(i)}) for i in range(first, last + 1)]
    return f.add(*terms) if series.binder == "sum" else f.multiply(*terms)


def _estimate(f: Evaluator, point: Point, series: Bind, first: int, last: int) -> Number:
    known: dict[Tree, Series] = {}
    found = long_sum(lambda place, length: f.series(series, point, place, length, known), first, last)
    if not found.is_bounded or any(abs(x.adjusted()) > _FARTHEST_DIGIT for x in (found.low, found.high) if x):
        raise Rough
    return f.enclosed(next(_SERIALS), lambda: found) if found.width else exact(Fraction(found.low))


def _logarithms(series: Bind) -> Bind:
    """A product is the exponential of this sum, if its factors are positive. A sum stays as it is."""
    return (
        series if series.binder == "sum" else Bind("sum", series.variable, series.range, ("ln", series.body))
    )


def _normal(region: Region, series: Bind) -> Polynomial:
    """A short one is written out."""
    atoms, (_, low, high) = region.atoms, series.range
    if low is None or high is None:
        raise Unvalued(series)
    first, last = term(region, ("ceil", low)), term(region, ("floor", high))
    length = 0 if is_evident(region, first - last, ">") else (last - first + 1).rational
    if isinstance(length, int) and length <= _MAX_UNROLLED:
        terms = [term(region, series.at(atoms.tree(first + i))) for i in range(length)]
        return total(terms) if series.binder == "sum" else atoms.product(ONE, *terms)
    name, inside = with_index(region, first, last)
    with within(region, name):
        body = term(inside, _logarithms(series).at(name))
    found = atoms.bind("sum", name, INTEGERS, first, last, body)
    return found if series.binder == "sum" else exp(region, found)


def _read(region: Region, tree: Tree) -> tuple[Bind, Tree, Tree]:
    """A sum that has a value throughout the region, and its ends, which are integers."""
    if (
        not isinstance(tree, Bind)
        or tree.binder != "sum"
        or tree.range.low is None
        or tree.range.high is None
    ):
        raise Rejected("a finite sum is expected")
    term(region, tree)
    return tree, _whole(region, tree.range.low), _whole(region, tree.range.high)


@on_relations
def last_term(goal: Relation, hints: Hints) -> list[Goal]:
    """A sum that is not empty is a shorter one and its last term, or its first."""
    region, side = goal.region, hints.side()
    series, first, last = _read(region, region.atoms.tree(hints.term("of")))
    require(is_evident(region, term(region, ("-", last, first)), ">="), "the sum may be empty")
    shorter = series.over(("+", first, 1), last) if side > 0 else series.over(first, ("-", last, 1))
    return goals(region, replaced(goal.tree, series, ("+", shorter, series.at(first if side > 0 else last))))


@on_relations
def telescope(goal: Relation, hints: Hints) -> list[Goal]:
    """If the terms of some sums add up to G(j + 1) - G(j) for j = a..b, the sums add up to G(b + 1) - G(a).

    Likewise if they add up to at least that, or to more. Each sum has a multiplier, and may have a few terms
    beyond a..b, which are written out. G must have a value at a..b + 1, so no pole is passed over.
    """
    region = goal.region
    first, last = _whole(region, hints.tree("from")), _whole(region, hints.tree("to"))
    symbol = hints.choice("relation", *(("==", ">=", ">") if ">" in goal.relation else ("==",)))
    index = hints.new_name("index")
    potential = hints.tree("partial", index)
    name, inside = with_index(region, term(region, first), term(region, last))

    def growth(start: Tree, stop: Tree) -> Tree:
        return ("-", substituted(potential, {index: stop}), substituted(potential, {index: start}))

    terms: list[Tree] = []
    surplus: list[Tree] = []  # What the sums have beyond their common range, less the sums themselves.
    for pair in items(field(hints.step, "sums"), "the sums"):
        require(isinstance(pair, list) and len(pair) == 2, "a sum comes with its multiplier")
        times, tree = (read_tree(each, region.variables) for each in pair)
        series, start, stop = _read(region, tree)
        before, after = _count(region, start, first), _count(region, last, stop)
        places: list[Tree] = [
            *(("-", first, k + 1) for k in range(before)),
            *(("+", last, k + 1) for k in range(after)),
        ]
        terms.append(("*", times, series.at(name)))
        surplus.append(("*", times, ("-", ("+", 0, 0, *map(series.at, places)), tree)))
    rest: Tree = ("+", region.atoms.tree(goal.value), growth(first, ("+", last, 1)), *surplus)
    return [
        *unless_evident(goals(region, (">=", ("-", last, first), 0 if symbol == ">" else -1))),
        *goals(inside, (symbol, ("+", 0, 0, *terms), growth(name, ("+", name, 1)))),
        *goals(region, (">=" if symbol == ">" else goal.relation, rest, 0)),
    ]


@on_relations
def compare(goal: Relation, hints: Hints) -> list[Goal]:
    """A sum is at most `scale` times one whose terms, so scaled, are greater, and are nowhere negative."""
    region, times, scale = goal.region, hints.tree("times"), hints.tree("scale")
    require(">" in goal.relation, "comparing sums shows only inequalities")
    (small, a, b), (large, c, d) = (_read(region, hints.tree(key)) for key in ("of", "by"))
    (i, narrow), (j, wide) = (
        with_index(region, term(region, x), term(region, y)) for x, y in ((a, b), (c, d))
    )
    is_within: Tree = ("and", (">=", times, 0), ("<=", c, a), ("<=", b, d))
    rest: Tree = (
        "+",
        region.atoms.tree(goal.value),
        ("*", times, ("-", hints.tree("of"), ("*", scale, hints.tree("by")))),
    )
    return [
        *unless_evident([*goals(region, is_within), *goals(wide, (">=", ("*", scale, large.at(j)), 0))]),
        *unless_evident(goals(narrow, ("<=", small.at(i), ("*", scale, large.at(i))))),
        *goals(region, (goal.relation, rest, 0)),
    ]


@on_relations
def cut(goal: Relation, hints: Hints) -> list[Goal]:
    """A sum over a..b is one over a..c and one over c + 1..b, for a - 1 <= c <= b."""
    region = goal.region
    (series, first, last), place = _read(region, hints.tree("of")), _whole(region, hints.tree("after"))
    parts: Tree = ("+", series.over(first, place), series.over(("+", place, 1), last))
    rest: Tree = (
        "+",
        region.atoms.tree(goal.value),
        ("*", hints.tree("times"), ("-", parts, hints.tree("of"))),
    )
    is_within: Tree = ("and", ("<=", first, ("+", place, 1)), ("<=", place, last))
    return [*unless_evident(goals(region, is_within)), *goals(region, (goal.relation, rest, 0))]


def _whole(region: Region, tree: Tree) -> Tree:
    require(region.is_whole(term(region, tree)), "the ends of a sum must be integers")
    return tree


def _count(region: Region, low: Tree, high: Tree) -> int:
    extra = term(region, ("-", high, low)).rational
    if extra is None or not 0 <= extra <= MAX_EXTRA_TERMS:
        raise Rejected("a sum does not have nearly that range")
    return int(extra)


_RULES = {"last-term": last_term, "telescope": telescope, "compare": compare, "cut": cut}
OPERATORS = [
    Operator("sum", ranges=(INTEGERS,), evaluated=_value, rewritten=_normal, rules=_RULES),
    Operator("product", ranges=(INTEGERS,), evaluated=_value, rewritten=_normal),
]
