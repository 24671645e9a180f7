(** How to read the sums, products and coefficients of a generated statement. Their arguments are
    real numbers there; these lemmas return to natural numbers and integers. Each asks for an
    equation in place of a syntactic match, so that the order of the terms does not matter. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify ssrZ.
From Sigcodes Require Import Definitions RealFacts RealSums Reading.
Import Formulas.
Local Open Scope R_scope.

(** Proves a polynomial relation between real numbers that are all whole, as one between integers. *)
Ltac in_integers :=
  rewrite /real_of_int ?INR_IZR_INZ -?(mult_IZR, plus_IZR, minus_IZR, opp_IZR);
  first [apply: (f_equal IZR) | apply: IZR_le | apply: IZR_ge | apply: IZR_lt]; nia.

Lemma Int_part_between (z : Z) x : IZR z <= x < IZR z + 1 -> Int_part x = z.
Proof. by move=> range; rewrite /Int_part -(tech_up x (z + 1)) ?plus_IZR; [lia | lra | lra]. Qed.

Lemma floor_between (z : Z) x : IZR z <= x < IZR z + 1 -> floor x = IZR z.
Proof. by rewrite /floor => /Int_part_between->. Qed.

Lemma floor_half (m : nat) x : x = m / 2 -> floor x = INR (m %/ 2).
Proof.
move=> ->; rewrite [RHS]INR_IZR_INZ; apply: floor_between; rewrite -INR_IZR_INZ.
have: 2 * INR (m %/ 2) <= m by in_integers.
have: m < 2 * INR (m %/ 2) + 2 by in_integers.
by lra.
Qed.

Lemma whole_nat (m : nat) (x : R) : x = m -> whole x.
Proof. by move=> ->; rewrite /whole /floor Int_part_INR -INR_IZR_INZ. Qed.

Lemma Rpower_nat (m : nat) (base x : R) : 0 < base -> x = m -> Rpower base x = base ^ m.
Proof. by move=> positive ->; apply: Rpower_pow. Qed.

(** * Coefficients *)

Lemma binomial_of_nat (n k : nat) (x y : R) : x = n -> y = k -> binomial_of x y = INR 'C(n, k).
Proof. by move=> -> ->; rewrite /binomial_of !nat_floor_INR. Qed.

Lemma qnomial_of_int (q n : nat) (k : int) (y z : R) :
  y = n -> z = real_of_int k -> qnomial_of q y z = real_of_int (qnomial q n k).
Proof.
move=> -> ->; rewrite /qnomial_of !nat_floor_INR (Int_part_between (Z_of_int k)) ?Z_of_intK //.
by rewrite /real_of_int; lra.
Qed.

(** Finds the coefficient of the goal that is entry k of row n, and writes it so. *)
Ltac read_qnomial n k :=
  match goal with |- context [qnomial_of (INR ?q) ?y ?z] =>
    rewrite (qnomial_of_int q n k y z); [| by [|in_integers] | by [|in_integers]]
  end.

(** * Sums and products *)

Lemma integers_between_nat (first count : nat) (low high : R) :
  low = first -> high = first + count - 1 -> integers_between low high = map INR (iota first count).
Proof.
move=> -> ->; rewrite /integers_between (floor_between (- Z.of_nat first)) opp_IZR -INR_IZR_INZ; last lra.
rewrite (_ : _ + 1 = count) ?nat_floor_INR; last lra.
by rewrite -[in RHS](addn0 first) iotaDl -map_comp; apply: eq_map => i /=; rewrite INR_addn; lra.
Qed.

Lemma sum_over_nat (m : nat) (high : R) f : high = m -> sum_over 0 high f = \rsum_(i <- iota 0 m.+1) f (INR i).
Proof. by move=> ->; rewrite /sum_over (integers_between_nat 0 m.+1) ?big_map // S_INR /=; lra. Qed.

Lemma sum_over_int (m : nat) (g : nat -> int) (high : R) (f : R -> R) :
  high = m -> (forall i : nat, (i <= m)%N -> f i = real_of_int (g i)) ->
  sum_over 0 high f = real_of_int (\sum_(i < m.+1) g i)%R.
Proof.
move=> /sum_over_nat-> terms; rewrite -(big_mkord xpredT g) real_of_int_sum /index_iota subn0.
by apply: eq_big_seq => i; rewrite mem_iota => /terms.
Qed.

Lemma tuple_entries (a : seq nat) : map (entry a) (integers_between 1 (size a)) = map INR a.
Proof.
rewrite (integers_between_nat 1 (size a)) //; last by rewrite /=; lra.
rewrite -[in RHS](mkseq_nth 0%N a) (iotaDl 1 0) -!map_comp; apply: eq_map => i.
by rewrite /comp /entry nat_floor_INR.
Qed.

Lemma sum_over_tuple (a : seq nat) : sum_over 1 (size a) (entry a) = INR (sumn a).
Proof. by rewrite /sum_over -(big_map (entry a) xpredT id) tuple_entries big_map sumnE INR_sum. Qed.

Lemma product_over_tuple (a : seq nat) (f : R -> R) :
  product_over 1 (size a) (fun i => f (entry a i)) = \big[Rmult/1]_(x <- a) f (INR x).
Proof. by rewrite /product_over -(big_map (entry a) xpredT f) tuple_entries big_map. Qed.

Lemma entry_of_tuple (a : seq nat) i :
  whole i -> 1 <= i <= size a -> exists2 x : nat, x \in a & entry a i = x.
Proof.
move=> is_whole /[dup] range; rewrite -(whole_nat_floor _ is_whole); last lra.
move: (nat_floor i) => m [/(INR_leq 1) first /INR_leq last].
by exists (nth 0%N a m.-1); [apply: mem_nth; rewrite prednK | rewrite /entry nat_floor_INR].
Qed.
