"""Each axiom is evaluated, with entropies and distances found by brute force."""

from collections import Counter
from itertools import product
from math import log2

import pytest
import sympy as sp
from brute_force import brute_force_distance

from sigcodes import Claim, Integers, Outcome, code_distance
from sigcodes.proofs.paper import axioms
from sigcodes.proofs.paper.notation import M, i, j, k, m, n, q
from sigcodes.proofs.statements.claims.scripts import Axiom

AXIOMS = {name: value for name, value in vars(axioms).items() if isinstance(value, Axiom)}
ABOUT_CODES = [name for name, axiom in AXIOMS.items() if "M" in axiom.over]
CODES = [
    (2, [[1], [1], [1]]),
    (2, [[1, 0, 1, 1], [0, 1, 0, 1], [1, 1, 0, 0]]),
    (2, [[1, 1], [0, 0]]),
    (2, [[1, 0], [0, 1], [1, 1], [1, 1]]),
    (3, [[1, 2], [2, 1], [0, 2]]),
    (5, [[1, 2, 4], [4, 4, 4]]),
]


@pytest.mark.parametrize("name", [name for name in AXIOMS if name not in ABOUT_CODES])
def test_axioms_about_numbers(name):
    axiom = AXIOMS[name]
    over = {q: Integers(2, 9), n: Integers(axiom.over.get("n", Integers(0)).low, 12), m: Integers(1, 200)}
    over[k] = Integers(-2, n * (q - 1) + 2)
    claim = Claim("axiom", axiom.formula, over={x: over[x] for x in over if x in axiom.formula.free_symbols})
    outcomes = Counter(claim.formal.probe(point).outcome for point in claim.domain.grid())
    assert set(outcomes) - {Outcome.UNDEFINED} == {Outcome.HOLDS}


def entropy(rows, users):
    outputs = Counter(
        tuple(sum(x * y for x, y in zip(row, u, strict=True)) for row in rows)
        for u in product((0, 1), repeat=users)
    )
    bits = sum(count * (users - log2(count)) for count in outputs.values()) / 2**users
    return sp.Rational(int(bits * 10**9 + 0.5), 10**9)


def meanings(rows):
    users = len(rows[0])
    return {
        axioms.matrix_entry: lambda _, j, i: sp.Integer(rows[j - 1][i - 1]),
        axioms.joint_entropy: lambda _, m: entropy(rows[:m], users),
        axioms.row_entropy: lambda _, j: entropy([rows[j - 1]], users),
        axioms.occurrences: lambda _, j, s: sp.Integer([*rows[j - 1], 0].count(s)),
    }


def written_out(formula, values):
    """Substitute, and expand the sums from the outside in."""
    if isinstance(formula, sp.Sum):
        index, low, high = formula.limits[0]
        places = range(written_out(low, values), written_out(high, values) + 1)
        return sp.Add(*(written_out(formula.function, {**values, index: sp.Integer(x)}) for x in places))
    if formula in values or not formula.args:
        return values.get(formula, formula)
    parts = [written_out(part, values) for part in formula.args]
    return values.get(formula.func, formula.func)(*parts)


@pytest.mark.parametrize("name", ABOUT_CODES)
@pytest.mark.parametrize(("alphabet", "rows"), CODES)
def test_axioms_about_codes(name, alphabet, rows):
    axiom, length, users = AXIOMS[name], len(rows), len(rows[0])
    known = sp.sympify({q: alphabet, k: length, n: users, code_distance(M): brute_force_distance(rows)})
    known = {**known, **meanings(rows), axioms.log2: lambda x: sp.log(x, 2)}
    ranges = {j: range(1, length + 1), i: range(1, users + 1), m: range(length + 1)}
    free = [x for x in ranges if str(x) in axiom.over]
    for point in product(*(ranges[x] for x in free)):
        assert written_out(axiom.formula, {**known, **dict(zip(free, map(sp.Integer, point), strict=True))})
