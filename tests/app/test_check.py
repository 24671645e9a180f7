import os
import signal

import pytest
import z3

import sigcodes
from sigcodes import InputError

UNPROVED = ["qnomial(2, n, 1) == n", "n=1.."]
FOR_Z3 = ["a/(b+c) + b/(a+c) + c/(a+b) >= 3/2", *(f"{name} in (0, oo)" for name in "abc")]


@pytest.mark.parametrize(
    ("arguments", "verdict", "witness", "status"),
    [
        (["log2(8) == 3"], "proved", None, 0),
        (["sqrt(n)^2 == n", "n=0..50"], "proved", None, 0),
        (["a*b > 0", "a=1..10^6", "b=1..10^6"], "proved", None, 0),
        (["0.1 + 0.2 == 0.3"], "proved", None, 0),
        (["-2^2 == -4"], "proved", None, 0),
        (["--n == n", "n=-2..2"], "proved", None, 0),
        (["qnomial(2, n, 1) == n", "n=1.."], "checked", None, 0),
        (["exp(pi*sqrt(163)) >= 262537412640768744"], "refuted", {}, 1),
        (["1/(n-3) < 2", "n=1..5"], "undefined", {"n": 3}, 1),
        (["1/(n-3) < 2", "n=1..5", "--where", "n != 3"], "proved", None, 0),
        (["n^2 > 1000", "n=1..", "--where", "n > 500"], "proved", None, 0),
        (["a + 2*b < 9", "a=0..9", "b=0..9"], "refuted", {"a": 0, "b": 5}, 1),
        (["a + 2*b < 9", "b=0..9", "a=0..9"], "refuted", {"b": 0, "a": 9}, 1),
        (["entropy(p) < 1", "0<p<1"], "refuted", {"p": "1/2"}, 1),
        (["ln(sqrt(2) + 1) == -ln(sqrt(2) - 1)"], "open", None, 3),
        (["qnomial(2, 2^2^n, 1) > 0", "n=1.."], "open", None, 3),
        (["n > 0", "n=1..9", "--timeout", "0"], "open", None, 3),
    ],
)
def test_verdicts_and_statuses(cli, arguments, verdict, witness, status):
    done = cli("check", *arguments, "--json")
    assert (done.json["verdict"], done.json["witness"], done.status) == (verdict, witness, status)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["n > 0", "n=5..1"], "no points"),
        (["n > 0", "n=1..5", "--where", "n > 5"], "no points"),
        (["n > 0", "n=1..", "--where", "n < 0"], "no points"),
        (["sin(9^9^9^9) > 0"], "too large"),
        (["max(2^9^387420489, pi^pi^pi^pi^pi) > n and n > 0", "n=1.."], "too large"),
        (["(10^9)! % 7 < n", "n=1..2"], "at n=1, a factorial is too large"),
        (["sum(i % 7, i=1..10^12) > 0"], "too many terms"),
        (["qnomial(2, 9, (a + b) % 7) > 0", "a=1..10^6", "b=1..10^6"], "more than 5,000,000 points"),
        (["n > 2", "n=1..5", "--where", "n > 2", "--where", "n < 5"], "--where is given twice"),
        (["n > 0", "n=1..5", "--wher", "n > 1"], "no option --wher"),
        (["n > 0", "n=1..5", "--where", "k > 1"], "in the condition at column 1"),
        (["sqroot(n) > 0", "n=1..5"], "there is no function sqroot; did you mean sqrt?"),
        (["bessel(n) > 0", "n=1..5"], "there is no function bessel; the nearest known name is"),
        ([""], "missing"),
    ],
)
def test_bad_input(cli, arguments, cause):
    done = cli("check", *arguments)
    assert (done.status, done.out) == (2, "")
    assert cause in done.err.splitlines()[0]


def test_a_counterexample_shows_both_sides_and_how_log_was_read(cli):
    out = cli("check", "log(n) < 2", "n=1..9").out
    assert out.startswith("refuted at n=4")
    assert "base 2" in out
    found = cli("check", "n^2 <= 2^n", "n=1..9", "--json").json
    assert (found["counterexample"]["left"], found["counterexample"]["right"], found["notes"]) == (
        "9",
        "8",
        [],
    )


def test_strict_takes_a_check_for_undecided(cli):
    assert cli("check", *UNPROVED, "--strict").status == 3
    assert [cli("check", x, "n=1..", "--strict").status for x in ("n > 0", "n > 1")] == [0, 1]


def test_checked_says_what_was_tried_and_that_no_proof_was_found(cli):
    labels = {line[:13].strip() for line in cli("check", *UNPROVED).out.splitlines()}
    assert {"Sweep", "Sampling", "No proof", "Trusts"} <= labels


@pytest.mark.parametrize(
    ("arguments", "trust", "words"),
    [
        (["n > 0", "n=1..9"], ["evaluation"], "exact evaluation"),
        (["n > 1", "n=1..9"], ["checker"], "the independent checker"),
        (FOR_Z3, ["solver"], "Z3"),
    ],
)
def test_a_verdict_says_what_it_trusts(cli, arguments, trust, words):
    found = cli("check", *arguments, "--json").json
    assert (found["trust"], found["assumes"]) == (trust, [])
    assert f"  Trusts     {words}" in cli("check", *arguments).out.splitlines()


def test_a_proof_is_shown_as_its_steps(cli):
    (step,) = cli("check", *FOR_Z3, "--json").json["evidence"][-1]["steps"]
    assert f"Proof      {step['rule']}: {step['says'][:20]}" in cli("check", *FOR_Z3).out


def test_the_certificate_of_a_witness(cli, tmp_path):
    assert cli("check", "n^2 <= 2^n", "n=1..9", "--certificate", tmp_path / "c.json").status == 1
    assert "false at n=3" in sigcodes.verify(tmp_path / "c.json").statement
    assert sigcodes.verify(sigcodes.check("n^2 <= 2^n", "n=1..9").certificate)


def test_a_proof_by_z3_leaves_its_script(cli, tmp_path):
    done = cli("check", *FOR_Z3, "--certificate", tmp_path / "c.json")
    assert [path.name for path in tmp_path.iterdir()] == ["c.1.smt2"] and "c.1.smt2" in done.err
    solver = z3.Solver()
    solver.from_file(str(tmp_path / "c.1.smt2"))
    assert solver.check() == z3.unsat


@pytest.mark.parametrize("arguments", [UNPROVED, ["n > 0", "n=1..9"]])
def test_without_a_certificate_the_file_is_left_alone(cli, tmp_path, arguments):
    (tmp_path / "c.json").write_text("kept")
    done = cli("check", *arguments, "--certificate", tmp_path / "c.json")
    assert (done.status, (tmp_path / "c.json").read_text()) == (0, "kept") and "not written" in done.err
    assert cli("check", *arguments, "--certificate", tmp_path / "absent" / "c.json").status == 2


def test_a_stopped_sweep_says_how_far_it_came():
    def stop_halfway(_, done):
        if done >= 0.5:
            raise KeyboardInterrupt

    result = sigcodes.check("n > 0", "n=1..1000", progress=stop_halfway)
    assert (result.verdict, result.trust) == ("open", ()) and "first 500 points" in result.reason


def test_a_typo_is_pointed_at(cli):
    assert cli("check", "n < 2?", "n=1..9").err.splitlines()[1:] == ["  n < 2?", "       ^"]


def test_the_text_is_never_run(cli, tmp_path):
    assert cli("check", f"open('{tmp_path}/made', 'w') == 1").status == 2
    assert not list(tmp_path.iterdir())


def test_ctrl_c_leaves_it_open():
    result = sigcodes.check("n > 0", "n=1..9999", progress=lambda *_: os.kill(os.getpid(), signal.SIGINT))
    assert (result.verdict, result.interrupted) == ("open", True)


def test_only_a_statement_that_holds_is_true():
    assert sigcodes.check("n > 0", "n=1..9")
    assert not sigcodes.check("n > 1", "n=1..9")
    assert not sigcodes.check("n > 0", "n=1..9", timeout=0)


def test_the_api_takes_text():
    for arguments in ([True], ["n > 0", range(3)]):
        with pytest.raises(InputError, match="text"):
            sigcodes.check(*arguments)
