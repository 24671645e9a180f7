(** At the lengths of RandomCodes.v, the union bound over all weights is below 1.

    Route. In each of the three ranges, the chance that a z of weight w fails is at most c x^w / 3, for
    some c and x. By the binomial theorem, those bounds add up to at most e/3, 1/3 and 1/3 over all z.
    Since z and -z fail together, the sum is halved. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions Quantities RealFacts RealSums Logarithms Hoeffding BinomialSums Lemma4.
From Sigcodes Require Import RandomCodes UnionBound.
Local Open Scope R_scope.

Lemma tail_by_moment k m rho x : 0 <= rho <= 1 -> 0 <= x ->
  lower_tail k m rho <= exp (x * (INR m - 1 - INR k)) * (1 - rho + rho * exp x) ^ k.
Proof.
move=> chance x_ge0; have grows := exp_ineq1_le x.
have empty j y : lower_tail j 0 rho <= exp y * (1 - rho + rho * exp x) ^ j.
  by rewrite /lower_tail big_nil; apply: Rmult_le_pos; [apply/Rlt_le/exp_pos | apply: pow_le; nra].
elim: k m => [|k IH] [|m]; try exact: empty.
  have -> : lower_tail 0 m.+1 rho = 1.
    by rewrite /lower_tail; elim: m => [|m IH]; rewrite rsum_iotaS ?IH ?big_nil ?bin0n /=; ring.
  by have := exp_ineq1_le (x * (INR m.+1 - 1 - 0)); rewrite S_INR /=; have := pos_INR m; nra.
rewrite lower_tailS; have := IH m; have := IH m.+1; rewrite !S_INR -tech_pow_Rmult; set y := x * (INR m - 1 - _).
rewrite (_ : x * (_ - INR k) = y + x) 1?(_ : x * (_ - (INR k + 1)) = y) ?exp_plus; try by rewrite /y; ring.
by move: (_ ^ k) => power; nra.
Qed.

Lemma central_share_range {q w} : (2 <= q)%N -> (0 < w)%N ->
  0 <= central_share q w <= / INR q /\ central_share q w <= 2 / (INR q * sqrt (INR w)).
Proof.
move=> q_ge2 w_gt0; have q_gt0 := INR_pos (ltnW q_ge2); have root := sqrt_lt_R0 _ (INR_pos w_gt0).
have power := pow_lt _ w q_gt0; have step : INR q ^ w = INR q * INR q ^ (w - 1) by rewrite tech_pow_Rmult subn1 prednK.
split; first split.
- by apply: le_quotient => //; rewrite Rmult_0_l; apply: entry_ge0.
- by apply: quotient_le => //; apply: Rle_trans (lemma_3 _ w_gt0 _) _; rewrite step; right; field; lra.
by apply: quotient_le => //; apply: Rle_trans (lemma_4_repaired q_ge2 w_gt0 _) _; rewrite step; right; field; lra.
Qed.

Section Sum.
Variables (q n k t : nat) (tau : R).
Hypotheses (q_ge2 : (2 <= q)%N) (n_ge2 : (2 <= n)%N) (gap_gt0 : 0 < gap (INR q) tau) (few : INR t <= tau * INR k).
Hypothesis long : long_enough (INR q) tau (INR n) (INR k).

Let failure w := lower_tail k (2 * t + 1) (central_share q w).
Let q_real : 2 <= INR q := leq_INR 2 _ q_ge2.
Let n_real : 2 <= INR n := leq_INR 2 _ n_ge2.

Let gapE : gap (INR q) tau = 1 - 2 * tau - / INR q /\ 0 < / INR q <= / 2.
Proof. by split; [rewrite /gap; field | split; [apply: Rinv_0_lt_compat | apply: Rinv_le_contravar]]; lra. Qed.

Lemma failure_by_moment w x y : (0 < w)%N -> 0 <= x -> 1 - central_share q w + central_share q w * exp x <= exp y ->
  failure w <= exp (- (((1 - 2 * tau) * x - y) * INR k)).
Proof.
move=> /(central_share_range q_ge2)[range _] x_ge0 moment; have grows := exp_ineq1_le x.
apply: Rle_trans (tail_by_moment _ _ _ x _ x_ge0) _; first lra.
apply: Rle_trans (Rmult_le_compat_l _ _ _ (Rlt_le _ _ (exp_pos _)) (pow_incr _ _ k (conj _ moment))) _; first nra.
by rewrite exp_pow -exp_plus INR_addn INR_muln; apply: exp_le => /=; nra.
Qed.

Lemma light_tail w : (0 < w)%N -> failure w <= exp (- (2 * gap (INR q) tau ^ 2 * INR k)).
Proof.
move=> w_gt0; have [range _] := central_share_range q_ge2 w_gt0; pose x := 4 * gap (INR q) tau.
have x_ge0 : 0 <= x by rewrite /x; lra.
apply: Rle_trans (failure_by_moment w x (/ INR q * x + x ^ 2 / 8) w_gt0 x_ge0 _) _.
  by apply: Rle_trans (hoeffding_lemma _ _ x x_ge0) (exp_le _); nra.
by right; congr exp; rewrite /x gapE.1; field; lra.
Qed.

Lemma heavy_tail W w : 0 < W < INR w -> 0 < rate (INR q) tau W -> failure w <= exp (- (rate (INR q) tau W * INR k)).
Proof.
move=> heavy positive; have w_gt0 : (0 < w)%N by apply/ltP/INR_lt => /=; lra.
have [range rare] := central_share_range q_ge2 w_gt0; have root := sqrt_lt_R0 _ heavy.1.
apply: failure_by_moment => //; first by move: positive ln2_gt0; rewrite /rate; nra.
have := sqrt_le_1_alt _ _ (Rlt_le _ _ heavy.2); rewrite !exp_ln; try nra.
move: (sqrt (INR w)) rare => larger rare order; have : 2 / (INR q * larger) * (INR q * larger) = 2 by field; lra.
have : 0 < INR q * sqrt W <= INR q * larger by nra.
by rewrite /Rdiv in rare *; move: (INR q * larger) (INR q * sqrt W) rare => a b; nra.
Qed.

Lemma a_third size decay x : 0 < decay -> (size + ln 3) / decay < INR k -> size + x >= 0 ->
  exp (- (decay * INR k)) <= exp x / 3.
Proof.
move=> positive enough large; rewrite -[3]exp_ln /Rdiv -?exp_Ropp -?exp_plus; last lra.
have : (size + ln 3) / decay * decay = size + ln 3 by field; lra.
by move=> ?; apply: exp_le; nra.
Qed.

Lemma failure_le w : (0 < w)%N ->
  failure w <= ((/ (2 * INR n + 1)) ^ w + exp (- (INR n / 4)) * (/ 8) ^ w + (/ 3) ^ n) / 3.
Proof.
move=> w_gt0; have [middle_rate heavy_rate light_enough middle_enough heavy_enough] := long.
have as_exp x j : 0 < x -> (/ x) ^ j = exp (INR j * - ln x).
  by move=> positive; rewrite -exp_pow exp_Ropp exp_ln.
rewrite !as_exp -?exp_plus; try lra.
set a := INR w * _; set b := _ + INR w * _; set c := INR n * _; have [[? ?] ?] := (exp_pos a, exp_pos b, exp_pos c).
have W_gt0 : 0 < light_weight (INR n) by apply/Rdiv_lt_0_compat/pow_lt/log2_gt0; lra.
have [light|/Rnot_le_lt not_light] := Rle_dec (INR w) (light_weight (INR n)).
  suff: failure w <= exp a / 3 by lra.
  apply: Rle_trans (light_tail w w_gt0) (a_third _ _ _ _ light_enough _); first nra.
  by have := ln_gt0 (2 * INR n + 1) ltac:(lra); rewrite /a; nra.
have [middle|/Rnot_le_lt heavy] := Rle_dec (INR w) (INR n / 4).
  suff: failure w <= exp b / 3 by lra.
  apply: Rle_trans (heavy_tail _ w _ middle_rate) (a_third _ _ _ middle_rate middle_enough _); first lra.
  by have := ln_gt0 8 ltac:(lra); rewrite /b ln_mult ?ln_exp; [nra | lra | apply: exp_pos].
suff: failure w <= exp c / 3 by lra.
by apply: Rle_trans (heavy_tail _ w _ heavy_rate) (a_third _ _ _ heavy_rate heavy_enough _); rewrite /c; lra.
Qed.

Theorem union_sum_is_small : union_sum q 2 n k n t < 1.
Proof.
pose x := / (2 * INR n + 1); have x_is : x * (2 * INR n + 1) = 1 by rewrite /x; field; lra.
have x_gt0 : 0 < x by nra.
pose sum y := \rsum_(w <- iota 1 (2 * n)) INR 'C(n, w) * (2 * y) ^ w.
have sum_le y : 0 <= y -> sum y <= (1 + 2 * y) ^ n.
  by move=> ?; have := binomials_le n (2 * n).+1 (2 * y); rewrite [iota _ _]/= big_cons bin0 -/(sum y) /=; lra.
have by_exp y : 0 <= y -> sum y <= exp (INR n * (2 * y)).
  by move=> y_ge0; rewrite -exp_pow; apply: Rle_trans (sum_le y y_ge0) (pow_incr _ _ _ _); have := exp_ineq1_le (2 * y); lra.
apply: (Rle_lt_trans _ (/ 6 * (sum x + exp (- (INR n / 4)) * sum (/ 8) + (/ 3) ^ n * sum 1))).
  rewrite /union_sum -!rsum_scale -!rsum_plus -rsum_scale big_seq [X in _ <= X]big_seq.
  elim/big_ind2: _ => [|*|w]; try lra.
  rewrite mem_iota => /andP[/failure_le small _]; rewrite INR_muln INR_expn !Rpow_mult_distr pow1 -[INR (2 * _)]/2.
  have := Rmult_le_compat_l _ _ _ (Rmult_le_pos _ _ (pos_INR 'C(n, w)) (pow_le 2 w ltac:(lra))) small.
  by rewrite /failure -/x; lra.
have light : sum x <= 3.
  by apply: Rle_trans (by_exp x _) (Rle_trans _ _ _ (exp_le _) exp_le_3); lra.
have middle : exp (- (INR n / 4)) * sum (/ 8) <= 1.
  apply: Rle_trans (Rmult_le_compat_l _ _ _ (Rlt_le _ _ (exp_pos _)) (by_exp _ _)) _; first lra.
  by rewrite -exp_plus -exp_0; apply: exp_le; lra.
suff: (/ 3) ^ n * sum 1 <= 1 by lra.
apply: Rle_trans (Rmult_le_compat_l _ _ _ (pow_le _ _ _) (sum_le _ _)) _; try lra.
by rewrite -Rpow_mult_distr (_ : / 3 * _ = 1) ?pow1; lra.
Qed.
End Sum.
