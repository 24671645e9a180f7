"""Theorem 5 is about its Kronecker product: a code that merely exists does not prove it."""

from dataclasses import replace

import pytest

from sigcodes import CoqProof
from sigcodes.proofs import paper
from sigcodes.proofs.coq.compiler import Rejected, Workspace
from sigcodes.proofs.coq.record import OURS, OWN, THEORIES
from sigcodes.proofs.coq.statements import PREAMBLE, coq_statement
from sigcodes.proofs.statements.claims.lengths.asymptotic import asymptotic
from sigcodes.proofs.statements.claims.lengths.statements import statement_of

PAPER = paper.catalogue()
OPENING = f"""From Coq Require Import Lra. {PREAMBLE}
From Sigcodes Require Import Constructions RealFacts Logarithms Growth Reading Theorem4."""
# Theorem 4's length is of order n/log n, which is below n/loglog n.
FROM_THE_RANDOM_CODE = """\
move=> q q_ge2 epsilon positive small; set tau := _ - epsilon.
have range : 0 <= tau < (q - 1) / (2 * q).
  by rewrite /tau (_ : _ / (2 * q) = 4 * ((q - 1) / (8 * q))); [|field]; lra.
have share := share_gt0 q_ge2 range.2; have [C codes] := theorem_4_repaired (as_nat 2 q_ge2) range.
pose A := 2 * log2 3 / (1 - 2 * tau).
have A_gt0 : 0 < A by apply: Rdiv_lt_0_compat; have := log2_3_range; lra.
first [exists 12%N, (A + Rabs C) | exists (A + Rabs C)].
for_large_n (logs_large, loglog_negligible 1, codes) => n logs slow [k [M [M_qary [M_corrects short]]]].
split; first has_value.
have first : 0 <= n / log2 n <= n / log2 (log2 n) by split; [apply: le_quotient | apply: div_le_div]; lra.
have /(scaled_at_most C) second : 0 <= n / log2 n ^ 2 <= n / log2 (log2 n).
  by split; [apply: le_quotient | apply: div_le_div]; nra.
rewrite (_ : 2 * n * _ / _ = A * (n / log2 n)) in short; last by rewrite /A; field; lra.
by exists k, M; do 2 split=> //; nra."""


def test_every_claim_that_assumes_a_running_time_names_its_code():
    explicit = [claim for claim in PAPER.claims.values() if "polynomial time" in claim.text]
    assert {"theorem-2", "theorem-2/every-t", "theorem-5", "abstract/explicit"} <= {x.id for x in explicit}
    for claim in explicit:
        (proof,) = (each for each in claim.arguments if isinstance(each, CoqProof))
        name, statement = statement_of(claim).code.name, proof.obligation(claim).statement
        assert f"let A := {name} " in statement and "M : code" not in statement
        assert f"Definition {name} " in (THEORIES / "Constructions.v").read_text()
        assert name in proof(claim, ()).assumes[0]


@pytest.mark.coq
def test_the_random_code_proves_theorem_5_only_if_its_code_has_no_name(tmp_path):
    named = PAPER["theorem-5"]
    nameless = asymptotic("nameless", replace(statement_of(named), code=None))
    workspace = Workspace(tmp_path)
    workspace.copy(OURS, THEORIES)
    for name, claim in (("Nameless", nameless), ("Named", named)):
        text = f"{OPENING}\nGoal {coq_statement(claim)}.\nProof.\n{FROM_THE_RANDOM_CODE}\nQed."
        workspace.write(f"{OWN}/{name}.v", text)
    workspace.compile(workspace.imports([f"{OWN}/Nameless.v"]))
    with pytest.raises(Rejected) as rejected:
        workspace.compile({f"{OWN}/Named.v": []})
    assert text.splitlines()[rejected.value.line - 1].startswith("by exists k, M")
