"""Files as people keep them: each form is read rightly, or refused by its cause."""

import json
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matrix_files import npy

from sigcodes import InputError, read_code
from sigcodes.formats.reader import read_matrix
from sigcodes.formats.request import Layout

DESIGN = [[1, 1, 0, 0], [1, 0, 1, 0], [0, 1, 1, 1]]
PAIRS = [(1, 1), (1, 2), (2, 1), (2, 3), (3, 2), (3, 3), (3, 4)]
WORDS = [[1, 1, 0, 1], [1, 0, 1, 1]]
CAUSES = {"08_first_value_lost.csv": "line 2 has no integer", "16_formula.xlsx": "has no computed value"}


def test_samples(root):
    folder = root / "tests/fixtures/field"
    for name, expected in json.loads((folder / "expected.json").read_text()).items():
        if "matrix" in expected:
            assert read_matrix(folder / name).code.tolist() == expected["matrix"], name
    for name, cause in CAUSES.items():
        with pytest.raises(InputError, match=cause):
            read_code(folder / name)


def test_unlabelled_blocks_stay_a_matrix_until_a_layout_is_given(root):
    blocks, pairs = (root / "tests/fixtures/field" / name for name in ("03_blocks.txt", "01_pairs.tsv"))
    with warnings.catch_warnings(record=True, action="always") as hints:
        assert read_code(blocks).rows[:2] == ((2, 3), (2, 4))
    assert any("layout='by-user'" in str(hint.message) for hint in hints)
    assert read_code(blocks, layout="by-user") == read_code(pairs)
    with pytest.raises(InputError, match="layout must be one of"):
        read_code(blocks, layout="blocks")


@pytest.mark.parametrize(
    "text",
    [
        "Sample ID,Pool ID\n1,1\n1,2\n2,1\n2,3\n3,2\n3,3\n4,3",
        "My design\n\npool;sample\nP2;S1\nP1;S1\nP1;S2\nP10;S2\nP2;S3\nP10;S3\nP10;S10",
        "date,sample,pool,note\nMon,1,1,ok\nMon,1,2,\nMon,2,1,\nTue,2,3,\nTue,3,2,\nTue,3,3,ok\nTue,4,3,",
        "row col value\n0 0 1\n0 1 1\n1 0 1\n1 2 1\n2 1 1\n2 2 1\n2 3 1",
        "pool A,sample 1\npool A,sample 2\npool B,sample 1\npool B,sample 3\npool C,sample 2\n"
        "pool C,sample 3\npool C,sample 4",
        "Pool 1: 1, 2\nPool 2: 1, 3\nPool 3: 2, 3, 4",
        "Pool 1: {1, 2}\nPool 2: {1, 3}\nPool 3: {2, 3, 4}",
        "Pool 1 1 2\nPool 2 1 3\nPool 3 2 3 4",
        "test_a S1 S2\ntest_b S1 S3\ntest_c S2 S3 S4",
        "sample,pool1,pool2\nS1,1,2\nS2,1,3\nS3,2,3\nS4,3,",
        'sample,pools\nann,"A,B"\nbob,"A,C"\ncy,"B,C"\ndi,C',
        "sample,pools\n11,0 1\n12,0 2\n13,1 2\n14,2",
        ",901,907,911,950\nA,1,1,0,0\nB,1,0,1,0\nC,0,1,1,1",
        "901 907 911 950\nA 1 1 0 0\nB 1 0 1 0\nC 0 1 1 1",
        "Pool ID,901,907,911,950\n7,1,1,0,0\n8,1,0,1,0\n12,0,1,1,1",
        "Lauf,901,907,911,950\nP1,1,1,0,0\nP2,1,0,1,0\nP3,0,1,1,1",
        "Lauf,S1,S2,S3,S4\n21,1,1,0,0\n22,1,0,1,0\n25,0,1,1,1",
        ",a,b,c,d\n21,1,1,0,0\n22,1,0,1,0\n25,0,1,1,1",
        "plate,well,a,b,c,d\n1,1,1,1,0,0\n1,2,1,0,1,0\n2,1,0,1,1,1",
        "S1 S2 S3 S4\n21 1 1 0 0\n22 1 0 1 0\n25 0 1 1 1",
        "Pool 1 1 1 0 0\nPool 2 1 0 1 0\nPool 3 0 1 1 1",
        "well,pool 1,pool 2,pool 3\nA1,1,1,0\nA2,1,0,1\nA3,0,1,1\nA4,0,0,1",
        "sample,A,B,C\n901,1,1,0\n907,1,0,1\n911,0,1,1\n950,0,0,1",
        "pool1,pool2,pool3\n1,1,0\n1,0,1\n0,1,1\n0,0,1",
        "user 1: 110\nuser 2: 101\nuser 3: 011\nuser 4: 001",
        "sample a b c d\npool\nx 1 1 0 0\ny 1 0 1 0\nz 0 1 1 1",
        "4 3\n2 3\n2 2 2 1\n2 2 3\n1 2\n1 3\n2 3\n3\n1 2\n1 3\n2 3 4",
        "> M\n     [,1] [,2] [,3]\n[1,] 1 1 0\n[2,] 1 0 1\n[3,] 0 1 1\n     [,4]\n[1,] 0\n[2,] 0\n[3,] 1",
        "     a b c d\n[1,] 1 1 0 0\n[2,] 1 0 1 0\n[3,] 0 1 1 1",
        "   0  1  \\\n0  1  1\n1  1  0\n2  0  1\n\n   2  3\n0  0  0\n1  1  0\n2  1  1",
        "M =\n Columns 1 through 3:\n 1 1 0\n 1 0 1\n 0 1 1\n Column 4:\n 0\n 0\n 1",
        "matrix(c(1,1,0, 1,0,1, 0,1,1, 0,0,1), 3)",
        "M = matrix(ncol = 4, byrow = T,\n data = c(1,1,0,0, 1,0,1,0, 0,1,1,1))",
        "structure(c(1L, 1L, 0L, 1L, 0L, 1L, 0L, 1L, 1L, 0L, 0L, 1L), dim = c(3L, 4L))",
        "M <- rbind(c(1,1,0,0), c(1,0,1,0), c(0,1,1,1))",
        "cbind(a = c(1,1,0), b = c(1,0,1), c = c(0,1,1), d = c(0,0,1))",
        '3 x 4 sparse Matrix of class "dgCMatrix"\n[1,] 1 1 . .\n[2,] 1 . 1 .\n[3,] . 1 1 1',
        "11..\n1.1.\n.111",
        "1100 1010 0111",
        "{1100, 1010, 0111}.",
        "[1100]\n[1010]\n[0111]",
        "1100,\n1010,\n0111.",
        "1 1 0 0,\n1 0 1 0,\n0 1 1 1.",
        *(
            heading + "".join(line.format(i, *pair) for i, pair in enumerate(PAIRS))
            for heading, line in {
                "  pool sample": "\n{} {} {}",
                "samples,pools": "\n{2},{1}",
                "well,sample": "\nA{1},{2}",
                "Pool #,Sample #": "\n{1},{2}",
                "# sample pool": "\n{2} {1}",
                "": "\nS{2},P{1}",
            }.items()
        ),
        "pool,sample,used" + "".join(f"\n{i},{j},{DESIGN[i][j]}" for i in range(3) for j in range(4)),
        "sample 1 -> 1, 2\nsample 2 -> 1, 3\nsample 3 -> 2, 3\nsample 4 -> 3",
        "P1: S1, S2\nP2: S1, S3\nP3: S2, S3, S4",
        '"sample 1\nrepeat",1,2\nsample 2,1,3\nsample 3,2,3\nsample 4,3',
        'pool,"Ann\nB.",b,c,"Di\nE."\nA,1,1,0,0\nB,1,0,1,0\nC,0,1,1,1',
        '{"pool1": [1, 2], "pool2": [1, 3], "pool3": [2, 3, 4]}',
        ",P1,P2,P3\nS1,1,1,0\nS2,1,0,1\nS3,0,1,1\nS4,0,0,1",
        "#,a,b,c,d\n1,1,1,0,0\n2,1,0,1,0\n3,0,1,1,1",
        ",pool,a,b,c,d\n0,7,1,1,0,0\n1,8,1,0,1,0\n2,9,0,1,1,1",
        "pool,0041,0042,0043,0050\nA,1,1,0,0\nB,1,0,1,0\nC,0,1,1,1",
        "a,b,c,d\nTRUE,TRUE,FALSE,FALSE\nTRUE,FALSE,TRUE,FALSE\nFALSE,TRUE,TRUE,TRUE",
        r"$\{1100, 1010, 0111\}$",
        r"\begin{matrix} 1 1 0 0 \\ 1 0 1 0 \\ 0 1 1 1 \end{matrix}",
        r"\begin{matrix} 1&1&\cdot&\cdot \\ 1&\cdot&1&\cdot \\ \cdot&1&1&1 \end{matrix}",
        "3×4 SparseMatrixCSC{Int64, Int64} with 7 stored entries:\n 1 1 ⋅ ⋅\n 1 ⋅ 1 ⋅\n ⋅ 1 1 1\n\njulia> ",
        "   0  1  2  3\n0  1  1  0  0\n1  1  0  1  0\n2  0  1  1  1\n\n[3 rows x 4 columns]",
        "##      [,1] [,2] [,3] [,4]\n## [1,] 1 1 0 0\n## [2,] 1 0 1 0\n## [3,] 0 1 1 1",
        "structure(c(1,1,0,0, 1,0,1,0, 0,1,1,1), dim = 4:3,\n"
        'dimnames = list(NULL, c("pool1", "pool2", "pool3")))',
    ],
)
def test_forms_of_one_design(read, text):
    assert read(text).code.tolist() == DESIGN


@pytest.mark.parametrize(
    "text", ["[1101; 1011]", "[[1101], [1011]]", "(1101, 1011)", r"\begin{array}{c} 1101 \\ 1011 \end{array}"]
)
def test_rows_of_bits_that_all_start_with_1(read, text):
    reading = read(text)
    assert reading.code.tolist() == WORDS
    assert "write + before it" in reading.hints[0]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("1 1\n1 2\n2 1\n2 3\n3 2\n3 3\n3 4", {"layout": Layout.PAIRS}),
        ("1 1\n2 1\n1 2\n3 2\n2 3\n3 3\n4 3", {"layout": Layout.PAIRS, "transpose": True}),
        ("Blocks\n2 1\n1 3\n2 3\n3", {"layout": Layout.BY_USER}),
        ("S1,A,B\nS2,A,C\nS3,B,C\nS4,C", {"layout": Layout.BY_USER, "transpose": True}),
        ("{{0, 1}, {0, 2}, {1, 2, 3}}", {"layout": Layout.BY_ROW}),
        (npy(np.argwhere(DESIGN)), {"layout": Layout.PAIRS}),
        ("user 1,1,1,0,0\nuser 2,1,0,1,0\nuser 3,0,1,1,1", {"layout": Layout.MATRIX}),
        ("user 1,1,1,0\nuser 2,1,0,1\nuser 3,0,1,1\nuser 4,0,0,1", {"transpose": True}),
    ],
)
def test_the_owner_says_how_to_read(read, text, options):
    reading = read(text, **options)
    assert (reading.code.tolist(), reading.hints) == (DESIGN, ())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("pool,sample\n1,1\n1,2\n1,1", "line 4 gives '1' a second time"),
        ("pool,sample\n1,1\n1,\n2,1", "line 3 is no pair"),
        ("pool,sample\n1,1\n1,NaN", "line 3 has 'NaN' where an index"),
        ("user 1: 2 1\nuser 2: 3 1\nuser 3: 2 3", "--layout matrix or --layout by-user"),
        ("1 2\n1 3\n2 3 4\n4", "--layout by-user"),
        ("pool,a,b\n1,1,0\n1,0,1", "has a label twice"),
        ("well,a,b\nA1,1,0,1\nA2,0,1,1", "3 headings, but there are 4 columns"),
        ("user 1 1 2\nuser 2 1 3\nuser 3 2 3\nTotal 4 8", "line 4"),
        ("pool,sample", "line 1"),
        ("a,b,pool\n1,0,7\n0,1,8", "names a column 'pool'"),
        ("name,weight\nann,\nbob,6\ncy,7", "line 2 has no integer"),
        ("name,weight\nann,pending\nbob,6\ncy,7", "line 2 has no integer"),
        ("u1\nu2 6\nu3 7", "line 1 has no integer"),
        ("ann,\nbob,6\ncy,7", "line 1 has no integer"),
        (",a,b\nP1,,\nP2,1,0\nP3,0,1", "line 2 has no integer"),
        ("M =\n   1.0e+05 *\n   1.0000   2.0000\n   3.0000   0", "line 2 scales the entries"),
        ("M = 1.0D+05 *\n 1 0\n 0 1", "line 1 scales the entries"),
        ("a,b,well\n1,0,11\n0,1,12", "names a column 'well'"),
        ("pool,sample,used,seen\n1,1,0,1\n1,2,1,1\n2,1,1,0\n2,2,1,1", "every user with every row"),
        ("Columns 1 through 2\n1 0\n0 1", "cut short"),
        ("Columns 1 through 2\n1 0\nColumns 5 through 6\n0 1", "line 3 should continue with column 3"),
        ("Columns 1 through 2\n1 0\n1 1\nColumn 3\n0", "is not 2 x 1"),
        ("3 2\n1 2\n1 1 1\n2 1\n1\n1\n2\n1 3\n2", "give different matrices"),
        ("3 2\n1 2\n1 1 1\n2 1\n1\n1", "cut short"),
        ("matrix(c(1, 0, 1), 2, 2)", "does not fit"),
        ("t(matrix(c(1, 0, 1, 1), 2))", "line 1"),
        ("matrix(c(1, 0, 1, 1), 2) * 2", "not understood"),
        ("matrix(c(1, 0, 1, 1), 2, byrow = yes)", "byrow as TRUE or FALSE"),
        ("1 . 0\n0 1 1", "line 1, entry 2 is '.'"),
        ("1 ? 0\n0 1 1", "only an entry of y can be lost"),
    ],
)
def test_refusals(refusal, text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("%%MatrixMarket matrix array integer general\n% Field: GF(2)\n1 1\n1", "GF(2) was ignored"),
        ("# parity checks over F_3\n1 2", "F_3 was ignored"),
        ("pool,sample\n1,1\n1,2\n2,4", "user 3 is never listed"),
        ("pool,sample\n1,4107\n2,4230", "only the 2 listed count"),
        ("1 1\n1 2\n2 1\n2 3\n3 2\n3 3\n3 4", "--layout pairs"),
        ("4107 4230 4388\n0 1 1\n1 0 1", "line 1 may be a header of numbers"),
        ("from,to\nA,1\nA,2\nB,1", "--layout pairs"),
        ("110101 101110 111001", "was read as one number"),
        ("sample,a,b,c\nx,1,0,1\ny,0,1,1", "pass --transpose"),
    ],
)
def test_hints(read, text, hint):
    assert any(hint in given for given in read(text).hints)


@st.composite
def designs(draw):
    """Every row and user is used, so that lists of indices can describe the design."""
    k, n = draw(st.integers(3, 5)), draw(st.integers(4, 7))
    rows = draw(st.lists(st.lists(st.integers(0, 1), min_size=n, max_size=n), min_size=k, max_size=k))
    for j in range(max(k, n)):
        rows[j % k][j % n] = 1
    return rows


@settings(max_examples=60)
@given(rows=designs(), gap=st.sampled_from([",", ";", "\t", " "]), start=st.integers(0, 1))
def test_designs_read_back_from_each_layout(read, rows, gap, start):
    def text(lines):
        return "\n".join(gap.join(map(str, line)) for line in lines)

    columns = list(zip(*rows, strict=True))
    by_user = [[i for i, one in enumerate(column, start) if one] for column in columns]
    pairs = [(j, i) for j, members in enumerate(by_user, start) for i in members]
    labelled = [(f"sample{j}", *column) for j, column in enumerate(columns)]
    numbered = [("pool", *range(70, 70 + len(columns))), *((i, *row) for i, row in enumerate(rows, 11))]
    for lines, layout in [
        ([("sample", "pool"), *pairs], None),
        (by_user, Layout.BY_USER),
        (labelled, None),
        (numbered, None),
    ]:
        assert read(text(lines), layout=layout).code.tolist() == rows
