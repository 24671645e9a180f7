(** A finite form of Theorem 4, for every q. Once k exceeds [light_length], [middle_length] and
    [heavy_length], some q-ary code of length k for n users has distance above 2 tau k.

    Route. Draw the k rows uniformly. A difference z of weight w fails if (1 - 2 tau) k rows vanish
    on it, and each row does with chance at most min (1/q, 2/(q sqrt w)). The union bound is split
    into three ranges of w, and each range fails with chance below 1/3:

      range    weights up to   number of z     bound on each failure
      light    n / log^3 n     (2n + 1)^w      Hoeffding's, with 1/q
      middle   n / 4           (8e)^(n/4)      Chernoff's, with 2/(q sqrt w)
      heavy    n               3^n             the same

    The paper has two ranges, which costs a factor loglog n in the O-term. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect ssralg ssrint zify.
From Sigcodes Require Import Definitions RealFacts Logarithms Distance Chance RandomRow.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope R_scope.

(** * The three lengths *)

Section Lengths.
Variables q tau n : R.

Definition light_weight := n / log2 n ^ 3.
Definition gap := (q - 1) / q - 2 * tau.

(** Each row multiplies the chance that a z heavier than w fails by at most e^-rate. *)
Definition rate w := (1 - 2 * tau) * ln (q * sqrt w / 2) - ln 2.

Definition light_length := (light_weight * ln (2 * n + 1) + ln 3) / (2 * gap ^ 2).
Definition middle_length := (n / 4 * ln (8 * exp 1) + ln 3) / rate light_weight.
Definition heavy_length := (n * ln 3 + ln 3) / rate (n / 4).

Definition long_enough k :=
  [/\ 0 < rate light_weight, 0 < rate (n / 4), light_length < k, middle_length < k & heavy_length < k].
End Lengths.

(** * How many differences each range holds *)

Section Ranges.
Variable n : nat.

Definition lighter (w : R) (z : difference n) : bool := Rle_dec (INR (support_size z)) w.

Lemma count_light w : 0 <= w -> INR (how_many (lighter w)) <= exp (w * ln (2 * INR n + 1)).
Proof.
move=> w_ge0; have n_ge0 := pos_INR n.
have /leq_INR/Rle_trans : (how_many (lighter w) <= expn (2 * n + 1) (nat_floor w))%N.
  apply: leq_trans (light_differences _ _); apply: how_many_mono => z /sumboolP light.
  by rewrite leqNgt; apply/negP => /(nat_floor_ltn _ _ w_ge0); lra.
apply; rewrite INR_expn INR_addn INR_muln -[INR 2]/2 -[INR 1]/1 -Rpower_pow; last lra.
by apply: Rle_Rpower; have := nat_floor_spec _ w_ge0; lra.
Qed.

Lemma count_middle : INR (how_many (lighter (INR n / 4))) <= exp (INR n / 4 * ln (8 * exp 1)).
Proof.
pose zero := predC (@isSome bool); have inhabited : (0 < #|{: option bool}|)%N by rewrite card_signs.
have /leq_INR/Rle_trans : (how_many (lighter (INR n / 4)) <= how_many (at_least (3 / 4 * INR n) zero n))%N.
  apply: how_many_mono => z /sumboolP light; apply/at_leastP.
  have /(congr1 INR) : (support_size z + count zero z = n)%N by rewrite count_predC size_tuple.
  by rewrite INR_addn; move: (count _ _) => zeros; lra.
have third : chance zero <= 1 / 3 by rewrite /chance /how_many sum_signs card_signs /=; lra.
have ln8 : 0 <= ln 8 by rewrite -ln_1; apply: ln_le; lra.
have /(chance_le (tuples_inhabited n inhabited)) tail := chernoff n inhabited third (3 / 4 * INR n) ln8.
apply; apply: Rle_trans tail _; rewrite card_tuple card_signs INR_expn Rmult_comm -Rmult_assoc.
rewrite -Rpow_mult_distr exp_ln; last lra.
apply: (Rle_trans _ (exp (ln 8 + 1 / 4) ^ n * exp (- (3 / 4 * INR n * ln 8)))).
  apply/Rmult_le_compat_r/pow_incr; first exact/Rlt_le/exp_pos.
  by rewrite exp_plus exp_ln /=; have := exp_ineq1_le (1 / 4); lra.
by rewrite exp_pow -exp_plus ln_mult ?ln_exp; [apply: exp_le | | apply: exp_pos]; lra.
Qed.

Lemma count_all (P : pred (difference n)) : INR (how_many P) <= exp (INR n * ln 3).
Proof.
apply: Rle_trans (leq_INR _ _ (how_many_le P)) _.
by rewrite card_tuple card_signs INR_expn -exp_pow exp_ln; [apply: pow_incr => /=|]; lra.
Qed.
End Ranges.

(** * The chance that one difference fails *)

Section Failure.
Variables (q n k : nat) (tau : R).
Hypotheses (q_ge2 : (2 <= q)%N) (gap_gt0 : 0 < gap (INR q) tau).

Notation rows := (k.-tuple (n.-tuple 'I_q)).

Definition fails (z : difference n) : pred rows :=
  at_least ((1 - 2 * tau) * INR k) (fun v => dot v z == Posz 0) k.

Let some_row : (0 < #|{: n.-tuple 'I_q}|)%N.
Proof. by rewrite tuples_inhabited // card_ord ltnW. Qed.

Let q_real : 2 <= INR q.
Proof. exact: (leq_INR 2). Qed.

Let inverse_q : 0 < / INR q <= 1.
Proof. by rewrite -Rinv_1; split; [apply: Rinv_0_lt_compat | apply: Rinv_le_contravar]; lra. Qed.

Let gapE : gap (INR q) tau = 1 - 2 * tau - / INR q.
Proof. by rewrite /gap; field; lra. Qed.

Lemma light_failure z : (0 < support_size z)%N ->
  chance (fails z) <= exp (- (2 * gap (INR q) tau ^ 2 * INR k)).
Proof.
move=> nonzero; rewrite gapE; apply: hoeffding => //; try lra.
exact: one_in_q.
Qed.

Lemma heavy_failure w z : 0 < w -> 0 < rate (INR q) tau w -> ~~ lighter w z ->
  chance (fails z) <= exp (- (rate (INR q) tau w * INR k)).
Proof.
move=> w_gt0 rate_gt0 /sumboolP/Rnot_le_lt heavy; have root_gt0 := sqrt_lt_R0 _ w_gt0.
apply: rare_hits (erefl _) => //; last by move: rate_gt0 ln2_gt0; rewrite /rate; nra.
apply: Rle_trans (zero_is_rare q_ge2 _) _; first by apply/ltP/INR_lt; rewrite [INR 0]/=; lra.
have := sqrt_le_1_alt _ _ (Rlt_le _ _ heavy); move: (sqrt (INR _)) => root larger.
rewrite exp_Ropp exp_ln; last nra.
rewrite (_ : 2 / (INR q * root) = / (INR q * root / 2)); last by field; lra.
by apply: Rinv_le_contravar; nra.
Qed.

(** * The union bound *)

Definition fails_in (range : pred (difference n)) : pred rows :=
  fun A => [exists z, range z && fails z A].

Lemma range_rarely_fails (range : pred (difference n)) size decay :
  INR (how_many range) <= exp size -> (forall z, range z -> chance (fails z) <= exp (- (decay * INR k))) ->
  0 < decay -> (size + ln 3) / decay < INR k -> chance (fails_in range) < / 3.
Proof.
move=> few each decay_gt0 long.
apply: Rle_lt_trans (union_bound (tuples_inhabited k some_row) each) _.
apply: Rle_lt_trans (Rmult_le_compat_r _ _ _ (Rlt_le _ _ (exp_pos _)) few) _.
rewrite -exp_plus -[3]exp_ln -?exp_Ropp; last lra.
have : (size + ln 3) / decay * decay = size + ln 3 by field; lra.
by move=> ?; apply: exp_increasing; nra.
Qed.

Hypotheses (n_ge2 : (2 <= n)%N) (long : long_enough (INR q) tau (INR n) (INR k)).

Lemma nothing_fails : exists A : rows, forall z, (0 < support_size z)%N -> ~~ fails z A.
Proof.
have [middle_rate heavy_rate light_enough middle_enough heavy_enough] := long.
have n_real : 2 <= INR n := leq_INR 2 _ n_ge2.
pose W := light_weight (INR n).
have W_gt0 : 0 < W by apply/Rdiv_lt_0_compat/pow_lt/log2_gt0; lra.
pose light (z : difference n) := lighter W z && (0 < support_size z)%N.
pose middle (z : difference n) := lighter (INR n / 4) z && ~~ lighter W z.
pose heavy (z : difference n) := ~~ lighter (INR n / 4) z.
have light_third : chance (fails_in light) < / 3.
  apply: range_rarely_fails light_enough => [|z /andP[_ /light_failure] //|]; last nra.
  by apply: Rle_trans (count_light n (Rlt_le _ _ W_gt0)); apply/leq_INR/how_many_mono => z /andP[].
have middle_third : chance (fails_in middle) < / 3.
  apply: range_rarely_fails (middle_rate) middle_enough => [|z /andP[_]]; last exact: heavy_failure.
  by apply: Rle_trans (count_middle n); apply/leq_INR/how_many_mono => z /andP[].
have heavy_third : chance (fails_in heavy) < / 3.
  by apply: range_rarely_fails (count_all _) _ (heavy_rate) heavy_enough => z; apply: heavy_failure; lra.
have inhabited := tuples_inhabited k some_row.
have [|A] := @avoidable _ inhabited (fun A => fails_in light A || (fails_in middle A || fails_in heavy A)).
  apply: Rle_lt_trans (chance_or inhabited _ _) _.
  by have := chance_or inhabited (fails_in middle) (fails_in heavy); lra.
move=> /norP[/existsPn not_light /norP[/existsPn not_middle /existsPn not_heavy]]; exists A => z nonzero.
move: (not_light z) (not_middle z) (not_heavy z); rewrite /light /middle /heavy nonzero.
by case: (lighter W z); case: (lighter _ z); case: (fails z A).
Qed.

Theorem random_code_finite : 0 <= tau ->
  exists M : code k n, qary q M /\ 2 * tau * INR k < INR (distance M).
Proof.
move=> tau_ge0; have [A safe] := nothing_fails; pose M i j := Posz (tnth (tnth A i) j).
exists M; split; first by move=> i j; rewrite /M; case: (tnth _ j) => x /=; lia.
have errors_ge0 : 0 <= 2 * tau * INR k by have := pos_INR k; nra.
apply/(nat_floor_ltn _ _ errors_ge0)/distanceP; first by rewrite card_ord ltnW.
move=> u u_ternary /(signs_onto u_ternary)[z zE /safe/at_leastP few_zeros].
apply/(nat_floor_ltn _ _ errors_ge0).
suff /(congr1 INR) : (weight (output M u) + count (fun v => dot v z == Posz 0) A = k)%N.
  by rewrite INR_addn; move: (count _ _) few_zeros => zeros; lra.
rewrite weight_as_sum -sum1_count big_tuple [X in (_ + X)%N]big_mkcond -big_split.
rewrite -[RHS]card_ord -sum1_card; apply: eq_bigr => i _ /=.
have -> : output M u i = dot (tnth A i) z by apply: eq_bigr => j _; rewrite zE.
by case: eqP.
Qed.
End Failure.
