(** The windows and the balls in the proof of Theorem 1, exactly as they are generated.

    Route. Each sum of binomials is bounded through its generating function. The printed argument does
    not give the two claims about every code, but the entropy bound does. For the balls with fewer than
    4 users, the counting bound and Plotkin's do. *)

From Coq Require Import Reals Lra.
From Interval Require Import Tactic.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts RealSums Logarithms Distance Reading ReadingSums.
From Sigcodes Require Import BinomialSums Hoeffding Entropy Plotkin.
Import Formulas.
Local Open Scope R_scope.

(** * One window *)

Lemma coin_moment y : 1 + exp y <= 2 * exp (y / 2 + y ^ 2 / 8).
Proof.
have [positive|negative] := Rle_dec 0 y.
  by have := hoeffding_lemma (/ 2) ltac:(lra) y positive; rewrite (Rmult_comm (/ 2) y) /Rdiv; lra.
have := hoeffding_lemma (/ 2) ltac:(lra) (- y) ltac:(lra).
rewrite (_ : y / 2 + _ = y + (/ 2 * - y + (- y) ^ 2 / 8)) ?(exp_plus y); last lra.
by have := exp_plus y (- y); rewrite Rplus_opp_r exp_0; have := exp_pos y; nra.
Qed.

Lemma centred_moment (m count : nat) y c :
  \rsum_(i <- iota 0 count) 'C(m, i) * exp (y * (i - m / 2) - c) <= 2 ^ m * exp (m * y ^ 2 / 8 - c).
Proof.
rewrite (eq_bigr (fun i => exp (- (y * m / 2) - c) * ('C(m, i) * exp y ^ i))) => [|i _]; last first.
  by rewrite exp_pow [RHS]Rmult_comm Rmult_assoc -exp_plus; congr (_ * exp _); lra.
have positive := exp_pos y; rewrite rsum_scale (_ : m * _ / 8 - c = m * (y / 2 + y ^ 2 / 8) + (- (y * m / 2) - c)); last lra.
rewrite (exp_plus (m * _)) -exp_pow -Rmult_assoc -Rpow_mult_distr Rmult_comm.
apply: Rmult_le_compat_r; first exact/Rlt_le/exp_pos.
by apply: Rle_trans (binomials_le _ _ _ _) (pow_incr _ _ _ _); have := coin_moment y; lra.
Qed.

(** A sum between real ends, as one over 0..count-1 that may have more terms. *)
Lemma window_covers (m : nat) low high (g : nat -> R) : 0 <= low <= high ->
  (forall i : nat, g i <= 1) -> (forall i : nat, i < low \/ high < i -> g i <= 0) ->
  \rsum_(i <- iota 0 m.+1) 'C(m, i) * g i <= sum_over low high (binomial_of m).
Proof.
move=> range at_most_1 outside; rewrite /sum_over /integers_between /floor big_map.
have [below above] := base_Int_part (- low); pose first := Z.to_nat (- Int_part (- low)).
have firstE : - IZR (Int_part (- low)) = first.
  by rewrite INR_IZR_INZ Znat.Z2Nat.id ?opp_IZR //; apply: le_IZR; rewrite opp_IZR; lra.
rewrite firstE; have [|_] := nat_floor_spec (high - first + 1); first lra.
move: (nat_floor _) => count covers.
under [X in _ <= X]eq_bigr do rewrite -INR_addn (binomial_of_nat m _ _ _ erefl erefl).
rewrite -(big_map (addn first) xpredT (fun i => INR 'C(m, i))) -iotaDl addn0 -INR_sum.
apply: (Rle_trans _ (\rsum_(i <- iota 0 m.+1) INR (if i \in iota first count then 'C(m, i) else 0%N))).
  apply: rsum_le => i; have := pos_INR 'C(m, i); rewrite mem_iota; case: ifP => [_|/negbT/nandP far].
    by have := at_most_1 i; nra.
  suff: g i <= 0 by rewrite /=; nra.
  by apply: outside; case: far; rewrite -?leqNgt -?ltnNge => /leq_INR; rewrite ?S_INR ?INR_addn; lra.
rewrite -INR_sum -big_mkcond -big_filter; apply/leq_INR.
rewrite (perm_big [seq i <- iota first count | i \in iota 0 m.+1]).
  by rewrite big_filter big_mkcond; apply: leq_sum => i _; case: ifP.
by apply: uniq_perm; rewrite ?filter_uniq ?iota_uniq // => i; rewrite !mem_filter andbC.
Qed.

Theorem claim_theorem_1_hoeffding :
  forall n : nat, n >= 2 ->
  forall m : nat, m <= n ->
  (n * log2 n >= 0 /\ (forall i : R, whole i ->
    Rmax 0 (m / 2 - sqrt (n * log2 n)) <= i <= sqrt (n * log2 n) + m / 2 -> i >= 0)) /\
  Rpower 2 (- m) * sum_over (Rmax 0 (m / 2 - sqrt (n * log2 n))) (sqrt (n * log2 n)
    + m / 2) (fun i => binomial_of m i) >= 1 - 2 * exp (- (2 * log2 n)).
Proof.
move=> n n_ge2 m m_small; have L_ge1 := log2_ge1 n ltac:(lra); have m_ge0 := pos_INR m.
split; first by split=> [|i _]; [nra | have := Rmax_l 0 (m / 2 - sqrt (n * log2 n)); lra].
have [] := (sqrt_pos (n * log2 n), sqrt_sqrt (n * log2 n) ltac:(nra)); move: (sqrt _) => radius positive square.
pose y := 4 * radius / n; have y_ge0 : 0 <= y by apply: le_quotient; lra.
have product : y * radius = 4 * log2 n by apply: (Rmult_eq_reg_r n); [rewrite /y; field_simplify|]; lra.
have y_square : n * y ^ 2 = 4 * (y * radius) by rewrite /y; field; lra.
pose side s (i : nat) := exp (s * (i - m / 2) - y * radius).
have tail s : s ^ 2 = y ^ 2 -> \rsum_(i <- iota 0 m.+1) 'C(m, i) * side s i <= 2 ^ m * exp (- (2 * log2 n)).
  move=> same; apply: Rle_trans (centred_moment _ _ _ _) (Rmult_le_compat_l _ _ _ _ (exp_le _)).
    by apply: pow_le; lra.
  by rewrite same; have := pow2_ge_0 y; nra.
have power : 0 < 2 ^ m by apply: pow_lt; lra.
rewrite Rpower_Ropp Rpower_pow; last lra.
rewrite Rmult_comm; apply/Rle_ge/le_quotient => //.
apply: Rle_trans (window_covers m _ _ (fun i => 1 - side y i - side (- y) i) _ _ _) => [||i|i far].
- rewrite (eq_bigr (fun i => 'C(m, i) * 1 ^ i + -1 * ('C(m, i) * side y i) + -1 * ('C(m, i) * side (- y) i))).
    rewrite !rsum_plus !rsum_scale binomials_total // (_ : 1 + 1 = 2) //.
    by have := tail y erefl; have := tail (- y) ltac:(ring); lra.
  by move=> i _; rewrite pow1; ring.
- by split; [apply: Rmax_l | apply: Rmax_lub]; lra.
- by have := exp_pos (y * (i - m / 2) - y * radius); have := exp_pos (- y * (i - m / 2) - y * radius); rewrite /side; lra.
have : i < m / 2 - radius \/ radius + m / 2 < i by move: far (pos_INR i); rewrite /Rmax; case: Rle_dec; lra.
rewrite /side; set a := y * _ - _; set b := - y * _ - _; have [[]] := (exp_pos a, exp_pos b, (exp_ineq1_le a, exp_ineq1_le b)).
by move=> ? ? [? ?] [] ?; [have : 0 <= b | have : 0 <= a]; try lra; rewrite /a /b; nra.
Qed.

(** * Every code *)

Lemma spread_is (n : R) : 2 <= n -> 4.2 * n <= 2 * PI * exp 1 * (n * (2 - 1) ^ 2 / 4 + / 12) <= 4.3 * n + 1.5.
Proof. by have : 8.5 <= PI * exp 1 <= 8.6; [split; interval | nra]. Qed.

Lemma rows_carry_users {n k t : nat} {M : code k n} : n >= 2 -> qary 2 M -> corrects M t ->
  exists2 S, 4.2 * n <= S <= 4.3 * n + 1.5 & 2 * n * ln 2 <= (k - 2 * t) * ln S.
Proof.
move=> n_ge2 M_binary /(@entropy_bound 2 n k t M isT (ltnW (as_nat 2 n_ge2)) M_binary).
rewrite -[INR 2]/2; have := spread_is n ltac:(lra); move: (2 * PI * _ * _) => S range long; exists S => //.
have bits := log2_gt0 S ltac:(lra); have : 2 * n = 2 * n / log2 S * log2 S by field; lra.
move: (_ / _) long => x long ->; rewrite (ln_as_log2 S) Rmult_assoc.
by apply: Rmult_le_compat_r; have := ln2_gt0; nra.
Qed.

Lemma pow_as_exp x (k : nat) : 0 < x -> x ^ k = exp (k * ln x).
Proof. by move=> positive; rewrite -Rpower_pow. Qed.

Theorem claim_theorem_1_windows :
  forall n : nat, n >= 2 ->
  forall k : nat, k >= 1 ->
  forall M : code k n, qary 2 M ->
  forall t : nat, t <= k / 2 -> distance M >= 2 * t + 1 ->
  (n * log2 n >= 0) /\
  (2 * sqrt (n * log2 n) + 1) ^ k >= 2 ^ n * (1 - 2 * k * exp (- (2 * log2 n))).
Proof.
move=> n n_ge2 k _ M M_binary t _ /corrects_by_distance M_corrects; have L_ge1 := log2_ge1 n ltac:(lra).
split; first nra.
have [S range carried] := rows_carry_users n_ge2 M_binary (M_corrects ltac:(lra)).
have [] := (sqrt_pos (n * log2 n), sqrt_sqrt (n * log2 n) ltac:(nra)); move: (sqrt _) => radius positive square.
have wide : S <= (2 * radius + 1) * (2 * radius + 1).
  have : 1 <= radius by nra.
  have [few|many] := Rle_dec n 4; first nra.
  by have := @log2_le_half n; nra.
have := ln_le S _ ltac:(lra) wide; rewrite ln_mult; try lra.
have [[k_ge0 t_ge0] logS] := (pos_INR k, pos_INR t, ln_gt0 S ltac:(lra)) => logs.
have : 2 ^ n <= (2 * radius + 1) ^ k by rewrite !pow_as_exp; [apply: exp_le; nra | lra | lra].
have : 0 <= k * exp (- (2 * log2 n)) by have := exp_pos (- (2 * log2 n)); nra.
by have := pow_lt 2 n; nra.
Qed.

Lemma ball_fits (n k t : nat) width x : 0 < n -> 0 < x <= 1 -> 0 < width ->
  n * ln 2 - t * ln x + k * ln (1 + n * x) <= k * ln width ->
  2 ^ n * (\rsum_(i <- iota 0 t.+1) 'C(k, i) * n ^ i) <= width ^ k.
Proof.
move=> n_gt0 x_range positive logs; have := @first_binomials_le k t n x ltac:(lra) x_range.
move/(Rmult_le_compat_l (2 ^ n) _ _ (pow_le 2 n ltac:(lra)))/Rle_trans; apply.
by rewrite !pow_as_exp /Rdiv -?exp_Ropp -?exp_plus; [apply: exp_le | ..]; nra.
Qed.

Theorem claim_theorem_1_balls :
  forall n : nat, n >= 2 ->
  forall k : nat, k >= 1 ->
  forall M : code k n, qary 2 M ->
  forall t : nat, t <= k / 2 -> distance M >= 2 * t + 1 ->
  (n * log2 n >= 0) /\
  (2 * sqrt (n * log2 n)) ^ k >= 2 ^ n * sum_over 0 t (fun i => Rpower n i * binomial_of k i).
Proof.
move=> n n_ge2 k _ M M_binary t _ /corrects_by_distance M_corrects.
have L_ge1 := log2_ge1 n ltac:(lra); have {}M_corrects := M_corrects ltac:(lra); split; first nra.
rewrite (sum_over_nat t) // (eq_bigr (fun i => 'C(k, i) * n ^ i)) => [|i _]; last first.
  by rewrite Rpower_pow ?(binomial_of_nat k i) //; lra.
have [[k_ge0 t_ge0] square] := (pos_INR k, pos_INR t, sqrt_sqrt (n * log2 n) ltac:(nra)).
have positive : 0 < sqrt (n * log2 n) by apply: sqrt_lt_R0; nra.
have [S range carried] := rows_carry_users n_ge2 M_binary M_corrects; apply: Rle_ge.
have [many|few] := leqP 4 n.
  have n_ge4 : 4 <= n by have /= := leq_INR _ _ many; lra.
  have x_range : 0 < / S <= 1 by rewrite -Rinv_1; split; [apply: Rinv_0_lt_compat | apply: Rinv_le_contravar]; lra.
  apply: (ball_fits _ _ _ _ (/ S)); try lra.
  have small : 0 < n * / S <= 1 / 4 by split; [nra | apply: quotient_le; lra].
  move: (sqrt _) (n * / S) positive square small => radius a positive square small.
  have : ln (S * ((1 + a) * (1 + a))) <= ln (2 * radius * (2 * radius)).
    have : 1 <= (1 + a) * (1 + a) <= 25 / 16 by nra.
    have : 2 * n <= radius * radius by have := log2_le_half n_ge4; nra.
    by move: ((1 + a) * _) => b *; apply: ln_le; nra.
  by rewrite ln_Rinv 1?(ln_mult S) 1?(ln_mult (1 + a)) 1?(ln_mult (2 * radius)); try lra; nra.
have := plotkin (isT : (2 <= 2)%N) M_binary M_corrects => far.
have two_rows : (2 * t + 1 < k)%N.
  have := @counting_bound 2 n k t M isT (ltnW (as_nat 2 n_ge2)) M_binary M_corrects.
  rewrite -[INR 2]/2 (_ : n * (2 - 1) + 1 = n + 1); last lra.
  have : 1.1 <= n / log2 (n + 1).
    by have [->|->] : n = 2%N \/ n = 3%N; [have := as_nat 2 n_ge2; lia | rewrite /log2 /=; interval..].
  by move=> *; apply/ltP/INR_lt; rewrite INR_addn INR_muln /=; lra.
have [n_is|n_is] : n = 2%N \/ n = 3%N by have := as_nat 2 n_ge2; lia.
  have [[-> ->]|/leq_INR room] : (t = 1 /\ k = 4 \/ 5 * t + 4 <= 2 * k)%N by clear -far two_rows n_is; subst n; lia.
    by rewrite n_is /= !big_cons big_nil /log2 /=; apply: Rminus_le; interval.
  apply: (ball_fits _ _ _ _ (/ 6)); try lra.
  have [] : 0.75 <= ln (2 * sqrt (n * log2 n)) - ln (1 + n * / 6) /\ n * ln 2 <= 1.4 /\ - ln (/ 6) <= 1.8.
    by rewrite n_is /log2 /=; repeat split; interval.
  by move: room; rewrite INR_addn !INR_muln /=; nra.
have /leq_INR room : (2 * t + 2 <= k)%N by lia.
apply: (ball_fits _ _ _ _ (/ 9)); try lra.
have [] : 1.15 <= ln (2 * sqrt (n * log2 n)) - ln (1 + n * / 9) /\ n * ln 2 <= 2.1 /\ - ln (/ 9) <= 2.2.
  by rewrite n_is /log2 /=; repeat split; interval.
by move: room; rewrite INR_addn !INR_muln /=; nra.
Qed.
