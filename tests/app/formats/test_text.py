"""Tables of text: each spelling gives the clean matrix, and each doubt is named."""

import pytest

from sigcodes.formats.source import characters

M = [[1, 0, -1, 2], [0, 12, 1, 1], [3, 1, 0, 1500]]
CLEAN = "1 0 -1 2\n0 12 1 1\n3 1 0 1500\n"
CSV = CLEAN.replace(" ", ",")
BITS = [[0, 1, 1, 0], [1, 0, 1, 1]]


def labelled(text, *labels):
    return "".join(label + line for label, line in zip(labels, text.splitlines(keepends=True), strict=True))


@pytest.mark.parametrize(
    "text",
    [
        *(CLEAN.replace(" ", gap) for gap in (" ", "   ", "\t", ",", ", ", ",\t", ";", " ; ", "\xa0", " & ")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\n\n", " \n", ";\n", " # row\n", " % row\n")),
        CLEAN.strip(),
        CLEAN.replace("-", "\u2212"),
        CLEAN.replace("12", "１２"),
        "1 0 -1 2; 0 12 1 1; 3 1 0 1500",
        "1 0 | -1 2\n0 12 | 1 1\n----+----\n3 1 | 0 1500",
        "# 2 2\n% 1 1\n" + CLEAN,
        f"```text\n{CLEAN}```\n",
        "sep=;\n" + CLEAN.replace(" ", ";"),
        '"1","0","-1","2"\n"0","12","1","1"\n"3","1","0","1500"',
        *(
            "\n".join(" ".join(format(entry, style) for entry in row) for row in M)
            for style in (".1f", ".3f", ".3e", ".18e", "+d")
        ),
        "\n".join(";".join(f"{entry},0" for entry in row) for row in M),
    ],
)
def test_spellings_of_one_matrix(read, text):
    reading = read(text)
    assert (reading.code.tolist(), reading.description, reading.hints) == (M, "3 rows x 4 users", ())


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1250", "cp1252"]
)
def test_encodings(read, encoding):
    assert read(("Code für vier\r\n" + CLEAN.replace("-", "\u2013")).encode(encoding)).code.tolist() == M


@pytest.mark.parametrize(
    "text", ["1 0\n", "×,a,b\n", "1 ⋅ ⋅\n⋅ 1 1\n", "образец,пул\n1,2\n", "$x \\le y$ % é\n"]
)
def test_short_texts_keep_their_characters(text):
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"):
        data = text.encode(encoding, "replace")
        assert characters(data)[0] == data.decode(encoding), encoding


@pytest.mark.parametrize(
    ("text", "skipped"),
    [
        ("My code\n" + CLEAN, "a title in line 1"),
        ("Table 2\n=======\n" + CLEAN, "a title in line 1"),
        ("A 3 x 4 code, with d = 1\n" + CLEAN, "a title in line 1"),
        ("Exported,2024-01-05\nRows,3\n\na,b,c,d\n" + CSV, "a title in lines 1-2, a header in line 4"),
        ("u1 u2 u3 u4\n" + CLEAN, "a header in line 1"),
        ("user 1,user 2,user 3,user 4\n" + CSV, "a header in line 1"),
        (labelled(CSV, ",,", ",,", ",,"), "2 empty columns"),
        (CSV.replace("\n", ",\n") + ",,,,\n", "an empty last column"),
        ("3 4\n" + CLEAN, "the size in line 1"),
        ("Code\n3,4,,\n" + CSV, "a title in line 1, the size in line 2"),
        (labelled(CLEAN, "a ", "b ", "c "), "row labels"),
        (labelled(CLEAN, "row 1: ", "row 2: ", "row 3: "), "row labels"),
        (labelled(CLEAN, "1) ", "2) ", "3) "), "row labels"),
        (",a,b,c,d\n" + labelled(CSV, "slot 1,", "slot 2,", "slot 3,"), "a header in line 1, row labels"),
        (",a,b,c,d\n" + labelled(CSV, "0,", "1,", "2,"), "a header in line 1, row labels"),
        (",0,1,2,3\n" + labelled(CSV, "0,", "1,", "2,"), "a header in line 1, row labels"),
        ("  0 1 2 3\n" + labelled(CLEAN, "0 ", "1 ", "2 "), "a header in line 1, row labels"),
        ("slot,1,2,3,4\n" + labelled(CSV, "a,", "b,", "c,"), "a header in line 1, row labels"),
        ('"a" "b" "c" "d"\n' + labelled(CLEAN, '"1" ', '"2" ', '"3" '), "a header in line 1, row labels"),
        ("a,b,c,d,note\n" + CSV.replace("\n", ",ok\n"), "a header in line 1, a last column of text"),
        ("|a|b|c|d|\n|---|---|---|--:|\n|1|0|-1|2|\n| 0 | 12 | 1 | 1 |\n|3|1|0|1500|", "a header in line 1"),
    ],
)
def test_what_is_skipped_is_said(read, text, skipped):
    reading = read(text)
    assert (reading.code.tolist(), reading.description) == (M, f"3 rows x 4 users (skipped {skipped})")


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("0110\n1011", BITS),
        ("Table 1\n0110\n1011", BITS),
        ("2 4\n0110\n1011", BITS),
        ("a: 0110\nb: 1011", BITS),
        ("012\n210", [[0, 1, 2], [2, 1, 0]]),
        ("+-+\n---\n+++", [[1, -1, 1], [-1, -1, -1], [1, 1, 1]]),
        ("---\n+0-\n000", [[-1, -1, -1], [1, 0, -1], [0, 0, 0]]),
        ("+ - +\n- - 0", [[1, -1, 1], [-1, -1, 0]]),
        ("7", [[7]]),
        ("3 5 6 7", [[3, 5, 6, 7]]),
        ("3 5", [[3, 5]]),
        ("1\n2\n4", [[1], [2], [4]]),
        ("11\n17\n20", [[11], [17], [20]]),
        ("1\n10\n100", [[1], [10], [100]]),
        ("+10\n11", [[10], [11]]),
        ("3 2\n1 0\n0 1", [[3, 2], [1, 0], [0, 1]]),
        ("+2 2\n1 0\n0 1", [[2, 2], [1, 0], [0, 1]]),
        ("2 1\n5\n7", [[5], [7]]),
        ("1 2 3\n4 5 6", [[1, 2, 3], [4, 5, 6]]),
        ("+1 2 3 4\n1 1 1 1", [[1, 2, 3, 4], [1, 1, 1, 1]]),
        ("a +1 2 3\nb 1 1 1", [[1, 2, 3], [1, 1, 1]]),
        ("TRUE,FALSE\nFALSE,TRUE", [[1, 0], [0, 1]]),
    ],
)
def test_narrow_and_unseparated_matrices(read, text, rows):
    assert read(text).code.tolist() == rows


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "it is empty"),
        ("# nothing\n", "no matrix"),
        ("a,b,c\n", "no matrix"),
        ("1 0 1\n0 1", "line 2 has 2 entries, but line 1 has 3"),
        ("1 0 1\n0 1 1 1\n0 1 1 1", "line 2 has 4 entries, but line 1 has 3"),
        ("1 0\n0 1 1\n0 1 1", "line 2 has 3 entries, but line 1 has 2"),
        ("1 0 1\n\n0 0.5 1", "line 3, entry 2 is '0.5', which is not an integer"),
        ("1,,1\n0,1,1", "line 1, entry 2 is empty"),
        (",0,1\n0,1,1\n1,1,0\n1,1,1", "line 1, entry 1 is empty"),
        ("1,0,1\n0,1,", "line 2, entry 3 is empty"),
        ("1\t\t1\n0\t1\t1", "line 1, entry 2 is empty"),
        ("a,b,c\n1,0,\n0,1,", "column 3 has a heading in line 1, but its cells are empty"),
        *(
            (f"{bad},0,1\n0,1,1", "line 1, entry 1")
            for bad in ("NaN", "n/a", "#N/A", "#DIV/0!", "ca. 1", "1_0")
        ),
        ("nan nan\n1 0", "line 1, entry 1"),
        ("1 x 1\n0 1 1", "line 1, entry 2 is 'x'"),
        ("x 1 0", "line 1, entry 1 is 'x'"),
        ("1 0 1\n0 1 1\nthe end", "line 3, entry 1 is 'the'"),
        ("1 50%\n1 1", "line 1, entry 2"),
        ("1 2²\n1 1", "line 1, entry 2"),
        ("1,-,1\n0,1,1", "line 1, entry 2"),
        ("1 9007199254740993.0", "too large to be exact"),
        ("1 1e999999", "too large to be exact"),
        ("1 1.23457e+06", "rounded off"),
        ("1 1.0000000000000000001", "not an integer"),
        ('1,"1,500"', "thousands separator"),
        ("1 2\u202f500", "thousands separator"),
        ("1;2.000\n0;1", "line 1: 2.000 may be 2 or 2000"),
        ("1,0;0,0", "decimal commas"),
        ("0110 1001\n1100 0011", "line 1, entry 1 is '0110'"),
        ("0110\n101", "line 2 has 3 entries, but line 1 has 4"),
        ("1110\n101", "write + before it"),
        ("0110\n1x11", "line 2, entry 2 is 'x'"),
        ("01o0\n1011\n0011", "line 1, entry 3 is 'o'"),
        ("2 2\n1 0\n0 1", "line 1 may give the size"),
        ("3 3\n1 0 1\n0 1 1", "it says 3 x 3, but 2 x 3 follow"),
        ("1,2,3,4\n1,0,1,1\n0,1,1,0", "line 1 may be a header of numbers"),
        ("1 1 0\n2 0 1\n3 1 1", "column 1, from line 1 on, may number the rows"),
        ("a,1,0\nb,0,1\nTotal,1,1", "line 3 is labelled 'Total'"),
        ("a,b,Sum\n1,0,1\n1,1,2", "names a column 'Sum'"),
        ("# name: M\n# type: sparse matrix\n1 1 1\n2 2 1", "one full matrix"),
        (b"\xff\xfe1\x00 ", "neither text nor"),
        (b"\x89PNG\0\0\0", "neither text nor"),
        (b"\xd0\xcf\x11\xe0\0", ".xls"),
    ],
)
def test_doubts_are_refused_by_line_and_cause(refusal, text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("110\n101", "if line 1 is one number"),
        ("0 1 2\n1 0 1", "line 1 may be a header of numbers"),
        ("1 0\n0 1\n1 1", "--transpose"),
        ("4 3\n" + CLEAN, "line 1 says 4 x 3"),
    ],
)
def test_lesser_doubts_are_hints(read, text, hint):
    (given,) = read(text).hints
    assert hint in given


def test_market_split_keeps_y_apart(read, refusal):
    text = "# instance\n2 3\n4 5 6 9\n1 0 2 1\n"
    reading = read(text)
    assert (reading.code.tolist(), reading.target) == ([[4, 5, 6], [1, 0, 2]], (9, 1))
    assert "last column read as y" in reading.description
    assert "cannot be transposed" in refusal(text, transpose=True)


@pytest.mark.parametrize("label", ["slot 1\tmore", "<b>slot 1</b>&nbsp;"])
def test_one_separator_serves_the_whole_file(read, label):
    reading = read(f",a,b\n{label},1,0\nslot 2,0,1\nslot 3,1,1\n")
    assert reading.code.tolist() == [[1, 0], [0, 1], [1, 1]]


@pytest.mark.parametrize(
    "text",
    ["1,0,1\n0;1;1\n1;1;0", "1 5\n2,0\n3 1", "a 1 0 1\nb,0,1,1\nc,1,1,0", "1;0\n0 1\n1 1", "7\n1,5\n2"],
)
def test_a_line_with_another_separator_is_never_read_or_skipped(refusal, text):
    assert "line" in refusal(text)
