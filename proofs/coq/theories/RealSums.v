(** Finite sums of real numbers. The lemmas are proved by induction, so that they need no
    algebraic structure on R, which MathComp 1 and 2 declare differently. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify ssrZ.
From Sigcodes Require Import Definitions.
Local Open Scope R_scope.

Notation "\rsum_ ( i <- r ) F" := (\big[Rplus/0]_(i <- r) F%Re)
  (at level 41, F at level 41, i, r at level 50, format "'[' \rsum_ ( i  <-  r ) '/  '  F ']'").

Section Sums.
Context {I : Type}.
Implicit Types (r : seq I) (F G : I -> R).

Lemma rsum_const r c : \rsum_(i <- r) c = INR (size r) * c.
Proof. by elim: r => [|i r IH]; rewrite ?big_nil ?big_cons ?IH ?(S_INR (size r)) /=; lra. Qed.

Lemma rsum_plus r F G : \rsum_(i <- r) (F i + G i) = \rsum_(i <- r) F i + \rsum_(i <- r) G i.
Proof. by elim: r => [|i r IH]; rewrite ?big_nil ?big_cons ?IH; lra. Qed.

Lemma rsum_scale r c F : \rsum_(i <- r) (c * F i) = c * \rsum_(i <- r) F i.
Proof. by elim: r => [|i r IH]; rewrite ?big_nil ?big_cons ?IH; lra. Qed.

Lemma rsum_cat r1 r2 F : \rsum_(i <- r1 ++ r2) F i = \rsum_(i <- r1) F i + \rsum_(i <- r2) F i.
Proof. by elim: r1 => [|i r IH] /=; rewrite ?big_nil ?big_cons ?IH; lra. Qed.

Lemma rsum_le r F G : (forall i, F i <= G i) -> \rsum_(i <- r) F i <= \rsum_(i <- r) G i.
Proof. by move=> FG; elim: r => [|i r IH]; rewrite ?big_nil ?big_cons; last have := FG i; lra. Qed.

Lemma INR_sum r (F : I -> nat) : INR (\sum_(i <- r) F i) = \rsum_(i <- r) INR (F i).
Proof. exact: (big_morph INR plus_INR). Qed.

Lemma real_of_int_add a b : real_of_int (a + b)%R = real_of_int a + real_of_int b.
Proof. by rewrite /real_of_int -plus_IZR; congr IZR; lia. Qed.

Lemma real_of_int_sum r (F : I -> int) :
  real_of_int (\sum_(i <- r) F i)%R = \rsum_(i <- r) real_of_int (F i).
Proof. exact: (big_morph real_of_int real_of_int_add). Qed.
End Sums.

Lemma real_of_int_mul a b : real_of_int (a * b)%R = real_of_int a * real_of_int b.
Proof. by rewrite /real_of_int -mult_IZR; congr IZR; lia. Qed.

Lemma real_of_int_sub a b : real_of_int (a - b)%R = real_of_int a - real_of_int b.
Proof. by rewrite /real_of_int -minus_IZR; congr IZR; lia. Qed.

Lemma real_of_int_nat n : real_of_int (Posz n) = INR n.
Proof. by rewrite INR_IZR_INZ. Qed.

Lemma real_of_int_le (a b : int) : (a <= b)%R <-> real_of_int a <= real_of_int b.
Proof. by split=> [ab | /le_IZR ab]; first apply: IZR_le; lia. Qed.

Lemma rsum_exchange {I J : Type} (r : seq I) (s : seq J) (F : I -> J -> R) :
  \rsum_(i <- r) \rsum_(j <- s) F i j = \rsum_(j <- s) \rsum_(i <- r) F i j.
Proof.
elim: r => [|i r IH]; last by rewrite big_cons IH -rsum_plus; apply: eq_bigr => j _; rewrite big_cons.
by under [RHS]eq_bigr do rewrite big_nil; rewrite big_nil rsum_const; lra.
Qed.

Lemma rsum_iotaS N (F : nat -> R) : \rsum_(x <- iota 0 N.+1) F x = \rsum_(x <- iota 0 N) F x + F N.
Proof. by rewrite -addn1 iotaD rsum_cat /= big_cons big_nil add0n; lra. Qed.

(** Group the terms by the value of a function. *)
Lemma rsum_by_value {I : Type} (r : seq I) (value : I -> nat) N (F : I -> R) :
  (forall i, value i < N)%N ->
  \rsum_(i <- r) F i = \rsum_(x <- iota 0 N) \rsum_(i <- [seq i <- r | value i == x]) F i.
Proof.
move=> bounded; suff <- : \rsum_(i <- [seq i <- r | (value i < N)%N]) F i =
                          \rsum_(x <- iota 0 N) \rsum_(i <- [seq i <- r | value i == x]) F i.
  by rewrite (eq_filter (a2 := predT)) ?filter_predT // => i; rewrite bounded.
elim: N {bounded} => [|N IH]; first by rewrite (eq_filter (a2 := pred0)) // filter_pred0 !big_nil.
rewrite rsum_iotaS -{}IH; elim: r => [|i r IH] /=; first by rewrite !big_nil; lra.
by rewrite ltnS; case: ltngtP => _; rewrite ?big_cons IH; lra.
Qed.
