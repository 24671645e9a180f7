(** One error costs five rows more than Lindström's matrix has, when that has 2^m - 5.

    Route. Write psi i y for the signed sum of y over the corners that have bit i. Every column passes two
    checks: its signed sum is 0, and so is the sum of 2^i psi i. So a nonzero output has three nonzero
    entries. Only the columns of edges have a psi other than 0, and an output's psi are 2 g_i - g_(i-1),
    where g_i has the digits that the users (i, j) send. So if the output is 0, these users are silent.
    Row 0 then hears only the column of ones, and the other columns are Lindström's. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions Constructions Distance Lindstrom Recipes Cube.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

(** * Edges *)

Section Edges.
Variables (m d h few : nat) (side : bool).
Hypotheses (d_inside : d < m) (other : h != d).
Let upper := take few (upper_ends m d h side).

Lemma mem_upper x : x \in upper -> [/\ x < 2 ^ m, bit x d, bit x h = side & odd_corner x = side].
Proof. by move/mem_take; rewrite mem_filter mem_iota => /andP[/andP[/andP[? /eqP ?] /eqP ?] ?]. Qed.

Lemma mem_edges x : x \in edges m d h side few -> x < 2 ^ m /\ bit x h = side.
Proof.
rewrite mem_cat => /orP[/mem_upper[] //|/mapP[y /mem_upper[small _ half _] ->]].
by rewrite bit_flip (negbTE other) flip_small.
Qed.

Lemma edges_uniq : uniq (edges m d h side few).
Proof.
rewrite cat_uniq (map_inj_uniq (inv_inj (flipK d))) take_uniq ?filter_uniq ?iota_uniq //= andbT.
apply/hasPn => _ /mapP[y /mem_upper[_ one _ _] ->]; apply/negP => /mem_upper[_].
by rewrite bit_flip eqxx one.
Qed.

Lemma edges_sum (w : nat -> int) rise : 2 < m -> h < m -> few <= 2 ^ (m - 3) ->
  (forall x, bit x d -> w x - w (flip x d) = rise)%R ->
  (\sum_(x <- edges m d h side few) corner_sign x * w x = (if side then - rise else rise) * Posz few)%R.
Proof.
move=> room h_inside enough rises; rewrite big_cat big_map -big_split /=.
rewrite (eq_big_seq (fun=> if side then - rise else rise)%R) => [|x /mem_upper[_ /rises <- _ parity]].
  by rewrite big_const_seq count_predT size_takel ?size_upper_ends // iter_addr_0 -mulr_natr natz.
by rewrite corner_sign_flip /corner_sign parity; move: (w x) (w _); clear; case: side; lia.
Qed.
End Edges.

(** * Columns *)

Lemma digits_vanish n (z : nat -> int) : (forall j, -1 <= z j <= 1)%R ->
  (\sum_(j < n) Posz (2 ^ j) * z j = 0)%R -> forall j, j < n -> z j = 0%R.
Proof.
elim: n z => // n IH z small; rewrite big_ord_recl.
under eq_bigr do rewrite /= /bump /= add1n expnS PoszM -mulrA; rewrite -mulr_sumr expn0 /=.
set rest := bigop _ _ _ => total; have [first others] : z 0 = 0%R /\ rest = 0%R.
  by move: rest (z 0) (small 0) total; clear; lia.
by case=> // j; apply: (IH (fun j => z j.+1)).
Qed.

Section FiveRows.
Variable m : nat.
Hypothesis large : 4 <= m.
Notation User := (option (nat * nat + nat * nat)).

Let column (user : User) x : int := Posz (five_row_entry m x user).
Let psi l := signed_sum m (fun x => Posz (bit x l)).

Lemma marked_sum i j (w : nat -> int) (rise : nat -> int) : i < m - 1 -> j < m - 3 ->
  (forall d x, bit x d -> w x - w (flip x d) = rise d)%R ->
  signed_sum m w (column (Some (inr (i, j)))) = (Posz (2 ^ j) * (2 * rise i - rise i.+1))%R.
Proof.
move=> i_small j_small rises; have [i_inside next_inside] : i < m /\ i.+1 < m by lia.
have [split_inside other1 other2] : [/\ i.+2 %% m < m, i.+2 %% m != i & i.+2 %% m != i.+1].
  have [small|wraps] := ltnP i.+2 m; first by rewrite modn_small //; split; lia.
  have -> : i.+2 = m by lia.
  by rewrite modnn; split; lia.
have lower := @mem_edges m i _ (2 ^ j.+1) false i_inside other1.
have upper := @mem_edges m i.+1 _ (2 ^ j) true next_inside other2.
rewrite [LHS](@signed_sum_of_list m w (marked m i j)) => [||x].
- have room : 2 < m by apply: ltnW.
  rewrite big_cat /= (edges_sum _ _ _ _ _ _ (rises i)) ?(edges_sum _ _ _ _ _ _ (rises i.+1)) ?leq_exp2l //.
    by rewrite expnS; move: (2 ^ j); clear; lia.
  exact: ltnW.
- rewrite cat_uniq !edges_uniq //= andbT; apply/hasPn => x /upper[_ one].
  by apply/negP => /lower[_]; rewrite one.
- by rewrite mem_cube mem_cat => /orP[/lower[]|/upper[]].
Qed.

Lemma mem_five_row_users user : user \in five_row_users m ->
  match user return Prop with
  | None => True | Some (inl user) => size (ones user.1) <= m - 2 | Some (inr (i, j)) => i < m - 1 /\ j < m - 3
  end.
Proof.
rewrite inE mem_cat => /or3P[/eqP-> //|/mapP[u]|/allpairsP[[i j] /= []]].
  by rewrite mem_filter => /andP[small _] ->.
by rewrite !mem_iota => ? ? ->.
Qed.

(** For a weight w that rises by [rise d] along each edge of direction d, and does so in one direction at most. *)
Lemma column_sum user (w rise : nat -> int) l : user \in five_row_users m ->
  (forall d x, bit x d -> w x - w (flip x d) = rise d)%R -> (forall d x, d != l -> w (flip x d) = w x) ->
  signed_sum m w (column user) =
  if user is Some (inr (i, j)) then (Posz (2 ^ j) * (2 * rise i - rise i.+1))%R else 0%R.
Proof.
move=> /mem_five_row_users + rises level; case: user => [[u small|[i j] [? ?]]|_]; last 2 first.
- exact: marked_sum.
- have [|d inside] := @free_place m [:: l]; first by rewrite /=; lia.
  by rewrite inE => other; apply: (signed_sum_cancels inside) => // x; apply: level.
have [|d inside] := @free_place m (l :: ones u.1); first by move: (ones _) small large => s /=; clear; lia.
rewrite inE => /norP[other unused]; apply: (signed_sum_cancels inside) => x; first exact: level.
rewrite /column /= /hears (@eq_in_filter _ (bit (flip x d)) (bit x)) // => place used.
by rewrite bit_flip; case: eqP used unused => // -> ->.
Qed.

Lemma column_total user : user \in five_row_users m -> signed_sum m (fun=> 1%R) (column user) = 0%R.
Proof.
move=> listed; rewrite (@column_sum _ _ (fun=> 0%R) 0) //.
by case: user {listed} => [[|[i j]]|] //; rewrite mulr0.
Qed.

Lemma column_psi user l : user \in five_row_users m -> psi l (column user) =
  if user is Some (inr (i, j)) then (Posz (2 ^ j) * (2 * Posz (l == i) - Posz (l == i.+1)))%R else 0%R.
Proof.
move=> listed; apply: (@column_sum _ _ (fun d => Posz (l == d)) l) => // d x; rewrite bit_flip.
  by case: eqP => [-> ->|_ _] //; rewrite subrr.
by rewrite eq_sym => /negbTE->.
Qed.

Lemma sum_at n (f : nat -> int) i : i < n -> (\sum_(l < n) f l * Posz (l == i :> nat) = f i)%R.
Proof.
move=> inside; rewrite (bigD1 (Ordinal inside)) //= eqxx mulr1 big1 ?addr0 // => l.
by rewrite -val_eqE /= => /negbTE->; rewrite mulr0.
Qed.

Lemma column_moment user : user \in five_row_users m -> signed_sum m Posz (column user) = 0%R.
Proof.
move=> listed; rewrite signed_sum_by_bits; under eq_bigr => l _ do rewrite -/(psi l) column_psi //.
case: user listed => [[u _|[i j] /mem_five_row_users[small _]]|_]; try by apply: big1 => l _; rewrite mulr0.
under eq_bigr do rewrite mulrCA mulrBr (mulrCA _ 2%R).
rewrite -mulr_sumr sumrB -mulr_sumr !(@sum_at m (fun l => Posz (2 ^ l))) ?expnS ?PoszM ?subrr ?mulr0 //; lia.
Qed.

(** * Outputs *)

Variable z : User -> int.
Hypothesis z_ternary : forall user, (-1 <= z user <= 1)%R.
Let heard x : int := (\sum_(user <- five_row_users m) column user x * z user)%R.

Lemma heard_sum w :
  signed_sum m w heard = (\sum_(user <- five_row_users m) signed_sum m w (column user) * z user)%R.
Proof.
under [RHS]eq_bigr do rewrite mulr_suml; rewrite exchange_big; apply: eq_bigr => x _.
by rewrite mulr_sumr; apply: eq_bigr => user _; rewrite mulrA.
Qed.

Let g i : int := (\sum_(j < m - 3) Posz (2 ^ j) * z (Some (inr (i, j : nat))))%R.

Lemma heard_psi l :
  psi l heard = (\sum_(i < m - 1) g i * (2 * Posz (l == i) - Posz (l == i.+1)))%R.
Proof.
rewrite /psi heard_sum; under eq_big_seq => user listed do rewrite -/(psi l) column_psi //.
rewrite big_cons big_cat big_map big1 => [|u _]; last exact: mul0r.
rewrite /= mul0r !add0r big_allpairs_dep -{1}(subn0 (m - 1)) big_mkord; apply: eq_bigr => i _.
by rewrite mulr_suml -{1}(subn0 (m - 3)) big_mkord; apply: eq_bigr => j _; rewrite mulrAC.
Qed.

Section Silence.
Hypothesis silent : forall x, x < 2 ^ m -> heard x = 0%R.

Lemma edges_silent i j : i < m - 1 -> j < m - 3 -> z (Some (inr (i, j))) = 0%R.
Proof.
move=> small; apply: (@digits_vanish _ (fun j => z (Some (inr (i, j))))) => //; rewrite -/(g i).
elim/ltn_ind: i small => l IH small; have := heard_psi l.
rewrite [psi _ _]big1_seq => [|x]; last by rewrite mem_cube => /silent->; rewrite mulr0.
rewrite (bigD1 (Ordinal small)) //= big1 => [|i]; first by move: (g l); clear; lia.
rewrite -val_eqE /= eq_sym => /negbTE->; case: eqP => [next|_]; last by rewrite mulr0.
by rewrite IH ?mul0r // next.
Qed.

Let kept (u : nat * nat) : int := if size (ones u.1) <= m - 2 then z (Some (inl u)) else 0%R.

Lemma heard_on_sets x : heard x = (z None + \sum_(u <- users (2 ^ m - 1)) Posz (hears x u) * kept u)%R.
Proof.
rewrite /heard big_cons big_cat /= mul1r [X in (_ + (_ + X))%R]big1_seq => [|_ /allpairsP[[i j] /= [+ + ->]]].
  rewrite addr0 big_map big_filter big_mkcond; congr (_ + _)%R; apply: eq_bigr => u _.
  by rewrite /kept; case: ifP; rewrite ?mulr0.
by rewrite !mem_iota => ? ?; rewrite edges_silent ?mulr0.
Qed.

Lemma ones_silent : z None = 0%R.
Proof.
have := heard_on_sets 0; rewrite silent ?expn_gt0 // big1 ?addr0 // => u _.
by rewrite /hears (eq_filter bit0) filter_pred0 mul0r.
Qed.

Lemma sets_silent u : u \in users (2 ^ m - 1) -> kept u = 0%R.
Proof.
set K := 2 ^ m - 1; rewrite -index_mem => listed; apply/eqP/negPn/negP => active.
have [||i] := card_gt0P (@lindstrom_detecting K _ (leqnn _) (fun j => kept (nth (0, 0) (users K) j)) _ _).
- by move=> j; rewrite /kept; case: ifP.
- by exists (Ordinal listed); rewrite /= nth_index // -index_mem.
have := heard_on_sets i.+1; rewrite silent -?ltn_predRL -?subn1 // ones_silent add0r (big_nth (0, 0)) big_mkord.
by rewrite inE /output => <-.
Qed.

Lemma all_silent user : user \in five_row_users m -> z user = 0%R.
Proof.
rewrite inE mem_cat => /or3P[/eqP->|/mapP[u]|/allpairsP[[i j] /= []]]; first exact: ones_silent.
  by rewrite mem_filter => /andP[small /sets_silent] + ->; rewrite /kept small.
by rewrite !mem_iota => ? ? ->; apply: edges_silent.
Qed.
End Silence.

Lemma heard_thrice user : user \in five_row_users m -> z user != 0%R ->
  2 < count (fun x => heard x != 0%R) (cube m).
Proof.
move=> listed active; apply: three_nonzero.
- by rewrite heard_sum big1_seq // => u /column_total->; rewrite mul0r.
- by rewrite heard_sum big1_seq // => u /column_moment->; rewrite mul0r.
apply: contraR active => /hasPn silent; apply/eqP/all_silent => // x.
by rewrite -mem_cube => /silent/negPn/eqP.
Qed.
End FiveRows.

(** * The code *)

Lemma five_row_users_uniq m : uniq (five_row_users m).
Proof.
rewrite /= mem_cat cat_uniq negb_or -andbA; apply/and5P; split.
- by apply/mapP => -[].
- by apply/allpairsP => -[? []].
- by rewrite map_inj_uniq ?filter_uniq ?users_uniq // => a b [].
- by apply/hasPn => _ /allpairsP[? [_ _ ->]]; apply/mapP => -[].
- by rewrite allpairs_uniq ?iota_uniq // => -[a b] [c d] _ _ [-> ->].
Qed.

Theorem five_row_distance m : 4 <= m ->
  distance_at_least (first_columns (size (five_row_users m)) (five_row_code m)) 3.
Proof.
move=> large; have listed_once := five_row_users_uniq m.
have := @heard_thrice m large; rewrite /first_columns /five_row_code.
move: (five_row_users m) listed_once => all listed_once thrice z z_ternary [j active].
pose sent user : int := if insub (index user all) is Some j then z j else 0%R.
have sentE (a : 'I_(size all)) : sent (nth None all a) = z a by rewrite /sent index_uniq // valK.
apply: leq_trans (thrice sent _ (nth None all j) _ _) _; rewrite ?mem_nth ?sentE //.
  by move=> user; rewrite /sent; case: insub.
rewrite weight_as_sum -sum1_count big_mkcond /cube -{1}(subn0 (2 ^ m)) big_mkord; apply: leq_sum => x _.
rewrite (big_nth None) big_mkord; under eq_bigr do rewrite sentE.
by rewrite /output /=; case: eqP.
Qed.

Lemma size_five_row_users m : 4 <= m -> 2 * size (five_row_users m) + 8 * m = m * 2 ^ m + 8.
Proof.
move=> large; rewrite /= size_cat size_map size_allpairs !size_iota size_filter -ones_below_power.
have -> : count (fun user => size (ones user.1) <= m - 2) (users (2 ^ m - 1)) =
          \sum_(x < 2 ^ m) (size (ones x) <= m - 2) * size (ones x).
  rewrite -sum1_count big_mkcond big_allpairs_dep /=.
  rewrite -(big_mkord xpredT (fun x => (size (ones x) <= m - 2) * size (ones x))) big_ltn ?expn_gt0 //= add0n.
  by apply: eq_bigr => x _; rewrite big_const_seq count_predT iter_addn_0; case: ifP.
have -> : ones_below (2 ^ m) = \sum_(x < 2 ^ m)
    ((size (ones x) <= m - 2) * size (ones x) + (m - 1) * (size (ones x) == m - 1) + m * (size (ones x) == m)).
  apply: eq_bigr => x _; have := leq_trans (ones_few x) (ltn_ord x); rewrite leq_exp2l //.
  by move: (size _) => s; case: (leqP s (m - 2)); do 2 case: eqP; rewrite /=; lia.
rewrite !big_split /= -!big_distrr /= !corners_with_ones binn bin_sub ?bin1; last lia.
by move: (bigop _ _ _) => rest; case: m large => [|[|[|m]]] // _; rewrite !subSS !subn0; lia.
Qed.

Lemma lindstrom_users_before_five m : 4 <= m -> 2 * size (users (2 ^ m - 5)) + 8 * m = m * 2 ^ m + 8.
Proof.
case: m => [|[|k]] // large; have : 2 ^ 2 <= 2 ^ k by rewrite leq_exp2l.
rewrite size_users !expnS expn0 => room; have -> : (2 * (2 * 2 ^ k) - 5).+1 = (2 ^ k - 1).*2.*2.
  by move: (2 ^ k) room; clear; lia.
have := ones_belowS (2 ^ k - 1); rewrite !ones_below_even ones_of_last -subSn ?expn_gt0 // subSS subn0.
by have := ones_below_power k; move: (ones_below (2 ^ k)) (ones_below (2 ^ k - 1)) (2 ^ k) room; clear; nia.
Qed.

Lemma lindstrom_length_of_users K : lindstrom_length (size (users K)) = K.
Proof.
have grows : {homo (fun K => size (users K)) : a b / a < b}.
  apply: homo_ltn ltn_trans _ => a; rewrite !size_users (ones_belowS a.+1) -addn1 leq_add2l.
  by elim/ltn_ind: a.+1 (ltn0Sn a) => x IH x_pos; rewrite size_ones; have := IH x./2; lia.
have [_] := lindstrom_length_spec (size (users K)); set L := lindstrom_length _ => enough least.
case: (ltngtP L K) => // [/grows|longer]; first by rewrite ltnNge enough.
case: L longer least {enough} => // L; rewrite ltnS -size_users -(leq_mono grows) => + /(_ isT).
by rewrite leqNgt => /negP.
Qed.

Theorem claim_five_rows :
  forall m : nat, 4 <= m -> let n := m * 2 ^ (m - 1) - 4 * m + 4 in
  height (five_row_code m) = lindstrom_length n + 5 /\
  qary 2 (first_columns n (five_row_code m)) /\ corrects (first_columns n (five_row_code m)) 1.
Proof.
move=> m large n; have room : 2 ^ 3 <= 2 ^ (m - 1) by rewrite leq_exp2l //; lia.
have twice : 2 ^ m = 2 * 2 ^ (m - 1) by rewrite -expnS; congr (2 ^ _); lia.
have is_n s : 2 * s + 8 * m = m * 2 ^ m + 8 -> n = s.
  by rewrite /n twice; move: (2 ^ (m - 1)) room => half; rewrite (_ : 2 ^ 3 = 8) //; clear; nia.
split; last split.
- rewrite (is_n _ (lindstrom_users_before_five large)) lindstrom_length_of_users /= subnK // twice.
  exact: leq_trans (leq_mul (leqnn 2) room).
- by move=> x j; rewrite /first_columns /=; case: five_row_entry.
- by rewrite (is_n _ (size_five_row_users large)); apply/corrects_iff/five_row_distance.
Qed.
