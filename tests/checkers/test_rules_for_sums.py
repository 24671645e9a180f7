"""Each rule is tried with right and wrong hints. Whenever all that it leaves is true, so must the goal be."""

from collections import Counter
from contextlib import suppress
from fractions import Fraction
from itertools import product
from random import Random

import pytest

from sigcodes import Claim
from sigcodes.checkers.fields import Rejected
from sigcodes.checkers.numbers.polynomials import OutOfReach
from sigcodes.checkers.numbers.reals import NoValue, exact
from sigcodes.checkers.rules import premises
from sigcodes.checkers.terms.atoms import Atoms
from sigcodes.checkers.terms.evaluation import Evaluator
from sigcodes.checkers.terms.goals import Relation, goals
from sigcodes.checkers.terms.hints import Lemma, read_statement
from sigcodes.checkers.terms.regions import bare
from sigcodes.checkers.terms.signs import Unknown
from sigcodes.checkers.terms.trees import stored, under
from sigcodes.proofs.statements.language.stored import as_json

WINDOW = range(-3, 8)


def statement(text):
    return as_json(
        Claim("c", text, over=[f"{name}=0..1" for name in ("nk" if "sum" in text else "nkj")]).tree
    )


def tree(text):
    return statement(f"{text} == 0")[1]


def goal_of(text, *conditions, names="n"):
    whole = under(
        [read_statement(statement(x), "nkj") for x in conditions], read_statement(statement(text), "nkj")
    )
    [goal] = goals(bare(Atoms(lambda *_: None), dict.fromkeys(names, True)), whole)
    return goal


def is_true(goal):
    """By exact evaluation at each point of the region that lies in the window."""
    claim = under(goal.region.conditions(), goal.tree)
    for values in product(WINDOW, repeat=len(goal.region.variables)):
        try:
            if not Evaluator().holds(
                claim, dict(zip(goal.region.variables, map(exact, values), strict=True))
            ):
                return False
        except NoValue:
            return False
    return True


def telescope(pick):
    partial, term = pick([("j^2", "2*j + 1"), ("2^j", "2^j"), ("-1/j", "1/(j*(j + 1))"), ("0", "0*j")])
    low, times = pick([1, 2]), pick([1, 2])
    total = f"sum(({term} + {pick([0, 0, 1, -1])})/{times}, j=1..n)"
    closed = f"{partial.replace('j', '(n + 1)')} - ({partial.replace('j', '1')})"
    hints = {"index": "j", "from": low, "to": "n", "partial": tree(partial), "sums": [[times, tree(total)]]}
    claim = f"{times}*{total} {pick(['==', '>=', '>'])} {closed} + {pick([0, 0, 1, -1])}"
    return goal_of(claim, f"n >= {pick([-1, 0, 1])}", "n <= 5"), hints | {"relation": pick(["==", ">=", ">"])}


def compare(pick):
    small = f"sum({pick(['j', 'j - 2', '1 + 0*j'])}, j={pick([0, 1])}..n)"
    large = f"sum({pick(['j', 'j^2', '3 - j'])}, j={pick([0, 1])}..n + {pick([-1, 0, 2])})"
    scale, times = pick([1, 2, -1]), pick([1, 1, -1])
    hints = {"of": tree(small), "by": tree(large), "scale": scale, "times": times}
    return goal_of(f"{times}*({scale}*{large} - {small}) >= 0", "n >= 0", "n <= 4"), hints


def cut(pick):
    after = pick([-2, 0, 1, 3])
    claim = f"sum(2^j, j=1..n) == sum(2^j, j=1..{after}) + sum(2^j, j={after + 1}..n)"
    hints = {"of": tree("sum(2^j, j=1..n)"), "after": after, "times": 1}
    return goal_of(claim, f"n >= {pick([0, 1, 3])}", "n <= 6"), hints


def recurrence(pick):
    claim = pick(["2^n - n - 1", "n*(n - 1)", "n", "n - 1", "n*(n - 1)*(n - 2)", "floor(n/2)"])
    multipliers = pick([[-1, 2], [1, -3, 3], [2], [0, 0]])
    return goal_of(f"{claim} == 0", "n >= 0", f"n <= {pick([0, 1, 2, 3])}"), {
        "variable": "n",
        "multipliers": multipliers,
    }


def binomials(pick):
    a, b = pick([0, 1, 1]), pick([0, 1, 1])
    claim = pick(
        [
            f"binomial(n, k) + binomial(n, k + {a}) == binomial(n + {b}, k + 1)",
            f"(k + {a})*binomial(n + 1, k + 1) == (n + {b})*binomial(n, k)",
            f"binomial(n, k + {a}) == binomial(n, n - k - {b})",
            f"binomial(n, k)*(n + 3)! == (n + 2)!*(n + 2 + {a})*binomial(n + 1 - {b}, k)",
        ]
    )
    return goal_of(claim, f"n >= {pick([-2, 0])}", names="nk"), {}


def residues(pick):
    claim = f"(n^2 + {pick([0, 1])}*n) % {pick([2, 3, 4])} {pick(['<=', '!='])} {pick([0, 1, 2])}"
    return goal_of(claim, "n >= -2", "n <= 7"), {"variable": "n", "modulus": pick([2, 3])}


def whole_part(pick):
    modulus = pick([2, 3, 4, 6])
    x = f"({pick(['n^3 - n', '4^n + 2', '3^n + 2*n', '2^n', '(-1)^n + 5^n', 'n^2 + n'])})/{modulus}"
    rest = Fraction(pick([0, 0, 1, 2]), modulus)
    hints = {"of": tree(x), "rest": stored(rest)}
    return goal_of(f"floor({x}) == {x} - {rest % 1}", f"n >= {pick([-1, 0, 1, 2])}"), hints


def unround(pick):
    x, times = pick(["n/2", "n/3", "(n + 1)/2"]), pick([1, -1, 2])
    limit = pick(["n - 1", "1", "n/2", "0", "2"])
    claim = f"{times}*(floor({x}) - ({limit})) {pick(['>=', '>', '=='])} 0"
    return goal_of(claim, f"n >= {pick([0, 2])}", f"n <= {pick([3, 6])}"), {"of": tree(x), "times": times}


def whole(pick):
    claim = f"n/{pick([1, 2, 3])} - {pick(['0', '1/2', '1'])} {pick(['>=', '>'])} 0"
    return goal_of(claim, f"n >= {pick([0, 1, 2])}"), {"times": pick([1, 2, 6, -2])}


def rewrite(pick):
    by = pick(["n*(n + 1)/2", "n^2", "n"])
    claim = f"sum(j, j=1..n)^2 {pick(['>=', '=='])} ({pick([by, 'n^2'])})^2"
    return goal_of(claim, "n >= 0", "n <= 5"), {"of": tree("sum(j, j=1..n)"), "by": tree(by)}


def general(pick):
    bound = pick(["k", "2*k"])
    lemma = {
        "variables": [["k", "integer"]],
        "domain": [[">=", "k", pick([0, 2])]],
        "statement": statement(f"k^2 >= {bound}"),
    }
    at = pick(["n", "n/2"])
    goal = goal_of(f"({at})^2 >= {bound.replace('k', f'({at})')}", f"n >= {pick([0, 2])}")
    return goal, {"lemma": lemma, "at": {"k": tree(at)}}


TRUE_LEMMAS = [
    Lemma.read(
        {"variables": [["k", "integer"]], "domain": [[">=", "k", least]], "statement": statement(text)}
    )
    for least, text in ((0, "k^2 >= k"), (2, "k^2 >= 2*k"))
]


def lemma(pick):
    number, at = pick([1, 2]), pick(["n", "n - 1", "n/2"])
    goal = goal_of(f"({at})^2 >= {number}*({at})", f"n >= {pick([0, 1, 3])}")
    return goal, {"number": number, "at": {"k": tree(at)}}


def substitute(pick):
    old, new = pick(
        [("k + 1", "n - 1"), ("k + 2", "n - 1"), ("2*k", "n/2"), ("4 - k", "4 - n"), ("k^2", "n")]
    )
    claim = pick(["n >= 2", "n^2 >= n + 1", "n*(4 - n) >= 0", "n*(4 - n) > 0", "n % 2 == 0"])
    domain = [[">=", "k", pick([-1, 0, 1])], ["<=", "k", pick([2, 4])]]
    hints = {
        "variables": [["k", "integer"]],
        "domain": domain,
        "old": {"n": tree(old)},
        "new": {"k": tree(new)},
    }
    return goal_of(claim, f"n >= {pick([0, 1, 2])}", f"n <= {pick([3, 4])}"), hints


RULES = [
    telescope,
    compare,
    cut,
    recurrence,
    binomials,
    residues,
    whole_part,
    unround,
    whole,
    rewrite,
    general,
    lemma,
    substitute,
]


@pytest.mark.parametrize("make", RULES)
def test_a_rule_never_leads_from_true_goals_to_a_false_one(make):
    pick, seen = Random(1).choice, Counter()
    for _ in range(60):
        goal, hints = make(pick)
        left = None
        with suppress(Rejected, Unknown, OutOfReach):
            left = premises(goal, {"rule": make.__name__.replace("_", "-"), **hints}, TRUE_LEMMAS)
        if left is not None and make in (general, lemma):  # Its last goal is the same, with a new fact.
            left = left[:-1]
        is_accepted = left is not None and all(map(is_true, left))
        assert not is_accepted or is_true(goal), (goal.tree, hints)
        seen[is_accepted] += 1
    assert min(seen[True], seen[False]) >= 3


@pytest.mark.parametrize("partial", ["1/(j - 3)", "0/(j - 3)", "0/(n + 1 - j)"])
def test_a_pole_of_the_certificate_leaves_a_goal_that_is_false(partial):
    total = "sum(0*j, j=1..n)"
    hints = {"index": "j", "from": 1, "to": "n", "partial": tree(partial), "sums": [[1, tree(total)]]}
    goal = goal_of(f"{total} >= 0", "n >= 4")
    assert isinstance(goal, Relation)
    with suppress(Rejected):
        assert not all(map(is_true, premises(goal, {"rule": "telescope", "relation": "==", **hints}, [])))
