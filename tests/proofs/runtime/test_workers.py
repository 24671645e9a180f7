import json
import os
import shutil
import signal
import subprocess
import sys
import time

import pieces
import psutil
import pytest
from brute_force import image_weight
from matrices import random_matrix, save

from sigcodes import InputError, certify, distance, verify
from sigcodes.proofs.runtime import Settings, Stopped, Workers, local


def results(piece, tasks, *, brief=False, question="q", **settings):
    with Workers(Settings(**settings), question) as workers:
        return dict(workers.run(piece, tasks, brief=brief))


def test_every_task_gets_its_result():
    assert results(pieces.square, range(50), jobs=2) == {number: number**2 for number in range(50)}


@pytest.mark.parametrize(
    ("piece", "task", "settings", "reason"),
    [
        (pieces.die, 0, {}, "lost-worker"),
        (pieces.hoard, 0, {"timeout": 0.3}, "timeout"),
        (pieces.hoard, 300, {"memory": 0.25}, "memory-limit"),
    ],
)
def test_an_unfinished_piece_stops_the_search(piece, task, settings, reason):
    with pytest.raises(Stopped) as stop:
        results(piece, [task], jobs=1, **settings)
    assert stop.value.reason == reason
    assert results(pieces.square, [3], jobs=1) == {3: 9}


def test_a_failing_piece_is_not_swallowed():
    with pytest.raises(ZeroDivisionError):
        results(pieces.fail, [0])


def test_a_piece_may_print_and_read_without_spoiling_its_reply():
    assert results(pieces.chatter, range(5), jobs=1) == dict.fromkeys(range(5), "")


def test_a_worker_that_died_while_idle_is_replaced():
    [pid] = results(pieces.process_id, [0], jobs=1).values()
    os.kill(pid, signal.SIGKILL)
    os.waitid(os.P_PID, pid, os.WEXITED | os.WNOWAIT)
    assert results(pieces.process_id, [0], jobs=1)[0] != pid


def test_idle_workers_retire(monkeypatch):
    monkeypatch.setattr(local, "_IDLE_SECONDS", 0)
    [pid] = results(pieces.process_id, [0], jobs=1).values()
    while psutil.pid_exists(pid):
        time.sleep(0.01)
    assert results(pieces.square, [3], jobs=1) == {3: 9}


def test_a_checkpoint_spares_the_finished_pieces(tmp_path):
    ran = []

    def piece(number):
        ran.append(number)
        return -number

    results(piece, [1, 2], brief=True, checkpoint=tmp_path / "c")
    assert results(piece, [1, 2, 3], brief=True, checkpoint=tmp_path / "c") == {1: -1, 2: -2, 3: -3}
    assert ran == [1, 2, 3]


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda text: text.replace(":49", ":48"), "damaged"),
        (lambda text: text[:40], "not a checkpoint"),
        (lambda text: text.replace('"format":1', '"format":2'), "format 2"),
    ],
)
def test_a_spoiled_checkpoint_is_refused_and_left_alone(tmp_path, edit, cause):
    path = tmp_path / "c"
    results(pieces.square, [7], brief=True, checkpoint=path)
    path.write_text(spoiled := edit(path.read_text()))
    with pytest.raises(InputError, match=cause):
        results(pieces.square, [7], brief=True, checkpoint=path)
    assert path.read_text() == spoiled


def test_a_checkpoint_for_another_matrix_is_refused(tmp_path):
    distance([[1, 2, 4]], checkpoint=tmp_path / "c")
    with pytest.raises(InputError, match="another matrix"):
        distance([[1, 2, 3]], checkpoint=tmp_path / "c")


def test_a_stored_checkpoint_of_format_1_still_resumes(root, tmp_path):
    stored = root / "tests/fixtures/format-1/checkpoint.json"
    shutil.copy(stored, tmp_path / "c")
    assert distance([[1, 2, 4]], checkpoint=tmp_path / "c").distance == 1
    assert (tmp_path / "c").read_bytes() == stored.read_bytes()


def test_the_first_releases_pieces_are_not_done_again(root, tmp_path):
    for engine in ("lattice", "enumeration"):
        shutil.copy(root / f"tests/fixtures/checkpoints/{engine}.json", tmp_path / engine)
    stored = [path.read_bytes() for path in sorted(tmp_path.iterdir())]
    proof = certify(random_matrix(20, 20), 1, engine="lattice", checkpoint=tmp_path / "lattice")
    found = distance(random_matrix(16, 14, 3), engine="enumeration", checkpoint=tmp_path / "enumeration")
    assert proof and verify(proof.certificate).valid and found.distance == 4
    assert [path.read_bytes() for path in sorted(tmp_path.iterdir())] == stored


@pytest.mark.parametrize(
    ("engine", "k", "n"), [("lattice", 150, 90), ("enumeration", 90, 34), ("z3", 150, 90)]
)
def test_ctrl_c_stops_every_engine_and_reports_the_bracket(tmp_path, engine, k, n):
    matrix = random_matrix(k, n)
    command = [sys.executable, "-m", "sigcodes", "distance", save(tmp_path / "m.txt", matrix), "--json"]
    command += ["--engine", engine, "--certificate", tmp_path / "c.json", "--timeout", "200"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while not psutil.Process(process.pid).children():
            time.sleep(0.05)
        os.killpg(process.pid, signal.SIGINT)
        out, err = process.communicate()
    result = json.loads(out)
    assert (process.returncode, result["stopped"], result["distance"]) == (130, "interrupted", None)
    assert result["lower"] < result["upper"] == image_weight(matrix, result["witness"])
    assert "Traceback" not in err
    certificate = json.loads((tmp_path / "c.json").read_text())
    certificate["claim"]["lower"] = 0  # Replaying the lower bound would be slow, and is tested elsewhere.
    assert verify(certificate).valid
