(** Whatever the nonzero entries of z are, if there are w of them, then a uniform row over 0..q-1 is
    orthogonal to z with a chance of at most the central q-nomial of row w, divided by q^w.

    Route. More is shown, by induction on the users: the product takes any l given values at most as
    often as the l middle coefficients of row w allow. One more user turns the l values into a grid
    of l by q. Peel hooks off the grid: each holds different values, and is 2 shorter than the last. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Quantities Distance Triangle Chance.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

(** The l values of g in the middle of 0..top. *)
Definition middle (g : int -> int) (top : int) (l : nat) : int :=
  \sum_(y < l) g (((top + 1 - Posz l) %/ 2)%Z + Posz y).

Definition dominated (f g : int -> int) (top : int) : Prop :=
  forall values, uniq values -> \sum_(s <- values) f s <= middle g top (size values).

Lemma peel_hook (g : int -> int) top q l :
  middle (fun k => \sum_(x < q.+1) g (k - Posz x)) (top + Posz q.+1 - 1) l.+1 =
  middle g top (q.+1 + l) + middle (fun k => \sum_(x < q) g (k - Posz x)) (top + Posz q - 1) l.
Proof.
rewrite /middle big_ord_recl big_split_ord -[RHS]addrA; congr (_ + _).
  rewrite (reindex_inj rev_ord_inj); apply: eq_bigr => x _ /=; congr g.
  by have := ltn_ord x; lia.
rewrite -big_split; apply: eq_bigr => y _; rewrite big_ord_recl /= /bump /=; congr (g _ + _); first lia.
by apply: eq_bigr => x _; congr g; lia.
Qed.

Lemma one_more_user f g top q (a : int) : a != 0 -> dominated f g top ->
  dominated (fun s => \sum_(x < q) f (s + Posz x * a)) (fun k => \sum_(x < q) g (k - Posz x)) (top + Posz q - 1).
Proof.
move=> nonzero below values; pose before (s t : int) := s * a <= t * a.
have : sorted before (sort before values) by apply: sort_sorted => s t; apply: le_total.
have same : perm_eq values (sort before values) by rewrite perm_sym perm_sort.
rewrite (perm_uniq same) (perm_big _ same) (perm_size same); move: (sort _ _) => {same values} values.
elim: values q => [|s rest IH] q; first by rewrite big_nil /middle big_ord0.
case: q => [_ _|q]; first by rewrite /middle !big1 // => *; rewrite big_ord0.
rewrite [sorted _ _]/= path_sortedE => [/andP[/allP first ordered] /andP[fresh distinct]|? ? ?]; last exact: le_trans.
rewrite peel_hook big_cons; under [X in _ + X <= _]eq_bigr do rewrite big_ord_recr.
rewrite big_split /= [X in _ + X <= _]addrC addrA; apply: ler_add (IH _ ordered distinct).
have := below ([seq s + Posz x * a | x <- iota 0 q.+1] ++ [seq t + Posz q * a | t <- rest]).
rewrite big_cat size_cat !size_map size_iota !big_map -[iota 0 _]/(index_iota 0 q.+1) big_mkord; apply.
rewrite cat_uniq !map_inj_uniq ?iota_uniq => [||x y /addrI/(mulIf nonzero)[]] //; last exact: addIr.
rewrite andTb; apply/andP; split=> //; apply/hasPn => _ /mapP[t inside ->]; apply/mapP => -[x]; rewrite mem_iota => /andP[_ small] equal.
have /eqP other : t != s by apply: contraNneq fresh => <-.
have gap : s - t = Posz (q - x) * a.
  by rewrite -subzn // mulrBl; move: (Posz q * a) (Posz x * a) equal => u v; clear; lia.
have : 0 < a * a by clear -nonzero; nia.
have : (q - x != 0)%N by apply/eqP => none; move: gap; rewrite none; clear -other; lia.
have := first _ inside; rewrite /before -subr_le0 -mulrBl gap -mulrA.
by move: (a * a) (q - x)%N; clear; nia.
Qed.

Section Rows.
Variable q : nat.

Definition solutions n (z : 'I_n -> int) (c : int) : nat :=
  \sum_(v : n.-tuple 'I_q) (\sum_j Posz (tnth v j) * z j == c)%R.

Lemma solutionsS n (z : 'I_n.+1 -> int) c :
  Posz (solutions z c) = \sum_(x < q) Posz (solutions (z \o lift ord0) (c + Posz x * - z ord0)).
Proof.
rewrite -(big_morph Posz PoszD (erefl 0)) /solutions sum_tupleS; congr Posz.
apply: eq_bigr => x _; apply: eq_bigr => v _; rewrite big_ord_recl tnth0 mulrN [in RHS]eq_sym subr_eq eq_sym addrC.
by congr (nat_of_bool (_ == (_ + _)%R)); apply: eq_bigr => j _; rewrite tnthS.
Qed.

Lemma solutions_dominated n (z : 'I_n -> int) (w := weight z) :
  dominated (fun c => Posz (q ^ w) * Posz (solutions z c)) (fun k => Posz (q ^ n) * qnomial q w k) (Posz w * (Posz q - 1)).
Proof.
rewrite {}/w weight_as_sum; elim: n z => [|n IH] z values distinct.
  rewrite big_ord0 (eq_bigr (fun c => if c == 0 then 1 else 0)) => [|c _]; last first.
    by rewrite /solutions sum_tuple0 big_ord0 eq_sym; case: (c == 0).
  have terms l y : 0 <= Posz (q ^ 0) * qnomial q 0 (l + Posz y) by rewrite /=; case: ifP.
  have [inside|outside] := boolP (0 \in values); last first.
    by rewrite big1_seq ?sumr_ge0 // => c /andP[_]; case: eqP outside => // -> /negbTE->.
  rewrite (bigD1_seq 0) //= big1 => [|c /negbTE-> //].
  have centre : (size values %/ 2 < size values)%N by case: (values) inside => //= *; lia.
  rewrite /middle (bigD1 (Ordinal centre)) //; apply: ler_add; last by apply: sumr_ge0 => y _; apply: terms.
  by rewrite [nat_of_ord _]/= mul0r (_ : _ + _ = 0) //; move: (size values) => l; lia.
rewrite big_ord_recl; move: (IH (z \o lift ord0)); rewrite [(\sum_i _)%N]/=; move: (\sum_i _)%N => w below.
under eq_bigr do rewrite solutionsS mulr_sumr.
have [zero|nonzero] := eqVneq (z ord0) 0.
  rewrite exchange_big; apply: le_trans (ler_sum _ (G := fun=> _) _) _ => [x _|].
    by rewrite zero; under eq_bigr do rewrite oppr0 mulr0 addr0; apply: below.
  rewrite sumr_const card_ord -mulr_natl natz mulr_sumr.
  by apply: ler_sum => y _; rewrite expnS PoszM mulrA.
rewrite -oppr_eq0 in nonzero; have /(ler_wpmul2l (isT : 0 <= Posz q)) := one_more_user q nonzero below distinct.
congr (_ <= _); rewrite mulr_sumr; apply: eq_bigr => s _.
  by rewrite mulr_sumr; apply: eq_bigr => x _; rewrite add1n expnS PoszM mulrA.
rewrite -mulr_sumr mulrA expnS PoszM [(true + w)%N]/= add1n; congr (_ * _); apply: eq_bigr => x _.
by congr (qnomial _ _ ((_ %/ 2)%Z + _ - _)); lia.
Qed.

Theorem vanishing_rows_few n (z : 'I_n -> int) (w := weight z) : (0 < q)%N ->
  Posz (q ^ w) * Posz (vanishing_rows q z) <= Posz (q ^ n) * qnomial q w (w * (q - 1) %/ 2)%N.
Proof.
move=> q_gt0; have := @solutions_dominated n z [:: 0] isT; rewrite big_seq1 /middle big_ord1 -/w.
congr (_ * Posz _ <= _ * qnomial _ _ _); last by rewrite /= subzn // -PoszM; move: (w * _)%N; lia.
rewrite /solutions (reindex (fun v : {ffun 'I_n -> 'I_q} => [tuple v j | j < n])).
  by apply: eq_bigr => v _; under eq_bigr do rewrite tnth_mktuple.
exists (fun v => [ffun j => tnth v j]) => v _; first by apply/ffunP => j; rewrite ffunE tnth_mktuple.
by apply: eq_from_tnth => j; rewrite tnth_mktuple ffunE.
Qed.
End Rows.
