From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect.
From Sigcodes Require Import Definitions.
Import Formulas.
Local Open Scope R_scope.

Theorem bernoulli :
  forall x : R, x >= -1 ->
  forall n : nat,
  (1 + x) ^ n >= 1 + n * x.
Proof.
move=> x x_large; elim=> [|n IH]; first by rewrite /=; lra.
have := pos_INR n; have := Rle_0_sqr x; rewrite S_INR /Rsqr /=; nra.
Qed.
