"""The checker keeps one class of sums in memory at a time, so no class may hold most of them."""

import random

import pytest

from sigcodes.checkers.codes import sums
from sigcodes.checkers.codes.messages import Messages
from sigcodes.checkers.fields import Unreadable


def lie_apart(entry, users=40):
    chance = random.Random(1)
    rows = [[entry(chance.randrange(10**6)) for _ in range(users)] for _ in range(3)]
    return sums.sums_lie_apart(rows, Messages(0, 1, 3), 0, [frozenset(range(3))], lambda *_: None)


@pytest.mark.parametrize("entry", [lambda x: 37 * x, lambda x: 37 * x + 1, lambda x: x])
def test_entries_that_are_alike_modulo_the_classes_are_still_shared_out(monkeypatch, entry):
    sizes, agreeing = [], sums._agreeing
    monkeypatch.setattr(sums, "_SUMS_IN_A_CLASS", 300)  # The 10,701 sums then ask for 37 classes.
    monkeypatch.setattr(
        sums, "_agreeing", lambda found, mask: sizes.append(len(found)) or agreeing(found, mask)
    )
    assert lie_apart(entry) and sum(sizes) == 10_701 and max(sizes) < 600
    assert not lie_apart(lambda x: entry(x % 3))


def test_a_class_that_cannot_be_held_is_refused(monkeypatch):
    monkeypatch.setattr(sums, "_SUMS_IN_A_CLASS", 300)
    monkeypatch.setattr(sums, "MAX_TABLE_BITS", 2_000_000)
    assert lie_apart(lambda x: x)
    with pytest.raises(Unreadable, match="limited to a table"):
        lie_apart(lambda x: 37 * 41 * 43 * 47 * 53 * 59 * 61 * 67 * 71 * x + 1)
