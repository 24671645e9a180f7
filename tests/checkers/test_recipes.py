import copy
import json
from random import Random

import numpy as np
import pytest
from recipes import SIGNED, STEPS, drawn_steps, weights

import sigcodes
from sigcodes import InputError
from sigcodes.checkers.codes.small import quickly_exceeds
from sigcodes.checkers.fields import Unreadable
from sigcodes.checkers.verify import verify
from sigcodes.exact.code import Code
from sigcodes.exact.constructions import Composite, FiveRow, SmallPrime
from sigcodes.exact.constructions.steps.doubling import Doubling
from sigcodes.exact.constructions.steps.leaves import Stored
from sigcodes.proofs.codes.construct.result import ClaimedCode


def file_of(code, q=256):
    claim = {"kind": "construction", "k": code.k, "n": code.n, "q": q, "errors": code.errors}
    return {"format": 3, "claim": claim | {"messages": [0, 1], "active": None}, "recipe": code.recipe()}


def whole(step):
    """A signed code is no code on its own, so it becomes the Y of a doubling."""
    if step.kind is SIGNED:
        step = Doubling(step.k, Stored(Code(((1,),) * step.k), step.k), step)
    return Composite(step.n, step)


def is_accepted(certificate):
    try:
        return verify(certificate).valid
    except Unreadable:
        return False


def opened(certificate):
    try:
        return ClaimedCode.of(certificate).construction
    except InputError:
        return None


@pytest.mark.parametrize("name", STEPS)
def test_the_checker_rebuilds_each_step_and_allows_it_no_more(name):
    for code in map(whole, drawn_steps()[name]):
        certificate = file_of(code)
        assert verify(certificate | {"matrix": code.code.tolist()}).valid
        assert opened(certificate).code == code.code
        for change in ({"errors": code.errors + 1}, {"q": int(code.matrix.max())}, {"k": code.k - 1}):
            assert not is_accepted(certificate | {"claim": certificate["claim"] | change})


@pytest.mark.parametrize("code", [*map(FiveRow, (1, 20, 21, 64, 172)), SmallPrime.shortest(90, 6, 3)])
def test_the_checker_rebuilds_the_codes_with_a_method_of_their_own(code):
    assert verify(file_of(code) | {"matrix": code.code.tolist()}).valid


def test_each_part_of_a_planned_recipe_is_rejected_when_overstated():
    honest = file_of(sigcodes.construct("recipe", 100, 3).construction)
    assert verify(honest).valid
    for place in range(len(honest["recipe"]["steps"])):
        for name in ("distance", "n"):
            certificate = copy.deepcopy(honest)
            certificate["recipe"]["steps"][place][name] += 1
            assert f"step {place + 1}:" in verify(certificate).reason
            assert opened(certificate) is None


def test_a_stored_matrix_is_not_taken_at_its_word():
    """Every size and distance in the file still agrees with every other."""
    honest = file_of(sigcodes.construct("recipe", 100, 3).construction)
    places = [place for place, step in enumerate(honest["recipe"]["steps"]) if "rows" in step]
    assert places
    for place in places:
        certificate = copy.deepcopy(honest)
        for row in certificate["recipe"]["steps"][place]["rows"]:
            row[-1] = row[-2]
        assert "distance below" in verify(certificate).reason
        with pytest.raises(InputError, match="distance below"):
            sigcodes.decode(certificate, [0] * 64)


def mutated(random, certificate):
    certificate = copy.deepcopy(certificate)
    step = random.choice(certificate["recipe"]["steps"])
    holder = step["recipe"] if "recipe" in step and random.random() < 0.7 else step
    name = random.choice(list(holder))
    if random.random() < 0.15:
        holder[name] = random.choice(
            [None, True, 1.0, -1, 10**30, "signed", "plain", "linear", [], [[]], {}, *STEPS]
        )
    elif random.random() < 0.1:
        del holder[name]
    elif name == "rows":
        row = random.choice(step["rows"])
        row[random.randrange(len(row))] += random.choice((-2, -1, 1, 2))
    elif isinstance(holder[name], int):
        holder[name] += random.choice((-2, -1, 1, 2))
    return certificate


def test_whatever_edited_recipe_is_accepted_has_its_distance(seed=0, each=3):
    random, verdicts = Random(seed), []
    for code in (whole(step) for steps in drawn_steps(seed).values() for step in steps):
        for certificate in (mutated(random, file_of(code)) for _ in range(each)):
            verdicts.append(is_accepted(certificate))
            rebuilt = opened(certificate)
            assert verdicts[-1] == (rebuilt is not None), certificate
            if rebuilt is not None:
                assert weights(rebuilt.matrix).min() >= rebuilt.designed_distance
                assert verify(certificate | {"matrix": rebuilt.code.tolist()}).valid
    assert 0.1 < sum(verdicts) / len(verdicts) < 0.5


@pytest.mark.parametrize(
    ("code", "change", "reason"),
    [
        (SmallPrime.shortest(100, 7), {"prime": 43}, "Reed-Solomon length"),
        (SmallPrime.shortest(100, 7), {"prime": 49}, "not prime"),
        (SmallPrime.shortest(12, 1), {"prime": 7}, "signed sum"),
        (FiveRow(20), {"values": 3}, "unknown"),
    ],
)
def test_each_hypothesis_is_checked(code, change, reason):
    certificate = file_of(code) | {"recipe": code.recipe() | change}
    assert reason in verify(certificate).reason
    assert opened(certificate) is None


@pytest.mark.parametrize("method", ["recipe", "five-row", "small-prime"])
def test_a_code_for_two_values_is_not_certified_for_three(method):
    certificate = sigcodes.construct(method, 30, 1).certificate
    certificate["claim"]["messages"] = [0, 1, 2]
    assert not verify(certificate).valid
    assert opened(certificate) is None


def test_the_quick_tests_of_small_matrices_agree_with_brute_force():
    random = np.random.default_rng(0)
    for _ in range(150):
        top = random.choice((1, 1, 2, 3, 6))
        matrix = random.integers(random.choice((0, -top)), top + 1, random.integers(1, (14, 9)))
        least = weights(matrix).min()
        for limit in {0, max(0, least - 1), min(least, len(matrix) - 1)}:
            assert quickly_exceeds(matrix.tolist(), int(limit)) == (least > limit)


def test_the_quick_test_agrees_when_its_vectors_do_not_fit_side_by_side(monkeypatch):
    monkeypatch.setattr("sigcodes.checkers.codes.small._MOST_TAILS", 20)
    test_the_quick_tests_of_small_matrices_agree_with_brute_force()


@pytest.mark.parametrize("name", ["small-prime", "five-row", "recipe", "recipe-of-every-step"])
def test_the_frozen_files_keep_their_meaning(root, name):
    stored = json.loads((root / f"tests/fixtures/format-3/construction-{name}.json").read_text())
    assert verify(stored).valid
    bare = {key: value for key, value in stored.items() if key != "matrix"}
    assert opened(bare).code.tolist() == stored["matrix"]
    u = tuple(j % 3 % 2 for j in range(stored["claim"]["n"]))
    y = (np.array(stored["matrix"]) @ u).tolist()
    assert sigcodes.decode(stored, [y[0] + 9, *y[1:]]).u == u
