(** Comparisons between the paper's formulas, for large n. No code takes part.

    The lengths of Theorems 4 and 5 are o(n).
    The proof of Theorem 4 solves for k with the denominator log n - 3 loglog n - a, for a constant a.
    It may drop its smaller summands, but not 3 loglog n. The last step of the proof of Theorem 1
    loses a term of order t loglog n / log^2 n. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth.
Import Formulas.
Local Open Scope R_scope.

(** * The lengths of Theorems 4 and 5 are o(n) *)

(** The main term and the O-term of Theorem 4. *)
Definition printed_length q n := 2 * n * log2 3 / ((q - 1) * log2 (PI / 2) + log2 n).
Definition printed_unit q n := n / ((q + log2 n) * log2 n).

(** For any q, the O-term is small beside n/log n. *)
Lemma unit_is_negligible C share : 0 < share ->
  for_large (fun n => forall q, 0 <= q -> 1 + C * printed_unit q n <= share * (n / log2 n)).
Proof.
move=> share_gt0; for_large_n (log2_large ((1 + Rabs C) / share), n_over_log_squared_large 1, n_large 2) => n L_large unit_ge1 n_ge2 q q_ge0; have L_ge1 := log2_ge1 _ n_ge2.
have : C * printed_unit q n <= Rabs C * (n / log2 n ^ 2).
  by apply: scaled_at_most; split; [apply: Rle_mult_inv_pos | apply: div_le_div]; nra.
have : 1 + Rabs C <= share * log2 n.
  by apply: Rle_trans (Rmult_le_compat_l _ _ _ (Rlt_le _ _ share_gt0) L_large); right; field; lra.
have -> : n / log2 n = log2 n * (n / log2 n ^ 2) by field; lra.
by move: (n / _) unit_ge1 => *; nra.
Qed.

Lemma printed_is_sublinear C : for_large (fun n => forall q, 1 <= q ->
  0 <= printed_length q n <= n / 4 /\ 1 + C * printed_unit q n <= n / 4).
Proof.
for_large_n (log2_large 16, unit_is_negligible C 1 Rlt_0_1) => n L_large negligible q q_ge1.
have [n_ge0 log3 log_pi] := And3 (pos_INR n) log2_3_range log2_half_pi_range.
split; last by have := negligible q; have := div_le_div n n (log2 n) 4; lra.
split; first by apply: Rle_mult_inv_pos; nra.
by apply: Rle_trans (div_le_div _ (4 * n) _ 16 _ _) _; nra.
Qed.

Lemma theorem_5_is_sublinear C : for_large (fun n => C * (n / log2 (log2 n)) <= n).
Proof.
for_large_n (loglog_large C, loglog_large 1) => n; move: (log2 _) (pos_INR n) => LL n_ge0 large LL_ge1.
have {2}-> : INR n = LL * (n / LL) by field; lra.
by apply: Rmult_le_compat_r => //; apply: Rle_mult_inv_pos; lra.
Qed.

(** * Solving for k in Theorem 4 *)

Definition solved_denominator (a n : R) := log2 n - 3 * log2 (log2 n) - a.

Lemma solved_denominator_range a : for_large (fun n => log2 n / 2 <= solved_denominator a n <= log2 n).
Proof.
for_large_n (loglog_large (- a / 3), log2_large (4 * a), loglog_negligible 12) => n.
by rewrite /solved_denominator; lra.
Qed.

Theorem dropped_summands a share : 0 < share -> exists C, for_large (fun n =>
  let G := share * solved_denominator a n in
  4 <= G /\ (2 * log2 n + 2 * n * log2 3) / (G - 2) <= 2 * n * log2 3 / G + C * (n / log2 n ^ 2)).
Proof.
move=> share_gt0; exists (8 / share + 32 * log2 3 / share ^ 2).
for_large_n (n_over_log_squared_large 1, log2_large (8 / share), solved_denominator_range a) => n.
move: (log2 n) (solved_denominator a n) (pos_INR n) log2_3_range => L D n_ge0 log3 unit_ge1 L_large D_range G.
have [threshold bound_gt0] : share * (8 / share) = 8 /\ 0 < 8 / share.
  by split; [field | apply: Rdiv_lt_0_compat]; lra.
have [shared_large G_large] : 8 <= share * L /\ share * L / 2 <= G by rewrite /G; nra.
split; first lra.
have -> : (2 * L + 2 * n * log2 3) / (G - 2) =
          2 * n * log2 3 / G + 2 * L / (G - 2) + 4 * n * log2 3 / (G * (G - 2)) by field; lra.
have : 2 * L / (G - 2) <= 8 / share.
  by apply: Rle_trans (div_le_div _ (2 * L) _ (share * L / 4) _ _) _; [| | right; field]; lra.
have : 4 * n * log2 3 / (G * (G - 2)) <= 32 * log2 3 / share ^ 2 * (n / L ^ 2).
  apply: Rle_trans (div_le_div _ (4 * n * log2 3) _ (share * L / 2 * (share * L / 4)) _ _) _; try nra.
  by right; field; lra.
nra.
Qed.

Theorem dropped_loglog a C : for_large (fun n =>
  0 < solved_denominator a n /\
  printed_length 2 n + C * printed_unit 2 n < 2 * n * log2 3 / solved_denominator a n).
Proof.
for_large_n (n_large 1, loglog_large ((Rabs C + 1 - a) / 3), log2_large 1, solved_denominator_range a) => n n_ge1 LL_large L_ge1 D_range; split; first lra.
have lost : Rabs C + 1 <= log2 n - solved_denominator a n by rewrite /solved_denominator; lra.
rewrite /printed_length /printed_unit; have := log2_3_range; have := log2_half_pi_range.
move: (log2 n) (solved_denominator a n) L_ge1 D_range lost => L D L_ge1 D_range lost log_pi log3.
have unit_gt0 : 0 < n / ((2 + L) * L) by apply: Rdiv_lt_0_compat; nra.
have : 2 * n * log2 3 / ((2 - 1) * log2 (PI / 2) + L) <= 2 * n * log2 3 / L by apply: div_le_div; nra.
have -> : 2 * n * log2 3 / D = 2 * n * log2 3 / L + 2 * log2 3 * (L - D) * (n / (L * D)) by field; lra.
have : n / ((2 + L) * L) <= n / (L * D) by apply: div_le_div; nra.
have : Rabs C + 1 <= 2 * log2 3 * (L - D) by have := Rabs_pos C; nra.
by have := Rle_abs C; have := Rabs_pos C; nra.
Qed.

(** * The last step of Theorem 1 *)

Lemma log2_window n : 0 < n -> 0 < log2 n -> log2 (2 * sqrt (n * log2 n)) = 1 + (log2 n + log2 (log2 n)) / 2.
Proof.
move=> n_gt0 L_gt0; have root_gt0 : 0 < sqrt (n * log2 n) by apply: sqrt_lt_R0; nra.
by rewrite -(log2_mult n) // -{2}(sqrt_sqrt (n * _)) ?(log2_mult _ (sqrt _)) ?log2_2 //; nra.
Qed.

Theorem last_step_loses C : for_large (fun n => let t := n ^ 2 in
  (n + 2 * t - log2 (8 * t) / 2) / log2 (2 * sqrt (n * log2 n)) + C * (n * log2 (log2 n) / log2 n ^ 2) <
  4 * t / log2 n).
Proof.
for_large_n (loglog_large 2, solved_denominator_range 0, n_over_log_squared_large (1 + Rabs C), n_large 1) => n LL_large; rewrite /solved_denominator => logs unit_large n_ge1.
set t := n ^ 2.
have t_ge1 : 1 <= t by rewrite /t; nra.
have := log2_gt0 (8 * t) ltac:(lra); rewrite log2_window; try lra.
move: (log2 (8 * t)) (log2 (log2 n)) LL_large logs => dropped LL LL_large.
move: (log2 n) unit_large => L unit_large logs dropped_gt0; set D := 1 + _.
have D_range : 1 <= D <= L by rewrite /D; lra.
have : C * (n * LL / L ^ 2) <= Rabs C * n.
  by apply: scaled_at_most; split; [apply: Rle_mult_inv_pos | apply: quotient_le; have : LL <= L ^ 2]; nra.
have : (n - dropped / 2) / D <= n by apply: quotient_le; nra.
have : 4 * t / L ^ 2 <= (4 + 2 * LL) * t / (L * D) by apply: div_le_div; nra.
have : 4 * t / L = 2 * t / D + (4 + 2 * LL) * t / (L * D) by rewrite /D; field; lra.
have : n * (1 + Rabs C) <= t / L ^ 2 by rewrite /t; nra.
by have := Rabs_pos C; nra.
Qed.
