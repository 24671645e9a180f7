(** Theorem 2: a code for n users and t errors with 2n/log n + 2t log n + O(n log log n/log^2 n) rows.
    With log(n+2t) + 2 in place of log n, that holds for every t at once. As printed, it holds for
    a fixed t, and for t up to the size of the O-term. For a fixed t it gives Theorem 4's first display.

    Route. The code is always [theorem_2_code]. What remains here is to compare its length with
    each formula. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth ExplicitCode.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope R_scope.

Local Notation L n := (log2 (INR n)).

(** What stands inside Theorem 2's O-term. *)
Definition slack (n : nat) : R := INR n * log2 (L n) / L n ^ 2.

(** * The length, from 16 users on *)

Section LargeN.
Variable n : nat.
Hypothesis large : (16 <= n)%N.

Lemma N_large : 16 <= INR n.
Proof. by have /= := leq_INR _ _ large; lra. Qed.

Lemma L_large : 4 <= L n.
Proof.
have: log2 (2 ^ 4) <= L n by apply: log2_le; have := N_large; lra.
by rewrite log2_pow ?log2_2 /=; lra.
Qed.

Lemma slack_is : slack n * (L n * L n) = INR n * log2 (L n).
Proof. by have := L_large; rewrite /slack => ?; field; lra. Qed.

Lemma slack_range : 1 <= slack n <= INR n.
Proof.
have := slack_is; have := log2_le_half L_large; have := log2_squared N_large; have := L_large.
move: (slack n) (L n) => s l log square loglog product; have small : log2 l <= l * l by nra.
by split; apply: (Rmult_le_reg_r (l * l)); rewrite ?product; nra.
Qed.

Lemma lindstrom_rows : 2 * INR n / log2 (INR n / L n) <= 2 * INR n / L n + 4 * slack n.
Proof.
have N := N_large; have log := L_large; have := log2_le_half log.
rewrite log2_div /slack; try lra; move: (L n) log => l log; set ll := log2 l => loglog.
apply: Rminus_le; rewrite (_ : _ - _ = - (2 * INR n * ll * (l - 2 * ll) / (l * l * (l - ll)))).
  suff: 0 <= 2 * INR n * ll * (l - 2 * ll) / (l * l * (l - ll)) by lra.
  apply: Rmult_le_pos; first by apply: Rmult_le_pos; nra.
  by apply/Rlt_le/Rinv_0_lt_compat/Rmult_lt_0_compat; nra.
by field; lra.
Qed.

Lemma length_for_every_t q t : (2 <= q)%N -> INR (explicit_length q n t) <=
  2 * INR n / L n + 2 * INR t * (log2 (INR n + 2 * INR t) + 2) + 4 * slack n.
Proof.
move=> q_large; have /(explicit_short t q_large) : (2 <= n)%N by lia.
by have := lindstrom_rows; lra.
Qed.

Definition few_errors_constant (c : R) : R := 4 + 2 * c * (log2 (1 + 2 * c) + 2).

Lemma length_for_few_errors q t c : (2 <= q)%N -> INR t <= c * slack n ->
  INR (explicit_length q n t) <= 2 * INR n / L n + 2 * INR t * L n + few_errors_constant c * slack n.
Proof.
move=> q_large few; apply: Rle_trans (length_for_every_t t q_large) _.
have N := N_large; have range := slack_range; have t_ge0 := pos_INR t; have c_ge0 : 0 <= c by nra.
have: log2 (INR n + 2 * INR t) <= log2 (INR n * (1 + 2 * c)) by apply: log2_le; nra.
have: log2 1 <= log2 (1 + 2 * c) by apply: log2_le; lra.
rewrite log2_mult /few_errors_constant ?log2_1; try lra.
by move: (log2 (1 + 2 * c)) (log2 (INR n + 2 * INR t)) => extra whole; nra.
Qed.

End LargeN.

(** * Theorem 4 for a fixed t *)

Lemma explicit_witness q n t bound : (2 <= q)%N -> INR (explicit_length q n t) <= bound ->
  exists k (M : code k n), qary q M /\ corrects M t /\ INR k <= bound.
Proof.
move=> q_large short; exists (explicit_length q n t), (explicit_code q n t).
by split; [apply: explicit_qary | split; first apply: explicit_corrects].
Qed.

Lemma slack_negligible C : for_large (fun n => C * slack n * L n <= INR n).
Proof.
for_large_n (n_large (INR 16), loglog_negligible C) => n /INR_leq large loglog.
have log := L_large large; have N := N_large large; apply: (Rmult_le_reg_r (L n)); first lra.
by rewrite 2!Rmult_assoc slack_is //; nra.
Qed.

Lemma length_for_fixed_t q t : (2 <= q)%N ->
  for_large (fun n => INR (explicit_length q n t) * L n <= 5 / 2 * INR n).
Proof.
move=> q_large; have negligible := slack_negligible (4 * few_errors_constant (INR t)).
for_large_n (n_large (INR 16), n_over_log_squared_large (8 * INR t), negligible).
move=> n /INR_leq large parity rounding.
have log := L_large large; have range := slack_range large; have t_ge0 := pos_INR t.
have /(length_for_few_errors large q_large) short : INR t <= INR t * slack n by nra.
have {parity} : 8 * INR t * L n ^ 2 <= INR n / L n ^ 2 * L n ^ 2 by apply: Rmult_le_compat_r; nra.
have: 2 * INR n / L n * L n = 2 * INR n by field; lra.
by rewrite (_ : _ / L n ^ 2 * _ = INR n); [nra | field; lra].
Qed.

(** No O-term is needed, as 5/2 is below 2 log 3. *)
Theorem theorem_4_constant_t q t : (2 <= q)%N ->
  exists n0, forall n, (n0 <= n)%N ->
  exists k (M : code k n), qary q M /\ corrects M t /\
    INR k <= 2 * INR n * log2 3 / (L n + (INR q - 1) * log2 (PI / 2)).
Proof.
move=> q_large; set gain := _ * log2 (PI / 2).
have gain_pos : 0 < gain.
  by apply: Rmult_lt_0_compat (log2_gt0 _ PI2_1); have /= := leq_INR _ _ q_large; lra.
for_large_n (log2_large (5 * gain), length_for_fixed_t t q_large) => n far short; apply: explicit_witness => //.
apply: le_quotient; first lra.
by have := log2_3_range; have := pos_INR n; have := pos_INR (explicit_length q n t); nra.
Qed.
