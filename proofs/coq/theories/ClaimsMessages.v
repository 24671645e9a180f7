(** Our claims about other messages, and the finite form of Theorem 4, exactly as they are generated. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect ssralg ssrint zify.
From Sigcodes Require Import Definitions Constructions Quantities RealFacts RealSums Logarithms Distance Reading.
From Sigcodes Require Import ReadingSums Messages MessageEntropy Antichains UnionBound RandomCodes FiniteLength.
From Sigcodes Require Import Bch PrimitivePolynomials ValuedCode.
Import Formulas.
Local Open Scope R_scope.

Lemma read_ball (n a t : nat) (x : R) : x = a -> 0 < x ->
  sum_over 0 t (fun i => binomial_of n i * Rpower x i) = INR (\sum_(s < t.+1) 'C(n, s) * expn a s).
Proof.
move=> -> positive; rewrite (sum_over_nat t) // -(big_mkord xpredT (fun s => 'C(n, s) * expn a s)%N) INR_sum.
by apply: eq_bigr => i _; rewrite (binomial_of_nat n i) // Rpower_pow // INR_muln INR_expn.
Qed.

Lemma one_less {n : nat} : n >= 2 -> INR (n - 1) = n - 1.
Proof. by move=> /(as_nat 2)/ltnW/INR_subn. Qed.

Theorem claim_extensions_counting :
  forall r : nat, r >= 2 ->
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 2 ->
  forall m : nat, m >= 1 -> m <= n ->
  forall k : nat, k >= 1 ->
  forall M : code k n, qary q M -> forall t : nat, corrects_messages r m M t ->
  ((m * (r - 1) * (q - 1) + 1) ^ k
    >= sum_over 0 m (fun i => binomial_of n i * Rpower (r - 1) i)
    * sum_over 0 t (fun i => binomial_of k i * Rpower (m * (r - 1) * (q - 1)) i) /\
    Rpower (m * (r - 1) * (q - 1) + 1) (k - 2 * t)
    >= sum_over 0 m (fun i => binomial_of n i * Rpower (r - 1) i)).
Proof.
move=> r r_ge2 q q_ge2 n _ m m_ge1 /INR_leq m_small k _ M M_qary t M_corrects.
have most : m * (r - 1) * (q - 1) = INR (m * (r - 1) * (q - 1)) by rewrite !INR_muln !one_less.
have positive : 0 < m * (r - 1) * (q - 1) by apply: Rmult_lt_0_compat; nra.
rewrite (read_ball n (r - 1) m) ?one_less // ?(read_ball k _ t _ most) //; last lra.
rewrite most -[1]/(INR 1) -INR_addn -INR_expn -INR_muln; split; apply: Rle_ge.
  exact/leq_INR/(balls_fit (as_nat 2 r_ge2) M_qary).
by apply: (kept_rows_fit (as_nat 2 r_ge2) M_qary M_corrects); rewrite (as_nat 1 m_ge1).
Qed.

Theorem claim_extensions_entropy :
  forall r : nat, r >= 2 ->
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 2 ->
  forall m : nat, m >= 1 -> m <= n ->
  forall k : nat, k >= 1 ->
  forall M : code k n, qary q M -> forall t : nat, corrects_messages r m M t ->
  (binomial_of n m * (r - 1) ^ m > 0 /\
    2 * PI * exp 1 * ((q - 1) ^ 2 * m * (r * (r - 2) / 12 + r ^ 2 * (n - m) / (16 * (n - 1))) + 1 / 12)
    > 0 /\ log2 (2 * PI * exp 1
    * ((q - 1) ^ 2 * m * (r * (r - 2) / 12 + r ^ 2 * (n - m) / (16 * (n - 1))) + 1 / 12)) <> 0 :> R) /\
  k >= 2 * t + 2 * log2 (binomial_of n m * (r - 1) ^ m)
    / log2 (2 * PI * exp 1
    * ((q - 1) ^ 2 * m * (r * (r - 2) / 12 + r ^ 2 * (n - m) / (16 * (n - 1))) + 1 / 12)).
Proof.
move=> r r_ge2 q q_ge2 n n_ge2 m m_ge1 /INR_leq m_small k _ M M_qary t M_corrects.
have [|] := entropy_of_few (as_nat 2 r_ge2) (as_nat 2 q_ge2) (as_nat 2 n_ge2) M_qary _ M_corrects.
  by rewrite (as_nat 1 m_ge1).
rewrite (binomial_of_nat n m) // (_ : 1 / 12 = / 12); last lra.
move=> /[dup] /log2_gt0 ? ? ?; repeat split; try lra.
by apply: Rmult_lt_0_compat; [apply: INR_pos; rewrite bin_gt0 | apply: pow_lt; lra].
Qed.

Theorem claim_extensions_entropy_of_values :
  forall r : nat, r >= 2 ->
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 2 ->
  forall m : nat, m >= n -> m <= n ->
  forall k : nat, k >= 1 ->
  forall M : code k n, qary q M -> forall t : nat, corrects_messages r m M t ->
  (2 * PI * exp 1 * (n * (q - 1) ^ 2 * (r ^ 2 - 1) + 1) / 12 > 0 /\
    log2 (2 * PI * exp 1 * (n * (q - 1) ^ 2 * (r ^ 2 - 1) + 1) / 12) <> 0 :> R) /\
  (m < n \/ k >= 2 * t + 2 * n * log2 r
    / log2 (2 * PI * exp 1 * (n * (q - 1) ^ 2 * (r ^ 2 - 1) + 1) / 12)).
Proof.
move=> r r_ge2 q q_ge2 n n_ge2 m ? ? k _ M M_qary t; rewrite (INR_eq m n); last lra.
case/(entropy_of_values (as_nat 2 r_ge2) (as_nat 2 q_ge2) (as_nat 2 n_ge2) M_qary).
rewrite log2_pow; last lra.
rewrite (_ : 2 * PI * exp 1 * (_ + / 12) = 2 * PI * exp 1 * (n * (q - 1) ^ 2 * (r ^ 2 - 1) + 1) / 12); last lra.
by move=> /[dup] /log2_gt0 *; split; [|right]; lra.
Qed.

Theorem claim_extensions_vanishing_row :
  forall q : nat, q >= 2 ->
  forall r : nat, r >= 2 ->
  forall w : nat, w >= 1 ->
  forall z : 'I_w -> int, nowhere_zero z ->
  vanishing_rows q z <= real_of_int (qnomial q w (Posz (w * (q - 1) %/ 2))).
Proof.
move=> q /(as_nat 2)/ltnW q_gt0 r _ w _ z nonzero; have /real_of_int_le := vanishing_rows_few z q_gt0.
have -> : weight z = w by rewrite -[RHS]card_ord; apply: eq_card => j; rewrite !inE nonzero.
rewrite !real_of_int_mul !real_of_int_nat; apply: Rmult_le_reg_l.
by apply: INR_pos; rewrite expn_gt0 q_gt0.
Qed.

Theorem claim_extensions_union :
  forall r : nat, r >= 2 ->
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  forall m : nat, m >= 1 -> m <= n ->
  forall t : nat,
  forall k : nat, union_sum q r m k n t < 1 ->
  (light_pairs q r m k n t < 2 * expn (expn q n) k)%N
  /\ exists M : code k n, qary q M /\ corrects_messages r m M t.
Proof.
move=> [/=|s _ q /(as_nat 2)/ltnW q_gt0 n _ m _ _ t k small]; first lra.
by split; [rewrite /light_pairs subSS subn0; apply: few_bad_pairs | apply: union_bound_of_messages].
Qed.

Theorem claim_extensions_bch_distance :
  forall r : nat, r >= 2 ->
  forall m : nat, m >= 1 ->
  forall t : nat,
  forall n : nat, n >= 1 ->
  (exists A : table nat, is_bch_code n m t A)
  /\ forall A : table nat, is_bch_code n m t A -> corrects_messages r m (first_columns n A) t.
Proof. by move=> r _ m _ t n /(as_nat 1) users; split=> [|A]; [apply: bch_code_exists | apply: bch_corrects]. Qed.

Theorem claim_extensions_bch_length :
  forall n : nat, n >= 1 ->
  forall m : nat, m >= 1 ->
  forall t : nat,
  forall A : table nat, is_bch_code n m t A ->
  (height A <= m * up_log 2 (n + 1) + t * (up_log 2 (height A + 1) + 1))%N.
Proof. by move=> n _ m _ t A; apply: bch_is_short. Qed.

Theorem claim_extensions_lindstrom_distance :
  forall r : nat, r >= 2 ->
  forall t : nat,
  forall n : nat, n >= 1 ->
  corrects_messages r n (first_columns n (valued_code r n t)) t.
Proof. by move=> r _ t n _; apply: valued_code_corrects. Qed.

Lemma logs_have_values (q x : R) : 2 <= q -> 2 <= x ->
  0 < log2 x ^ 3 /\ 0 < x / log2 x ^ 3 /\ 0 < q * sqrt x /\ 0 < q * sqrt (x / log2 x ^ 3).
Proof.
move=> q_ge2 x_ge2; have cube : 0 < log2 x ^ 3 by apply/pow_lt/log2_gt0; lra.
have light : 0 < x / log2 x ^ 3 by apply: Rdiv_lt_0_compat; lra.
by have := sqrt_lt_R0 _ light; have := sqrt_lt_R0 x ltac:(lra); repeat split; nra.
Qed.

Theorem claim_theorem_4_finite_length :
  forall q : nat, q >= 2 ->
  forall tau : R, tau >= 0 -> tau < (q - 1) / (2 * q) ->
  forall m : nat, m >= 12 ->
  (2 ^ m >= 0 /\ q * sqrt (2 ^ m) / 4 > 0 /\ 2 ^ m > 0 /\ log2 (2 ^ m) ^ 3 <> 0 :> R /\
    2 ^ m / log2 (2 ^ m) ^ 3 >= 0 /\ q * sqrt (2 ^ m / log2 (2 ^ m) ^ 3) / 2 > 0) /\
  (((1 - 2 * tau) * ln (q * sqrt (2 ^ m) / 4) - ln 2 > 0 /\
    (1 - 2 * tau) * ln (q * sqrt (2 ^ m / log2 (2 ^ m) ^ 3) / 2) - ln 2 > 0) ->
  forall n k : nat, n = 2 ^ m :> R ->
  (q * sqrt n / 4 > 0 /\ (1 - 2 * tau) * ln (q * sqrt n / 4) - ln 2 <> 0 :> R /\ n > 0 /\
    log2 n ^ 3 <> 0 :> R /\ 2 * ((q - 1) / q - 2 * tau) ^ 2 <> 0 :> R /\ n / log2 n ^ 3 >= 0 /\
    q * sqrt (n / log2 n ^ 3) / 2 > 0 /\
    (1 - 2 * tau) * ln (q * sqrt (n / log2 n ^ 3) / 2) - ln 2 <> 0 :> R) /\
  (k = floor (Rmax (Rmax ((n + 1) * ln 3
    / ((1 - 2 * tau) * ln (q * sqrt n / 4) - ln 2)) ((n * ln (2 * n + 1) / log2 n ^ 3 + ln 3)
    / (2 * ((q - 1) / q - 2 * tau) ^ 2))) ((n * ln (8 * exp 1) / 4 + ln 3)
    / ((1 - 2 * tau) * ln (q * sqrt (n / log2 n ^ 3) / 2) - ln 2))) + 1 :> R ->
  let t := nat_floor (tau * k) in union_sum q 2 n k n t < 1
  /\ exists M : code k n, qary q M /\ corrects M t)).
Proof.
move=> q q_ge2 tau tau_ge0 tau_small m /(as_nat 12) m_large.
have large : 2 <= 2 ^ m by rewrite -{1}(pow_1 2); apply: Rle_pow; [lra | lia].
have values := logs_have_values q _ (Rge_le _ _ q_ge2) large; split; first lra.
move=> rates n k n_is; rewrite -n_is in large values rates.
have gap_gt0 : 0 < (q - 1) / q - 2 * tau by rewrite (_ : _ / q = 2 * ((q - 1) / (2 * q))); [|field]; lra.
split; first by have := pow_lt _ 2 gap_gt0; lra.
set longest := Rmax _ _ => k_is t.
have /Rmax_Rlt[/Rmax_Rlt[heavy light] middle] : longest < k by rewrite k_is /floor; have := base_Int_part longest; lra.
have small : union_sum q 2 n k n t < 1.
  apply: (union_sum_is_small q n k t tau (as_nat 2 q_ge2) (as_nat 2 (Rle_ge _ _ large)) gap_gt0).
    by apply: (nat_floor_spec _ _).1; have := pos_INR k; nra.
  have quarter : q * sqrt (n / 4) / 2 = q * sqrt n / 4.
    by rewrite sqrt_div_alt 1?(_ : 4 = 2 * 2) ?sqrt_square; lra.
  by split; rewrite /light_length /middle_length /heavy_length /rate /gap /light_weight ?quarter; lra.
split=> //; have [M [M_qary far]] := union_bound_of_messages (ltnW (as_nat 2 q_ge2)) small.
have valid (u : 'I_n -> int) : binary u -> is_message 2 n u.
  by move=> bits; split=> [j|]; [have := bits j; lia | rewrite -[X in (_ <= X)%N]card_ord max_card].
by exists M; split=> // u1 u2 e1 e2 /valid ? /valid ?; apply: far.
Qed.
