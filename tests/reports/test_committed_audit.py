"""The whole audit runs once, and every test here reads what it wrote."""

import json
import re

import pytest
from browser import follow_every_link, opened, overflows
from pdflatex import compiled

import sigcodes
from sigcodes.reports.formula import safe_latex

pytestmark = pytest.mark.xdist_group("audit")  # On one worker, so that it runs only once.

FINDINGS = """id title place importance statement domain note verdict witness assumes printed_proof blames
    rests_on cites repairs repaired_by""".split()  # noqa: SIM905


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("audit")
    return sigcodes.audit(out=folder, jobs=2), folder


def findings(folder):
    """What the audit found. Its wording and its figures may vary with the versions of Z3 and SymPy."""
    report = json.loads((folder / "audit.json").read_bytes())
    claims = [{key: claim.get(key) for key in FINDINGS} for claim in report["claims"]]
    return report | {"claims": claims}


def test_the_committed_audit_has_todays_findings(written, root):
    assert findings(root / "reports") == findings(written[1]), "reports/ is stale: run `make reports`"


def test_every_finite_refutation_has_a_certificate_that_passes(written):
    audit, folder = written
    for result in (each for each in audit.claims if each.counterexample):
        path = folder / "certificates" / f"{result.id}.json"
        if not path.exists():
            assert any("decided by Python code" in each.summary for each in result.evidence), result.id
        elif (claim := json.loads(path.read_bytes())["claim"])["kind"] == "counterexample":
            assert claim["point"] == result.witness
    certificates = list(folder.glob("certificates/**/*.json"))
    assert certificates and all(sigcodes.verify(path) for path in certificates)


def test_every_formula_is_typeset(written):
    formulas = [latex for each in written[0].claims for latex in (each.latex, each.where_latex) if latex]
    assert [latex for latex in formulas if not safe_latex(latex)] == []


def test_the_page_works_offline(written):
    audit, folder = written
    with opened(folder / "index.html", width=1440, height=900) as page:
        assert page.locator('[id="-summary"]').bounding_box()["height"] <= 900
        page.click('[id="-summary"] a[href="#lemma-4"]')
        assert "27.63826936" in page.inner_text(":target .witness")
        assert page.locator("article").count() == len(audit.claims)
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
        everything = {path for path in folder.rglob("*") if path.is_file()}
        assert follow_every_link(page, folder) == everything - {folder / "index.html"}
        assert not overflows(page, 1024) and not overflows(page, 360)


def test_the_page_searches_and_filters(written):
    audit, folder = written
    with opened(folder / "index.html") as page:

        def shown():
            return set(page.eval_on_selector_all("article:visible", "cards => cards.map(card => card.id)"))

        assert "lemma-4" in shown() and "lemma-4/ratio" not in shown()
        page.check('[value="undefined"]')
        assert shown() == {each.id for each in audit.claims if each.verdict == "undefined"}
        page.fill('[name="search"]', "Bound on MULTINOMIALS lemma-2")
        assert "lemma-2" in shown() and "theorem-4/balanced" not in shown()
        page.click('[id="-graph"] a[href="#lemma-1"]')
        assert "lemma-1" in shown()


def test_the_terminal_gets_one_screen_unless_it_asks_for_all(written, cli, monkeypatch):
    monkeypatch.setattr(sigcodes, "audit", lambda **_: written[0], raising=False)
    done = cli("audit", "--out", written[1])
    assert len((done.out + done.err).splitlines()) <= 45 and "index.html" in done.err
    verdicts = dict(line.split()[1::-1] for line in done.out.splitlines() if len(line.split()) > 1)
    for name in (*(f"lemma-{x}" for x in "1234"), *(f"theorem-{x}" for x in "12345")):
        assert verdicts[name].rstrip("*") == written[0][name].verdict
    everything = cli("audit", "--all").out
    assert all(f"{each.id}:" in everything for each in written[0].claims)


def test_the_letter_uses_every_correction_and_none_of_our_ids(written):
    audit, folder = written
    letter = (folder / "errata.tex").read_text("utf-8")
    assert letter.count("The results behind it are proved by Coq") == len(audit.corrections) > 0
    assert [each.id for each in audit.claims if each.id in letter] == []
    assert [
        x for x in ("textbackslash", "As we read it", "mpmath", " oo", "minor points") if x in letter
    ] == []


def test_the_letter_compiles_to_four_pages_and_an_appendix(written, tmp_path):
    assert "Overfull" not in compiled(written[1] / "errata.tex", tmp_path)
    (tmp_path / "main.tex").write_text(
        (written[1] / "errata.tex").read_text("utf-8").partition(r"\newpage")[0] + r"\end{document}"
    )
    assert int(re.search(r"\((\d+) pages?", compiled(tmp_path / "main.tex", tmp_path))[1]) <= 4


def test_format_1_keeps_its_keys(cli, root):
    frozen = json.loads((root / "tests" / "fixtures" / "format-1" / "audit.json").read_bytes())
    current = cli("audit", "lemma-4", "--json").json
    old, new = frozen["claims"][0], current["claims"][0]
    assert current["format"] == frozen["format"] and new["witness"] == old["witness"]
    assert set(old) <= set(new) and set(old["evidence"][0]) <= set(new["evidence"][0])
