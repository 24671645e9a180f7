"""--timeout and --memory cover the whole command, and no certificate is written that cannot be read."""

import subprocess
import sys

import pytest
from matrices import random_matrix

import sigcodes
from sigcodes.checkers import verify as checker


@pytest.fixture
def recipe(cli, tmp_path):
    assert cli("construct", "lindstrom", "--users", 22_000, "--out", tmp_path / "code.json").status == 0
    return tmp_path / "code.json"


@pytest.fixture(scope="module")
def tall(tmp_path_factory):
    path = tmp_path_factory.mktemp("tall") / "tall.txt"
    path.write_text("".join(" ".join(map(str, row)) + "\n" for row in random_matrix(1000, 20)) * 1000)
    return path


def test_a_certificate_too_large_to_read_is_refused_before_the_search(cli, recipe, tmp_path):
    finished = cli("distance", recipe, "--timeout", 2, "--memory", 0.5, "--certificate", tmp_path / "c.json")
    assert finished.status == 2 and "64 MB" in finished.err and not (tmp_path / "c.json").exists()


def test_a_proof_too_large_to_read_is_left_out(cli, root, tmp_path, monkeypatch):
    monkeypatch.setattr(checker, "MAX_BYTES", 5000)
    flags = ["--errors", 1, "--certificate", tmp_path / "c.json"]
    finished = cli("certify", root / "examples/codes/30x36.txt", *flags)
    assert finished.status == 0 and "proves only d >= 0" in finished.err
    assert "0 <= d" in sigcodes.verify(tmp_path / "c.json").statement


@pytest.mark.parametrize(
    ("limit", "reason"), [({"memory": 0.5}, "memory-limit"), ({"timeout": 0}, "timeout")]
)
def test_a_recipes_matrix_is_built_within_the_limits(limit, reason):
    code = sigcodes.construct("lindstrom", 22_000)
    assert sigcodes.distance(code, **limit).stopped == reason and not code.construction.is_built


def test_the_timeout_stops_the_reading_of_a_huge_file(cli, root, tall, monkeypatch):
    usual = cli("certify", root / "examples/codes/7x12.txt", "--errors", 0, "--timeout", 0, "--json").json
    monkeypatch.setattr("sigcodes.cli.limits._GRACE_SECONDS", 0)
    finished = cli("certify", tall, "--errors", 0, "--timeout", 0, "--json")
    assert (finished.status, finished.json["verdict"], finished.json["k"]) == (3, "undecided", None)
    assert usual["k"] == 7 and usual.keys() - finished.json.keys() <= {"row_labels", "user_labels"}
    assert "not yet read" in cli("decode", tall, "-", "--timeout", 0).out


def test_the_memory_limit_stops_it_too(tall):
    command = [sys.executable, "-m", "sigcodes", "distance", tall, "--memory", "0.05"]
    finished = subprocess.run(command, capture_output=True, text=True)
    assert (
        finished.returncode == 3 and "memory limit" in finished.stdout and "not yet read" in finished.stdout
    )
