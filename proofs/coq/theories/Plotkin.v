(** Plotkin's bound, which repairs Theorem 3: (2t+1) q n <= (q-1) (n+1) k.

    Route. Any two of the n columns and the zero column differ in at least 2t+1 rows. By the
    Cauchy-Schwarz inequality, one row separates at most a fraction (q-1)/q of the ordered pairs. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions IntegerSums RealFacts Distance.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

Lemma pairs_in_one_row (Word Symbol : finType) (row : Word -> Symbol) :
  #|Symbol| * (\sum_a \sum_b (row a != row b)) + #|Word| ^ 2 <= #|Symbol| * #|Word| ^ 2.
Proof.
pose uses s := \sum_a (row a == s).
have total : \sum_s uses s = #|Word|.
  rewrite exchange_big -sum1_card; apply: eq_bigr => a _ /=.
  by rewrite -[RHS](sum_at (row a) (fun=> 1)); apply: eq_bigr => s _; rewrite muln1.
have equal_pairs : \sum_s uses s ^ 2 = \sum_a uses (row a).
  under eq_bigr do rewrite -mulnn {1}/uses big_distrl /=.
  by rewrite exchange_big; apply: eq_bigr => a _; apply: sum_at.
have all_pairs : \sum_a \sum_b (row a != row b) + \sum_a uses (row a) = #|Word| ^ 2.
  rewrite -big_split -mulnn -sum_nat_const; apply: eq_bigr => a _ /=.
  by rewrite -big_split -sum1_card; apply: eq_bigr => b _ /=; rewrite eq_sym addn_negb.
by rewrite -{2}all_pairs mulnDr leq_add2l -equal_pairs -total cauchy_schwarz.
Qed.

(** The classical bound, for any words that are far apart. *)
Lemma plotkin_for_words (Word Row Symbol : finType) (entry : Word -> Row -> Symbol) d :
  (forall a b, a != b -> d <= \sum_i (entry a i != entry b i)) ->
  #|Symbol| * (#|Word| * (#|Word|.-1 * d)) <= #|Row| * ((#|Symbol| - 1) * #|Word| ^ 2).
Proof.
move=> far; apply: (@leq_trans (#|Symbol| * \sum_a \sum_b \sum_i (entry a i != entry b i))).
  rewrite leq_mul // -sum_nat_const; apply: leq_sum => a _.
  rewrite (bigD1 a) //= -(cardC1 a) -sum_nat_const; apply: leq_trans (leq_addl _ _).
  by apply: leq_sum => b ba; apply: far; rewrite eq_sym.
under eq_bigr do rewrite exchange_big /=.
rewrite exchange_big big_distrr -sum_nat_const /=; apply: leq_sum => i _.
have /= := pairs_in_one_row (entry^~ i); rewrite mulnBl mul1n.
by move: (\sum_a _) (#|Word| ^ 2) => separated pairs; lia.
Qed.

Theorem plotkin q n k t (M : code k n) :
  2 <= q -> qary q M -> corrects M t -> (2 * t + 1) * q * n <= (q - 1) * (n + 1) * k.
Proof.
case: q => // q _ M_qary /corrects_iff far.
(* The words are the outputs of one user, or of none. *)
pose alone (a : option 'I_n) j : int := if a == Some j then 1%R else 0%R.
have column a i : output M (alone a) i = if a is Some j then M i j else 0%R.
  case: a => [a|]; last by apply: big1 => j _; rewrite mulr0.
  rewrite /output (bigD1 a) //= /alone eqxx mulr1 big1 ?addr0 // => j ja.
  by rewrite (inj_eq Some_inj) eq_sym (negbTE ja) mulr0.
have range a i : (0 <= output M (alone a) i < Posz q.+1)%R by rewrite column; case: a.
pose entry a i : 'I_q.+1 := inord (absz (output M (alone a) i)).
have words_far a b : a != b -> 2 * t + 1 <= \sum_i (entry a i != entry b i).
  move=> ab; apply: leq_trans (far (fun j => alone a j - alone b j)%R _ _) _.
  - by move=> j; rewrite /alone; do 2 case: ifP.
  - case: a ab => [a|]; first by move=> ab; exists a; rewrite /alone eqxx (eq_sym b) (negbTE ab).
    by case: b => // b _; exists b; rewrite /alone eqxx.
  rewrite /weight -sum1_card big_mkcond; apply: leq_sum => i _.
  rewrite inE (@outputB _ _ M (alone a) (alone b)) // /entry -val_eqE /=.
  by have := range a i; have := range b i => ? ?; rewrite !inordK; try case: ifP; lia.
have := plotkin_for_words words_far; rewrite card_option !card_ord /= => counted.
by rewrite -(@leq_pmul2l n.+1) //; nia.
Qed.

Local Open Scope R_scope.

Corollary plotkin_real q n k t (M : code k n) : (2 <= q)%N -> qary q M -> corrects M t ->
  (2 * INR t + 1) * INR q * INR n <= (INR q - 1) * (INR n + 1) * INR k.
Proof.
move=> q_ge2 M_qary /(plotkin q_ge2 M_qary)/leq_INR.
by rewrite !(INR_muln, INR_addn) INR_subn //; lia.
Qed.
