(** Comparisons between the paper's formulas, for large n. No code takes part.

    The proof of Theorem 4 solves for k with the denominator log n - 3 loglog n - a, for a constant a.
    It may drop its smaller summands, but not 3 loglog n. The last step of the proof of Theorem 1
    loses a term of order t loglog n / log^2 n. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect.
From Sigcodes Require Import Definitions RealFacts Growth RandomLength TooShort.
Import Formulas.
Local Open Scope R_scope.

Definition solved_denominator (a n : R) := log2 n - 3 * log2 (log2 n) - a.

Lemma solved_denominator_range a : for_large (fun n => log2 n / 2 <= solved_denominator a n <= log2 n).
Proof.
apply: for_large_using (@loglog_negligible 24 ltac:(lra)) _; apply: for_large_using (log2_large (4 * a)) _.
apply: for_large_using (log2_large 1) _; apply: for_large_using (loglog_large (- a / 3)) _.
apply: for_large_always => n LL_large /(ln_le _ _ Rlt_0_1); rewrite ln_1 => /log2_and_ln.
by rewrite /solved_denominator; lra.
Qed.

Theorem dropped_summands a share : 0 < share -> exists C, for_large (fun n =>
  let G := share * solved_denominator a n in
  4 <= G /\ (2 * log2 n + 2 * n * log2 3) / (G - 2) <= 2 * n * log2 3 / G + C * (n / log2 n ^ 2)).
Proof.
move=> share_gt0; exists (8 / share + 32 * log2 3 / share ^ 2).
apply: for_large_using (solved_denominator_range a) _; apply: for_large_using (log2_large (8 / share)) _.
apply: for_large_using (n_over_log_squared_large 1) _; apply: for_large_always => n.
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
apply: for_large_using (solved_denominator_range a) _; apply: for_large_using (log2_large 1) _.
apply: for_large_using (loglog_large ((Rabs C + 1 - a) / 3)) _; apply: for_large_using (n_large 1) _.
apply: for_large_always => n n_ge1 LL_large L_ge1 D_range; split; first lra.
have lost : Rabs C + 1 <= log2 n - solved_denominator a n by rewrite /solved_denominator; lra.
rewrite /printed_length /printed_unit; have := log2_3_range; have := log2_half_pi_range.
move: (log2 n) (solved_denominator a n) L_ge1 D_range lost => L D L_ge1 D_range lost log_pi log3.
have unit_gt0 : 0 < n / (L * (2 + L)) by apply: Rdiv_lt_0_compat; nra.
have : 2 * n * log2 3 / (L + (2 - 1) * log2 (PI / 2)) <= 2 * n * log2 3 / L by apply: div_le_div; nra.
have -> : 2 * n * log2 3 / D = 2 * n * log2 3 / L + 2 * log2 3 * (L - D) * (n / (L * D)) by field; lra.
have : n / (L * (2 + L)) <= n / (L * D) by apply: div_le_div; nra.
have : Rabs C + 1 <= 2 * log2 3 * (L - D) by have := Rabs_pos C; nra.
by have := Rle_abs C; have := Rabs_pos C; nra.
Qed.

Lemma log2_window n : 0 < n -> 0 < log2 n -> log2 (2 * sqrt (n * log2 n)) = 1 + (log2 n + log2 (log2 n)) / 2.
Proof.
move=> n_gt0 L_gt0; have root_gt0 : 0 < sqrt (n * log2 n) by apply: sqrt_lt_R0; nra.
by rewrite -(log2_mult n) // -{2}(sqrt_sqrt (n * _)) ?(log2_mult _ (sqrt _)) ?log2_2 //; nra.
Qed.

Theorem last_step_loses C : for_large (fun n => let t := n ^ 2 in
  (n + 2 * t - log2 (8 * t) / 2) / log2 (2 * sqrt (n * log2 n)) + C * (n * log2 (log2 n) / log2 n ^ 2) <
  4 * t / log2 n).
Proof.
apply: for_large_using (n_large 1) _; apply: for_large_using (n_over_log_squared_large (1 + Rabs C)) _.
apply: for_large_using (solved_denominator_range 0) _; apply: for_large_using (loglog_large 2) _.
apply: for_large_always => n LL_large; rewrite /solved_denominator => logs unit_large n_ge1.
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
