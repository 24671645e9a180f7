import shlex
from html import escape

import pytest
import sympy as sp
from rich.console import Console

import sigcodes
from sigcodes import Claim, entropy, qnomial
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict
from sigcodes.proofs.statements.language.symbolic import latex_of, text_of
from sigcodes.reports.audit_errata import errata_report
from sigcodes.reports.audit_fields import beside_formula, commands, readable_domain
from sigcodes.reports.audit_graph import graph_of
from sigcodes.reports.audit_markdown import markdown_report
from sigcodes.reports.audit_page import page_report
from sigcodes.reports.audit_summary import summary_of
from sigcodes.reports.audit_terminal import audit_table
from sigcodes.reports.formula import mathml, safe_latex
from sigcodes.reports.prose import typeset


@pytest.fixture(scope="module")
def audit():
    return sigcodes.audit(
        claims=[
            Claim("top", "n >= 0", over="n=0..3", rests_on=["top/step", "false", "true"], importance="main"),
            Claim("top/step", "0 < 1"),
            Claim("true", "0 < 1"),
            Claim("slip", "1 < 0", importance="minor"),
            Claim("false", "k < n", over="n=1.. k=0..2*n", where="k > 0"),
            Claim("false/repaired", "k <= n", over="n=1..3 k=0..n", repairs="false"),
            Claim("corollary", "0 < 1", rests_on=["top", "true"]),
        ]
    )


def ids(results):
    return [result.id for result in results]


def test_the_summary_keeps_the_statement_apart_from_its_proof(audit):
    summary = summary_of(audit)
    assert ids(summary.fallen) == ["false", "slip"]
    assert ids(summary.badly_proved) == ["top"]
    assert ids(summary.standing) == ["true", "corollary", "top/step"]
    assert ids(summary.repairs) == ["false/repaired"]


def test_the_graph_runs_downwards_and_a_fault_stops_at_a_proved_claim(audit):
    graph = graph_of(audit)
    names = ids(row.result for row in graph.rows)
    assert names == ["true", "false", "top", "corollary"] and ids(graph.rows[2].steps) == ["top/step"]
    assert {(names[edge.source], names[edge.target]): edge.carries_fault for edge in graph.edges} == {
        ("false", "top"): True,
        ("true", "top"): False,
        ("true", "corollary"): False,
        ("top", "corollary"): False,
    }
    lanes = {names[edge.source]: edge.lane for edge in graph.edges}
    assert lanes["true"] not in (lanes["false"], lanes["top"])


def test_the_errata_point_from_a_proof_to_its_faulty_step(audit):
    assert "affected by point 1." in errata_report(audit)


def test_the_table_fits_80_columns(audit):
    console = Console(width=80)
    with console.capture() as captured:
        console.print(audit_table(audit))
    lines = captured.get().splitlines()
    assert max(map(len, lines)) <= 80
    assert all(any(line.split()[:2] == [r.verdict, f"{r.id}:"] for line in lines) for r in audit.claims)


@pytest.mark.parametrize("name", ["lemma-2", "theorem-3"])
def test_the_commands_that_a_report_gives_reproduce_the_witness(cli, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    audit = sigcodes.audit(name, out=".", jobs=1)
    whole, at_point, verify = (cli(*shlex.split(line)[1:], "--json") for line in commands(audit, audit[name]))
    assert whole.json["witness"] == at_point.json["point"] == audit[name].witness
    assert at_point.status == 1 and verify.json["valid"]


@pytest.mark.parametrize(
    ("says", "kept"),
    [
        ("Some code has k <= 2*n/log2(n)", "Some code has"),
        ("It holds for codes with k <= 3*n", "It holds for codes with k <= 3*n"),
        ("Some code has k <= 2*n/log2(n) at best", "Some code has k <= 2*n/log2(n) at best"),
    ],
)
def test_words_are_cut_only_where_they_repeat_the_formula(says, kept):
    claim = Claim("c", says=says, latex=r"k \leq \frac{2 n}{\log_2 n}", open_because="It is asymptotic.")
    assert beside_formula(sigcodes.claim(claim)) == kept


def test_an_assumption_is_never_hidden():
    def argument(claim, evidence):
        return Evidence(Method.PROOF, Verdict.REFUTED, "It contradicts a bound.", assumes=("A cited bound.",))

    audit = sigcodes.audit(claims=[Claim("c", says="Short codes exist", arguments=[argument])])
    for report in (errata_report, markdown_report, page_report):
        assert "A cited bound." in report(audit)
    assert "refuted*" in page_report(audit) and "assumes A1" in errata_report(audit)


def test_ranges_read_as_inequalities(audit):
    assert readable_domain(audit["false"]) == ("n >= 1, 0 <= k <= 2*n", "k > 0")


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("q^(n-1) <= c_q", "q^{n−1} ≤ c_{q}"),
        ("log^2 n, eps_1 and 2^(k H(2 tau))", "log^{2} n, ε_{1} and 2^{k H(2 τ)}"),
        ("q^n-1 and n^2.5.", "q^{n}−1 and n^{2.5}."),
        ("2^2t, 2^o(n), snake_case, lemma-4, q-ary", "2^2t, 2^o(n), snake_case, lemma-4, q-ary"),
        ("x^(<b>)", "x^{&lt;b&gt;}"),
    ],
)
def test_prose_is_typeset_only_where_it_has_one_reading(text, shown):
    assert typeset(text, escape, "^{%s}", "_{%s}") == shown


@pytest.mark.parametrize(
    "latex", [r"\write18{x}", "^^5cinput", "x}", r"\left( x", "a & b", "x % y", "x^2^3", r"\frac{1}", "é", ""]
)
def test_only_plain_mathematics_is_typeset(latex):
    assert safe_latex(latex) is None and mathml(latex) is None


def test_statements_are_written_in_the_papers_notation():
    q, n, k = sp.symbols("q n k")
    assert text_of(sp.Eq(sp.Sum(sp.log(k) ** 2, (k, 1, n)), sp.E)) == "sum(ln(k)^2, k=1..n) == e"
    assert text_of(sp.Min(n, abs(k))) == "min(n, abs(k))"
    assert latex_of(qnomial(q, n, k) ** 2) == r"\left(C^{(q)}_{k,\,n}\right)^{2}"
    assert latex_of(entropy(k)) == r"H_2\left(k\right)"
