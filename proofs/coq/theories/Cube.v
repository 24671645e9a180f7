(** Sums over the corners of a cube, with the sign of each corner's parity.

    Route. Flipping a bit pairs off the corners, and changes the sign. So a function that ignores a bit
    has the signed sum 0, and a condition that one flip changes holds for half of the corners. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Constructions Lindstrom Recipes.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

Definition cube (m : nat) : seq nat := iota 0 (2 ^ m).

Lemma mem_cube m x : (x \in cube m) = (x < 2 ^ m).
Proof. by rewrite mem_iota. Qed.

(** * Flipping a bit *)

Lemma odd_bit_double (b : bool) x : odd (b + x.*2) = b.
Proof. by rewrite oddD odd_double oddb addbF. Qed.

Lemma bit_flip x d place : bit (flip x d) place = (place == d) (+) bit x place.
Proof. by elim: d x place => [|d IH] x [|place] /=; rewrite ?half_bit_double ?odd_bit_double ?IH. Qed.

Lemma flipK d : involutive (flip^~ d).
Proof. by move=> x; apply: bit_inj => place; rewrite !bit_flip addKb. Qed.

Lemma odd_corner_flip x d : odd_corner (flip x d) = ~~ odd_corner x.
Proof.
rewrite /odd_corner; elim: d x => [|d IH] x;
by rewrite size_ones (size_ones x) /= half_bit_double odd_bit_double !oddD !oddb ?IH ?addbN ?addNb.
Qed.

Lemma flip_small m x d : d < m -> x < 2 ^ m -> flip x d < 2 ^ m.
Proof.
elim: m x d => // m IH x [|d] /=; rewrite expnS; first by move: (2 ^ m); lia.
by have := IH x./2 d; move: (2 ^ m) (flip _ _); lia.
Qed.

Lemma flip_cube m d : d < m -> perm_eq (cube m) [seq flip x d | x <- cube m].
Proof.
move=> inside; apply: uniq_perm; rewrite ?(map_inj_uniq (inv_inj (flipK d))) ?iota_uniq // => x.
rewrite -{2}(flipK d x) (mem_map (inv_inj (flipK d))) !mem_cube.
by apply/idP/idP => /(flip_small inside); rewrite ?flipK.
Qed.

Lemma free_place m (taken : seq nat) : size taken < m -> exists2 d, d < m & d \notin taken.
Proof.
move=> few; have /allPn[d] : ~~ all (mem taken) (iota 0 m); last by rewrite mem_iota; exists d.
by apply: contraL few => /allP/(uniq_leq_size (iota_uniq 0 m)); rewrite size_iota -leqNgt.
Qed.

(** * Counting corners *)

Lemma count_half m d (P Q : pred nat) : d < m ->
  (forall x, P (flip x d) = P x) -> (forall x, Q (flip x d) = ~~ Q x) ->
  2 * count (fun x => P x && Q x) (cube m) = count P (cube m).
Proof.
move=> inside kept changed; rewrite mul2n -addnn {2}(permP (flip_cube inside)) count_map.
by elim: (cube m) => //= x s <-; rewrite kept changed; case: (P x); case: (Q x) => /=; lia.
Qed.

Lemma size_upper_ends m d h side : 2 < m -> d < m -> h < m -> h != d ->
  size (upper_ends m d h side) = 2 ^ (m - 3).
Proof.
move=> room d_inside h_inside other; have [e e_inside] := @free_place m [:: d; h] room.
rewrite !inE ![e == _]eq_sym => /norP[/negbTE de /negbTE he].
apply/eqP; rewrite -(@eqn_pmul2l (2 ^ 3)) // -expnD subnKC // size_filter (mulnC _ _ : 2 ^ 3 * _ = _).
rewrite mulnC (_ : 2 ^ 3 = 2 * 2 * 2) // -!mulnA.
rewrite (@count_half m e (fun x => bit x d && (bit x h == side)) (fun x => odd_corner x == side)) //.
- rewrite (@count_half m h (bit^~ d) (fun x => bit x h == side)) //.
  + rewrite (@count_half m d predT (bit^~ d)) ?count_predT ?size_iota // => x.
    by rewrite bit_flip eqxx.
  + by move=> x; rewrite bit_flip eq_sym (negbTE other).
  + by move=> x; rewrite bit_flip eqxx; case: (bit x h); case: side.
- by move=> x; rewrite !bit_flip de he.
- by move=> x; rewrite odd_corner_flip; case: (odd_corner x); case: side.
Qed.

Lemma sum_by_ones m (f : nat -> nat) :
  \sum_(x < 2 ^ m.+1) f (size (ones x)) = \sum_(x < 2 ^ m) (f (size (ones x)) + f (size (ones x)).+1).
Proof.
rewrite expnS mul2n; elim: (2 ^ m) => [|n IH]; first by rewrite !big_ord0.
rewrite doubleS !big_ord_recr /= IH (size_ones n.*2) (size_ones n.*2.+1) -addnA.
by rewrite [odd _.+1]/= [_.+1./2]/= odd_double doubleK uphalf_double.
Qed.

Lemma corners_with_ones m k : \sum_(x < 2 ^ m) (size (ones x) == k) = 'C(m, k).
Proof.
elim: m k => [|m IH] k; first by rewrite big_ord_recl big_ord0; case: k.
rewrite (sum_by_ones m (fun s => s == k)) big_split /= IH.
by case: k => [|k]; [rewrite big1 ?bin0 | rewrite binS -(IH k)].
Qed.

Lemma ones_below_power m : 2 * ones_below (2 ^ m) = m * 2 ^ m.
Proof.
elim: m => [|m IH]; first by rewrite /ones_below big_ord_recl big_ord0.
by rewrite expnS (mul2n (2 ^ m)) ones_below_even IH; move: (2 ^ m); clear; lia.
Qed.

Lemma ones_of_last m : size (ones (2 ^ m - 1)) = m.
Proof.
elim: m => // m IH; have -> : 2 ^ m.+1 - 1 = true + (2 ^ m - 1).*2.
  by rewrite expnS; have := expn_gt0 2 m; move: (2 ^ m); clear; lia.
by rewrite size_ones odd_bit_double half_bit_double IH.
Qed.

(** * Signed sums *)

Local Open Scope ring_scope.

Definition corner_sign (x : nat) : int := if odd_corner x then -1 else 1.
Definition signed_sum (m : nat) (w y : nat -> int) : int := \sum_(x <- cube m) corner_sign x * w x * y x.

Lemma corner_sign_flip x d : corner_sign (flip x d) = - corner_sign x.
Proof. by rewrite /corner_sign odd_corner_flip; case: (odd_corner x). Qed.

Lemma signed_sum_cancels m d w y : (d < m)%N ->
  (forall x, w (flip x d) = w x) -> (forall x, y (flip x d) = y x) -> signed_sum m w y = 0.
Proof.
move=> inside same_w same_y; suff: signed_sum m w y = - signed_sum m w y by clear; lia.
rewrite {1}/signed_sum (perm_big _ (flip_cube inside)) big_map -sumrN; apply: eq_bigr => x _.
by rewrite corner_sign_flip same_w same_y !mulNr.
Qed.

Lemma signed_sum_of_list m w (s : seq nat) : uniq s -> {subset s <= cube m} ->
  signed_sum m w (fun x => Posz (x \in s)) = \sum_(x <- s) corner_sign x * w x.
Proof.
move=> s_uniq inside; have same : perm_eq s [seq x <- cube m | x \in s].
  apply: uniq_perm; rewrite ?filter_uniq ?iota_uniq // => x.
  by rewrite mem_filter; apply/esym/andb_idr/inside.
rewrite (perm_big _ same) big_filter [RHS]big_mkcond; apply: eq_bigr => x _.
by case: (x \in s); rewrite ?mulr1 ?mulr0.
Qed.

Lemma binary_expansion m x : (x < 2 ^ m)%N -> x = (\sum_(i < m) 2 ^ i * bit x i)%N.
Proof.
elim: m x => [|m IH] x; first by rewrite big_ord0; case: x.
rewrite big_ord_recl expnS => small; under eq_bigr do rewrite lift0 /= expnS -mulnA.
by rewrite -big_distrr /= -IH; move: (2 ^ m)%N small; clear; lia.
Qed.

Lemma signed_sum_by_bits m y :
  signed_sum m Posz y = \sum_(i < m) Posz (2 ^ i) * signed_sum m (fun x => Posz (bit x i)) y.
Proof.
under [RHS]eq_bigr do rewrite mulr_sumr; rewrite exchange_big; apply: eq_big_seq => x /=.
rewrite mem_cube => /binary_expansion {2}->; rewrite (big_morph Posz PoszD (erefl 0)) mulr_sumr mulr_suml.
by apply: eq_bigr => i _; rewrite PoszM; move: (2 ^ i)%N => power; lia.
Qed.

(** The pairs (sign x, x * sign x) are pairwise independent. *)
Lemma three_nonzero m y : signed_sum m (fun=> 1) y = 0 -> signed_sum m Posz y = 0 ->
  has (fun x => y x != 0) (cube m) -> (2 < count (fun x => y x != 0%R) (cube m))%N.
Proof.
have restricted w : signed_sum m w y = \sum_(x <- [seq x <- cube m | y x != 0]) corner_sign x * w x * y x.
  by rewrite big_filter [RHS]big_mkcond; apply: eq_bigr => x _; case: eqP => // ->; rewrite mulr0.
rewrite !restricted has_count -size_filter.
have := filter_all (fun x => y x != 0) (cube m); have := filter_uniq (fun x => y x != 0) (iota_uniq 0 (2 ^ m)).
rewrite -/(cube m); case: (filter _ _) => [|a [|b [|c s]]] //=; rewrite !big_cons !big_nil /corner_sign ?inE.
  by clear; case: (odd_corner a); lia.
by clear; move: (y a) (y b) => u v; case: (odd_corner a); case: (odd_corner b); nia.
Qed.
