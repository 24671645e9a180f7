"""Every law of every operator against mpmath. The cases come from the table, and each law must be reached."""

import re
from contextlib import suppress
from dataclasses import fields, replace
from fractions import Fraction
from itertools import product
from random import Random

import precise
import pytest
from precise import HALF, TooLarge, inexact, opened, points, real, sign, value

from sigcodes.checkers.fields import Rejected, Unreadable
from sigcodes.checkers.numbers.intervals import exactly
from sigcodes.checkers.numbers.polynomials import OutOfReach, Polynomial
from sigcodes.checkers.numbers.reals import NoValue, exact
from sigcodes.checkers.numbers.series import Rough
from sigcodes.checkers.rules import premises, rules
from sigcodes.checkers.terms.boxes import Box
from sigcodes.checkers.terms.evaluation import Evaluator
from sigcodes.checkers.terms.expansions import Expander
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.laws import Operator, table
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.regions import HIGH, LOW
from sigcodes.checkers.terms.signs import Unknown, signs
from sigcodes.checkers.terms.trees import INTEGERS, Bind, Range, stored, summed
from sigcodes.checkers.verify import verify

REFUSALS = (Rejected, Unknown, OutOfReach, Rough, TooLarge, Unreadable)
ARGUMENTS = [
    "x",
    "x",
    "n",
    "n",
    2,
    3,
    HALF,
    ("+", "x", 1),
    ("-", 1, "x"),
    ("/", 1, "x"),
    ("*", "n", "x"),
    ("-", "n", 2),
]
RANGES = [(0, 1), (0, None), (1, 3), (2, None), (-1, 0), (-3, 2)]
GRID = [Fraction(k, 2) for k in range(-4, 7)] + [Fraction(1, 1000), Fraction(999, 1000), Fraction(9)]
# The atoms that no certificate can name, and terms whose normal forms hold them.
HIDDEN = {
    "alternating": lambda x: ("^", -1, x),
    "integer": lambda x: ("*", ("^", 12, Fraction(3, 2)), x),
    "bracket": lambda x: ("^", ("+", ("^", x, 2), 1), Fraction(-3, 2)),
}
STEP = Fraction(1, 10**30)


def instance(operator, random):
    """None for one that takes a tuple or a matrix, or that only rules give a value."""
    pick = lambda: random.choice(ARGUMENTS)  # noqa: E731
    if operator.takes is None:
        return HIDDEN[operator.name](pick())
    if operator.ranges:
        body = ("+", ("*", "j", pick()), 1)
        return Bind(operator.name, "j", Range(INTEGERS, 0, pick()), body) if operator.evaluated else None
    shapes = [
        "".join(x)
        for k in range(5)
        for x in product("ns", repeat=k)
        if re.fullmatch(operator.takes, "".join(x))
    ]
    if not shapes or not any(getattr(operator, law) for law in ("value", "evaluated", "definition")):
        return None
    return (
        operator.name,
        *(pick() if x == "n" else ("<", pick(), pick()) for x in random.choice(shapes[:3])),
    )


def within(x, interval):
    low, high = (real.mpf(str(end).replace("Infinity", "inf")) for end in (interval.low, interval.high))
    slack = (1 + abs(inexact(x))) / real.mpf(10) ** 45
    return low - slack <= inexact(x) <= high + slack


def slope(tree, point):
    sides = [
        inexact(value(tree, {**point, "x": inexact(point["x"]) + way * inexact(STEP)})) for way in (1, -1)
    ]
    return (sides[0] - sides[1]) / inexact(2 * STEP)


def compare_at(tree, point, operator):
    f, numbers = Evaluator(), {name: exact(x) for name, x in point.items()}
    try:
        true = value(tree, point)
    except precise.NoValue:
        with pytest.raises((NoValue, *REFUSALS)):
            f.value(tree, numbers)
        return
    assert within(true, f.bounds(f.value(tree, numbers))), (tree, point)
    if operator.series:
        found = f.series(summed("x", 0, 1, tree), numbers, exactly(point["x"]), 3, {})
        assert (
            within(true, found[0])
            and abs(slope(tree, point) - (float(found[1].low) if found[1:] else 0)) < 1e-6
        )


def compare_in(tree, region):
    atoms, normal = region.atoms, term(region, tree)
    square = atoms.product(normal, normal)
    for point in points(region, GRID)[::4]:
        with suppress(TooLarge):
            true = value(tree, point)  # It has a normal form, so this must not raise NoValue.
            assert not sign(inexact(value(atoms.tree(normal), point)) - inexact(true)), (tree, point)
            assert not sign(inexact(value(atoms.tree(square), point)) - inexact(true) ** 2), (tree, point)
            assert sign(true) in signs(region, normal) and within(true, region.box.enclose(normal)), (
                tree,
                point,
            )
            assert sign(inexact(true) - 1) in signs(region, normal - 1), (tree, point)
            assert not region.is_whole(normal) or not sign(inexact(true) - real.nint(inexact(true))), (
                tree,
                point,
            )
            for name in normal.atoms:
                if (atom := atoms.known[name]).operator.signs:
                    assert sign(value(atom.tree, point)) in atom.operator.signs(region, *atom.arguments)
            with suppress(*REFUSALS):
                exactly_there = {name: exactly(x) for name, x in point.items()}
                assert within(true, Box(atoms, exactly_there, is_smooth=True).enclose(normal)), (tree, point)
            with suppress(*REFUSALS):
                found = inexact(value(atoms.tree(atoms.derivative(normal, "x")), point))
                assert abs(found - slope(tree, point)) < 1e-20 * (1 + abs(found)), (tree, point)
    for side, start in product((LOW, HIGH), (2, 9)):
        with suppress(*REFUSALS):
            compare_near_an_end(tree, normal, region, side, start)
    with suppress(*REFUSALS):
        expander = Expander(region, "n", HIGH, None, 3, exactly(9).low)
        bounds = expander.enclose(expander.expand(normal))
        for point in points(region, GRID)[:2]:
            assert within(value(tree, {**point, "n": Fraction(9)}), bounds), (tree, point)


def compare_near_an_end(tree, normal, region, side, start):
    end = region.variables["x"].bound(side)
    expander = Expander(region, "x", side, end.value if end else None, 3, exactly(start).low)
    bounds = expander.enclose(expander.expand(normal))
    for y, n in product((start, 3 * start), (1, 2)):
        point = {
            "x": end.value.rational + Fraction(side, y) if end else Fraction(-side * y),
            "n": Fraction(n),
        }
        assert within(value(tree, point), bounds), (tree, point)


def compare_facts(operator, tree):
    for fact, x, n in product(operator.facts.values(), GRID, (0, 1, 4)):
        condition, statement = fact(*tree[1:])
        has_value = ("and", *(("==", each, each) for each in tree[1:]))
        if precise._is_true(("and", has_value, condition), point := {"x": x, "n": Fraction(n)}):
            with suppress(TooLarge):
                assert precise.holds(statement, point), (statement, point)


def laws_of(operator):
    return {each.name: law for each in fields(Operator) if callable(law := getattr(operator, each.name))}


@pytest.mark.parametrize("name", [name for name, each in table().items() if instance(each, Random(0))])
def test_the_laws_of_an_operator_agree_with_mpmath(name, monkeypatch):
    original, used, random = table()[name], set(), Random(name)

    def noting(word, law):
        def noted(*x):
            found = law(*x)
            used.add(word)
            return found

        return noted

    operator = replace(original, **{word: noting(word, law) for word, law in laws_of(original).items()})
    monkeypatch.setitem(table(), name, operator)
    for turn in range(200):
        if turn >= 12 and used == laws_of(original).keys():
            break
        tree, (low, high) = instance(operator, random), random.choice(RANGES)
        for _ in range(3):
            with suppress(*REFUSALS):
                compare_at(tree, {"x": random.choice(GRID), "n": Fraction(random.randrange(-1, 6))}, operator)
        if turn < 4:
            compare_facts(operator, tree)
        conditions = [(">=", "n", 1), (">", "x", low), *([("<", "x", high)] if high is not None else [])]
        [goal] = opened({"n": True, "x": False}, conditions, (">", ("*", "x", "n"), 0))[1]
        for whole in (tree, ("ln", tree)):
            with suppress(*REFUSALS):
                compare_in(whole, goal.region)
    assert used == laws_of(original).keys()


STEPS = [
    {"variable": "x", "end": end, "strict": "end", "length": 3, "order": 2, "pieces": 50, "positive": []}
    for end in ("low", "high")
]


def claim_about(function):
    statement = [">=", [function, "x"], [function, 1]]
    return {
        "kind": "proof",
        "variables": [["x", "real"]],
        "domain": [[">=", "x", 1], ["<=", "x", 2]],
        "statement": statement,
    }


def test_every_rule_refuses_an_operator_with_no_laws(monkeypatch):
    monkeypatch.setitem(table(), "mystery", Operator("mystery"))
    for rule, hints in product(rules(), STEPS):
        step = {"rule": rule, **hints, "then": [{"rule": "signs"}] * 2}
        found = verify({"format": 3, "claim": claim_about("mystery"), "proof": [step]})
        assert not found.valid and "no law gives the normal form of mystery" in found.reason
    wrong = {
        "kind": "counterexample",
        "variables": {},
        "domain": [],
        "point": {},
        "statement": ["<", ["mystery", 1], 0],
    }
    for outcome in ("fails", "undefined"):
        assert "no law" in verify({"format": 1, "claim": wrong | {"outcome": outcome}}).reason


def test_every_rule_refuses_an_atom_of_which_only_the_value_exists(monkeypatch):
    """Taken for the identity, it would seem to increase."""
    monkeypatch.setitem(
        table(), "mystery", Operator("mystery", normal=lambda region, x: region.atoms.call("mystery", x))
    )
    for rule, hints in product(rules(), STEPS):
        step = {"rule": rule, **hints, "then": [{"rule": "signs"}] * 3}
        assert not verify({"format": 3, "claim": claim_about("mystery"), "proof": [step]}).valid, rule
    [goal] = opened({"x": False}, [(">", "x", 1), ("<", "x", 2)], (">", ("mystery", "x"), 0))[1]
    assert isinstance(goal, Relation) and signs(goal.region, goal.value) == {-1, 0, 1}
    assert not goal.region.is_whole(goal.value) and goal.value != Polynomial.atom("x")
    for rule in ("monotone", "concave", "expand"):
        with pytest.raises(OutOfReach, match=r"no law gives .* of mystery"):
            premises(goal, stored({"rule": rule, **STEPS[0]}), [])
