import pytest
import sympy as sp

import sigcodes
from sigcodes import Cited, Claim, InputError, Integers, Predicate, Standing, Verdict
from sigcodes.proofs.statements.claims.evidence import Evidence, Method

n = sp.Symbol("n")
STATEMENTS = {
    "true": Predicate("n >= 0, which no prover can read", lambda n: n >= 0),
    "false": n >= 1,
    "undefined": 1 / n > 0,
}


def made(name, kind="true", whole=False, **options):
    if kind == "open":
        return Claim(name, says="Something.", open_because="Nobody knows.", **options)
    return Claim(name, STATEMENTS[kind], over={n: Integers(0, 9 if whole else None)}, samples=3, **options)


def proof(**options):
    return [lambda claim, evidence: Evidence(Method.PROOF, Verdict.PROVED, "By induction.", **options)]


@pytest.mark.parametrize(
    ("kind", "standing"),
    [
        ("true", Standing.STANDS),
        ("false", Standing.BROKEN),
        ("undefined", Standing.GAP),
        ("open", Standing.UNSETTLED),
    ],
)
def test_a_faulty_step_reaches_the_proof_but_not_the_verdict(kind, standing):
    claims = [made("step", kind), made("lemma", rests_on=["step"]), made("theorem", rests_on=["lemma"])]
    (theorem,) = sigcodes.audit("theorem", claims=claims).claims
    assert (theorem.verdict, theorem.printed_proof) == (Verdict.CHECKED, standing)
    assert theorem.blames == (() if kind == "true" else ("step",))


def test_a_lemma_proved_here_may_be_used_despite_its_printed_proof():
    lemma = made("lemma", whole=True, rests_on=[made("step", "false")])
    result = sigcodes.audit(claims=[made("theorem", rests_on=[lemma])])
    assert (result["lemma"].printed_proof, result["theorem"].printed_proof) == (
        Standing.BROKEN,
        Standing.STANDS,
    )


def test_citations_alone_do_not_make_a_proof_stand():
    assert (
        sigcodes.claim(made("c", rests_on=[Cited("A fact", "A book")])).printed_proof is Standing.UNEXAMINED
    )


def test_a_proof_counts_only_if_what_it_uses_is_proved():
    user = made("user", arguments=proof(uses=("base",), assumes=("A",)))
    (lifted,) = sigcodes.audit("user", claims=[made("base", arguments=proof(assumes=("B",))), user]).claims
    assert (lifted.verdict, lifted.assumes) == (Verdict.PROVED, ("A", "B"))
    assert sigcodes.audit(claims=[made("base"), user])["user"].verdict is Verdict.CHECKED


def test_trust_is_inherited_and_a_declared_verdict_is_an_assumption():
    claims = [
        made("base", whole=True),
        made("user", arguments=proof(uses=("base",))),
        made("bare", arguments=proof()),
    ]
    _, user, bare = sigcodes.audit(claims=claims).claims
    assert (user.trust, user.assumes) == (("evaluation",), ())
    assert bare.trust == ("assumption",) and len(bare.assumes) == 1


def test_a_proof_of_a_false_claim_is_no_verdict():
    assert sigcodes.claim(made("c", "false", arguments=proof())).verdict is Verdict.OPEN


def test_repairs_link_both_ways_and_parts_are_selected():
    claims = [made("l-1", "false"), made("l-1/repaired", repairs="l-1"), made("l-10")]
    printed, repaired = sigcodes.audit("l-1", claims=claims).claims
    assert (printed.repaired_by, repaired.repairs) == (("l-1/repaired",), "l-1")


def test_one_repair_can_serve_two_claims():
    claims = [made("a", "false"), made("b", "false", repaired_by=["fixed"]), made("fixed", repairs="a")]
    assert [each.repaired_by for each in sigcodes.audit(claims=claims).claims] == [("fixed",), ("fixed",), ()]


@pytest.mark.parametrize(
    ("claims", "cause"),
    [
        (lambda: [made("a"), made("a")], "two claims"),
        (lambda: [made("a", rests_on=["b"])], "not among"),
        (lambda: [made("a", rests_on=["b"]), made("b", rests_on=["a"])], "circle"),
        (lambda: [made("a", arguments=proof(uses=("a",)))], "circle"),
        (lambda: [made("a", repaired_by=["b"])], "not among"),
        (lambda: [made("a", repaired_by="b"), made("b")], "list of ids"),
        (lambda: [made("../a")], "id"),
        (lambda: [Claim("a", says="Something.")], "open_because"),
        (list, "no claims"),
    ],
)
def test_bad_catalogues_are_named(claims, cause):
    with pytest.raises(InputError, match=cause):
        sigcodes.audit(claims=claims())


def test_a_stopped_audit_decides_nothing_and_writes_nothing(tmp_path):
    result = sigcodes.audit(claims=[made("a")], timeout=0, out=tmp_path)
    assert (result.stopped, result["a"].verdict, list(tmp_path.iterdir())) == (True, Verdict.OPEN, [])


def test_evidence_files_are_written_inside_the_folder_only(tmp_path):
    sigcodes.audit(
        claims=[made("a", arguments=proof(files={"obligations/a.smt2": "(check-sat)"}))], out=tmp_path
    )
    assert (tmp_path / "obligations" / "a.smt2").read_text() == "(check-sat)"
    with pytest.raises(InputError, match="outside"):
        sigcodes.audit(claims=[made("a", arguments=proof(files={"../a": ""}))], out=tmp_path / "inner")


def test_a_gap_in_reasoning_counts_against_the_proof_beside_worse_faults():
    claims = [made("unargued", whole=True, gap="It is not shown."), made("false", "false")]
    claims += [made("lemma", rests_on=["unargued"]), made("theorem", rests_on=["false", "lemma", "unargued"])]
    audit = sigcodes.audit(claims=claims)
    assert (audit["unargued"].verdict, audit["unargued"].printed_proof) == (Verdict.PROVED, Standing.GAP)
    assert (audit["lemma"].printed_proof, audit["lemma"].blames) == (Standing.GAP, ("unargued",))
    assert audit["theorem"].printed_proof is Standing.BROKEN
    assert set(audit["theorem"].blames) == {"false", "unargued"}


def test_a_stricter_reading_falls_alone():
    audit = sigcodes.audit(
        claims=[made("strict", "false", is_stricter=True), made("it", rests_on=["strict"])]
    )
    assert (audit["strict"].verdict, audit["it"].printed_proof) == (Verdict.REFUTED, Standing.STANDS)


def test_a_refutation_by_proof_still_gets_its_witness():
    disproof = [lambda *_: Evidence(Method.PROOF, Verdict.REFUTED, "By a proof.", trust=("coq",))]

    result = sigcodes.claim(
        Claim("late", "n != 25000", over={n: Integers(0, sweep=30_000)}, arguments=disproof)
    )
    assert (result.witness, result.trust) == ({"n": 25_000}, ("coq",))
