(** How to read a generated statement: its words, for natural numbers, and its conditions for
    having a value. The files Claims*.v use this to prove the statements exactly as generated. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth Distance.
Import Formulas.
Local Open Scope R_scope.

(** [as_nat 2 H] turns H : q >= 2, about the real number q, into (2 <= q)%N. *)
Lemma as_nat (low : nat) {n : nat} : n >= IZR (Z.of_nat low) -> (low <= n)%N.
Proof. by rewrite -INR_IZR_INZ => /Rge_le/INR_leq. Qed.

Lemma equal_nat (value : nat) {n : nat} : n = IZR (Z.of_nat value) :> R -> n = value.
Proof. by rewrite -INR_IZR_INZ; apply: INR_eq. Qed.

Lemma corrects_by_distance {k n t : nat} {M : code k n} : n >= 1 -> distance M >= 2 * t + 1 -> corrects M t.
Proof.
move=> /(as_nat 1) users far; apply/corrects_distance; first by rewrite card_ord.
by apply: INR_leq; rewrite INR_addn INR_muln /=; lra.
Qed.

Lemma whole_nat_floor {x : R} : 0 <= x -> whole x -> nat_floor x = x :> R.
Proof.
by rewrite /whole /floor /nat_floor => /[swap] {1 3}<- /le_IZR x_ge0; rewrite INR_IZR_INZ Znat.Z2Nat.id.
Qed.

Lemma share_gt0 {q tau : R} : q >= 2 -> tau < (q - 1) / (2 * q) -> 0 < 1 - 2 * tau.
Proof. by move=> q_ge2; have := quotient_le (q - 1) (2 * q) (1 / 2); lra. Qed.

(** What gives every logarithm in a length a value. *)
Lemma logs_large : for_large (fun n => 4 <= n /\ 2 <= log2 n /\ 1 <= log2 (log2 n)).
Proof.
apply: for_large_using (n_large 4) _; apply: for_large_using (log2_large 2) _.
by apply: for_large_always => n L_ge2 n_ge4; have := log2_ge1 _ L_ge2.
Qed.

(** Closes the conditions for having a value, where they are polynomial consequences of what is known. *)
Ltac has_value := by repeat split; nra.
