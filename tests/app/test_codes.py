import json

import numpy as np
import pytest

from sigcodes import InputError, bounds, construct, decode, encode

U = [1, 0, 1, 1, 0, 0]


def write(path, content):
    path.write_text(json.dumps(content) if isinstance(content, dict) else " ".join(map(str, content)))
    return path


@pytest.mark.parametrize("ending", ["json", "txt"])
@pytest.mark.parametrize("method", ["reed-solomon", "kronecker", "random", "best"])
def test_construct_encode_corrupt_decode(cli, tmp_path, method, ending):
    code = tmp_path / f"code.{ending}"
    built = cli("construct", method, "--users", 6, "--errors", 1, "--out", code, "--jobs", 1, "--json").json
    assert (built["n"], built["errors"], built["certified"]) == (6, 1, True)
    y = cli("encode", code, write(tmp_path / "u.txt", U), "--json").json["y"]
    y[-1] -= 10**30
    errors = ["--errors", 1] * (ending == "txt")
    decoded = cli("decode", code, write(tmp_path / "y.txt", y), *errors, "--jobs", 1, "--json")
    assert (decoded.status, decoded.json["u"], decoded.json["unique"]) == (0, U, True)
    assert decoded.json["e"] == [0] * (built["k"] - 1) + [-(10**30)]
    refused = cli("decode", code, tmp_path / "y.txt", "--errors", 0, "--jobs", 1, "--json")
    assert (refused.status, refused.json["u"]) == (1, None)


@pytest.mark.parametrize("style", [[], ["--json"]])
@pytest.mark.parametrize(
    ("method", "n", "t"), [("lindstrom", 1, 0), ("lindstrom", 30, 0), ("kronecker", 200, 3)]
)
def test_the_output_of_encode_is_an_input_of_decode(cli, tmp_path, method, n, t, style):
    code, y = tmp_path / "code.json", tmp_path / "y"
    assert cli("construct", method, "--users", n, "--errors", t, "--out", code).status == 0
    assert cli("verify", code).status == 0
    y.write_text(cli("encode", code, write(tmp_path / "u.txt", [1] * n), *style).out)
    assert cli("decode", code, y, "--json").json["u"] == [1] * n
    assert cli("decode", code, y).status == 0


def test_other_commands_read_a_code_file(cli, tmp_path):
    cli("construct", "reed-solomon", "--users", 6, "--errors", 1, "--out", tmp_path / "code.json")
    assert cli("certify", tmp_path / "code.json", "--errors", 1, "--jobs", 1).status == 0


def test_a_transposed_matrix(cli, tmp_path):
    (tmp_path / "m.txt").write_text("1 0\n2 0\n0 1\n")
    assert cli("encode", tmp_path / "m.txt", write(tmp_path / "u", [0, 1, 1]), "--transpose").out == "2 1\n"
    decoded = cli("decode", tmp_path / "m.txt", write(tmp_path / "y", [2, 1]), "--transpose", "--json")
    assert decoded.json["u"] == [0, 1, 1]
    assert decoded.json["read_as"] == "2 rows x 3 users (transposed)"


def test_a_hopeless_destination_is_refused_before_anything_is_built(cli, tmp_path, monkeypatch):
    monkeypatch.delattr("sigcodes.api.codes.construct")
    refused = cli("construct", "random", "--users", 6, "--out", tmp_path / "code.xlsx")
    assert refused.status == 2 and "choose the ending" in refused.err


def test_a_market_split_file_holds_its_own_y(cli, shared):
    path = shared / "published/market-split/ms_04_100_003.dat"
    u = cli("decode", path, "--jobs", 1, "--json").json["u"]
    lines = [line.split() for line in path.read_text().splitlines() if line.strip() and line[0] != "#"]
    rows = np.array(lines[1:], int)
    assert list(rows[:, :-1] @ u) == list(rows[:, -1])


def test_running_out_of_time_is_undecided(cli, tmp_path):
    rows = np.random.default_rng(0).integers(100, size=(12, 110))
    np.savetxt(tmp_path / "m.txt", rows, fmt="%d")
    y = write(tmp_path / "y.txt", rows.sum(axis=1) // 2)
    result = cli("decode", tmp_path / "m.txt", y, "--timeout", 0, "--json")
    assert (result.status, result.json["u"], result.json["stopped"]) == (3, None, "timeout")
    out = tmp_path / "code.json"
    result = cli("construct", "random", "--users", 14, "--errors", 1, "--timeout", 0, "--out", out, "--json")
    assert (result.status, result.json["errors"], out.exists()) == (3, None, False)


def test_an_uncertified_code_says_so(cli, tmp_path):
    result = cli("construct", "random", "--users", 200, "--errors", 2, "--out", tmp_path / "code.json")
    assert result.status == 0 and "NOT CERTIFIED" in result.out
    assert cli("verify", tmp_path / "code.json").status == 1


def test_uniqueness_does_not_rest_on_a_files_word():
    claim = {"kind": "construction", "k": 3, "n": 2, "q": 2, "errors": 1}
    recipe = {"method": "record", "users": 2, "rows": [[1, 1]] * 3}
    assert decode({"format": 1, "claim": claim, "recipe": recipe}, [1, 1, 1], jobs=1).unique is False


def test_past_its_guarantee_a_structured_code_is_searched():
    code = construct("reed-solomon", 6, 1)
    y = list(encode(code, U))
    y[0] += 50
    assert decode(code, y, 2).unique is None
    y[-1] += 50
    assert decode(code, y).u is None
    result = decode(code, y, 2, jobs=1)
    assert [a + b for a, b in zip(encode(code, result.u), result.e, strict=True)] == y


@pytest.mark.parametrize(
    ("part", "edit"),
    [
        ("claim", {"errors": 2}),
        ("claim", {"errors": "1"}),
        ("claim", {"k": 3}),
        ("recipe", {"prime": 9}),
        ("recipe", {"prime": None}),
        ("recipe", {"users": 10**30}),
        (None, {"recipe": []}),
        (None, {"matrix": [[1]]}),
        (None, {"format": 2}),
    ],
)
def test_an_edited_code_file_is_refused(cli, tmp_path, part, edit):
    code = construct("reed-solomon", 6, 1)
    document = code.certificate
    (document[part] if part else document).update(edit)
    path = write(tmp_path / "code.json", document)
    assert cli("decode", path, write(tmp_path / "y.txt", encode(code, U))).status == 2
    assert cli("verify", path).status in (1, 2)


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: construct("hamming", 4), "must be one of"),
        (lambda: construct("lindstrom", 4, 1), "corrects no errors"),
        (lambda: construct("best", 0), "at least 1"),
        (lambda: construct("random", 4, seed=-1), "seed"),
        (lambda: construct("best", 10**9), "too large"),
        (lambda: construct("random", 10**9), "too large"),
        (lambda: construct("reed-solomon", 5, 10**17), "too large"),
        (lambda: construct("kronecker", 10**9), "too small"),
        (lambda: bounds(10**30), "at most"),
        (lambda: bounds(4, alphabet=1), "at least 2"),
        (lambda: encode([[1, 2]], [1, 2]), "neither 0"),
        (lambda: encode([[1, 2]], [1]), "2 users"),
        (lambda: decode([[1, 2]], [1, 2]), "length 1"),
        (lambda: decode([[1, 2]], [1], -1), "at least 0"),
        (lambda: decode({}, [1]), "claim"),
    ],
)
def test_bad_requests(call, complaint):
    with pytest.raises(InputError, match=complaint):
        call()


def test_bounds_keep_asymptotic_terms_apart(cli):
    result = cli("bounds", "--users", 1024, "--errors", 5, "--alphabet", 1024, "--json").json
    assert result["lower"] == max(bound["length"] for bound in result["lower_bounds"])
    assert result["upper"] == min(bound["length"] for bound in result["upper_bounds"] if bound["length"])
    assert {term["name"]: term["value"] for term in result["asymptotic"]}["theorem-4"] < result["lower"]
    assert cli("bounds", "--users", 1).status == 0


def test_a_code_file_keeps_its_messages_through_encode_and_decode(cli, tmp_path):
    code, u = tmp_path / "code.json", [0, -2, 0, 0, 4] + [0] * 35
    flags = ["--users", 40, "--errors", 1, "--erasures", 1, "--messages=-2,0,2,4", "--active", 2]
    assert cli("construct", "best", *flags, "--out", code).status == cli("verify", code).status == 0
    y = cli("encode", code, write(tmp_path / "u.txt", u), "--json").json["y"]
    received = write(tmp_path / "y.txt", ["?", y[1] + 1, *y[2:]])
    decoded = cli("decode", code, received, "--json").json
    assert (decoded["u"], decoded["unique"], decoded["errors"], decoded["erasures"]) == (u, True, 1, 1)
    assert (decoded["messages"], decoded["active"], decoded["active_users"]) == ([-2, 0, 2, 4], 2, [2, 5])
    assert "2 sends -2, 5 sends 4" in cli("decode", code, received).out
    assert cli("decode", code, received, "--active", 1).status == 1
    assert "3 active users" in cli("encode", code, write(tmp_path / "u.txt", [2, *u[1:]])).err


@pytest.mark.parametrize(
    "flags",
    [["--messages", "1,2", "--active", 1], ["--messages", "0,1,3"], ["--messages", "0"], ["--active", 0]],
)
@pytest.mark.parametrize(
    "command",
    [
        "distance D",
        "certify D --errors 0",
        "encode D Y",
        "decode D Y",
        "bounds --users 5",
        "construct best --users 5 --out OUT",
    ],
)
def test_an_impossible_question_is_one_line(cli, root, tmp_path, command, flags):
    folder = root / "examples/pooling"
    files = {"D": folder / "design.csv", "Y": folder / "counts.csv", "OUT": tmp_path / "code.json"}
    finished = cli(*(files.get(word, word) for word in command.split()), *flags)
    assert (finished.status, finished.out, finished.err.count("\n")) == (2, "", 1)


def test_a_pooling_design_without_a_limit_draws_a_hint(cli, root):
    question = ["--errors", 0, "--timeout", 0]
    assert "--active" in cli("certify", root / "examples/pooling/design.csv", *question).err
    assert (
        "--active" not in cli("certify", root / "examples/pooling/design.csv", *question, "--active", 2).err
    )
    assert "--active" not in cli("certify", root / "examples/codes/7x12.txt", *question).err
