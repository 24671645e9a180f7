(** The printed Lemma 4 fails at q = 28, n = 2, and holds for every q <= 27.

    Route. The centre of row 2 is q, so the failure is one numerical comparison. The positive half
    follows from a finer bound, (sqrt(6 q^2/(pi (q^2-1))) + 9/40) q^(n-1)/sqrt(n), whose constant is
    below the printed one up to q = 27. Interval arithmetic compares the constants. *)

From Coq Require Import Reals Lra.
From Interval Require Import Tactic.
From mathcomp Require Import all_ssreflect all_algebra zify ssrZ.
From Sigcodes Require Import Definitions IntegerSums RealFacts Logarithms Triangle Lemma4.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope R_scope.

Definition printed_constant (q : R) : R := Rpower (2 / PI) ((q - 1) / 2) * exp 1 / (exp 1 - 1) / 2.

Definition printed_bound (q n : nat) : R := INR q ^ (n + 1) / sqrt (INR n) * printed_constant (INR q).

Definition finer_constant (q : R) : R := sqrt (6 * q ^ 2 / (PI * (q ^ 2 - 1))) + 9 / 40.

Lemma centre_of_row_two q : (0 < q)%N -> qnomial q 2 (Posz (q - 1)) = Posz q.
Proof.
move=> q_pos; rewrite qnomial_recurrence -[RHS]GRing.mulr1 -sum_constant; apply: eq_bigr => j _.
apply/Order.POrderTheory.le_anti; rewrite (qnomial_le_power q 0) qnomial_inside //.
by have := ltn_ord j; lia.
Qed.

Theorem lemma_4_fails : printed_bound 28 2 < real_of_int (qnomial 28 2 (Posz 27)).
Proof.
rewrite (@centre_of_row_two 28) // /printed_bound /printed_constant /Rpower /real_of_int.
by rewrite !INR_IZR_INZ /=; interval.
Qed.

Lemma finer_constant_large q : 3 <= q -> 3 / 2 * (q * q / (q * q - 1)) <= finer_constant q.
Proof.
move=> large; set u := q * q / _; have pi_pos := PI_RGT_0.
have u_is : u * (q * q - 1) = q * q by rewrite /u; field; nra.
have range : 1 <= u <= 9 / 8 by have: 9 <= q * q; nra.
rewrite /finer_constant (_ : 6 * q ^ 2 / _ = 6 * u / PI); last by rewrite /u; field; nra.
by apply: Rminus_le; clear u_is; clearbody u; interval with (i_bisect u).
Qed.

Lemma binary_finer_bound n k : (0 < n)%N ->
  real_of_int (qnomial 2 n k) <= 181 / 100 * INR 2 ^ (n - 1) / sqrt (INR n).
Proof.
move=> n_pos; have two := leqnn 2; have /= N_large := leq_INR 1 n n_pos.
move: (share_pos n two) (entry_ge0 2 n k) (lemma_3 2 n_pos k) (entry_squared two n_pos k).
move: (_ ^ _) (real_of_int _) => P c P_pos c_ge0 small /= squares; apply: root_bound; try lra.
have [/leq_INR/= early|/leq_INR/= late] := leqP n 3.
  have: c * c <= P * P by nra.
  by move=> c_small; nra.
apply: (Rmult_le_reg_l (INR n)); first lra.
have: 0 <= (INR n - 4) * (P * P) by apply: Rmult_le_pos; nra.
by nra.
Qed.

Theorem finer_bound q n k : (2 <= q)%N -> (0 < n)%N ->
  real_of_int (qnomial q n k) <= finer_constant (INR q) * INR q ^ (n - 1) / sqrt (INR n).
Proof.
move=> q_large n_pos.
have scale a b : a <= b -> a * INR q ^ (n - 1) / sqrt (INR n) <= b * INR q ^ (n - 1) / sqrt (INR n).
  move=> below; apply: Rmult_le_compat_r; last by have := share_pos n q_large; nra.
  exact/Rlt_le/Rinv_0_lt_compat/sqrt_lt_R0/INR_pos.
have [/leq_INR/= larger|binary] := ltnP 2 q.
  by apply: Rle_trans (entry_small q_large n_pos k) (scale _ _ (finer_constant_large _)); lra.
have {binary} binary : q = 2%N by lia.
rewrite binary in scale *; apply: Rle_trans (binary_finer_bound k n_pos) (scale _ _ _).
by rewrite /finer_constant /=; interval.
Qed.

Theorem small_constants q : 2 <= q <= 27 -> finer_constant q <= q ^ 2 * printed_constant q.
Proof.
move=> range; apply: Rminus_le; rewrite /finer_constant /printed_constant /Rpower.
by interval with (i_bisect q).
Qed.

Theorem lemma_4_small_q q n k : (2 <= q <= 27)%N -> (0 < n)%N ->
  real_of_int (qnomial q n k) <= printed_bound q n.
Proof.
case/andP=> q_large q_small n_pos; apply: Rle_trans (finer_bound k q_large n_pos) _.
have /small_constants constants : 2 <= INR q <= 27.
  by move: (leq_INR _ _ q_large) (leq_INR _ _ q_small) => /=; lra.
have scale : 0 < INR q ^ (n - 1) / sqrt (INR n).
  exact/(Rdiv_lt_0_compat _ _ (share_pos n q_large))/sqrt_lt_R0/INR_pos.
rewrite /printed_bound (_ : n + 1 = 2 + (n - 1))%N ?pow_add; last lia.
by have := Rmult_le_compat_r _ _ _ (Rlt_le _ _ scale) constants; lra.
Qed.

(** From q = 28 on, the power of 2/pi falls faster than q^2 grows. *)
Theorem large_constants q : 28 <= q -> q ^ 2 * printed_constant q * sqrt 2 < 2.
Proof.
move=> large; pose growth := exp ((q - 28) / 28).
have square : q ^ 2 <= (28 * growth) ^ 2.
  by apply: pow_incr; have := exp_ineq1_le ((q - 28) / 28); rewrite /growth; lra.
have decay : growth * growth * Rpower (2 / PI) ((q - 1) / 2) <= Rpower (2 / PI) (27 / 2).
  have steep : ln (2 / PI) <= -1 / 7 by interval.
  by rewrite /Rpower -!exp_plus; apply: exp_le; nra.
have [factor_gt0 at_28] : 0 < exp 1 / (exp 1 - 1) * sqrt 2 /\
    28 ^ 2 * Rpower (2 / PI) (27 / 2) * (exp 1 / (exp 1 - 1) * sqrt 2) < 4 by rewrite /Rpower; split; interval.
have: q ^ 2 * Rpower (2 / PI) ((q - 1) / 2) <= 28 ^ 2 * Rpower (2 / PI) (27 / 2).
  by have: 0 < Rpower (2 / PI) ((q - 1) / 2); [apply: exp_pos | nra].
by move/(Rmult_le_compat_r _ _ _ (Rlt_le _ _ factor_gt0)); rewrite /printed_constant; lra.
Qed.
