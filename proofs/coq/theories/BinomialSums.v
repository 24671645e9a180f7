(** The binomial theorem in real numbers, and the bounds that it gives on partial sums. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts RealSums.
Local Open Scope R_scope.

Lemma binomials_pascal k count x (sum := fun k count => \rsum_(i <- iota 0 count) INR 'C(k, i) * x ^ i) :
  sum k.+1 count.+1 = sum k count.+1 + x * sum k count.
Proof.
rewrite /sum; elim: count => [|count IH]; first by rewrite /= !big_cons !big_nil !bin0; ring.
by rewrite rsum_iotaS IH (rsum_iotaS count.+1) (rsum_iotaS count) binS INR_addn /=; ring.
Qed.

Lemma binomials_total k count x : (k < count)%N -> \rsum_(i <- iota 0 count) INR 'C(k, i) * x ^ i = (1 + x) ^ k.
Proof.
elim: k count => [|k IH] [|count] // enough; last by rewrite binomials_pascal !IH //= 1?ltnW //; ring.
elim: count {enough} => [|count IH]; first by rewrite /= big_cons big_nil /=; ring.
by rewrite rsum_iotaS IH bin0n /=; ring.
Qed.

Lemma binomials_le k count x : 0 <= x -> \rsum_(i <- iota 0 count) INR 'C(k, i) * x ^ i <= (1 + x) ^ k.
Proof.
move=> x_ge0; rewrite -(binomials_total k (count + k.+1)) ?leq_addl // iotaD rsum_cat.
have := rsum_le (iota (0 + count) k.+1) (fun=> 0) _ (fun i => Rmult_le_pos _ _ (pos_INR 'C(k, i)) (pow_le _ i x_ge0)).
by rewrite rsum_const; lra.
Qed.

Lemma first_binomials_le k t a x : 0 <= a -> 0 < x <= 1 ->
  \rsum_(i <- iota 0 t.+1) INR 'C(k, i) * a ^ i <= (1 + a * x) ^ k / x ^ t.
Proof.
move=> a_ge0 range; apply: le_quotient; first by apply: pow_lt; lra.
apply: Rle_trans (binomials_le k t.+1 (a * x) _); last nra.
rewrite Rmult_comm -rsum_scale big_seq [X in _ <= X]big_seq; elim/big_ind2: _ => [|*|i]; try lra.
rewrite mem_iota => /(@subnKC i t) <-; rewrite pow_add Rpow_mult_distr.
have : x ^ (t - i) <= 1 by rewrite -(pow1 (t - i)); apply: pow_incr; lra.
have := Rmult_le_pos _ _ (Rmult_le_pos _ _ (pos_INR 'C(k, i)) (pow_le _ i a_ge0)) (pow_le x i ltac:(lra)).
by nra.
Qed.
