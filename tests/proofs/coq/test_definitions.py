"""Coq's definitions and constructions, against Python's. Python gives each value, and Coq confirms it."""

from fractions import Fraction
from itertools import product
from math import ceil, floor
from random import Random

import pytest

import sigcodes
from sigcodes.exact.constructions import Kronecker, ReedSolomon
from sigcodes.exact.qnomials import multinomial, qnomial
from sigcodes.proofs.codes.construct.kronecker import shortest_kronecker
from sigcodes.proofs.coq.compiler import Rejected, Workspace
from sigcodes.proofs.coq.record import OURS, OWN, THEORIES
from sigcodes.proofs.paper.theorem_3 import five_of_each_row

pytestmark = pytest.mark.coq

# MathComp's sums do not compute, so the definitions that use them get twins that do.
PREAMBLE = """\
From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra.
From Sigcodes Require Import Definitions Distance Computing Constructions.
Definition rows_of n (A : table nat) := mkseq (fun i => mkseq (cell A i) n) (height A).
Fixpoint twin (q n : nat) (k : int) : int :=
  (if n is m.+1 then foldr (fun j s => twin q m (k - Posz j) + s) 0 (iota 0 q)
   else if k == 0 then 1 else 0)%R.
Lemma twinE q n k : qnomial q n k = twin q n k.
Proof.
elim: n k => //= n IH k; rewrite -(big_mkord predT (fun j => qnomial q n (k - Posz j)%R)) /index_iota subn0.
by elim: (iota 0 q) => [|j js rest]; rewrite ?big_nil // big_cons IH rest.
Qed.
Lemma int_part (z : Z) (x : R) : (IZR z <= x < IZR z + 1)%Re -> Int_part x = z.
Proof. by move=> range; rewrite /Int_part -(up_tech x z) ?Z.add_simpl_r // ?plus_IZR; lra. Qed."""


def listed(values):
    return f"[:: {'; '.join(listed(x) if isinstance(x, list | tuple) else f'({x})' for x in values)}]"


def qnomials():
    for q, n in product(range(1, 5), range(5)):
        indices = range(-1, n * (q - 1) + 2)
        row = listed([qnomial(q, n, k) for k in indices])
        yield f"map (qnomial {q} {n}) {listed(indices)}%R = {row}%R", f"rewrite (eq_map (twinE {q} {n}))"
    for parts in ([0], [2, 1], [1, 0, 3], [2, 2, 2]):
        unfold = "rewrite /multinomial !big_cons big_nil"
        yield f"multinomial {listed(parts)} = {multinomial(parts)}", unfold


def distances():
    random = Random(0)
    for k, n, q in product((1, 4, 9), (1, 2, 4), (2, 3)):
        rows = [[random.randrange(q) for _ in range(n)] for _ in range(k)]
        d, code = sigcodes.distance(rows, jobs=1).distance, f"(of_rows {n} {listed(rows)}%R)"
        yield f"distance {code} = {d}", "apply: distance_by_computing"
        for t in {max(d - 1, 0) // 2, (d + 1) // 2}:
            verdict = "true" if sigcodes.certify(rows, t, jobs=1).verdict == "certified" else "false"
            known = f"(@distance_by_computing {n} _ {d})"
            yield f"corrects {code} {t} <-> {verdict}", f"rewrite corrects_distance ?card_ord // {known}"


def constructions():
    for n, t, q in [(1, 0, 2), (12, 0, 2), (1, 1, 2), (4, 3, 2), (7, 1, 2), (13, 2, 3), (9, 1, 5)]:
        rows = sigcodes.construct("reed-solomon", n, t, alphabet=q).code.rows
        yield f"rows_of {n} (theorem_2_code {q} {n} {t}) = {listed(rows)}", "idtac"
    for n, t, r in [(9, 0, 2), (9, 1, 3), (5, 2, 4), (8, 0, 4)]:
        rows = ReedSolomon.shortest(n, t, 2, r).code.rows
        yield f"rows_of {n} (valued_code {r} {n} {t}) = {listed(rows)}", "idtac"
    for q, n in [(2, 3), (3, 2)]:
        yield f"rows_of {n} (five_of_each_row {q} {n}) = {listed(five_of_each_row(q, n))}", "idtac"
    outer = shortest_kronecker(3, 1, 2).outer
    for n, rows in [(5, [[1, 0], [1, 1], [0, 2]]), (9, [[1, 2, 4], [0, 1, 1]])]:
        inner = sigcodes.Code.of(rows)
        built = Kronecker(n, inner, outer)
        G = f"(fun i j => nth 0 (nth [::] {listed(outer.generator.tolist())} j) i == 1)"
        M = f"(fun i j => nth 0 (nth [::] {listed(inner.rows)} i) j)"
        B = f"kronecker_product (Table {outer.length} {G}) (Table {inner.k} {M}) {inner.n}"
        yield f"rows_of {n} ({B}) = {listed(built.code.rows)}", "idtac"


def words():
    """A sum runs over the integers between its ends."""
    for low, high in [(Fraction(-3, 2), Fraction(5, 2)), (Fraction(1, 3), Fraction(2, 3)), (2, 2), (3, 1)]:
        first, count = ceil(low), floor(high - ceil(low) + 1)
        total = sum(i * i for i in range(first, floor(high) + 1))
        yield (
            f"(Formulas.sum_over ({low}) ({high}) (fun i => i * i) = {total})%Re",
            "rewrite /Formulas.sum_over /Formulas.integers_between /Formulas.floor /nat_floor "
            f"(@int_part ({-first})%ZZ (- ({low}))%Re) ?(@int_part ({count})%ZZ); try lra; "
            "rewrite /= /Pos.to_nat /= ?big_cons big_nil; lra",
        )


def test_coq_computes_what_python_does(tmp_path):
    facts = [*qnomials(), *distances(), *constructions(), *words()]
    lines = PREAMBLE.splitlines() + [
        f"Goal {fact}. Proof. {start}; by vm_compute. Qed." for fact, start in facts
    ]
    lines.append("Goal qnomial 3 4 4%R = 18%R. Proof. rewrite twinE. Fail by vm_compute. Abort.")
    workspace = Workspace(tmp_path)
    workspace.copy(OURS, THEORIES)
    workspace.write(f"{OWN}/Values.v", "\n".join(lines))
    try:
        workspace.compile(workspace.imports([f"{OWN}/Values.v"]))
    except Rejected as error:
        pytest.fail(f"{error}\n{lines[error.line - 1] if error.source.startswith(OWN) else ''}")
