(** Lemma 3, the repaired Lemma 4 and its lower bound, in real numbers. For n >= 1, no coefficient of
    row n exceeds q^(n-1) or 2 q^(n-1)/sqrt(n), and the central one is at least q^(n-1)/sqrt(n).

    Route. These are the integer bounds of Triangle.v and RowBounds.v, after a square root. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify ssrZ.
From Sigcodes Require Import Definitions RealFacts RealSums Triangle RowBounds.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope R_scope.

Lemma real_of_power q n : real_of_int (GRing.exp (Posz q) n) = INR q ^ n.
Proof. by rewrite -INR_expn INR_IZR_INZ; congr IZR; lia. Qed.

Lemma root_bound x c y : 0 < x -> 0 <= y -> x * (c * c) <= y * y -> c <= y / sqrt x.
Proof.
move=> x_pos y_ge0 squares; have root_pos := sqrt_lt_R0 x x_pos.
apply: le_quotient => //.
by apply: Rsqr_incr_0_var => //; rewrite Rsqr_mult Rsqr_sqrt /Rsqr; lra.
Qed.

Section Row.
Variables q n : nat.
Hypotheses (q_large : (2 <= q)%N) (n_pos : (0 < n)%N).
Let q_pos : (0 < q)%N := ltnW q_large.
Let Q_large : 2 <= INR q := leq_INR 2 q q_large.
Let N_large : 1 <= INR n := leq_INR 1 n n_pos.

Local Notation entry k := (real_of_int (qnomial q n k)).
Local Notation P := (INR q ^ (n - 1)).
Local Notation B := (INR n * (INR q * INR q - 1)).

Lemma entry_ge0 k : 0 <= entry k.
Proof. by have /real_of_int_le := qnomial_ge0 q n k. Qed.

Lemma share_pos : 0 < P.
Proof. by apply: pow_lt; lra. Qed.

Lemma row_total : INR q * P = real_of_int (GRing.exp (Posz q) n).
Proof. by rewrite real_of_power tech_pow_Rmult subn1 prednK. Qed.

Theorem lemma_3 k : entry k <= P.
Proof.
by rewrite -real_of_power -{1}(prednK n_pos) subn1; apply/real_of_int_le/qnomial_le_power.
Qed.

Lemma entry_squared k : 4 * (B * entry k * (B * entry k)) <= 9 * ((B + 1) * (INR q * P * (INR q * P))).
Proof.
have: 0 <= B * entry k <= B * entry (centre q n).
  have B_pos : 0 <= B by apply: Rmult_le_pos; nra.
  by have := entry_ge0 k; have /real_of_int_le := qnomial_le_centre q_pos n k; split; nra.
move=> order; apply: Rle_trans (_ : 4 * (B * entry (centre q n) * (B * entry (centre q n))) <= _).
  by move: (B * _) (B * _) order => x y; nra.
rewrite row_total /real_of_int !INR_IZR_INZ -!(mult_IZR, minus_IZR, plus_IZR); apply: IZR_le.
by have := centre_small q_pos n; move: (qnomial _ _ _) (GRing.exp _ n) => c S; clear; lia.
Qed.

Theorem entry_small k : entry k <= 3 / 2 * (INR q * INR q / (INR q * INR q - 1)) * P / sqrt (INR n).
Proof.
have P_pos := share_pos; have gap : 0 < INR q * INR q - 1 by nra.
apply: root_bound; first lra.
  by have := Rdiv_lt_0_compat (INR q * INR q) _ _ gap; move/(_ ltac:(lra)); nra.
apply: (Rmult_le_reg_l (4 * B * (INR q * INR q - 1))); first by apply: Rmult_lt_0_compat; nra.
apply: Rle_trans (Rle_trans _ _ _ _ (entry_squared k)) _; first lra.
apply: Rle_trans (_ : 9 * ((B + INR n) * (INR q * P * (INR q * P))) <= _); last by right; field; lra.
by move: B (INR q * P) => b S; nra.
Qed.

Theorem lemma_4_repaired k : entry k <= 2 * P / sqrt (INR n).
Proof.
apply: Rle_trans (entry_small k) _; apply: Rmult_le_compat_r.
  by apply/Rlt_le/Rinv_0_lt_compat/sqrt_lt_R0; lra.
suff: INR q * INR q / (INR q * INR q - 1) <= 4 / 3 by have := share_pos; nra.
by apply: quotient_le; nra.
Qed.

Theorem lemma_4_lower_bound : P / sqrt (INR n) <= entry (Posz (n * (q - 1) %/ 2)).
Proof.
rewrite (_ : Posz _ = centre q n); last by rewrite /centre -divz_nat; congr divz; nia.
have: INR q * P * (INR q * P) <= (B + 1) * (entry (centre q n) * entry (centre q n)).
  rewrite row_total /real_of_int !INR_IZR_INZ -!(mult_IZR, minus_IZR, plus_IZR); apply: IZR_le.
  by have := centre_large q_pos n; move: (qnomial _ _ _) (GRing.exp _ n) => c S; clear; lia.
move: (entry _) (entry_ge0 (centre q n)) => c c_ge0 squares.
have root_pos : 0 < sqrt (INR n) by apply: sqrt_lt_R0; lra.
apply: quotient_le => //; apply: Rsqr_incr_0_var; last nra.
rewrite Rsqr_mult Rsqr_sqrt /Rsqr; last lra.
by apply: (Rmult_le_reg_l (INR q * INR q)); nra.
Qed.

End Row.
