(** For fixed q and tau < (q-1)/(2q), and all large n, some q-ary code for n users has distance above
    2 tau k and length k <= 2 n log 3 / ((1 - 2 tau) log n) + C n / log^2 n.

    Route. Estimate the three lengths of RandomCodes.v. The light one is O(n / log^2 n), the middle
    one is below the leading term, and the heavy one is the leading term up to O(n / log^2 n). *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect.
From Sigcodes Require Import Definitions RealFacts Logarithms Growth RandomCodes.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope R_scope.

(** * The three lengths, for one large number x of users *)

Section Estimates.
Variables q tau x : R.
Hypotheses (q_ge2 : 2 <= q) (gap_gt0 : 0 < gap q tau).

Let share := 1 - 2 * tau.
Let leading := 2 * x * ln 3 / (share * ln x).
Let unit := x / ln x ^ 2.

Hypothesis share_range : 0 < share <= 1.
Hypotheses (x_large : 20 <= x) (log_large : 20 <= share * ln x).
Hypothesis loglog_small : 60 * log2 (log2 x) <= log2 x.

Let ln_x_large : 20 <= ln x.
Proof. nra. Qed.

Let ln3 := ln3_range.

Let ln_squared : ln x ^ 2 <= x.
Proof. by have := log2_and_ln x ltac:(lra); have := @log2_squared x ltac:(lra); nra. Qed.

Let unit_ge1 : 1 <= unit.
Proof. by apply: le_quotient; have := ln_squared; nra. Qed.

Let leading_gt0 : 0 < leading.
Proof. by apply: Rdiv_lt_0_compat; have := ln3; nra. Qed.

Lemma rate_ge w : 0 < w -> share * ln w / 2 - 1 <= rate q tau w.
Proof.
move=> w_gt0; have root_gt0 := sqrt_lt_R0 _ w_gt0.
have : ln (sqrt w) <= ln (q * sqrt w / 2) by apply: ln_le; nra.
have -> : ln w = ln (sqrt w) + ln (sqrt w) by rewrite -ln_mult ?sqrt_sqrt //; lra.
by have := ln2_le1; rewrite /rate -/share; nra.
Qed.

Lemma light_length_le : light_length q tau x <= 2 / gap q tau ^ 2 * unit.
Proof.
have [log2_larger _] := log2_and_ln x ltac:(lra).
have few_values : 0 <= ln (2 * x + 1) <= 2 * ln x.
  rewrite -{1}ln_1 (_ : 2 * ln x = ln (x * x)); last by rewrite ln_mult; lra.
  by split; apply: ln_le; nra.
have few_places : light_weight x <= x / ln x ^ 3.
  by apply: div_le_div; [|split; [apply: pow_lt | apply: pow_incr]]; lra.
have unitE : x / ln x ^ 3 * ln x = unit by rewrite /unit; field; lra.
have places_gt0 : 0 < x / ln x ^ 3 by apply/Rdiv_lt_0_compat/pow_lt; lra.
apply: quotient_le; first nra.
by apply: (Rle_trans _ (4 * unit)); [nra | right; field; lra].
Qed.

Lemma middle_rate_ge : 2 / 5 * (share * ln x) <= rate q tau (light_weight x).
Proof.
have logs := log2_and_ln x ltac:(lra); have [[_ loglog] _] := log2_and_ln (log2 x) ltac:(lra).
have cube_gt0 : 0 < log2 x ^ 3 by apply: pow_lt; lra.
apply: Rle_trans (rate_ge _); last by apply: Rdiv_lt_0_compat; lra.
by rewrite /light_weight ln_div ?ln_pow ?[INR 3]/=; try lra; nra.
Qed.

Lemma middle_length_le : middle_length q tau x <= leading.
Proof.
have : ln (8 * exp 1) <= ln (3 ^ 3) by apply: ln_le; have := exp_le_3; have := exp_pos 1; lra.
rewrite ln_pow ?[INR 3]/= => [ln_8e|]; last lra.
have leadingE : leading * (share * ln x) = 2 * x * ln 3 by rewrite /leading; field; lra.
by apply: quotient_le; have := middle_rate_ge; nra.
Qed.

Lemma heavy_rate_ge : share * ln x / 2 - 2 <= rate q tau (x / 4).
Proof.
apply: Rle_trans (rate_ge _); last lra.
rewrite {1}(_ : x = x / 4 * 2 * 2) 1?ln_mult 1?ln_mult; try lra.
by have := ln2_le1; have := ln2_gt0; nra.
Qed.

Lemma heavy_length_le : heavy_length q tau x <= leading + 20 * ln 3 / share ^ 2 * unit.
Proof.
have := heavy_rate_ge; have := log_large; set D := share * ln x => D_large rate_large.
have D_small : D ^ 2 <= x by apply: Rle_trans ln_squared; apply: pow_incr; rewrite /D; nra.
pose u := x / D ^ 2; have u_ge1 : 1 <= u by apply: le_quotient; nra.
have xE : x = u * D ^ 2 by rewrite /u; field; lra.
rewrite (_ : leading + _ = ln 3 * (u * (2 * D + 20))); last by rewrite /leading /unit /u /D; field; lra.
apply: quotient_le; first lra.
suff: x + 1 <= u * (2 * D + 20) * rate q tau (x / 4) by nra.
apply: Rle_trans (Rmult_le_compat_l _ _ _ _ rate_large); last nra.
by rewrite {1}xE; nra.
Qed.

Definition error_constant := 2 / gap q tau ^ 2 + 20 * ln 3 / share ^ 2 + 1.

Theorem some_length_is_enough :
  exists2 k : nat, long_enough q tau x (INR k) & INR k <= leading + error_constant * unit.
Proof.
have := light_length_le; have := middle_length_le; have := heavy_length_le; rewrite /error_constant.
have : 0 < 2 / gap q tau ^ 2 /\ 0 < 20 * ln 3 / share ^ 2 by split; apply: Rdiv_lt_0_compat; nra.
move: (2 / _) (20 * _ / _) => light heavy [light_gt0 heavy_gt0] heavy_le middle_le light_le.
have /nat_floor_spec[below above] : 0 <= leading + (light + heavy) * unit by nra.
exists (nat_floor (leading + (light + heavy) * unit)).+1; rewrite S_INR; last nra.
have light_part : 0 < light * unit by apply: Rmult_lt_0_compat; lra.
have heavy_part : 0 < heavy * unit by apply: Rmult_lt_0_compat; lra.
by have := middle_rate_ge; have := heavy_rate_ge; split; lra.
Qed.
End Estimates.

(** * The code *)

Definition random_length (tau C n : R) := 2 * n * log2 3 / ((1 - 2 * tau) * log2 n) + C * (n / log2 n ^ 2).

Lemma gap_of_fraction q tau : (2 <= q)%N -> tau < (INR q - 1) / (2 * INR q) ->
  0 < gap (INR q) tau /\ / INR q < 1 - 2 * tau /\ 0 < / INR q.
Proof.
move=> q_ge2; have q_real : 2 <= INR q := leq_INR 2 _ q_ge2; rewrite /gap.
have -> : (INR q - 1) / (2 * INR q) = (1 - / INR q) / 2 by field; lra.
have -> : (INR q - 1) / INR q = 1 - / INR q by field; lra.
by have := Rinv_0_lt_compat (INR q); lra.
Qed.

Theorem random_code_length q tau : (2 <= q)%N -> 0 <= tau < (INR q - 1) / (2 * INR q) ->
  exists2 C, 0 <= C & for_large (fun n => exists k (M : code k n),
    [/\ qary q M, 2 * tau * INR k < INR (distance M) & INR k <= random_length tau C (INR n)]).
Proof.
move=> q_ge2 [tau_ge0 /(gap_of_fraction q_ge2)[gap_gt0 share_gt0]].
pose C := error_constant (INR q) tau / ln 2 ^ 2; exists (Rabs C); first exact: Rabs_pos.
for_large_n (loglog_negligible 60, log2_large (2 * (20 / (1 - 2 * tau))), n_large 20).
move=> n loglog_small L_large n_ge20.
have ln_n_large : 20 / (1 - 2 * tau) <= ln (INR n) by have := log2_and_ln (INR n); lra.
have log_large : 20 <= (1 - 2 * tau) * ln (INR n).
  by rewrite {1}(_ : 20 = (1 - 2 * tau) * (20 / (1 - 2 * tau))); [nra | field; lra].
have [|k long short] := some_length_is_enough (leq_INR 2 _ q_ge2) gap_gt0 _ n_ge20 log_large loglog_small.
  lra.
have [|M [M_qary far]] := random_code_finite q_ge2 gap_gt0 _ long tau_ge0; first by apply: INR_leq => /=; lra.
exists k, M; split=> //; apply: Rle_trans short (Rle_trans _ (random_length tau C (INR n)) _ _ _).
  by right; rewrite /random_length /C /log2; field; have := ln2_gt0; nra.
apply/Rplus_le_compat_l/Rmult_le_compat_r/Rle_abs.
by apply/Rle_mult_inv_pos/pow_lt/log2_gt0; lra.
Qed.
