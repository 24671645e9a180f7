import json
from math import comb

import pytest
import sympy

import sigcodes

GOOD = 'Claim("a", "n^2 >= n", over="n=0..20")'
UNPROVED = 'Claim("a", "qnomial(2, n, 1) == n", over={"n": Integers(1, sweep=20)}, samples=0)'


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Write claims.py, whose first claim is on line 2."""
    monkeypatch.chdir(tmp_path)

    def written(*lines):
        (tmp_path / "claims.py").write_text("\n".join(["from sigcodes import *", *lines]))
        return "claims.py"

    return written


def test_a_file_gets_the_papers_reports(cli, write, tmp_path):
    (tmp_path / "neighbour_of_claims.py").write_text("TOP = 5")
    path = write(
        "from neighbour_of_claims import TOP",
        "print('chatter')",
        "assert check('1 < 2')",
        "for k in (9, 2): Claim(f'below/{k}', f'n < {k}', over=f'n=1..{TOP}')",
        "Claim('b', corrects(lambda k: [[1]] * k, errors=1), over='k=3..5', rests_on=['below/2'])",
    )
    done = cli("audit", "--claims", path, "--out", "report", "--json")
    found = [(each["id"], each["verdict"], each["blames"]) for each in done.json["claims"]]
    assert found == [("below/9", "proved", []), ("below/2", "refuted", []), ("b", "proved", ["below/2"])]
    assert done.status == 0
    assert json.loads((tmp_path / "report/audit.json").read_text()) == done.json
    assert sigcodes.verify("report/certificates/below/2.json")
    assert cli("claim", "b", "k=3", "--claims", path, "--json").json["outcome"] == "holds"
    assert cli("claim", "b", "--claims", path, "--json").json["blames"] == ["below/2"]


def test_a_list_called_claims_chooses_among_them(write):
    path = write(f"CLAIMS = [{GOOD}]", 'Claim("draft", "1 > 2")')
    assert [each.id for each in sigcodes.audit(claims=path).claims] == ["a"]


@pytest.mark.parametrize(
    ("lines", "start"),
    [
        ([GOOD, "Claim('b', "], "claims.py:3: this is not valid Python"),
        (["Clam()"], "claims.py:2: NameError"),
        (["raise SystemExit(0)"], "claims.py:2: SystemExit"),
        (["Claim('a', '2? > 0', over='n=1..')"], "claims.py:2: a: in the statement at column 2"),
        (["Claim('a', lambda n: True)"], "claims.py:2: a: expected text"),
        (["Claim('a', '1 > 0', expect='false')"], "claims.py:2: a: expect is one of"),
        ([GOOD, GOOD], "claims.py:3: two claims have the id a"),
        ([GOOD, "Claim('b', '1 > 0', rests_on=['c'])"], "claims.py:3: b refers to c"),
        (["Claim('a', '1 > 0', rests_on=['a'])"], "claims.py:2: claims rest on each other in a circle"),
        (["Claim('a', 'n > 0', over='n=2..1')"], "claims.py:2: a: the domain n=2..1 has no points"),
        (
            ["f = lambda n: 1 / n > 0", "Claim('a', Predicate('', f), over='n=0..1')"],
            "claims.py:2: a: at n=0, Zero",
        ),
        (["Claim('a', Predicate('', lambda m: True), over='n=0..1')"], "claims.py:2: a: at n=0, TypeError"),
        (["Claim('a', Predicate('', lambda: None))"], "claims.py:2: a: the predicate must return"),
        (["Claim('a', corrects(lambda: [[0.5]], errors=0))"], "claims.py:2: a: "),
        (["CLAIMS = 3"], "claims.py: CLAIMS must be a list"),
        ([], "claims.py: there are no claims"),
    ],
)
def test_a_mistake_is_one_line_that_says_where(cli, write, lines, start):
    done = cli("audit", "--claims", write(*lines))
    assert (done.status, len(done.err.splitlines())) == (2, 1)
    assert done.err.startswith(f"error: {start}")


def test_a_missing_file(cli, tmp_path):
    assert "no such file" in cli("audit", "--claims", tmp_path / "absent.py").err


def test_the_timeout_breaks_into_a_predicate_that_never_returns(cli, write, monkeypatch):
    monkeypatch.setattr("sigcodes.proofs.statements.claims.auditing._GRACE_SECONDS", 0.1)
    path = write("import time", "Claim('a', Predicate('', lambda: time.sleep(10**6)))")
    assert cli("audit", "--claims", path, "--timeout", 0.1).status == 3


@pytest.mark.parametrize(
    ("before", "after", "kinds", "status"),
    [
        (GOOD, GOOD.replace("n^2 >= n", "n**2>=n"), [], 0),
        (GOOD, GOOD.replace("n^2 >= n", "(n^2) >= 1*n"), [], 0),
        (GOOD, GOOD.replace(">=", ">"), ["verdict", "statement"], 1),
        (GOOD, GOOD.replace(">= n", ">= 0"), ["statement"], 1),
        (GOOD, GOOD.replace("0..20", "0..19"), ["range"], 1),
        (GOOD, GOOD.replace("0..20", "1..99"), ["range"], 1),
        (GOOD, GOOD.replace(")", ', where="n > 3")'), ["range"], 1),
        (GOOD, GOOD.replace("0..20", "-1.."), ["widened"], 0),
        (GOOD, GOOD.replace('"a"', '"b"'), ["added", "vanished"], 1),
        (GOOD, f'{GOOD}; Claim("b", "1 > 0")', ["added"], 0),
        (UNPROVED, UNPROVED.replace("20", "10"), ["sweep"], 1),
        (UNPROVED, UNPROVED.replace("20", "30"), [], 0),
    ],
)
def test_changes_since_a_baseline(cli, write, before, after, kinds, status):
    with open("audit.json", "w") as baseline:
        baseline.write(cli("audit", "--claims", write(before), "--json").out)
    done = cli("audit", "--claims", write(after), "--baseline", "audit.json", "--json")
    assert ([change["kind"] for change in done.json["changes"]], done.status) == (kinds, status)
    assert cli("audit", "--claims", "claims.py", "--baseline", "audit.json").status == status


def test_a_baseline_of_release_1_knows_its_sympy_statements(tmp_path):
    a, q, w, x = sympy.symbols("a q w x")
    over = {a: range(1, 3), q: range(2, 4), w: range(3), x: sigcodes.Integers(1, 4 * a / q**w)}
    claim = sigcodes.Claim("a", a / q**w <= 2 * x ** sympy.sqrt(a), over=over, where=w / q**a < 1)
    printed = {
        "statement": "a/q^w <= 2*x^(sqrt(a))",
        "domain": "a=1..2, q=2..3, w=0..2, x=1..4*a/q^w where w/q^a < 1",
    }

    def changes(**edits):
        entry = {"id": "a", "verdict": "proved", "evidence": [], **printed, **edits}
        (tmp_path / "old.json").write_text(json.dumps({"format": 1, "claims": [entry]}))
        return [each.kind for each in sigcodes.audit(claims=[claim], baseline=tmp_path / "old.json").changes]

    assert claim.text.startswith("a/q^w <= ") and changes() == []
    assert changes(statement="a*q^w <= 2*x^(sqrt(a))") == ["statement"]
    assert changes(domain=printed["domain"].replace("4*a/", "4*a*")) == ["range"]
    assert changes(domain=printed["domain"].replace("w/q^a", "q^a/w")) == ["range"]


def test_the_baseline_is_read_before_it_is_replaced(cli, write):
    cli("audit", "--claims", write(GOOD), "--out", ".")
    done = cli("audit", "--claims", write(GOOD.replace(">=", ">")), "--baseline", "audit.json", "--out", ".")
    assert done.status == 1
    assert "Fails at n=0" in done.out


def test_only_the_ids_asked_for_are_compared(write):
    sigcodes.audit(claims=write(GOOD, 'Claim("b", "1 > 0")', 'Claim("a/part", "1 > 0")'), out=".")
    path = write(GOOD)
    for ids, vanished in ((["a"], ["a/part"]), (["b"], ["b"]), ([], ["b", "a/part"])):
        assert [
            each.id for each in sigcodes.audit(*ids, claims=path, baseline="audit.json").changes
        ] == vanished


def test_a_stopped_audit_is_compared_with_nothing(cli, write):
    cli("audit", "--claims", write(GOOD), "--out", ".")
    done = cli("audit", "--claims", "claims.py", "--baseline", "audit.json", "--timeout", 0, "--json")
    assert (done.status, done.json["changes"]) == (3, None)


def test_the_frozen_sample_is_a_baseline(root):
    claims = [sigcodes.Claim("lemma-4", "1 > 0")]
    change, *_ = sigcodes.audit(claims=claims, baseline=root / "tests/fixtures/format-1/audit.json").changes
    assert (change.kind, change.before, change.after) == ("verdict", "refuted", "proved")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (None, "cannot read the baseline"),
        ("# Audit", "is not JSON"),
        ("[]", "is not an audit"),
        ('{"format": 2, "claims": []}', "has format 2"),
        ('{"format": 1, "claims": [], "stopped": true}', "stopped early"),
        ('{"format": 1, "claims": [{"id": "a"}]}', "damaged at claim 1"),
    ],
)
def test_a_bad_baseline(cli, write, tmp_path, text, cause):
    if text is not None:
        (tmp_path / "old.json").write_text(text)
    done = cli("audit", "--claims", write(GOOD), "--baseline", "old.json")
    assert done.status == 2
    assert cause in done.err


def test_the_worked_example_matches_its_baseline(root):
    folder = root / "examples/theory"
    audit = sigcodes.audit(claims=folder / "claims.py", baseline=folder / "baseline.json")
    assert audit.changes == ()
    assert (audit["robbins"].verdict, audit["gallager"].verdict) == ("proved", "proved")
    first_failure = next(n for n in range(1, 999) if comb(2 * n, n) ** 2 * (44 * n + 7) > 14 * 16**n)
    assert audit["central/sharpened"].witness == {"n": first_failure}
