"""The matrices that Coq's theorems are about are the ones that Python builds."""

from itertools import islice

import pytest
from recipes import SIGNED, drawn_steps

from sigcodes.exact.constructions import FiveRow
from sigcodes.proofs.coq.compiler import Workspace
from sigcodes.proofs.coq.record import OURS, OWN, THEORIES

pytestmark = pytest.mark.coq

PREAMBLE = """\
From mathcomp Require Import all_ssreflect all_algebra.
From Sigcodes Require Import Definitions Constructions Recipes.
Definition at_place (rows : seq (seq int)) i j := nth 0%R (nth [::] rows i) j.
Definition all_of n : seq 'I_n.+1 := [seq Ordinal (ltn_pmod i (ltn0Sn n)) | i <- iota 0 n.+1].
Definition three (a b c : nat) : seq ('I_41 + 'I_41 + 'I_41) :=
  map (inl \\o inl) (take a (all_of 40)) ++ map (inl \\o inr) (take b (all_of 40))
  ++ map inr (take c (all_of 40))."""


def listed(rows):
    return f"([:: {'; '.join('[:: ' + '; '.join(map(str, row)) + ']' for row in rows)}])"


def five_row_codes():
    for m, n in ((4, 20), (5, 64)):
        rows = listed(FiveRow(n).code.rows)
        yield f"mkseq (fun i => mkseq (cell (five_row_code {m}) i) {n}) {2**m} = {rows}"


def doublings(is_signed):
    for step in drawn_steps()["doubling"]:
        h, x, y, w = step.half, step.x, step.y, step.w
        if (step.kind is SIGNED) == is_signed and y and w and x.k >= h:
            X, Y, W = (f"at_place {listed(part.matrix)}%R" for part in (x, y, w))
            M = f"{'doubled_in_signs' if is_signed else 'doubled'} {y.top} "
            M += f"(fun (i : 'I_41 + 'I_41) (j : 'I_41) => {X} "
            M += f"(match i with inl i => i | inr i => {h} + i end) j) "
            M += f"(fun i (j : 'I_41) => {Y} i j) (fun i (j : 'I_41) => {W} i j.+1 == 1%R)"
            rows, users = f"three {h} {h} {x.k - h}", f"three {x.n} {y.n} {w.n - 1}"
            yield f"[seq [seq {M} i j | j <- {users}] | i <- {rows}] = {listed(step.matrix)}%R"


def test_coq_builds_what_python_does(tmp_path):
    facts = [*five_row_codes(), *islice(doublings(False), 4), *islice(doublings(True), 2)]
    assert len(facts) == 8
    workspace = Workspace(tmp_path)
    workspace.copy(OURS, THEORIES)
    lines = [PREAMBLE, *(f"Goal {fact}. Proof. by vm_compute. Qed." for fact in facts)]
    workspace.write(f"{OWN}/Values.v", "\n".join(lines))
    workspace.compile(workspace.imports([f"{OWN}/Values.v"]))
