(** The claims that compare two formulas, and the arithmetic in the proof of Theorem 5, exactly as they
    are generated. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth Reading Comparisons.
Import Formulas.
Local Open Scope R_scope.

(** * Which theorem gives the shorter code *)

Theorem claim_theorem_2_hidden_gap :
  forall t : nat,
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ log2 n <> 0 :> R /\ log2 n > 0 /\ log2 n ^ 2 <> 0 :> R) /\
  2 * n / log2 n + 2 * t * log2 n
    <= t * (4 / log2 n + 1) + 2 * n / log2 n + C * (n * log2 (log2 n) / log2 n ^ 2).
Proof.
move=> t; exists (432 * t); for_large_n (logs_large, n_large 2) => n logs /log2_cubed cubed; split; first has_value.
move: (log2 (log2 n)) logs => LL; move: (log2 n) cubed (pos_INR t) => L cubed t_ge0 logs.
have : L <= 216 * n * LL / L ^ 2 by apply: le_quotient; nra.
have : 0 <= 4 / L by apply: Rle_mult_inv_pos; lra.
nra.
Qed.

Theorem claim_theorem_4_worse_for_few_errors :
  forall q : nat, q >= 2 ->
  forall t : nat,
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ log2 n <> 0 :> R /\ (q - 1) * log2 (PI / 2) + log2 n <> 0 :> R) /\
  2 * n / log2 n + 2 * t * log2 n
    <= 2 * t + 2 * n * log2 3 / ((q - 1) * log2 (PI / 2) + log2 n) + 1 + C * 1.
Proof.
move=> q q_ge2 t; exists 0; set c := (q - 1) * _; have c_gt0 : 0 < c by have := log2_gt0 _ PI2_1; rewrite /c; nra.
for_large_n (logs_large, n_over_log_squared_large (2 * t), log2_large (20 * c)) => n [n_ge4 [+ _]].
move: (log2 n) (pos_INR t) log2_3_range => L t_ge0 log3 L_ge2 unit_large L_large; split; first has_value.
have : 2 * t * L <= n / L by rewrite (_ : n / L = n / L ^ 2 * L); [nra | field; lra].
suff: 3 * (n / L) <= 2 * n * log2 3 / (c + L) by lra.
by apply: Rle_trans (div_le_div (63 / 20 * n) _ (21 / 20 * L) _ _ _); [right; field; lra | nra | lra].
Qed.

Theorem claim_theorem_4_better_for_many_errors :
  forall q : nat, q >= 2 ->
  forall tau : R, tau > 0 -> tau < (q - 1) / (2 * q) ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ (1 - 2 * tau) * ((q - 1) * log2 (PI / 2) + log2 n) <> 0 :> R /\ log2 n <> 0 :> R) /\
  2 * n * log2 3 / ((1 - 2 * tau) * ((q - 1) * log2 (PI / 2) + log2 n))
    <= 2 * n / log2 n + 4 * n * tau * log2 3 * log2 n
    / ((1 - 2 * tau) * ((q - 1) * log2 (PI / 2) + log2 n)) + C * 1.
Proof.
move=> q q_ge2 tau tau_gt0 /(share_gt0 q_ge2) share; exists 0.
set c := (q - 1) * _; have c_gt0 : 0 < c by have := log2_gt0 _ PI2_1; rewrite /c; nra.
for_large_n (logs_large, log2_large (/ (2 * tau))) => n [n_ge4 [+ _]].
move: (log2 n) log2_3_range => L log3 L_ge2 L_large; split; first has_value.
have : 1 <= 2 * tau * L by have := Rinv_r (2 * tau); nra.
have : 0 <= 2 * n * log2 3 / ((1 - 2 * tau) * (c + L)) by apply: Rle_mult_inv_pos; nra.
have : 0 <= n / L by apply: Rle_mult_inv_pos; lra.
by rewrite /Rdiv; move: (/ L) (/ (_ * (c + L))) => a b; nra.
Qed.

Theorem claim_theorem_5_worse_for_few_errors :
  forall t : nat,
  forall c : R, c > 0 ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ log2 n <> 0 :> R /\ log2 n > 0 /\ log2 (log2 n) <> 0 :> R) /\
  2 * n / log2 n + 2 * t * log2 n <= c * n / log2 (log2 n) + C * 1.
Proof.
move=> t c c_gt0; exists 0; have scale_gt0 : 0 < 3 / c by apply: Rdiv_lt_0_compat; lra.
for_large_n (logs_large, loglog_negligible (3 / c), n_over_log_squared_large (2 * t)) => n.
move: (log2 (log2 n)) => LL; move: (log2 n) => L logs negligible unit_large; split; first has_value.
have : 2 * t * L <= n / L by rewrite (_ : n / L = n / L ^ 2 * L); [nra | field; lra].
have : 3 * n / L <= 3 * n / (3 / c * LL) by apply: div_le_div; nra.
by rewrite (_ : 3 * n / (3 / c * LL) = c * n / LL); [lra | field; lra].
Qed.

Theorem claim_theorem_5_better_for_many_errors :
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  forall t : R,
  (n > 0 /\ log2 n <> 0 :> R) /\
  (t = n / log2 n :> R ->
  (log2 n > 0 /\ log2 (log2 n) <> 0 :> R) /\
  n / log2 (log2 n) <= 2 * n / log2 n + 2 * t * log2 n + C * 1).
Proof.
exists 0; for_large_n (logs_large, theorem_5_is_sublinear 1) => n logs sublinear t; split; first has_value.
move=> ->; split; first has_value.
have : n / log2 n * log2 n = n by field; lra.
by have := Rle_mult_inv_pos n (log2 n); lra.
Qed.

(** * Steps of the proofs of Theorems 1 and 4 *)

Theorem not_theorem_1_last_step :
  ~ (exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  forall t : R, t = n ^ 2 :> R ->
  (n > 0 /\ log2 n <> 0 :> R /\ 8 * t > 0 /\ n * log2 n >= 0 /\ 2 * sqrt (n * log2 n) > 0 /\
    log2 (2 * sqrt (n * log2 n)) <> 0 :> R /\ log2 n > 0 /\ log2 n ^ 2 <> 0 :> R /\
    n * log2 (log2 n) / log2 n ^ 2 >= 0) ->
  t * (4 / log2 n + 1) + 2 * n / log2 n
    <= t + (n + 2 * t - log2 (8 * t) / 2) / log2 (2 * sqrt (n * log2 n))
    + C * (n * log2 (log2 n) / log2 n ^ 2)).
Proof.
case=> C claim; apply: absurd_for_large.
for_large_n (logs_large, last_step_loses C, claim) => n logs; cbv zeta => loses /(_ _ erefl).
have root_gt0 : 0 < sqrt (n * log2 n) by apply: sqrt_lt_R0; nra.
have unit_ge0 : 0 <= n * log2 (log2 n) / log2 n ^ 2 by apply: Rle_mult_inv_pos; nra.
have window := log2_window n ltac:(lra) ltac:(lra).
by move=> /(_ ltac:(clear loses; has_value)); have := Rle_mult_inv_pos n (log2 n); lra.
Qed.

(** The paper's q c_q is positive. *)
Lemma constant_gt0 {q x y} : 0 < q -> 0 < 2 / PI /\ 0 < exp 1 * q * Rpower x y / (2 * (exp 1 - 1)).
Proof.
move=> q_gt0; have e_large := exp_ineq1_le 1; have pi_gt0 := PI_RGT_0.
split; apply: Rdiv_lt_0_compat; try lra.
by apply: Rmult_lt_0_compat (exp_pos _); nra.
Qed.

Theorem claim_theorem_4_large_weights :
  forall q : nat, q >= 2 ->
  forall tau : R, tau >= 0 -> tau < (q - 1) / (2 * q) ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ log2 n > 0 /\ 2 / PI > 0 /\
    exp 1 * q * Rpower (2 / PI) (q / 2 - 1 / 2) / (2 * (exp 1 - 1)) > 0 /\
    (1 - 2 * tau) * (log2 n - 3 * log2 (log2 n)
    - 2 * log2 (exp 1 * q * Rpower (2 / PI) (q / 2 - 1 / 2) / (2 * (exp 1 - 1)))) - 2 <> 0 :> R /\
    (1 - 2 * tau) * (log2 n - 3 * log2 (log2 n)
    - 2 * log2 (exp 1 * q * Rpower (2 / PI) (q / 2 - 1 / 2) / (2 * (exp 1 - 1)))) <> 0 :> R /\
    log2 n ^ 2 <> 0 :> R) /\
  (2 * log2 n + 2 * n * log2 3)
    / ((1 - 2 * tau) * (log2 n - 3 * log2 (log2 n)
    - 2 * log2 (exp 1 * q * Rpower (2 / PI) (q / 2 - 1 / 2) / (2 * (exp 1 - 1)))) - 2)
    <= 2 * n * log2 3 / ((1 - 2 * tau)
    * (log2 n - 3 * log2 (log2 n)
    - 2 * log2 (exp 1 * q * Rpower (2 / PI) (q / 2 - 1 / 2) / (2 * (exp 1 - 1))))) + C * (n / log2 n ^ 2).
Proof.
move=> q q_ge2 tau _ /(share_gt0 q_ge2) share.
have := @constant_gt0 q (2 / PI) (q / 2 - 1 / 2) ltac:(lra); move: (exp 1 * _ * _ / _) => c c_gt0.
have [C dropped] := dropped_summands (2 * log2 c) _ share; exists C.
for_large_n (logs_large, dropped) => n logs; rewrite /solved_denominator => -[G_large compare].
by split; [clear compare; has_value | lra].
Qed.

Theorem not_theorem_4_simplification :
  ~ (forall q : nat, q >= 2 ->
  forall tau : R, tau >= 0 -> tau < (q - 1) / (2 * q) ->
  exists (C : R) (n0 : nat), forall n : nat, (n0 <= n)%N ->
  (n > 0 /\ log2 n > 0 /\ 2 / PI > 0 /\
    exp 1 * q * Rpower (2 / PI) (q / 2 - 1 / 2) / (2 * (exp 1 - 1)) > 0 /\
    (1 - 2 * tau) * (log2 n - 3 * log2 (log2 n)
    - 2 * log2 (exp 1 * q * Rpower (2 / PI) (q / 2 - 1 / 2) / (2 * (exp 1 - 1)))) <> 0 :> R /\
    (1 - 2 * tau) * ((q - 1) * log2 (PI / 2) + log2 n) <> 0 :> R /\ (q + log2 n) * log2 n <> 0 :> R /\
    n / ((q + log2 n) * log2 n) >= 0) ->
  2 * n * log2 3 / ((1 - 2 * tau)
    * (log2 n - 3 * log2 (log2 n)
    - 2 * log2 (exp 1 * q * Rpower (2 / PI) (q / 2 - 1 / 2) / (2 * (exp 1 - 1)))))
    <= 2 * n * log2 3 / ((1 - 2 * tau) * ((q - 1) * log2 (PI / 2) + log2 n))
    + C * (n / ((q + log2 n) * log2 n))).
Proof.
move/(_ 2%N (Rge_refl _) 0 (Rge_refl _)); rewrite (_ : INR 2 = 2) //; case=> [|C]; first lra.
have := @constant_gt0 2 (2 / PI) (2 / 2 - 1 / 2) ltac:(lra); move: (exp 1 * _ * _ / _) => c c_gt0 claim.
apply: absurd_for_large.
for_large_n (logs_large, dropped_loglog (2 * log2 c) C, claim) => n logs.
rewrite /solved_denominator /printed_length /printed_unit Rmult_0_r Rminus_0_r !Rmult_1_l.
have := log2_half_pi_range.
by have := Rle_mult_inv_pos n ((2 + log2 n) * log2 n); have : 0 < (2 + log2 n) * log2 n; [nra | lra].
Qed.

(** * The parameters of Theorem 5 *)

Theorem claim_theorem_5_search_count :
  forall q : nat, q >= 2 ->
  forall m : nat, m >= 2 ->
  forall c : nat, c >= 1 ->
  (log2 m * log2 q <> 0 :> R /\ log2 m <> 0 :> R) /\
  Rpower q (c * m / (log2 m * log2 q)) = Rpower 2 (c * m / log2 m) :> R.
Proof.
move=> q q_ge2 m m_ge2 c _; have := log2_ge1 q ltac:(lra); have := log2_ge1 m ltac:(lra) => m_log q_log.
split; first has_value.
have ln2 := ln2_gt0; rewrite /Rpower (ln_as_log2 q).
by congr exp; field; lra.
Qed.

Theorem claim_theorem_5_search_size :
  forall m : nat, m >= 2 ->
  (log2 m <> 0 :> R) /\
  (m >= 6561 <-> 8 * log2 3 / log2 m <= 1).
Proof.
move=> m m_ge2; have m_log := log2_ge1 m ltac:(lra); split; first lra.
have -> : 8 * log2 3 = log2 6561 by rewrite (_ : 6561 = 3 ^ 8) ?log2_pow /=; lra.
split=> [large|small]; first by apply: quotient_le; have := log2_le 6561 m; lra.
apply: Rnot_lt_ge => /(log2_lt m _ ltac:(lra)) below.
have : log2 6561 / log2 m * log2 m = log2 6561 by field; lra.
nra.
Qed.

Theorem claim_theorem_5_singleton :
  forall r : nat, r >= 1 ->
  forall c : R, c >= 1 -> c <= 4 ->
  forall epsilon : R, epsilon >= 0 -> epsilon <= 1 / 2 ->
  (c >= (r - 1) / (r * (epsilon + 1 / 2)) <-> c * r * (1 / 2 - epsilon) <= c * r + 1 - r).
Proof.
move=> r r_ge1 c _ _ epsilon epsilon_ge0 _; have scale_gt0 : 0 < r * (epsilon + 1 / 2) by nra.
have : (r - 1) / (r * (epsilon + 1 / 2)) * (r * (epsilon + 1 / 2)) = r - 1 by field; lra.
by move: (_ / (r * _)) => least; split; nra.
Qed.
