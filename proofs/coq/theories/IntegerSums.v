(** Finite sums of integers: telescoping, and the inequalities of Chebyshev and of Cauchy and Schwarz.

    Route. Each inequality holds for one pair of indices, and is summed over all pairs. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.

Lemma sum_at (I : finType) (a : I) (F : I -> nat) : \sum_s (a == s) * F s = F a.
Proof. by rewrite (bigD1 a) //= eqxx big1 => [|s]; [lia | rewrite eq_sym => /negbTE->]. Qed.

Lemma cauchy_schwarz (I : finType) (c : I -> nat) : (\sum_i c i) ^ 2 <= #|I| * \sum_i c i ^ 2.
Proof.
have: \sum_i \sum_j 2 * (c i * c j) <= \sum_i \sum_j (c i ^ 2 + c j ^ 2).
  by do 2 apply: leq_sum => ? _; apply: nat_Cauchy.
under eq_bigr do rewrite -!big_distrr /=.
rewrite -big_distrr -big_distrl /= mulnn.
under [X in _ <= X -> _]eq_bigr do rewrite big_split /= sum_nat_const.
by rewrite big_split /= sum_nat_const -big_distrr /= addnn -mul2n leq_pmul2l.
Qed.

Local Open Scope ring_scope.

Lemma telescope m (f g : nat -> int) :
  (forall j, g j = f j.+1 - f j) -> \sum_(j < m) g j = f m - f 0%N.
Proof. by move=> step; elim: m => [|m IH]; rewrite ?big_ord0 ?subrr // big_ord_recr /= IH step; lia. Qed.

Lemma sum_constant m (c : int) : \sum_(j < m) c = Posz m * c.
Proof. by rewrite sumr_const card_ord -mulr_natl natz. Qed.

Lemma sum_indicator m (s : int) (g : int -> int) :
  \sum_(j < m) (if s == Posz j then g j else 0) = if 0 <= s < Posz m then g s else 0.
Proof.
elim: m => [|m IH]; first by rewrite big_ord0; case: ifP; lia.
by rewrite big_ord_recr /= IH; case: (eqVneq s m) => [->|?]; do 2 case: ifP; lia.
Qed.

Lemma chebyshev_sum m (a b : 'I_m -> int) : (forall i j, a j < a i -> b j <= b i) ->
  (\sum_i a i) * (\sum_i b i) <= Posz m * \sum_i a i * b i.
Proof.
move=> alike.
have: \sum_i \sum_j (a i * b j + a j * b i) <= \sum_i \sum_j (a i * b i + a j * b j).
  apply: ler_sum => i _; apply: ler_sum => j _.
  by case: (ltgtP (a i) (a j)) => [order|order|->]; try (have := alike _ _ order; clear -order); nia.
under eq_bigr do rewrite big_split /= -mulr_sumr -mulr_suml.
under [X in _ <= X -> _]eq_bigr do rewrite big_split /= sum_constant.
rewrite !big_split /= -!mulr_sumr -mulr_suml sum_constant.
by move: (\sum_i a i * b i) (_ * _) => x y; lia.
Qed.

(** * Products of inequalities

    MathComp 1 and 2 have no name in common for these. *)

Lemma scale_le (c a b : int) : 0 <= c -> a <= b -> c * a <= c * b.
Proof. nia. Qed.

Lemma cancel_le (c a b : int) : 0 < c -> (c * a <= c * b) = (a <= b).
Proof. by move=> positive; apply/idP/idP; nia. Qed.

Lemma square_le (a b : int) : `|a| <= b -> a * a <= b * b.
Proof. nia. Qed.
