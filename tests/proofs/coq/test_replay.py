"""Coq itself decides here. `make coq-test` runs these."""

import json
import shutil

import pytest

import sigcodes
from sigcodes import Claim, CoqProof, InputError, Verdict
from sigcodes.proofs.coq.axioms import STANDARD
from sigcodes.proofs.coq.record import RECORD
from sigcodes.proofs.coq.statements import PREAMBLE, coq_statement

pytestmark = pytest.mark.coq


def test_a_proof_of_ones_own_counts_from_its_replay_until_an_edit(cli, root, tmp_path):
    folder = shutil.copytree(root / "examples" / "coq", tmp_path / "coq")
    claims, theory = folder / "claims.py", folder / "Bernoulli.v"

    def trust(*options):
        return cli("audit", "--claims", claims, "--json", *options).json["claims"][0]["trust"]

    assert "coq" not in trust()
    assert trust("--coq", "--out", tmp_path / "report") == ["coq"] == trust()
    assert 'id="Own.Bernoulli.bernoulli"' in (tmp_path / "report" / "coq.html").read_text()
    axioms = json.loads((folder / RECORD).read_bytes())["theories"][theory.name]["axioms"]
    assert axioms and set(axioms) <= set(STANDARD)
    theory.write_text(f"{theory.read_text()}(* edited *)\n")
    assert "coq" not in trust()


INLINING = (
    "Module Type T. Parameter Inline bad : False. End T. "
    "Module F (X : T). Definition bad : False := X.bad. End F."
)
ENDLESS = (
    "Module A. Unset Guard Checking. Definition bad : False := (fix loop (n : nat) : False := loop n) O. "
    "Set Guard Checking. End A. Module B := F A."
)
PARADOX = (
    "Module A. Unset Universe Checking. "
    "Definition bad : False := Hurkens.TypeNeqSmallType.paradox Type Logic.eq_refl. "
    "Set Universe Checking. End A. Module B := F A."
)
FROM_FALSE = "Lemma it : STATEMENT. Proof. case: B.bad. Qed."
# Each theory offers `it` as a proof that n >= n + 1.
CHEATS = {
    "admitted": (f"{PREAMBLE} Lemma it : STATEMENT. Admitted.", "rests on Own.Cheat.it"),
    "an axiom with a standard name": (
        f"{PREAMBLE} Module Classical_Prop. Axiom classic : False. End Classical_Prop. "
        "Lemma it : STATEMENT. Proof. case: Classical_Prop.classic. Qed.",
        "rests on Own.Cheat.Classical_Prop.classic",
    ),
    "an endless recursion": (
        f"{PREAMBLE} Unset Guard Checking. Fixpoint loop (n : nat) : False := loop n. Set Guard Checking. "
        "Lemma it : STATEMENT. Proof. case: (loop 0). Qed.",
        "assumed to be guarded",
    ),
    "an endless recursion that a functor copies": (f"{PREAMBLE} {INLINING} {ENDLESS} {FROM_FALSE}", "coqchk"),
    "the same in an imported theory": (f"{PREAMBLE} From Own Require Import Helper. {FROM_FALSE}", "coqchk"),
    "the same behind a signature": (
        f"{PREAMBLE} {INLINING} Module Type S. Parameter bad : False. End S. "
        f"Module B : S. {ENDLESS} Definition bad := B.bad. End B. {FROM_FALSE}",
        "assumed to be guarded",
    ),
    "a paradox of universes that a functor copies": (
        f"From Coq Require Hurkens. {PREAMBLE} {INLINING} {PARADOX} {FROM_FALSE}",
        "coqchk",
    ),
    "an axiom that is too deep to print": (
        f"{PREAMBLE} Module B. Axiom bad : False. End B. Global Set Printing Depth 2. {FROM_FALSE}",
        "rests on Own.Cheat.B.bad",
    ),
    "a file that no digest follows": ('Load(* *)"Own/Helper".', "uses Load"),
    "another meaning for the same text": (
        f'{PREAMBLE} Global Notation "x >= y" := True : R_scope. Lemma it : STATEMENT. Proof. by []. Qed.',
        "no theorem it with the claim's statement",
    ),
    "a wrong proof": ("Lemma it : False.\nProof. exact I. Qed.", "Coq rejects Cheat.v, line 2"),
}


@pytest.mark.parametrize("cheat", CHEATS)
def test_a_false_claim_gets_no_record(cheat, tmp_path):
    text, complaint = CHEATS[cheat]
    claim = Claim("false", "n >= n + 1", over="n=0..", arguments=[CoqProof(tmp_path / "Cheat.v", "it")])
    (tmp_path / "Cheat.v").write_text(text.replace("STATEMENT", coq_statement(claim)))
    (tmp_path / "Helper.v").write_text(f"{INLINING} {ENDLESS}")
    with pytest.raises(InputError, match=complaint):
        sigcodes.audit(claims=[claim], coq=True)
    assert not (tmp_path / RECORD).exists()


def test_rocq_is_found_and_an_untried_version_is_named(tmp_path, monkeypatch):
    """This `rocq` stands in for the real one: it passes each of its commands on to Coq's program."""
    programs = {"compile": "coqc", "dep": "coqdep", "check": "coqchk"}
    cases = "".join(f'{word}) exec {shutil.which(name)} "$@";; ' for word, name in programs.items())
    (tmp_path / "rocq").write_text(
        '#!/bin/sh\nword=$1; shift\n[ "$1" = -print-version ] && echo 9.0.0 4.14.1 && exit\n'
        f"case $word in {cases}esac\nexit 1\n"
    )
    (tmp_path / "rocq").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    claim = Claim("same", "n >= n", over="n=0..", arguments=[CoqProof(tmp_path / "Same.v", "it")])
    (tmp_path / "Same.v").write_text("Lemma it : False. Proof. exact I. Qed.")
    with pytest.raises(InputError, match=r"rejects Same.v.*this is Coq 9\.0\.0.*tried only with 8\.16\.1"):
        sigcodes.audit(claims=[claim], coq=True)
    proof = "Proof. by move=> n; apply: Rge_refl. Qed."
    (tmp_path / "Same.v").write_text(f"{PREAMBLE} Lemma it : {coq_statement(claim)}. {proof}")
    assert sigcodes.audit(claims=[claim], coq=True)["same"].reason.startswith("Coq 9.0.0 accepted")


# Coq gives each a value at 0, where the claim has none. The generated statement must be false there.
WITHOUT_A_VALUE = ["n/n <= 1", "ln(n) <= n", "sqrt(n - 1) >= 0", "n^(-1) >= 0", "factorial(n - 1) >= 1"]
# Each holds at n = 3 only if its brackets are written faithfully.
TRUE = [
    "-n^2 == 0 - 9",
    "n - (1 - n) == 5",
    "12/n/2 == 2",
    "12/(n/2) == 8",
    "(-n)^2 == 9",
    "2^n - n*(-1) == 11",
]


def test_generated_statements_mean_what_the_claims_do(tmp_path):
    """The first kind have no proof, since their negations are proved."""
    lemmas = [
        f"Goal ~ ({coq_statement(Claim('c', text, over='n=0..'))}). Proof. move=> /(_ 0%N) /=; lra. Qed."
        for text in WITHOUT_A_VALUE
    ]
    claims = [
        Claim(f"c{i}", text, over="n=3..3", arguments=[CoqProof(tmp_path / "Meaning.v", f"c{i}")])
        for i, text in enumerate(TRUE)
    ]
    three = "have -> : n = 3%N by apply: INR_eq => /=; lra"
    proof = f"move=> n *; ({three}); rewrite /=; repeat split; try lra; field"
    lemmas += [f"Lemma {claim.id} : {coq_statement(claim)}. Proof. {proof}. Qed." for claim in claims]
    claims += [
        Claim(
            "grows", "limit(n, n) == oo", over="n=1..", arguments=[CoqProof(tmp_path / "Meaning.v", "grows")]
        )
    ]
    proof = (
        "move=> c; have [above _] := archimed (- c); exists (Z.abs_nat (up (- c))) => n /leP/le_INR; "
        "rewrite INR_IZR_INZ Znat.Zabs2Nat.id_abs abs_IZR; have := Rle_abs (IZR (up (- c))); lra"
    )
    lemmas += [f"Lemma grows : {coq_statement(claims[-1])}. Proof. {proof}. Qed."]
    (tmp_path / "Meaning.v").write_text("\n".join(["From Coq Require Import Lra.", PREAMBLE, *lemmas]))
    results = sigcodes.audit(claims=claims, coq=True).claims
    assert {(result.verdict, result.trust) for result in results} == {(Verdict.PROVED, ("coq",))}
