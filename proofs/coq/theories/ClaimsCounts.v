(** The steps that count or add up, exactly as they are generated. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect ssralg ssrint zify.
From Sigcodes Require Import Definitions Quantities RealFacts RealSums Reading ReadingSums Counting UnionBound.
Import Formulas.
Local Open Scope R_scope.

Theorem claim_channel_output_range :
  forall q : nat, q >= 2 ->
  forall r : nat, r >= 2 ->
  forall n : nat, n >= 1 ->
  forall a : seq nat, (size a = n)%N -> (forall i : nat, i \in a -> i <= (q - 1) * (r - 1)) ->
  ((forall i : R, whole i -> 1 <= i <= n -> i <= size a)) /\
  sum_over 1 n (fun i => entry a i) <= n * (q - 1) * (r - 1).
Proof.
move=> q _ r _ n _ a <- small; split; first by move=> *; lra.
rewrite sum_over_tuple; elim: a small => [|x a IH] small; first by rewrite /=; lra.
have := small x (mem_head _ _); have := IH (fun i inside => small i (@mem_behead _ (x :: a) i inside)).
by rewrite [sumn (_ :: _)]/= [size (_ :: _)]/= INR_addn S_INR; lra.
Qed.

Theorem claim_lemma_4_multinomial_sum :
  forall q : nat, q >= 2 ->
  forall n : nat,
  forall k : nat, qnomial q n (Posz k) =
  Posz (\sum_(a <- compositions q n | \sum_(l < q) l * nth 0 a l == k) multinomial a)%N.
Proof. by move=> q _ n k; apply: qnomial_by_multinomials. Qed.

Theorem claim_lemma_4_parametrisation :
  forall q : nat, q >= 3 ->
  forall j : R -> R,
  ((forall i : R, whole i -> 1 <= i <= q - 2 -> i <= q - 2)) /\
  (sum_over 1 (q - 2) (fun i => i * j i)
    = (1 - q) * (- (sum_over 1 (q - 2) (fun i => i * j i) / (q - 1))) :> R /\
    sum_over 1 (q - 2) (fun i => j i) - sum_over 1 (q - 2) (fun i => i * j i) / (q - 1)
    - sum_over 1 (q - 2) (fun i => (q - i - 1) * j i) / (q - 1) = 0 :> R).
Proof.
move=> q q_ge3 j; split; first by move=> *; lra.
rewrite /sum_over; split; first by field; lra.
rewrite [in X in _ - X = _](eq_bigr (fun i => (q - 1) * j i + -1 * (i * j i))) => [|i _]; last ring.
by rewrite rsum_plus !rsum_scale; field; lra.
Qed.

Theorem claim_theorem_1_binomial_law :
  forall n : nat, n >= 1 ->
  forall m : nat, m <= n ->
  forall u : 'I_n -> bool, (\sum_j u j = m)%N -> forall a : nat,
  (\sum_(v : {ffun 'I_n -> bool}) (\sum_j u j * v j == a) = 'C(m, a) * expn 2 (n - m))%N.
Proof. by move=> n _ m _ u <- a; apply: binomial_law. Qed.

Theorem claim_theorem_4_binomial_tail :
  forall q : nat, q >= 2 ->
  forall w : nat, w >= 1 ->
  forall j : nat, j <= w ->
  forall k : nat, k >= 1 ->
  forall i : nat, let r := real_of_int (qnomial q w (Posz (j * (q - 1)))) / q ^ w in
  matrices_with_weight q k (minus_first w j) i / (q ^ w) ^ k =
  'C(k, i) * (1 - r) ^ i * r ^ (k - i) :> R.
Proof.
move=> q /(as_nat 2)/ltnW q_gt0 w _ j /INR_leq inside k _ i.
rewrite -vanishing_on_signs // real_of_int_nat binomial_chance //.
by move=> r; rewrite -/r; field; apply/pow_nonzero/pow_nonzero/Rgt_not_eq/INR_pos.
Qed.
