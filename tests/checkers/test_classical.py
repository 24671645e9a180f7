"""Each classical series and integral against mpmath, wherever its condition holds on a grid."""

from fractions import Fraction
from itertools import product

import mpmath
import precise
import pytest

from sigcodes.checkers.operators.classical import CLASSICAL

GRID = {
    0: [],
    1: [-2, -1, Fraction(-1, 5), 0, Fraction(1, 5), Fraction(3, 4), 1, Fraction(3, 2), 3],
    2: [Fraction(-1, 2), 0, Fraction(1, 2), 1, Fraction(5, 2)],
    3: [-1, Fraction(1, 2), 2],
}
FUNCTIONS = {"+": lambda *x: sum(x), "-": mpmath.fsub, "*": lambda *x: mpmath.fprod(x), "/": mpmath.fdiv}
FUNCTIONS |= {"^": mpmath.power, "pi": lambda: +mpmath.pi}


def number(tree, x=None):
    if isinstance(tree, tuple):
        function = FUNCTIONS.get(tree[0]) or getattr(mpmath, tree[0])
        return function(*(number(part, x) for part in tree[1:]))
    return x if tree == "x" else mpmath.mpf(tree.numerator) / tree.denominator


@pytest.mark.parametrize(("binder", "name"), [(word, name) for word in CLASSICAL for name in CLASSICAL[word]])
def test_a_classical_total_is_right(binder, name):
    count, formula = CLASSICAL[binder][name]
    compared = 0
    for arguments in product(GRID[count], repeat=count):
        condition, low, high, body, total = formula("x", *arguments)
        if precise.holds(condition, {}):
            ends = [low, mpmath.inf if high is None else high]
            if binder == "sum":
                method = "euler-maclaurin" if "zeta" in name else "richardson+shanks"
                found = mpmath.nsum(lambda k, body=body: number(body, k), ends, method=method)
            else:
                found = mpmath.quad(lambda x, body=body: number(body, x), ends)
            assert mpmath.almosteq(found, number(total), 1e-6), arguments
            compared += 1
    assert compared
