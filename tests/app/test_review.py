"""The command, on papers whose slips, true links and traps are listed in a model-labelled key."""

import json
from functools import cache

import pytest

import sigcodes


@cache
def reviewed(path):
    return sigcodes.review(path)


@pytest.fixture
def write(tmp_path):
    def written(text, name="paper.tex"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return written


@pytest.mark.slow
def test_it_finds_the_planted_slips_and_raises_no_trap(root):
    key = json.loads((root / "tests/fixtures/review/key.json").read_text())
    found = reviewed(root / "tests/fixtures/review/paper.tex")
    suspects, proved = ({each.line for each in kind} for kind in (found.suspects, found.proved))
    assert suspects <= {each["line"] for each in key["slips"]}
    assert len(suspects) >= 5
    assert proved <= set(key["true"])
    assert len(proved) >= 28


def test_the_json_and_the_status(cli, write):
    path = write("Let $0 < p < 1$.\nThen $\\Pr[A] = p - p^2\n= p(1+p)\n> 0$.")
    done = cli("review", path, "--json")
    assert done.status == 1
    [suspect], [proved] = done.json["suspects"], done.json["proved"]
    assert (suspect["file"], suspect["line"], proved["line"]) == (str(path), 3, 4)
    assert suspect["witness"] == {"p": "1/2"}
    assert suspect["assumed"] == proved["assumed"] == [{"text": "0 < p < 1", "file": str(path), "line": 1}]
    assert [each["result"] for each in done.json["untested"]] == ["condition", "condition", "unread"]
    assert all(each["reason"] and each["statement"] for each in done.json["untested"])
    assert all(hasattr(sigcodes.review(path), key) for key in done.json.keys() - {"format"})


def test_no_suspects_is_not_called_right(cli, write):
    done = cli("review", write(r"We have $\Pr[A] \le \Pr[B]$."))
    assert done.status == 0
    assert "1 untested" in done.out
    assert "does not mean that the paper is right" in done.out


def test_a_missing_paper_is_bad_input(cli, tmp_path):
    done = cli("review", tmp_path / "none.tex")
    assert (done.status, done.err.count("\n")) == (2, 1)


def test_a_missing_input_is_only_a_warning(write):
    found = sigcodes.review(write("\\input{gone}\nSo $2 + 2 = 4$."))
    assert len(found.proved) == len(found.warnings) == 1
    assert "gone" in found.warnings[0]
