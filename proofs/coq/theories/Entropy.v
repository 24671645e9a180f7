(** The counting bound and the entropy bound: a q-ary code for n users that corrects t errors has

      k >= 2t + n / log(n (q-1) + 1)    and    k >= 2t + 2n / log(2 pi e (n (q-1)^2/4 + 1/12)).

    Route. Any k - 2t rows tell the 2^n sets of users apart. Give each value x of a row's output a
    cost c(x). If exp(-c) sums to at most exp(b), and the mean cost is at most a, then the row
    carries at most a + b nats: this is Gibbs's inequality. The cost 0 gives the first bound. A
    quadratic cost gives the second, since a row's output has variance at most n (q-1)^2/4. *)

From Coq Require Import Reals Lra.
From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions RealFacts RealSums Logarithms Distance Gaussian.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.

(** * The variance of a row *)

Definition sign (b : bool) : int := (if b then 1 else -1)%R.

Lemma signed_sums_squared n (a : 'I_n -> int) :
  (\sum_(u : {ffun 'I_n -> bool}) (\sum_j a j * sign (u j)) ^+ 2 = (\sum_j a j ^+ 2) *+ expn 2 n)%R.
Proof.
under [LHS]eq_bigr do rewrite expr2 mulr_suml.
rewrite exchange_big -sumrMnl; apply: eq_bigr => i _ /=.
under [LHS]eq_bigr do rewrite mulr_sumr.
rewrite exchange_big (bigD1 i) //= [X in (_ + X)%R]big1 ?addr0 => [|j ji].
  rewrite (eq_bigr (fun=> a i ^+ 2)%R) => [|u _]; last by case: (u i) => /=; lia.
  by rewrite sumr_const card_ffun card_bool card_ord.
(* Flipping user j negates the cross term. *)
pose flip (u : {ffun 'I_n -> bool}) := [ffun l => (l == j) (+) u l].
have flipK : involutive flip by move=> u; apply/ffunP => l; rewrite !ffunE addKb.
set cross := LHS; suff: cross = (- cross)%R by lia.
rewrite {1}/cross (reindex_inj (inv_inj flipK)) -sumrN; apply: eq_bigr => u _ /=.
by rewrite !ffunE eqxx eq_sym (negbTE ji); case: (u i); case: (u j) => /=; lia.
Qed.

Local Open Scope R_scope.

(** * Gibbs's inequality *)

Section Gibbs.
Variables (Message : eqType) (Row : Type) (N : nat) (y : Message -> Row -> nat).
Variables (cost : Row -> nat -> R) (b : R).
Hypothesis y_bounded : forall u i, (y u i < N)%N.
Hypothesis row_kraft : forall i, \rsum_(x <- iota 0 N) exp (- cost i x) <= exp b.

Let total_cost rows u := \rsum_(i <- rows) cost i (y u i).

Lemma kraft rows messages : uniq [seq map (y u) rows | u <- messages] ->
  \rsum_(u <- messages) exp (- total_cost rows u) <= exp (INR (size rows) * b).
Proof.
elim: rows messages => [|i rows IH] messages distinct.
  rewrite Rmult_0_l; case: messages distinct => [|u [|//]] _; first by rewrite big_nil exp_0; lra.
  by rewrite /total_cost big_cons !big_nil Ropp_0; lra.
rewrite (rsum_by_value _ (y^~ i) N) // [size _]/= S_INR Rmult_plus_distr_r Rmult_1_l exp_plus.
apply: Rle_trans (Rmult_le_compat_l _ _ _ (Rlt_le _ _ (exp_pos _)) (row_kraft i)).
rewrite -rsum_scale; apply: rsum_le => x; set group := filter _ _.
rewrite (eq_big_seq (fun u => exp (- cost i x) * exp (- total_cost rows u))) => [|u]; last first.
  by rewrite mem_filter /total_cost big_cons -exp_plus => /andP[/eqP-> _]; congr exp; ring.
rewrite rsum_scale Rmult_comm; apply/Rmult_le_compat_r/IH; first exact/Rlt_le/exp_pos.
apply: (@map_uniq _ _ (cons x)); apply: subseq_uniq distinct; rewrite -map_comp.
have /eq_in_map-> : {in group, cons x \o (fun u => map (y u) rows) =1 fun u => map (y u) (i :: rows)}.
  by move=> u; rewrite mem_filter /= => /andP[/eqP->].
exact/map_subseq/filter_subseq.
Qed.

Lemma gibbs rows messages a : uniq [seq map (y u) rows | u <- messages] -> 0 < INR (size messages) ->
  (forall i, \rsum_(u <- messages) cost i (y u i) <= INR (size messages) * a) ->
  ln (INR (size messages)) <= INR (size rows) * (a + b).
Proof.
move=> /kraft; set count := INR (size messages); set m := INR (size rows) => small count_gt0 cheap.
have mean : \rsum_(u <- messages) total_cost rows u <= m * (count * a).
  by rewrite rsum_exchange -rsum_const; apply: rsum_le.
have jensen : exp (- (m * a)) * count <= \rsum_(u <- messages) exp (- total_cost rows u).
  apply: Rle_trans (rsum_le _ _ _ (fun u => exp_tangent (- (m * a)) _)).
  rewrite rsum_scale; apply: Rmult_le_compat_l; first exact/Rlt_le/exp_pos.
  rewrite (eq_bigr (fun u => 1 + m * a + -1 * total_cost rows u)) => [|u _]; last ring.
  by rewrite rsum_plus rsum_const rsum_scale -/count; lra.
have := ln_le _ _ (Rmult_lt_0_compat _ _ (exp_pos _) count_gt0) (Rle_trans _ _ _ jensen small).
by rewrite ln_mult ?ln_exp //; [lra | apply: exp_pos].
Qed.
End Gibbs.

(** * Any messages whose outputs are far apart *)

Section Outputs.
Variables (Message : eqType) (messages : seq Message) (k t N : nat) (y : Message -> 'I_k -> nat).
Hypotheses (distinct : uniq messages) (several : (1 < size messages)%N) (y_bounded : forall u i, (y u i < N)%N).
Hypothesis far : {in messages &, forall u v, u != v -> (2 * t < #|[set i | y u i != y v i]|)%N}.

Let kept := drop (2 * t) (enum 'I_k).
Let count := INR (size messages).

Lemma kept_rows_distinguish : uniq [seq map (y u) kept | u <- messages].
Proof.
rewrite map_inj_in_uniq // => u v u_in v_in /eq_in_map same; apply/eqP/negPn/negP => /(far u_in v_in).
apply/negP; rewrite -leqNgt; apply: (@leq_trans (size (take (2 * t) (enum 'I_k)))); last first.
  by rewrite size_take; case: ltnP.
apply/(leq_trans _ (card_size _))/subset_leq_card/subsetP => i; have := mem_enum 'I_k i.
by rewrite -{1}(cat_take_drop (2 * t) (enum _)) mem_cat => /orP[//|/same]; rewrite inE => ->; rewrite eqxx.
Qed.

Lemma some_rows_kept : (2 * t < k)%N.
Proof.
case: messages distinct several far => [|u [|v rest]] //= /andP[/norP[differ _] _] _ apart.
by rewrite -[k in (_ < k)%N]card_ord; apply: leq_trans (apart u v _ _ differ) (max_card _); rewrite !inE eqxx ?orbT.
Qed.

(** If each row carries at most a + b nats, then the kept rows must carry the message. *)
Lemma rows_needed (cost : 'I_k -> nat -> R) a b :
  (forall i, \rsum_(x <- iota 0 N) exp (- cost i x) <= exp b) ->
  (forall i, \rsum_(u <- messages) cost i (y u i) <= count * a) ->
  ln count <= (INR k - 2 * INR t) * (a + b).
Proof.
move=> row_kraft cheap; have := gibbs y_bounded row_kraft kept_rows_distinguish (INR_pos (ltnW several)) cheap.
by rewrite size_drop size_enum_ord INR_subn ?INR_muln //; apply: ltnW some_rows_kept.
Qed.

Theorem rows_by_counting : (0 < N)%N -> ln count <= (INR k - 2 * INR t) * ln (INR N).
Proof.
move=> /INR_pos positive; rewrite -[ln (INR N)]Rplus_0_l; apply: (@rows_needed (fun _ _ => 0)) => i.
  by rewrite rsum_const size_iota Ropp_0 exp_0 exp_ln; lra.
by rewrite rsum_const; lra.
Qed.

Theorem rows_by_entropy (mean : 'I_k -> R) variance : 0 <= variance ->
  (forall i, \rsum_(u <- messages) (INR (y u i) - mean i) ^ 2 <= count * variance) ->
  1 < 2 * PI * exp 1 * (variance + / 12) /\
  2 * INR t + 2 * log2 count / log2 (2 * PI * exp 1 * (variance + / 12)) <= INR k.
Proof.
move=> nonnegative row_variance; set V := _ + / 12; have V_large : / 12 <= V by rewrite /V; lra.
have pi_gt3 : 3 < PI by have := PI2_3_2; lra.
have spread : 1 < 2 * PI * exp 1 * V.
  have : 6 < PI * exp 1 by have := exp_ineq1_le 1; nra.
  by nra.
pose h := / sqrt (2 * V); have root_gt0 : 0 < sqrt (2 * V) by apply: sqrt_lt_R0; lra.
have h_squared : h ^ 2 = / (2 * V) by rewrite -[in RHS](sqrt_sqrt (2 * V)) /h; [field|]; lra.
pose b := ln (2 * PI * V) / 2.
have exp_b : exp b = sqrt PI / h.
  rewrite /b /Rdiv Rmult_comm -/(Rpower _ _) Rpower_sqrt; last nra.
  by rewrite (_ : 2 * PI * V = PI * (2 * V)) 1?sqrt_mult /h; try field; lra.
pose cost i x := h ^ 2 * ((INR x - mean i) ^ 2 + / 12).
have : ln count <= (INR k - 2 * INR t) * (/ 2 + b).
  apply: (@rows_needed cost) => i; first by rewrite exp_b; apply/gaussian_sum/Rinv_0_lt_compat.
  rewrite rsum_scale rsum_plus rsum_const h_squared; apply: (Rmult_le_reg_l (2 * V)); first lra.
  by rewrite -Rmult_assoc Rinv_r; [have := row_variance i; rewrite /V /count|]; lra.
have -> : / 2 + b = ln (2 * PI * exp 1 * V) / 2.
  rewrite (_ : 2 * PI * exp 1 * V = 2 * PI * V * exp 1); last ring.
  by rewrite ln_mult ?ln_exp /b; [lra | nra | exact: exp_pos].
rewrite (ln_as_log2 count) (ln_as_log2 (_ * V)) => carried; split=> //; have := log2_gt0 _ spread; move: (log2 (_ * V)) carried => bits carried ?.
suff: 2 * log2 count / bits <= INR k - 2 * INR t by lra.
by apply: quotient_le => //; apply: (Rmult_le_reg_r _ _ _ ln2_gt0); lra.
Qed.
End Outputs.

(** * The two bounds *)

Section Bounds.
Variables (q n k t : nat) (M : code k n).
Hypotheses (q_ge2 : (2 <= q)%N) (n_gt0 : (0 < n)%N) (M_qary : qary q M) (M_corrects : corrects M t).

Let messages := enum {: {ffun 'I_n -> bool}}.
Let sent (u : {ffun 'I_n -> bool}) := output M (fun j => Posz (u j)).
Let y u i := absz (sent u i).

Lemma sent_range u i : (0 <= sent u i <= Posz (n * (q - 1)))%R.
Proof.
rewrite PoszM -[Posz n]natz mulr_natl -[n in (_ *+ n)%R]card_ord -sumr_const.
by rewrite sumr_ge0 ?ler_sum // => j _; have := M_qary i j; case: (u j) => /=; lia.
Qed.

Lemma y_bounded u i : (y u i < (n * (q - 1)).+1)%N.
Proof. by have := sent_range u i; rewrite /y; lia. Qed.

Lemma outputs_far : {in messages &, forall u v, u != v -> (2 * t < #|[set i | y u i != y v i]|)%N}.
Proof.
move=> u v _ _ differ; pose z j := (Posz (u j) - Posz (v j))%R.
rewrite -addn1; apply: leq_trans (@distance_of_corrects _ _ _ _ M_corrects z _ _) _ => [j||].
- by rewrite /z; case: (u _); case: (v _).
- apply/existsP; apply: contraR differ => /existsPn same; apply/eqP/ffunP => j.
  by move: (same j); rewrite /z; case: (u _); case: (v _).
apply/subset_leq_card/subsetP => i.
rewrite !inE (@outputB _ _ M (fun j => Posz (u j)) (fun j => Posz (v j))) // -!/(sent _ i) /y.
by have := sent_range u i; have := sent_range v i; lia.
Qed.

Lemma message_count : size messages = expn 2 n.
Proof. by rewrite -cardE card_ffun card_bool card_ord. Qed.

Lemma several_messages : (1 < size messages)%N.
Proof. by rewrite message_count -[1%N](expn0 2) ltn_exp2l. Qed.

Lemma message_bits : log2 (INR (size messages)) = INR n.
Proof. by rewrite message_count INR_expn -[INR 2]/2 log2_pow ?log2_2; lra. Qed.

Lemma sizes_as_reals : 1 <= INR n /\ 2 <= INR q /\ INR (q - 1) = INR q - 1.
Proof. by rewrite INR_subn; [have /= := leq_INR _ _ q_ge2; have /= := leq_INR _ _ n_gt0; lra | lia]. Qed.

Theorem counting_bound : 2 * INR t + INR n / log2 (INR n * (INR q - 1) + 1) <= INR k.
Proof.
have [n_ge1 [q_real q_pred]] := sizes_as_reals; set values := INR n * _ + 1.
have values_gt1 : 1 < values by rewrite /values; nra.
have := rows_by_counting (enum_uniq _) several_messages y_bounded outputs_far isT.
rewrite S_INR INR_muln q_pred -/values (ln_as_log2 (INR _)) (ln_as_log2 values) message_bits => carried.
suff: INR n / log2 values <= INR k - 2 * INR t by lra.
by apply: quotient_le (log2_gt0 _ values_gt1) _; apply: (Rmult_le_reg_r _ _ _ ln2_gt0); lra.
Qed.

Let mean i := real_of_int (\sum_j M i j)%R / 2.

Lemma row_variance i :
  \rsum_(u <- messages) (INR (y u i) - mean i) ^ 2 <= INR (size messages) * (INR n * (INR q - 1) ^ 2 / 4).
Proof.
pose signed (u : {ffun 'I_n -> bool}) := (\sum_j M i j * sign (u j))%R.
rewrite (eq_bigr (fun u => / 4 * real_of_int (signed u ^+ 2)%R)) => [|u _]; last first.
  have -> : signed u = (sent u i + sent u i - \sum_j M i j)%R.
    by rewrite -big_split -sumrB; apply: eq_bigr => j _; case: (u j) => /=; lia.
  have -> : sent u i = Posz (y u i) by have := sent_range u i; rewrite /y; lia.
  by rewrite expr2 real_of_int_mul real_of_int_sub real_of_int_add real_of_int_nat /mean; field.
have /real_of_int_le : (\sum_(u <- messages) signed u ^+ 2 <= Posz (size messages * (n * expn (q - 1) 2)))%R.
  have : (\sum_j M i j ^+ 2 <= Posz (n * expn (q - 1) 2))%R.
    rewrite PoszM -[Posz n]natz mulr_natl -[n in (_ *+ n)%R]card_ord -sumr_const; apply: ler_sum => j _.
    by have := M_qary i j; move: (M i j) => x; nia.
  rewrite big_enum signed_sums_squared message_count -mulr_natl natz.
  by move: (\sum_j _)%R (expn 2 n) (n * _)%N => squares count most; nia.
have [_ [_ q_pred]] := sizes_as_reals.
rewrite rsum_scale -real_of_int_sum real_of_int_nat 2!INR_muln INR_expn q_pred.
by set squares := real_of_int _; lra.
Qed.

Theorem entropy_bound :
  2 * INR t + 2 * INR n / log2 (2 * PI * exp 1 * (INR n * (INR q - 1) ^ 2 / 4 + / 12)) <= INR k.
Proof.
have [|_] := rows_by_entropy (enum_uniq _) several_messages y_bounded outputs_far _ row_variance.
  by have := pos_INR n; have := pow2_ge_0 (INR q - 1); nra.
by rewrite message_bits.
Qed.
End Bounds.
