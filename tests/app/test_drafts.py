"""Claims that are read from a LaTeX draft."""

import json
import re
import shutil
from random import Random

import pytest
from pdflatex import compiled

import sigcodes
from sigcodes import InputError
from sigcodes.formats.draft.claims import read_draft

pytest_plugins = ["pytester"]

MARK = "% sigcodes claim a: n=1..5\n"


@pytest.fixture
def write(tmp_path, monkeypatch):
    (tmp_path / "paper").mkdir()
    monkeypatch.chdir(tmp_path / "paper")

    def draft(text, name="draft.tex"):
        path = tmp_path / "paper" / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path.relative_to(tmp_path / "paper")

    return draft


def claims_in(path):
    claims = read_draft(path).catalogue.claims.values()
    return {claim.id: (claim.text, str(claim.source)) for claim in claims}


@pytest.mark.parametrize(
    "formula",
    [
        r"$n \le n^2$.",
        r"\(n \le n^2,\)",
        r"$$n \le n^2 \eqno(1)$$",
        r"\[ n \le n^2. \qedhere \]",
        r"\begin{equation*}\label{eq:a_1} n \le n^2 \tag{$\star$} \end{equation*}",
        r"\begin{equation}\begin{split} n &\le \\ & n^2 \,. \end{split}\end{equation}",
        r"\begin{align} n &\le n^2 \nonumber \\ \end{align}",
        r"\begin{eqnarray*} n & \le & n^2 ; \end{eqnarray*}",
        r"\begin{multline} n \\[1ex] \le n^2 \end{multline}",
        r"\begin{gather} \boxed{n \le n^2} \end{gather}",
        r"\begin{IEEEeqnarray}{rCl} n &\le& n^2 \end{IEEEeqnarray}",
        r"It costs \$5, or 5\%: \verb|$0=1$| \url{a%$} $n \le n^2$",
        r"\iffalse $0 = 1$ \ifx\a\b \fi \else \fi \begin{comment} $0=1$ \end{comment} $n \le n^2$",
        r"\newif\ifold \ifold $0 = 1$ \else $n \le n^2$ \fi",
        r"\newif\ifnew \newtrue \ifnew \def\p{2} \else \def\p{3} \fi $n \le n^\p$",
        r"\newcommand{\sq}[1]{#1^2} $n \le \sq n$",
        r"\newcommand*\pw[2][2]{#2^{#1}} $n \le \pw{n}$",
        r"\def\pw#1#2{#1^{#2}} \let\power=\pw \def\pw{0} $n \le \power{n}2$",
        r"\def\p{2} {\def\p{3}} \begin{proof} \renewcommand{\p}{4} \end{proof} $n \le n^\p$",
        r"\def\p{3} {\gdef\p{2}} \providecommand{\p}{4} $n \le n^\p$",
        r"\let\old\le \renewcommand{\le}{\old} $n \le n^2$",
        r"\def\be{\begin{equation}} \def\ee{\end{equation}} \be n \le n^2 \ee",
        r"\newenvironment{eq}{\[}{\]} \begin{eq} n \le n^2 \end{eq}",
        r"\def\never{\never} \newcommand{\unused}{$0=1$} $n \le n^2$",
    ],
)
def test_every_way_to_write_it_gives_the_same_claim(write, formula):
    assert claims_in(write(MARK + formula)) == {"a": ("n <= n^2", "draft.tex:2")}


@pytest.mark.parametrize(
    ("preamble", "formula", "text"),
    [
        (r"\def\top{2n}", r"\frac\top3 > 0", "2*n/3 > 0"),
        (r"\def\N{n+1}", r"2\N > 0", "2*n + 1 > 0"),
        (r"\DeclarePairedDelimiter\abs{\lvert}{\rvert}", r"\abs*{n} = \abs[\big]{-n}", "abs(n) == abs(-n)"),
        (r"\DeclareMathOperator{\lcm}{lcm}", r"\lcm(n, 2) > 0", "lcm(n, 2) > 0"),
        ("% sigcodes define: f(x, y) = x % y", "f(n+1, 2)^2 < 2", "((n + 1) % 2)^2 < 2"),
        (r"% sigcodes define: A^{(j)}_k = \frac{j}{k}", "A_{n}^{(2)} > 0", "2/n > 0"),
        ("% sigcodes define: c_q = 2q\n% sigcodes define: c_0 = 7", "c_0 c_n^2 > 0", "7*(2*n)^2 > 0"),
        (
            "% sigcodes define: N = 2^(n-1)\n% sigcodes define: M = N + 1",
            "M > N",
            "2^(n - 1) + 1 > 2^(n - 1)",
        ),
        ("% sigcodes define: k_{lin} = 3", r"k_\mathrm{lin} > 0", "3 > 0"),
        (r"% sigcodes define: \log x = \ln x", r"\log n \le \log_2 n", "ln(n) <= log2(n)"),
        (
            r"% sigcodes define: \binom{a}{b}_q = a b q",
            r"\binom{n}{2}_3 > \binom n2",
            "n*2*3 > binomial(n, 2)",
        ),
        (r"% sigcodes define: H_m = \sum_{i=1}^m 1/i", "H_2(1/n) < H_2", "entropy(1/n) < sum(1/i, i=1..2)"),
        (r"% sigcodes define: S(m) = \sum_{n=1}^m nm", "S(n) > 0", "sum(n_*n, n_=1..n) > 0"),
    ],
)
def test_macros_and_definitions(write, preamble, formula, text):
    assert claims_in(write(f"{preamble}\n{MARK}${formula}$"))["a"][0] == text


CHAIN = r"""Gödel's café.
% sigcodes claim c: n=1..9; where n % 2 == 1
% \[ n < 0 \]
\begin{align*}
  n^2 &\le n^2 + n   % &< 0 \\
  \\ &< 4n \\
  &= 2 × 2n.
\end{align*}
%% sigcodes claim gone: n=1..9
% % sigcodes claim also-gone: n=1..9
% sigcodes reads this file.
$n < 0$
"""


@pytest.mark.parametrize(
    "saved",
    [
        CHAIN.encode(),
        CHAIN.encode("utf-8-sig"),
        CHAIN.encode("utf-16"),
        CHAIN.encode("latin-1"),
        CHAIN.replace("\n", "\r\n").encode("latin-1"),
        CHAIN.replace("\n", "\r").encode(),
    ],
    ids=["plain", "bom", "utf-16", "latin-1", "crlf", "cr"],
)
def test_a_chain_is_one_claim_and_a_claim_for_each_link(write, saved):
    assert claims_in(write(saved)) == {
        "c": ("n^2 < 2*2*n", "draft.tex:5"),
        "c/step-1": ("n^2 <= n^2 + n", "draft.tex:5"),
        "c/step-2": ("n^2 + n < 4*n", "draft.tex:6"),
        "c/step-3": ("4*n == 2*2*n", "draft.tex:7"),
    }


@pytest.mark.parametrize(
    ("formula", "whole"),
    [
        (r"n \le 5 \ge 1", "n <= 5 >= 1"),
        (r"n \ne 7 \ne n", "n != 7 != n"),
        (r"n \equiv 3n \equiv 5n \pmod 2", "((n - 3*n) % 2) == 0 and ((3*n - 5*n) % 2) == 0"),
        (r"n > 0 \ge -n \text{ for } n > 1", "n > 1 implies n > -n"),
    ],
)
def test_a_chain_joins_its_ends_only_where_its_links_do(write, formula, whole):
    found = claims_in(write(f"{MARK}${formula}$"))
    assert (list(found), found["a"][0]) == (["a", "a/step-1", "a/step-2"], whole)


def test_the_audit_says_where_a_derivation_breaks(write, cli):
    write(CHAIN, "sections/proof.tex")
    main = write("\\documentclass{article}\\usepackage{mine}\n\\begin{document}\n\\include{\\where/proof}")
    write(r"\newcommand{\where}{sections}", "mine.sty")
    finished = cli("audit", "--claims", main, "--out", "report")
    assert "\nsections/proof.tex:6: c/step-2 is refuted. Fails at n=3: 12 = 12." in finished.out
    with open("report/audit.json") as report:
        step = {each["id"]: each for each in json.load(report)["claims"]}["c/step-2"]
    assert (step["file"], step["line"], step["witness"]) == ("sections/proof.tex", 6, {"n": 3})

    write("A new first line.\n" + CHAIN.replace("< 4n", r"\lt 4\,n"), "sections/proof.tex")
    assert cli("audit", "--claims", main, "--baseline", "report/audit.json").status == 0
    write(CHAIN.replace("4n", "5n"), "sections/proof.tex")
    assert cli("audit", "--claims", main, "--baseline", "report/audit.json").status == 1


@pytest.mark.parametrize(
    ("draft", "place", "cause"),
    [
        (r"\def\a{x\a} $\a$", "1:14", "calls itself"),
        (r"\def\a{\y}\newcommand\y{\a} \a", "1:29", "calls itself"),
        (r"\def\a#1{#1#1}\a\a", "1:17", "calls itself"),
        (r"\def\a#1{\a{#1#1}}\a x", "1:19", "grows beyond"),
        (r"\input draft", "1:1", "being read already"),
        (r"\input{../outside}", "1:1", "outside the draft's folder"),
        (r"\input{link}", "1:1", "outside the draft's folder"),
        (r"\input{missing}", "1:1", "no file missing"),
        (r"\input{|echo}", "1:1", "no file |echo"),
        (r"\def\p{\ifx\a\b 2\fi}" + MARK + r"$n < \p$", "2:6", "more of TeX"),
        (r"\ifx\a\b \def\p{1} \else \def\p{2} \fi" + MARK + r"$n < \p$", "2:6", "more of TeX"),
        (MARK + "\\[ n \\le\n  2m \\]", "3:4", "a: m has no range"),
        (MARK + r"Let $n$ be. $n > 0$", "2:6", "needs a relation"),
        (MARK + "$n > 0\n\n$", "2:1", "never closed"),
        (MARK + "\\section{Next} $n > 0$", "2:1", "move the comment"),
        (MARK + "\\begin{dmath*x} n \\le 0 \\end{dmath*x} $n > 0$", "2:19", "move the comment"),
        (MARK + "% where n > 3\n$n > 3$", "2:1", "join this to the line above"),
        ("% sigcodes claim lem:4: n=1..\n$n > 0$", "1:18", "write lem-4"),
        (r"\def\p{1}\ifthenelse{x}{\def\p{2}}{}" + MARK + r"$n < \p$", "2:6", "more of TeX"),
        (MARK + "No formula.", "1:1", "no formula follows"),
        ("\\[ n \n" + MARK + " > 0 \\]", "2:1", "within a formula"),
        ("% sigcodes clam a: n=1..\n$n > 0$", "1:1", "no comment 'sigcodes clam'"),
        ("% sigcodes claim n=1..\n$n > 0$", "1:18", "needs an id"),
        ("% sigcodes claim a: n=1..; k=1..m\n$n > 0$", "1:33", "m has no range"),
        ("% sigcodes claim a: n=1..; where k > 1\n$n > 0$", "1:34", "k has no range"),
        ("% sigcodes claim a: n=1..; expect true\n$n > 0$", "1:35", "expect takes"),
        ("% sigcodes claim a: n=1..; expect step-3 open\n$n > 0$", "1:1", "no step-3"),
        ("% sigcodes define: f(x)\n", "1:20", "an equals sign"),
        ("% sigcodes define: f(x) = f(x) + 1\n", "1:27", "no function f"),
        ("% sigcodes define: N = m\n" + MARK + "$N > 0$", "3:2", "uses m"),
        (
            "% sigcodes define: f(x) = x+x+x+x\n" + MARK + "$" + "f(" * 9 + "n" + ")" * 9 + ">0$",
            "3:8",
            "too long",
        ),
        (MARK + "$n > 0$\n" + MARK + "$n > 0$", "4", "two claims have the id a"),
    ],
)
def test_a_mistake_is_one_line_that_says_where(write, cli, tmp_path, draft, place, cause):
    (tmp_path / "outside.tex").write_text(MARK + "$n > 0$")
    (tmp_path / "paper/link.tex").symlink_to(tmp_path / "outside.tex")
    finished = cli("audit", "--claims", write(draft))
    assert (finished.status, len(finished.err.splitlines())) == (2, 1)
    assert finished.err.startswith(f"error: draft.tex:{place}: ")
    assert cause in finished.err


def test_imported_files_are_followed_and_a_range_may_use_a_macro(write):
    write(r"\subimport{}{inner}", "parts/outer.tex")
    write("% sigcodes claim a: \\eps in (0, 1)\n$\\eps^2 < \\eps$", "parts/inner.tex")
    draft = write(r"\def\eps{\epsilon}\InputIfFileExists{absent}{}{}\import{parts/}{outer}")
    assert claims_in(draft) == {"a": ("epsilon^2 < epsilon", "parts/inner.tex:2")}


def test_pytest_collects_a_draft_once(pytester):
    pytester.makefile(".tex", main="\\documentclass{article}\n\\input{part}", part=CHAIN, other="No claims.")
    pytester.makefile(".tex", named=CHAIN.replace("where", "expect step-2 refuted; expect refuted; where"))
    pytester.makefile(".tex", vague=CHAIN.replace("where", "expect refuted; where"))
    whole = pytester.runpytest_inprocess()
    whole.assert_outcomes(passed=2, failed=2)
    whole.stdout.fnmatch_lines(["part.tex:6: c/step-2 is refuted. Fails at n=3*"])
    pytester.runpytest_inprocess("named.tex", "vague.tex").assert_outcomes(passed=5)
    pytester.runpytest_inprocess("other.tex").assert_outcomes(errors=1)


def test_scan_offers_comments_that_can_be_pasted(write, cli):
    formulas = [r"$n$", r"$n \ge 1$", r"$\int f = 1$", r"\[ \label{eq:t} t(1+\tau) \le 2n \]", r"$c_q = 2q$"]
    formulas += [r"$\lim_{k\to\infty} n/k = 0$", "$f(x+1) > 0$"]
    path = write("\n".join(formulas))
    found = cli("scan", path, "--json").json
    assert [(each["line"], each["variables"]) for each in found["formulas"]] == [
        (4, ["t", "tau", "n"]),
        (5, ["c_q", "q"]),
        (6, ["n", "k"]),
    ]
    assert [each["line"] for each in found["skipped"]] == [1, 2, 3, 7]
    assert found["formulas"][1]["define"] == "% sigcodes define: c_{q} = 2 q"
    assert "draft.tex:3:2: skipped: it has no limits" in cli("scan", path).out
    for each in found["formulas"]:
        [(text, _)] = claims_in(write(f"{each['comment']}\n{formulas[each['line'] - 1]}")).values()
        assert text == each["statement"]


def test_the_example_compiles_to_two_pages_and_has_one_slip(root, tmp_path):
    folder = shutil.copytree(root / "examples/draft", tmp_path / "draft")
    found = sigcodes.audit("ball", claims=folder / "draft.tex")
    assert len(found.claims) == 7
    # At n = t = 2 the ball has 1 + 2 + 1 words, and three times its last term is 3.
    assert {each.id: each.witness for each in found.claims if each.witness} == {
        "ball/step-2": {"n": 2, "t": 2}
    }
    assert "(2 pages" in compiled("draft.tex", folder)


PAPER_MARKS = {
    r"\label{lemma:trianglesumsquarelawshifted}": "lemma-1: q=2..4; n=0..5; j=0..n",
    r"\label{corollary:trianglesumsquarelaw}": "corollary-1: q=2..4; n=0..5",
    r"\label{corollary:fornovertwo}": "corollary-2: q=2..4; n=0..5; j=0..n",
    r"\label{lemma:upperboundontheprobability": "lemma-3: q=2..9; n=1..9; where n*(q-1) % 2 == 0",
    r"\label{lemma:upperboundforqlargerthan3}": "lemma-4: q=2..30; n=1..4; where n*(q-1) % 2 == 0",
}


def test_the_paper_is_decided_from_its_own_formulas(shared, write):
    paper = (shared / "paper.tex").read_text()
    assert any("q^(n - 1)" in each.statement for each in sigcodes.scan(shared / "paper.tex").formulas)
    for label, mark in PAPER_MARKS.items():
        place = paper.index(r"\begin{eq", paper.index(label))
        paper = f"{paper[:place]}% sigcodes claim {mark}\n{paper[place:]}"
    defines = r"""% sigcodes define: C^{(q)}_{k,n} = qnomial(q, n, k)
        % sigcodes define: c_q = \frac{1}{2}\left(\frac{2}{\pi}\right)^{(q-1)/2} \frac{e}{e-1}"""
    found = sigcodes.audit(claims=write(f"{defines}\n{paper}"))
    assert [str(each.verdict) for each in found.claims] == ["proved"] * 4 + ["refuted"]
    assert found["lemma-4"].witness == {"q": 28, "n": 2}


def test_a_damaged_draft_is_read_or_cleanly_refused(root, write):
    source = (root / "examples/draft/draft.tex").read_text()
    source = source.replace(r"\input{macros}", (root / "examples/draft/macros.tex").read_text())
    pieces, random = re.findall(r"\\[A-Za-z]+|.", source, re.DOTALL), Random(14)
    for _ in range(20):
        damaged = [random.choice(pieces) if random.random() < 0.002 else piece for piece in pieces]
        try:
            assert sigcodes.scan(write("".join(damaged))).skipped
            assert claims_in(write("".join(damaged)))
        except InputError as error:
            assert re.fullmatch(r"draft\.tex:.*", str(error))
