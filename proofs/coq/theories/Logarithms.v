(** The exponential and the logarithms: their rules, how slowly log2 grows, and the paper's constants.

    Route. Every estimate comes from the tangent 1 + x <= exp x, or from comparing two powers. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect.
From Sigcodes Require Import Definitions RealFacts.
Local Open Scope R_scope.

(** * The exponential and the natural logarithm *)

Lemma exp_le {x y} : x <= y -> exp x <= exp y.
Proof. by move=> [/exp_increasing|->]; lra. Qed.

Lemma exp_pow x k : exp x ^ k = exp (INR k * x).
Proof. by rewrite -Rpower_pow /Rpower ?ln_exp //; apply: exp_pos. Qed.

Lemma ln_le x y : 0 < x -> x <= y -> ln x <= ln y.
Proof. by move=> x_gt0 [/(ln_increasing _ _ x_gt0)|->]; lra. Qed.

Lemma ln_gt0 x : 1 < x -> 0 < ln x.
Proof. by move=> x_gt1; rewrite -ln_1; apply: ln_increasing; lra. Qed.

Lemma ln_div x y : 0 < x -> 0 < y -> ln (x / y) = ln x - ln y.
Proof. by move=> x_gt0 y_gt0; rewrite ln_mult ?ln_Rinv //; apply: Rinv_0_lt_compat. Qed.

(** The exponential lies above its tangents, and so the logarithm lies below its own. *)
Lemma exp_tangent a x : exp a * (1 + x - a) <= exp x.
Proof.
have -> : exp x = exp a * exp (x - a) by rewrite -exp_plus; congr exp; ring.
by have := exp_pos a; have := exp_ineq1_le (x - a); nra.
Qed.

Lemma ln_tangent x y : 0 < x -> 0 < y -> y * (ln x - ln y) <= x - y.
Proof. by move=> x_gt0 y_gt0; have := exp_tangent (ln y) (ln x); rewrite !exp_ln //; lra. Qed.

Lemma ln2_gt0 : 0 < ln 2.
Proof. by have := ln_lt_2; lra. Qed.

Lemma ln2_le1 : ln 2 <= 1.
Proof. by have := ln_tangent 2 1; rewrite ln_1; lra. Qed.

Lemma ln3_range : 1 <= ln 3 <= 2.
Proof. by have := ln_le _ _ (exp_pos 1) exp_le_3; have := ln_tangent 3 1; rewrite ln_1 ln_exp; lra. Qed.

(** * The logarithm to base 2 *)

Lemma ln_as_log2 x : ln x = log2 x * ln 2.
Proof. by rewrite /log2; field; have := ln2_gt0; lra. Qed.

Lemma log2_1 : log2 1 = 0.
Proof. by rewrite /log2 ln_1; lra. Qed.

Lemma log2_2 : log2 2 = 1.
Proof. by rewrite /log2; field; have := ln2_gt0; lra. Qed.

Lemma log2_mult x y : 0 < x -> 0 < y -> log2 (x * y) = log2 x + log2 y.
Proof. by move=> x_gt0 y_gt0; rewrite /log2 ln_mult //; lra. Qed.

Lemma log2_div x y : 0 < x -> 0 < y -> log2 (x / y) = log2 x - log2 y.
Proof. by move=> x_gt0 y_gt0; rewrite /log2 ln_div //; lra. Qed.

Lemma log2_pow x n : 0 < x -> log2 (x ^ n) = INR n * log2 x.
Proof. by move=> x_gt0; rewrite /log2 ln_pow //; lra. Qed.

Lemma log2_Rpower x : log2 (Rpower 2 x) = x.
Proof. by rewrite /log2 /Rpower ln_exp; field; have := ln2_gt0; lra. Qed.

Lemma log2_lt x y : 0 < x -> x < y -> log2 x < log2 y.
Proof. by move=> x_gt0 /(ln_increasing _ _ x_gt0); apply/Rmult_lt_compat_r/Rinv_0_lt_compat/ln2_gt0. Qed.

Lemma log2_le x y : 0 < x -> x <= y -> log2 x <= log2 y.
Proof. by move=> x_gt0 [/(log2_lt _ _ x_gt0)|->]; lra. Qed.

Lemma log2_gt0 x : 1 < x -> 0 < log2 x.
Proof. by rewrite -log2_1; apply: log2_lt; lra. Qed.

Lemma log2_ge1 x : 2 <= x -> 1 <= log2 x.
Proof. by rewrite -log2_2; apply: log2_le; lra. Qed.

Lemma log2_and_ln x : 1 <= x -> 0 <= ln x <= log2 x /\ log2 x <= 2 * ln x.
Proof.
move=> /(log2_le _ _ Rlt_0_1); rewrite log2_1 (ln_as_log2 x).
by have := ln_lt_2; have := ln2_le1; nra.
Qed.

(** * Logarithms grow slowly *)

Lemma log2_le_half {x} : 4 <= x -> 2 <= log2 x <= x / 2.
Proof.
move=> large; have four : log2 4 = 2 by rewrite (_ : 4 = 2 * 2) ?log2_mult ?log2_2; lra.
have := log2_and_ln (x / 4); have := ln_tangent (x / 4) 1.
by rewrite ln_1 log2_div; lra.
Qed.

Lemma log2_squared {x} : 16 <= x -> log2 x * log2 x <= x.
Proof.
move=> large; have root : 4 <= sqrt x by rewrite -(sqrt_square 4); [apply: sqrt_le_1_alt|]; lra.
by rewrite -(sqrt_sqrt x) ?log2_mult; have := log2_le_half root; nra.
Qed.

(** With y = ln x, we have x = exp(y/3)^3 >= (y/3)^3. *)
Lemma log2_cubed x : 2 <= x -> log2 x ^ 3 <= 216 * x.
Proof.
move=> x_ge2; have logs := log2_and_ln x.
have {2}-> : x = exp (ln x / 3) ^ 3 by rewrite exp_pow -[LHS]exp_ln /=; [congr exp|]; lra.
rewrite (_ : 216 * _ = (6 * exp (ln x / 3)) ^ 3); last ring.
by apply: pow_incr; have := exp_ineq1_le (ln x / 3); lra.
Qed.

(** * The constants of Theorem 4 *)

Lemma log2_3_range : 1.58 <= log2 3 <= 1.6.
Proof.
have: log2 (2 ^ 19) <= log2 (3 ^ 12) by apply: log2_le; lra.
have: log2 (3 ^ 5) <= log2 (2 ^ 8) by apply: log2_le; lra.
by rewrite !log2_pow ?log2_2 /=; lra.
Qed.

(** The first terms of pi/4 = 2 atan (1/3) + atan (1/7) are precise enough. *)
Lemma log2_half_pi_range : 9 / 14 <= log2 (PI / 2) <= 1.
Proof.
have [+ _] := PI_2_3_7_ineq 0; rewrite /= /tg_alt /PI_2_3_7_tg /Ratan_seq /= => pi_large.
split; last by rewrite -log2_2; apply: log2_le; have := PI_4; lra.
have: log2 (2 ^ 9) <= log2 ((PI / 2) ^ 14).
  by apply: log2_le (Rle_trans _ (1.565 ^ 14) _ _ (pow_incr _ _ _ _)); lra.
by rewrite !log2_pow ?log2_2 /=; lra.
Qed.
