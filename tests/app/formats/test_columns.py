"""A reading accounts for every column and heading, or the file is refused with the flags that settle it."""

import csv
import io
import json
import random

import numpy as np
import openpyxl
import pytest
import scipy.io
import scipy.sparse

from sigcodes import InputError, read_code
from sigcodes.formats.request import Layout

DESIGN = [[1, 1, 0, 0], [1, 0, 1, 0], [0, 1, 1, 1]]
MATRIX = "P1,1,1,0,0{}\nP2,1,0,1,0{}\nP3,0,1,1,1{}"
LISTS = "S1,P1 P2{}\nS2,P1 P3{}\nS3,P2 P3{}\nS4,P3{}"
NAMED = {"users_in": "sample", "rows_in": "pool"}


def pairs(header, *extra):
    names = ["S1,P1", "S1,P2", "S2,P1", "S2,P3", "S3,P2", "S3,P3", "S4,P3"]
    return "\n".join([header, *map(",".join, zip(names, *extra, strict=True))])


def test_samples(cli, root):
    folder = root / "tests/fixtures/tables"
    for name, right in json.loads((folder / "expected.json").read_text()).items():
        for flags in (right["flags"], []):
            result = cli("distance", folder / name, *flags, "--json")
            if name == "pick_list.csv" and not flags:
                assert result.status == 2 and "--users-in and --rows-in" in result.err
            else:
                assert [result.json[key] for key in ("k", "n", "warnings")] == [6, 10, []], name
        names = dict(zip(("users_in", "rows_in"), right["flags"][1::2], strict=False))
        assert sum(map(sum, read_code(folder / name, **names).rows)) == right["ones"]


def test_a_doubt_stands_beside_the_verdict(cli, root, saved):
    path = root / "tests/fixtures/tables/index_lists.json"
    for command in (["distance", path], ["certify", path, "--errors", 0], ["decode", path, saved("0 " * 10)]):
        doubt = cli(*command, "--json").json["warnings"][0]
        assert "--layout by-user" in doubt and f"\nwarning: {doubt}\n" in cli(*command).out
    code, u = saved("1 0 0\n0 1 1", "m.txt"), saved("u3,1\nu1,0\nu2,0", "u.csv")
    assert "order of the numbers" in cli("encode", code, u, "--json").json["warnings"][0]


@pytest.mark.parametrize(
    "text",
    [
        "sample,pools,barcode\n" + LISTS.format(",BC1", ",BC2", ",BC3", ",BC4"),
        "sample,pools,barcode\n" + LISTS.format(",7001", ",7002", ",7003", ",7004"),
        "sample,pools,result\n" + LISTS.format(",pos", ",neg", ",neg", ",neg"),
        "pools,sample\nP1 P2,S1\nP1 P3,S2\nP2 P3,S3\nP3,S4",
        "pool,sample\nP1 P2,S1\nP1 P3,S2\nP2 P3,S3\nP3,S4",
        "samples,pool\nS1 S2,P1\nS1 S3,P2\nS2 S3 S4,P3",
        "sample,pools\nS1,P1;P2\nS2,P1;P3\nS3,P2;P3\nS4,P3",
        "well,pools\nA1,1,2\nA2,1,3\nA3,2,3\nA4,3",
        "sample,pools\nS1,A B\nS2,A C\nS3,B C\nS4,C",
        "sample,pools\nS1,P1,P2\nS2,P1,P3\nS3,P2,P3\nS4,P3",
        "sample\tpools\nS1\t['P1', 'P2']\nS2\t['P1', 'P3']\nS3\t['P2', 'P3']\nS4\t['P3']",
        'sample,pools\n"Lee, A",P1 P2\n"Lee, B",P1 P3\n"Wu, A",P2 P3\n"Wu, B",P3',
        "sample,first pool,second pool\nS1,P1,P2\nS2,P1,P3\nS3,P2,P3\nS4,P3,",
        "Samples and pools\nS1 P1 P2\nS2 P1 P3\nS3 P2 P3\nS4 P3",
        pairs("sample,pool,plate", "1111111"),
        pairs("sample,pool,result", "ynynnnn"),
        "pool,Sample #1,Sample #2,Sample #3,Sample #4\n" + MATRIX.format("", "", ""),
        'pool,"a # b",c#,d %,e//f\n' + MATRIX.format("", "", ""),
        "pool,Plate A,Plate B,run_a,positive control\n" + MATRIX.format("", "", ""),
        "pool,#1,#2,#3,#4\n" + MATRIX.format("", "", ""),
        "# made today, by me\npool,a,b,c,d\n" + MATRIX.format(" # one, two", "", " % three"),
        "1,1,0,0 # a, b\n1,0,1,0 # c, d\n0,1,1,1 # e, f",
        "1\t1\t0\t0\t# a\n1\t0\t1\t0\n0\t1\t1\t1",
        "Pool #1 1 1 0 0\nPool #2 1 0 1 0\nPool #3 0 1 1 1",
        "Pool #1: 1, 2\nPool #2: 1, 3\nPool #3: 2, 3, 4",
        "pool,a,b,c,d\n#1,1,1,0,0\n#2,1,0,1,0\n#3,0,1,1,1",
        "pool,samples\nP1,#1 #2\nP2,#1 #3\nP3,#2 #3 #4",
        'sample,pools\n"S1 # old",P1 P2\nS2 #rerun,P1 P3\nS3 50 %,P2 P3\nS4,P3',
    ],
)
def test_forms_that_leave_no_doubt(read, text):
    reading = read(text)
    assert (reading.code.tolist(), reading.hints) == (DESIGN, ())


@pytest.mark.parametrize(
    ("text", "users_in", "rows_in"),
    [
        ("sample,pools,lab\n" + LISTS.format(",x", ",y", ",x", ",x"), "sample", "pools"),
        (pairs("sample,pool,tip", "1212121"), "Sample", "POOL"),
        (pairs("sample,pool,volume", "5555557"), "sample", "pool"),
        ("Run 7\nfrom,to,uL\n" + pairs("", "5555555"), "from", "to"),
        ("sample,one,two,bc\nS1,1,2,7\nS2,1,3,8\nS3,2,3,9\nS4,3,,6", "sample", "one,two"),
        ("plate,well,pools\n1,A1,1 2\n1,A2,1 3\n2,A1,2 3\n2,A2,3", "plate+well", "pools"),
        ("sample,plate,wells\nS1,X,A1 A2\nS2,X,A1 A3\nS3,X,A2 A3\nS4,X,A3", "sample", "plate+wells"),
        ("Pool #,n,Inhalt\n1,2,S1 S2\n2,2,S1 S3\n3,3,S2 S3 S4", "Inhalt", "Pool #"),
    ],
)
def test_named_columns(read, text, users_in, rows_in):
    reading = read(text, users_in=users_in, rows_in=rows_in)
    assert (reading.code.tolist(), reading.hints) == (DESIGN, ())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "sample,pools,plate\n" + LISTS.format(",1", ",1", ",2", ",2"),
            "--rows-in 'pools'",
        ),
        (pairs("sample,pool,used", "1101111"), "the column 'used' may be part of the design"),
        (pairs("sample,pool,weight", "7788996"), "may hold the entries, or describe"),
        ("sample,pool 1,pool 2,bc\nS1,1,2,7\nS2,1,3,8\nS3,2,3,9\nS4,3,4,5", "'bc' may not list rows"),
        ("pool,samples,n samples\nP1,1 2,3\nP2,1 3,4\nP3,2 3 4,1", "--users-in and --rows-in"),
        (LISTS.format(",BC1", ",BC2", ",BC3", ",BC4").replace("S", "user"), "more than one list"),
        ("user1,P1,P2,x1\nuser2,P1,P3,x2\nuser3,P2,P3,x3", "add a"),
        ("sample,pools\nS1,P1/P2\nS2,P1/P3\nS3,P2/P3", "may be one row or several"),
        ("pool,samples\nP1,ann bob\nP2,ann cy\nP3,bob cy di", "may be one user or several"),
        ("sample,pools\nS1,P1P2\nS2,P1P3\nS3,P2P3", "may be one row or several"),
        ("sample,pools\nS1,1,2,901\nS2,1,3,902\nS3,2,3,903", "line 2 has 4 cells under 2 headings"),
        ("sample,pool1,pool2,\nS1,1,2,7\nS2,1,3,8\nS3,2,3,4\nS4,3,5,6", "column 4 has no heading"),
        ("pool,S1,S2,S3,S4,\n" + MATRIX.format(",1", ",0", ",1"), "5 headings, but there are 6 columns"),
        ("pool,count\nP1,5\nP2,7\nP3,4", "a list and not a matrix"),
        ("pool,samples\nP1,5\nP2,7\nP3,4", "may count or name them"),
        ("sample,pool\nS1,P1,P2\nS2,P1,P3\nS3,P2,P3", "line 2 has 3 cells under 2 headings"),
        ("sample,pool\nS1,P1\nS2,p01\nS2,P2", "may be one row or two"),
        ("sample\tpools\nS1\t1,0\nS2\t1,2\nS3\t0,2", "line 2: 1,0 may be one number or two"),
        ("from,to,uL\n" + pairs("", "5555555"), "--users-in and --rows-in"),
        ("pool,S1,S2,S3,S4,result\n" + MATRIX.format(",1", ",0", ",1"), "the column 'result' may be no part"),
        ("pool,S1,S2,S3,S4,Menge\n" + MATRIX.format(",2", ",2", ",3"), "the column 'Menge' may be no part"),
        ("pool,a,b,c,d\n" + MATRIX.format("", "", "\nVolume (uL),5,5,5,5"), "the line 'Volume (uL)'"),
    ],
)
def test_what_is_not_accounted_for_is_refused(refusal, text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    ("text", "options", "doubt"),
    [
        (pairs("sample,pool,note", ["", "", "skip", "", "", "", ""]), {}, "'note' was ignored"),
        (pairs("sample,pool,volume", "5555555"), {}, "gave the entries"),
        (pairs("sample,pool,x", "1122334"), {}, "gave the entries"),
        ("1 1 0 0 2\n1 0 1 0 2\n0 1 1 1 3", {}, "the last column may hold totals"),
        ("pool,S1,S2,S3,S4,S1\n" + MATRIX.format(",1", ",0", ",1"), {}, "'S1' is used twice"),
        ("1 1 0 0\n1 0 1 0\n\n0 1 1 1\n1 0 0 1", {}, "line 4 may start a second table"),
        (pairs("sample,pool,plate", "1121121"), NAMED, "'plate' was ignored"),
        (pairs("sample,pool,used", "1101111"), NAMED, "'used' was ignored"),
        ("sample,pools\nS1,P1 P2\nS2,P1-P3\nS3,P2 P3", {}, "different kinds"),
        ("sample,pools\nS1,P1 P2 # old\nS2,P1 P3\nS3,P2 P3", {}, "the end of line 2 was skipped"),
        ("sample,pools\nS1,P1 P2\n#2,P1 P3\nS3,P2 P3", {}, "line 3 was skipped"),
        ("pool,S1,S2,S3,S4,NTC\n" + MATRIX.format(",1", ",0", ",1"), {}, "'NTC' is unlike the others"),
        (
            "sample,a,b\n" + "".join(f"S{j},{j % 3},{j // 3}\n" for j in range(12)),
            {},
            "may name rows",
        ),
    ],
)
def test_doubts(read, text, options, doubt):
    assert any(doubt in hint for hint in read(text, **options).hints)


def test_a_first_user_in_no_pool_is_no_title(read):
    assert read("S1\nS2,P1,P2\nS3,P1,P3\nS4,P2,P3").code.rows[0] == (0, 1, 1, 0)


def test_a_stray_column_is_kept_on_request(read):
    text = "pool,S1,S2,S3,S4,result\n" + MATRIX.format(",1", ",0", ",1")
    assert read(text, layout=Layout.MATRIX).code.n == 5


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"users_in": "sample"}, "give both users_in and rows_in"),
        (NAMED | {"rows_in": "pol"}, "no column headed 'pol'; line 1 has 'sample', 'pool'"),
        (NAMED | {"rows_in": "sample"}, "named twice"),
        (NAMED | {"transpose": True}, "no use for"),
        (NAMED | {"rows_in": 2}, "rows_in must be a name"),
        ({}, "pass users_in='sample' rows_in='pool'"),
    ],
)
def test_keywords(saved, options, cause):
    with pytest.raises(InputError, match=cause):
        read_code(saved(pairs("sample,pool,tip", "1212121")), **options)


def test_a_sheet_of_names_is_not_overlooked(read):
    workbook = openpyxl.Workbook()
    for title, text in {"Counts": "pool,n\n1,0\n2,1\n3,1", "Design": pairs("sample,pool")}.items():
        sheet = workbook.create_sheet(title)
        for line in text.splitlines():
            sheet.append(line.split(","))
    workbook.save(file := io.BytesIO())
    assert "sheet 'Design' holds a design too" in read(file.getvalue()).hints[0]
    assert read(file.getvalue(), **NAMED).code.tolist() == DESIGN


@pytest.mark.parametrize("form", [np.asarray, scipy.sparse.coo_array])
def test_scipys_unsigned_integers(read, form):
    scipy.io.mmwrite(file := io.BytesIO(), form(np.array(DESIGN, dtype=np.uint32)))
    assert b"unsigned-integer" in file.getvalue() and read(file.getvalue()).code.tolist() == DESIGN


def saved_design(draw):
    """A random design as a laboratory may save it: the text, its pairs of names, and the two headings."""
    k, n = draw.randint(4, 7), draw.randint(8, 12)
    user = draw.choice(["S{}", "{}", "Sample {}", "sample_{}", "S#{}", "A{}", "Patient #{}"]).format
    pool = draw.choice(["P{}", "{}", "Pool {}", "pool{}", "Pool #{}", "B{}"]).format
    ones = {(user(j + 1), pool(i + 1)) for j in range(n) for i in {j % k, *draw.sample(range(k), 2)}}
    headings = [draw.choice(["sample", "Sample ID", "specimen", "Sample #", "Probe"])]
    headings.append(draw.choice(["pool", "Pool ID", "test", "Pool #", "Ziel"]))
    lines = [list(pair) for pair in sorted(ones)]
    if (side := draw.choice([0, 1, None])) is not None:
        gap = draw.choice([" ", ", ", ";", "; ", "|", ","])
        owners = sorted({pair[1 - side] for pair in ones})
        lists = {one: gap.join(p[side] for p in sorted(ones) if p[1 - side] == one) for one in owners}
        lines = [[one, members] if side else [members, one] for one, members in lists.items()]
        headings[side] += draw.choice(["", "s"]) * headings[side][-1].isalpha()
    extras = {
        "barcode": lambda i: f"BC{1000 + 7 * i}",
        "ID": lambda i: 5000 + 7 * i,
        "Nr": lambda i: i + 1,
        "uL": lambda i: 15,
        "Ct": lambda i: draw.randint(20, 40),
        "result": lambda i: draw.choice(["pos", "neg"]),
        "Befund": lambda i: draw.randint(0, 1),
        "note": lambda i: draw.choice(["", "", "see #4", "ok, fine"]),
        "time": lambda i: f"10:{i + 10}",
        "# of tips": lambda i: draw.randint(2, 3),
    }
    chosen = draw.sample(sorted(extras), draw.randint(0, 2))
    table = [
        headings + chosen,
        *(line + [extras[name](i) for name in chosen] for i, line in enumerate(lines)),
    ]
    order = draw.sample(range(len(table[0])), len(table[0]))
    if table[0][order[0]].startswith("#"):
        order.reverse()
    quoting = draw.choice([csv.QUOTE_MINIMAL, csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    writer = csv.writer(text := io.StringIO(), delimiter=draw.choice(",;\t"), quoting=quoting)
    writer.writerows([line[i] for i in order] for line in table)
    return draw.choice(["", "", "My design\n\n"]) + text.getvalue(), ones, headings


def pairs_in(reading):
    users, rows = reading.labels.users, reading.labels.rows
    entries = [(i, j, x) for i, row in enumerate(reading.code.rows) for j, x in enumerate(row) if x]
    return users and rows and {(users[j], rows[i]) if x == 1 else None for i, j, x in entries}


def test_saved_designs_are_read_rightly_or_offer_the_flags(read):
    for seed in range(400):
        text, ones, (users_in, rows_in) = saved_design(random.Random(seed))
        assert pairs_in(read(text, users_in=users_in, rows_in=rows_in)) == ones, text
        try:
            reading = read(text)
        except InputError as error:
            assert "--users-in" in str(error), text
        else:
            assert pairs_in(reading) == ones or reading.hints, text
