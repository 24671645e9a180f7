(** Lindström's matrix, as exact/constructions/lindstrom.py builds it, tells all sets of users apart.

    It does so even from its outputs modulo any p above its number of rows. It is the matrix of
    Detecting.v, with numbers for sets. The file ends with the recurrence that counts its users. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Distance Detecting.
From Sigcodes Require Export Constructions.
Set Implicit Arguments.
Unset Strict Implicit.

(** * Bits *)

Lemma bit_small x place : bit x place -> place < x.
Proof. by elim: place x => [|place IH] x /=; [|move/IH]; lia. Qed.

Lemma mem_ones x place : (place \in ones x) = bit x place.
Proof. by rewrite mem_filter mem_iota; apply/andb_idr/bit_small. Qed.

Lemma ones_uniq x : uniq (ones x).
Proof. exact/filter_uniq/iota_uniq. Qed.

Lemma bit_inj x y : bit x =1 bit y -> x = y.
Proof.
have [bound] := ubnP (x + y); elim: bound x y => // bound IH x y small same.
have /= := same 0; have := IH x./2 y./2 _ (fun place => same place.+1); lia.
Qed.

Lemma keep_bits a (keep : pred nat) :
  exists2 x, x <= a & forall place, bit x place = bit a place && keep place.
Proof.
elim/ltn_ind: a keep => a IH keep; have [->|a_pos] := posnP a.
  by exists 0 => // place; case: (bit 0 place) (@bit_small 0 place) => // /(_ isT).
have [|x small bits] := IH a./2 _ (fun place => keep place.+1); first lia.
exists ((odd a && keep 0) + x.*2) => [|[|place]] /=; last by rewrite half_bit_double.
  by case: (keep 0); lia.
by rewrite oddD odd_double oddb addbF.
Qed.

Lemma size_ones x : size (ones x) = odd x + size (ones x./2).
Proof.
have wider y bound : y <= bound -> size (ones y) = count (bit y) (iota 0 bound).
  move=> small; rewrite -size_filter; apply/perm_size/uniq_perm; rewrite ?filter_uniq ?iota_uniq // => place.
  by rewrite mem_ones mem_filter mem_iota; apply/esym/andb_idr => /bit_small; lia.
by rewrite (wider x x.+1) // (wider x./2 x) /= ?(iotaDl 1 0) ?count_map //; lia.
Qed.

Lemma ones_few x : 2 ^ size (ones x) <= x.+1.
Proof.
elim/ltn_ind: x => x IH; have [-> //|x_pos] := posnP x.
have /IH : x./2 < x by lia.
by rewrite (size_ones x) expnD; move: (2 ^ size _) => power; have := odd_double_half x; case: (odd x) => /=; lia.
Qed.

Definition bit_set K x := [set place : 'I_K | bit x place].

Lemma card_bit_set K x : x <= K -> #|bit_set K x| = size (ones x).
Proof.
move=> small; rewrite -(size_image val); apply/perm_size/uniq_perm => [||place].
- by rewrite (map_inj_uniq val_inj) enum_uniq.
- exact: ones_uniq.
rewrite mem_ones; apply/imageP/idP => [[p + ->]|one]; first by rewrite inE.
by exists (Ordinal (leq_trans (bit_small one) small)); rewrite ?inE.
Qed.

Lemma bit_set_inj K x y : x <= K -> y <= K -> bit_set K x = bit_set K y -> x = y.
Proof.
move=> x_small y_small /setP same; apply: bit_inj => place; have [inside|outside] := ltnP place K.
  by have := same (Ordinal inside); rewrite !inE.
by apply/idP/idP => /bit_small; lia.
Qed.

Lemma subset_as_number K a (A : {set 'I_K}) : A \subset bit_set K a -> exists2 x, x <= a & A = bit_set K x.
Proof.
move=> inside; have [x x_small x_bits] := keep_bits a (mem [seq val place | place in A]).
exists x => //; apply/setP => place; rewrite inE x_bits /= (mem_image val_inj); apply/esym/andb_idl.
by move/(subsetP inside); rewrite inE.
Qed.

Lemma bit0 place : bit 0 place = false.
Proof. by apply/negP => /bit_small. Qed.

(** * The matrix is detecting *)

Lemma mem_users K user : user \in users K -> user.1 <= K /\ bit user.1 user.2.
Proof. by case/allpairsPdep=> a [place [+ + ->]]; rewrite mem_iota mem_ones /=; split=> //; lia. Qed.

Lemma users_uniq K : uniq (users K).
Proof.
apply: allpairs_uniq_dep => [|a _|[a i] [b j] _ _ [-> ->]] //; [exact: iota_uniq | exact: ones_uniq].
Qed.

Section AsSets.
Variables K n : nat.
Hypothesis enough : n <= size (users K).

Let user (j : 'I_n) := nth (0, 0) (users K) j.
Let bits := bit_set K.
Let owner j := bits (user j).1.
Let part j := [set place in owner j | place <= (user j).2].

Let listed (j : 'I_n) : j < size (users K) := leq_trans (ltn_ord j) enough.

Lemma user_valid j : (user j).1 <= K /\ bit (user j).1 (user j).2.
Proof. exact/mem_users/mem_nth/listed. Qed.

Lemma place_small j place : bit (user j).1 place -> place < K.
Proof. by have [small _] := user_valid j => /bit_small/leq_trans; apply. Qed.

Lemma own_place j : exists2 place : 'I_K, place \in part j & val place = (user j).2.
Proof. by have [_ one] := user_valid j; exists (Ordinal (place_small one)); rewrite // !inE one /=. Qed.

Lemma parts_differ i j : owner i = owner j -> #|part i| = #|part j| -> i = j.
Proof.
wlog lower : i j / (user i).2 <= (user j).2.
  move=> ordered; case/orP: (leq_total (user i).2 (user j).2) => /ordered // found owners sizes.
  exact/esym/found.
move=> same_owner same_size; have same_part : part i = part j.
  apply/eqP; rewrite eqEcard same_size leqnn andbT /part same_owner; apply/subsetP => place.
  by rewrite !inE => /andP[-> /leq_trans]; apply.
apply/val_inj/eqP; rewrite -(nth_uniq (0, 0) (listed i) (listed j) (users_uniq K)).
apply/eqP/injective_projections; rewrite -!/(user _).
  apply: bit_inj => place; apply/idP/idP => /[dup] /place_small small;
  by have /setP/(_ (Ordinal small)) := same_owner; rewrite !inE /= => ->.
by have [place] := own_place j; rewrite -same_part inE /= => /andP[_]; lia.
Qed.

Lemma hears_as_sets x j : Posz (hears x (user j)) = set_matrix owner part (bits x) j.
Proof.
rewrite /hears; set shared := filter _ _.
have same : perm_eq shared [seq val place | place in bits x :&: owner j].
  apply: uniq_perm; rewrite ?filter_uniq ?iota_uniq ?(map_inj_uniq val_inj) ?enum_uniq // => place.
  rewrite mem_filter mem_ones; apply/andP/imageP => [[in_x in_owner]|[p]].
    by exists (Ordinal (place_small in_owner)); rewrite // !inE in_x.
  by rewrite !inE => /andP[? ?] ->.
rewrite (perm_all _ same) (perm_size same) size_image all_map; congr (Posz (_ && _)).
apply/allP/subsetP => low place; move: (low place); rewrite mem_enum !inE /=.
  by move=> below /[dup] /below -> /andP[_ ->].
by move=> below /below /andP[].
Qed.

Let L : code K n := fun i j => Posz (lindstrom_entry K i j).

(** With p = 0, this is about the outputs themselves. *)
Theorem lindstrom_detecting_mod p z : (p == 0) || (K < p) -> ternary z -> (exists j, z j != 0%R) ->
  exists i, ~~ (Posz p %| output L z i)%Z.
Proof.
move=> p_large z_ternary [j0 active]; apply/existsP; apply: contraR active => /existsPn silent.
have part_inside j : part j \subset owner j by apply/subsetP => place; rewrite inE => /andP[].
apply/eqP; apply: (@detecting_mod _ _ _ _ part_inside _ parts_differ p _ z_ternary) => [j|j|j rows].
- by have [place ? _] := own_place j; apply/set0Pn; exists place.
- case/orP: p_large => [-> //|p_large]; have [small _] := user_valid j; apply/orP; right.
  apply: leq_trans p_large; apply: leq_trans (leq_trans (ones_few (user j).1) _); last exact: small.
  by rewrite leq_exp2l // -(card_bit_set small); apply/subset_leq_card/part_inside.
case/subset_as_number => x x_small ->; rewrite /output; under eq_bigr do rewrite -hears_as_sets.
case: x x_small => [_|i i_small].
  by rewrite big1 ?dvdz0 // => c _; rewrite /hears (eq_filter bit0) filter_pred0 GRing.mul0r.
have row : i < K by have [] := user_valid j; lia.
exact/negPn/(silent (Ordinal row)).
Qed.

Corollary lindstrom_detecting : distance_at_least L 1.
Proof.
move=> z z_ternary /(@lindstrom_detecting_mod 0 z isT z_ternary)[i]; rewrite dvd0z => heard.
by apply/card_gt0P; exists i; rewrite inE.
Qed.

End AsSets.

(** * The number of users *)

(** The number of ones in the binary expansions of 0..m-1. *)
Definition ones_below (m : nat) : nat := \sum_(x < m) size (ones x).

Lemma ones_belowS m : ones_below m.+1 = ones_below m + size (ones m).
Proof. exact: big_ord_recr. Qed.

Lemma size_users K : size (users K) = ones_below K.+1.
Proof.
rewrite size_allpairs_dep sumnE big_map /ones_below -(big_mkord xpredT (fun x => size (ones x))).
by rewrite /index_iota subn0 /= big_cons.
Qed.

Lemma ones_below_even m : ones_below m.*2 = 2 * ones_below m + m.
Proof.
elim: m => [|m IH]; first by rewrite /ones_below big_ord0.
rewrite doubleS !ones_belowS IH (size_ones m.*2) (size_ones m.*2.+1).
by rewrite [odd _.+1]/= [_.+1./2]/= odd_double doubleK uphalf_double; lia.
Qed.

Lemma ones_below_odd m : ones_below m.*2.+1 = ones_below m + ones_below m.+1 + m.
Proof. by rewrite !ones_belowS ones_below_even (size_ones m.*2) odd_double doubleK; lia. Qed.

Lemma users_many K : K <= size (users K).
Proof.
have some_one x : 0 < x -> 0 < size (ones x).
  by elim/ltn_ind: x => x IH x_pos; rewrite size_ones; have := IH x./2; lia.
by rewrite size_users; elim: K => // K IH; rewrite ones_belowS; have := some_one K.+1; lia.
Qed.

Lemma lindstrom_length_spec n (K := lindstrom_length n) :
  [/\ K <= n, n <= size (users K) & 0 < K -> ones_below K < n].
Proof.
have found : has (fun K => n <= size (users K)) (iota 0 n.+1).
  by apply/hasP; exists n; rewrite ?mem_iota ?users_many //=.
have small : K < n.+1 by rewrite -[n.+1](size_iota 0) -has_find.
split=> //; first by have := nth_find 0 found; rewrite nth_iota.
rewrite -ltn_predL => /[dup] K_pos /(before_find 0).
by rewrite nth_iota ?size_users ?add0n ?prednK; lia.
Qed.
