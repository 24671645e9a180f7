"""The findings in the committed audit, which another test shows to be current."""

import json
import re

import pytest

import sigcodes
from sigcodes.exact.constructions import FiveRow
from sigcodes.proofs.paper.theorem_3 import five_of_each_row

FINDINGS = {
    "proved": """abstract/length abstract/explicit lemma-1 corollary-1 corollary-2 lemma-2/repaired lemma-3
        lemma-4/repaired lemma-4/small-q lemma-4/large-q theorem-1 theorem-1/repaired theorem-2
        theorem-2/repaired theorem-3/repaired theorem-3/limit theorem-4 theorem-4/repaired theorem-5
        theorem-5/repaired lemma-4/q-28 lemma-4/q-29 theorem-5/worse-for-few-errors
        theorem-2/every-t theorem-3/exceptions codes/smaller-prime codes/five-rows codes/doubling""",
    "refuted": """abstract/growing-q lemma-4 theorem-3 theorem-4/growing-q theorem-4/growing-t
        theorem-4/endpoint theorem-4/constant-length theorem-4/entropy-bound theorem-5/inner-code""",
    "undefined": "lemma-2 lemma-4/frozen-bases",
}
SUFFICES = r"As n grows.*: (some code|the .* polynomial time,) corrects"
TESTS_OF_THE_PROGRAM = """theorem-2/decoding theorem-5/decoding theorem-5/full-decoding
    extensions/bch-decoding extensions/lindstrom-decoding extensions/bounds-in-order"""
UNPROVED = "bounds/determinant theorem-2/conjecture theorem-4/slowly-growing-q theorem-5/inner-code/ternary"


@pytest.fixture(scope="module")
def claims(root):
    return {claim["id"]: claim for claim in json.loads((root / "reports/audit.json").read_bytes())["claims"]}


def those(claims, wanted):
    selected = [claim for claim in claims.values() if wanted(claim)]
    assert selected
    return selected


@pytest.mark.parametrize("verdict", FINDINGS)
def test_the_main_verdicts(claims, verdict):
    assert {name for name in FINDINGS[verdict].split() if claims[name]["verdict"] != verdict} == set()


def test_no_finite_number_refutes_an_error_term(claims):
    for claim in those(claims, lambda claim: "O(" in claim["statement"] and claim["verdict"] == "refuted"):
        assert {each["method"] for each in claim["evidence"] if each["supports"]} <= {"asymptotic", "coq"}


def test_every_asymptotic_claim_has_its_figure(claims, root):
    for claim in those(claims, lambda claim: "O(" in claim["statement"]):
        (path,) = (path for each in claim["evidence"] for path in each["files"])
        assert (root / "reports" / path).is_file()


def test_no_figure_puts_a_code_below_a_lower_bound(claims):
    figures = [each["details"].get("figure") for claim in claims.values() for each in claim["evidence"]]
    curves = [{curve["role"]: curve["y"] for curve in figure["curves"]} for figure in figures if figure]
    pairs = [
        pair for each in curves if "upper" in each for pair in zip(each["lower"], each["upper"], strict=True)
    ]
    assert pairs and all(lower <= upper for lower, upper in pairs if upper)


def test_lemma_4_reaches_the_abstract(claims):
    assert claims["abstract/growing-q"]["blames"] == ["theorem-4/growing-q"]
    assert claims["theorem-4/growing-q"]["blames"] == claims["abstract/length"]["blames"] == ["lemma-4"]


def test_whatever_falls_has_a_repair_that_stands(claims):
    for claim in those(claims, lambda claim: claim["verdict"] in ("refuted", "undefined")):
        assert {claims[name]["verdict"] for name in claim["repaired_by"]} & {"proved", "checked"}, claim["id"]


def test_every_verdict_has_a_reason(claims):
    assert all(claim["reason"] for claim in claims.values())


def test_open_claims_say_why(claims):
    for claim in those(claims, lambda claim: claim["verdict"] == "open"):
        assert claim["reason"] not in [each["summary"] for each in claim["evidence"]]
        assert "does not settle" not in claim["reason"]


def test_what_has_no_proof_says_why_and_the_programs_tests_stand_apart(claims, root):
    report = (root / "reports/audit.md").read_text()
    sections = dict(re.findall(r"^## (.*)\n((?:(?!## ).*\n)*)", report, re.M))
    tests, unproved = (
        set(re.findall(r"^\| \[(.*?)\]", sections[heading], re.M))
        for heading in ("Tests of the program", "What is open, or only checked")
    )
    assert tests >= set(TESTS_OF_THE_PROGRAM.split())
    assert {name for name in unproved if not name.startswith("codes/")} == set(UNPROVED.split())
    assert tests | unproved == {name for name, x in claims.items() if x["verdict"] in ("checked", "open")}
    for name in tests | unproved:
        assert claims[name]["reason"] not in [each["summary"] for each in claims[name]["evidence"]], name
    assert not tests & {step for claim in claims.values() for step in claim["rests_on"]}


def test_the_readme_has_the_reports_findings(claims, root):
    readme = (root / "README.md").read_text()
    rows = re.findall(r"^\| ((?:Lemma|Theorem).*?) \| (.*) \|$", readme, re.M)
    found = {
        f"{kind.lower()}-{number}": finding.strip("*").split()[0].strip("*.,")
        for names, finding in rows
        for kind, numbers in re.findall(r"(Lemma|Theorem)s? (\d(?: and \d)?)", names)
        for number in numbers.split(" and ")
    }
    report, words = (root / "reports/audit.md").read_text(), {"proved": "True", "undefined": "Undefined"}
    in_part = re.findall(r"So \[(.*?)\]\S* does not count", report)
    statements = [name for name in claims if re.fullmatch(r"(lemma|theorem)-\d", name)]
    assert found == {
        x: "False" if x in in_part else words.get(claims[x]["verdict"], "False") for x in statements
    }
    assert list(found.values()).count("True") == 5
    assert "Five of its nine" in readme and "5 of 9 proved" in report


def test_the_letters_examples_are_right():
    assert (sigcodes.construct("reed-solomon", 996, 1).code.k, FiveRow(996).k) == (271, 256)
    assert sigcodes.distance(five_of_each_row(2, 2), jobs=1).distance == 2 * 4 + 2


def test_coq_decides_the_main_claims_and_the_lemmas(claims):
    lemmas = {"lemma-1", "lemma-3", "corollary-1", "corollary-2", "lemma-2/repaired", "lemma-4/lower-bound"}
    for claim in claims.values():
        if claim["importance"] == "main" or claim["id"] in lemmas:
            assert claim["trust"] == ["coq", *["assumption"] * bool(claim["assumes"])], claim["id"]


def test_the_prover_confirms_what_it_can_without_coq(claims):
    for name in (
        "lemma-4/large-q",
        *(f"theorem-5/{x}" for x in ("search-count", "search-size", "singleton")),
    ):
        assert {x["method"] for x in claims[name]["evidence"] if x["supports"] == "proved"} == {
            "coq",
            "proof",
        }


def test_only_polynomial_time_is_assumed_and_only_where_it_is_claimed(claims):
    for claim in claims.values():
        says_it = claim["verdict"] == "proved" and "polynomial time" in claim["statement"]
        assert [x.endswith("can be built in polynomial time.") for x in claim["assumes"]] == [True] * says_it


def test_every_length_that_suffices_respects_the_lower_bounds(claims):
    lengths = those(claims, lambda x: x["verdict"] == "proved" and re.match(SUFFICES, x["statement"]))
    for claim in lengths:
        (respected,) = (x["details"]["respects"] for x in claim["evidence"] if x["method"] == "asymptotic")
        assert respected == ["bounds/counting", "bounds/entropy", "theorem-3/repaired"], claim["id"]


def test_gaps_in_reasoning_count_and_stricter_readings_do_not(claims, root):
    letter = (root / "reports/errata.tex").read_text()
    assert {"theorem-1/windows", "theorem-1/balls"} <= set(claims["theorem-1"]["blames"])
    assert (
        claims["corollary-2"]["printed_proof"] == "gap" and "corollary-2" not in claims["theorem-4"]["blames"]
    )
    assert all(words in letter for words in ("draws the queries", "leaves the windows", "only if"))
    assert claims["theorem-2"]["printed_proof"] == "stands"
    for name in ("theorem-2/exact-length", "theorem-2/parity-rows", "theorem-4/growing-t"):
        assert claims[name]["is_stricter"] and name.partition("/")[2] not in letter


@pytest.mark.parametrize(
    "claim_id", ["lemma-4/large-q", *(f"theorem-5/{x}" for x in ("search-count", "search-size", "singleton"))]
)
def test_z3_proves_some_steps_again(claim_id):
    proofs = [each for each in sigcodes.claim(claim_id).evidence if each.supports == "proved"]
    assert [each.trust for each in proofs] == [("coq",), ("solver",)]
    assert all(name.endswith(".smt2") for name in proofs[1].files) and proofs[1].files
