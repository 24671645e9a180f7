"""A stream that fails, or a crash, costs no file and never looks like an answer."""

import json
import os
import subprocess
import sys
import tomllib

import pytest
from matrices import save
from packaging.requirements import Requirement

import sigcodes

MATRIX = [[1, 1, 0], [0, 1, 2]]
needs_a_full_disk = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")


def command(*arguments, module="sigcodes", **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options
    return subprocess.run([sys.executable, "-m", module, *map(str, arguments)], **options)


@pytest.fixture
def broken_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    yield writing
    os.close(writing)


@pytest.fixture
def certificate(tmp_path):
    (tmp_path / "c.json").write_text(json.dumps(sigcodes.distance(MATRIX).certificate))
    return tmp_path / "c.json"


@pytest.mark.parametrize(
    "line",
    [
        "certify m.txt --errors 0 --certificate o.json",
        "search --users 3 --out o.json",
        "check n<2 n=1..3 --certificate o.json",
    ],
)
def test_a_broken_pipe_costs_no_file(tmp_path, broken_pipe, line):
    save(tmp_path / "m.txt", MATRIX)
    finished = command(*line.split(), stdout=broken_pipe, cwd=tmp_path)
    assert finished.returncode == 141 and "Traceback" not in finished.stderr
    assert json.loads((tmp_path / "o.json").read_text())


@needs_a_full_disk
@pytest.mark.parametrize("stream", ["stdout", "stderr"])
def test_a_full_stream_costs_no_file(tmp_path, stream):
    tall = save(tmp_path / "m.txt", [[1], [1], [2]])  # It draws a hint.
    with open("/dev/full", "w") as full:
        finished = command("distance", tall, "--certificate", tmp_path / "o.json", **{stream: full})
    assert finished.returncode == 2 and sigcodes.verify(tmp_path / "o.json").valid


def test_a_closed_output_is_no_answer(root, certificate):
    closed = {"preexec_fn": lambda: os.close(1), "cwd": root}
    assert command("verify", certificate, **closed).returncode == 2
    assert command(certificate, module="checkers", **closed).returncode == 70


def test_a_label_outside_the_encoding_is_escaped(tmp_path):
    (tmp_path / "m.csv").write_text("pool,α1,α2\nP1,1,1\nP2,0,0\n", encoding="utf-8")
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    finished = command("certify", tmp_path / "m.csv", "--errors", 0, env=environment)
    assert finished.returncode == 1 and "\\u03b1" in finished.stdout and "Traceback" not in finished.stderr


@needs_a_full_disk
def test_a_checkpoint_on_a_full_disk_is_a_warning(cli, tmp_path):
    finished = cli("distance", save(tmp_path / "m.txt", MATRIX), "--checkpoint", "/dev/full", "--json")
    assert (finished.status, finished.json["distance"]) == (0, 1)
    assert finished.err.count("warning: cannot write /dev/full") == 1


@pytest.mark.parametrize(
    "sabotage",
    [
        "del sys.set_int_max_str_digits",
        "sys.modules['checkers.verify'] = None",
        "import json; json.loads = lambda *_, **__: bytearray(2**60)",
    ],
)
def test_a_crash_of_the_checker_is_no_answer(root, certificate, sabotage):
    program = f"import runpy, sys; {sabotage}; runpy.run_module('checkers', run_name='__main__')"
    finished = subprocess.run(
        [sys.executable, "-S", "-c", program, certificate], cwd=root, capture_output=True, text=True
    )
    assert (finished.returncode, finished.stdout) == (70, "") and finished.stderr.count("\n") == 1


def test_the_checker_has_no_answer_for_a_broken_pipe(root, certificate, broken_pipe):
    assert command(certificate, module="checkers", stdout=broken_pipe, cwd=root).returncode == 70


def test_the_checker_shows_an_invisible_letter_in_any_kind_of_claim():
    claim = {"kind": "distribution", "random": ["X", "X\u3164"], "variables": {}, "domain": [], "point": {}}
    claim |= {"statement": ["<", 1, 0], "table": [[1, 0, 0]], "outcome": "fails"}
    found = sigcodes.verify({"format": 3, "claim": claim})
    assert found.valid and "X\\u{3164}" in found.statement and found.statement.isascii(), found


def test_versions_that_hang_or_crash_cannot_be_installed(root, cli):
    listed = tomllib.loads((root / "pyproject.toml").read_text())["project"]["dependencies"]
    allowed = {each.name: each.specifier for each in map(Requirement, listed)}
    assert "4.14.0" not in allowed["z3-solver"] and "0.16.0" not in allowed["typer"]
    assert "99" not in allowed["numba"] and cli("distance").status == 2
