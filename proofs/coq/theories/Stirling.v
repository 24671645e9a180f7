(** Stirling's formula from below. Write m! = sqrt(2 pi m) (m/e)^m e^r(m). For m >= 1, the remainder
    r(m) decreases and is never negative.

    Route. The midpoint and trapezoid rules for the integral of 1/x show that r(m) - r(m+1) lies
    between 0 and 1/(4m) - 1/(4(m+1)). Wallis's integrals of sin^n show that r(2m) <= 2 r(m).
    Together these give r(m) >= -1/(4m), and a decreasing sequence with that bound is not
    negative. *)

From Coq Require Import Reals Lra.
From Coquelicot Require Import Coquelicot.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Calculus.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope R_scope.

Definition ln_factorial (m : nat) : R := ln (INR m`!).

Definition remainder (m : nat) : R := ln_factorial m - (INR m + / 2) * ln (INR m) + INR m - ln (2 * PI) / 2.

Lemma ln_factorialS m : ln_factorial m.+1 = ln (INR m + 1) + ln_factorial m.
Proof. by rewrite /ln_factorial factS INR_muln ln_mult -?S_INR //; apply/INR_pos; rewrite ?fact_gt0. Qed.

(** * One step *)

Lemma midpoint_rule a b : 0 < a <= b -> 2 * (b - a) / (a + b) <= ln b - ln a.
Proof.
case=> a_pos ordered; pose f x := ln x - 2 * (x - a) / (a + x).
suff: f a <= f b by rewrite /f; lra.
apply: (@increasing f (fun x => (x - a) ^ 2 / (x * (a + x) ^ 2))) => // x above; split.
  by rewrite /f; auto_derive; [lra | field; lra].
by apply: Rdiv_le_0_compat; [apply: pow2_ge_0 | apply: Rmult_lt_0_compat; nra].
Qed.

Lemma trapezoid_rule a b : 0 < a <= b -> ln b - ln a <= (b / a - a / b) / 2.
Proof.
case=> a_pos ordered; pose f x := (x / a - a / x) / 2 - ln x.
suff: f a <= f b by rewrite /f; lra.
apply: (@increasing f (fun x => (x - a) ^ 2 / (2 * a * x ^ 2))) => // x above; split.
  by rewrite /f; auto_derive; [lra | field; lra].
by apply: Rdiv_le_0_compat; [apply: pow2_ge_0 | apply: Rmult_lt_0_compat; nra].
Qed.

Lemma remainder_step m : (0 < m)%N ->
  0 <= remainder m - remainder m.+1 <= / INR m / 4 - / INR m.+1 / 4.
Proof.
move/INR_pos; rewrite /remainder ln_factorialS S_INR; move: (INR m) => x x_pos.
have range : 0 < x <= x + 1 by lra.
have half : 0 <= x + / 2 by lra.
have := Rmult_le_compat_l _ _ _ half (midpoint_rule range).
rewrite [X in X <= _ -> _](_ : _ = 1); last by field; lra.
have := Rmult_le_compat_l _ _ _ half (trapezoid_rule range).
by rewrite [X in _ <= X -> _](_ : _ = 1 + / x / 4 - / (x + 1) / 4); [lra | field; lra].
Qed.

Lemma remainder_steps m n : (0 < m <= n)%N -> 0 <= remainder m - remainder n <= / INR m / 4 - / INR n / 4.
Proof.
case/andP=> m_pos /subnK<-; elim: (n - m)%N => [|d]; first by rewrite add0n; lra.
by have /remainder_step := ltn_addl d m_pos; rewrite addSn; lra.
Qed.

(** * Wallis's integrals *)

Definition wallis (n : nat) : R := RInt (fun x => sin x ^ n) 0 (PI / 2).

Lemma wallis_integral n : is_RInt (fun x => sin x ^ n) 0 (PI / 2) (wallis n).
Proof. by apply/RInt_correct/integrable => x; auto_derive. Qed.

Lemma wallis_0 : wallis 0 = PI / 2.
Proof. by rewrite /wallis /= RInt_const /scal /= /mult /=; lra. Qed.

Lemma wallis_1 : wallis 1 = 1.
Proof.
rewrite [RHS](_ : 1 = - cos (PI / 2) - - cos 0); last by rewrite cos_PI2 cos_0; lra.
apply/is_RInt_unique/(is_RInt_derive (fun x => - cos x)) => x _; first by auto_derive; lra.
by apply: ex_derive_continuous; auto_derive.
Qed.

Lemma wallis_step n : (INR n + 2) * wallis n.+2 = (INR n + 1) * wallis n.
Proof.
pose slope x := (INR n + 1) * sin x ^ n - (INR n + 2) * sin x ^ n.+2; pose f x := cos x * sin x * sin x ^ n.
have: is_RInt slope 0 (PI / 2) ((INR n + 1) * wallis n - (INR n + 2) * wallis n.+2).
  by apply: is_RInt_minus; apply: is_RInt_scal; apply: wallis_integral.
have /is_RInt_unique by_parts : is_RInt slope 0 (PI / 2) (f (PI / 2) - f 0).
  apply: is_RInt_derive => x _; last by apply: ex_derive_continuous; rewrite /slope; auto_derive.
  rewrite /f /slope; auto_derive => //; have := sin2_cos2 x; rewrite /Rsqr => circle.
  have {}circle : cos x * cos x = 1 - sin x * sin x by lra.
  by case: (n) => [|m]; rewrite ?S_INR /=; ring [circle].
by move/is_RInt_unique; rewrite by_parts /f cos_PI2 sin_0; lra.
Qed.

Lemma wallis_decreases n : wallis n.+1 <= wallis n.
Proof.
have pi_pos := PI_RGT_0.
apply: is_RInt_le (@wallis_integral n.+1) (@wallis_integral n) _ => [|x range]; first lra.
have /(pow_le _ n) : 0 <= sin x by apply: sin_ge_0; lra.
by have := SIN_bound x; rewrite /=; nra.
Qed.

Lemma wallis_product n : (INR n + 1) * wallis n.+1 * wallis n = PI / 2.
Proof.
elim: n => [|n <-]; first by rewrite wallis_0 wallis_1 /=; lra.
by rewrite S_INR (_ : INR n + 1 + 1 = INR n + 2) ?wallis_step; lra.
Qed.

Lemma wallis_even m :
  wallis m.*2 = PI / 2 * exp (ln_factorial m.*2 - 2 * ln_factorial m - 2 * INR m * ln 2).
Proof.
elim: m => [|m IH]; first by rewrite wallis_0 /ln_factorial /= ln_1 (_ : _ - _ = 0) ?exp_0; lra.
have m_ge0 := pos_INR m; have double : INR m.*2 = 2 * INR m by rewrite -mul2n INR_muln.
apply: (Rmult_eq_reg_l (INR m.*2 + 2)); last lra.
rewrite doubleS wallis_step IH !ln_factorialS !S_INR double.
rewrite (_ : 2 * INR m + 2 = 2 * (INR m + 1)) 1?(_ : 2 * INR m + 1 + 1 = 2 * (INR m + 1)); try lra.
have absorb a x : 0 < a -> a * (PI / 2 * exp x) = PI / 2 * exp (ln a + x).
  by move=> a_pos; rewrite exp_plus exp_ln //; lra.
by rewrite !absorb ?ln_mult; try congr (_ * exp _); lra.
Qed.

Lemma remainder_double m : (0 < m)%N -> remainder m.*2 <= 2 * remainder m.
Proof.
move=> m_pos; have M_pos := INR_pos m_pos; have pi_pos := PI_RGT_0.
have double : INR m.*2 = 2 * INR m by rewrite -mul2n INR_muln.
have positive : 0 < wallis m.*2 by rewrite wallis_even; apply: Rmult_lt_0_compat (exp_pos _); lra.
have scaled : 0 < 2 * INR m * wallis m.*2 by nra.
have: 2 * INR m * wallis m.*2 * wallis m.*2 <= PI / 2.
  have := wallis_product m.*2.-1; have := wallis_decreases m.*2.-1.
  by rewrite -S_INR prednK ?double_gt0 // double; nra.
move/(ln_le _ _ (Rmult_lt_0_compat _ _ scaled positive)).
rewrite 3?ln_mult // ?wallis_even ?[ln (_ * exp _)]ln_mult ?ln_exp; try apply: exp_pos; try lra.
by rewrite /remainder double (ln_mult PI) ?(ln_mult 2 PI) ?(ln_mult 2 (INR m)) ?ln_Rinv; lra.
Qed.

(** * The bound *)

Theorem remainder_decreases m n : (0 < m <= n)%N -> remainder n <= remainder m.
Proof. by move/remainder_steps; lra. Qed.

Theorem remainder_ge0 m : (0 < m)%N -> 0 <= remainder m.
Proof.
move=> m_pos; apply: Rnot_lt_le => negative.
have [|n [small n_pos]] := archimed_cor1 (- remainder m); first lra.
have N_pos := lt_0_INR _ n_pos; have m_ge0 := pos_INR m.
have smaller : / INR (m + n)%N <= / INR n by apply: Rinv_le_contravar; rewrite ?INR_addn; lra.
have /remainder_decreases : (0 < m <= m + n)%N by lia.
have /remainder_steps : (0 < m + n <= (m + n).*2)%N by lia.
have /remainder_double : (0 < m + n)%N by lia.
have /INR_pos/Rinv_0_lt_compat : (0 < (m + n).*2)%N by lia.
by lra.
Qed.
