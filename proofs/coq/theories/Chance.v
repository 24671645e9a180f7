(** Chances, when an element of a finite type is drawn uniformly: the union
    bound, and the tail bounds of Chernoff and Hoeffding for k independent draws.

    Route. k independent draws are one draw of a k-tuple, and [chance_cons]
    conditions on the first. Chernoff's bound follows by induction on k. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import RealFacts Logarithms Hoeffding.
Set Implicit Arguments.
Unset Strict Implicit.

(** * Counting *)

Definition how_many (T : finType) (P : pred T) : nat := \sum_x P x.

Lemma sum_tuple0 (T : finType) (F : 0.-tuple T -> nat) : \sum_v F v = F [tuple].
Proof. by apply: big_pred1 => v; apply/esym/eqP/tuple0. Qed.

Lemma sum_tupleS (T : finType) n (F : n.+1.-tuple T -> nat) :
  \sum_v F v = \sum_x \sum_(v : n.-tuple T) F [tuple of x :: v].
Proof.
rewrite pair_bigA; apply/reindex/onW_bij.
exists (fun v => (thead v, [tuple of behead v])) => [[x v]|v]; last by rewrite /= -tuple_eta.
by congr pair; apply: val_inj.
Qed.

Section HowMany.
Variable T : finType.
Implicit Types P Q : pred T.

Lemma how_many_mono P Q : (forall x, P x -> Q x) -> how_many P <= how_many Q.
Proof. by move=> PQ; apply: leq_sum => x _; have := PQ x; case: (P x) => // ->. Qed.

Lemma how_many_compl P : how_many P + how_many (predC P) = #|T|.
Proof. by rewrite -big_split -sum1_card; apply: eq_bigr => x _ /=; case: (P x). Qed.

Lemma how_many_le P : how_many P <= #|T|.
Proof. by rewrite -(how_many_compl P) leq_addr. Qed.

(** The k-tuples with at least m entries in P, sorted by their first entry. *)
Definition hits P k m := how_many (fun v : k.-tuple T => m <= count P v).

Lemma hits0 P m : hits P 0 m = (m == 0).
Proof. by rewrite /hits /how_many sum_tuple0 leqn0. Qed.

Lemma hitsS P k m :
  hits P k.+1 m = how_many P * hits P k m.-1 + how_many (predC P) * hits P k m.
Proof.
rewrite [LHS]sum_tupleS !big_distrl -big_split; apply: eq_bigr => x _ /=.
by case: (P x); rewrite mul1n mul0n ?addn0; apply: eq_bigr => v _; lia.
Qed.
End HowMany.

Local Open Scope R_scope.

Lemma hits_le (T : finType) (P : pred T) x k m : 1 <= x ->
  INR (hits P k m) * x ^ m <= (INR #|T| + (x - 1) * INR (how_many P)) ^ k.
Proof.
move=> x_ge1; rewrite -(how_many_compl P) plus_INR.
elim: k m => [|k IH] m; first by rewrite hits0; case: m => /= *; lra.
have one_more : INR (hits P k m.-1) * x ^ m <= x * (INR (hits P k m.-1) * x ^ m.-1).
  by have := pos_INR (hits P k m.-1); case: m => [|m] /=; nra.
rewrite hitsS plus_INR !mult_INR /=; move: (IH m) (IH m.-1) => same fewer.
have := pos_INR (how_many P); have := pos_INR (how_many (predC P)).
have /(Rle_trans _ _ _ one_more) := Rmult_le_compat_l x _ _ ltac:(lra) fewer.
nra.
Qed.

(** * Chances *)

Definition chance (T : finType) (P : pred T) : R := INR (how_many P) / INR #|T|.

Section Chance.
Variable T : finType.
Hypothesis inhabited : (0 < #|T|)%N.
Implicit Types P Q : pred T.

Let size_gt0 : 0 < INR #|T|.
Proof. exact/INR_pos. Qed.

Lemma chance_le P r : chance P <= r <-> INR (how_many P) <= r * INR #|T|.
Proof.
have -> : INR (how_many P) = chance P * INR #|T| by rewrite /chance; field; lra.
by split; nra.
Qed.

Lemma chance_ge0 P : 0 <= chance P.
Proof. by apply: Rle_mult_inv_pos => //; apply: pos_INR. Qed.

Lemma chance_or P Q : chance (fun x => P x || Q x) <= chance P + chance Q.
Proof.
rewrite /chance -Rdiv_plus_distr -plus_INR.
apply/Rmult_le_compat_r/leq_INR; first exact/Rlt_le/Rinv_0_lt_compat.
by rewrite plusE -big_split; apply: leq_sum => x _ /=; lia.
Qed.

Lemma avoidable P : chance P < 1 -> exists x, ~~ P x.
Proof.
case: (boolP [exists x, ~~ P x]) => [/existsP //|/existsPn always].
rewrite /chance (_ : how_many P = #|T|) /Rdiv ?Rinv_r; try lra.
by rewrite -sum1_card; apply: eq_bigr => x _; rewrite (negPn (always x)).
Qed.

Theorem union_bound (Z : finType) (tested : pred Z) (bad : Z -> pred T) r :
  (forall z, tested z -> chance (bad z) <= r) ->
  chance (fun x => [exists z, tested z && bad z x]) <= INR (how_many tested) * r.
Proof.
move=> each; apply/chance_le.
apply: (Rle_trans _ (INR (\sum_z tested z * how_many (bad z)))).
  under eq_bigr do rewrite big_distrr.
  apply: leq_INR; rewrite exchange_big; apply: leq_sum => x _ /=.
  by case: existsP => // -[z /andP[tz bz]]; rewrite (bigD1 z) //= tz bz.
rewrite [how_many tested]/how_many; elim/big_rec2: _ => [|z a b _ IH]; first by rewrite [INR 0]/=; lra.
rewrite INR_addn INR_muln INR_addn; case: (tested z) (each z) => [/(_ isT)/chance_le|_].
  by rewrite [INR true]/=; lra.
by rewrite [INR false]/=; lra.
Qed.

(** Among k independent draws, at least m fall in P. *)
Definition at_least (m : R) P k (v : k.-tuple T) : bool := Rle_dec m (INR (count P v)).

Lemma at_leastP m P k (v : k.-tuple T) : reflect (m <= INR (count P v)) (at_least m P v).
Proof. exact: sumboolP. Qed.
End Chance.
Arguments at_least {T} m P k v.

Lemma tuples_inhabited (T : finType) k : (0 < #|T|)%N -> (0 < #|{: k.-tuple T}|)%N.
Proof. by rewrite card_tuple expn_gt0 => ->. Qed.

Lemma ceiling_exists x : exists m, forall c, x <= INR c <-> (m <= c)%N.
Proof.
have [|m /sumboolP above least] := @ex_minnP (fun m => Rle_dec x (INR m)).
  by have [m big] := nat_above x; exists m; apply/sumboolP; lra.
by exists m => c; split=> [?|/leq_INR]; [apply/least/sumboolP | lra].
Qed.

Section Tails.
Variables (T : finType) (P : pred T) (r : R) (k : nat).
Hypotheses (inhabited : (0 < #|T|)%N) (rare : chance P <= r).

Theorem chernoff m y : 0 <= y ->
  chance (at_least m P k) <= (1 - r + r * exp y) ^ k * exp (- (m * y)).
Proof.
move=> y_ge0; have := exp_le y_ge0; rewrite exp_0 => base_ge1.
have [c ceiling] := ceiling_exists m.
have /leq_INR few : (how_many (at_least m P k) <= hits P k c)%N.
  by apply: how_many_mono => v /at_leastP/ceiling.
have weight : exp (m * y) <= exp y ^ c.
  by rewrite exp_pow; apply/exp_le/Rmult_le_compat_r/ceiling.
apply/(chance_le (tuples_inhabited k inhabited))/(Rmult_le_reg_r _ _ _ (exp_pos (m * y))).
apply: Rle_trans (Rmult_le_compat _ _ _ _ (pos_INR _) (Rlt_le _ _ (exp_pos _)) few weight) _.
apply: Rle_trans (hits_le _ _ _ base_ge1) _.
apply: (Rle_trans _ (((1 - r + r * exp y) * INR #|T|) ^ k)).
  have /(chance_le inhabited) := rare; have := pos_INR (how_many P); have := pos_INR #|T|.
  by move=> *; apply: pow_incr; nra.
by rewrite card_tuple INR_expn Rpow_mult_distr exp_Ropp; right; field; apply: exp_neq_0.
Qed.

Corollary hoeffding share : r <= 1 -> r <= share ->
  chance (at_least (share * INR k) P k) <= exp (- (2 * (share - r) ^ 2 * INR k)).
Proof.
move=> r_le1 above; have r_ge0 := Rle_trans _ _ _ (chance_ge0 inhabited P) rare.
pose y := 4 * (share - r); have y_ge0 : 0 <= y by rewrite /y; lra.
apply: Rle_trans (chernoff _ y_ge0) _.
apply: (Rle_trans _ (exp (r * y + y ^ 2 / 8) ^ k * exp (- (share * INR k * y)))).
  apply/Rmult_le_compat_r/pow_incr; first exact/Rlt_le/exp_pos.
  by split; [have := exp_pos y; nra | apply: hoeffding_lemma].
by rewrite exp_pow -exp_plus /y; apply: exp_le; lra.
Qed.

(** For r = e^-y, the chance is at most 2^k r^(share k). *)
Corollary rare_hits share y : 0 <= y -> r = exp (- y) ->
  chance (at_least (share * INR k) P k) <= exp (- ((share * y - ln 2) * INR k)).
Proof.
move=> y_ge0 rE; apply: Rle_trans (chernoff _ y_ge0) _.
apply: (Rle_trans _ (exp (ln 2) ^ k * exp (- (share * INR k * y)))).
  apply/Rmult_le_compat_r/pow_incr; first exact/Rlt_le/exp_pos.
  rewrite rE -exp_plus Rplus_opp_l exp_ln; last lra.
  by have := exp_pos (- y); have := @exp_le (- y) 0; rewrite exp_0; lra.
by rewrite exp_pow -exp_plus; apply: exp_le; lra.
Qed.
End Tails.
