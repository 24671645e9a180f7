"""The whole audit runs once, and every test here reads what it wrote."""

import json

import pytest
from browser import follow_every_link, opened, overflows
from pdflatex import compiled

import sigcodes
from sigcodes.reports.formula import safe_latex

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


def test_the_errata_compile(written, tmp_path):
    assert "Overfull" not in compiled(written[1] / "errata.tex", tmp_path)


def test_format_1_keeps_its_keys(cli, root):
    frozen = json.loads((root / "tests" / "fixtures" / "format-1" / "audit.json").read_bytes())
    current = cli("audit", "lemma-4", "--json").json
    old, new = frozen["claims"][0], current["claims"][0]
    assert current["format"] == frozen["format"] and new["witness"] == old["witness"]
    assert set(old) <= set(new) and set(old["evidence"][0]) <= set(new["evidence"][0])
