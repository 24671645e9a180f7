"""Bounds that add up an inequality between the terms at one place, or at two."""

from collections.abc import Iterator
from itertools import combinations, permutations
from typing import Any

import sympy

from sigcodes.proofs.statements.language.symbolic import Expression
from sigcodes.proofs.statements.proving.vectors.algebra import expanded, opened, stored
from sigcodes.proofs.statements.proving.vectors.setting import Setting, Total

Multiples = dict[Expression, Expression]  # Of named sums.

_CORNERS = (sympy.Rational(1, 2), sympy.S.One)


def linear_part(setting: Setting, goal: Expression) -> tuple[Multiples, Expression]:
    """The sums that stand only as plain multiples, and the rest of the goal."""
    multiples: Multiples = {}
    for name in reversed(setting.aggregates(goal, "sum")):
        times = goal.diff(name)
        if not times.has(name, *multiples) and not any(x.has(name) for x in multiples.values()):
            multiples[name] = times
    return multiples, goal.subs(dict.fromkeys(multiples, 0))


def balanced(
    setting: Setting, term: Expression, rest: Expression, others: list[Total]
) -> Iterator[Multiples]:
    """Multiples of known sums that add up to `rest`, and whose terms seem to make `term` nowhere negative.

    The rest is shared out like one of them. A multiple of the difference of two shares may then be added,
    which makes the term level where they are equal: this is the tangent-line trick.
    """
    totals = [*setting.totals(), *others]
    choices: list[Multiples] = [{}] if rest == 0 else [{total.name: rest / total.value} for total in totals]
    for moving, base in permutations(totals, 2):
        if moving.term in setting.entries:
            slope = (
                opened(term + rest * base.share)
                .diff(moving.term)
                .subs(moving.term, moving.value * base.share)
            )
            slope = expanded(slope) if setting.samples.seems_level(slope) else sympy.nan
            if slope != 0 and not slope.has(*setting.entries, sympy.nan, sympy.zoo, sympy.Derivative):
                choices.append({moving.name: -slope, base.name: (rest + slope * moving.value) / base.value})
    for moving, base in permutations(totals, 2) if rest == 0 else ():  # Where the terms have a corner.
        choices += [{moving.name: x / moving.value, base.name: -x / base.value} for x in _CORNERS]
    for choice in choices:
        if setting.samples.seems(term + sum(times * setting.term(name) for name, times in choice.items())):
            yield choice


def additions(setting: Setting, goal: Expression, relation: str) -> Iterator[dict[str, Any]]:
    """Steps that bound one sum so that nothing is left of the goal."""
    multiples, rest = linear_part(setting, goal)
    term = sum((times * setting.term(name) for name, times in multiples.items()), sympy.S.Zero)
    plain = [Total(x, setting.term(x), x) for x in setting.aggregates(rest, "sum") if x.is_positive]
    names = sorted(multiples, key=lambda x: not multiples[x].is_number)  # Another multiple might be 0.
    pivot = next(((x, y) for x in names for y in "><" if setting.samples.seems(multiples[x], y)), None)
    for extra in balanced(setting, term, rest, plain) if pivot else ():
        assert pivot is not None
        name, side = pivot
        others = ((x, times) for x, times in (*multiples.items(), *extra.items()) if x != name)
        terms = [[stored(sympy.cancel(-times / multiples[name])), str(x)] for x, times in others]
        yield {"of": str(name), "relation": relation.replace(">", side), "terms": terms}


def quadratics(setting: Setting, goal: Expression) -> Iterator[dict[str, Any]]:
    """Steps over pairs of places: the goal itself, if it is quadratic in the sums."""
    sums, totals = setting.aggregates(goal, "sum"), setting.totals()
    top = sympy.fraction(sympy.together(goal))[0]
    forms = []
    if sums and top.is_polynomial(*sums) and (polynomial := sympy.Poly(top, *sums)).total_degree() == 2:
        forms += [polynomial.homogenize(x.name).as_expr().subs(x.name, x.name / x.value) for x in totals]
    names = [*sums, *(total.name for total in totals)]
    other = {str(x): setting.fresh(f"{x}_j") for x in setting.entries}
    for form in (x for x in dict.fromkeys(forms) if setting.samples.seems(x)):
        terms = [
            [stored(times), *(str(x) for x, power in zip(names, powers, strict=True) for _ in range(power))]
            for powers, times in sympy.Poly(form, *names).terms()
        ]
        yield {"terms": terms, "other": other}


def means(setting: Setting, goal: Expression) -> Iterator[tuple[Expression, Expression, Expression]]:
    """Terms z, x and y with z^2 = x y. The distance |u - v| is a product of two differences of roots."""
    samples, own = setting.samples, [setting.term(name) for name in setting.aggregates(goal, "sum")]
    terms = list(dict.fromkeys([*own, *(total.term for total in setting.totals())]))
    parts = [part for term in own for part in setting.form(term)]
    for x, y in combinations([term for term in terms if samples.seems(term)], 2):
        for z in dict.fromkeys([*terms, *parts]):
            if z not in (x, y) and samples.seems(x * y - z**2, "=="):
                yield z, x, y
    for u, v in combinations([entry for entry in setting.entries if entry.is_positive], 2):
        for z in (term for term in own if samples.seems(term - abs(u - v), "==")):
            yield z, *((sympy.sqrt(u) + side * sympy.sqrt(v)) ** 2 for side in (-1, 1))
