"""Files that NumPy, SciPy and openpyxl write."""

import io
import zipfile

import numpy as np
import pytest
import scipy.sparse
from matrix_files import mat, matrix_market, npy, written, xlsx

from sigcodes.formats.reader import read_matrix

M = [[1, 0, -1], [0, 12, 1]]
SYMMETRIC = [[1, 2, 0], [2, 0, 5], [0, 5, 3]]
SKEW = [[0, 2, 0], [-2, 0, 5], [0, -5, 0]]
BANNER = "%%MatrixMarket matrix coordinate integer general\n"


@pytest.mark.parametrize("dtype", ["<i8", ">i2", "i1", "<f8", ">f4", "f2"])
@pytest.mark.parametrize("order", "CF")
def test_npy_types_and_orders(read, dtype, order):
    assert read(npy(np.array(M, dtype, order=order))).code.tolist() == M


def test_npy_extremes_stay_exact(read):
    assert read(npy(np.array([2**64 - 1, 1], "u8"))).code.tolist() == [[2**64 - 1, 1]]
    assert repr(read(npy(np.eye(2, dtype=bool))).code) == "Code.of([[1, 0], [0, 1]])"


@pytest.mark.parametrize(
    ("array", "cause"),
    [
        (np.array([[1, 0.5]]), "row 1, entry 2 is 0.5"),
        (np.array([[1], [np.nan]]), "row 2, entry 1 is nan"),
        (np.array([[2.0**53]]), "too large to be exact"),
        (np.array([[2**24]], "f4"), "too large to be exact"),
        (np.array([[1j]]), "complex128"),
        (np.array([[2**70]], object), "pickled"),
        (np.ones((2, 2, 2)), "3 dimensions"),
        (np.ones((0, 2)), "empty"),
    ],
)
def test_npy_refusals(refusal, array, cause):
    assert cause in refusal(npy(array))


def test_damaged_and_foreign_files(refusal):
    assert "cut short" in refusal(npy(np.array(M))[:-1])
    assert "damaged" in refusal(xlsx(M)[:-30])
    assert "damaged" in refusal(mat(M=M)[:-9])
    assert "-v7" in refusal(b"MATLAB 7.3 MAT-file\0")
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as parts:
        parts.writestr("code.txt", "1 0")
    assert "no .xlsx or .npz" in refusal(archive.getvalue())
    assert "damaged" in refusal(written(lambda stream: np.savez(stream, M=M))[:-30])


@pytest.mark.parametrize("rows", [M, SYMMETRIC, SKEW])
@pytest.mark.parametrize("storage", [np.array, scipy.sparse.coo_array])
@pytest.mark.parametrize("dtype", [int, float])
def test_matrix_market(read, rows, storage, dtype):
    assert read(matrix_market(storage(np.array(rows, dtype)))).code.tolist() == rows


def test_matrix_market_patterns_and_long_integers(read):
    assert read(BANNER.replace("integer", "pattern") + "1 2 1\n1 2\n").code.tolist() == [[0, 1]]
    assert read(f"{BANNER}1 2 1\n1 2 {3**90}\n").code.tolist() == [[0, 3**90]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (BANNER + "2 2 2\n1 1 1\n", "ends before"),
        (BANNER + "2 2 1\n1 1 1\n2 2 1\n", "line 4 comes after"),
        (BANNER + "2 2 2\n1 1 1\n1 1 1\n", "line 4 gives row 1, column 1 a second time"),
        (BANNER + "2 2 1\n0 1 1\n", "line 3 lies outside"),
        (BANNER + "2 2 1\n1 1 0.5\n", "line 3 is '0.5'"),
        (BANNER + "2 2 1\n1 1\n", "line 3 has too few"),
        (BANNER.replace("integer", "complex"), "only Matrix Market matrices of integers"),
    ],
)
def test_matrix_market_refusals(refusal, text, cause):
    assert cause in refusal(text)


def test_mat_takes_the_one_matrix(read):
    reading = read(mat(n=3, name="code", H=scipy.sparse.csc_array(np.array(M, float)), y=[1, 2]))
    assert (reading.code.tolist(), reading.description) == (M, "2 rows x 3 users (variable 'H')")


def test_mat_version_4(saved):
    assert read_matrix(saved(mat("4", M=np.array(M, float)), "old.mat")).code.tolist() == M


def test_one_of_several_matrices_is_selected(read, refusal):
    arrays = written(lambda stream: np.savez_compressed(stream, A=SKEW, B=M, n=3))
    for content, name in [(mat(A=SKEW, B=M), "B"), (arrays, "B"), (xlsx(SKEW, M), "Sheet2")]:
        assert read(content, select=name).code.tolist() == M
    assert "several matrices ('A', 'B'); choose one with --select" in refusal(arrays)
    assert "no sheet 'C' with numbers in it; it has 'Sheet1'" in refusal(xlsx(M), select="C")
    assert "nothing to choose" in refusal("1 0", select="A")


@pytest.mark.parametrize("storage", ["csr", "csc", "coo", "bsr", "dia"])
@pytest.mark.parametrize("rows", [M, [[0, 0]]])
def test_scipys_sparse_npz(read, storage, rows):
    matrix = scipy.sparse.coo_array(np.array(rows, float)).asformat(storage)
    assert read(written(lambda stream: scipy.sparse.save_npz(stream, matrix))).code.tolist() == rows


@pytest.mark.parametrize("storage", ["csr", "coo"])
def test_a_sparse_vector_is_one_row(read, storage):
    vector = scipy.sparse.coo_array(np.array(M[0])).asformat(storage)
    assert read(written(lambda stream: scipy.sparse.save_npz(stream, vector))).code.tolist() == M[:1]


def test_a_sparse_npz_with_a_wrong_index_is_refused(refusal):
    parts = {"format": b"csr", "shape": [1, 2], "data": [1], "indices": [2], "indptr": [0, 1]}
    assert "damaged" in refusal(written(lambda stream: np.savez(stream, **parts)))


def test_mat_refusals(refusal):
    assert "several matrices ('A', 'B')" in refusal(mat(A=M, B=M))
    assert "too large to be exact" in refusal(mat(A=[[2.0**60, 1]]))


def test_xlsx_with_notes_title_header_and_labels(read):
    table = [["My code"], [], [None, None, "a", "b", "c"], [None, "x", *M[0]], [None, "y", 0, "12", 1.0]]
    reading = read(xlsx([["Read me"], ["Written by", "us"], ["Version", 2]], table))
    assert reading.code.tolist() == M
    assert "sheet 'Sheet2'" in reading.description
    assert "a title in row 1, a header in row 3" in reading.description


def test_xlsx_points_out_a_second_table(read):
    reading = read(xlsx(M, SKEW))
    assert reading.code.tolist() == M
    assert "'Sheet2' holds numbers too" in reading.hints[0]


def test_xlsx_keeps_long_integers_only_as_text(read, refusal):
    assert read(xlsx([[str(3**90), 1]])).code.tolist() == [[3**90, 1]]
    assert "too large to be exact" in refusal(xlsx([[2**53 + 1, 1]]))


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([[1, None, 1], [0, 1, 1]], "row 1, entry 2 is empty"),
        ([[1, 0, 1], [0, 1]], "row 2, entry 3 is empty"),
        ([[1, 0.5]], "'0.5'"),
        ([[1, 0], ["=A1", "=B1"]], "row 2, entry 1: a formula has no computed value"),
        ([], "no matrix"),
    ],
)
def test_xlsx_refusals(refusal, rows, cause):
    assert cause in refusal(xlsx(rows))
