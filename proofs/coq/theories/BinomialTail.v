(** The lower tail of a binomial law, as the printed proof of Theorem 4 estimates it. Each of k rows
    vanishes with probability r, and at most m of them do not.

    Route. Chernoff's bound compares each term of the tail with the same term of the law whose mean
    is m. The other estimates hold because the logarithm lies below its tangents. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect zify.
From Sigcodes Require Import Definitions RealFacts RealSums Logarithms.
Import Formulas.
Local Open Scope R_scope.

Definition term (k j : nat) (r : R) : R := INR 'C(k, j) * (Rpower r (k - j) * Rpower (1 - r) j).
Definition tail (k m : nat) (r : R) : R := \rsum_(j <- iota 0 m.+1) term k j r.

Lemma entropy_in_nats p : entropy p * ln 2 = - p * ln p - (1 - p) * ln (1 - p).
Proof. by rewrite /entropy /log2; field; have := ln2_gt0; lra. Qed.

(** * Chernoff's bound *)

Lemma term_pascal k j r : 0 < r < 1 ->
  term k.+1 j r = r * term k j r + (1 - r) * (if j is i.+1 then term k i r else 0).
Proof.
move=> range; have step base x : 0 < base -> Rpower base (x + 1) = Rpower base x * base.
  by move=> positive; rewrite Rpower_plus Rpower_1.
rewrite /term (S_INR k) (_ : k + 1 - j = k - j + 1) ?step; try lra.
case: j => [|i]; first by rewrite !bin0; lra.
by rewrite binS INR_addn (S_INR i) (_ : k - i = k - (i + 1) + 1) ?step; lra.
Qed.

Lemma tail_le_1 k m r : 0 < r < 1 -> tail k m r <= 1.
Proof.
move=> range; rewrite /tail; elim: k m.+1 => [|k IH] [|N]; rewrite ?big_nil; try lra.
  elim: N => [|N]; last by rewrite (rsum_iotaS N.+1) {3}/term bin0n /=; lra.
  by rewrite big_cons big_nil /term /= Rminus_0_r !Rpower_O; lra.
suff -> : \rsum_(j <- iota 0 N.+1) term k.+1 j r =
    r * (\rsum_(j <- iota 0 N.+1) term k j r) + (1 - r) * (\rsum_(j <- iota 0 N) term k j r).
  by have := IH N; have := IH N.+1; nra.
elim: N => [|N sums]; first by rewrite !big_cons !big_nil term_pascal //; lra.
by rewrite rsum_iotaS sums term_pascal // !rsum_iotaS; lra.
Qed.

Theorem tail_by_entropy (k m : nat) r : (0 < k)%N -> 0 < r -> m / k <= 1 - r ->
  tail k m r <= Rpower 2 (k * entropy (m / k)) * Rpower r (k - m) * Rpower (1 - r) m.
Proof.
move=> /INR_pos k_pos r_pos; set p := m / k => below; have mean : m = p * k :> R by rewrite /p; field; lra.
rewrite [Rpower 2 _]/Rpower (Rmult_assoc k) entropy_in_nats; have [none|/INR_pos m_pos] := posnP m.
  have -> : p = 0 by rewrite /p none /=; lra.
  rewrite none /tail big_cons big_nil /term bin0 (Rminus_0_r 1) ln_1 (_ : k * _ = 0) ?exp_0 /=; lra.
have p_pos : 0 < p by nra.
set bound := (X in _ <= X); apply: Rle_trans (_ : bound * tail k m (1 - p) <= _); last first.
  have: 0 < bound by rewrite /bound -!exp_plus; apply: exp_pos.
  by have := tail_le_1 k m (1 - p); nra.
rewrite /tail -rsum_scale big_seq [X in _ <= X]big_seq; elim/big_ind2: _ => [|*|j]; try lra.
rewrite mem_iota => /(@leq_INR j m) j_small; rewrite /term -[X in _ <= X]Rmult_assoc (Rmult_comm bound).
rewrite Rmult_assoc; apply: Rmult_le_compat_l (pos_INR _) _.
rewrite /bound /Rpower -!exp_plus (_ : 1 - (1 - p) = p); [apply: exp_le | lra].
have: ln r + ln p <= ln (1 - p) + ln (1 - r) by apply: Rplus_le_compat; apply: ln_le; lra.
by rewrite mean in j_small *; nra.
Qed.

(** * The other estimates *)

Theorem largest_term q k m j r : 2 <= q -> 0 < r <= / q -> 0 <= j <= m -> m <= k * (1 - / q) ->
  Rpower r (k - j) * Rpower (1 - r) j <= Rpower q (- k) * Rpower (q - 1) m.
Proof.
move=> q_large rare j_range few; have inverse : / q * q = 1 by field; lra.
have small : 0 < / q <= / 2 by nra.
have near := ln_tangent r (/ q); have far := ln_tangent (1 - r) (1 - / q).
have: (k - j) * (ln r - ln (/ q)) + j * (ln (1 - r) - ln (1 - / q)) <= 0.
  have: ln r <= ln (/ q) by apply: ln_le; lra.
  move: (ln r) (ln (1 - r)) (ln (/ q)) (ln (1 - / q)) near far => a b c d near far order.
  have balance : / q * (a - c) + (1 - / q) * (b - d) <= 0 by lra.
  by apply: (Rmult_le_reg_l (1 - / q)); [lra | clear -balance order j_range few; nra].
rewrite (_ : 1 - / q = (q - 1) * / q) ?ln_mult ?ln_Rinv; try lra.
have: ln 1 <= ln (q - 1) by apply: ln_le; lra.
by rewrite ln_1 /Rpower -!exp_plus => *; apply: exp_le; nra.
Qed.

Theorem last_binomial_largest k m :
  (2 * m <= k.+1 -> \sum_(j <- iota 0 m.+1) 'C(k, j) <= m.+1 * 'C(k, m))%N.
Proof.
elim: m => [|m IH] few; first by rewrite big_seq1 mul1n.
rewrite -[m.+2]addn1 iotaD big_cat big_seq1 mulnDl mul1n leq_add2r mul_bin_left.
by apply: leq_trans (IH _) (leq_mul _ _) => //; lia.
Qed.

Theorem qary_entropy_small q p : 2 <= q -> 0 <= p < 1 - / q -> entropy p * ln 2 + p * ln (q - 1) < ln q.
Proof.
move=> q_large range; have inverse : / q * q = 1 by field; lra.
have small : 0 < / q <= / 2 by nra.
have errors : p * (ln ((q - 1) * / q) - ln p) <= (q - 1) * / q - p.
  by case: range => -[p_pos|<-] _; [apply: ln_tangent|]; lra.
have gap : ln (/ q) - ln (1 - p) <> 0 by have := ln_increasing (/ q) (1 - p); lra.
have rest : 0 < 1 - p by lra.
have := Rmult_lt_compat_l _ _ _ rest (exp_ineq1 _ gap).
rewrite exp_plus exp_Ropp !exp_ln; try lra.
rewrite [X in _ < X -> _](_ : _ = / q); last by field; lra.
by move: errors; rewrite entropy_in_nats ln_mult ?ln_Rinv; lra.
Qed.
