(** Counting functions between finite sets by a total: binomial laws, Hamming balls, and q-nomials as
    sums of multinomials.

    Route. The generating polynomial of a total over independent choices is a product. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Quantities Distance.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

Lemma count_equal r c : \sum_(x < r) (x == c :> nat) = (c < r).
Proof. by elim: r => [|r IH]; rewrite ?big_ord0 // big_ord_recr /= IH; lia. Qed.

Lemma count_complement (T : finType) (P : pred T) : \sum_x P x + \sum_x ~~ P x = #|T|.
Proof. by rewrite -big_split -sum1_card; apply: eq_bigr => x _ /=; case: (P x). Qed.

Lemma count_different r c : c < r -> \sum_(x < r) (x != c :> nat) = r - 1.
Proof.
move=> small; have := count_complement (fun x : 'I_r => x == c :> nat).
by rewrite count_equal small card_ord; move: (\sum_x _); lia.
Qed.

Lemma count_at_most (T : finType) (total : T -> nat) t :
  \sum_x (total x <= t) = \sum_(s < t.+1) \sum_x (total x == s).
Proof.
rewrite exchange_big; apply: eq_bigr => x _; rewrite -ltnS -count_equal.
by apply: eq_bigr => s _; rewrite eq_sym.
Qed.

Local Open Scope ring_scope.

(** * Generating polynomials *)

Lemma coefficient_counts (T : finType) (total amount : T -> nat) s :
  (\sum_x (amount x)%:R * 'X^(total x) : {poly int})`_s = Posz (\sum_x (total x == s) * amount x).
Proof.
rewrite coef_sum -natz natr_sum; apply: eq_bigr => x _.
by rewrite mulr_natl coefMn coefXn eq_sym -mulrnA.
Qed.

Lemma count_by_total (I T : finType) (c : I -> T -> nat) s :
  Posz (\sum_(f : {ffun I -> T}) (\sum_i c i (f i) == s))%N = (\prod_i \sum_x 'X^(c i x) : {poly int})`_s.
Proof.
rewrite bigA_distr_bigA coef_sum -natz natr_sum; apply: eq_bigr => f _ /=.
by rewrite prodrXr coefXn eq_sym.
Qed.

Lemma binomial_coefficient (a b k s : nat) :
  ((b%:R + 'X *+ a : {poly int}) ^+ k)`_s = Posz ('C(k, s) * a ^ s * b ^ (k - s)).
Proof.
rewrite exprDn (eq_bigr (fun i : 'I_k.+1 => ('C(k, i) * a ^ i * b ^ (k - i))%:R * 'X^i)) => [|i _]; last first.
  by rewrite -natrX exprMn_n !mulr_natl -!mulrnA; congr (_ *+ _); lia.
rewrite coefficient_counts (eq_bigr (fun i : 'I_k.+1 => (i == s :> nat) * ('C(k, s) * a ^ s * b ^ (k - s)))%N).
  by rewrite -big_distrl count_equal /=; case: ltnP => [_|/bin_small->]; rewrite ?mul1n.
by move=> i _; case: eqP => // ->.
Qed.

Lemma hits_polynomial (T : finType) (P : pred T) :
  \sum_x 'X^(P x) = (\sum_x ~~ P x)%N%:R + 'X *+ (\sum_x P x)%N :> {poly int}.
Proof.
rewrite natr_sum -sumrMnr -big_split; apply: eq_bigr => x _ /=.
by case: (P x); rewrite ?add0r ?addr0.
Qed.

Theorem count_by_hits (I T : finType) (P : I -> pred T) a s : (forall i, \sum_x P i x = a)%N ->
  (\sum_(f : {ffun I -> T}) (\sum_i P i (f i) == s) = 'C(#|I|, s) * a ^ s * (#|T| - a) ^ (#|I| - s))%N.
Proof.
move=> hits; apply/eqP; rewrite -eqz_nat (count_by_total (fun i x => P i x)) -binomial_coefficient -prodr_const.
apply/eqP; congr (polyseq _)`_s; apply: eq_bigr => i _.
by rewrite hits_polynomial -(count_complement (P i)) hits addKn.
Qed.

(** The words within distance t of a given one. *)
Corollary ball_size k A t (centre : 'I_k -> nat) : (forall i, centre i < A)%N ->
  (\sum_(y : {ffun 'I_k -> 'I_A}) (\sum_i (y i != centre i :> nat) <= t) =
   \sum_(s < t.+1) 'C(k, s) * (A - 1) ^ s)%N.
Proof.
move=> inside; rewrite count_at_most; apply: eq_bigr => s _.
rewrite (@count_by_hits _ _ (fun i (x : 'I_A) => x != centre i :> nat) (A - 1)) => [|i]; last exact: count_different.
case: k centre inside => [|k] centre inside; first by rewrite !card_ord muln1.
by rewrite !card_ord subKn ?exp1n ?muln1 //; apply: leq_ltn_trans (inside ord0).
Qed.

(** * Theorem 1: one random query *)

Theorem binomial_law n (u : 'I_n -> bool) a (m := (\sum_j u j)%N) :
  (\sum_(v : {ffun 'I_n -> bool}) (\sum_j u j * v j == a) = 'C(m, a) * 2 ^ (n - m))%N.
Proof.
apply/eqP; rewrite -eqz_nat (count_by_total (fun j (x : bool) => u j * x)%N).
rewrite (eq_bigr (fun j => (1%:R + 'X *+ 1) ^+ u j * 2%:R ^+ (~~ u j))) => [|j _]; last first.
  by rewrite big_bool; case: (u j); rewrite /= ?expr0 ?expr1 ?mulr1 ?mul1r // addrC.
rewrite big_split /= !prodrXr -natrX mulr_natr coefMn binomial_coefficient !exp1n -/m.
have -> : (\sum_j ~~ u j = n - m)%N by rewrite -[X in (X - _)%N]card_ord -(count_complement u) addKn.
by rewrite !muln1 -mulr_natr natz.
Qed.

(** * q-nomials *)

Lemma qnomial_as_coefficient q n (k : int) :
  qnomial q n k = if k is Posz s then ((\sum_(l < q) 'X^l) ^+ n : {poly int})`_s else 0.
Proof.
elim: n k => [|n IH] [s|s] //=; first by rewrite coef1; case: s.
  rewrite exprS mulr_suml coef_sum; apply: eq_bigr => l _; rewrite IH coefXnM.
  by case: ltnP => [?|/subzn-> //]; case negative: (_ - _) => //; lia.
by apply: big1 => l _; rewrite IH; case negative: (_ - _) => //; lia.
Qed.

Lemma compositions_total q n a : a \in compositions q n -> sumn a = n.
Proof.
elim: q n a => [|q IH] n a; first by case: n => //=; rewrite inE => /eqP->.
by case/allpairsPdep => first [rest [+ /IH total ->]]; rewrite mem_iota /= total; lia.
Qed.

Lemma multinomial_cons first rest :
  multinomial (first :: rest) = ('C(first + sumn rest, first) * multinomial rest)%N.
Proof.
have split_off a b : ((a + b)`! = 'C(a + b, a) * (a`! * b`!))%N by rewrite -{3}(addKn a b) bin_fact ?leq_addr.
have divides parts : (\prod_(a <- parts) a`! %| (sumn parts)`!)%N.
  by elim: parts => [|a parts IH]; rewrite ?big_nil // big_cons /= split_off dvdn_mull ?dvdn_mul.
by rewrite /multinomial big_cons /= split_off mulnCA divnMl ?fact_gt0 // muln_divA.
Qed.

Lemma multinomial_theorem q n (power : nat -> nat) : (\sum_(l < q) 'X^(power l)) ^+ n =
  \sum_(a <- compositions q n) 'X^(\sum_(l < q) power l * nth 0 a l)%N *+ multinomial a :> {poly int}.
Proof.
elim: q n power => [|q IH] n power.
  by rewrite big_ord0 expr0n; case: n => [|n]; rewrite /= ?big_nil // big_seq1 big_ord0 /multinomial big_nil.
rewrite big_ord_recl addrC exprDn [compositions _ _]/compositions -/compositions big_allpairs_dep.
rewrite -[iota 0 n.+1]/(index_iota 0 n.+1) big_mkord; apply: eq_bigr => first _.
rewrite (IH _ (fun l => power l.+1)) mulr_suml -sumrMnl; apply: eq_big_seq => rest /compositions_total total.
rewrite multinomial_cons total subnKC ?leq_ord // big_ord_recl exprD exprM mulrnAl -mulrnA mulrC mulnC.
by [].
Qed.

Theorem qnomial_by_multinomials q n (k : nat) : qnomial q n k =
  Posz (\sum_(a <- compositions q n | \sum_(l < q) l * nth 0 a l == k) multinomial a)%N.
Proof.
rewrite qnomial_as_coefficient (multinomial_theorem q n id) coef_sum -natz natr_sum [RHS]big_mkcond.
by apply: eq_bigr => a _; rewrite coefMn coefXn eq_sym; case: eqP; rewrite ?mul0rn.
Qed.

(** * Theorem 4: the weight of Mz *)

Lemma weight_is_binomial q k w (z : 'I_w -> int) i (N := vanishing_rows q z) :
  matrices_with_weight q k z i = ('C(k, i) * (q ^ w - N) ^ i * N ^ (k - i))%N /\ (N <= q ^ w)%N.
Proof.
pose heard (v : {ffun 'I_w -> 'I_q}) := \sum_j Posz (v j) * z j != 0.
have total : (N + \sum_v heard v = q ^ w)%N by rewrite count_complement card_ffun !card_ord.
split; last by rewrite -total leq_addr.
rewrite /matrices_with_weight; under eq_bigr do rewrite weight_as_sum.
by rewrite (@count_by_hits _ _ (fun=> heard) (\sum_v heard v)%N) // card_ffun !card_ord -total addKn addnK.
Qed.

(** An entry -1 acts as an entry 1 does, once the symbol x is replaced by q - 1 - x. *)
Lemma vanishing_on_signs q w j : (j <= w)%N ->
  Posz (vanishing_rows q (minus_first w j)) = qnomial q w (j * (q - 1))%N.
Proof.
move=> inside; pose c (a : 'I_w) (x : 'I_q) : nat := if (a < j)%N then rev_ord x else x.
rewrite qnomial_as_coefficient -[w in _ ^+ w]card_ord -prodr_const.
rewrite (eq_bigr (fun a => \sum_x 'X^(c a x))) => [|a _]; last first.
  by rewrite /c; case: (a < j)%N => //; rewrite (reindex_inj rev_ord_inj).
rewrite -count_by_total; congr Posz; apply: eq_bigr => v _; congr nat_of_bool.
suff: Posz (\sum_a c a (v a))%N = \sum_a Posz (v a) * minus_first w j a + Posz (j * (q - 1)).
  by move: (\sum_a c a _)%N (\sum_a _) => x y; lia.
have -> : (j * (q - 1) = \sum_(a < w) (a < j) * (q - 1))%N.
  rewrite -big_distrl /= -[j in LHS](minn_idPl inside); congr (_ * _)%N.
  by elim: (w) => [|w' IH]; rewrite ?big_ord0 ?minn0 // big_ord_recr /= -IH; lia.
rewrite !(big_morph Posz PoszD (erefl 0)) -big_split; apply: eq_bigr => a _ /=.
by rewrite /c /minus_first; have := ltn_ord (v a); case: ifP => _ /=; lia.
Qed.
