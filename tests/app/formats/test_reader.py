"""Paths, standard input, orientation, vectors and writing."""

import errno
import io
import os
import subprocess
import sys

import numpy as np
import pytest
from brute_force import brute_force_distance
from matrix_files import npy

from sigcodes import InputError, read_code, write_code
from sigcodes.cli.files import MatrixFormat
from sigcodes.formats.reader import read_matrix, read_vector

TALL = "1 0\n0 1\n1 1\n"


@pytest.mark.parametrize(
    "content", [b"1 2\n3 4", "1 2\n3 4".encode("utf-16"), npy(np.array([[1, 2], [3, 4]]))]
)
def test_standard_input(monkeypatch, content):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(content)))
    assert read_matrix("-").code.tolist() == [[1, 2], [3, 4]]


def test_bad_paths(tmp_path):
    for path, cause in [(tmp_path / "none", "No such file"), (tmp_path, "directory"), ([[1]], "a path")]:
        with pytest.raises(InputError, match=cause):
            read_code(path)
    with pytest.raises(InputError, match="a path"):
        write_code([[1]], "code.txt")


def test_transposing_is_said_and_silences_its_hint(read):
    reading = read(TALL, transpose=True)
    assert reading.code.tolist() == [[1, 0, 1], [0, 1, 1]]
    assert (reading.description, reading.hints) == ("2 rows x 3 users (transposed)", ())


def test_hints_go_to_standard_error_or_become_warnings(saved, capsys):
    MatrixFormat().read(saved(TALL))
    assert capsys.readouterr() == (
        "",
        "hint: read as 3 rows x 2 users; if each line is a user, pass --transpose\n",
    )
    with pytest.warns(UserWarning, match="transpose=True"):
        read_code(saved(TALL))


def test_text_is_read_without_heavy_libraries(root):
    program = "import sys, sigcodes; sigcodes.read_code(sys.argv[1]); print(*sys.modules)"
    modules = subprocess.check_output(
        [sys.executable, "-c", program, root / "examples/codes/7x12.txt"], text=True
    )
    assert not {"numpy", "scipy", "openpyxl", "sympy"} & set(modules.split())


@pytest.mark.parametrize(
    "text",
    [
        "10 11 1",
        "10,11,1",
        "10\n11\n1\n",
        "y\n10\n11\n1\n",
        "3 1\n10\n11\n1\n",
        "[10, 11, 1]",
        "[[10], [11], [1]]",
        "y = [10; 11; 1];",
        "y = 10 11 1",
        "Read as 3 rows x 2 users.\nu: 10 11 1\ne: 0 0 5\n",
        '{"y": [10, 11, 1]}',
        '{"u": [10, 11, 1], "e": [0, 0], "unique": true}',
    ],
)
def test_vectors(saved, text):
    assert read_vector(saved(text)) == (10, 11, 1)


def test_vectors_of_zeros_and_ones(saved):
    assert read_vector(saved("101")) == (1, 0, 1)
    assert read_vector(saved("101"), length=1) == (101,)
    assert read_vector(saved("10\n11")) == (10, 11)


@pytest.mark.parametrize(
    ("text", "cause"),
    [(TALL, "3 x 2 matrix"), ('{"u": null}', 'no "u"'), ("u = 1 0\ny = 1 1", "more than one vector")],
)
def test_what_is_no_vector(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_vector(saved(text))


def test_written_files_suit_other_programs(tmp_path):
    rows = [[1, 2, 3, 4], [0, -1, 1, 0]]
    for name, load in [("a.txt", np.loadtxt), ("a.NPY", np.load)]:
        write_code(tmp_path / name, np.array(rows))
        assert load(tmp_path / name).tolist() == rows


@pytest.mark.parametrize(
    ("name", "cause"),
    [("a.npy", "past 64 bits"), ("a.xlsx", "choose the ending"), ("no/a.txt", "does not exist")],
)
def test_hopeless_destinations(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        write_code(tmp_path / name, [[2**64]])
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("failure", "raised"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), InputError),
        (KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_failed_write_leaves_the_earlier_file(tmp_path, monkeypatch, failure, raised):
    def fail(descriptor):
        raise failure

    path = tmp_path / "code.txt"
    write_code(path, [[1, 0]])
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised):
        write_code(path, [[0, 1]])
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "1 0\n")


def test_the_examples_are_what_they_say(root):
    code = read_code(root / "examples/codes/7x12.txt")
    assert len({code.times([u >> j & 1 for j in range(12)]) for u in range(2**12)}) == 2**12
    assert read_code(root / "examples/codes/7x12.csv") == code
    assert read_code(root / "examples/codes/7x12_by_user.txt", transpose=True) == code
    assert brute_force_distance(read_code(root / "examples/codes/subset_sums.txt").rows) == 1
