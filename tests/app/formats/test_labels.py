"""A vector's labels are matched to the code's, and a lost entry is None."""

import pytest

from sigcodes import InputError
from sigcodes.exact.labels import Labels
from sigcodes.formats.reader import read_vector

POOLS = ("P1", "P2", "P10")


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("pool,a,b\nP1,1,0\nP2,0,1", Labels(("P1", "P2"), ("a", "b"))),
        (",pool 1,pool 2\nann,1,0\nbob,0,1", Labels(("pool 1", "pool 2"), ("ann", "bob"))),
        ("sample,pool\nS10,B\nS9,A", Labels(("A", "B"), ("S9", "S10"))),
        ("x: 01\ny: 10", Labels(("x", "y"))),
        ("a\x1b[2J,b\n1,0", Labels((), ("a [2J", "b"))),
    ],
)
def test_labels_of_a_code(read, text, labels):
    assert read(text).labels == labels


def test_names_fall_back_on_numbers():
    labels = Labels(users=("a", "", "a", "b"))
    assert [labels.user(j) for j in (1, 2, 4)] == ["a (number 1)", "2", "b"]
    assert labels.row(3) == "3"


@pytest.mark.parametrize(
    ("text", "names", "hint"),
    [
        ("pool,count\nP1,5\nP10,7\nP2,6", POOLS, None),
        ("p 10: 7\np02: 6\np1: 5", POOLS, None),
        ("P10,P1,P2\n7,5,6", POOLS, None),
        ("count,pool\n7,P10\n5,P1\n6,P2", POOLS, None),
        (",count,pool\n0,7,P10\n1,5,P1\n2,6,P2", POOLS, None),
        (",pool,count\n0,P10,7\n1,P1,5\n2,P2,6", POOLS, None),
        ("P10  7\nP1  5\nP2  6\nName: count, dtype: int64", POOLS, None),
        ('{"P10": 7, "P1": 5, "P2": 6}', POOLS, None),
        ("rbind(P10 = c(7), P1 = c(5), P2 = c(6))", POOLS, None),
        ("5 6 7", POOLS, None),
        ("pool,count\n10,7\n1,5\n2,6", POOLS, "by their numbers"),
        (",count\n0,5\n1,6\n2,7", POOLS, "taken in order"),
        ("P3,7\nP1,5\nP2,6", (), "order of the numbers"),
        ("P9,5\nP1,6\nP2,7", (), "taken as it is"),
    ],
)
def test_a_vector_is_put_in_the_codes_order(saved, text, names, hint):
    hints = []
    assert read_vector(saved(text), names=names, on_hint=hints.append) == (5, 6, 7)
    assert [hint in given for given in hints] == ([True] if hint else [])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("P1,5\nP2,6\nP3,7", "the code has no label 'P3'"),
        ("A,5\nB,6\nC,7", "the code has no label 'A'"),
        ("P1,5\nP2,6\nP2,7", "'P2' is used twice"),
        ("P1,5\nP2,6", "no entry for 'P10'"),
        ("pool,count\nP1,\nP2,6\nP10,7", "line 2 has no integer"),
    ],
)
def test_labels_that_do_not_match(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_vector(saved(text), names=POOLS)


@pytest.mark.parametrize(
    "text",
    [
        "? 6 7",
        "?\n6\n7",
        "y = ?, 6, 7",
        "[?, 6, 7]",
        "[None, 6, 7]",
        '{"y": [null, 6, 7]}',
        "pool,count\nP10,7\nP1,?\nP2,6",
    ],
)
def test_lost_entries(saved, text):
    assert read_vector(saved(text), erasures=True, names=POOLS) == (None, 6, 7)
    with pytest.raises(InputError):
        read_vector(saved(text), names=POOLS)


@pytest.mark.parametrize("text", ["y <- c(5, 6, 7)", "y = c(5L, 6L, 7L)", "[1] 5 6\n[3] 7"])
def test_vectors_from_r(saved, text):
    assert read_vector(saved(text)) == (5, 6, 7)


def test_results_name_users_and_rows(cli, saved):
    code = saved("pool,ann,bob,cy\nP1,1,1,0\nP2,0,1,1\nP10,1,0,1\n", "code.csv")
    y = saved("pool,count\nP1,1\nP10,0\nP2,1\n", "y.csv")
    assert "Active: bob" in cli("decode", code, y).out
    decoded = cli("decode", code, y, "--json").json
    assert (decoded["u"], decoded["user_labels"]) == ([0, 1, 0], ["ann", "bob", "cy"])
    assert cli("encode", code, saved("cy,0\nann,1\nbob,0", "u.csv")).out == "1 0 1\n"
    refuted = cli("certify", code, "--errors", 1).out
    assert "in row P" in refuted and any(name in refuted for name in ("ann", "bob", "cy"))
    assert cli("distance", code, "--json").json["row_labels"] == list(POOLS)


def test_commands_take_a_layout(cli, root):
    blocks = root / "tests/fixtures/field/03_blocks.txt"
    assert "--layout by-user" in cli("distance", blocks).err
    assert [cli("distance", blocks, "--layout", "by-user", "--json").json[side] for side in "kn"] == [5, 8]
    assert cli("distance", blocks, "--layout", "blocks").status == 2
