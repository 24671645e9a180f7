(** Theorem 1, and more: a binary code for n users that corrects t errors has

      k >= 2t + 2n/log n - 10 n/log^2 n.

    Route. This is the entropy bound with its constants rounded. The paper's two displays follow for
    large n, and so does the second with 1 - 2 tau in place of 1 - tau. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth Entropy.
Local Open Scope R_scope.

Lemma spread_range {q n} : 2 <= q -> 1 <= n ->
  1 < 2 * PI * exp 1 * (n * (q - 1) ^ 2 / 4 + / 12) <= 2 ^ 3 * (n * q ^ 2).
Proof.
move=> q_ge2 n_ge1; have : 4 <= PI * exp 1 <= 12.
  by have := PI_4; have := PI2_1; have := exp_le_3; have := exp_ineq1_le 1; nra.
have : 1 <= n * (q - 1) ^ 2 <= n * q ^ 2 by (have : 1 <= (q - 1) ^ 2 <= q ^ 2 by nra); nra.
by rewrite (Rmult_assoc 2); move: (PI * _) (n * _) (n * q ^ 2) => *; nra.
Qed.

Lemma entropy_bound_rounded {q n k t} {M : code k n} : (2 <= q)%N -> (0 < n)%N -> qary q M -> corrects M t ->
  2 * INR t + 2 * INR n / (log2 (INR n) + 2 * log2 (INR q) + 3) <= INR k.
Proof.
move=> q_ge2 n_gt0 M_qary /(entropy_bound q_ge2 n_gt0 M_qary); apply/Rle_trans/Rplus_le_compat_l.
have q_real : 2 <= INR q := leq_INR _ _ q_ge2; have n_real : 1 <= INR n := leq_INR _ _ n_gt0.
have [above_1 small] := spread_range q_real n_real; apply: div_le_div; first lra.
split; first exact: log2_gt0.
apply: Rle_trans (log2_le _ _ _ small) _; first lra.
by rewrite 2?log2_mult ?log2_pow ?log2_2 /=; nra.
Qed.

Theorem binary_converse {n k t} {M : code k n} : 2 <= INR n -> qary 2 M -> corrects M t ->
  2 * INR t + 2 * INR n / log2 (INR n) - 10 * (INR n / log2 (INR n) ^ 2) <= INR k.
Proof.
move=> n_ge2 M_binary M_corrects; have n_gt0 : (0 < n)%N by apply: INR_leq => /=; lra.
apply: Rle_trans (entropy_bound_rounded (leqnn 2) n_gt0 M_binary M_corrects).
rewrite (_ : INR 2 = 2) // log2_2; move: (log2 _) (log2_ge1 _ n_ge2) => L L_ge1.
have : 0 <= 50 * INR n / (L ^ 2 * (L + 5)) by apply/Rlt_le/Rdiv_lt_0_compat; nra.
suff -> : 2 * INR n / (L + 2 * 1 + 3) =
          2 * INR n / L - 10 * (INR n / L ^ 2) + 50 * INR n / (L ^ 2 * (L + 5)) by lra.
by field; lra.
Qed.

(** The paper's O-term is the larger one. *)
Lemma weaker_unit n : 0 <= n -> 2 <= log2 n -> 0 <= n / log2 n ^ 2 <= n * log2 (log2 n) / log2 n ^ 2.
Proof.
move=> n_ge0 L_ge2; have := log2_ge1 _ L_ge2.
have : 0 <= n / log2 n ^ 2 by apply: Rle_mult_inv_pos; nra.
by rewrite /Rdiv; nra.
Qed.

Theorem first_display : for_large (fun n => forall k t (M : code k n), qary 2 M -> corrects M t ->
  2 * INR n / log2 (INR n) + INR t * (1 + 4 / log2 (INR n))
  - 10 * (INR n * log2 (log2 (INR n)) / log2 (INR n) ^ 2) <= INR k).
Proof.
for_large_n (log2_large 4, n_large 2) => n L_ge4 n_ge2 k t M M_binary /(binary_converse n_ge2 M_binary).
have : 4 / log2 (INR n) <= 4 / 4 by apply: div_le_div; lra.
by have := pos_INR t; case: (weaker_unit (INR n)); nra.
Qed.

Theorem linear_converse tau : 0 <= tau < / 2 ->
  for_large (fun n => forall k (M : code k n), qary 2 M -> corrects M (nat_floor (tau * INR k)) ->
  2 * INR n / ((1 - 2 * tau) * log2 (INR n)) - 11 / (1 - 2 * tau) * (INR n / log2 (INR n) ^ 2) <= INR k).
Proof.
move=> tau_range; for_large_n (n_over_log_squared_large 2, n_large 2) => n unit_ge2 n_ge2 k M M_binary /(binary_converse n_ge2 M_binary) bound.
have L_ge1 := log2_ge1 _ n_ge2; case: (nat_floor_spec (tau * INR k)) => [|_ rounding].
  by have := pos_INR k; nra.
apply: (Rmult_le_reg_r (1 - 2 * tau)); first lra.
by apply: Rle_trans (_ : 2 * INR n / log2 (INR n) - 11 * (INR n / log2 (INR n) ^ 2) <= _); [right; field|]; lra.
Qed.

Theorem second_display tau : 0 <= tau < / 2 ->
  for_large (fun n => forall k (M : code k n), qary 2 M -> corrects M (nat_floor (tau * INR k)) ->
  2 * INR n / ((1 - tau) * log2 (INR n))
  - 11 / (1 - 2 * tau) * (INR n * log2 (log2 (INR n)) / log2 (INR n) ^ 2) <= INR k).
Proof.
move=> tau_range; for_large_n (log2_large 2, linear_converse tau tau_range) => n L_ge2 stronger k M M_binary.
move/(stronger k M M_binary); apply: Rle_trans; have n_ge0 := pos_INR n.
have : 0 < 11 / (1 - 2 * tau) by apply: Rdiv_lt_0_compat; lra.
have : 2 * INR n / ((1 - tau) * log2 (INR n)) <= 2 * INR n / ((1 - 2 * tau) * log2 (INR n)).
  by apply: div_le_div; nra.
by have := weaker_unit _ n_ge0 L_ge2; nra.
Qed.
