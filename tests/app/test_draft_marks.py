"""Marks as authors write them: some unreadable, some out of TeX's way, some on part of a chain."""

import pytest

import sigcodes
from sigcodes import InputError

pytest_plugins = ["pytester"]

PARTIAL = "% sigcodes claim p: n=1..9\n$\\Pr[\\text{error}] \\le n^2 \\le 2^n \\le 3^n$\n"


@pytest.fixture
def write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda text: (tmp_path / "d.tex").write_text(text) and "d.tex"


def verdicts(found):
    return {each.id: each.verdict for each in found.claims}


@pytest.mark.parametrize("side", [r"\Pr[\text{error}]", r"|\mathcal{C}|"])
def test_the_readable_links_of_a_chain_are_decided(write, side):
    found = sigcodes.audit(claims=write(PARTIAL.replace(r"\Pr[\text{error}]", side)))
    assert verdicts(found) == {"p": "open", "p/step-1": "open", "p/step-2": "refuted", "p/step-3": "proved"}
    assert found["p/step-1"].reason.startswith("It is not read: ")


@pytest.mark.parametrize(
    ("part", "passed", "failed"),
    [
        ("", 1, 3),
        ("expect step-1 open", 3, 1),
        ("expect open", 2, 1),
        ("steps 3", 1, 0),
        ("steps 2, 3", 1, 2),
    ],
)
def test_pytest_passes_an_unread_link_only_if_it_is_told_to(pytester, part, passed, failed):
    pytester.makefile(".tex", d=PARTIAL.replace("1..9", f"1..9; {part}"))
    pytester.runpytest_inprocess("d.tex").assert_outcomes(passed=passed, failed=failed)


MISTAKEN = r"""% sigcodes claim a: n=1..9
$n \le m$
% sigcodes claim b: n=1..9
$n^2 \le 2^n$
% sigcodes claim c: n=1..9; where n > 9
$n > 0$
% sigcodes claim: n=1..9
$n > 0$
% sigcodes claim d: n=1..9; rests on a
$n > 0$
% sigcodes claim e: n=1..9; rests on z
$n > 0$
"""


def test_every_unreadable_mark_is_reported_and_the_rest_are_decided(write, cli):
    finished = cli("audit", "--claims", write(MISTAKEN), "--json")
    places = [line.split(":")[2] for line in finished.err.splitlines()]
    assert (finished.status, sorted(places, key=int)) == (2, ["2", "6", "7", "11"])
    found = {each["id"]: each["verdict"] for each in finished.json["claims"]}
    assert found == {"a": "open", "b": "refuted", "c": "open", "d": "proved", "e": "open"}
    assert len(finished.json["errors"]) == 4
    assert [cli("claim", name, "--claims", "d.tex").status for name in "abc"] == [2, 0, 2]


def test_an_unreadable_mark_fails_pytest_whatever_it_expects(pytester):
    pytester.makefile(".tex", d=MISTAKEN.replace("1..9", "1..9; expect open", 3))
    pytester.runpytest_inprocess("d.tex").assert_outcomes(passed=1, failed=5)


@pytest.mark.parametrize(
    "define",
    [
        r"% sigcodes define: \log x = \ln x +",
        r"% sigcodes defne: \log x = \ln x",
        "% sigcodes define: \\log x = \\ln x\n% where x > 1",
        "$x\n% sigcodes define: \\log x = \\ln x\n$",
    ],
)
def test_a_symbol_whose_define_is_lost_has_no_other_meaning(write, define):
    marks = "% sigcodes claim a: n=2..9\n$\\log n > \\ln n$\n% sigcodes claim b: n=2..9\n$n > \\ln n$"
    with pytest.raises(InputError) as error:
        sigcodes.audit(claims=write(f"{define}\n{marks}"))
    assert verdicts(error.value.audit) == {"a": "open", "b": "proved"}


def test_a_mark_reaches_any_formula_of_a_line(write):
    marks = "".join(f"% sigcodes claim f{k}: n=1..9; formula {k}\n" for k in (3, 2, 1, 4))
    with pytest.raises(InputError, match="f4 marks formula 4, but line 5 has only 3") as error:
        sigcodes.audit(claims=write(marks + "If $n > 0$ then $n > 1$ and \\[ n >\n 2 \\] $n > 3$"))
    assert [each.statement for each in error.value.audit.claims[:3]] == ["n > 2", "n > 1", "n > 0"]


def test_a_define_in_a_mark_holds_for_that_claim_alone(write):
    marks = "% sigcodes claim a: p in (0, 1); define q = 1-p; where q > 0\n% sigcodes claim b: p in (0, 1)\n"
    found = sigcodes.audit(claims=write(f"% sigcodes define: q = 1\n{marks}$p + q = 1$"))
    assert verdicts(found) == {"a": "proved", "b": "refuted"}


def test_every_mark_that_tex_does_not_reach_is_reported(write, cli):
    mark = "% sigcodes claim {}: n=1..9\n$n < 0$\n".format
    text = f"\\iffalse\n{mark('a')}\\fi\\begin{{comment}}\n{mark('b')}\\end{{comment}}"
    text += f"\\def\\x{{\n{mark('c')}}}\n"
    text += f"% sigcodes is a tool\n{mark('d')}\\end{{document}}\n{mark('e')}"
    finished = cli("audit", "--claims", write(text))
    passed = [line for line in finished.out.splitlines() if "is passed over" in line]
    assert (finished.status, sorted(int(line.split(":")[1]) for line in passed)) == (0, [2, 5, 8, 11, 15])
    assert "d.tex:2: this comment is passed over: the conditional in line 1 skips it." in passed
    assert len(cli("audit", "--claims", "d.tex", "--json").json["unchecked"]) == 5


def test_a_broken_chain_is_shown_whole_and_headed_by_its_break(write, cli, tmp_path):
    finished = cli(
        "audit", "--claims", write("% sigcodes claim a: n=1..9\n$2^n \\le n! \\le 3^n$"), "--out", "r"
    )
    assert [" ".join(line.split()) for line in finished.out.splitlines()[2:4]] == [
        "broken a: 2^n <= factorial(n) <= 3^n",
        "it breaks at step-1, step-2; from end to end, 2^n <= 3^n is proved",
    ]
    for name in ("audit.md", "index.html"):
        report = (tmp_path / "r" / name).read_text()
        assert "0 of 1 proved" in report
        assert "it breaks at step-1, step-2" in report
    whole = cli("audit", "--claims", "d.tex", "--json").json["claims"][0]
    assert (whole["verdict"], whole["statement"], "chain" in whole) == ("proved", "2^n <= 3^n", False)
