"""The command, on papers whose slips, true links and traps are listed in a model-labelled key."""

import json
import re
import shutil
import subprocess

import pytest
from browser import follow_every_link, opened, overflows

import sigcodes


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
    found = sigcodes.review(root / "tests/fixtures/review/paper.tex")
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


@pytest.mark.slow
@pytest.mark.parametrize("name", ["other.tex", "third.tex"])
def test_a_paper_in_other_words(root, name):
    path = root / "tests/fixtures/review" / name
    key = {"slip": set(), "true": set(), "trap": set(), "either": set()}
    for number, line in enumerate(path.read_text().split("\n"), 1):
        if label := re.search(r"% (slip|true|trap|either)$", line):
            key[label[1]].add(number)
    found = sigcodes.review(path)
    suspects, proved = ({each.line for each in kind} for kind in (found.suspects, found.proved))
    assert suspects <= key["slip"]
    assert len(suspects) >= len(key["slip"]) - 1
    assert proved <= key["true"] | key["either"]
    assert len(proved & key["true"]) >= len(key["true"]) - 2


@pytest.mark.parametrize(
    ("text", "statement"),
    [
        (r"So $\ln 2 = 0.693$.", "ln(2) ~= 0.693"),
        (r"So $H(XY) \ge H(X)$.", "H(X,Y) >= H(X)"),
        (r"So $n^2 + n = O(n^2)$.", "n^2 + n == O(n^2)"),
        (r"Let $0 < d < 1$ and $t = \lceil \ln(1/d) \rceil$. Then $e^{-t} \le d$.", "e^(-t) <= d"),
        (r"Let $t = 2d$, with $d > 0$. Then $t/2 \le d$.", "t/2 <= d"),
    ],
)
def test_other_kinds_of_link_are_proved(write, text, statement):
    assert [each.statement for each in sigcodes.review(write(text)).proved] == [statement]


def test_a_link_that_holds_in_both_bases_needs_a_proof_in_each(write):
    [both] = sigcodes.review(write(r"For $x \ge 0$ we have $\log(1+x) \ge 2x/(x+2)$.")).proved
    assert both.statement == "log(1 + x) >= 2*x/(x + 2)"
    assert both.assumed[-1].text == "log is to base 2 or e"
    # In base e alone, this fails only beyond the points that are tried.
    assert not sigcodes.review(write(r"For $x \ge 1$ we have $\log x + 9 \ge 1.2 \ln x$.")).proved


def test_holding_at_every_point_tried_is_no_proof(write):
    found = sigcodes.review(write(r"We have $n^2 \le 10^9 n \le 10^9 n + 1$."))
    assert [each.result for each in found.findings] == ["held", "proved"]


PAPER = r"""\documentclass{article}
\usepackage{amsmath}
\newcommand{\half}[1]{\frac{#1}{2}}
\begin{document}
Logarithms are natural. Let $0 < p < 1$ and $q = 1 - p$. Then ($pq \le \half{1}$) and $\log q < -p$.
\input{parts/more}
\end{document}
"""
MORE = r"""Now let $q := 2p$, and $f(x) = x q$. So
\begin{align*}
  \Pr[A] &= f(p) + p^2 \\
    &= 2 p^2 \\
    &< 2p.
\end{align*}
"""


def test_the_marked_copy_is_a_regression_test(cli, write, tmp_path):
    paper, more = write(PAPER), write(MORE, "parts/more.tex")
    before = paper.read_bytes(), more.read_bytes()
    done = cli("review", paper, "--out", tmp_path / "out", "--json")
    assert (paper.read_bytes(), more.read_bytes()) == before
    assert done.json == json.loads((tmp_path / "out/review.json").read_text())
    assert done.json["marks"] == 4

    def verdicts():
        return {x.id: x.verdict for x in sigcodes.audit(claims=done.json["marked_copy"], jobs=1).claims}

    assert verdicts() == {"line-5": "proved", "line-5-2": "proved", "more-4": "refuted", "more-5": "proved"}
    copy = tmp_path / "out/marked/parts/more.tex"
    copy.write_text(copy.read_text().replace("&= 2 p^2", "&= 3 p^2"))
    assert (verdicts()["more-4"], verdicts()["more-5"]) == ("proved", "refuted")


@pytest.mark.slow
@pytest.mark.skipif(not (shutil.which("pdflatex") and shutil.which("pdftotext")), reason="TeX is absent")
def test_the_marked_copy_prints_what_the_paper_does(write, tmp_path):
    paper, _ = write(PAPER), write(MORE, "parts/more.tex")
    assert sigcodes.review(paper, out=tmp_path / "out").marks

    def printed(folder):
        subprocess.run(
            ["pdflatex", "-halt-on-error", "paper.tex"], cwd=folder, check=True, capture_output=True
        )
        return subprocess.check_output(["pdftotext", "-bbox", "-q", "paper.pdf", "-"], cwd=folder).split(
            b"<body>"
        )[1]

    assert printed(tmp_path) == printed(tmp_path / "out/marked")


def test_a_bound_variable_keeps_its_name_and_its_link_is_marked(write, tmp_path):
    found = sigcodes.review(write(r"So $\int_0^1 t\,dt = \sum_{j \ge 2} 2^{-j}$."), out=tmp_path / "out")
    assert [x.statement for x in found.findings] == ["integral(t, t, 0, 1) == sum(2^(-j), j=2..)"]
    assert found.marks == 1


def test_the_copy_keeps_the_encoding_and_the_line_ends(tmp_path):
    (tmp_path / "a.tex").write_bytes("Caf\xe9 pr\xe9f\xe9r\xe9.\r\nSo \xe0 $2 + 2 = 4$.\r\n".encode("cp1252"))
    sigcodes.review(tmp_path / "a.tex", out=tmp_path / "out")
    marked = (tmp_path / "out/marked/a.tex").read_bytes().decode("cp1252")
    assert marked == "Caf\xe9 pr\xe9f\xe9r\xe9.\r\nSo \xe0 %\r\n% sigcodes claim line-2\r\n$2 + 2 = 4$.\r\n"


def test_it_never_writes_over_the_paper(cli, write, tmp_path):
    paper = write("So $2 + 2 = 4$.", "marked/paper.tex")
    done = cli("review", paper, "--out", tmp_path)
    assert (done.status, paper.read_text()) == (2, "So $2 + 2 = 4$.")
    assert cli("review", paper, "--out", paper).status == 2


def test_the_page_is_offline_fits_a_phone_and_keeps_text_as_text(write, tmp_path):
    text = r"So $\text{<script>alert(1)</script>} = 1$. Let $x > 0$. Then $(x+1)^2 = x^2 + 1 > x$."
    long = " + ".join(f"x^{{{n}}}" for n in range(40))
    sigcodes.review(write(f"{text} So ${long} = \\Pr[A]$.", "<b>.tex"), out=tmp_path / "out")
    with opened(tmp_path / "out/index.html") as page:
        assert page.inner_text("h1") == "Review of <b>.tex"
        assert [x.get_attribute("class") for x in page.locator(".tested li").all()] == ["suspect", "proved"]
        assert page.locator(".tested math").count() >= 2
        follow_every_link(page, tmp_path / "out")
        page.evaluate("document.querySelectorAll('details').forEach(x => x.open = true)")
        assert "<script>" in page.inner_text("main")
        assert not overflows(page, 360)


def test_the_page_sets_a_mend_apart_from_its_words(write, tmp_path):
    sigcodes.review(write(r"We have $\ln 3 \approx 1.0896$."), out=tmp_path / "out")
    assert "<code>1.0986</code> in place of <code>1.0896</code>" in (tmp_path / "out/index.html").read_text()


@pytest.mark.parametrize(
    ("text", "comment"),
    [
        (r"Let $0 < p < 1/2$ and $q = 1-p$. Then $pq < 1/4$.", "formula 3; p in (0, 1/2); define q = 1 - p"),
        (r"For every integer $r \ge 5$," "\n$2^r > r^2$.", "r=5.."),
        (r"$H(XY) \le H(X)$", "random X, Y"),
        (
            r"Let $h(u) = 1/u$. We have a function" "\n" r"with $\lim_{u\to\infty} h(u) = 0$.",
            "u in (0, oo); define h(u) = 1/u",
        ),
        (
            r"All logarithms are to base 2. Let $n \ge 2$ and $t = \lceil\log n\rceil$. Then"
            "\n"
            r"$2^t \ge n + 0\log n$.",
            r"n=2..; define \log x = \log_2\left(x\right); define t = ceil(log2(n))",
        ),
        (r"$\Pr[A] \le n^2 \le n^3$", "steps 2; n=1.."),
    ],
)
def test_scan_offers_what_a_review_infers(write, text, comment):
    offered = sigcodes.scan(write(text)).formulas[-1]
    assert offered.comment.partition(": ")[2] == comment
    lines = text.split("\n")
    pasted = write("\n".join([*lines[:-1], offered.comment, lines[-1]]))
    [claim] = sigcodes.audit(claims=pasted, jobs=1).claims
    assert claim.verdict == ("refuted" if "random" in comment else "proved")


def test_a_mark_is_decided_though_an_end_of_its_range_grows_too_fast_to_sample(cli, write, tmp_path):
    paper = write(r"Let $b > 0$ and $0 < v < 2^{2b}$. Then $\lfloor v/2^b \rfloor 2^b \le v$.")
    assert sigcodes.review(paper, out=tmp_path / "out").marks == 1
    done = cli("audit", "--claims", tmp_path / "out/marked/paper.tex", "--jobs", "1")
    assert (done.status, "1 proved." in done.out) == (0, True)
