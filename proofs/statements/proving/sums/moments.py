"""Closed forms of moments and generating functions: sums of binomial(n, j) x^j times a polynomial in j.

The sum is written as a combination of a few standard ones, each of which is proved for every x > 0.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from sigcodes.checkers.numbers.polynomials import OutOfReach, Polynomial, total
from sigcodes.checkers.terms.atoms import ONE
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.normal import term, with_index
from sigcodes.checkers.terms.regions import Region
from sigcodes.checkers.terms.signs import is_evident
from sigcodes.checkers.terms.trees import Bind, Tree, substituted, summed
from sigcodes.proofs.statements.proving.analysis.plans import (
    OBSTACLES,
    Plan,
    cases,
    lemma_of,
    opaque,
    opaque_atoms,
    step,
    value_where,
)
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.sums.families import unrounded
from sigcodes.proofs.statements.proving.sums.linear import Series, linear_sums, series_of, telescope

_MAX_DEGREE = 8
_STANDARD_DOMAIN: list[Tree] = [(">=", "n", 0), (">", "x", 0)]
_RECIPROCAL = -1  # The order of the weight 1/(i + 1). Order r >= 0 is i (i - 1) ... (i - r + 1).


class _Part(NamedTuple):
    times: Polynomial
    order: int
    x: Tree


def _standard(order: int) -> tuple[Bind, Tree]:
    plain: Tree = ("*", ("binomial", "n", "i"), ("^", "x", "i"))
    total: Tree = ("+", 1, "x")
    if order == _RECIPROCAL:
        value: Tree = ("/", ("-", ("^", total, ("+", "n", 1)), 1), ("*", ("+", "n", 1), "x"))
        return summed("i", 0, "n", ("/", plain, ("+", "i", 1))), value
    weights, counts = ([("-", name, k) for k in range(order)] for name in "in")
    value = ("*", *counts, ("^", "x", order), ("^", total, ("-", "n", order)))
    return summed("i", 0, "n", ("*", *weights, plain) if order else plain), value


def moments(goal: Relation, probes: Probes) -> Iterator[Plan]:
    region, atoms = goal.region, goal.region.atoms
    linear = {each.name: each for each in linear_sums(goal)}
    for name in opaque(atoms, goal.value, "sum"):
        series = linear.get(name) or series_of(region, name)
        with suppress(*OBSTACLES):
            parts, n = _parts(region, series), atoms.tree(series.last)
            if (order := _order_of(goal, series)) is not None:
                yield from [_lowered(region, series, order)] if order > 0 else []
                continue  # The others come from a recurrence.
            found = [[substituted(x, {"n": n, "x": part.x}) for x in _standard(part.order)] for part in parts]
            if name in linear and not _is_nested(region, goal.value, name):
                yield Plan(tuple(_steps(region, series, parts, found)), 0)
            else:
                each = (x.times * term(region, y[1]) for x, y in zip(parts, found, strict=True))
                form = atoms.tree(atoms.cancelled(total(each)))
                yield Plan((step("rewrite", of=series.tree, by=form),), 0)
            return


def _is_nested(region: Region, value: Polynomial, name: str) -> bool:
    others = value - value.coefficient(name, 1) * Polynomial.atom(name)
    return name in opaque_atoms(region.atoms, others)


def _order_of(goal: Relation, series: Series) -> int | None:
    """If the goal is the formula of a standard sum."""
    region, orders = goal.region, range(_RECIPROCAL, _MAX_DEGREE + 1)
    if [*region.variables] != ["n", "x"] or goal.relation != "==":
        return None
    if [x.name for x in linear_sums(goal)] != [series.name] or series.times != ONE:
        return None
    return next((k for k in orders if term(region, _standard(k)[0]) == Polynomial.atom(series.name)), None)


def _lowered(region: Region, series: Series, order: int) -> Plan:
    """Its terms' differences are (n - order + 1) x times the order below, less 1 + x times themselves."""
    own, lower = (_standard(k)[0] for k in (order, order - 1))
    times: Tree = ("/", ("*", -1, "x", ("-", "n", order - 1)), ("+", 1, "x"))
    partial: Tree = ("/", own.body, ("-", -1, "x"))
    return Plan((telescope([[1, own], [times, lower]], "i", 0, "n", partial, "=="),), 0)


def _steps(
    region: Region, series: Series, parts: list[_Part], found: list[list[Tree]]
) -> Iterator[dict[str, object]]:
    tree = region.atoms.tree
    times = [("*", tree(series.times), tree(part.times)) for part in parts]
    sums = [
        [tree(series.times), series.tree],
        *([("*", -1, x), y[0]] for x, y in zip(times, found, strict=True)),
    ]

    if term(region, ("+", 0, *(("*", *each) for each in sums))):
        yield telescope(sums, series.index, 0, tree(series.last), 0, "==")
    for part, multiple, (summand, value) in zip(parts, times, found, strict=True):
        lemma = lemma_of({"n": True, "x": False}, _STANDARD_DOMAIN, ("==", *_standard(part.order)))
        yield step("general", lemma=lemma, at={"n": tree(series.last), "x": part.x})
        yield step("subtract", known=("-", summand, value), times=multiple)


def _parts(region: Region, series: Series) -> list[_Part]:
    atoms, j, n = region.atoms, series.index, series.last
    if series.first.rational != 0 or not atoms.variables(n):
        raise OutOfReach("the sum is not over a whole binomial distribution")
    inside, found = with_index(region, series.first, n - 1)[1], dict[tuple[Tree, int], Polynomial]()
    for powers, coefficient in series.body.terms.items():
        degree = int(dict(powers).get(j, 0))
        kernel = atoms.tree(Polynomial([(tuple(x for x in powers if x[0] != j), coefficient)]))
        growth = ("/", substituted(kernel, {j: ("+", j, 1)}), ("*", kernel, ("-", atoms.tree(n), j)))
        ratios = (atoms.cancelled(term(inside, ("*", growth, ("+", j, 1 + shift)))) for shift in (0, 1))
        shift, x = next(((k, x) for k, x in enumerate(ratios) if j not in atoms.variables(x)), (0, None))
        if x is None or not 0 <= degree <= _MAX_DEGREE or not is_evident(region, x, ">"):
            raise OutOfReach("a term is no binomial probability")
        first = term(region, substituted(kernel, {j: 0}))
        for order, times in _in_orders(degree, bool(shift)).items():
            key = (atoms.tree(x), order)
            found[key] = found.get(key, Polynomial()) + times * first
    return [_Part(times, order, x) for (x, order), times in found.items() if times]


@cache
def _in_orders(degree: int, is_divided: bool) -> dict[int, int]:
    """i^degree, or that over i + 1, as a combination of the standard weights."""
    if not degree:
        return {_RECIPROCAL if is_divided else 0: 1}
    lower, plain = _in_orders(degree - 1, is_divided), _in_orders(degree - 1, False)
    if is_divided:
        return {k: plain.get(k, 0) - lower.get(k, 0) for k in range(_RECIPROCAL, degree)}
    return {k: k * lower.get(k, 0) + lower.get(k - 1, 0) for k in range(1, degree + 1)}


def certainties(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """With a chance of 0 or 1, the terms have the factor 0^j or 0^(n - j), which leaves only one of them."""
    region, atoms = goal.region, goal.region.atoms
    for name in opaque(atoms, goal.value, "sum"):
        series = series_of(region, name)
        for atom in (atoms.known[x] for x in series.body.atoms):
            if atom.kind != "binomial" or atom.arguments[0] or series.index not in atom.variables:
                continue
            side = 1 if atom.arguments[1].coefficient(series.index, 1) == ONE else -1
            end = series.first if side > 0 else series.last
            room = value_where(region, atom.arguments[1], series.index, end)
            if not room:
                yield Plan((step("last-term", of=series.tree, end="low" if side > 0 else "high"),), 0)
            elif probes.signs(region, room) == {1}:
                yield Plan((step("have", that=(">=", atoms.tree(room), 1)), cases(True)), 0)
            else:
                yield Plan((cases((">", atoms.tree(unrounded(region, room)), 0)),), 0)
            return
