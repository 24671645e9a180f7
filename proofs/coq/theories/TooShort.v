(** Readings of the paper that promise more than any code can give.

    Theorem 3 fails for a matrix with two users. Each reading of Theorem 4 here is below the
    counting bound, the entropy bound or Plotkin's bound for all large n, whatever the constant C
    of its O-term. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth Distance Computing Entropy Plotkin.
From Sigcodes Require Import Theorem1 Comparisons.

(** Eleven binary rows correct three errors, and 3 > 11/4. *)
Theorem exception_to_theorem_3 : exists M : code 11 2, qary 2 M /\ distance M = 7.
Proof.
pose rows : seq (seq int) := (nseq 4 [:: 1; 0] ++ nseq 4 [:: 0; 1] ++ nseq 3 [:: 1; 1])%R.
exists (of_rows 2 rows).
by split; [apply: (@qary_by_computing 2 2 rows) | apply: (@distance_by_computing 2 rows)].
Qed.

Local Open Scope R_scope.

(** With q = n, the length grows without bound, even for no errors. *)
Theorem length_is_unbounded bound :
  for_large (fun n => forall k t (M : code k n), qary n M -> corrects M t -> bound < INR k).
Proof.
for_large_n (log2_large 2, n_over_log_squared_large (2 * bound + 1), n_large 2) => n L_ge2 large n_ge2 k t M M_qary M_corrects.
have n_gt1 : (2 <= n)%N by apply: INR_leq.
have := counting_bound n_gt1 (ltnW n_gt1) M_qary M_corrects.
have : INR n / log2 (INR n) ^ 2 <= INR n / log2 (INR n * (INR n - 1) + 1).
  apply: div_le_div; first lra.
  split; first by apply: log2_gt0; nra.
  by apply: Rle_trans (log2_le _ (INR n ^ 2) _ _) _; rewrite ?log2_pow /=; nra.
by have := pos_INR t; have := pos_INR k; have : 0 < INR n / log2 (INR n) ^ 2; [apply: Rdiv_lt_0_compat|]; nra.
Qed.

(** For q = n the formula stays bounded. *)
Theorem growing_alphabet C : for_large (fun n => forall k t (M : code k n), qary n M -> corrects M t ->
  printed_length (INR n) (INR n) + C * printed_unit (INR n) (INR n) < INR k).
Proof.
for_large_n (n_large 2, length_is_unbounded (8 + Rabs C * 1)) => n n_ge2 long k t M M_qary /(long k t M M_qary); apply: Rle_lt_trans.
have L_ge1 := log2_ge1 _ n_ge2; have := log2_3_range; have := log2_half_pi_range => ? ?.
apply: Rplus_le_compat.
  by apply: Rle_trans (div_le_div _ (4 * INR n) _ (INR n / 2) _ _) _; [nra | nra | right; field; lra].
apply: scaled_at_most; split; first by apply: Rle_mult_inv_pos; nra.
by apply: Rle_trans (div_le_div _ (INR n) _ (INR n) _ _) _; [nra | nra | right; field; lra].
Qed.

(** For q = log n the formula is below 1.96 n/log n, and the entropy bound is above 1.98 n/log n. *)
Theorem logarithmic_alphabet C : for_large (fun n => forall q k t (M : code k n),
  INR q = log2 (INR n) -> qary q M -> corrects M t ->
  printed_length (INR q) (INR n) + 1 + C * printed_unit (INR q) (INR n) < INR k).
Proof.
have small_unit := unit_is_negligible C 0.01 ltac:(lra).
for_large_n (log2_large 1000, loglog_large 3, loglog_negligible 300, n_large 2, small_unit).
move=> n L_large LL_large LL_small n_ge2 /(_ _ (pos_INR _)) negligible q k t M qE M_qary M_corrects.
have [q_ge2 n_gt0] : (2 <= q)%N /\ (0 < n)%N by split; apply: INR_leq => /=; lra.
move: (entropy_bound_rounded q_ge2 n_gt0 M_qary M_corrects) (negligible q) (pos_INR t).
rewrite /printed_length qE; move: (log2 (INR n)) L_large LL_large LL_small => L L_large LL_large LL_small.
have := log2_3_range; have := log2_half_pi_range => ? ?.
have : 2 * INR n * log2 3 / ((L - 1) * log2 (PI / 2) + L) <= 16 / 5 * INR n / (41 / 25 * L).
  by apply: div_le_div; nra.
have : 2 * INR n / (101 / 100 * L) <= 2 * INR n / (L + 2 * log2 L + 3) by apply: div_le_div; lra.
have : 0 < INR n / L by apply: Rdiv_lt_0_compat; lra.
by rewrite /Rdiv 2!(Rinv_mult _ L); lra.
Qed.

(** * Lengths below Plotkin's bound *)

Lemma as_many_errors_as_users {k n} {M : code k n} :
  2 <= INR n -> qary 2 M -> corrects M n -> 3 * INR n <= INR k.
Proof. by move=> n_ge2 M_binary /(plotkin_real (leqnn 2) M_binary) /=; nra. Qed.

(** A binary code that corrects exactly k/4 errors has k >= 2n. *)
Lemma a_quarter_of_errors {k n t} {M : code k n} :
  qary 2 M -> corrects M t -> INR t = INR k / 4 -> 2 * INR n <= INR k.
Proof. by move=> M_binary /(plotkin_real (leqnn 2) M_binary) /[swap] -> /=; lra. Qed.

(** * The printed inner code *)

(** For q = 4 and tau = 0.365, the entropy bound is about 7.4 n/log n, and the formula 6.4 n/log n. *)
Theorem printed_inner_code C : for_large (fun n => forall k (M : code k n),
  qary 4 M -> corrects M (nat_floor (73 / 200 * INR k)) ->
  8 * INR n * log2 3 / (2 * log2 (INR n) + 1) + C * (INR n / log2 (INR n) ^ 2) < INR k).
Proof.
for_large_n (log2_large (2 * C), log2_large 1000, n_over_log_squared_large 1, n_large 1) => n L_above L_large unit_ge1 n_ge1 k M M_qary.
move=> /(@entropy_bound_rounded 4 _ _ _ _ isT (INR_leq 1 _ n_ge1) M_qary).
have [|_] := nat_floor_spec (73 / 200 * INR k); first by have := pos_INR k; lra.
rewrite (_ : INR 4 = 2 * 2) ?log2_mult ?log2_2; try by rewrite /=; lra.
move: (log2 (INR n)) L_above L_large unit_ge1 => L L_above L_large unit_ge1; have log3 := log2_3_range.
have : 8 * INR n * log2 3 / (2 * L + 1) <= 64 / 5 * INR n / (2 * L) by apply: div_le_div; nra.
have : 2 * INR n / (101 / 100 * L) <= 2 * INR n / (L + 2 * (1 + 1) + 3) by apply: div_le_div; lra.
have : 1000 <= INR n / L /\ C * (INR n / L ^ 2) <= INR n / L / 2.
  by rewrite (_ : INR n / L = L * (INR n / L ^ 2)); [nra | field; lra].
by rewrite /Rdiv 2!(Rinv_mult _ L); lra.
Qed.
