"""Each part of the proof checker, on random terms, against mpmath. The grids hold ends, poles and 0/0."""

import os
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from random import Random

import pytest
from precise import (
    HALF,
    PLACES,
    NoValue,
    TooLarge,
    failures,
    holds,
    inexact,
    opened,
    points,
    random_conditions,
    random_term,
    real,
    sign,
    value,
)

from sigcodes.checkers.fields import Rejected
from sigcodes.checkers.numbers.intervals import INFINITY, Interval
from sigcodes.checkers.numbers.polynomials import OutOfReach
from sigcodes.checkers.rules import premises
from sigcodes.checkers.rules.algebra import factors_of
from sigcodes.checkers.rules.calculus import near_end
from sigcodes.checkers.terms.expansions import limit
from sigcodes.checkers.terms.goals import Relation
from sigcodes.checkers.terms.laws import table
from sigcodes.checkers.terms.normal import term
from sigcodes.checkers.terms.regions import HIGH, LOW
from sigcodes.checkers.terms.signs import Unknown, signs
from sigcodes.checkers.terms.trees import stored, under

EFFORT = int(os.environ.get("SIGCODES_FUZZ", "1"))  # A larger number draws that many times more cases.
REFUSALS = (Rejected, Unknown, OutOfReach)
COARSE = [Fraction(k, 2) for k in range(-4, 7)] + [Fraction(1, 1000), Fraction(999, 1000), Fraction(9)]
SMOOTH, ROUGH = ("ln", "ln", "exp", "exp", "root", "sin", "cos"), ("factorial", "sum", "sum", "floor", "ln")
EVERY_FUNCTION = (*SMOOTH, "abs", "max", "entropy", "floor", "factorial", "binomial", "sum")


def relations(seed, count, is_whole, functions=SMOOTH, depth=3):
    """Random goals, true or not."""
    random, names = Random(f"{seed} {EFFORT}"), list(is_whole)
    for _ in range(count * EFFORT):
        statement = (random.choice([">", ">=", ">=", "=="]), random_term(random, names, depth, functions), 0)
        with suppress(*REFUSALS):
            for goal in opened(is_whole, random_conditions(random, names), statement)[1]:
                if isinstance(goal, Relation) and goal.region.variables and goal.value.atoms:
                    yield random, goal


def within(x, interval):
    low, high = (real.mpf(str(end).replace("Infinity", "inf")) for end in (interval.low, interval.high))
    slack = (1 + abs(inexact(x))) / real.mpf(10) ** 90
    return low - slack <= inexact(x) <= high + slack


def test_intervals_contain_the_true_result():
    random = Random(0)
    ends = [-INFINITY, *map(Decimal, ["-3.7", "-1", "-1e-30", "0", "1e-30", "0.3", "1", "40"]), INFINITY]
    inner = [real.mpf(str(each)) for each in ends[1:-1]]
    for _ in range(300):
        a, b = (Interval(*sorted(random.sample(ends, 2))) for _ in range(2))
        x, y = (random.choice([v for v in inner if within(v, each)]) for each in (a, b))
        pairs = [
            (x + y, a + b),
            (x - y, a - b),
            (x * y, a * b),
            (x**2, a**2),
            (x**3, a**3),
            (real.exp(x), a.exp()),
        ]
        pairs += [(1 / x, a.inverse()), (x**-2, a**-2)] if x else []
        pairs += [(real.ln(x), a.ln()), (real.sqrt(x), a**HALF)] if x > 0 else []
        assert all(within(*pair) for pair in pairs), (x, y)


@pytest.mark.parametrize(
    "is_whole", [{"x": False}, {"n": True}, {"n": True, "x": False}, {"n": True, "k": True}]
)
def test_a_normal_form_has_the_value_and_the_signs_of_its_term(is_whole):
    random, names, compared = Random(EFFORT), list(is_whole), 0
    for _ in range(120 * EFFORT):
        tree = random_term(random, names, 3, EVERY_FUNCTION)
        for goal in opened(is_whole, random_conditions(random, names), (">", ("+", *names, 99), 0))[1][:1]:
            region = goal.region
            try:
                normal = term(region, tree) if set(names) <= set(region.variables) else None
            except REFUSALS:
                continue
            for point in points(region, COARSE)[::3] if normal is not None else ():
                with suppress(TooLarge):
                    true = value(tree, point)  # Since it has a normal form, this must not raise NoValue.
                    assert not sign(inexact(value(region.atoms.tree(normal), point)) - inexact(true)), (
                        tree,
                        point,
                    )
                    assert sign(true) in signs(region, normal), (tree, point)
                    assert within(true, region.box.enclose(normal)), (tree, point)
                    compared += 1
    assert compared > 100


@pytest.mark.parametrize(
    "is_whole", [{"x": False, "y": False}, {"n": True, "k": True}, {"n": True, "x": False}]
)
def test_a_false_statement_comes_apart_into_goals_of_which_one_is_false(is_whole):
    random, names, caught = Random(EFFORT), list(is_whole), 0

    def relation():
        line = ("+", *(("*", random.choice([-2, -1, 0, 1, 1]), name) for name in names))
        side = random.choice([line, line, ("*", *names)])
        return (random.choice(["<", "<=", ">", ">=", "==", "!="]), side, random.choice([-1, 0, 1, 2]))

    for _ in range(40 * EFFORT):
        word = random.choice(["and", "or", "implies", "iff"])
        statement = under([*random_conditions(random, names), relation()], (word, relation(), relation()))
        everything, found = opened(is_whole, [], statement)
        if failures(everything, statement, COARSE):
            assert any(failures(goal.region, goal.tree) for goal in found), statement
            caught += 1
        for goal in found:  # No range may be empty, since a variable that plays no part is dropped.
            for name in filter(goal.region.is_free, goal.region.variables):
                ends = [goal.region.atoms.tree(end.value) for end in goal.region.variables[name][1:] if end]
                is_open = any(end and end.is_strict for end in goal.region.variables[name][1:])
                order = ("<" if is_open else "<=", *ends) if len(ends) == 2 else True
                assert not failures(goal.region.without(name), order, COARSE), statement
    assert caught > 10


def test_a_derivative_is_the_slope():
    compared = 0
    for _, goal in relations("slope", 60, {"x": False}):
        atoms, step = goal.region.atoms, Fraction(1, 10**40)
        slope = atoms.tree(atoms.derivative(goal.value, "x"))
        for point in points(goal.region, COARSE)[:4]:
            with suppress(TooLarge):
                x = point["x"]
                sides = [
                    inexact(value(goal.tree[1], {"x": inexact(x) + way * inexact(step)})) for way in (1, -1)
                ]
                error = (sides[0] - sides[1]) / inexact(2 * step) - inexact(value(slope, point))
                assert abs(error) < 1e-20, (goal.value, x)
                compared += 1
    assert compared > 50


def test_an_expansion_encloses_the_value_and_finds_the_limit():
    enclosed = limits = 0
    for random, wide in relations("ends", 120, {"x": False}):
        side, reach = (
            random.choice([LOW, HIGH]),
            random.choice([HALF, Fraction(2), Fraction(5), Fraction(40)]),
        )
        end = wide.region.variables["x"].bound(side)
        start = end and end.value.rational

        def at(y, end=end, start=start, side=side):
            return {"x": start + side / y if end else -side * y}

        near = [(">" if side == LOW else "<", "x", start)] if end else []
        near.append(("<=" if side == LOW else ">=", "x", at(reach)["x"]))
        with suppress(*REFUSALS, TooLarge):
            found, is_infinite = limit(wide.region, wide.value, "x", side, 5)
            target = inexact(value(wide.region.atoms.tree(found), {}))
            far, further = (inexact(value(wide.tree[1], at(Fraction(10**k)))) for k in (6, 12))
            assert (
                sign(further - far) == sign(target)
                if is_infinite
                else abs(further - target) <= abs(far - target) + 1e-60
            )
            limits += 1
        with suppress(*REFUSALS):
            for goal in opened({"x": False}, near, wide.tree)[1]:
                if isinstance(goal, Relation) and goal.region.variables:
                    expander = near_end(goal, "x", side, random.choice([1, 2, 4]))
                    bounds = expander.enclose(expander.expand(goal.value))
                    for y in (reach, reach * Fraction(9, 8), 2 * reach, 30 * reach):
                        with suppress(TooLarge):
                            assert within(value(goal.tree[1], at(y)), bounds), (goal.value, side, y)
                            enclosed += 1
    assert enclosed > 50 and limits > 20


def hints_for(rule, random, goal):
    names = list(goal.region.variables)
    atoms = goal.region.atoms
    small = [random_term(random, names, 1) for _ in range(2)]
    inner = [atoms.known[name] for name in goal.value.atoms]
    factors = factors_of(goal)[1] if rule == "factor" else []
    ways = [random.choice([-1, 0, 1]) for _ in factors]
    sums = [each.tree for each in inner if each.kind == "sum"]
    function = random.choice(
        [name for name, operator in table().items() if operator.facts and operator.takes == "n"]
    )
    return stored(
        {
            "rule": rule,
            "variable": random.choice(names),
            "end": random.choice(["low", "high"]),
            "strict": random.choice(["end", "slope"]),
            "length": random.choice([1, 3]),
            "order": random.choice([1, 3]),
            "pieces": 12,
            "function": random.choice(["ln", "exp", "square"]),
            **random.choice(
                [
                    {"signs": ways},
                    {"positive": [atoms.tree(w * x) for w, (x, _) in zip(ways, factors, strict=True)]},
                ]
            ),
            "when": (random.choice(["<", "==", ">="]), *small),
            "that": (random.choice([">", ">="]), *small),
            "of": random.choice(sums) if rule == "last-term" and sums else (function, random.choice(names)),
            "fact": random.choice(list(table()[function].facts)),
            "left": random.choice([small[0], ("+", goal.tree[1], 1)]),
            **dict(zip(("by", "known"), small, strict=True)),
            "times": random.choice([1, 1, 2, -1, 0, small[0]]),
        }
    )


LINE, PLANE, WHOLE = {"x": False}, {"x": False, "y": False}, {"n": True}


@pytest.mark.parametrize(
    ("rule", "is_whole", "functions"),
    [
        *(
            (rule, LINE, SMOOTH)
            for rule in ("signs", "factor", "divide", "subtract", "apply", "cases", "have")
        ),
        *((rule, LINE, SMOOTH) for rule in ("monotone", "concave", "enclose", "expand")),
        *((rule, PLANE, SMOOTH) for rule in ("signs", "monotone", "enclose")),
        ("sturm", LINE, ()),
        *((rule, WHOLE, ROUGH) for rule in ("each", "induction", "last-term", "law")),
    ],
)
def test_a_rule_leads_from_a_false_goal_only_to_a_false_one(rule, is_whole, functions):
    places, applied = PLACES if len(is_whole) == 1 else COARSE, 0
    for random, goal in relations(
        rule, 150 if rule in ("expand", "last-term", "sturm") else 60, is_whole, functions, 2
    ):
        try:
            left = premises(goal, hints_for(rule, random, goal), [])
        except REFUSALS:
            continue
        applied += 1
        for each in left:  # What a rule adds to a region must be true there, once the other goals are.
            for known, way in each.region.facts if rule != "have" else ():
                assert not failures(each.region, (way, each.region.atoms.tree(known), 0), places)
        if failures(goal.region, goal.tree, places):
            assert any(failures(each.region, each.tree) for each in left), (goal.value, goal.relation)
    assert applied


def test_the_second_opinion_can_say_no():
    assert not holds((">", ("ln", "x"), 0), {"x": Fraction(1)})
    with pytest.raises(NoValue):
        value(("/", "x", "x"), {"x": Fraction(0)})
