from random import Random

import pytest

import sigcodes
from sigcodes.checkers.codes.steps import has_distance
from sigcodes.exact.bounds.lower import best_lower_bound, lower_bounds
from sigcodes.exact.constructions import Lindstrom, SmallPrime
from sigcodes.exact.messages import MessageSet
from sigcodes.proofs.codes.table import combining, leaves
from sigcodes.proofs.codes.table.records import Basis, Records, packaged_records

# What a separate, simpler programme reached with the same steps: (n, t) and the length.
TRIAL = {
    (50, 3): 46,
    (100, 1): 47,
    (100, 3): 64,
    (100, 10): 126,
    (300, 3): 128,
    (996, 1): 256,
    (1000, 3): 306,
    (1000, 30): 792,
    (46, 1): 28,
    (127, 1): 56,
    (106, 7): 111,
    (153, 15): 230,
    (37, 25): 201,
}


def planned(n, t, q=2):
    return combining.shortest_recipe(n, t, q, packaged_records())


@pytest.mark.parametrize(("n", "t"), TRIAL)
def test_best_is_as_short_as_the_trial_and_its_own_certificate(n, t):
    code = sigcodes.construct("best", n, t, jobs=1)
    assert code.k <= TRIAL[n, t]
    assert "proof" not in code.certificate
    assert sigcodes.verify(code.certificate).valid
    assert code.k in {bound.length for bound in sigcodes.bounds(n, t).upper_bounds}


@pytest.mark.parametrize(
    ("n", "t", "q"),
    [(25, 0, 2), (41, 0, 2), (49, 0, 2), (33, 0, 3), (38, 0, 4), (26, 1, 2), (25, 1, 3), (25, 2, 9)],
)
def test_the_distance_engines_confirm_a_recipe(n, t, q):
    recipe = planned(n, t, q)
    assert recipe.matrix.shape == (recipe.k, n)
    assert set(recipe.matrix.flat) <= set(range(q))
    assert sigcodes.certify(recipe.code, t, jobs=1)


def test_without_records_the_steps_reach_lindstroms_sizes():
    for n in (4, 12, 32, 80, 192):
        assert combining.shortest_recipe(n, 0, 2, Records()).k == Lindstrom(n).k


def test_a_recipe_lies_between_the_lower_bounds_and_the_small_prime():
    random = Random(0)
    for _ in range(60):
        n, t, q = int(2 ** random.uniform(0, 9)), random.randrange(8), random.choice((2, 2, 3, 4))
        k = planned(n, t, q).k
        assert k <= SmallPrime.shortest(n, 2 * t + 1, q).k
        assert k <= planned(n + 1, t, q).k
        for sent in (MessageSet.of(None, None), MessageSet.of((-1, 1), None), MessageSet.of((0, 5), 3)):
            assert best_lower_bound(n, t, q, sent).length <= k


def test_no_lower_bound_exceeds_a_code_for_more_values_or_few_active_users():
    random = Random(1)
    for _ in range(12):
        n, t, q = int(2 ** random.uniform(1, 10)), random.randrange(4), random.choice((2, 3, 50))
        low = random.choice((0, -1))
        messages, active = range(low, random.randint(2, 5)), random.choice((None, None, 1, 4))
        found = sigcodes.bounds(
            n, t, alphabet=q, messages=messages, active=active, erasures=random.randrange(2)
        )
        assert found.lower <= found.upper


def test_the_collision_bound_is_left_out_when_few_users_are_active():
    assert [bound.length for bound in lower_bounds(999, 1, 2, MessageSet.of(None, 2))][-1] is None


def test_a_recipe_does_not_depend_on_earlier_questions(monkeypatch):
    planned(900, 2)
    later = planned(70, 2).recipe()
    monkeypatch.setattr(combining, "_idle", {})
    assert planned(70, 2).recipe() == later


@pytest.mark.slow
def test_the_checker_confirms_every_matrix_that_a_recipe_may_store():
    stored = [leaves._golay(), *leaves._sign_codes(1), *map(leaves._checkable, packaged_records().codes)]
    for step in stored:
        assert has_distance(step.code.rows, step.distance, step.kind == "linear"), step


def test_search_starts_from_the_shortest_recipe():
    result = sigcodes.search(120, effort=0)
    assert (result.upper, result.upper_evidence.basis) == (result.code.k, Basis.CONSTRUCTION)
    assert result.upper == planned(120, 0).k < Lindstrom(120).k


@pytest.mark.parametrize("command", ["construct best --out code.json", "bounds", "search --effort 0"])
def test_each_command_prints_the_steps(cli, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    printed = cli(*command.split(), "--users", 100, "--errors", 3).out
    assert all(line in printed for line in planned(100, 3).lines())


@pytest.mark.parametrize(
    ("method", "options", "reason"),
    [
        ("five-row", {"errors": 2}, "one error"),
        ("five-row", {"messages": range(3)}, "two message values"),
        ("recipe", {"messages": range(3)}, "two message values"),
        ("recipe", {"errors": 10**5}, "stops at"),
    ],
)
def test_a_question_beyond_a_method_is_refused(method, options, reason):
    with pytest.raises(sigcodes.InputError, match=reason):
        sigcodes.construct(method, 10, **options)
