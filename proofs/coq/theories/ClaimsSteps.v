(** The steps of the printed proofs of Lemma 4 and Theorems 3 and 4 that hold, exactly as they are generated. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions IntegerSums RealFacts RealSums Logarithms Reading ReadingSums.
From Sigcodes Require Import BinomialTail.
Import Formulas.
Local Open Scope R_scope.

Theorem claim_lemma_4_g_increases :
  forall n : nat, n >= 1 ->
  forall alpha : R, alpha > 0 -> alpha < 1 ->
  forall beta : R, beta > 0 -> beta < 1 ->
  forall x : R, x > 0 -> x < 1 ->
  forall X : R, X >= 0 -> X <= 2 ->
  forall y : R, y >= x + 1 / (2 * n) -> y <= 1 ->
  (X * beta + alpha * x + 1) * (X * (1 - beta) + x * (1 - alpha) + 1) * (y - 1 / (2 * n) - 1)
    + alpha * (1 - x) * (X * (1 - beta) + x * (1 - alpha) + 1) * (1 / (2 * n) + X * beta + alpha * y + 1)
    + (1 - alpha) * (1 - x) * (X * beta + alpha * x + 1)
    * (1 / (2 * n) + X * (1 - beta) + y * (1 - alpha) + 1) >= 0.
Proof.
move=> n n_pos alpha alpha_pos alpha_small beta beta_pos beta_small x x_pos x_small X X_ge0 _ y apart _.
have: 0 < 1 / (2 * n) by apply: Rdiv_lt_0_compat; lra.
move: (1 / (2 * n)) apart => h apart h_pos.
pose A := 1 + alpha * x + beta * X; pose B := 1 + (1 - alpha) * x + (1 - beta) * X.
have: 0 <= A * B * (y - x - h) + alpha * (1 - x) * B * (h + alpha * (y - x))
           + (1 - alpha) * (1 - x) * A * (h + (1 - alpha) * (y - x)).
  by repeat first [lra | apply: Rplus_le_le_0_compat | apply: Rmult_le_pos].
by rewrite /A /B; lra.
Qed.

Theorem claim_theorem_3_symbol_shares :
  forall q : nat, q >= 2 ->
  forall a : seq nat, (size a = q)%N ->
  ((forall i : R, whole i -> 1 <= i <= q -> i <= size a)) /\
  q * sum_over 1 q (fun i => entry a i ^ 2) >= sum_over 1 q (fun i => entry a i) ^ 2.
Proof.
move=> q _ a <-; split; first by move=> *; lra.
rewrite sum_over_tuple /sum_over -(big_map (entry a) xpredT (fun x => x ^ 2)) tuple_entries big_map.
under eq_bigr do rewrite -INR_expn.
rewrite -INR_sum -INR_expn -INR_muln; apply/Rle_ge/leq_INR.
by rewrite sumnE !(big_tnth _ _ a) -[X in (_ <= X * _)%N]card_ord; apply: cauchy_schwarz.
Qed.

(** The ranges of the steps say that 2t/k <= 1 - 1/q <= 1 - r. *)
Lemma read_ranges {q k t r : R} : q >= 2 -> k >= 1 -> 0 <= t -> t <= k * (q - 1) / (2 * q) -> r <= 1 / q ->
  0 <= 2 * t / k <= 1 - / q /\ 2 * t <= k * (1 - / q) /\ r <= / q /\ 0 < / q <= / 2.
Proof.
move=> q_large k_pos t_ge0; rewrite (_ : k * _ / _ = k * (1 - / q) / 2); last by field; lra.
have: 2 * t / k * k = 2 * t by field; lra.
have: / q * q = 1 by field; lra.
by move: (2 * t / k) => p *; repeat split; nra.
Qed.

Theorem claim_theorem_4_largest_term :
  forall q : nat, q >= 2 ->
  forall k : nat, k >= 1 ->
  forall t : nat, t <= k * (q - 1) / (2 * q) ->
  forall r : R, r > 0 -> r <= 1 / q ->
  forall j : nat, j <= 2 * t ->
  (r > 0) /\
  Rpower r (k - j) * (1 - r) ^ j <= Rpower q (- k) * Rpower (q - 1) (2 * t).
Proof.
move=> q q_large k k_pos t few r r_pos rare j j_small.
have ranges := read_ranges q_large k_pos (pos_INR t) few rare; split; first has_value.
by rewrite -?Rpower_pow; have := largest_term q k (2 * t) j r; have := pos_INR j; lra.
Qed.

Lemma read_tail (k t : nat) r f :
  (forall j : R, f j = Rpower r (k - j) * Rpower (1 - r) j * binomial_of k j) ->
  sum_over 0 (2 * t) f = tail k (2 * t) r.
Proof.
move=> terms; rewrite (sum_over_nat (2 * t)) ?INR_muln //; apply: eq_bigr => j _.
by rewrite terms (binomial_of_nat k j) // /term; lra.
Qed.

Theorem claim_theorem_4_entropy_bound_repaired :
  forall q : nat, q >= 2 ->
  forall k : nat, k >= 1 ->
  forall t : nat, t <= k * (q - 1) / (2 * q) ->
  forall r : R, r > 0 -> r <= 1 / q ->
  ((forall j : R, whole j -> 0 <= j <= 2 * t -> r > 0 /\ 1 - r > 0) /\ 2 * t / k >= 0 /\ 2 * t / k <= 1 /\
    r > 0 /\ 1 - r > 0) /\
  sum_over 0 (2 * t) (fun j => Rpower r (k - j) * Rpower (1 - r) j * binomial_of k j)
    <= Rpower 2 (k * entropy (2 * t / k)) * Rpower r (k - 2 * t) * Rpower (1 - r) (2 * t).
Proof.
move=> q q_large k k_pos t few r r_pos rare.
have ranges := read_ranges q_large k_pos (pos_INR t) few rare; split; first by repeat split; lra.
rewrite (read_tail k t r) => [|j]; last lra.
by have := tail_by_entropy k (2 * t) r (as_nat 1 k_pos); rewrite INR_muln -[INR 2]/2; lra.
Qed.

Theorem claim_theorem_4_tail_bounds :
  forall q : nat, q >= 2 ->
  forall k : nat, k >= 1 ->
  forall t : nat, t <= k * (q - 1) / (2 * q) ->
  forall r : R, r > 0 -> r <= 1 / q ->
  ((forall j : R, whole j -> 0 <= j <= 2 * t -> r > 0 /\ 1 - r > 0) /\ 2 * t / k >= 0 /\ 2 * t / k <= 1 /\
    r > 0) /\
  (sum_over 0 (2 * t) (fun j => Rpower r (k - j) * Rpower (1 - r) j * binomial_of k j)
    <= Rpower 2 (k * entropy (2 * t / k)) * Rpower r (k - 2 * t) /\
    sum_over 0 (2 * t) (fun j => Rpower r (k - j) * Rpower (1 - r) j * binomial_of k j)
    <= Rpower 2 (k * entropy (2 * t / k)) * Rpower q (- k) * Rpower (q - 1) (2 * t)).
Proof.
move=> q q_large k k_pos t few r r_pos rare; have t_ge0 := pos_INR t.
have ranges := read_ranges q_large k_pos t_ge0 few rare; split; first by repeat split; lra.
have [_] := claim_theorem_4_entropy_bound_repaired q q_large k k_pos t few r r_pos rare.
have: Rpower r (k - 2 * t) * Rpower (1 - r) (2 * t) <= Rpower q (- k) * Rpower (q - 1) (2 * t).
  by apply: largest_term; lra.
have: Rpower (1 - r) (2 * t) <= Rpower 1 (2 * t) by apply: Rle_Rpower_l; lra.
rewrite [Rpower 1 _]/Rpower ln_1 Rmult_0_r exp_0; set factor := Rpower 2 _.
have factor_pos : 0 < factor by apply: exp_pos.
have: 0 < factor * Rpower r (k - 2 * t) by apply: Rmult_lt_0_compat (exp_pos _).
by split; nra.
Qed.

Theorem claim_theorem_4_last_binomial :
  forall k : nat, k >= 1 ->
  forall t : nat, t <= k / 4 + 1 / 4 ->
  sum_over 0 (2 * t) (fun j => binomial_of k j) <= (2 * t + 1) * binomial_of k (2 * t).
Proof.
move=> k _ t few; have {}few : (2 * (2 * t) <= k.+1)%N.
  by apply: INR_leq; rewrite !INR_muln (S_INR k) /=; lra.
rewrite (sum_over_nat (2 * t)) ?(binomial_of_nat k (2 * t)) ?INR_muln //.
under eq_bigr => j _ do rewrite (binomial_of_nat k j) //.
by have /leq_INR := last_binomial_largest k (2 * t) few; rewrite INR_sum INR_muln S_INR INR_muln /=; lra.
Qed.

Theorem claim_theorem_4_small_weights_repaired :
  forall q : nat, q >= 2 ->
  forall tau : R, tau >= 0 -> tau < (q - 1) / (2 * q) ->
  (2 * tau <= 1 /\ log2 q <> 0 :> R /\ ln q <> 0 :> R) /\
  entropy (2 * tau) / log2 q + 2 * tau * ln (q - 1) / ln q < 1.
Proof.
move=> q q_large tau tau_ge0; rewrite (_ : _ / (2 * q) = (1 - / q) / 2) => [small|]; last by field; lra.
have inverse : 0 < / q by apply: Rinv_0_lt_compat; lra.
have log_pos : 0 < ln q by apply: ln_gt0; lra.
have two := ln2_gt0; split; first by have := log2_gt0 q; lra.
apply: (Rmult_lt_reg_r (ln q)) => //.
rewrite (_ : _ * ln q = entropy (2 * tau) * ln 2 + 2 * tau * ln (q - 1)); last by rewrite /log2; field; lra.
by have := qary_entropy_small q (2 * tau); lra.
Qed.
