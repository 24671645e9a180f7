"""Finds uses of Jensen's inequality: sums of the terms w, w t and w f(t), for a convex or concave f."""

from collections.abc import Iterator
from itertools import combinations, permutations, product
from typing import Any, NamedTuple

import sympy
from sympy import Rational

from sigcodes.proofs.statements.language.symbolic import Expression
from sigcodes.proofs.statements.proving.vectors.algebra import expanded, isolated, opened, stored
from sigcodes.proofs.statements.proving.vectors.setting import Setting
from sigcodes.proofs.statements.proving.vectors.termwise import balanced, linear_part

_MIXES = tuple(Rational(*x) for x in ((1, 2), (1, 3), (2, 3), (1, 4), (3, 4)))  # Of two weights.
_ENDS = {">": (0, -1, 1), "<": (1, 0, 2)}  # Where the usual functions stop being defined, or convex.


class Use(NamedTuple):
    weight: Expression
    point: Expression
    term: Expression  # It is w f(t), or lies beyond that.
    function: Expression
    variable: Expression


def _variable(setting: Setting, point: Expression) -> Expression:
    sign = "positive" if setting.samples.seems(point, ">") else "real"
    return sympy.Symbol(setting.fresh("t"), **{sign: True})


def exact(setting: Setting, goal: Expression) -> Iterator[Use]:
    """The terms are those of the goal's sums, their parts, or all its linear part at once."""
    known = list(
        dict.fromkeys([*(total.term for total in setting.totals()), *map(setting.term, setting.bounded())])
    )
    own = [setting.term(name) for name in setting.aggregates(goal, "sum")]
    linear = sum(
        (times * setting.term(x) for x, times in linear_part(setting, goal)[0].items()), sympy.S.Zero
    )
    parts = [part for term in own for part in setting.form(term)]
    unknown = list(
        dict.fromkeys(x for x in (*own, linear, *parts) if x not in known and x.has(*setting.entries))
    )
    weights = [x for x in (*known, *unknown) if setting.samples.seems(x, ">=")]
    for term, weight, weighted in product(unknown, weights, [*known, *unknown]):
        if len({term, weight, weighted}) < 3:
            continue
        point, value = (_tidy(x / weight) for x in (weighted, term))
        entries = [x for x in setting.entries if point.has(x)]
        if {*entries} != value.free_symbols & {*setting.entries}:
            continue
        t = _variable(setting, point)
        solved = next(((x, y) for x in entries if (y := isolated(point, x, t)) is not None), None)
        if solved and (len(entries) == 1 or setting.samples.are_dependent(point, value, entries)):
            function = expanded(value.subs(*solved).subs(dict.fromkeys(entries, 1)))
            if opened(function).diff(t, 2) != 0 and function.is_finite is not False:
                yield Use(weight, point, term, _tidy(function), t)


def _tidy(x: Expression) -> Expression:
    return min((x, expanded(x), sympy.factor(x)), key=sympy.count_ops)


def suggested(setting: Setting, goal: Expression) -> Iterator[Use]:
    """If it says that F >= f(T), seek weights w with sum 1 for which each term of F is at least w f(t)."""
    sums, shares = setting.aggregates(goal, "sum"), [total.share for total in setting.totals()]
    mixed = (mix * x + (1 - mix) * y for x, y in combinations(shares[:-1], 2) for mix in _MIXES)
    weights = [*shares, *mixed]
    for bounded, other in permutations(sums, 2) if len(sums) == 2 else ():
        if (bound := isolated(goal, bounded, sympy.S.Zero)) is None or bound.diff(other, 2) == 0:
            continue
        for weight, side in product(weights, (1, -1)):
            point = setting.term(other) / weight
            least = weight * bound.subs(other, point)
            for extra in balanced(setting, side * (setting.term(bounded) - least), sympy.S.Zero, []):
                t = _variable(setting, point)
                term = setting.term(bounded) + side * sum(x * setting.term(name) for name, x in extra.items())
                yield Use(weight, point, term, bound.subs(other, t), t)


def hints(setting: Setting, use: Use) -> Iterator[dict[str, Any]]:
    """For each interval that holds the points, and on which the function seems convex or concave."""
    samples, (weight, point, term, f, t) = setting.samples, use
    s, slope = sympy.Symbol(setting.fresh("s"), real=True), opened(f).diff(t)
    gap = f - f.subs(t, s) - slope.subs(t, s) * (t - s)
    for low, high in sorted(product(_ends(setting, point, ">"), _ends(setting, point, "<")), key=_count):
        at = {str(x): samples.spread(low and low[1], high and high[1], seed) for seed, x in enumerate((t, s))}
        for relation in (">=", "<="):
            if samples.seems(gap, relation, **at) and samples.seems(
                term - weight * f.subs(t, point), relation
            ):
                yield {
                    "of": stored(point),
                    "function": stored(f),
                    "slope": stored(slope),
                    "relation": relation,
                    "variables": {"point": str(t), "touching": str(s)},
                    "interval": [[sign, stored(end)] for sign, end in filter(None, (low, high))],
                }
                if not (low or high):
                    return


def _count(ends: tuple[Any, Any]) -> int:
    return sum(map(bool, ends))


def _ends(setting: Setting, point: Expression, side: str) -> list[tuple[str, Expression] | None]:
    """None, and then the nearest bound: an entry's own, or a simple number."""
    for fact in setting.argument.facts:
        if isinstance(fact, list) and fact[0][0] == side and fact[1] == str(point):
            return [None, (fact[0], setting.expression(fact[2]))]
    fitting = [x for x in _ENDS[side] if setting.samples.seems(point - x, f"{side}=")]
    if not fitting:
        return [None]
    nearest = sympy.S(max(fitting) if side == ">" else min(fitting))
    return [None, (side, nearest), (f"{side}=", nearest)]
