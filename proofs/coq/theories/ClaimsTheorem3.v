(** The exceptions to Theorem 3, and two steps of its proof, exactly as they are generated.

    Route. A nonzero z is orthogonal to at most one in q of all rows, the zero row among them. So five
    copies of the others have distance 5 (q-1) q^(n-1), which is above (q-1)k/q by more than 2. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Constructions Quantities IntegerSums RealFacts Distance Reading.
From Sigcodes Require Import Searches Counting.
Import GRing.Theory.

Lemma sum_in_blocks a b (F : nat -> nat) :
  \sum_(x < a * b) F x = \sum_(high < a) \sum_(low < b) F (high * b + low).
Proof.
elim: a => [|a IH]; first by rewrite !big_ord0.
by rewrite mulSnr big_split_ord big_ord_recr /= IH.
Qed.

Lemma few_solutions q n (z : 'I_n -> int) (c : int) : (exists j, z j != 0%R) ->
  q * (\sum_(x < expn q n) (\sum_(j < n) Posz (digit_of q x j) * z j == c)%R) <= expn q n.
Proof.
elim: n z c => [|n IH] z c [j nonzero]; first by case: j nonzero.
pose rest x := (\sum_(j < n) Posz (digit_of q x j) * z (lift ord0 j))%R.
rewrite expnSr (sum_in_blocks _ _ (fun x => \sum_(j < n.+1) Posz (digit_of q x j) * z j == c)%R).
rewrite (eq_bigr (fun x : 'I__ => \sum_(low < q) (rest x == c - Posz low * z ord0)%R)) => [|x _]; last first.
  apply: eq_bigr => low _; rewrite big_ord_recl digit_of0 // [in RHS]eq_sym subr_eq eq_sym addrC.
  by under eq_bigr do rewrite lift0 digit_ofS //.
case: (unliftP ord0 j) nonzero => [i ->|->] nonzero.
  rewrite exchange_big big_distrr [X in _ <= X]mulnC -[X in _ <= X * _]card_ord -sum_nat_const.
  by apply: leq_sum => low _; apply: IH; exists i.
rewrite mulnC leq_mul // -[X in _ <= X]card_ord -sum1_card; apply: leq_sum => x _.
case: (pickP (fun low : 'I_q => rest x == c - Posz low * z ord0)%R) => [low /eqP->|none]; last first.
  by rewrite big1 // => low _; rewrite none.
rewrite (bigD1 low) //= big1 ?eqxx // => other.
by rewrite (inj_eq (addrI c)) eqr_opp (inj_eq (mulIf nonzero)) eqz_nat val_eqE eq_sym => /negbTE->.
Qed.

Lemma five_copies_are_far q n : 0 < q ->
  distance_at_least (first_columns n.+1 (five_of_each_row q n.+1)) (5 * ((q - 1) * expn q n)).
Proof.
move=> q_gt0 z _ /(few_solutions q _ z 0%R); rewrite [X in _ <= X -> _]expnS leq_pmul2l // weight_as_sum => few.
pose heard x := (\sum_(j < n.+1) Posz (digit_of q x j) * z j != 0)%R; pose N := expn q n.+1 - 1.
rewrite [X in _ <= X](sum_in_blocks 5 N (fun i => heard (i %% N).+1)).
under eq_bigr do under eq_bigr do rewrite modnMDl modn_small //.
rewrite sum_nat_const card_ord leq_mul //.
have -> : \sum_(x < N) heard x.+1 = \sum_(x < expn q n.+1) heard x.
  rewrite -[expn q _]prednK ?expn_gt0 ?q_gt0 // -subn1 big_ord_recl {2}/heard [in RHS]big1 // => j _.
  by rewrite /digit_of div0n mod0n mul0r.
have := count_complement (fun x : 'I_(expn q n.+1) => \sum_(j < n.+1) Posz (digit_of q x j) * z j == 0)%R.
rewrite card_ord /heard; move: (\sum_x _) (\sum_x _) few => zero others; rewrite expnS.
by move: (expn q n) => power; nia.
Qed.

Lemma both_orders n (F : 'I_n -> 'I_n -> nat) : (forall a b, F a b = F b a) -> (forall a, F a a = 0) ->
  2 * (\sum_(a < n) \sum_(b < n | a < b) F a b) = \sum_a \sum_b F a b.
Proof.
move=> symmetric zero; under [X in 2 * X]eq_bigr do rewrite big_mkcond.
rewrite mul2n -addnn [X in _ + X]exchange_big -big_split; apply: eq_bigr => a _.
rewrite -big_split; apply: eq_bigr => b _ /=; rewrite (symmetric b).
by case: ltngtP => [||/ord_inj->]; rewrite ?addn0 ?zero.
Qed.

Import Formulas.
Local Open Scope R_scope.

Theorem claim_theorem_3_exceptions :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  forall t : nat, t = floor ((q - 1) * (5 * q ^ n - 5) / (2 * q)) + 1 :> R ->
  let M := first_columns n (five_of_each_row q n) in qary q M /\ corrects M t.
Proof.
move=> q q_ge2 [/=|n _ t t_is]; first lra.
have q_gt0 := ltnW (as_nat 2 q_ge2); split; first by move=> i j; rewrite /first_columns /= ltz_nat ltn_mod.
apply/corrects_iff => z z_ternary /(five_copies_are_far q n q_gt0 z z_ternary); apply: leq_trans.
rewrite addn1; apply/ltP/INR_lt; rewrite !INR_muln INR_expn INR_subn // t_is /floor.
set x := _ / _; have [below _] := base_Int_part x; have : / q <= / 2 by apply: Rinv_le_contravar; lra.
have : x = 5 * (q - 1) * q ^ n / 2 - 5 / 2 + 5 / 2 * / q by rewrite /x /=; field; lra.
by rewrite /=; lra.
Qed.

Theorem claim_theorem_3_column_distances :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  forall k : nat, k >= 1 ->
  forall M : code k n, qary q M ->
  forall a b : 'I_n, a != b -> (distance M <= column_distance M a b)%N.
Proof.
move=> q _ n /(as_nat 1) users k _ M _ a b differ; pose z j := (Posz (j == a) - Posz (j == b))%R.
have column c i : output M (fun j => Posz (j == c)) i = M i c.
  by rewrite /output (bigD1 c) //= eqxx mulr1 big1 ?addr0 // => j /negbTE->; rewrite mulr0.
have /distanceP far := leqnn (distance M); apply: leq_trans (far _ z _ _) _; rewrite ?card_ord //.
- by move=> j; rewrite /z; lia.
- by exists a; rewrite /z eqxx (negbTE differ).
rewrite weight_as_sum; apply: leq_sum => i _.
by rewrite (@outputB _ _ M (fun j => Posz (j == a)) (fun j => Posz (j == b))) // !column subr_eq0.
Qed.

Theorem claim_theorem_3_row_count :
  forall q : nat, q >= 2 ->
  forall n : nat, n >= 1 ->
  forall k : nat, k >= 1 ->
  forall M : code k n, qary q M ->
  (2 * (\sum_(a < n) \sum_(b < n | a < b) column_distance M a b) =
  \sum_(i < k) \sum_(l < q) symbol_count M i l * (n - symbol_count M i l))%N.
Proof.
move=> q _ n _ k _ M M_qary; rewrite both_orders => [|a b|a]; first last.
- by apply: big1 => i _; rewrite eqxx.
- by apply: eq_bigr => i _; rewrite eq_sym.
under eq_bigr do rewrite exchange_big /=.
rewrite exchange_big; apply: eq_bigr => i _ /=; under [RHS]eq_bigr do rewrite {1}/symbol_count big_distrl /=.
rewrite [RHS]exchange_big; apply: eq_bigr => a _ /=; have small : (`|M i a| < q)%N by have := M_qary i a; lia.
have -> : M i a = Posz (Ordinal small) by have := M_qary i a; rewrite /=; lia.
rewrite (sum_at (Ordinal small) (fun l => n - symbol_count M i l)%N).
rewrite -[X in (X - _)%N]card_ord -(count_complement (fun j => M i j == Posz (Ordinal small))) addKn.
by apply: eq_bigr => b _; rewrite eq_sym.
Qed.
