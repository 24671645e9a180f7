"""Whatever a user's claim says stays text in every report."""

import json

import pytest
from browser import follow_every_link, opened, overflows
from markdown_it import MarkdownIt
from pdflatex import compiled
from rich.console import Console

import sigcodes
from sigcodes import Cited, Claim, InputError, Predicate
from sigcodes.proofs.statements.claims.evidence import Evidence, Method
from sigcodes.reports.audit_terminal import audit_table, claim_in_full

HOSTILE = r'[red]a | <script>alert(1)</script> "&amp; \input{absent} $x$ 50% #1 ~ ^^M `y` **z** {{7*7}} 字'
FIGURE = '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="40"><script>alert(1)</script></svg>'
FORMULAS = [r"\input{absent}", r"x \text{<script>alert(1)</script>}", r"\href{page}{x}", "x$\n```\n# x"]


def plot_at(path):
    return lambda claim, evidence: Evidence(Method.PLOT, None, HOSTILE, files={path: FIGURE})


def awkward_claims():
    words = {"title": HOSTILE, "place": HOSTILE, "note": f"{HOSTILE}\n\n# heading"}
    return [
        Claim("a_b", Predicate(HOSTILE, lambda: False), arguments=[plot_at("figures/a b#c.svg")], **words),
        Claim("a_b/c.d", "n^2 <= 2^n", over="n=1..9", importance="main", **words),
        Claim("a_b/cd", "n^2 <= 2^n", over="n=4..9", repairs="a_b/c.d", **words),
        Claim("_" + "long" * 30, "1 < 2", rests_on=["a_b", "a_b/c.d", Cited(HOSTILE, HOSTILE)], **words),
        *(
            Claim(f"f{number}", says=HOSTILE, latex=latex, open_because=HOSTILE, repairs="a_b")
            for number, latex in enumerate(FORMULAS)
        ),
    ]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("awkward")


@pytest.fixture(scope="module")
def audit(folder):
    return sigcodes.audit(claims=awkward_claims(), out=folder)


def test_in_the_browser(audit, folder):
    with opened(folder / "index.html") as page:
        assert page.locator("script").count() == 1  # The page's own.
        assert page.inner_text('[id="a_b"] h3') == f"a_b {HOSTILE}"
        assert "<script>" in page.text_content("#f1 math:has(mtext)")
        assert folder / "figures" / "a b#c.svg" in follow_every_link(page, folder)
        assert not overflows(page, 360)


def test_in_markdown(audit, folder):
    tokens = MarkdownIt().enable(["table", "strikethrough"]).parse((folder / "audit.md").read_text("utf-8"))
    inline = [child for token in tokens for child in token.children or ()]
    assert {child.content for child in inline if child.type == "html_inline"} <= {"<sup>", "</sup>"}
    assert [token.tag for token in tokens if token.type == "heading_open"].count("h1") == 1
    assert HOSTILE in [child.content for child in inline if child.type == "text"]
    links = {child.attrs["href"] for child in inline if child.type == "link_open"}
    assert {"#a_bcd", "#a_bcd-1"} <= links and all(link.startswith("#") for link in links)


def test_in_latex(audit, folder, tmp_path):
    assert r"\input" not in (folder / "errata.tex").read_text("utf-8")
    assert "errata.pdf" in compiled(folder / "errata.tex", tmp_path)


def test_in_json_and_the_terminal(audit, folder):
    assert json.loads((folder / "audit.json").read_bytes())["claims"][0]["title"] == HOSTILE
    console = Console(width=400)
    with console.capture() as captured:
        console.print(audit_table(audit), claim_in_full(audit["f0"]))
    assert captured.get().count(HOSTILE) == len(audit.claims) + 2


def test_a_second_run_writes_the_same_bytes(audit, folder, tmp_path):
    sigcodes.audit(claims=awkward_claims(), out=tmp_path)
    for path in (path for path in folder.rglob("*") if path.is_file()):
        assert path.read_bytes() == (tmp_path / path.relative_to(folder)).read_bytes()


@pytest.mark.parametrize(
    "name", ["../x", "a/../../x", "/x", "a/..", "a\\..\\x", "a b", 'a"b', "-summary", "a\n"]
)
def test_an_id_cannot_leave_the_folder_or_its_quotes(name):
    with pytest.raises(InputError, match="id"):
        Claim(name, "1 < 0")


def test_an_evidence_file_cannot_leave_the_folder(tmp_path):
    with pytest.raises(InputError, match="outside"):
        sigcodes.audit(claims=[Claim("c", "0 < 1", arguments=[plot_at("../x.svg")])], out=tmp_path / "out")
    assert not (tmp_path / "x.svg").exists()
