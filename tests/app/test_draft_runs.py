"""A draft's claims in parallel, within a timeout, and from the store."""

import json
from dataclasses import replace

import pytest

import sigcodes
from sigcodes.proofs.statements.claims import auditing, gathering
from sigcodes.proofs.statements.claims import store as storing
from sigcodes.proofs.statements.claims.evidence import Verdict
from sigcodes.proofs.statements.claims.replaying import replayed

DRAFT = r"""
% sigcodes claim rules: x in (0, oo)
$\ln(1+x) < x$
% sigcodes claim false: n=1..
$n^2 \le 2^n$
% sigcodes claim schur: a in [0, oo); b in [0, oo); c in [0, oo)
$a(a-b)(a-c) + b(b-a)(b-c) + c(c-a)(c-b) \ge 0$
% sigcodes claim finite: n=1..9
$n! \le n^n$
% sigcodes claim pole: x in [0, 1]
$1/x > 0$
% sigcodes claim chain: n=1..
$n \le n^2 < n^2 + 1$
"""
VERDICTS = ["proved", "refuted", "proved", "proved", "undefined", "proved", "proved", "proved"]


@pytest.fixture
def draft(tmp_path):
    (tmp_path / "d.tex").write_text(DRAFT)
    return tmp_path / "d.tex"


@pytest.fixture
def decided(monkeypatch):
    """The ids of the claims that are decided anew."""
    names, run = [], gathering.Gathering.run
    monkeypatch.setattr(gathering.Gathering, "run", lambda self: names.append(self._claim.id) or run(self))
    return names


def audit(path, **options):
    return sigcodes.audit(claims=path, **{"jobs": 1} | options)


def test_a_second_run_decides_only_what_changed(draft, decided):
    first = audit(draft)
    assert [each.verdict for each in first.claims] == VERDICTS
    decided.clear()
    assert (audit(draft).claims, decided) == (first.claims, [])

    draft.write_text("\n" + DRAFT.replace("< x", "< x/2").replace("false: n=1", "renamed: n=1"))
    third = audit(draft)
    assert (decided, third["rules"].verdict, third["renamed"].line) == (["rules"], "refuted", 6)
    draft.write_text(DRAFT.replace("false: n=1", "false: n=4").replace("rules:", "lemma/one:"))
    assert [name for each in audit(draft)["lemma/one"].evidence for name in each.files] == [
        "certificates/lemma/one.json"
    ]
    assert (decided[1:], audit(draft)["false"].verdict) == (["false"], "proved")


def test_another_version_starts_afresh(draft, decided, monkeypatch):
    audit(draft)
    monkeypatch.setattr(storing, "_version", lambda: "next")
    audit(draft)
    assert len(decided) == 2 * len(VERDICTS)


def test_a_flag_turns_the_store_off(draft, store, cli, decided):
    assert cli("audit", "false", "--claims", draft, "--no-store").status == 0
    assert not store.exists()
    sigcodes.audit("false", claims=draft)
    sigcodes.audit("false", claims=draft, store=False)
    assert len(decided) == 3


def test_no_stored_result_is_believed_of_another_claim(draft, store):
    audit(draft)
    paths = sorted(store.iterdir())
    entries = [path.read_bytes() for path in paths]
    for shift in (1, 2, 5):
        for path, text in zip(paths, entries[shift:] + entries[:shift], strict=True):
            path.write_bytes(text)
        assert [each.verdict for each in audit(draft).claims] == VERDICTS


@pytest.mark.parametrize("forged", ["declared", "no steps", "another claim", "by Z3", "swept", "checked"])
def test_a_forged_proof_is_not_believed(draft, store, forged):
    found = sigcodes.audit("rules", "finite", claims=draft)
    proof, swept = found["rules"].evidence[-1], found["finite"].evidence[0]
    certificate = json.loads(*proof.files.values())
    draft.write_text("% sigcodes claim rules: x in (0, oo)\n$\\ln(1+x) > x$")
    before = set(store.iterdir())
    audit(draft)
    [path] = set(store.iterdir()) - before
    certificate["claim"]["statement"][0] = ">"
    evidence = {
        "declared": replace(proof, files={}),
        "no steps": replace(proof, files={"certificates/rules.json": json.dumps(certificate)}),
        "another claim": proof,
        "by Z3": replace(proof, files={}, trust=("solver",)),
        "swept": swept,
        "checked": replace(swept, supports=Verdict.CHECKED),
    }[forged]
    path.write_text(storing.entry((evidence,), "rules"))
    assert audit(draft)["rules"].verdict == "refuted"


@pytest.mark.parametrize("damage", [b"", b"\xff\xfe", b"[" * 10**5, b'{"format": 1}', b'{"format": 2}', None])
def test_a_damaged_store_only_costs_time(draft, store, damage):
    first = sigcodes.audit("false", claims=draft)
    [path] = store.iterdir()
    path.write_bytes(path.read_bytes().replace(b"Fails", b"Holds") if damage is None else damage)
    assert sigcodes.audit("false", claims=draft).claims == first.claims


def test_an_unwritable_store_only_costs_time(draft, cli, monkeypatch):
    monkeypatch.setenv("SIGCODES_STORE", str(draft / "beneath a file"))
    finished = cli("audit", "false", "--claims", draft)
    assert (finished.status, finished.err, "1 refuted" in finished.out) == (0, "", True)


def test_workers_find_what_one_process_does(draft, decided, monkeypatch):
    alone = audit(draft, store=False)
    decided.clear()
    monkeypatch.setattr(auditing, "_FEWEST_CLAIMS_FOR_WORKERS", 2)
    assert (audit(draft, jobs=2).claims, decided) == (alone.claims, [])
    assert (audit(draft).claims, decided) == (alone.claims, [])


def test_a_slow_claim_does_not_use_the_time_of_the_others(draft, store):
    slow = "% sigcodes claim slow: n=1..1000; k=1..1000\n$\\sum_{i=1}^n \\sqrt{i+k} \\ge 0$\n"
    draft.write_text(slow + "% sigcodes claim quick: n=1..9\n$n^2 \\le 2^n$")
    found = audit(draft, timeout=2)
    assert (found.stopped, found["slow"].verdict, found["quick"].verdict) == (True, "open", "refuted")
    assert len(list(store.iterdir())) == 1


@pytest.mark.slow
def test_nor_does_a_claim_that_is_slow_at_a_single_point(draft, store):
    slow = "% sigcodes claim slow: n=90000..90009\n$\\sum_{k=1}^n \\sin(k) = \\sum_{k=0}^n \\sin(k)$\n"
    draft.write_text(slow + "% sigcodes claim quick: n=1..9\n$n^2 \\le 2^n$")
    assert audit(draft, timeout=6)["quick"].verdict == "refuted"


def test_an_entry_of_format_1_is_still_read_and_replayed(root):
    stored = storing.read_entry((root / "tests/fixtures/format-3/stored-result.json").read_bytes(), "a")
    claim = sigcodes.Claim("a", "ln(1+x) < x", over="x in (0, oo)")
    assert replayed(claim, (), stored, lambda: None)[-1].supports == "proved"
