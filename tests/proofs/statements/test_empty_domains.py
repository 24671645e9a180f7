"""Domains and ranges without points, under which anything could be proved."""

import pytest

import sigcodes
from sigcodes import InputError
from sigcodes.checkers.verify import verify


@pytest.mark.parametrize(
    ("statement", "ranges", "where"),
    [
        ("limit(a/n, n) == 1", ["a in (0, 1)", "n=1.."], "a > 2"),
        ("limit(a/n, n) == 1", ["a in (1, 0)", "n=1.."], None),
        ("limit(a/n, n) == 1", ["b=1..", "a=b+1..b", "n=1.."], None),
        ("eventually(n < 0)", ["n=1.."], "n < 5"),
        ("eventually(k < 0)", ["n=1..", "k=1..n"], "k > n"),
        ("n < 0", ["exists C=1..", "n=1.."], "n < 0"),
        ("n < 0", ["exists C=1..", "n=5..1"], None),
        ("increasing(-n, n)", ["n=1.."], "n < 0"),
        ("increasing(-a*x, x)", ["a in (0, 1)", "x in (0, oo)"], "a > 2"),
    ],
)
def test_a_domain_without_points_is_refused_also_where_it_is_not_swept(statement, ranges, where):
    with pytest.raises(InputError, match="no point"):
        sigcodes.check(statement, *ranges, where=where)


@pytest.mark.parametrize(
    ("statement", "ranges", "where", "verdict"),
    [
        ("n < 0", ["exists C=1..", "n=1.."], "n < C", "open"),
        ("n^2 <= 2^n", ["exists C=1..", "n=1.."], "n >= C", "proved"),
        ("x^2 == 2", ["exists x in (0, 2)"], "x > 1", "proved"),
        ("eventually(n > 7)", ["n=1.."], "n > 10^30", "proved"),
        ("eventually(k < n)", ["n=1..", "k=1000..n-1"], None, "proved"),
    ],
)
def test_a_condition_need_only_be_met_somewhere(statement, ranges, where, verdict):
    assert sigcodes.check(statement, *ranges, where=where).verdict == verdict


@pytest.mark.parametrize(("low", "is_valid"), [(["/", 1, 2], True), (["/", 1, 0], False)])
def test_the_range_of_a_start_must_have_a_value(low, is_valid):
    always = ["forall", "n", ["..", "m", ["oo"]], [">", "n", 0]]
    claim = {"variables": [], "domain": [], "statement": ["exists", "m", ["..", low, ["oo"]], always]}
    proof = [{"rule": "late", "then": [{"rule": "eventually", "from": 1, "length": 2}]}]
    assert verify({"format": 3, "claim": {"kind": "proof", **claim}, "proof": proof}).valid == is_valid
