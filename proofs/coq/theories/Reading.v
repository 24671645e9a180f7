(** How to read a generated statement: its words, for natural numbers, and its conditions for
    having a value. The files Claims*.v use this to prove the statements exactly as generated. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions Distance RealFacts Growth.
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

(** What gives every logarithm in a length a value. *)
Lemma logs_large : for_large (fun n => 4 <= n /\ 2 <= log2 n /\ 1 <= log2 (log2 n)).
Proof.
apply: for_large_using (n_large 4) _; apply: for_large_using (log2_large 2) _.
by apply: for_large_always => n L_ge2 n_ge4; have := log2_ge1 _ L_ge2.
Qed.

(** Starts the proof of "there are C and n0 ..." from a theorem about large n. *)
Ltac for_large_n theorem :=
  apply: for_large_using theorem _; apply: for_large_using logs_large _; apply: for_large_always.

(** Closes the conditions for having a value, where they are polynomial consequences of what is known. *)
Ltac has_value := by repeat split; nra.

(** Two facts about large n meet at some n. *)
Lemma for_large_witness {P : nat -> Prop} : for_large P -> exists n, P n.
Proof. by case=> n Pn; exists n; apply: Pn. Qed.
