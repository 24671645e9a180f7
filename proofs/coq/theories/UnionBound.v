(** The union bound, for any messages: if [union_sum] is below 1, then some code exists.

    Route. Draw the matrix uniformly. For each difference z the weight of Mz is binomial, and its lower
    tail grows with the chance that a row vanishes, which Antichains.v bounds. So some matrix has fewer
    than two bad differences. With z, also -z is bad, and so it has none. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Quantities RealFacts RealSums Distance Triangle Counting Antichains.
From Sigcodes Require Import Messages.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope R_scope.

(** * The lower tail *)

Lemma lower_tailS k m rho :
  lower_tail k.+1 m.+1 rho = rho * lower_tail k m.+1 rho + (1 - rho) * lower_tail k m rho.
Proof.
rewrite /lower_tail; elim: m => [|m IH]; first by rewrite /= !big_cons !big_nil !bin0 !subn0 /=; ring.
rewrite rsum_iotaS IH (rsum_iotaS m.+1) (rsum_iotaS m) binS INR_addn subSS.
have [inside|outside] := ltnP m k; first by rewrite -(subnSK inside) /=; ring.
by rewrite (@bin_small k m.+1) //=; ring.
Qed.

Lemma lower_tail_grows k m x y : 0 <= x <= y -> y <= 1 -> lower_tail k m x <= lower_tail k m y.
Proof.
move=> order y_le1; elim: k m => [|k IH] m.
  by apply: rsum_le => -[|j]; rewrite ?bin0n /=; lra.
case: m => [|m]; first by rewrite /lower_tail !big_nil; lra.
have : lower_tail k m y <= lower_tail k m.+1 y.
  rewrite /lower_tail rsum_iotaS; suff: 0 <= INR 'C(k, m) * (1 - y) ^ m * y ^ (k - m) by lra.
  by do 2 (apply: Rmult_le_pos; last by apply: pow_le; lra); apply: pos_INR.
by rewrite !lower_tailS; have := IH m; have := IH m.+1; nra.
Qed.

Lemma binomial_chance q k w (z : 'I_w -> int) i (rho := INR (vanishing_rows q z) / INR q ^ w) : (0 < q)%N ->
  INR (matrices_with_weight q k z i) = (INR q ^ w) ^ k * (INR 'C(k, i) * (1 - rho) ^ i * rho ^ (k - i)).
Proof.
move=> /INR_pos/(pow_lt _ w) positive; have [-> few] := weight_is_binomial q k z i.
rewrite !INR_muln !INR_expn INR_subn // INR_expn.
have [inside|/bin_small->] := leqP i k; last by rewrite /=; ring.
rewrite (_ : INR (vanishing_rows q z) = INR q ^ w * rho); last by rewrite /rho; field; lra.
rewrite (_ : _ - _ * rho = INR q ^ w * (1 - rho)) ?Rpow_mult_distr; last ring.
by rewrite -[k in _ = _ ^ k * _](subnKC inside) pow_add; ring.
Qed.

Lemma vanishing_share q n (z : 'I_n -> int) : (0 < q)%N ->
  0 <= INR (vanishing_rows q z) / INR q ^ n <= central_share q (weight z).
Proof.
move=> q_gt0; have /INR_pos/pow_lt positive := q_gt0; split.
  by apply: le_quotient => //; rewrite Rmult_0_l; apply: pos_INR.
have /real_of_int_le := vanishing_rows_few z q_gt0; rewrite !real_of_int_mul !real_of_int_nat !INR_expn => few.
apply: quotient_le => //; apply: (Rmult_le_reg_l _ _ _ (positive (weight z))); apply: Rle_trans few _.
by right; rewrite /central_share; field; apply/Rgt_not_eq/positive.
Qed.

Lemma central_share_le1 q w : (0 < q)%N -> central_share q w <= 1.
Proof.
move=> q_gt0; apply: quotient_le; first exact/pow_lt/INR_pos.
rewrite Rmult_1_l -INR_expn -real_of_int_nat; apply/real_of_int_le; case: w => [//|w].
by have := qnomial_le_power q w (w.+1 * (q - 1) %/ 2)%N; move: (qnomial _ _ _) => c; rewrite expnS; nia.
Qed.

(** * The bound *)

Section Union.
Variables (q s m k n t : nat).
Hypothesis q_gt0 : (0 < q)%N.

(** The messages are 0..s, and a difference is written with s added to each entry. *)
Notation shifted := {ffun 'I_n -> 'I_(2 * s).+1}.
Notation matrix := {ffun 'I_k -> {ffun 'I_n -> 'I_q}}.

Let z (x : shifted) j : int := (Posz (x j) - Posz s)%R.
Let as_code (A : matrix) : code k n := fun i j => Posz (A i j).
Let bad A x := (0 < weight (z x) <= 2 * m)%N && (weight (output (as_code A) (z x)) <= 2 * t)%N.
Let all_matrices := (INR q ^ n) ^ k.

Lemma light_matrices x : INR (\sum_A (weight (output (as_code A) (z x)) <= 2 * t)) <=
  all_matrices * lower_tail k (2 * t + 1) (central_share q (weight (z x))).
Proof.
have := lower_tail_grows k (2 * t + 1) (vanishing_share (z x) q_gt0) (central_share_le1 _ q_gt0).
move/(Rmult_le_compat_l all_matrices _ _ (pow_le _ _ (pow_le _ _ (pos_INR q)))); apply: Rle_trans.
rewrite count_at_most -(big_mkord xpredT (matrices_with_weight q k (z x))) INR_sum addn1 -rsum_scale.
by right; apply: eq_bigr => i _; apply: binomial_chance.
Qed.

Lemma differences_of_weight w : (\sum_x (weight (z x) == w) = 'C(n, w) * expn (2 * s) w)%N.
Proof.
under eq_bigr do rewrite weight_as_sum.
rewrite (@count_by_hits _ _ (fun _ (x : 'I_(2 * s).+1) => Posz x - Posz s != 0)%R (2 * s)) => [|_].
  by rewrite !card_ord subSnn exp1n muln1.
by under eq_bigr do rewrite subr_eq0 eqz_nat; rewrite count_different; lia.
Qed.

Lemma bad_pairs : INR (\sum_A \sum_x bad A x) <= all_matrices * (2 * union_sum q s.+1 m k n t).
Proof.
pose tail w := all_matrices * lower_tail k (2 * t + 1) (central_share q w).
have -> : all_matrices * (2 * union_sum q s.+1 m k n t) =
    \rsum_(w <- iota 1 (2 * m)) tail w * INR (\sum_x (weight (z x) == w)).
  by rewrite -!rsum_scale; apply: eq_bigr => w _; rewrite differences_of_weight subn1 /tail /=; field.
under [X in _ <= X]eq_bigr do rewrite INR_sum -rsum_scale.
rewrite rsum_exchange exchange_big INR_sum; apply: rsum_le => x; rewrite /bad.
have -> : (0 < weight (z x) <= 2 * m)%N = (weight (z x) \in iota 1 (2 * m)) by rewrite mem_iota.
elim: (iota 1 _) (iota_uniq 1 (2 * m)) => [_|w rest IH /andP[fresh /IH {IH}]]; first by rewrite big_nil big1 //=; lra.
rewrite big_cons inE; have [same|_] := eqVneq (weight (z x)) w; last by rewrite /=; lra.
rewrite same (negbTE fresh) [in X in X <= _ -> _]big1 //= /tail.
by move=> others; apply: Rle_trans (light_matrices x) _; rewrite same; lra.
Qed.

Lemma bad_twice A x : bad A x -> (2 <= \sum_x bad A x)%N.
Proof.
move=> is_bad; pose x' : shifted := [ffun j => rev_ord (x j)].
have opposite j : z x' j = (- z x j)%R by rewrite /z ffunE /=; have := ltn_ord (x j); lia.
have weightN (I : finType) (e e' : I -> int) : (forall i, e' i = - e i)%R -> weight e' = weight e.
  by move=> negated; apply: eq_card => i; rewrite !inE negated oppr_eq0.
have also_bad : bad A x'.
  rewrite /bad (weightN _ _ _ opposite) (@weightN _ (output (as_code A) (z x)) (output _ (z x'))) // => i.
  by rewrite -sumrN; apply: eq_bigr => j _; rewrite opposite mulrN.
have differ : x' != x.
  case/andP: is_bad => /andP[/card_gt0P[j]]; rewrite inE => nonzero _ _.
  by apply: contraNneq nonzero => same; have := opposite j; rewrite same; lia.
by rewrite (bigD1 x) // (bigD1 x') //= is_bad also_bad.
Qed.

Theorem few_bad_pairs : union_sum q s.+1 m k n t < 1 -> (\sum_A \sum_x bad A x < 2 * expn (expn q n) k)%N.
Proof.
move=> small; apply/ltP/INR_lt; rewrite INR_muln !INR_expn -/all_matrices [INR 2]/=.
have : 0 < all_matrices by apply/pow_lt/pow_lt/INR_pos.
by have := bad_pairs; nra.
Qed.

Theorem union_bound_of_messages : union_sum q s.+1 m k n t < 1 ->
  exists M : code k n, qary q M /\ corrects_messages s.+1 m M t.
Proof.
move=> small; case: (boolP [exists A, [forall x, ~~ bad A x]]) => [/existsP[A /forallP good]|/existsPn none].
  exists (as_code A); split=> [i j|]; first by rewrite /as_code ltz_nat ltn_ord.
  apply: corrects_if_heavy => u u_small few [j nonzero]; pose x : shifted := [ffun a => inord `|(u a + Posz s)%R|].
  have same : z x =1 u by move=> a; have := u_small a; rewrite /z ffunE => ?; rewrite inordK; lia.
  have := good x; rewrite /bad (eq_weight same) few (_ : (0 < weight u)%N); last by apply/card_gt0P; exists j; rewrite inE.
  by rewrite -ltnNge (@eq_weight _ _ (output (as_code A) u)) // => i; apply: eq_bigr => a _; rewrite same.
have : (\sum_(A : matrix) 2 <= \sum_A \sum_x bad A x)%N.
  by apply: leq_sum => A _; have /forallPn[x /negPn/bad_twice] := none A.
by rewrite sum_nat_const !card_ffun !card_ord mulnC leqNgt few_bad_pairs.
Qed.
End Union.
