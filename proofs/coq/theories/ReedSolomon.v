(** Reed-Solomon parity rows turn a binary detecting matrix into a code that corrects t errors.

    Route. Let z be a difference of messages on which the first K rows do not all vanish modulo p.
    The columns' polynomials then combine to one that is not 0. It has fewer than K roots, so at least
    2t+1 of its K+2t values are not 0. Each of them needs a nonzero entry of Mz. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Distance.
From Sigcodes Require Export Constructions.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.

Lemma digits_sum q d v : v < q ^ d -> v = \sum_(e < d) q ^ e * (v %/ q ^ e %% q).
Proof.
elim: d v => [|d IH] v small; first by rewrite big_ord0; lia.
rewrite big_ord_recl (eq_bigr (fun e : 'I_d => q * (q ^ e * (v %/ q %/ q ^ e %% q)))) => [|e _].
  rewrite -big_distrr /= -IH; first by rewrite divn1 mul1n addnC mulnC -divn_eq.
  by rewrite ltn_divLR -?expnSr //; move: small; rewrite expnS; nia.
by rewrite lift0 expnS divnMA mulnA.
Qed.

Local Open Scope ring_scope.

Section ReedSolomon.
Variables (K p q d : nat) (base : nat -> nat -> bool).

Local Notation vanishing := (@vanishing K p).
Local Notation symbol := (symbol K p base).

Definition extended_code (t n : nat) : code (K + 2 * t * d) n := fun i j => Posz (extended K p q d base i j).

Variables t n : nat.
Let M := @extended_code t n.

Theorem extended_qary : (1 < q)%N -> qary q M.
Proof.
move=> q_large i j; rewrite /M /extended_code /extended; case: ifP => _; first by case: (base i j); lia.
by rewrite ltz_nat ltn_mod ltnW.
Qed.

Hypothesis p_prime : prime p.
Hypotheses (enough_points : (K + 2 * t <= p)%N) (enough_digits : (p <= q ^ d)%N).
Let base_code : code K n := fun i j => Posz (base i j).

(** * The polynomial of a combination of columns *)

Lemma points_differ x y : (x < p)%N -> (y < p)%N -> (x%:R == y%:R :> 'F_p) = (x == y).
Proof. by move=> x_small y_small; rewrite -val_eqE /= !val_Fp_nat // !modn_small. Qed.

Definition basis (i : nat) : {poly 'F_p} := \prod_(l <- rem i (iota 0 K)) ('X - l%:R%:P).

Lemma basis_value i x : (basis i).[x] = vanishing i x.
Proof.
rewrite /basis /Constructions.vanishing; elim: (rem _ _) => [|l rest IH]; first by rewrite big_nil hornerC.
by rewrite big_cons hornerM hornerXsubC IH.
Qed.

Lemma vanishing_eq0 i (x : 'I_K) : (vanishing i x%:R == 0) = (val x != i).
Proof.
rewrite -basis_value horner_prod prodf_seq_eq0 /=.
rewrite (@eq_in_has _ _ (pred1 (val x))) => [|l /mem_rem]; last first.
  by rewrite mem_iota hornerXsubC subr_eq0 eq_sym => l_small; apply: points_differ; have := ltn_ord x; lia.
by rewrite has_pred1 rem_filter ?iota_uniq // mem_filter mem_iota /= ltn_ord andbT.
Qed.

Section Combination.
Variable z : 'I_n -> int.

Let f : {poly 'F_p} := \sum_(i < K) ((output base_code z i)%:~R / vanishing i i%:R) *: basis i.

Lemma degree_small : (size f <= K)%N.
Proof.
apply: leq_trans (size_sum _ _ _) _; apply/bigmax_leqP => i _; apply: leq_trans (size_scale_leq _ _) _.
by rewrite size_prod_XsubC size_rem ?size_iota ?mem_iota; have := ltn_ord i; lia.
Qed.

Lemma data_value (i : 'I_K) : (f.[i%:R] == 0) = (Posz p %| output base_code z i)%Z.
Proof.
rewrite horner_sum (bigD1 i) //= big1 ?addr0 => [|l other]; last first.
  by apply/eqP; rewrite hornerZ basis_value mulf_eq0 vanishing_eq0 [val i == _]eq_sym val_eqE other orbT.
rewrite hornerZ basis_value divfK ?vanishing_eq0 ?negbK // dvdzE (dvdn_charf (char_Fp p_prime)).
by case: (output _ _ _) => v //; rewrite [in LHS]NegzE mulrNz oppr_eq0.
Qed.

Lemma value_by_columns x : f.[x%:R] = \sum_(j < n) symbol x j * (z j)%:~R.
Proof.
have symbolE j : symbol x j = \sum_(i < K) (base i j)%:R * (vanishing i x%:R / vanishing i i%:R).
  rewrite -(big_mkord xpredT (fun i => (base i j)%:R * (vanishing i x%:R / vanishing i i%:R))).
  rewrite /Constructions.symbol /index_iota subn0; elim: (iota 0 K) => [|i rest /= ->]; rewrite ?big_nil ?big_cons //.
  by case: (base i j); rewrite ?mul1r ?mul0r ?add0r.
under [RHS]eq_bigr do rewrite symbolE mulr_suml.
rewrite horner_sum exchange_big; apply: eq_bigr => i _.
rewrite hornerZ basis_value mulrAC -mulrA rmorph_sum mulr_suml.
by apply: eq_bigr => j _; rewrite rmorphM mulrAC.
Qed.

(** The point whose value a row helps to write. *)
Definition point_of (row : nat) : nat := (if row < K then row else K + (row - K) %/ d)%N.

Lemma parity_value x : (K <= x < K + 2 * t)%N ->
  (forall row : 'I__, point_of row = x -> output M z row = 0) -> f.[x%:R] = 0.
Proof.
move=> parity silent; pose digit j e := (symbol x j %/ q ^ e %% q)%N.
have digitsE j : symbol x j = \sum_(e < d) (q ^ e)%:R * (digit j e)%:R.
  have small : (symbol x j < q ^ d)%N by rewrite (leq_trans (ltn_ord _)) ?Fp_cast.
  by rewrite -[LHS]natr_Zp {1}(digits_sum small) natr_sum; apply: eq_bigr => e _; rewrite natrM.
rewrite value_by_columns; under eq_bigr do rewrite digitsE mulr_suml.
rewrite exchange_big big1 // => e _; have e_small := ltn_ord e.
have row : (K + ((x - K) * d + e) < K + 2 * t * d)%N by clear -e_small parity; nia.
have point : (K + ((x - K) * d + e) %/ d = x)%N by rewrite divnMDl ?divn_small //; lia.
have:= silent (Ordinal row); rewrite /point_of /M /extended_code /extended /output /= ltnNge leq_addr /=.
rewrite addKn modnMDl modn_small // point => /(_ erefl) /(congr1 (fun y => (q ^ e)%:R * y%:~R : 'F_p)).
by rewrite mulr0 rmorph_sum mulr_sumr => {2}<-; apply: eq_bigr => j _; rewrite rmorphM mulrA.
Qed.

Lemma nonzero_value_has_row x : (x < K + 2 * t)%N -> f.[x%:R] != 0 ->
  x \in [seq point_of (val row) | row in [set row | output M z row != 0]].
Proof.
move=> x_small; apply: contraR => /imageP none.
have silent (row : 'I__) : point_of row = x -> output M z row = 0.
  by move=> point; apply/eqP/negPn/negP => heard; apply: none; exists row; rewrite ?inE.
have [data|parity] := ltnP x K; last by apply/eqP/parity_value; rewrite ?parity.
rewrite (data_value (Ordinal data)) (_ : output _ _ _ = 0) ?dvdz0 //.
rewrite -(silent (lshift _ (Ordinal data))); last by rewrite /point_of /= data.
by apply: eq_bigr => j _; rewrite /M /extended_code /extended /= data.
Qed.

Hypothesis heard : exists i, ~~ (Posz p %| output base_code z i)%Z.

Lemma many_nonzero_values :
  (2 * t < count (fun x => f.[x%:R] != 0)%R (iota 0 (K + 2 * t)))%N.
Proof.
have [i] := heard; rewrite -data_value => nonzero.
have: (count (fun x => f.[x%:R] == 0)%R (iota 0 (K + 2 * t)) < K)%N.
  apply: leq_trans degree_small; rewrite -size_filter -(size_map (fun x => x%:R : 'F_p)).
  apply: max_poly_roots; first by apply: contraNneq nonzero => ->; rewrite horner0.
    by rewrite all_map; apply: filter_all.
  rewrite map_inj_in_uniq ?filter_uniq ?iota_uniq // => x y; rewrite !mem_filter !mem_iota.
  by move=> /andP[_ x_small] /andP[_ y_small] /eqP; rewrite points_differ; lia.
have := count_predC (fun x => f.[x%:R] == 0) (iota 0 (K + 2 * t)); rewrite size_iota.
by move=> total few; rewrite -(ltn_add2l K) -{1}total ltn_add2r.
Qed.

Theorem extended_is_heavy : (2 * t < weight (output M z))%N.
Proof.
apply: leq_trans many_nonzero_values _.
rewrite -size_filter /weight -(size_image (fun row => point_of (val row))).
apply: uniq_leq_size => [|x]; first exact/filter_uniq/iota_uniq.
by rewrite mem_filter mem_iota => /and3P[value _ small]; apply: nonzero_value_has_row.
Qed.

End Combination.
End ReedSolomon.
