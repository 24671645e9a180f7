import copy
import json
import multiprocessing
import subprocess
import sys
from math import gcd

import pieces
import pytest
from brute_force import brute_force_distance
from hypothesis import given, settings
from hypothesis import strategies as st
from matrices import planted, random_matrix, small_matrices

from sigcodes import InputError, certify, distance, verify
from sigcodes.checkers import spreading
from sigcodes.checkers import verify as opener
from sigcodes.checkers.codes.enumeration import least_weight_exceeds
from sigcodes.checkers.codes.kernel import check_kernel_basis
from sigcodes.checkers.fields import Rejected
from sigcodes.proofs.codes.lattice.kernel import restrict, whole_space


@pytest.fixture(scope="module")
def honest():
    result = certify(random_matrix(14, 20, 5), 1, engine="lattice")
    assert result and len(result.certificate["proof"]["cases"]) > 1
    return result.certificate


def test_a_shared_search_accepts_and_rejects_as_one_process_does(honest, monkeypatch):
    monkeypatch.setattr(spreading, "_SECONDS_ALONE", 0)
    assert verify(honest, jobs=2) == verify(honest)
    matrix, _ = planted(16, 26, 0)
    proof = {"method": "lattice", "cover": [{"groups": [list(range(16))], "spoiled": 0}]}
    proof["cases"] = [{"rows": list(range(16)), "basis": restrict(whole_space(26), matrix)}]
    claim = {"kind": "distance", "lower": 1, "upper": sum(row[0] for row in matrix)}
    false = {"format": 1, "claim": claim, "matrix": matrix, "witness": [1] + [0] * 25, "proof": proof}
    assert "weight below 1" in verify(false, jobs=2).reason
    assert not multiprocessing.active_children()


def test_the_tasks_of_a_process_that_dies_are_done_all_the_same(monkeypatch):
    monkeypatch.setattr(spreading, "_SECONDS_ALONE", 0)
    assert list(spreading.results(pieces.die_in_a_child, range(9), 2)) == list(range(9))


def raise_the_claim(c):
    c["claim"]["lower"] += 1


def repeat_a_column(c):
    a, b = [j for j, entry in enumerate(c["witness"]) if not entry][:2]
    for row in c["matrix"]:
        row[a] = row[b]


def drop_a_case(c):
    c["proof"]["cases"].pop()


def swap_a_case(c):
    c["proof"]["cases"][0]["rows"].pop()


def take_a_sublattice(c):
    basis = c["proof"]["cases"][0]["basis"]
    basis[-1] = [3 * entry for entry in basis[-1]]


def drop_a_basis_vector(c):
    c["proof"]["cases"][0]["basis"].pop()


def repeat_a_basis_vector(c):
    basis = c["proof"]["cases"][0]["basis"]
    basis[0] = list(basis[1])


def repeat_a_part(c):
    c["proof"]["cover"] *= 2


def zero_the_witness(c):
    c["witness"], c["claim"]["lower"], c["claim"]["upper"] = [0] * 20, 0, 0


def double_the_witness(c):
    c["witness"] = [2 * entry for entry in c["witness"]]


def misstate_the_upper_bound(c):
    c["claim"]["upper"] += 1


def drop_the_proof(c):
    del c["proof"]


def claim_something_else(c):
    c["claim"]["errors"] = 7


def use_a_float(c):
    c["matrix"][0][0] += 0.0


@pytest.mark.parametrize(
    ("tamper", "reason"),
    [
        (raise_the_claim, "do not cover"),
        (repeat_a_column, "not in the kernel"),
        (drop_a_case, "more cases"),
        (swap_a_case, "is missing"),
        (take_a_sublattice, "proper sublattice"),
        (drop_a_basis_vector, "dimension"),
        (repeat_a_basis_vector, "dependent"),
        (repeat_a_part, "overlap"),
        (zero_the_witness, "witness is zero"),
        (double_the_witness, "outside"),
        (misstate_the_upper_bound, "at the witness"),
        (drop_the_proof, "no proof"),
        (claim_something_else, "unknown"),
        (use_a_float, "integers"),
    ],
)
def test_tampering_is_rejected_with_status_1_and_a_reason(honest, tamper, reason, cli, tmp_path):
    certificate = copy.deepcopy(honest)
    tamper(certificate)
    (tmp_path / "c.json").write_text(json.dumps(certificate))
    finished = cli("verify", tmp_path / "c.json", "--json")
    assert (finished.status, finished.json["valid"], finished.json["statement"]) == (1, False, None)
    assert reason in finished.json["reason"]


@pytest.mark.parametrize(
    "proof",
    [
        {"method": "enumeration"},
        {
            "method": "lattice",
            "cover": [{"groups": [[0]], "spoiled": 0}],
            "cases": [{"rows": [0], "basis": [[2, -1, 0], [3, 0, -1]]}],
        },
    ],
)
def test_a_well_formed_proof_of_a_false_bound_fails_in_the_replay(proof):
    claim = {"kind": "distance", "lower": 1, "upper": 1}
    result = verify(
        {"format": 1, "claim": claim, "matrix": [[1, 2, 3]], "witness": [1, 0, 0], "proof": proof}
    )
    assert not result and "weight below 1" in result.reason


def places(value, path=()):
    children = (
        value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    )
    for key, child in children:
        yield (*path, key)
        yield from places(child, (*path, key))


@settings(max_examples=500)
@given(small_matrices(5, 5), st.sampled_from(["lattice", "enumeration"]), st.data())
def test_no_mutant_that_states_something_false_is_accepted(matrix, engine, data):
    certificate = json.loads(json.dumps(distance(matrix, engine=engine).certificate))
    if data.draw(st.booleans()):  # A forger's first step: a heavier witness, and a claim to match.
        first_column = sum(row[0] != 0 for row in matrix)
        certificate["witness"] = [1] + [0] * (len(matrix[0]) - 1)
        certificate["claim"] |= {"lower": first_column, "upper": first_column}
    for _ in range(data.draw(st.integers(0, 3))):
        *path, key = data.draw(st.sampled_from(list(places(certificate))))
        parent = certificate
        for step in path:
            parent = parent[step]
        change = data.draw(st.sampled_from([1, -1, 1, -1, 2, "delete", None, [], "1", True, {}]))
        if change == "delete":
            del parent[key]
        else:
            parent[key] = (
                parent[key] + change if type(parent[key]) is type(change) is int else copy.copy(change)
            )
    try:
        accepted = verify(certificate).valid
    except InputError:
        return
    if accepted:
        claim = certificate["claim"]
        assert claim["lower"] <= brute_force_distance(certificate["matrix"]) <= claim["upper"]


@given(st.lists(st.integers(-30, 30), min_size=4, max_size=4))
def test_a_basis_is_accepted_exactly_when_its_index_is_one(change):
    a, b, c, d = change
    a, b = (a // gcd(a, b), b // gcd(a, b)) if a else (a, 1)
    if c % 2 and abs(a) > 1:  # Make half of the examples unimodular.
        c = -pow(b, -1, abs(a))
        d = (1 + b * c) // a
    basis = [[x * 5 + y * 7, -x, -y] for x, y in ((a, b), (c, d))]
    if abs(a * d - b * c) == 1:
        check_kernel_basis([[1, 5, 7]], basis, 3)
    else:
        with pytest.raises(Rejected):
            check_kernel_basis([[1, 5, 7]], basis, 3)


@pytest.mark.parametrize("seed", range(4))
def test_the_replayed_enumeration_is_sharp_when_z_has_a_head(seed):
    matrix = random_matrix(20, 13, 3, seed)
    d = distance(matrix, engine="lattice").distance
    assert least_weight_exceeds(matrix, d - 1, lambda *_: None)
    assert not least_weight_exceeds(matrix, d, lambda *_: None)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "not JSON"),
        (b"\xff\xfe\xfd", "not JSON"),
        (b"[1]", "not a certificate"),
        (b'{"format": 2, "claim": {}}', "format 2"),
        (b'{"format": 1, "claim": {"kind": "verify"}}', "kind"),
        (b'{"format": 1, "format": 1}', "twice"),
        (b"[" * 100_000, "nested"),
        (b"[]" * (opener.MAX_CONTAINERS + 1), "more lists"),
        (b"7" * (opener.MAX_DIGITS + 1), "digits"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_certificate_gets_status_2(content, cause, cli, tmp_path):
    (tmp_path / "c.json").write_bytes(content)
    finished = cli("verify", tmp_path / "c.json")
    assert finished.status == 2 and cause in finished.err and finished.err.count("\n") == 1


def test_an_endless_file_is_refused(cli):
    assert "larger than the limit" in cli("verify", "/dev/zero").err


def test_the_checker_runs_in_a_bare_clone(honest, root, tmp_path):
    def status(certificate):
        (tmp_path / "c.json").write_text(json.dumps(certificate))
        command = [sys.executable, "-S", "-m", "checkers", tmp_path / "c.json"]
        return subprocess.run(command, cwd=root, capture_output=True).returncode

    assert [status(honest), status(honest | {"proof": None}), status([])] == [0, 1, 2]


@pytest.mark.parametrize("name", ["distance-lattice.json", "distance-enumeration.json"])
def test_stored_certificates_of_format_1_still_verify(name, root):
    assert verify(root / "tests/fixtures/format-1" / name).valid
