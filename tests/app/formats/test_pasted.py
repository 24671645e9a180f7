"""Matrices pasted from programs and papers, and JSON."""

import json

import pytest

from sigcodes.exact.constructions import Construction, from_recipe
from sigcodes.formats.reader import read_matrix

M = [[1, 0, -1], [0, 12, 1]]


@pytest.mark.parametrize(
    "text",
    [
        "[[1, 0, -1], [0, 12, 1]]",
        json.dumps(M, indent=2),
        "M = [\n    [1, 0, -1],  # first\n    [0, 12, 1],\n]\n",
        "((1, 0, -1), (0, 12, 1))",
        "(1, 0, -1)\n(0, 12, 1)",
        "(1, 0, -1),\n(0, 12, 1),",
        "[[ 1  0 -1]\n [ 0 12\n   1]]",
        "array([[ 1.,  0., -1.],\n       [ 0., 12.,  1.]], dtype=float32)",
        "import numpy as np\nM = np.array(\n  [[1, 0, -1], [0, 12, 1]], dtype=np.int8\n)",
        "[[np.int64(1), np.int64(0), np.int64(-1)], [0, 12, 1]]",
        "Matrix([\n[1,  0, -1],\n[0, 12,  1]])",
        "M = [1 0 -1; 0 12 1];",
        "M = [1, 0, ...\n -1 % first\n 0, 12, 1\n];",
        "M =\n\n     1     0    -1\n     0    12     1\n",
        "2×3 Matrix{Int64}:\n 1   0  -1\n 0  12   1",
        "Out[3]= {{1, 0, -1}, {0, 12, 1}}",
        "m = {{1, 0, -1},\n {0, 12, 1}} // MatrixForm",
        "gap> M := [ [ 1, 0, -1 ], [ 0, 12, 1 ] ];;",
        "sage: M = matrix(ZZ, [[1, 0, -1], [0, 12, 1]])",
        "matrix(ZZ, 2, 3, [1, 0, -1, 0, 12, 1])",
        "matrix(2, [1, 0, -1, 0, 12, 1])",
        "[ 1  0 -1]\n[ 0 12  1]",
        "The code (2024)\n[[1, 0, -1], [0, 12, 1]]",
        r"\begin{pmatrix} 1 & 0 & -1 \\ 0 & 12 & 1 \end{pmatrix}",
        "\\[ M = \\begin{bmatrix}\n\\phantom{-}1 & 0 & {-1} \\\\[2pt] % a\n0&12&1\\\\\n\\end{bmatrix}. \\]",
        r"\left(\begin{array}{@{}cc|r@{}} 1 & 0 & - 1 \\ 0 & 12 & 1 \end{array}\right)",
        r"\begin{tabular}{l|*{3}{c}} & a & b & c \\ \hline x & 1 & 0 & $-1$ \\ y & 0 & 12 & 1 \end{tabular}",
        json.dumps({"matrix": M}),
        json.dumps({"lower": 2, "upper": 2, "seconds": 0.25, "matrix": M}),
        json.dumps({"format": 1, "claim": {"kind": "distance"}, "matrix": M, "witness": [1, 0, 0]}),
        '```json\n// a code\n{"format": 1.0, "matrix": [[1.0, "0", -1e0], [false, 12, true]]}\n```\n',
    ],
)
def test_notations_for_one_matrix(read, text):
    assert read(text).code.tolist() == M


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("[3, 5, 6,\n 7]", [[3, 5, 6, 7]]),
        ("[10; 11]", [[10], [11]]),
        ("[[2, 2], [1, 0], [0, 1]]", [[2, 2], [1, 0], [0, 1]]),
        ("[[1, 2, 3, 4], [1, 1, 1, 1]]", [[1, 2, 3, 4], [1, 1, 1, 1]]),
        ('["011", "101"]', [[0, 1, 1], [1, 0, 1]]),
        ("[[ True False]\n [False  True]]", [[1, 0], [0, 1]]),
    ],
)
def test_brackets_leave_no_doubt(read, text, rows):
    assert read(text).code.tolist() == rows


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[1 0; 1 1]'", 'line 1: "\'" is not understood'),
        ("np.array([[1, 0], [1, 1]]).T", "'.T' is not understood"),
        ("Transpose[{{1, 0}, {1, 1}}]", "line 1"),
        ("Transpose[\n{{1, 0}, {1, 1}}]", "something unknown is applied"),
        ("2 * [[1, 0],\n[1, 1],\n[0, 1]]", "brackets do not match"),
        ("M = 2 *\n[[1, 0], [1, 1]]", "line 1"),
        ("[[1, 0], [1, 1]] * Z(2)", "'* Z(2)' is not understood"),
        ("A = [[1, 0]]\nB = [[1, 1]]", "line 2"),
        ("1 0 1\n[0 1 1]", "line 1 is neither"),
        ("rows: (1, 0, 1)\n(0, 1, 1)", "line 1 is neither"),
        ("[[1, 0], [1, 1]", "never closed"),
        ("[[1 0 ... 1]\n [1 1 ... 0]]", "entries were left out"),
        ("[[1, 0],\n [1]]", "line 2 has 1 entry, but line 1 has 2"),
        ("[[1, 0], [], [1, 1]]", "line 1, row 2 is empty"),
        ("[[1, null]]", "entry 2 is 'null'"),
        ("[[[1, 0], [1, 1]]]", "nested too deeply"),
        ("[]", "empty"),
        ("matrix(ZZ, 2, 3, [1, 0, 1])", "does not fit"),
        (r"\begin{pmatrix} 1 & 0 \\ 1 & 1 \end{pmatrix}^T", "transpose"),
        (r"M = -\begin{pmatrix} 1 & 0 \\ 1 & 1 \end{pmatrix}", "factor"),
        (r"\begin{pmatrix} 1 & \\ 1 & 1 \end{pmatrix}", "row 1, entry 2 is empty"),
        (r"\begin{pmatrix} 1 & \cdots & 1 \end{pmatrix}", "left out"),
        (r"\begin{pmatrix} 1 & 0", "cut short"),
        (r"\begin{matrix} 1 \end{matrix} \begin{matrix} 1 \end{matrix}", "second matrix"),
        ('{"matrix": [[1, 0.5]]}', "row 1, entry 2 is '0.5'"),
        ('{"matrix": [[9007199254740993.0]]}', "too large to be exact"),
        ('{"matrix": [[1, NaN]]}', "'NaN'"),
        ('{"matrix": [[1, 0], [1]]}', "row 2 has 1 entry"),
        ('{"matrix": [[[1]]]}', "nested too deeply"),
        ('{"matrix": [1, 0]}', "not a list of rows"),
        ('{"matrix": null}', 'no "matrix"'),
        ('{"matrix": [[1]], "matrix": [[2]]}', "appears twice"),
        ('{"matrix": [[1]], "recipe": {}}', "both"),
        ('{"format": 2, "matrix": [[1]]}', "upgrade sigcodes"),
        ('{"format": "new", "matrix": [[1]]}', "no version number"),
        ('{\n"matrix": [[1]],}', "line 2, column 17 is not valid JSON"),
        ('{"recipe": {"method": "guess"}}', "'guess'"),
    ],
)
def test_what_could_change_the_matrix_is_refused(refusal, text, cause):
    assert cause in refusal(text)


def test_a_finite_field_is_pointed_out(read):
    (hint,) = read("matrix(GF(2), [[1, 1], [0, 1]])").hints
    assert "GF(2) was ignored" in hint


def test_format_1_code_file_opens(root):
    assert read_matrix(root / "tests/fixtures/format-1/code.json").code.tolist() == [
        [1, 1, 0],
        [0, -1, 2**70],
    ]


def test_recipe_gives_its_matrix(read):
    recipe = {"method": "lindstrom", "users": 12}
    reading = read(json.dumps({"format": 1, "recipe": recipe}))
    assert (reading.source.recipe(), reading.code) == (recipe, from_recipe(recipe).code)


def test_recipe_is_described_without_building_its_matrix(read, monkeypatch):
    monkeypatch.delattr(Construction, "code")
    reading = read('{"format": 1, "recipe": {"method": "lindstrom", "users": 12}}')
    assert reading.description == "7 rows x 12 users (from a recipe)"
