(** Small facts that move between natural and real numbers, and about logarithms. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions.
Local Open Scope R_scope.

Lemma leq_INR (a b : nat) : (a <= b)%N -> INR a <= INR b.
Proof. by move/leP/le_INR. Qed.

Lemma INR_leq (a b : nat) : INR a <= INR b -> (a <= b)%N.
Proof. by move/INR_le/leP. Qed.

Lemma INR_addn a b : INR (a + b)%N = INR a + INR b.
Proof. exact: plus_INR. Qed.

Lemma INR_muln a b : INR (a * b)%N = INR a * INR b.
Proof. exact: mult_INR. Qed.

Lemma INR_subn a b : (b <= a)%N -> INR (a - b)%N = INR a - INR b.
Proof. by move/leP; apply: minus_INR. Qed.

Lemma INR_expn a b : INR (expn a b) = INR a ^ b.
Proof. by elim: b => // b IH; rewrite expnS INR_muln IH. Qed.

Lemma nat_floor_spec x : 0 <= x -> INR (nat_floor x) <= x < INR (nat_floor x) + 1.
Proof.
move=> x_ge0; have [below above] := base_Int_part x.
have /lt_IZR nonnegative : -1 < IZR (Int_part x) by lra.
by rewrite /nat_floor INR_IZR_INZ Znat.Z2Nat.id; [lra | lia].
Qed.

Lemma nat_floor_ltn x n : 0 <= x -> (nat_floor x < n)%N <-> x < INR n.
Proof.
move=> /nat_floor_spec[below above]; split=> [/leq_INR|x_lt]; first by rewrite S_INR; lra.
by apply/ltP/INR_lt; lra.
Qed.

Lemma nat_above x : exists n, x < INR n.
Proof.
exists (nat_floor (Rabs x)).+1; apply: Rle_lt_trans (Rle_abs x) _.
exact/(nat_floor_ltn _ _ (Rabs_pos x)).
Qed.

Lemma nat_floor_INR n : nat_floor (INR n) = n.
Proof. by rewrite /nat_floor Int_part_INR Znat.Nat2Z.id. Qed.

Lemma ln_le x y : 0 < x -> x <= y -> ln x <= ln y.
Proof. by move=> x_gt0 [/(ln_increasing _ _ x_gt0)|->]; lra. Qed.

Lemma ln2_gt0 : 0 < ln 2.
Proof. by have := ln_lt_2; lra. Qed.

Lemma log2_le x y : 0 < x -> x <= y -> log2 x <= log2 y.
Proof.
move=> x_gt0 xy; apply: Rmult_le_compat_r; last exact: ln_le.
exact/Rlt_le/Rinv_0_lt_compat/ln2_gt0.
Qed.

Lemma log2_gt0 x : 1 < x -> 0 < log2 x.
Proof. by move=> x_gt1; apply: Rdiv_lt_0_compat ln2_gt0; rewrite -ln_1; apply: ln_increasing; lra. Qed.

Lemma log2_2 : log2 2 = 1.
Proof. by rewrite /log2; field; have := ln2_gt0; lra. Qed.

Lemma log2_mult x y : 0 < x -> 0 < y -> log2 (x * y) = log2 x + log2 y.
Proof. by move=> x_gt0 y_gt0; rewrite /log2 ln_mult //; lra. Qed.

Lemma log2_pow x n : 0 < x -> log2 (x ^ n) = INR n * log2 x.
Proof. by move=> x_gt0; rewrite /log2 ln_pow //; lra. Qed.
