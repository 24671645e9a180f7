"""Guesses a product of factorials and powers that a sum equals. The guess becomes a goal of its own."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from sigcodes.checkers.numbers.polynomials import OutOfReach, Polynomial
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.regions import Region
from sigcodes.checkers.terms.trees import Tree, parts, replaced, substituted
from sigcodes.proofs.statements.proving.analysis.plans import (
    OBSTACLES,
    Plan,
    cancelled,
    cases,
    opaque,
    step,
    value_where,
)
from sigcodes.proofs.statements.proving.analysis.probes import Probes
from sigcodes.proofs.statements.proving.sums.hypergeometric import Reader, product_of, raised
from sigcodes.proofs.statements.proving.sums.identities import narrowed_by, recurrence_of
from sigcodes.proofs.statements.proving.sums.linear import Series, series_of, single_sums
from sigcodes.proofs.statements.proving.sums.quotients import Quotient, coefficients

_MAX_FACTORIALS = 12  # In one closed form.
_STARTS = range(3)  # How many first values may be left out, since a form may have a pole there.


def closing(goal: Relation, probes: Probes) -> Iterator[Plan]:
    region, atoms = goal.region, goal.region.atoms
    names = opaque(atoms, goal.value, "sum")
    is_alone = len(names) == 1 and goal.value.exponents(names[0]) in ([1], [0, 1])
    for name in [] if goal.relation == "==" and is_alone else names:  # Such an equation is one itself.
        series = series_of(region, name)
        for form, condition in closed_forms(region, series, probes):
            yield Plan((cases(condition) if condition else step("rewrite", of=series.tree, by=form),), 0)
            return


def inner_sums(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """A sum within a sum is replaced by its closed form, term by term."""
    atoms = goal.region.atoms
    for bundle in single_sums(goal):
        inside, [outer] = bundle.inside(), bundle.members
        for inner in (series_of(inside, x) for x in outer.body.atoms if atoms.known[x].kind == "sum"):
            for form, condition in closed_forms(inside, inner, probes):
                body = ("*", atoms.tree(outer.times), replaced(outer.tree.body, inner.tree, form))
                if not condition:
                    yield Plan((bundle.telescoping(0, others=(replace(outer.tree, body=body),)),), 0)
                    return


def factorials(goal: Relation, probes: Probes) -> Iterator[Plan]:
    """A product of neighbouring integers, held as a sum of logarithms, is a quotient of factorials."""
    region, atoms = goal.region, goal.region.atoms
    for name in opaque(atoms, goal.value, "sum"):
        series, form = series_of(region, name), list[Tree]()
        for powers, times in series.body.terms.items():
            atom = atoms.known[powers[0][0]] if [k for _, k in powers] == [1] else None
            slope = _slope(atom.arguments[0], series.index) if atom and atom.kind == "ln" else 0
            if atom is None or slope not in (1, -1):
                break
            ends = (series.first, series.last)[::slope]
            least, most = (substituted(parts(atom.tree)[0], {series.index: atoms.tree(x)}) for x in ends)
            form.append(("*", times, ("-", *(("ln", ("factorial", x)) for x in (most, ("-", least, 1))))))
        else:
            yield Plan((step("rewrite", of=series.tree, by=("+", 0, *form)),), 0)


def closed_forms(region: Region, series: Series, probes: Probes) -> Iterator[tuple[Tree, Tree | None]]:
    """Each fits the sample points, or those at which the condition that comes with it holds."""
    atoms, value = region.atoms, Polynomial.atom(series.name)
    for name in (x for x in region.variables if region.sorts[x] and x in atoms.variables(value)):
        low, known = region.variables[name].low, None
        with suppress(*OBSTACLES):
            known = low and recurrence_of(region, [series], name, 1)
        for skipped in _STARTS if known and low else ():
            assert known and low
            later, start = narrowed_by(region, name, skipped), atoms.tree(low.value + skipped)
            with suppress(*OBSTACLES):
                growth = _product(known[0], region, known[1][0], name, start)
                scale = substituted(("/", series.tree, growth), {name: start})
                form = cancelled(later, ("*", scale, growth))
                if opaque(atoms, term(later, form), "sum"):
                    break
                if probes.signs(later, value - term(later, form)) == {0}:
                    yield form, (">=", name, start) if skipped else None
                    return


def _product(reader: Reader, region: Region, ratio: Quotient, name: str, start: Tree) -> Tree:
    """A term that grows by `ratio` when the variable grows by 1."""
    place = reader.place(name)
    factors: list[Tree] = []
    for _ in range(_MAX_FACTORIALS):
        moving = [(x, k) for x, k in ratio.factors()[1] if x.degrees()[place] > 0] if ratio else []
        if not moving:
            return product_of([*factors, ("^", reader.tree(ratio), ("-", name, start))])
        if any(len(parts := coefficients(x, place)) > 2 or not parts[1].is_constant() for x, _ in moving):
            break
        lines = [(_facing_up(region, reader.polynomial(x), name), k) for x, k in moving]
        line, times = min(lines, key=lambda x: (-abs(_slope(x[0], name)), x[0].terms.get((), 0), str(x[0])))
        argument, times = (line - 1, times) if _slope(line, name) > 0 else (line, -times)
        [(kernel, (multiple, _))] = reader.terms(region.atoms.call("factorial", argument)).items()
        ratio /= (reader.ratio(kernel, name) * multiple.shifted(place) / multiple) ** times
        factors.append(raised(("factorial", region.atoms.tree(argument)), times))
    raise OutOfReach("a recurrence has no solution in factorials")


def _facing_up(region: Region, line: Polynomial, name: str) -> Polynomial:
    """The one of line and -line that is positive for most of the range."""
    high = region.variables[name].high
    falling = -line if _slope(line, name) > 0 else line
    if high is None:
        return -falling
    at_end = value_where(region, falling, name, high.value)
    return falling if region.box.enclose(at_end).low >= 0 else -falling


def _slope(line: Polynomial, name: str) -> int:
    return int(line.coefficient(name, 1).rational or 0)
