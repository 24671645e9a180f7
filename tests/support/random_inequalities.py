"""Seeded information inequalities, and what they mean, worked out without sigcodes.

A quantity (a, b, c) is I(a;b|c), or H(a|c) if b is empty. Each group is a string of one-letter names.
"""

from collections import Counter
from fractions import Fraction
from itertools import combinations
from random import Random
from typing import NamedTuple

import mpmath
from scipy.optimize import linprog


class Inequality(NamedTuple):
    """The sum of the `terms` is not negative wherever the quantities in `zero` vanish."""

    names: str
    terms: list[tuple[int, tuple[str, str, str]]]
    zero: list[tuple[str, str, str]]

    @property
    def text(self):
        sides = ([f"{abs(k)}*{written(x)}" for k, x in self.terms if side * k > 0] for side in (1, -1))
        return " >= ".join(" + ".join(side) or "0" for side in sides)

    @property
    def over(self):
        return f"random {', '.join(self.names)}"

    @property
    def where(self):
        return " and ".join(f"{written(x)} == 0" for x in self.zero) or None


def written(quantity):
    a, b, c = map(",".join, quantity)
    return f"{'I' if b else 'H'}({a}{f';{b}' * bool(b)}{f'|{c}' * bool(c)})"


def joint(terms):
    """The coefficient of each joint entropy."""
    total = Counter()
    for times, (a, b, c) in terms:
        parts = [(1, a + c), (-1, c), *([(-1, a + b + c), (1, b + c)] if b else [])]
        for sign, group in parts:
            total["".join(sorted(group))] += sign * times
    return {group: times for group, times in total.items() if group and times}


def _quantity(dice, names):
    order = "".join(dice.sample(names, dice.randint(2, len(names))))
    first = dice.randint(1, len(order) - 1)
    second = dice.randint(first, len(order))
    return order[:first], order[first:second], order[second:]


def drawn(seed, count=None):
    """A third are arbitrary, a third are true by construction, and a third are those less one term."""
    dice = Random(seed)
    names = "ABCDEFGJKL"[: count or dice.randint(3, 6)]
    zero = [_quantity(dice, names) for _ in range(dice.randint(0, 2))]
    terms = [(dice.randint(1, 3), _quantity(dice, names)) for _ in range(dice.randint(2, 5))]
    if seed % 3 == 0:
        return Inequality(names, [(k * dice.choice((1, -1)), x) for k, x in terms], zero)
    terms += [(-dice.randint(1, 3), x) for x in zero] + [(-1, _quantity(dice, names))] * (seed % 3 == 2)
    return Inequality(names, [(k, (group, "", "")) for group, k in joint(terms).items()], zero)


def is_of_shannon_type(inequality):
    """By the primal programme, over the entropies themselves. sigcodes solves the dual."""
    names = inequality.names
    groups = ["".join(x) for size in range(len(names) + 1) for x in combinations(names, size)]
    elemental = [(x, "", names.replace(x, "")) for x in names]
    elemental += [(x, y, c) for x, y in combinations(names, 2) for c in groups if x not in c and y not in c]

    def row(terms):
        found = joint(terms)
        return [found.get(group, 0) for group in groups[1:]]

    below = [row([(-1, x)]) for x in elemental] + [row([(1, x)]) for x in inequality.zero]
    result = linprog(row(inequality.terms), below, [0] * len(below), bounds=(0, 1), method="highs-ipm")
    assert result.success
    return result.fun > -1e-7


def value(terms, names, table):
    """To 50 digits. A row of the table is a probability, and then the value of each name."""
    with mpmath.workdps(50):
        total = mpmath.mpf(0)
        for group, times in joint(terms).items():
            marginal = Counter()
            for chance, *values in table:
                marginal[tuple(values[names.index(x)] for x in group)] += Fraction(chance)
            shares = [mpmath.mpf(p.numerator) / p.denominator for p in marginal.values()]
            total -= times * sum(p * mpmath.log(p, 2) for p in shares)
        return total
