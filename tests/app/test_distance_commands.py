import json
import subprocess
import sys

import pytest
from brute_force import image_weight
from matrices import random_matrix, save

GOOD = [[1, 0], [0, 1], [1, 1], [1, 2]]


@pytest.fixture
def good(tmp_path):
    return save(tmp_path / "good.txt", GOOD)


def test_distance_and_its_certificate(cli, good, tmp_path):
    result = cli("distance", good, "--json", "--certificate", tmp_path / "c.json")
    assert result.status == 0
    assert [result.json[key] for key in ("k", "n", "lower", "upper", "distance")] == [4, 2, 3, 3, 3]
    assert image_weight(GOOD, result.json["witness"]) == 3
    checked = cli("verify", tmp_path / "c.json", "--json")
    assert checked.status == 0 and "d = 3" in checked.json["statement"]


def test_a_long_witness_names_only_its_users(cli, tmp_path):
    twins = save(tmp_path / "twins.txt", [[1 << user for user in range(29)] + [4]])
    assert "+1 at users {3} and -1 at {30} " in cli("distance", twins).out


@pytest.mark.parametrize(
    ("options", "status", "verdict"),
    [
        (["--errors", 1], 0, "certified"),
        (["--errors", 2], 1, "refuted"),
        (["--errors", 1, "--timeout", 0], 3, "undecided"),
    ],
)
def test_each_verdict_has_its_status_and_a_valid_certificate(cli, good, tmp_path, options, status, verdict):
    result = cli("certify", good, *options, "--json", "--certificate", tmp_path / "c.json")
    assert (result.status, result.json["verdict"]) == (status, verdict)
    assert (result.json["witness"] is not None) == (verdict == "refuted")
    assert cli("verify", tmp_path / "c.json").status == 0
    assert cli("certify", good, *options).out.splitlines()[1].startswith(verdict)


def test_the_exported_query_asks_about_2t_plus_1(cli, good, tmp_path):
    import z3

    for errors, expected in ((1, z3.unsat), (2, z3.sat)):
        cli("certify", good, "--errors", errors, "--smt2", tmp_path / "q.smt2")
        solver = z3.Solver()
        solver.from_file(str(tmp_path / "q.smt2"))
        assert solver.check() == expected


@pytest.mark.parametrize("option", ["--certificate", "--smt2", "--checkpoint"])
def test_the_input_is_never_overwritten(cli, good, option):
    before = good.read_bytes()
    assert cli("distance", good, option, good).status == 2
    assert good.read_bytes() == before


@pytest.mark.parametrize(
    "options", [["--errors", -1], [], ["--errors", 0, "--certificate", "/no/such/c.json"]]
)
def test_bad_requests_get_one_line(cli, good, options):
    result = cli("certify", good, *options)
    assert (result.status, result.out, result.err.count("error:")) == (2, "", 1)


@pytest.mark.xdist_group("kernels")  # Or two workers would each compile them.
@pytest.mark.parametrize(("k", "n"), [(7, 12), (27, 50), (49, 88)])
def test_a_small_job_loads_nothing_heavy(tmp_path, k, n):
    program = "import sys; from sigcodes.cli.main import run; run(sys.argv[1:]); print(*sys.modules)"
    command = [
        sys.executable,
        "-c",
        program,
        "certify",
        save(tmp_path / "m.txt", random_matrix(k, n)),
        "--errors",
        "0",
    ]
    subprocess.run(command, capture_output=True, check=True)  # A first run may have kernels to compile.
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert not {"numpy", "numba", "sympy", "z3", "sigcodes.proofs.runtime.local"} & set(loaded)


def test_the_quick_benchmark_cases_have_their_reference_answers(cli, shared):
    for case in json.loads((shared / "bench/expected.json").read_text()):
        if case["prototype_seconds"] < 4:
            question = ["certify", "--errors", case["errors"]] if "errors" in case else ["distance"]
            result = cli(*question, shared / "bench" / case["file"], "--json").json
            key = "verdict" if "errors" in case else "distance"
            assert result[key] == case[key], case["file"]
