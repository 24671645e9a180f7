(** The counting bounds, when users send 0..r-1 and at most m of them are active.

    Route. An output is one of A = m (r-1) (q-1) + 1 values. The balls of radius t around the outputs
    are disjoint, and so any two outputs differ in more than 2t rows, as Entropy.v asks. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Quantities RealFacts Logarithms Distance Counting Entropy.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.

(** * Correcting errors, and distance *)

Lemma weight_of_difference (I : finType) (a b e : I -> int) :
  (forall i, e i != 0 -> (a i != 0) || (b i != 0))%R -> weight e <= weight a + weight b.
Proof.
by move=> covered; rewrite !weight_as_sum -big_split; apply: leq_sum => i _ /=; have := covered i; lia.
Qed.

Lemma corrects_if_heavy r m k n (M : code k n) t :
  (forall z, (forall j, `|z j| < r) -> weight z <= 2 * m -> (exists j, z j != 0%R) -> 2 * t < weight (output M z)) ->
  corrects_messages r m M t.
Proof.
move=> heavy u1 u2 e1 e2 [range1 few1] [range2 few2] [j differ] light1 light2; pose z a := (u1 a - u2 a)%R.
have : 2 * t < weight (output M z).
  apply: heavy => [a||]; [by have := range1 a; have := range2 a; rewrite /z; lia | | by exists j; rewrite subr_eq0].
  by apply: leq_trans (@weight_of_difference _ u1 u2 _ _) _ => [a|]; rewrite /z; lia.
move=> far; apply/existsP; apply: contraLR far => /existsPn same; rewrite -leqNgt.
apply: leq_trans (@weight_of_difference _ e1 e2 _ _) _ => [i|]; last lia.
by rewrite (@outputB _ _ M u1 u2) //; have := same i; lia.
Qed.

Lemma split_errors k (e : 'I_k -> int) t : weight e <= 2 * t ->
  exists e1 e2, [/\ weight e1 <= t, weight e2 <= t & forall i, (e i + e1 i = e2 i)%R].
Proof.
pose support := enum [set i | e i != 0%R]; rewrite {1}/weight cardE -/support => light.
exists (fun i => if i \in take t support then - e i else 0)%R, (fun i => if i \in take t support then 0 else e i)%R.
split=> [||i]; last by case: ifP; lia.
  apply: leq_trans (@weight_le_size _ _ (take t support) _) _; first by move=> i; case: ifP.
  by rewrite size_take; case: ltnP.
apply: leq_trans (@weight_le_size _ _ (drop t support) _) _; last by rewrite size_drop; move: (size _) light; lia.
move=> i; case: ifP => // not_first nonzero; have: i \in support by rewrite mem_enum inE.
by rewrite -{1}(cat_take_drop t support) mem_cat not_first.
Qed.

(** * The outputs of a code *)

Definition active n r (u : {ffun 'I_n -> 'I_r}) : nat := \sum_j (u j != 0 :> nat).

Section Outputs.
Variables (r m q k n t : nat) (M : code k n).
Hypotheses (r_ge2 : 2 <= r) (M_qary : qary q M) (M_corrects : corrects_messages r m M t).
Implicit Types u v : {ffun 'I_n -> 'I_r}.

Definition output_values := m * (r - 1) * (q - 1) + 1.

(** It is 0 for what is no message. *)
Definition heard u i : nat := if active u <= m then \sum_j `|M i j| * u j else 0.

Lemma heard_small u i : heard u i < output_values.
Proof.
rewrite /heard /output_values addn1 ltnS; case: ifP => // few; rewrite -mulnA.
apply: leq_trans (leq_mul few (leqnn _)); rewrite big_distrl; apply: leq_sum => j _ /=.
by have := M_qary i j; have := ltn_ord (u j); move: (M i j) (u j : nat) => a [|x] /=; nia.
Qed.

Lemma heardE u i : active u <= m -> Posz (heard u i) = output M (fun j => Posz (u j)) i.
Proof.
rewrite /heard => ->; rewrite (big_morph Posz PoszD (erefl 0%R)); apply: eq_bigr => j _.
by rewrite PoszM; congr (_ * _)%R; have := M_qary i j; lia.
Qed.

Lemma heard_far u v : active u <= m -> active v <= m -> u != v -> 2 * t < #|[set i | heard u i != heard v i]|.
Proof.
move=> few_u few_v differ; rewrite ltnNge; apply/negP => near.
have valid w : active w <= m -> is_message r m (fun j => Posz ((w : {ffun 'I_n -> 'I_r}) j)).
  by move=> few; split=> [j|]; rewrite ?weight_as_sum // ltz_nat ltn_ord.
have [|e1 [e2 [light1 light2 cancel]]] := @split_errors k (fun i => Posz (heard u i) - Posz (heard v i))%R t.
  by apply: leq_trans near; apply/subset_leq_card/subsetP => i; rewrite !inE subr_eq0.
have [|i] := M_corrects (valid _ few_u) (valid _ few_v) _ light1 light2.
  by apply/existsP; apply: contraR differ => /existsPn same; apply/eqP/ffunP => j; apply/eqP/negPn/same.
by rewrite -!heardE //; have := cancel i; lia.
Qed.

Definition message_count := \sum_(s < m.+1) 'C(n, s) * expn (r - 1) s.

Lemma count_messages : \sum_(u : {ffun 'I_n -> 'I_r}) (active u <= m) = message_count.
Proof. by apply: (@ball_size n r m (fun=> 0)) => _; apply: ltnW. Qed.

Theorem balls_fit :
  message_count * (\sum_(s < t.+1) 'C(k, s) * expn (m * (r - 1) * (q - 1)) s) <= expn output_values k.
Proof.
pose near u (y : {ffun 'I_k -> 'I_output_values}) := \sum_i (y i != heard u i :> nat) <= t.
rewrite -count_messages big_distrl /= (eq_bigr (fun u => \sum_y ((active u <= m) && near u y))) => [|u _]; last first.
  case: (_ <= m); last by rewrite [RHS]big1.
  by rewrite mul1n (ball_size t (heard_small u)) /output_values addnK.
rewrite exchange_big /= -[k in expn _ k]card_ord -[X in expn X _]card_ord -card_ffun -sum1_card.
apply: leq_sum => y _; case: (pickP (fun u => (active u <= m) && near u y)) => [u /andP[few_u near_u]|none]; last first.
  by rewrite big1 // => u _; rewrite none.
rewrite (bigD1 u) //= big1 ?addn0 ?leq_b1 // => v differ; case: andP => // -[few_v near_v].
have := heard_far few_v few_u differ; rewrite ltnNge => /negP[]; rewrite mul2n -addnn.
apply: leq_trans (leq_add near_u near_v); rewrite -sum1_card big_mkcond -big_split; apply: leq_sum => i _ /=.
by rewrite inE; move: (y i : nat) => x; case: ifP; lia.
Qed.

Lemma size_selected (T : finType) (P : pred T) : size [seq x <- index_enum T | P x] = \sum_x P x.
Proof. by rewrite size_filter -sum1_count big_mkcond. Qed.

Local Open Scope R_scope.

Hypothesis m_range : (0 < m <= n)%N.

Let messages := [seq u <- index_enum [finType of {ffun 'I_n -> 'I_r}] | (active u <= m)%N].

Let counted : size messages = message_count.
Proof. by rewrite size_selected count_messages. Qed.

Let distinct : uniq messages.
Proof. exact/filter_uniq/index_enum_uniq. Qed.

Let several : (1 < size messages)%N.
Proof.
rewrite counted /message_count; case: (m) m_range => // m' range; rewrite 2!big_ord_recl /= bin0 bin1 expn1.
by move: (\sum_(i < _) _)%N => rest; nia.
Qed.

Let far : {in messages &, forall u v, u != v -> (2 * t < #|[set i | heard u i != heard v i]|)%N}.
Proof. by move=> u v; rewrite !mem_filter => /andP[? _] /andP[? _]; apply: heard_far. Qed.

Lemma errors_below_half_of_messages : (2 * t < k)%N.
Proof. exact: some_rows_kept distinct several far. Qed.

Theorem kept_rows_fit : INR message_count <= Rpower (INR output_values) (INR k - 2 * INR t).
Proof.
rewrite -counted -[INR (size _)]exp_ln; last exact/INR_pos/ltnW.
by apply/exp_le/(rows_by_counting distinct several heard_small far); rewrite /output_values addn1.
Qed.
End Outputs.
