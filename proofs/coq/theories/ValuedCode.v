(** Lindström's matrix with parity rows corrects t errors for the messages 0..r-1.

    Route. In its owner's alternating sum, a user counts each of its r^level odd subsets once, as
    Detecting.v asks. No output of a difference reaches the prime, so a nonzero one is nonzero mod p. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Quantities Distance Searches Detecting Lindstrom ReedSolomon.
From Sigcodes Require Import ExplicitCode Messages.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.

Lemma ones_within x bound : x <= bound -> ones x = [seq place <- iota 0 bound | bit x place].
Proof.
move/subnKC<-; rewrite iotaD filter_cat (@eq_in_filter _ _ pred0 (iota (0 + x) _)) ?filter_pred0 ?cats0 // => place.
by rewrite mem_iota => large; apply/negP => /bit_small; lia.
Qed.

Lemma ones_inj : injective ones.
Proof. by move=> x y same; apply: bit_inj => place; rewrite -!mem_ones same. Qed.

Lemma mem_odd_subsets a x : (x \in odd_subsets a) = [&& all (bit a) (ones x), odd (size (ones x)) & x <= a].
Proof. by rewrite mem_filter mem_iota -andbA. Qed.

Lemma some_odd_subset a : 0 < a -> 0 < size (odd_subsets a).
Proof.
case first : (ones a) => [|place rest]; first by rewrite (@ones_inj a 0).
have one : bit a place by rewrite -mem_ones first mem_head.
have [x small bits] := keep_bits a (pred1 place).
have single : ones x = [:: place].
  apply/perm_small_eq/uniq_perm; rewrite ?ones_uniq // => p.
  by rewrite mem_ones bits mem_seq1 /=; apply: andb_idl => /eqP->.
by have := mem_odd_subsets a x; rewrite single /= one small; case: (odd_subsets a).
Qed.

Lemma valued_users_many r K : K <= size (valued_users r K).
Proof.
rewrite size_allpairs_dep sumnE big_map -{1}(size_iota 1 K) -sum1_size big_seq [X in _ <= X]big_seq.
by apply: leq_sum => -[|a]; rewrite mem_iota // => _; rewrite [iota 0 _]/= /filter some_odd_subset.
Qed.

Section AsSets.
Variables r K n : nat.
Hypothesis enough : n <= size (valued_users r K).

Let user (j : 'I_n) := nth (0, 0) (valued_users r K) j.
Let owner j := bit_set K (user j).1.
Let chosen j := take (r ^ (user j).2) (odd_subsets (user j).1).
Let column j (x : {set 'I_K}) := Posz (x \in map (bit_set K) (chosen j)).
Let listed (j : 'I_n) : j < size (valued_users r K) := leq_trans (ltn_ord j) enough.

Lemma valued_user_valid j : (user j).1 <= K /\ size (chosen j) = r ^ (user j).2.
Proof.
rewrite /chosen; have /allpairsPdep[a [level [+ + ->]]] : user j \in valued_users r K by apply/mem_nth/listed.
by rewrite mem_iota mem_filter /= => range /andP[/size_takel]; split=> //; lia.
Qed.

Lemma chosen_valid j x : x \in chosen j -> [/\ x <= K, bit_set K x \subset owner j & odd #|bit_set K x|].
Proof.
move/mem_take; rewrite mem_odd_subsets => /and3P[/allP inside is_odd /leq_trans/(_ (valued_user_valid j).1) small].
by split; rewrite ?card_bit_set //; apply/subsetP => place; rewrite !inE -mem_ones => /inside.
Qed.

Lemma own_sum j : alternating (owner j) (fun x => column j (x :&: owner j)) = (- Posz (r ^ (user j).2))%R.
Proof.
have /card_uniqP : uniq (map (bit_set K) (chosen j)).
  rewrite map_inj_in_uniq ?take_uniq ?filter_uniq ?iota_uniq // => x y /chosen_valid[? _ _] /chosen_valid[? _ _].
  exact: bit_set_inj.
rewrite size_map (valued_user_valid j).2 => <-; rewrite -natz -sumr_const -sumrN /alternating.
rewrite big_mkcond [RHS]big_mkcond; apply: eq_bigr => x _; rewrite /column.
case: ifP => [/setIidPl->|outside]; last by case: mapP outside => // -[y /chosen_valid[_ + _] ->] => ->.
by case: mapP => [[y /chosen_valid[_ _ is_odd] ->]|_]; rewrite ?mulr0 // /sign is_odd.
Qed.

Lemma entry_as_sets x j : column j (bit_set K x :&: owner j) =
  Posz ([seq place <- ones (user j).1 | bit x place] \in map ones (chosen j)).
Proof.
have [w small bits] := keep_bits (user j).1 (bit x).
have -> : [seq place <- ones (user j).1 | bit x place] = ones w.
  by rewrite (ones_within small) -filter_predI; apply: eq_filter => place; rewrite bits andbC.
have -> : bit_set K x :&: owner j = bit_set K w by apply/setP => place; rewrite !inE bits andbC.
rewrite (mem_map ones_inj); congr (Posz (nat_of_bool _)); apply/mapP/idP => [[y inside]|]; last by exists w.
by have [y_small _ _] := chosen_valid inside => /(bit_set_inj (leq_trans small (valued_user_valid j).1) y_small)->.
Qed.

Theorem valued_detecting (z : 'I_n -> int) : (forall j, `|z j| < r) ->
  (forall i : 'I_K, output (fun (i : 'I_K) (j : 'I_n) => Posz (valued_entry r K i j)) z i = 0%R) -> forall j, z j = 0%R.
Proof.
move=> z_small silent; apply: (@read_off _ _ owner column (fun j => (user j).2) r own_sum _ 0 z z_small) => //.
  move=> i j /(bit_set_inj (valued_user_valid i).1 (valued_user_valid j).1) same_owner same_level.
  apply/val_inj/eqP; rewrite -(nth_uniq (0, 0) (listed i) (listed j)); first exact/eqP/injective_projections.
  by apply: allpairs_uniq_dep => [|a _|[a x] [b y] _ _ [-> ->]] //; rewrite ?filter_uniq ?iota_uniq.
move=> j _ /subset_as_number[x x_small ->]; rewrite dvd0z /output; under eq_bigr do rewrite entry_as_sets.
case: x x_small => [_|i /leq_trans/(_ (valued_user_valid j).1) row]; last exact/eqP/(silent (Ordinal row)).
rewrite big1 // => c _; rewrite (eq_filter bit0) filter_pred0 -[[::]]/(ones 0) (mem_map ones_inj).
by case: (boolP (0 \in _)) => [/mem_take|]; rewrite ?mul0r // mem_odd_subsets.
Qed.
End AsSets.

Theorem valued_code_corrects r n m t : corrects_messages r m (first_columns n (valued_code r n t)) t.
Proof.
rewrite /valued_code; have [_] := @first_below_spec n.+1 (fun K => n <= size (valued_users r K)) n (ltnSn n) (valued_users_many r n).
move: (first_below _ _) => K enough; have [|] := @least_prime_spec (maxn (n * (r - 1)).+1 (K + 2 * t)); first lia.
move: (least_prime_from _) => p p_prime /andP[]; rewrite geq_max => /andP[above room] _.
apply: corrects_if_heavy => z z_small _ [j0 active]; apply: extended_is_heavy (@up_logP 2 p isT) _ _ => //.
apply/existsP; apply: contraR active => /existsPn silent; apply/eqP/(valued_detecting enough z_small) => i.
have := silent i; rewrite negbK dvdzE /dvdn modn_small; first lia.
apply: leq_ltn_trans above; rewrite -[n in n * _]card_ord -sum_nat_const /output.
elim/big_rec2: _ => // j bound total _; have := z_small j.
by case: (valued_entry _ _ _ _); rewrite ?mul1r ?mul0r; lia.
Qed.
