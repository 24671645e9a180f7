import json
from copy import deepcopy
from itertools import combinations, product
from operator import mul

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sigcodes.checkers.codes import columns
from sigcodes.checkers.fields import Unreadable
from sigcodes.checkers.verify import verify
from sigcodes.proofs.codes.table.records import packaged_records


def certificate(n, t, q, lower, proof):
    claim = {"kind": "length", "users": n, "errors": t, "alphabet": q, "lower": lower}
    return {"format": 1, "claim": claim, "proof": proof}


@pytest.fixture
def tree(root):
    """No binary code for 3 users and 3 errors has 12 rows, though the linear relaxation allows one."""
    return json.loads((root / "tests/fixtures/format-1/length-certificate.json").read_text())


def test_a_dual_solution_worked_by_hand():
    # Each binary row separates two of (1,0), (0,1) and (1,-1), and each needs three: k >= 9/2.
    proof = [{"+0": 2, "+-": 1}]
    assert verify(certificate(2, 1, 2, 5, proof)).statement.endswith("k >= 5")
    assert not verify(certificate(2, 1, 2, 6, proof))


def test_the_frozen_tree_is_accepted(tree):
    assert len(tree["proof"]) > 1
    assert verify(tree)


@pytest.mark.parametrize(
    "change", [{"lower": 14}, {"errors": 2}, {"alphabet": 3}, {"users": 2}, {"lower": 0}]
)
def test_the_tree_proves_no_false_claim(tree, change):
    tree["claim"] |= change
    assert not verify(tree)


def test_every_step_is_needed(tree):
    for place in range(len(tree["proof"])):
        assert not verify(tree | {"proof": tree["proof"][:place] + tree["proof"][place + 1 :]})
    assert not verify(tree | {"proof": [*tree["proof"], tree["proof"][-1]]})


@pytest.mark.parametrize(
    "proof",
    [
        [],
        [{}],
        [{"00": 1}],  # No row separates zero, so this would exclude every length.
        [{"+0": -1}],
        [{"+0": 1.5}],
        [{"+0": True}],
        [{"+": 1}],
        [{"+x": 1}],
        [[2, 0], {"+0": 1}, {"+0": 1}],
        [[1], {"+0": 1}, {"+0": 1}],
        ["+0"],
        {"+0": 1},
    ],
)
def test_malformed_proofs_are_rejected(proof):
    assert verify(certificate(2, 1, 2, 3, [{"+0": 1}]))
    assert not verify(certificate(2, 1, 2, 3, proof))


def test_a_row_too_many_cannot_make_the_rows_left_negative():
    verdict = verify(certificate(1, 0, 2, 1, [[1], {"+": 1}, {"+": 1}]))
    assert "a row too many" in verdict.reason


def test_a_case_does_not_lose_the_complement_of_its_row():
    # The row (1) alone is a code. Setting (0) aside must not set it aside as well.
    assert "step 3" in verify(certificate(1, 0, 2, 2, [[0], {"+": 1}, {"+": 1}])).reason


def test_unchecked_fields_are_rejected(tree):
    wider = deepcopy(tree)
    wider["claim"]["upper"] = 13
    assert not verify(wider)
    assert not verify(tree | {"matrix": [[1]]})


@pytest.mark.parametrize(("n", "q"), [(10**9, 2), (2, 10**9), (9, 3)])
def test_huge_claims_are_refused_at_once(n, q):
    with pytest.raises(Unreadable):
        verify(certificate(n, 0, q, 2, []))


# The least lengths, from an integer programme (test_search_methods) and from McKay (MathOverflow 157651).
@pytest.mark.parametrize(
    ("n", "t", "q", "k"),
    [
        (1, 0, 2, 1),
        (1, 2, 5, 5),
        (4, 0, 2, 3),
        (5, 0, 2, 4),
        (7, 0, 2, 5),
        (3, 1, 2, 6),
        (5, 1, 2, 7),
        (5, 2, 2, 9),
        (4, 1, 3, 4),
        (4, 2, 3, 7),
    ],
)
def test_trying_columns_proves_the_least_length_and_no_more(n, t, q, k):
    assert verify(certificate(n, t, q, k, "columns"))
    assert "there is such a code" in verify(certificate(n, t, q, k + 1, "columns")).reason


def spread(column):
    """From the definition: the squared differences among its entries and one more 0."""
    return sum((a - b) ** 2 for a, b in combinations((*column, 0), 2))


def test_no_stored_code_is_narrower_than_the_checker_demands():
    records = [each for each in packaged_records().codes if each.t == 0]
    assert len(records) > 20
    for each in records:
        demanded = columns._least_spread(each.n, each.q, each.k)
        assert 0 < demanded <= sum(map(spread, zip(*each.code.rows, strict=True)))


@pytest.mark.parametrize(("n", "q", "k"), [(4, 2, 3), (5, 2, 4), (3, 3, 2), (4, 3, 2), (4, 4, 2)])
def test_pruning_by_spread_keeps_the_widest_code_and_nothing_beyond(n, q, k, monkeypatch):
    def is_a_code(chosen):
        sums = {
            tuple(sum(map(mul, u, row)) for row in zip(*chosen, strict=True))
            for u in product((0, 1), repeat=n)
        }
        return len(sums) == 2**n

    codes = filter(is_a_code, combinations(product(range(q), repeat=k), n))
    widest = max(sum(map(spread, chosen)) for chosen in codes)
    monkeypatch.setattr(columns, "_least_spread", lambda *_: widest)
    assert "there is such a code" in verify(certificate(n, 0, q, k + 1, "columns")).reason
    monkeypatch.setattr(columns, "_least_spread", lambda *_: widest + 1)
    assert verify(certificate(n, 0, q, k + 1, "columns"))


@pytest.mark.parametrize(("n", "q", "lower"), [(25, 2, 3), (3, 2, 10**30), (3, 10**9, 2), (8, 2, 6)])
def test_too_many_columns_or_cases_are_refused(n, q, lower, monkeypatch):
    monkeypatch.setattr(columns, "_MOST_STEPS", 1000)
    with pytest.raises(Unreadable):
        verify(certificate(n, 0, q, lower, "columns"))


LEAVES = st.dictionaries(st.text("+-0", min_size=3, max_size=3), st.integers(0, 4), min_size=1).map(
    lambda w: [w]
)
ROWS = st.lists(st.integers(0, 1), min_size=3, max_size=3)
TREES = st.recursive(
    LEAVES, lambda sub: st.builds(lambda row, a, b: [row, *a, *b], ROWS, sub, sub), max_leaves=8
)


@settings(max_examples=150)
@given(TREES, st.sampled_from([(0, 3), (1, 6), (2, 9)]))
def test_no_tree_excludes_a_length_that_is_attained(proof, attained):
    t, k = attained
    assert not verify(certificate(3, t, 2, k + 1, proof))
