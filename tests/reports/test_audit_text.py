import shlex
from dataclasses import replace
from html import escape

import pytest
import sympy as sp
from rich.console import Console

import sigcodes
from sigcodes import Claim, entropy, qnomial
from sigcodes.proofs.statements.claims.evidence import Evidence, Method, Verdict
from sigcodes.proofs.statements.claims.results import Correction
from sigcodes.proofs.statements.language.symbolic import latex_of, text_of
from sigcodes.proofs.statements.proving.goal import Step, Trust
from sigcodes.reports.audit_errata import errata_report
from sigcodes.reports.audit_fields import beside_formula, commands, readable_domain
from sigcodes.reports.audit_graph import graph_of
from sigcodes.reports.audit_markdown import markdown_report
from sigcodes.reports.audit_page import page_report
from sigcodes.reports.audit_screen import HEIGHT, audit_on_one_screen
from sigcodes.reports.audit_summary import Overview, Role
from sigcodes.reports.audit_terminal import audit_table, claim_in_full
from sigcodes.reports.formula import mathml, safe_latex
from sigcodes.reports.prose import typeset
from sigcodes.reports.steps import outline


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
    summary = Overview(audit)
    assert ids(summary.fallen) == ["false", "slip"]
    assert ids(summary.badly_proved) == ["top"]
    assert ids(summary.standing) == ["true", "corollary", "top/step"]
    assert ids(summary.repairs) == ["false/repaired"]


def test_the_graph_runs_downwards_and_a_fault_stops_at_a_proved_claim(audit):
    graph = graph_of(Overview(audit))
    names = [row.name for row in graph.rows]
    assert names == ["true", "slip", "false", "top", "corollary"]
    assert ids(graph.rows[3].members) == ["top", "top/step"]
    assert {(names[edge.source], names[edge.target]): edge.carries_fault for edge in graph.edges} == {
        ("false", "top"): True,
        ("true", "top"): False,
        ("true", "corollary"): False,
        ("top", "corollary"): False,
    }
    lanes = {names[edge.source]: edge.lane for edge in graph.edges}
    assert lanes["true"] not in (lanes["false"], lanes["top"])


def test_statements_that_use_parts_of_each_other_can_be_drawn():
    parts = [Claim(f"{name}/part", "0 < 1") for name in "ab"]
    claims = [Claim("a", "0 < 1", rests_on=["b/part"]), Claim("b", "0 < 1", rests_on=["a/part"]), *parts]
    graph = graph_of(Overview(sigcodes.audit(claims=claims)))
    assert [(edge.source, edge.target) for edge in graph.edges] == [(0, 1)]


def test_a_statement_is_kept_apart_from_its_steps_and_repairs(audit):
    assert {role: ids(results) for role, results in Overview(audit).roles.items()} == {
        Role.STATEMENT: ["top", "true", "slip", "false", "corollary"],
        Role.STEP: ["top/step"],
        Role.ADDITION: ["false/repaired"],
    }


def test_the_letter_puts_minor_points_in_its_appendix(audit):
    letter, appendix = errata_report(audit).split("Appendix:")
    assert r"k \leq n" in letter and "1 < 0" not in letter and "1 < 0" in appendix


@pytest.mark.parametrize(
    ("mends", "shown_by", "is_shown"),
    [("false", "false/repaired", True), ("true", "false/repaired", False), ("false", "slip", False)],
)
def test_a_correction_needs_a_fault_and_support(audit, mends, shown_by, is_shown):
    correction = Correction("Lemma 9", (mends,), r"Write $x \neq y$ or $\input{x}$.", (shown_by,))
    letter = errata_report(replace(audit, corrections=(correction,)))
    assert (r"Write $x \neq y$" in letter) == is_shown and r"\input" not in letter


def test_a_correction_cites_a_computed_witness_and_needs_it(audit):
    def letter(cited):
        remark = Correction("Lemma 9", (), "", ("true",), why=f"It fails <{cited}>.")
        return errata_report(replace(audit, corrections=(remark,)))

    assert r"It fails at \ensuremath{n}=1, \ensuremath{k}=1, with 1 on the left" in letter("false")
    assert "Lemma 9" not in letter("true")


@pytest.mark.parametrize(
    ("fields", "counts"),
    [
        ({"place": "Section 1, Lemma 1, second display"}, False),
        ({"place": "Section 1, remark after Lemma 1"}, True),
        ({"place": "Section 1, Lemma 1", "is_stricter": True}, True),
    ],
)
def test_a_statement_with_a_false_case_does_not_count_as_proved(fields, counts):
    claims = [Claim("lemma-1", "0 < 1", place="Section 1, Lemma 1"), Claim("lemma-1/end", "1 < 1", **fields)]
    audit = sigcodes.audit(claims=claims)
    screen = on_a_terminal(audit_on_one_screen(audit, 80))
    for text in (screen, markdown_report(audit), page_report(audit)):
        assert ("1 of 1 proved" in text, "false as printed" in text) == (counts, not counts)
    assert ("We have proved Lemma 1" in errata_report(audit)) == counts


def test_a_long_audit_fits_one_screen_and_keeps_what_falls(audit):
    many = [replace(audit["true"], id=f"lemma-{number}", title="long " * 50) for number in range(99)]
    claims = (*many, replace(audit["false"], id="theorem-1"), *audit.claims)
    for width in (40, 80):
        lines = on_a_terminal(audit_on_one_screen(replace(audit, claims=claims), width), width).splitlines()
        assert len(lines) <= HEIGHT and ["refuted", "theorem-1"] in [line.split()[:2] for line in lines]
    assert "99 of 100 proved" in lines[2]


def test_the_table_fits_80_columns(audit):
    lines = on_a_terminal(audit_table(audit)).splitlines()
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


def on_a_terminal(shown, width=80):
    console = Console(width=width)
    with console.capture() as captured:
        console.print(shown)
    return captured.get()


def test_trust_and_the_star_are_never_hidden():
    def argument(claim, evidence):
        steps = (Step("split", "two cases", (Step("solver", "the first case"),)),)
        basis = {"assumes": ("A cited bound.",), "trust": (Trust.SOLVER,), "steps": steps}
        return Evidence(Method.PROOF, Verdict.REFUTED, "It contradicts a bound.", **basis)

    audit = sigcodes.audit(claims=[Claim("c", says="Short codes exist", arguments=[argument])])
    in_full = [markdown_report(audit), page_report(audit), on_a_terminal(claim_in_full(audit["c"]))]
    in_full.append(audit["c"]._repr_html_())
    for text in (*in_full, on_a_terminal(audit_table(audit)), audit._repr_html_()):
        assert "refuted*" in text.replace("\\", "") and "Z3 and 1 assumption" in text
    for text in in_full:
        assert "A cited bound." in text and "the first case" in text
    assert "A cited bound." in errata_report(audit)


def test_a_long_proof_keeps_its_plan():
    leaves = tuple(Step("enclose", f"piece {number}") for number in range(99))
    plan = Step("cases", "two", (Step("split", "left", leaves), Step("split", "right", leaves)))
    lines = outline([Evidence(Method.PROOF, Verdict.PROVED, "", steps=(plan,))])
    assert lines[:-1] == ["cases: two", "  split: left", "  split: right"] and "198" in lines[-1]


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


def test_a_formula_may_wrap_after_a_bracket_with_a_power():
    assert mathml("(a+b+c+d)^2 = (d+c+b+a)^2").count("<math ") == 2


def test_statements_are_written_in_the_papers_notation():
    q, n, k = sp.symbols("q n k")
    assert text_of(sp.Eq(sp.Sum(sp.log(k) ** 2, (k, 1, n)), sp.E)) == "sum(ln(k)^2, k=1..n) == e"
    assert text_of(sp.Min(n, abs(k))) == "min(n, abs(k))"
    assert latex_of(qnomial(q, n, k) ** 2) == r"\left(C^{(q)}_{k,\,n}\right)^{2}"
    assert latex_of(entropy(k)) == r"H_2\left(k\right)"
