from itertools import product

import pytest
from brute_force import message_vectors
from hypothesis import given, settings
from hypothesis import strategies as st
from matrices import message_sets

from sigcodes import InputError
from sigcodes.checkers.codes.messages import read_claim
from sigcodes.exact.messages import MessageSet


@settings(max_examples=60)
@given(message_sets(), st.integers(1, 3))
def test_the_type_and_its_twin_in_the_checker_agree_with_listing_the_vectors(asked, n):
    messages, vectors = MessageSet.of(**asked), message_vectors(n, **asked)
    _, twin = read_claim({"format": 2, "claim": asked})
    differences = {
        tuple(a - b for a, b in zip(u, v, strict=True)) for u in vectors for v in vectors if u != v
    }
    assert messages.size(n) == len(vectors)
    assert [u for u in product(asked["messages"], repeat=n) if messages.contains(u)] == vectors
    for steps in product(range(-messages.reach - 1, messages.reach + 2), repeat=n):
        z = tuple(messages.values.step * entry for entry in steps)
        answers = {
            messages.is_difference(z),
            messages.in_steps(n).is_difference(steps),
            twin.is_difference(steps),
        }
        assert answers == {z in differences}
        if z in differences:
            u, v = messages.split(z)
            assert {u, v} <= set(vectors) and tuple(a - b for a, b in zip(u, v, strict=True)) == z


@pytest.mark.parametrize("spelling", ["-1..1", " -1 .. +1 ", "1,0,-1", range(-1, 2), [0, 1, -1], {0, 1, -1}])
def test_spellings(spelling):
    assert MessageSet.of(spelling).values == range(-1, 2)


@pytest.mark.parametrize(
    ("messages", "active", "cause"),
    [
        ("-1,1", 2, "0 is not one of the messages"),
        ("0,1,3", None, "evenly spaced"),
        ("0,1,1", None, "twice"),
        ("3", None, "at least 2"),
        ("3..1", None, "at least 2"),
        ("0.." + "9" * 30, None, "at most 65,536"),
        ([0, 10**19], None, "between"),
        ("0;1", None, "such as 0..3"),
        ([0, 0.5], None, "not an integer"),
        (4, None, "list of integers"),
        (None, 0, "at least 1"),
        (None, 1.5, "whole number"),
    ],
)
def test_impossible_sets_are_named(messages, active, cause):
    with pytest.raises(InputError, match=cause):
        MessageSet.of(messages, active)


@given(st.text("0123-+.,_ \n\x1c٣", max_size=9))
def test_any_text_is_read_or_refused(text):
    try:
        values = MessageSet.of(text).values
    except InputError as error:
        assert "\n" not in str(error)
    else:
        assert MessageSet.of(",".join(map(str, values))).values == values
