"""Certificates of false claims, each written by hand against one side condition of a rule."""

import pytest

from sigcodes.checkers.verify import verify

SIGNS = {"rule": "signs"}
OO, MINUS_OO = ["oo"], ["*", -1, ["oo"]]


def step(rule, **hints):
    return {"rule": rule, "length": 4, "from": 1, "index": "i", "then": [SIGNS] * 8} | hints


def series(body, low=0):
    return ["sum", "k", ["..", low, OO], body]


def classical(name, *at, shift=0):
    return {"partial": 0, "classical": [{"name": name, "at": list(at), "times": 1, "shift": shift}]}


def slope(body, place):
    return ["derivative", "t", ["at", place], body]


def sequence(place, following, start):
    return ["sequence", "j", ["at", place], ["recurrence", 0, following, start]]


def verified(statement, proof, *domain):
    claim = {"kind": "proof", "variables": [["x", "real"]], "domain": list(domain), "statement": statement}
    return verify({"format": 3, "claim": claim, "proof": [proof] * 4})


EARLIER = ["earlier", 0]
LOGARITHMIC = ["/", ["^", "x", "k"], "k"]
FLOOR_AT_ONE = ["-", "t", ["floor", "t"]]
CASES = {
    # Each has a true claim, which the step proves, and a false one, which it must not.
    "a classical series outside its disc": (
        lambda low: (
            ["==", series(LOGARITHMIC, 1), ["-", 0, ["ln", ["-", 1, "x"]]]],
            step("total", equals=classical("logarithmic", "x")),
            [">=", "x", low],
            ["<", "x", 0],
        ),
        -1,
        -2,
    ),
    "a classical series that starts too early": (
        lambda low: (
            [">", series(["^", "k", -2], low), 0],
            step("total", equals=classical("zeta", 2)),
        ),
        1,
        0,
    ),
    "a classical integral over another range": (
        lambda low: (
            ["==", ["integral", "t", ["[]", low, OO], ["exp", ["-", 0, "t"]]], 1],
            step("total", equals=classical("Gamma", 1, 1, 1)),
        ),
        0,
        1,
    ),
    "a strict bound from a weak one": (
        lambda way: (
            [way, series(0), 0],
            step("total", below={"partial": 0}, above={"partial": 0}, uses=way),
        ),
        ">=",
        ">",
    ),
    "a derivative at a kink": (lambda place: (["==", slope(["abs", "t"], place), 1], SIGNS), 1, 0),
    "a derivative of a term that differs at one point": (
        lambda place: (["==", slope(["cases", ["==", "t", 0], 5, True, "t"], place), 1], SIGNS),
        1,
        0,
    ),
    "a shape with a jump at a closed end": (
        lambda kind: (["increasing", "t", [kind, 0, 1], ["-", "t", ["sign", "t"]]], step("shape")),
        "(]",
        "[]",
    ),
    "a maximum at an end that is left out": (
        lambda kind: (["==", ["maximum", "t", [kind, 0, 1], "t"], 1], step("attained", at=1)),
        "[]",
        "[)",
    ),
    "a maximum that is only approached": (
        lambda word: (["==", [word, "t", ["()", 0, 1], "t"], 1], step("approached", end="high")),
        "supremum",
        "maximum",
    ),
    "a strict bound on a supremum": (
        lambda kind: (
            ["<", [kind[0], "t", ["[)", 0, 1], kind[1]], 1],
            step("extreme", at=0, bound=1, relation="<"),
        ),
        ("maximum", ["-", 0, "t"]),
        ("supremum", "t"),
    ),
    "an infinite supremum": (
        lambda high: ([">=", ["supremum", "t", ["[)", 0, high], "t"], 0], step("extreme", at=0)),
        1,
        OO,
    ),
    "a choice that is no integer": (
        lambda kind: (["exists", "k", [kind, MINUS_OO, OO], ["==", "k", "x"]], step("choose", at="x")),
        "()",
        "..",
    ),
    "an average over no terms": (
        lambda high: (["exists", "k", ["..", 1, high], [">=", 0, 0]], step("average")),
        1,
        0,
    ),
    "a choice that a later variable would capture": (
        lambda name: (
            ["exists", "c", ["()", MINUS_OO, OO], ["forall", name, ["()", 0, 1], ["==", "c", "x"]]],
            step("choose", at="x", then=[step("every")]),
        ),
        "t",
        "x",
    ),
    "a bound variable that hides a free one": (
        lambda name: (["forall", name, ["()", MINUS_OO, OO], [">", "x", 0]], step("every"), [">", "x", 0]),
        "t",
        "x",
    ),
    "a step of a sequence without a value": (
        lambda way: (
            ["forall", "n", ["..", 0, OO], [">=", sequence("n", ["/", 1, EARLIER], "x"), 0]],
            step("every", then=[step("invariant", term="u", that=[way, "u", 0], skip=0)]),
            [way, "x", 0],
        ),
        ">",
        ">=",
    ),
    "a limit over the reals of what settles on the integers": (
        lambda kind: (["==", ["limit", "t", [kind, 0, OO], FLOOR_AT_ONE], 0], step("limit")),
        "..",
        "below",
    ),
    "a leading coefficient that may be 0": (
        lambda way: (
            ["eventually", "n", ["..", 0, OO], [">=", ["*", "x", "n"], 1]],
            step("eventually"),
            [way, "x", 0],
        ),
        ">",
        ">=",
    ),
    "an exponent whose sign may change": (
        lambda high: (
            ["bounded", "n", ["..", 1, OO], ["^", "n", "x"]],
            step("bounded"),
            ["<", "x", high],
        ),
        0,
        1,
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_a_step_proves_a_true_claim_and_not_its_false_neighbour(name):
    made, true, false = CASES[name]
    assert verified(*made(true)).reason is None
    assert not verified(*made(false)).valid


@pytest.mark.parametrize("over", [["above", 0, 1], ["below", -1, 0]])
def test_a_step_about_vectors_may_not_hold_a_limit(over):
    """With y for x, the limit of x + y would become that of y + y, which is 0."""

    def answer(using, first=SIGNS):
        return [
            {
                "variables": [["x", "real"], ["y", "real"], ["n", "integer"]],
                "using": using,
                "proof": [first] * 3,
            }
        ]

    claim = {
        "kind": "vectors",
        "variables": {"n": "integer", "x": "real", "y": "real", "a": "vector"},
        "domain": [["==", ["length", "a"], "n"], ["==", "x", "y"]],
        "statement": ["==", "y", 0],
    }
    vanishes = ["==", ["limit", "x", over, ["+", "x", "y"]], 0]
    proof = [
        *[{"rule": "assume", "proofs": answer([])}] * 2,
        {"rule": "have", "that": vanishes, "proofs": answer([1], step("limit"))},
        {"rule": "have", "that": claim["statement"], "proofs": answer([2], step("limit"))},
    ]
    assert "a variable of its own" in verify({"format": 3, "claim": claim, "proof": proof}).reason
