import subprocess
import sys

import pytest


@pytest.mark.parametrize(
    ("arguments", "outcome", "status"),
    [
        ("lemma-4 q=27 n=2", "holds", 0),
        ("lemma-4 n=2 q=28", "fails", 1),
        ("lemma-2 q=2 a=1,0", "undefined", 1),
        ("lemma-2 q=3 a=1,2", "outside-domain", 2),
        ("lemma-3 q=2 n=1", "outside-domain", 2),
        ("lemma-3 q=3 n=1000000000", "undecided", 3),
        ("theorem-3 q=3 n=2 k=5 t=2 M=[[1,2],[1,2],[1,2],[1,2],[1,2]]", "fails", 1),
    ],
)
def test_a_claim_at_a_point(cli, arguments, outcome, status):
    finished = cli("claim", *arguments.split(), "--json")
    assert (finished.json["outcome"], finished.status) == (outcome, status)
    assert outcome in cli("claim", *arguments.split()).out


def test_both_sides_are_given(cli):
    found = cli("claim", "lemma-4", "q=64", "n=2", "--json").json
    assert found["left"] == "64" and found["right"].startswith("0.09736")


def test_a_claim_in_full(cli):
    assert cli("claim", "lemma-2", "--json").json["verdict"] == "undefined"
    assert "lemma-2/repaired" in cli("claim", "lemma-2").out


def test_an_audit_of_some_claims(cli):
    finished = cli("audit", "triangle/binary", "triangle/ternary", "--json")
    assert [(claim["id"], claim["verdict"], claim["witness"]) for claim in finished.json["claims"]] == [
        ("triangle/binary", "proved", None),
        ("triangle/ternary", "proved", None),
    ]
    assert "1 proved" in cli("audit", "triangle/binary").out


def test_an_audit_leaves_nothing_behind(tmp_path):
    command = [sys.executable, "-m", "sigcodes", "audit", "lemma-3"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert list(tmp_path.iterdir()) == []


def test_an_audit_out_of_time_is_undecided(cli):
    assert cli("audit", "--timeout", 0).status == 3


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("claim lemma4", "did you mean lemma-4"),
        ("audit nothing", "no claim"),
        ("claim lemma-4 q=28", "q, n"),
        ("claim lemma-4 q=28 n", "NAME=VALUE"),
        ("claim lemma-4 q=28 n=2 n=3", "twice"),
        ("claim lemma-4 q=28 n=1/0", "exact number"),
        ("claim lemma-4 q=28 n=1e999999999", "exact number"),
        ("claim theorem-5 n=3", "no finite statement"),
    ],
)
def test_bad_input(cli, arguments, cause):
    finished = cli(*arguments.split())
    assert finished.status == 2 and cause in finished.err


def test_a_file_cannot_be_the_folder_for_reports(cli, tmp_path):
    (tmp_path / "taken").write_text("kept")
    assert cli("audit", "--out", tmp_path / "taken").status == 2
    assert (tmp_path / "taken").read_text() == "kept"


def test_a_small_finite_check_loads_nothing_heavy():
    program = "import sys; from sigcodes.cli.main import run; run(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", program, "check", "n^2 <= 2^n", "n=4..100"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    assert loaded[0] == "proved" and not {"numpy", "sympy", "z3"} & set(loaded)
    assert not {"sigcodes.checkers.rules", "sigcodes.proofs.statements.proving.by_rules"} & set(loaded)
