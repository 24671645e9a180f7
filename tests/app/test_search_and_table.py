import json
import signal
import subprocess
import sys
import time
from itertools import pairwise

import pytest
from brute_force import brute_force_distance

import sigcodes
from sigcodes.exact.code import Code
from sigcodes.proofs.codes.search import shortest
from sigcodes.proofs.codes.table.records import CodeRecord

ENDLESS = ["search", "--users", "15", "--length", "8", "--method", "exchange", "--effort", "1000000"]


def test_a_cell_is_looked_up(cli, tmp_path):
    finished = cli("search", "--users", 5, "--errors", 3, "--out", tmp_path / "code.txt", "--json")
    assert (finished.status, finished.json["lower"], finished.json["upper"]) == (0, 14, 14)
    assert brute_force_distance(finished.json["matrix"]) >= 7
    written = (tmp_path / "code.txt").read_text().splitlines()
    assert [list(map(int, line.split())) for line in written] == finished.json["matrix"]


@pytest.mark.parametrize(
    ("n", "t", "q", "k"),
    [
        (1, 50, 2, 101),
        (2, 10, 2, 32),  # Each row separates two of (1,0), (0,1) and (1,-1), so k = ceil(3d/2).
        (4, 0, 8, 1),  # Four numbers with distinct subset sums need a largest of 7 (OEIS A276661),
        (4, 0, 7, 2),  # and no less.
        (3, 2, 2**70, 5),
    ],
)
def test_small_questions_outside_the_table_are_closed(n, t, q, k):
    result = sigcodes.search(n, t, alphabet=q, jobs=1)
    assert (result.lower, result.upper, result.code.k) == (k, k, k)
    assert brute_force_distance(result.code.rows) > 2 * t
    assert all(0 <= entry < q for row in result.code.rows for entry in row)


def test_large_questions_get_a_range(cli, tmp_path):
    assert sigcodes.search(200, 2, jobs=1).code.n == 200
    finished = cli(
        "search", "--users", 10**12, "--errors", 5, "--out", tmp_path / "code.txt", "--jobs", 1, "--json"
    )
    assert (finished.status, finished.json["matrix"]) == (0, None)
    assert finished.json["lower"] < finished.json["upper"]
    assert not (tmp_path / "code.txt").exists()


def test_past_24_users_the_distance_engines_supply_the_violations():
    result = sigcodes.search(26, length=17, method="anneal", jobs=1)
    assert (result.upper, result.upper_evidence.basis) == (17, "certified-code")
    assert sigcodes.certify(result.code, 0)


@pytest.mark.parametrize(("n", "length", "status"), [(12, 7, 0), (12, 9, 0), (12, 5, 1), (15, 8, 3)])
def test_the_status_answers_a_length(cli, tmp_path, n, length, status):
    out = tmp_path / "code.txt"
    assert cli("search", "--users", n, "--length", length, "--effort", 0, "--out", out).status == status
    assert out.exists() == (status == 0)


def test_a_certificate_goes_from_search_to_verify(cli, tmp_path):
    path = tmp_path / "lower.json"
    finished = cli(
        "search", "--users", 3, "--errors", 3, "--method", "covering", "--certificate", path, "--jobs", 1
    )
    assert finished.status == 0
    assert json.loads(path.read_text())["claim"]["lower"] == 13
    assert cli("verify", path).status == 0


@pytest.mark.parametrize("structure", ["cyclic", "toeplitz"])
@pytest.mark.parametrize(("n", "t", "q", "effort"), [(7, 0, 2, 1), (6, 1, 3, 1), (4, 2, 2, 0)])
def test_a_structured_search_gives_a_code_of_that_structure(structure, n, t, q, effort):
    result = sigcodes.search(n, t, alphabet=q, structure=structure, effort=effort, jobs=1)
    rows, first = result.code.rows, 0 if structure == "cyclic" else 1
    assert all(below[j] == above[j - 1] for above, below in pairwise(rows) for j in range(first, n))
    assert brute_force_distance(rows) > 2 * t
    assert (result.upper < n * (2 * t + 1)) == (effort > 0)


def test_the_code_does_not_depend_on_the_number_of_workers():
    one, two = (sigcodes.search(14, length=8, method="exchange", jobs=jobs) for jobs in (1, 2))
    assert one == two
    assert one.upper_evidence.basis == "certified-code"


def test_a_matrix_that_is_no_code_is_never_returned(monkeypatch):
    def propose(self, goal, method, **amounts):
        return CodeRecord(goal.t, goal.q, Code.of([[1, 1, 0], [0, 0, 1], [1, 1, 1]]), None)

    monkeypatch.setattr(shortest.Searcher, "attempt", propose)
    with pytest.raises(RuntimeError, match="no code"):
        sigcodes.search(3, length=3, method="anneal", jobs=1)


def test_a_timeout_leaves_a_certified_code_and_proves_nothing(cli):
    finished = cli("search", "--users", 6, "--errors", 1, "--method", "exhaustive", "--timeout", 0, "--json")
    assert (finished.status, finished.json["stopped"]) == (3, "timeout")
    assert finished.json["lower_evidence"]["basis"] == "formula"
    assert brute_force_distance(finished.json["matrix"]) >= 3


def test_a_checkpoint_replays_its_search_and_no_other(cli, tmp_path, monkeypatch):
    options = ["--errors", 1, "--method", "exhaustive", "--checkpoint", tmp_path / "work.json", "--json"]
    first = cli("search", "--users", 6, "--jobs", 1, *options)
    monkeypatch.setattr(shortest.Workers, "_started_backend", None)
    assert cli("search", "--users", 6, *options).json == first.json
    assert cli("search", "--users", 7, *options).status == 2


def test_ctrl_c_reports_what_is_known(tmp_path):
    checkpoint = tmp_path / "work.json"
    command = [
        sys.executable,
        "-m",
        "sigcodes",
        *ENDLESS,
        "--jobs",
        "1",
        "--checkpoint",
        checkpoint,
        "--json",
    ]
    process = subprocess.Popen(
        command, stdout=subprocess.PIPE, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    )
    try:
        while process.poll() is None and not checkpoint.exists():
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)
        answer = json.loads(process.communicate(timeout=120)[0])
    finally:
        process.kill()
    assert (process.returncode, answer["stopped"], answer["upper"]) == (130, "interrupted", 9)


@pytest.mark.parametrize(
    "arguments",
    [
        "search --users 0",
        "search --users 3 --errors -1",
        "search --users 3 --alphabet 1",
        "search --users 3 --length 0",
        "search --users 3 --effort -1",
        "search --users 3 --seed -1",
        "search --users 3 --method guess",
        "search --users 3 --structure hankel",
        "search --users 3 --structure cyclic --method exhaustive",
        "search --users 70 --structure cyclic",
        "search --users 30 --method exhaustive",
        "search --users 5 --errors 1 --method exchange",
        "search --users 3 --out missing/code.txt",
        "search --users 3 --out same.json --certificate same.json",
        "table --alphabet 5",
        "table --sample 3",
        "table --verify --sample 0",
        "table --verify --out reports",
    ],
)
def test_bad_input_is_one_line(cli, arguments, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    finished = cli(*arguments.split())
    assert (finished.status, finished.out, finished.err.count("\n")) == (2, "", 1)


def test_table_lists_the_cells_of_one_alphabet(cli):
    cells = cli("table", "--alphabet", 3, "--json").json["cells"]
    assert {(cell["n"], cell["t"], cell["q"]) for cell in cells} == {
        (n, t, 3) for n in range(1, 25) for t in range(4)
    }
    assert all(cell["lower_evidence"]["basis"] and cell["upper_evidence"]["reason"] for cell in cells)
    assert max(map(len, cli("table").out.splitlines())) <= 80


def test_table_verifies_a_sample(cli):
    finished = cli("table", "--verify", "--alphabet", 4, "--sample", 2, "--jobs", 1, "--json")
    assert (finished.status, finished.json["valid"], sum(finished.json["passed"].values())) == (0, True, 2)
    assert cli("table", "--verify", "--timeout", 0).status == 3
