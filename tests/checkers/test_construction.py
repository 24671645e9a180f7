import pytest
from brute_force import brute_force_distance
from hypothesis import given, settings
from hypothesis import strategies as st

from sigcodes import InputError, construct
from sigcodes.checkers.fields import Unreadable
from sigcodes.checkers.verify import verify
from sigcodes.exact.constructions import Lindstrom, ReedSolomon, from_recipe

SIZES = {"lindstrom": (9, 0), "reed-solomon": (6, 2), "kronecker": (130, 40), "random": (5, 1)}


def edited(method, claim=None, recipe=None, /):
    """Without its matrix, so that only the conditions on the recipe can reject it."""
    certificate = construct(method, *SIZES[method], jobs=1).certificate
    certificate.pop("matrix", None)
    return certificate | {
        "claim": certificate["claim"] | (claim or {}),
        "recipe": certificate["recipe"] | (recipe or {}),
    }


@given(
    st.sampled_from(["reed-solomon", "kronecker"]),
    st.integers(1, 70),
    st.integers(0, 9),
    st.sampled_from([2, 3, 300]),
)
@settings(max_examples=30)
def test_the_checker_rebuilds_the_same_matrix(method, n, t, q):
    code = construct(method, n, t, alphabet=q)
    assert verify(code.certificate | {"matrix": code.tolist()}).valid


def test_the_checker_rebuilds_a_product_with_several_coefficients():
    recipe = {"method": "kronecker", "users": 23, "inner": [[1, 2], [0, 1]], "modulus": 11, "symbols": 8}
    code = from_recipe(recipe | {"masks": [1, 2, 4, 7]})
    claim = {"kind": "construction", "k": 64, "n": 23, "q": 3, "errors": 4}
    assert verify({"format": 1, "claim": claim, "recipe": code.recipe(), "matrix": code.code.tolist()}).valid


@pytest.mark.parametrize("code", [*map(Lindstrom, range(1, 40)), ReedSolomon.shortest(10**9, 10**4, 3)])
def test_lengths_agree_at_any_size(code):
    claim = {"kind": "construction", "k": code.k, "n": code.n, "q": 3, "errors": code.errors}
    assert verify({"format": 1, "claim": claim, "recipe": code.recipe()}).valid
    assert not verify({"format": 1, "claim": claim | {"k": code.k - 1}, "recipe": code.recipe()}).valid


@pytest.mark.parametrize("method", SIZES)
def test_one_more_error_or_one_changed_entry_is_rejected(method):
    code = construct(method, *SIZES[method], jobs=1)
    assert verify(edited(method)).valid
    assert not verify(edited(method, {"errors": code.errors + (1 if method != "random" else 3)})).valid
    rows = code.tolist()
    rows[-1][-1] ^= 1
    assert "not the recipe's" in verify(code.certificate | {"matrix": rows}).reason


@pytest.mark.parametrize(
    ("method", "claim", "recipe", "reason"),
    [
        ("lindstrom", {"n": 10}, {}, "differ in their users"),
        ("lindstrom", {"optimal": True}, {}, "unknown"),
        ("lindstrom", {}, {"method": "magic"}, "unknown"),
        ("lindstrom", {"errors": False}, {}, "not an integer"),
        ("reed-solomon", {}, {"prime": 15}, "not prime"),
        ("reed-solomon", {"k": 17}, {"prime": 7}, "Reed-Solomon length"),
        ("reed-solomon", {"n": 12, "k": 23}, {"users": 12}, "exceed the largest sum"),
        ("reed-solomon", {"k": 9}, {"alphabet": 11}, "'alphabet' must lie"),
        ("kronecker", {}, {"modulus": 0b10101}, "reducible"),
        ("kronecker", {}, {"symbols": 5000}, "'symbols' must lie"),
        ("kronecker", {}, {"masks": [1] * 30}, "alike"),
        ("kronecker", {}, {"masks": []}, "alike"),
        ("kronecker", {}, {"masks": [-1]}, "wider"),
        ("kronecker", {}, {"inner": [[1] * 12] * 8}, "weight below"),
        ("kronecker", {}, {"inner": [[1, 2]]}, "outside 0..1"),
        ("random", {"errors": None}, {}, "not certified"),
        ("random", {"k": 3}, {"length": 3}, "weight below"),
    ],
)
def test_each_hypothesis_is_checked(method, claim, recipe, reason):
    assert reason in verify(edited(method, claim, recipe)).reason


def test_a_code_without_structure_needs_a_proof():
    assert "no proof" in verify(edited("random") | {"proof": None}).reason


def test_a_huge_random_recipe_is_past_the_limits():
    with pytest.raises(Unreadable):
        verify(edited("random", {"k": 10**9}, {"length": 10**9}))


@given(
    st.integers(1, 5),
    st.lists(st.lists(st.integers(0, 2), min_size=2, max_size=2), min_size=1, max_size=3),
    st.integers(2, 8),
    st.integers(1, 4),
    st.lists(st.integers(0, 3), min_size=1, max_size=4),
    st.integers(0, 3),
)
@settings(max_examples=300)
def test_whatever_product_is_accepted_has_its_distance(n, inner, modulus, symbols, masks, t):
    recipe = {"method": "kronecker", "users": n, "inner": inner, "modulus": modulus, "symbols": symbols}
    recipe["masks"] = masks
    claim = {"kind": "construction", "k": len(inner) * symbols * len(masks), "n": n, "q": 3, "errors": t}
    accepted = verify({"format": 1, "claim": claim, "recipe": recipe}).valid
    try:
        code = from_recipe(recipe)
    except InputError:
        assert not accepted
    else:
        assert accepted == (t <= code.errors)
        assert brute_force_distance(code.code.rows) >= code.designed_distance


def test_sizes_are_compared_before_any_work(monkeypatch):
    monkeypatch.delattr("sigcodes.checkers.codes.construction.binary_distance")
    monkeypatch.delattr("sigcodes.checkers.codes.construction.check_lower_bound")
    recipe = {"modulus": 2**12 + 83, "symbols": 20, "masks": list(range(1, 4001)) * 50}
    certificate = edited("kronecker", None, recipe)
    assert "length" in verify(certificate).reason
    certificate["claim"]["k"] = len(certificate["recipe"]["inner"]) * 20 * 200_000
    with pytest.raises(Unreadable, match="masks"):
        verify(certificate)
    assert "length" in verify(edited("random", {"k": 1})).reason
