(** A code corrects t errors exactly when its distance is at least 2t + 1.

    Route. Two sets of users differ by a nonzero vector z over {-1, 0, 1}. If Mz has at most 2t
    nonzero entries, t errors on each side cancel them. If it has more, one entry escapes both
    errors. *)

From mathcomp Require Import all_ssreflect all_algebra zify.
From Sigcodes Require Import Definitions.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.

Lemma leq_bigmin (I : finType) (P : pred I) (F : I -> nat) top d :
  d <= \big[minn/top]_(i | P i) F i <-> d <= top /\ forall i, P i -> d <= F i.
Proof.
have -> : (d <= \big[minn/top]_(i | P i) F i) =
          (d <= top) && all (fun i => P i ==> (d <= F i)) (index_enum I).
  elim: (index_enum I) => [|i s IH]; rewrite ?big_nil ?big_cons /= ?andbT //.
  by case: (P i); rewrite //= leq_min IH andbCA.
split=> [/andP[-> /allP each] | [-> each]]; last by apply/allP => i _; apply/implyP/each.
by split=> // i; apply/implyP/each/mem_index_enum.
Qed.

Section Distance.
Variables Row User : finType.
Implicit Types (M : Row -> User -> int) (u z : User -> int) (e : Row -> int).

Definition ternary z := forall j, (-1 <= z j <= 1)%R.

(** The form of "distance M >= d" that proofs use. *)
Definition distance_at_least M d :=
  forall z, ternary z -> (exists j, z j != 0%R) -> d <= weight (output M z).

Lemma outputB M u1 u2 z i :
  (forall j, z j = u1 j - u2 j)%R -> (output M z i = output M u1 i - output M u2 i)%R.
Proof. by move=> zE; rewrite /output -sumrB; apply: eq_bigr => j _; rewrite zE mulrBr. Qed.

Lemma eq_weight e1 e2 : e1 =1 e2 -> weight e1 = weight e2.
Proof. by move=> same; apply: eq_card => i; rewrite !inE same. Qed.

Lemma weight_as_sum e : weight e = \sum_i (e i != 0%R).
Proof. by rewrite /weight -sum1_card big_mkcond; apply: eq_bigr => i _; rewrite inE; case: eqP. Qed.

Lemma weight_le_size e (s : seq Row) : (forall i, e i != 0%R -> i \in s) -> weight e <= size s.
Proof.
move=> covered; apply: leq_trans (card_size s); apply/subset_leq_card/subsetP => i.
by rewrite inE; apply: covered.
Qed.

Lemma distance_of_corrects M t : corrects M t -> distance_at_least M (2 * t + 1).
Proof.
move=> Mt z z_ternary [j zj]; rewrite leqNgt; apply/negP => light.
pose support := enum [set i | output M z i != 0%R].
have support_size : size support = weight (output M z) by rewrite /weight cardE.
pose u1 j : int := if z j == 1%R then 1%R else 0%R.
pose u2 j : int := if z j == (-1)%R then 1%R else 0%R.
pose e1 i : int := if i \in take t support then (- output M z i)%R else 0%R.
pose e2 i : int := if i \in take t support then 0%R else output M z i.
have zE a : (z a = u1 a - u2 a)%R by rewrite /u1 /u2; have := z_ternary a; do 2 case: ifP; lia.
case: (Mt u1 u2 e1 e2) => [a|a||||i].
- by rewrite /u1; case: ifP.
- by rewrite /u2; case: ifP.
- by exists j; rewrite -subr_eq0 -zE.
- apply: leq_trans (@weight_le_size _ (take t support) _) _; first by move=> i; rewrite /e1; case: ifP.
  by rewrite size_take; case: ltnP.
- apply: leq_trans (@weight_le_size _ (drop t support) _) _; last by rewrite size_drop; lia.
  move=> i; rewrite /e2; case: ifP => // not_first nonzero.
  have: i \in support by rewrite mem_enum inE.
  by rewrite -{1}(cat_take_drop t support) mem_cat not_first.
- by rewrite /e1 /e2 (outputB M i zE); case: ifP; lia.
Qed.

Lemma corrects_of_distance M t : distance_at_least M (2 * t + 1) -> corrects M t.
Proof.
move=> far u1 u2 e1 e2 u1_binary u2_binary [j differ] few1 few2; pose z a := (u1 a - u2 a)%R.
have heavy : 2 * t + 1 <= weight (output M z).
  apply: far; last by exists j; rewrite subr_eq0.
  by move=> a; have := u1_binary a; have := u2_binary a; rewrite /z; lia.
apply/existsP; apply: contraLR heavy => /existsPn same.
suff: weight (output M z) <= weight e1 + weight e2 by lia.
apply: leq_trans (leq_card_setU _ _); apply/subset_leq_card/subsetP => i.
by rewrite !inE (@outputB M u1 u2) //; have := same i; lia.
Qed.

Theorem corrects_iff M t : corrects M t <-> distance_at_least M (2 * t + 1).
Proof. by split; [apply: distance_of_corrects | apply: corrects_of_distance]. Qed.

Lemma distance_at_least_rows M d : 0 < #|User| -> distance_at_least M d -> d <= #|Row|.
Proof.
case/card_gt0P => j _ /(_ (fun=> 1%R)) far.
by apply: leq_trans (far _ _) (max_card _) => //; exists j.
Qed.

Lemma distanceP M d : 0 < #|User| -> d <= distance M <-> distance_at_least M d.
Proof.
move=> users; split=> [/leq_bigmin[_ far] z z_ternary [j zj] | far].
  pose A := [set a | z a == 1%R]; pose B := [set a | z a == (-1)%R].
  have zE a : (z a = Posz (a \in A) - Posz (a \in B))%R by rewrite !inE; have := z_ternary a; lia.
  have AB : A != B by apply: contraNneq zj => same; rewrite zE same subrr.
  have /leq_bigmin[_ /(_ B AB) /leq_trans] := far A isT; apply; apply/eq_leq/eq_weight => i.
  by apply: eq_bigr => a _; rewrite zE.
have rows := distance_at_least_rows users far.
apply/leq_bigmin; split=> // A _; apply/leq_bigmin; split=> // B AB; apply: far => [j|].
  by case: (j \in A); case: (j \in B).
apply/existsP; apply: contraR AB => /existsPn same; apply/eqP/setP => j.
by move: (same j); case: (j \in A); case: (j \in B).
Qed.

Theorem corrects_distance M t : 0 < #|User| -> corrects M t <-> 2 * t + 1 <= distance M.
Proof. by move=> users; rewrite corrects_iff distanceP. Qed.

End Distance.

(** Every code for at least one user has t < k/2. *)
Theorem errors_below_half k n t (M : code k n) : 0 < n -> corrects M t -> 2 * t < k.
Proof. by move=> users /corrects_iff/distance_at_least_rows; rewrite !card_ord addn1; apply. Qed.
