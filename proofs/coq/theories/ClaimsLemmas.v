(** The claims of Lemmas 2, 3 and 4, and what Theorem 4 takes from them, exactly as they are generated. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect ssrint zify.
From Sigcodes Require Import Definitions RealFacts Reading ReadingSums.
From Sigcodes Require Import Lemma2 Lemma4 Lemma4Printed.
Import Formulas.
Local Open Scope R_scope.

(** * Lemma 2 *)

Theorem claim_lemma_2_repaired :
  forall q : nat, q >= 2 ->
  forall a : seq nat, (size a = q)%N -> (forall i : nat, i \in a -> i >= 1) ->
  ((forall i : R, whole i -> 1 <= i <= q -> i <= size a) /\ sum_over 1 q (fun i => entry a i) > 0 /\
    (forall i : R, whole i -> 1 <= i <= q -> i <= size a /\ entry a i > 0) /\
    product_over 1 q (fun i => Rpower (entry a i) (entry a i + 1 / 2)) <> 0 :> R) /\
  multinomial a <= Rpower (2 * PI) (1 / 2 - q / 2)
    * Rpower (sum_over 1 q (fun i => entry a i)) (sum_over 1 q (fun i => entry a i) + 1 / 2)
    / product_over 1 q (fun i => Rpower (entry a i) (entry a i + 1 / 2)).
Proof.
move=> q /(as_nat 2) q_large a size_is parts; rewrite -size_is in q_large *.
have positive : all (leq 1) a by apply/allP => x /parts/(as_nat 1).
have total_pos : (0 < sumn a)%N by case: a q_large positive {parts size_is} => //= x rest _; lia.
rewrite sum_over_tuple (product_over_tuple a (fun x => Rpower x (x + 1 / 2))) (_ : 1 / 2 = / 2); last lra.
have product_pos := powers_pos a; split.
  have entries i : whole i -> 1 <= i <= size a -> entry a i > 0.
    by move=> /entry_of_tuple place /place[x /parts ? ->]; lra.
  have /= total_large := leq_INR _ _ total_pos.
  split; first by move=> *; lra.
  split; first lra.
  by split=> [i /entries|]; [lra | apply: Rgt_not_eq].
apply: Rle_trans (lemma_2_repaired (ltnW q_large) positive) _.
rewrite (_ : (size a - 1) / 2 = - (/ 2 - size a / 2)) ?Rpower_Ropp; last lra.
by right; field; split; apply: Rgt_not_eq => //; apply: exp_pos.
Qed.

Theorem claim_lemma_2_binomial_bound :
  forall n : nat, n >= 2 ->
  forall k : nat, k >= 1 -> k <= n - 1 ->
  (k / n >= 0 /\ k / n <= 1 /\ k * (n - k) <> 0 :> R /\ n / (k * (n - k)) >= 0 /\
    2 * sqrt PI <> 0 :> R) /\
  binomial_of n k <= sqrt 2 * Rpower 2 (n * entropy (k / n)) * sqrt (n / (k * (n - k))) / (2 * sqrt PI).
Proof.
move=> n n_large k k_pos k_small; have root_pi := sqrt_lt_R0 _ PI_RGT_0.
have area : 0 < k * (n - k) by nra.
have ratio : 0 < n / (k * (n - k)) by apply: Rdiv_lt_0_compat; lra.
have share : k / n * n = k by field; lra.
split; first has_value.
have range : (0 < k < n)%N by rewrite (as_nat 1 k_pos); apply: INR_leq; rewrite S_INR; lra.
rewrite (binomial_of_nat n k) //; apply: Rle_trans (binomial_bound range) _.
suff -> : sqrt (n / (2 * PI * k * (n - k))) = sqrt 2 * sqrt (n / (k * (n - k))) / (2 * sqrt PI) by lra.
have pi_pos := PI_RGT_0; rewrite -{3}(sqrt_square 2) -?sqrt_mult -?sqrt_div_alt; try lra.
by congr sqrt; field; lra.
Qed.

(** * Lemma 3 *)

Lemma read_share {q n : nat} : q >= 2 -> n >= 1 -> Rpower q (n - 1) = q ^ (n - 1).
Proof. by move=> q_large /(as_nat 1) n_pos; apply: Rpower_nat; [lra | in_integers]. Qed.

(** The index of the central coefficient, rounded down. *)
Lemma read_middle {q n : nat} (x : R) : q >= 2 -> x = n * (q - 1) / 2 -> floor x = INR (n * (q - 1) %/ 2).
Proof. by move=> /(as_nat 2) q_large ->; apply: floor_half; congr (_ / 2); in_integers. Qed.

Lemma read_centre {q n : nat} {x y : R} : q >= 2 -> y - 2 * floor x = 0 -> y = 2 * x -> y = n * (q - 1) ->
  exists k : nat, x = k.
Proof.
by move=> q_large even half total; exists (n * (q - 1) %/ 2)%N; rewrite -(read_middle x q_large); lra.
Qed.

Theorem claim_lemma_3_every_coefficient :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  forall k : nat,
  qnomial_of q n k <= Rpower q (n - 1).
Proof.
move=> q q_large n n_pos k; read_qnomial n (Posz k).
by rewrite read_share //; apply/lemma_3/(as_nat 1).
Qed.

Theorem claim_lemma_3 :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 -> n * (q - 1) - 2 * floor (n * (q - 1) / 2) = 0 :> R ->
  (whole (n * (q - 1) / 2)) /\
  qnomial_of q n (n * (q - 1) / 2) <= Rpower q (n - 1).
Proof.
move=> q q_large n n_pos /(read_centre (n := n) q_large)[||k centre]; try lra.
by split; [apply: whole_nat centre | rewrite centre; apply: claim_lemma_3_every_coefficient].
Qed.

(** * Lemma 4 *)

Lemma root_pos {n : nat} : n >= 1 -> 0 < sqrt n.
Proof. by move=> n_pos; apply: sqrt_lt_R0; lra. Qed.

Theorem claim_lemma_4_repaired :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  forall k : nat,
  (sqrt n <> 0 :> R) /\
  qnomial_of q n k <= 2 * Rpower q (n - 1) / sqrt n.
Proof.
move=> q q_large n n_pos k; have := root_pos n_pos; read_qnomial n (Posz k).
by rewrite read_share //; have := lemma_4_repaired (as_nat 2 q_large) (as_nat 1 n_pos) k; lra.
Qed.

Theorem claim_lemma_4_lower_bound :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  (sqrt n <> 0 :> R) /\
  qnomial_of q n (floor (n * (q - 1) / 2)) >= Rpower q (n - 1) / sqrt n.
Proof.
move=> q q_large n n_pos; have := root_pos n_pos; rewrite (read_middle (n := n) _ q_large); last lra.
read_qnomial n (Posz (n * (q - 1) %/ 2)); rewrite read_share //.
by have := lemma_4_lower_bound (as_nat 2 q_large) (as_nat 1 n_pos); lra.
Qed.

Theorem claim_lemma_4_finer_bound :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  forall k : nat,
  (q ^ 2 - 1 <> 0 :> R /\ q ^ 2 / (q ^ 2 - 1) >= 0 /\ sqrt PI <> 0 :> R /\ sqrt n <> 0 :> R) /\
  qnomial_of q n k <= Rpower q (n - 1) * (sqrt 6 * sqrt (q ^ 2 / (q ^ 2 - 1)) / sqrt PI + 9 / 40) / sqrt n.
Proof.
move=> q q_large n n_pos k; have root := root_pos n_pos; have pi_pos := PI_RGT_0.
have root_pi := sqrt_lt_R0 _ pi_pos; have gap : 0 < q ^ 2 - 1 by nra.
have ratio : 0 < q ^ 2 / (q ^ 2 - 1) by apply: Rdiv_lt_0_compat; lra.
split; first by repeat split; lra.
read_qnomial n (Posz k); have := finer_bound k (as_nat 2 q_large) (as_nat 1 n_pos).
rewrite read_share // /finer_constant (_ : 6 * _ / _ = 6 * (q ^ 2 / (q ^ 2 - 1)) / PI); last by field; lra.
by rewrite sqrt_div_alt // sqrt_mult; lra.
Qed.

Lemma printed_bound_has_value {n : nat} : n >= 1 -> 0 < 2 / PI /\ 0 < sqrt n /\ 1 < exp 1.
Proof.
move=> /root_pos root; have := Rdiv_lt_0_compat _ _ Rlt_0_2 PI_RGT_0.
by have := exp_ineq1_le 1; lra.
Qed.

Lemma read_printed_bound {q n : nat} : q >= 2 -> n >= 1 -> printed_bound q n =
  exp 1 * Rpower q (n + 1) * Rpower (2 / PI) (q / 2 - 1 / 2) / (2 * sqrt n * (exp 1 - 1)).
Proof.
move=> q_large /printed_bound_has_value values; rewrite (Rpower_nat (n + 1)) ?INR_addn //; last lra.
by rewrite (_ : q / 2 - 1 / 2 = (q - 1) / 2) /printed_bound /printed_constant; [field|]; lra.
Qed.

Theorem claim_lemma_4_small_q :
  forall q : nat, q >= 2 -> q <= 27 ->
  forall n : nat, n >= 1 -> n * (q - 1) - 2 * floor (n * (q - 1) / 2) = 0 :> R ->
  (whole (n * (q - 1) / 2) /\ 2 / PI > 0 /\ 2 * sqrt n * (exp 1 - 1) <> 0 :> R) /\
  qnomial_of q n (n * (q - 1) / 2)
    <= exp 1 * Rpower q (n + 1) * Rpower (2 / PI) (q / 2 - 1 / 2) / (2 * sqrt n * (exp 1 - 1)).
Proof.
move=> q q_large q_small n n_pos /(read_centre (n := n) q_large)[||k centre]; try lra.
have values := printed_bound_has_value n_pos.
split; first by split; [apply: whole_nat centre | has_value].
have range : (2 <= q <= 27)%N by rewrite (as_nat 2 q_large); apply: INR_leq => /=; lra.
rewrite centre; read_qnomial n (Posz k).
by have := lemma_4_small_q k range (as_nat 1 n_pos); rewrite read_printed_bound //; lra.
Qed.

Theorem claim_lemma_4_large_q :
  forall q : nat, q >= 28 ->
  (2 / PI > 0) /\
  q > exp 1 * sqrt 2 * q ^ 3 * Rpower (2 / PI) (q / 2 - 1 / 2) / (4 * (exp 1 - 1)).
Proof.
move=> q q_large; have [positive [_ e_large]] := @printed_bound_has_value q ltac:(lra); split=> //.
rewrite (_ : q / 2 - 1 / 2 = (q - 1) / 2); last lra.
rewrite [X in _ > X](_ : _ = q / 2 * (q ^ 2 * printed_constant q * sqrt 2)).
  by have := large_constants (Rge_le _ _ q_large); nra.
by rewrite /printed_constant; field; lra.
Qed.

Theorem not_lemma_4 :
  ~ (forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 -> n * (q - 1) - 2 * floor (n * (q - 1) / 2) = 0 :> R ->
  (whole (n * (q - 1) / 2) /\ 2 / PI > 0 /\ 2 * sqrt n * (exp 1 - 1) <> 0 :> R) ->
  qnomial_of q n (n * (q - 1) / 2)
    <= exp 1 * Rpower q (n + 1) * Rpower (2 / PI) (q / 2 - 1 / 2) / (2 * sqrt n * (exp 1 - 1))).
Proof.
have q_large : INR 28 >= 2 by rewrite /=; lra.
have n_pos : INR 2 >= 1 by rewrite /=; lra.
move/(_ 28%N q_large 2%N n_pos); rewrite (_ : _ * _ / 2 = INR 27); last by rewrite /=; lra.
have centre := whole_nat 27 _ erefl; have values := printed_bound_has_value n_pos.
rewrite centre; read_qnomial 2%N (Posz 27) => claim.
have := lemma_4_fails; rewrite read_printed_bound //; apply/Rle_not_lt/claim; first by rewrite /=; lra.
by split; last has_value.
Qed.

(** * The chance that a random row vanishes, in the proof of Theorem 4 *)

Lemma read_chance {q w : nat} j : q >= 2 -> w >= 1 ->
  exists k : nat, Rpower q (- w) * qnomial_of q w (INR j * (q - 1)) * (q * Rpower q (w - 1)) = qnomial_of q w k.
Proof.
move=> q_large w_pos; have q_pos := as_nat 2 q_large; exists (j * (q - 1))%N.
rewrite (_ : INR j * (q - 1) = INR (j * (q - 1))); last in_integers.
have: Rpower q (- w) * (Rpower q 1 * Rpower q (w - 1)) = 1.
  by rewrite -!Rpower_plus (_ : _ + _ = 0) ?Rpower_O; lra.
by move/(Rmult_eq_compat_l (qnomial_of q w (INR (j * (q - 1))))); rewrite Rpower_1; lra.
Qed.

Theorem claim_theorem_4_one_in_q :
  forall q : nat, q >= 2 ->
  forall w : nat, w >= 1 ->
  forall j : nat, j <= w ->
  Rpower q (- w) * qnomial_of q w (j * (q - 1)) <= 1 / q.
Proof.
move=> q q_large w w_pos j _; have [k chance] := read_chance j q_large w_pos.
have share : 0 < Rpower q (w - 1) by apply: exp_pos.
apply: (Rmult_le_reg_r (q * Rpower q (w - 1))); first nra.
by rewrite chance; apply: Rle_trans (claim_lemma_3_every_coefficient _ q_large _ w_pos k) _; right; field; lra.
Qed.

Theorem claim_theorem_4_zero_probability_repaired :
  forall q : nat, q >= 2 ->
  forall w : nat, w >= 1 ->
  forall j : nat, j <= w ->
  (q * sqrt w <> 0 :> R) /\
  Rpower q (- w) * qnomial_of q w (j * (q - 1)) <= 2 / (q * sqrt w).
Proof.
move=> q q_large w w_pos j _; have [k chance] := read_chance j q_large w_pos.
have root := root_pos w_pos; have share : 0 < Rpower q (w - 1) by apply: exp_pos.
split; first nra.
apply: (Rmult_le_reg_r (q * Rpower q (w - 1))); first nra.
have [_ bound] := claim_lemma_4_repaired _ q_large _ w_pos k.
by rewrite chance; apply: Rle_trans bound _; right; field; lra.
Qed.
