(** Small facts about real numbers: how to move between them and natural numbers, and how to
    compare quotients. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions.
Local Open Scope R_scope.

(** * Natural numbers *)

Lemma leq_INR (a b : nat) : (a <= b)%N -> INR a <= INR b.
Proof. by move/leP/le_INR. Qed.

Lemma INR_leq (a b : nat) : INR a <= INR b -> (a <= b)%N.
Proof. by move/INR_le/leP. Qed.

Lemma INR_pos {m} : (0 < m)%N -> 0 < INR m.
Proof. by move/ltP/lt_0_INR. Qed.

Lemma INR_addn a b : INR (a + b)%N = INR a + INR b.
Proof. exact: plus_INR. Qed.

Lemma INR_muln a b : INR (a * b)%N = INR a * INR b.
Proof. exact: mult_INR. Qed.

Lemma INR_subn a b : (b <= a)%N -> INR (a - b)%N = INR a - INR b.
Proof. by move/leP; apply: minus_INR. Qed.

Lemma INR_expn a b : INR (expn a b) = INR a ^ b.
Proof. by elim: b => // b IH; rewrite expnS INR_muln IH. Qed.

(** * Rounding down *)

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

(** * Quotients *)

Lemma quotient_le a b c : 0 < b -> a <= c * b -> a / b <= c.
Proof. by move=> b_gt0 ?; apply: (Rmult_le_reg_r b) => //; rewrite Rmult_assoc Rinv_l; lra. Qed.

Lemma le_quotient a b c : 0 < b -> c * b <= a -> c <= a / b.
Proof. by move=> b_gt0 ?; apply: (Rmult_le_reg_r b) => //; rewrite Rmult_assoc Rinv_l; lra. Qed.

Lemma div_le_div a b x y : 0 <= a <= b -> 0 < y <= x -> a / x <= b / y.
Proof.
move=> numerators denominators; apply: Rmult_le_compat; try lra.
  by apply/Rlt_le/Rinv_0_lt_compat; lra.
by apply: Rinv_le_contravar; lra.
Qed.

Lemma scaled_at_most C x y : 0 <= x <= y -> C * x <= Rabs C * y.
Proof. by have := Rle_abs C; have := Rabs_pos C; nra. Qed.
